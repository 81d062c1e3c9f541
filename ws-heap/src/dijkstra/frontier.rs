//! The vertices that a search has seen but not settled.

use alloc::vec::Vec;

use fib_heap::AddressableHeap;

use super::label::{Candidate, Label, Number, Turn};
use super::weight::{Distance, Weight};
use crate::tuned::WsHeap;

/// The heap of every search that is given no other.
pub(super) type DefaultHeap<W> = WsHeap<Distance<W>, Candidate>;

/// A heap, and for each of its elements the best path so far.
pub(super) struct Frontier<W, H: AddressableHeap> {
    heap: H,
    /// By candidate. Slots are used again, so this stays as small as the heap, and in the cache.
    slots: Vec<(Label<W>, H::Handle)>,
    /// The slots whose vertex has left the heap.
    free: Vec<Candidate>,
}

impl<W, H> Frontier<W, H>
where
    W: Weight,
    H: AddressableHeap<Key = Distance<W>, Value = Candidate>,
{
    pub(super) fn new(heap: H) -> Self {
        Self {
            heap,
            slots: Vec::new(),
            free: Vec::new(),
        }
    }

    /// Adds a vertex. The candidate names it until it is popped, and is a small index.
    #[inline(always)]
    pub(super) fn push(&mut self, label: Label<W>) -> Candidate {
        // There are no more slots than vertices, whose numbers fit.
        let fresh = Candidate(self.slots.len() as u32);
        let candidate = self.free.pop().unwrap_or(fresh);
        let handle = self.heap.push(Distance(label.distance.clone()), candidate);
        match self.slots.get_mut(candidate.0 as usize) {
            Some(slot) => *slot = (label, handle),
            None => self.slots.push((label, handle)),
        }
        candidate
    }

    /// Takes the path through `predecessor` if it is shorter than the best so far.
    #[inline(always)]
    pub(super) fn improve(&mut self, candidate: Candidate, distance: W, predecessor: Turn) {
        let (label, handle) = &mut self.slots[candidate.0 as usize];
        if distance.compare(&label.distance).is_lt()
            && (self.heap.decrease_key(*handle, Distance(distance.clone()))).is_ok()
        {
            label.distance = distance;
            label.predecessor = predecessor;
        }
    }

    /// Takes out the nearest vertex.
    #[inline(always)]
    pub(super) fn pop(&mut self) -> Option<Label<W>> {
        let (Distance(distance), candidate) = self.heap.pop()?;
        self.free.push(candidate);
        let (label, _) = &self.slots[candidate.0 as usize];
        Some(Label { distance, ..*label })
    }

    /// The best path so far to a vertex that waits.
    pub(super) fn label(&self, candidate: Candidate) -> Label<W> {
        self.slots[candidate.0 as usize].0.clone()
    }

    /// All vertices that were pushed and not settled, and some that were settled.
    pub(super) fn vertices(&self) -> impl Iterator<Item = Number> {
        self.slots.iter().map(|(label, _)| label.vertex)
    }

    pub(super) fn clear(&mut self) {
        self.slots.clear();
        self.free.clear();
        self.heap.clear();
    }
}
