//! The order in which A* settles vertices.
//!
//! A vertex's *total* is its distance plus the estimate of the distance that remains, and the least
//! total goes first. The *level* is the greatest total that has come out of the queue. An open
//! vertex is *due* if its total is at most the level, so that nothing has to go before it.
//!
//! The queue orders by total alone. [`Ties`] also orders the vertices that share a total, which
//! costs time. That order saves scans only at the level on which the goal is found, since every
//! vertex on an earlier level is scanned anyway. We cannot know which level is the last. So the
//! first vertices of each level are settled in any order, and `Ties` takes over if the level lasts.

use alloc::vec::Vec;

use super::label::{Candidate, FIRST_ROOM, Label, Number};
use super::marks::Mark;
use super::numbering::Numbering;
use super::paths::ShortestPaths;
use super::queue::Queue;
use super::ties::Ties;
use super::weight::{Distance, Weight};
use crate::prefetch::prefetch;

/// A level may begin with one scan in any order for every this many scans before it. If it is the
/// last level, those may be wasted, but they add at most an eighth to the search.
const PATIENCE: usize = 8;

/// The open vertices of an A* search. The candidate in such a vertex's mark is the index of its
/// record here.
///
/// A vertex that is not due when it is opened also goes into the search's queue, with its total in
/// place of its distance.
pub(super) struct Estimates<W> {
    /// The records of the open vertices, indexed by candidate.
    records: Vec<Record<W>>,
    /// The candidates whose vertices have been settled, and whose records can be used again.
    free: Vec<Candidate>,
    /// The level, or `None` before the first pop. Unless the estimate overshoots, no route to a
    /// goal is shorter.
    level: Option<W>,
    /// Once this many vertices have been settled, the vertices of the present level go through
    /// `sorted`.
    sort_from: usize,
    /// Vertices that were due when they were found, and so skipped the queue.
    unsorted: Vec<Candidate>,
    /// Due vertices, in the full order. A vertex whose path improves is pushed again, and `pop`
    /// skips its outdated entry.
    sorted: Ties<W>,
}

struct Record<W> {
    label: Label<W>,
    estimate: W,
    place: Place,
}

/// Where an open vertex waits: in the search's queue under that queue's own candidate, in
/// `unsorted`, or in `sorted`.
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

    /// Forgets all vertices. It calls `unmark` with every open one, and perhaps with some that have
    /// been settled.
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

    /// Pushes a due vertex onto `sorted`.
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

    /// Opens a vertex, and gives the candidate for its mark. If the estimate is NaN or overflows
    /// when added, the vertex is not opened and the estimate comes back as the error.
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

    /// Replaces an open vertex's label with `label`, if that has a shorter distance.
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
    ///
    /// The loop draws due vertices from `unsorted` and from the queue. Early in a level it returns
    /// the first that it draws. Later it moves them all to `sorted`, and returns the least.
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
            // Once a vertex has been reopened, a bad order can cause more reopenings on any level.
            // From then on every vertex is sorted.
            if turns < self.sort_from && !paths.has_reopened() {
                break candidate;
            }
            self.sort_in(candidate);
        };
        self.free.push(next);
        Some(self.records[next.index()].label.clone())
    }
}
