//! The `compare` command.

use std::io::Write;
use std::path::PathBuf;
use std::time::Duration;

use crate::message::tell;
use crate::options::Inputs;
use crate::passes::{self, Host, Wanted};
use crate::results::{Outcome, Results};
use crate::workload::{Case, Component};
use crate::{against, contestant, tables, workload};

/// Quick to run, and with wins and losses for a working-set heap.
const SHORT_LIST: [&str; 4] = ["grid", "timers-16", "hold-1000", "sort-2^16"];
/// Latency on the whole short list would double its time.
const SHORT_LIST_LATENCY: &str = "sort-2^16";

/// The options of `compare`.
#[derive(Debug, Default, clap::Args)]
#[command(after_help = listing())]
pub struct Args {
    /// A workload, a family such as `hold`, a component such as `jobs`, or `all` [default: a short list]
    #[arg(long = "workload", value_name = "NAME", value_delimiter = ',')]
    workloads: Vec<String>,
    /// Run only the everyday jobs among the workloads, at this size in place of their own
    #[arg(
        long = "size",
        value_name = "N",
        value_delimiter = ',',
        conflicts_with = "graphs"
    )]
    #[arg(value_parser = clap::value_parser!(u32).range(2..=100_000_000))]
    sizes: Vec<u32>,
    /// Run only this contestant, or `peers` for all general-purpose ones, beside the baseline [default: all]
    #[arg(
        long = "heap",
        visible_alias = "contestant",
        value_name = "NAME",
        value_delimiter = ','
    )]
    heaps: Vec<String>,
    /// Skip comparisons, memory, ages and latency
    #[arg(long)]
    time_only: bool,
    /// Skip latency
    #[arg(long)]
    no_latency: bool,
    /// Print JSON instead of tables
    #[arg(long)]
    json: bool,
    /// Time our contestants in turns with those of another build of this program, and judge the change
    #[arg(long, value_name = "PROGRAM")]
    against: Option<PathBuf>,
    #[command(flatten)]
    inputs: Inputs,
}

fn listing() -> String {
    let mut text = String::from("Workloads:\n");
    for it in workload::WORKLOADS {
        text += &format!("  {:24} {}\n", it.name, it.about);
    }
    text += "\nContestants:\n";
    for component in Component::ALL {
        let names: Vec<_> = contestant::of(component).map(|it| it.name).collect();
        text += &format!("  {:24} {}\n", component.name(), names.join(", "));
    }
    text
}

/// As [`run_on`], with every pass in this process.
pub fn run(args: &Args, out: &mut dyn Write) -> anyhow::Result<()> {
    run_on(&Host::this_process(), args, out)
}

/// Measures, and then prints the results to `out`. Fails if a name is unknown, a graph cannot be
/// read, checksums differ or a pass fails.
pub fn run_on(host: &Host, args: &Args, out: &mut dyn Write) -> anyhow::Result<()> {
    let (have_graph, is_default) = (args.inputs.have_graph(), args.workloads.is_empty());
    let is_short = is_default && !have_graph;
    // A graph alone ends with the whole searches, unless `--heap` names none of them.
    let is_named =
        |it: &contestant::Contestant| args.heaps.iter().any(|name| it.is_chosen_by(name));
    let wants_searches = args.heaps.is_empty() || contestant::of(Component::Dijkstra).any(is_named);
    let ends_with_searches = is_default && have_graph && wants_searches;
    let mut workloads = match (is_short, ends_with_searches) {
        (true, _) => workload::select(&SHORT_LIST, have_graph)?,
        (_, true) => workload::select(&["road", "dijkstra-road"], have_graph)?,
        _ => workload::select(&args.workloads, have_graph)?,
    };
    if have_graph && !workloads.iter().any(|it| it.needs_file()) {
        workloads.splice(..0, workload::select(&["road"], have_graph)?);
    }
    if !args.sizes.is_empty() {
        workloads = workload::resize(&workloads, &args.sizes)?;
    }
    let components: Vec<_> = workloads.iter().map(|it| it.component).collect();
    let contestants = contestant::select(&args.heaps, &components)?;
    let files = args.inputs.load()?;
    let cases = match Case::list(&workloads, &files, args.inputs.shrink()) {
        Err(cause) if ends_with_searches => {
            tell("note", &format_args!("{cause}, so only the heaps run"));
            Case::list(&workloads[..1], &files, args.inputs.shrink())?
        }
        cases => cases?,
    };

    if let Some(other) = &args.against {
        let results = against::measure(host, other, &cases, &contestants, &args.inputs)?;
        if args.json {
            writeln!(out, "{}", serde_json::to_string_pretty(&results)?)?;
        } else {
            writeln!(out, "{}", against::table(&results.workloads))?;
        }
        return Ok(());
    }

    let results = Results::new(args.inputs.shrink());
    let wanted = |case: &Case<'_>| {
        let skips_latency = args.no_latency || is_short && case.workload.name != SHORT_LIST_LATENCY;
        Wanted {
            repeats: args.inputs.repeats(),
            budget: Duration::from_secs(2),
            counts: !args.time_only,
            latency: !args.time_only && !skips_latency,
            hurries: false,
        }
    };
    let results = results.with(passes::measure(host, &cases, &contestants, wanted)?);

    if args.json {
        writeln!(out, "{}", serde_json::to_string_pretty(&results)?)?;
        return Ok(());
    }
    for outcome @ Outcome { table, .. } in &results.workloads {
        let (title, costs) = (table.title(), outcome.costs());
        writeln!(out, "{title}: {}\n{costs}\n", table.about)?;
        if let Some(latencies) = tables::latencies(table) {
            let (key, clock) = (tables::LATENCY_KEY, results.clock_overhead_ns);
            writeln!(
                out,
                "{key}, {clock} of them the clock's own\n\n{latencies}\n"
            )?;
        }
    }
    Ok(())
}
