//! The table from a handle's slot to the place where its element is now.

use alloc::{boxed::Box, vec::Vec};

use hashbrown::HashMap;

use super::{
    handle::{SlotId, Stamp},
    place::{GroupId, Offset, Place, RunId, Spot},
};
use crate::{prefetch::prefetch, tournament::Leaf};

/// A [`Place`] in eight bytes, or a link of the free list.
#[derive(Clone, Copy)]
struct Slot {
    /// A group's id, `FRONT` or `FREE`.
    home: u32,
    /// A leaf; `IN_RUN` with an offset and a run; or the next free slot plus one.
    word: u32,
}

impl Slot {
    const FRONT: u32 = u32::MAX;
    const FREE: u32 = u32::MAX - 1;
    /// Above every leaf.
    const IN_RUN: u32 = 1 << 31;

    #[inline(always)]
    fn pack(place: Place) -> Self {
        let (home, word) = match place {
            Place::Front(leaf) => (Self::FRONT, leaf.index() as u32),
            Place::Group(group, Spot::Loose(leaf)) => (group.0, leaf.index() as u32),
            Place::Group(group, Spot::Run(run, offset)) => (
                group.0,
                Self::IN_RUN | offset.0 << RunId::BITS | u32::from(run.0),
            ),
        };
        Self { home, word }
    }

    #[inline(always)]
    fn unpack(self) -> Option<Place> {
        let leaf = Leaf::at(self.word as usize);
        let spot = match self.home {
            Self::FRONT => return Some(Place::Front(leaf)),
            Self::FREE => return None,
            _ if self.word < Self::IN_RUN => Spot::Loose(leaf),
            _ => Spot::Run(
                RunId::wrapping(self.word as usize),
                Offset((self.word - Self::IN_RUN) >> RunId::BITS),
            ),
        };
        Some(Place::Group(GroupId(self.home), spot))
    }
}

#[derive(Clone, Default)]
pub(super) struct Slots {
    slots: Vec<Slot>,
    first_free: Option<SlotId>,
    /// The new slots of the elements that `shrink_to_fit` moved. Their handles name the old ones.
    pub(super) moved: Option<Box<HashMap<Stamp, SlotId>>>,
}

impl Slots {
    /// The number of slots, free ones included.
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.slots.len()
    }

    pub(super) fn capacity(&self) -> usize {
        self.slots.capacity()
    }

    /// Takes the slot that was released last, or a new one.
    #[inline(always)]
    pub(super) fn occupy(&mut self, place: Place) -> SlotId {
        let Some(id) = self.first_free else {
            self.slots.push(Slot::pack(place));
            return SlotId::at(self.slots.len() - 1);
        };
        let free = core::mem::replace(&mut self.slots[id.index()], Slot::pack(place));
        self.first_free = (free.word as usize).checked_sub(1).map(SlotId::at);
        id
    }

    #[inline(always)]
    pub(super) fn release(&mut self, id: SlotId) {
        let next = self.first_free.replace(id);
        self.slots[id.index()] = Slot {
            home: Slot::FREE,
            word: next.map_or(0, |next| next.index() as u32 + 1),
        };
    }

    /// `None` for a slot that is free, or past the end.
    #[inline(always)]
    pub(super) fn place(&self, id: SlotId) -> Option<Place> {
        self.slots.get(id.index())?.unpack()
    }

    #[inline(always)]
    pub(super) fn set(&mut self, id: SlotId, place: Place) {
        self.slots[id.index()] = Slot::pack(place);
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, id: SlotId) {
        prefetch(&self.slots, id.index());
    }

    #[inline]
    pub(super) fn reserve(&mut self, len: usize) {
        self.slots.reserve(len.saturating_sub(self.slots.len()));
    }

    pub(super) fn clear(&mut self) {
        self.slots.clear();
        (self.first_free, self.moved) = (None, None);
    }

    /// Gives up the free slots, in a table where every other has an element. `renumber` hears of
    /// each element that gets another slot, and gives its stamp.
    pub(super) fn shrink_to_fit(&mut self, mut renumber: impl FnMut(Place, SlotId) -> Stamp) {
        let is_used = |slot: &Slot| slot.home != Slot::FREE;
        let len = self.slots.iter().filter(|slot| is_used(slot)).count();
        let last = self.slots.iter().rposition(is_used);
        self.slots.truncate(last.map_or(0, |last| last + 1));
        let mut moved = self.moved.take().unwrap_or_default();
        // An entry of `moved` costs about three slots, so only a sparse table is worth emptying.
        if self.slots.len() > 4 * len {
            let (low, high) = self.slots.split_at_mut(len);
            let free = (0..).zip(low).filter(|(_, slot)| !is_used(slot));
            for ((index, slot), place) in free.zip(high.iter().filter_map(|slot| slot.unpack())) {
                *slot = Slot::pack(place);
                moved.insert(renumber(place, SlotId::at(index)), SlotId::at(index));
            }
            self.slots.truncate(len);
        }
        self.slots.shrink_to_fit();
        moved.shrink_to_fit();
        self.moved = (!moved.is_empty()).then_some(moved);

        self.first_free = None;
        for index in (0..self.slots.len()).rev() {
            if !is_used(&self.slots[index]) {
                self.release(SlotId::at(index));
            }
        }
    }

    #[cfg(feature = "inspect")]
    pub(super) fn check_invariants(&self, used: usize) {
        let next = |id: &SlotId| {
            let slot = self.slots[id.index()];
            assert_eq!(slot.home, Slot::FREE, "a used slot is on the free list");
            (slot.word as usize).checked_sub(1).map(SlotId::at)
        };
        let free = core::iter::successors(self.first_free, next).take(self.len() + 1);
        assert_eq!(free.count(), self.len() - used, "a slot has leaked");
    }
}
