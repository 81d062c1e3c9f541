//! The order of A*: by distance plus an estimate of what remains.

use alloc::vec::Vec;

use fib_heap::AddressableHeap;

use super::error::Error;
use super::explorer::{Explorer, Guide};
use super::label::{Candidate, Label, Turn};
use super::marks::Mark;
use super::numbering::Numbering;
use super::weight::{Distance, Weight};

/// A guide under which the frontier's "distance" of a vertex is its total, estimate included.
pub(crate) struct Estimates<W, F> {
    /// Is given a vertex and its distance.
    estimate: F,
    /// By candidate: its true label and its estimate.
    waiting: Vec<(Label<W>, W)>,
    /// The total of the vertex that left the frontier last. No route to a goal is shorter.
    level: Option<W>,
    /// Vertices found at that very total, which are settled at once and wait here for their scan.
    /// Taking the newest first heads straight for the goal where many routes are equally short.
    ties: Vec<Turn>,
}

impl<W, F> Estimates<W, F> {
    pub(crate) fn new(estimate: F) -> Self {
        Self {
            estimate,
            waiting: Vec::new(),
            level: None,
            ties: Vec::new(),
        }
    }
}

impl<N, W, H, F> Guide<N, W, H> for Estimates<W, F>
where
    N: Numbering,
    W: Weight,
    H: AddressableHeap<Key = Distance<W>, Value = Candidate>,
    F: FnMut(&N::Vertex, &W) -> W,
{
    #[inline(always)]
    fn open(
        &mut self,
        explorer: &mut Explorer<N, W, H>,
        label: Label<W>,
    ) -> Result<(), Error<N::Vertex>> {
        let numbering = &explorer.paths.numbering;
        let estimate = numbering.lend(label.vertex, |v| (self.estimate)(v, &label.distance));
        if estimate.is_nan() {
            return Err(Error::NanEstimate(numbering.vertex(label.vertex)));
        }
        let Some(total) = label.distance.checked_add(&estimate) else {
            explorer.note_overflow(label.predecessor, label.vertex, &estimate);
            return Ok(());
        };
        if (self.level.as_ref()).is_some_and(|level| total.compare(level).is_eq()) {
            self.ties.push(explorer.paths.settle(label));
            return Ok(());
        }
        let Candidate(slot) = explorer.push(Label {
            distance: total,
            ..label
        });
        match self.waiting.get_mut(slot as usize) {
            Some(place) => *place = (label, estimate),
            None => self.waiting.resize(slot as usize + 1, (label, estimate)),
        }
        Ok(())
    }

    #[inline(always)]
    fn improve(&mut self, explorer: &mut Explorer<N, W, H>, candidate: Candidate, label: Label<W>) {
        let (known, estimate) = &mut self.waiting[candidate.0 as usize];
        if label.distance.compare(&known.distance).is_lt()
            && let Some(total) = label.distance.checked_add(estimate)
        {
            (explorer.frontier).improve(candidate, total, label.predecessor);
            *known = label;
        }
    }

    #[inline(always)]
    fn next(&mut self, explorer: &mut Explorer<N, W, H>) -> Option<Turn> {
        while let Some(turn) = self.ties.pop() {
            // Otherwise a shorter path has opened the vertex again.
            let mark = (explorer.paths.numbering).mark(explorer.paths.at(turn).vertex);
            if matches!(mark, Mark::Settled(latest) if latest == turn) {
                return Some(turn);
            }
        }
        let least = explorer.frontier.pop()?;
        let Mark::Open(Candidate(slot)) = explorer.paths.numbering.mark(least.vertex) else {
            unreachable!("a vertex in the frontier is marked as open");
        };
        self.level = Some(least.distance);
        Some(explorer.paths.settle(self.waiting[slot as usize].0.clone()))
    }
}
