//! What a tree's nodes hold, and whom it asks where that is not enough.

use core::{cmp::Ordering, hint::select_unpredictable};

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

    /// Orders words by their codes, and equal codes by turn.
    #[inline]
    pub(super) fn in_turn(self, turn: u64) -> u128 {
        u128::from(self.0 | LEAF_MASK) << u64::BITS | u128::from(turn)
    }
}

/// What it takes to decide a match. A tree needs the most that any of its scores has needed.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Kind {
    /// Words alone.
    Exact,
    /// Words, and where codes tie, the players' turns.
    InTurn,
    /// Words, and where codes tie, the players.
    Inexact,
    /// The players alone. Only a reset makes a tree of this kind.
    Unranked,
}

/// What a key brings to a tree: its code, before it has a leaf.
#[derive(Clone, Copy)]
pub(crate) struct Score {
    shifted: u64,
    pub(super) kind: Kind,
}

impl Score {
    /// The codes of keys are below this.
    pub(super) const CODES: u64 = u64::MAX >> u16::BITS;

    pub(crate) const VACANT: Self = Self::of(Word::VACANT, Kind::Exact);
    pub(crate) const UNRANKED: Self = Self::new(0, false);

    #[inline]
    pub(super) const fn new(code: u64, is_exact: bool) -> Self {
        let kind = if is_exact { Kind::Exact } else { Kind::Inexact };
        let shifted = code << u16::BITS;
        Self { shifted, kind }
    }

    #[inline]
    pub(crate) const fn of(word: Word, kind: Kind) -> Self {
        let shifted = match word {
            Word::VACANT => word.0,
            _ => word.0 & !LEAF_MASK,
        };
        Self { shifted, kind }
    }

    #[inline]
    pub(crate) fn is_exact(self) -> bool {
        self.kind == Kind::Exact
    }

    /// The same, but it needs at least `kind` if `condition` holds.
    #[inline]
    pub(crate) fn needing(self, kind: Kind, condition: bool) -> Self {
        let kind = if condition {
            self.kind.max(kind)
        } else {
            self.kind
        };
        Self { kind, ..self }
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

    /// The same, for players whose codes tie, so that equal keys are common.
    #[inline]
    fn beats_narrowly(&self, a: Self::Player, b: Self::Player) -> bool {
        self.beats(a, b)
    }
}

/// Players whose order is by key, and among equal keys by turn. A replay uses the two apart.
pub(crate) trait Turns: Players {
    fn compare_keys(&self, a: Self::Player, b: Self::Player) -> Ordering;

    /// Any number will do for a leaf that is vacant or beyond the tree.
    fn turn(&self, leaf: Leaf) -> u64;
}

/// [`Players`] with their type erased. Code that takes one is compiled once, in this crate.
pub(crate) trait Referee {
    fn prefers(&self, a: Leaf, b: Leaf) -> bool;

    /// The same, for leaves whose codes tie.
    fn breaks_tie(&self, a: Leaf, b: Leaf) -> bool;

    /// The winner by codes, and by the players among equal codes.
    fn winner(&self, words: &[Word; 4]) -> Word;
}

impl<P: Players> Referee for P {
    #[inline]
    fn prefers(&self, a: Leaf, b: Leaf) -> bool {
        self.beats(self.at(a), self.at(b))
    }

    #[inline]
    fn breaks_tie(&self, a: Leaf, b: Leaf) -> bool {
        self.beats_narrowly(self.at(a), self.at(b))
    }

    #[inline(never)]
    fn winner(&self, words: &[Word; 4]) -> Word {
        let mut best = Word::VACANT;
        for &word in words {
            let wins = match word.ties(best) {
                true => self.breaks_tie(word.leaf(), best.leaf()),
                false => word < best,
            };
            best = select_unpredictable(wins, word, best);
        }
        best
    }
}

/// Marks the branch for equal keys as rare, which keeps it out of the selects beside it.
#[cold]
#[inline]
pub(crate) fn rarely() {}
