//! A four-way tree of words, for keys with a rank. A match is a `min`.
//!
//! The four children of a node lie side by side, in a *row*. A row is played as two *pairs* and a
//! final between their winners:
//!
//! ```text
//!         parent
//!        /      \
//!    pair        pair
//!   /    \      /    \
//! [ 0  |  1  |  2  |  3 ]
//! ```
//!
//! A pair's winner is not stored, since `min` finds it again. That fails if the two codes are equal
//! and the [`Referee`] has had to compare the keys. So the loser of such a match gets a *mark*, a bit
//! that makes its word the greater of the two. A replay thus asks the referee at most twice for each
//! row, which is as often as in two levels of a two-way tree.

use core::{hint::select_unpredictable, ops::Range};

use super::{
    rules::{Kind, Referee},
    word::{Leaf, Word},
};
use crate::{
    array::{Array, out_of_bounds},
    count::steps,
    prefetch::prefetch_whole,
};

type Row = [Word; 4];

const VACANT_ROW: Row = [Word::VACANT; 4];

/// Writes an unmarked word at a position in a row, and returns the row's winner, unmarked.
pub(super) trait Play: Fn(&mut Row, usize, Word) -> Word + Copy {}

impl<F: Fn(&mut Row, usize, Word) -> Word + Copy> Play for F {}

/// Plays a row of an exact tree. The three rivals are played first, so that the processor can do that
/// while it still waits for `word` from the row below.
#[inline]
pub(super) fn by_words(row: &mut Row, at: usize, word: Word) -> Word {
    let rival = row[at ^ 1].min(row[at ^ 2]).min(row[at ^ 3]);
    row[at] = word;
    word.min(rival)
}

/// Plays a row of any other tree.
#[inline]
pub(super) fn by_words_and(referee: &dyn Referee, kind: Kind) -> impl Play {
    #[inline(always)]
    move |row: &mut Row, at: usize, word: Word| {
        let neighbour = row[at ^ 1].unmarked();
        let rival = row[at ^ 2].min(row[at ^ 3]).unmarked();
        let own = if word.ties(neighbour) {
            let wins = referee.prefers(word.leaf(), neighbour.leaf(), kind);
            row[at] = word.marked_if(!wins);
            row[at ^ 1] = neighbour.marked_if(wins);
            select_unpredictable(wins, word, neighbour)
        } else {
            row[at] = word;
            word.min(neighbour)
        };
        if own.ties(rival) {
            select_unpredictable(referee.prefers(own.leaf(), rival.leaf(), kind), own, rival)
        } else {
            own.min(rival)
        }
    }
}

/// Row 0 holds the root's children, and node `i` is the winner of row `i + 1`. The root itself is
/// kept by the caller, as the *top*.
#[derive(Clone)]
pub(super) struct Words {
    rows: Array<Row>,
    /// The node of leaf 0.
    first: usize,
}

/// The first node whose parent is in the rows. The nodes before it are the root's children.
const HAS_PARENT: usize = 4;
/// The first node whose grandparent is in the rows.
const HAS_GRANDPARENT: usize = 4 + 16;

#[inline]
fn parent(node: usize) -> usize {
    node / 4 - 1
}

#[inline(always)]
fn row_of(rows: &mut [Row], node: usize) -> &mut Row {
    rows.get_mut(node / 4).unwrap_or_else(|| out_of_bounds())
}

#[inline(always)]
fn slot(rows: &mut [Row], node: usize) -> &mut Word {
    &mut row_of(rows, node)[node % 4]
}

/// Writes a node, and returns its row's winner.
#[inline(always)]
fn enter(rows: &mut [Row], node: usize, word: Word, play: impl Play) -> Word {
    steps!(1);
    play(row_of(rows, node), node % 4, word)
}

impl Words {
    pub(super) const fn new() -> Self {
        Self {
            rows: Array::new(),
            first: 0,
        }
    }

    pub(super) fn leaves(&self) -> usize {
        4 * self.rows.len() - self.first
    }

    /// Makes it a vacant tree of at least `leaves` leaves.
    pub(super) fn reset(&mut self, leaves: usize) {
        let leaves = 4 << (2 * (leaves.max(2) - 1).ilog(4));
        self.rows.clear();
        self.resize(leaves);
    }

    #[inline(never)]
    fn resize(&mut self, leaves: usize) {
        let rows = (leaves - 1) / 3;
        steps!(rows);
        let missing = rows - self.rows.len();
        self.rows.reserve_exact(missing);
        self.rows.resize(rows, VACANT_ROW);
        self.first = (leaves - 4) / 3;
    }

    /// The tree becomes the first quarter of a larger one, with no match played.
    pub(super) fn grow(&mut self, top: Word) {
        let (mut start, mut end) = (self.first / 4, self.rows.len());
        self.resize(4 * self.leaves());
        while start < end {
            self.rows.copy_within(start..end, end);
            self.rows[start..end].fill(VACANT_ROW);
            (start, end) = (start / 4, start);
        }
        self.rows[0][0] = top;
    }

