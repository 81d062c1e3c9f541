//! Who wins a match that the codes do not decide.
//!
//! The lesser key wins, and of two equal keys the *senior*. That is the one in the earlier place, or
//! where a tree goes *by age*, the one that was pushed first. Either is a strict total order, so a
//! tree's winner depends on what the tree holds, and not on the calls that led there.

use core::{cmp::Ordering, hint::select_unpredictable};

use super::word::Leaf;

/// What a tree has to look at, beyond its words, when two codes are equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// Nothing: equal codes stand for equal keys, and the lesser word is in the earlier place.
    Exact,
    /// The stamps: equal codes stand for equal keys, and the older element wins.
    ExactByAge,
    /// The keys, since different ones may share a code. Of equal keys the earlier place wins.
    Inexact,
    /// The keys, and then the stamps.
    InexactByAge,
    /// The keys and then the stamps, in every match, since the keys have no rank and so no codes.
    Unranked,
}

impl Kind {
    /// Whether equal codes stand for equal keys.
    #[inline]
    pub(crate) fn has_exact_codes(self) -> bool {
        matches!(self, Self::Exact | Self::ExactByAge)
    }

    #[inline]
    pub(crate) fn goes_by_age(self) -> bool {
        !matches!(self, Self::Exact | Self::Inexact)
    }

    #[inline]
    pub(crate) fn inexact(self) -> Self {
        match self {
            Self::Exact => Self::Inexact,
            Self::ExactByAge => Self::InexactByAge,
            _ => self,
        }
    }

    #[inline]
    pub(crate) fn by_age(self) -> Self {
        match self {
            Self::Exact => Self::ExactByAge,
            Self::Inexact => Self::InexactByAge,
            _ => self,
        }
    }

    /// The kind of a match between the winners of two trees. It asks all that either tree asks.
    #[inline]
    pub(crate) fn with(self, other: Self) -> Self {
        let kind = if other.goes_by_age() {
            self.by_age()
        } else {
            self
        };
        if other.has_exact_codes() {
            kind
        } else {
            kind.inexact()
        }
    }
}

/// Knows the elements, which the trees call *players*.
pub(crate) trait Judge: Copy {
    type Player: Copy;

    /// Compares the keys of two different players.
    fn compare(self, a: Self::Player, b: Self::Player) -> Ordering;

    /// A number that is greater for a later push.
    fn stamp(self, player: Self::Player) -> u64;

    /// Whether `a` beats `b`, whose code is the same, in a tree of this kind.
    #[inline(always)]
    fn beats(self, a: Self::Player, b: Self::Player, kind: Kind, a_is_placed_first: bool) -> bool {
        if kind == Kind::Unranked {
            // Most keys differ, so only a rare branch looks at the stamps.
            let ordering = self.compare(a, b);
            return if ordering.is_eq() {
                is_older(self.stamp(a), self.stamp(b))
            } else {
                ordering.is_lt()
            };
        }
        let a_is_senior = if kind.goes_by_age() {
            self.stamp(a) < self.stamp(b)
        } else {
            a_is_placed_first
        };
        if kind.has_exact_codes() {
            return a_is_senior;
        }
        // Where codes tie, the keys are often equal too, so a branch on that would predict badly. The
        // senior wins unless the junior is strictly less, and that one question needs no branch.
        let senior = select_unpredictable(a_is_senior, a, b);
        let junior = select_unpredictable(a_is_senior, b, a);
        self.compare(junior, senior).is_lt() != a_is_senior
    }
}

/// Compares two stamps. It is a `#[cold]` function to tell the compiler that equal keys are rare. The
/// compiler then keeps this as a branch, and chooses between unequal keys without one.
#[cold]
#[inline]
pub(super) fn is_older(stamp: u64, other: u64) -> bool {
    stamp < other
}

/// The players of one tree. It is a few pointers, so it passes in registers.
pub(crate) trait Players: Copy {
    type Judge: Judge;

    fn judge(self) -> Self::Judge;

    /// Finds the player at a leaf, or `None` if the leaf is vacant.
    fn lineup(self) -> impl Fn(Leaf) -> Option<<Self::Judge as Judge>::Player>;
}

#[cold]
pub(crate) fn no_player() -> ! {
    unreachable!("a tree holds only leaves that have a player")
}

/// [`Players`] with their type erased. Code that takes one is compiled once, in this crate.
pub(crate) trait Referee {
    /// Whether the player at `a` beats the one at `b`, whose code is the same.
    fn prefers(&self, a: Leaf, b: Leaf, kind: Kind) -> bool;
}

impl<P: Players> Referee for P {
    #[inline]
    fn prefers(&self, a: Leaf, b: Leaf, kind: Kind) -> bool {
        debug_assert_ne!(a, b, "no element is compared with itself");
        let lineup = self.lineup();
        let at = |leaf| lineup(leaf).unwrap_or_else(|| no_player());
        self.judge().beats(at(a), at(b), kind, a < b)
    }
}
