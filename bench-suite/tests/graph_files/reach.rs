//! The hint that a file without a direction may be undirected.

use std::process::Command;

use crate::command::sssp;

/// Vertex 1 reaches only 2, but is joined to all of 1 to 6, and not to 7 or 8.
const ARCS: [(u8, u8); 6] = [(1, 2), (3, 2), (4, 3), (5, 3), (6, 1), (7, 8)];
const HINT: &str = "standard input: the source reaches 2 of 8 vertices, \
    but the file states no direction; with --undirected it would reach 6";

fn file(opening: &str, row: &str) -> String {
    let row = |(tail, head): (u8, u8)| row.replace("T H", &format!("{tail} {head}")) + "\n";
    opening.to_owned() + &ARCS.map(row).concat()
}

#[test]
fn a_source_that_reaches_little_gets_a_hint() {
    for (opening, row, flags) in [
        ("", "T H", ""),
        ("from to km\n", "T H 0.5", "--heap std"),
        ("# cables, not directed\n", "T H", "--target 2"),
    ] {
        let (_, notes) = sssp("-", &format!("--source 1 {flags}"), file(opening, row)).unwrap();
        assert_eq!(notes, format!("note: {HINT}\n"));
    }
    let failure = sssp("-", "--source 1 --target 6", file("", "T H")).unwrap_err();
    assert!(failure.contains(HINT), "{failure}");
}

#[test]
fn a_stated_direction_or_a_small_gain_gets_none() {
    let matrix = "%%MatrixMarket matrix coordinate pattern general\n8 8 6\n";
    for (opening, row, flags) in [
        ("", "T H", "--source 1 --undirected"),
        ("", "T H", "--source 4"),
        ("", "T H", "--source 8"),
        ("# Directed graph: cables\n", "T H", "--source 1"),
        ("# undirected: no\n", "T H", "--source 1"),
        ("% asym unweighted\n", "T H", "--source 1"),
        ("p sp 8 6\n", "a T H 1", "--source 1"),
        (matrix, "T H", "--source 1"),
        ("<END OF METADATA>\n~ tail head km\n", "T H 1", "--source 1"),
        ("Source Target Type\n", "T H Directed", "--source 1"),
        ("from to cost reverse_cost\n", "T H 1 -1", "--source 1"),
        ("from to oneway km\n", "T H True 1", "--source 1"),
    ] {
        let (_, notes) = sssp("-", flags, file(opening, row)).unwrap();
        assert_eq!(notes, "", "{opening} {flags}");
    }
}

#[test]
fn compare_gives_the_hint_once_and_only_without_a_direction() {
    let folder = tempfile::tempdir().unwrap();
    let quick = "compare --graph g --workload road --heap std --time-only --rounds 2 --passes 2";
    for (opening, flags, hints) in [
        ("", "", 1),
        ("", "--source 1", 1),
        ("", "--source 4", 0),
        ("", "--source 1 --undirected", 0),
        ("# Directed graph\n", "--source 1", 0),
    ] {
        std::fs::write(folder.path().join("g"), file(opening, "T H")).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_bench-suite"));
        command
            .args(quick.split(' '))
            .args(flags.split_whitespace());
        let output = command.current_dir(&folder).output().unwrap();
        let err = String::from_utf8(output.stderr).unwrap();
        assert!(output.status.success(), "{err}");
        assert_eq!(err.matches("--undirected").count(), hints, "{flags}: {err}");
    }
}