    #[inline]
    fn node(&self, node: usize) -> Word {
        self.rows[node / 4][node % 4]
    }

    /// The rows, and the node of a leaf. The rows come as a slice, whose address and length can stay in
    /// registers. Through the `Vec` they would be loaded again after each write.
    #[inline]
    fn path(&mut self, leaf: Leaf) -> (&mut [Row], usize) {
        (&mut self.rows, self.first + leaf.index())
    }

    /// The word at a leaf of an exact tree.
    #[inline]
    pub(super) fn word(&self, leaf: Leaf) -> Word {
        self.node(self.first + leaf.index())
    }

    /// Writes the first leaves, and plays no match.
    #[inline]
    pub(super) fn fill(&mut self, words: impl Iterator<Item = Word>) {
        let leaves = &mut self.rows.as_flattened_mut()[self.first..];
        for (node, word) in leaves.iter_mut().zip(words) {
            *node = word;
        }
    }

    /// Plays every match above the first `used` leaves. All others are vacant. Returns the top.
    pub(super) fn play_all(&mut self, used: usize, play_row: impl Fn(&mut Row) -> Word) -> Word {
        let (mut start, mut end) = (self.first / 4, (self.first + used).div_ceil(4));
        while start > 0 {
            for row in start..end {
                let winner = play_row(&mut self.rows[row]);
                *slot(&mut self.rows, row - 1) = winner;
            }
            (start, end) = (start / 4, (end - 1).div_ceil(4));
        }
        play_row(&mut self.rows[0])
    }

    /// Writes a leaf and plays its whole path. Returns the top.
    #[inline(always)]
    pub(super) fn replay(&mut self, leaf: Leaf, mut word: Word, play: impl Play) -> Word {
        let (rows, mut node) = self.path(leaf);
        loop {
            word = enter(rows, node, word, play);
            if node < HAS_PARENT {
                return word;
            }
            node = parent(node);
        }
    }

    /// What [`replay`](Self::replay) would return for a vacancy. It plays on copies of the rows.
    #[inline]
    pub(super) fn runner_up(&self, leaf: Leaf, play: impl Play) -> Word {
        let (mut node, mut word) = (self.first + leaf.index(), Word::VACANT);
        loop {
            let mut row = self.rows[node / 4];
            word = play(&mut row, node % 4, word);
            if node < HAS_PARENT {
                return word;
            }
            node = parent(node);
        }
    }

    /// Writes a leaf, and plays its path until a node keeps its winner. Returns the top.
    ///
    /// It always plays two rows before it checks. A random leaf wins its first row one time in four,
    /// which would make a branch there hard to predict, but its second only one time in sixteen.
    #[inline(always)]
    pub(super) fn update(&mut self, leaf: Leaf, word: Word, top: Word, play: impl Play) -> Word {
        let (rows, mut node) = self.path(leaf);
        let mut winner = enter(rows, node, word, play);
        while node >= HAS_PARENT {
            node = parent(node);
            winner = enter(rows, node, winner, play);
            // The leaf's own word may be the same as before, and stand for another key.
            if node >= HAS_PARENT && winner == slot(rows, parent(node)).unmarked() && winner != word
            {
                return top;
            }
        }
        winner
    }

    /// Writes a word that is known to beat all others into its whole path.
    pub(super) fn crown(&mut self, word: Word) {
        let (rows, mut node) = self.path(word.leaf());
        loop {
            steps!(1);
            *slot(rows, node) = word;
            let neighbour = slot(rows, node ^ 1);
            *neighbour = neighbour.marked_if(*neighbour != Word::VACANT);
            if node < HAS_PARENT {
                return;
            }
            node = parent(node);
        }
    }

    /// As [`update`](Self::update), for a greater word in an exact tree. It reads one row less.
    #[inline(always)]
    pub(super) fn raise_exact(&mut self, leaf: Leaf, word: Word, top: Word) -> Word {
        let (rows, node) = self.path(leaf);
        let old = *slot(rows, node);
        if node < HAS_GRANDPARENT || *slot(rows, parent(parent(node))) == old {
            return self.replay(leaf, word, by_words);
        }
        *slot(rows, parent(node)) = enter(rows, node, word, by_words);
        top
    }

    /// As [`update`](Self::update), for a lesser word in an exact tree. It reads only the path.
    #[inline(always)]
    pub(super) fn lower_exact(&mut self, leaf: Leaf, word: Word, top: Word) -> Word {
        let (rows, mut node) = self.path(leaf);
        *slot(rows, node) = word;
        for _ in 0..2 {
            steps!(1);
            if node < HAS_PARENT {
                return word.min(top);
            }
            node = parent(node);
            let held = slot(rows, node);
            *held = word.min(*held);
        }
        loop {
            steps!(1);
            if node < HAS_PARENT {
                return word.min(top);
            }
            node = parent(node);
            let held = slot(rows, node);
            if *held < word {
                return top;
            }
            *held = word;
        }
    }

