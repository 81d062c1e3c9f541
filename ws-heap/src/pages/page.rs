//! A page: up to B seats, and a tree with a leaf for each.

use alloc::vec::Vec;
use core::{cmp::Ordering, mem};

use super::clock::Stamp;
use crate::{
    count::steps,
    order::Order,
    prefetch::{prefetch, prefetch_whole},
    tournament::{Kind, Leaf, Players, Tree, Turns, rarely},
};

#[derive(Clone)]
pub(crate) struct Element<K, V> {
    pub(crate) pair: (K, V),
    pub(super) stamp: Stamp,
}

impl<K, V> Element<K, V> {
    #[inline]
    pub(crate) fn key(&self) -> &K {
        &self.pair.0
    }

    /// The heap's strict total order: by key, and then the earlier push first.
    #[inline]
    pub(super) fn precedes(&self, other: &Self, order: &impl Order<K>) -> bool {
        let ordering = order.compare(self.key(), other.key());
        if ordering.is_eq() {
            rarely();
            return self.stamp < other.stamp;
        }
        ordering.is_lt()
    }
}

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

#[cold]
pub(super) fn vacant_seat() -> ! {
    unreachable!("the seat is taken")
}

#[derive(Clone)]
pub(super) struct Page<K, V> {
    pub(super) tree: Tree,
    pub(super) slots: Vec<Slot<K, V>>,
    /// The slot that was vacated last, which leads to the others.
    vacancy: u32,
    len: u32,
    /// How many elements fit before the tree must grow or the page is full.
    room: u32,
}

impl<K, V> Default for Page<K, V> {
    #[inline]
    fn default() -> Self {
        Self {
            tree: Tree::default(),
            slots: Vec::new(),
            vacancy: NO_VACANCY,
            len: 0,
            room: 0,
        }
    }
}

impl<K, V> Page<K, V> {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len as usize
    }

    #[inline]
    pub(super) fn has_room(&self) -> bool {
        self.len < self.room
    }

    /// Readies a page that was cleared for `seats` elements, or more if that is free, up to `b`.
    pub(super) fn reset(&mut self, kind: Kind, seats: usize, b: usize) {
        self.tree.reset(kind, seats.min(b));
        self.fit_slots(b);
    }

    /// Drops the elements and keeps the memory. [`reset`](Self::reset) must come before a push.
    pub(super) fn clear(&mut self) {
        (self.vacancy, self.len, self.room) = (NO_VACANCY, 0, 0);
        self.tree.forget_top();
        self.slots.clear();
    }

    pub(super) fn grow(&mut self, b: usize) {
        self.tree.grow();
        self.fit_slots(b);
    }

    fn fit_slots(&mut self, b: usize) {
        self.measure_room(b);
        if self.slots.len() == self.slots.capacity() || self.len == 0 {
            self.reserve(self.room as usize, b);
        }
    }

    pub(super) fn measure_room(&mut self, b: usize) {
        self.room = self.tree.leaves().min(b) as u32;
    }

    /// It at least doubles, so that a run of small requests does not move the elements each time.
    pub(super) fn reserve(&mut self, seats: usize, b: usize) {
        let (len, capacity) = (self.slots.len(), self.slots.capacity());
        if seats.min(b) > capacity {
            steps!(len);
            (self.slots).reserve_exact(seats.max(2 * capacity).min(b) - len);
        }
    }

    /// A page that has no tree yet.
    pub(super) fn of(elements: impl Iterator<Item = Element<K, V>>) -> Self {
        let slots: Vec<_> = elements.map(Slot::Taken).collect();
        Self {
            len: slots.len() as u32,
            slots,
            ..Self::default()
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

    /// The page is not empty, and has no hole.
    #[inline]
    pub(super) fn winner(&self) -> &Element<K, V> {
        (self.get(self.tree.top().leaf())).unwrap_or_else(|| vacant_seat())
    }

    /// The leaf of the last [`take`](Self::take), which the next [`seat`](Self::seat) will use.
    #[inline]
    pub(super) fn last_vacated(&self) -> Leaf {
        Leaf::at(self.vacancy as usize)
    }

    /// Seats an element, and leaves the tree to the caller.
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

    /// Vacates a seat, and leaves the tree to the caller.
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

    /// The tree, and the elements as its players.
    #[inline]
    pub(super) fn contest<'a, O>(
        &'a mut self,
        order: &'a O,
    ) -> (&'a mut Tree, Seated<'a, K, V, O>) {
        (&mut self.tree, Seated(&self.slots, order))
    }

    /// The vacancies of a reopened page lie at random, and each is found only through the last.
    #[inline]
    pub(super) fn prefetch_vacancy(&self) {
        if self.vacancy != NO_VACANCY {
            prefetch(&self.slots, self.vacancy as usize);
        }
    }

    /// A closed page's new winner pops in about one round of the pages, so there is time to fetch it
    /// and its path.
    #[inline]
    pub(super) fn prefetch_winner(&self) {
        prefetch_whole(&self.slots, self.tree.top().leaf().index());
        self.tree.prefetch_top();
    }
}

/// A page's elements, as the players of its tree.
pub(super) struct Seated<'a, K, V, O>(pub(super) &'a [Slot<K, V>], pub(super) &'a O);

impl<'a, K, V, O: Order<K>> Players for Seated<'a, K, V, O> {
    type Player = &'a Element<K, V>;

    #[inline]
    fn at(&self, leaf: Leaf) -> Self::Player {
        (self.0.get(leaf.index()).and_then(Slot::element)).unwrap_or_else(|| vacant_seat())
    }

    #[inline]
    fn beats(&self, a: Self::Player, b: Self::Player) -> bool {
        a.precedes(b, self.1)
    }

    /// `Less` is -1 and `Equal` is 0, so this needs no branch.
    #[inline]
    fn beats_narrowly(&self, a: Self::Player, b: Self::Player) -> bool {
        (self.1.compare(a.key(), b.key()) as i8) < i8::from(a.stamp < b.stamp)
    }
}

impl<K, V, O: Order<K>> Turns for Seated<'_, K, V, O> {
    #[inline]
    fn compare_keys(&self, a: Self::Player, b: Self::Player) -> Ordering {
        self.1.compare(a.key(), b.key())
    }

    #[inline]
    fn turn(&self, leaf: Leaf) -> u64 {
        // The last slot stands in for a vacancy, which spares a branch.
        let slot = self.0.get(leaf.index().min(self.0.len().wrapping_sub(1)));
        slot.and_then(Slot::element).map_or(0, |it| it.stamp.turn())
    }
}
