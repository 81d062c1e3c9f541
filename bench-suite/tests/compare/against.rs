//! `compare --against`, on this build itself and on a script that stands for an older one.

use std::fs;
use std::process::Command;

use serde_json::Value;

use crate::{each, output, refusal, suite};

const ITSELF: &str = env!("CARGO_BIN_EXE_bench-suite");

fn against(program: impl AsRef<std::ffi::OsStr>, arguments: &str) -> Command {
    let mut command = suite(&format!("compare --shrink 12 {arguments} --against"));
    command.arg(program);
    command
}

#[test]
fn both_builds_run_the_same_rows_sizes_and_graphs() {
    let folder = tempfile::tempdir().unwrap();
    fs::write(folder.path().join("g"), "n,x,y,w\n1,-7,8,2\n2,8,9,2\n").unwrap();
    for (arguments, workloads) in [
        (
            "--workload hold-700,cancel --size 9000",
            ["hold-9000", "cancel-9000"],
        ),
        (
            "--graph g --from x --to y --source -7 --undirected",
            ["road", "dijkstra-road"],
        ),
    ] {
        let mut command = against(ITSELF, &format!("--json --heap ws --passes 2 {arguments}"));
        let found: Value = serde_json::from_str(&output(command.current_dir(&folder))).unwrap();
        let judged = found["workloads"].as_array().unwrap();
        assert_eq!(each(judged, "workload"), workloads);
        assert_eq!(judged[1]["passes"], 2);
        assert_eq!(judged[1]["changes"][1]["contestant"], "ws");
        let warnings = found["warnings"].to_string();
        assert!(
            warnings.contains("only 50% sure") && !warnings.contains("checksum"),
            "{warnings}"
        );
    }
}

#[test]
fn what_cannot_be_judged_is_refused() {
    let message = refusal(&mut against("no-such-program", ""));
    assert!(message.contains("--against no-such-program"), "{message}");
    let message = refusal(&mut against(ITSELF, "--heap dary"));
    assert!(message.contains("--heap names none"), "{message}");

    let graph = tempfile::NamedTempFile::new().unwrap();
    fs::write(&graph, "a b 1\n").unwrap();
    let message = refusal(against(ITSELF, "--graph -").stdin(graph.reopen().unwrap()));
    assert!(
        message.contains("save standard input as a file"),
        "{message}"
    );
}

#[test]
#[cfg(unix)]
fn an_older_build_is_judged_on_what_it_has() {
    let old = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/compare/older-build.sh");
    let ended = against(old, "--workload hold-16,tiny,grid,hold-1000 --passes 8")
        .output()
        .unwrap();
    let [text, messages] = [ended.stdout, ended.stderr].map(|it| String::from_utf8(it).unwrap());
    let cells =
        |line: &str| Vec::from_iter(line.split('|').skip(1).take(3).map(str::trim)).join(" ");
    let verdicts = Vec::from_iter(text.lines().skip(2).map(cells));
    assert_eq!(
        verdicts,
        ["hold-16 ws faster", "tiny ws slower"],
        "{messages}"
    );
    for words in [
        "grid",
        "hold-1000",
        "the contestant fib",
        "checksums differ",
    ] {
        assert!(messages.contains(words), "no {words:?} in {messages}");
    }

    let plain = output(&mut against(old, "--workload tiny --json"));
    let plain: Value = serde_json::from_str(&plain).unwrap();
    assert_eq!(plain["workloads"][0]["passes"], 12);

    let message = refusal(&mut against(old, "--workload grid"));
    assert!(message.contains("the other build lacks grid"), "{message}");
    let message = refusal(&mut against(old, "--workload broom"));
    let words = [
        "pass 1 of broom failed in the other build",
        "101",
        "panicked",
    ];
    assert!(words.iter().all(|it| message.contains(it)), "{message}");
}
