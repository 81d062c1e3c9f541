//! What a peek leaves behind for later calls: the top that it found, and whether it met a hole.
//!
//! A peek has only `&self`, and the heap is `Sync`, so the two cells are atomic. Neither changes
//! what any call returns. They only spare it comparisons.

use core::sync::atomic::{AtomicU8, AtomicU32, Ordering::Relaxed};

use super::place::{PageId, PageRef, Place};
use crate::tournament::Leaf;

const NOTHING: u32 = u32::MAX;

/// A peek that meets a hole must play its path without storing the result, so that work is done
/// twice. After such a peek, this many pops replay at once and leave no hole. The next one leaves a
/// hole again, in case the caller has stopped peeking. A caller that has not pays one extra replay
/// in 65 pops.
const PROMPT_POPS: u8 = 64;

/// `B` is the most leaves that a page has in use.
pub(super) struct Memo<const B: usize> {
    /// The top's place, or `NOTHING`. The low bits are its leaf. The high bits are 0 for the open page,
    /// and otherwise the page's number plus 1.
    top: AtomicU32,
    /// How many more pops replay at once.
    prompt_pops: AtomicU8,
}

impl<const B: usize> Memo<B> {
    const LEAF_BITS: u32 = Leaf::bits_for(B);

    #[inline]
    pub(super) const fn new() -> Self {
        Self {
            top: AtomicU32::new(NOTHING),
            prompt_pops: AtomicU8::new(0),
        }
    }

    #[inline]
    pub(super) fn top(&self) -> Option<Place> {
        let number = Some(self.top.load(Relaxed)).filter(|&it| it != NOTHING)?;
        let page = match (number >> Self::LEAF_BITS).checked_sub(1) {
            Some(id) => PageRef::Closed(PageId(id)),
            None => PageRef::Open,
        };
        Some(page.at(Leaf::at((number & ((1 << Self::LEAF_BITS) - 1)) as usize)))
    }

    #[inline]
    pub(super) fn remember_top(&self, top: Place) {
        let page = match top.page {
            PageRef::Open => 0,
            PageRef::Closed(PageId(id)) => id + 1,
        };
        let number = page << Self::LEAF_BITS | top.leaf.index() as u32;
        self.top.store(number, Relaxed);
    }

    #[inline]
    pub(super) fn forget_top(&mut self) {
        *self.top.get_mut() = NOTHING;
    }

    #[inline]
    pub(super) fn note_a_peek_past_the_hole(&self) {
        self.prompt_pops.store(PROMPT_POPS, Relaxed);
    }

    /// Whether this pop should replay at once, because a peek is likely to follow.
    #[inline]
    pub(super) fn take_prompt_pop(&mut self) -> bool {
        let left = self.prompt_pops.get_mut();
        if *left == 0 {
            return false;
        }
        *left -= 1;
        true
    }
}
