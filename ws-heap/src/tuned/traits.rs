//! The methods and trait implementations of [`WsHeap`] that need only its public calls.

use alloc::vec::Vec;
use core::{fmt, mem};

use fib_heap::{AddressableHeap, Drain, DrainSorted, Error, IntoIterSorted};

use super::{WsHeap, handle::Handle, iter::Iter};

impl<K, V, const B: usize> WsHeap<K, V, B> {
    /// Whether there are no elements.
    ///
    /// Takes O(1) time.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether the handle's element is in this heap.
    ///
    /// Costs the same as [`get`](Self::get).
    #[inline]
    #[must_use]
    pub fn contains(&self, handle: Handle) -> bool {
        self.get(handle).is_some()
    }

    /// Moves all elements out, in no particular order. The heap is empty at once, and
    /// its memory goes with the iterator.
    ///
    /// Takes O(n) time in all, and makes no comparisons.
    pub fn drain(&mut self) -> Drain<'_, Self> {
        Drain::new(mem::take(self).into_iter())
    }
}

impl<K: Ord, V, const B: usize> WsHeap<K, V, B> {
    /// Pops the least element if `predicate` holds for it.
    ///
    /// Costs a [`peek`](Self::peek) and at most one [`pop`](Self::pop).
    #[inline]
    pub fn pop_if(&mut self, predicate: impl FnOnce(&K, &V) -> bool) -> Option<(K, V)> {
        let (key, value) = self.peek()?;
        if predicate(key, value) {
            self.pop()
        } else {
            None
        }
    }

    /// Keeps only the elements for which `keep` holds. Their handles stay valid. If
    /// `keep` panics, nothing has been removed.
    ///
    /// Costs an [`iter`](Self::iter), and a [`remove`](Self::remove) for each element
    /// that goes.
    pub fn retain(&mut self, mut keep: impl FnMut(&K, &V) -> bool) {
        let rejected: Vec<_> = self
            .iter()
            .filter_map(|(handle, key, value)| (!keep(key, value)).then_some(handle))
            .collect();
        for handle in rejected {
            self.remove(handle);
        }
    }

    /// Moves all elements out, least key first. Dropping the iterator drops the rest.
    ///
    /// Each step costs a [`pop`](Self::pop).
    pub fn drain_sorted(&mut self) -> DrainSorted<'_, Self> {
        DrainSorted::new(self, Self::pop, Self::len, Self::clear)
    }

    /// Turns the heap into an iterator over its elements, least key first.
    ///
    /// Each step costs a [`pop`](Self::pop).
    pub fn into_iter_sorted(self) -> IntoIterSorted<Self> {
        IntoIterSorted::new(self, Self::pop, Self::len)
    }

    /// The elements, least key first.
    ///
    /// Costs a [`pop`](Self::pop) for each.
    #[must_use]
    pub fn into_sorted_vec(self) -> Vec<(K, V)> {
        self.into_iter_sorted().collect()
    }
}

impl<K: Ord, V, const B: usize> AddressableHeap for WsHeap<K, V, B> {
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

/// Lists the `(key, value)` pairs in no particular order.
impl<K: fmt::Debug, V: fmt::Debug, const B: usize> fmt::Debug for WsHeap<K, V, B> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list()
            .entries(self.iter().map(|(_, key, value)| (key, value)))
            .finish()
    }
}

impl<K: Ord, V, const B: usize> Extend<(K, V)> for WsHeap<K, V, B> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, pairs: I) {
        for (key, value) in pairs {
            self.push(key, value);
        }
    }
}

impl<K: Ord, V, const B: usize> FromIterator<(K, V)> for WsHeap<K, V, B> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let pairs = pairs.into_iter();
        let mut heap = Self::default();
        heap.reserve(pairs.size_hint().0);
        heap.extend(pairs);
        heap
    }
}

// For default parameters only, so that `from` needs no type annotation.
impl<K: Ord, V, const N: usize> From<[(K, V); N]> for WsHeap<K, V> {
    fn from(pairs: [(K, V); N]) -> Self {
        Self::from_iter(pairs)
    }
}

impl<'a, K, V, const B: usize> IntoIterator for &'a WsHeap<K, V, B> {
    type Item = (Handle, &'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// Writes a sequence of `(key, value)` pairs in no particular order, without handles.
#[cfg(feature = "serde")]
impl<K: serde::Serialize, V: serde::Serialize, const B: usize> serde::Serialize
    for WsHeap<K, V, B>
{
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().map(|(_, key, value)| (key, value)))
    }
}

/// Reads a sequence of `(key, value)` pairs, and pushes them in that order.
#[cfg(feature = "serde")]
impl<'de, K, V, const B: usize> serde::Deserialize<'de> for WsHeap<K, V, B>
where
    K: Ord + serde::Deserialize<'de>,
    V: serde::Deserialize<'de>,
{
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        crate::pairs::deserialize_into(Self::default(), from)
    }
}
