//! The serde format. The literal samples must stay readable and writable for good.

use alpha_union_find::{Members, Rollback, UnionFind, UnionFindWith, Values};
use serde_json::{from_str, to_string};

const PLAIN: &str = r#"{"roots":[2,1,2]}"#;
const VALUED: &str = r#"{"roots":[2,1,2],"values":["of 1","of 0 and 2"]}"#;

type Named = UnionFindWith<Values<String>>;

#[test]
fn the_samples_are_written() {
    let mut sets = UnionFind::with_len(3);
    sets.union(2, 0);
    assert_eq!(to_string(&sets).unwrap(), PLAIN);
    assert_eq!(postcard::to_allocvec(&sets).unwrap(), [3, 2, 1, 2]);
    assert_eq!(
        to_string(&sets.clone().with_members().with_rollback()).unwrap(),
        PLAIN
    );
    let named = sets.with_values(|root| ["", "of 1", "of 0 and 2"][root]);
    assert_eq!(to_string(&named).unwrap(), VALUED);
}

#[test]
fn the_samples_are_read() {
    let mut sets: UnionFind = from_str(PLAIN).unwrap();
    assert_eq!(
        (sets.find(0), sets.set_size(0), sets.set_count()),
        (2, 2, 2)
    );
    let named: UnionFindWith<Values<String>, Members, Rollback> = from_str(VALUED).unwrap();
    assert_eq!(
        format!("{named:?}"),
        r#"{[0, 2]: "of 0 and 2", [1]: "of 1"}"#
    );
    assert!(named.members(0).eq([0, 2]));
}

#[test]
fn the_shape_of_the_trees_does_not_show() {
    let mut sets = UnionFind::with_len(4);
    for (a, b) in [(0, 1), (2, 3), (0, 2)] {
        sets.link(a, b);
    }
    assert_eq!(to_string(&sets).unwrap(), r#"{"roots":[0,0,0,0]}"#);
}

#[test]
fn a_value_that_is_none_survives() {
    let sets: UnionFindWith<Values<Option<u8>>> = [None, Some(1)].into_iter().collect();
    let read: UnionFindWith<Values<Option<u8>>> = from_str(&to_string(&sets).unwrap()).unwrap();
    assert!(read.into_values().eq(sets.into_values()));
}

#[test]
fn malformed_data_is_refused_with_its_cause() {
    let plain = [
        (
            r#"{"roots":[1,0]}"#,
            "the root of element 0 is 1, which is not its own root",
        ),
        (
            r#"{"roots":[0,0,1]}"#,
            "the root of element 2 is 1, which is not its own root",
        ),
        (
            r#"{"roots":[0,2]}"#,
            "the root of element 1 is 2, which is out of range",
        ),
        (r#"{"roots":[4294967295]}"#, "out of range"),
        (r#"{"roots":[4294967296]}"#, "expected u32"),
        (r#"{"roots":[-1]}"#, "expected u32"),
        (r#"{"roots":[0],"roots":[0]}"#, "duplicate field `roots`"),
        ("{}", "missing field `roots`"),
        ("7", "expected a union-find"),
        (VALUED, "unknown field `values`"),
    ];
    let valued = [
        (
            r#"{"roots":[0,1],"values":["a"]}"#,
            "each of 2 sets, found 1",
        ),
        (
            r#"{"roots":[0,0],"values":["a","b"]}"#,
            "each of 1 sets, found 2",
        ),
        (r#"{"roots":[1,0],"values":[]}"#, "not its own root"),
        (PLAIN, "missing field `values`"),
    ];
    let plain = plain.map(|(json, cause)| (from_str::<UnionFind>(json).unwrap_err(), cause));
    let valued = valued.map(|(json, cause)| (from_str::<Named>(json).unwrap_err(), cause));
    for (error, cause) in plain.iter().chain(&valued) {
        assert!(
            error.to_string().contains(cause),
            "`{error}` lacks `{cause}`"
        );
    }
}

#[test]
fn exactly_the_partitions_of_five_elements_are_read() {
    let mut accepted = 0;
    for code in 0..6_usize.pow(5) {
        let roots: Vec<_> = (0..5).map(|digit| code / 6_usize.pow(digit) % 6).collect();
        if let Ok(sets) = from_str::<UnionFind>(&format!(r#"{{"roots":{roots:?}}}"#)) {
            assert!((0..5).map(|x| sets.root(x)).eq(roots));
            accepted += 1;
        }
    }
    // Choose k roots, and one of them for each other element: the sum of C(5, k) k^(5 - k).
    assert_eq!(accepted, 5 + 10 * 8 + 10 * 9 + 5 * 4 + 1);
}

#[test]
fn a_claimed_length_allocates_little() {
    let two_billion_roots = [0x80, 0xa8, 0xd6, 0xb9, 0x07, 0];
    let counts = allocation_counter::measure(|| {
        assert!(postcard::from_bytes::<UnionFind>(&two_billion_roots).is_err());
    });
    assert!(counts.bytes_max <= 2 << 20, "{counts:?}");
}
