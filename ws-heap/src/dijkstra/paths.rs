//! What a search has found.

use alloc::vec::Vec;
use core::iter::{FusedIterator, successors};
use core::{fmt, ops::Range};

use hashbrown::HashMap;

use super::error::Error;
use super::label::{Label, MAX_VERTICES, NO_PREDECESSOR, Number, Turn};
use super::marks::Mark;
use super::numbering::Numbering;
use super::weight::Weight;

/// A path with both its ends, and its length; or `None` if there is no path.
pub(crate) type Route<V, W> = Result<Option<(Vec<V>, W)>, Error<V>>;

/// The distance and a shortest path to every vertex that a search has settled.
///
/// A vertex is *settled* once the search knows its distance, so every distance here is final. A
/// vertex that is missing cannot be reached, or was not settled before the search stopped. With
/// [`Hashed`](super::Hashed) vertices, the O(1) of a look-up is the expected time.
/// [`best_first`](super::best_first) says what differs under an estimate.
///
/// # Examples
///
/// ```
/// let graph = vec![vec![(1, 7), (2, 2)], vec![], vec![(1, 3)]];
/// let paths = ws_heap::dijkstra(&graph, 0)?;
/// assert_eq!((paths.path(&1), paths.distance(&1)), (Some(vec![0, 2, 1]), Some(5)));
/// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
/// ```
#[derive(Clone)]
pub struct ShortestPaths<N, W> {
    pub(crate) numbering: N,
    /// The settled labels, indexed by turn. A vertex that was reopened has one for each of its
    /// turns.
    pub(crate) settled: Vec<Label<W>>,
    /// The last turn of each vertex that has been reopened and not yet settled again. Look-ups give
    /// the path of that turn meanwhile.
    reopened: HashMap<Number, Turn>,
    /// How many labels in `settled` are outdated, because their vertex has been settled again.
    outdated: usize,
}

impl<N: Numbering, W: Weight> ShortestPaths<N, W> {
    pub(super) fn new() -> Self {
        Self {
            numbering: N::default(),
            settled: Vec::new(),
            reopened: HashMap::default(),
            outdated: 0,
        }
    }

    /// The distance to `vertex` from the nearest source, or `None` if it is not settled. O(1).
    ///
    /// # Examples
    ///
    /// ```
    /// let graph = vec![vec![(1, 7)], vec![], vec![]];
    /// let paths = ws_heap::dijkstra(&graph, 0)?;
    /// assert_eq!([0, 1, 2].map(|v| paths.distance(&v)), [Some(0), Some(7), None]);
    /// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
    /// ```
    pub fn distance(&self, vertex: &N::Vertex) -> Option<W> {
        Some(self.label(vertex)?.distance.clone())
    }

    /// The vertex before `vertex` on a shortest path. It is `None` if the path starts at `vertex`,
    /// or if that is not settled. O(1).
    ///
    /// # Examples
    ///
    /// ```
    /// let graph = vec![vec![(1, 7), (2, 2)], vec![], vec![(1, 3)]];
    /// let paths = ws_heap::dijkstra(&graph, 0)?;
    /// assert_eq!([0, 1, 2].map(|v| paths.predecessor(&v)), [None, Some(2), Some(0)]);
    /// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
    /// ```
    pub fn predecessor(&self, vertex: &N::Vertex) -> Option<N::Vertex> {
        let previous = self.previous(self.label(vertex)?)?;
        Some(self.numbering.vertex(previous.vertex))
    }

    /// A shortest path from the nearest source to `vertex`, both included. O(its length).
    ///
    /// # Examples
    ///
    /// ```
    /// let graph = vec![vec![(1, 7), (2, 2)], vec![], vec![(1, 3)], vec![]];
    /// let paths = ws_heap::dijkstra(&graph, 0)?;
    /// assert_eq!(paths.path(&1), Some(vec![0, 2, 1]));
    /// assert_eq!((paths.path(&0), paths.path(&3)), (Some(vec![0]), None));
    /// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
    /// ```
    pub fn path(&self, vertex: &N::Vertex) -> Option<Vec<N::Vertex>> {
        Some(self.path_to(self.label(vertex)?))
    }

