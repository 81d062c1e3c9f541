//! A search under way, as an iterator.

use core::fmt;
use core::iter::FusedIterator;

use fib_heap::AddressableHeap;

use super::chosen::Chosen;
use super::error::Error;
use super::graph::Graph;
use super::label::Candidate;
use super::paths::ShortestPaths;
use super::rules::Plain;
use super::run::{Run, Step};
use super::weight::{Distance, Weight};
use crate::tuned::WsHeap;

/// The [`ShortestPaths`] in a graph of type `G`.
pub type PathsIn<G> = ShortestPaths<<G as Graph>::Numbering, <G as Graph>::Weight>;

type DefaultHeap<G> = WsHeap<Distance<<G as Graph>::Weight>, Candidate>;

/// One run of a [`Search`](super::Search): give it targets or a cut-off if you want it to stop
/// early, then [`run`](Self::run) it or iterate over it.
///
/// As an iterator it yields each vertex with its distance, nearest first, and reads a vertex's
/// arcs only when asked for the vertex after it. An error is the last item.
///
/// # Examples
///
/// ```
/// use ws_heap::dijkstra::{Search, from_index_fn};
///
/// let street = from_index_fn(100, |v: usize| [(v.saturating_sub(1), 3), (99.min(v + 1), 2)]);
/// let mut search = Search::new();
///
/// // Everything within 2 of either source.
/// let near = search.query(&street, [10, 50]).cutoff(2).run()?;
/// assert_eq!(near.len(), 4);
///
/// // The nearest multiple of 7.
/// let mut query = search.query(&street, [10]);
/// while let Some((vertex, distance)) = query.next().transpose()? {
///     if vertex % 7 == 0 {
///         assert_eq!(distance, 8);
///         assert_eq!(query.paths().path(&vertex), Some(vec![10, 11, 12, 13, 14]));
///         break;
///     }
/// }
/// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
/// ```
///
/// # Going on
///
/// A query that has stopped at its targets goes on if it is given new ones, and one that has
/// stopped at its cut-off goes on if it is given a greater one. New targets leave the cut-off in
/// force, and a new cut-off leaves the targets. [`run`](Self::run) consumes the query, so reach
/// every stop but the last by iterating over it:
///
/// ```
/// # use ws_heap::dijkstra::{Search, from_index_fn};
/// # let street = from_index_fn(100, |v: usize| [(v.saturating_sub(1), 3), (99.min(v + 1), 2)]);
/// let mut search = Search::new();
/// let mut query = search.query(&street, [10]).target(12);
/// for step in &mut query {
///     step?;
/// }
/// assert_eq!(query.paths().distance(&12), Some(4));
/// assert_eq!(query.paths().distance(&20), None);
///
/// // What is settled is not searched again.
/// let paths = query.target(20).run()?;
/// assert_eq!(paths.distance(&20), Some(20));
/// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
/// ```
#[must_use = "a query does nothing until it is run or iterated"]
pub struct Query<'s, G: Graph, H: AddressableHeap = DefaultHeap<G>> {
    pub(super) run: &'s mut Run<G::Numbering, G::Weight, Chosen<G::Weight, H>>,
    pub(super) graph: G,
}

