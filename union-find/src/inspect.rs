//! A step counter and an invariant check, for tests.
//!
//! Counting steps lets a test check a cost without a clock. This program shows that finds shorten
//! the paths that they walk:
//!
//! ```
//! use alpha_union_find::{UnionFind, inspect::steps};
//!
//! // Joining sets of equal size leaves element 7 three links below the root.
//! let mut sets = UnionFind::with_len(8);
//! for (a, b) in [(0, 1), (2, 3), (4, 5), (6, 7), (0, 2), (4, 6), (0, 4)] {
//!     sets.link(a, b);
//! }
//!
//! let costs = [7, 7, 7].map(|x| {
//!     let before = steps();
//!     sets.find(x);
//!     steps() - before
//! });
//! assert!(costs[2] < costs[0]);
//! sets.check_invariants();
//! ```

use alloc::vec;

use crate::extras::{MaybeMembers, MaybeRollback, MaybeValues};
use crate::sets::UnionFindWith;
use crate::trees::STEPS;

/// The structural steps that this thread has taken so far: links followed, made or cut, and entries
/// added or moved to a larger allocation.
///
/// O(1).
#[must_use]
pub fn steps() -> u64 {
    STEPS.get()
}

impl<V: MaybeValues, M: MaybeMembers, R: MaybeRollback<V>> UnionFindWith<V, M, R> {
    /// Checks sizes, depths, the count of sets, the place of each value and the member lists. It
    /// adds nothing to [`steps`].
    ///
    /// O(n log n).
    ///
    /// # Panics
    ///
    /// If an invariant is broken.
    pub fn check_invariants(&self) {
        let steps_before = steps();
        let trees = &self.trees;

        let mut descendants = vec![0_usize; self.len()];
        let mut heights = vec![0; self.len()];
        for mut x in trees.elements() {
            for depth in 0.. {
                assert!(
                    depth <= self.len().ilog2(),
                    "a path is too long, or a cycle"
                );
                descendants[x.index()] += 1;
                heights[x.index()] = depth.max(heights[x.index()]);
                if trees.is_root(x) {
                    break;
                }
                x = trees.up(x);
            }
        }

        assert_eq!(
            trees.roots().count(),
            self.set_count(),
            "wrong count of sets"
        );
        for root in trees.roots() {
            let size = trees.size(root);
            assert_eq!(size, descendants[root.index()], "wrong size at {root:?}");
            assert!(
                heights[root.index()] <= size.ilog2(),
                "the tree of {root:?} is too tall"
            );

            let mut member = root;
            for seen in 1..=size {
                let Some(next) = self.members.after(member) else {
                    break;
                };
                assert_eq!(trees.root(next), root, "a member list leaves its set");
                assert_eq!(
                    next == root,
                    seen == size,
                    "a member list has the wrong length"
                );
                member = next;
            }
        }

        for x in trees.elements() {
            let holds = self.values.holds(x.index());
            assert_ne!(
                holds,
                Some(!trees.is_root(x)),
                "values belong at the roots: {x:?}"
            );
        }
        assert_ne!(
            self.values.holds(self.len()),
            Some(true),
            "a value has no element"
        );
        assert!(
            self.history.is_recording() || self.values.saved() == 0,
            "old values outlive the last snapshot"
        );
        STEPS.set(steps_before);
    }
}
