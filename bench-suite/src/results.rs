//! What `compare` finds. These types are its JSON format: fields may be added, and any other change
//! needs a new [`FORMAT_VERSION`].

use serde::Serialize;

use crate::contestant::Role;
use crate::measure::Latencies;
use crate::workload::{Component, Shrink};

/// The version of the JSON format.
pub const FORMAT_VERSION: u32 = 1;

/// One run of `compare`.
#[derive(Debug, Serialize)]
pub struct Results {
    /// Always [`FORMAT_VERSION`].
    pub format_version: u32,
    /// Why the times should not be trusted, if there is a reason.
    pub warnings: Vec<String>,
    /// What every latency includes for reading the clock.
    pub clock_overhead_ns: u32,
    /// One for each workload and graph.
    pub workloads: Vec<Table>,
}

impl Results {
    /// No workloads yet, and the warnings that this build and `shrink` call for.
    pub fn new(shrink: Shrink) -> Self {
        let shrunk = format!(
            "built-in sizes are divided by 2^{}, whatever their names say",
            shrink.0
        );
        let warnings = [
            (
                cfg!(debug_assertions),
                "this is a debug build, so its times mean little: use --release",
            ),
            (
                cfg!(feature = "inspect"),
                "the inspect feature slows our structures down: time without it",
            ),
            (shrink.0 > 0, &shrunk),
        ];
        Self {
            format_version: FORMAT_VERSION,
            warnings: warnings
                .iter()
                .filter(|it| it.0)
                .map(|it| it.1.to_owned())
                .collect(),
            clock_overhead_ns: crate::measure::clock_overhead_ns(),
            workloads: Vec::new(),
        }
    }

    /// Prints the warnings to standard error.
    pub fn warn(&self) {
        for warning in &self.warnings {
            crate::tell("warning", warning);
        }
    }
}

/// All contestants on one input.
#[derive(Debug, Serialize)]
pub struct Table {
    /// The name of the workload.
    pub workload: String,
    /// What it measures.
    pub component: Component,
    /// What it does.
    pub about: String,
    /// The graph file's name, without its folder.
    pub graph: Option<String>,
    /// What times and counts are divided by.
    pub unit: &'static str,
    /// How many of them one run does.
    pub units: usize,
    /// How often each contestant was timed.
    pub rounds: usize,
    /// The digest of the answers, on which all agreed.
    pub checksum: String,
    /// The mean over pops of log2 of the pushes since the element's own, that one included.
    pub mean_log2_age: Option<f64>,
    /// The mean over pops of log2 of the elements in the heap.
    pub mean_log2_size: Option<f64>,
    /// The contestant that `ratio_to_baseline` refers to.
    pub baseline: &'static str,
    /// The fastest general-purpose peer among those that ran.
    pub best_peer: &'static str,
    /// One for each contestant.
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
    /// Its name.
    pub contestant: &'static str,
    /// Its crate or type.
    pub title: &'static str,
    /// Why it takes part.
    pub role: Role,
    /// Its time.
    pub ns_per_unit: Spread,
    /// Its time over the baseline's.
    pub ratio_to_baseline: Spread,
    /// Its time over the best peer's.
    pub ratio_to_best_peer: Spread,
    /// The median time to fill the structure before the clock starts.
    pub set_up_ms: Option<f64>,
    /// All comparisons inside the clock.
    pub comparisons_per_unit: Option<f64>,
    /// Those among them that pops made.
    pub pop_comparisons_per_unit: Option<f64>,
    /// The most memory that it and the driver's tables held at once.
    pub peak_bytes: Option<u64>,
    /// The time of its single operations.
    pub latency: Option<Latencies>,
}

/// A figure from the medians of all rounds, and its extremes in single rounds.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub struct Spread {
    /// The figure.
    pub median: f64,
    /// The least in one round.
    pub low: f64,
    /// The greatest in one round.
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
