//! The search behind petgraph's signature.

use core::cell::{Cell, RefCell};
use core::cmp::Ordering;
use core::hash::Hash;

use petgraph::algo::Measure;
use petgraph::graph::{IndexType, NodeIndex};
use petgraph::visit::{EdgeRef, IntoEdges, VisitMap, Visitable};
use petgraph_hashbrown::HashMap;

use super::weight::compare_partial;
use super::{DenseVertex, Error, Search, Weight, from_fn};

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
    edge_cost: F,
) -> HashMap<G::NodeId, K>
where
    G: IntoEdges + Visitable,
    G::NodeId: Eq + Hash,
    F: FnMut(G::EdgeRef) -> K,
    K: Measure + Copy,
{
    // The one check of `start` that these bounds allow: an indexed graph's map panics on it.
    graph.visit_map().visit(start);

    // A node id need not be `Debug`, so a message can name only the cost.
    let last_cost = Cell::new(K::default());
    let edge_cost = RefCell::new(edge_cost);
    let arcs = from_fn(|&node: &G::NodeId| {
        graph.edges(node).map(|edge| {
            last_cost.set(edge_cost.borrow_mut()(edge));
            (edge.target(), Cost(last_cost.get()))
        })
    });

    let mut search = Search::new();
    let mut query = search.query(arcs, [start]);
    if let Some(goal) = goal {
        query = query.target(goal);
    }
    match query.run() {
        Ok(_) => search.scores().map(|(node, cost)| (node, cost.0)).collect(),
        Err(Error::NegativeWeight { .. } | Error::NanWeight { .. }) => {
            panic!("an edge cost is negative or NaN: {:?}", last_cost.get())
        }
        Err(Error::Overflow { .. }) => panic!("a path's cost overflows its type"),
        // Every node is in the graph, and there is no cut-off.
        Err(_) => panic!("the search met more than 2^31 - 1 nodes"),
    }
}

/// A weight with only the operations that petgraph asks of one.
#[derive(Clone, Copy)]
struct Cost<K>(K);

impl<K: Measure + Copy> Weight for Cost<K> {
    fn zero() -> Self {
        Self(K::default())
    }

    fn checked_add(&self, other: &Self) -> Option<Self> {
        // Neither is negative, so only a sum that has wrapped around is less than its term.
        let sum = self.0 + other.0;
        (sum >= self.0).then_some(Self(sum))
    }

    fn compare(&self, other: &Self) -> Ordering {
        compare_partial(&self.0, &other.0)
    }

    fn is_nan(&self) -> bool {
        self.0.partial_cmp(&self.0).is_none()
    }
}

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
