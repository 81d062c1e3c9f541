//! The one table of a search that is indexed by vertex.
//!
//! Scanning an arc starts with a look here, at a place that nothing predicts. So a mark is four
//! bytes, and alone tells a settled vertex; the rest is in arrays that are small or used in order.

use alloc::vec::Vec;

use super::frontier::Candidate;
use super::numbering::Number;
use crate::count::steps;

/// A settled vertex's place in the order of distance.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Rank(pub(super) u32);

/// How far the search has got with a vertex.
#[derive(Clone, Copy)]
pub(super) enum Mark {
    Unseen,
    /// In the heap.
    Open(Candidate),
    /// Its distance is final.
    Settled(Rank),
}

/// Zero is unseen, a positive number a candidate plus one, a negative one a rank's complement.
/// Both are less than `MAX_VERTICES`, so they fit.
#[derive(Clone, Default)]
pub(super) struct Marks(Vec<i32>);

impl Marks {
    #[inline]
    pub(super) fn get(&self, vertex: Number) -> Mark {
        match self.0.get(vertex.index()).copied().unwrap_or(0) {
            packed @ ..0 => Mark::Settled(Rank(!packed as u32)),
            0 => Mark::Unseen,
            packed => Mark::Open(Candidate(packed as u32 - 1)),
        }
    }

    #[inline]
    pub(super) fn set(&mut self, vertex: Number, mark: Mark) {
        steps!(1);
        let packed = match mark {
            Mark::Unseen => 0,
            Mark::Open(Candidate(slot)) => slot as i32 + 1,
            Mark::Settled(Rank(rank)) => !rank as i32,
        };
        match self.0.get_mut(vertex.index()) {
            Some(place) => *place = packed,
            None => self.grow(vertex, packed),
        }
    }

    #[cold]
    fn grow(&mut self, vertex: Number, packed: i32) {
        // A little beyond what is needed, since vertices often come in rising order.
        let len = (vertex.index() + 1).next_multiple_of(64);
        steps!(len - self.0.len());
        self.0.resize(len, 0);
        self.0[vertex.index()] = packed;
    }
}
