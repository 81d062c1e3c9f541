//! The workloads: seeded inputs, and one generic driver for each kind of input.

mod case;
mod checksum;
mod churn;
pub mod graphs;
mod index;
mod key;
mod list;
mod search;
mod sets;
mod sort;

use std::rc::Rc;

use anyhow::bail;
use rand::SeedableRng;
use serde::Serialize;

use crate::contestant::Queue;
use crate::measure::Meter;
pub use case::{Case, GraphFile};
pub use checksum::Checksum;
pub use churn::Churn;
pub use index::{Fall, Updates};
pub use key::Key;
pub use list::{WORKLOADS, search};
pub use search::{AnyCsr, Overflow, Searches, Settled, Weight};
pub use sets::Unions;
pub use sort::Sort;

/// The same numbers on every run and every machine.
pub(crate) fn rng() -> rand_pcg::Pcg64 {
    rand_pcg::Pcg64::seed_from_u64(0x5eed)
}

/// What a workload measures, and so who can take part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Component {
    /// Heaps, all under the suite's own drivers.
    Heap,
    /// Libraries' own shortest-path routines.
    Dijkstra,
    /// Disjoint sets.
    UnionFind,
    /// The minimum of values at fixed positions.
    Index,
}

impl Component {
    /// All of them, in the order of the tables.
    pub const ALL: [Self; 4] = [Self::Heap, Self::Dijkstra, Self::UnionFind, Self::Index];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Heap => "heap",
            Self::Dijkstra => "dijkstra",
            Self::UnionFind => "union-find",
            Self::Index => "index",
        }
    }
}

/// An input for heaps, with the one loop that runs every heap on it.
pub trait Driver {
    /// Runs once on heaps that `new` makes, given the number of items.
    fn drive<Q: Queue>(&self, new: impl Fn(usize) -> Q + Copy, meter: &mut Meter) -> Checksum;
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
    /// For whole shortest-path routines.
    Routines(Rc<Searches>),
    /// For union-finds.
    Unions(Unions),
    /// For indexes.
    Updates(Updates),
}

impl Input {
    /// What times and counts are divided by: how many of which unit one run does.
    pub fn work(&self) -> (usize, &'static str) {
        match self {
            Self::Numbers(Numbers::Searches(it)) | Self::Routines(it) => (it.settled(), "vertex"),
            Self::Numbers(Numbers::Churn(it)) | Self::Strings(it) => (it.pops(), "pop"),
            Self::Numbers(Numbers::Sort(it)) => (it.pops(), "pop"),
            Self::Unions(it) => (it.steps(), "step"),
            Self::Updates(it) => (it.updates(), "update"),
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
    fn side(self, side: usize) -> usize {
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

/// One entry of [`WORKLOADS`].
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
    fn answers_to(&self, name: &str) -> bool {
        let rest = self.name.strip_prefix(name);
        rest.is_some_and(|rest| rest.is_empty() || rest.starts_with('-'))
            || [self.component.name(), "all"].contains(&name)
    }

    /// Whether it needs a graph file.
    pub fn needs_file(&self) -> bool {
        matches!(self.source, Source::File(_))
    }
}

/// The workloads that `names` select, each once, in the order named. A name is that of a workload,
/// a family or a component, or `all`. Only a workload's own name selects one that needs a graph
/// file when there is none.
///
/// # Errors
///
/// If a name selects nothing, or names a workload that lacks its file.
pub fn select(
    names: &[impl AsRef<str>],
    have_file: bool,
) -> anyhow::Result<Vec<&'static Workload>> {
    let mut selected: Vec<&Workload> = Vec::new();
    for name in names.iter().map(AsRef::as_ref) {
        let lowered = name.to_lowercase();
        let named = WORKLOADS.iter().filter(|it| it.answers_to(&lowered));
        let (ready, lacking): (Vec<_>, Vec<_>) =
            named.partition(|it| have_file || !it.needs_file());
        if ready.is_empty() && !lacking.is_empty() {
            bail!("workload {name:?} needs a graph: give one with --graph FILE");
        }
        if ready.is_empty() {
            let known: Vec<_> = WORKLOADS.iter().map(|it| it.name).collect();
            bail!(
                "unknown workload {name:?}: choose from {}, all",
                known.join(", ")
            );
        }
        for workload in ready {
            if selected.iter().all(|it| it.name != workload.name) {
                selected.push(workload);
            }
        }
    }
    Ok(selected)
}
