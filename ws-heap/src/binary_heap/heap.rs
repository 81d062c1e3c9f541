//! [`BinaryHeap`] and its methods.

use alloc::{collections::TryReserveError, vec::Vec};
use core::mem;

use super::{
    iter::{Drain, Iter},
    peek_mut::PeekMut,
};
use crate::{
    limit::{MAX_LEN, assert_fits},
    order::{Max, Order},
    tuned::WsHeapBy,
};

/// A priority queue with the calls of std's `BinaryHeap`: the greatest element pops first.
///
/// Each call costs what it does in a [`WsHeap`](crate::WsHeap#costs). The [module](super) lists what
/// differs from std's.
///
/// [`with_order`](Self::with_order) takes another [order](crate::order), and then "greatest" means
/// the first to pop. All other ways to make a heap are for [`Max`] only, so that they need no more
/// type annotations than std's.
pub struct BinaryHeap<T, O = Max> {
    pub(super) heap: WsHeapBy<T, (), O>,
    /// Whether two heaps of this type may be swapped before a merge: the order has no state, and
    /// keeps no turns.
    pub(super) may_swap: bool,
}

impl<T> BinaryHeap<T> {
    /// An empty heap. It allocates nothing.
    #[must_use]
    pub fn new() -> Self {
        Self::around(WsHeapBy::with_order(Max))
    }

    /// An empty heap, after [`reserve(capacity)`](Self::reserve).
    ///
    /// # Panics
    ///
    /// If `capacity` exceeds [`MAX_LEN`].
    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        let mut heap = Self::new();
        heap.reserve(capacity);
        heap
    }

    pub(super) fn around(heap: WsHeapBy<T, (), Max>) -> Self {
        let may_swap = true;
        Self { heap, may_swap }
    }
}

// The bounds stand on the methods, where a missing one is reported with the notes of `Order`.
impl<T, O> BinaryHeap<T, O> {
    /// An empty heap that pops in the given [order](crate::order). It allocates nothing.
    ///
    /// ```
    /// use ws_heap::{binary_heap::BinaryHeap, order::{Float, Rev}};
    ///
    /// let mut scores = BinaryHeap::with_order(Rev(Float));
    /// scores.extend([0.5, 2.5, 1.5]);
    /// assert_eq!(scores.pop(), Some(2.5));
    /// assert_eq!(scores.into_sorted_vec(), [0.5, 1.5]);
    /// ```
    #[must_use]
    pub fn with_order(order: O) -> Self
    where
        O: Order<T>,
    {
        Self {
            may_swap: size_of::<O>() == 0 && !order.is_fifo(),
            heap: WsHeapBy::with_order(order),
        }
    }

    /// Adds an element.
    ///
    /// # Panics
    ///
    /// If the heap holds [`MAX_LEN`] elements.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, item: T)
    where
        O: Order<T>,
    {
        self.heap.push(item, ());
    }

    /// Takes out the greatest element.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> Option<T>
    where
        O: Order<T>,
    {
        self.heap.pop().map(|(item, ())| item)
    }

    /// The element that [`pop`](Self::pop) would return.
    #[inline]
    #[must_use]
    pub fn peek(&self) -> Option<&T>
    where
        O: Order<T>,
    {
        self.heap.peek().map(|(item, ())| item)
    }

    /// The greatest element, to read or change. It is put in order when the guard is dropped.
    #[inline]
    pub fn peek_mut(&mut self) -> Option<PeekMut<'_, T, O>>
    where
        O: Order<T>,
    {
        self.heap.peek_mut().map(PeekMut)
    }

    /// Moves all elements of `other` here.
    ///
    /// Costs a push for each element of the shorter heap. If the order has state or is
    /// [`Fifo`](crate::order::Fifo), it is one for each element of `other`.
    ///
    /// # Panics
    ///
    /// If the length would exceed [`MAX_LEN`]. Both heaps are unchanged.
    pub fn append(&mut self, other: &mut Self)
    where
        O: Order<T>,
    {
        assert_fits(self.len() + other.len());
        if self.may_swap && self.len() < other.len() {
            mem::swap(self, other);
        }
        self.heap.append(&mut other.heap);
    }

