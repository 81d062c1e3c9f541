//! Matches between the winners of two different trees.

use super::{place::Place, roster::Roster};
use crate::tournament::{Kind, Word};

/// The winner of a tree, as it meets another.
#[derive(Clone, Copy)]
pub(super) struct Contender {
    pub(super) place: Place,
    /// The word at the top of the tree. Only its code counts, as the leaves of two trees are unrelated.
    pub(super) word: Word,
    /// The kind of the tree.
    pub(super) kind: Kind,
}

impl Contender {
    /// The winner of the two. Of two equal keys it is `first`, unless either tree breaks ties by age.
    #[inline(always)]
    pub(super) fn better(
        first: Option<Self>,
        second: Option<Self>,
        roster: impl Roster,
    ) -> Option<Self> {
        let (Some(a), Some(b)) = (first, second) else {
            return first.or(second);
        };
        let first_wins =
            a.word.is_below(b.word) || (!b.word.is_below(a.word) && a.beats(b, roster));
        if first_wins { first } else { second }
    }

    #[inline(always)]
    fn beats(self, rival: Self, roster: impl Roster) -> bool {
        let (own, other) = (roster.player(self.place), roster.player(rival.place));
        roster.beats(own, other, self.kind.with(rival.kind), true)
    }
}
