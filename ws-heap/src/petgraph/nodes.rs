//! The numbering for a graph of which we know only the trait bounds in petgraph's signatures.
//!
//! Those bounds promise only that a node id can be hashed. Most graphs' ids are indices all the
//! same, and a search on a road graph takes about 35% less time if it does not hash them. So we
//! compare the `TypeId` of the node id with those of the known index types. The compiler folds
//! these comparisons to a constant for each graph type.

use core::any::TypeId;
use core::hash::Hash;

use petgraph::graph::NodeIndex;
use petgraph::visit::Visitable;

use crate::dijkstra::error::Error;
use crate::dijkstra::label::Number;
use crate::dijkstra::marks::Mark;
use crate::dijkstra::numbering::{Admitted, Dense, DenseVertex, Hashed, Numbering, Sealed};

/// A type of id that may be an index. None of them holds a lifetime.
trait Index: DenseVertex + 'static {}

/// `id` as a `B`, if both types are `I`.
#[inline]
#[allow(unsafe_code)]
fn cast<I: Index, A: Copy, B: Copy>(id: A) -> Option<B> {
    let is_index = |id| id == TypeId::of::<I>();
    // SAFETY: Both types are `I`. As in `order/common.rs`, which gives the reason, we assume that types
    // with equal ids differ in nothing but lifetimes. An `Index` has none to differ in.
    (is_index(typeid::of::<A>()) && is_index(typeid::of::<B>()))
        .then(|| unsafe { core::mem::transmute_copy(&id) })
}

macro_rules! indices {
    ($($type:ty),*) => {
        $(impl Index for $type {})*

        #[inline]
        fn to_index<V: Copy>(id: V) -> Option<usize> {
            None$(.or(cast::<$type, V, $type>(id).and_then(DenseVertex::to_index)))*
        }

        #[inline]
        fn from_index<V: Copy>(index: usize) -> Option<V> {
            None$(.or(cast::<$type, $type, V>(DenseVertex::from_index(index))))*
        }
    };
}

indices!(NodeIndex<u16>, NodeIndex<u32>, NodeIndex<usize>, u32, usize);

/// A numbering that is dense if the graph's node ids are indices, and hashed otherwise. The type
/// `G` decides, so the other field stays empty.
pub(super) struct Nodes<G: Visitable> {
    dense: Dense<usize>,
    hashed: Hashed<G::NodeId>,
}

impl<G: Visitable> Nodes<G> {
    /// Whether the node ids are indices with few gaps. We take that to hold if they have an index
    /// type and petgraph itself uses a bit set to mark this graph's visited nodes.
    #[inline]
    fn is_dense() -> bool {
        type BitSet = <petgraph::Graph<(), ()> as Visitable>::Map;
        typeid::of::<G::Map>() == TypeId::of::<BitSet>() && from_index::<G::NodeId>(0).is_some()
    }
}

impl<G: Visitable> Default for Nodes<G> {
    fn default() -> Self {
        Self {
            dense: Dense::default(),
            hashed: Hashed::default(),
        }
    }
}

impl<G: Visitable<NodeId: Eq + Hash>> Numbering for Nodes<G> {
    type Vertex = G::NodeId;
}

impl<G: Visitable<NodeId: Eq + Hash>> Sealed<G::NodeId> for Nodes<G> {
    #[inline]
    fn find(&self, node: &G::NodeId) -> Option<Number> {
        if Self::is_dense() {
            self.dense.find(&to_index(*node)?)
        } else {
            self.hashed.find(node)
        }
    }

    #[inline(always)]
    fn admit(
        &mut self,
        node: G::NodeId,
        in_graph: impl Fn(&G::NodeId) -> bool,
    ) -> Admitted<G::NodeId> {
        let Some(index) = to_index(node).filter(|_| Self::is_dense()) else {
            return self.hashed.admit(node, in_graph);
        };
        let admitted = (self.dense).admit(index, |_| in_graph(&node));
        admitted.map_err(|error| match error {
            Error::UnknownSource(_) => Error::UnknownSource(node),
            _ => Error::TooManyVertices(node),
        })
    }

    #[inline]
    fn mark(&self, number: Number) -> Mark {
        if Self::is_dense() {
            self.dense.mark(number)
        } else {
            self.hashed.mark(number)
        }
    }

    #[inline]
    fn set_mark(&mut self, number: Number, mark: Mark) {
        if Self::is_dense() {
            self.dense.set_mark(number, mark);
        } else {
            self.hashed.set_mark(number, mark);
        }
    }

    #[inline]
    fn with_vertex<R>(&self, number: Number, look: impl FnOnce(&G::NodeId) -> R) -> R {
        match from_index(self.dense.vertex(number)).filter(|_| Self::is_dense()) {
            Some(node) => look(&node),
            None => self.hashed.with_vertex(number, look),
        }
    }

    fn unmark(&mut self, number: Number) {
        self.dense.unmark(number);
    }

    fn forget(&mut self) {
        self.hashed.forget();
    }
}

#[cfg(test)]
mod tests {
    use petgraph::graphmap::DiGraphMap;
    use petgraph::visit::Reversed;

    use super::*;

    #[test]
    fn only_graphs_of_indices_go_unhashed() {
        assert!(Nodes::<Reversed<&petgraph::Graph<&str, u8>>>::is_dense());
        assert!(Nodes::<&petgraph::csr::Csr<(), u8>>::is_dense());
        assert!(!Nodes::<&DiGraphMap<u32, u8>>::is_dense());
        assert!(!Nodes::<&DiGraphMap<NodeIndex, u8>>::is_dense());
    }
}
