//! Push, meld, remove and the changes of key.

use core::{cmp::Ordering, hint::select_unpredictable, mem};

use super::{Tree, reduce::Budget};
use crate::{
    arena::{Handle, NodeRef, Ring, Store},
    shared::Error,
};

const AFTER_PUSH: Budget = Budget { free: 3, root: 2 };
const AFTER_MELD: Budget = Budget { free: 1, root: 1 };
const AFTER_DECREASE: Budget = Budget { free: 6, root: 4 };

/// A removal lowers 3n by 3, so p must fall as far to keep the bound on degrees.
const ACTIVATIONS_PER_REMOVAL: usize = 3;

/// One heap, with all that it takes to change it.
pub(crate) struct Editor<'a, K, V, C> {
    pub(crate) tree: &'a mut Tree<K, V>,
    pub(crate) store: &'a mut Store<K, V>,
    pub(crate) cmp: C,
}

/// Joins two trees when dropped, so that a comparison that panics strands neither.
struct Link<'a, K, V> {
    tree: &'a mut Tree<K, V>,
    winner: NodeRef<K, V>,
    loser: NodeRef<K, V>,
}

impl<K, V> Drop for Link<'_, K, V> {
    #[inline]
    fn drop(&mut self) {
        self.tree.attach(self.loser, self.winner);
        self.tree.root = Some(self.winner);
    }
}

/// The order of nodes is strict even among equal keys. Otherwise a reduction could link a node
/// under its own descendant.
#[inline]
fn less<K, V>(
    store: &Store<K, V>,
    cmp: &mut impl FnMut(&K, &K) -> Ordering,
    a: NodeRef<K, V>,
    b: NodeRef<K, V>,
) -> bool {
    // Only the broken rings of a misused forest bring a node here twice. A comparison that locks
    // both keys would then never return.
    if a == b {
        return false;
    }
    let order = cmp(store.entry(a).0, store.entry(b).0);
    if order.is_eq() {
        wins_tie(a, b)
    } else {
        order.is_lt()
    }
}

#[cold]
fn wins_tie<K, V>(a: NodeRef<K, V>, b: NodeRef<K, V>) -> bool {
    a.tie_break(&b).is_lt()
}

