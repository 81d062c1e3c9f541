//! A winner tree: each node names the least of the leaves below it.
//!
//! It knows leaves and their ranks. Where ranks cannot decide a match, it asks the caller's closure
//! whether one leaf *precedes* another. If that panics, the tree must be built anew.

mod cells;
mod node;
#[cfg(test)]
mod tests;

use alloc::vec::Vec;

use self::cells::{Row, VACANT_ROW, packed, wide};
pub(crate) use self::node::{Leaf, Precedes, Span, Winner};
use crate::{count::steps, order::KeyRank};

/// What a node holds, fastest first. A rank that does not fit moves the tree down this list, and
/// only `build` and `grow` move it up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Cell {
    /// Exact ranks near `base`, each in one word with its leaf.
    Packed,
    /// Any exact ranks.
    Wide,
    /// Any ranks. Where they tie, the keys decide.
    Keyed,
}

impl Cell {
    /// The fastest that holds `span`, with room for the ranks to drift.
    fn holding(span: Span, leaves: usize) -> Self {
        let width = span.high.checked_sub(span.low);
        if !span.exact {
            Self::Keyed
        } else if leaves <= packed::MAX_LEAVES && width.is_some_and(|it| it < packed::WINDOW / 2) {
            Self::Packed
        } else {
            Self::Wide
        }
    }
}

#[derive(Clone)]
pub(crate) struct Tree {
    rows: Vec<Row>,
    /// Zero or a power of two from 2 up.
    leaves: usize,
    cell: Cell,
    /// The least rank that a packed cell holds.
    base: u64,
    /// How many ranks it holds, or zero if the cell is not packed.
    window: u64,
    /// The root.
    top: Winner,
    /// A leaf that has been given up, but that the nodes on its path still name.
    deferred: Option<Leaf>,
}

impl Default for Tree {
    #[inline]
    fn default() -> Self {
        Self {
            rows: Vec::new(),
            leaves: 0,
            cell: Cell::Wide,
            base: 0,
            window: 0,
            top: Winner::VACANT,
            deferred: None,
        }
    }
}

impl Tree {
    #[inline(always)]
    pub(crate) fn leaves(&self) -> usize {
        self.leaves
    }

    /// The winner, if no replay is deferred.
    #[inline(always)]
    pub(crate) fn top(&self) -> Winner {
        debug_assert!(self.deferred.is_none());
        self.top
    }

    /// What `top` will be after `settle`.
    #[inline]
    pub(crate) fn peek(&self, precedes: impl Precedes) -> Winner {
        let Some(leaf) = self.deferred else {
            return self.top;
        };
        let (rows, at) = (&self.rows, self.leaves + leaf.index());
        match self.cell {
            Cell::Packed => packed::unpack(packed::winner_without(rows, at), self.base),
            Cell::Wide => wide::winner_without(rows, at, wide::by_rank),
            Cell::Keyed => wide::winner_without(rows, at, |a, b| wide::by_key(a, b, &precedes)),
        }
    }

    /// Vacates the winner's leaf, but leaves the replay to the next call. If that is `set` on the
    /// same leaf, the two share one replay.
    #[inline(always)]
    pub(crate) fn defer(&mut self, winner: Leaf) {
        self.deferred = Some(winner);
    }

    #[inline(always)]
    pub(crate) fn is_settled(&self) -> bool {
        self.deferred.is_none()
    }

    /// Makes the replay that was deferred, if one was.
    #[inline(always)]
    pub(crate) fn settle(&mut self, precedes: impl Precedes) {
        if let Some(leaf) = self.deferred {
            self.vacate(leaf, precedes);
        }
    }

    /// No other leaf may be deferred.
    #[inline(always)]
    pub(crate) fn vacate(&mut self, leaf: Leaf, precedes: impl Precedes) {
        match self.cell {
            Cell::Packed => self.replay_packed(leaf, packed::VACANT),
            Cell::Wide => self.replay_wide(leaf, u64::MAX),
            Cell::Keyed => self.replay_keyed(leaf, u64::MAX, precedes),
        }
    }

