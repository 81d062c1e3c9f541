//! Finds, in O(1), the nodes that a reduction needs.
//!
//! Free nodes, and nodes with a loss of 1, are reduced in pairs of equal rank. A node without a
//! partner hangs on its rank's record. When a second arrives there, both move to a ring of pairs.
//! So while that ring is empty, no two nodes of the kind have the same rank.
//!
//! The calls that stay out of line would add 4 kB to a program, and save about 2% of its time.

use super::ranks::{Ranks, Singles};
use crate::{
    arena::{NodeRef, Ring},
    steps,
};

/// The two kinds of node that are reduced in pairs.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Free,
    LossOne,
}

type List<K, V> = Option<NodeRef<K, V>>;

/// Lists every active node that is free or has a loss. A node's rank, loss and `fixed` change only
/// while it is not listed.
pub(super) struct Violations<K, V> {
    pub(super) ranks: Ranks<K, V>,
    /// In both rings the first and the second node have equal rank, as do the next two, and so on.
    free_pairs: List<K, V>,
    loss_one_pairs: List<K, V>,
    loss_two_or_more: List<K, V>,
}

impl<K, V> Violations<K, V> {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            ranks: Ranks::new(),
            free_pairs: None,
            loss_one_pairs: None,
            loss_two_or_more: None,
        }
    }

    /// Forgets all nodes, and keeps the memory.
    #[inline]
    pub(super) fn reset(&mut self) {
        self.ranks.reset();
        (self.free_pairs, self.loss_one_pairs, self.loss_two_or_more) = (None, None, None);
    }

    #[inline(never)]
    pub(super) fn insert(&mut self, node: NodeRef<K, V>) {
        match (node.fixed.get(), node.loss.get()) {
            (false, _) => self.insert_as(Kind::Free, node),
            (true, 0) => {}
            (true, 1) => self.insert_as(Kind::LossOne, node),
            (true, _) => {
                let first = Ring::Violations.push_back(self.loss_two_or_more, node);
                self.loss_two_or_more = Some(first);
            }
        }
    }

    #[inline(never)]
    pub(super) fn remove(&mut self, node: NodeRef<K, V>) {
        match (node.fixed.get(), node.loss.get()) {
            (false, _) => self.remove_as(Kind::Free, node),
            (true, 0) => {}
            (true, 1) => self.remove_as(Kind::LossOne, node),
            (true, _) => {
                self.loss_two_or_more = Ring::Violations.remove(self.loss_two_or_more, node);
            }
        }
    }

    #[inline]
    fn pairs(&mut self, kind: Kind) -> &mut List<K, V> {
        match kind {
            Kind::Free => &mut self.free_pairs,
            Kind::LossOne => &mut self.loss_one_pairs,
        }
    }

    /// The place for a node of this kind and of `node`'s rank that has no partner.
    #[inline]
    pub(super) fn single(&mut self, kind: Kind, node: NodeRef<K, V>) -> Option<&mut List<K, V>> {
        let Singles { free, loss_one } = self.ranks.singles(node.rank.get())?;
        Some(match kind {
            Kind::Free => free,
            Kind::LossOne => loss_one,
        })
    }

    #[inline]
    pub(super) fn insert_as(&mut self, kind: Kind, node: NodeRef<K, V>) {
        let Some(single) = self.single(kind, node) else {
            return;
        };
        if let Some(partner) = single.take() {
            let pairs = self.pairs(kind);
            let first = Ring::Violations.push_back(*pairs, partner);
            *pairs = Some(Ring::Violations.push_back(Some(first), node));
        } else {
            steps::count();
            *single = Some(node);
        }
    }

    #[inline(never)]
    pub(super) fn remove_as(&mut self, kind: Kind, node: NodeRef<K, V>) {
        match self.single(kind, node) {
            Some(single) if *single == Some(node) => {
                steps::count();
                *single = None;
            }
            _ => self.break_pair(kind, node),
        }
    }

    /// Takes a node out of the ring of pairs, and lists its partner anew. Among neighbouring pairs
    /// of one rank it does not matter which node counts as the partner.
    fn break_pair(&mut self, kind: Kind, node: NodeRef<K, V>) {
        let next = node.next(Ring::Violations).get();
        let next_fits = Some(next) != *self.pairs(kind) && next.rank.get() == node.rank.get();
        let partner = if next_fits {
            next
        } else {
            node.prev(Ring::Violations).get()
        };
        self.remove_pair(kind, [node, partner]);
        self.insert_as(kind, partner);
    }

    #[inline]
    pub(super) fn remove_pair(&mut self, kind: Kind, [a, b]: [NodeRef<K, V>; 2]) {
        let pairs = self.pairs(kind);
        *pairs = Ring::Violations.remove(Ring::Violations.remove(*pairs, a), b);
    }

    /// Two nodes of this kind with equal rank.
    #[inline]
    pub(super) fn pair(&mut self, kind: Kind) -> Option<[NodeRef<K, V>; 2]> {
        let first = (*self.pairs(kind))?;
        Some([first, first.next(Ring::Violations).get()])
    }

    #[inline]
    pub(super) fn loss_two_or_more(&self) -> Option<NodeRef<K, V>> {
        self.loss_two_or_more
    }

    /// Checks that each node is in the right list, and returns them all.
    #[cfg(feature = "inspect")]
    pub(super) fn checked(&self) -> alloc::vec::Vec<NodeRef<K, V>> {
        let nodes_of = |first| Ring::Violations.checked(first);
        let (mut free, mut loss_one) = (nodes_of(self.free_pairs), nodes_of(self.loss_one_pairs));
        for pair in free.chunks(2).chain(loss_one.chunks(2)) {
            let is_equal = matches!(pair, [a, b] if a.rank.get() == b.rank.get());
            assert!(is_equal, "a node has no partner of its rank");
        }
        for (rank, singles) in self.ranks.checked() {
            let mut both = singles.free.iter().chain(&singles.loss_one);
            assert!(
                both.all(|node| node.rank.get() == rank),
                "a node hangs on the wrong rank"
            );
            free.extend(singles.free);
            loss_one.extend(singles.loss_one);
        }
        let loss_more = nodes_of(self.loss_two_or_more);
        assert!(
            free.iter().all(|n| !n.fixed.get())
                && loss_one.iter().all(|n| n.fixed.get() && n.loss.get() == 1)
                && loss_more.iter().all(|n| n.fixed.get() && n.loss.get() >= 2),
            "a node is in the wrong list of violations"
        );
        [free, loss_one, loss_more].concat()
    }
}