impl<K, V, C: FnMut(&K, &K) -> Ordering> Editor<'_, K, V, C> {
    #[inline]
    pub(crate) fn push(&mut self, key: K, value: V) -> Handle {
        let node = self.store.insert(key, value);
        self.tree.grow_by(1);
        self.tree.admit(node);
        self.link_with_root(node);
        self.reduce(AFTER_PUSH);
        node.handle()
    }

    /// Takes in a tree whose nodes are in the same store.
    #[inline]
    pub(crate) fn meld(&mut self, other: &mut Tree<K, V>) {
        if other.len > self.tree.len {
            mem::swap(self.tree, other);
        }
        let (Some(root), Some(passive)) = (other.root.take(), other.members.take()) else {
            return;
        };
        if let Some(members) = self.tree.members.replace(passive) {
            Ring::Members.concatenate(passive, members);
        }
        self.tree.grow_by(mem::take(&mut other.len));
        self.link_with_root(root);
        self.reduce(AFTER_MELD);
    }

    #[inline]
    pub(crate) fn pop(&mut self) -> Option<(K, V)> {
        Some(self.remove(self.tree.root?))
    }

    /// Never compares the node's key.
    pub(crate) fn remove(&mut self, node: NodeRef<K, V>) -> (K, V) {
        self.extract(node);
        self.tree.len = self.tree.len.saturating_sub(1);
        let element = self.store.vacate(node);
        for _ in 0..ACTIVATIONS_PER_REMOVAL {
            let Some(passive) = self.tree.passive_member() else {
                break;
            };
            self.tree.activate(passive);
        }
        self.reduce_fully();
        element
    }

    #[inline]
    pub(crate) fn decrease_key(&mut self, node: NodeRef<K, V>, key: K) -> Result<K, Error> {
        match (self.cmp)(&key, self.store.entry(node).0) {
            Ordering::Greater => Err(Error::KeyIncreased),
            order => Ok(self.replace_key(node, key, order)),
        }
    }

    pub(crate) fn change_key(&mut self, node: NodeRef<K, V>, key: K) -> K {
        let order = (self.cmp)(&key, self.store.entry(node).0);
        self.replace_key(node, key, order)
    }

    #[inline]
    fn replace_key(&mut self, node: NodeRef<K, V>, key: K, against_old: Ordering) -> K {
        let old = mem::replace(self.store.entry_mut(node).0, key);
        match against_old {
            Ordering::Less => _ = self.key_decreased(node),
            Ordering::Equal => {}
            Ordering::Greater => self.key_increased(node),
        }
        old
    }

    /// Returns whether the node now beats its parent, and so has moved.
    pub(crate) fn key_decreased(&mut self, node: NodeRef<K, V>) -> bool {
        let parent = node.parent.get();
        let beats_parent = parent.is_some_and(|parent| self.less(node, parent));
        if beats_parent {
            self.tree.cut(node);
            self.link_with_root(node);
            self.loss_reduction();
            self.reduce(AFTER_DECREASE);
        }
        beats_parent
    }

    /// For a key that may have moved either way. One that beats its parent also beats its children.
    pub(crate) fn key_changed(&mut self, node: NodeRef<K, V>) {
        if !self.key_decreased(node) && self.tree.children(node).any(|child| self.less(child, node))
        {
            self.key_increased(node);
        }
    }

    pub(crate) fn key_increased(&mut self, node: NodeRef<K, V>) {
        if node.child.get().is_some() {
            self.extract(node);
            self.tree.admit(node);
            self.link_with_root(node);
            self.reduce_fully();
        }
    }

    /// Unlinks a node from the tree. If a comparison panics, nothing has changed.
    #[inline]
    fn extract(&mut self, node: NodeRef<K, V>) {
        if self.tree.root == Some(node) {
            self.release_children(node);
            let children = self.tree.children(node);
            self.tree.root = children.reduce(|least, child| self.sorted(least, child).0);
        } else {
            self.tree.cut(node);
        }
        self.tree.expel(node);
    }

    #[inline(never)]
    fn link_with_root(&mut self, node: NodeRef<K, V>) {
        let Some(root) = self.tree.root else {
            self.tree.root = Some(node);
            return;
        };
        let mut link = Link {
            tree: self.tree,
            winner: root,
            loser: node,
        };
        if less(self.store, &mut self.cmp, node, root) {
            (link.winner, link.loser) = (node, root);
        }
    }

    #[inline]
    pub(super) fn less(&mut self, a: NodeRef<K, V>, b: NodeRef<K, V>) -> bool {
        less(self.store, &mut self.cmp, a, b)
    }

    #[inline]
    pub(super) fn sorted(
        &mut self,
        a: NodeRef<K, V>,
        b: NodeRef<K, V>,
    ) -> (NodeRef<K, V>, NodeRef<K, V>) {
        let less = self.less(a, b);
        (
            select_unpredictable(less, a, b),
            select_unpredictable(less, b, a),
        )
    }
}

impl<K, V> Tree<K, V> {
    #[inline]
    fn grow_by(&mut self, nodes: usize) {
        self.len += nodes;
        self.violations.ranks.make_room(self.len);
    }

    /// Adds a node without parent or children.
    #[inline]
    fn admit(&mut self, node: NodeRef<K, V>) {
        node.parent.set(None);
        node.child.set(None);
        self.enrol(node);
    }

    /// Drops a node without a parent from all lists. Its children, of which the new root may be
    /// one, are freed and go to the root.
    #[inline]
    fn expel(&mut self, node: NodeRef<K, V>) {
        if self.is_active(node) {
            self.violations.remove(node);
        }
        self.members = Ring::Members.remove(self.members, node);
        let Some(root) = self.root else {
            // Members remain only if an inconsistent order has linked a node under its own
            // descendant, which cuts both off from the root. Any of them will do as the next.
            self.root = self.members;
            if let Some(root) = self.root {
                self.cut(root);
            }
            return;
        };
        for child in self.children(node) {
            if self.is_fixed(child) {
                self.mark_free(child);
            }
            if child != root {
                self.attach(child, root);
            }
        }
        root.parent.set(None);
    }
}
