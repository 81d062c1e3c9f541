//! The order of A*: by a vertex's total, which is its distance plus an estimate of what remains.
//!
//! The queue knows only totals, and the whole order is that of the [`Ties`]. That saves no scan at
//! a total which is searched to its end, so it applies only once a total has lasted for a while.

use alloc::vec::Vec;

use super::label::{Candidate, FIRST_ROOM, Label, Number};
use super::marks::Mark;
use super::numbering::Numbering;
use super::paths::ShortestPaths;
use super::queue::Queue;
use super::ties::Ties;
use super::weight::{Distance, Weight};
use crate::prefetch::prefetch;

/// A total gets one scan in any order for every so many scans before it, which bounds the waste.
const PATIENCE: usize = 8;

/// The vertices that wait under A*. A vertex's mark names its record here.
///
/// The search's queue holds those that are not yet due, each with its total for a distance.
pub(super) struct Estimates<W> {
    /// By candidate.
    records: Vec<Record<W>>,
    /// The candidates whose vertices have been settled.
    free: Vec<Candidate>,
    /// The greatest total that has been due. No route to a goal is shorter.
    level: Option<W>,
    /// From this many turns on, the vertices that are due go in order.
    sort_from: usize,
    /// Vertices that were due when they were found, and so skipped the queue.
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
    Queue(Candidate),
    Unsorted,
    Sorted,
}

impl<W: Weight> Estimates<W> {
    #[inline]
    pub(super) fn new() -> Self {
        Self {
            records: Vec::new(),
            free: Vec::new(),
            level: None,
            sort_from: 0,
            unsorted: Vec::new(),
            sorted: Ties::new(),
        }
    }

    pub(super) fn make_room(&mut self) {
        self.records.reserve(FIRST_ROOM);
    }

    /// Forgets all vertices. It shows `unmark` every one that was waiting, and may show it others.
    pub(super) fn clear(&mut self, mut unmark: impl FnMut(Number)) {
        for record in self.records.drain(..) {
            unmark(record.label.vertex);
        }
        self.free.clear();
        (self.level, self.sort_from) = (None, 0);
        self.unsorted.clear();
        self.sorted.clear();
    }

    fn is_due(&self, total: &W) -> bool {
        (self.level.as_ref()).is_some_and(|level| total.compare(level).is_le())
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

    /// Takes in a vertex that is not waiting, or gives back the estimate that cannot be added.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn open(
        &mut self,
        queue: &mut impl Queue<W>,
        label: Label<W>,
        mut estimate: W,
    ) -> Result<Candidate, W> {
        if estimate.is_nan() {
            return Err(estimate);
        }
        // A goal with a negative estimate would be settled before its distance is final.
        if estimate.is_negative() {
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
            Place::Queue(queue.push(label.with_distance(total)))
        };
        let record = Record {
            label,
            estimate,
            place,
        };
        Ok(candidate.put(&mut self.records, record))
    }

    /// Offers another path to a vertex that is waiting.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn improve(
        &mut self,
        queue: &mut impl Queue<W>,
        candidate: Candidate,
        label: Label<W>,
    ) {
        let record = &mut self.records[candidate.index()];
        if label.distance.compare(&record.label.distance).is_lt()
            && let Some(total) = label.distance.checked_add(&record.estimate)
        {
            record.label = label;
            match record.place {
                Place::Queue(it) => queue.improve(it, record.label.with_distance(total)),
                Place::Unsorted => {}
                Place::Sorted => self.sort_in(candidate),
            }
        }
    }

    /// Takes out the vertex to settle next.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn pop<N: Numbering>(
        &mut self,
        queue: &mut impl Queue<W>,
        paths: &ShortestPaths<N, W>,
    ) -> Option<Label<W>> {
        let turns = paths.settled.len();
        let next = loop {
            let candidate = if let Some(candidate) = self.unsorted.pop() {
                candidate
            } else if self.sorted.is_empty() || queue.least().is_some_and(|it| self.is_due(it)) {
                let Label {
                    distance: total,
                    vertex,
                    ..
                } = queue.pop()?;
                let Mark::Open(candidate) = paths.numbering.mark(vertex) else {
                    unreachable!("a vertex in the queue is open");
                };
                if let Some(core) = queue.as_core()
                    && let Some(&(_, (next, _))) = core.pages.likely_next()
                    && let Mark::Open(next) = paths.numbering.mark(next)
                {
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
