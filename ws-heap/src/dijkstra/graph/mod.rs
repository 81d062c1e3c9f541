//! What a search needs of a graph, and each kind of graph.

pub(super) mod closures;
pub(super) mod csr;
mod lists;

use super::error::{Error, check_weight};
use super::numbering::Numbering;
use super::weight::Weight;

/// A directed graph that can list the arcs out of a vertex.
///
/// Adjacency lists are graphs as they are: a `Vec`, slice or array of `Vec<(vertex, weight)>`, or
/// a `BTreeMap` from each vertex to such a list. So are a [`Csr`](super::Csr), std's `HashMap` of
/// lists with the `std` feature, and petgraph's `Graph`, `StableGraph` and `Csr` with the `petgraph`
/// feature. [`from_fn`](super::from_fn) and [`from_index_fn`](super::from_index_fn) make one of a
/// closure.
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
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a graph that `ws_heap` can search",
    note = "wrap a closure in `ws_heap::dijkstra::from_fn`, or in `from_index_fn` for indices",
    note = "`&HashMap<V, Vec<(V, W)>>` needs ws-heap's `std` feature, and petgraph's graphs its `petgraph` feature"
)]
pub trait Graph {
    /// What names a vertex.
    type Vertex: Clone;
    /// The weight of an arc.
    type Weight: Weight;
    /// `Dense<Self::Vertex>` for indices, `Hashed<Self::Vertex>` for anything else.
    type Numbering: Numbering<Vertex = Self::Vertex>;

    /// Whether [`prefetch`](Self::prefetch) works by reading memory, and so stalls on a cache miss.
    /// A search then calls it for many vertices together, so that the misses overlap. Set this to
    /// `false` if it uses a prefetch instruction, and the calls are spread evenly.
    const PREFETCH_READS: bool = true;

    /// Whether the graph has this vertex. A search may ask once for every arc.
    ///
    /// # Examples
    ///
    /// ```
    /// use ws_heap::dijkstra::{Csr, Graph};
    ///
    /// let roads = Csr::from_arcs(3, [(0, 1, 7)])?;
    /// assert!(roads.has_vertex(&2) && !roads.has_vertex(&3));
    /// # Ok::<(), ws_heap::dijkstra::Error<u32>>(())
    /// ```
    fn has_vertex(&self, vertex: &Self::Vertex) -> bool;

    /// The arcs out of `vertex`, each as the vertex that it enters and its weight.
    ///
    /// A search asks only about a vertex that the graph has, and at most once each time that it
    /// settles the vertex. Only A* may settle a vertex more than once. There are two exceptions: a
    /// debug build of `bidirectional` asks again along its path, and `shortest_simple_paths` runs
    /// many searches.
    ///
    /// # Examples
    ///
    /// ```
    /// use ws_heap::dijkstra::{Csr, Graph};
    ///
    /// let roads = Csr::from_arcs(3, [(0, 1, 7), (2, 1, 3), (0, 2, 2)])?;
    /// assert!(roads.arcs_from(&0).eq([(1, 7), (2, 2)]));
    /// # Ok::<(), ws_heap::dijkstra::Error<u32>>(())
    /// ```
    fn arcs_from(
        &self,
        vertex: &Self::Vertex,
    ) -> impl Iterator<Item = (Self::Vertex, Self::Weight)>;

    /// A hint that [`prefetch`](Self::prefetch) may soon be called for `vertex`, which the graph
    /// has. By default it does nothing.
    ///
    /// Use it to prefetch whatever says where the vertex's arcs are, such as an entry in an array
    /// of offsets. Do not read that entry yet, or the search will wait for it.
    #[inline]
    fn prefetch_start(&self, vertex: &Self::Vertex) {
        let _ = vertex;
    }

