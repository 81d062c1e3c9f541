//! Telling a graph early which arcs a search will ask for.

use super::graph::Graph;
use super::label::Number;
use super::numbering::Numbering;

/// New vertices between a vertex's two hints: time enough for the first one's memory to arrive.
const DELAY: usize = 8;

/// Second hints in a row, for a graph that waits for the memory at each: enough to keep the memory
/// busy, and few enough that most come before their scan.
const BATCH: usize = 64;

/// The vertices that have had their first hint and not their second.
pub(super) struct Hints {
    /// A ring, in which the vertex that was seen `count`-th stands at `count`.
    recent: [Number; 2 * BATCH],
    count: usize,
}

impl Hints {
    pub(super) fn new() -> Self {
        Self {
            recent: [Number::FIRST; 2 * BATCH],
            count: 0,
        }
    }

    /// Gives the first hint for a vertex just seen, and the second for earlier ones.
    #[inline(always)]
    pub(super) fn give<G: Graph>(
        &mut self,
        graph: &G,
        numbering: &impl Numbering<Vertex = G::Vertex>,
        vertex: Number,
    ) {
        numbering.with_vertex(vertex, |vertex| graph.prefetch_start(vertex));
        let ring = self.recent.len();
        self.recent[self.count % ring] = vertex;
        self.count = self.count.wrapping_add(1);
        let Some(ripe) = self.count.checked_sub(DELAY + 1) else {
            return;
        };
        if !G::PREFETCH_READS {
            numbering.with_vertex(self.recent[ripe % ring], |vertex| graph.prefetch(vertex));
        } else if ripe % BATCH == BATCH - 1 {
            Self::give_all(
                graph,
                numbering,
                &self.recent[ripe % ring + 1 - BATCH..][..BATCH],
            );
        }
    }

    #[inline(never)]
    fn give_all<G: Graph>(
        graph: &G,
        numbering: &impl Numbering<Vertex = G::Vertex>,
        due: &[Number],
    ) {
        for &vertex in due {
            numbering.with_vertex(vertex, |vertex| graph.prefetch(vertex));
        }
    }

    pub(super) fn clear(&mut self) {
        self.count = 0;
    }
}
