//! The tree of Lemma 1 in linked records, and the paper's three operations on it.

#[cfg(feature = "inspect")]
mod check;

use core::cmp::Ordering;
use core::hint::select_unpredictable;
use core::{iter, mem};

use super::arena::{Arena, Link};
use crate::shape::{self, Shape};
use crate::steps::count_steps;

/// Every tree is the part of this one that lies above its first leaves.
const ENDLESS: Shape = Shape::new(u64::MAX);

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum OfLeaf {}

#[derive(Clone, Copy, PartialEq, Eq)]
enum OfInner {}

pub(super) type LeafLink = Link<OfLeaf>;
type InnerLink = Link<OfInner>;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Child {
    Leaf(LeafLink),
    Inner(InnerLink),
}

#[derive(Clone)]
struct LeafRecord<T> {
    value: Option<T>,
    /// The number of leaves before it. It breaks ties, and leads nowhere.
    serial: u32,
    parent: InnerLink,
    sibling: Option<Child>,
}

#[derive(Clone)]
struct InnerRecord {
    /// The leaf with the least value below it. Whatever the comparisons answer, and even if they
    /// panic, it is the least leaf of one of its children, and is `None` only if they have none.
    least: Option<LeafLink>,
    parent: Option<InnerLink>,
    sibling: Option<Child>,
    /// The newest child. Nothing is ever unlinked, so siblings are linked one way only.
    first_child: Option<Child>,
    /// The children that Lemma 1 gives it and that no leaf has needed yet.
    unborn: shape::Children,
}

/// What is known of a leaf's new value.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Change {
    /// It is no greater than the old one: the paper's `DecreaseKey`.
    Decrease,
    /// Nothing: the paper's `ChangeKey`.
    Any,
}

#[derive(Clone)]
pub(super) struct Tree<T> {
    leaves: Arena<OfLeaf, LeafRecord<T>>,
    inner: Arena<OfInner, InnerRecord>,
    root: Option<InnerLink>,
    last_leaf: Option<LeafLink>,
}

impl<T> Tree<T> {
    pub(super) const fn new() -> Self {
        Self {
            leaves: Arena::new(),
            inner: Arena::new(),
            root: None,
            last_leaf: None,
        }
    }

    /// The leaves' values, the oldest leaf first.
    pub(super) fn values(&self) -> impl ExactSizeIterator<Item = &Option<T>> {
        self.leaves.records().map(|leaf| &leaf.value)
    }

    /// `None` if there is no such leaf.
    #[inline]
    pub(super) fn value(&self, leaf: LeafLink) -> Option<&Option<T>> {
        Some(&self.leaves.get(leaf)?.value)
    }

    /// The paper's `Peek`.
    #[inline]
    pub(super) fn least(&self) -> Option<(LeafLink, &T)> {
        let leaf = self.inner[self.root?].least?;
        Some((leaf, self.leaves[leaf].value.as_ref()?))
    }

    /// The paper's `Push`, of a vacant leaf: climbs from the last leaf to the lowest node that
    /// lacks a child, and hangs the path to the new leaf there.
    pub(super) fn grow(&mut self) -> LeafLink {
        let serial = self.values().len() as u32;
        assert!(
            serial < u32::MAX,
            "a LinkedIndex has at most {} leaves",
            u32::MAX
        );
        let mut parent = match self.last_leaf {
            Some(leaf) => self.leaves[leaf].parent,
            None => {
                let root = self.add_inner(ENDLESS.root().expect("it has leaves"), None);
                *self.root.insert(root)
            }
        };
        loop {
            count_steps(1);
            let record = &mut self.inner[parent];
            match record.unborn.next() {
                None => parent = record.parent.expect("a node of the spine has room"),
                Some(node) if node.position().is_none() => {
                    parent = self.add_inner(node, Some(parent));
                }
                Some(_) => break,
            }
        }
        let leaf = self.leaves.add(LeafRecord {
            value: None,
            serial,
            parent,
            sibling: self.inner[parent].first_child,
        });
        self.inner[parent].first_child = Some(Child::Leaf(leaf));
        *self.last_leaf.insert(leaf)
    }

