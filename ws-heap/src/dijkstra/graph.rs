//! What a search needs of a graph, and the graphs that come ready made.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::fmt;
use core::hash::Hash;
use core::hint::black_box;
use core::marker::PhantomData;

use super::{Dense, DenseVertex, Hashed, Numbering, Weight};

/// A directed graph that can list the arcs out of a vertex.
///
/// Adjacency lists are graphs as they are: a `Vec`, slice or array of `Vec<(vertex, weight)>`, or
/// a `BTreeMap` from each vertex to such a list. [`from_fn`] and [`from_index_fn`] make one of a
/// closure. For an undirected graph, list each edge from both ends.
///
/// # Examples
///
/// Compressed sparse rows:
///
/// ```
/// use ws_heap::dijkstra::{Dense, Graph};
///
/// struct Rows { starts: Vec<usize>, arcs: Vec<(u32, f32)> }
///
/// impl Graph for Rows {
///     type Vertex = u32;
///     type Weight = f32;
///     type Numbering = Dense<u32>;
///
///     fn has_vertex(&self, &vertex: &u32) -> bool {
///         (vertex as usize) < self.starts.len() - 1
///     }
///     fn arcs_from(&self, &vertex: &u32) -> impl Iterator<Item = (u32, f32)> {
///         let row = vertex as usize;
///         self.arcs[self.starts[row]..self.starts[row + 1]].iter().copied()
///     }
/// }
///
/// let rows = Rows { starts: vec![0, 1, 2, 2], arcs: vec![(1, 0.5), (2, 0.25)] };
/// assert_eq!(ws_heap::dijkstra(&rows, 0)?.distance(&2), Some(0.75));
/// # Ok::<(), ws_heap::dijkstra::Error<u32>>(())
/// ```
pub trait Graph {
    /// What names a vertex.
    type Vertex: Clone;
    /// The weight of an arc.
    type Weight: Weight;
    /// `Dense<Self::Vertex>` for indices, `Hashed<Self::Vertex>` for anything else.
    type Numbering: Numbering<Vertex = Self::Vertex>;

    /// Whether the graph has this vertex. A search may ask once for every arc.
    fn has_vertex(&self, vertex: &Self::Vertex) -> bool;

    /// The arcs out of `vertex`, each as the vertex that it enters and its weight.
    ///
    /// A query asks at most once for each vertex, and only for one that the graph has.
    fn arcs_from(
        &self,
        vertex: &Self::Vertex,
    ) -> impl Iterator<Item = (Self::Vertex, Self::Weight)>;

    /// A hint that the arcs out of `vertex`, which the graph has, may soon be asked for. By default
    /// it does nothing.
    ///
    /// A graph that is stored, and larger than the cache, gains by reading the vertex's first and
    /// last arc into [`black_box`] here. A search gives many hints in a row, so the cache misses
    /// overlap.
    #[inline]
    fn prefetch(&self, vertex: &Self::Vertex) {
        let _ = vertex;
    }
}

impl<G: Graph + ?Sized> Graph for &G {
    type Vertex = G::Vertex;
    type Weight = G::Weight;
    type Numbering = G::Numbering;

    #[inline]
    fn has_vertex(&self, vertex: &G::Vertex) -> bool {
        G::has_vertex(self, vertex)
    }

    #[inline]
    fn arcs_from(&self, vertex: &G::Vertex) -> impl Iterator<Item = (G::Vertex, G::Weight)> {
        G::arcs_from(self, vertex)
    }

    #[inline]
    fn prefetch(&self, vertex: &G::Vertex) {
        G::prefetch(self, vertex);
    }
}

#[inline]
fn is_below(vertex: impl DenseVertex, count: usize) -> bool {
    vertex.to_index().is_some_and(|index| index < count)
}

macro_rules! adjacency_lists {
    ($($lists:ty $(where const $len:ident)?;)*) => {$(
        impl<V: DenseVertex, W: Weight $(, const $len: usize)?> Graph for $lists {
            type Vertex = V;
            type Weight = W;
            type Numbering = Dense<V>;

            #[inline]
            fn has_vertex(&self, vertex: &V) -> bool {
                is_below(*vertex, self.len())
            }

            #[inline]
            fn arcs_from(&self, vertex: &V) -> impl Iterator<Item = (V, W)> {
                let list = vertex.to_index().and_then(|index| self.get(index));
                list.map_or(&[][..], Vec::as_slice).iter().cloned()
            }

            #[inline]
            fn prefetch(&self, vertex: &V) {
                let list = vertex.to_index().and_then(|index| self.get(index));
                black_box(list.and_then(|list| Some((list.first()?.0, list.last()?.0))));
            }
        }
    )*};
}

adjacency_lists! {
    [Vec<(V, W)>];
    [Vec<(V, W)>; N] where const N;
    Vec<Vec<(V, W)>>;
}

/// The vertices are the map's keys, so one without arcs needs an empty list.
impl<V: Clone + Ord + Hash, W: Weight> Graph for BTreeMap<V, Vec<(V, W)>> {
    type Vertex = V;
    type Weight = W;
    type Numbering = Hashed<V>;

    fn has_vertex(&self, vertex: &V) -> bool {
        self.contains_key(vertex)
    }

    fn arcs_from(&self, vertex: &V) -> impl Iterator<Item = (V, W)> {
        self.get(vertex).into_iter().flatten().cloned()
    }
}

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
        has_vertex: |_| true,
        vertex: PhantomData,
    }
}

/// The graph that [`from_fn`] makes.
#[derive(Clone, Copy)]
pub struct FromFn<V, F, P = fn(&V) -> bool> {
    arcs: F,
    has_vertex: P,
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
            has_vertex,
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
        (self.has_vertex)(vertex)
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
        vertex: PhantomData,
    }
}

/// The graph that [`from_index_fn`] makes.
#[derive(Clone, Copy)]
pub struct FromIndexFn<V, F> {
    vertex_count: usize,
    arcs: F,
    vertex: PhantomData<fn(V)>,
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
}

impl<V, F> fmt::Debug for FromIndexFn<V, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("FromIndexFn")
            .field("vertex_count", &self.vertex_count)
            .finish_non_exhaustive()
    }
}
