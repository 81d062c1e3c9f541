//! Winner trees. Each node holds the best of the leaves below it, so the root holds the best of all,
//! and a change to one leaf is mended by playing the matches on its path again.
//!
//! A tree knows nothing of elements, pages or ages. It has a [`Score`] for each leaf, and asks its
//! caller's [`Players`] where scores do not decide.

mod leaves;
mod scale;
#[cfg(test)]
mod tests;
mod word;
mod words;

use leaves::Leaves;
pub(crate) use scale::Scale;
pub(crate) use word::{Kind, Leaf, Players, Referee, Score, Turns, Word, rarely};
use words::{Words, by_words, by_words_and};

/// Which way a leaf's player has moved. Where the codes tell, they prevail.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Change {
    Lowered,
    Raised,
    Unknown,
}

/// A moving average, in 240ths, of how often a winner's code is that of the next.
#[derive(Clone, Copy, Default)]
struct TieRate(u8);

impl TieRate {
    #[inline]
    fn note(&mut self, is_tie: bool) {
        self.0 = self.0 - self.0 / 16 + 15 * u8::from(is_tie);
    }

    /// Whether a branch on a tie is missed so often that comparing the keys regardless costs less.
    #[inline]
    fn is_high(self) -> bool {
        self.0 > 96
    }
}

/// A tree of words or one of leaves, as its kind says. The other stays empty.
#[derive(Clone)]
pub(crate) struct Tree {
    top: Word,
    kind: Kind,
    ties: TieRate,
    words: Words,
    leaves: Leaves,
}

impl Default for Tree {
    /// A tree without leaves.
    #[inline]
    fn default() -> Self {
        Self {
            top: Word::VACANT,
            kind: Kind::Exact,
            ties: TieRate::default(),
            words: Words::default(),
            leaves: Leaves::default(),
        }
    }
}

impl Tree {
    /// The winner's word.
    #[inline]
    pub(crate) fn top(&self) -> Word {
        self.top
    }

    /// The winner's score, for a tree above this one.
    #[inline]
    pub(crate) fn score(&self) -> Score {
        Score::of(self.top, self.kind)
    }

    #[inline]
    pub(crate) fn kind(&self) -> Kind {
        self.kind
    }

    #[inline]
    pub(crate) fn is_exact(&self) -> bool {
        self.kind == Kind::Exact
    }

    pub(crate) fn leaves(&self) -> usize {
        match self.kind {
            Kind::Unranked => self.leaves.leaves(),
            _ => self.words.leaves(),
        }
    }

    /// How many times as many leaves it has after it has grown.
    pub(crate) fn arity(&self) -> usize {
        if self.kind == Kind::Unranked { 2 } else { 4 }
    }

    /// Makes it a vacant tree of at least `leaves` leaves. It keeps its memory.
    pub(crate) fn reset(&mut self, kind: Kind, leaves: usize) {
        (self.top, self.kind) = (Word::VACANT, kind);
        match kind {
            Kind::Unranked => self.leaves.reset(leaves),
            _ => self.words.reset(leaves),
        }
    }

    /// Shows a vacant top, in O(1) time. A [`reset`](Self::reset) must come before any other use.
    pub(crate) fn forget_top(&mut self) {
        self.top = Word::VACANT;
    }

    /// Adds vacant leaves, and compares nothing.
    pub(crate) fn grow(&mut self) {
        match self.kind {
            Kind::Unranked => self.leaves.grow(),
            _ => self.words.grow(self.top),
        }
    }

    /// Makes the tree of the kind that the score needs.
    #[inline]
    pub(crate) fn admit(&mut self, score: Score) {
        if score.kind > self.kind {
            self.kind = score.kind.min(Kind::Inexact);
        }
    }

    /// Writes the first leaves of a tree that was reset. [`play_all`](Self::play_all) must follow.
    #[inline]
    pub(crate) fn fill(&mut self, scores: impl Iterator<Item = Score>) {
        let mut needed = Kind::Exact;
        let words = scores.enumerate().map(|(index, score)| {
            needed = needed.max(score.kind);
            score.at(Leaf::at(index))
        });
        match self.kind {
            Kind::Unranked => self.leaves.fill(words),
            _ => self.words.fill(words),
        }
        self.admit(Score::of(Word::VACANT, needed));
    }

