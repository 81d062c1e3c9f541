//! What a tree's calls take and give.

use crate::order::KeyRank;

/// A leaf's number. It stays the same while its tree grows.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Leaf(u32);

impl Leaf {
    #[inline(always)]
    pub(crate) const fn at(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline(always)]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The least leaf below some node, with its rank's number.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Winner {
    /// `u64::MAX`, which no key has, if all are vacant. Then `leaf` means nothing.
    pub(crate) rank: u64,
    pub(crate) leaf: Leaf,
}

impl Winner {
    pub(crate) const VACANT: Self = Self {
        rank: u64::MAX,
        leaf: Leaf(u32::MAX),
    };

    #[inline(always)]
    pub(crate) fn is_vacant(self) -> bool {
        self.rank == u64::MAX
    }

    #[inline(always)]
    pub(crate) fn leaf(self) -> Option<Leaf> {
        (!self.is_vacant()).then_some(self.leaf)
    }
}

/// The ranks that a tree is to be ready for.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    pub(crate) low: u64,
    pub(crate) high: u64,
    /// Whether all of them are exact.
    pub(crate) exact: bool,
}

impl Span {
    pub(crate) const EMPTY: Self = Self {
        low: u64::MAX,
        high: 0,
        exact: true,
    };

    #[inline(always)]
    pub(crate) fn with(self, rank: KeyRank) -> Self {
        self.join(Self {
            low: rank.number(),
            high: rank.number(),
            exact: rank.is_exact(),
        })
    }

    #[inline(always)]
    pub(crate) fn join(self, other: Self) -> Self {
        Self {
            low: self.low.min(other.low),
            high: self.high.max(other.high),
            exact: self.exact & other.exact,
        }
    }
}

/// Says whether one leaf's key pops before another's. It is never asked about a vacant leaf.
pub(crate) trait Precedes: Fn(Leaf, Leaf) -> bool {}

impl<F: Fn(Leaf, Leaf) -> bool> Precedes for F {}
