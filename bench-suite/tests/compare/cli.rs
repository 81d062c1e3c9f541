//! Choosing what to run, and failing well.

use std::fs;
use std::process::Stdio;

use crate::{each, output, refusal, rows, suite, tables};

const TINY: &str = "compare --shrink 12 --time-only";

fn selected(arguments: &str) -> String {
    each(
        &tables(&mut suite(&format!("{TINY} {arguments}"))),
        "workload",
    )
    .join(" ")
}

#[test]
fn names_select_workloads_and_families_in_order_and_once() {
    assert_eq!(selected(""), "grid timers-16 hold-1000 sort-2^16");
    assert_eq!(selected("--workload timers-16"), "timers-16");
    assert_eq!(
        selected("--workload sort-2^20 --workload Sort,strings"),
        "sort-2^20 sort-2^16 strings-timers strings-hold"
    );
    assert_eq!(selected("--workload dijkstra"), "dijkstra-grid");
}

#[test]
fn a_heap_goes_by_name_or_type_and_the_baseline_always_runs() {
    let found = tables(&mut suite(&format!(
        "{TINY} --workload grid --heap fib --heap ws-heap"
    )));
    assert_eq!(each(rows(&found[0]), "contestant"), ["std", "ws", "fib"]);
}

#[test]
fn integer_only_heaps_sit_out_strings() {
    let found = tables(&mut suite(&format!(
        "{TINY} --workload strings-hold,grid --heap radix"
    )));
    assert_eq!(each(rows(&found[0]), "contestant"), ["std"]);
    assert_eq!(each(rows(&found[1]), "contestant"), ["std", "radix"]);
    assert_eq!(found[1]["best_peer"], "std");
}

#[test]
fn bad_arguments_say_what_would_do() {
    for (arguments, advice) in [
        ("--workload hold-1", "hold-1000"),
        ("--workload road", "--graph"),
        ("--heap pairing", "priority-queue"),
        ("--heap ena", "--workload union-find"),
        ("--rounds 0", "--rounds"),
        ("--shrink 64", "--shrink"),
        ("--source 1", "--graph"),
        ("--undirected", "--graph"),
        ("--graph no-such-file.gr", "no-such-file.gr"),
    ] {
        let message = refusal(&mut suite(&format!("compare {arguments}")));
        assert!(message.contains(advice), "{arguments}: {message}");
    }
}

#[test]
fn each_graph_file_gets_a_table_of_its_own() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("whole.txt"), "a b 1\nb c 2\nd a 1\n").unwrap();
    fs::write(folder.path().join("real.txt"), "a b 0.5\nb c 0.25\na c 2\n").unwrap();
    let compare = |arguments: &str| {
        tables(suite(&format!("{TINY} --graph whole.txt {arguments}")).current_dir(&folder))
    };

    let found = compare("--graph ./real.txt --source b --workload dijkstra-road,road");
    assert_eq!(
        each(&found, "workload"),
        ["dijkstra-road", "dijkstra-road", "road", "road"]
    );
    assert_eq!(each(&found[2..], "graph"), ["whole.txt", "real.txt"]);
    assert!(found.iter().all(|table| table["units"] == 2));

    assert_eq!(compare("--source b --undirected")[0]["units"], 4);
    assert_eq!(
        each(&compare("--workload grid"), "workload"),
        ["road", "grid"]
    );
    // One search of so small a graph would be too short to time.
    assert!(compare("")[0]["units"].as_u64().unwrap() > 1000);
}

#[test]
fn a_graph_alone_ends_with_the_whole_searches_if_they_can_run() {
    let folder = tempfile::tempdir().unwrap();
    let compare = |text: &str, arguments: &str| {
        fs::write(folder.path().join("g.txt"), text).unwrap();
        tables(suite(&format!("{TINY} --graph g.txt --source a {arguments}")).current_dir(&folder))
    };
    let found = compare("a b 1\n", "");
    assert_eq!(each(&found, "workload"), ["road", "dijkstra-road"]);
    let routines = each(rows(&found[1]), "contestant");
    assert!(routines.contains(&"textbook") && routines.contains(&"ws"));

    assert_eq!(
        each(&compare("a b 1\n", "--heap fib"), "workload"),
        ["road"]
    );
    // The peers' routines check no sum, and the textbook loop takes the largest for "unreached".
    for arcs in ["a b 1\nb a", "a b"] {
        let found = compare(&format!("{arcs} {}\n", u64::MAX), "");
        assert_eq!(each(&found, "workload"), ["road"]);
    }
}

#[test]
fn a_source_that_reaches_too_little_gets_a_warning() {
    let folder = tempfile::tempdir().unwrap();
    let path = (0..1500).map(|at| format!("v{at} v{} 1\n", at + 1));
    fs::write(folder.path().join("g.txt"), String::from_iter(path)).unwrap();
    let messages = |source: &str| {
        let mut command = suite(&format!("{TINY} --graph g.txt --source {source}"));
        let output = command.current_dir(&folder).output().unwrap();
        assert!(output.status.success());
        String::from_utf8(output.stderr).unwrap()
    };
    assert!(messages("v1499").contains("warning: g.txt: the search reaches 2 of 1501 vertices"));
    assert!(!messages("v0").contains("too few"));
}

#[test]
fn a_bad_graph_is_refused_before_anything_is_measured() {
    let folder = tempfile::tempdir().unwrap();
    let refuse = |text: &str, arguments: &str| {
        fs::write(folder.path().join("g.txt"), text).unwrap();
        refusal(suite(&format!("compare --graph g.txt {arguments}")).current_dir(&folder))
    };
    assert!(refuse("a b 1\nb c -2\n", "").contains("g.txt, line 2"));
    assert!(refuse("a b 1\n", "--source z").contains("no vertex \"z\""));
    let too_far = format!("a b {}\nb c 1\n", u64::MAX);
    assert!(refuse(&too_far, "").contains("vertex \"c\" is too large"));
    let detour = format!("a b 1\nb a {}\n", u64::MAX);
    assert!(refuse(&detour, "--workload dijkstra-road").contains("g.txt: a sum of weights"));
}

#[test]
fn the_table_has_every_measure() {
    let text = output(&mut suite("compare --workload grid --shrink 12 --rounds 2"));
    let wanted =
        "ns/vertex,vs std,spread,vs best,comparisons,peak memory,log2 age,log2 size,99.9th";
    for words in wanted.split(',') {
        assert!(text.contains(words), "no {words:?} in {text}");
    }
}

#[test]
fn a_pipe_gets_warnings_and_no_progress_bar() {
    let errors = suite(TINY).output().unwrap().stderr;
    let errors = String::from_utf8(errors).unwrap();
    assert!(
        errors.lines().all(|line| line.starts_with("warning: ")),
        "{errors}"
    );
    assert_eq!(errors.contains("debug build"), cfg!(debug_assertions));
    assert_eq!(errors.contains("inspect"), cfg!(feature = "inspect"));
}

#[test]
fn a_closed_pipe_ends_quietly() {
    for format in ["", "--json"] {
        let (reader, writer) = std::io::pipe().unwrap();
        drop(reader);
        let mut command = suite(&format!("{TINY} --rounds 1 {format}"));
        let ended = command
            .stdout(writer)
            .stderr(Stdio::piped())
            .output()
            .unwrap();
        assert!(ended.status.success());
        assert!(!String::from_utf8(ended.stderr).unwrap().contains("error"));
    }
}
