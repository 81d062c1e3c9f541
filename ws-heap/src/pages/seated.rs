//! The store and the order, as the standings see them.

use core::cmp::Ordering;

use super::{
    page::{Element, Page, Slot},
    store::Store,
};
use crate::{
    order::{KeyRank, Order},
    standings::{PageRef, Place, Roster},
    tournament::{Judge, Leaf},
};

/// The [`Roster`] of a heap: it finds the element in a place, and compares two elements.
pub(super) struct Seated<'a, K, V, O> {
    pub(super) store: &'a Store<K, V>,
    pub(super) order: &'a O,
}

impl<K, V, O> Clone for Seated<'_, K, V, O> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, V, O> Copy for Seated<'_, K, V, O> {}

impl<'a, K, V, O> Seated<'a, K, V, O> {
    #[inline]
    fn slots(self, page: PageRef) -> &'a [Slot<K, V>] {
        self.store.page(page).map_or(&[], Page::slots)
    }
}

impl<'a, K, V, O: Order<K>> Judge for Seated<'a, K, V, O> {
    type Player = &'a Element<K, V>;

    #[inline]
    fn compare(self, a: Self::Player, b: Self::Player) -> Ordering {
        self.order.compare(&a.pair.0, &b.pair.0)
    }

    #[inline]
    fn stamp(self, player: Self::Player) -> u64 {
        player.stamp.bits()
    }
}

impl<K, V, O: Order<K>> Roster for Seated<'_, K, V, O> {
    #[inline]
    fn lineup(self, page: PageRef) -> impl Fn(Leaf) -> Option<Self::Player> {
        let slots = self.slots(page);
        move |leaf: Leaf| slots.get(leaf.index())?.element()
    }

    #[inline]
    fn leaves_in_use(self, page: PageRef) -> usize {
        self.slots(page).len()
    }

    #[inline]
    fn rank(self, player: Self::Player) -> Option<KeyRank> {
        self.order.rank(&player.pair.0)
    }

    #[inline]
    fn is_fifo(self) -> bool {
        self.order.is_fifo()
    }

    #[inline]
    fn prefetch(self, place: Place) {
        self.store.prefetch(place);
    }
}
