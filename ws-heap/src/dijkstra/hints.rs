//! Telling a graph early which arcs a search will ask for.

use super::graph::Graph;
use super::label::Number;
use super::numbering::Numbering;

/// New vertices between a vertex's two hints: time enough for the first one's memory to arrive.
const DELAY: usize = 8;

/// The vertices that have had their first hint and not their second.
#[derive(Default)]
pub(super) struct Hints {
    recent: [Option<Number>; DELAY],
    count: usize,
}

impl Hints {
    /// Gives the first hint for a vertex just seen, and the second for an earlier one.
    #[inline(always)]
    pub(super) fn give<N: Numbering>(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex>,
        numbering: &N,
        vertex: Number,
    ) {
        numbering.lend(vertex, |vertex| graph.prefetch_start(vertex));
        self.count = self.count.wrapping_add(1);
        if let Some(earlier) = self.recent[self.count % DELAY].replace(vertex) {
            numbering.lend(earlier, |earlier| graph.prefetch(earlier));
        }
    }
}
