//! A two-way tree of leaf numbers, for keys without a rank. A match is a comparison.

use core::{hint::select_unpredictable, ops::Range};

use super::{
    rules::{Judge, Kind, Players, Referee, is_older, no_player},
    word::{Leaf, Word},
};
use crate::{array::Array, count::steps, prefetch::prefetch};

/// The leaf that has won a node. It is 32 bits wide because LLVM turns a select of 16 into a branch.
#[derive(Clone, Copy, PartialEq, Eq)]
struct Holder(u32);

impl Holder {
    const NONE: Self = Self(u32::MAX);

    #[inline]
    fn of(word: Word) -> Self {
        (word.occupant()).map_or(Self::NONE, |leaf| Self(leaf.index() as u32))
    }

    #[inline]
    fn leaf(self) -> Leaf {
        Leaf::at(self.0 as usize)
    }

    #[inline]
    fn word(self) -> Word {
        match self {
            Self::NONE => Word::VACANT,
            _ => Word::of(self.leaf()),
        }
    }

    #[inline]
    fn play(self, rival: Self, referee: &(impl Referee + ?Sized)) -> Self {
        match (self, rival) {
            (Self::NONE, winner) | (winner, Self::NONE) => winner,
            _ => select_unpredictable(rival.beats(self, referee), rival, self),
        }
    }

    /// Neither is `NONE`.
    #[inline]
    fn beats(self, rival: Self, referee: &(impl Referee + ?Sized)) -> bool {
        referee.prefers(self.leaf(), rival.leaf(), Kind::Unranked)
    }
}

const ROOT: usize = 1;

/// Node `i` is the parent of `2i` and `2i + 1`, and the leaves are the second half.
#[derive(Clone)]
pub(super) struct Leaves {
    nodes: Array<Holder>,
}

impl Leaves {
    pub(super) const fn new() -> Self {
        Self {
            nodes: Array::new(),
        }
    }

    #[inline]
    pub(super) fn leaves(&self) -> usize {
        self.nodes.len() / 2
    }

    /// Makes it a vacant tree of at least `leaves` leaves.
    pub(super) fn reset(&mut self, leaves: usize) {
        self.nodes.clear();
        self.resize(leaves.max(2).next_power_of_two());
    }

    #[inline(never)]
    fn resize(&mut self, leaves: usize) {
        steps!(leaves);
        self.nodes.resize(2 * leaves, Holder::NONE);
    }

    /// The tree becomes the first half of a larger one, with no match played.
    pub(super) fn grow(&mut self) {
        let mut level = self.leaves();
        self.resize(2 * level);
        while level > ROOT {
            self.nodes.copy_within(level..2 * level, 2 * level);
            self.nodes[level..2 * level].fill(Holder::NONE);
            level /= 2;
        }
        self.nodes[2 * ROOT] = self.nodes[ROOT];
    }

    #[inline]
    pub(super) fn fill(&mut self, words: impl Iterator<Item = Word>) {
        let first = self.leaves();
        for (node, word) in self.nodes[first..].iter_mut().zip(words) {
            *node = Holder::of(word);
        }
    }

    pub(super) fn play_all(&mut self, referee: &impl Referee) -> Word {
        for node in (ROOT..self.leaves()).rev() {
            self.nodes[node] = self.nodes[2 * node].play(self.nodes[2 * node + 1], referee);
        }
        self.nodes[ROOT].word()
    }

    /// Writes a leaf and plays its whole path. Returns the top.
    ///
    /// It carries a reference to the winner's element up the path, and does not look that up again at
    /// each level. The rivals do not depend on the matches, so the processor loads them ahead.
    #[inline]
    pub(super) fn replay(&mut self, leaf: Leaf, word: Word, players: impl Players) -> Word {
        let nodes = &mut self.nodes[..];
        let (mut node, mut winner) = (nodes.len() / 2 + leaf.index(), Holder::of(word));
        nodes[node] = winner;
        while winner == Holder::NONE {
            if node == ROOT {
                return Word::VACANT;
            }
            steps!(1);
            winner = nodes[node ^ 1];
            node /= 2;
            nodes[node] = winner;
        }
        let (judge, lineup) = (players.judge(), players.lineup());
        let at = |leaf| lineup(leaf).unwrap_or_else(|| no_player());
        let mut best = at(winner.leaf());
        while node > ROOT {
            steps!(1);
            let rival = nodes[node ^ 1];
            if rival != Holder::NONE {
                let player = at(rival.leaf());
                // This is `Judge::beats`, spelt out so that the selects read the comparison's flags.
                let ordering = judge.compare(player, best);
                if ordering.is_ne() {
                    winner = select_unpredictable(ordering.is_lt(), rival, winner);
                    best = select_unpredictable(ordering.is_lt(), player, best);
                } else if is_older(judge.stamp(player), judge.stamp(best)) {
                    (winner, best) = (rival, player);
                }
            }
            node /= 2;
            nodes[node] = winner;
        }
        Word::of(winner.leaf())
    }

