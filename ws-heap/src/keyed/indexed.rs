//! A heap and a table of its handles, kept in step. Hashing is left to the caller.

use alloc::vec::Vec;
use core::borrow::Borrow;

use hashbrown::HashTable;

use super::{IntoIter, IntoIterSorted, Iter, Pushed};
use crate::unwind::Repair;
use crate::{Handle, WsHeap};

/// An item beside its hash, so that a pop, a resize and a repair run none of the item's code.
#[derive(Clone)]
pub(super) struct Stored<T> {
    hash: u64,
    pub(super) item: T,
}

pub(super) struct IndexedHeap<T, K> {
    heap: WsHeap<K, Stored<T>>,
    /// Exactly the handles of `heap`'s elements, each under its item's hash.
    handles: HashTable<Handle>,
}

/// The table can be copied as it is, because a cloned `WsHeap` honours the original's handles.
impl<T: Clone, K: Ord + Clone> Clone for IndexedHeap<T, K> {
    fn clone(&self) -> Self {
        Self {
            heap: self.heap.clone(),
            handles: self.handles.clone(),
        }
    }
}

/// A call that panics may leave the element at hand in the heap or out of it, and only the heap
/// knows which. So the table is made anew from the heap.
impl<T, K> Repair for IndexedHeap<T, K> {
    #[cold]
    fn repair(&mut self) {
        let Self { heap, handles } = self;
        handles.clear();
        for (handle, _, stored) in heap.iter() {
            handles.insert_unique(stored.hash, handle, hash_in(heap));
        }
    }
}

fn hash_in<T, K>(heap: &WsHeap<K, Stored<T>>) -> impl Fn(&Handle) -> u64 {
    |&handle| heap.get(handle).map_or(0, |(_, stored)| stored.hash)
}

impl<T, K> IndexedHeap<T, K> {
    pub(super) fn new() -> Self {
        Self {
            heap: WsHeap::new(),
            handles: HashTable::new(),
        }
    }

    pub(super) fn len(&self) -> usize {
        self.heap.len()
    }

    pub(super) fn reserve(&mut self, additional: usize) {
        self.heap.reserve(additional);
        self.handles.reserve(additional, hash_in(&self.heap));
    }

    pub(super) fn find<Q: Eq + ?Sized>(&self, hash: u64, item: &Q) -> Option<Handle>
    where
        T: Borrow<Q>,
    {
        let is_it = |&handle: &Handle| self.get(handle).is_some_and(|(it, _)| it.borrow() == item);
        self.handles.find(hash, is_it).copied()
    }

    pub(super) fn get(&self, handle: Handle) -> Option<(&T, &K)> {
        let (key, stored) = self.heap.get(handle)?;
        Some((&stored.item, key))
    }

    pub(super) fn iter(&self) -> Iter<'_, T, K> {
        Iter(self.heap.iter())
    }

    pub(super) fn into_elements(self) -> IntoIter<T, K> {
        IntoIter(self.heap.into_iter())
    }
}

impl<T, K: Ord> IndexedHeap<T, K> {
    pub(super) fn peek(&self) -> Option<(&T, &K)> {
        let (key, stored) = self.heap.peek()?;
        Some((&stored.item, key))
    }

    /// Adds an item that is not there yet.
    pub(super) fn push(&mut self, hash: u64, item: T, key: K) {
        // First, so that a table that cannot grow leaves no element without an entry.
        self.handles.reserve(1, hash_in(&self.heap));
        let handle = self.guarded(|this| this.heap.push(key, Stored { hash, item }));
        (self.handles).insert_unique(hash, handle, hash_in(&self.heap));
    }

    pub(super) fn pop(&mut self) -> Option<(T, K)> {
        let (key, stored) = self.guarded(|this| this.heap.pop())?;
        // A pop does not say which handle it has made stale, but there is only the one.
        let is_stale = |&handle: &Handle| !self.heap.contains(handle);
        if let Ok(entry) = self.handles.find_entry(stored.hash, is_stale) {
            entry.remove();
        }
        Some((stored.item, key))
    }

    pub(super) fn remove(&mut self, handle: Handle) -> Option<(T, K)> {
        let (key, stored) = self.guarded(|this| this.heap.remove(handle))?;
        if let Ok(entry) = self.handles.find_entry(stored.hash, |h| *h == handle) {
            entry.remove();
        }
        Some((stored.item, key))
    }

    pub(super) fn change_key(&mut self, handle: Handle, key: K) -> Option<K> {
        self.guarded(|this| this.heap.change_key(handle, key)).ok()
    }

    pub(super) fn decrease_key(&mut self, handle: Handle, key: K) -> Pushed<K> {
        if !(self.get(handle)).is_some_and(|(_, old)| key.cmp(old).is_lt()) {
            return Pushed::Unchanged(key);
        }
        // `decrease_key` would refuse, and drop the key, under an `Ord` that changes its answer.
        let old = self.change_key(handle, key);
        Pushed::Decreased(old.expect("the handle was live just now"))
    }

    pub(super) fn retain(&mut self, mut keep: impl FnMut(&T, &K) -> bool) {
        let rejected: Vec<Handle> = (self.heap.iter())
            .filter_map(|(handle, key, stored)| (!keep(&stored.item, key)).then_some(handle))
            .collect();
        for handle in rejected {
            self.remove(handle);
        }
    }

    pub(super) fn clear(&mut self) {
        self.guarded(|this| this.heap.clear());
        self.handles.clear();
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.guarded(|this| this.heap.shrink_to_fit());
        self.handles.shrink_to_fit(hash_in(&self.heap));
    }

    pub(super) fn into_sorted(self) -> IntoIterSorted<T, K> {
        IntoIterSorted(self.heap)
    }

    #[cfg(feature = "inspect")]
    pub(super) fn check_invariants(&self) {
        self.heap.check_invariants();
        assert_eq!(self.handles.len(), self.heap.len(), "one entry an item");
        for (handle, _, stored) in &self.heap {
            let entry = self.handles.find(stored.hash, |h| *h == handle);
            assert!(entry.is_some(), "an item is missing from the table");
        }
    }
}