    /// The source at which the [`path`](Self::path) to `vertex` starts. O(that path's length).
    ///
    /// # Examples
    ///
    /// The nearest of two depots on a street:
    ///
    /// ```
    /// use ws_heap::dijkstra::{Search, from_index_fn};
    ///
    /// let street = from_index_fn(10, |v: usize| [(v.saturating_sub(1), 1), (9.min(v + 1), 1)]);
    /// let mut search = Search::new();
    /// let paths = search.query(&street, [1, 8]).run()?;
    /// assert_eq!([4, 5, 8].map(|house| paths.source(&house)), [Some(1), Some(8), Some(8)]);
    /// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
    /// ```
    pub fn source(&self, vertex: &N::Vertex) -> Option<N::Vertex> {
        let first = self.ancestors(self.label(vertex)?).last()?;
        Some(self.numbering.vertex(first.vertex))
    }

    /// Whether `vertex` is settled. O(1).
    ///
    /// # Examples
    ///
    /// ```
    /// let one_way = vec![vec![(1, 7)], vec![(2, 3)], vec![]];
    /// let paths = ws_heap::dijkstra(&one_way, 1)?;
    /// assert!(paths.contains(&2) && !paths.contains(&0));
    /// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
    /// ```
    pub fn contains(&self, vertex: &N::Vertex) -> bool {
        self.label(vertex).is_some()
    }

    /// The number of settled vertices. O(1).
    ///
    /// # Examples
    ///
    /// ```
    /// // The source counts, and the vertex that it cannot reach does not.
    /// let graph = vec![vec![(1, 7)], vec![], vec![]];
    /// assert_eq!(ws_heap::dijkstra(&graph, 0)?.len(), 2);
    /// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
    /// ```
    pub fn len(&self) -> usize {
        self.settled.len() - self.outdated
    }

    /// Whether no vertex is settled. O(1).
    ///
    /// # Examples
    ///
    /// ```
    /// let graph = vec![vec![(1_usize, 7)], vec![]];
    /// let mut search = ws_heap::dijkstra::nearest_first(&graph, 0);
    /// assert!(search.paths().is_empty());
    /// search.next();
    /// assert!(!search.paths().is_empty());
    /// ```
    pub fn is_empty(&self) -> bool {
        self.settled.is_empty()
    }

