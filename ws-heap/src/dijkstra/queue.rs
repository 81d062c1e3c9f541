//! The heap in which vertices wait to be settled.
//!
//! A debug build does not force the large calls inline, which would multiply its compile time.

use core::cmp::Ordering;

use super::label::{Candidate, Label, Number, Turn};
use super::weight::Weight;
use crate::order::{KeyRank, Order};
use crate::pages::{DEFAULT_B, Pages, Seat};

/// A heap of labels, the least distance first. A candidate names a label while it is in the heap.
pub(crate) trait Queue<W> {
    fn push(&mut self, label: Label<W>) -> Candidate;

    /// Puts `label` in the place of the candidate's own, if its distance is less.
    fn improve(&mut self, candidate: Candidate, label: Label<W>);

    fn pop(&mut self) -> Option<Label<W>>;

    /// The distance of the label that `pop` would take.
    fn least(&mut self) -> Option<&W>;

    fn label(&self, candidate: Candidate) -> Label<W>;

    /// Empties the queue. It shows `unmark` every vertex that was waiting, and may show it others.
    fn clear(&mut self, unmark: impl FnMut(Number));

    /// The queue as a [`Core`], if it is one. Only that can tell who is likely to pop.
    fn as_core(&mut self) -> Option<&mut Core<W>>;
}

/// The shortest first.
pub(crate) struct ByWeight;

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

/// The default queue: the core of a `WsHeap`. A candidate is the seat that holds the label.
pub(crate) struct Core<W> {
    /// Labels in two parts, which pass in registers. A whole one would be copied through memory.
    pub(crate) pages: Pages<W, (Number, Turn), DEFAULT_B, ByWeight>,
    /// The seats of the last two pops.
    pub(super) popped: [Seat; 2],
}

#[inline]
fn join<W>((distance, (vertex, predecessor)): (W, (Number, Turn))) -> Label<W> {
    Label {
        distance,
        vertex,
        predecessor,
    }
}

impl<W> Core<W> {
    #[inline]
    pub(crate) fn new() -> Self {
        Self {
            pages: Pages::new(ByWeight),
            popped: Default::default(),
        }
    }
}

impl<W: Weight> Queue<W> for Core<W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, label: Label<W>) -> Candidate {
        let handle = (self.pages).push(label.distance, (label.vertex, label.predecessor));
        Candidate(handle.seat().0)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn improve(&mut self, Candidate(seat): Candidate, label: Label<W>) {
        _ = (self.pages).rekey(Seat(seat), label.distance, |ordering, ends| {
            if ordering.is_lt() {
                *ends = (label.vertex, label.predecessor);
            }
            ordering.is_lt()
        });
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pop(&mut self) -> Option<Label<W>> {
        let (seat, parts) = self.pages.pop()?;
        self.popped = [self.popped[1], seat];
        Some(join(parts))
    }

    #[inline]
    fn least(&mut self) -> Option<&W> {
        let seat = self.pages.settled_peek()?;
        Some(&self.pages.pair(seat).0)
    }

    #[inline]
    fn label(&self, Candidate(seat): Candidate) -> Label<W> {
        join(self.pages.pair(Seat(seat)).clone())
    }

    fn clear(&mut self, mut unmark: impl FnMut(Number)) {
        for (_, &(_, (vertex, _))) in self.pages.walk() {
            unmark(vertex);
        }
        self.pages.clear();
    }

    #[inline]
    fn as_core(&mut self) -> Option<&mut Self> {
        Some(self)
    }
}
