//! The small records that the parts of a search hand each other.

use alloc::vec::Vec;

/// A count of vertices has to fit in a mark, beside one bit for its kind.
pub(crate) const MAX_VERTICES: u32 = (1 << 31) - 1;

/// A search begins with room for this many vertices, so that a short one need not grow its tables.
pub(super) const FIRST_ROOM: usize = 32;

/// A vertex's number. It is less than `MAX_VERTICES`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Number(u32);

impl Number {
    #[inline]
    pub(super) fn new(index: usize) -> Option<Self> {
        (index < MAX_VERTICES as usize).then_some(Self(index as u32))
    }

    /// `index` is known to be less than `MAX_VERTICES`.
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

/// A vertex's turn in the order of settling. It is less than `MAX_VERTICES`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Turn(pub(crate) u32);

impl Turn {
    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Stands at a source. No vertex has this turn.
pub(super) const NO_PREDECESSOR: Turn = Turn(u32::MAX);

/// The value type of a search's heap: a vertex that waits to be settled.
///
/// It needs naming only to spell out the type of a [`Search`](super::Search) on another heap.
#[derive(Clone, Copy, Debug)]
pub struct Candidate(pub(super) u32);

impl Candidate {
    /// The first that has no record. No more wait than there are vertices, so it fits.
    pub(super) fn after<T>(records: &[T]) -> Self {
        Self(records.len() as u32)
    }

    /// Writes its record, which may be the first new one.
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

/// The end of a path.
#[derive(Clone)]
pub(crate) struct Label<W> {
    pub(crate) distance: W,
    pub(crate) vertex: Number,
    /// `NO_PREDECESSOR`, or an earlier turn, which is why every path ends.
    pub(super) predecessor: Turn,
}

impl<W> Label<W> {
    /// The same end of a path, at another distance.
    #[inline]
    pub(super) fn with_distance(&self, distance: W) -> Self {
        Self { distance, ..*self }
    }
}
