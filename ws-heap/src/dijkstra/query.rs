//! A search under way, as an iterator.

use core::fmt;
use core::iter::FusedIterator;

use fib_heap::AddressableHeap;

use super::error::Error;
use super::explorer::Nearest;
use super::frontier::DefaultHeap;
use super::graph::Graph;
use super::label::Candidate;
use super::numbering::Numbering;
use super::paths::ShortestPaths;
use super::search::{Search, Step};
use super::weight::{Distance, Weight};

/// The [`ShortestPaths`] in a graph of type `G`.
pub type PathsIn<G> = ShortestPaths<<G as Graph>::Numbering, <G as Graph>::Weight>;

/// One run of a [`Search`]: give it limits, then [`run`](Self::run) it or iterate over it.
///
/// As an iterator it yields each vertex with its distance, nearest first, and reads a vertex's
/// arcs only when asked for the vertex after it. An error is the last item.
///
/// A query that has stopped at its target goes on if it is given another, and likewise for its
/// cut-off. Each of the two holds until it is replaced.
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
#[must_use = "a query does nothing until it is run or iterated"]
pub struct Query<'s, G: Graph, H: AddressableHeap = DefaultHeap<<G as Graph>::Weight>> {
    search: &'s mut Search<G::Numbering, G::Weight, H>,
    graph: G,
}

impl<N, W, H> Search<N, W, H>
where
    N: Numbering,
    W: Weight,
    H: AddressableHeap<Key = Distance<W>, Value = Candidate>,
{
    /// Forgets the last query and begins one from `sources`, each at distance zero.
    ///
    /// No arc is read until the query is [run](Query::run) or iterated, and that is also where an
    /// unknown source is reported. O(sources + vertices that the last query met), amortized.
    pub fn query<G>(
        &mut self,
        graph: G,
        sources: impl IntoIterator<Item = N::Vertex>,
    ) -> Query<'_, G, H>
    where
        G: Graph<Vertex = N::Vertex, Weight = W, Numbering = N>,
    {
        self.query_from(graph, sources.into_iter().map(|source| (source, W::zero())))
    }

    /// As [`query`](Self::query) and at its cost, but each source comes with a start cost.
    ///
    /// A source that is cheaper to reach from another gets that distance, and a predecessor. One
    /// that is given twice starts at the lesser cost, and an infinite cost starts nothing. A
    /// negative or NaN cost makes the query fail, with [`Error::NegativeStartCost`] or
    /// [`Error::NanStartCost`].
    ///
    /// # Examples
    ///
    /// ```
    /// let graph = vec![vec![], vec![(0, 2)]];
    /// let mut search = ws_heap::dijkstra::Search::new();
    /// let paths = search.query_from(&graph, [(0, 5), (1, 0)]).run()?;
    /// assert_eq!((paths.distance(&0), paths.predecessor(&0)), (Some(2), Some(1)));
    /// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
    /// ```
    pub fn query_from<G>(
        &mut self,
        graph: G,
        sources: impl IntoIterator<Item = (N::Vertex, W)>,
    ) -> Query<'_, G, H>
    where
        G: Graph<Vertex = N::Vertex, Weight = W, Numbering = N>,
    {
        self.start(&graph, &mut Nearest, sources);
        Query {
            search: self,
            graph,
        }
    }
}

impl<'s, G, H> Query<'s, G, H>
where
    G: Graph,
    H: AddressableHeap<Key = Distance<G::Weight>, Value = Candidate>,
{
    /// Stops once `target` is settled, in place of any target given before. O(1).
    ///
    /// A target that cannot be reached is no error: it has no distance. One that the graph lacks
    /// makes the query fail with [`Error::UnknownTarget`].
    pub fn target(self, target: G::Vertex) -> Self {
        self.search.set_target(&self.graph, target);
        self
    }

    /// Stops before the first vertex that is farther than `cutoff`, in place of any cut-off given
    /// before. O(1).
    ///
    /// A NaN makes the query fail with [`Error::NanCutoff`].
    pub fn cutoff(self, cutoff: G::Weight) -> Self {
        self.search.set_cutoff(cutoff);
        self
    }

    /// Settles the vertices up to the target or the cut-off, or else all that can be reached.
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
    /// Give the search a name. [`Search::into_paths`] then gives a result that borrows nothing.
    ///
    /// ```
    /// # use ws_heap::dijkstra::Search;
    /// # let graph = vec![vec![(1_usize, 7)], vec![]];
    /// let mut search = Search::new();
    /// let paths = search.query(&graph, [0]).run().unwrap();
    /// assert_eq!(paths.distance(&1), Some(7));
    ///
    /// let owned = search.into_paths();
    /// assert_eq!(owned.distance(&1), Some(7));
    /// ```
    pub fn run(self) -> Result<&'s PathsIn<G>, Error<G::Vertex>> {
        while self.search.step(&self.graph, &mut Nearest)?.is_some() {}
        Ok(self.search.paths())
    }

    /// What has been settled so far, as [`Search::paths`] gives it. O(1).
    pub fn paths(&self) -> &PathsIn<G> {
        self.search.paths()
    }
}

impl<G, H> Iterator for Query<'_, G, H>
where
    G: Graph,
    H: AddressableHeap<Key = Distance<G::Weight>, Value = Candidate>,
{
    type Item = Step<G>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.search.next(&self.graph, &mut Nearest)
    }
}

impl<G, H> FusedIterator for Query<'_, G, H>
where
    G: Graph,
    H: AddressableHeap<Key = Distance<G::Weight>, Value = Candidate>,
{
}

impl<G: Graph, H: AddressableHeap> fmt::Debug for Query<'_, G, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Query").field(&self.search).finish()
    }
}

/// Finds a shortest path from `source` to every vertex that it reaches.
///
/// O(m α(n) + n log n) for n vertices and m arcs, and [often less](mod@crate::dijkstra#cost). The
/// [module](mod@crate::dijkstra) has the other ways to search.
///
/// # Errors
///
/// If the graph lacks `source`; if an arc that `source` reaches is negative, is NaN or ends
/// outside the graph; if a distance overflows; or past 2<sup>31</sup> − 1 vertices.
///
/// # Examples
///
/// ```
/// let graph = vec![vec![(1, 0.5), (2, 2.0)], vec![(2, 1.0)], vec![], vec![]];
/// let paths = ws_heap::dijkstra(&graph, 0)?;
/// assert_eq!(paths.distance(&2), Some(1.5));
/// assert_eq!(paths.predecessor(&2), Some(1));
/// assert_eq!(paths.distance(&3), None);
/// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
/// ```
pub fn dijkstra<G: Graph>(graph: G, source: G::Vertex) -> Result<PathsIn<G>, Error<G::Vertex>> {
    let mut search = Search::new();
    search.query(graph, [source]).run()?;
    Ok(search.into_paths())
}
