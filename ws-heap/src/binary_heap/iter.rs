//! Iterators over a `BinaryHeap`, in no particular order.

use alloc::vec::{self, Vec};
use core::{
    fmt,
    iter::{Chain, FusedIterator},
    marker::PhantomData,
    slice,
};

/// The elements of a `BinaryHeap`. Made by [`iter`](super::BinaryHeap::iter).
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Iter<'a, T>(pub(super) Chain<slice::Iter<'a, T>, slice::Iter<'a, T>>);

impl<'a, T> Iterator for Iter<'a, T> {
    type Item = &'a T;

    #[inline]
    fn next(&mut self) -> Option<&'a T> {
        self.0.next()
    }

    #[inline]
    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }

    #[inline]
    fn last(mut self) -> Option<&'a T> {
        self.next_back()
    }

    #[inline]
    fn fold<B, F: FnMut(B, &'a T) -> B>(self, start: B, step: F) -> B {
        self.0.fold(start, step)
    }
}

impl<T> DoubleEndedIterator for Iter<'_, T> {
    #[inline]
    fn next_back(&mut self) -> Option<Self::Item> {
        self.0.next_back()
    }
}

impl<T> ExactSizeIterator for Iter<'_, T> {}
impl<T> FusedIterator for Iter<'_, T> {}

impl<T> Clone for Iter<'_, T> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<T> Default for Iter<'_, T> {
    fn default() -> Self {
        Self(Chain::default())
    }
}

impl<T: fmt::Debug> fmt::Debug for Iter<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let items = Vec::from_iter(self.clone());
        f.debug_tuple("Iter").field(&items).finish()
    }
}

/// The elements of a `BinaryHeap`, moved out. Made by its `into_iter`.
#[derive(Clone)]
pub struct IntoIter<T>(pub(crate) vec::IntoIter<T>);

impl<T> Default for IntoIter<T> {
    fn default() -> Self {
        Self(vec::IntoIter::default())
    }
}

/// The elements that a `BinaryHeap` had. Made by [`drain`](super::BinaryHeap::drain).
// This iterator owns the elements. With a `vec::Drain` inside, the heap would stay borrowed until
// this is dropped, and programs that use the heap before that would no longer compile.
pub struct Drain<'a, T>(vec::IntoIter<T>, PhantomData<&'a ()>);

impl<T> Drain<'_, T> {
    pub(crate) fn new(items: Vec<T>) -> Self {
        Self(items.into_iter(), PhantomData)
    }
}

macro_rules! like_the_vec_inside {
    ($($name:literal: $type:ty),*) => {$(
        impl<T> Iterator for $type {
            type Item = T;

            fn next(&mut self) -> Option<T> {
                self.0.next()
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                self.0.size_hint()
            }
        }

        impl<T> DoubleEndedIterator for $type {
            fn next_back(&mut self) -> Option<T> {
                self.0.next_back()
            }
        }

        impl<T> ExactSizeIterator for $type {}
        impl<T> FusedIterator for $type {}

        impl<T: fmt::Debug> fmt::Debug for $type {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_tuple($name).field(&self.0.as_slice()).finish()
            }
        }
    )*};
}

like_the_vec_inside!("IntoIter": IntoIter<T>, "Drain": Drain<'_, T>);
