//! The adapter through which the replacements for `dijkstra` and `astar` read their graph.

use core::cell::{Cell, RefCell};
use core::hash::Hash;

use petgraph::algo::Measure;
use petgraph::stable_graph::StableGraph;
use petgraph::visit::{Data, EdgeRef, IntoEdges, Visitable};
use petgraph::{Directed, Undirected};

use super::costs::Cost;
use super::graphs::prefetch_edges;
use super::nodes::Nodes;
use crate::dijkstra::graph::Graph;

/// Any of petgraph's graphs and the caller's closure for the edge costs, as a [`Graph`].
pub(super) struct Edges<G, F, K> {
    graph: G,
    edge_cost: RefCell<F>,
    /// The last negative cost that has been read.
    pub(super) negative: Cell<Option<K>>,
}

impl<G, F, K> Edges<G, F, K> {
    pub(super) fn new(graph: G, edge_cost: F) -> Self {
        Self {
            graph,
            edge_cost: RefCell::new(edge_cost),
            negative: Cell::new(None),
        }
    }
}

impl<G, F, K> Graph for Edges<G, F, K>
where
    G: IntoEdges<NodeId: Eq + Hash> + Visitable,
    F: FnMut(G::EdgeRef) -> K,
    K: Measure + Copy,
{
    type Vertex = G::NodeId;
    type Weight = Cost<K>;
    type Numbering = Nodes<G>;

    #[inline]
    fn has_vertex(&self, _: &G::NodeId) -> bool {
        true
    }

    #[inline]
    fn arcs_from(&self, node: &G::NodeId) -> impl Iterator<Item = (G::NodeId, Cost<K>)> {
        let mut edge_cost = self.edge_cost.borrow_mut();
        self.graph.edges(*node).map(move |edge| {
            let cost = edge_cost(edge);
            if cost < K::default() {
                self.negative.set(Some(cost));
            }
            (edge.target(), Cost(cost))
        })
    }

    #[inline]
    fn prefetch(&self, node: &G::NodeId) {
        if is_stored::<G>() {
            prefetch_edges(self.graph.edges(*node));
        }
    }
}

/// Whether `G` is a plain reference to petgraph's `Graph` or `StableGraph`. Only those are
/// prefetched. Asking any other type for a node's edges may run the caller's code, such as a
/// filter, which should not be called more often than petgraph calls it.
#[inline]
fn is_stored<G: Data>() -> bool {
    fn with<G: Data, Ty, Ix>() -> bool {
        let id = typeid::of::<G>();
        id == typeid::of::<&petgraph::Graph<G::NodeWeight, G::EdgeWeight, Ty, Ix>>()
            || id == typeid::of::<&StableGraph<G::NodeWeight, G::EdgeWeight, Ty, Ix>>()
    }
    fn indexed_by<G: Data, Ix>() -> bool {
        with::<G, Directed, Ix>() || with::<G, Undirected, Ix>()
    }
    indexed_by::<G, u32>() || indexed_by::<G, usize>() || indexed_by::<G, u16>()
}

#[cfg(test)]
mod tests {
    use petgraph::graph::DiGraph;
    use petgraph::visit::Reversed;

    use super::*;

    #[test]
    fn only_plain_graphs_get_hints() {
        assert!(is_stored::<&DiGraph<&str, f32>>());
        assert!(is_stored::<&StableGraph<(), u8, Undirected, usize>>());
        assert!(!is_stored::<Reversed<&DiGraph<(), u8>>>());
    }
}
