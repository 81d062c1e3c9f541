//! A heap on a slice, whose entries can be found from their slots.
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

/// A key that owns memory or is wide tends to be slow to compare. For those the heap is binary,
/// and a pop makes about log2 n comparisons. Otherwise it is 4-ary: twice the comparisons, but
/// half the levels.
const fn is_costly<K>() -> bool {
    mem::needs_drop::<K>() || size_of::<K>() > 16
}

#[inline(always)]
fn parent<K>(index: usize) -> usize {
    (index - 1) / if is_costly::<K>() { 2 } else { 4 }
}

/// The index of the entry whose slot says `position`.
#[inline]
pub(super) fn locate<K, V>(heap: &[Entry<K, V>], slot: SlotId, position: Position) -> usize {
    let mut index = position.index();
    while heap.get(index).is_none_or(|entry| entry.slot != slot) {
        steps!(1);
        assert!(index > 0, "the entry is on the path to the top");
        index = parent::<K>(index);
    }
    index
}

/// Returns where the entry came to rest.
#[inline(always)]
pub(super) fn sift_up<K: Ord, V>(
    heap: &mut [Entry<K, V>],
    index: usize,
    slots: &mut Slots,
) -> usize {
    rise(heap, index, slots, Entry::precedes)
}

/// Gives the entry at `index` a smaller or equal key, and returns the old one.
#[inline(always)]
pub(super) fn lower<K: Ord, V>(
    heap: &mut [Entry<K, V>],
    index: usize,
    key: K,
    slots: &mut Slots,
) -> K {
    // The key goes in last: moving an entry that has just been written to would stall.
    let rest = rise(heap, index, slots, |_, parent| key.cmp(&parent.key).is_lt());
    mem::replace(&mut heap[rest].key, key)
}

/// Moves an entry up for as long as it `passes` its parent.
#[inline(always)]
fn rise<K, V>(
    heap: &mut [Entry<K, V>],
    mut index: usize,
    slots: &mut Slots,
    passes: impl Fn(&Entry<K, V>, &Entry<K, V>) -> bool,
) -> usize {
    while index > 0 {
        steps!(1);
        let parent = parent::<K>(index);
        if !passes(&heap[index], &heap[parent]) {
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

/// Takes out the top and puts the last entry in its place, for `sift_down` to follow.
#[inline]
pub(super) fn take_top<K, V>(heap: &mut Vec<Entry<K, V>>) -> Entry<K, V> {
    if let [top, .., last] = heap.as_mut_slice() {
        mem::swap(top, last);
    }
    heap.pop().expect("there is a top")
}

#[inline]
pub(super) fn sift_down<K: Ord, V>(heap: &mut [Entry<K, V>], index: usize, slots: &mut Slots) {
    let Some(&Entry { slot, .. }) = heap.get(index) else {
        return;
    };
    let rest = if is_costly::<K>() {
        sink_binary(heap, index)
    } else {
        sink(heap, index)
    };
    slots.set_position(slot, Position::in_array(rest));
}

/// Follows the lesser children to a leaf, one comparison a level, and looks for the entry's place
/// on that path from below, which is where it usually is.
fn sink_binary<K: Ord, V>(heap: &mut [Entry<K, V>], start: usize) -> usize {
    let mut rest = start;
    while let Some([left, others @ ..]) = heap.get(2 * rest + 1..) {
        steps!(1);
        rest = 2 * rest + 1 + usize::from(others.first().is_some_and(|right| right.precedes(left)));
    }
    while rest > start && !heap[rest].precedes(&heap[start]) {
        rest = parent::<K>(rest);
    }
    // Rotates the path: the entry goes to `rest`, and each one above that moves up.
    let mut index = rest;
    while index > start {
        heap.swap(start, index);
        index = parent::<K>(index);
    }
    rest
}

/// Follows the least of four children for as long as it precedes the entry. That choice is a coin
/// toss, so it is made without branching.
#[inline]
fn sink<K: Ord, V>(heap: &mut [Entry<K, V>], mut index: usize) -> usize {
    while let Some([a, b, c, d]) = heap[1..].as_chunks().0.get(index) {
        steps!(1);
        let left = select_unpredictable(b.precedes(a), (b, 1), (a, 0));
        let right = select_unpredictable(d.precedes(c), (d, 3), (c, 2));
        let least = 4 * index + 1 + select_unpredictable(right.0.precedes(left.0), right.1, left.1);
        if !heap[least].precedes(&heap[index]) {
            return index;
        }
        heap.swap(index, least);
        index = least;
    }
    // The last parent may have fewer children.
    let lesser = |a: usize, b: usize| select_unpredictable(heap[b].precedes(&heap[a]), b, a);
    match (4 * index + 1..heap.len()).reduce(lesser) {
        Some(least) if heap[least].precedes(&heap[index]) => {
            heap.swap(index, least);
            least
        }
        _ => index,
    }
}

#[cfg(feature = "inspect")]
pub(super) fn check_invariants<K: Ord, V>(heap: &[Entry<K, V>]) {
    for (index, entry) in heap.iter().enumerate().skip(1) {
        assert!(!entry.precedes(&heap[parent::<K>(index)]), "heap order");
    }
}
