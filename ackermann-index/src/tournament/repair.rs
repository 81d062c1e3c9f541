//! Bringing the winners up to date after values have been written.

use core::cmp::Ordering;
use core::hint::select_unpredictable;

use crate::layout::{self, Inner, MAX_LEN};
use crate::steps::count_steps;

/// The position of the least value below a node, the first of them if several are equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Winner(u32);

impl Winner {
    /// Every position below the node is vacant. This lies past the end of every index.
    pub(super) const NONE: Self = Self(MAX_LEN as u32);

    #[inline]
    pub(super) fn at(position: usize) -> Self {
        Self(position as u32)
    }

    #[inline]
    pub(super) fn position(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub(super) fn value<T>(self, slots: &[Option<T>]) -> Option<&T> {
        slots.get(self.position())?.as_ref()
    }
}

/// The parts of a tournament, borrowed apart so that winners can change while values are held.
pub(super) struct Tree<'a, T> {
    pub(super) slots: &'a [Option<T>],
    pub(super) winners: &'a mut [Winner],
}

/// An occupied position with its value.
type Entry<'a, T> = (Winner, &'a T);

impl<T> Tree<'_, T> {
    /// Repairs the nodes above `position`, whose value has changed in any way.
    #[inline]
    pub(super) fn repair_path(mut self, position: usize, cmp: &mut impl FnMut(&T, &T) -> Ordering) {
        let changed = Winner::at(position);
        let (mut still_wins, mut may_climb) = (true, false);
        layout::visit_path(
            position,
            #[inline(always)]
            |node| {
                if self.winners[node.id.index()] != changed {
                    // This node's winner beat the old value, and so all that the old value beat.
                    may_climb = still_wins;
                    return false;
                }
                still_wins = self.elect(node, |_| true, cmp) == changed;
                true
            },
        );
        if may_climb {
            self.climb(position, cmp);
        }
    }

    /// Repairs the nodes above the positions before `end`, whose values have changed in any way.
    #[inline]
    pub(super) fn repair_prefix(mut self, end: usize, cmp: &mut impl FnMut(&T, &T) -> Ordering) {
        let Some(groups) = layout::above_short_prefix(end) else {
            return self.repair_any_prefix(end, cmp);
        };
        for group in groups {
            self.reelect(group, end, cmp);
        }
        self.reelect(Inner::ROOT, end, cmp);
    }

    #[inline(never)]
    fn repair_any_prefix(mut self, end: usize, cmp: &mut impl FnMut(&T, &T) -> Ordering) {
        layout::above_prefix(end).for_each(|node| self.reelect(node, end, cmp));
    }

    /// Elects `node` after a change to the positions before `end`.
    #[inline(always)]
    fn reelect(&mut self, node: Inner, end: usize, cmp: &mut impl FnMut(&T, &T) -> Ordering) {
        let old = self.winners[node.id.index()];
        if old.position() < end {
            self.elect(node, |_| true, cmp);
        } else {
            // A winner that has not changed still beats every other position that has not.
            self.elect(node, |rival| rival.position() < end || rival == old, cmp);
        }
    }

    /// Gives `node` the best of its children's winners, among those that `may_win`.
    #[inline(always)]
    pub(super) fn elect(
        &mut self,
        node: Inner,
        may_win: impl Fn(Winner) -> bool,
        cmp: &mut impl FnMut(&T, &T) -> Ordering,
    ) -> Winner {
        count_steps(node.leaves().len() + node.inner().len());
        let slots = self.slots;
        let entry = |rival: Winner| match may_win(rival) {
            true => Some((rival, rival.value(slots)?)),
            false => None,
        };
        let leaves = node.leaves().map(Winner::at).filter_map(entry);
        let inner = self.winners[node.inner()].iter().copied().filter_map(entry);
        let best = match (best_of(leaves, cmp), best_of(inner, cmp)) {
            (Some(leaf), Some(inner)) => Some(duel(leaf, inner, cmp)),
            (leaf, inner) => leaf.or(inner),
        };
        let winner = best.map_or(Winner::NONE, |(winner, _)| winner);
        self.winners[node.id.index()] = winner;
        winner
    }
}

#[inline(always)]
fn best_of<'a, T>(
    mut entries: impl Iterator<Item = Entry<'a, T>>,
    cmp: &mut impl FnMut(&T, &T) -> Ordering,
) -> Option<Entry<'a, T>> {
    let mut best = entries.next()?;
    for entry in entries {
        best = duel(best, entry, cmp);
    }
    Some(best)
}

/// The better of two entries, of which `left` has the lower position and so wins a tie.
#[inline(always)]
fn duel<'a, T>(
    left: Entry<'a, T>,
    right: Entry<'a, T>,
    cmp: &mut impl FnMut(&T, &T) -> Ordering,
) -> Entry<'a, T> {
    select_unpredictable(cmp(right.1, left.1).is_lt(), right, left)
}
