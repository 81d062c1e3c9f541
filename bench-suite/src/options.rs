//! The options that `compare` and `report` share.

use std::convert::Infallible;
use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::ValueEnum;
use itertools::chain;

use crate::graph::Request;
use crate::passes::Repeats;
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
    /// Among how many fresh processes to share a workload's rounds, at least one each [default: up to 7]
    #[arg(long, value_name = "N")]
    passes: Option<NonZeroUsize>,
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
        allow_hyphen_values = true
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

    pub(crate) fn repeats(&self) -> Repeats {
        Repeats {
            rounds: self.rounds.map(NonZeroUsize::get),
            passes: self.passes.map(NonZeroUsize::get),
        }
    }

    /// The options that say how to read a graph file and where to search from, with their values.
    pub(crate) fn reading(&self) -> Vec<(&'static str, Option<String>)> {
        let read = &self.read.options;
        let decimal = read.decimal.and_then(|it| it.to_possible_value());
        let others = [
            ("decimal", decimal.as_ref().map(|it| it.get_name())),
            ("encoding", read.encoding.map(|it| it.name())),
        ];
        let source = [("source", self.source.as_deref())];
        let valued = chain!(source, self.read.columns(), others)
            .filter_map(|(name, value)| Some((name, Some(value?.to_owned()))));
        let flags = [
            read.undirected.then_some(("undirected", None)),
            read.unweighted.then_some(("unweighted", None)),
        ];
        valued.chain(flags.into_iter().flatten()).collect()
    }

    /// These options as a command line that names `files` without their folders.
    pub(crate) fn as_arguments(&self, files: &[GraphFile]) -> String {
        let graphs = files.iter().map(|it| ("graph", Some(it.name.clone())));
        let numbers = [
            ("rounds", self.rounds.map(|it| it.to_string())),
            ("passes", self.passes.map(|it| it.to_string())),
            ("shrink", self.shrink.map(|it| it.to_string())),
        ];
        let numbers = numbers.into_iter().filter(|(_, value)| value.is_some());
        let spelt = |(name, value): (_, Option<String>)| {
            let Some(value) = value.as_deref().map(crate::tables::printable) else {
                return Some(format!(" --{name}"));
            };
            Some(format!(" --{name} {}", shlex::try_quote(&value).ok()?))
        };
        chain!(graphs, self.reading(), numbers)
            .filter_map(spelt)
            .collect()
    }
}