    /// A hint that the arcs out of `vertex`, which the graph has, may soon be asked for. By default
    /// it does nothing.
    ///
    /// A graph that is stored, and larger than the cache, gains by prefetching the vertex's first
    /// and last arc here, or by reading them into [`black_box`](core::hint::black_box). Adjacency
    /// lists and [`Csr`](super::Csr) take both hints already.
    ///
    /// # Examples
    ///
    /// ```
    /// use std::hint::black_box;
    /// use ws_heap::dijkstra::{Dense, Graph};
    ///
    /// struct Roads(Vec<Box<[(usize, u32)]>>);
    ///
    /// impl Graph for Roads {
    ///     type Vertex = usize;
    ///     type Weight = u32;
    ///     type Numbering = Dense<usize>;
    ///
    ///     fn has_vertex(&self, &vertex: &usize) -> bool {
    ///         vertex < self.0.len()
    ///     }
    ///     fn arcs_from(&self, &vertex: &usize) -> impl Iterator<Item = (usize, u32)> {
    ///         self.0[vertex].iter().copied()
    ///     }
    ///     fn prefetch(&self, &vertex: &usize) {
    ///         let arcs = &self.0[vertex];
    ///         black_box((arcs.first().copied(), arcs.last().copied()));
    ///     }
    ///     fn stored_arcs(&self, &vertex: &usize) -> &[(usize, u32)] {
    ///         &self.0[vertex]
    ///     }
    /// }
    ///
    /// let roads = Roads(vec![Box::new([(1, 7)]), Box::new([])]);
    /// assert_eq!(ws_heap::dijkstra(&roads, 0)?.distance(&1), Some(7));
    /// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
    /// ```
    #[inline]
    fn prefetch(&self, vertex: &Self::Vertex) {
        let _ = vertex;
    }

    /// The arcs out of `vertex`, which the graph has, if they lie in memory as a slice. The default
    /// is an empty slice.
    ///
    /// The answer affects only speed. A search may look here shortly before it calls
    /// [`arcs_from`](Self::arcs_from), to prefetch the arcs and its own records of their ends.
    #[inline]
    fn stored_arcs(&self, vertex: &Self::Vertex) -> &[(Self::Vertex, Self::Weight)] {
        let _ = vertex;
        &[]
    }
}

impl<G: Graph + ?Sized> Graph for &G {
    type Vertex = G::Vertex;
    type Weight = G::Weight;
    type Numbering = G::Numbering;

    const PREFETCH_READS: bool = G::PREFETCH_READS;

    #[inline]
    fn has_vertex(&self, vertex: &G::Vertex) -> bool {
        G::has_vertex(self, vertex)
    }

    #[inline]
    fn arcs_from(&self, vertex: &G::Vertex) -> impl Iterator<Item = (G::Vertex, G::Weight)> {
        G::arcs_from(self, vertex)
    }

    #[inline]
    fn prefetch_start(&self, vertex: &G::Vertex) {
        G::prefetch_start(self, vertex);
    }

    #[inline]
    fn prefetch(&self, vertex: &G::Vertex) {
        G::prefetch(self, vertex);
    }

    #[inline]
    fn stored_arcs(&self, vertex: &G::Vertex) -> &[(G::Vertex, G::Weight)] {
        G::stored_arcs(self, vertex)
    }
}

/// Checks all arcs out of `vertices`. A search that stops early [does not
/// see](super#negative-weights) a negative arc beyond its stop, so call this once on weights that
/// come from outside.
///
/// O(vertices + their arcs).
///
/// # Errors
///
/// The first arc that is negative, is NaN or ends outside the graph; or [`Error::UnknownSource`]
/// if the graph lacks one of `vertices`.
///
/// # Examples
///
/// ```
/// use ws_heap::dijkstra::{Error, check_arcs};
///
/// let graph = vec![vec![(1, 1), (2, 5)], vec![], vec![(1, -9)]];
/// assert_eq!(check_arcs(&graph, 0..3), Err(Error::NegativeWeight { from: 2, to: 1 }));
/// ```
pub fn check_arcs<G: Graph>(
    graph: G,
    vertices: impl IntoIterator<Item = G::Vertex>,
) -> Result<(), Error<G::Vertex>> {
    for from in vertices {
        if !graph.has_vertex(&from) {
            return Err(Error::UnknownSource(from));
        }
        for (to, weight) in graph.arcs_from(&from) {
            let to = check_weight(&from, to, &weight)?;
            if !graph.has_vertex(&to) {
                let from = from.clone();
                return Err(Error::DanglingArc { from, to });
            }
        }
    }
    Ok(())
}