    /// Gives a leaf any rank. No other leaf may be deferred.
    ///
    /// If `precedes` panics, a leaf that was deferred still is, and the tree is sound.
    #[inline(always)]
    pub(crate) fn set(&mut self, leaf: Leaf, rank: KeyRank, precedes: impl Precedes) {
        if let Some(word) = self.word(leaf, rank) {
            self.replay_packed(leaf, word);
        } else if self.admit_wide(rank) {
            self.replay_wide(leaf, rank.number());
        } else {
            self.replay_keyed(leaf, rank.number(), precedes);
        }
    }

    /// Tells of a key that has changed either way. Another leaf may be deferred.
    #[inline]
    pub(crate) fn change(&mut self, leaf: Leaf, rank: KeyRank, precedes: impl Precedes) {
        // This may compare the changed key, but only in matches that are then replayed.
        self.settle(&precedes);
        if self.word(leaf, rank).is_some() || self.admit_wide(rank) {
            return self.set(leaf, rank, precedes);
        }
        // Comparisons are dear, so stop at the first match that another leaf wins as before.
        let (mut at, rank) = (self.leaves + leaf.index(), rank.number());
        let mut node = Winner { rank, leaf };
        while at > 1 {
            steps!(1);
            if node.leaf != leaf && node.leaf == wide::get(&self.rows, at).leaf {
                return;
            }
            wide::put(&mut self.rows, at, node);
            node = wide::by_key(node, wide::get(&self.rows, at ^ 1), &precedes);
            at /= 2;
        }
        self.top = node;
    }

    /// Fills a vacant leaf, or tells of a key that has not risen. Another leaf may be deferred.
    ///
    /// If `precedes` panics, no node has changed.
    #[inline(always)]
    pub(crate) fn lower(&mut self, leaf: Leaf, rank: KeyRank, precedes: impl Precedes) {
        let node = Winner {
            rank: rank.number(),
            leaf,
        };
        let mut at = self.leaves + leaf.index();
        if let Some(word) = self.word(leaf, rank) {
            packed::lower(&mut self.rows, at, word);
            // As in the words, the lesser leaf wins a tie.
            if node.rank <= self.top.rank
                && (node.rank < self.top.rank || leaf.index() < self.top.leaf.index())
            {
                self.top = node;
            }
        } else if self.admit_wide(rank) {
            while at > 1 && node.rank < wide::get(&self.rows, at).rank {
                steps!(1);
                wide::put(&mut self.rows, at, node);
                at /= 2;
            }
            self.top = wide::by_rank(node, self.top);
        } else {
            self.lower_keyed(node, precedes);
        }
    }

    /// Asks each rival once, however many nodes of the path it holds.
    #[inline(never)]
    fn lower_keyed(&mut self, node: Winner, precedes: impl Precedes) {
        let start = self.leaves + node.leaf.index();
        let (mut end, mut beaten) = (start, node.leaf);
        while end > 0 {
            steps!(1);
            let held = match end {
                1 => self.top,
                _ => wide::get(&self.rows, end),
            };
            if !held.is_vacant() && held.leaf != beaten {
                // The rest of the path is the deferred leaf's, and its replay will see to it.
                if Some(held.leaf) == self.deferred
                    || wide::by_key(node, held, &precedes).leaf != node.leaf
                {
                    break;
                }
                beaten = held.leaf;
            }
            end /= 2;
        }
        let mut at = start;
        while at > end {
            wide::put(&mut self.rows, at, node);
            at /= 2;
        }
        if end == 0 {
            self.top = node;
        }
    }

    /// `None` unless the cell is packed and holds this rank.
    #[inline(always)]
    fn word(&self, leaf: Leaf, rank: KeyRank) -> Option<u64> {
        Some(packed::pack(rank.offset(self.base, self.window)?, leaf))
    }

