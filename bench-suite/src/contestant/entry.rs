//! What a contestant is, once the generic drivers have been compiled for it and its type is erased.

use serde::Serialize;

use super::routines::Routine;
use crate::graph::{Csr, Vertex};
use crate::measure::{Meter, Pass, Probed};
use crate::queue::NewQueue;
use crate::workload::{
    AnyCsr, Checksum, Churn, Component, Driver, Input, Keys, ManyHeaps, Move, Overflow, Routes,
    Searches, Settled, Sort, Timeouts, Unions, Updates, Weight, Work,
};

/// Why a contestant takes part.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub enum Role {
    /// The peer that every ratio refers to.
    Baseline,
    /// Another general-purpose peer.
    Peer,
    /// A heap for integer keys only, without handles. It never counts as the best peer.
    IntegerOnly,
    /// Timers in whole ticks, kept in no order. It never counts as the best peer.
    TimerWheel,
    /// A structure of this workspace.
    Ours,
}

impl Role {
    /// Whether it can be the best peer.
    pub fn is_peer(self) -> bool {
        matches!(self, Self::Baseline | Self::Peer)
    }
}

/// A structure or routine that runs the workloads of one component.
#[derive(Debug)]
pub struct Contestant {
    /// What `--heap` and the tables call it; unique within its component.
    pub name: &'static str,
    /// The crate or type, which `--heap` accepts too.
    pub title: &'static str,
    /// How it is used, in one line.
    pub about: &'static str,
    /// Why it takes part.
    pub role: Role,
    pub(super) entry: Entry,
    /// The only workloads that it enters, if it is kept from some that it could run.
    pub(super) only: Option<&'static [&'static str]>,
}

type Run<I> = fn(&I, Pass<'_>, &mut Meter) -> Checksum;

/// One contestant on one input.
pub type Runner<'a> = Box<dyn Fn(Pass<'_>, &mut Meter) -> Checksum + 'a>;

/// The drivers of one component, compiled for one contestant.
#[derive(Clone, Copy, Debug)]
pub(super) enum Entry {
    Heap(Heap),
    Jobs(fn(Keys, &Work) -> Option<Runner<'_>>),
    Handles(fn(&Timeouts, Move, &mut Meter) -> Checksum),
    Keyed(Run<Timeouts>),
    Dijkstra(Routine),
    /// For compressed rows, and for lists.
    Search(Routine, Routine),
    /// For cells as vertices, and for indices.
    Route(Run<Routes>, Run<Routes>),
    DropIn(Run<Routes>),
    Sets(Run<Unions>),
    Index(Run<Updates>),
}

impl Contestant {
    /// The component whose workloads it runs.
    pub fn component(&self) -> Component {
        match self.entry {
            Entry::Heap(_) => Component::Heap,
            Entry::Jobs(_) => Component::Jobs,
            Entry::Handles(_) => Component::Handles,
            Entry::Keyed(_) => Component::Keyed,
            Entry::Dijkstra(_) => Component::Dijkstra,
            Entry::Search(..) => Component::Search,
            Entry::Route(..) => Component::Route,
            Entry::DropIn(_) => Component::DropIn,
            Entry::Sets(_) => Component::UnionFind,
            Entry::Index(_) => Component::Index,
        }
    }

    /// Whether `name` is its name or title, case and punctuation aside.
    pub fn answers_to(&self, name: &str) -> bool {
        let bare = |name: &str| name.to_lowercase().replace(['-', '_', ' '], "");
        [self.name, self.title].map(bare).contains(&bare(name))
    }

    /// Whether `--heap name` asks for it: by its own name, or as one of the `peers`.
    pub fn is_chosen_by(&self, name: &str) -> bool {
        self.answers_to(name) || self.role.is_peer() && name.eq_ignore_ascii_case("peers")
    }

    /// Whether it enters the workload of that name, provided that it can take the input.
    pub(crate) fn enters(&self, workload: &str) -> bool {
        self.only.is_none_or(|only| only.contains(&workload))
    }

    /// The same heap, which runs the spanning tree as `H`.
    pub(super) const fn melding<H: ManyHeaps>(mut self) -> Self {
        let Entry::Heap(heap) = &mut self.entry else {
            panic!("only heaps meld");
        };
        heap.spanning = Some(|graph, _, meter| graph.span::<H>(meter));
        self
    }

