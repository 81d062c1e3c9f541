//! When elements leave the front, and the credit that lets them return.
//!
//! An *entry* is a push, or a decrease-key that returns an element to the front. Time on the
//! ladder runs by entries and age by pushes, so the two must stay within a constant factor.

use super::{
    front::Front,
    handle::{Stamp, Stamps},
    layers::Layers,
    place::{Home, Lane},
    run::Run,
    sort::split_off_sorted,
};
use crate::{
    count::{event, steps},
    unwind::Repair,
};

/// The credit that a push earns.
const CREDIT_PER_PUSH: usize = 8;

/// The balance is capped at what B pushes earn, so Γ pushes come with O(Γ + B) entries however
/// many pushes went before.
const fn max_credit(b: usize) -> usize {
    CREDIT_PER_PUSH * b
}

/// How many runs make a group. It shrinks with B, so that a tiny B reaches the ladder's upper
/// buckets.
fn group_runs(b: usize) -> usize {
    (b / 16).clamp(2, Lane::COUNT)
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
    #[inline]
    pub(super) fn count_push(&mut self) -> Stamp {
        self.stamps.take()
    }

    /// Counts a return to the front, if there is credit for one.
    #[inline]
    pub(super) fn spend_credit(&mut self) -> bool {
        let granted = self.credit > 0;
        if granted {
            self.credit -= 1;
            self.reentries += 1;
            self.stamps.take();
        }
        granted
    }

    /// Credit is paid here, for B entries at once, to keep it off the path of a push.
    fn restart(&mut self, b: usize) {
        self.stamps.reserve(b);
        let earned = CREDIT_PER_PUSH * (b - self.reentries);
        self.credit = (self.credit + earned).min(max_credit(b));
        self.reentries = 0;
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

impl<K: Ord, V> Layers<K, V> {
    #[inline]
    pub(super) fn seal_if_due(&mut self, b: usize) {
        if self.clock.stamps.remaining() == 0 {
            self.seal(b);
        }
    }

    /// Sorts the elements that are due to leave the front into a run.
    #[cold]
    #[inline(never)]
    fn seal(&mut self, b: usize) {
        self.clock.restart(b);
        self.archive.tidy(4 * b, &mut self.slots);
        let staying = self.choose_stayers(b);
        if staying == self.front.entries.len() {
            return;
        }
        self.guarded(
            |Self {
                 front,
                 archive,
                 slots,
                 ..
             }| {
                let entries = front.reset();
                // More than one round only after a repair.
                while entries.len() > staying {
                    event!(sealings);
                    let start = entries.len().saturating_sub(2 * b).max(staying);
                    let run = Run::new(split_off_sorted(entries, start)).expect("some are leaving");
                    archive.add(run, group_runs(b), slots);
                }
                Front::<K, V>::ARITY.heapify(entries, slots);
            },
        );
    }

    /// Moves the elements that stay in the front to its start, and counts them. If all stay,
    /// none moves.
    ///
    /// Those that entered since the last sealing stay, unless the front is nearly full: then few
    /// are short-lived, and keeping them would only mean ordering them twice.
    fn choose_stayers(&mut self, b: usize) -> usize {
        let entries = self.front.entries.as_mut_slice();
        if entries.len() > b - b / 4 {
            return 0;
        }
        steps!(entries.len());
        let mut staying = 0;
        for index in 0..entries.len() {
            let slot = entries[index].slot;
            let stays = self.slots.place(slot).home == Home::NEW_IN_FRONT;
            self.slots.set_home(slot, Home::OLD_IN_FRONT);
            entries.swap(staying, index);
            staying += usize::from(stays);
        }
        staying
    }
}
