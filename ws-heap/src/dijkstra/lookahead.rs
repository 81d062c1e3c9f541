//! Telling the graph and the tables early what a search will ask for.
//!
//! A scan meets a chain of cache misses: the row's start, the row, the marks of the arcs' ends, and
//! their seats. Vertices pass through one queue, and each link is fetched at its own place in it.
//!
//! While few vertices wait, they enter when they are first seen, and only their rows are fetched.
//! When very many wait, that would be gone from the cache by their turn. Then they enter when they
//! come to lead their page, which is about one round of the pages before they pop.

use fib_heap::AddressableHeap;

use super::frontier::Frontier;
use super::graph::Graph;
use super::label::{Candidate, Number};
use super::marks::Mark;
use super::numbering::Numbering;
use super::weight::Distance;

/// New vertices between a vertex's two hints: time enough for the first one's memory to arrive.
const DELAY: usize = 8;

/// Second hints in a row, for a graph that waits for the memory at each: enough to keep the memory
/// busy, and few enough that most come before their scan.
const BATCH: usize = 64;

const RING: usize = 2 * BATCH;

/// Only so many of a vertex's arcs are looked at. In a longer row the misses overlap anyway.
const ARCS: usize = 32;

pub(super) struct Lookahead {
    /// The vertex that came `count`-th stands at `count`.
    ring: [Number; RING],
    count: usize,
    /// The next to enter, whose seat is on its way.
    promoted: Option<Candidate>,
}

impl Lookahead {
    pub(super) fn new() -> Self {
        Self {
            ring: [Number::FIRST; RING],
            count: 0,
            promoted: None,
        }
    }

    #[inline]
    fn enter<G: Graph>(
        &mut self,
        graph: &G,
        numbering: &impl Numbering<Vertex = G::Vertex>,
        vertex: Number,
    ) {
        numbering.with_vertex(vertex, |vertex| graph.prefetch_start(vertex));
        self.ring[self.count % RING] = vertex;
        self.count = self.count.wrapping_add(1);
    }

    /// The vertex after which so many have entered.
    #[inline]
    fn before(&self, later: usize) -> Option<Number> {
        Some(self.ring[self.count.checked_sub(later + 1)? % RING])
    }

    /// Takes in a vertex that was just seen.
    #[inline(always)]
    pub(super) fn note_seen<G: Graph>(
        &mut self,
        graph: &G,
        numbering: &impl Numbering<Vertex = G::Vertex>,
        vertex: Number,
    ) {
        self.enter(graph, numbering, vertex);
        if !G::PREFETCH_READS {
            self.fetch_row(graph, numbering, DELAY);
        } else if self.count % BATCH == DELAY {
            self.fetch_batch(graph, numbering);
        }
    }

    #[inline(always)]
    fn fetch_row<G: Graph>(
        &self,
        graph: &G,
        numbering: &impl Numbering<Vertex = G::Vertex>,
        later: usize,
    ) {
        if let Some(vertex) = self.before(later) {
            numbering.with_vertex(vertex, |vertex| graph.prefetch(vertex));
        }
    }

    #[inline(never)]
    fn fetch_batch<G: Graph>(&self, graph: &G, numbering: &impl Numbering<Vertex = G::Vertex>) {
        for later in (DELAY..DELAY + BATCH).rev() {
            self.fetch_row(graph, numbering, later);
        }
    }

    /// Takes in the pages' latest winner. One scan lies between two links of its chain.
    #[inline(never)]
    pub(super) fn follow_winners<G: Graph, H>(
        &mut self,
        graph: &G,
        numbering: &impl Numbering<Vertex = G::Vertex>,
        frontier: &Frontier<G::Weight, H>,
    ) where
        H: AddressableHeap<Key = Distance<G::Weight>, Value = Candidate>,
    {
        let promoted = core::mem::replace(&mut self.promoted, frontier.promoted());
        let Some(vertex) = promoted.and_then(|it| frontier.vertex(it)) else {
            return;
        };
        self.enter(graph, numbering, vertex);
        numbering.with_vertex(vertex, |it| numbering.prefetch(it));
        self.fetch_row(graph, numbering, 1);
        let ends = |later| {
            let arcs = (self.before(later))
                .map(|it| numbering.with_vertex(it, |it| graph.stored_arcs(it)));
            (arcs.unwrap_or_default().iter().take(ARCS)).map(|(end, _)| end)
        };
        ends(2).for_each(|end| numbering.prefetch(end));
        for end in ends(3) {
            // A hint for any candidate is cheaper than a branch.
            frontier.prefetch(
                match numbering.in_array(end).map(|(_, it)| Mark::unpack(it)) {
                    Some(Mark::Open(candidate)) => candidate,
                    _ => Candidate(0),
                },
            );
        }
    }

    pub(super) fn clear(&mut self) {
        (self.count, self.promoted) = (0, None);
    }
}
