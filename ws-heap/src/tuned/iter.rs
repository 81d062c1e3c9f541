//! Iterators over a `WsHeap`, in no particular order.

use alloc::vec;
use core::{fmt, iter::FusedIterator};

use super::{WsHeap, handle::Handle, layers::Layers, place::Entry, slots::Handles};

/// The elements of a [`WsHeap`] with their handles. Made by [`WsHeap::iter`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Iter<'a, K, V> {
    layers: &'a Layers<K, V>,
    handles: Handles<'a>,
    remaining: usize,
}

impl<'a, K, V> Iter<'a, K, V> {
    pub(super) fn new(layers: &'a Layers<K, V>) -> Self {
        Self {
            layers,
            handles: layers.slots.handles(),
            remaining: layers.len(),
        }
    }
}

impl<'a, K, V> Iterator for Iter<'a, K, V> {
    type Item = (Handle, &'a K, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        self.remaining = self.remaining.checked_sub(1)?;
        let handle = self.handles.next()?;
        let entry = self.layers.entry(handle.slot());
        Some((handle, &entry.key, &entry.value))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.remaining, Some(self.remaining))
    }
}

impl<K, V> ExactSizeIterator for Iter<'_, K, V> {}
impl<K, V> FusedIterator for Iter<'_, K, V> {}

impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        Self {
            handles: self.handles.clone(),
            ..*self
        }
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for Iter<'_, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// The elements of a [`WsHeap`], moved out. Made by its `into_iter`.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct IntoIter<K, V>(vec::IntoIter<Entry<K, V>>);

impl<K, V, const B: usize> IntoIterator for WsHeap<K, V, B> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V>;

    /// Moves the elements out, in no particular order, in O(n) time and with no comparisons.
    fn into_iter(self) -> IntoIter<K, V> {
        let Layers { front, archive, .. } = self.0;
        let mut entries = front.entries;
        entries.reserve_exact(archive.len());
        entries.extend(archive.into_entries());
        IntoIter(entries.into_iter())
    }
}

impl<K, V> Iterator for IntoIter<K, V> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        self.0.next().map(|entry| (entry.key, entry.value))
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
