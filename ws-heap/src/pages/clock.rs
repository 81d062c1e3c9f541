//! Time, which a heap counts in pushes.

use core::{num::NonZeroU64, sync::atomic::Ordering};

#[cfg(not(target_has_atomic = "64"))]
use core::sync::atomic::AtomicU32 as Counter;
#[cfg(target_has_atomic = "64")]
use core::sync::atomic::AtomicU64 as Counter;

/// A number that only one push in the process gets. It stands in for both a heap's identity and
/// a seat's generation. Within one heap, a later push has a greater stamp.
///
/// The gap between two stamps depends on what other heaps did, so only their order may be used.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Stamp(NonZeroU64);

impl Stamp {
    #[inline]
    pub(super) fn number(self) -> u64 {
        self.0.get() >> 1
    }

    /// A number that orders stamps as [`number`](Self::number) does, without its shift. The lowest bit
    /// is always set, which keeps a stamp from being 0.
    #[inline]
    pub(super) fn bits(self) -> u64 {
        self.0.get()
    }

    /// A hash. A table takes its bucket from the low bits, so the product's high half is folded in.
    pub(super) fn spread(self) -> u64 {
        let product = u128::from(self.number()) * 0x9E37_79B9_7F4A_7C15;
        (product >> u64::BITS) as u64 ^ product as u64
    }
}

/// Heaps take stamps in blocks of this many, so that a push touches no shared counter. Where that
/// counter has only 32 bits the blocks are longer, so that there are as many stamps in all.
const BLOCK: u64 = 1 << if size_of::<Counter>() == 8 { 16 } else { 32 };
const BLOCKS: u64 = (1 << 63) / BLOCK;

static NEXT_BLOCK: Counter = Counter::new(0);

/// The first stamp of a new block. `None` for good once they are used up.
#[allow(clippy::useless_conversion, reason = "the counter may be narrower")]
fn draw_block(counter: &Counter) -> Option<u64> {
    let block = u64::from(counter.fetch_add(1, Ordering::Relaxed));
    if block >= BLOCKS {
        // Taken back, so that the counter never wraps.
        counter.fetch_sub(1, Ordering::Relaxed);
        return None;
    }
    Some(block * BLOCK)
}

/// Gives out the stamps of one heap. It counts the pushes in *periods*, of B/2 each, between which the
/// heap reviews its open page.
pub(super) struct Clock {
    next: u64,
    period_end: u64,
    block_end: u64,
    /// The first stamps of the last period and of this one.
    starts: [u64; 2],
}

impl Clock {
    #[inline]
    pub(super) const fn new() -> Self {
        Self {
            next: 0,
            period_end: 0,
            block_end: 0,
            starts: [0; 2],
        }
    }

    /// Whether a period must start before the next stamp is taken. A new clock is due.
    #[inline]
    pub(super) fn is_due(&self) -> bool {
        self.next == self.period_end
    }

    /// Starts a period of up to 2^16 pushes.
    #[inline]
    pub(super) fn start_period(&mut self, pushes: usize) {
        self.provide(pushes as u64);
        self.starts = [self.starts[1], self.next];
    }

    /// Lets the period end after this many more pushes, and draws a block if the last has too few
    /// stamps.
    fn provide(&mut self, pushes: u64) {
        if self.block_end - self.next < pushes {
            self.next = draw_block(&NEXT_BLOCK).expect("the process has used up all handles");
            self.block_end = self.next + BLOCK;
        }
        self.period_end = self.next + pushes;
    }

    pub(super) fn end_period(&mut self) {
        self.period_end = self.next;
    }

    #[inline]
    pub(super) fn take(&mut self) -> Stamp {
        debug_assert!(!self.is_due());
        self.next += 1;
        Stamp(NonZeroU64::MIN | (self.next - 1) << 1)
    }

    /// Whether the stamp was given out in this period or the last.
    #[inline]
    pub(super) fn is_young(&self, stamp: Stamp) -> bool {
        stamp.number() >= self.starts[0]
    }

    /// Whether the stamp was given out in this period.
    #[inline]
    pub(super) fn is_recent(&self, stamp: Stamp) -> bool {
        stamp.number() >= self.starts[1]
    }

    /// The clock of a clone. It is at the same point of its period, but draws its own block of stamps,
    /// so that a clone and its original never give out the same handle.
    pub(super) fn fork(&self) -> Self {
        let mut fork = Self {
            starts: self.starts,
            ..Self::new()
        };
        fork.provide(self.period_end - self.next);
        fork
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stamps_run_out_and_never_wrap() {
        let counter = Counter::new((BLOCKS - 1) as _);
        assert_eq!(draw_block(&counter), Some((1 << 63) - BLOCK));
        for _ in 0..3 {
            assert_eq!(draw_block(&counter), None);
        }
        assert_eq!(counter.into_inner(), BLOCKS as _);
    }

    #[test]
    fn stamps_that_lie_a_power_of_two_apart_get_different_buckets() {
        for shift in [0, 9, 12, 16, 32] {
            let stamps = (0..256).map(|i| Stamp(NonZeroU64::MIN | i << shift << 1));
            let buckets =
                alloc::collections::BTreeSet::from_iter(stamps.map(|it| it.spread() % 512));
            assert!(buckets.len() >= 128, "{} at 2^{shift}", buckets.len());
        }
    }

    #[cfg(target_has_atomic = "64")]
    #[test]
    fn more_than_2_to_the_32_heaps_can_be_made() {
        assert_eq!(draw_block(&Counter::new(1 << 40)), Some(1 << 56));
    }
}
