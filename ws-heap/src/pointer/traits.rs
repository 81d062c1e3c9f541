//! The traits of [`PointerHeap`].

use alloc::vec::Vec;
use core::fmt;

use fib_heap::{AddressableHeap, Error, PopsInOrder};

use super::{
    PointerHeap,
    iter::{IntoIter, Iter, PointerHandle},
};

/// The clone's elements keep their ages, and get new handles: it refuses the original's. Equal
/// keys may come out in another order.
impl<K: Ord + Clone, V: Clone> Clone for PointerHeap<K, V> {
    fn clone(&self) -> Self {
        Self(self.0.copy(K::clone, K::cmp))
    }
}

impl<K: Ord, V> AddressableHeap for PointerHeap<K, V> {
    type Key = K;
    type Value = V;
    type Handle = PointerHandle;

    #[inline]
    fn push(&mut self, key: K, value: V) -> PointerHandle {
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
    fn get(&self, handle: PointerHandle) -> Option<(&K, &V)> {
        Self::get(self, handle)
    }
    #[inline]
    fn decrease_key(&mut self, handle: PointerHandle, key: K) -> Result<K, Error> {
        Self::decrease_key(self, handle, key)
    }
    #[inline]
    fn change_key(&mut self, handle: PointerHandle, key: K) -> Result<K, Error> {
        Self::change_key(self, handle, key)
    }
    #[inline]
    fn remove(&mut self, handle: PointerHandle) -> Option<(K, V)> {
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

impl<K: Ord, V> PopsInOrder for PointerHeap<K, V> {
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
impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for PointerHeap<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list()
            .entries(self.iter().map(|(_, key, value)| (key, value)))
            .finish()
    }
}

impl<K: Ord, V> Extend<(K, V)> for PointerHeap<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, pairs: I) {
        for (key, value) in pairs {
            self.push(key, value);
        }
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for PointerHeap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let pairs = pairs.into_iter();
        let mut heap = Self::default();
        heap.reserve(pairs.size_hint().0);
        heap.extend(pairs);
        heap
    }
}

impl<K: Ord, V, const N: usize> From<[(K, V); N]> for PointerHeap<K, V> {
    fn from(pairs: [(K, V); N]) -> Self {
        Self::from_iter(pairs)
    }
}

impl<K: Ord, V> From<Vec<(K, V)>> for PointerHeap<K, V> {
    /// Pushes the pairs in their order, in O(n) time.
    fn from(pairs: Vec<(K, V)>) -> Self {
        Self::from_iter(pairs)
    }
}

impl<K, V> IntoIterator for PointerHeap<K, V> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V>;

    /// Moves the elements out, in no particular order, at the cost of a
    /// [`drain`](PointerHeap::drain).
    fn into_iter(self) -> IntoIter<K, V> {
        IntoIter(self.0.into_nodes().into_iter())
    }
}

impl<'a, K, V> IntoIterator for &'a PointerHeap<K, V> {
    type Item = (PointerHandle, &'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// Writes a sequence of `(key, value)` pairs in no particular order, without handles.
#[cfg(feature = "serde")]
impl<K: serde::Serialize, V: serde::Serialize> serde::Serialize for PointerHeap<K, V> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().map(|(_, key, value)| (key, value)))
    }
}

/// Reads a sequence of `(key, value)` pairs, and pushes them in that order.
#[cfg(feature = "serde")]
impl<'de, K, V> serde::Deserialize<'de> for PointerHeap<K, V>
where
    K: Ord + serde::Deserialize<'de>,
    V: serde::Deserialize<'de>,
{
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        crate::pairs::deserialize_into(Self::default(), from)
    }
}
