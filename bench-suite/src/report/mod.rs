//! The `report` command: every workload, as a Markdown page with SVG plots.

mod corollary;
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

use crate::contestant::CONTESTANTS;
use crate::measure::Progress;
use crate::options::Inputs;
use crate::passes::{self, Host, Wanted};
use crate::results::{Results, Table};
use crate::workload::{self, Case, Component, Family};

/// Latency takes two more runs of every heap, so the page has it for these only.
const WITH_LATENCY: [&str; 5] = ["road", "longest-pop", "timers-16", "hold-2^14", "sort-2^16"];

/// The heaps have too many rows for one plot. It has a few of each kind of use, won and lost.
const PLOTTED: [&str; 21] = [
    "road",
    "random",
    "broom",
    "strings-timers",
    "drain-8",
    "drain-5000",
    "fill-5000",
    "top-1000",
    "hold-700",
    "hold-23000",
    "hold-1300000",
    "timers-11",
    "fifo-700",
    "pop-push-1000",
    "struct-hold-700",
    "newtype-fill-5000",
    "poll-3000",
    "own-node-hold-700",
    "own-event-hold-300000",
    "cancel-100000",
    "reset-100000",
];

/// The options of `report`.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// The folder for benchmarks.md and the plots; it is made if need be
    #[arg(long, value_name = "DIR")]
    out: PathBuf,
    #[command(flatten)]
    inputs: Inputs,
}

/// As [`run_on`], with every pass in this process.
pub fn run(args: &Args, out: &mut dyn Write) -> anyhow::Result<()> {
    run_on(&Host::this_process(), args, out)
}

/// Measures, writes the files, and prints their paths to `out`. Fails if a graph cannot be read,
/// checksums differ, a pass fails, or a file cannot be written.
pub fn run_on(host: &Host, args: &Args, out: &mut dyn Write) -> anyhow::Result<()> {
    // What can fail at once does so before the minutes of measuring.
    let files = args.inputs.load()?;
    fs::create_dir_all(&args.out)
        .with_context(|| format!("cannot make the folder {}", args.out.display()))?;

    let shrink = args.inputs.shrink();
    let workloads = workload::select(&["all"], !files.is_empty())?;
    let cases = Case::list(&workloads, &files, shrink)?;
    let contestants: Vec<_> = CONTESTANTS.iter().collect();
    let (results, repeats) = (Results::new(shrink), args.inputs.repeats());
    let wanted = |case: &Case<'_>| {
        // The jobs are many, and a run of one is short.
        let is_job = matches!(
            case.workload.component,
            Component::Jobs | Component::Handles
        );
        Wanted {
            repeats,
            budget: Duration::from_secs(if is_job { 1 } else { 2 }),
            // The memory of a search is the same on every layout, and `dijkstra` shows it.
            counts: case.workload.component != Component::Search,
            latency: WITH_LATENCY.contains(&case.workload.name),
            hurries: true,
        }
    };
    let results = results.with(passes::measure(host, &cases, &contestants, wanted)?);
    let progress = Progress::new(sweeps::CONTESTS + Family::ALL.len());
    let rounds = repeats.rounds_within(Duration::ZERO);
    let [ages, sizes] = sweeps::measure(shrink, rounds, &progress)?;
    let trees = corollary::measure(shrink, &progress);
    drop(progress);

    let is_of_heaps = |it: &&Table| {
        use Component::{Handles, Heap, Jobs};
        matches!(it.component, Heap | Jobs | Handles)
    };
    let tables = results.workloads.iter().map(|it| &it.table);
    let (mut heaps, others): (Vec<_>, Vec<_>) = tables.partition(is_of_heaps);
    heaps.retain(|it| PLOTTED.contains(&it.workload));
    let page = markdown::page(&results, &trees, &args.inputs.as_arguments(&files));
    let outputs = [
        ("pop-cost-by-age.svg", lines::by_age(&ages)?),
        ("pop-cost-by-size.svg", lines::by_size(&sizes)?),
        ("lower-bound.svg", corollary::plot(&trees)?),
        ("heap-times.svg", ratios::plot("Heaps", "WsHeap", &heaps)?),
        (
            "component-times.svg",
            ratios::plot("The rest", "ours", &others)?,
        ),
        ("benchmarks.md", page),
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

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_page_picks_only_workloads_that_exist() {
        for name in PLOTTED.into_iter().chain(WITH_LATENCY) {
            let is_it = |it: &workload::Workload| it.name == name;
            assert!(workload::WORKLOADS.iter().any(is_it), "no {name}");
        }
    }
}
