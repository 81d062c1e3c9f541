//! A four-way tree of words, for keys with a rank. A match is a `min`.
//!
//! Every node holds a word with the least code below it. A word that is two levels above its leaf or
//! higher is also in every node from there down to that second level, so one look tells whether a
//! leaf has won anything that matters.

use core::hint::select_unpredictable;

use super::word::{Leaf, Referee, Turns, Word};
use crate::{array::Array, count::steps, prefetch::prefetch};

/// The children of one node.
type Row = [Word; 4];

const VACANT_ROW: Row = [Word::VACANT; 4];

/// Decides a row from one word and its three rivals.
pub(super) trait Play: Fn(Word, [Word; 3]) -> Word + Copy {}

impl<F: Fn(Word, [Word; 3]) -> Word + Copy> Play for F {}

/// Only the last `min` waits for `word`, which comes from the level below.
#[inline]
pub(super) fn by_words(word: Word, [a, b, c]: [Word; 3]) -> Word {
    word.min(a.min(b).min(c))
}

/// The test for a tie stays off the chain of `min`s. Most ties are between two.
#[inline]
pub(super) fn by_words_and(referee: &dyn Referee) -> impl Play {
    move |word: Word, [a, b, c]: [Word; 3]| {
        let (low, high) = (a.min(b), a.max(b));
        let (rival, second) = (low.min(c), high.min(low.max(c)));
        let (least, next) = (word.min(rival), word.max(rival).min(second));
        if !least.ties(next) {
            return least;
        }
        let third = word.max(second).min(high.max(c));
        if least.ties(third) {
            return referee.winner(&[word, a, b, c]);
        }
        select_unpredictable(referee.breaks_tie(next.leaf(), least.leaf()), next, least)
    }
}

/// Row 0 holds the root's children, and node `i` is the winner of row `i + 1`. The root itself is
/// the caller's.
#[derive(Clone, Default)]
pub(super) struct Words {
    rows: Array<Row>,
    /// The node of leaf 0.
    first: usize,
}

#[inline]
fn parent(node: usize) -> usize {
    node / 4 - 1
}

/// Two selects, so that neither half goes through memory.
#[inline(always)]
fn select_pair<T>(first: bool, a: (Word, T), b: (Word, T)) -> (Word, T) {
    (
        select_unpredictable(first, a.0, b.0),
        select_unpredictable(first, a.1, b.1),
    )
}

impl Words {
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
    fn node(&mut self, node: usize) -> &mut Word {
        &mut self.rows[node / 4][node % 4]
    }

    #[inline]
    pub(super) fn word(&mut self, leaf: Leaf) -> &mut Word {
        self.node(self.first + leaf.index())
    }

    #[inline]
    pub(super) fn fill(&mut self, words: impl Iterator<Item = Word>) {
        let leaves = &mut self.rows.as_flattened_mut()[self.first..];
        for (node, word) in leaves.iter_mut().zip(words) {
            *node = word;
        }
    }

    /// Plays every match above the first `used` leaves of a tree that was reset.
    pub(super) fn play_all(&mut self, used: usize, play: impl Play) -> Word {
        let winner = |[word, rivals @ ..]: Row| play(word, rivals);
        let (mut start, mut end) = (self.first / 4, (self.first + used).div_ceil(4));
        while start > 0 {
            for row in start..end {
                *self.node(row - 1) = winner(self.rows[row]);
            }
            (start, end) = (start / 4, (end - 1).div_ceil(4));
        }
        winner(self.rows[0])
    }

    /// Writes a node, and returns its row's winner.
    #[inline(always)]
    fn enter(&mut self, node: usize, word: Word, play: impl Play) -> Word {
        steps!(1);
        let (row, at) = (&mut self.rows[node / 4], node % 4);
        let rivals = [row[at ^ 1], row[at ^ 2], row[at ^ 3]];
        row[at] = word;
        play(word, rivals)
    }

    /// Writes a leaf and plays its whole path. Returns the root.
    #[inline(always)]
    pub(super) fn replay(&mut self, leaf: Leaf, mut word: Word, play: impl Play) -> Word {
        let mut node = self.first + leaf.index();
        loop {
            word = self.enter(node, word, play);
            if node < 4 {
                return word;
            }
            node = parent(node);
        }
    }

    /// As `replay` for a vacancy, where codes often tie. Ties are commonest in the two highest levels,
    /// so there the keys decide every match, and nothing branches. Any of equal keys may win.
    #[inline(always)]
    pub(super) fn replay_by_keys<P: Turns>(&mut self, leaf: Leaf, players: &P) -> Word {
        let (mut node, mut word) = (self.first + leaf.index(), Word::VACANT);
        while node >= 4 + 16 || word == Word::VACANT {
            word = self.enter(node, word, by_words_and(players));
            if node < 4 {
                return word;
            }
            node = parent(node);
        }
        // `word` stands in for a vacant rival. That never wins, as the path's own player keeps a tie.
        let player = |rival: Word| {
            let rival = select_unpredictable(rival == Word::VACANT, word, rival);
            (rival, players.at(rival.leaf()))
        };
        let lesser = |a: (Word, P::Player), b: (Word, P::Player)| {
            select_pair(players.compare_keys(b.1, a.1).is_lt(), b, a)
        };
        self.climb(node, player(word), player, lesser)
    }

    /// Whether the winner has an equal in another quarter of the tree. Then ties are common.
    #[inline]
    pub(super) fn has_tie_for(&self, top: Word) -> bool {
        (self.rows[0].iter()).fold(false, |tied, word| tied | word.ties(top))
    }

