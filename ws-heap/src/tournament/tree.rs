//! One winner tree of any kind. This is the only place that chooses an algorithm by the kind.

use core::ops::Range;

use super::{
    leaves::Leaves,
    rules::{Judge, Kind, Players, Referee},
    word::{Leaf, Score, Word},
    words::{Words, by_words, by_words_and, play_row},
};
use crate::count::steps;

/// What has happened to the player at a leaf. It tells a tree which matches it can spare.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Change {
    /// The leaf was vacant.
    Added,
    /// The key is no greater than it was.
    Lowered,
    /// The key is no less than it was, or the leaf is now vacant.
    Raised,
    /// The key may have moved either way, or not at all.
    Unknown,
    /// No node on the leaf's path can be trusted, so all its matches are played again.
    Stale,
}

/// A winner tree. It is stored in `words`, or for [`Kind::Unranked`] in `leaves`, and the other of the
/// two stays empty.
#[derive(Clone)]
pub(crate) struct Tree {
    top: Word,
    kind: Kind,
    /// The number of leaves, which every push asks for.
    width: u32,
    words: Words,
    leaves: Leaves,
}

impl Default for Tree {
    #[inline]
    fn default() -> Self {
        Self::new(Kind::Exact)
    }
}

impl Tree {
    /// A tree without leaves.
    #[inline]
    pub(crate) const fn new(kind: Kind) -> Self {
        Self {
            top: Word::VACANT,
            kind,
            width: 0,
            words: Words::new(),
            leaves: Leaves::new(),
        }
    }

    /// The winner's word.
    #[inline]
    pub(crate) fn top(&self) -> Word {
        self.top
    }

    /// The winner's score, for a tree above this one.
    #[inline]
    pub(crate) fn score(&self) -> Score {
        Score::of(self.top, self.kind.has_exact_codes())
    }

    #[inline]
    pub(crate) fn kind(&self) -> Kind {
        self.kind
    }

    #[inline]
    pub(crate) fn leaves(&self) -> usize {
        self.width as usize
    }

    /// How many times as many leaves it has after it has grown.
    pub(crate) fn arity(&self) -> usize {
        if self.kind == Kind::Unranked { 2 } else { 4 }
    }

    /// Makes it a vacant tree of at least `leaves` leaves. It keeps its memory.
    pub(crate) fn reset(&mut self, kind: Kind, leaves: usize) {
        (self.top, self.kind) = (Word::VACANT, kind);
        let width = if kind == Kind::Unranked {
            self.leaves.reset(leaves);
            self.leaves.leaves()
        } else {
            self.words.reset(leaves);
            self.words.leaves()
        };
        self.width = width as u32;
    }

    /// Shows a vacant top, in O(1) time. A [`reset`](Self::reset) must come before any other use.
    #[inline]
    pub(crate) fn forget_top(&mut self) {
        self.top = Word::VACANT;
    }

    /// Adds vacant leaves, and compares nothing.
    pub(crate) fn grow(&mut self) {
        match self.kind {
            Kind::Unranked => self.leaves.grow(),
            _ => self.words.grow(self.top),
        }
        self.width *= self.arity() as u32;
    }

    /// Readies the tree for this score: after an inexact one, it compares the keys wherever codes tie.
    /// No match has to be played again, since equal keys win by the same rule as before.
    #[inline]
    pub(crate) fn admit(&mut self, score: Score) {
        if !score.is_exact() {
            self.kind = self.kind.inexact();
        }
    }

    /// Lets the older of two equal keys win from now on. The first time, that plays every match.
    pub(crate) fn go_by_age(&mut self, referee: &dyn Referee) {
        if !self.kind.goes_by_age() {
            steps!(self.leaves() / 3);
            self.kind = self.kind.by_age();
            self.play_words(self.leaves(), referee);
        }
    }

    /// Makes it a tree of these scores, and plays every match. It gets this kind, or the inexact
    /// form of it if any score is inexact.
    #[inline]
    pub(crate) fn build(
        &mut self,
        kind: Kind,
        scores: impl ExactSizeIterator<Item = Score>,
        referee: &impl Referee,
    ) {
        let (used, mut is_exact) = (scores.len(), true);
        self.reset(kind, used);
        let words = scores.enumerate().map(|(index, score)| {
            is_exact &= score.is_exact();
            score.at(Leaf::at(index))
        });
        if kind == Kind::Unranked {
            self.leaves.fill(words);
            self.top = self.leaves.play_all(referee);
        } else {
            self.words.fill(words);
            self.admit(Score::of(Word::VACANT, is_exact));
            self.play_words(used, referee);
        }
    }

    fn play_words(&mut self, used: usize, referee: &dyn Referee) {
        let kind = self.kind;
        self.top = (self.words).play_all(used, |row| play_row(row, referee, kind));
    }

    /// Whether [`set`](Self::set) would ask the players nothing, and so cannot panic.
    #[inline]
    pub(crate) fn needs_no_players(&self, score: Score) -> bool {
        self.kind == Kind::Exact && score.is_exact()
    }

