//! A number that stands in for a key.

/// A number that stands in for a key, so that a heap can order most keys without comparing them.
///
/// Ranks must never contradict the order: if `a` pops before `b` its number is no greater, and
/// equal keys have the same number. Wrong ranks may misorder elements. They lose none, and cannot
/// cause undefined behaviour.
#[derive(Clone, Copy, Debug)]
pub struct KeyRank {
    given: u64,
    spread: Spread,
    exact: bool,
}

/// How a kind of key is spread over the numbers, which tells a heap what precision it needs where.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Spread {
    /// The number counts in steps of one.
    Integer,
    /// The number holds the bits of an `f64`, in rising order.
    Float,
    /// The number is 0 or the greatest, and the key is an integer that lies so far beyond that end.
    Beyond(u128),
}

impl KeyRank {
    /// The greatest number that a rank has. `u64::MAX` is kept to mean that there is no key, so a key
    /// that is given that number gets this one, as a coarse rank.
    pub(crate) const GREATEST: u64 = u64::MAX - 1;

    /// A rank that identifies its key: two keys with the same exact rank are equal. O(1).
    ///
    /// ```
    /// use std::cmp::Ordering;
    /// use ws_heap::{WsHeap, order::{KeyRank, Order}};
    ///
    /// struct Shortest;
    ///
    /// impl Order<&str> for Shortest {
    ///     fn compare(&self, a: &&str, b: &&str) -> Ordering {
    ///         a.len().cmp(&b.len())
    ///     }
    ///     fn rank(&self, word: &&str) -> Option<KeyRank> {
    ///         Some(KeyRank::exact(word.len() as u64))
    ///     }
    /// }
    ///
    /// let mut words = WsHeap::with_order(Shortest);
    /// words.extend([("three", 3), ("six", 6)]);
    /// assert_eq!(words.pop(), Some(("six", 6)));
    /// ```
    #[inline]
    #[must_use]
    pub const fn exact(number: u64) -> Self {
        Self {
            given: number,
            spread: Spread::Integer,
            exact: true,
        }
    }

    /// A rank that different keys may share. Where it ties, the keys are compared. O(1).
    ///
    /// ```
    /// use std::cmp::Ordering;
    /// use ws_heap::{WsHeap, order::{KeyRank, Order}};
    ///
    /// struct Alphabetical;
    ///
    /// impl Order<&str> for Alphabetical {
    ///     fn compare(&self, a: &&str, b: &&str) -> Ordering {
    ///         a.cmp(b)
    ///     }
    ///     fn rank(&self, word: &&str) -> Option<KeyRank> {
    ///         Some(KeyRank::coarse(word.bytes().next().unwrap_or(0).into()))
    ///     }
    /// }
    ///
    /// let mut words = WsHeap::with_order(Alphabetical);
    /// words.extend([("pear", ()), ("plum", ()), ("peach", ())]); // All three ranks tie.
    /// assert_eq!(words.pop(), Some(("peach", ())));
    /// ```
    #[inline]
    #[must_use]
    pub const fn coarse(number: u64) -> Self {
        Self {
            exact: false,
            ..Self::exact(number)
        }
    }

    /// The rank of an integer that lies `excess` above the greatest rank, with `excess` at least 1.
    #[inline]
    pub(super) const fn above_all(excess: u128) -> Self {
        Self {
            spread: Spread::Beyond(excess),
            ..Self::exact(Self::GREATEST)
        }
    }

    /// The rank of an `f64`. Ranks rise as [`total_cmp`](f64::total_cmp) does, except that `-0.0` and
    /// `0.0` have the same one.
    #[inline]
    pub(super) const fn of_f64(key: f64) -> Self {
        Self {
            spread: Spread::Float,
            ..Self::exact(rising(key.to_bits(), 1 << 63))
        }
    }

    /// The same for an `f32`. It has few enough bits to count as an integer.
    #[inline]
    pub(super) const fn of_f32(key: f32) -> Self {
        Self::exact(rising(key.to_bits() as u64, 1 << 31))
    }

    /// The rank's number, capped at [`GREATEST`](Self::GREATEST).
    #[inline]
    pub(super) fn number(self) -> u64 {
        self.given.min(Self::GREATEST)
    }

    /// Whether the number alone tells the key.
    #[cfg(test)]
    pub(super) fn is_exact(self) -> bool {
        self.exact && self.given <= Self::GREATEST && !matches!(self.spread, Spread::Beyond(_))
    }

    /// The number, which may be `u64::MAX`, its spread, and whether the two were given as exact.
    #[inline]
    pub(crate) fn as_given(self) -> (u64, Spread, bool) {
        (self.given, self.spread, self.exact)
    }

    /// The same number as a coarse rank, for a key that has more to it than the part ranked. O(1).
    ///
    /// This order ranks a key by one field, and leaves ties to [`compare`](super::Order::compare):
    ///
    /// ```
    /// use std::cmp::Ordering;
    /// use ws_heap::{WsHeap, order::{KeyRank, Min, Order}};
    ///
    /// struct ByDue;
    ///
    /// impl Order<(i64, &str)> for ByDue {
    ///     fn compare(&self, a: &(i64, &str), b: &(i64, &str)) -> Ordering {
    ///         a.cmp(b)
    ///     }
    ///     fn rank(&self, (due, _): &(i64, &str)) -> Option<KeyRank> {
    ///         Min.rank(due).map(KeyRank::coarsened)
    ///     }
    /// }
    ///
    /// let mut jobs = WsHeap::with_order(ByDue);
    /// jobs.extend([((4, "sweep"), ()), ((4, "call"), ())]);
    /// assert_eq!(jobs.pop(), Some(((4, "call"), ())));
    /// ```
    #[inline]
    #[must_use]
    pub fn coarsened(self) -> Self {
        self.coarsened_if(true)
    }

    #[inline]
    pub(super) fn coarsened_if(self, condition: bool) -> Self {
        Self {
            exact: self.exact & !condition,
            ..self
        }
    }

    /// The key's rank in the opposite order. O(1).
    ///
    /// ```
    /// use std::cmp::Ordering;
    /// use ws_heap::{WsHeap, order::{KeyRank, Order}};
    ///
    /// struct Longest;
    ///
    /// impl Order<&str> for Longest {
    ///     fn compare(&self, a: &&str, b: &&str) -> Ordering {
    ///         b.len().cmp(&a.len())
    ///     }
    ///     fn rank(&self, word: &&str) -> Option<KeyRank> {
    ///         Some(KeyRank::exact(word.len() as u64).reversed())
    ///     }
    /// }
    ///
    /// let mut words = WsHeap::with_order(Longest);
    /// words.extend([("six", 6), ("three", 3)]);
    /// assert_eq!(words.pop(), Some(("three", 3)));
    /// ```
    #[inline]
    #[must_use]
    pub fn reversed(self) -> Self {
        if let Spread::Float = self.spread {
            // This is the rank of the negated float. Its low bits are zero if the original's are, so
            // a round number still loses nothing when the heap drops those bits.
            let given = self.given.wrapping_neg();
            return Self { given, ..self };
        }
        Self {
            given: Self::GREATEST - self.number(),
            spread: self.spread,
            exact: self.exact && self.given <= Self::GREATEST,
        }
    }
}

/// Maps the bits of a float to a number that rises with the float. `sign` is the mask of its sign
/// bit. Zero becomes `sign`, and no float becomes 0.
#[inline]
const fn rising(bits: u64, sign: u64) -> u64 {
    if bits < sign {
        bits + sign
    } else {
        sign.wrapping_mul(2).wrapping_sub(bits)
    }
}
