//! The calls of a forest that compare keys, by `Ord` and by a closure.

use core::cmp::Ordering;

use super::Forest;
use crate::{
    arena::{Handle, NodeRef},
    records::HeapId,
    shared::Error,
    tree::Editor,
};

impl<K: Ord, V> Forest<K, V> {
    /// Adds an element to a heap.
    ///
    /// Takes O(1) time.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn push(&mut self, heap: HeapId, key: K, value: V) -> Handle {
        self.push_by(heap, key, value, K::cmp)
    }

    /// Takes out an element with the heap's least key.
    ///
    /// Takes O(log n) time.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn pop(&mut self, heap: HeapId) -> Option<(K, V)> {
        self.pop_by(heap, K::cmp)
    }

    /// Moves all elements of `from` to `into`. Their handles stay valid. The heap `from` is gone
    /// afterwards, even if a comparison panics.
    ///
    /// Takes O(1) time.
    ///
    /// # Panics
    ///
    /// If either heap is not in this forest, or both are the same. The forest is unchanged.
    #[inline]
    #[track_caller]
    pub fn meld(&mut self, into: HeapId, from: HeapId) {
        self.meld_by(into, from, K::cmp);
    }

    /// Gives an element a smaller or equal key, and returns the old one.
    ///
    /// Takes O(1) time.
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is gone, or is found not to be in `heap`, and
    /// [`Error::KeyIncreased`] if `key` is larger than its present key.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn decrease_key(&mut self, heap: HeapId, handle: Handle, key: K) -> Result<K, Error> {
        self.decrease_key_by(heap, handle, key, K::cmp)
    }

    /// Gives an element any key, and returns the old one. The handle stays valid.
    ///
    /// Takes O(log n) time for a larger key, and otherwise O(1).
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is gone, or is found not to be in `heap`.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn change_key(&mut self, heap: HeapId, handle: Handle, key: K) -> Result<K, Error> {
        self.change_key_by(heap, handle, key, K::cmp)
    }

    /// Takes out the handle's element, without comparing its key. Gives `None` if the element is
    /// gone, or is found not to be in `heap`.
    ///
    /// Takes O(log n) time.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn remove(&mut self, heap: HeapId, handle: Handle) -> Option<(K, V)> {
        self.remove_by(heap, handle, K::cmp)
    }

    /// Restores heap order after one element has come to compare as smaller than it did, or the
    /// same. The handle stays valid.
    ///
    /// Takes O(1) time.
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is gone, or is found not to be in `heap`.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn key_decreased(&mut self, heap: HeapId, handle: Handle) -> Result<(), Error> {
        self.key_decreased_by(heap, handle, K::cmp)
    }

    /// Restores heap order after one element has come to compare as larger than it did, or the
    /// same. The handle stays valid.
    ///
    /// Takes O(log n) time.
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is gone, or is found not to be in `heap`.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn key_increased(&mut self, heap: HeapId, handle: Handle) -> Result<(), Error> {
        self.key_increased_by(heap, handle, K::cmp)
    }

    /// Restores heap order after one element's key has changed in either direction, or not at all.
    /// The handle stays valid.
    ///
    /// Takes O(log n) time.
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is gone, or is found not to be in `heap`.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn key_changed(&mut self, heap: HeapId, handle: Handle) -> Result<(), Error> {
        self.key_changed_by(heap, handle, K::cmp)
    }
}

