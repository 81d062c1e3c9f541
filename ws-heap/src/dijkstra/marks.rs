//! How far a search has got with each vertex.
//!
//! A vertex's *mark* says whether it is unseen, open or settled, and where its label is. For each
//! arc, a search reads the mark of the arc's end, at an address that the processor cannot predict.
//! So a mark takes only four bytes, to keep many in the cache, and an arc to a settled vertex can
//! be dismissed by the mark alone. All else about a vertex is in arrays that are small or are
//! written in order.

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
    /// It waits to be settled, and this candidate finds its label.
    Open(Candidate),
    /// It was settled in this turn.
    Settled(Turn),
}

/// A [`Mark`] in four bytes. Zero means unseen. A positive value is a candidate plus one, and a
/// negative value is the bitwise complement of a turn. Candidates and turns are less than
/// `MAX_VERTICES`, so both fit.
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

/// The array of [`Marks`] may always grow to this length.
const FREE_LENGTH: usize = 1024;
/// Each write to the hash table allows the array to be this much longer. Zeroing this many marks
/// takes about as long as hashing one vertex for its write and its reads.
const LENGTH_EARNED: usize = 256;
/// The writes of earlier queries count too, but only up to this many for each vertex that is in the
/// hash table now. So a stream of small queries does come to use the array, but cannot make it grow
/// out of all proportion to one query.
const MOST_CREDIT: usize = 256;

/// The marks of vertices that are indices: an array, and a hash table for those beyond it.
///
/// Growing the array to a high index takes time and memory, which would be wasted on a search that
/// meets few vertices. So the array grows only once the hash table has cost about as much as the
/// growth would. The table is consulted only when the array's bounds check fails, so it costs
/// nothing once the array covers the graph.
#[derive(Clone, Debug, Default)]
pub struct Marks {
    /// The marks of the low indices. The length is zero, a power of two or `MAX_VERTICES`.
    near: Vec<Packed>,
    /// The marks of the vertices beyond `near` that are not unseen.
    far: HashMap<Number, Packed>,
    /// How many marks `far` takes before we enlarge it. We reserve twice this many, because
    /// removals leave tombstones, and hashbrown clears those without allocating only in a table
    /// that is at most half full. Otherwise a reused search would allocate at a moment that depends
    /// on the hasher's seed.
    far_room: usize,
    /// The number of writes beyond `near`, in all queries so far.
    far_writes: usize,
}

impl Marks {
    /// The mark at `index`, or `None` if that is not below `MAX_VERTICES`.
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

    /// Writes a mark beyond the array. It grows the array to cover the vertex if the writes so far
    /// allow that length, and uses the hash table otherwise.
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

    /// Makes a vertex unseen. A search resets its marks one by one, because clearing them all at
    /// once takes time for the whole capacity, and after one large query every small one would pay
    /// that.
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
