//! The heap in which vertices wait to be settled.
//!
//! The large calls are forced inline only in a release build. In a debug build that would multiply
//! the compile time.

use core::cmp::Ordering;

use super::label::{Candidate, Label, Number, Turn};
use super::weight::Weight;
use crate::order::{KeyRank, Order};
use crate::pages::{DEFAULT_B, Pages, Seat};

/// A heap of labels that pops the least distance first. A push returns a [`Candidate`], which is
/// the label's handle for as long as it is in the heap.
pub(crate) trait Queue<W> {
    fn push(&mut self, label: Label<W>) -> Candidate;

    /// Replaces the candidate's label with `label`, if that has a shorter distance.
    fn improve(&mut self, candidate: Candidate, label: Label<W>);

    fn pop(&mut self) -> Option<Label<W>>;

    /// The distance of the label that `pop` would take.
    fn least(&mut self) -> Option<&W>;

    /// A copy of the label of a candidate that is in the queue.
    fn label(&self, candidate: Candidate) -> Label<W>;

    /// Empties the queue. It calls `unmark` with every vertex that was in it, and perhaps with some
    /// that have been popped.
    fn clear(&mut self, unmark: impl FnMut(Number));

    /// The queue as a [`Core`], if it is one. Only a `Core` can predict its next pops, which
    /// prefetching needs.
    fn as_core(&mut self) -> Option<&mut Core<W>>;
}

/// The order that pops the shortest distance first.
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

/// The default queue, made of the [`Pages`] on which a `WsHeap` is built. An element there stays in
/// one place in memory, its *seat*, from its push to its pop. So the seat's index serves as the
/// candidate.
pub(crate) struct Core<W> {
    /// Each label is split into a key, its distance, and a value, its vertex and predecessor. The
    /// two parts are passed in registers, where a whole label would be copied through memory.
    pub(crate) pages: Pages<W, (Number, Turn), DEFAULT_B, ByWeight>,
    /// The seats of the last two pops, the earlier first. The heap predicts later pops from them.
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
