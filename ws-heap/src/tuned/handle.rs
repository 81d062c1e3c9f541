//! Handles, and the stamps that tell them apart.

use core::{
    fmt,
    hash::{Hash, Hasher},
    num::NonZeroU64,
    sync::atomic::{AtomicUsize, Ordering},
};

use super::slots::SlotId;

/// Names one element of a [`WsHeap`](super::WsHeap) for as long as it is there.
///
/// Once the element is gone, and on any other heap, the handle is refused. No two pushes in one
/// process give equal handles. A handle takes 12 bytes, and so does an `Option` of one.
#[derive(Clone, Copy)]
#[repr(Rust, packed(4))]
pub struct Handle {
    stamp: Stamp,
    /// Where to look first. `shrink_to_fit` may move the element, so this is no part of the
    /// handle's identity.
    slot: SlotId,
}

impl Handle {
    #[inline]
    pub(super) fn new(slot: SlotId, stamp: Stamp) -> Self {
        Self { stamp, slot }
    }

    #[inline]
    pub(super) fn slot(self) -> SlotId {
        self.slot
    }

    #[inline]
    pub(super) fn stamp(self) -> Stamp {
        self.stamp
    }
}

impl PartialEq for Handle {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.stamp() == other.stamp()
    }
}

impl Eq for Handle {}

impl Hash for Handle {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.stamp().hash(state);
    }
}

impl fmt::Debug for Handle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Handle").field(&self.stamp().0).finish()
    }
}

/// A number that only one push in the process gets. It stands in for both a heap's identity and
/// a slot's generation, and never orders anything.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Stamp(NonZeroU64);

/// Heaps take stamps in blocks, so that a push touches no shared counter. A narrow counter of
/// blocks is made up for by long blocks.
const BLOCK: u64 = if usize::BITS >= 64 { 1 << 16 } else { 1 << 32 };

/// The most stamps that can be set aside at once.
pub(super) const MAX_RESERVE: usize = 1 << 16;

static NEXT_BLOCK: AtomicUsize = AtomicUsize::new(1);

/// The stamps that one heap may still give out.
pub(super) struct Stamps {
    next: NonZeroU64,
    end: u64,
}

impl Default for Stamps {
    fn default() -> Self {
        Self {
            next: NonZeroU64::MIN,
            end: 1,
        }
    }
}

impl Stamps {
    /// Provides for the next `count` calls of `take`.
    pub(super) fn reserve(&mut self, count: usize) {
        if self.end - self.next.get() < count as u64 {
            *self = Self::block_from(&NEXT_BLOCK).expect("the process has used up all handles");
        }
    }

    /// `None` for good once the stamps would wrap.
    fn block_from(counter: &AtomicUsize) -> Option<Self> {
        let following = |block: usize| block.checked_add(1);
        let block = counter
            .fetch_update(Ordering::Relaxed, Ordering::Relaxed, following)
            .ok()?;
        let start = (block as u64).checked_mul(BLOCK)?;
        Some(Self {
            next: NonZeroU64::new(start)?,
            end: start.checked_add(BLOCK)?,
        })
    }

    #[inline]
    pub(super) fn take(&mut self) -> Stamp {
        debug_assert!(self.next.get() < self.end);
        let stamp = Stamp(self.next);
        self.next = self.next.saturating_add(1);
        stamp
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stamps_run_out_and_never_wrap() {
        let last = usize::try_from(u64::MAX / BLOCK - 1).unwrap();
        let counter = AtomicUsize::new(last);
        assert_eq!(
            Stamps::block_from(&counter).unwrap().end,
            u64::MAX - (BLOCK - 1)
        );
        for _ in 0..3 {
            assert!(Stamps::block_from(&counter).is_none());
        }
    }

    #[test]
    fn an_optional_handle_takes_twelve_bytes() {
        assert_eq!(size_of::<Option<Handle>>(), 12);
    }
}