    #[inline(always)]
    fn replay_packed(&mut self, leaf: Leaf, word: u64) {
        let word = packed::replay(&mut self.rows, self.leaves + leaf.index(), word);
        (self.top, self.deferred) = (packed::unpack(word, self.base), None);
    }

    #[inline(always)]
    fn replay_wide(&mut self, leaf: Leaf, rank: u64) {
        let (at, node) = (self.leaves + leaf.index(), Winner { rank, leaf });
        let top = wide::replay(&mut self.rows, at, node);
        (self.top, self.deferred) = (top, None);
    }

    #[inline(never)]
    fn replay_keyed(&mut self, leaf: Leaf, rank: u64, precedes: impl Precedes) {
        let (at, node) = (self.leaves + leaf.index(), Winner { rank, leaf });
        let top = wide::replay_by_key(&mut self.rows, at, node, precedes);
        (self.top, self.deferred) = (top, None);
    }

    /// Changes the cell, if need be, for a rank that has no word. Says whether it is then `Wide`.
    #[inline(always)]
    fn admit_wide(&mut self, rank: KeyRank) -> bool {
        let needed = if rank.is_exact() {
            Cell::Wide
        } else {
            Cell::Keyed
        };
        if self.cell < needed {
            self.widen(needed);
        }
        rank.is_exact() && self.cell == Cell::Wide
    }

    #[cold]
    fn widen(&mut self, cell: Cell) {
        if self.cell == Cell::Packed {
            self.lay_out_anew(self.leaves, Span::EMPTY);
        }
        self.cell = cell;
    }

    /// The rank of a leaf, which may lie past the last.
    #[inline]
    fn rank(&self, leaf: Leaf) -> Option<KeyRank> {
        let at = self.leaves + leaf.index();
        let node = match self.cell {
            _ if leaf.index() >= self.leaves => return None,
            Cell::Packed => packed::unpack(self.rows[at / 4][at % 4], self.base),
            Cell::Wide | Cell::Keyed => wide::get(&self.rows, at),
        };
        node.leaf().map(|_| KeyRank::exact(node.rank))
    }

    /// For a tree whose ranks are all exact.
    fn lay_out_anew(&mut self, leaves: usize, span: Span) {
        let old = core::mem::take(self);
        self.build(leaves, span, |leaf| old.rank(leaf), |_, _| false);
        self.deferred = old.deferred;
    }

    /// Doubles the leaves, or makes the first ones, without asking about any key.
    pub(crate) fn grow(&mut self, first: usize) {
        if self.leaves == 0 {
            self.rows.resize(first, VACANT_ROW);
            self.leaves = first;
            return;
        }
        if self.cell != Cell::Keyed {
            let ranks = (0..self.leaves).filter_map(|index| self.rank(Leaf::at(index)));
            return self.lay_out_anew(2 * self.leaves, ranks.fold(Span::EMPTY, Span::with));
        }
        // The tree becomes the left half of the new one.
        steps!(2 * self.leaves);
        self.rows.resize(2 * self.leaves, VACANT_ROW);
        for level in (0..self.leaves.ilog2()).rev().map(|height| 1 << height) {
            self.rows.copy_within(level..2 * level, 2 * level);
            self.rows[3 * level..4 * level].fill(VACANT_ROW);
        }
        wide::put(&mut self.rows, 2, self.top);
        wide::put(&mut self.rows, 3, Winner::VACANT);
        self.leaves *= 2;
    }

    /// Whether any rank within `span` can be set in the time of a replay.
    pub(crate) fn holds(&self, span: Span) -> bool {
        let fits = |rank: u64| rank.wrapping_sub(self.base) < packed::WINDOW;
        self.cell != Cell::Packed || (span.exact && fits(span.low) && fits(span.high))
    }

