//! The memory that queries share.

use alloc::boxed::Box;
use core::fmt;

use fib_heap::AddressableHeap;

use super::both_ends::meet;
use super::chosen::Chosen;
use super::explorer::Explorer;
use super::graph::Graph;
use super::label::Candidate;
use super::numbering::Numbering;
use super::paths::{Route, ShortestPaths};
use super::query::Query;
use super::routes::route;
use super::rules::{Guided, Plain};
use super::run::Run;
use super::weight::{Distance, Weight};
use crate::tuned::WsHeap;

/// The working memory of a search, for one query after another: by [`query`](Self::query),
/// [`astar`](Self::astar) or [`bidirectional`](Self::bidirectional), in any mix.
///
/// A query's time depends on the vertices that it meets and on those that the previous query met,
/// whose traces it has to clear. It does not depend on the size of the graph. A search borrows no
/// graph, so the next query may run on a changed or a different one. It can be used again after an
/// error, and after a panic in a graph's or a weight's code.
///
/// `N` is the graph's [`Numbering`], `W` is its [`Weight`], and `H` is the heap. The first query
/// usually lets the compiler infer `N` and `W`.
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
    /// The memory with which `bidirectional` searches from the goal. Its first call makes this.
    behind: Option<Box<Side<N, W, H>>>,
}

type Side<N, W, H> = Explorer<N, W, Chosen<W, H>>;

