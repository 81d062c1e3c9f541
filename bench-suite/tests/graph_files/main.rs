//! Graph files, and the `sssp` command that reads them.

mod blanks;
mod columns;
mod command;
mod csr;
mod first_lines;
mod first_release;
mod formats;
mod impostors;
mod labels;
mod limits;
mod model;
mod output;
mod position;
mod random;
mod reach;
mod real_graphs;
mod refusals;
mod resaved;
mod tables;
mod totals;
mod values;

use std::io::Write;

use bench_suite::graph::{self, ReadOptions, Request};
use clap::Parser;

/// The options that `flags` give on a command line.
fn options(flags: &str) -> ReadOptions {
    request(flags).options
}

fn request(flags: &str) -> Request {
    #[derive(Parser)]
    #[command(no_binary_name = true)]
    struct Flags {
        #[command(flatten)]
        read: Request,
    }
    Flags::try_parse_from(flags.split_whitespace())
        .unwrap()
        .read
}

/// The arcs in one line followed by any notes, or else the error.
fn outcome(file: impl AsRef<[u8]>, request: impl Into<Request>) -> String {
    match graph::read(file.as_ref(), "f", request) {
        Ok(graph) => {
            let notes: String = graph
                .notes
                .iter()
                .map(|note| format!(" [{note}]"))
                .collect();
            model::arcs(&graph).join(" ") + &notes
        }
        Err(error) => error.to_string(),
    }
}

/// Checks each file, read with its flags, and reports all that differ. In what is expected, `*`
/// stands for any text.
#[track_caller]
fn check_all<F: AsRef<[u8]>>(cases: impl IntoIterator<Item = (F, &'static str, &'static str)>) {
    let mut report = String::new();
    for (file, flags, expected) in cases {
        let found = outcome(&file, request(flags));
        if !matches(&found, expected) {
            let file = file.as_ref().escape_ascii();
            report +=
                &format!("\n{file:.300} {flags}\n  expected {expected}\n     found {found}\n");
        }
    }
    assert!(report.is_empty(), "{report}");
}

fn matches(text: &str, pattern: &str) -> bool {
    let Some((fixed, rest)) = pattern.split_once('*') else {
        return text == pattern;
    };
    text.strip_prefix(fixed).is_some_and(|text| {
        (0..=text.len())
            .filter_map(|at| text.get(at..))
            .any(|tail| matches(tail, rest))
    })
}

fn gzip(bytes: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::default());
    encoder.write_all(bytes.as_ref()).unwrap();
    encoder.finish().unwrap()
}
