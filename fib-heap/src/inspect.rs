//! Running counts of work, for tests of the bounds. Each thread has its own counts.
//!
//! Counting lets a test check a cost without a clock. This program shows that no push is expensive,
//! and that the first check of a handle after melds does the work that the melds left:
//!
//! ```
//! use fib_heap::FibHeap;
//! use fib_heap::inspect::{lookup_steps, steps};
//!
//! let mut heap = FibHeap::new();
//! for key in 0..1000 {
//!     let before = steps();
//!     heap.push(key, ());
//!     assert!(steps() - before <= 100);
//! }
//!
//! let mut other = FibHeap::new();
//! let moved = other.push(-1, ());
//! heap.meld(other);
//! let before = lookup_steps();
//! assert!(heap.contains(moved));
//! assert!(lookup_steps() > before);
//! heap.check_invariants();
//! ```

/// The structural steps so far: nodes visited, and nodes moved into or out of a list.
#[must_use]
pub fn steps() -> u64 {
    crate::steps::STEPS.get()
}

/// The arenas visited so far to [check handles after melds](crate::FibHeap#handles-after-melds),
/// and to update the index for that check. These are not part of [`steps`].
#[must_use]
pub fn lookup_steps() -> u64 {
    crate::steps::LOOKUP_STEPS.get()
}
