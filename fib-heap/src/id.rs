//! Numbers that are never reused.

#[cfg(not(target_has_atomic = "64"))]
use core::sync::atomic::AtomicU32 as Counter;
#[cfg(target_has_atomic = "64")]
use core::sync::atomic::AtomicU64 as Counter;
use core::sync::atomic::Ordering;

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
            .expect("this process has used up its heap ids");
        Self(u64::from(last) + 1)
    }

    pub(crate) fn get(self) -> u64 {
        self.0
    }
}

/// Marks the active nodes of one heap. No two heaps that could be melded ever have the same.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Stamp(u64);

impl Stamp {
    /// Belongs to no heap that has an element.
    pub(crate) const NONE: Self = Self(0);

    /// For a `FibHeap`, which can meld with any other.
    pub(crate) fn unique() -> Self {
        Self(UniqueId::new().get())
    }

    /// For the heaps of a forest, which meld only with each other.
    #[inline]
    pub(crate) fn successor(self) -> Self {
        Self(
            self.0
                .checked_add(1)
                .expect("more than 2^64 - 1 heaps in one forest"),
        )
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
    #[should_panic = "heaps in one forest"]
    fn stamps_do_not_wrap() {
        Stamp(u64::MAX).successor();
    }
}