impl<N: Numbering, W: Weight> Search<N, W> {
    /// A search on a [`WsHeap`]. It allocates nothing until the first query. O(1).
    ///
    /// A query's result borrows the search, so give the search a name before you keep one:
    /// [`Query::run`] shows how.
    ///
    /// # Examples
    ///
    /// ```
    /// let graph = vec![vec![(1, 7)], vec![(0, 2)]];
    /// let mut search = ws_heap::dijkstra::Search::new();
    /// assert_eq!(search.query(&graph, [0]).run()?.distance(&1), Some(7));
    /// assert_eq!(search.query(&graph, [1]).run()?.distance(&0), Some(2));
    /// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
    /// ```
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
    /// A [`WsHeap`] with the default `B` is dropped, and the search is that of
    /// [`new`](Search::new). Only that search uses the weights' [ranks](Weight::key_rank).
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
        Self { run, behind: None }
    }

    /// What the last query has settled. O(1).
    ///
    /// This is empty after any error but an overflow, which leaves in place the distances that fit.
    /// After [`astar`](Self::astar) it is what [`best_first`](super::best_first) would hold, and
    /// after [`bidirectional`](Self::bidirectional) it is what was settled from the start.
    ///
    /// # Examples
    ///
    /// ```
    /// use ws_heap::dijkstra::{Error, Search};
    ///
    /// let line = vec![vec![(1_usize, 200_u8)], vec![(2, 100)], vec![]];
    /// let mut search = Search::new();
    /// let error = search.query(&line, [0]).run().unwrap_err();
    /// assert_eq!(error, Error::Overflow { from: 1, to: 2 });
    /// assert_eq!(search.paths().distance(&1), Some(200));
    /// ```
    pub fn paths(&self) -> &ShortestPaths<N, W> {
        &self.run.explorer.paths
    }

    /// As [`paths`](Self::paths), but gives up the search and its heap. O(size of the heap).
    ///
    /// # Examples
    ///
    /// ```
    /// let graph = vec![vec![(1, 7)], vec![]];
    /// let paths = {
    ///     let mut search = ws_heap::dijkstra::Search::new();
    ///     search.query(&graph, [0]).run()?;
    ///     search.into_paths()
    /// };
    /// assert_eq!(paths.distance(&1), Some(7));
    /// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
    /// ```
    pub fn into_paths(self) -> ShortestPaths<N, W> {
        self.run.explorer.paths
    }

    /// Forgets the last query and begins one from `sources`, each at distance zero.
    ///
    /// No arc is read until the query is [run](Query::run) or iterated, and that is also where an
    /// unknown source is reported. O(sources + vertices that the last query met), amortized.
    ///
    /// # Examples
    ///
    /// ```
    /// let graph = vec![vec![(2, 7)], vec![(2, 3)], vec![]];
    /// let mut search = ws_heap::dijkstra::Search::new();
    /// // Each distance is that from the nearest source.
    /// assert_eq!(search.query(&graph, [0, 1]).run()?.distance(&2), Some(3));
    /// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
    /// ```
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
        run.start(&graph, &mut Plain, sources);
        Query { run, graph }
    }

    /// Forgets the last query and runs [`astar`](super::astar) in this search's memory.
    ///
    /// It costs what that does, plus O(vertices that the last query met). On the default heap, a
    /// search that has grown to the size of its routes allocates only the path that it returns.
    /// That holds while a route pushes fewer than 2048 vertices on the heap and no sum overflows.
    /// With more pushes, the heap may allocate as it rearranges its memory.
    ///
    /// # Errors
    ///
    /// As [`astar`](super::astar).
    ///
    /// # Examples
    ///
    /// ```
    /// use ws_heap::dijkstra::{Search, from_fn};
    ///
    /// let steps = [(1, 0), (0, 1), (-1, 0), (0, -1)];
    /// let plain = from_fn(|&(x, y): &(i32, i32)| steps.map(|(dx, dy)| ((x + dx, y + dy), 1)));
    /// let mut search = Search::new();
    /// for (goal, expected) in [((3, 4), 7), ((-2, 0), 2)] {
    ///     let estimate = |&(x, y): &(i32, i32)| x.abs_diff(goal.0) + y.abs_diff(goal.1);
    ///     let (path, length) = search.astar(&plain, (0, 0), |&at| at == goal, estimate)?.unwrap();
    ///     assert_eq!((path.last(), length), (Some(&goal), expected));
    /// }
    /// # Ok::<(), ws_heap::dijkstra::Error<(i32, i32)>>(())
    /// ```
    pub fn astar<G>(
        &mut self,
        graph: G,
        start: N::Vertex,
        is_goal: impl FnMut(&N::Vertex) -> bool,
        estimate: impl FnMut(&N::Vertex) -> W,
    ) -> Route<N::Vertex, W>
    where
        G: Graph<Vertex = N::Vertex, Weight = W, Numbering = N>,
    {
        self.run
            .restart(|explorer| route(explorer, &graph, Guided(estimate), start, is_goal))
    }

    /// Forgets the last query and runs [`bidirectional`](super::bidirectional) in this search's
    /// memory.
    ///
    /// It costs what that does, plus O(vertices that the last query and the last such call met).
    /// The side that starts at `goal` has memory of its own, and a second heap: `H::default()`.
    ///
    /// # Errors
    ///
    /// As [`bidirectional`](super::bidirectional).
    ///
    /// # Panics
    ///
    /// In a debug build, if the path has an arc of `reversed_graph` that `graph` lacks at that weight.
    ///
    /// # Examples
    ///
    /// ```
    /// use ws_heap::dijkstra::{Csr, Search};
    ///
    /// let roads = Csr::from_arcs(5, [(0, 1, 6), (1, 3, 6), (0, 2, 5), (2, 4, 1), (4, 3, 5)])?;
    /// let (back, mut search) = (roads.reversed(), Search::new());
    /// assert_eq!(search.bidirectional(&roads, &back, 0, 3)?, Some((vec![0, 2, 4, 3], 11)));
    /// assert_eq!(search.bidirectional(&roads, &back, 3, 0)?, None);
    /// # Ok::<(), ws_heap::dijkstra::Error<u32>>(())
    /// ```
    pub fn bidirectional<G, R>(
        &mut self,
        graph: G,
        reversed_graph: R,
        start: N::Vertex,
        goal: N::Vertex,
    ) -> Route<N::Vertex, W>
    where
        G: Graph<Vertex = N::Vertex, Weight = W, Numbering = N>,
        R: Graph<Vertex = N::Vertex, Weight = W>,
    {
        // The side of the goal is moved out of `self` during the search. A panic then drops it, so
        // a half-updated one is never used again.
        let new = || Box::new(Side::new(Chosen::new(H::default())));
        let mut behind = self.behind.take().unwrap_or_else(new);
        behind.clear();
        let route = self
            .run
            .restart(|ahead| meet((ahead, &graph), (&mut behind, &reversed_graph), start, goal));
        self.behind = Some(behind);
        route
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
