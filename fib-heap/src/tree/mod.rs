//! The strict Fibonacci heap of Brodal, Lagogiannis and Tarjan (ACM Transactions on Algorithms
//! 21(2), 2025), which `FibHeap` and `Forest` both run.
//!
//! A heap is one heap-ordered tree. A node is *active* if it bears the heap's stamp, and otherwise
//! *passive*, so a meld turns a whole heap passive by forgetting its stamp. An active node is *free*
//! or *fixed*. Its *rank* is its number of fixed children. A fixed node's *loss* goes up when it
//! loses one.
//!
//! With n nodes, p of them passive, R = 1.25 log2 n + 6 and D = 2.5 log2(3n - p) + 14:
//!
//! 1. A fixed node has an active parent. Active children stand left of passive ones. The i-th fixed
//!    child from the right has rank + loss >= i - 1. No rank exceeds R.
//! 2. At most R + 1 nodes are free.
//! 3. The losses sum to at most R + 1.
//! 4. An active node has at most D children, a passive one at most D - 1.
//!
//! A node's rank is a link to a record in `ranks`, so no record is found by a computed number.
//!
//! This file moves nodes and compares nothing, `reduce` restores the invariants, and `operations`
//! puts the two together. Each step compares first and moves afterwards, so a comparison that
//! panics finds every link in order.

#[cfg(feature = "inspect")]
mod check;
mod operations;
mod ranks;
mod reduce;
mod ring;
#[cfg(test)]
mod tests;
mod violations;

use crate::{
    arena::{NodeRef, Ring},
    id::Stamp,
    link::RankLink,
};
pub(crate) use operations::Editor;
pub(crate) use ring::Walk;
use violations::{Kind, Violations};

/// The record of one heap. Its nodes are in a store.
pub(crate) struct Tree<K, V> {
    /// The only node without a parent. It is never fixed.
    root: Option<NodeRef<K, V>>,
    /// All nodes, passive ones first.
    members: Option<NodeRef<K, V>>,
    len: usize,
    stamp: Stamp,
    violations: Violations<K, V>,
}

impl<K, V> Tree<K, V> {
    #[inline]
    pub(crate) fn new(stamp: Stamp) -> Self {
        Self {
            root: None,
            members: None,
            len: 0,
            stamp,
            violations: Violations::new(),
        }
    }

    /// Makes a tree without members as good as new.
    #[inline]
    pub(crate) fn reset(&mut self, stamp: Stamp) {
        (self.root, self.members, self.len, self.stamp) = (None, None, 0, stamp);
        self.violations.reset();
    }

    /// Gives a tree that was made with [`Stamp::NONE`] its stamp, before its first node.
    #[inline]
    pub(crate) fn ensure_stamp(&mut self) {
        if self.stamp == Stamp::NONE {
            self.stamp = Stamp::unique();
        }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(crate) fn root(&self) -> Option<NodeRef<K, V>> {
        self.root
    }

    pub(crate) fn members(&self) -> Walk<K, V> {
        Ring::Members.walk(self.members, self.len)
    }

    /// False only for a node of another tree. A passive node does not tell which tree it is in.
    #[inline]
    pub(crate) fn may_hold(&self, node: NodeRef<K, V>) -> bool {
        self.is_active(node) || self.passive_member().is_some()
    }

    #[inline]
    fn is_active(&self, node: NodeRef<K, V>) -> bool {
        node.stamp.get() == self.stamp
    }

    #[inline]
    fn is_fixed(&self, node: NodeRef<K, V>) -> bool {
        self.is_active(node) && node.fixed.get()
    }

    #[inline]
    fn passive_member(&self) -> Option<NodeRef<K, V>> {
        self.members.filter(|&first| !self.is_active(first))
    }

    #[inline]
    fn children(&self, node: NodeRef<K, V>) -> Walk<K, V> {
        Ring::Siblings.walk(node.child.get(), self.len)
    }

    /// Makes a node without a parent the leftmost child if it is active, or else the rightmost.
    #[inline]
    fn attach(&self, child: NodeRef<K, V>, parent: NodeRef<K, V>) {
        let leftmost = Ring::Siblings.push_back(parent.child.get(), child);
        parent.child.set(Some(if self.is_active(child) {
            child
        } else {
            leftmost
        }));
        child.parent.set(Some(parent));
    }

    /// [`attach`](Self::attach) for a node that is known to be active.
    #[inline]
    fn attach_left(&self, child: NodeRef<K, V>, parent: NodeRef<K, V>) {
        Ring::Siblings.push_back(parent.child.replace(Some(child)), child);
        child.parent.set(Some(parent));
    }

    /// Takes a node that is not fixed from its parent.
    #[inline]
    fn detach(&self, child: NodeRef<K, V>) {
        if let Some(parent) = child.parent.take() {
            parent
                .child
                .set(Ring::Siblings.remove(parent.child.get(), child));
        }
    }

    /// Takes any node from its parent.
    #[inline]
    fn cut(&mut self, node: NodeRef<K, V>) {
        if self.is_fixed(node) {
            self.free(node);
        }
        self.detach(node);
    }

    /// Frees a fixed node, at the expense of its parent's rank.
    #[inline]
    fn free(&mut self, node: NodeRef<K, V>) {
        self.mark_free(node);
        if let Some(parent) = node.parent.get() {
            self.violations.remove(parent);
            parent
                .rank
                .set(self.violations.ranks.below(parent.rank.get()));
            parent
                .loss
                .set(parent.loss.get().saturating_add(parent.fixed.get().into()));
            self.violations.insert(parent);
        }
    }

    /// Frees a fixed node whose parent's rank no longer matters.
    #[inline]
    fn mark_free(&mut self, node: NodeRef<K, V>) {
        self.unfix(node);
        self.violations.insert_as(Kind::Free, node);
    }

    /// As [`mark_free`](Self::mark_free), but leaves the node unlisted.
    #[inline]
    fn unfix(&mut self, node: NodeRef<K, V>) {
        if node.loss.get() > 0 {
            self.violations.remove(node);
            node.loss.set(0);
        }
        node.fixed.set(false);
    }

    /// Adds a node that is not a member, as a free node of rank 0.
    #[inline]
    fn enrol(&mut self, node: NodeRef<K, V>) {
        node.stamp.set(self.stamp);
        node.fixed.set(false);
        node.rank.set(RankLink::ZERO);
        node.loss.set(0);
        self.violations.insert_as(Kind::Free, node);
        self.members = Some(Ring::Members.push_back(self.members, node));
    }

    /// Turns a passive node into a free node of rank 0.
    fn activate(&mut self, node: NodeRef<K, V>) {
        self.members = Ring::Members.remove(self.members, node);
        self.enrol(node);
        if let Some(parent) = node.parent.get() {
            self.detach(node);
            self.attach(node, parent);
        }
    }
}