impl<'s, G: Graph, H> Query<'s, G, H>
where
    H: AddressableHeap<Key = Distance<G::Weight>, Value = Candidate>,
{
    /// Stops once `target` is settled, in place of any targets given before. O(1).
    ///
    /// A target that cannot be reached is no error: it has no distance. One that the graph lacks
    /// makes the query fail with [`Error::UnknownTarget`].
    ///
    /// # Examples
    ///
    /// ```
    /// let line = vec![vec![(1, 5)], vec![(2, 5)], vec![]];
    /// let mut search = ws_heap::dijkstra::Search::new();
    /// let paths = search.query(&line, [0]).target(1).run()?;
    /// assert_eq!((paths.distance(&1), paths.distance(&2)), (Some(5), None));
    /// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
    /// ```
    pub fn target(self, target: G::Vertex) -> Self {
        self.targets([target])
    }

    /// Stops once all of `targets` are settled, in place of any given before. O(targets).
    ///
    /// They may come in any order, and more than once. If there are none, the query stops at once.
    /// If one cannot be reached, the query settles all that can. One that the graph lacks makes it
    /// fail with [`Error::UnknownTarget`].
    ///
    /// # Examples
    ///
    /// A distance matrix, row by row:
    ///
    /// ```
    /// use ws_heap::dijkstra::{Search, from_index_fn};
    ///
    /// let street = from_index_fn(100, |v: usize| [(v.saturating_sub(1), 3), (99.min(v + 1), 2)]);
    /// let stops = [10, 12, 15];
    /// let (mut search, mut matrix) = (Search::new(), Vec::new());
    /// for from in stops {
    ///     let paths = search.query(&street, [from]).targets(stops).run()?;
    ///     matrix.push(stops.map(|to| paths.distance(&to).unwrap()));
    /// }
    /// assert_eq!(matrix, [[0, 4, 10], [6, 0, 6], [15, 9, 0]]);
    /// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
    /// ```
    pub fn targets(self, targets: impl IntoIterator<Item = G::Vertex>) -> Self {
        self.run.aim_at(&self.graph, targets);
        self
    }

    /// Stops before the first vertex that is farther than `cutoff`, in place of any cut-off given
    /// before. O(1).
    ///
    /// A NaN makes the query fail with [`Error::NanCutoff`].
    ///
    /// # Examples
    ///
    /// ```
    /// let line = vec![vec![(1, 5)], vec![(2, 5)], vec![(3, 5)], vec![]];
    /// let mut search = ws_heap::dijkstra::Search::new();
    /// // A vertex that lies exactly at the cut-off is included.
    /// let paths = search.query(&line, [0]).cutoff(10).run()?;
    /// assert!(paths.iter().eq([(0, 0), (1, 5), (2, 10)]));
    /// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
    /// ```
    pub fn cutoff(self, cutoff: G::Weight) -> Self {
        if cutoff.is_nan() {
            self.run.refuse(Error::NanCutoff);
        } else {
            self.run.explorer.cutoff = G::Weight::zero().checked_add(&cutoff);
        }
        self
    }

    /// Settles the vertices up to the targets or the cut-off, or else all that can be reached.
    ///
    /// O(m α(n) + n log n) for the n vertices and m arcs that it meets, and
    /// [often less](super#cost).
    ///
    /// # Errors
    ///
    /// The first [`Error`] that the query meets, even if it has already yielded that as an item.
    /// Arcs [beyond an early stop](super#negative-weights) are not read, and so not checked.
    ///
    /// # Keeping the result
    ///
    /// The result borrows the search, so this fails with "temporary value dropped while borrowed":
    ///
    /// ```compile_fail,E0716
    /// # use ws_heap::dijkstra::Search;
    /// # let graph = vec![vec![(1_usize, 7)], vec![]];
    /// let paths = Search::new().query(&graph, [0]).run().unwrap();
    /// assert_eq!(paths.distance(&1), Some(7));
    /// ```
    ///
    /// Give the search a name first. If the result must outlive the search, take it with
    /// [`into_paths`](super::Search::into_paths).
    ///
    /// # Examples
    ///
    /// ```
    /// let graph = vec![vec![(1, 7)], vec![]];
    /// let mut search = ws_heap::dijkstra::Search::new();
    /// let paths = search.query(&graph, [0]).run()?;
    /// assert_eq!(paths.distance(&1), Some(7));
    /// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
    /// ```
    pub fn run(self) -> Result<&'s PathsIn<G>, Error<G::Vertex>> {
        self.run.resume(&self.graph, &mut Plain, false)?;
        Ok(&self.run.explorer.paths)
    }

    /// What has been settled so far, as [`Search::paths`](super::Search::paths) gives it. O(1).
    ///
    /// # Examples
    ///
    /// ```
    /// let line = vec![vec![(1, 5)], vec![(2, 5)], vec![]];
    /// let mut search = ws_heap::dijkstra::Search::new();
    /// let mut query = search.query(&line, [0]);
    /// assert_eq!(query.nth(1), Some(Ok((1, 5))));
    /// assert_eq!(query.paths().path(&1), Some(vec![0, 1]));
    /// assert!(!query.paths().contains(&2));
    /// ```
    pub fn paths(&self) -> &PathsIn<G> {
        &self.run.explorer.paths
    }
}

impl<G: Graph, H> Iterator for Query<'_, G, H>
where
    H: AddressableHeap<Key = Distance<G::Weight>, Value = Candidate>,
{
    type Item = Step<G>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.run.next(&self.graph, &mut Plain)
    }
}

impl<G: Graph, H> FusedIterator for Query<'_, G, H> where
    H: AddressableHeap<Key = Distance<G::Weight>, Value = Candidate>
{
}

impl<G: Graph, H: AddressableHeap> fmt::Debug for Query<'_, G, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Query").field(&self.run).finish()
    }
}
