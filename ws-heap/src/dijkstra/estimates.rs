//! The order of A*: by a vertex's total, which is its distance plus an estimate of what remains.
//!
//! The heap knows only totals, and the whole order is that of the [`Ties`]. That saves no scan at
//! a total which is searched to its end, so it applies only once a total has lasted for a while.

use alloc::vec::Vec;

use super::frontier::{ByWeight, Frontier};
use super::label::{Candidate, Label};
use super::marks::Mark;
use super::numbering::Numbering;
use super::paths::ShortestPaths;
use super::ties::Ties;
use super::weight::{Distance, Weight};
use crate::pages::{DEFAULT_B, Pages, Seat};
use crate::prefetch::prefetch;

/// A total gets one scan in any order for every so many scans before it, which bounds the waste.
const PATIENCE: usize = 8;

/// A frontier under which a vertex's mark names its record here, and no seat in the heap.
pub(crate) struct Estimates<W, F> {
    estimate: F,
    /// Whether an estimate that cannot be added to the distance counts as zero.
    pub(crate) is_lenient: bool,
    /// By candidate.
    records: Vec<Record<W>>,
    /// The candidates whose vertices have been settled.
    free: Vec<Candidate>,
    /// By total. It takes none that is due.
    heap: Pages<W, Candidate, DEFAULT_B, ByWeight>,
    /// The greatest total that has been due. No route to a goal is shorter.
    level: Option<W>,
    /// From this many turns on, the vertices that are due go in order.
    sort_from: usize,
    /// Vertices that were due when they were found, and so skipped the heap.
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
    Heap(Seat),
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
            heap: Pages::new(ByWeight),
            level: None,
            sort_from: 0,
            unsorted: Vec::new(),
            sorted: Ties::new(),
        }
    }

    fn is_due(&self, total: &W) -> bool {
        (self.level.as_ref()).is_some_and(|level| total.compare(level).is_le())
    }

    fn heap_is_due(&mut self) -> bool {
        (self.heap.settled_peek()).is_some_and(|seat| self.is_due(&self.heap.pair(seat).0))
    }

    #[inline]
    fn sort_in(&mut self, candidate: Candidate) {
        let record = &mut self.records[candidate.index()];
        record.place = Place::Sorted;
        let (label, estimate) = (record.label.clone(), Distance(record.estimate.clone()));
        let total = (label.distance.checked_add(&estimate.0)).expect("the total has fitted before");
        let (total, distance) = (Distance(total), Distance(label.distance));
        let tie = (total, estimate, distance, label.predecessor, label.vertex);
        self.sorted.push(tie);
    }
}

impl<N: Numbering, W: Weight, F: FnMut(&N::Vertex) -> W> Frontier<N, W> for Estimates<W, F> {
    const IS_DIJKSTRA: bool = false;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn open(&mut self, numbering: &N, label: Label<W>) -> Result<Candidate, W> {
        let mut estimate = numbering.with_vertex(label.vertex, |it| (self.estimate)(it));
        if estimate.is_nan() {
            return Err(estimate);
        }
        // A goal with a negative estimate would be settled before its distance is final.
        if estimate.is_negative()
            || (self.is_lenient && label.distance.checked_add(&estimate).is_none())
        {
            estimate = W::zero();
        }
        let Some(total) = label.distance.checked_add(&estimate) else {
            return Err(estimate);
        };
        let candidate = self.free.pop().unwrap_or(Candidate::after(&self.records));
        let place = if self.is_due(&total) {
            self.unsorted.push(candidate);
            Place::Unsorted
        } else {
            Place::Heap(self.heap.push(total, candidate).seat())
        };
        let record = Record {
            label,
            estimate,
            place,
        };
        Ok(candidate.put(&mut self.records, record))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn improve(&mut self, candidate: Candidate, label: Label<W>) {
        let record = &mut self.records[candidate.index()];
        if label.distance.compare(&record.label.distance).is_lt()
            && let Some(total) = label.distance.checked_add(&record.estimate)
        {
            record.label = label;
            match record.place {
                Place::Heap(seat) => _ = self.heap.rekey(seat, total, |it, _| it.is_lt()),
                Place::Unsorted => {}
                Place::Sorted => self.sort_in(candidate),
            }
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn pop(&mut self, paths: &ShortestPaths<N, W>) -> Option<Label<W>> {
        let turns = paths.settled.len();
        let next = loop {
            let candidate = if let Some(candidate) = self.unsorted.pop() {
                candidate
            } else if self.sorted.is_empty() || self.heap_is_due() {
                let (_, (total, candidate)) = self.heap.pop()?;
                if let Some((_, next)) = self.heap.likely_next() {
                    prefetch(&self.records, next.index());
                }
                if !self.is_due(&total) {
                    self.level = Some(total);
                    self.sort_from = turns + turns / PATIENCE;
                }
                candidate
            } else {
                match paths.numbering.mark(self.sorted.pop()?.4) {
                    Mark::Open(it) if matches!(self.records[it.index()].place, Place::Sorted) => {
                        break it;
                    }
                    _ => continue,
                }
            };
            // Once a vertex has opened again, order saves scans at every total.
            if turns < self.sort_from && !paths.has_reopened() {
                break candidate;
            }
            self.sort_in(candidate);
        };
        self.free.push(next);
        Some(self.records[next.index()].label.clone())
    }
}
