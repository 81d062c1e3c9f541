//! The iterators of a keyed heap.

use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;

use super::indexed::{Heap, IndexedHeap, Stored};
use crate::order::{Min, Order};
use crate::tuned;

/// Writes an iterator's traits, given its next item and its length.
macro_rules! exact_iterator {
    (
        $name:ident<$($life:lifetime,)? T, K $(, $order:ident)?> -> $item:ty;
        |$this:ident| $next:expr, $len:expr
    ) => {
        impl<$($life,)? T, K $(, $order: Order<K>)?> Iterator for $name<$($life,)? T, K $(, $order)?> {
            type Item = $item;

            fn next(&mut self) -> Option<$item> {
                let $this = self;
                $next
            }

            fn size_hint(&self) -> (usize, Option<usize>) {
                let $this = self;
                ($len, Some($len))
            }
        }

        impl<$($life,)? T, K $(, $order: Order<K>)?> ExactSizeIterator for $name<$($life,)? T, K $(, $order)?> {}

        impl<$($life,)? T, K $(, $order: Order<K>)?> FusedIterator for $name<$($life,)? T, K $(, $order)?> {}

        impl<$($life,)? T, K $(, $order: Order<K>)?> fmt::Debug for $name<$($life,)? T, K $(, $order)?> {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.debug_struct(stringify!($name))
                    .field("len", &self.len())
                    .finish_non_exhaustive()
            }
        }
    };
}

/// The items and keys of a heap, in no particular order. Made by [`iter`](super::KeyedHeap::iter).
#[must_use = "iterators are lazy"]
pub struct Iter<'a, T, K>(pub(super) tuned::Iter<'a, K, Stored<T>>);

exact_iterator! {
    Iter<'a, T, K> -> (&'a T, &'a K);
    |this| this.0.next().map(|(_, key, stored)| (&stored.item, key)), this.0.len()
}

impl<T, K> Clone for Iter<'_, T, K> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// The items and keys of a heap, in no particular order. Made by `into_iter`.
#[must_use = "iterators are lazy"]
pub struct IntoIter<T, K>(pub(super) tuned::IntoIter<K, Stored<T>>);

exact_iterator! {
    IntoIter<T, K> -> (T, K);
    |this| this.0.next().map(|(key, stored)| (stored.item, key)), this.0.len()
}

/// Empties a heap, in no particular order. Made by [`drain`](super::KeyedHeap::drain).
pub struct Drain<'a, T, K>(
    pub(super) IntoIter<T, K>,
    pub(super) PhantomData<&'a mut ()>,
);

exact_iterator! {
    Drain<'a, T, K> -> (T, K);
    |this| this.0.next(), this.0.len()
}

/// The items and keys of a heap, least key first. Made by
/// [`into_iter_sorted`](super::KeyedHeap::into_iter_sorted).
#[must_use = "iterators are lazy"]
pub struct IntoIterSorted<T, K, O = Min>(pub(super) Heap<T, K, O>);

exact_iterator! {
    IntoIterSorted<T, K, O> -> (T, K);
    |this| this.0.pop().map(|(_, (key, stored))| (stored.item, key)), this.0.len()
}

impl<T: Clone, K: Clone, O: Order<K> + Clone> Clone for IntoIterSorted<T, K, O> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

/// Empties a heap, least key first. Made by [`drain_sorted`](super::KeyedHeap::drain_sorted).
pub struct DrainSorted<'a, T, K, O: Order<K> = Min>(pub(super) &'a mut IndexedHeap<T, K, O>);

exact_iterator! {
    DrainSorted<'a, T, K, O> -> (T, K);
    |this| this.0.pop(), this.0.pages.len()
}

impl<T, K, O: Order<K>> Drop for DrainSorted<'_, T, K, O> {
    fn drop(&mut self) {
        self.0.clear();
    }
}
