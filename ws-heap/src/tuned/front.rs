//! The front: an array heap whose newest entry waits to be sifted.
//!
//! A pop moves the last entry to the top and sifts it down. If that entry has just been pushed,
//! sifting it up first would be wasted, so a push leaves that to the next push.

use alloc::vec::Vec;
use core::mem;

use super::{
    array::Arity,
    place::{Entry, Position},
    slots::Slots,
};

#[derive(Clone)]
pub(super) struct Front<K, V> {
    /// No entry precedes its parent, except perhaps the last while it waits.
    pub(super) entries: Vec<Entry<K, V>>,
    last_waits: bool,
}

impl<K, V> Default for Front<K, V> {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
            last_waits: false,
        }
    }
}

impl<K, V> Front<K, V> {
    /// A key that owns memory or is wide tends to be slow to compare.
    pub(super) const ARITY: Arity = if mem::needs_drop::<K>() || size_of::<K>() > 16 {
        Arity::Two
    } else {
        Arity::Four
    };

    #[inline]
    pub(super) fn last_waits(&self) -> bool {
        self.last_waits
    }

    /// Where the next entry goes.
    #[inline]
    pub(super) fn end(&self) -> Position {
        Position::in_array(self.entries.len())
    }

    /// Adds an entry whose slot already says `end`. `finish_push` must have come before.
    #[inline]
    pub(super) fn append(&mut self, entry: Entry<K, V>) {
        self.entries.push(entry);
        self.last_waits = true;
    }

    /// The entries, for a change after which none is expected to wait.
    #[inline]
    pub(super) fn reset(&mut self) -> &mut Vec<Entry<K, V>> {
        self.last_waits = false;
        &mut self.entries
    }
}

impl<K: Ord, V> Front<K, V> {
    /// Sifts the entry that waits, if one does.
    #[inline]
    pub(super) fn finish_push(&mut self, slots: &mut Slots) {
        if mem::take(&mut self.last_waits) {
            let last = self.entries.len() - 1;
            Self::ARITY.sift_up(&mut self.entries, last, slots);
        }
    }

    /// The least entry, and whether it is the last.
    #[inline]
    pub(super) fn peek(&self) -> Option<(&Entry<K, V>, bool)> {
        match self.entries.as_slice() {
            [] => None,
            [only] => Some((only, true)),
            [top, .., last] if self.last_waits && last.precedes(top) => Some((last, true)),
            [top, ..] => Some((top, false)),
        }
    }

    pub(super) fn remove(&mut self, index: usize, slots: &mut Slots) -> Entry<K, V> {
        let entry = self.reset().swap_remove(index);
        Self::ARITY.settle(&mut self.entries, index, slots);
        entry
    }

    #[cfg(feature = "inspect")]
    pub(super) fn check_invariants(&self) {
        Self::ARITY
            .check_invariants(&self.entries[..self.entries.len() - usize::from(self.last_waits)]);
    }
}
