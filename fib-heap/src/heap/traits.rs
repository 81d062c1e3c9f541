//! The traits of [`FibHeap`].

use alloc::vec::Vec;
use core::fmt;

use super::FibHeap;
use crate::{
    arena::Handle,
    iter::{IntoIter, Iter},
    shared::{AddressableHeap, Error, PopsInOrder},
};

impl<K: Ord, V> AddressableHeap for FibHeap<K, V> {
    type Key = K;
    type Value = V;
    type Handle = Handle;

    #[inline]
    fn push(&mut self, key: K, value: V) -> Handle {
        Self::push(self, key, value)
    }
    #[inline]
    fn peek(&self) -> Option<(&K, &V)> {
        Self::peek(self)
    }
    #[inline]
    fn pop(&mut self) -> Option<(K, V)> {
        Self::pop(self)
    }
    #[inline]
    fn get(&self, handle: Handle) -> Option<(&K, &V)> {
        Self::get(self, handle)
    }
    #[inline]
    fn decrease_key(&mut self, handle: Handle, key: K) -> Result<K, Error> {
        Self::decrease_key(self, handle, key)
    }
    #[inline]
    fn change_key(&mut self, handle: Handle, key: K) -> Result<K, Error> {
        Self::change_key(self, handle, key)
    }
    #[inline]
    fn remove(&mut self, handle: Handle) -> Option<(K, V)> {
        Self::remove(self, handle)
    }
    #[inline]
    fn len(&self) -> usize {
        Self::len(self)
    }
    #[inline]
    fn clear(&mut self) {
        Self::clear(self);
    }
}

impl<K: Ord, V> PopsInOrder for FibHeap<K, V> {
    type Element = (K, V);

    #[inline]
    fn pop_in_order(&mut self) -> Option<(K, V)> {
        self.pop()
    }

    fn pops_left(&self) -> usize {
        self.len()
    }
}

/// Lists the `(key, value)` pairs in no particular order.
impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for FibHeap<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list()
            .entries(self.iter().map(|(_, key, value)| (key, value)))
            .finish()
    }
}

impl<K: Ord, V> Extend<(K, V)> for FibHeap<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, pairs: I) {
        for (key, value) in pairs {
            self.push(key, value);
        }
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for FibHeap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let pairs = pairs.into_iter();
        let mut heap = Self::default();
        heap.reserve(pairs.size_hint().0);
        heap.extend(pairs);
        heap
    }
}

impl<K: Ord, V, const N: usize> From<[(K, V); N]> for FibHeap<K, V> {
    fn from(pairs: [(K, V); N]) -> Self {
        Self::from_iter(pairs)
    }
}

impl<K: Ord, V> From<Vec<(K, V)>> for FibHeap<K, V> {
    /// Pushes the pairs in their order, in O(n) time.
    fn from(pairs: Vec<(K, V)>) -> Self {
        Self::from_iter(pairs)
    }
}

impl<'a, K, V> IntoIterator for &'a FibHeap<K, V> {
    type Item = (Handle, &'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

impl<K, V> Default for FibHeap<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

impl<K: Ord + Clone, V: Clone> Clone for FibHeap<K, V> {
    /// A heap that pops the same elements in the same order, and has no spare nodes. It refuses the
    /// original's handles; [`iter`](Self::iter) gives its own.
    ///
    /// Takes O(n log n) time and O(n) comparisons.
    fn clone(&self) -> Self {
        self.in_order_of_ties()
            .map(|(key, value)| (key.clone(), value.clone()))
            .collect()
    }
}

impl<K, V> IntoIterator for FibHeap<K, V> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V>;

    /// Moves all elements out, in no particular order.
    ///
    /// Takes O(n) time in all, and makes no comparisons. Dropping the iterator before its end costs
    /// a [`clear`](FibHeap::clear).
    fn into_iter(self) -> IntoIter<K, V> {
        IntoIter::of_heap(self.store, &self.tree)
    }
}
