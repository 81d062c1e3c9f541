//! Spaces among tabs, wherever in the file they stand.

use crate::{matches, outcome, request};

/// Checks a file of 250 rows like `usual`, with `odd` in each of several places.
#[track_caller]
fn check(header: &str, usual: &str, odd: &str, expected: &str) {
    for place in [1, 100, 230, 250] {
        let row = |at: usize| {
            usual
                .replace('T', &format!("{}", at + 10))
                .replace('H', "9")
        };
        let mut rows = Vec::from_iter((0..250).map(row));
        rows.insert(place, odd.to_owned());
        let found = outcome(format!("{header}{}\n", rows.join("\n")), request(""));
        assert!(matches(&found, expected), "{odd:?} at {place}: {found}");
    }
}

#[test]
fn any_blanks_part_a_row_among_tabs() {
    check("", "T\tH", "3 4", "* 3>4:1*");
    check("", "vT\tvH", "x  y", "* x>y:1*");
    check("", "\tT\tH", "3\t\t\t4", "* 3>4:1*");
    check("", "T\tH\t5", "3\t\t4\t7", "* 3>4:7*");
    check("", "vT\tvH\t5\tno way", "3 4\t7\tx", "* 3>4:7*");
    check(
        "from\tto\ttravel time\n",
        "T\tH\t5",
        "3 4\t7\n3\t5 8",
        "* 3>4:7 3>5:8*",
    );
    // With a header a row may be short, which must not turn `3 4` into a name.
    check(
        "from\tto\tkm\tlanes\n",
        "T\tH\t5\t1",
        "3 4\t7\t2",
        "* 3>4:7*",
    );
}

#[test]
fn a_space_that_may_belong_to_a_name_parts_nothing() {
    check("", "stop T\tstop H", "New York", "f, line *\"stop 10\"");
    check("", "vT\tvH\t5", "New York\t7", "f, line *: 2 values*");
    check("", "vT\tvH", "New York\tRome", "* New York>Rome:1*");
    let header = "from\tto\troad\tkm\tnote\n";
    check(
        header,
        "T\tH\tlane\t5\tnew",
        "3\t4\tRoute 66\t7",
        "* 3>4:7*",
    );
    check("", "T\tH", "3 4 5", "f, line *value*");
}

#[test]
fn a_first_row_with_spaces_is_no_title() {
    let file = "3 4\t7\tx\n4\t5\t2\tno way\n5\t3\t1\tno way\n";
    assert_eq!(outcome(file, request("")), "3>4:7 4>5:2 5>3:1");
}
