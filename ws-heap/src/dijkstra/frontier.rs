//! The vertices that a search has seen but not settled, and Dijkstra's order among them.
//!
//! A debug build does not force the large calls inline, which would multiply its compile time.

use core::cmp::Ordering;

use super::label::{Candidate, Label, Number, Turn};
use super::numbering::Numbering;
use super::paths::ShortestPaths;
use super::weight::Weight;
use crate::order::{KeyRank, Order};
use crate::pages::{DEFAULT_B, Pages, Seat};

/// Says whose turn is next. It is a type, so Dijkstra's algorithm is compiled without a trace of A*.
pub(crate) trait Frontier<N: Numbering, W: Weight> {
    /// Then a settled distance is final.
    const IS_DIJKSTRA: bool = true;

    /// Takes in a vertex that is not waiting, or gives back the estimate that cannot be added.
    fn open(&mut self, numbering: &N, label: Label<W>) -> Result<Candidate, W>;

    /// Offers another path to a vertex that is waiting.
    fn improve(&mut self, candidate: Candidate, label: Label<W>);

    /// Takes out the vertex to settle next.
    fn pop(&mut self, paths: &ShortestPaths<N, W>) -> Option<Label<W>>;

    /// The heap that can tell who will be next, if there is one.
    fn foreseeable(&mut self) -> Option<&mut Nearest<W>> {
        None
    }

    /// Empties `paths`. A frontier that serves a second query must empty itself too.
    fn forget(&mut self, paths: &mut ShortestPaths<N, W>) {
        *paths = ShortestPaths::new();
    }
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

/// Dijkstra's order, on the core of a `WsHeap`. A candidate is a seat.
pub(crate) struct Nearest<W> {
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

impl<W: Weight> Nearest<W> {
    pub(crate) fn new() -> Self {
        Self {
            pages: Pages::new(ByWeight),
            popped: Default::default(),
        }
    }

    pub(super) fn label(&self, Candidate(seat): Candidate) -> Label<W> {
        join(self.pages.pair(Seat(seat)).clone())
    }
}

impl<N: Numbering, W: Weight> Frontier<N, W> for Nearest<W> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn open(&mut self, _: &N, label: Label<W>) -> Result<Candidate, W> {
        let handle = (self.pages).push(label.distance, (label.vertex, label.predecessor));
        Ok(Candidate(handle.seat().0))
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
    fn pop(&mut self, _: &ShortestPaths<N, W>) -> Option<Label<W>> {
        let (seat, parts) = self.pages.pop()?;
        self.popped = [self.popped[1], seat];
        Some(join(parts))
    }

    fn foreseeable(&mut self) -> Option<&mut Self> {
        Some(self)
    }
}
