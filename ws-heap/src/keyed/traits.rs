//! The standard traits of a keyed heap.

use alloc::vec::Vec;
use core::fmt;
use core::hash::{BuildHasher, Hash};

use super::heap::KeyedHeap;
use super::iter::{IntoIter, Iter};
use crate::order::Order;

/// Where the type cannot be inferred, write `KeyedHeap::new()` or `KeyedHeap::<_, _>::default()`.
impl<T, K, S: Default, O: Default> Default for KeyedHeap<T, K, S, O> {
    fn default() -> Self {
        Self::with_order_and_hasher(O::default(), S::default())
    }
}

/// The clone pops in the same order.
impl<T: Clone, K: Clone, S: Clone, O: Order<K> + Clone> Clone for KeyedHeap<T, K, S, O> {
    fn clone(&self) -> Self {
        Self {
            heap: self.heap.clone(),
            hasher: self.hasher.clone(),
        }
    }
}

/// Shows a map from item to key, in no particular order.
impl<T: fmt::Debug, K: fmt::Debug, S, O> fmt::Debug for KeyedHeap<T, K, S, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

/// Two heaps are equal if they hold the same items with the same keys. O(n).
impl<T: Hash + Eq, K: PartialEq, S: BuildHasher, O> PartialEq for KeyedHeap<T, K, S, O> {
    fn eq(&self, other: &Self) -> bool {
        let is_in_other = |(item, key)| other.get_key::<T>(item) == Some(key);
        self.len() == other.len() && self.iter().all(is_in_other)
    }
}

impl<T: Hash + Eq, K: Eq, S: BuildHasher, O> Eq for KeyedHeap<T, K, S, O> {}

/// Pushes each pair, so an item that comes twice ends with its last key.
impl<T: Hash + Eq, K, S: BuildHasher, O: Order<K>> Extend<(T, K)> for KeyedHeap<T, K, S, O> {
    fn extend<I: IntoIterator<Item = (T, K)>>(&mut self, pairs: I) {
        for (item, key) in pairs {
            self.push(item, key);
        }
    }
}

/// An item that comes twice ends with its last key.
impl<T: Hash + Eq, K, S: BuildHasher + Default, O: Order<K> + Default> FromIterator<(T, K)>
    for KeyedHeap<T, K, S, O>
{
    fn from_iter<I: IntoIterator<Item = (T, K)>>(pairs: I) -> Self {
        let pairs = pairs.into_iter();
        let mut heap = Self::default();
        heap.reserve(pairs.size_hint().0);
        heap.extend(pairs);
        heap
    }
}

/// An item that comes twice ends with its last key.
impl<T: Hash + Eq, K: Ord, const N: usize> From<[(T, K); N]> for KeyedHeap<T, K> {
    fn from(pairs: [(T, K); N]) -> Self {
        Self::from_iter(pairs)
    }
}

/// An item that comes twice ends with its last key.
impl<T: Hash + Eq, K: Ord> From<Vec<(T, K)>> for KeyedHeap<T, K> {
    fn from(pairs: Vec<(T, K)>) -> Self {
        Self::from_iter(pairs)
    }
}

impl<T, K, S, O> IntoIterator for KeyedHeap<T, K, S, O> {
    type Item = (T, K);
    type IntoIter = IntoIter<T, K>;

    fn into_iter(mut self) -> Self::IntoIter {
        IntoIter(self.heap.take_all())
    }
}

impl<'a, T, K, S, O> IntoIterator for &'a KeyedHeap<T, K, S, O> {
    type Item = (&'a T, &'a K);
    type IntoIter = Iter<'a, T, K>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
