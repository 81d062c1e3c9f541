//! The free, root and loss reductions, each of which takes O(1) time.

use core::{cmp::Ordering, hint::select_unpredictable};

use super::{Editor, Kind, Tree};
use crate::{
    arena::{NodeRef, Ring},
    link::RankLink,
    steps,
};

/// How many free and root reductions an operation may still make.
#[derive(Clone, Copy)]
pub(super) struct Budget {
    pub(super) free: usize,
    pub(super) root: usize,
}

/// A free node that is in no list of violations until this is dropped. A run of free reductions
/// would otherwise list each winner only to take it out again.
struct InHand<'e, 'a, K, V, C> {
    editor: &'e mut Editor<'a, K, V, C>,
    node: NodeRef<K, V>,
}

impl<K, V, C> Drop for InHand<'_, '_, K, V, C> {
    #[inline]
    fn drop(&mut self) {
        self.editor.tree.violations.insert_as(Kind::Free, self.node);
    }
}

impl<K, V, C: FnMut(&K, &K) -> Ordering> InHand<'_, '_, K, V, C> {
    /// The free reduction: of two free nodes of equal rank, the larger becomes a fixed child of the
    /// smaller, which stays in hand. Neither is listed.
    #[inline]
    fn link(&mut self, other: NodeRef<K, V>, other_wins: bool) {
        let loser = select_unpredictable(other_wins, self.node, other);
        self.node = select_unpredictable(other_wins, other, self.node);
        self.editor.tree.fix_unlisted(loser, self.node);
        self.editor.tree.shed_passive_child(self.node);
    }

    /// Makes a free reduction with the node that waits at the same rank, if there is one.
    #[inline]
    fn link_with_single(&mut self) -> bool {
        let Some(&mut Some(other)) = self.editor.tree.violations.single(Kind::Free, self.node)
        else {
            return false;
        };
        let other_wins = self.editor.beats(other, self.node);
        self.editor.tree.violations.remove_as(Kind::Free, other);
        self.link(other, other_wins);
        true
    }
}

impl<K, V, C: FnMut(&K, &K) -> Ordering> Editor<'_, K, V, C> {
    /// Which of two free nodes stays on top. The root does, even if the keys' order is inconsistent.
    #[inline]
    fn beats(&mut self, a: NodeRef<K, V>, b: NodeRef<K, V>) -> bool {
        let root = self.tree.root;
        Some(a) == root || (Some(b) != root && self.less(a, b))
    }

    /// Frees the fixed children of a root that is about to leave, with free reductions on the way,
    /// so that few children are left to compare and to move.
    ///
    /// From the right, their ranks mostly run 0, 1, 2 and so on. As in a binary addition, the winner
    /// of one reduction then has the rank of the next child, and no list needs to be touched.
    #[inline]
    pub(super) fn release_children(&mut self, root: NodeRef<K, V>) {
        let Some(leftmost) = root.child.get() else {
            return;
        };
        // Kept here, because in a corrupt forest the reductions could raise the root's rank.
        let mut rank = root.rank.get();
        let Some(mut child) = self.tree.fixed_child_before(leftmost, root) else {
            return;
        };
        self.tree.violations.remove_as(Kind::Free, root);
        let held_root = InHand {
            editor: self,
            node: root,
        };
        loop {
            let mut next = held_root.editor.tree.release(child, root, &mut rank);
            let mut carry = InHand {
                editor: held_root.editor,
                node: child,
            };
            carry.link_with_single();
            while let Some(child) = next.filter(|child| child.rank.get() == carry.node.rank.get()) {
                let child_wins = carry.editor.less(child, carry.node);
                next = carry.editor.tree.release(child, root, &mut rank);
                carry.link(child, child_wins);
            }
            let Some(next) = next else { return };
            child = next;
        }
    }

    /// Makes as many free and root reductions as apply and the budget allows.
    #[inline]
    pub(super) fn reduce(&mut self, budget: Budget) {
        if self.tree.violations.pair(Kind::Free).is_some() || self.tree.passive_member().is_some() {
            self.reduce_in_turn(budget);
        }
    }

    fn reduce_in_turn(&mut self, mut budget: Budget) {
        loop {
            if budget.free > 0
                && let Some([node, other]) = self.tree.violations.pair(Kind::Free)
            {
                let other_wins = self.beats(other, node);
                self.tree.violations.remove_pair(Kind::Free, [node, other]);
                let mut carry = InHand { editor: self, node };
                carry.link(other, other_wins);
                budget.free -= 1;
                while budget.free > 0 && carry.link_with_single() {
                    budget.free -= 1;
                }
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
    /// Frees a fixed child of an unlisted root without listing it, and returns the next to its left.
    /// Reductions move no fixed node, so that one will stay where it is.
    #[inline]
    fn release(
        &mut self,
        child: NodeRef<K, V>,
        root: NodeRef<K, V>,
        rank: &mut RankLink,
    ) -> Option<NodeRef<K, V>> {
        self.unfix(child);
        *rank = self.violations.ranks.below(*rank);
        root.rank.set(*rank);
        self.fixed_child_before(child, root)
    }

    /// The nearest fixed child to the left, going round from the leftmost child to the rightmost.
    #[inline]
    fn fixed_child_before(
        &self,
        mut child: NodeRef<K, V>,
        parent: NodeRef<K, V>,
    ) -> Option<NodeRef<K, V>> {
        if parent.rank.get() != RankLink::ZERO && self.is_active(parent) {
            for _ in 0..self.len {
                steps::count();
                child = child.prev(Ring::Siblings).get();
                if self.is_fixed(child) {
                    return Some(child);
                }
            }
        }
        None
    }

    /// Moves a free node under an active one, and fixes it there.
    #[inline]
    fn fix_under(&mut self, child: NodeRef<K, V>, parent: NodeRef<K, V>) {
        self.violations.remove_as(Kind::Free, child);
        self.violations.remove(parent);
        self.fix_unlisted(child, parent);
        self.violations.insert(parent);
    }

    #[inline]
    fn fix_unlisted(&mut self, child: NodeRef<K, V>, parent: NodeRef<K, V>) {
        child.fixed.set(true);
        self.detach(child);
        self.attach_left(child, parent);
        parent
            .rank
            .set(self.violations.ranks.above(parent.rank.get()));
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
