//! The guard on the greatest element.

use core::{
    fmt,
    ops::{Deref, DerefMut},
};

use crate::{
    order::{ByRank, Rev, ranked::Ranked},
    pages::DEFAULT_B,
    tuned,
};

/// The greatest element of a `BinaryHeap`, to change in any way. Made by
/// [`peek_mut`](super::BinaryHeap::peek_mut).
pub struct PeekMut<'a, T: Ranked>(pub(super) tuned::PeekMut<'a, T, (), DEFAULT_B, Rev<ByRank>>);

impl<T: Ranked> PeekMut<'_, T> {
    /// Takes the element out of the heap.
    ///
    /// ```
    /// use ws_heap::ranked::{BinaryHeap, PeekMut};
    ///
    /// let mut heap = BinaryHeap::from([4, 7]);
    /// assert_eq!(heap.peek_mut().map(PeekMut::pop), Some(7));
    /// ```
    #[inline]
    pub fn pop(this: Self) -> T {
        tuned::PeekMut::pop(this.0).0
    }
}

impl<T: Ranked> Deref for PeekMut<'_, T> {
    type Target = T;

    #[inline]
    fn deref(&self) -> &T {
        &self.0.0
    }
}

impl<T: Ranked> DerefMut for PeekMut<'_, T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut T {
        &mut self.0.0
    }
}

impl<T: Ranked + fmt::Debug> fmt::Debug for PeekMut<'_, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PeekMut").field(&**self).finish()
    }
}
