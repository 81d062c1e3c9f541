//! The traits that [`WsHeap`] implements.

use alloc::vec::Vec;
use core::fmt;

use fib_heap::{AddressableHeap, Error, PopsInOrder};

use super::{
    heap::WsHeap,
    iter::{IntoIter, Iter},
};
use crate::{
    order::Order,
    pages::{DEFAULT_B, Handle, Pages},
};

/// The clone honours the original's handles, and pops in the same order. A handle that either
/// gives out later is good for that one only.
///
/// It takes time linear in the number of elements and pages. To keep to that bound, a heap that has
/// lost nearly all its elements is cloned without its vacant [seats](WsHeap#the-parameter-b). The
/// original's handles then cost the clone one hash lookup more.
impl<K: Clone, V: Clone, const B: usize, O: Order<K> + Clone> Clone for WsHeap<K, V, B, O> {
    fn clone(&self) -> Self {
        Self {
            pages: self.pages.clone(),
        }
    }
}

/// The trait promises a min-heap by `Ord`, so this is for the default order only.
impl<K: Ord, V, const B: usize> AddressableHeap for WsHeap<K, V, B> {
    type Key = K;
    type Value = V;
    type Handle = Handle;

    const IS_REPLACEABLE: bool = B == DEFAULT_B;

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn push(&mut self, key: K, value: V) -> Handle {
        Self::push(self, key, value)
    }
    #[inline]
    fn peek(&self) -> Option<(&K, &V)> {
        Self::peek(self)
    }
    #[cfg_attr(not(debug_assertions), inline(always))]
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

impl<K, V, const B: usize, O: Order<K>> PopsInOrder for WsHeap<K, V, B, O> {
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
impl<K: fmt::Debug, V: fmt::Debug, const B: usize, O> fmt::Debug for WsHeap<K, V, B, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list()
            .entries(self.iter().map(|(_, key, value)| (key, value)))
            .finish()
    }
}

impl<K, V, const B: usize, O: Order<K>> Extend<(K, V)> for WsHeap<K, V, B, O> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, pairs: I) {
        for (key, value) in pairs {
            self.push(key, value);
        }
    }
}

/// Where this fails with E0284, write `WsHeap::<_, _>::from_iter(..)`.
impl<K, V, const B: usize, O: Order<K> + Default> FromIterator<(K, V)> for WsHeap<K, V, B, O> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        Self {
            pages: Pages::collect(O::default(), pairs.into_iter()),
        }
    }
}

/// For the default parameters only, so that it needs no type annotation. For others, `collect`.
impl<K: Ord, V, const N: usize> From<[(K, V); N]> for WsHeap<K, V> {
    fn from(pairs: [(K, V); N]) -> Self {
        Self::from_iter(pairs)
    }
}

/// For the default parameters only, so that it needs no type annotation. For others, `collect`.
impl<K: Ord, V> From<Vec<(K, V)>> for WsHeap<K, V> {
    fn from(pairs: Vec<(K, V)>) -> Self {
        Self::from_iter(pairs)
    }
}

impl<K, V, const B: usize, O> IntoIterator for WsHeap<K, V, B, O> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V>;

    /// Moves the elements out, in no particular order, at the cost of a [`drain`](WsHeap::drain).
    fn into_iter(mut self) -> IntoIter<K, V> {
        IntoIter::new(self.pages.take_all())
    }
}

impl<'a, K, V, const B: usize, O> IntoIterator for &'a WsHeap<K, V, B, O> {
    type Item = (Handle, &'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// Writes a sequence of `(key, value)` pairs in the order of their pushes, without handles or the
/// heap's order. Takes O(n log n) time, and memory for a list of n handles.
#[cfg(feature = "serde")]
impl<K: serde::Serialize, V: serde::Serialize, const B: usize, O> serde::Serialize
    for WsHeap<K, V, B, O>
{
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(
            self.pages
                .by_age()
                .into_iter()
                .map(|seat| self.pages.pair(seat)),
        )
    }
}

/// Reads a sequence of `(key, value)` pairs, and pushes them in that order.
#[cfg(feature = "serde")]
impl<'de, K, V, const B: usize, O> serde::Deserialize<'de> for WsHeap<K, V, B, O>
where
    O: Order<K> + Default,
    K: serde::Deserialize<'de>,
    V: serde::Deserialize<'de>,
{
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        crate::pairs::deserialize_into(Self::default(), from)
    }
}
