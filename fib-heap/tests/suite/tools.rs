//! What several test modules need.

use std::{
    cell::Cell,
    cmp::Ordering,
    panic::{self, AssertUnwindSafe},
};

use fib_heap::FibHeap;

/// A seeded generator.
pub(crate) struct Random(pub(crate) u64);

impl Random {
    pub(crate) fn next(&mut self) -> u64 {
        self.0 = self
            .0
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1);
        (self.0 ^ (self.0 >> 32)).wrapping_mul(0x9e37_79b9_7f4a_7c15) >> 24
    }

    pub(crate) fn below(&mut self, end: usize) -> usize {
        (self.next() % end as u64) as usize
    }
}

thread_local! {
    static COMPARISONS: Cell<u64> = const { Cell::new(0) };
}

/// A key that counts its comparisons.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Counted(pub(crate) i64);

impl Ord for Counted {
    fn cmp(&self, other: &Self) -> Ordering {
        COMPARISONS.set(COMPARISONS.get() + 1);
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Counted {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// This thread's comparisons of [`Counted`] keys so far.
pub(crate) fn comparisons() -> u64 {
    COMPARISONS.get()
}

/// The message of the panic that `call` must cause.
#[track_caller]
pub(crate) fn panic_of<T>(call: impl FnOnce() -> T) -> String {
    let payload = panic::catch_unwind(AssertUnwindSafe(call))
        .err()
        .expect("no panic");
    match payload.downcast::<String>() {
        Ok(message) => *message,
        Err(payload) => payload
            .downcast_ref::<&str>()
            .copied()
            .unwrap_or_default()
            .to_owned(),
    }
}

/// Melds neighbours, round after round, so that both sides of each meld are about equally large.
pub(crate) fn meld_in_rounds<T>(mut heaps: Vec<T>, mut meld: impl FnMut(&mut T, T)) -> T {
    while heaps.len() > 1 {
        let mut round = std::mem::take(&mut heaps).into_iter();
        while let Some(mut heap) = round.next() {
            if let Some(other) = round.next() {
                meld(&mut heap, other);
            }
            heaps.push(heap);
        }
    }
    heaps.pop().expect("there is a heap")
}

/// A heap of the keys `0..len`, each pushed on a heap of its own, with their handles.
pub(crate) fn melded_singletons(len: u32) -> (FibHeap<u32, ()>, Vec<fib_heap::Handle>) {
    let singleton = |key| {
        let mut heap = FibHeap::new();
        let handle = heap.push(key, ());
        (heap, handle)
    };
    let (heaps, handles) = (0..len).map(singleton).unzip();
    (meld_in_rounds(heaps, FibHeap::meld), handles)
}
