//! What a search has found.

use alloc::vec::Vec;
use core::iter::{FusedIterator, successors};
use core::{fmt, slice};

use super::marks::{Mark, Marks, Rank};
use super::numbering::Number;
use super::{Numbering, Weight};

/// The end of a path.
#[derive(Clone)]
pub(super) struct Label<W> {
    pub(super) distance: W,
    pub(super) vertex: Number,
    /// `NO_PREDECESSOR`, or a vertex that was settled earlier, which is why every path ends.
    pub(super) predecessor: Rank,
}

/// Stands at a source. No vertex has this rank.
pub(super) const NO_PREDECESSOR: Rank = Rank(u32::MAX);

/// The distance and a shortest path to every vertex that a search has settled.
///
/// It holds final distances only. A vertex that is missing cannot be reached, or was not settled
/// before the search stopped. With [`Hashed`](super::Hashed) vertices, the O(1) of a look-up is
/// the expected time.
#[derive(Clone)]
pub struct ShortestPaths<N, W> {
    pub(super) numbering: N,
    pub(super) marks: Marks,
    /// By rank.
    pub(super) settled: Vec<Label<W>>,
}

impl<N: Numbering, W: Weight> ShortestPaths<N, W> {
    pub(super) fn new() -> Self {
        Self {
            numbering: N::default(),
            marks: Marks::default(),
            settled: Vec::new(),
        }
    }

    /// The distance to `vertex` from the nearest source. O(1).
    pub fn distance(&self, vertex: &N::Vertex) -> Option<W> {
        Some(self.label(vertex)?.distance.clone())
    }

    /// The vertex before `vertex` on a shortest path. A source has none. O(1).
    pub fn predecessor(&self, vertex: &N::Vertex) -> Option<N::Vertex> {
        let previous = self.previous(self.label(vertex)?)?;
        Some(self.numbering.vertex(previous.vertex))
    }

    /// A shortest path from the nearest source to `vertex`, both included. O(its length).
    pub fn path(&self, vertex: &N::Vertex) -> Option<Vec<N::Vertex>> {
        let mut path: Vec<_> = successors(Some(self.label(vertex)?), |label| self.previous(label))
            .map(|label| self.numbering.vertex(label.vertex))
            .collect();
        path.reverse();
        Some(path)
    }

    /// Whether `vertex` is settled. O(1).
    pub fn contains(&self, vertex: &N::Vertex) -> bool {
        self.label(vertex).is_some()
    }

    /// The number of settled vertices. O(1).
    pub fn len(&self) -> usize {
        self.settled.len()
    }

    /// Whether no vertex is settled. O(1).
    pub fn is_empty(&self) -> bool {
        self.settled.is_empty()
    }

    /// The settled vertices with their distances, nearest first. O(1) for each.
    pub fn iter(&self) -> Iter<'_, N, W> {
        Iter {
            numbering: &self.numbering,
            labels: self.settled.iter(),
        }
    }

    fn label(&self, vertex: &N::Vertex) -> Option<&Label<W>> {
        match self.marks.get(self.numbering.find(vertex)?) {
            Mark::Settled(rank) => Some(self.at(rank)),
            Mark::Unseen | Mark::Open(_) => None,
        }
    }

    fn previous(&self, label: &Label<W>) -> Option<&Label<W>> {
        (label.predecessor != NO_PREDECESSOR).then(|| self.at(label.predecessor))
    }

    #[inline]
    pub(super) fn at(&self, rank: Rank) -> &Label<W> {
        &self.settled[rank.0 as usize]
    }

    pub(super) fn is_settled(&self, vertex: Number) -> bool {
        matches!(self.marks.get(vertex), Mark::Settled(_))
    }

    #[inline]
    pub(super) fn settle(&mut self, label: Label<W>) -> Rank {
        // A vertex is settled once, and the vertices' numbers fit.
        let (vertex, rank) = (label.vertex, Rank(self.settled.len() as u32));
        self.settled.push(label);
        self.marks.set(vertex, Mark::Settled(rank));
        rank
    }

    /// Forgets the settled vertices and the `open` ones, which must be all others with a mark.
    pub(super) fn clear(&mut self, open: impl Iterator<Item = Number>) {
        for vertex in open.chain(self.settled.iter().map(|label| label.vertex)) {
            self.marks.set(vertex, Mark::Unseen);
        }
        self.settled.clear();
        self.numbering.forget();
    }
}

impl<N: Numbering<Vertex: fmt::Debug>, W: Weight + fmt::Debug> fmt::Debug for ShortestPaths<N, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

impl<'a, N: Numbering, W: Weight> IntoIterator for &'a ShortestPaths<N, W> {
    type Item = (N::Vertex, W);
    type IntoIter = Iter<'a, N, W>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// The vertices of [`ShortestPaths`] with their distances, nearest first.
#[must_use = "iterators are lazy"]
pub struct Iter<'a, N, W> {
    numbering: &'a N,
    labels: slice::Iter<'a, Label<W>>,
}

impl<N: Numbering, W: Weight> Iter<'_, N, W> {
    fn item(&self, label: &Label<W>) -> (N::Vertex, W) {
        (self.numbering.vertex(label.vertex), label.distance.clone())
    }
}

impl<N: Numbering, W: Weight> Iterator for Iter<'_, N, W> {
    type Item = (N::Vertex, W);

    fn next(&mut self) -> Option<Self::Item> {
        self.labels.next().map(|label| self.item(label))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.labels.size_hint()
    }
}

impl<N: Numbering, W: Weight> DoubleEndedIterator for Iter<'_, N, W> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.labels.next_back().map(|label| self.item(label))
    }
}

impl<N: Numbering, W: Weight> ExactSizeIterator for Iter<'_, N, W> {}

impl<N: Numbering, W: Weight> FusedIterator for Iter<'_, N, W> {}

impl<N, W> Clone for Iter<'_, N, W> {
    fn clone(&self) -> Self {
        Self {
            numbering: self.numbering,
            labels: self.labels.clone(),
        }
    }
}

impl<N: Numbering<Vertex: fmt::Debug>, W: Weight + fmt::Debug> fmt::Debug for Iter<'_, N, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
