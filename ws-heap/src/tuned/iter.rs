//! Iterators over a `WsHeap`, in no particular order.

use alloc::vec::{self, Vec};
use core::{fmt, iter::FusedIterator};

use super::{entry::Entry, handle::Handle, layers::Layers};

/// The elements of a `WsHeap` with their handles. Made by [`iter`](super::WsHeap::iter).
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Iter<'a, K, V> {
    layers: &'a Layers<K, V>,
    /// The first slot that has not been looked at.
    index: usize,
    remaining: usize,
}

impl<'a, K, V> Iter<'a, K, V> {
    pub(super) fn new(layers: &'a Layers<K, V>) -> Self {
        Self {
            layers,
            index: 0,
            remaining: layers.len(),
        }
    }
}

impl<'a, K, V> Iterator for Iter<'a, K, V> {
    type Item = (Handle, &'a K, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        self.remaining = self.remaining.checked_sub(1)?;
        let entry = self.layers.next_from(&mut self.index)?;
        Some((entry.handle(), &entry.key, &entry.value))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl<K, V> ExactSizeIterator for Iter<'_, K, V> {}
impl<K, V> FusedIterator for Iter<'_, K, V> {}

impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for Iter<'_, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// The elements of a `WsHeap`, moved out. Made by its `into_iter`.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct IntoIter<K, V>(vec::IntoIter<Entry<K, V>>);

impl<K, V> IntoIter<K, V> {
    pub(super) fn new(layers: Layers<K, V>) -> Self {
        let mut entries = Vec::with_capacity(layers.len());
        entries.extend(layers.into_entries());
        Self(entries.into_iter())
    }
}

impl<K, V> Iterator for IntoIter<K, V> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        self.0.next().map(Entry::into_pair)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<K, V> ExactSizeIterator for IntoIter<K, V> {}
impl<K, V> FusedIterator for IntoIter<K, V> {}

impl<K, V> fmt::Debug for IntoIter<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IntoIter")
            .field("len", &self.len())
            .finish()
    }
}
