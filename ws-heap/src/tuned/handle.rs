//! Handles, and the stamps that tell them apart.

use core::{
    fmt,
    hash::{Hash, Hasher},
    num::{NonZeroU32, NonZeroU64},
    sync::atomic::{AtomicUsize, Ordering},
};

/// A row of the table of slots. It is never zero, so an `Option` of one takes no more room.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct SlotId(NonZeroU32);

impl SlotId {
    /// `index` is below `MAX_LEN` plus the size of the front.
    #[inline(always)]
    pub(crate) fn at(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

/// Names one element of a [`WsHeap`](super::WsHeap) for as long as it is there.
///
/// Once the element is gone, the handle is refused. Any other heap refuses it too, except a clone
/// that was made while the element was there: in that, it names the element's copy. No two pushes
/// in one process give equal handles. A handle takes 12 bytes, and so does an `Option` of one.
///
/// To keep handles apart, a heap draws a block of numbers at its first push, as does a clone. A
/// process has 2<sup>47</sup> blocks of 2<sup>16</sup> pushes, or on a 32-bit target 2<sup>31</sup>
/// blocks of 2<sup>32</sup>. After that, a push that needs a new block panics. A heap that is
/// [cleared](super::WsHeap::clear) and used again keeps its block.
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
    pub(crate) fn slot(self) -> SlotId {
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
        f.debug_tuple("Handle")
            .field(&(self.stamp().0.get() - TOP_BIT.get()))
            .finish()
    }
}

/// A number that only one push in the process gets. It stands in for both a heap's identity and
/// a slot's generation. Within one heap, a later push has a greater stamp.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(super) struct Stamp(NonZeroU64);

/// Heaps take stamps in blocks, so that a push touches no shared counter. A narrow counter of
/// blocks is made up for by long blocks.
const BLOCK: u64 = if usize::BITS >= 64 { 1 << 16 } else { 1 << 32 };

/// The most stamps that can be set aside at once.
pub(super) const MAX_RESERVE: usize = 1 << 16;

/// Set in every stamp, so that none is zero.
const TOP_BIT: NonZeroU64 = NonZeroU64::new(1 << 63).unwrap();

static NEXT_BLOCK: AtomicUsize = AtomicUsize::new(0);

/// The stamps that one heap may still give out.
#[derive(Default)]
pub(super) struct Stamps {
    next: u64,
    /// The end of those set aside by `reserve`.
    reserved: u64,
    block_end: u64,
}

impl Stamps {
    /// How many calls of `take` are provided for.
    #[inline]
    pub(super) fn remaining(&self) -> usize {
        (self.reserved - self.next) as usize
    }

    /// Provides for exactly `count` calls of `take`.
    #[inline]
    pub(super) fn reserve(&mut self, count: usize) {
        if self.block_end - self.next < count as u64 {
            *self = Self::block_from(&NEXT_BLOCK).expect("the process has used up all handles");
        }
        self.reserved = self.next + count as u64;
    }

    /// `None` for good once the stamps would wrap.
    fn block_from(counter: &AtomicUsize) -> Option<Self> {
        let following = |block: usize| block.checked_add(1);
        let block = counter
            .fetch_update(Ordering::Relaxed, Ordering::Relaxed, following)
            .ok()?;
        let next = (block as u64).checked_mul(BLOCK)?;
        let block_end = next
            .checked_add(BLOCK)
            .filter(|&end| end <= TOP_BIT.get())?;
        Some(Self {
            next,
            reserved: next,
            block_end,
        })
    }

    #[inline]
    pub(super) fn take(&mut self) -> Stamp {
        debug_assert!(self.remaining() > 0);
        let stamp = Stamp(TOP_BIT | self.next);
        self.next += 1;
        stamp
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn stamps_run_out_and_never_wrap() {
        let last = usize::try_from(TOP_BIT.get() / BLOCK - 1).unwrap();
        let counter = AtomicUsize::new(last);
        assert_eq!(
            Stamps::block_from(&counter).unwrap().block_end,
            TOP_BIT.get()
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
