//! Passes in fresh processes.

use std::fs;

use bench_suite::compare;
use clap::Parser;
use serde_json::Value;

use crate::{each, output, rows, suite};

const QUICK: &str = "compare --heap ws --shrink 12 --json";

fn first_table(json: &[u8]) -> Value {
    serde_json::from_slice::<Value>(json).unwrap()["workloads"][0].take()
}

fn table(arguments: &str) -> Value {
    first_table(output(&mut suite(&format!("{QUICK} {arguments}"))).as_bytes())
}

#[test]
fn rounds_count_the_timed_runs_of_all_passes() {
    for (arguments, rounds, passes) in [
        ("--rounds 1", 1, 1),
        ("--rounds 9", 9, 7),
        ("--rounds 5 --passes 2", 5, 2),
        ("--rounds 1 --passes 3", 3, 3),
    ] {
        let found = table(&format!("--workload hold-700 {arguments}"));
        assert_eq!(
            [&found["rounds"], &found["passes"]],
            [rounds, passes],
            "{arguments}"
        );
    }
}

#[test]
fn a_figure_comes_with_the_range_of_its_passes_and_with_its_counts() {
    let found = table("--workload hold-1000 --rounds 6 --passes 3");
    let ranges = found["across_passes"].as_array().unwrap();
    assert_eq!(each(ranges, "contestant"), ["std", "ws"]);
    for (row, range) in rows(&found).iter().zip(ranges) {
        assert!(row["peak_bytes"].is_u64() && row["latency"].is_object());
        for figure in ["ns_per_unit", "ratio_to_baseline", "ratio_to_best_peer"] {
            assert_eq!(row[figure]["median"], range[figure]["median"]);
            let ends = ["low", "median", "high"].map(|it| range[figure][it].as_f64().unwrap());
            assert!(ends.is_sorted(), "{range}");
        }
    }
}

#[test]
fn a_resized_job_is_not_taken_for_the_row_of_that_name() {
    let found = table("--workload hold-700 --size 1000 --rounds 1");
    assert_eq!(
        [&found["workload"], &found["component"]],
        ["hold-1000", "jobs"]
    );
    assert_ne!(
        found["checksum"],
        table("--workload hold-1000 --rounds 1")["checksum"]
    );
}

/// The library's call cannot start this test's program again, so it runs its passes in this process.
#[test]
fn a_graph_on_standard_input_reaches_every_pass_as_it_was_read() {
    #[derive(Parser)]
    struct Cli {
        #[command(flatten)]
        args: compare::Args,
    }
    for text in [
        "a b 0.1\nb c 0.7\na c 0.8\nc d 1e-300\n",
        "a b 9007199254740993\nb c 2\n",
    ] {
        let file = tempfile::NamedTempFile::new().unwrap();
        fs::write(&file, text).unwrap();
        let command = format!("{QUICK} --workload road --source a --rounds 2 --graph");
        let piped = output(suite(&command).arg("-").stdin(file.reopen().unwrap()));
        let piped = first_table(piped.as_bytes());

        let words = command.split(' ').chain(file.path().to_str());
        let mut direct = Vec::new();
        compare::run(&Cli::parse_from(words).args, &mut direct).unwrap();
        assert_eq!(piped["passes"], 2);
        assert_eq!(piped["checksum"], first_table(&direct)["checksum"]);
    }
}

#[test]
#[cfg(target_os = "linux")]
fn a_pass_that_runs_out_of_memory_or_is_killed_names_its_row() {
    for (limit, size, cause) in [
        ("-v 400000", 100_000_000, "out of memory"),
        ("-t 1", 5_000_000, "signal"),
    ] {
        let script = format!(
            "ulimit -c 0; ulimit {limit}; exec \"$0\" compare --workload drain --size {size} --rounds 99 --passes 1"
        );
        let mut shell = std::process::Command::new("sh");
        let message =
            crate::refusal(shell.args(["-c", &script, env!("CARGO_BIN_EXE_bench-suite")]));
        let row = format!("error: pass 1 of drain-{size} failed: ");
        assert!(
            message.contains(&row) && message.contains(cause),
            "{message}"
        );
    }
}
