//! The reductions. Each takes O(1) time, and says whether it applied.

use core::{cmp::Ordering, hint::select_unpredictable};

use super::{Editor, Kind, Tree};
use crate::arena::{NodeRef, Ring};

/// How many free and root reductions an operation may still make.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub(super) free: usize,
    pub(super) root: usize,
}

impl<K, V, C: FnMut(&K, &K) -> Ordering> Editor<'_, K, V, C> {
    /// Makes as many free and root reductions as apply and the budget allows.
    #[inline]
    pub(super) fn reduce(&mut self, mut budget: Budget) {
        loop {
            if budget.free > 0 && self.free_reduction() {
                budget.free -= 1;
            } else if budget.root > 0 && self.root_reduction() {
                budget.root -= 1;
            } else {
                return;
            }
        }
    }

    /// Makes reductions until none applies.
    #[inline]
    pub(super) fn reduce_fully(&mut self) {
        // More than can apply. The limit only ends the loops in a corrupt forest.
        let limit = 2 * self.tree.len;
        for _ in 0..limit {
            if !self.loss_reduction() {
                break;
            }
        }
        self.reduce(Budget {
            free: limit,
            root: limit,
        });
    }

    /// Of two free nodes of equal rank, the larger becomes a fixed child of the smaller.
    #[inline]
    fn free_reduction(&mut self) -> bool {
        let Some([a, b]) = self.tree.violations.pair(Kind::Free) else {
            return false;
        };
        // The root stays the root even if the keys' order is inconsistent.
        let root = self.tree.root;
        let a_wins = Some(a) == root || (Some(b) != root && self.less(a, b));
        let (x, y) = select_unpredictable(a_wins, (a, b), (b, a));
        self.tree.fix_under(y, x);
        self.tree.shed_passive_child(x);
        true
    }

    /// The root's three rightmost children, if passive, become a path of active nodes.
    #[inline]
    fn root_reduction(&mut self) -> bool {
        let Some(children) = self.tree.three_passive_children_of_root() else {
            return false;
        };
        self.activate_as_path(children);
        true
    }

    fn activate_as_path(&mut self, [mut x, mut y, mut z]: [NodeRef<K, V>; 3]) {
        (x, y) = self.sorted(x, y);
        (y, z) = self.sorted(y, z);
        (x, y) = self.sorted(x, y);
        for node in [x, y, z] {
            self.tree.activate(node);
        }
        self.tree.fix_under(z, y);
        self.tree.fix_under(y, x);
    }

    /// Lowers the total loss by one or more.
    #[inline]
    pub(super) fn loss_reduction(&mut self) -> bool {
        if let Some([a, b]) = self.tree.violations.pair(Kind::LossOne) {
            let (x, y) = self.sorted(a, b);
            self.tree.free(y);
            self.tree.violations.remove(x);
            // The loss is 2 by now if x was the parent of y.
            x.loss.set(x.loss.get().saturating_sub(1));
            self.tree.violations.insert(x);
            self.tree.fix_under(y, x);
            self.tree.shed_passive_child(x);
        } else if let Some(node) = self.tree.violations.loss_two_or_more() {
            self.tree.free(node);
        } else {
            return false;
        }
        true
    }
}

impl<K, V> Tree<K, V> {
    /// Moves a free node under an active one, and fixes it there.
    #[inline]
    fn fix_under(&mut self, child: NodeRef<K, V>, parent: NodeRef<K, V>) {
        self.violations.remove_as(Kind::Free, child);
        child.fixed.set(true);
        self.detach(child);
        self.attach(child, parent);
        self.violations.remove(parent);
        parent.rank.set(parent.rank.get().saturating_add(1));
        self.violations.insert(parent);
    }

    /// Makes up for a child that `node` has gained: a passive one, if any, moves to the root.
    #[inline]
    fn shed_passive_child(&mut self, node: NodeRef<K, V>) {
        if let (Some(child), Some(root)) = (self.rightmost_passive_child(node), self.root) {
            self.detach(child);
            self.attach(child, root);
        }
    }

    #[inline]
    fn rightmost_passive_child(&self, node: NodeRef<K, V>) -> Option<NodeRef<K, V>> {
        // Spares a heap without passive nodes the visit to the child.
        self.passive_member()?;
        let rightmost = node.child.get()?.prev(Ring::Siblings).get();
        (!self.is_active(rightmost)).then_some(rightmost)
    }

    #[inline]
    fn three_passive_children_of_root(&self) -> Option<[NodeRef<K, V>; 3]> {
        let z = self.rightmost_passive_child(self.root?)?;
        let y = z.prev(Ring::Siblings).get();
        let x = y.prev(Ring::Siblings).get();
        // With one or two children, the ring has come round to z.
        (x != z && !self.is_active(y) && !self.is_active(x)).then_some([x, y, z])
    }
}
