//! Running counts of the work done on this thread, for tests of the bounds.
//!
//! Read a count before and after an operation, and subtract. What exactly is counted follows the
//! implementation, and may change with it.

extern crate std;

use core::cell::Cell;

std::thread_local! {
    static STEPS: Cell<u64> = const { Cell::new(0) };
    static EVENTS: Cell<Events> = Cell::default();
}

/// How often the heaps have taken each of their rarer paths.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Events {
    /// Pages that closed, full or stale.
    pub closings: u64,
    /// Closed pages that were opened again.
    pub reopenings: u64,
    /// Pushes that took the seat of an old element in a closed page.
    pub refills: u64,
    /// Always 0.
    #[deprecated(note = "no such event occurs")]
    pub sealings: u64,
    /// Always 0.
    #[deprecated(note = "no such event occurs")]
    pub tombstones: u64,
    /// Always 0.
    #[deprecated(note = "no such event occurs")]
    pub compactions: u64,
    /// Always 0.
    #[deprecated(note = "no such event occurs")]
    pub reentries: u64,
    /// Always 0.
    #[deprecated(note = "no such event occurs")]
    pub loose_entries: u64,
    /// Nodes pushed onto a ladder.
    pub ladder_pushes: u64,
    /// Melds of two buckets.
    pub melds: u64,
    /// Rebuilds of a ladder's union-find.
    pub rebuilds: u64,
}

/// Links followed and entries moved, in this crate and its three components.
#[must_use]
pub fn steps() -> u64 {
    STEPS.get()
        + fib_heap::inspect::steps()
        + alpha_union_find::inspect::steps()
        + ackermann_index::inspect::steps()
}

/// The events so far.
#[must_use]
pub fn events() -> Events {
    EVENTS.get()
}

#[inline]
pub(crate) fn add_steps(count: usize) {
    STEPS.set(STEPS.get() + count as u64);
}

pub(crate) fn record(change: impl FnOnce(&mut Events)) {
    let mut events = EVENTS.get();
    change(&mut events);
    EVENTS.set(events);
}