    /// Its way to run `input` once, unless it cannot take that kind of input.
    pub fn runner<'a>(&self, input: &'a Input) -> Option<Runner<'a>> {
        fn bind<I>(run: Run<I>, input: &I) -> Runner<'_> {
            Box::new(move |pass, meter| run(input, pass, meter))
        }
        Some(match (self.entry, input) {
            (Entry::Heap(heap), Input::Searches(it)) if it.is_spanning => bind(heap.spanning?, it),
            (Entry::Heap(heap), Input::Searches(it)) => bind(heap.searches, it),
            (Entry::Heap(heap), Input::Sort(it)) => bind(heap.sort, it),
            (Entry::Heap(heap), Input::Churn(it)) => bind(heap.churn, it),
            (Entry::Heap(heap), Input::Strings(it)) => bind(heap.strings?, it),
            (Entry::Heap(heap), Input::Floats(it)) => bind(heap.floats?, it),
            (Entry::Heap(heap), Input::Pairs(it)) => bind(heap.pairs?, it),
            (Entry::Jobs(runner), Input::Job(keys, work)) => runner(*keys, work)?,
            (Entry::Handles(run), Input::Job(_, Work::Timers(it, how))) => {
                Box::new(move |_, meter| run(it, *how, meter))
            }
            (Entry::Keyed(run), Input::Timeouts(it)) => bind(run, it),
            (Entry::Dijkstra(routine), Input::Routines(it))
            | (Entry::Search(routine, _), Input::Rows(it))
            | (Entry::Search(_, routine), Input::Lists(it)) => {
                Box::new(move |_, meter| routine.run(it, meter))
            }
            (Entry::Route(run, _), Input::Cells(it))
            | (Entry::Route(_, run), Input::Indices(it))
            | (Entry::DropIn(run), Input::Nodes(it)) => bind(run, it),
            (Entry::Sets(run), Input::Unions(it)) => bind(run, it),
            (Entry::Index(run), Input::Updates(it)) => bind(run, it),
            _ => return None,
        })
    }
}

/// The heap drivers, compiled for one heap and each type of key that it runs with.
#[derive(Clone, Copy, Debug)]
pub struct Heap {
    pub(super) searches: Run<Searches>,
    pub(super) spanning: Option<Run<Searches>>,
    pub(super) sort: Run<Sort>,
    pub(super) churn: Run<Churn>,
    pub(super) strings: Option<Run<Churn>>,
    pub(super) floats: Option<Run<Churn>>,
    pub(super) pairs: Option<Run<Churn>>,
    pub(super) search: fn(AnyCsr<'_>, Vertex) -> Settled,
}

impl Heap {
    /// A heap for `u64` keys alone. The type parameters are those of [`run`].
    pub(super) const fn of_numbers<Plain: NewQueue, Counting: NewQueue>() -> Self {
        Self {
            searches: run::<_, Plain, Counting>,
            spanning: None,
            sort: run::<_, Plain, Counting>,
            churn: run::<_, Plain, Counting>,
            strings: None,
            floats: None,
            pairs: None,
            search: |graph, source| graph.search(source, Plain::new),
        }
    }

    /// Runs Dijkstra's algorithm on this heap: every vertex that `source` reaches, in the order in
    /// which they settle, with its distance. No weight may be negative or NaN. Fails if a distance
    /// does not fit `W`, and panics if `source` is not a vertex of `graph`.
    pub fn settle<W: Weight>(
        &self,
        graph: &Csr<W>,
        source: Vertex,
    ) -> Result<Vec<(Vertex, W)>, Overflow> {
        (self.search)(W::erase(graph), source).into_distances(graph)
    }
}

/// A way to run `input` on a `Q`, on which nothing is counted or watched.
pub(super) fn on<Q: NewQueue>(input: &impl Driver) -> Runner<'_> {
    Box::new(|_, meter| input.drive(Q::new, meter))
}

/// `Counting` is `Plain` with keys that count, or `Plain` itself if nothing is to be counted.
pub(super) fn run<I: Driver, Plain: NewQueue, Counting: NewQueue>(
    input: &I,
    pass: Pass<'_>,
    meter: &mut Meter,
) -> Checksum {
    match pass {
        Pass::Time => input.drive(Plain::new, meter),
        Pass::Watch(probe) => input.drive(Probed::<Plain>::maker(probe), meter),
        Pass::Count(probe) => input.drive(Probed::<Counting>::maker(probe), meter),
    }
}
