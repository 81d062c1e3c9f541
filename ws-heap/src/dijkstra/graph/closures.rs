//! Graphs whose arcs a closure lists.

use core::cell::RefCell;
use core::fmt;
use core::hash::Hash;
use core::hint::black_box;
use core::marker::PhantomData;

use super::Graph;
use crate::dijkstra::numbering::{Dense, DenseVertex, Hashed, is_below};
use crate::dijkstra::weight::Weight;

/// A graph on hashable vertices whose arcs a closure lists. O(1).
///
/// Every value of the vertex type is a vertex, unless [`FromFn::with_vertices`] says otherwise.
///
/// # Examples
///
/// From 1 to 100 by adding one, at a cost of 1, or doubling, at a cost of 2:
///
/// ```
/// use ws_heap::dijkstra::{Search, from_fn};
///
/// let moves = from_fn(|&n: &u64| [(n + 1, 1), (2 * n, 2)]);
/// let mut search = Search::new();
/// let paths = search.query(&moves, [1]).target(100).run()?;
/// assert_eq!(paths.distance(&100), Some(13));
/// # Ok::<(), ws_heap::dijkstra::Error<u64>>(())
/// ```
pub fn from_fn<V, W, F, I>(arcs: F) -> FromFn<V, F>
where
    F: Fn(&V) -> I,
    I: IntoIterator<Item = (V, W)>,
{
    FromFn {
        arcs,
        has_vertex: None,
        vertex: PhantomData,
    }
}

/// As [`from_fn`], for a closure that changes its state, such as a cache or a counter. O(1).
///
/// # Examples
///
/// ```
/// use ws_heap::dijkstra::from_fn_mut;
///
/// let mut asked = Vec::new();
/// let line = from_fn_mut(|&n: &u32| {
///     asked.push(n);
///     [(n + 1, 1)]
/// });
/// ws_heap::shortest_path(line, 0, |&n| n == 3)?;
/// assert_eq!(asked, [0, 1, 2]);
/// # Ok::<(), ws_heap::dijkstra::Error<u32>>(())
/// ```
pub fn from_fn_mut<V, W, F, I>(arcs: F) -> FromFn<V, impl Fn(&V) -> I>
where
    F: FnMut(&V) -> I,
    I: IntoIterator<Item = (V, W)>,
{
    let arcs = RefCell::new(arcs);
    from_fn(move |vertex: &V| arcs.borrow_mut()(vertex))
}

/// The graph that [`from_fn`] and [`from_fn_mut`] make.
#[derive(Clone, Copy)]
pub struct FromFn<V, F, P = fn(&V) -> bool> {
    arcs: F,
    has_vertex: Option<P>,
    vertex: PhantomData<fn(&V)>,
}

impl<V, F> FromFn<V, F> {
    /// Says which values are vertices, so that a search reports any other as an error. O(1).
    ///
    /// # Examples
    ///
    /// ```
    /// use std::collections::HashMap;
    /// use ws_heap::dijkstra::{Error, from_fn};
    ///
    /// let map = HashMap::from([("Bern", vec![("Thun", 31)]), ("Thun", vec![])]);
    /// let roads = from_fn(|v| map[v].iter().copied()).with_vertices(|v| map.contains_key(v));
    /// assert_eq!(ws_heap::dijkstra(&roads, "Bern").unwrap().distance(&"Thun"), Some(31));
    /// assert_eq!(ws_heap::dijkstra(&roads, "Bren").unwrap_err(), Error::UnknownSource("Bren"));
    /// ```
    pub fn with_vertices<P: Fn(&V) -> bool>(self, has_vertex: P) -> FromFn<V, F, P> {
        FromFn {
            arcs: self.arcs,
            has_vertex: Some(has_vertex),
            vertex: PhantomData,
        }
    }
}

