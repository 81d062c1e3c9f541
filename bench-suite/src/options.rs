//! The options that `compare` and `report` share.

use std::convert::Infallible;
use std::num::NonZeroUsize;
use std::path::PathBuf;
use std::time::Duration;

use clap::ValueEnum;
use itertools::chain;

use crate::graph::Request;
use crate::measure::Rounds;
use crate::workload::{GraphFile, Shrink};

/// What to run on, and how often.
#[derive(Debug, Default, clap::Args)]
#[command(mut_group("ReadOptions", |group| group.requires("graphs")))]
#[command(mut_arg("from", |arg| arg.requires("graphs")))]
#[command(mut_arg("to", |arg| arg.requires("graphs")))]
pub(crate) struct Inputs {
    /// How often to time each contestant [default: 3, or up to 21 if they are quick]
    #[arg(long, value_name = "N")]
    rounds: Option<NonZeroUsize>,
    /// Divide the sizes of built-in workloads by 2^BITS, for a quick check
    #[arg(long, value_name = "BITS", value_parser = clap::value_parser!(u8).range(..=20))]
    shrink: Option<u8>,
    /// A graph file for the road workloads, or - for standard input; may be repeated
    #[arg(long = "graph", value_name = "FILE")]
    graphs: Vec<PathBuf>,
    /// The vertex to search from [default: the first, and random ones too if it reaches few]
    #[arg(
        long,
        value_name = "ID",
        requires = "graphs",
        allow_negative_numbers = true
    )]
    source: Option<String>,
    #[command(flatten)]
    read: Request,
    /// Catches a file that is given as it is to `sssp`.
    #[arg(hide = true, value_name = "FILE", value_parser = misplaced)]
    _file: Option<Infallible>,
}

fn misplaced(file: &str) -> Result<Infallible, String> {
    Err(format!("to run on a graph file, pass --graph {file}"))
}

impl Inputs {
    pub(crate) fn have_graph(&self) -> bool {
        !self.graphs.is_empty()
    }

    pub(crate) fn load(&self) -> anyhow::Result<Vec<GraphFile>> {
        let load =
            |path: &PathBuf| GraphFile::load(path, self.read.clone(), self.source.as_deref());
        self.graphs.iter().map(load).collect()
    }

    pub(crate) fn shrink(&self) -> Shrink {
        Shrink(self.shrink.unwrap_or_default())
    }

    /// `budget` is the time for one workload's rounds, unless the user has fixed their number.
    pub(crate) fn rounds(&self, budget: Duration) -> Rounds {
        self.rounds
            .map_or(Rounds::Within(budget), |it| Rounds::Exactly(it.get()))
    }

    /// These options as a command line that names `files` without their folders.
    pub(crate) fn as_arguments(&self, files: &[GraphFile]) -> String {
        let read = &self.read.options;
        let decimal = read.decimal.and_then(|it| it.to_possible_value());
        let graphs = files.iter().map(|it| ("graph", Some(it.name.clone())));
        let named = chain([("source", self.source.as_deref())], self.read.columns());
        let named = named.map(|(it, name)| (it, name.map(str::to_owned)));
        let others = [
            ("decimal", decimal.map(|it| it.get_name().to_owned())),
            ("encoding", read.encoding.map(|it| it.name().to_owned())),
            ("rounds", self.rounds.map(|it| it.to_string())),
            ("shrink", self.shrink.map(|it| it.to_string())),
        ];
        let valued = chain!(graphs, named, others).filter_map(|(name, value)| {
            let value = crate::tables::printable(&value?);
            Some(format!(" --{name} {}", shlex::try_quote(&value).ok()?))
        });
        let flags = [
            (" --undirected", read.undirected),
            (" --unweighted", read.unweighted),
        ];
        valued
            .chain(flags.iter().filter(|it| it.1).map(|it| it.0.to_owned()))
            .collect()
    }
}
