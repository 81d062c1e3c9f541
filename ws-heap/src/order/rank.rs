//! A number that stands in for a key.

/// A number that stands in for a key, so that a heap can order most keys without comparing them.
///
/// Ranks must never contradict the order: if `a` pops before `b` its number is no greater, and
/// equal keys have the same number. Wrong ranks may misorder elements. They lose none, and cannot
/// cause undefined behaviour.
#[derive(Clone, Copy, Debug)]
pub struct KeyRank {
    given: u64,
    exact: bool,
}

impl KeyRank {
    /// `u64::MAX` stands for no key at all, so a key that is given it gets this as a coarse rank.
    pub(crate) const GREATEST: u64 = u64::MAX - 1;

    /// A rank that tells all: two keys with the same exact rank are equal. O(1).
    #[inline]
    #[must_use]
    pub const fn exact(number: u64) -> Self {
        Self {
            given: number,
            exact: true,
        }
    }

    /// A rank that different keys may share. Where it ties, the keys are compared. O(1).
    #[inline]
    #[must_use]
    pub const fn coarse(number: u64) -> Self {
        Self {
            given: number,
            exact: false,
        }
    }

    /// The rank of an `f64`, from its 64 bits in rising order. Floats lie all over that range, and
    /// a heap is fastest below 2^46, so this keeps 34 bits of the fraction.
    #[inline]
    pub(crate) const fn of_float(rising: u64, bits: u64) -> Self {
        const DROPPED: u32 = 18;
        Self {
            given: rising >> DROPPED,
            exact: bits & ((1 << DROPPED) - 1) == 0,
        }
    }

    /// Below `u64::MAX`.
    #[inline]
    pub(crate) fn number(self) -> u64 {
        self.given.min(Self::GREATEST)
    }

    #[inline]
    pub(crate) fn is_exact(self) -> bool {
        self.exact && self.given <= Self::GREATEST
    }

    /// The number, which may be `u64::MAX`, and whether it was given as exact.
    #[inline]
    pub(crate) fn as_given(self) -> (u64, bool) {
        (self.given, self.exact)
    }

    /// Whether the two keys must be equal.
    #[inline]
    pub(crate) fn proves_equal(self, other: Self) -> bool {
        self.given == other.given && self.is_exact() && other.is_exact()
    }

    /// The same number as a coarse rank, for a key that has more to it than the part ranked. O(1).
    ///
    /// So `Min.rank(&job.due).map(KeyRank::coarsened)` ranks a job by one field, and leaves ties to
    /// [`compare`](super::Order::compare).
    #[inline]
    #[must_use]
    pub fn coarsened(self) -> Self {
        Self {
            exact: false,
            ..self
        }
    }

    /// The key's rank in the opposite order. O(1).
    #[inline]
    #[must_use]
    pub fn reversed(self) -> Self {
        Self {
            given: Self::GREATEST - self.number(),
            exact: self.is_exact(),
        }
    }
}
