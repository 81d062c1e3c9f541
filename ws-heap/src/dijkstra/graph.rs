//! What a search needs of a graph, and adjacency lists as graphs.

use alloc::collections::BTreeMap;
use alloc::vec::Vec;
use core::hash::Hash;
use core::hint::black_box;

use super::{Dense, DenseVertex, Hashed, Numbering, Weight};

/// A directed graph that can list the arcs out of a vertex.
///
/// Adjacency lists are graphs as they are: a `Vec`, slice or array of `Vec<(vertex, weight)>`, or
/// a `BTreeMap` from each vertex to such a list. [`from_fn`](super::from_fn) and
/// [`from_index_fn`](super::from_index_fn) make one of a closure.
/// For an undirected graph, list each edge from both ends.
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
    /// overlap. Adjacency lists do this already.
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
pub(super) fn is_below(vertex: impl DenseVertex, count: usize) -> bool {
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
