//! The memory that queries share.

use core::fmt;

use fib_heap::AddressableHeap;

use super::chosen::Chosen;
use super::graph::Graph;
use super::label::Candidate;
use super::numbering::Numbering;
use super::paths::ShortestPaths;
use super::query::Query;
use super::run::Run;
use super::weight::{Distance, Weight};
use crate::tuned::WsHeap;

/// The working memory of Dijkstra's algorithm, for one [`query`](Self::query) after another.
///
/// A query takes time for the vertices that it and the one before it meet, however large the graph
/// is. A search borrows no graph, so the next query may run on a changed or a different one. It
/// can be used again after an error, and after a panic in a graph's or a weight's code.
///
/// # Examples
///
/// ```
/// use ws_heap::dijkstra::{Dense, Search};
///
/// let graph = vec![vec![(1, 2)], vec![(2, 3)], vec![(0, 4)]];
/// let mut search: Search<Dense<usize>, u32> = Search::new();
/// for (from, to, distance) in [(0, 2, 5), (2, 1, 6), (1, 1, 0)] {
///     let paths = search.query(&graph, [from]).target(to).run()?;
///     assert_eq!(paths.distance(&to), Some(distance));
/// }
/// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
/// ```
pub struct Search<N: Numbering, W, H: AddressableHeap = WsHeap<Distance<W>, Candidate>> {
    run: Run<N, W, Chosen<W, H>>,
}

impl<N: Numbering, W: Weight> Search<N, W> {
    /// A search on a [`WsHeap`]. It allocates nothing until the first query. O(1).
    ///
    /// A query's result borrows the search, so give the search a name before you keep one:
    /// [`Query::run`] shows how.
    pub fn new() -> Self {
        Self::default()
    }
}

impl<N: Numbering, W: Weight, H> Search<N, W, H>
where
    H: AddressableHeap<Key = Distance<W>, Value = Candidate>,
{
    /// A search on the given heap, which each query clears first. O(1).
    ///
    /// # Examples
    ///
    /// ```
    /// use ws_heap::{PointerHeap, dijkstra::Search};
    ///
    /// let graph = vec![vec![(1, 7)], vec![]];
    /// let mut search = Search::with_heap(PointerHeap::new());
    /// assert_eq!(search.query(&graph, [0]).run()?.distance(&1), Some(7));
    /// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
    /// ```
    pub fn with_heap(heap: H) -> Self {
        let run = Run::new(Chosen::new(heap));
        Self { run }
    }

    /// What the last query has settled. O(1).
    ///
    /// This is empty after any error but an overflow, which leaves in place the distances that fit.
    pub fn paths(&self) -> &ShortestPaths<N, W> {
        &self.run.explorer.paths
    }

    /// As [`paths`](Self::paths), but gives up the search and its heap. O(size of the heap).
    pub fn into_paths(self) -> ShortestPaths<N, W> {
        self.run.explorer.paths
    }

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
    /// negative or NaN cost makes the query fail, with [`NegativeStartCost`](super::Error::NegativeStartCost)
    /// or [`NanStartCost`](super::Error::NanStartCost).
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
        let run = &mut self.run;
        run.start(&graph, sources);
        Query { run, graph }
    }
}

impl<N: Numbering, W: Weight, H> Default for Search<N, W, H>
where
    H: AddressableHeap<Key = Distance<W>, Value = Candidate>,
{
    fn default() -> Self {
        Self::with_heap(H::default())
    }
}

impl<N: Numbering, W, H: AddressableHeap> fmt::Debug for Search<N, W, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.run.fmt(f)
    }
}
