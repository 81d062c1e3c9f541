//! The order of A*: by a vertex's total, which is its distance plus an estimate of what remains.
//!
//! The frontier knows only totals, and the whole order is that of the [`Ties`]. That saves no scan at
//! a total which is searched to its end, so it applies only once a total has lasted for a while.

use alloc::vec::Vec;

use super::error::Error;
use super::explorer::{Culprit, Explorer, Fallible, Guide};
use super::label::{Candidate, Label};
use super::marks::Mark;
use super::numbering::Numbering;
use super::ties::Ties;
use super::weight::{Distance, Weight};

/// A total gets one scan in any order for every so many scans before it, which bounds the waste.
const PATIENCE: usize = 8;

/// A guide under which a vertex's mark names its record here, and no seat in the frontier.
pub(crate) struct Estimates<W, F> {
    estimate: F,
    /// Whether an estimate that cannot be added to the distance counts as zero.
    pub(crate) is_lenient: bool,
    /// By candidate.
    records: Vec<Record<W>>,
    /// The candidates whose vertices have been settled.
    free: Vec<Candidate>,
    /// The greatest total that has been due. No route to a goal is shorter.
    level: Option<W>,
    /// From this many turns on, the vertices that are due go in order.
    sort_from: usize,
    /// Vertices that were due when they were found, and so skipped the frontier.
    unsorted: Vec<Candidate>,
    /// Vertices that are due. One that is improved here leaves its old place behind.
    sorted: Ties<W>,
}

struct Record<W> {
    label: Label<W>,
    estimate: W,
    place: Place,
}

#[derive(Clone, Copy)]
enum Place {
    Frontier(Candidate),
    Unsorted,
    Sorted,
}

impl<W: Weight, F> Estimates<W, F> {
    pub(crate) fn new(estimate: F) -> Self {
        Self {
            estimate,
            is_lenient: false,
            records: Vec::new(),
            free: Vec::new(),
            level: None,
            sort_from: 0,
            unsorted: Vec::new(),
            sorted: Ties::new(),
        }
    }

    fn is_due(&self, total: &W) -> bool {
        (self.level.as_ref()).is_some_and(|level| total.compare(level).is_le())
    }

    #[inline]
    fn sort_in(&mut self, candidate: Candidate) {
        let record = &mut self.records[candidate.0 as usize];
        record.place = Place::Sorted;
        let (label, estimate) = (record.label.clone(), Distance(record.estimate.clone()));
        let total = (label.distance.checked_add(&estimate.0)).expect("the total has fitted before");
        let (total, distance) = (Distance(total), Distance(label.distance));
        let tie = (total, estimate, distance, label.predecessor, label.vertex);
        self.sorted.push(tie);
    }

    #[inline]
    fn release(&mut self, candidate: Candidate) -> Label<W> {
        self.free.push(candidate);
        self.records[candidate.0 as usize].label.clone()
    }
}

impl<N: Numbering, W: Weight, F: FnMut(&N::Vertex) -> W> Guide<N, W> for Estimates<W, F> {
    const IS_DIJKSTRA: bool = false;

    #[inline]
    fn open(&mut self, explorer: &mut Explorer<N, W>, label: Label<W>) -> Fallible<N> {
        let (numbering, vertex) = (&explorer.paths.numbering, label.vertex);
        let mut estimate = numbering.with_vertex(vertex, |it| (self.estimate)(it));
        if estimate.is_nan() {
            return Err(Error::NanEstimate(numbering.vertex(vertex)));
        }
        // A goal with a negative estimate would be settled before its distance is final.
        if estimate.is_negative()
            || (self.is_lenient && label.distance.checked_add(&estimate).is_none())
        {
            estimate = W::zero();
        }
        let Some(distance) = label.distance.checked_add(&estimate) else {
            explorer.note_overflow(vertex, Culprit::Estimate, &estimate);
            return Ok(());
        };
        // There are no more records than vertices, whose numbers fit.
        let candidate = (self.free.pop()).unwrap_or(Candidate(self.records.len() as u32));
        let place = if self.is_due(&distance) {
            self.unsorted.push(candidate);
            Place::Unsorted
        } else {
            Place::Frontier(explorer.frontier.push(Label { distance, ..label }))
        };
        let record = Record {
            label,
            estimate,
            place,
        };
        match self.records.get_mut(candidate.0 as usize) {
            Some(old) => *old = record,
            None => self.records.push(record),
        }
        (explorer.paths.numbering).set_mark(vertex, Mark::Open(candidate));
        Ok(())
    }

    #[inline]
    fn improve(&mut self, explorer: &mut Explorer<N, W>, candidate: Candidate, label: Label<W>) {
        let record = &mut self.records[candidate.0 as usize];
        if label.distance.compare(&record.label.distance).is_lt()
            && let Some(total) = label.distance.checked_add(&record.estimate)
        {
            let predecessor = label.predecessor;
            record.label = label;
            match record.place {
                Place::Frontier(seat) => explorer.frontier.lower(seat, total, predecessor),
                Place::Unsorted => {}
                Place::Sorted => self.sort_in(candidate),
            }
        }
    }

    #[inline]
    fn pop(&mut self, explorer: &mut Explorer<N, W>) -> Option<Label<W>> {
        let (frontier, paths) = (&mut explorer.frontier, &explorer.paths);
        let turns = paths.settled.len();
        loop {
            let candidate = if let Some(candidate) = self.unsorted.pop() {
                candidate
            } else if self.sorted.is_empty() || frontier.least().is_some_and(|it| self.is_due(it)) {
                let next = frontier.pop()?;
                if !self.is_due(&next.distance) {
                    self.level = Some(next.distance);
                    self.sort_from = turns + turns / PATIENCE;
                }
                let Mark::Open(candidate) = paths.numbering.mark(next.vertex) else {
                    unreachable!("a vertex in the frontier is marked as open");
                };
                candidate
            } else {
                let (.., vertex) = self.sorted.pop()?;
                match paths.numbering.mark(vertex) {
                    Mark::Open(it)
                        if matches!(self.records[it.0 as usize].place, Place::Sorted) =>
                    {
                        return Some(self.release(it));
                    }
                    _ => continue,
                }
            };
            // Once a vertex has opened again, order saves scans at every total.
            if turns < self.sort_from && !paths.has_reopened() {
                return Some(self.release(candidate));
            }
            self.sort_in(candidate);
        }
    }
}
