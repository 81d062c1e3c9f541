//! Prefetching: starting to load the memory that a scan will need, some time before that scan.
//!
//! A vertex's *row* is the list of the arcs out of it. In a large graph a scan suffers a chain of
//! cache misses, each of which gives the address of the next: where the row starts, the row itself,
//! the marks of the arcs' ends, and the *seats* in which the heap keeps those ends' labels. To
//! overlap the misses of several scans, vertices pass through a short pipeline. Each stage
//! prefetches one link of the chain, using what the stage before it has loaded.
//!
//! A vertex enters the pipeline in one of two ways:
//!
//! - While few vertices are open, it enters when it is first seen, and only its row is prefetched.
//!   This is [`Lookahead::note`], which A* always uses.
//! - When many are open, a row that was loaded so early would have left the cache before its scan.
//!   A vertex then enters when the heap predicts that it will pop soon. This is
//!   [`Lookahead::foresee`].

use super::graph::Graph;
use super::label::{Candidate, Number};
use super::marks::Mark;
use super::numbering::Numbering;
use super::queue::{Core, Queue};
use crate::{pages::Seat, prefetch::prefetch_row};

/// In `note`, this many vertices enter between a vertex's `prefetch_start` and its `prefetch`. That
/// is time enough for the memory of the first hint to arrive.
const DELAY: usize = 8;
/// A graph whose `prefetch` reads memory gets this many of those calls together, so that their
/// misses overlap. That is enough to keep the memory busy, and few enough that most hints still
/// come before their scan.
const BATCH: usize = 64;
/// The pipeline's length: a power of two that holds a batch and the delay.
const RING: usize = 2 * BATCH;
/// The ends of at most this many arcs of a row are prefetched. In a longer row, the scan's own
/// misses overlap anyway.
const ARCS: usize = 32;
/// With up to this many open vertices, their rows stay in the cache until they are scanned.
const CACHED_ROWS: usize = 1 << 12;
/// With up to this many open vertices, their marks and seats stay in the cache.
const CACHED_SEATS: usize = 1 << 14;

pub(super) struct Lookahead {
    /// The vertices that entered last. The next one will be stored at `count % RING`.
    ring: [Number; RING],
    /// How many vertices have entered.
    count: usize,
    /// The seat of the vertex that enters next. It is read only at the next scan, which gives it
    /// time to reach the cache.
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

    /// Puts a vertex into the pipeline, and gives the graph the first hint for it.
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

    /// Calls `f` with the vertex after which `later` others have entered, if there is one.
    #[inline(always)]
    fn at<N: Numbering, R>(&self, all: &N, later: usize, f: impl Fn(&N::Vertex) -> R) -> Option<R> {
        Some(all.with_vertex(self.ring[self.count.checked_sub(later + 1)? % RING], f))
    }

    /// Enters a vertex that has just been seen for the first time, and prefetches the rows of
    /// earlier ones.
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

    /// Enters the vertex that the heap predicts, and moves the others on by one stage. It is called
    /// before each scan. It returns false if the heap cannot predict or too few vertices are open,
    /// and the scan must then `note` the vertices that it finds.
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
        // The row of the next vertex may have dropped out of the fastest cache since its hint, so
        // we prefetch it again. To name that vertex, the heap must repair its tree after the last
        // pop now. If the graph has no stored rows there is nothing to gain, and the repair is
        // better left until it can overlap with this scan's cache misses.
        if !graph.stored_arcs(scanned).is_empty()
            && let Some(&(_, (next, _))) = pages.likely_next()
        {
            numbering.with_vertex(next, |it| prefetch_row(graph.stored_arcs(it)));
        }
        // A graph whose `prefetch` reads memory gains from the batches of `note`, so it stays with
        // those up to a larger heap.
        if pages.len() <= [CACHED_ROWS, CACHED_SEATS][usize::from(G::PREFETCH_READS)] {
            return false;
        }
        // The heap may not have repaired its tree after the last pop yet, so the prediction starts
        // from the pop before it.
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
                // An end that is not open has no seat. Prefetching seat 0 for it is cheaper than a
                // branch that would often be mispredicted.
                pages.prefetch(match numbering.mark(end) {
                    Mark::Open(Candidate(seat)) => Seat(seat),
                    _ => Seat(0),
                });
            }
        }
        true
    }
}
