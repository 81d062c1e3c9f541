//! How far a search has got with each vertex.
//!
//! Scanning an arc starts with a look at a mark, at a place that nothing predicts. So a mark is four
//! bytes, and alone tells a settled vertex; the rest is in arrays that are small or used in order.

use alloc::vec;
use alloc::vec::Vec;

use hashbrown::HashMap;

use super::label::{Candidate, FIRST_ROOM, MAX_VERTICES, Number, Turn};
use crate::count::steps;
use crate::prefetch::prefetch;

/// How far the search has got with a vertex.
#[derive(Clone, Copy, Debug)]
pub enum Mark {
    Unseen,
    /// It waits to be settled.
    Open(Candidate),
    /// It has had its turn.
    Settled(Turn),
}

/// Zero is unseen, a positive number a candidate plus one, a negative one a turn's complement.
/// Both are less than `MAX_VERTICES`, so they fit.
pub(crate) type Packed = i32;

pub(super) const UNSEEN: Packed = 0;

impl Mark {
    #[inline]
    pub(super) fn unpack(packed: Packed) -> Self {
        match packed {
            ..0 => Self::Settled(Turn(!packed as u32)),
            0 => Self::Unseen,
            _ => Self::Open(Candidate(packed as u32 - 1)),
        }
    }

    #[inline]
    pub(super) fn pack(self) -> Packed {
        match self {
            Self::Unseen => 0,
            Self::Open(Candidate(number)) => number as Packed + 1,
            Self::Settled(Turn(turn)) => !turn as Packed,
        }
    }
}

/// The length that the array may have from the start.
const FREE_LENGTH: usize = 1024;
/// What each mark written beyond the array adds to the length that it may have. Zeroing this many
/// marks takes about as long as hashing one for its write and its reads.
const LENGTH_EARNED: usize = 256;
/// The most writes that count for each vertex that the present query has beyond the array. So many
/// small queries come to share an array, but no number of them earns one out of all proportion.
const MOST_CREDIT: usize = 256;

/// The marks of vertices that are indices: an array, and a hash table for those beyond it.
///
/// The array grows only as far as the vertices met have paid for, so a few high indices cost
/// little. The table hides behind the array's bounds check, and costs a large search nothing.
#[derive(Clone, Debug, Default)]
pub struct Marks {
    /// Its length is zero or a power of two.
    near: Vec<Packed>,
    far: HashMap<Number, Packed>,
    /// The table has memory for twice so many. Removals leave traces in it, and a table that is over
    /// half full would grow to get rid of them, at a moment that depends on its hasher's seed.
    far_room: usize,
    /// Writes beyond the array, in all queries so far.
    far_writes: usize,
}

impl Marks {
    /// `None` if the index is past the limit.
    #[inline(always)]
    pub(super) fn get(&self, index: usize) -> Option<Packed> {
        match self.near.get(index) {
            Some(&packed) => Some(packed),
            None => self.get_far(index),
        }
    }

    #[inline]
    pub(super) fn prefetch(&self, vertex: Number) {
        prefetch(&self.near, vertex.index());
    }

    #[cold]
    fn get_far(&self, index: usize) -> Option<Packed> {
        Some(*self.far.get(&Number::new(index)?).unwrap_or(&UNSEEN))
    }

    #[inline]
    pub(super) fn set(&mut self, vertex: Number, mark: Mark) {
        steps!(1);
        match self.near.get_mut(vertex.index()) {
            Some(place) => *place = mark.pack(),
            None => self.set_far(vertex, mark.pack()),
        }
    }

    #[cold]
    fn set_far(&mut self, vertex: Number, packed: Packed) {
        self.far_writes = self.far_writes.saturating_add(1);
        let length = (vertex.index() + 1).next_power_of_two();
        let length = length.clamp(64, MAX_VERTICES as usize);
        let paid = (self.far_writes).min((self.far.len() + 1).saturating_mul(MOST_CREDIT));
        if length.saturating_sub(FREE_LENGTH) / LENGTH_EARNED > paid {
            if self.far.len() == self.far_room {
                self.far_room = (2 * self.far_room).max(FIRST_ROOM / 2);
                self.far.reserve(2 * self.far_room - self.far.len());
            }
            self.far.insert(vertex, packed);
            return;
        }
        steps!(length);
        let mut near = vec![0; length];
        near[..self.near.len()].copy_from_slice(&self.near);
        for (vertex, packed) in self.far.extract_if(|vertex, _| vertex.index() < length) {
            near[vertex.index()] = packed;
        }
        near[vertex.index()] = packed;
        self.near = near;
    }

    /// Makes a vertex unseen. Emptying the whole table instead would cost its capacity, which a large
    /// query would leave to the small ones.
    #[inline]
    pub(super) fn unset(&mut self, vertex: Number) {
        steps!(1);
        match self.near.get_mut(vertex.index()) {
            Some(place) => *place = UNSEEN,
            None => self.unset_far(vertex),
        }
    }

    #[cold]
    fn unset_far(&mut self, vertex: Number) {
        self.far.remove(&vertex);
    }
}
