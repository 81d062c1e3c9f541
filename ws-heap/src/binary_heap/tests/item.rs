//! An element that ties with many others, can be told from them, and misbehaves on demand.

extern crate std;

use std::{boxed::Box, cell::Cell, cmp::Ordering, panic::resume_unwind, thread_local};

/// What the comparisons of this thread do.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fault {
    None,
    /// One panics, after so many have not.
    PanicAfter(u32),
    /// They answer at random, from this state.
    Random(u32),
}

/// The payload of a panic that the script asked for.
pub(super) struct Injected;

thread_local! {
    pub(super) static FAULT: Cell<Fault> = const { Cell::new(Fault::None) };
    /// How many items there are.
    pub(super) static ALIVE: Cell<usize> = const { Cell::new(0) };
}

/// A key that is unordered with every key, as a NaN is.
pub(super) const NAN: u32 = u32::MAX;

/// A key, and what tells its item from others with that key.
pub(super) type Seen = (u32, u32);

pub(super) struct Item {
    pub(super) key: u32,
    /// It is boxed, so that valgrind sees an item that is dropped twice, or never.
    id: Box<u32>,
}

impl Item {
    pub(super) fn new((key, id): Seen) -> Self {
        ALIVE.set(ALIVE.get() + 1);
        let id = Box::new(id);
        Self { key, id }
    }

    pub(super) fn seen(&self) -> Seen {
        (self.key, *self.id)
    }
}

impl Clone for Item {
    fn clone(&self) -> Self {
        Self::new(self.seen())
    }
}

impl Drop for Item {
    fn drop(&mut self) {
        ALIVE.set(ALIVE.get() - 1);
    }
}

#[allow(clippy::non_canonical_partial_ord_impl)]
impl PartialOrd for Item {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        assert!(*self.id != *other.id, "an element met itself");
        match FAULT.get() {
            Fault::None => {}
            Fault::PanicAfter(0) => {
                FAULT.set(Fault::None);
                // This passes by the panic hook, at which the fuzzer would stop.
                resume_unwind(Box::new(Injected));
            }
            Fault::PanicAfter(left) => FAULT.set(Fault::PanicAfter(left - 1)),
            Fault::Random(state) => {
                FAULT.set(Fault::Random(
                    state.wrapping_mul(747_796_405).wrapping_add(1),
                ));
                return (state >> 30).checked_sub(1).map(|answer| answer.cmp(&1));
            }
        }
        (self.key != NAN && other.key != NAN).then_some(self.key.cmp(&other.key))
    }
}

impl Ord for Item {
    fn cmp(&self, _: &Self) -> Ordering {
        unreachable!("std's heap asks only `PartialOrd`")
    }
}

impl PartialEq for Item {
    fn eq(&self, _: &Self) -> bool {
        unreachable!("std's heap asks only `PartialOrd`")
    }
}

impl Eq for Item {}
