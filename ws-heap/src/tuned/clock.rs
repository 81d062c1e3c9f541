//! When a sealing is due, and the credit that lets elements return to the front.
//!
//! An *entry* is a push, or a decrease-key that returns an element to the front. Time on the
//! ladder runs by entries and age by pushes, so the two must stay within a constant factor.

use super::handle::{Stamp, Stamps};

/// The credit that a push earns.
const CREDIT_PER_PUSH: usize = 8;

/// The balance is capped at what B pushes earn, so Γ pushes come with O(Γ + B) entries however
/// many pushes went before.
const fn max_credit(b: usize) -> usize {
    CREDIT_PER_PUSH * b
}

#[derive(Default)]
pub(super) struct Clock {
    /// One for each entry until the next sealing, so that a push advances a single counter. A new
    /// heap has none.
    stamps: Stamps,
    /// Entries since the last sealing that were not pushes.
    reentries: usize,
    credit: usize,
}

impl Clock {
    /// Whether a sealing must come before the next entry is counted.
    #[inline(always)]
    pub(super) fn is_due(&self) -> bool {
        self.stamps.remaining() == 0
    }

    #[inline(always)]
    pub(super) fn count_push(&mut self) -> Stamp {
        self.stamps.take()
    }

    #[inline(always)]
    pub(super) fn has_credit(&self) -> bool {
        self.credit > 0
    }

    /// Counts a return to the front.
    #[inline(always)]
    pub(super) fn spend_credit(&mut self) {
        self.credit -= 1;
        self.reentries += 1;
        self.stamps.take();
    }

    /// Credit is paid here, for B entries at once, to keep it off the path of a push.
    #[inline]
    pub(super) fn restart(&mut self, b: usize) {
        self.stamps.reserve(b);
        let earned = CREDIT_PER_PUSH * (b - self.reentries);
        self.credit = (self.credit + earned).min(max_credit(b));
        self.reentries = 0;
    }

    /// Makes a sealing due at once.
    pub(super) fn ring(&mut self) {
        self.stamps.reserve(0);
    }

    /// The same time with other stamps, so that a clone and its original never give out the same
    /// handle.
    pub(super) fn fork(&self) -> Self {
        let mut stamps = Stamps::default();
        stamps.reserve(self.stamps.remaining());
        Self { stamps, ..*self }
    }

    #[cfg(feature = "inspect")]
    pub(super) fn check_invariants(&self, b: usize) {
        assert!(self.stamps.remaining() + self.reentries <= b);
        assert!(self.credit <= max_credit(b), "credit is capped");
    }
}
