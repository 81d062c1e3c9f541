//! The iterators that need nothing of a heap but its public calls.

use core::{fmt, iter::FusedIterator, marker::PhantomData, mem};

use super::AddressableHeap;

/// The elements of a heap, least key first. Made by `into_iter_sorted`.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct IntoIterSorted<H>(H);

/// Builds the iterator for the method of the same name.
pub fn into_iter_sorted<H>(heap: H) -> IntoIterSorted<H> {
    IntoIterSorted(heap)
}

impl<H: AddressableHeap> Iterator for IntoIterSorted<H> {
    type Item = (H::Key, H::Value);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.pop()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.len(), Some(self.0.len()))
    }
}

impl<H: AddressableHeap> ExactSizeIterator for IntoIterSorted<H> {}
impl<H: AddressableHeap> FusedIterator for IntoIterSorted<H> {}

/// Empties a heap, least key first. Made by `drain_sorted`.
#[derive(Debug)]
pub struct DrainSorted<'a, H: AddressableHeap>(&'a mut H);

/// Builds the iterator for the method of the same name.
pub fn drain_sorted<H: AddressableHeap>(heap: &mut H) -> DrainSorted<'_, H> {
    DrainSorted(heap)
}

impl<H: AddressableHeap> Iterator for DrainSorted<'_, H> {
    type Item = (H::Key, H::Value);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.pop()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.len(), Some(self.0.len()))
    }
}

impl<H: AddressableHeap> ExactSizeIterator for DrainSorted<'_, H> {}
impl<H: AddressableHeap> FusedIterator for DrainSorted<'_, H> {}

impl<H: AddressableHeap> Drop for DrainSorted<'_, H> {
    fn drop(&mut self) {
        self.0.clear();
    }
}

/// Empties a heap, in no particular order. Made by `drain`.
pub struct Drain<'a, H: IntoIterator> {
    elements: H::IntoIter,
    heap: PhantomData<&'a mut H>,
}

/// Builds the iterator for the method of the same name.
pub fn drain<H: IntoIterator + Default>(heap: &mut H) -> Drain<'_, H> {
    Drain {
        elements: mem::take(heap).into_iter(),
        heap: PhantomData,
    }
}

impl<H: IntoIterator> Iterator for Drain<'_, H> {
    type Item = H::Item;

    fn next(&mut self) -> Option<Self::Item> {
        self.elements.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.elements.size_hint()
    }
}

impl<H: IntoIterator<IntoIter: ExactSizeIterator>> ExactSizeIterator for Drain<'_, H> {}
impl<H: IntoIterator<IntoIter: FusedIterator>> FusedIterator for Drain<'_, H> {}

impl<H: IntoIterator> fmt::Debug for Drain<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Drain").finish_non_exhaustive()
    }
}
