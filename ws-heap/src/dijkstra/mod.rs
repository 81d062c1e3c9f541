//! Shortest paths by Dijkstra's algorithm, on a working-set heap.
//!
//! ```
//! // For each vertex, its arcs as (vertex, weight).
//! let graph = vec![vec![(1, 7), (2, 2)], vec![(3, 1)], vec![(1, 3)], vec![]];
//!
//! let paths = ws_heap::dijkstra(&graph, 0)?;
//! assert_eq!(paths.distance(&3), Some(6));
//! assert_eq!(paths.path(&3), Some(vec![0, 2, 1, 3]));
//! assert!(paths.iter().eq([(0, 0), (2, 2), (1, 5), (3, 6)]));
//! # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
//! ```
//!
//! | you want | use |
//! | --- | --- |
//! | everything that one source reaches | [`dijkstra`](fn@crate::dijkstra) |
//! | one vertex at a time, nearest first | [`nearest_first`] |
//! | several sources, a target, a cut-off, many queries, another heap | [`Search`] |
//! | a graph from a closure | [`from_index_fn`] for indices, [`from_fn`] for hashable vertices |
//! | your own graph or weight type | [`Graph`], [`Weight`] |
//!
//! # Cost
//!
//! A search that meets n vertices and m arcs takes O(m α(n) + n log n) time and O(n) space. The
//! logarithm is really that of each vertex's age: the number of vertices found while it waited in
//! the heap. So the search adapts to the graph. Up to the O(m α(n)) term and a constant factor,
//! no algorithm that compares path lengths sorts the same graph's vertices by distance faster,
//! each taken at its worst weights.
//!
//! # Negative weights
//!
//! Every arc that a search reads is checked, also one that leads back to a settled vertex. A
//! search that runs to its end has read all arcs that its sources reach, so its answer is right
//! or an [`Error`].
//!
//! A search that stops early, at a target, at a cut-off or because you stop iterating, has not
//! read the arcs beyond, and its answer holds provided that none of those is negative. For the
//! same reason [`Error::NegativeWeight`] puts in doubt the items yielded before it. If the weights
//! come from outside, call [`check_arcs`] once before such queries.
//!
//! # Overflow
//!
//! A sum that the weight type cannot hold, or a float sum that is infinite, counts as longer than
//! any other. It becomes [`Error::Overflow`] only if the search runs out of nearer vertices, has
//! no cut-off, and has found no shorter path to that vertex. An infinite weight is treated alike,
//! so to block an arc, leave it out.

mod closures;
mod error;
mod frontier;
mod graph;
mod marks;
mod numbering;
mod paths;
#[cfg(feature = "petgraph")]
pub(crate) mod petgraph;
mod query;
mod search;
mod weight;

pub use closures::{FromFn, FromIndexFn, from_fn, from_index_fn};
pub use error::Error;
pub use frontier::Candidate;
pub use graph::Graph;
pub use numbering::{Dense, DenseVertex, Hashed, Numbering};
pub use paths::{Iter, ShortestPaths};
pub use query::{NearestFirst, PathsIn, Query, nearest_first};
pub use search::Search;
pub use weight::{Distance, Weight};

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

/// Checks the arcs out of `vertices`, so that queries that stop early need take nothing on trust.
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
            let to = search::check_weight(&from, to, &weight)?;
            if !graph.has_vertex(&to) {
                let from = from.clone();
                return Err(Error::DanglingArc { from, to });
            }
        }
    }
    Ok(())
}
