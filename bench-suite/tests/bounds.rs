//! The `bounds` command at a size that suits a debug build. CI also runs it in full.

use std::process::{Command, Output};

fn bounds(up_to: &str) -> Output {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bench-suite"));
    command.args(["bounds", "--up-to", up_to]).output().unwrap()
}

#[test]
#[ignore = "a long run"]
fn every_bound_holds_up_to_2_to_the_16() {
    let output = bounds("16");
    let (tables, messages) = (output.stdout, output.stderr);
    assert_eq!(String::from_utf8(messages).unwrap(), "");
    assert!(output.status.success());

    let tables = String::from_utf8(tables).unwrap();
    for expected in [
        "## FibHeap",
        "## PointerHeap",
        "## WsHeap",
        "## WsHeap's pages",
        "## UnionFind",
        "## AckermannIndex",
        "## LinkedIndex",
        "## Dijkstra on the broom",
        "| bytes ",
        "| 8 + log m ",
        "| 6 + 6 log n ",
        "| 20 + 7 log Γ ",
        "| 50 + 7 log Γ ",
        "| 12, flat from 2^14 ",
    ] {
        assert!(tables.contains(expected), "no {expected:?} in\n{tables}");
    }
    for counted_in_steps in ["| steps ", "## WsHeap on ranked keys"] {
        assert_eq!(tables.contains(counted_in_steps), cfg!(feature = "inspect"));
    }
    assert_eq!(
        tables.contains("--features inspect"),
        !cfg!(feature = "inspect")
    );
}

#[test]
fn the_smallest_size_works() {
    let output = bounds("10");
    assert_eq!(String::from_utf8(output.stderr).unwrap(), "");
    assert!(output.status.success() && !output.stdout.is_empty());
}

#[test]
fn a_size_out_of_range_is_refused() {
    for up_to in ["9", "64"] {
        let output = bounds(up_to);
        assert!(!output.status.success() && output.stdout.is_empty());
        assert!(
            String::from_utf8(output.stderr)
                .unwrap()
                .contains("--up-to")
        );
    }
}
