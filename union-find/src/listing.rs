//! Listing the sets: all of them from the trees, or one by itself from a ring of its members.

use alloc::collections::TryReserveError;
use alloc::vec;
use alloc::vec::Vec;
use core::fmt;
use core::iter::FusedIterator;

use crate::error::or_panic;
use crate::extras::{Column, MaybeMembers};
use crate::sets::UnionFindWith;
use crate::trees::{Element, Link, Trees, count_steps};

impl<V, M, R> UnionFindWith<V, M, R> {
    /// The root of each set, in rising order.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(4);
    /// sets.union(3, 1);
    /// assert!(sets.roots().eq([0, 2, 3]));
    /// ```
    ///
    /// O(n) in all.
    pub fn roots(&self) -> impl Iterator<Item = usize> + Clone {
        self.trees.roots().map(|root| root.index())
    }

    /// Each root with the size of its set, in rising order of the roots.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(4);
    /// sets.union(3, 1);
    /// assert!(sets.sizes().eq([(0, 1), (2, 1), (3, 2)]));
    /// assert_eq!(sets.sizes().max_by_key(|&(_, size)| size), Some((3, 2)));
    /// ```
    ///
    /// O(n) in all.
    pub fn sizes(&self) -> impl Iterator<Item = (usize, usize)> + Clone {
        let roots = self.trees.roots();
        roots.map(|root| (root.index(), self.trees.size(root)))
    }

    /// For each element, the number of its set. The sets are numbered `0..set_count` in the order of
    /// their least elements, so equal partitions have equal labels however they were built.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(4);
    /// sets.union(3, 1);
    /// assert_eq!(sets.labels(), [0, 1, 2, 1]);
    /// ```
    ///
    /// O(n).
    #[must_use]
    pub fn labels(&self) -> Vec<usize> {
        const UNSEEN: usize = usize::MAX;
        let mut labels = vec![UNSEEN; self.len()];
        let mut next_label = 0;
        for mut x in self.trees.elements() {
            // Climbing only over unseen elements, and then labelling them, keeps the total linear.
            let mut top = x;
            while labels[top.index()] == UNSEEN && !self.trees.is_root(top) {
                top = self.trees.up(top);
            }
            if labels[top.index()] == UNSEEN {
                labels[top.index()] = next_label;
                next_label += 1;
            }
            while x != top {
                labels[x.index()] = labels[top.index()];
                x = self.trees.up(x);
            }
        }
        labels
    }

    /// The sets, each as its elements in rising order. Group `i` has the [label](Self::labels) `i`.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(4);
    /// sets.union(3, 1);
    /// assert_eq!(sets.groups(), [vec![0], vec![1, 3], vec![2]]);
    /// ```
    ///
    /// O(n).
    #[must_use]
    pub fn groups(&self) -> Vec<Vec<usize>> {
        self.groups_of(|x| x)
    }

    /// [`groups`](Self::groups), with `item(x)` in the place of each element `x`.
    pub(crate) fn groups_of<T>(&self, item: impl Fn(usize) -> T) -> Vec<Vec<T>> {
        let mut groups = Vec::with_capacity(self.set_count());
        for (x, label) in self.trees.elements().zip(self.labels()) {
            if label == groups.len() {
                groups.push(Vec::with_capacity(self.trees.size(self.trees.root(x))));
            }
            groups[label].push(item(x.index()));
        }
        groups
    }
}

/// Shows the groups: `{[0, 2], [1]}`.
impl<M, R> fmt::Debug for UnionFindWith<(), M, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.groups()).finish()
    }
}

/// The extra that lists the [members](UnionFindWith::members) of one set, for 4 more bytes an
/// element.
///
/// ```
/// let mut sets = alpha_union_find::UnionFind::with_len(1000).with_members();
/// sets.union(7, 900);
/// assert_eq!(sets.members(900).collect::<Vec<_>>(), [900, 7]);
/// ```
#[derive(Clone, Debug, Default)]
pub struct Members {
    /// A permutation whose cycles are the sets.
    next: Vec<Element>,
}

impl Column for Members {
    fn try_reserve_total(&mut self, capacity: usize) -> Result<(), TryReserveError> {
        self.next.try_reserve_exact(capacity - self.next.len())
    }

    fn shrink_to_fit(&mut self) {
        self.next.shrink_to_fit();
    }

    fn clear(&mut self) {
        self.next.clear();
    }
}

impl MaybeMembers for Members {
    #[inline]
    fn resize(&mut self, len: usize) {
        self.next.truncate(len);
        self.next.extend((self.next.len()..len).map(Element::new));
    }

    #[inline]
    fn splice(&mut self, link: Link) {
        self.next.swap(link.root.index(), link.child.index());
    }

    #[cfg(feature = "inspect")]
    fn after(&self, x: Element) -> Option<Element> {
        Some(self.next[x.index()])
    }
}

impl Members {
    fn of(trees: &Trees) -> Self {
        let mut next = Vec::with_capacity(trees.capacity());
        next.extend(trees.elements());
        // Each edge of a tree joins two rings that were apart, in whatever order the edges come.
        for x in trees.elements() {
            next.swap(x.index(), trees.up(x).index());
        }
        Self { next }
    }
}

impl<V> UnionFindWith<V> {
    /// Adds the [`Members`] extra, and keeps the sets as they are.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(3);
    /// sets.union(0, 2);
    /// assert!(sets.with_members().members(2).eq([2, 0]));
    /// ```
    ///
    /// O(n).
    #[must_use]
    pub fn with_members(self) -> UnionFindWith<V, Members> {
        let members = Members::of(&self.trees);
        UnionFindWith {
            trees: self.trees,
            values: self.values,
            members,
            history: (),
        }
    }
}

impl<V, R> UnionFindWith<V, Members, R> {
    /// The elements of the set that holds `x`: first `x`, then the others in no particular order.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(5).with_members();
    /// sets.union(0, 4);
    /// sets.union(4, 2);
    /// let mut members: Vec<_> = sets.members(4).collect();
    /// members.sort();
    /// assert_eq!(members, [0, 2, 4]);
    /// ```
    ///
    /// O(log |S|) to start, and O(1) for each member.
    ///
    /// # Panics
    ///
    /// If `x` is not in `0..len`.
    #[track_caller]
    pub fn members(&self, x: usize) -> SetMembers<'_> {
        let x = or_panic(self.trees.element(x));
        let remaining = self.trees.size(self.trees.root(x));
        SetMembers {
            next: &self.members.next,
            current: x,
            remaining,
        }
    }
}

/// The iterator of [`members`](UnionFindWith::members).
#[derive(Clone)]
#[must_use = "iterators are lazy"]
pub struct SetMembers<'a> {
    next: &'a [Element],
    current: Element,
    remaining: usize,
}

impl Iterator for SetMembers<'_> {
    type Item = usize;

    #[inline]
    fn next(&mut self) -> Option<usize> {
        self.remaining = self.remaining.checked_sub(1)?;
        count_steps(1);
        let member = self.current.index();
        self.current = self.next[member];
        Some(member)
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl ExactSizeIterator for SetMembers<'_> {}

impl FusedIterator for SetMembers<'_> {}

impl fmt::Debug for SetMembers<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}
