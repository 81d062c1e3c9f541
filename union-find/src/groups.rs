//! Reading the whole partition.

use alloc::vec;
use alloc::vec::Vec;
use core::fmt;

use crate::{UnionFindWith, Values};

impl<V, M, R> UnionFindWith<V, M, R> {
    /// The root of each set, in rising order.
    ///
    /// O(n) in all.
    pub fn roots(&self) -> impl Iterator<Item = usize> + Clone {
        self.trees.roots().map(|root| root.index())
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
        let mut groups = Vec::with_capacity(self.set_count());
        for (x, label) in self.trees.elements().zip(self.labels()) {
            if label == groups.len() {
                groups.push(Vec::with_capacity(self.trees.size(self.trees.root(x))));
            }
            groups[label].push(x.index());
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

/// Shows each group with its value: `{[0, 2]: "a", [1]: "b"}`.
impl<T: fmt::Debug, M, R> fmt::Debug for UnionFindWith<Values<T>, M, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let groups = self.groups();
        f.debug_map()
            .entries(groups.iter().map(|group| (group, self.value(group[0]))))
            .finish()
    }
}
