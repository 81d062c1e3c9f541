//! `compare` and `report` as a user runs them, and the workloads and contestants under them.

mod against;
mod cli;
mod jobs;
mod json;
mod memory;
mod passes;
mod report;
mod settle;
mod workloads;

use std::process::{Command, Output};

use serde_json::Value;

/// The binary, with `arguments` split at spaces.
fn suite(arguments: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_bench-suite"));
    command.args(arguments.split_whitespace());
    command
}

/// The standard output of a run that must succeed.
#[track_caller]
fn output(command: &mut Command) -> String {
    let Output {
        status,
        stdout,
        stderr,
    } = command.output().unwrap();
    assert!(status.success(), "{}", String::from_utf8_lossy(&stderr));
    String::from_utf8(stdout).unwrap()
}

/// The one message of a run that must fail and print no result.
#[track_caller]
fn refusal(command: &mut Command) -> String {
    let Output {
        status,
        stdout,
        stderr,
    } = command.output().unwrap();
    let message = String::from_utf8(stderr).unwrap();
    assert!(matches!(status.code(), Some(1 | 2)), "{status}: {message}");
    assert_eq!(stdout, b"");
    assert_eq!(message.matches("error:").count(), 1, "{message}");
    message
}

/// The entries of `workloads` in the JSON of one round.
#[track_caller]
fn tables(command: &mut Command) -> Vec<Value> {
    let text = output(command.args(["--json", "--rounds", "1"]));
    let results: Value = serde_json::from_str(&text).unwrap();
    results["workloads"].as_array().unwrap().clone()
}

/// The text under `field` in each of `objects`.
fn each<'a>(objects: &'a [Value], field: &str) -> Vec<&'a str> {
    objects
        .iter()
        .map(|it| it[field].as_str().unwrap())
        .collect()
}

fn rows(table: &Value) -> &[Value] {
    table["contestants"].as_array().unwrap()
}

fn row<'a>(table: &'a Value, name: &str) -> &'a Value {
    rows(table)
        .iter()
        .find(|it| it["contestant"] == name)
        .unwrap()
}
