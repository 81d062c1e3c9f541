//! Changes to an element in place.

use core::mem;

use super::{Compare, Ladder, Node};

/// A guard for a node whose key the caller's closure may change. Dropping it puts the node in order,
/// so that happens even if the closure panics.
struct Lent<'a, K, V, C: Compare<K>> {
    ladder: &'a mut Ladder<K, V>,
    node: Node,
    cmp: &'a mut C,
}

impl<K, V, C: Compare<K>> Lent<'_, K, V, C> {
    fn to<R>(&mut self, edit: impl FnOnce(&mut K, &mut V) -> R) -> Option<R> {
        let (key, member) = self.ladder.forest.get_mut(self.node)?;
        Some(edit(key, &mut member.value))
    }
}

impl<K, V, C: Compare<K>> Drop for Lent<'_, K, V, C> {
    fn drop(&mut self) {
        let Self { ladder, node, cmp } = self;
        if let Ok((bucket, heap)) = ladder.locate(*node)
            && ladder.forest.key_changed_by(heap, *node, &mut *cmp).is_ok()
        {
            ladder.update(bucket, cmp);
        }
    }
}

impl<K, V> Ladder<K, V> {
    /// Lets `edit` change a node, and puts it in order. It keeps its bucket, and so its age.
    pub(crate) fn edit<R>(
        &mut self,
        node: Node,
        edit: impl FnOnce(&mut K, &mut V) -> R,
        mut cmp: impl Compare<K>,
    ) -> Option<R> {
        let mut lent = Lent {
            ladder: self,
            node,
            cmp: &mut cmp,
        };
        let result = lent.to(edit);
        // The guard is dropped here and not at the end of the scope. A comparison that panicked while
        // the function was returning would leak the result.
        drop(lent);
        result
    }

    /// As [`edit`](Self::edit), but removes the node if `keep` returns false.
    pub(crate) fn edit_or_remove(
        &mut self,
        node: Node,
        keep: impl FnOnce(&mut K, &mut V) -> bool,
        mut cmp: impl Compare<K>,
    ) {
        let mut lent = Lent {
            ladder: self,
            node,
            cmp: &mut cmp,
        };
        if lent.to(keep) == Some(false) {
            // A removal never compares the node's key, so it need not be in order.
            mem::forget(lent);
            self.remove(node, cmp);
        }
    }

    pub(crate) fn peek_node(&self) -> Option<Node> {
        let (_, least) = self.index.peek()?;
        self.forest.peek_handle(least.heap)
    }
}
