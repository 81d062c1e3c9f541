//! The small records that the parts of a search hand each other.

use alloc::vec::Vec;

/// The most vertices that a search can number. A [mark](super::marks) has 32 bits, of which one
/// tells open from settled, and the rest must hold a count of vertices.
pub(crate) const MAX_VERTICES: u32 = (1 << 31) - 1;

/// A search begins with room for this many vertices, so that a short one need not grow its tables.
pub(super) const FIRST_ROOM: usize = 32;

/// The integer by which a search knows a vertex, whatever the caller's vertex type. A
/// [numbering](super::numbering) gives it out. It is less than `MAX_VERTICES`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Number(u32);

impl Number {
    #[inline]
    pub(super) fn new(index: usize) -> Option<Self> {
        (index < MAX_VERTICES as usize).then_some(Self(index as u32))
    }

    /// As `new`, for an `index` that is known to be less than `MAX_VERTICES`.
    #[inline]
    pub(super) const fn at(index: usize) -> Self {
        debug_assert!(index < MAX_VERTICES as usize);
        Self(index as u32)
    }

    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A position in the order in which vertices are settled: the first to be settled has turn 0. It
/// indexes the list of settled labels, and is less than `MAX_VERTICES`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Turn(pub(crate) u32);

impl Turn {
    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// The predecessor in the label of a source. No vertex has this turn.
pub(super) const NO_PREDECESSOR: Turn = Turn(u32::MAX);

/// The value type of a search's heap: a vertex that waits to be settled.
///
/// You need this name only to spell out the type of a [`Search`](super::Search) on another heap, as
/// the example of [`Distance`](super::Distance) does.
#[derive(Clone, Copy, Debug)]
pub struct Candidate(pub(super) u32);

impl Candidate {
    /// The candidate whose index is just past the end of `records`. There are no more records than
    /// vertices, so the index fits.
    pub(super) fn after<T>(records: &[T]) -> Self {
        Self(records.len() as u32)
    }

    /// Stores `record` at this candidate's index, which may be just past the end of `records`.
    #[inline(always)]
    pub(super) fn put<T>(self, records: &mut Vec<T>, record: T) -> Self {
        match records.get_mut(self.index()) {
            Some(old) => *old = record,
            None => records.push(record),
        }
        self
    }

    pub(super) const fn index(self) -> usize {
        self.0 as usize
    }
}

/// A path, given by its length, its last vertex and the turn of the vertex before that. The label
/// of that turn gives the rest of the path in the same way.
#[derive(Clone)]
pub(crate) struct Label<W> {
    pub(crate) distance: W,
    pub(crate) vertex: Number,
    /// This is `NO_PREDECESSOR` or an earlier turn than the label's own. So following the
    /// predecessors always comes to an end, even under a faulty `Weight`.
    pub(super) predecessor: Turn,
}

impl<W> Label<W> {
    /// A copy of the label with another distance.
    #[inline]
    pub(super) fn with_distance(&self, distance: W) -> Self {
        Self { distance, ..*self }
    }
}
