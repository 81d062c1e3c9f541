//! A heap and a table of its slots, kept in step. Hashing is left to the caller.

use alloc::vec::Vec;
use core::borrow::Borrow;

use hashbrown::HashTable;

use crate::order::Order;
use crate::tuned::{DEFAULT_B, Entry, Handle, IntoIter, SlotId, WsHeap};
use crate::unwind::{Repair, finally};

/// Half of an item's hash, which is as much as a table of `MAX_LEN` items can use.
#[derive(Clone, Copy)]
struct ShortHash(u32);

impl ShortHash {
    #[inline]
    fn new(hash: u64) -> Self {
        Self((hash ^ hash >> 32) as u32)
    }

    /// The table takes its bucket from the low bits and its tag from the high ones.
    #[inline]
    fn spread(self) -> u64 {
        u64::from(self.0).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    }
}

/// An item beside its hash, so that a pop, a resize and a repair run none of the item's code.
#[derive(Clone)]
pub(super) struct Stored<T> {
    hash: ShortHash,
    pub(super) item: T,
}

type Heap<T, K, O> = WsHeap<K, Stored<T>, DEFAULT_B, O>;

pub(super) struct IndexedHeap<T, K, O> {
    heap: Heap<T, K, O>,
    /// Exactly the slots of `heap`'s elements, each under its item's hash.
    slots: HashTable<SlotId>,
}

/// The table can be copied as it is, because a cloned `WsHeap` has the same slots.
impl<T: Clone, K: Clone, O: Order<K> + Clone> Clone for IndexedHeap<T, K, O> {
    fn clone(&self) -> Self {
        Self {
            heap: self.heap.clone(),
            slots: self.slots.clone(),
        }
    }
}

/// A call that panics may leave the element at hand in the heap or out of it, and only the heap
/// knows which. So the table is made anew from the heap.
impl<T, K, O> Repair for IndexedHeap<T, K, O> {
    #[cold]
    fn repair(&mut self) {
        let Self { heap, slots } = self;
        slots.clear();
        for (handle, _, stored) in heap.iter() {
            slots.insert_unique(stored.hash.spread(), handle.slot(), hash_in(heap));
        }
    }
}

fn hash_in<T, K, O>(heap: &Heap<T, K, O>) -> impl Fn(&SlotId) -> u64 {
    |&slot| (heap.layers.in_slot(slot)).map_or(0, |(_, entry)| entry.value.hash.spread())
}

impl<T, K, O> IndexedHeap<T, K, O> {
    pub(super) fn new(order: O) -> Self {
        Self {
            heap: WsHeap::with_order(order),
            slots: HashTable::new(),
        }
    }

    #[inline]
    pub(super) fn elements(&self) -> &Heap<T, K, O> {
        &self.heap
    }

    pub(super) fn into_elements(self) -> Heap<T, K, O> {
        self.heap
    }

    pub(super) fn take_all(&mut self) -> IntoIter<K, Stored<T>> {
        self.slots = HashTable::new();
        self.heap.take_all()
    }

    pub(super) fn reserve(&mut self, additional: usize) {
        self.heap.reserve(additional);
        self.slots.reserve(additional, hash_in(&self.heap));
    }

    #[inline(always)]
    pub(super) fn find<Q: Eq + ?Sized>(&self, hash: u64, item: &Q) -> Option<&Entry<K, Stored<T>>>
    where
        T: Borrow<Q>,
    {
        for &slot in self.slots.iter_hash(ShortHash::new(hash).spread()) {
            let (_, entry) = self.heap.layers.in_slot(slot)?;
            if entry.value.item.borrow() == item {
                return Some(entry);
            }
        }
        None
    }
}

impl<T, K, O: Order<K>> IndexedHeap<T, K, O> {
    /// Adds an item that is not there yet.
    pub(super) fn push(&mut self, hash: u64, item: T, key: K) {
        let hash = ShortHash::new(hash);
        // First, so that a table that cannot grow leaves no element without an entry.
        self.slots.reserve(1, hash_in(&self.heap));
        let handle = self.guarded(|this| this.heap.push(key, Stored { hash, item }));
        (self.slots).insert_unique(hash.spread(), handle.slot(), hash_in(&self.heap));
    }

    pub(super) fn pop(&mut self) -> Option<(T, K)> {
        let entry = self.heap.layers.pop(&self.heap.order)?;
        Some(self.strike_off(entry))
    }

    pub(super) fn remove(&mut self, handle: Handle) -> Option<(T, K)> {
        let (place, _) = self.heap.layers.in_slot(handle.slot())?;
        let entry = self.heap.layers.remove(place, &self.heap.order);
        Some(self.strike_off(entry))
    }

    #[inline]
    fn strike_off(&mut self, entry: Entry<K, Stored<T>>) -> (T, K) {
        let hash = entry.value.hash.spread();
        if let Ok(found) = self.slots.find_entry(hash, |&slot| slot == entry.slot) {
            found.remove();
        }
        (entry.value.item, entry.key)
    }

    #[inline]
    pub(super) fn change_key(&mut self, handle: Handle, key: K) -> Option<K> {
        let (place, _) = self.heap.layers.in_slot(handle.slot())?;
        Some((self.heap.layers).change_key(place, key, DEFAULT_B, &self.heap.order))
    }

    pub(super) fn would_lower(&self, handle: Handle, key: &K) -> bool {
        (self.heap.get(handle)).is_some_and(|(old, _)| self.heap.order.compare(key, old).is_lt())
    }

    pub(super) fn update<R>(
        &mut self,
        handle: Handle,
        edit: impl FnOnce(&mut K) -> R,
    ) -> Option<R> {
        self.heap.update(handle, |key, _| edit(key))
    }

    pub(super) fn retain(&mut self, mut keep: impl FnMut(&T, &K) -> bool) {
        let rejected: Vec<Handle> = (self.heap.iter())
            .filter_map(|(handle, key, stored)| (!keep(&stored.item, key)).then_some(handle))
            .collect();
        for handle in rejected {
            self.remove(handle);
        }
    }

    pub(super) fn retain_mut(&mut self, mut keep: impl FnMut(&T, &mut K) -> bool) {
        let sift = |this: &mut Self| this.heap.retain_mut(|key, it| keep(&it.item, key));
        finally(self, sift, Self::repair);
    }

    pub(super) fn clear(&mut self) {
        self.slots.clear();
        self.heap.clear();
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.heap.shrink_to_fit();
        // That may have moved elements to other slots.
        self.slots = HashTable::with_capacity(self.heap.len());
        self.repair();
    }

    #[cfg(feature = "inspect")]
    pub(super) fn check_invariants(&self) {
        self.heap.check_invariants();
        assert_eq!(self.slots.len(), self.heap.len(), "one entry an item");
        for (handle, _, stored) in &self.heap {
            let entry = (self.slots).find(stored.hash.spread(), |&slot| slot == handle.slot());
            assert!(entry.is_some(), "an item is missing from the table");
        }
    }
}
