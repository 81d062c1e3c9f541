//! A page: up to B seats, each of which is taken or vacant.

use alloc::vec::Vec;
use core::mem;

use super::clock::Stamp;
use crate::{count::steps, prefetch::prefetch, tournament::Leaf};

/// A key and its value, with the stamp of the push that brought them.
#[derive(Clone)]
pub(crate) struct Element<K, V> {
    pub(super) pair: (K, V),
    pub(super) stamp: Stamp,
}

/// What one seat holds. The vacant slots of a page form a linked list, by their indices.
#[derive(Clone)]
pub(super) enum Slot<K, V> {
    Taken(Element<K, V>),
    Vacant { next: u32 },
}

impl<K, V> Slot<K, V> {
    #[inline]
    pub(super) fn element(&self) -> Option<&Element<K, V>> {
        match self {
            Self::Taken(element) => Some(element),
            Self::Vacant { .. } => None,
        }
    }
}

/// Ends the list of vacant slots.
const NO_VACANCY: u32 = u32::MAX;

/// Panics, for a caller that has found a seat vacant which it knew to be taken.
#[cold]
pub(super) fn vacant_seat() -> ! {
    unreachable!("the seat is taken")
}

#[derive(Clone)]
pub(super) struct Page<K, V> {
    /// A slot has the same index as its leaf in the page's tree.
    slots: Vec<Slot<K, V>>,
    /// The head of the list of vacant slots: the one that was vacated last.
    vacancy: u32,
    len: u32,
}

impl<K, V> Page<K, V> {
    #[inline]
    pub(super) const fn new() -> Self {
        Self {
            slots: Vec::new(),
            vacancy: NO_VACANCY,
            len: 0,
        }
    }

    /// A page of these elements, with memory for at least `seats`.
    pub(super) fn of(elements: impl Iterator<Item = Element<K, V>>, seats: usize) -> Self {
        let mut slots = Vec::with_capacity(seats);
        slots.extend(elements.map(Slot::Taken));
        Self {
            len: slots.len() as u32,
            slots,
            vacancy: NO_VACANCY,
        }
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len as usize
    }

    /// The slots that have held an element at some time since the page was cleared.
    #[inline]
    pub(super) fn slots(&self) -> &[Slot<K, V>] {
        &self.slots
    }

    /// The number of seats for which the page has memory.
    pub(super) fn capacity(&self) -> usize {
        self.slots.capacity()
    }

    /// Drops the elements and keeps the memory.
    pub(super) fn clear(&mut self) {
        (self.vacancy, self.len) = (NO_VACANCY, 0);
        self.slots.clear();
    }

    /// Makes sure that there is memory for `seats`, or for `most` if that is less. The memory at least
    /// doubles when it grows, so that a run of small requests does not move the elements each time.
    pub(super) fn reserve(&mut self, seats: usize, most: usize) {
        let (len, capacity) = (self.slots.len(), self.slots.capacity());
        if seats.min(most) > capacity {
            steps!(len);
            (self.slots).reserve_exact(seats.max(2 * capacity).min(most) - len);
        }
    }

    #[inline]
    pub(super) fn get(&self, leaf: Leaf) -> Option<&Element<K, V>> {
        self.slots.get(leaf.index())?.element()
    }

    /// The pair at a leaf that is taken.
    #[inline]
    pub(super) fn pair_mut(&mut self, leaf: Leaf) -> &mut (K, V) {
        match self.slots.get_mut(leaf.index()) {
            Some(Slot::Taken(element)) => &mut element.pair,
            _ => vacant_seat(),
        }
    }

    /// Puts an element in the seat that was vacated last, or in a new one if none is vacant. So a push
    /// right after a pop gets the popped element's seat.
    #[inline(always)]
    pub(super) fn seat(&mut self, element: Element<K, V>) -> Leaf {
        self.len += 1;
        let index = self.vacancy as usize;
        if let Some(slot @ &mut Slot::Vacant { next }) = self.slots.get_mut(index) {
            (*slot, self.vacancy) = (Slot::Taken(element), next);
            return Leaf::at(index);
        }
        self.slots.push(Slot::Taken(element));
        Leaf::at(self.slots.len() - 1)
    }

    /// Vacates a seat that is taken.
    #[inline(always)]
    pub(super) fn take(&mut self, leaf: Leaf) -> Element<K, V> {
        let vacant = Slot::Vacant { next: self.vacancy };
        let slot = self.slots.get_mut(leaf.index());
        let Some(Slot::Taken(element)) = slot.map(|slot| mem::replace(slot, vacant)) else {
            vacant_seat()
        };
        self.vacancy = leaf.index() as u32;
        self.len -= 1;
        element
    }

    /// Asks the processor to fetch the slot that the next push will take. In a reopened page the vacant
    /// slots lie at random, so each push would otherwise wait for a cache miss.
    #[inline]
    pub(super) fn prefetch_vacancy(&self) {
        if self.vacancy != NO_VACANCY {
            prefetch(&self.slots, self.vacancy as usize);
        }
    }

    pub(super) fn into_elements(self) -> impl Iterator<Item = Element<K, V>> {
        self.slots.into_iter().filter_map(|slot| match slot {
            Slot::Taken(element) => Some(element),
            Slot::Vacant { .. } => None,
        })
    }
}
