//! Dijkstra's algorithm behind petgraph's signature.
//!
//! This is no `Search`, which would have to hash every edge's node into a table of all nodes.
//! petgraph's visit map tells the settled nodes, and leaves only the few in the heap to be hashed.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hash::Hash;
use core::hint::black_box;

use petgraph::algo::Measure;
use petgraph::graph::{IndexType, NodeIndex};
use petgraph::visit::{EdgeRef, IntoEdges, VisitMap, Visitable};
use petgraph_hashbrown::HashMap;

use super::DenseVertex;
use super::search::PREFETCH_BATCH;
use super::weight::compare_partial;
use crate::keyed::{KeyedHeap, Pushed};

/// Replaces `petgraph::algo::dijkstra`: the same arguments, bounds and return type.
///
/// The map holds the cost of a shortest path from `start` to each node that it reaches. With a
/// `goal` the search stops there, and as in petgraph the map then also holds upper bounds for the
/// nodes that were seen but are no nearer than the goal. Which nodes those are can differ from
/// petgraph's where distances tie. `edge_cost` is called for every edge out of a settled node,
/// including those back to settled nodes, which petgraph skips.
///
/// O(m α(n) + n log n) expected time for n nodes and m edges.
///
/// # Panics
///
/// The signature has no room for an error, so this panics where petgraph's would return a wrong
/// cost: at a negative or NaN edge cost, and when a distance wraps around. Like petgraph's it
/// panics if `start` is beyond the graph's indices, and if `K`'s own `+` does, as an integer's
/// does on overflow in a debug build.
///
/// petgraph's bounds give no way to tell an infinite cost or a removed node, so as there, the
/// first is a cost like any other and the second reaches only itself. For errors in all these
/// cases, and for paths, search the graph as the second example does.
///
/// # Examples
///
/// ```
/// use petgraph::Graph;
/// use ws_heap::petgraph::dijkstra; // was: use petgraph::algo::dijkstra;
///
/// let graph = Graph::<(), u32>::from_edges([(0, 1, 7), (0, 2, 2), (2, 1, 3)]);
/// let costs = dijkstra(&graph, 0.into(), None, |edge| *edge.weight());
/// assert_eq!(costs[&petgraph::graph::NodeIndex::new(1)], 5);
/// ```
///
/// A `NodeIndex` is a [`DenseVertex`], so the whole of [`dijkstra`](mod@crate::dijkstra) works on
/// petgraph's graphs, and faster than through a hash map:
///
/// ```
/// use petgraph::{Graph, visit::EdgeRef};
/// use ws_heap::dijkstra::from_index_fn;
///
/// let graph = Graph::<(), u32>::from_edges([(0, 1, 7), (0, 2, 2), (2, 1, 3)]);
/// let arcs = |node| graph.edges(node).map(|edge| (edge.target(), *edge.weight()));
/// let paths = ws_heap::dijkstra(from_index_fn(graph.node_count(), arcs), 0.into()).unwrap();
/// assert_eq!(paths.path(&1.into()), Some(vec![0.into(), 2.into(), 1.into()]));
/// ```
pub fn dijkstra<G, F, K>(
    graph: G,
    start: G::NodeId,
    goal: Option<G::NodeId>,
    mut edge_cost: F,
) -> HashMap<G::NodeId, K>
where
    G: IntoEdges + Visitable,
    G::NodeId: Eq + Hash,
    F: FnMut(G::EdgeRef) -> K,
    K: Measure + Copy,
{
    let mut settled = graph.visit_map();
    let mut open = KeyedHeap::from([(start, Cost(K::default()))]);
    let mut costs = Vec::new();
    // Nodes to which a sum wrapped around. Another path may yet be short enough.
    let mut overflows = Vec::new();
    // New in the heap. Their edges are touched in batches, so that the cache misses overlap.
    let mut recent = Vec::new();

    while let Some((node, Cost(distance))) = open.pop() {
        // Before the goal is looked at, so that an indexed graph's map refuses a foreign start.
        settled.visit(node);
        costs.push((node, distance));
        if goal == Some(node) {
            costs.extend(open.into_iter().map(|(node, Cost(bound))| (node, bound)));
            return HashMap::from_iter(costs);
        }
        for edge in graph.edges(node) {
            let (next, cost) = (edge.target(), edge_cost(edge));
            // A node id need not be `Debug`, so the message can name only the cost.
            assert!(
                cost >= K::default(),
                "an edge cost is negative or NaN: {cost:?}"
            );
            if settled.is_visited(&next) {
                continue;
            }
            let sum = distance + cost;
            if sum < distance {
                overflows.push(next);
            } else if let Pushed::New = open.push_or_decrease(next, Cost(sum)) {
                recent.push(next);
            }
        }
        if recent.len() >= PREFETCH_BATCH {
            for node in recent.drain(..) {
                black_box(graph.edges(node).next().map(|edge| edge.target()));
            }
        }
    }
    let all_fit = overflows.iter().all(|node| settled.is_visited(node));
    assert!(all_fit, "a path's cost overflows its type");
    HashMap::from_iter(costs)
}

/// A path's cost, which is not NaN and so has a total order.
#[derive(PartialEq)]
struct Cost<K>(K);

impl<K: PartialOrd> Ord for Cost<K> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        compare_partial(&self.0, &other.0)
    }
}

impl<K: PartialOrd> PartialOrd for Cost<K> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: PartialOrd> Eq for Cost<K> {}

impl<Ix: IndexType> DenseVertex for NodeIndex<Ix> {
    #[inline]
    fn to_index(self) -> Option<usize> {
        Some(self.index())
    }

    #[inline]
    fn from_index(index: usize) -> Self {
        Self::new(index)
    }
}
