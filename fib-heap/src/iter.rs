//! Iteration in no particular order, over one heap or a whole forest.

use alloc::vec::{self, Vec};
use core::{fmt, iter::FusedIterator, slice};

use crate::{
    arena::{Handle, NodeRef, Store},
    records::Record,
    tree::{Tree, Walk},
};

/// The next node of the present heap, or else of the first later one that has any.
fn next_node<K, V>(
    heap: &mut Option<Walk<K, V>>,
    mut later_heaps: impl Iterator<Item = Walk<K, V>>,
    len: &mut usize,
) -> Option<NodeRef<K, V>> {
    *len = len.checked_sub(1)?;
    loop {
        if let Some(node) = heap.as_mut().and_then(Walk::next) {
            return Some(node);
        }
        *heap = Some(later_heaps.next()?);
    }
}

/// The elements of a [`FibHeap`](crate::FibHeap) or a [`Forest`](crate::Forest) with their handles,
/// in no particular order.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Iter<'a, K, V> {
    store: &'a Store<K, V>,
    heap: Option<Walk<K, V>>,
    later_heaps: slice::Iter<'a, Record<K, V>>,
    len: usize,
}

impl<'a, K, V> Iter<'a, K, V> {
    pub(crate) fn of_heap(store: &'a Store<K, V>, tree: &Tree<K, V>) -> Self {
        Self {
            store,
            heap: Some(tree.members()),
            later_heaps: [].iter(),
            len: tree.len(),
        }
    }

    pub(crate) fn of_forest(store: &'a Store<K, V>, records: &'a [Record<K, V>]) -> Self {
        Self {
            store,
            heap: None,
            later_heaps: records.iter(),
            len: store.home_len(),
        }
    }
}

impl<'a, K, V> Iterator for Iter<'a, K, V> {
    type Item = (Handle, &'a K, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        let later_heaps = self
            .later_heaps
            .by_ref()
            .map(|record| record.tree.members());
        let node = next_node(&mut self.heap, later_heaps, &mut self.len)?;
        let (key, value) = self.store.entry(node);
        Some((node.handle(), key, value))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<K, V> ExactSizeIterator for Iter<'_, K, V> {}
impl<K, V> FusedIterator for Iter<'_, K, V> {}

impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        Self {
            heap: self.heap.clone(),
            later_heaps: self.later_heaps.clone(),
            ..*self
        }
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for Iter<'_, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// The elements moved out of a [`FibHeap`](crate::FibHeap) or a [`Forest`](crate::Forest), in no
/// particular order.
pub struct IntoIter<K, V> {
    store: Store<K, V>,
    heap: Option<Walk<K, V>>,
    later_heaps: vec::IntoIter<Record<K, V>>,
    len: usize,
}

impl<K, V> IntoIter<K, V> {
    pub(crate) fn of_heap(store: Store<K, V>, tree: &Tree<K, V>) -> Self {
        let later_heaps = Vec::new().into_iter();
        Self {
            store,
            heap: Some(tree.members()),
            later_heaps,
            len: tree.len(),
        }
    }

    pub(crate) fn of_forest(store: Store<K, V>, records: Vec<Record<K, V>>) -> Self {
        Self {
            len: store.home_len(),
            store,
            heap: None,
            later_heaps: records.into_iter(),
        }
    }
}

impl<K, V> Iterator for IntoIter<K, V> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        let later_heaps = self
            .later_heaps
            .by_ref()
            .map(|record| record.tree.members());
        let node = next_node(&mut self.heap, later_heaps, &mut self.len)?;
        // Other nodes still link to this one, but the walk only goes forward.
        Some(self.store.vacate(node))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.len, Some(self.len))
    }
}

impl<K, V> ExactSizeIterator for IntoIter<K, V> {}
impl<K, V> FusedIterator for IntoIter<K, V> {}

impl<K, V> fmt::Debug for IntoIter<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IntoIter")
            .field("len", &self.len)
            .finish_non_exhaustive()
    }
}
