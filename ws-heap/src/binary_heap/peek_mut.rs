//! The guard on the greatest element.

use core::{
    fmt,
    ops::{Deref, DerefMut},
};

use crate::{
    order::{Max, Order},
    pages::DEFAULT_B,
    tuned,
};

/// The greatest element of a `BinaryHeap`, to change in any way. Made by
/// [`peek_mut`](super::BinaryHeap::peek_mut).
pub struct PeekMut<'a, T, O: Order<T> = Max>(pub(super) tuned::PeekMut<'a, T, (), DEFAULT_B, O>);

impl<T, O: Order<T>> PeekMut<'_, T, O> {
    /// Takes the element out of the heap.
    #[inline]
    pub fn pop(this: Self) -> T {
        tuned::PeekMut::pop(this.0).0
    }
}

impl<T, O: Order<T>> Deref for PeekMut<'_, T, O> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0.0
    }
}

impl<T, O: Order<T>> DerefMut for PeekMut<'_, T, O> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0.0
    }
}

impl<T: fmt::Debug, O: Order<T>> fmt::Debug for PeekMut<'_, T, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PeekMut").field(&**self).finish()
    }
}
