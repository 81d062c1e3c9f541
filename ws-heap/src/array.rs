//! A vector whose indexing takes little room in a program.

use alloc::vec::Vec;
use core::ops::{Deref, DerefMut, Index, IndexMut};
use core::slice::SliceIndex;

/// A `Vec` that is indexed only where the index is known to fit. Each expression that indexes a plain
/// `Vec` puts its own source location into the compiled program for the panic message, at about 70
/// bytes. All indexing of this type shares one panic.
#[derive(Clone)]
pub(crate) struct Array<T>(Vec<T>);

#[cold]
pub(crate) fn out_of_bounds() -> ! {
    unreachable!("the index is known to fit")
}

impl<T> Array<T> {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self(Vec::new())
    }
}

impl<T> Default for Array<T> {
    #[inline]
    fn default() -> Self {
        Self::new()
    }
}

impl<T> Deref for Array<T> {
    type Target = Vec<T>;

    #[inline]
    fn deref(&self) -> &Vec<T> {
        &self.0
    }
}

impl<T> DerefMut for Array<T> {
    #[inline]
    fn deref_mut(&mut self) -> &mut Vec<T> {
        &mut self.0
    }
}

impl<T, I: SliceIndex<[T]>> Index<I> for Array<T> {
    type Output = I::Output;

    #[inline]
    fn index(&self, index: I) -> &I::Output {
        self.0.get(index).unwrap_or_else(|| out_of_bounds())
    }
}

impl<T, I: SliceIndex<[T]>> IndexMut<I> for Array<T> {
    #[inline]
    fn index_mut(&mut self, index: I) -> &mut I::Output {
        self.0.get_mut(index).unwrap_or_else(|| out_of_bounds())
    }
}
