//! The traits that [`BinaryHeap`] implements.

use alloc::{collections::BinaryHeap as StdHeap, vec::Vec};
use core::fmt;

use super::{heap::BinaryHeap, iter::Iter};
use crate::{binary_heap::IntoIter, order::ranked::Ranked};

impl<T> Default for BinaryHeap<T> {
    fn default() -> Self {
        Self::new()
    }
}

impl<T: Ranked + Clone> Clone for BinaryHeap<T> {
    fn clone(&self) -> Self {
        let heap = self.heap.clone();
        Self { heap }
    }
}

impl<T: fmt::Debug> fmt::Debug for BinaryHeap<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self).finish()
    }
}

impl<T: Ranked> Extend<T> for BinaryHeap<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, items: I) {
        items.into_iter().for_each(|item| self.push(item));
    }
}

impl<'a, T: Ranked + Copy + 'a> Extend<&'a T> for BinaryHeap<T> {
    fn extend<I: IntoIterator<Item = &'a T>>(&mut self, items: I) {
        self.extend(items.into_iter().copied());
    }
}

impl<T: Ranked> FromIterator<T> for BinaryHeap<T> {
    fn from_iter<I: IntoIterator<Item = T>>(items: I) -> Self {
        let heap = items.into_iter().map(|item| (item, ())).collect();
        let this = Self { heap };
        if cfg!(debug_assertions) {
            this.iter()
                .for_each(|item| this.debug_check(|_| Some(item)));
        }
        this
    }
}

impl<T: Ranked> From<Vec<T>> for BinaryHeap<T> {
    fn from(items: Vec<T>) -> Self {
        Self::from_iter(items)
    }
}

impl<T: Ranked, const N: usize> From<[T; N]> for BinaryHeap<T> {
    fn from(items: [T; N]) -> Self {
        Self::from_iter(items)
    }
}

impl<T: Ranked> From<StdHeap<T>> for BinaryHeap<T> {
    fn from(heap: StdHeap<T>) -> Self {
        Self::from_iter(heap)
    }
}

impl<T: Ord> From<BinaryHeap<T>> for StdHeap<T> {
    fn from(heap: BinaryHeap<T>) -> Self {
        Self::from(heap.into_vec())
    }
}

impl<T> From<BinaryHeap<T>> for Vec<T> {
    fn from(heap: BinaryHeap<T>) -> Self {
        heap.into_vec()
    }
}

impl<T> IntoIterator for BinaryHeap<T> {
    type Item = T;
    type IntoIter = IntoIter<T>;

    /// Moves the elements out, in no particular order.
    fn into_iter(self) -> IntoIter<T> {
        IntoIter(self.into_vec().into_iter())
    }
}

impl<'a, T> IntoIterator for &'a BinaryHeap<T> {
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

/// Reads a sequence of elements in any order.
#[cfg(feature = "serde")]
impl<'de, T: Ranked + serde::Deserialize<'de>> serde::Deserialize<'de> for BinaryHeap<T> {
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        Vec::deserialize(from).map(Self::from)
    }
}
