//! The `report` command: every workload, as a Markdown page with SVG plots.

mod lines;
mod markdown;
mod ratios;
mod style;
mod sweeps;

use std::fs;
use std::io::Write;
use std::path::PathBuf;
use std::time::Duration;

use anyhow::Context;

use crate::contest::{Contest, Plan};
use crate::contestant::CONTESTANTS;
use crate::measure::Progress;
use crate::options::Inputs;
use crate::results::Results;
use crate::workload::{self, Case, Component};
use sweeps::Sweeps;

/// Latency takes two more runs of every heap, so the page has it for these only.
const WITH_LATENCY: [&str; 4] = ["road", "timers-16", "hold-2^14", "sort-2^16"];

const PAGE: &str = "benchmarks.md";
const BY_AGE: &str = "pop-cost-by-age.svg";
const BY_SIZE: &str = "pop-cost-by-size.svg";
const BROOM: &str = "broom-comparisons.svg";
const HEAP_TIMES: &str = "heap-times.svg";
const OTHER_TIMES: &str = "component-times.svg";

/// The options of `report`.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// The folder for benchmarks.md and the plots; it is made if need be
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    inputs: Inputs,
}

/// Measures, writes the files, and prints their paths to `out`.
///
/// # Errors
///
/// If a graph cannot be read, checksums differ, or a file cannot be written.
pub fn run(args: &Args, out: &mut dyn Write) -> anyhow::Result<()> {
    // What can fail at once does so before the minutes of measuring.
    let files = args.inputs.load()?;
    fs::create_dir_all(&args.out)
        .with_context(|| format!("cannot make the folder {}", args.out.display()))?;

    let shrink = args.inputs.shrink();
    let cases = Case::list(
        &workload::select(&["all"], !files.is_empty())?,
        &files,
        shrink,
    )?;
    let contestants: Vec<_> = CONTESTANTS.iter().collect();
    let mut results = Results::new(shrink);
    results.warn();
    let mut progress = Progress::new(cases.len() + Sweeps::CONTESTS);
    for case in cases {
        let plan = Plan {
            rounds: args.inputs.rounds(Duration::from_secs(4)),
            counts: true,
            latency: WITH_LATENCY.contains(&case.workload.name),
        };
        results
            .workloads
            .push(Contest::of_case(case, &contestants, plan, &mut progress)?);
    }
    let sweeps = Sweeps::measure(shrink, args.inputs.rounds(Duration::ZERO), &mut progress)?;
    drop(progress);

    let (heaps, others): (Vec<_>, Vec<_>) = results
        .workloads
        .iter()
        .partition(|it| it.component == Component::Heap);
    let outputs = [
        (BY_AGE, lines::by_age(&sweeps.ages)?),
        (BY_SIZE, lines::by_size(&sweeps.sizes)?),
        (BROOM, lines::broom(&sweeps.brooms)?),
        (
            HEAP_TIMES,
            ratios::plot("Heaps: time over the best peer's", &heaps)?,
        ),
        (
            OTHER_TIMES,
            ratios::plot(
                "Dijkstra, union-find and index: time over the best peer's",
                &others,
            )?,
        ),
        (
            PAGE,
            markdown::page(&results, &sweeps, &args.inputs.as_arguments(&files))?,
        ),
    ];
    for (name, text) in &outputs {
        let path = args.out.join(name);
        fs::write(&path, text).with_context(|| format!("cannot write {}", path.display()))?;
    }
    for (name, _) in &outputs {
        writeln!(out, "{}", args.out.join(name).display())?;
    }
    Ok(())
}
