//! The handle of a `PointerHeap`, and its iterators.

use core::{fmt, iter::FusedIterator};

use crate::ladder::{Member, Node};

/// Names one element of a [`PointerHeap`](super::PointerHeap) for as long as it is there.
///
/// Once the element is gone, and on any other heap, the handle is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PointerHandle(pub(super) Node);

/// The elements of a [`PointerHeap`](super::PointerHeap) with their handles. Made by its `iter`.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Iter<'a, K, V>(pub(super) fib_heap::Iter<'a, K, Member<V>>);

impl<'a, K, V> Iterator for Iter<'a, K, V> {
    type Item = (PointerHandle, &'a K, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        let (node, key, member) = self.0.next()?;
        Some((PointerHandle(node), key, &member.value))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<K, V> ExactSizeIterator for Iter<'_, K, V> {}
impl<K, V> FusedIterator for Iter<'_, K, V> {}

impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for Iter<'_, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// The elements of a [`PointerHeap`](super::PointerHeap), moved out. Made by its `into_iter`.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct IntoIter<K, V>(pub(super) fib_heap::IntoIter<K, Member<V>>);

impl<K, V> Iterator for IntoIter<K, V> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        self.0.next().map(|(key, member)| (key, member.value))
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
