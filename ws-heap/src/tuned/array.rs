//! A 4-ary array heap that keeps each entry's position in its slot.
//!
//! Entries move by swapping, so a comparison that panics loses none.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use super::{
    place::{Entry, Position},
    slots::Slots,
};
use crate::count::steps;

const ARITY: usize = 4;

#[derive(Clone)]
pub(super) struct ArrayHeap<K, V> {
    /// No entry precedes its parent.
    pub(super) entries: Vec<Entry<K, V>>,
}

impl<K, V> Default for ArrayHeap<K, V> {
    fn default() -> Self {
        Self {
            entries: Vec::new(),
        }
    }
}

impl<K: Ord, V> ArrayHeap<K, V> {
    #[inline]
    pub(super) fn push(&mut self, entry: Entry<K, V>, slots: &mut Slots) {
        self.entries.push(entry);
        self.sift_up(self.entries.len() - 1, slots);
    }

    #[inline]
    pub(super) fn pop(&mut self, slots: &mut Slots) -> Entry<K, V> {
        let entry = self.entries.swap_remove(0);
        if !self.entries.is_empty() {
            self.sift_down(0, slots);
        }
        entry
    }

    pub(super) fn remove(&mut self, index: usize, slots: &mut Slots) -> Entry<K, V> {
        let entry = self.entries.swap_remove(index);
        self.settle(index, slots);
        entry
    }

    /// Restores order after the entry at `index`, if there is one, has changed either way.
    pub(super) fn settle(&mut self, index: usize, slots: &mut Slots) {
        if index < self.entries.len() && self.sift_up(index, slots) == index {
            self.sift_down(index, slots);
        }
    }

    /// Orders the entries from scratch.
    pub(super) fn heapify(&mut self, slots: &mut Slots) {
        for index in (0..self.entries.len()).rev() {
            self.sift_down(index, slots);
        }
    }

    /// Returns where the entry came to rest.
    #[inline]
    pub(super) fn sift_up(&mut self, mut index: usize, slots: &mut Slots) -> usize {
        let entries = self.entries.as_mut_slice();
        while index > 0 {
            steps!(1);
            let parent = (index - 1) / ARITY;
            if !entries[index].precedes(&entries[parent]) {
                break;
            }
            slots.set_position(entries[parent].slot, Position::in_array(index));
            entries.swap(index, parent);
            index = parent;
        }
        slots.set_position(entries[index].slot, Position::in_array(index));
        index
    }

    #[inline]
    fn sift_down(&mut self, mut index: usize, slots: &mut Slots) {
        let entries = self.entries.as_mut_slice();
        while let Some(child) = least_child(entries, index) {
            steps!(1);
            if !entries[child].precedes(&entries[index]) {
                break;
            }
            slots.set_position(entries[child].slot, Position::in_array(index));
            entries.swap(index, child);
            index = child;
        }
        slots.set_position(entries[index].slot, Position::in_array(index));
    }

    #[cfg(feature = "inspect")]
    pub(super) fn check_invariants(&self) {
        for (index, entry) in self.entries.iter().enumerate().skip(1) {
            assert!(
                !entry.precedes(&self.entries[(index - 1) / ARITY]),
                "heap order"
            );
        }
    }
}

#[inline(always)]
fn least_child<K: Ord, V>(entries: &[Entry<K, V>], parent: usize) -> Option<usize> {
    let first = ARITY * parent + 1;
    let children = entries.get(first..)?;
    if let Some([a, b, c, d]) = children.first_chunk() {
        let left = select_unpredictable(b.precedes(a), (b, 1), (a, 0));
        let right = select_unpredictable(d.precedes(c), (d, 3), (c, 2));
        return Some(first + select_unpredictable(right.0.precedes(left.0), right.1, left.1));
    }
    (first..entries.len())
        .reduce(|a, b| select_unpredictable(entries[b].precedes(&entries[a]), b, a))
}