    /// Keeps only the elements for which `keep` holds. It sees each once, in no particular order.
    pub fn retain<F>(&mut self, mut keep: F)
    where
        O: Order<T>,
        F: FnMut(&T) -> bool,
    {
        self.heap.extract_if(|item, ()| !keep(item)).for_each(drop);
    }

    /// The elements in rising order, which is the reverse of their pops.
    #[must_use = "`self` will be dropped if the result is not used"]
    pub fn into_sorted_vec(self) -> Vec<T>
    where
        O: Order<T>,
    {
        let pairs = self.heap.into_sorted_vec();
        let mut items: Vec<T> = pairs.into_iter().map(|(item, ())| item).collect();
        items.reverse();
        items
    }

    /// The elements, in no particular order.
    #[must_use = "`self` will be dropped if the result is not used"]
    pub fn into_vec(self) -> Vec<T> {
        self.heap.into_iter().map(|(item, ())| item).collect()
    }

    /// Visits the elements, in no particular order.
    pub fn iter(&self) -> Iter<'_, T> {
        Iter(Some(self.heap.iter()))
    }

    /// Moves all elements out, in no particular order. The heap is empty at once, and keeps its
    /// [`capacity`](Self::capacity).
    pub fn drain(&mut self) -> Drain<'_, T> {
        let capacity = self.capacity();
        let items = self.heap.drain().map(|(item, ())| item).collect();
        self.reserve(capacity.min(MAX_LEN));
        Drain::new(items)
    }

    /// Drops all elements. The heap keeps its [`capacity`](Self::capacity).
    pub fn clear(&mut self) {
        self.heap.clear();
    }

    /// The number of elements.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.heap.len()
    }

    /// Whether there are no elements.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.heap.is_empty()
    }

    /// The length up to which no push has to move an element. It is at least the length, and at
    /// least what was reserved.
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.heap.capacity()
    }

    /// Raises the [`capacity`](Self::capacity) to hold `additional` more elements.
    ///
    /// # Panics
    ///
    /// If the length would exceed [`MAX_LEN`].
    pub fn reserve(&mut self, additional: usize) {
        self.heap.reserve(additional);
    }

    /// The same as [`reserve`](Self::reserve).
    ///
    /// # Panics
    ///
    /// If the length would exceed [`MAX_LEN`].
    pub fn reserve_exact(&mut self, additional: usize) {
        self.reserve(additional);
    }

    /// As [`reserve`](Self::reserve), with an error in place of its panic.
    ///
    /// # Errors
    ///
    /// If the length would exceed [`MAX_LEN`]. A lack of memory is not reported: it ends the
    /// process, as in a push.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        if additional > MAX_LEN - self.len() {
            // The error has no constructor. This request overflows, and never reaches the allocator.
            return Vec::<u8>::new().try_reserve(usize::MAX);
        }
        self.reserve(additional);
        Ok(())
    }

    /// The same as [`try_reserve`](Self::try_reserve).
    ///
    /// # Errors
    ///
    /// If the length would exceed [`MAX_LEN`].
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.try_reserve(additional)
    }

    /// Gives back the memory that the elements do not need.
    pub fn shrink_to_fit(&mut self)
    where
        O: Order<T>,
    {
        self.heap.shrink_to_fit();
    }

    /// Gives back memory, but does not lower the [`capacity`](Self::capacity) below `min_capacity`.
    pub fn shrink_to(&mut self, min_capacity: usize)
    where
        O: Order<T>,
    {
        let len = self.len();
        // Reserving may double the room, which must not end above where it began.
        if min_capacity <= len || min_capacity.max(2 * len) < self.capacity() {
            self.shrink_to_fit();
            self.reserve(min_capacity.saturating_sub(len));
        }
    }
}
