//! Checks every link and invariant of a tree.

use alloc::{collections::BTreeSet, vec, vec::Vec};
use core::{cmp::Ordering, ptr};

use super::Tree;
use crate::{
    arena::{NodeRef, Ring, Store},
    link::RankLink,
};

impl<K, V> Tree<K, V> {
    pub(crate) fn check(&self, store: &Store<K, V>, mut cmp: impl FnMut(&K, &K) -> Ordering) {
        let members = Ring::Members.checked(self.members);
        assert_eq!(members.len(), self.len, "the length is wrong");
        assert!(
            members.is_sorted_by_key(|&n| self.is_active(n)),
            "passive members come first"
        );
        assert!(
            members.iter().all(|&n| store.find(n.handle()) == Some(n)),
            "a member is lost"
        );
        let addresses: BTreeSet<_> = members.iter().map(|n| ptr::from_ref(&**n)).collect();
        let is_member = |node: NodeRef<K, V>| addresses.contains(&ptr::from_ref(&*node));

        let passive = members
            .iter()
            .filter(|&&node| !self.is_active(node))
            .count();
        let max_rank = 1.25 * (self.len.max(1) as f64).log2() + 6.0;
        let max_degree = 2.5 * ((3 * self.len - passive) as f64).log2() + 14.0;
        let (mut reached, mut free, mut lossy, mut total_loss) = (0, 0, 0, 0);

        let room = self.violations.ranks.room();
        assert!(
            room >= self.len.min(max_rank as usize + 1),
            "a pop might allocate"
        );
        let ranks = self.violations.ranks.checked();
        let ranks: Vec<_> = ranks.into_iter().map(|(rank, _)| rank).collect();
        let mut pending = vec![];
        if let Some(root) = self.root {
            assert!(
                root.parent.get().is_none() && !self.is_fixed(root),
                "the root is attached"
            );
            pending.push(root);
        }
        while let Some(node) = pending.pop() {
            reached += 1;
            assert!(
                is_member(node) && reached <= self.len,
                "the tree holds a stranger"
            );
            let children = Ring::Siblings.checked(node.child.get());
            for &child in &children {
                assert!(child.parent.get() == Some(node), "a parent link is wrong");
                let by_key = cmp(store.entry(node).0, store.entry(child).0);
                assert!(
                    by_key.then(node.tie_break(&child)).is_lt(),
                    "heap order is broken"
                );
            }
            self.check_structure(node, &children, &ranks, max_rank);
            let degree = children.len() + usize::from(!self.is_active(node));
            assert!(
                degree as f64 <= max_degree,
                "invariant 4: {} children",
                children.len()
            );
            if self.is_active(node) {
                free += usize::from(!node.fixed.get());
                lossy += usize::from(node.loss.get() > 0);
                total_loss += usize::from(node.loss.get());
            }
            pending.extend(children);
        }

        assert_eq!(reached, self.len, "a member is not in the tree");
        assert!(
            free as f64 <= max_rank + 1.0,
            "invariant 2: {free} free nodes"
        );
        assert!(
            total_loss as f64 <= max_rank + 1.0,
            "invariant 3: a total loss of {total_loss}"
        );
        let listed = self.violations.checked();
        assert!(
            listed.iter().all(|&n| is_member(n) && self.is_active(n)),
            "a stranger is listed"
        );
        assert_eq!(listed.len(), free + lossy, "a violation is not listed");
    }

    fn check_structure(
        &self,
        node: NodeRef<K, V>,
        children: &[NodeRef<K, V>],
        ranks: &[RankLink],
        max_rank: f64,
    ) {
        let rank_of = |node: NodeRef<K, V>| {
            let rank = ranks.iter().position(|&rank| rank == node.rank.get());
            rank.expect("a node's rank is not in the list of ranks")
        };
        let active_first = children.is_sorted_by_key(|&child| !self.is_active(child));
        assert!(
            active_first,
            "invariant 1: a passive child stands left of an active one"
        );
        let mut rank = 0;
        for &child in children.iter().rev().filter(|&&child| self.is_fixed(child)) {
            let weight = rank_of(child) + usize::from(child.loss.get());
            assert!(
                weight >= rank,
                "invariant 1: a fixed child's rank and loss are too small"
            );
            rank += 1;
        }
        if self.is_active(node) {
            assert_eq!(rank_of(node), rank, "invariant 1: a rank is wrong");
            assert!(rank as f64 <= max_rank, "invariant 1: a rank of {rank}");
        } else {
            assert_eq!(rank, 0, "invariant 1: a fixed node has a passive parent");
        }
    }
}
