//! An element, and how an order applies to it.

use core::cmp::Ordering;

use super::handle::{Handle, SlotId, Stamp};
use crate::order::{KeyRank, Order};

#[derive(Clone)]
pub(crate) struct Entry<K, V> {
    pub(crate) key: K,
    pub(crate) value: V,
    pub(crate) slot: SlotId,
    pub(super) stamp: Stamp,
}

impl<K, V> Entry<K, V> {
    #[inline(always)]
    pub(super) fn new(key: K, value: V, handle: Handle) -> Self {
        Self {
            key,
            value,
            slot: handle.slot(),
            stamp: handle.stamp(),
        }
    }

    #[inline(always)]
    pub(crate) fn handle(&self) -> Handle {
        Handle::new(self.slot, self.stamp)
    }

    #[inline(always)]
    pub(super) fn into_pair(self) -> (K, V) {
        (self.key, self.value)
    }

    #[inline(always)]
    pub(super) fn rank(&self, order: &impl Order<K>) -> KeyRank {
        rank_of(&self.key, order)
    }

    #[inline(always)]
    pub(super) fn compare(&self, other: &Self, order: &impl Order<K>) -> Ordering {
        match order.compare(&self.key, &other.key) {
            Ordering::Equal if order.is_fifo() => self.stamp.cmp(&other.stamp),
            ordering => ordering,
        }
    }

    #[inline(always)]
    pub(super) fn precedes(&self, other: &Self, order: &impl Order<K>) -> bool {
        self.compare(other, order).is_lt()
    }
}

/// The rank of an element with this key. Keys without a rank all tie.
#[inline(always)]
pub(super) fn rank_of<K>(key: &K, order: &impl Order<K>) -> KeyRank {
    match order.rank(key) {
        Some(rank) if order.is_fifo() => rank.coarsened(),
        rank => rank.unwrap_or(KeyRank::coarse(0)),
    }
}
