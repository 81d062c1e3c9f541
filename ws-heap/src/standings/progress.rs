//! Notices when equal keys must take turns, so that none waits for ever.
//!
//! Among equal keys the one in the earlier place wins, which is the cheapest rule. But a seat that
//! is refilled with an equal key after each pop would then win every time, and the others would
//! never pop. While that goes on, the least key does not rise. So the heap keeps the greatest top
//! that it has seen, its *record*. Once there has been no new record for a while, the heap has
//! *stalled*, and the trees that get new elements break ties by age instead.

use crate::tournament::Word;

/// The heap stalls after this many times its length in pushes without a new record.
const ROUNDS: usize = 8;

#[derive(Clone)]
pub(super) struct Progress {
    /// The greatest top that a review has seen.
    record: Option<Word>,
    /// The pushes that may still come without a new record.
    patience: usize,
    /// The heap's length at the last review.
    len: usize,
    has_stalled: bool,
}

impl Progress {
    #[inline]
    pub(super) const fn new() -> Self {
        Self {
            record: None,
            patience: 0,
            len: 0,
            has_stalled: false,
        }
    }

    #[inline]
    pub(super) fn has_stalled(&self) -> bool {
        self.has_stalled
    }

    /// Takes note of the top and the length, after this many `pushes` since the last review.
    pub(super) fn review(&mut self, top: Word, len: usize, pushes: usize) {
        // The top of a heap that is only being filled says nothing of the keys to come.
        let has_popped = len < self.len + pushes;
        self.len = len;
        self.patience = self.patience.saturating_sub(pushes);
        if has_popped && self.record.is_none_or(|record| record.is_below(top)) {
            (self.record, self.patience) = (Some(top), len.saturating_mul(ROUNDS));
        }
        self.has_stalled = self.record.is_some() && self.patience == 0;
    }
}
