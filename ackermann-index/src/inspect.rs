//! Step counts and invariant checks, for tests.
//!
//! Counting steps lets a test check a cost without a clock. This program shows that a decrease
//! takes only a few steps, even when it makes a new minimum at the far end of a long array:
//!
//! ```
//! use ackermann_index::{AckermannIndex, inspect::steps};
//!
//! let mut index: AckermannIndex<i32> = (0..10_000).collect();
//! let before = steps();
//! assert_eq!(index.decrease_key(9_999, -1), Ok(9_999));
//! assert!(steps() - before <= 6);
//! index.check_invariants();
//! ```

use core::cmp::Ordering;

use crate::index::AckermannIndex;
use crate::steps::STEPS;

/// The running count of this thread's structural steps in all indexes: nodes made or climbed,
/// children looked at, and positions overwritten in bulk.
///
/// Takes O(1) time.
#[must_use]
pub fn steps() -> u64 {
    STEPS.get()
}

impl<T> AckermannIndex<T> {
    /// Checks the depth and width of the tree, and that each node knows the least value below it.
    ///
    /// Takes O(m) time.
    ///
    /// # Panics
    ///
    /// If an invariant is broken.
    pub fn check_invariants(&self)
    where
        T: Ord,
    {
        self.check_invariants_by(T::cmp);
    }

    /// [`check_invariants`](Self::check_invariants) in the order that `cmp` gives.
    ///
    /// Takes O(m) time.
    ///
    /// # Panics
    ///
    /// If an invariant is broken.
    pub fn check_invariants_by(&self, mut cmp: impl FnMut(&T, &T) -> Ordering) {
        self.tournament
            .check(|(a, x), (b, y)| cmp(x, y).then(a.cmp(&b)).is_lt());
    }

    /// Checks the invariants that hold even after a comparison has panicked or lied.
    ///
    /// Takes O(m) time, and makes no comparison.
    ///
    /// # Panics
    ///
    /// If one is broken.
    pub fn check_structure(&self) {
        self.tournament.check(|_, _| true);
    }
}
