//! Notices when equal keys need fair turns.
//!
//! Where the earlier place wins among equal keys, a seat that is refilled with an equal key could win
//! for ever. While an element waits like that, the top never passes its code. So once the top has
//! set no record for a while, the heap has *stalled*, and the trees that get new elements go by age.

use crate::tournament::Word;

/// How many times its length a heap may push without a record.
const ROUNDS: usize = 8;

#[derive(Clone)]
pub(super) struct Progress {
    /// The greatest top that a review has seen.
    record: Option<Word>,
    /// The pushes that may still come without a new record.
    patience: usize,
    /// At the last review.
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

    /// Takes note of the top and the length after so many more pushes.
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