    /// The settled vertices with their distances, in the order of settling. That is nearest first,
    /// unless the search had an estimate. O(1) for each time that a vertex was settled.
    ///
    /// # Examples
    ///
    /// ```
    /// let graph = vec![vec![(1, 7), (2, 2)], vec![], vec![(1, 3)]];
    /// let paths = ws_heap::dijkstra(&graph, 0)?;
    /// assert!(paths.iter().eq([(0, 0), (2, 2), (1, 5)]));
    /// // The farthest vertex is the last.
    /// assert_eq!(paths.iter().next_back(), Some((1, 5)));
    /// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
    /// ```
    pub fn iter(&self) -> Iter<'_, N, W> {
        Iter {
            paths: self,
            turns: 0..self.settled.len() as u32,
            len: self.len(),
        }
    }

    /// The last turn in which the vertex was settled.
    #[inline]
    pub(super) fn turn(&self, vertex: Number) -> Option<Turn> {
        match self.numbering.mark(vertex) {
            Mark::Settled(turn) => Some(turn),
            Mark::Open(_) => self.reopened.get(&vertex).copied(),
            Mark::Unseen => None,
        }
    }

    fn label(&self, vertex: &N::Vertex) -> Option<&Label<W>> {
        Some(self.at(self.turn(self.numbering.find(vertex)?)?))
    }

    fn previous(&self, label: &Label<W>) -> Option<&Label<W>> {
        (label.predecessor != NO_PREDECESSOR).then(|| self.at(label.predecessor))
    }

    /// The labels of a path, from its end to its source.
    pub(crate) fn ancestors<'a>(&'a self, end: &'a Label<W>) -> impl Iterator<Item = &'a Label<W>> {
        successors(Some(end), |label| self.previous(label))
    }

    /// The vertices of a path, from its end to its source.
    pub(super) fn way_back<'a>(&'a self, end: &'a Label<W>) -> impl Iterator<Item = N::Vertex> {
        (self.ancestors(end)).map(|label| self.numbering.vertex(label.vertex))
    }

    pub(super) fn path_to(&self, end: &Label<W>) -> Vec<N::Vertex> {
        let mut path = Vec::with_capacity(self.ancestors(end).count());
        path.extend(self.way_back(end));
        path.reverse();
        path
    }

    /// The path that was settled in this turn, and its length.
    pub(super) fn route(&self, turn: Turn) -> (Vec<N::Vertex>, W) {
        let end = self.at(turn);
        (self.path_to(end), end.distance.clone())
    }

    #[inline]
    pub(crate) fn at(&self, turn: Turn) -> &Label<W> {
        &self.settled[turn.index()]
    }

    /// The vertex that was settled in this turn, and its distance.
    #[inline]
    pub(super) fn item(&self, turn: Turn) -> (N::Vertex, W) {
        let label = self.at(turn);
        (self.numbering.vertex(label.vertex), label.distance.clone())
    }

    /// Settles the label's vertex, and gives its turn.
    #[inline(always)]
    pub(super) fn settle(&mut self, label: Label<W>) -> Turn {
        // There are at most `MAX_VERTICES` vertices, so only a search that reopens some can run out
        // of turns.
        let fits = self.settled.len() < MAX_VERTICES as usize;
        assert!(fits, "a search settles vertices at most 2^31 - 1 times");
        let (vertex, turn) = (label.vertex, Turn(self.settled.len() as u32));
        if !self.reopened.is_empty() {
            self.outdate(vertex);
        }
        // The label is pushed last. The compiler then knows that no other write has changed it, and
        // the scan that follows can use the copy that is still in registers.
        self.numbering.set_mark(vertex, Mark::Settled(turn));
        self.settled.push(label);
        turn
    }

    #[cold]
    pub(super) fn reopen(&mut self, vertex: Number, last: Turn) {
        self.reopened.insert(vertex, last);
    }

    pub(super) fn has_reopened(&self) -> bool {
        self.outdated + self.reopened.len() > 0
    }

    #[cold]
    fn outdate(&mut self, vertex: Number) {
        self.outdated += usize::from(self.reopened.remove(&vertex).is_some());
    }

    /// Forgets all vertices. The caller must already have unmarked the open ones.
    pub(super) fn clear(&mut self) {
        for label in self.settled.drain(..) {
            self.numbering.unmark(label.vertex);
            if !self.reopened.is_empty() {
                self.reopened.remove(&label.vertex);
            }
        }
        self.numbering.forget();
        self.outdated = 0;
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

/// The iterator that [`ShortestPaths::iter`] makes.
#[must_use = "iterators are lazy"]
pub struct Iter<'a, N, W> {
    paths: &'a ShortestPaths<N, W>,
    turns: Range<u32>,
    /// How many of those turns are not outdated.
    len: usize,
}

impl<N: Numbering, W: Weight> Iter<'_, N, W> {
    #[inline]
    fn next_by(&mut self, step: impl Fn(&mut Range<u32>) -> Option<u32>) -> Option<(N::Vertex, W)> {
        loop {
            let (paths, turn) = (self.paths, Turn(step(&mut self.turns)?));
            if paths.outdated == 0 || paths.turn(paths.at(turn).vertex) == Some(turn) {
                self.len -= 1;
                return Some(paths.item(turn));
            }
        }
    }
}

impl<N: Numbering, W: Weight> Iterator for Iter<'_, N, W> {
    type Item = (N::Vertex, W);

    fn next(&mut self) -> Option<Self::Item> {
        self.next_by(Range::next)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<N: Numbering, W: Weight> DoubleEndedIterator for Iter<'_, N, W> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.next_by(Range::next_back)
    }
}

impl<N: Numbering, W: Weight> ExactSizeIterator for Iter<'_, N, W> {}

impl<N: Numbering, W: Weight> FusedIterator for Iter<'_, N, W> {}

impl<N, W> Clone for Iter<'_, N, W> {
    fn clone(&self) -> Self {
        let turns = self.turns.clone();
        Self { turns, ..*self }
    }
}

impl<N: Numbering<Vertex: fmt::Debug>, W: Weight + fmt::Debug> fmt::Debug for Iter<'_, N, W> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
