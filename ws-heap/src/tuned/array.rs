//! A heap on a slice, whose entries can be found from their slots.
//!
//! A slot holds its entry's index *or that of a descendant*, so an entry that moves up need not
//! say so. A pop moves one entry up on each level, and thus writes one slot in all.
//!
//! A comparison that panics loses no entry.

use alloc::vec::Vec;
use core::{hint::select_unpredictable, mem};

use super::{
    hole::Hole,
    place::{Entry, Position},
    slots::{SlotId, Slots},
};
use crate::count::steps;

/// How many children an entry has. Each heap has a constant one, on which it makes these calls.
#[derive(Clone, Copy)]
pub(super) enum Arity {
    /// A pop makes little more than log2 n comparisons, and a sift up about log2 log2 n.
    Two = 2,
    /// A pop makes up to twice as many, on half the levels.
    Four = 4,
}

impl Arity {
    #[inline(always)]
    fn parent(self, index: usize) -> usize {
        (index - 1) / self as usize
    }

    /// The index of the entry whose slot says `position`.
    #[inline(always)]
    pub(super) fn locate<K, V>(
        self,
        heap: &[Entry<K, V>],
        slot: SlotId,
        position: Position,
    ) -> usize {
        let mut index = position.index();
        while heap.get(index).is_none_or(|entry| entry.slot != slot) {
            steps!(1);
            assert!(index > 0, "the entry is on the path to the top");
            index = self.parent(index);
        }
        index
    }

    /// Returns where the entry came to rest.
    #[inline(always)]
    pub(super) fn sift_up<K: Ord, V>(
        self,
        heap: &mut [Entry<K, V>],
        index: usize,
        slots: &mut Slots,
    ) -> usize {
        self.rise(heap, index, slots, Entry::precedes)
    }

    /// Gives the entry at `index` a smaller or equal key, and returns the old one.
    #[inline(always)]
    pub(super) fn lower<K: Ord, V>(
        self,
        heap: &mut [Entry<K, V>],
        index: usize,
        key: K,
        slots: &mut Slots,
    ) -> K {
        // The key goes in last: moving an entry that has just been written to would stall.
        let rest = self.rise(heap, index, slots, |_, parent| key.cmp(&parent.key).is_lt());
        mem::replace(&mut heap[rest].key, key)
    }

    /// Moves an entry up for as long as it `passes` its parent.
    #[inline(always)]
    fn rise<K, V>(
        self,
        heap: &mut [Entry<K, V>],
        mut index: usize,
        slots: &mut Slots,
        passes: impl Fn(&Entry<K, V>, &Entry<K, V>) -> bool,
    ) -> usize {
        // A binary heap finds the place before it moves anything, in fewer comparisons.
        let rest = matches!(self, Self::Two).then(|| {
            let depth = (index + 1).ilog2();
            ancestor(
                index,
                climb(depth, |height| {
                    passes(&heap[index], &heap[ancestor(index, height + 1)])
                }),
            )
        });
        while index > 0 {
            steps!(1);
            let parent = self.parent(index);
            if !rest.map_or_else(
                || passes(&heap[index], &heap[parent]),
                |rest| parent >= rest,
            ) {
                break;
            }
            slots.set_position(heap[parent].slot, Position::in_array(index));
            heap.swap(index, parent);
            index = parent;
        }
        index
    }

    /// Does nothing if there is no entry at `index`.
    #[inline(always)]
    pub(super) fn sift_down<K: Ord, V>(
        self,
        heap: &mut [Entry<K, V>],
        index: usize,
        slots: &mut Slots,
    ) {
        let Some(&Entry { slot, .. }) = heap.get(index) else {
            return;
        };
        let rest = match self {
            Self::Two => sink_binary(heap, index),
            Self::Four => sink_quaternary(heap, index),
        };
        slots.set_position(slot, Position::in_array(rest));
    }

