//! The array heap under a [`Fifo`](crate::order::Fifo) order, which has no aids.
//!
//! Each element gets a serial number at its push, its *turn*, which breaks ties between equal
//! elements. The turns lie in a second array, slot for slot beside the elements.

use alloc::vec::Vec;

use crate::order::Order;

/// An element's place among equal ones: the lower pops first.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Turn(u64);

impl Turn {
    /// Stands for an element that is being dropped.
    const GONE: Self = Self(u64::MAX);
}

/// The turns of one array, which each call is given as `items`.
#[derive(Clone, Default)]
pub(super) struct Turns {
    of_slots: Vec<Turn>,
    next: Turn,
}

impl Turns {
    /// Gives turns to the elements that are new, and puts all after the first `ordered` in order.
    pub(super) fn order_from<T>(&mut self, items: &mut [T], ordered: usize, order: &impl Order<T>) {
        self.of_slots.resize_with(items.len(), || {
            self.next.0 += 1;
            self.next
        });
        for mut slot in ordered..items.len() {
            while slot > 0 && self.precedes(items, slot, (slot - 1) / 2, order) {
                self.swap(items, slot, (slot - 1) / 2);
                slot = (slot - 1) / 2;
            }
        }
    }

    /// The top waits in the last slot during the sift, so a panic leaves it in the heap.
    pub(super) fn pop<T>(&mut self, items: &mut Vec<T>, order: &impl Order<T>) -> Option<T> {
        let last = items.len().checked_sub(1)?;
        self.swap(items, 0, last);
        self.settle_top(&mut items[..last], order);
        self.of_slots.pop();
        items.pop()
    }

    /// Puts a changed top in order.
    pub(super) fn settle_top<T>(&mut self, items: &mut [T], order: &impl Order<T>) {
        let mut slot = 0;
        while slot < items.len() / 2 {
            let (left, right) = (2 * slot + 1, 2 * slot + 2);
            let goes_right = right < items.len() && self.precedes(items, right, left, order);
            let child = left + usize::from(goes_right);
            if !self.precedes(items, child, slot, order) {
                break;
            }
            self.swap(items, slot, child);
            slot = child;
        }
    }

    /// Does to the turns what `swap_remove(0)` does to the array.
    pub(super) fn swap_remove_top(&mut self) {
        self.of_slots.swap_remove(0);
    }

    /// Notes that `retain` takes out the element of a slot. [`close_up`](Self::close_up) follows.
    pub(super) fn strike(&mut self, slot: usize) {
        self.of_slots[slot] = Turn::GONE;
    }

    pub(super) fn close_up(&mut self) {
        self.of_slots.retain(|&turn| turn != Turn::GONE);
    }

    /// Arranges the elements in the order of their pushes.
    pub(super) fn line_up<T>(self, items: &mut Vec<T>) {
        assert_eq!(self.of_slots.len(), items.len());
        let mut queue = Vec::from_iter(self.of_slots.into_iter().zip(items.drain(..)));
        queue.sort_unstable_by_key(|&(turn, _)| turn);
        items.extend(queue.into_iter().map(|(_, item)| item));
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.of_slots.shrink_to_fit();
    }

    fn precedes<T>(&self, items: &[T], a: usize, b: usize, order: &impl Order<T>) -> bool {
        let by_turn = self.of_slots[a].cmp(&self.of_slots[b]);
        order.compare(&items[a], &items[b]).then(by_turn).is_lt()
    }

    fn swap<T>(&mut self, items: &mut [T], a: usize, b: usize) {
        items.swap(a, b);
        self.of_slots.swap(a, b);
    }
}