    /// What `replay` would return for a vacancy.
    pub(super) fn runner_up(&self, leaf: Leaf, referee: &dyn Referee) -> Word {
        let (mut node, mut winner) = (self.leaves() + leaf.index(), Holder::NONE);
        while node > ROOT {
            winner = winner.play(self.nodes[node ^ 1], referee);
            node /= 2;
        }
        winner.word()
    }

    /// Plays again the matches that a leaf had won.
    ///
    /// An order that contradicts itself may leave gaps among those, so this looks at the whole path.
    pub(super) fn raise(&mut self, leaf: Leaf, word: Word, referee: &dyn Referee) -> Word {
        let (mut node, mut winner) = (self.leaves() + leaf.index(), Holder::of(word));
        let own = core::mem::replace(&mut self.nodes[node], winner);
        steps!(node.ilog2() as usize);
        let highest = (1..=node.ilog2()).rfind(|height| self.nodes[node >> height] == own);
        for _ in 0..highest.unwrap_or(0) {
            winner = winner.play(self.nodes[node ^ 1], referee);
            node /= 2;
            self.nodes[node] = winner;
        }
        self.nodes[ROOT].word()
    }

    /// Lets a new or lowered leaf climb. A new one is compared at least once, unless it is alone.
    #[inline(always)]
    pub(super) fn lower(&mut self, leaf: Leaf, referee: &dyn Referee) -> Word {
        let (nodes, own) = (&mut self.nodes[..], Holder::of(Word::of(leaf)));
        let (mut node, mut beaten, mut wins) = (nodes.len() / 2 + leaf.index(), own, 0);
        nodes[node] = own;
        while node > ROOT {
            steps!(1);
            node /= 2;
            let holder = nodes[node];
            // Under an order that contradicts itself, a leaf may meet itself anywhere on its path.
            if holder != Holder::NONE && holder != beaten && holder != own {
                if wins == 2 {
                    return self.bisect(node, own, referee);
                } else if !own.beats(holder, referee) {
                    break;
                }
                (beaten, wins) = (holder, wins + 1);
            }
            nodes[node] = own;
        }
        nodes[ROOT].word()
    }

    /// Ends a climb that has come to `node`, by a binary search on the rest of the path. The
    /// holders only get better towards the root, and a leaf that has come this far often beats them
    /// all, so the root is tried first.
    #[inline(never)]
    fn bisect(&mut self, node: usize, own: Holder, referee: &dyn Referee) -> Word {
        // The heights below `won` are won, and those from `lost` on are lost.
        let (mut won, mut lost) = (0, node.ilog2() + 1);
        let mut height = lost - 1;
        while won < lost {
            let holder = self.nodes[node >> height];
            if holder == own || own.beats(holder, referee) {
                won = height + 1;
            } else {
                lost = height;
            }
            height = (won + lost) / 2;
        }
        steps!(won as usize);
        (0..won).for_each(|height| self.nodes[node >> height] = own);
        self.nodes[ROOT].word()
    }

    /// The leaves of the largest subtree around a vacant leaf that is all vacant.
    pub(super) fn vacant_around(&self, leaf: Leaf) -> Range<usize> {
        let (mut node, mut width) = (self.leaves() + leaf.index(), 1);
        while node > ROOT && self.nodes[node / 2] == Holder::NONE {
            (node, width) = (node / 2, 2 * width);
        }
        let start = leaf.index() & !(width - 1);
        start..start + width
    }

    /// Of the `4^depth` equal subtrees, takes the one that holds a leaf, and gives its winner.
    #[inline]
    pub(super) fn part_winner(&self, leaf: Leaf, depth: u32) -> Option<Word> {
        let height = self.leaves().checked_ilog2()?.checked_sub(2 * depth)?;
        let holder = self.nodes.get((self.leaves() + leaf.index()) >> height)?;
        Some(holder.word())
    }

    /// Prefetches the lower nodes of a leaf's path. The upper ones are used so often that they stay
    /// in the cache.
    #[inline]
    pub(super) fn prefetch(&self, leaf: Leaf) {
        for height in 0..8 {
            prefetch(&self.nodes, (self.leaves() + leaf.index()) >> height);
        }
    }

    /// Checks each node against its children, and returns the leaves' words.
    #[cfg(any(test, feature = "inspect"))]
    pub(super) fn check(&self, top: Word, referee: &dyn Referee) -> alloc::vec::Vec<Word> {
        assert_eq!(top, self.nodes[ROOT].word());
        for node in ROOT..self.leaves() {
            let winner = self.nodes[2 * node].play(self.nodes[2 * node + 1], referee);
            assert!(self.nodes[node] == winner, "a loser won");
        }
        (self.nodes[self.leaves()..].iter().map(|it| it.word())).collect()
    }
}
