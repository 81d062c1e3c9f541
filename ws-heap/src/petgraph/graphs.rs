//! This crate's [`Graph`] trait for petgraph's graph types, whose edge weights serve as the
//! weights.

use petgraph::csr::Csr;
use petgraph::graph::{IndexType, NodeIndex};
use petgraph::stable_graph::StableGraph;
use petgraph::visit::EdgeRef;
use petgraph::{Direction, EdgeType};

use crate::dijkstra::graph::Graph;
use crate::dijkstra::numbering::{Dense, DenseVertex, is_below};
use crate::dijkstra::weight::Weight;
use crate::prefetch::{prefetch, prefetch_up_to};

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

#[inline]
fn arc<E: EdgeRef<Weight: Clone>>(edge: E) -> (E::NodeId, E::Weight) {
    (edge.target(), edge.weight().clone())
}

/// Prefetches the edges of one node in a `Graph` or a `StableGraph`.
///
/// They form a linked list, newest first, so only the newest one's address is known without a cache
/// miss. But edges that were added one after another lie side by side in memory, so we also
/// prefetch what lies just before the newest.
#[inline]
pub(super) fn prefetch_edges(mut edges: impl Iterator<Item: EdgeRef>) {
    if let Some(newest) = edges.next() {
        prefetch_up_to(newest.weight());
    }
}

impl<N, E: Weight, Ty: EdgeType, Ix: IndexType> Graph for petgraph::Graph<N, E, Ty, Ix> {
    type Vertex = NodeIndex<Ix>;
    type Weight = E;
    type Numbering = Dense<NodeIndex<Ix>>;

    const PREFETCH_READS: bool = false;

    #[inline]
    fn has_vertex(&self, node: &NodeIndex<Ix>) -> bool {
        is_below(*node, self.node_count())
    }

    #[inline]
    fn arcs_from(&self, node: &NodeIndex<Ix>) -> impl Iterator<Item = (NodeIndex<Ix>, E)> {
        self.edges(*node).map(arc)
    }

    #[inline]
    fn prefetch_start(&self, node: &NodeIndex<Ix>) {
        prefetch(self.raw_nodes(), node.index());
    }

    #[inline]
    fn prefetch(&self, node: &NodeIndex<Ix>) {
        prefetch_edges(self.edges(*node));
        if !Ty::is_directed()
            && let Some(edge) = self.first_edge(*node, Direction::Incoming)
        {
            prefetch(self.raw_edges(), edge.index());
        }
    }
}

/// A removed node is no vertex.
impl<N, E: Weight, Ty: EdgeType, Ix: IndexType> Graph for StableGraph<N, E, Ty, Ix> {
    type Vertex = NodeIndex<Ix>;
    type Weight = E;
    type Numbering = Dense<NodeIndex<Ix>>;

    #[inline]
    fn has_vertex(&self, node: &NodeIndex<Ix>) -> bool {
        self.contains_node(*node)
    }

    #[inline]
    fn arcs_from(&self, node: &NodeIndex<Ix>) -> impl Iterator<Item = (NodeIndex<Ix>, E)> {
        self.edges(*node).map(arc)
    }

    #[inline]
    fn prefetch(&self, node: &NodeIndex<Ix>) {
        prefetch_edges(self.edges(*node));
    }
}

impl<N, E: Weight, Ty: EdgeType, Ix: IndexType + DenseVertex> Graph for Csr<N, E, Ty, Ix> {
    type Vertex = Ix;
    type Weight = E;
    type Numbering = Dense<Ix>;

    #[inline]
    fn has_vertex(&self, node: &Ix) -> bool {
        is_below(*node, self.node_count())
    }

    #[inline]
    fn arcs_from(&self, node: &Ix) -> impl Iterator<Item = (Ix, E)> {
        let ends = self.neighbors_slice(*node).iter().copied();
        ends.zip(self.edges_slice(*node).iter().cloned())
    }

    #[inline]
    fn prefetch(&self, node: &Ix) {
        prefetch(self.neighbors_slice(*node), 0);
        prefetch(self.edges_slice(*node), 0);
    }
}
