//! The invariants of the linked tree.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::{Child, InnerLink, Tree};
use crate::shape::{Node, Shape};

type Cmp<'a, T> = Option<&'a mut dyn FnMut(&T, &T) -> Ordering>;

impl<T> Tree<T> {
    /// Panics unless the records are the tree of Lemma 1 and, if there is a `cmp`, in its order.
    pub(crate) fn check(&self, mut cmp: Cmp<'_, T>) {
        let shape = Shape::new(self.values().len() as u64);
        assert_eq!(self.root.is_some(), shape.root().is_some());
        if let Some((root, node)) = self.root.zip(shape.root()) {
            assert_eq!(self.inner[root].parent, None);
            self.check_below(root, shape, node, &mut cmp);
        }
    }

    fn check_below(&self, link: InnerLink, shape: Shape, node: Node, cmp: &mut Cmp<'_, T>) {
        let children: Vec<_> = self.children(link).collect();
        assert_eq!(children.len() as u64, shape.child_count(node), "{node:?}");
        let positions = shape.positions(node);
        for (rank, &child) in (0..).zip(children.iter().rev()) {
            match child {
                Child::Leaf(leaf) => {
                    assert_eq!(self.leaves[leaf].parent, link);
                    assert_eq!(u64::from(self.leaves[leaf].serial), positions.start + rank);
                }
                Child::Inner(inner) => {
                    assert_eq!(self.inner[inner].parent, Some(link));
                    self.check_below(inner, shape, node.child(rank), cmp);
                }
            }
        }

        let mut rivals = children.iter().filter_map(|&child| self.least_below(child));
        let Some(least) = self.inner[link].least else {
            return assert_eq!(rivals.next(), None, "{node:?} lies above a value");
        };
        assert!(
            rivals.clone().any(|rival| rival == least),
            "{least:?} won no child of {node:?}"
        );
        let Some(cmp) = cmp else { return };
        for rival in rivals.filter(|&rival| rival != least) {
            assert!(
                self.beats(least, rival, cmp),
                "{least:?} should have lost to {rival:?} at {node:?}"
            );
        }
    }
}