impl<K, V> Forest<K, V> {
    /// [`push`](Self::push) in the order that `cmp` gives.
    ///
    /// Takes O(1) time.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn push_by(
        &mut self,
        heap: HeapId,
        key: K,
        value: V,
        cmp: impl FnMut(&K, &K) -> Ordering,
    ) -> Handle {
        self.edit(heap, cmp).push(key, value)
    }

    /// [`pop`](Self::pop) in the order that `cmp` gives.
    ///
    /// Takes O(log n) time.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn pop_by(&mut self, heap: HeapId, cmp: impl FnMut(&K, &K) -> Ordering) -> Option<(K, V)> {
        self.edit(heap, cmp).pop()
    }

    /// [`meld`](Self::meld) in the order that `cmp` gives.
    ///
    /// Takes O(1) time.
    ///
    /// # Panics
    ///
    /// If either heap is not in this forest, or both are the same. The forest is unchanged.
    #[inline]
    #[track_caller]
    pub fn meld_by(&mut self, into: HeapId, from: HeapId, cmp: impl FnMut(&K, &K) -> Ordering) {
        let [tree, other] = self.records.merge(into, from);
        Editor {
            tree,
            store: &mut self.store,
            cmp,
        }
        .meld(other);
    }

    /// [`decrease_key`](Self::decrease_key) in the order that `cmp` gives.
    ///
    /// Takes O(1) time.
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is gone, or is found not to be in `heap`, and
    /// [`Error::KeyIncreased`] if `key` is larger than its present key.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn decrease_key_by(
        &mut self,
        heap: HeapId,
        handle: Handle,
        key: K,
        cmp: impl FnMut(&K, &K) -> Ordering,
    ) -> Result<K, Error> {
        let node = self.find_in(heap, handle)?;
        self.edit(heap, cmp).decrease_key(node, key)
    }

    /// [`change_key`](Self::change_key) in the order that `cmp` gives.
    ///
    /// Takes O(log n) time for a larger key, and otherwise O(1).
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is gone, or is found not to be in `heap`.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn change_key_by(
        &mut self,
        heap: HeapId,
        handle: Handle,
        key: K,
        cmp: impl FnMut(&K, &K) -> Ordering,
    ) -> Result<K, Error> {
        let node = self.find_in(heap, handle)?;
        Ok(self.edit(heap, cmp).change_key(node, key))
    }

    /// [`remove`](Self::remove) in the order that `cmp` gives.
    ///
    /// Takes O(log n) time.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn remove_by(
        &mut self,
        heap: HeapId,
        handle: Handle,
        cmp: impl FnMut(&K, &K) -> Ordering,
    ) -> Option<(K, V)> {
        let node = self.find_in(heap, handle).ok()?;
        Some(self.edit(heap, cmp).remove(node))
    }

    /// [`key_decreased`](Self::key_decreased) in the order that `cmp` gives.
    ///
    /// Takes O(1) time.
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is gone, or is found not to be in `heap`.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn key_decreased_by(
        &mut self,
        heap: HeapId,
        handle: Handle,
        cmp: impl FnMut(&K, &K) -> Ordering,
    ) -> Result<(), Error> {
        let node = self.find_in(heap, handle)?;
        self.edit(heap, cmp).key_decreased(node);
        Ok(())
    }

    /// [`key_increased`](Self::key_increased) in the order that `cmp` gives.
    ///
    /// Takes O(log n) time.
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is gone, or is found not to be in `heap`.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn key_increased_by(
        &mut self,
        heap: HeapId,
        handle: Handle,
        cmp: impl FnMut(&K, &K) -> Ordering,
    ) -> Result<(), Error> {
        let node = self.find_in(heap, handle)?;
        self.edit(heap, cmp).key_increased(node);
        Ok(())
    }

    /// [`key_changed`](Self::key_changed) in the order that `cmp` gives.
    ///
    /// Takes O(log n) time.
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is gone, or is found not to be in `heap`.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn key_changed_by(
        &mut self,
        heap: HeapId,
        handle: Handle,
        cmp: impl FnMut(&K, &K) -> Ordering,
    ) -> Result<(), Error> {
        let node = self.find_in(heap, handle)?;
        self.edit(heap, cmp).key_changed(node);
        Ok(())
    }

    #[inline]
    #[track_caller]
    fn edit<C>(&mut self, heap: HeapId, cmp: C) -> Editor<'_, K, V, C> {
        Editor {
            tree: self.records.tree_mut(heap),
            store: &mut self.store,
            cmp,
        }
    }

    #[inline]
    #[track_caller]
    fn find_in(&self, heap: HeapId, handle: Handle) -> Result<NodeRef<K, V>, Error> {
        let tree = self.records.tree(heap);
        let node = self.store.find(handle).filter(|&node| tree.may_hold(node));
        node.ok_or(Error::StaleHandle)
    }
}