    fn add_inner(&mut self, node: shape::Node, parent: Option<InnerLink>) -> InnerLink {
        let added = self.inner.add(InnerRecord {
            least: None,
            parent,
            sibling: parent.and_then(|parent| self.inner[parent].first_child),
            first_child: None,
            unborn: ENDLESS.children(node),
        });
        if let Some(parent) = parent {
            self.inner[parent].first_child = Some(Child::Inner(added));
        }
        added
    }

    /// Writes a leaf and mends the nodes above it. The old value is never compared.
    #[inline]
    pub(super) fn write(
        &mut self,
        leaf: LeafLink,
        value: Option<T>,
        change: Change,
        mut cmp: impl FnMut(&T, &T) -> Ordering,
    ) -> Option<T> {
        let old = mem::replace(&mut self.leaves[leaf].value, value);
        let guard = Unsettled { tree: self, leaf };
        guard.tree.climb(leaf, change, &mut cmp);
        mem::forget(guard);
        old
    }

    /// Walks from a leaf towards the root, for as long as it was or is the least below the node.
    #[inline]
    fn climb(&mut self, leaf: LeafLink, change: Change, cmp: &mut impl FnMut(&T, &T) -> Ordering) {
        let mut is_least = self.leaves[leaf].value.is_some();
        // The leaf that it has just replaced one node down, and need not beat again.
        let mut beaten = None;
        let mut above = Some(self.leaves[leaf].parent);
        while let Some(node) = above {
            count_steps(1);
            let rival = self.inner[node].least;
            if rival == Some(leaf) {
                if change == Change::Any {
                    is_least = self.elect(node, cmp) == Some(leaf);
                }
            } else if is_least
                && (rival == beaten || rival.is_none_or(|rival| self.beats(leaf, rival, cmp)))
            {
                self.inner[node].least = Some(leaf);
                beaten = rival;
            } else {
                return;
            }
            above = self.inner[node].parent;
        }
    }

    /// Finds a node's least leaf from scratch, among those of its children.
    #[inline]
    fn elect(
        &mut self,
        node: InnerLink,
        cmp: &mut impl FnMut(&T, &T) -> Ordering,
    ) -> Option<LeafLink> {
        let mut best: Option<(LeafLink, &T)> = None;
        for child in self.children(node) {
            count_steps(1);
            let Some(leaf) = self.least_below(child) else {
                continue;
            };
            let rival = (leaf, self.occupant(leaf));
            // The later child is the older, and wins a tie.
            best = Some(best.map_or(rival, |best| {
                select_unpredictable(cmp(best.1, rival.1).is_lt(), best, rival)
            }));
        }
        let least = best.map(|(leaf, _)| leaf);
        self.inner[node].least = least;
        least
    }

    #[inline]
    fn children(&self, node: InnerLink) -> impl Iterator<Item = Child> {
        iter::successors(self.inner[node].first_child, |&child| match child {
            Child::Leaf(leaf) => self.leaves[leaf].sibling,
            Child::Inner(node) => self.inner[node].sibling,
        })
    }

    #[inline]
    fn least_below(&self, child: Child) -> Option<LeafLink> {
        match child {
            Child::Leaf(leaf) => self.leaves[leaf].value.is_some().then_some(leaf),
            Child::Inner(node) => self.inner[node].least,
        }
    }

    /// Of equal values, that of the older leaf wins.
    #[inline]
    fn beats(&self, a: LeafLink, b: LeafLink, cmp: &mut impl FnMut(&T, &T) -> Ordering) -> bool {
        let by_value = cmp(self.occupant(a), self.occupant(b));
        (by_value.then(self.leaves[a].serial.cmp(&self.leaves[b].serial))).is_lt()
    }

    #[inline]
    fn occupant(&self, leaf: LeafLink) -> &T {
        (self.leaves[leaf].value.as_ref()).expect("a vacant leaf is nobody's least")
    }

    /// Restores the invariant above a leaf, though not the order, without a comparison.
    #[cold]
    fn settle(&mut self, leaf: LeafLink) {
        let mut above = Some(self.leaves[leaf].parent);
        while let Some(node) = above {
            self.elect(node, &mut |_, _| Ordering::Equal);
            above = self.inner[node].parent;
        }
    }
}

/// Dropped only when a comparison panics in a climb.
struct Unsettled<'a, T> {
    tree: &'a mut Tree<T>,
    leaf: LeafLink,
}

impl<T> Drop for Unsettled<'_, T> {
    #[inline]
    fn drop(&mut self) {
        self.tree.settle(self.leaf);
    }
}
