//! What sets one kind of search apart from another.

use super::label::{Number, Turn};
use super::numbering::Numbering;
use super::paths::ShortestPaths;
use super::weight::Weight;

/// The points at which a search may depart from Dijkstra's algorithm. The default methods give
/// Dijkstra's algorithm itself.
///
/// The rules are a type parameter of the loop, so each kind of search is compiled without the
/// branches of the others. A query must use the same rules from its first source to its end.
pub(crate) trait Rules<N: Numbering, W: Weight> {
    /// Whether this is A*, which orders the vertices by distance plus [`estimate`](Self::estimate).
    const HAS_ESTIMATE: bool = false;

    /// The estimated distance to a goal from a vertex that has been reached at this distance.
    fn estimate(&mut self, _vertex: &N::Vertex, _distance: &W) -> W {
        W::zero()
    }

    /// Whether a path may take this arc. It is called for every arc that the search reads, after
    /// the arc's weight and end have been checked.
    #[inline]
    fn allows(&mut self, _from: Turn, _to: Number, _weight: &W) -> bool {
        true
    }

    /// Whether a shorter path to a settled vertex may yet turn up.
    #[inline]
    fn may_reopen(&self) -> bool {
        Self::HAS_ESTIMATE
    }

    /// Called just before a settled vertex is reopened. `to` is that vertex's last turn, and `from`
    /// is the turn of the vertex whose arc gives it a shorter path.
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
