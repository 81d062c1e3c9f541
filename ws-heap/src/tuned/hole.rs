//! A slice with one item lifted out, so that a sift moves each entry once.
//!
//! Swapping would be safe code, but it sends the sifted entry through memory on every level, and
//! that round trip takes longer than the level's comparisons.

#![allow(unsafe_code)]

use core::{mem::ManuallyDrop, ptr};

pub(super) struct Hole<'a, T> {
    /// The item at `index` is a stale copy, and is never read or dropped.
    items: &'a mut [T],
    /// Always within `items`.
    index: usize,
    held: ManuallyDrop<T>,
}

impl<T> Hole<'_, T> {
    /// Lifts out `items[index]` while `sift` runs, and then puts it wherever the hole is, even if
    /// `sift` panics. Returns that index. Since `sift` only borrows the hole, it cannot leak it.
    #[inline(always)]
    pub(super) fn open(
        items: &mut [T],
        index: usize,
        sift: impl FnOnce(&mut Hole<'_, T>),
    ) -> usize {
        // SAFETY: The source is a reference. From here on it counts as the stale copy.
        let held = ManuallyDrop::new(unsafe { ptr::read(&items[index]) });
        let mut hole = Hole { items, index, held };
        sift(&mut hole);
        hole.index
    }

    #[inline(always)]
    pub(super) fn index(&self) -> usize {
        self.index
    }

    #[inline(always)]
    pub(super) fn held(&self) -> &T {
        &self.held
    }

    /// The hole's children in a 4-ary heap, if it has all four. They lie past the hole.
    #[inline(always)]
    pub(super) fn four_children(&self) -> Option<&[T; 4]> {
        self.items[1..].as_chunks().0.get(self.index)
    }

    /// The hole's children, if it is the first parent to have fewer than four. They too lie past it.
    #[inline(always)]
    pub(super) fn few_children(&self) -> Option<&[T]> {
        let (full, few) = self.items[1..].as_chunks::<4>();
        (full.len() == self.index).then_some(few)
    }

    /// Fills the hole with the item at `index`, which leaves the hole there.
    #[inline(always)]
    pub(super) fn move_to(&mut self, index: usize) {
        assert!(index < self.items.len());
        let base = self.items.as_mut_ptr();
        // SAFETY: Both indices are in bounds, and `copy` allows them to be equal. Only the stale
        // copy is overwritten, and the source takes over that role.
        unsafe { ptr::copy(base.add(index), base.add(self.index), 1) };
        self.index = index;
    }
}

impl<T> Drop for Hole<'_, T> {
    #[inline(always)]
    fn drop(&mut self) {
        // SAFETY: The index is in bounds and only the stale copy is overwritten. `held` is not
        // used or dropped after this.
        unsafe {
            ptr::copy_nonoverlapping(&*self.held, self.items.as_mut_ptr().add(self.index), 1);
        }
    }
}
