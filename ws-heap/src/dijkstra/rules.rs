//! What sets one kind of search apart from another.

use super::label::{Number, Turn};
use super::numbering::Numbering;
use super::paths::ShortestPaths;
use super::weight::Weight;

/// The places at which a search may depart from Dijkstra's algorithm. By default it does at none.
///
/// The rules are a type, so each search is compiled without a trace of the others. They stay the same
/// from a query's first source to its end.
pub(crate) trait Rules<N: Numbering, W: Weight> {
    /// Whether this is A*, which orders the vertices by distance plus [`estimate`](Self::estimate).
    const HAS_ESTIMATE: bool = false;

    /// What remains to go from a vertex that has been reached at this distance.
    fn estimate(&mut self, _vertex: &N::Vertex, _distance: &W) -> W {
        W::zero()
    }

    /// Hears of each sound arc that the search reads, and says whether a path may take it.
    #[inline]
    fn allows(&mut self, _from: Turn, _to: Number, _weight: &W) -> bool {
        true
    }

    /// Whether a shorter path to a settled vertex may yet turn up.
    #[inline]
    fn may_reopen(&self) -> bool {
        Self::HAS_ESTIMATE
    }

    /// Hears that the arc between these two turns is about to open its end again.
    fn reopens(&mut self, _paths: &ShortestPaths<N, W>, _from: Turn, _to: Turn) {}
}

/// Dijkstra's algorithm.
pub(super) struct Plain;

impl<N: Numbering, W: Weight> Rules<N, W> for Plain {}

/// A* with the caller's estimate.
pub(super) struct Guided<F>(pub(super) F);

impl<N: Numbering, W: Weight, F: FnMut(&N::Vertex) -> W> Rules<N, W> for Guided<F> {
    const HAS_ESTIMATE: bool = true;

    #[inline]
    fn estimate(&mut self, vertex: &N::Vertex, _distance: &W) -> W {
        self.0(vertex)
    }
}
