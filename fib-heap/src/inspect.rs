//! Running counts of work, for tests of the bounds. Each thread has its own.

/// The structural steps so far: nodes visited, and nodes moved into or out of a list.
#[must_use]
pub fn steps() -> u64 {
    crate::steps::STEPS.get()
}

/// The arenas visited so far to check handles of melded [`FibHeap`](crate::FibHeap)s, and to keep
/// the search tree for that check. These are not part of [`steps`].
#[must_use]
pub fn lookup_steps() -> u64 {
    crate::steps::LOOKUP_STEPS.get()
}