    /// Plays every match. The leaves from `used` on are vacant.
    pub(crate) fn play_all(&mut self, used: usize, players: &impl Players) {
        self.top = match self.kind {
            Kind::Unranked => self.leaves.play_all(players),
            _ => self.play_all_words(used, players),
        };
    }

    fn play_all_words(&mut self, used: usize, referee: &dyn Referee) -> Word {
        match self.kind {
            Kind::Exact => self.words.play_all(used, by_words),
            _ => self.words.play_all(used, by_words_and(referee)),
        }
    }

    /// Gives a leaf any score, and plays its whole path. If a match panics, the top stays, and
    /// another replay of that leaf mends the tree.
    #[inline(always)]
    pub(crate) fn replay(&mut self, leaf: Leaf, score: Score, players: &impl Turns) {
        match self.kind {
            Kind::Unranked => self.replay_leaves(leaf, score.at(leaf), players),
            Kind::Inexact => self.replay_inexact(leaf, score.at(leaf), players),
            _ => self.replay_words(leaf, score, players),
        }
    }

    #[inline(never)]
    fn replay_leaves(&mut self, leaf: Leaf, word: Word, players: &impl Turns) {
        self.top = self.leaves.replay(leaf, word, players);
    }

    #[inline(never)]
    fn replay_inexact(&mut self, leaf: Leaf, word: Word, players: &impl Players) {
        self.top = self.words.replay(leaf, word, by_words_and(players));
    }

    /// As `replay`, to vacate the winner's leaf of an inexact tree. Unless it `needs_turns`, any of
    /// equal keys may win.
    #[inline(always)]
    pub(crate) fn vacate_inexact(&mut self, needs_turns: bool, players: &impl Turns) {
        let old = self.top;
        self.top = match self.ties.is_high() && !needs_turns {
            true => self.words.replay_by_keys(old.leaf(), players),
            false => (self.words).replay(old.leaf(), Word::VACANT, by_words_and(players)),
        };
        self.ties.note(self.top.has_code_of(old));
    }

    #[inline(never)]
    fn replay_words(&mut self, leaf: Leaf, score: Score, players: &impl Turns) {
        self.admit(score);
        if self.is_exact() {
            self.replay_exact(leaf, score);
        } else if self.kind == Kind::InTurn && self.words.has_tie_for(self.top) {
            self.top = self.words.replay_in_turn(leaf, score.at(leaf), players);
        } else {
            self.replay_inexact(leaf, score.at(leaf), players);
        }
    }

    /// As `replay`, where the tree and the score are exact.
    #[inline]
    pub(crate) fn replay_exact(&mut self, leaf: Leaf, score: Score) {
        self.top = self.words.replay(leaf, score.at(leaf), by_words);
    }

    /// Fills a vacant leaf, where the tree and the score are exact.
    #[inline]
    pub(crate) fn insert_exact(&mut self, leaf: Leaf, score: Score) {
        self.top = self.words.lower(score.at(leaf), self.top);
    }

    /// Fills a vacant leaf. If a match panics, the top stays, and a replay of that leaf mends the tree.
    #[inline(always)]
    pub(crate) fn insert(&mut self, leaf: Leaf, score: Score, players: &impl Players) {
        match self.kind {
            Kind::Unranked => self.insert_leaf(leaf, players),
            _ => self.insert_word(leaf, score, players),
        }
    }

    #[inline(never)]
    fn insert_leaf(&mut self, leaf: Leaf, players: &impl Players) {
        self.top = self.leaves.lower(leaf, players);
    }

    #[inline(never)]
    fn insert_word(&mut self, leaf: Leaf, score: Score, players: &impl Players) {
        self.admit(score);
        self.lower_word(leaf, score, players);
    }

    /// Fills a vacant leaf or gives one a lesser player, where the tree has words and is of the kind
    /// that the score needs. Unlike `update`, it does not wait to read the leaf's old word.
    #[inline(always)]
    pub(crate) fn lower_word(&mut self, leaf: Leaf, score: Score, players: &impl Players) {
        self.top = self.words.lower_with(score.at(leaf), self.top, players);
    }

