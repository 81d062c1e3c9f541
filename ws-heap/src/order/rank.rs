//! A number that stands in for a key.

/// A number that stands in for a key, so that a heap can order most keys without comparing them.
///
/// Ranks must never contradict the order: if `a` pops before `b`, its number is no greater.
/// Wrong ranks may misorder elements. They lose none, and cannot cause undefined behaviour.
#[derive(Clone, Copy, Debug)]
pub struct KeyRank {
    /// Below `u64::MAX`, which stands for no key at all.
    number: u64,
    exact: bool,
}

impl KeyRank {
    const GREATEST: u64 = u64::MAX - 1;

    /// A rank that tells all: two keys with the same exact rank are equal. O(1).
    #[inline(always)]
    #[must_use]
    pub const fn exact(number: u64) -> Self {
        if number == u64::MAX {
            return Self::coarse(number);
        }
        Self {
            number,
            exact: true,
        }
    }

    /// A rank that different keys may share. Where it ties, the keys are compared. O(1).
    #[inline(always)]
    #[must_use]
    pub const fn coarse(number: u64) -> Self {
        Self {
            number: number - (number == u64::MAX) as u64,
            exact: false,
        }
    }

    #[inline(always)]
    pub(crate) fn number(self) -> u64 {
        self.number
    }

    #[inline(always)]
    pub(crate) fn is_exact(self) -> bool {
        self.exact
    }

    /// The same number, for a key that has more to it.
    #[inline(always)]
    pub(crate) fn coarsened(self) -> Self {
        Self {
            exact: false,
            ..self
        }
    }

    /// The key's rank in the opposite order.
    #[inline(always)]
    pub(crate) fn reversed(self) -> Self {
        Self {
            number: Self::GREATEST - self.number,
            ..self
        }
    }
}
