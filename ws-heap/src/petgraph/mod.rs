//! Replacements for petgraph's `dijkstra` and `astar`. Needs the `petgraph` feature.
//!
//! They have petgraph's signatures, so a program changes only its import:
//!
//! ```
//! use petgraph::Graph;
//! use ws_heap::petgraph::{astar, dijkstra}; // was: use petgraph::algo::{astar, dijkstra};
//!
//! fn main() {
//!     let mut roads = Graph::new();
//!     let [bern, thun, spiez] = ["Bern", "Thun", "Spiez"].map(|town| roads.add_node(town));
//!     roads.extend_with_edges([(bern, thun, 31), (thun, spiez, 11), (bern, spiez, 50)]);
//!
//!     let costs = dijkstra(&roads, bern, None, |road| *road.weight());
//!     assert_eq!(costs[&spiez], 42);
//!
//!     let route = astar(&roads, bern, |town| town == spiez, |road| *road.weight(), |_| 0);
//!     assert_eq!(route, Some((42, vec![bern, thun, spiez])));
//! }
//! ```
//!
//! # Searching a petgraph graph directly
//!
//! With the same feature, petgraph's `Graph`, `StableGraph` and `Csr` are also
//! [graphs](crate::dijkstra::Graph) as they stand, if their edge weight is a
//! [`Weight`](crate::dijkstra::Weight). Passing one to this crate's own searches is faster than the
//! replacements, and gives paths and errors:
//!
//! ```
//! let graph = petgraph::Graph::<(), u32>::from_edges([(0, 1, 7), (0, 2, 2), (2, 1, 3)]);
//! let paths = ws_heap::dijkstra(&graph, 0.into()).unwrap();
//! assert_eq!(paths.path(&1.into()), Some(vec![0.into(), 2.into(), 1.into()]));
//! ```
//!
//! For weights that are computed, list the arcs in a closure. Its count of vertices is
//! `node_bound()`, since a `StableGraph` may have nodes past its `node_count()`:
//!
//! ```
//! use petgraph::stable_graph::StableGraph;
//! use petgraph::visit::{EdgeRef, NodeIndexable};
//! use ws_heap::dijkstra::from_index_fn;
//!
//! let mut graph = StableGraph::<(), &str>::from_edges([(1, 2, "lane"), (2, 3, "road")]);
//! graph.remove_node(0.into());
//! let arcs = |node| graph.edges(node).map(|edge| (edge.target(), edge.weight().len()));
//! let paths = ws_heap::dijkstra(from_index_fn(graph.node_bound(), arcs), 1.into()).unwrap();
//! assert_eq!(paths.distance(&3.into()), Some(8));
//! ```

mod costs;
mod drop_ins;
mod edges;
mod graphs;
mod nodes;

pub use drop_ins::{astar, dijkstra};
