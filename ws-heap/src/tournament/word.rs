//! What a tree's nodes hold, and whom it asks where that is not enough.

use core::hint::select_unpredictable;

/// A position in the bottom row of a tree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Leaf(u16);

impl Leaf {
    /// The most leaves that a tree has.
    pub(crate) const COUNT: usize = 1 << u16::BITS;

    /// `index` is below [`COUNT`](Self::COUNT).
    #[inline]
    pub(crate) const fn at(index: usize) -> Self {
        Self(index as u16)
    }

    #[inline]
    pub(crate) const fn index(self) -> usize {
        self.0 as usize
    }
}

const LEAF_MASK: u64 = u16::MAX as u64;

/// A 48-bit *code* above the number of a leaf. A lesser code stands for a lesser key.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Word(u64);

impl Word {
    /// Loses to every other word. No key has its code.
    pub(crate) const VACANT: Self = Self(u64::MAX);

    /// The word of a key without a rank.
    #[inline]
    pub(super) fn of(leaf: Leaf) -> Self {
        Self(leaf.0.into())
    }

    #[inline]
    pub(crate) fn leaf(self) -> Leaf {
        Leaf(self.0 as u16)
    }

    #[inline]
    pub(crate) fn occupant(self) -> Option<Leaf> {
        (self != Self::VACANT).then(|| self.leaf())
    }

    /// Whether its code is the lesser.
    #[inline]
    pub(crate) fn is_below(self, other: Self) -> bool {
        (self.0 | LEAF_MASK) < other.0
    }

    #[inline]
    pub(crate) fn has_code_of(self, other: Self) -> bool {
        (self.0 ^ other.0) <= LEAF_MASK
    }

    /// Whether two different leaves share a code. Two vacancies do not.
    #[inline]
    pub(super) fn ties(self, other: Self) -> bool {
        (self.0 ^ other.0).wrapping_sub(1) < LEAF_MASK
    }
}

/// What a key brings to a tree: its code, before it has a leaf.
#[derive(Clone, Copy)]
pub(crate) struct Score {
    shifted: u64,
    /// Whether it may win or lose against any other exact score of its code.
    pub(crate) is_exact: bool,
}

impl Score {
    /// The codes of keys are below this.
    pub(super) const CODES: u64 = u64::MAX >> u16::BITS;

    pub(crate) const VACANT: Self = Self::of(Word::VACANT, true);
    pub(crate) const UNRANKED: Self = Self::new(0, false);

    #[inline]
    pub(super) const fn new(code: u64, is_exact: bool) -> Self {
        let shifted = code << u16::BITS;
        Self { shifted, is_exact }
    }

    #[inline]
    pub(crate) const fn of(word: Word, is_exact: bool) -> Self {
        let shifted = match word {
            Word::VACANT => word.0,
            _ => word.0 & !LEAF_MASK,
        };
        Self { shifted, is_exact }
    }

    #[inline]
    pub(crate) fn at(self, leaf: Leaf) -> Word {
        Word(self.shifted | u64::from(leaf.0))
    }
}

/// Those who stand at a tree's leaves, in a strict total order.
pub(crate) trait Players {
    type Player: Copy;

    /// A tree asks only for leaves that are not vacant.
    fn at(&self, leaf: Leaf) -> Self::Player;

    fn beats(&self, a: Self::Player, b: Self::Player) -> bool;
}

/// [`Players`] with their type erased. Code that takes one is compiled once, in this crate.
pub(crate) trait Referee {
    fn prefers(&self, a: Leaf, b: Leaf) -> bool;

    /// The winner by codes, and by the players among equal codes.
    fn winner(&self, words: &[Word; 4]) -> Word;
}

impl<P: Players> Referee for P {
    #[inline]
    fn prefers(&self, a: Leaf, b: Leaf) -> bool {
        self.beats(self.at(a), self.at(b))
    }

    #[inline(never)]
    fn winner(&self, words: &[Word; 4]) -> Word {
        let least = words[0].min(words[1]).min(words[2].min(words[3]));
        // The least word stands in for those that do not tie, so that no branch depends on them.
        let (mut winner, mut best) = (least, self.at(least.leaf()));
        let others = words.map(|word| select_unpredictable(word.ties(least), word, least));
        for word in others {
            let player = self.at(word.leaf());
            let wins = self.beats(player, best);
            winner = select_unpredictable(wins, word, winner);
            best = select_unpredictable(wins, player, best);
        }
        winner
    }
}
