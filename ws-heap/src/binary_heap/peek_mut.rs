//! The guard on the greatest element.

use core::{
    fmt,
    ops::{Deref, DerefMut},
};

use super::array::{Array, State};
use crate::order::{Max, Order};

/// The greatest element of a `BinaryHeap`, to change in any way. Made by
/// [`peek_mut`](super::BinaryHeap::peek_mut).
pub struct PeekMut<'a, T, O: Order<T> = Max> {
    /// It is not empty.
    array: &'a mut Array<T, O>,
    /// From the first mutable access on, the state that the heap had before.
    loan: Option<State>,
}

impl<'a, T, O: Order<T>> PeekMut<'a, T, O> {
    #[inline]
    pub(super) fn new(array: &'a mut Array<T, O>) -> Option<Self> {
        array.prepare_top();
        array.top()?;
        Some(Self { array, loan: None })
    }

    /// Takes the element out of the heap.
    ///
    /// ```
    /// use ws_heap::binary_heap::{BinaryHeap, PeekMut};
    ///
    /// let mut heap = BinaryHeap::from([4, 7]);
    /// let odd = heap.peek_mut().filter(|top| **top % 2 == 1).map(PeekMut::pop);
    /// assert_eq!((odd, heap.len()), (Some(7), 1));
    /// ```
    #[inline]
    pub fn pop(mut this: Self) -> T {
        if let Some(before) = this.loan.take() {
            this.array.take_back(before);
        }
        this.array.pop().unwrap_or_else(|| no_top())
    }
}

#[cold]
fn no_top() -> ! {
    unreachable!("an empty heap gives no guard")
}

impl<T, O: Order<T>> Deref for PeekMut<'_, T, O> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        self.array.top().unwrap_or_else(|| no_top())
    }
}

impl<T, O: Order<T>> DerefMut for PeekMut<'_, T, O> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        self.loan.get_or_insert_with(|| self.array.lend());
        self.array.top_mut()
    }
}

impl<T, O: Order<T>> Drop for PeekMut<'_, T, O> {
    #[inline]
    fn drop(&mut self) {
        if let Some(before) = self.loan {
            self.array.take_back(before);
            self.array.settle_top();
        }
    }
}

impl<T: fmt::Debug, O: Order<T>> fmt::Debug for PeekMut<'_, T, O> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PeekMut").field(&**self).finish()
    }
}
