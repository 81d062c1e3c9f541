//! A 4-ary heap on a slice, whose entries can be found from their slots.
//!
//! A slot holds its entry's index *or that of a descendant*, so an entry that moves up need not
//! say so. A pop moves one entry up on each level, and thus writes one slot in all.
//!
//! Entries move by swapping, so a comparison that panics loses none.

use alloc::vec::Vec;
use core::{hint::select_unpredictable, mem};

use super::{
    place::{Entry, Position},
    slots::{SlotId, Slots},
};
use crate::count::steps;

const ARITY: usize = 4;

/// The index of the entry whose slot says `position`.
#[inline]
pub(super) fn locate<K, V>(heap: &[Entry<K, V>], slot: SlotId, position: Position) -> usize {
    let mut index = position.index();
    while heap.get(index).is_none_or(|entry| entry.slot != slot) {
        steps!(1);
        index = index
            .checked_sub(1)
            .expect("the entry is on the path to the top")
            / ARITY;
    }
    index
}

/// Returns where the entry came to rest.
#[inline]
pub(super) fn sift_up<K: Ord, V>(
    heap: &mut [Entry<K, V>],
    mut index: usize,
    slots: &mut Slots,
) -> usize {
    while index > 0 {
        steps!(1);
        let parent = (index - 1) / ARITY;
        if !heap[index].precedes(&heap[parent]) {
            break;
        }
        slots.set_position(heap[parent].slot, Position::in_array(index));
        heap.swap(index, parent);
        index = parent;
    }
    index
}

/// Restores order after the entry at `index`, if there is one, has changed either way.
pub(super) fn settle<K: Ord, V>(heap: &mut [Entry<K, V>], index: usize, slots: &mut Slots) {
    let Some(entry) = heap.get(index) else { return };
    slots.set_position(entry.slot, Position::in_array(index));
    if sift_up(heap, index, slots) == index {
        sift_down(heap, index, slots);
    }
}

/// Orders the entries from scratch.
pub(super) fn heapify<K: Ord, V>(heap: &mut [Entry<K, V>], slots: &mut Slots) {
    for index in (0..heap.len()).rev() {
        sift_down(heap, index, slots);
    }
}

/// Takes out the top. The last entry takes its place, and need not have been sifted up.
#[inline]
pub(super) fn pop<K: Ord, V>(heap: &mut Vec<Entry<K, V>>, slots: &mut Slots) -> Entry<K, V> {
    let last = heap.pop().expect("there is a top");
    let Some(first) = heap.first_mut() else {
        return last;
    };
    let top = mem::replace(first, last);
    sift_down(heap, 0, slots);
    top
}

#[inline]
fn sift_down<K: Ord, V>(heap: &mut [Entry<K, V>], mut index: usize, slots: &mut Slots) {
    let slot = heap[index].slot;
    while let Some(child) = least_child(heap, index) {
        steps!(1);
        if !heap[child].precedes(&heap[index]) {
            break;
        }
        heap.swap(index, child);
        index = child;
    }
    slots.set_position(slot, Position::in_array(index));
}

/// Branches on no comparison, since each is a coin toss.
#[inline(always)]
fn least_child<K: Ord, V>(heap: &[Entry<K, V>], parent: usize) -> Option<usize> {
    let first = ARITY * parent + 1;
    if let Some([a, b, c, d]) = heap.get(first..first + ARITY) {
        let left = select_unpredictable(b.precedes(a), (b, 1), (a, 0));
        let right = select_unpredictable(d.precedes(c), (d, 3), (c, 2));
        return Some(first + select_unpredictable(right.0.precedes(left.0), right.1, left.1));
    }
    (first..heap.len()).reduce(|a, b| select_unpredictable(heap[b].precedes(&heap[a]), b, a))
}

#[cfg(feature = "inspect")]
pub(super) fn check_invariants<K: Ord, V>(heap: &[Entry<K, V>]) {
    for (index, entry) in heap.iter().enumerate().skip(1) {
        assert!(!entry.precedes(&heap[(index - 1) / ARITY]), "heap order");
    }
}
