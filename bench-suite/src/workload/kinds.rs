//! What a workload is, and the kinds of input.

use std::rc::Rc;

use serde::Serialize;

use super::churn::Churn;
use super::driver::Shrink;
use super::index::Updates;
use super::job::{Job, Keys, Work};
use super::routes::Routes;
use super::search::Searches;
use super::sets::Unions;
use super::sort::Sort;
use super::timers::Timeouts;

/// What a workload measures, and so who can take part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Component {
    Heap,
    Jobs,
    Handles,
    Keyed,
    Dijkstra,
    Search,
    Route,
    DropIn,
    UnionFind,
    Index,
}

impl Component {
    /// All of them, in the order of the tables.
    pub const ALL: [Self; 10] = {
        use Component::*;
        [
            Heap, Jobs, Handles, Keyed, Dijkstra, Search, Route, DropIn, UnionFind, Index,
        ]
    };

    /// Its name on the command line, and its heading in the report.
    pub fn names(self) -> (&'static str, &'static str) {
        match self {
            Self::Heap => ("heap", "Heaps"),
            Self::Jobs => ("jobs", "Everyday jobs"),
            Self::Handles => ("handles", "Timers with handles"),
            Self::Keyed => ("keyed", "Keyed heaps"),
            Self::Dijkstra => ("dijkstra", "Dijkstra routines"),
            Self::Search => ("search", "Layouts and weights"),
            Self::Route => ("route", "Routes to a goal"),
            Self::DropIn => ("drop-in", "Drop-ins for petgraph"),
            Self::UnionFind => ("union-find", "Union-find"),
            Self::Index => ("index", "Index"),
        }
    }

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        self.names().0
    }
}

/// Everything that a run needs, drawn before any clock starts.
#[derive(Debug)]
pub enum Input {
    /// For heaps, under the suite's own Dijkstra.
    Searches(Rc<Searches>),
    /// For heaps that are filled and emptied.
    Sort(Sort),
    /// For heaps with `u64` keys.
    Churn(Churn),
    /// For heaps with `String` keys.
    Strings(Churn),
    /// For heaps with float keys.
    Floats(Churn),
    /// For heaps with pairs as keys.
    Pairs(Churn),
    /// For the heaps of the everyday jobs, and for timers with handles.
    Job(Keys, Work),
    /// For keyed heaps.
    Timeouts(Timeouts),
    /// For each library's routine, on the graph type that it prefers.
    Routines(Rc<Searches>),
    /// For searches of compressed rows.
    Rows(Rc<Searches>),
    /// For searches of a `Vec<Vec<_>>`.
    Lists(Rc<Searches>),
    /// For searches to a goal whose vertices are `(x, y)` pairs.
    Cells(Routes),
    /// For searches to a goal whose vertices are indices.
    Indices(Routes),
    /// For searches to a goal on petgraph's `DiGraph`.
    Nodes(Routes),
    /// For union-finds.
    Unions(Unions),
    /// For indexes.
    Updates(Updates),
}

impl Input {
    /// What times and counts are divided by: how many of which unit one run does.
    pub fn work(&self) -> (usize, &'static str) {
        match self {
            Self::Searches(it) | Self::Routines(it) | Self::Rows(it) | Self::Lists(it) => {
                (it.survey.settled, "vertex")
            }
            Self::Churn(it) | Self::Strings(it) | Self::Floats(it) | Self::Pairs(it) => {
                (it.steps.len(), "pop")
            }
            Self::Sort(it) => it.units(),
            Self::Job(_, it) => it.units(),
            Self::Timeouts(it) => (it.moved.len(), "move"),
            Self::Cells(it) | Self::Indices(it) | Self::Nodes(it) => (it.trip_count(), "route"),
            Self::Unions(it) => (it.steps.len(), "step"),
            Self::Updates(it) => (it.updates.len(), "update"),
        }
    }
}

/// Where a workload's input comes from.
#[derive(Clone, Copy, Debug)]
pub enum Source {
    /// A seeded generator.
    Generated(fn(Shrink) -> Input),
    /// A row of the table of jobs.
    Job(Job),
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
