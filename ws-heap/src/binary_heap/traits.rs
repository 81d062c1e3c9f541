//! The traits that [`BinaryHeap`] implements.

use alloc::{collections::BinaryHeap as StdHeap, vec::Vec};
use core::fmt;

use super::{
    array::Array,
    heap::BinaryHeap,
    iter::{IntoIter, Iter},
};
use crate::order::{Max, Order};

impl<T> Default for BinaryHeap<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Clone, O: Clone> Clone for BinaryHeap<T, O> {
    fn clone(&self) -> Self {
        let array = self.array.clone();
        Self { array }
    }

    fn clone_from(&mut self, source: &Self) {
        self.array.clone_from(&source.array);
    }
}

impl<T: fmt::Debug, O> fmt::Debug for BinaryHeap<T, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

impl<T, O: Order<T>> Extend<T> for BinaryHeap<T, O> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        self.array.add_with(|held| held.extend(items));
    }
}

impl<'a, T: Copy + 'a, O: Order<T>> Extend<&'a T> for BinaryHeap<T, O> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        self.extend(items.into_iter().copied());
    }
}

impl<T: Ord> FromIterator<T> for BinaryHeap<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        Self::from(Vec::from_iter(items))
    }
}

impl<T: Ord> From<Vec<T>> for BinaryHeap<T> {
    fn from(items: Vec<T>) -> Self {
        let array = Array::from_vec(items, Max);
        Self { array }
    }
}

impl<T: Ord, const N: usize> From<[T; N]> for BinaryHeap<T> {
    fn from(items: [T; N]) -> Self {
        Self::from_iter(items)
    }
}

/// Keeps the memory, and each element in its slot. Takes O(n) time.
impl<T: Ord> From<StdHeap<T>> for BinaryHeap<T> {
    fn from(heap: StdHeap<T>) -> Self {
        Self::from(heap.into_vec())
    }
}

/// Keeps the memory. Takes O(n) time.
impl<T: Ord> From<BinaryHeap<T>> for StdHeap<T> {
    fn from(heap: BinaryHeap<T>) -> Self {
        Self::from(heap.into_vec())
    }
}

impl<T, O> From<BinaryHeap<T, O>> for Vec<T> {
    fn from(heap: BinaryHeap<T, O>) -> Self {
        heap.into_vec()
    }
}

impl<T, O> IntoIterator for BinaryHeap<T, O> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    /// Moves the elements out, in no particular order.
    fn into_iter(self) -> IntoIter<T> {
        IntoIter(self.into_vec().into_iter())
    }
}

impl<'a, T, O> IntoIterator for &'a BinaryHeap<T, O> {
    type Item = &'a T;
    type IntoIter = Iter<'a, T>;

    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}

/// Writes a sequence of the elements in no particular order, as std's heap does.
#[cfg(feature = "serde")]
impl<T: serde::Serialize> serde::Serialize for BinaryHeap<T> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self)
    }
}

/// Reads a sequence of elements in any order, and pushes them one by one, as std's heap does.
#[cfg(feature = "serde")]
impl<'de, T: Ord + serde::Deserialize<'de>> serde::Deserialize<'de> for BinaryHeap<T> {
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        let items = Vec::deserialize(from)?;
        let mut heap = Self::with_capacity(items.len());
        items.into_iter().for_each(|item| heap.push(item));
        Ok(heap)
    }
}
