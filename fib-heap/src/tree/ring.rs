//! Circular, doubly linked lists of nodes. A list is named by its first node, if it has one.

use crate::{
    arena::{NodeRef, Ring},
    steps,
};

impl Ring {
    #[inline]
    fn join<K, V>(self, left: NodeRef<K, V>, right: NodeRef<K, V>) {
        left.next(self).set(right);
        right.prev(self).set(left);
    }

    /// Adds `node` at the end, and returns the first node.
    #[inline]
    pub(super) fn push_back<K, V>(
        self,
        first: Option<NodeRef<K, V>>,
        node: NodeRef<K, V>,
    ) -> NodeRef<K, V> {
        steps::count();
        // With the node as its own neighbour, an empty list needs no branch.
        node.prev(self).set(node);
        let first = first.unwrap_or(node);
        self.join(first.prev(self).get(), node);
        self.join(node, first);
        first
    }

    /// Takes `node` out, and returns the first of the others.
    #[inline]
    pub(super) fn remove<K, V>(
        self,
        first: Option<NodeRef<K, V>>,
        node: NodeRef<K, V>,
    ) -> Option<NodeRef<K, V>> {
        steps::count();
        let next = node.next(self).get();
        self.join(node.prev(self).get(), next);
        let first = if first == Some(node) {
            Some(next)
        } else {
            first
        };
        first.filter(|_| next != node)
    }

    /// Puts the list `back` after the list `front`.
    #[inline]
    pub(super) fn concatenate<K, V>(self, front: NodeRef<K, V>, back: NodeRef<K, V>) {
        steps::count();
        let last = back.prev(self).get();
        self.join(front.prev(self).get(), back);
        self.join(last, front);
    }

    /// The nodes of a list of at most `limit`, which also ends the walk in a corrupt forest.
    #[inline]
    pub(super) fn walk<K, V>(self, first: Option<NodeRef<K, V>>, limit: usize) -> Walk<K, V> {
        Walk {
            ring: self,
            next: first,
            last: first.map(|first| first.prev(self).get()),
            limit,
        }
    }

    /// The nodes of a list, whose links must agree in both directions. Counts no steps.
    #[cfg(feature = "inspect")]
    pub(super) fn checked<K, V>(
        self,
        first: Option<NodeRef<K, V>>,
    ) -> alloc::vec::Vec<NodeRef<K, V>> {
        let mut nodes = alloc::vec::Vec::from_iter(first);
        while let Some(&last) = nodes.last() {
            let next = last.next(self).get();
            assert!(next.prev(self).get() == last, "a ring is broken");
            if Some(next) == first {
                break;
            }
            nodes.push(next);
        }
        nodes
    }
}

/// Is done with each node before it yields it, so the caller may move or vacate the node.
pub(crate) struct Walk<K, V> {
    ring: Ring,
    next: Option<NodeRef<K, V>>,
    last: Option<NodeRef<K, V>>,
    limit: usize,
}

impl<K, V> Iterator for Walk<K, V> {
    type Item = NodeRef<K, V>;

    #[inline]
    fn next(&mut self) -> Option<NodeRef<K, V>> {
        let node = self.next?;
        self.limit = self.limit.checked_sub(1)?;
        steps::count();
        self.next = (self.last != Some(node)).then(|| node.next(self.ring).get());
        Some(node)
    }
}

impl<K, V> Clone for Walk<K, V> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}
