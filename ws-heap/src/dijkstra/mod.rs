//! Shortest paths by Dijkstra's algorithm and A*, on a working-set heap.
//!
//! ```
//! use ws_heap::dijkstra::{Error, dijkstra, shortest_path};
//!
//! fn main() -> Result<(), Error<usize>> {
//!     // For each vertex, its arcs as (vertex, weight).
//!     let graph = vec![vec![(1, 7), (2, 2)], vec![(3, 1)], vec![(1, 3)], vec![]];
//!
//!     let route = shortest_path(&graph, 0, |&vertex| vertex == 3)?;
//!     assert_eq!(route, Some((vec![0, 2, 1, 3], 6)));
//!
//!     let paths = dijkstra(&graph, 0)?;
//!     assert_eq!(paths.distance(&3), Some(6));
//!     assert!(paths.iter().eq([(0, 0), (2, 2), (1, 5), (3, 6)]));
//!     Ok(())
//! }
//! ```
//!
//! An *arc* is a directed edge, and a *route* is a path together with its length. A search *meets*
//! a vertex when it finds a first path to it, and the vertex then waits in a heap. The search
//! *settles* the nearest vertex that waits, whose distance is then final, and *scans* it by reading
//! the arcs out of it.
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
//! A search that meets n vertices and m arcs takes O(m α(n) + n log n) time and O(n) space. Here α is
//! the inverse Ackermann function, which is a small constant for any graph that fits in memory.
//!
//! The n log n is often far less. Settling a vertex costs, amortized, the logarithm of its *age*: the
//! number of vertices that were met while it waited in the heap. So the search adapts to the graph.
//! Take any graph, and any algorithm that sorts its vertices by distance by comparing path lengths.
//! With the worst weights for each of the two, this search is slower by at most a constant factor
//! and the O(m α(n)) term.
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
