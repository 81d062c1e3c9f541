//! Shortest paths by Dijkstra's algorithm and A*, on a working-set heap.
//!
//! ```
//! // For each vertex, its arcs as (vertex, weight).
//! let graph = vec![vec![(1, 7), (2, 2)], vec![(3, 1)], vec![(1, 3)], vec![]];
//!
//! let route = ws_heap::shortest_path(&graph, 0, |&vertex| vertex == 3)?;
//! assert_eq!(route, Some((vec![0, 2, 1, 3], 6)));
//!
//! let paths = ws_heap::dijkstra(&graph, 0)?;
//! assert_eq!(paths.distance(&3), Some(6));
//! assert!(paths.iter().eq([(0, 0), (2, 2), (1, 5), (3, 6)]));
//! # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
//! ```
//!
//! | you want | use |
//! | --- | --- |
//! | one route | [`shortest_path`]; [`astar`] with an estimate; [`bidirectional`] from both ends |
//! | more paths than one | [`all_shortest_paths`]; [`shortest_simple_paths`] for the k shortest |
//! | everything that one source reaches | [`dijkstra`](fn@crate::dijkstra) |
//! | one vertex at a time | [`nearest_first`]; [`best_first`] with an estimate |
//! | several sources, targets, a cut-off, many routes or queries, another heap | [`Search`] |
//! | the fastest graph | [`Csr`] |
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
//! no cut-off, and has found no shorter path to that vertex.
//!
//! An arc whose own weight is infinite is a closed road: no path takes it, and it is no error.

mod all_shortest;
mod both_ends;
mod chosen;
pub(crate) mod error;
mod estimates;
pub(crate) mod explorer;
pub(crate) mod graph;
pub(crate) mod label;
mod lookahead;
pub(crate) mod marks;
pub(crate) mod numbering;
pub(crate) mod paths;
mod query;
pub(crate) mod queue;
pub(crate) mod routes;
pub(crate) mod rules;
mod run;
mod search;
mod simple_paths;
mod stepwise;
mod table;
mod ties;
pub(crate) mod weight;

pub use all_shortest::all_shortest_paths;
pub use error::Error;
pub use graph::closures::{FromFn, FromIndexFn, from_fn, from_fn_mut, from_index_fn};
pub use graph::csr::Csr;
pub use graph::{Graph, check_arcs};
pub use label::Candidate;
pub use numbering::{Dense, DenseVertex, Hashed, Numbering};
pub use paths::{Iter, ShortestPaths};
pub use query::{PathsIn, Query};
pub use routes::{astar, bidirectional, dijkstra, shortest_path};
pub use search::Search;
pub use simple_paths::shortest_simple_paths;
pub use stepwise::{BestFirst, NearestFirst, best_first, nearest_first};
pub use weight::{Distance, Weight};
