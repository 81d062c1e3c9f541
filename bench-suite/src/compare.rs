//! The `compare` command.

use std::io::Write;
use std::num::NonZeroUsize;
use std::time::Duration;

use crate::measure::{Contest, Plan, Progress, Rounds};
use crate::results::Results;
use crate::workload::{Shrink, Source};
use crate::{contestant, tables, workload};

/// Quick to run, and with wins and losses for a working-set heap.
const SHORT_LIST: [&str; 5] = ["grid", "broom", "timers-16", "hold-1000", "sort-2^16"];

/// The options of `compare`.
#[derive(Debug, Default, clap::Args)]
#[command(after_help = listing())]
pub struct Args {
    /// A workload, a family such as `hold`, `heap` for all heap workloads, or `all` [default: a short list]
    #[arg(long = "workload", value_name = "NAME", value_delimiter = ',')]
    workloads: Vec<String>,
    /// Run only this contestant, beside the baseline [default: all]
    #[arg(
        long = "heap",
        visible_alias = "contestant",
        value_name = "NAME",
        value_delimiter = ','
    )]
    heaps: Vec<String>,
    /// How often to time each contestant [default: 3, or up to 21 if they fit in 2 seconds]
    #[arg(long, value_name = "N")]
    rounds: Option<NonZeroUsize>,
    /// Skip comparisons, memory, ages and latency
    #[arg(long)]
    time_only: bool,
    /// Skip latency
    #[arg(long)]
    no_latency: bool,
    /// Divide the sizes of built-in workloads by 2^BITS, for a quick check
    #[arg(long, value_name = "BITS", default_value_t = 0, value_parser = clap::value_parser!(u8).range(..=20))]
    shrink: u8,
    /// Print JSON instead of tables
    #[arg(long)]
    json: bool,
}

fn listing() -> String {
    let mut text = String::from("Workloads:\n");
    for it in workload::WORKLOADS {
        text += &format!("  {:16} {}\n", it.name, it.about);
    }
    text += "\nContestants:\n";
    for component in workload::Component::ALL {
        let own = contestant::CONTESTANTS
            .iter()
            .filter(|it| it.component() == component);
        let names: Vec<_> = own.map(|it| it.name).collect();
        text += &format!("  {:16} {}\n", component.name(), names.join(", "));
    }
    text
}

/// Measures, and then prints the results to `out`.
///
/// # Errors
///
/// If a name is unknown, a graph cannot be read, checksums differ or `out` fails.
pub fn run(args: &Args, out: &mut dyn Write) -> anyhow::Result<()> {
    let workloads = match args.workloads.is_empty() {
        true => workload::select(&SHORT_LIST, false)?,
        false => workload::select(&args.workloads, false)?,
    };
    let components: Vec<_> = workloads.iter().map(|it| it.component).collect();
    let contestants = contestant::select(&args.heaps, &components)?;
    let plan = Plan {
        rounds: args
            .rounds
            .map_or(Rounds::Within(Duration::from_secs(2)), |it| {
                Rounds::Exactly(it.get())
            }),
        counts: !args.time_only,
        latency: !args.time_only && !args.no_latency,
    };
    let mut results = Results::new(Shrink(args.shrink));
    for warning in &results.warnings {
        writeln!(std::io::stderr(), "warning: {warning}").ok();
    }
    let mut progress = Progress::new(workloads.len());
    for workload in workloads {
        let Source::Generated(generate) = workload.source else {
            continue;
        };
        progress.begin(workload.name);
        let input = &generate(Shrink(args.shrink));
        let contest = Contest {
            workload: workload.name,
            about: workload.about,
            graph: None,
            input,
            contestants: &contestants,
        };
        results.workloads.push(contest.run(plan, &mut progress)?);
    }
    drop(progress);

    if args.json {
        writeln!(out, "{}", serde_json::to_string_pretty(&results)?)?;
        return Ok(());
    }
    for table in &results.workloads {
        writeln!(out, "{}: {}", table.title(), table.about)?;
        writeln!(
            out,
            "{}\n\n{}\n",
            tables::summary(table),
            tables::costs(table)
        )?;
        if let Some(latencies) = tables::latencies(table) {
            let clock = results.clock_overhead_ns;
            writeln!(
                out,
                "{}, {clock} of them the clock's own\n\n{latencies}\n",
                tables::LATENCY_KEY
            )?;
        }
    }
    Ok(())
}
