//! The `report` command: every workload, as a Markdown page with SVG plots, and in full as JSON.

mod corollary;
mod json;
mod lines;
mod markdown;
mod ratios;
mod standing;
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
use crate::results::Results;
use crate::workload::{self, Case, Component, Family};

/// Latency takes two more runs of every heap, so the page has it for these only.
const WITH_LATENCY: [&str; 5] = ["road", "longest-pop", "timers-16", "hold-2^14", "sort-2^16"];

/// The options of `report`.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// The folder for benchmarks.md, benchmarks.json and the plots; it is made if need be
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

    let arguments = args.inputs.as_arguments(&files);
    let page = markdown::page(&results, &trees, shrink, &arguments);
    let bars = |panels| ratios::plot(panels, &results.workloads);
    let outputs = [
        ("pop-cost-by-age.svg", lines::by_age(&ages)?),
        ("pop-cost-by-size.svg", lines::by_size(&sizes)?),
        ("lower-bound.svg", corollary::plot(&trees)?),
        ("heap-times.svg", bars(&ratios::HEAPS)?),
        ("component-times.svg", bars(&ratios::OTHERS)?),
        ("benchmarks.json", json::text(&results)?),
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
        let panels = ratios::HEAPS.iter().chain(&ratios::OTHERS);
        let plotted = panels.filter_map(|it| it.workloads).flatten().copied();
        let weighed = markdown::WEIGHED.map(|(name, _)| name);
        for name in plotted.chain(weighed).chain(WITH_LATENCY) {
            let is_it = |it: &workload::Workload| it.name == name;
            assert!(workload::WORKLOADS.iter().any(is_it), "no {name}");
        }
    }
}
