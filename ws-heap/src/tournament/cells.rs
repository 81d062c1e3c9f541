//! The two ways to lay out a tree's nodes, and the matches in each.
//!
//! Both number the nodes as a binary heap does: the root is 1, and leaf i of n is n + i. A replay's
//! addresses follow from its leaf alone, so its loads overlap, and it needs no branch on the data.

use core::hint::select_unpredictable as select;

use super::node::{Leaf, Precedes, Winner};
use crate::count::steps;

/// Four packed nodes, or two wide ones. All ones is vacant in both layouts.
pub(super) type Row = [u64; 4];
pub(super) const VACANT_ROW: Row = [u64::MAX; 4];

/// A node is one word, with the rank's offset from a base above the leaf, so a match is a `min`.
/// Only every second level is stored, and a row holds four siblings.
pub(super) mod packed {
    use super::*;

    const LEAF_BITS: u32 = 16;
    pub(crate) const MAX_LEAVES: usize = 1 << LEAF_BITS;
    /// Offsets are below this, so that no word is taken for a vacancy.
    pub(crate) const WINDOW: u64 = u64::MAX >> LEAF_BITS;
    pub(crate) const VACANT: u64 = u64::MAX;

    #[inline(always)]
    pub(crate) fn pack(offset: u64, leaf: Leaf) -> u64 {
        offset << LEAF_BITS | leaf.index() as u64
    }

    #[inline(always)]
    pub(crate) fn unpack(word: u64, base: u64) -> Winner {
        let rank = base.wrapping_add(word >> LEAF_BITS);
        Winner {
            rank: select(word == VACANT, u64::MAX, rank),
            leaf: Leaf::at(word as usize % MAX_LEAVES),
        }
    }

    #[inline(always)]
    fn least_sibling(row: &Row, at: usize) -> u64 {
        let i = at % 4;
        row[i ^ 1].min(row[i ^ 2]).min(row[i ^ 3])
    }

    /// Writes a leaf, replays its matches and returns the winner.
    #[inline(always)]
    pub(crate) fn replay(rows: &mut [Row], mut at: usize, mut word: u64) -> u64 {
        loop {
            steps!(1);
            let row = &mut rows[at / 4];
            let rival = least_sibling(row, at);
            row[at % 4] = word;
            word = word.min(rival);
            at /= 4;
            if at <= 1 {
                return word;
            }
        }
    }

    /// The winner, were this leaf vacant.
    #[inline]
    pub(crate) fn winner_without(rows: &[Row], mut at: usize) -> u64 {
        let mut word = VACANT;
        while at > 1 {
            word = word.min(least_sibling(&rows[at / 4], at));
            at /= 4;
        }
        word
    }

    /// Overwrites the greater words on a leaf's path.
    #[inline(always)]
    pub(crate) fn lower(rows: &mut [Row], mut at: usize, word: u64) {
        while at > 1 {
            steps!(1);
            let node = &mut rows.as_flattened_mut()[at];
            *node = word.min(*node);
            at /= 4;
        }
    }

    /// Plays every match, and returns the winner.
    pub(crate) fn play_all(rows: &mut [Row], mut level: usize) -> u64 {
        let least = |[a, b, c, d]: Row| a.min(b).min(c.min(d));
        while level > 4 {
            level /= 4;
            for at in level..2 * level {
                rows[at / 4][at % 4] = least(rows[at]);
            }
        }
        least(rows[level / 4])
    }
}

/// A node is a rank and a leaf side by side. The rival wins a tie, so equal keys take turns.
pub(super) mod wide {
    use super::*;

    type Node = [u64; 2];

    #[inline(always)]
    fn unpack([rank, leaf]: Node) -> Winner {
        let leaf = Leaf::at(leaf as usize);
        Winner { rank, leaf }
    }

    #[inline(always)]
    pub(crate) fn get(rows: &[Row], at: usize) -> Winner {
        unpack(rows.as_flattened().as_chunks().0[at])
    }

    #[inline(always)]
    pub(crate) fn put(rows: &mut [Row], at: usize, node: Winner) {
        rows.as_flattened_mut().as_chunks_mut().0[at] = [node.rank, node.leaf.index() as u64];
    }

    /// Writes a node, and returns its rival.
    #[inline(always)]
    fn meet(rows: &mut [Row], at: usize, node: Winner) -> Winner {
        steps!(1);
        let nodes: &mut [Node] = rows.as_flattened_mut().as_chunks_mut().0;
        let rival = unpack(nodes[at ^ 1]);
        nodes[at] = [node.rank, node.leaf.index() as u64];
        rival
    }

    /// A match by ranks alone.
    #[inline(always)]
    pub(crate) fn by_rank(node: Winner, rival: Winner) -> Winner {
        let wins = node.rank < rival.rank;
        Winner {
            rank: select(wins, node.rank, rival.rank),
            leaf: select(wins, node.leaf, rival.leaf),
        }
    }

    /// A match in which `precedes` decides a tie.
    #[inline(always)]
    pub(crate) fn by_key(node: Winner, rival: Winner, precedes: &impl Precedes) -> Winner {
        if node.rank != rival.rank || node.is_vacant() {
            return by_rank(node, rival);
        }
        let leaf = select(precedes(node.leaf, rival.leaf), node.leaf, rival.leaf);
        Winner { leaf, ..node }
    }

    /// Writes a leaf, replays its matches by rank and returns the winner.
    #[inline(always)]
    pub(crate) fn replay(rows: &mut [Row], mut at: usize, mut node: Winner) -> Winner {
        while at > 1 {
            node = by_rank(node, meet(rows, at, node));
            at /= 2;
        }
        node
    }

    /// As `replay`, with matches `by_key`. Stretches with and without ties each have a loop, since
    /// the compiler would turn one loop's selects into branches.
    #[inline(always)]
    pub(crate) fn replay_by_key(
        rows: &mut [Row],
        mut at: usize,
        mut node: Winner,
        precedes: impl Precedes,
    ) -> Winner {
        while at > 1 && node.is_vacant() {
            node = meet(rows, at, node);
            at /= 2;
        }
        while at > 1 {
            let mut rival = meet(rows, at, node);
            while rival.rank == node.rank {
                node.leaf = select(precedes(node.leaf, rival.leaf), node.leaf, rival.leaf);
                at /= 2;
                if at == 1 {
                    return node;
                }
                rival = meet(rows, at, node);
            }
            node = by_rank(node, rival);
            at /= 2;
        }
        node
    }

    /// The winner, were this leaf vacant.
    #[inline]
    pub(crate) fn winner_without(
        rows: &[Row],
        at: usize,
        play: impl Fn(Winner, Winner) -> Winner,
    ) -> Winner {
        let rivals = (0..at.ilog2()).map(|height| get(rows, (at >> height) ^ 1));
        rivals.fold(Winner::VACANT, play)
    }

    /// Plays every match, and returns the winner.
    pub(crate) fn play_all(
        rows: &mut [Row],
        leaves: usize,
        play: impl Fn(Winner, Winner) -> Winner,
    ) -> Winner {
        for at in (1..leaves).rev() {
            put(rows, at, play(get(rows, 2 * at + 1), get(rows, 2 * at)));
        }
        get(rows, 1)
    }
}