    /// Restores order after the entry at `index`, if there is one, has come or changed either way.
    #[inline]
    pub(super) fn settle<K: Ord, V>(
        self,
        heap: &mut [Entry<K, V>],
        index: usize,
        slots: &mut Slots,
    ) {
        let Some(entry) = heap.get(index) else { return };
        slots.set_position(entry.slot, Position::in_array(index));
        if self.sift_up(heap, index, slots) == index {
            self.sift_down(heap, index, slots);
        }
    }

    /// Orders the entries from scratch.
    #[inline]
    pub(super) fn heapify<K: Ord, V>(self, heap: &mut [Entry<K, V>], slots: &mut Slots) {
        for index in (0..heap.len()).rev() {
            self.sift_down(heap, index, slots);
        }
    }

    #[cfg(feature = "inspect")]
    pub(super) fn check_invariants<K: Ord, V>(self, heap: &[Entry<K, V>]) {
        for (index, entry) in heap.iter().enumerate().skip(1) {
            assert!(!entry.precedes(&heap[self.parent(index)]), "heap order");
        }
    }
}

/// Takes out the top of two or more entries and puts the last in its place, for `sift_down` to
/// follow.
#[inline]
pub(super) fn take_top<K, V>(heap: &mut Vec<Entry<K, V>>) -> Entry<K, V> {
    // Field by field, as a push wrote it: one wide load of narrow stores would stall.
    let Entry { key, value, slot } = heap.pop().expect("there is a top");
    mem::replace(&mut heap[0], Entry { key, value, slot })
}

/// Follows the lesser children to a leaf, one comparison a level, and then looks for the entry's
/// place on that path.
fn sink_binary<K: Ord, V>(heap: &mut [Entry<K, V>], start: usize) -> usize {
    let (mut leaf, mut depth) = (start, 0);
    while let Some([left, others @ ..]) = heap.get(2 * leaf + 1..) {
        steps!(1);
        leaf = 2 * leaf + 1 + usize::from(others.first().is_some_and(|right| right.precedes(left)));
        depth += 1;
    }
    let height = climb(depth, |height| {
        !heap[ancestor(leaf, height)].precedes(&heap[start])
    });
    for above in (height..depth).rev() {
        heap.swap(ancestor(leaf, above + 1), ancestor(leaf, above));
    }
    ancestor(leaf, height)
}

/// The index `height` levels above `index`, in a binary heap.
#[inline]
fn ancestor(index: usize, height: u32) -> usize {
    ((index + 1) >> height) - 1
}

/// The least height at which an entry does not go `higher`, or else `depth`. Most stop at 0 or 1,
/// so those are asked first. Bisecting the others keeps the worst case at seven questions.
#[inline]
fn climb(depth: u32, higher: impl Fn(u32) -> bool) -> u32 {
    let (mut low, mut high) = (0, depth);
    while low < high {
        let height = if low < 2 { low } else { low.midpoint(high) };
        if higher(height) {
            low = height + 1;
        } else {
            high = height;
        }
    }
    low
}

/// Follows the least of four children for as long as it precedes the entry. That choice is a coin
/// toss, so it is made without branching.
#[inline(always)]
fn sink_quaternary<K: Ord, V>(heap: &mut [Entry<K, V>], start: usize) -> usize {
    Hole::open(
        heap,
        start,
        #[inline(always)]
        |hole| {
            while let Some(children @ [a, b, c, d]) = hole.four_children() {
                steps!(1);
                let left = select_unpredictable(b.precedes(a), (b, 1), (a, 0));
                let right = select_unpredictable(d.precedes(c), (d, 3), (c, 2));
                let least = select_unpredictable(right.0.precedes(left.0), right.1, left.1);
                if !children[least].precedes(hole.held()) {
                    return;
                }
                hole.move_to(4 * hole.index() + 1 + least);
            }
            let Some(few) = hole.few_children() else {
                return;
            };
            let lesser = |a: usize, b: usize| select_unpredictable(few[b].precedes(&few[a]), b, a);
            if let Some(least) = (0..few.len()).reduce(lesser)
                && few[least].precedes(hole.held())
            {
                hole.move_to(4 * hole.index() + 1 + least);
            }
        },
    )
}
