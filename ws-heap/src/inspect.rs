//! Running counts of the work done on this thread, for tests of the bounds.
//!
//! Read a count before and after an operation, and subtract. What exactly is counted follows the
//! implementation, and may change with it.
//!
//! ```
//! use ws_heap::{PointerHeap, inspect};
//!
//! let before = (inspect::steps(), inspect::events());
//! let heap: PointerHeap<u32, ()> = (0..1000).map(|key| (key, ())).collect();
//!
//! // A push takes a constant number of steps on average.
//! assert!(inspect::steps() - before.0 <= 100 * 1000);
//! assert_eq!(inspect::events().ladder_pushes - before.1.ladder_pushes, 1000);
//! heap.check_invariants();
//! ```

extern crate std;

use core::cell::Cell;

std::thread_local! {
    static STEPS: Cell<u64> = const { Cell::new(0) };
    static EVENTS: Cell<Events> = Cell::default();
}

/// How often the heaps have taken each of their rarer paths.
///
/// A [`WsHeap`](crate::WsHeap#the-parameter-b) stores its elements in arrays called *pages*. One page
/// is *open* and takes the pushes, and the others are *closed*. The *ladder* is the structure of a
/// [`PointerHeap`](crate::PointerHeap), whose nodes are divided by age into *buckets*. A `WsHeap` has
/// one too, with a node for each group of closed pages.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub struct Events {
    /// Pages that closed, because they were full or held few recent elements.
    pub closings: u64,
    /// Closed pages that were opened again.
    pub reopenings: u64,
    /// Pushes that went to a closed page, into the seat of an old element that had just popped.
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
    /// Rebuilds of the union-find with which a ladder finds a node's bucket.
    pub rebuilds: u64,
}

/// The links followed and entries moved so far, in this crate and in the three that it is built on:
/// fib-heap, alpha-union-find and ackermann-index.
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