    /// Gives a leaf a score, and plays the matches whose outcome may change. Returns what has
    /// happened to the winner, if anything has.
    ///
    /// The players are not asked about a leaf that is made vacant. If they panic, setting that leaf
    /// again as [`Change::Stale`] mends the tree.
    ///
    /// `players` is a closure, so that they are made only in the branch that needs them. Made up front
    /// they are copied on the stack, and the processor stalls when it reads that copy back.
    #[inline(always)]
    pub(crate) fn set<P: Players>(
        &mut self,
        leaf: Leaf,
        score: Score,
        change: Change,
        players: impl FnOnce() -> P,
    ) -> Option<Change> {
        let (word, old_top) = (score.at(leaf), self.top);
        if self.needs_no_players(score) {
            self.set_exact(leaf, score, change);
        } else if self.kind == Kind::Unranked {
            self.top = if self.must_replay(leaf, change) {
                self.replay_leaves(leaf, word, players())
            } else if change == Change::Added {
                self.add_to_leaves(leaf, players())
            } else {
                self.update_leaves(leaf, word, change, &players())
            };
        } else {
            self.admit(score);
            self.top = if !self.must_replay(leaf, change) {
                self.update_words(leaf, word, change, &players())
            } else if self.kind == Kind::ExactByAge && self.words.has_tie_for(old_top) {
                self.replay_by_stamps(leaf, word, players())
            } else {
                self.replay_words(leaf, word, &players())
            };
        }
        if change == Change::Stale {
            return Some(change);
        }
        // If this leaf was the winner, its key may have changed although its word has not.
        let had_led = old_top.occupant() == Some(leaf);
        (self.top != old_top || had_led).then_some(match change {
            Change::Added => Change::Lowered,
            Change::Unknown if !had_led || word.is_below(old_top) => Change::Lowered,
            _ => change,
        })
    }

    /// A winner that may have risen has to play all its matches again in any case.
    #[inline(always)]
    fn must_replay(&self, leaf: Leaf, change: Change) -> bool {
        change == Change::Stale || (change == Change::Unknown && self.top.occupant() == Some(leaf))
    }

    /// As [`set`](Self::set), where that [needs no players](Self::needs_no_players).
    ///
    /// It tells a decrease from a raise by the words and not by `change`. The two disagree if the
    /// user's ranks contradict their order, and following `change` would then leave an outdated
    /// word above.
    #[inline(always)]
    fn set_exact(&mut self, leaf: Leaf, score: Score, change: Change) {
        debug_assert!(self.needs_no_players(score) && leaf.index() < self.leaves());
        let word = score.at(leaf);
        self.top = if self.must_replay(leaf, change) {
            self.words.replay(leaf, word, by_words)
        } else if change == Change::Added || word < self.words.word(leaf) {
            self.words.lower_exact(leaf, word, self.top)
        } else {
            self.words.raise_exact(leaf, word, self.top)
        };
    }

    #[inline(never)]
    fn replay_words(&mut self, leaf: Leaf, word: Word, referee: &dyn Referee) -> Word {
        (self.words).replay(leaf, word, by_words_and(referee, self.kind))
    }

    #[inline(never)]
    fn replay_by_stamps(&mut self, leaf: Leaf, word: Word, players: impl Players) -> Word {
        let lineup = players.lineup();
        let stamp = |leaf| lineup(leaf).map_or(0, |it| players.judge().stamp(it));
        self.words.replay_by_stamps(leaf, word, stamp)
    }

    #[inline(never)]
    fn update_words(
        &mut self,
        leaf: Leaf,
        word: Word,
        change: Change,
        referee: &dyn Referee,
    ) -> Word {
        // Where all codes tie, a key that is lowered to the top would be compared all the way up.
        if change == Change::Lowered
            && word.ties(self.top)
            && referee.prefers(leaf, self.top.leaf(), self.kind)
        {
            self.words.crown(word);
            return word;
        }
        (self.words).update(leaf, word, self.top, by_words_and(referee, self.kind))
    }

    #[inline(never)]
    fn replay_leaves(&mut self, leaf: Leaf, word: Word, players: impl Players) -> Word {
        self.leaves.replay(leaf, word, players)
    }

    #[inline(never)]
    fn add_to_leaves(&mut self, leaf: Leaf, players: impl Players) -> Word {
        self.leaves.lower(leaf, &players)
    }

    #[inline(never)]
    fn update_leaves(
        &mut self,
        leaf: Leaf,
        word: Word,
        change: Change,
        referee: &dyn Referee,
    ) -> Word {
        if change == Change::Raised || word == Word::VACANT {
            return self.leaves.raise(leaf, word, referee);
        }
        if change == Change::Unknown {
            self.leaves.raise(leaf, word, referee);
        }
        self.leaves.lower(leaf, referee)
    }

    /// The top that a vacancy at `leaf` would leave.
    pub(crate) fn runner_up(&self, leaf: Leaf, referee: &dyn Referee) -> Word {
        match self.kind {
            Kind::Exact => self.words.runner_up(leaf, by_words),
            Kind::Unranked => self.leaves.runner_up(leaf, referee),
            kind => self.words.runner_up(leaf, by_words_and(referee, kind)),
        }
    }

    /// A stretch of leaves around a vacant one, all of which are vacant too.
    pub(crate) fn vacant_around(&self, leaf: Leaf) -> Range<usize> {
        match self.kind {
            Kind::Unranked => self.leaves.vacant_around(leaf),
            _ => self.words.vacant_around(leaf),
        }
    }

    /// Of the `4^depth` equal subtrees, takes the one that holds a leaf, and gives its winner.
    /// `None` if that subtree is vacant, or the tree has too few leaves.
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
            kind => (self.words).check(self.top, |row| play_row(row, referee, kind)),
        }
    }
}
