//! The steps of the proof of the bounds. Invariants 2 to 4 have so much slack that a heap of any
//! size that a test can build keeps them with some of these steps missing.

use alloc::{collections::BTreeMap, vec::Vec};
use core::cmp::Ordering;

use super::{Editor, Kind, Tree};
use crate::{
    arena::{NodeRef, Store},
    id::Stamp,
};

/// Each value is a number of its own.
struct Heap {
    tree: Tree<u64, u64>,
    store: Store<u64, u64>,
}

fn scrambled(number: u64) -> u64 {
    let mixed = number.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ (mixed >> 32)).wrapping_mul(0xbf58_476d_1ce4_e5b9) >> 32
}

impl Heap {
    /// Holds the numbers from `start` up to `end`, and is melded from unequal parts.
    fn melded(start: u64, end: u64) -> Self {
        if end - start <= 24 {
            let mut heap = Self {
                tree: Tree::new(Stamp::unique()),
                store: Store::new(),
            };
            (start..end).for_each(|number| _ = heap.edit().push(scrambled(number), number));
            return heap;
        }
        let middle = start + (end - start) * 2 / 5;
        let (mut heap, mut other) = (Self::melded(start, middle), Self::melded(middle, end));
        heap.store.absorb(other.store);
        heap.edit().meld(&mut other.tree);
        heap
    }

    fn edit(&mut self) -> Editor<'_, u64, u64, fn(&u64, &u64) -> Ordering> {
        Editor {
            tree: &mut self.tree,
            store: &mut self.store,
            cmp: u64::cmp,
        }
    }

    fn passive(&self) -> usize {
        self.tree
            .members()
            .filter(|&node| !self.tree.is_active(node))
            .count()
    }

    /// What invariant 4 limits, for each node but the root that has a passive child.
    fn degrees(&self) -> BTreeMap<u64, usize> {
        let tree = &self.tree;
        let has_passive_child = |node| tree.children(node).any(|child| !tree.is_active(child));
        let degree = |node| tree.children(node).count() + usize::from(!tree.is_active(node));
        tree.members()
            .filter(|&node| Some(node) != tree.root && has_passive_child(node))
            .map(|node| (*self.store.entry(node).1, degree(node)))
            .collect()
    }

    fn assert_no_reduction_applies(&mut self) {
        let violations = &mut self.tree.violations;
        assert!(violations.pair(Kind::Free).is_none(), "a free reduction");
        assert!(
            violations.pair(Kind::LossOne).is_none(),
            "a loss reduction of two nodes"
        );
        assert!(
            violations.loss_two_or_more().is_none(),
            "a loss reduction of one node"
        );
        let children = self.tree.children(self.tree.root.unwrap());
        let passive = children.filter(|&child| !self.tree.is_active(child));
        assert!(passive.count() < 3, "a root reduction");
    }
}

/// Hands `check` random calls to make, on heaps that start with many passive nodes.
fn for_each_call(mut check: impl FnMut(&mut Heap, Call)) {
    for seed in 0..12 {
        let mut heap = Heap::melded(1000 * seed, 1000 * seed + 300);
        for number in 1000 * seed + 300..1000 * seed + 400 {
            let random = scrambled(number);
            let nodes: Vec<_> = heap.tree.members().collect();
            let node = nodes[random as usize % nodes.len()];
            let call = match number % 16 {
                0 => Call::Remove(heap.tree.root.unwrap()),
                8 => Call::Remove(node),
                1 | 2 => Call::Push(random, number),
                _ => Call::Decrease(node, heap.store.entry(node).0 >> (random % 12)),
            };
            check(&mut heap, call);
        }
    }
}

#[derive(Clone, Copy)]
enum Call {
    Push(u64, u64),
    Decrease(NodeRef<u64, u64>, u64),
    Remove(NodeRef<u64, u64>),
}

impl Call {
    fn on(self, heap: &mut Heap) {
        match self {
            Self::Push(key, value) => _ = heap.edit().push(key, value),
            Self::Decrease(node, key) => _ = heap.edit().decrease_key(node, key).unwrap(),
            Self::Remove(node) => _ = heap.edit().remove(node),
        }
    }
}

#[test]
fn a_node_gains_no_child_while_it_has_a_passive_one() {
    for_each_call(|heap, call| {
        let before = heap.degrees();
        call.on(heap);
        for (number, degree) in heap.degrees() {
            assert!(before.get(&number).is_none_or(|&old| degree <= old));
        }
    });
}

#[test]
fn a_removal_activates_three_nodes_and_leaves_no_reduction() {
    for_each_call(|heap, call| {
        let passive = heap.passive();
        call.on(heap);
        if let Call::Remove(_) = call {
            assert!(heap.passive() <= passive.saturating_sub(3));
            heap.assert_no_reduction_applies();
        }
    });
}

#[test]
fn raising_the_least_key_leaves_no_reduction() {
    let mut heap = Heap::melded(0, 300);
    for number in 0..100 {
        let root = heap.tree.root.unwrap();
        heap.edit().change_key(root, (1 << 32) + scrambled(number));
        heap.assert_no_reduction_applies();
    }
}
