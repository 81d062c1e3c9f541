//! The small types that say where an element is.

use crate::tournament::Leaf;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Place {
    Front(Leaf),
    Group(GroupId, Spot),
}

/// Where an element is within its group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Spot {
    Run(RunId, Offset),
    Loose(Leaf),
}

/// A group's row in the archive. It is below `MAX_LEN`, since rows are used again.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct GroupId(pub(super) u32);

impl GroupId {
    #[inline(always)]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Counts the runs that a group has taken, modulo `COUNT`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) struct RunId(pub(super) u16);

impl RunId {
    pub(super) const BITS: u32 = 12;
    /// The most runs in one group.
    pub(super) const COUNT: usize = 1 << Self::BITS;

    #[inline(always)]
    pub(super) fn wrapping(count: usize) -> Self {
        Self((count % Self::COUNT) as u16)
    }
}

/// A cell of a run, which has at most 2<sup>17</sup>.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Offset(pub(super) u32);

impl Offset {
    #[inline(always)]
    pub(super) fn at(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline(always)]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}
