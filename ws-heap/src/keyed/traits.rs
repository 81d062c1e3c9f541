//! The standard traits of a keyed heap.

use core::fmt;
use core::hash::{BuildHasher, Hash};

use super::{IntoIter, Iter, KeyedHeap};

impl<T, K, S: Default> Default for KeyedHeap<T, K, S> {
    fn default() -> Self {
        Self::with_hasher(S::default())
    }
}

/// The clone pops in the same order.
impl<T: Clone, K: Ord + Clone, S: Clone> Clone for KeyedHeap<T, K, S> {
    fn clone(&self) -> Self {
        Self {
            heap: self.heap.clone(),
            hasher: self.hasher.clone(),
        }
    }
}

/// Shows a map from item to key, in no particular order.
impl<T: fmt::Debug, K: fmt::Debug, S> fmt::Debug for KeyedHeap<T, K, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_map().entries(self).finish()
    }
}

/// Two heaps are equal if they hold the same items with the same keys. O(n).
impl<T: Hash + Eq, K: PartialEq, S: BuildHasher> PartialEq for KeyedHeap<T, K, S> {
    fn eq(&self, other: &Self) -> bool {
        let is_in_other = |(item, key)| other.get_key::<T>(item) == Some(key);
        self.len() == other.len() && self.iter().all(is_in_other)
    }
}

impl<T: Hash + Eq, K: Eq, S: BuildHasher> Eq for KeyedHeap<T, K, S> {}

/// Pushes each pair, so an item that comes twice ends with its last key.
impl<T: Hash + Eq, K: Ord, S: BuildHasher> Extend<(T, K)> for KeyedHeap<T, K, S> {
    fn extend<I: IntoIterator<Item = (T, K)>>(&mut self, pairs: I) {
        for (item, key) in pairs {
            self.push(item, key);
        }
    }
}

/// An item that comes twice ends with its last key.
impl<T: Hash + Eq, K: Ord, S: BuildHasher + Default> FromIterator<(T, K)> for KeyedHeap<T, K, S> {
    fn from_iter<I: IntoIterator<Item = (T, K)>>(pairs: I) -> Self {
        let pairs = pairs.into_iter();
        let mut heap = Self::with_capacity_and_hasher(pairs.size_hint().0, S::default());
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

impl<T, K, S> IntoIterator for KeyedHeap<T, K, S> {
    type Item = (T, K);
    type IntoIter = IntoIter<T, K>;

    fn into_iter(self) -> Self::IntoIter {
        self.heap.into_elements()
    }
}

impl<'a, T, K, S> IntoIterator for &'a KeyedHeap<T, K, S> {
    type Item = (&'a T, &'a K);
    type IntoIter = Iter<'a, T, K>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}
