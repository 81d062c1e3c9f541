//! The values, and for each inner node the position of the least value below it.

#[cfg(feature = "inspect")]
mod check;
mod climb;
mod repair;

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::mem;

use crate::layout::{self, MAX_LEN, NodeId};
use crate::steps::count_steps;
use repair::{Tree, Winner};

#[derive(Clone)]
pub(crate) struct Tournament<T> {
    /// At most `MAX_LEN`.
    slots: Vec<Option<T>>,
    /// At least `layout::node_count` of them. Whatever the comparisons answer, and even if they
    /// panic, a node's winner is that of one of its children, and is `NONE` only if theirs all are.
    /// So the nodes that a position wins are the lowest ones on its path to the root.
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
        Some((winner.position(), winner.value(&self.slots)?))
    }

    pub(crate) fn reserve(&mut self, additional: usize) {
        self.assert_room(additional);
        self.slots.reserve(additional);
        let nodes = layout::node_count(self.slots.capacity().min(MAX_LEN));
        self.winners
            .reserve_exact(nodes.saturating_sub(self.winners.len()));
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.slots.shrink_to_fit();
        self.winners.truncate(layout::node_count(self.slots.len()));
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
        let nodes = layout::node_count(len);
        if nodes > self.winners.len() {
            count_steps(nodes - self.winners.len());
            self.winners.resize(nodes, Winner::NONE);
        }
        self.slots.resize_with(len, || None);
    }

    /// Removes the last position, which is vacant. Its nodes stay: the first position of a block
    /// brings O(√m) of them, too many to make anew each time that it comes back.
    pub(crate) fn shorten(&mut self) {
        self.slots.pop();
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
        let guard = self.unsettled(Written::One(position));
        guard.tournament.tree().climb(position, cmp);
        mem::forget(guard);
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
        let guard = self.unsettled(Written::One(position));
        guard.tournament.tree().repair_path(position, cmp);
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
        let mut guard = self.unsettled(Written::Prefix(0));
        let mut end = 0;
        for value in values {
            if end >= guard.tournament.slots.len() {
                guard.tournament.grow_for_prefix();
            }
            guard.written = Written::Prefix(end + 1);
            guard.tournament.slots[end] = value;
            end += 1;
        }
        count_steps(end);
        guard.tournament.tree().repair_prefix(end, cmp);
        mem::forget(guard);
    }

    /// Out of line, because a short prefix is overwritten far more often than it is lengthened.
    #[cold]
    fn grow_for_prefix(&mut self) {
        self.grow(1);
    }

    #[inline]
    fn assert_room(&self, additional: usize) {
        assert!(
            additional <= MAX_LEN - self.slots.len(),
            "an AckermannIndex has at most {MAX_LEN} positions"
        );
    }

    #[inline]
    fn tree(&mut self) -> Tree<'_, T> {
        Tree {
            slots: &self.slots,
            winners: &mut self.winners,
        }
    }

    #[inline]
    fn unsettled(&mut self, written: Written) -> Unsettled<'_, T> {
        Unsettled {
            tournament: self,
            written,
        }
    }

    /// Restores the invariant, though not the order, without a comparison.
    #[cold]
    fn settle(&mut self, written: Written) {
        let mut tree = self.tree();
        let mut elect = |node| {
            tree.elect(node, |_| true, &mut |_, _| Ordering::Equal);
        };
        match written {
            Written::One(position) => layout::visit_path(position, |node| {
                elect(node);
                true
            }),
            Written::Prefix(end) => layout::above_prefix(end).for_each(elect),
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

#[cfg(test)]
mod tests {
    extern crate std;

    use alloc::string::String;
    use core::convert::Infallible;
    use std::panic::{AssertUnwindSafe, catch_unwind};

    use super::*;
    use crate::index::AckermannIndex;

    /// `Option<Infallible>` takes no memory, so an index can really be full.
    #[test]
    fn a_full_index_refuses_to_grow_and_stays_as_it_is() {
        let mut index = AckermannIndex {
            tournament: Tournament {
                slots: Vec::from([None::<Infallible>; MAX_LEN - 1]),
                winners: alloc::vec![Winner::NONE; layout::node_count(MAX_LEN - 1)],
            },
        };
        assert_eq!(index.push_vacant(), MAX_LEN - 1);
        let refusal = catch_unwind(AssertUnwindSafe(|| index.push_vacant())).unwrap_err();
        assert_eq!(
            refusal.downcast_ref::<String>().unwrap(),
            "an AckermannIndex has at most 4294967295 positions"
        );
        assert_eq!(index.len(), MAX_LEN);
        index.remove_last();
        assert_eq!(index.push_vacant(), MAX_LEN - 1);
    }
}