    /// Whether another quarter of the tree has a word with the top's code. That is a cheap sign
    /// that ties are common.
    #[inline]
    pub(super) fn has_tie_for(&self, top: Word) -> bool {
        let ties = |word: &Word| word.unmarked().ties(top);
        self.rows[0].iter().fold(false, |any, it| any | ties(it))
    }

    /// As [`replay`](Self::replay), where stamps decide all ties. It reads the stamp of every rival,
    /// tied or not, and so never branches. Where ties are common, that takes about 40% less time than a
    /// branch on each. `stamp` may give any number for a vacant word's leaf.
    #[inline]
    pub(super) fn replay_by_stamps(
        &mut self,
        leaf: Leaf,
        mut word: Word,
        stamp: impl Fn(Leaf) -> u64,
    ) -> Word {
        let (mut node, mut own_stamp) = (self.first + leaf.index(), stamp(leaf));
        loop {
            steps!(1);
            let (row, at) = (&mut self.rows[node / 4], node % 4);
            let mut challenge = |word: &mut Word, rival: Word| {
                let rival_stamp = stamp(rival.leaf());
                let loses = rival.then_by(rival_stamp) < word.then_by(own_stamp);
                *word = select_unpredictable(loses, rival, *word);
                own_stamp = select_unpredictable(loses, rival_stamp, own_stamp);
                loses
            };
            let (own, neighbour) = (word, row[at ^ 1].unmarked());
            let loses = challenge(&mut word, neighbour);
            row[at] = own.marked_if(own.ties(neighbour) & loses);
            row[at ^ 1] = neighbour.marked_if(own.ties(neighbour) & !loses);
            challenge(&mut word, row[at ^ 2].min(row[at ^ 3]).unmarked());
            if node < HAS_PARENT {
                return word;
            }
            node = parent(node);
        }
    }

    /// The leaves of the largest subtree around a vacant leaf that is all vacant.
    pub(super) fn vacant_around(&self, leaf: Leaf) -> Range<usize> {
        let (mut node, mut width) = (self.first + leaf.index(), 1);
        while node >= HAS_PARENT && self.node(parent(node)) == Word::VACANT {
            (node, width) = (parent(node), 4 * width);
        }
        let start = leaf.index() & !(width - 1);
        start..start + width
    }

    /// Of the `4^depth` equal subtrees, takes the one that holds a leaf, and gives its winner.
    #[inline]
    pub(super) fn part_winner(&self, leaf: Leaf, depth: u32) -> Option<Word> {
        let part = (leaf.index() << (2 * depth)) >> (3 * self.first + 4).trailing_zeros();
        let node = ((1 << (2 * depth)) - 4) / 3 + part;
        self.rows.as_flattened().get(node).copied()
    }

    /// Prefetches the lower rows of a leaf's path, each of which may lie in two cache lines. The upper
    /// ones are used so often that they stay in the cache.
    #[inline]
    pub(super) fn prefetch(&self, leaf: Leaf) {
        let mut row = (self.first + leaf.index()) / 4;
        for _ in 0..3 {
            prefetch_whole(&self.rows, row);
            row = row.wrapping_sub(1) / 4;
        }
    }

    /// Checks each node and each mark against a fresh match, and returns the leaves' words.
    #[cfg(any(test, feature = "inspect"))]
    pub(super) fn check(
        &self,
        top: Word,
        play_row: impl Fn(&mut Row) -> Word,
    ) -> alloc::vec::Vec<Word> {
        let nodes = self.rows.as_flattened();
        let pair_winners = |[a, b, c, d]: Row| [a.min(b).unmarked(), c.min(d).unmarked()];
        let parents = [&top].into_iter().chain(&nodes[..self.first]);
        for (&row, parent) in self.rows.iter().zip(parents) {
            let mut played = row.map(Word::unmarked);
            assert_eq!(play_row(&mut played), parent.unmarked(), "a loser won");
            assert_eq!(pair_winners(played), pair_winners(row), "a wrong mark");
        }
        nodes[self.first..].iter().map(|it| it.unmarked()).collect()
    }
}

/// Plays all three matches of a row.
#[inline]
pub(super) fn play_row(row: &mut Row, referee: &dyn Referee, kind: Kind) -> Word {
    if kind == Kind::Exact {
        return by_words(row, 0, row[0]);
    }
    // With the second pair vacant, this plays the first pair alone.
    let mut first = [Word::VACANT, row[1], Word::VACANT, Word::VACANT];
    let play = by_words_and(referee, kind);
    play(&mut first, 0, row[0].unmarked());
    [row[0], row[1]] = [first[0], first[1]];
    play(row, 2, row[2].unmarked())
}
