//! Iterators out of an index and into one.

use alloc::vec::{self, Vec};
use core::iter::{Enumerate, FusedIterator};
use core::slice;

use crate::index::AckermannIndex;

/// The positions that hold a value, and those values, from [`AckermannIndex::iter`].
#[derive(Debug)]
#[must_use = "iterators are lazy"]
pub struct Iter<'a, T>(Enumerate<slice::Iter<'a, Option<T>>>);

impl<T> AckermannIndex<T> {
    /// The values with their positions, in the order of position. Vacant positions are skipped.
    ///
    /// Takes O(m) time to run through.
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::from([40, 25, 70]);
    /// index.take(1);
    /// assert!(index.iter().eq([(0, &40), (2, &70)]));
    /// ```
    pub fn iter(&self) -> Iter<'_, T> {
        Iter(self.tournament.slots().iter().enumerate())
    }
}

impl<T> Clone for Iter<'_, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<'a, T> Iterator for Iter<'a, T> {
    type Item = (usize, &'a T);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.find_map(occupied)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.0.len()))
    }
}

impl<T> DoubleEndedIterator for Iter<'_, T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.by_ref().rev().find_map(occupied)
    }
}

impl<T> FusedIterator for Iter<'_, T> {}

/// The positions that held a value, and those values, from an index that is consumed.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy"]
pub struct IntoIter<T>(Enumerate<vec::IntoIter<Option<T>>>);

impl<T> Iterator for IntoIter<T> {
    type Item = (usize, T);

    fn next(&mut self) -> Option<Self::Item> {
        self.0.find_map(occupied)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (0, Some(self.0.len()))
    }
}

impl<T> DoubleEndedIterator for IntoIter<T> {
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.by_ref().rev().find_map(occupied)
    }
}

impl<T> FusedIterator for IntoIter<T> {}

fn occupied<V>((position, slot): (usize, impl IntoIterator<Item = V>)) -> Option<(usize, V)> {
    Some((position, slot.into_iter().next()?))
}

impl<'a, T> IntoIterator for &'a AckermannIndex<T> {
    type Item = (usize, &'a T);
    type IntoIter = Iter<'a, T>;

    fn into_iter(self) -> Iter<'a, T> {
        self.iter()
    }
}

impl<T> IntoIterator for AckermannIndex<T> {
    type Item = (usize, T);
    type IntoIter = IntoIter<T>;

    fn into_iter(self) -> IntoIter<T> {
        IntoIter(self.tournament.into_slots().into_iter().enumerate())
    }
}

/// Takes O(m) time and m − 1 comparisons. Panics on more than [`MAX_LEN`](Self::MAX_LEN) values.
impl<T: Ord> FromIterator<T> for AckermannIndex<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let values = values.into_iter();
        let mut index = Self::with_capacity(values.size_hint().0);
        index.replace_prefix(values.map(Some));
        index
    }
}

/// Pushes each value in turn.
impl<T: Ord> Extend<T> for AckermannIndex<T> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, values: I) {
        let values = values.into_iter();
        self.reserve(values.size_hint().0);
        for value in values {
            self.push(value);
        }
    }
}

impl<T: Ord> From<Vec<T>> for AckermannIndex<T> {
    fn from(values: Vec<T>) -> Self {
        Self::from_iter(values)
    }
}

impl<T: Ord, const N: usize> From<[T; N]> for AckermannIndex<T> {
    fn from(values: [T; N]) -> Self {
        Self::from_iter(values)
    }
}
