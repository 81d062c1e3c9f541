//! An element, and the small types that say where it is.

use core::cmp::Ordering;

use super::slots::SlotId;

#[derive(Clone)]
pub(super) struct Entry<K, V> {
    pub(super) key: K,
    pub(super) value: V,
    pub(super) slot: SlotId,
}

impl<K: Ord, V> Entry<K, V> {
    /// Goes by `Ord` alone, as every comparison in the crate does.
    #[inline(always)]
    pub(super) fn precedes(&self, other: &Self) -> bool {
        self.key.cmp(&other.key) == Ordering::Less
    }
}

/// A group's row in the archive.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct GroupId(u32);

impl GroupId {
    /// `index` is below `MAX_LEN`, since every group has an element.
    #[inline]
    pub(super) fn at(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A run's row in its group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Lane(u8);

impl Lane {
    /// The most runs in one group.
    pub(super) const COUNT: usize = 256;

    #[inline]
    pub(super) const fn at(index: usize) -> Self {
        debug_assert!(index < Self::COUNT);
        Self(index as u8)
    }

    #[inline]
    pub(super) fn index(self) -> usize {
        usize::from(self.0)
    }
}

/// The front or a group.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Home(u32);

impl Home {
    /// In the front, and entered since the last sealing.
    pub(super) const NEW_IN_FRONT: Self = Self(u32::MAX);
    /// In the front, and due to leave at the next sealing.
    pub(super) const OLD_IN_FRONT: Self = Self(u32::MAX - 1);

    #[inline]
    pub(super) fn in_group(group: GroupId) -> Self {
        Self(group.0)
    }

    /// `None` in the front.
    #[inline]
    pub(super) fn group(self) -> Option<GroupId> {
        (self.0 < Self::OLD_IN_FRONT.0).then_some(GroupId(self.0))
    }
}

/// Where an element is within its home: in the array heap there, or in a run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Position(u32);

/// A `Position`, unpacked.
pub(super) enum Spot {
    Array { index: usize },
    Run { lane: Lane, offset: usize },
}

impl Position {
    /// Above every index, as those are below `MAX_LEN`.
    const IN_RUN: u32 = 1 << 31;
    const LANE_SHIFT: u32 = 23;

    #[inline]
    pub(super) fn in_array(index: usize) -> Self {
        Self(index as u32)
    }

    #[inline]
    pub(super) fn in_run(lane: Lane, offset: usize) -> Self {
        debug_assert!(offset < 1 << Self::LANE_SHIFT);
        Self(Self::IN_RUN | u32::from(lane.0) << Self::LANE_SHIFT | offset as u32)
    }

    /// For a position that is known to be in an array heap, as all in the front are.
    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }

    #[inline]
    pub(super) fn spot(self) -> Spot {
        if self.0 & Self::IN_RUN == 0 {
            return Spot::Array {
                index: self.index(),
            };
        }
        Spot::Run {
            lane: Lane(((self.0 & !Self::IN_RUN) >> Self::LANE_SHIFT) as u8),
            offset: (self.0 & ((1 << Self::LANE_SHIFT) - 1)) as usize,
        }
    }

    #[inline]
    pub(super) fn from_bits(bits: u32) -> Self {
        Self(bits)
    }

    #[inline]
    pub(super) fn bits(self) -> u32 {
        self.0
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Place {
    pub(super) home: Home,
    pub(super) position: Position,
}
