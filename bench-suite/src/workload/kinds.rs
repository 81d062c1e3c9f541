//! What a workload is, and the kinds of input.

use std::rc::Rc;

use serde::Serialize;

use super::checksum::Checksum;
use super::churn::{Churn, Timeouts};
use super::driver::Driver;
use super::index::Updates;
use super::search::Searches;
use super::sets::Unions;
use super::sort::Sort;
use crate::measure::Meter;
use crate::queue::Queue;

/// What a workload measures, and so who can take part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Component {
    /// Heaps, all under the suite's own drivers.
    Heap,
    /// Heaps that find an element by its item.
    Keyed,
    /// Libraries' own shortest-path routines.
    Dijkstra,
    /// Our search and the textbook loop, on each layout and type of weight.
    Search,
    /// Disjoint sets.
    UnionFind,
    /// The minimum of values at fixed positions.
    Index,
}

impl Component {
    /// All of them, in the order of the tables.
    pub const ALL: [Self; 6] = [
        Self::Heap,
        Self::Keyed,
        Self::Dijkstra,
        Self::Search,
        Self::UnionFind,
        Self::Index,
    ];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Heap => "heap",
            Self::Keyed => "keyed",
            Self::Dijkstra => "dijkstra",
            Self::Search => "search",
            Self::UnionFind => "union-find",
            Self::Index => "index",
        }
    }
}

/// An input for heaps with `u64` keys.
#[derive(Debug)]
pub enum Numbers {
    /// Dijkstra's algorithm.
    Searches(Rc<Searches>),
    /// Timers or hold.
    Churn(Churn),
    /// Heapsort.
    Sort(Sort),
}

impl Driver for Numbers {
    fn drive<Q: Queue>(&self, new: impl Fn(usize) -> Q + Copy, meter: &mut Meter) -> Checksum {
        match self {
            Self::Searches(it) => it.drive(new, meter),
            Self::Churn(it) => it.drive(new, meter),
            Self::Sort(it) => it.drive(new, meter),
        }
    }
}

/// Everything that a run needs, drawn before any clock starts.
#[derive(Debug)]
pub enum Input {
    /// For heaps with `u64` keys.
    Numbers(Numbers),
    /// For heaps with `String` keys.
    Strings(Churn),
    /// For heaps with float keys.
    Floats(Churn),
    /// For heaps with pairs as keys.
    Pairs(Churn),
    /// For keyed heaps.
    Timeouts(Timeouts),
    /// For each library's routine, on the graph type that it prefers.
    Routines(Rc<Searches>),
    /// For searches of compressed rows.
    Rows(Rc<Searches>),
    /// For searches of a `Vec<Vec<_>>`.
    Lists(Rc<Searches>),
    /// For union-finds.
    Unions(Unions),
    /// For indexes.
    Updates(Updates),
}

impl Input {
    /// What times and counts are divided by: how many of which unit one run does.
    pub fn work(&self) -> (usize, &'static str) {
        match self {
            Self::Numbers(Numbers::Searches(it))
            | Self::Routines(it)
            | Self::Rows(it)
            | Self::Lists(it) => (it.settled(), "vertex"),
            Self::Numbers(Numbers::Churn(it))
            | Self::Strings(it)
            | Self::Floats(it)
            | Self::Pairs(it) => (it.steps.len(), "pop"),
            Self::Numbers(Numbers::Sort(it)) => (it.keys.len(), it.only.map_or("pop", |_| "key")),
            Self::Timeouts(it) => (it.moved.len(), "move"),
            Self::Unions(it) => (it.steps.len(), "step"),
            Self::Updates(it) => (it.updates.len(), "update"),
        }
    }
}

/// Divides the sizes of the built-in workloads by 2 to this power, for a quick check.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shrink(pub u8);

impl Shrink {
    /// What is left of `size`.
    pub fn of(self, size: usize) -> usize {
        (size >> self.0).max(2)
    }

    /// What is left of the side of a square.
    pub(super) fn side(self, side: usize) -> usize {
        self.of(side * side).isqrt().max(2)
    }
}

/// Where a workload's input comes from.
#[derive(Clone, Copy, Debug)]
pub enum Source {
    /// A seeded generator.
    Generated(fn(Shrink) -> Input),
    /// Each graph file that the user names.
    File(fn(Rc<Searches>) -> Input),
}

/// A named input, and who runs it.
#[derive(Debug)]
pub struct Workload {
    /// What `--workload` calls it. A part before a hyphen names its family.
    pub name: &'static str,
    /// What it measures.
    pub component: Component,
    /// What it does, in one line.
    pub about: &'static str,
    /// Where its input comes from.
    pub source: Source,
}

impl Workload {
    pub(super) fn answers_to(&self, name: &str) -> bool {
        let rest = self.name.strip_prefix(name);
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
            || [self.component.name(), "all"].contains(&name)
    }

    /// Whether it needs a graph file.
    pub fn needs_file(&self) -> bool {
        matches!(self.source, Source::File(_))
    }
}