    #[inline(always)]
    fn lower_by(&mut self, word: Word, referee: &dyn Referee) -> Word {
        match self.kind {
            Kind::Unranked => self.leaves.lower(word.leaf(), referee),
            _ => self.words.lower_with(word, self.top, referee),
        }
    }

    /// Gives a leaf any score, and plays only the matches that this may turn. Returns how the
    /// winner has moved, if it has. A leaf that is made vacant is not shown to the referee.
    pub(crate) fn update(
        &mut self,
        leaf: Leaf,
        score: Score,
        change: Change,
        referee: &dyn Referee,
    ) -> Option<Change> {
        self.admit(score);
        match self.kind {
            Kind::Exact => self.update_exact(leaf, score),
            _ => self.update_by(leaf, score.at(leaf), change, referee),
        }
    }

    /// As `update`, where the tree and the score are exact.
    #[inline(always)]
    pub(crate) fn update_exact(&mut self, leaf: Leaf, score: Score) -> Option<Change> {
        let (word, old_top) = (score.at(leaf), self.top);
        if word < *self.words.word(leaf) {
            self.top = self.words.lower(word, old_top);
            return (self.top == word).then_some(Change::Lowered);
        }
        self.top = self.words.raise(leaf, word, old_top, by_words);
        // The same word may stand for another player now.
        (self.top != old_top || self.top == word).then_some(Change::Unknown)
    }

    fn update_by(
        &mut self,
        leaf: Leaf,
        word: Word,
        mut change: Change,
        referee: &dyn Referee,
    ) -> Option<Change> {
        let old_top = self.top;
        let led = old_top.occupant() == Some(leaf);
        if word == Word::VACANT {
            change = Change::Raised;
        } else if self.kind != Kind::Unranked {
            change = match word.cmp(self.words.word(leaf)) {
                core::cmp::Ordering::Less => Change::Lowered,
                core::cmp::Ordering::Greater => Change::Raised,
                core::cmp::Ordering::Equal => change,
            };
        }
        if change != Change::Lowered {
            self.top = match self.kind {
                Kind::Unranked => self.leaves.raise(leaf, word, referee),
                _ => (self.words).raise(leaf, word, old_top, by_words_and(referee)),
            };
        }
        if change == Change::Lowered || (change == Change::Unknown && !led) {
            self.top = self.lower_by(word, referee);
        }
        match (led, self.top.occupant() == Some(leaf)) {
            (true, true) => Some(change),
            (true, false) => Some(Change::Raised),
            (false, true) => Some(Change::Lowered),
            // A tie from the time when the tree was exact may have turned.
            (false, false) => (self.top != old_top).then_some(Change::Unknown),
        }
    }

    /// The top that a replay with a vacancy at `leaf` would leave.
    pub(crate) fn runner_up(&self, leaf: Leaf, referee: &dyn Referee) -> Word {
        match self.kind {
            Kind::Exact => self.words.runner_up(leaf, by_words),
            Kind::InTurn | Kind::Inexact => self.words.runner_up(leaf, by_words_and(referee)),
            Kind::Unranked => self.leaves.runner_up(leaf, referee),
        }
    }

    /// The winner of the part that holds a leaf, among the `4^depth` parts of the tree. `None` if that
    /// part is vacant, or the tree has too few leaves.
    #[inline]
    pub(crate) fn part_winner(&self, leaf: Leaf, depth: u32) -> Option<Leaf> {
        let word = match self.kind {
            _ if depth == 0 => self.top,
            Kind::Unranked => self.leaves.part_winner(leaf, depth)?,
            _ => self.words.part_winner(leaf, depth)?,
        };
        word.occupant()
    }

    /// A hint that the winner's path will be replayed.
    #[inline]
    pub(crate) fn prefetch_top(&self) {
        match self.kind {
            Kind::Unranked => self.leaves.prefetch(self.top.leaf()),
            _ => self.words.prefetch(self.top.leaf()),
        }
    }

    /// Checks every match, and returns the leaves' words.
    #[cfg(any(test, feature = "inspect"))]
    pub(crate) fn check(&self, referee: &dyn Referee) -> alloc::vec::Vec<Word> {
        match self.kind {
            _ if self.leaves() == 0 => alloc::vec::Vec::new(),
            Kind::Unranked => self.leaves.check(self.top, referee),
            _ => self.words.check(self.top),
        }
    }
}
