//! The vertices that a search has seen but not settled.
//!
//! On the default heap, a candidate is the heap's own slot and the heap holds the whole label. Any
//! other heap is reached through its public calls, with a table of labels and handles beside it.
//!
//! A debug build does not force the large calls inline, which would multiply its compile time.

use alloc::vec::Vec;
use core::cmp::Ordering;

use fib_heap::AddressableHeap;

use super::label::{Candidate, Label, Number, Turn};
use super::weight::{Distance, Weight};
use crate::order::{KeyRank, Order};
use crate::tuned::{DEFAULT_B, Entry, Layers, SlotId, WsHeap};

/// The heap of every search that is given no other.
pub(super) type DefaultHeap<W> = WsHeap<Distance<W>, Candidate>;

const WAITS: &str = "the candidate is in the frontier";

/// A vertex behind the number of its distance's rank.
pub(super) type Due = (u64, Number);

/// Without ranks, all distances tie.
#[inline(always)]
pub(super) fn rank(distance: &impl Weight) -> u64 {
    distance.key_rank().map_or(0, KeyRank::number)
}

/// The shortest first.
struct ByWeight;

impl<W: Weight> Order<W> for ByWeight {
    #[inline(always)]
    fn compare(&self, a: &W, b: &W) -> Ordering {
        a.compare(b)
    }

    #[inline(always)]
    fn rank(&self, distance: &W) -> Option<KeyRank> {
        distance.key_rank()
    }
}

/// A label less its distance.
#[derive(Clone, Copy)]
struct Arrival {
    vertex: Number,
    predecessor: Turn,
}

impl Arrival {
    #[inline(always)]
    fn at<W>(self, distance: W) -> Label<W> {
        Label {
            distance,
            vertex: self.vertex,
            predecessor: self.predecessor,
        }
    }
}

/// A heap, and for each of its elements the best path so far. Only one of the two heaps is used.
pub(super) struct Frontier<W, H: AddressableHeap> {
    /// The insides of a [`DefaultHeap`], in place of one.
    tuned: Layers<W, Arrival>,
    given: H,
    /// By candidate, for the given heap.
    labels: Vec<(Label<W>, H::Handle)>,
    /// The candidates that have left the given heap.
    free: Vec<Candidate>,
    /// The vertex that a pop has last made the head of a sorted run.
    pub(super) head: Option<Due>,
    /// It may not have been settled.
    last_popped: Option<Number>,
}

impl<W, H> Frontier<W, H>
where
    W: Weight,
    H: AddressableHeap<Key = Distance<W>, Value = Candidate>,
{
    pub(super) fn new(given: H) -> Self {
        Self {
            tuned: Layers::default(),
            given,
            labels: Vec::new(),
            free: Vec::new(),
            head: None,
            last_popped: None,
        }
    }

    /// The compiler settles this.
    #[inline(always)]
    fn is_tuned() -> bool {
        typeid::of::<H>() == typeid::of::<DefaultHeap<W>>()
    }

    /// Whether so many wait that what is prefetched for a new vertex is gone before its turn.
    #[inline(always)]
    pub(super) fn is_long(&self) -> bool {
        self.tuned.len() > 1 << 14
    }

    /// Adds a vertex. The candidate names it until it is popped, and is a small index.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn push(&mut self, label: Label<W>) -> Candidate {
        if Self::is_tuned() {
            let arrival = Arrival {
                vertex: label.vertex,
                predecessor: label.predecessor,
            };
            let handle = (self.tuned).push(label.distance, arrival, DEFAULT_B, &ByWeight);
            return Candidate(handle.slot().index() as u32);
        }
        // There are no more labels than vertices, whose numbers fit.
        let fresh = Candidate(self.labels.len() as u32);
        let candidate = self.free.pop().unwrap_or(fresh);
        let handle = self.given.push(Distance(label.distance.clone()), candidate);
        match self.labels.get_mut(candidate.0 as usize) {
            Some(place) => *place = (label, handle),
            None => self.labels.push((label, handle)),
        }
        candidate
    }

    /// Takes the path through `predecessor` if it is shorter than the best so far.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn improve(&mut self, candidate: Candidate, distance: W, predecessor: Turn) {
        if Self::is_tuned() {
            let (place, known) = self.tuned.in_slot(slot(candidate)).expect(WAITS);
            if distance.compare(&known.key).is_lt() {
                self.tuned.at(place).value.predecessor = predecessor;
                self.tuned.lower(place, distance, DEFAULT_B, &ByWeight);
            }
            return;
        }
        let (label, handle) = &mut self.labels[candidate.0 as usize];
        if distance.compare(&label.distance).is_lt()
            && (self.given.decrease_key(*handle, Distance(distance.clone()))).is_ok()
        {
            label.distance = distance;
            label.predecessor = predecessor;
        }
    }

    /// The distance of the vertex that `pop` would take out.
    #[inline]
    pub(super) fn least(&mut self) -> Option<&W> {
        if Self::is_tuned() {
            self.tuned.settle(&ByWeight);
            return self.tuned.peek(&ByWeight).map(|entry| &entry.key);
        }
        self.given.peek().map(|(Distance(distance), _)| distance)
    }

    /// Takes out the nearest vertex.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn pop(&mut self) -> Option<Label<W>> {
        let label = if Self::is_tuned() {
            let note =
                |head: &Entry<W, Arrival>| self.head = Some((rank(&head.key), head.value.vertex));
            let Entry { key, value, .. } = self.tuned.pop_noting(note, &ByWeight)?;
            value.at(key)
        } else {
            let (Distance(distance), candidate) = self.given.pop()?;
            self.free.push(candidate);
            let (label, _) = &self.labels[candidate.0 as usize];
            Label { distance, ..*label }
        };
        self.last_popped = Some(label.vertex);
        Some(label)
    }

    /// A hint that `improve` may soon be called.
    #[inline(always)]
    pub(super) fn prefetch_start(&self, candidate: Candidate) {
        self.tuned.prefetch_slot(slot(candidate));
    }

    /// A hint that comes a little after `prefetch_start`.
    #[inline(always)]
    pub(super) fn prefetch(&self, candidate: Candidate) {
        self.tuned.prefetch_entry(slot(candidate));
    }

    /// The best path so far to a vertex that waits.
    pub(super) fn label(&self, candidate: Candidate) -> Label<W> {
        if Self::is_tuned() {
            let (_, entry) = self.tuned.in_slot(slot(candidate)).expect(WAITS);
            return entry.value.at(entry.key.clone());
        }
        self.labels[candidate.0 as usize].0.clone()
    }

    /// All vertices that were pushed and not settled, and some that were settled.
    pub(super) fn vertices(&self) -> impl Iterator<Item = Number> {
        let mut index = 0;
        let tuned = core::iter::from_fn(move || self.tuned.next_from(&mut index));
        let given = self.labels.iter().map(|(label, _)| label.vertex);
        (tuned.map(|entry| entry.value.vertex))
            .chain(given)
            .chain(self.last_popped)
    }

    pub(super) fn clear(&mut self) {
        self.labels.clear();
        self.free.clear();
        (self.head, self.last_popped) = (None, None);
        self.tuned.clear();
        self.given.clear();
    }
}

#[inline(always)]
fn slot(Candidate(index): Candidate) -> SlotId {
    SlotId::at(index as usize)
}