    /// Whether `build` would choose a faster cell.
    pub(crate) fn is_wider_than(&self, span: Span) -> bool {
        Cell::holding(span, self.leaves) < self.cell
    }

    /// Starts afresh, in linear time. No rank within `span` will change the cell.
    pub(crate) fn build(
        &mut self,
        leaves: usize,
        span: Span,
        rank_of: impl Fn(Leaf) -> Option<KeyRank>,
        precedes: impl Precedes,
    ) {
        debug_assert!(leaves >= 2 && leaves.is_power_of_two());
        steps!(leaves);
        self.clear();
        (self.leaves, self.cell) = (leaves, Cell::holding(span, leaves));
        let ranks = (0..leaves).map(Leaf::at);
        let ranks = ranks.filter_map(|leaf| Some((leaf, rank_of(leaf)?.number())));
        if self.cell == Cell::Packed {
            let centred = (span.low.midpoint(span.high)).saturating_sub(packed::WINDOW / 2);
            (self.base, self.window) = (centred.min(u64::MAX - packed::WINDOW), packed::WINDOW);
            self.rows.resize(leaves / 2, VACANT_ROW);
            let words = &mut self.rows.as_flattened_mut()[leaves..];
            for (leaf, rank) in ranks {
                // An order that changes its answers must not make an element vanish.
                let offset = rank.wrapping_sub(self.base).min(packed::WINDOW - 1);
                words[leaf.index()] = packed::pack(offset, leaf);
            }
            self.top = packed::unpack(packed::play_all(&mut self.rows, leaves), self.base);
            return;
        }
        self.rows.resize(leaves, VACANT_ROW);
        let mut is_empty = true;
        for (leaf, rank) in ranks {
            wide::put(&mut self.rows, leaves + leaf.index(), Winner { rank, leaf });
            is_empty = false;
        }
        if !is_empty {
            self.play_all_wide(&precedes);
        }
    }

    fn play_all_wide(&mut self, precedes: &dyn Precedes) {
        let (rows, leaves) = (&mut self.rows, self.leaves);
        self.top = match self.cell {
            Cell::Keyed => wide::play_all(rows, leaves, |a, b| wide::by_key(a, b, &precedes)),
            _ => wide::play_all(rows, leaves, wide::by_rank),
        };
    }

    /// Gives up all leaves, and keeps the memory.
    pub(crate) fn clear(&mut self) {
        let mut rows = core::mem::take(&mut self.rows);
        rows.clear();
        *self = Self {
            rows,
            ..Self::default()
        };
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.rows.shrink_to_fit();
    }

    /// Checks that each leaf has its rank, and that no node above it names a leaf that it precedes.
    #[cfg(feature = "inspect")]
    pub(crate) fn check_invariants(
        &self,
        rank_of: impl Fn(Leaf) -> Option<KeyRank>,
        precedes: impl Precedes,
    ) {
        let mut tree = self.clone();
        tree.settle(&precedes);
        let number = |rank: Option<KeyRank>| rank.map(KeyRank::number);
        for leaf in (0..tree.leaves).map(Leaf::at) {
            let rank = number(rank_of(leaf));
            assert_eq!(number(tree.rank(leaf)), rank, "a leaf's rank is stale");
            let Some(rank) = rank else { continue };
            let mut at = tree.leaves + leaf.index();
            let mut checked = leaf;
            while at > 1 {
                at /= if tree.cell == Cell::Packed { 4 } else { 2 };
                let node = match tree.cell {
                    _ if at <= 1 => tree.top,
                    Cell::Packed => packed::unpack(tree.rows[at / 4][at % 4], tree.base),
                    Cell::Wide | Cell::Keyed => wide::get(&tree.rows, at),
                };
                assert!(node.rank <= rank, "the greater rank won");
                if core::mem::replace(&mut checked, node.leaf) != node.leaf {
                    assert!(!precedes(leaf, node.leaf), "the wrong leaf won");
                }
            }
        }
    }
}