    /// As `replay`, where turns decide all ties. It reads every rival's turn, and never branches.
    #[inline]
    pub(super) fn replay_in_turn(&mut self, leaf: Leaf, word: Word, turns: &impl Turns) -> Word {
        let in_turn = |word: Word| (word, turns.turn(word.leaf()));
        let lesser =
            |a: (Word, u64), b: (Word, u64)| select_pair(a.0.in_turn(a.1) < b.0.in_turn(b.1), a, b);
        self.climb(self.first + leaf.index(), in_turn(word), in_turn, lesser)
    }

    /// Writes a node and plays its whole path, with each word beside what `read` finds for it.
    #[inline(always)]
    fn climb<T>(
        &mut self,
        mut node: usize,
        mut best: (Word, T),
        read: impl Fn(Word) -> (Word, T),
        lesser: impl Fn((Word, T), (Word, T)) -> (Word, T),
    ) -> Word {
        loop {
            steps!(1);
            let (row, at) = (&mut self.rows[node / 4], node % 4);
            let rival = lesser(read(row[at ^ 1]), read(row[at ^ 2]));
            let rival = lesser(rival, read(row[at ^ 3]));
            row[at] = best.0;
            best = lesser(best, rival);
            if node < 4 {
                return best.0;
            }
            node = parent(node);
        }
    }

    /// What `replay` would return for a vacancy.
    pub(super) fn runner_up(&self, leaf: Leaf, play: impl Play) -> Word {
        let (mut node, mut word) = (self.first + leaf.index(), Word::VACANT);
        loop {
            let (row, at) = (&self.rows[node / 4], node % 4);
            word = play(word, [row[at ^ 1], row[at ^ 2], row[at ^ 3]]);
            if node < 4 {
                return word;
            }
            node = parent(node);
        }
    }

    /// Gives a leaf a word whose code is no less. Most leaves have not won the second level, so
    /// stopping there is a branch that predicts well.
    #[inline(always)]
    pub(super) fn raise(&mut self, leaf: Leaf, word: Word, top: Word, play: impl Play) -> Word {
        let node = self.first + leaf.index();
        let old = *self.node(node);
        if node < 4 + 16 || *self.node(parent(parent(node))) == old {
            return self.replay(leaf, word, play);
        }
        *self.node(parent(node)) = self.enter(node, word, play);
        top
    }

    /// Gives a leaf a word whose code is less. It loses ties. Few win the third level, so that is
    /// the first at which a branch predicts well.
    #[inline(always)]
    pub(super) fn lower(&mut self, word: Word, top: Word) -> Word {
        let better = |held| select_unpredictable(word.is_below(held), word, held);
        let mut node = self.first + word.leaf().index();
        *self.node(node) = word;
        for _ in 0..2 {
            steps!(1);
            if node < 4 {
                return better(top);
            }
            node = parent(node);
            let held = self.node(node);
            *held = better(*held);
        }
        loop {
            steps!(1);
            if node < 4 {
                return better(top);
            }
            node = parent(node);
            let held = self.node(node);
            if !word.is_below(*held) {
                return top;
            }
            *held = word;
        }
    }

    /// As `lower`, for a code that may be the same, and the referee decides ties.
    #[inline(always)]
    pub(super) fn lower_with(&mut self, word: Word, top: Word, referee: &dyn Referee) -> Word {
        let mut node = self.first + word.leaf().index();
        *self.node(node) = word;
        // Nobody is asked twice, or an order that contradicts itself could cut a word's path.
        let mut beaten = word;
        let mut challenge = |held: &mut Word| {
            steps!(1);
            if word.ties(*held) {
                if *held != beaten && !referee.prefers(word.leaf(), held.leaf()) {
                    return false;
                }
                beaten = core::mem::replace(held, word);
            }
            *held = word.min(*held);
            true
        };
        let mut root = top;
        for _ in 0..2 {
            if node < 4 {
                break;
            }
            node = parent(node);
            if !challenge(self.node(node)) {
                return top;
            }
        }
        while node >= 4 {
            node = parent(node);
            let held = self.node(node);
            if held.is_below(word) || !challenge(held) {
                return top;
            }
        }
        challenge(&mut root);
        root
    }

    /// The winner of the part that holds a leaf, among the `4^depth` parts of the tree.
    #[inline]
    pub(super) fn part_winner(&self, leaf: Leaf, depth: u32) -> Option<Word> {
        let part = (leaf.index() << (2 * depth)) >> (3 * self.first + 4).trailing_zeros();
        let node = ((1 << (2 * depth)) - 4) / 3 + part;
        self.rows.as_flattened().get(node).copied()
    }

    /// The lower rows of a leaf's path. The upper ones stay in the cache by themselves.
    #[inline]
    pub(super) fn prefetch(&self, leaf: Leaf) {
        let mut row = (self.first + leaf.index()) / 4;
        for _ in 0..3 {
            prefetch(&self.rows, row);
            row = row.wrapping_sub(1) / 4;
        }
    }

    /// Checks each node against its children, and returns the leaves' words.
    #[cfg(any(test, feature = "inspect"))]
    pub(super) fn check(&self, top: Word) -> alloc::vec::Vec<Word> {
        let nodes = self.rows.as_flattened();
        for (row, &winner) in [top].iter().chain(&nodes[..self.first]).enumerate() {
            let children = &self.rows[row];
            assert!(
                children.iter().all(|it| !it.is_below(winner)),
                "a loser won"
            );
            let is_near_leaves = row > 0 && 16 * row + 4 >= self.first;
            let is_at_its_leaf = |leaf: Leaf| nodes[self.first + leaf.index()] == winner;
            assert!(winner.occupant().is_none_or(is_at_its_leaf), "a stale word");
            assert!(
                is_near_leaves || children.contains(&winner),
                "a broken path"
            );
        }
        nodes[self.first..].to_vec()
    }
}
