//! Numbers that are never reused.

#[cfg(not(target_has_atomic = "64"))]
use core::sync::atomic::AtomicU32 as Counter;
#[cfg(target_has_atomic = "64")]
use core::sync::atomic::AtomicU64 as Counter;
use core::sync::atomic::Ordering;

const USED_UP: &str = "this process has used up its heap ids";

/// Differs from every other in the process, and is larger than all earlier ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct UniqueId(u64);

impl UniqueId {
    pub(crate) fn new() -> Self {
        static LAST: Counter = Counter::new(0);
        Self::after(&LAST)
    }

    #[allow(
        clippy::useless_conversion,
        reason = "the counter is narrower on some targets"
    )]
    fn after(last: &Counter) -> Self {
        // Memory safety rests on this: a counter that wrapped would revive dangling handles.
        let last = last
            .fetch_update(Ordering::Relaxed, Ordering::Relaxed, |last| {
                last.checked_add(1)
            })
            .expect(USED_UP);
        Self(u64::from(last) + 1)
    }

    pub(crate) fn get(self) -> u64 {
        self.0
    }
}

/// Marks the active nodes of one heap, and names a heap of a forest. Like a [`UniqueId`], it is never
/// handed out twice in a process.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Stamp(u64);

impl Stamp {
    /// Belongs to no heap that has an element.
    pub(crate) const NONE: Self = Self(0);

    /// Each id stands for this many stamps, so that a forest seldom needs the shared counter.
    const PER_ID: u64 = 256;

    #[cold]
    pub(crate) fn unique() -> Self {
        Self::first_of(UniqueId::new())
    }

    fn first_of(id: UniqueId) -> Self {
        Self(id.get().checked_mul(Self::PER_ID).expect(USED_UP))
    }

    /// A new stamp, provided that this is asked only once of each.
    #[inline]
    pub(crate) fn successor(self) -> Self {
        let is_last_of_its_id = self.0 % Self::PER_ID == Self::PER_ID - 1;
        if self == Self::NONE || is_last_of_its_id {
            Self::unique()
        } else {
            Self(self.0 + 1)
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    #[should_panic = "used up its heap ids"]
    fn ids_do_not_wrap() {
        UniqueId::after(&Counter::new(!0));
    }

    #[test]
    #[should_panic = "used up its heap ids"]
    fn stamps_do_not_wrap() {
        Stamp::first_of(UniqueId(u64::MAX / Stamp::PER_ID + 1));
    }

    #[test]
    fn two_sequences_of_stamps_never_meet() {
        let mut seen = alloc::collections::BTreeSet::from([Stamp::NONE.0]);
        let mut stamps = [Stamp::NONE; 2];
        for turn in 0..8 * Stamp::PER_ID as usize {
            let stamp = &mut stamps[turn % 2];
            *stamp = stamp.successor();
            assert!(seen.insert(stamp.0));
        }
    }
}
