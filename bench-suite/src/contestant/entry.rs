//! Erases a contestant's type, once the generic drivers have been compiled for it.

use super::heaps::Std;
use super::{DisjointSets, MinIndex, NewQueue};
use crate::graph::{Csr, Vertex};
use crate::measure::{Meter, Pass, Probed};
use crate::workload::{
    AnyCsr, Checksum, Churn, Driver, Numbers, Overflow, Searches, Settled, Unions, Updates, Weight,
};

type Run<I> = fn(&I, Pass<'_>, &mut Meter) -> Checksum;

/// The drivers, compiled for one contestant.
#[derive(Clone, Copy, Debug)]
pub(super) enum Entry {
    Heap(Heap),
    Routine(fn(&Searches, &mut Meter) -> Checksum),
    Sets(fn(&Unions, &mut Meter) -> Checksum),
    Index(Run<Updates>),
}

impl Entry {
    pub(super) const fn sets<S: DisjointSets>() -> Self {
        Self::Sets(Unions::drive::<S>)
    }

    /// `Plain` and `Counting` are one index over two types of value.
    pub(super) const fn index<Plain: MinIndex, Counting: MinIndex>() -> Self {
        Self::Index(|updates, pass, meter| match pass {
            Pass::Count(_) => updates.drive::<Counting>(meter),
            Pass::Time | Pass::Watch(_) => updates.drive::<Plain>(meter),
        })
    }
}

/// The heap drivers, compiled for one heap.
#[derive(Clone, Copy, Debug)]
pub struct Heap {
    pub(super) numbers: Run<Numbers>,
    /// Only a heap that works by comparisons can take strings, or have its comparisons counted.
    pub(super) strings: Option<Run<Churn>>,
    search: fn(AnyCsr<'_>, Vertex) -> Settled,
}

impl Heap {
    /// The standard library's heap, for reference answers.
    pub const BASELINE: Self = Self::integer_only::<Std<u64>>();

    /// The four type parameters are one heap over four types of key.
    pub(super) const fn comparing<
        N: NewQueue,
        CountingN: NewQueue,
        S: NewQueue,
        CountingS: NewQueue,
    >() -> Self {
        Self {
            numbers: run::<_, N, CountingN>,
            strings: Some(run::<_, S, CountingS>),
            search: |graph, source| graph.search(source, N::new),
        }
    }

    pub(super) const fn integer_only<N: NewQueue>() -> Self {
        Self {
            numbers: run::<_, N, N>,
            strings: None,
            search: |graph, source| graph.search(source, N::new),
        }
    }

    /// Runs Dijkstra's algorithm on this heap: every vertex that `source` reaches, in the order in
    /// which they settle, with its distance. No weight may be negative or NaN.
    ///
    /// # Errors
    ///
    /// If the distance of such a vertex does not fit `W`.
    ///
    /// # Panics
    ///
    /// If `source` is not a vertex of `graph`.
    pub fn settle<W: Weight>(
        &self,
        graph: &Csr<W>,
        source: Vertex,
    ) -> Result<Vec<(Vertex, W)>, Overflow> {
        (self.search)(W::erase(graph), source).into_distances(graph)
    }
}

fn run<I: Driver, Plain: NewQueue, Counting: NewQueue>(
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
