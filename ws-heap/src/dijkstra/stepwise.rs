//! The searches that own their memory and yield one vertex at a time.

use core::fmt;
use core::iter::FusedIterator;

use super::graph::Graph;
use super::query::PathsIn;
use super::queue::Core;
use super::rules::{Guided, Plain};
use super::run::{Run, Step};
use super::weight::Weight;

/// Yields the vertices that `source` reaches, with their distances, nearest first and lazily.
///
/// This is like a [`Query`](super::Query) with no target or cut-off, but it owns its memory. An
/// error is the last item. Each item costs one pop from the heap, and reading the arcs of the item
/// before it.
///
/// # Examples
///
/// The numbers that have no prime factor above 5, in order, from an endless graph:
///
/// ```
/// use ws_heap::dijkstra::{from_fn, nearest_first};
///
/// let multiples = from_fn(|&n: &u64| [2, 3, 5].map(|p| (n * p, n * p - n)));
/// let first: Result<Vec<_>, _> = nearest_first(multiples, 1).take(9).collect();
/// let numbers: Vec<u64> = first?.into_iter().map(|(n, _distance)| n).collect();
/// assert_eq!(numbers, [1, 2, 3, 4, 5, 6, 8, 9, 10]);
/// # Ok::<(), ws_heap::dijkstra::Error<u64>>(())
/// ```
pub fn nearest_first<G: Graph>(graph: G, source: G::Vertex) -> NearestFirst<G> {
    let mut run = Run::new(Core::new());
    run.start(&graph, &mut Plain, [(source, Weight::zero())]);
    NearestFirst { run, graph }
}

/// The iterator that [`nearest_first`] makes.
#[must_use = "iterators are lazy"]
pub struct NearestFirst<G: Graph> {
    run: Run<G::Numbering, G::Weight, Core<G::Weight>>,
    graph: G,
}

impl<G: Graph> NearestFirst<G> {
    /// What has been settled so far, as [`Search::paths`](super::Search::paths) gives it. O(1).
    ///
    /// # Examples
    ///
    /// ```
    /// let line = vec![vec![(1, 5)], vec![(2, 5)], vec![]];
    /// let mut search = ws_heap::dijkstra::nearest_first(&line, 0);
    /// assert_eq!(search.nth(1), Some(Ok((1, 5))));
    /// assert_eq!(search.paths().path(&1), Some(vec![0, 1]));
    /// assert!(!search.paths().contains(&2));
    /// ```
    pub fn paths(&self) -> &PathsIn<G> {
        &self.run.explorer.paths
    }
}

impl<G: Graph> Iterator for NearestFirst<G> {
    type Item = Step<G>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.run.next(&self.graph, &mut Plain)
    }
}

impl<G: Graph> FusedIterator for NearestFirst<G> {}

impl<G: Graph> fmt::Debug for NearestFirst<G> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("NearestFirst").field(&self.run).finish()
    }
}

/// [`astar`](super::astar) one vertex at a time: for a budget, for a search that is spread over
/// frames, or for the nearest miss when no goal can be reached.
///
/// It yields what [`nearest_first`] yields, each vertex with its distance from `start`, but in the
/// order of distance plus `estimate`. Its estimates, costs and errors are those of `astar`.
///
/// If the estimate falls along some arc by more than the arc's weight, a vertex may come again with
/// a shorter distance. [`paths`](BestFirst::paths) has each vertex once, as it was last yielded and
/// in that order.
///
/// # Examples
///
/// No step leads past x = 4, so this finds the way to the nearest miss among 100 squares:
///
/// ```
/// use ws_heap::dijkstra::{best_first, from_fn};
///
/// let yard = from_fn(|&(x, y): &(i32, i32)| {
///     [(4.min(x + 1), y), (x - 1, y), (x, y + 1), (x, y - 1)].map(|to| (to, 1))
/// });
/// let remaining = |&(x, y): &(i32, i32)| x.abs_diff(9) + y.abs_diff(2);
/// let mut search = best_first(yard, (0, 0), remaining);
/// let seen: Vec<_> = search.by_ref().take(100).collect::<Result<_, _>>()?;
/// let (miss, distance) = seen.into_iter().min_by_key(|(at, _)| remaining(at)).unwrap();
/// assert_eq!((miss, distance), ((4, 2), 6));
/// assert_eq!(search.paths().path(&miss).unwrap().len(), 7);
/// # Ok::<(), ws_heap::dijkstra::Error<(i32, i32)>>(())
/// ```
pub fn best_first<G, F>(graph: G, start: G::Vertex, estimate: F) -> BestFirst<G, F>
where
    G: Graph,
    F: FnMut(&G::Vertex) -> G::Weight,
{
    let (mut run, mut rules) = (Run::new(Core::new()), Guided(estimate));
    run.start(&graph, &mut rules, [(start, Weight::zero())]);
    BestFirst { run, graph, rules }
}

/// The iterator that [`best_first`] makes.
#[must_use = "iterators are lazy"]
pub struct BestFirst<G: Graph, F> {
    run: Run<G::Numbering, G::Weight, Core<G::Weight>>,
    graph: G,
    rules: Guided<F>,
}

impl<G: Graph, F> BestFirst<G, F> {
    /// What has been yielded so far, as [`Search::paths`](super::Search::paths) gives it. O(1).
    ///
    /// # Examples
    ///
    /// ```
    /// let fork = vec![vec![(1, 1), (2, 5)], vec![], vec![]];
    /// // The estimate leads the search to vertex 2, although 1 is nearer.
    /// let mut search = ws_heap::dijkstra::best_first(&fork, 0_usize, |&v| [5, 9, 0][v]);
    /// assert_eq!(search.nth(1), Some(Ok((2, 5))));
    /// assert_eq!(search.paths().path(&2), Some(vec![0, 2]));
    /// assert!(!search.paths().contains(&1));
    /// ```
    pub fn paths(&self) -> &PathsIn<G> {
        &self.run.explorer.paths
    }
}

impl<G: Graph, F: FnMut(&G::Vertex) -> G::Weight> Iterator for BestFirst<G, F> {
    type Item = Step<G>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        self.run.next(&self.graph, &mut self.rules)
    }
}

impl<G: Graph, F: FnMut(&G::Vertex) -> G::Weight> FusedIterator for BestFirst<G, F> {}

impl<G: Graph, F> fmt::Debug for BestFirst<G, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("BestFirst").field(&self.run).finish()
    }
}