impl<V, W, F, I, P> Graph for FromFn<V, F, P>
where
    V: Clone + Eq + Hash,
    W: Weight,
    F: Fn(&V) -> I,
    I: IntoIterator<Item = (V, W)>,
    P: Fn(&V) -> bool,
{
    type Vertex = V;
    type Weight = W;
    type Numbering = Hashed<V>;

    #[inline]
    fn has_vertex(&self, vertex: &V) -> bool {
        self.has_vertex.as_ref().is_none_or(|test| test(vertex))
    }

    #[inline]
    fn arcs_from(&self, vertex: &V) -> impl Iterator<Item = (V, W)> {
        (self.arcs)(vertex).into_iter()
    }
}

impl<V, F, P> fmt::Debug for FromFn<V, F, P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FromFn").finish_non_exhaustive()
    }
}

/// A graph on the indices `0..vertex_count` whose arcs a closure lists. O(1).
///
/// Where the indices have gaps, `vertex_count` is one more than the highest. For petgraph's graphs
/// that is `node_bound()`: a `StableGraph` may have nodes past its `node_count()`.
///
/// # Examples
///
/// ```
/// use ws_heap::dijkstra::from_index_fn;
///
/// let ring = from_index_fn(10, |v: usize| [((v + 1) % 10, 1.5), ((v + 9) % 10, 1.5)]);
/// assert_eq!(ws_heap::dijkstra(&ring, 0)?.path(&8), Some(vec![0, 9, 8]));
/// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
/// ```
pub fn from_index_fn<V, W, F, I>(vertex_count: usize, arcs: F) -> FromIndexFn<V, F>
where
    F: Fn(V) -> I,
    I: IntoIterator<Item = (V, W)>,
{
    FromIndexFn {
        vertex_count,
        arcs,
        prefetches: false,
        vertex: PhantomData,
    }
}

/// The graph that [`from_index_fn`] makes.
#[derive(Clone, Copy)]
pub struct FromIndexFn<V, F> {
    vertex_count: usize,
    arcs: F,
    prefetches: bool,
    vertex: PhantomData<fn(V)>,
}

impl<V, F> FromIndexFn<V, F> {
    /// Lets a search call the closure a second time for each vertex, ahead of need, to
    /// [prefetch](Graph::prefetch) its arcs. O(1).
    ///
    /// That pays if the closure only reads stored arcs, and they are too many for the cache. The
    /// answers of a search stay the same.
    ///
    /// # Examples
    ///
    /// ```
    /// use ws_heap::dijkstra::from_index_fn;
    ///
    /// // Each road as (to, metres, metres a second).
    /// let roads = vec![vec![(1, 900, 30), (2, 800, 10)], vec![(2, 400, 20)], vec![]];
    /// let arcs = |v: usize| roads[v].iter().map(|&(to, length, speed)| (to, length / speed));
    /// let seconds = from_index_fn(roads.len(), arcs).prefetching();
    /// assert_eq!(ws_heap::dijkstra(seconds, 0)?.distance(&2), Some(50));
    /// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
    /// ```
    #[must_use]
    pub fn prefetching(mut self) -> Self {
        self.prefetches = true;
        self
    }
}

impl<V, W, F, I> Graph for FromIndexFn<V, F>
where
    V: DenseVertex,
    W: Weight,
    F: Fn(V) -> I,
    I: IntoIterator<Item = (V, W)>,
{
    type Vertex = V;
    type Weight = W;
    type Numbering = Dense<V>;

    #[inline]
    fn has_vertex(&self, vertex: &V) -> bool {
        is_below(*vertex, self.vertex_count)
    }

    #[inline]
    fn arcs_from(&self, vertex: &V) -> impl Iterator<Item = (V, W)> {
        (self.arcs)(*vertex).into_iter()
    }

    #[inline]
    fn prefetch(&self, vertex: &V) {
        if self.prefetches {
            let mut arcs = self.arcs_from(vertex);
            black_box((arcs.next(), arcs.last()));
        }
    }
}

impl<V, F> fmt::Debug for FromIndexFn<V, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FromIndexFn")
            .field("vertex_count", &self.vertex_count)
            .finish_non_exhaustive()
    }
}
