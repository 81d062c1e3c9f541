//! The vertices that a search has seen but not settled.
//!
//! The default heap is replaced by its core: a candidate is a seat, which holds the whole label. Any
//! other heap is reached through its public calls, with a table of labels and handles beside it.
//! Every choice between the two is a constant, so only one is compiled.
//!
//! A debug build does not force the large calls inline, which would multiply its compile time.

use alloc::vec::Vec;
use core::cmp::Ordering;

use fib_heap::AddressableHeap;

use super::label::{Candidate, Label, Number, Turn};
use super::weight::{Distance, Weight};
use crate::order::{KeyRank, Order};
use crate::pages::{DEFAULT_B, Pages, Seat};
use crate::tuned::WsHeap;

/// The heap of every search that is given no other.
pub(super) type DefaultHeap<W> = WsHeap<Distance<W>, Candidate>;

/// The shortest first.
struct ByWeight;

impl<W: Weight> Order<W> for ByWeight {
    #[inline]
    fn compare(&self, a: &W, b: &W) -> Ordering {
        a.compare(b)
    }

    #[inline]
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
    #[inline]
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
    /// The core of a [`DefaultHeap`], in place of one.
    pages: Pages<W, Arrival, DEFAULT_B, ByWeight>,
    given: H,
    /// By candidate, for the given heap.
    labels: Vec<(Label<W>, H::Handle)>,
    /// The candidates that have left the given heap.
    free: Vec<Candidate>,
    /// The seats of the last two pops.
    popped_seats: [Seat; 2],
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
            pages: Pages::new(ByWeight),
            given,
            labels: Vec::new(),
            free: Vec::new(),
            popped_seats: Default::default(),
            last_popped: None,
        }
    }

    /// Whether so many wait that what is prefetched for a new vertex is gone before its turn.
    #[inline]
    pub(super) fn is_long(&self) -> bool {
        H::IS_REPLACEABLE && self.pages.len() > 1 << 14
    }

    /// Adds a vertex. The candidate names it until it is popped, and is a small index.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn push(&mut self, label: Label<W>) -> Candidate {
        if H::IS_REPLACEABLE {
            let arrival = Arrival {
                vertex: label.vertex,
                predecessor: label.predecessor,
            };
            return Candidate(self.pages.push(label.distance, arrival).seat().0);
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
        if H::IS_REPLACEABLE {
            _ = self
                .pages
                .rekey(Seat(candidate.0), distance, |ordering, arrival| {
                    if ordering.is_lt() {
                        arrival.predecessor = predecessor;
                    }
                    ordering.is_lt()
                });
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

    /// As `improve`, for a path that is known to be shorter. The heap is sure to need its replay.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn lower(&mut self, candidate: Candidate, distance: W, predecessor: Turn) {
        self.pages.settle_inline();
        self.improve(candidate, distance, predecessor);
    }

    /// The distance of the vertex that `pop` would take out.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn least(&mut self) -> Option<&W> {
        if H::IS_REPLACEABLE {
            self.pages.settle_inline();
            return self.pages.peek_pair().map(|(distance, _)| distance);
        }
        self.given.peek().map(|(Distance(distance), _)| distance)
    }

    /// Takes out the nearest vertex.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn pop(&mut self) -> Option<Label<W>> {
        let label = if H::IS_REPLACEABLE {
            let (seat, (distance, arrival)) = self.pages.pop()?;
            self.popped_seats = [self.popped_seats[1], seat];
            arrival.at(distance)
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
    #[inline]
    pub(super) fn prefetch(&self, candidate: Candidate) {
        self.pages.prefetch(Seat(candidate.0));
    }

    /// The new winner of the page that the last pop but one came from. It will pop in about one
    /// round of the pages.
    #[inline]
    pub(super) fn promoted(&self) -> Option<Candidate> {
        let Seat(number) = self.pages.winner_beside(self.popped_seats[0])?;
        Some(Candidate(number))
    }

    /// The vertex of a candidate from `promoted`, unless it has popped.
    #[inline]
    pub(super) fn vertex(&self, candidate: Candidate) -> Option<Number> {
        Some(self.pages.get(Seat(candidate.0))?.1.vertex)
    }

    /// The best path so far to a vertex that waits.
    pub(super) fn label(&self, candidate: Candidate) -> Label<W> {
        if H::IS_REPLACEABLE {
            let (distance, arrival) = self.pages.pair(Seat(candidate.0));
            return arrival.at(distance.clone());
        }
        self.labels[candidate.0 as usize].0.clone()
    }

    /// All vertices that were pushed and not settled, and some that were settled.
    pub(super) fn vertices(&self) -> impl Iterator<Item = Number> {
        let seated = self.pages.walk().map(|(_, (_, arrival))| arrival.vertex);
        let given = self.labels.iter().map(|(label, _)| label.vertex);
        seated.chain(given).chain(self.last_popped)
    }

    pub(super) fn clear(&mut self) {
        self.last_popped = None;
        if H::IS_REPLACEABLE {
            return self.pages.clear();
        }
        self.labels.clear();
        self.free.clear();
        self.given.clear();
    }
}
