//! The command line of the suite.

mod out_of_memory;

use std::io::{self, BufWriter, Write};
use std::process::ExitCode;

use bench_suite::measure::CountingAllocator;
use bench_suite::passes::{self, Host};
use bench_suite::{bounds, compare, graph, report, sssp};
use clap::{Parser, Subcommand};

use out_of_memory::OrExit;

#[global_allocator]
static ALLOCATOR: OrExit<CountingAllocator> = OrExit(CountingAllocator);

/// Measures working-set heaps, a union-find and an index beside their peers.
///
/// Without a command, runs `compare` on a short list of workloads.
#[derive(Debug, Parser)]
#[command(version)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
}

#[derive(Debug, Subcommand)]
enum Command {
    /// Time, comparisons, memory and latency of each heap, side by side
    Compare(compare::Args),
    /// Distances from one vertex of a graph file, nearest first
    Sssp(sssp::Args),
    /// Counted work beside each bound of the paper; fails if one is broken
    Bounds(bounds::Args),
    /// Runs every workload, and writes the tables and plots of the docs
    Report(report::Args),
    /// One pass of `compare` or `report`, which start this command themselves
    #[command(name = passes::COMMAND, hide = true)]
    Pass,
}

fn run(command: Command, out: &mut dyn Write) -> anyhow::Result<()> {
    match command {
        Command::Compare(args) => compare::run_on(&Host::this_program()?, &args, out),
        Command::Sssp(args) => {
            out_of_memory::FILE.get_or_init(|| graph::label(&args.file));
            sssp::run(&args, out)
        }
        Command::Bounds(args) => bounds::run(&args, out),
        Command::Report(args) => report::run_on(&Host::this_program()?, &args, out),
        Command::Pass => passes::serve(&mut io::stdin().lock(), out),
    }
}

/// Whether the reader of our output has gone, as `head` does once it has its lines.
fn is_closed_pipe(error: &anyhow::Error) -> bool {
    error
        .chain()
        .filter_map(|cause| cause.downcast_ref::<io::Error>())
        .any(|cause| cause.kind() == io::ErrorKind::BrokenPipe)
}

fn main() -> ExitCode {
    let command = Cli::parse().command;
    let command = command.unwrap_or_else(|| Command::Compare(compare::Args::default()));
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = run(command, &mut out);
    let flushed = out.flush();
    match outcome.and_then(|()| Ok(flushed?)) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) if is_closed_pipe(&error) => ExitCode::SUCCESS,
        Err(error) => {
            bench_suite::tell("error", &format_args!("{error:#}"));
            ExitCode::FAILURE
        }
    }
}
