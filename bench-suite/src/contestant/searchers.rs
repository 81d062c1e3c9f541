//! Dijkstra's algorithm on a tree, with distances that count their comparisons.

use std::cmp::Ordering;
use std::collections::binary_heap::{BinaryHeap, PeekMut};

use ws_heap::dijkstra::{Candidate, Distance, Search, Weight, from_index_fn};
use ws_heap::{AddressableHeap, PointerHeap, WsHeap};

use super::heaps::Least;
use crate::graph::{Csr, Vertex};
use crate::measure::{Counted, comparisons};
use crate::workload::Tree;

impl Weight for Counted<u64> {
    fn zero() -> Self {
        Self(0)
    }

    fn checked_add(&self, other: &Self) -> Option<Self> {
        self.0.checked_add(other.0).map(Self)
    }

    fn compare(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }

    fn is_negative(&self) -> bool {
        false
    }
}

/// The heap under the search, and how it is used.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Searcher {
    /// std's heap, by `pop` and `push`.
    PopPush,
    /// std's heap, where a vertex's first child takes its place through `peek_mut`.
    PeekMut,
    Pointer,
    Ws,
    /// `WsHeap` with so small a B that the ladder does the work.
    SmallB,
}

impl Searcher {
    /// All of them, in the order of the tables.
    pub const ALL: [Self; 5] = {
        use Searcher::*;
        [PopPush, PeekMut, Pointer, Ws, SmallB]
    };

    /// What a table or plot calls it.
    pub fn title(self) -> &'static str {
        match self {
            Self::PopPush => "BinaryHeap, pop and push",
            Self::PeekMut => "BinaryHeap, peek_mut",
            Self::Pointer => "PointerHeap",
            Self::Ws => "WsHeap",
            Self::SmallB => "WsHeap with B = 2",
        }
    }

    /// Searches the whole tree. Panics unless every vertex settles, nearest first.
    pub fn search(self, Tree { graph, .. }: &Tree) {
        let distances = match self {
            Self::PopPush => by_pop_and_push(graph),
            Self::PeekMut => by_peek_mut(graph),
            Self::Pointer => on_ours::<PointerHeap<_, _>>(graph),
            Self::Ws => on_ours::<WsHeap<_, _>>(graph),
            Self::SmallB => on_ours::<WsHeap<_, _, 2>>(graph),
        };
        assert_eq!(distances.len(), graph.vertex_count(), "{self:?}");
        assert!(distances.is_sorted(), "{self:?}");
    }

    /// The comparisons of a search, over the tree's lower bound.
    pub fn ratio(self, tree: &Tree) -> f64 {
        let before = comparisons();
        self.search(tree);
        (comparisons() - before) as f64 / tree.lower_bound()
    }
}

fn on_ours<H>(csr: &Csr<u64>) -> Vec<u64>
where
    H: AddressableHeap<Key = Distance<Counted<u64>>, Value = Candidate>,
{
    let graph = from_index_fn(csr.vertex_count(), |tail: u32| {
        csr.arcs(Vertex(tail))
            .map(|(head, weight)| (head.0, Counted(weight)))
    });
    let mut search = Search::with_heap(H::default());
    let settled = search.query(graph, [0]).map_while(Result::ok);
    settled.map(|(_, distance)| distance.0).collect()
}

type Entry = Least<Counted<u64>>;

/// In a tree no vertex is reached twice, so no entry is ever stale.
fn children(csr: &Csr<u64>, tail: u32, distance: u64) -> impl Iterator<Item = Entry> {
    csr.arcs(Vertex(tail))
        .map(move |(head, weight)| Least(Counted(distance + weight), head.0))
}

fn by_pop_and_push(csr: &Csr<u64>) -> Vec<u64> {
    let (mut heap, mut distances) = (BinaryHeap::from([Least(Counted(0), 0)]), Vec::new());
    while let Some(Least(Counted(distance), tail)) = heap.pop() {
        distances.push(distance);
        heap.extend(children(csr, tail, distance));
    }
    distances
}

fn by_peek_mut(csr: &Csr<u64>) -> Vec<u64> {
    let (mut heap, mut distances) = (BinaryHeap::from([Least(Counted(0), 0)]), Vec::new());
    while let Some(&Least(Counted(distance), tail)) = heap.peek() {
        distances.push(distance);
        let mut children = children(csr, tail, distance);
        if let Some(mut top) = heap.peek_mut() {
            match children.next() {
                Some(child) => *top = child,
                None => _ = PeekMut::pop(top),
            }
        }
        heap.extend(children);
    }
    distances
}
