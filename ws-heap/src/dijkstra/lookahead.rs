//! Telling the graph and the tables early what a search will ask for.
//!
//! A scan meets a chain of cache misses: the row's start, the row, the marks of the arcs' ends, and
//! their seats. Vertices pass through one queue, and each link is fetched at its own place in it.
//!
//! While few vertices wait, they enter when they are first seen, and only their rows are fetched.
//! When many wait, that would be gone from the cache by their turn. Then they enter when the heap
//! foresees it.

use super::graph::Graph;
use super::label::{Candidate, Number};
use super::marks::Mark;
use super::numbering::Numbering;
use super::queue::{Core, Queue};
use crate::{pages::Seat, prefetch::prefetch_row};

/// New vertices between a vertex's two hints: time enough for the first one's memory to arrive.
const DELAY: usize = 8;
/// Second hints in a row, for a graph that waits for the memory at each: enough to keep the memory
/// busy, and few enough that most come before their scan.
const BATCH: usize = 64;
const RING: usize = 2 * BATCH;
/// Only so many of a vertex's arcs are looked at. In a longer row the misses overlap anyway.
const ARCS: usize = 32;
/// The rows of this many waiting vertices stay in the cache, and so do the marks and seats of that many.
const CACHED_ROWS: usize = 1 << 12;
const CACHED_SEATS: usize = 1 << 14;

pub(super) struct Lookahead {
    /// The vertex that came `count`-th stands at `count`.
    ring: [Number; RING],
    count: usize,
    /// The next to enter, whose seat is on its way.
    foreseen: Option<Seat>,
}

impl Lookahead {
    pub(super) const NEW: Self = Self {
        ring: [Number::at(0); RING],
        count: 0,
        foreseen: None,
    };

    pub(super) fn clear(&mut self) {
        (self.count, self.foreseen) = (0, None);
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

    /// Shows `f` the vertex after which so many have entered.
    #[inline(always)]
    fn at<N: Numbering, R>(&self, all: &N, later: usize, f: impl Fn(&N::Vertex) -> R) -> Option<R> {
        Some(all.with_vertex(self.ring[self.count.checked_sub(later + 1)? % RING], f))
    }

    /// Takes in a vertex that was just seen.
    #[inline(always)]
    pub(super) fn note<G: Graph>(
        &mut self,
        graph: &G,
        numbering: &impl Numbering<Vertex = G::Vertex>,
        new: Number,
    ) {
        self.enter(graph, numbering, new);
        if !G::PREFETCH_READS {
            self.at(numbering, DELAY, |it| graph.prefetch(it));
        } else if self.count % BATCH == DELAY {
            self.fetch_batch(graph, numbering);
        }
    }

    #[inline(never)]
    fn fetch_batch<G: Graph>(&self, graph: &G, numbering: &impl Numbering<Vertex = G::Vertex>) {
        for later in (DELAY..DELAY + BATCH).rev() {
            self.at(numbering, later, |it| graph.prefetch(it));
        }
    }

    /// Takes in the vertex that the heap foresees. False if too few wait for that.
    #[inline(always)]
    pub(super) fn foresee<G: Graph>(
        &mut self,
        graph: &G,
        numbering: &impl Numbering<Vertex = G::Vertex>,
        queue: &mut impl Queue<G::Weight>,
        scanned: &G::Vertex,
    ) -> bool {
        let Some(Core { pages, popped }) = queue.as_core() else {
            return false;
        };
        // An earlier hint has left the next row in the outer caches at best. With no rows to fetch,
        // the pop's replay had better wait, and overlap with this scan's misses.
        if !graph.stored_arcs(scanned).is_empty()
            && let Some(&(_, (next, _))) = pages.likely_next()
        {
            numbering.with_vertex(next, |it| prefetch_row(graph.stored_arcs(it)));
        }
        // Hints that wait for the memory do better in batches.
        if pages.len() <= [CACHED_ROWS, CACHED_SEATS][usize::from(G::PREFETCH_READS)] {
            return false;
        }
        // The very last pop may not have been replayed.
        let foreseen = core::mem::replace(&mut self.foreseen, pages.likely_successor(popped[0]));
        let Some(&(_, (vertex, _))) = foreseen.and_then(|it| pages.get(it)) else {
            return true;
        };
        self.enter(graph, numbering, vertex);
        self.at(numbering, 1, |it| graph.prefetch(it));
        let marks = numbering.dense_marks().inspect(|it| it.prefetch(vertex));
        if let Some(marks) = marks.filter(|_| pages.len() > CACHED_SEATS) {
            let arcs = |later| self.at(numbering, later, |it| graph.stored_arcs(it));
            let arcs = |later| arcs(later).unwrap_or_default().iter().take(ARCS);
            let ends = |later| arcs(later).filter_map(|(end, _)| numbering.find(end));
            ends(2).for_each(|end| marks.prefetch(end));
            for end in ends(3) {
                // A hint for any seat is cheaper than a branch.
                pages.prefetch(match numbering.mark(end) {
                    Mark::Open(Candidate(seat)) => Seat(seat),
                    _ => Seat(0),
                });
            }
        }
        true
    }
}
