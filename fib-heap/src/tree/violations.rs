//! Finds, in O(1), the nodes that a reduction needs.

use smallvec::SmallVec;

use crate::arena::{NodeRef, Ring};

/// Ranks stay below this in any heap that fits in memory. Only comparisons that panic again and
/// again, and so skip reductions, can raise one further; such nodes share the last list.
const RANKS: usize = u64::BITS as usize;

/// A heap whose ranks are all below this allocates no lists.
const INLINE_RANKS: usize = 4;

/// The two kinds of node that are reduced in pairs of equal rank.
#[derive(Clone, Copy)]
pub(super) enum Kind {
    Free,
    LossOne,
}

/// The first node of each kind.
type ListsOfRank<K, V> = [Option<NodeRef<K, V>>; 2];

/// Lists every active node that is free or has a loss. A node's rank, loss and `fixed` change only
/// while it is not listed.
pub(super) struct Violations<K, V> {
    /// By rank.
    lists: SmallVec<[ListsOfRank<K, V>; INLINE_RANKS]>,
    /// By kind: bit r is set if the list for rank r holds two nodes or more.
    crowded: [u64; 2],
    loss_two_or_more: Option<NodeRef<K, V>>,
}

#[inline]
fn list_index<K, V>(node: NodeRef<K, V>) -> usize {
    usize::from(node.rank.get()).min(RANKS - 1)
}

impl<K, V> Violations<K, V> {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            lists: SmallVec::from_buf([[None; 2]; INLINE_RANKS]),
            crowded: [0; 2],
            loss_two_or_more: None,
        }
    }

    #[inline]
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

    #[inline]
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

    #[cold]
    fn grow(&mut self, rank: usize) -> &mut ListsOfRank<K, V> {
        self.lists.resize(rank + 1, [None; 2]);
        &mut self.lists[rank]
    }

    #[inline]
    pub(super) fn insert_as(&mut self, kind: Kind, node: NodeRef<K, V>) {
        let rank = list_index(node);
        let list = match self.lists.get_mut(rank) {
            Some(lists) => &mut lists[kind as usize],
            None => &mut self.grow(rank)[kind as usize],
        };
        if list.is_none() {
            *list = Some(Ring::Violations.push_back(None, node));
        } else {
            Ring::Violations.push_back(*list, node);
            self.crowded[kind as usize] |= 1 << rank;
        }
    }

    #[inline]
    pub(super) fn remove_as(&mut self, kind: Kind, node: NodeRef<K, V>) {
        let rank = list_index(node);
        let Some(list) = self
            .lists
            .get_mut(rank)
            .map(|lists| &mut lists[kind as usize])
        else {
            return;
        };
        let next = node.next(Ring::Violations).get();
        if next == node {
            *list = None;
        } else {
            let was_pair = node.prev(Ring::Violations).get() == next;
            *list = Ring::Violations.remove(*list, node);
            self.crowded[kind as usize] &= !(u64::from(was_pair) << rank);
        }
    }

    /// A listed free node with the rank of this one.
    #[inline]
    pub(super) fn free_like(&self, node: NodeRef<K, V>) -> Option<NodeRef<K, V>> {
        self.lists.get(list_index(node))?[Kind::Free as usize]
    }

    #[inline]
    pub(super) fn has_pair(&self, kind: Kind) -> bool {
        self.crowded[kind as usize] != 0
    }

    /// Two nodes of this kind with equal rank.
    #[inline]
    pub(super) fn pair(&self, kind: Kind) -> Option<[NodeRef<K, V>; 2]> {
        let rank = self.crowded[kind as usize].trailing_zeros() as usize;
        let first = self.lists.get(rank)?[kind as usize]?;
        Some([first, first.next(Ring::Violations).get()])
    }

    #[inline]
    pub(super) fn loss_two_or_more(&self) -> Option<NodeRef<K, V>> {
        self.loss_two_or_more
    }

    /// Checks that each node is in the right list, and returns how many are listed.
    #[cfg(feature = "inspect")]
    pub(super) fn check(&self, is_active_member: impl Fn(NodeRef<K, V>) -> bool) -> usize {
        let count = |first, belongs: &dyn Fn(NodeRef<K, V>) -> bool| {
            let nodes = super::check::nodes_of(Ring::Violations, first);
            let right = |&node: &NodeRef<K, V>| is_active_member(node) && belongs(node);
            assert!(
                nodes.iter().all(right),
                "a node is in the wrong list of violations"
            );
            nodes.len()
        };
        let mut listed = count(self.loss_two_or_more, &|n| {
            n.fixed.get() && n.loss.get() >= 2
        });
        let mut crowded = [0; 2];
        for (rank, &[free, loss_one]) in self.lists.iter().enumerate() {
            let lens = [
                count(free, &|n| list_index(n) == rank && !n.fixed.get()),
                count(loss_one, &|n| {
                    list_index(n) == rank && n.fixed.get() && n.loss.get() == 1
                }),
            ];
            for (mask, len) in crowded.iter_mut().zip(lens) {
                *mask |= u64::from(len >= 2) << rank;
                listed += len;
            }
        }
        assert_eq!(
            self.crowded, crowded,
            "the masks of crowded ranks are wrong"
        );
        listed
    }
}
