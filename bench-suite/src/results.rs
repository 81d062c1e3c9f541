//! What `compare` finds. These types are its JSON format, and docs/bench-suite.md gives the meaning
//! of each field. Fields may be added; any other change needs a new [`FORMAT_VERSION`].

use serde::Serialize;

use crate::contestant::Role;
use crate::measure::{Latencies, clock_overhead_ns};
use crate::message::tell;
use crate::workload::{Component, Shrink};

/// The version of the JSON format.
pub const FORMAT_VERSION: u32 = 1;

/// One run of `compare`, with a `T` for each workload.
#[derive(Debug, Serialize)]
pub struct Results<T = Table> {
    pub format_version: u32,
    pub warnings: Vec<String>,
    pub clock_overhead_ns: u32,
    pub workloads: Vec<T>,
}

impl Results {
    /// No workloads yet. Prints and keeps the warnings that this build and `shrink` call for.
    pub fn new(Shrink(bits): Shrink) -> Self {
        let debug = "this is a debug build, so its times mean little: use --release";
        let inspect = "the inspect feature slows our structures down: time without it";
        let shrunk = format!("built-in sizes are divided by 2^{bits}, whatever their names say");
        let warnings = [
            cfg!(debug_assertions).then(|| debug.to_owned()),
            cfg!(feature = "inspect").then(|| inspect.to_owned()),
            (bits > 0).then_some(shrunk),
        ];
        let warnings = warnings.into_iter().flatten();
        Self {
            format_version: FORMAT_VERSION,
            warnings: warnings.inspect(|it| tell("warning", it)).collect(),
            clock_overhead_ns: clock_overhead_ns(),
            workloads: Vec::new(),
        }
    }

    /// The same run with what it has found.
    pub(crate) fn with<T>(self, workloads: Vec<T>) -> Results<T> {
        Results {
            format_version: self.format_version,
            warnings: self.warnings,
            clock_overhead_ns: self.clock_overhead_ns,
            workloads,
        }
    }
}

/// A table, and how its figures differ from pass to pass.
#[derive(Debug, Serialize)]
pub(crate) struct Outcome {
    #[serde(flatten)]
    pub(crate) table: Table,
    pub(crate) passes: usize,
    /// In the order of the table's rows.
    pub(crate) across_passes: Vec<Ranges>,
}

impl Outcome {
    /// The ranges of the contestant called `name`.
    pub(crate) fn ranges(&self, name: &str) -> Option<&Ranges> {
        self.across_passes.iter().find(|it| it.contestant == name)
    }
}

/// The timed figures of a [`Row`], each with the least and the greatest of its passes.
#[derive(Debug, Serialize)]
pub(crate) struct Ranges {
    pub(crate) contestant: &'static str,
    /// The type or call that ran under that name on this workload.
    pub(crate) measured: &'static str,
    pub(crate) passes: usize,
    pub(crate) ns_per_unit: Spread,
    pub(crate) ratio_to_baseline: Spread,
    pub(crate) ratio_to_best_peer: Spread,
}

/// All contestants on one input.
#[derive(Debug, Serialize)]
pub struct Table {
    pub workload: &'static str,
    pub component: Component,
    pub about: &'static str,
    pub graph: Option<String>,
    pub unit: &'static str,
    pub units: usize,
    pub rounds: usize,
    pub checksum: String,
    pub mean_log2_age: Option<f64>,
    pub mean_log2_size: Option<f64>,
    pub baseline: &'static str,
    pub best_peer: &'static str,
    #[serde(rename = "contestants")]
    pub rows: Vec<Row>,
}

impl Table {
    /// The row of the structure that this workspace puts forward first.
    pub fn leader(&self) -> Option<&Row> {
        self.rows.iter().find(|row| row.role == Role::Ours)
    }

    /// The row of the contestant called `name`.
    pub fn row(&self, name: &str) -> Option<&Row> {
        self.rows.iter().find(|row| row.contestant == name)
    }
}

/// One contestant on one input. What was not measured is `None`.
#[derive(Debug, Serialize)]
pub struct Row {
    pub contestant: &'static str,
    pub title: &'static str,
    pub role: Role,
    pub ns_per_unit: Spread,
    pub ratio_to_baseline: Spread,
    pub ratio_to_best_peer: Spread,
    pub set_up_ms: Option<f64>,
    pub comparisons_per_unit: Option<f64>,
    pub pop_comparisons_per_unit: Option<f64>,
    pub peak_bytes: Option<u64>,
    pub latency: Option<Latencies>,
}

/// A figure and its extremes: in a [`Row`], those of single rounds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Spread {
    pub median: f64,
    pub low: f64,
    pub high: f64,
}

impl Spread {
    /// `median` with the extremes of `rounds`.
    pub fn around(median: f64, rounds: impl Iterator<Item = f64>) -> Self {
        let (low, high) = rounds.fold((median, median), |(low, high), it| {
            (low.min(it), high.max(it))
        });
        Self { median, low, high }
    }
}
