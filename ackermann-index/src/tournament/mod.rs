//! The values, and for each inner node the position of the least value below it.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::mem;

use crate::count_steps;
use crate::layout::{self, Inner, MAX_LEN, NodeId};

/// The position of the least value below a node, the first of them if several are equal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Winner(u32);

impl Winner {
    /// Every position below the node is vacant. This lies past the end of every index.
    const NONE: Self = Self(MAX_LEN as u32);

    #[inline]
    fn at(position: usize) -> Self {
        Self(position as u32)
    }

    #[inline]
    fn position(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone)]
pub(crate) struct Tournament<T> {
    /// At most `MAX_LEN`.
    slots: Vec<Option<T>>,
    /// One for each of the `layout::node_count` nodes. Whatever the comparisons answer, and even
    /// if they panic, a node's winner is that of one of its children, and is `NONE` only if theirs
    /// all are. So the nodes that a position wins are the lowest ones on its path to the root.
    winners: Vec<Winner>,
}

impl<T> Tournament<T> {
    pub(crate) const fn new() -> Self {
        Self {
            slots: Vec::new(),
            winners: Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn slots(&self) -> &[Option<T>] {
        &self.slots
    }

    pub(crate) fn into_slots(self) -> Vec<Option<T>> {
        self.slots
    }

    #[inline]
    pub(crate) fn least(&self) -> Option<(usize, &T)> {
        let winner = *self.winners.get(NodeId::ROOT.index())?;
        Some((winner.position(), self.value(winner)?))
    }

    pub(crate) fn capacity(&self) -> usize {
        self.slots.capacity().min(MAX_LEN)
    }

    pub(crate) fn reserve(&mut self, additional: usize) {
        self.assert_room(additional);
        self.slots.reserve(additional);
        let nodes = layout::node_count(self.capacity());
        self.winners.reserve_exact(nodes - self.winners.len());
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.slots.shrink_to_fit();
        self.winners.shrink_to_fit();
    }

    pub(crate) fn clear(&mut self) {
        // First the winners, because dropping a value may panic.
        self.winners.clear();
        self.slots.clear();
    }

    /// Appends vacant positions.
    #[inline]
    pub(crate) fn grow(&mut self, additional: usize) {
        self.assert_room(additional);
        if additional > self.slots.capacity() - self.slots.len() {
            self.reserve(additional);
        }
        let len = self.slots.len() + additional;
        self.winners.resize(layout::node_count(len), Winner::NONE);
        self.slots.resize_with(len, || None);
    }

    /// Removes the last position, which is vacant.
    pub(crate) fn shorten(&mut self) {
        self.slots.pop();
        self.winners.truncate(layout::node_count(self.slots.len()));
    }

    /// Writes a value that is no greater than the one it replaces: the paper's `DecreaseKey`.
    #[inline]
    pub(crate) fn lower(
        &mut self,
        position: usize,
        value: T,
        cmp: &mut impl FnMut(&T, &T) -> Ordering,
    ) -> Option<T> {
        let old = self.slots[position].replace(value);
        self.climb(position, Inner::above(position), cmp);
        old
    }

    /// Writes any value, or none: the paper's `ChangeKey`.
    #[inline]
    pub(crate) fn replace(
        &mut self,
        position: usize,
        value: Option<T>,
        cmp: &mut impl FnMut(&T, &T) -> Ordering,
    ) -> Option<T> {
        let old = mem::replace(&mut self.slots[position], value);
        let changed = Winner::at(position);
        let guard = Unsettled {
            tournament: self,
            written: Written::One(position),
        };
        let this = &mut *guard.tournament;
        let mut node = Inner::above(position);
        let mut still_wins = true;
        loop {
            if this.winners[node.id.index()] != changed {
                // This node's winner beat the old value, and so all that the old value beat.
                if still_wins {
                    this.climb(position, node, cmp);
                }
                break;
            }
            still_wins = this.elect(node, |_| true, cmp) == changed;
            let Some(parent) = node.parent() else { break };
            node = parent;
        }
        mem::forget(guard);
        old
    }

    /// Overwrites the first positions, and then elects each node above them once.
    #[inline]
    pub(crate) fn replace_prefix(
        &mut self,
        values: impl Iterator<Item = Option<T>>,
        cmp: &mut impl FnMut(&T, &T) -> Ordering,
    ) {
        let mut guard = Unsettled {
            tournament: self,
            written: Written::Prefix(0),
        };
        let mut end = 0;
        for value in values {
            if end == guard.tournament.slots.len() {
                guard.tournament.grow(1);
            }
            end += 1;
            guard.written = Written::Prefix(end);
            guard.tournament.slots[end - 1] = value;
        }
        count_steps(end);
        let this = &mut *guard.tournament;
        if end > 0 {
            match layout::above_short_prefix(end) {
                Some(nodes) => nodes.iter().for_each(|&node| this.reelect(node, end, cmp)),
                None => layout::above_prefix(end).for_each(|node| this.reelect(node, end, cmp)),
            }
            this.reelect(Inner::ROOT, end, cmp);
        }
        mem::forget(guard);
    }

    #[inline]
    fn assert_room(&self, additional: usize) {
        assert!(
            additional <= MAX_LEN - self.slots.len(),
            "an AckermannIndex has at most {MAX_LEN} positions"
        );
    }

    #[inline]
    fn value(&self, winner: Winner) -> Option<&T> {
        self.slots.get(winner.position())?.as_ref()
    }

    /// Makes `position` the winner of `node` and of the nodes above it, for as long as it wins.
    /// It is the winner of a child of `node`, and was so before or has just been filled.
    #[inline]
    fn climb(
        &mut self,
        position: usize,
        mut node: Inner,
        cmp: &mut impl FnMut(&T, &T) -> Ordering,
    ) {
        let Some(value) = &self.slots[position] else {
            return;
        };
        let mut beaten = Winner::at(position);
        loop {
            count_steps(1);
            let winner = &mut self.winners[node.id.index()];
            // Never asking twice about one rival is what keeps the invariant if `cmp` misbehaves.
            if *winner != beaten
                && let Some(Some(rival)) = self.slots.get(winner.position())
                && cmp(value, rival)
                    .then(position.cmp(&winner.position()))
                    .is_gt()
            {
                return;
            }
            beaten = mem::replace(winner, Winner::at(position));
            let Some(parent) = node.parent() else { return };
            node = parent;
        }
    }

    /// Elects `node` after a change to the positions before `end`.
    #[inline(always)]
    fn reelect(&mut self, node: Inner, end: usize, cmp: &mut impl FnMut(&T, &T) -> Ordering) {
        // A winner that is unchanged still beats every other unchanged position.
        let old = self.winners[node.id.index()].position();
        self.elect(node, |p| old < end || p < end || p == old, cmp);
    }

    /// Gives `node` the best of its children's winners, among those that `may_win`.
    #[inline(always)]
    fn elect(
        &mut self,
        node: Inner,
        may_win: impl Fn(usize) -> bool,
        cmp: &mut impl FnMut(&T, &T) -> Ordering,
    ) -> Winner {
        let leaves = node.leaves(self.slots.len());
        let inner = node.inner(self.winners.len());
        count_steps(leaves.len() + inner.len());
        let mut best: Option<(Winner, &T)> = None;
        let mut enter = |winner: Winner, value| {
            if may_win(winner.position()) && best.is_none_or(|(_, least)| cmp(value, least).is_lt())
            {
                best = Some((winner, value));
            }
        };
        for (position, slot) in leaves.clone().zip(&self.slots[leaves]) {
            if let Some(value) = slot {
                enter(Winner::at(position), value);
            }
        }
        for &winner in &self.winners[inner] {
            if let Some(value) = self.value(winner) {
                enter(winner, value);
            }
        }
        let winner = best.map_or(Winner::NONE, |(winner, _)| winner);
        self.winners[node.id.index()] = winner;
        winner
    }

    /// Restores the invariant, though not the order, without a comparison.
    #[cold]
    fn settle(&mut self, written: Written) {
        let elect = |node| {
            self.elect(node, |_| true, &mut |_, _| Ordering::Equal);
        };
        match written {
            Written::One(position) => {
                core::iter::successors(Some(Inner::above(position)), |node| node.parent())
                    .for_each(elect);
            }
            Written::Prefix(0) => {}
            Written::Prefix(end) => layout::above_prefix(end)
                .chain([Inner::ROOT])
                .for_each(elect),
        }
    }
}

/// The positions whose values are newer than the winners above them.
#[derive(Clone, Copy)]
enum Written {
    One(usize),
    Prefix(usize),
}

/// Dropped only when the caller's code panics: sees to it that no vacant position stays a winner.
struct Unsettled<'a, T> {
    tournament: &'a mut Tournament<T>,
    written: Written,
}

impl<T> Drop for Unsettled<'_, T> {
    #[inline]
    fn drop(&mut self) {
        self.tournament.settle(self.written);
    }
}

#[cfg(feature = "inspect")]
mod check;
