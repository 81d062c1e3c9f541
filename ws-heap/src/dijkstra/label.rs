//! The small records that the parts of a search hand each other.

/// A count of vertices has to fit in a mark, beside one bit for its kind.
pub(crate) const MAX_VERTICES: u32 = (1 << 31) - 1;

/// A vertex's number. It is less than `MAX_VERTICES`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Number(u32);

impl Number {
    pub(super) const FIRST: Self = Self(0);

    #[inline]
    pub(super) fn new(index: usize) -> Option<Self> {
        (index < MAX_VERTICES as usize).then_some(Self(index as u32))
    }

    /// `index` is known to be less than `MAX_VERTICES`.
    #[inline]
    pub(super) fn at(index: usize) -> Self {
        debug_assert!(index < MAX_VERTICES as usize);
        Self(index as u32)
    }

    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A vertex's turn in the order of settling. It is less than `MAX_VERTICES`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Turn(pub(crate) u32);

/// Stands at a source. No vertex has this turn.
pub(super) const NO_PREDECESSOR: Turn = Turn(u32::MAX);

/// The value type of a search's heap: a vertex that waits to be settled.
///
/// It needs naming only to spell out the type of a [`Search`](super::Search) on another heap.
#[derive(Clone, Copy, Debug)]
pub struct Candidate(pub(super) u32);

/// The end of a path.
#[derive(Clone)]
pub(crate) struct Label<W> {
    pub(crate) distance: W,
    pub(crate) vertex: Number,
    /// `NO_PREDECESSOR`, or an earlier turn, which is why every path ends.
    pub(super) predecessor: Turn,
}
