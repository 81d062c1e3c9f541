//! The table from a handle to the place where its element is now.

use alloc::vec::Vec;
use core::{mem, num::NonZeroU32};

use hashbrown::HashMap;

use crate::prefetch::prefetch;

use super::{
    handle::{Handle, Stamp},
    place::{Home, Place, Position},
};

/// A row of the table. It is never zero, so a tombstone takes no more room than an entry.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct SlotId(NonZeroU32);

impl SlotId {
    /// `index` is below `MAX_LEN`.
    #[inline]
    pub(super) fn at(index: usize) -> Self {
        Self(NonZeroU32::MIN.saturating_add(index as u32))
    }

    #[inline]
    fn index(self) -> usize {
        self.0.get() as usize - 1
    }
}

#[derive(Clone, Copy)]
struct Slot {
    /// `None` while the slot is free.
    stamp: Option<Stamp>,
    home: Home,
    /// The element's `Position`, or in a free slot the next free `SlotId`.
    word: u32,
}

#[derive(Clone, Default)]
pub(super) struct Slots {
    slots: Vec<Slot>,
    first_free: Option<SlotId>,
    /// The new slots of the elements that `pack` moved. Their handles still name the old ones.
    moved: HashMap<Stamp, SlotId>,
}

impl Slots {
    /// Takes a slot for an element that is about to enter the front.
    #[inline]
    pub(super) fn occupy(&mut self, stamp: Stamp, position: Position) -> SlotId {
        let occupied = Slot {
            stamp: Some(stamp),
            home: Home::NEW_IN_FRONT,
            word: position.bits(),
        };
        let id = self.first_free.unwrap_or_else(|| self.grow());
        let free = mem::replace(&mut self.slots[id.index()], occupied);
        self.first_free = NonZeroU32::new(free.word).map(SlotId);
        id
    }

    #[inline(never)]
    fn grow(&mut self) -> SlotId {
        crate::assert_fits(self.slots.len() + 1);
        self.slots.push(Slot {
            stamp: None,
            home: Home::NEW_IN_FRONT,
            word: 0,
        });
        SlotId::at(self.slots.len() - 1)
    }

    #[inline]
    pub(super) fn release(&mut self, id: SlotId) {
        let slot = &mut self.slots[id.index()];
        slot.stamp = None;
        slot.word = self.first_free.replace(id).map_or(0, |next| next.0.get());
    }

    /// The slot of the handle's element, if it is in this heap.
    #[inline]
    pub(super) fn find(&self, handle: Handle) -> Option<SlotId> {
        if self.holds(handle.slot(), handle.stamp()) {
            Some(handle.slot())
        } else {
            self.find_moved(handle.stamp())
        }
    }

    #[cold]
    fn find_moved(&self, stamp: Stamp) -> Option<SlotId> {
        self.moved
            .get(&stamp)
            .copied()
            .filter(|&id| self.holds(id, stamp))
    }

    #[inline]
    fn holds(&self, id: SlotId, stamp: Stamp) -> bool {
        self.slots
            .get(id.index())
            .is_some_and(|slot| slot.stamp == Some(stamp))
    }

    #[inline]
    pub(super) fn place(&self, id: SlotId) -> Place {
        let slot = &self.slots[id.index()];
        Place {
            home: slot.home,
            position: Position::from_bits(slot.word),
        }
    }

    #[inline]
    pub(super) fn set_home(&mut self, id: SlotId, home: Home) {
        self.slots[id.index()].home = home;
    }

    #[inline]
    pub(super) fn set_position(&mut self, id: SlotId, position: Position) {
        self.slots[id.index()].word = position.bits();
    }

    #[inline]
    pub(super) fn set_place(&mut self, id: SlotId, home: Home, position: Position) {
        let slot = &mut self.slots[id.index()];
        (slot.home, slot.word) = (home, position.bits());
    }

    #[inline]
    pub(super) fn prefetch(&self, id: SlotId) {
        prefetch(&self.slots, id.index());
    }

    /// The handles of all elements.
    pub(super) fn handles(&self) -> Handles<'_> {
        Handles(self.slots.iter().enumerate())
    }

    pub(super) fn reserve(&mut self, len: usize) {
        self.slots.reserve(len.saturating_sub(self.slots.len()));
    }

    pub(super) fn clear(&mut self) {
        self.slots.clear();
        self.first_free = None;
        self.moved = HashMap::default();
    }

    /// Releases every slot but the given ones.
    pub(super) fn keep_only(&mut self, kept: impl Iterator<Item = SlotId>) {
        let mut keep = alloc::vec![false; self.slots.len()];
        for id in kept {
            keep[id.index()] = true;
        }
        self.first_free = None;
        for index in (0..keep.len()).rev().filter(|&index| !keep[index]) {
            self.release(SlotId::at(index));
        }
    }

    /// Gives up the free slots of a table with `len` elements. `renumber` hears of each element
    /// that gets another slot, with its place, its old slot and its new one.
    pub(super) fn pack(&mut self, len: usize, mut renumber: impl FnMut(Place, SlotId, SlotId)) {
        let mut moved = mem::take(&mut self.moved);
        moved.retain(|&stamp, &mut id| self.holds(id, stamp));

        // An entry of `moved` costs about two slots, so only a sparse table is worth emptying.
        let used = self.slots.iter().rposition(|slot| slot.stamp.is_some());
        self.slots.truncate(used.map_or(0, |last| last + 1));
        if self.slots.len() > 4 * len {
            let (low, high) = self.slots.split_at_mut(len);
            let free = low
                .iter_mut()
                .enumerate()
                .filter(|(_, slot)| slot.stamp.is_none());
            let strays = (len..)
                .zip(high)
                .filter_map(|(old, slot)| Some((old, slot.stamp?, slot)));
            for ((index, target), (old, stamp, stray)) in free.zip(strays) {
                *target = *stray;
                moved.insert(stamp, SlotId::at(index));
                let position = Position::from_bits(stray.word);
                renumber(
                    Place {
                        home: stray.home,
                        position,
                    },
                    SlotId::at(old),
                    SlotId::at(index),
                );
            }
            self.slots.truncate(len);
        }
        self.slots.shrink_to_fit();
        moved.shrink_to_fit();
        self.moved = moved;

        let occupied: Vec<_> = self.handles().map(Handle::slot).collect();
        self.keep_only(occupied.into_iter());
    }

    #[cfg(feature = "inspect")]
    pub(super) fn check_invariants(&self, len: usize) {
        assert_eq!(self.handles().count(), len, "one slot for each element");
        let next = |id: &SlotId| {
            let slot = &self.slots[id.index()];
            assert!(slot.stamp.is_none(), "an occupied slot is on the free list");
            NonZeroU32::new(slot.word).map(SlotId)
        };
        let free = core::iter::successors(self.first_free, next).take(self.slots.len() + 1);
        assert_eq!(
            free.count(),
            self.slots.len() - len,
            "the free list is whole"
        );
    }
}

#[derive(Clone)]
pub(super) struct Handles<'a>(core::iter::Enumerate<core::slice::Iter<'a, Slot>>);

impl Iterator for Handles<'_> {
    type Item = Handle;

    fn next(&mut self) -> Option<Handle> {
        self.0
            .find_map(|(index, slot)| Some(Handle::new(SlotId::at(index), slot.stamp?)))
    }
}
