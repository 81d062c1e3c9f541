//! [`BinaryHeap`] and its methods.

use alloc::{collections::TryReserveError, vec::Vec};
use core::mem;

use super::{
    array::Array,
    iter::{Drain, Iter},
    peek_mut::PeekMut,
};
use crate::order::{Max, Order};

/// A priority queue with the calls and the results of std's `BinaryHeap`: the greatest element pops
/// first.
///
/// The [module](super) gives its costs, and lists what differs from std's.
///
/// [`with_order`](Self::with_order) takes another [order](crate::order), and then "greatest" means
/// the first to pop. All other ways to make a heap are for [`Max`] only, so that they need no more
/// type annotations than std's.
pub struct BinaryHeap<T, O = Max> {
    pub(super) array: Array<T, O>,
}

impl<T> BinaryHeap<T> {
    /// An empty heap. It allocates nothing.
    ///
    /// ```
    /// use std::sync::Mutex;
    /// use ws_heap::binary_heap::BinaryHeap;
    ///
    /// static BIDS: Mutex<BinaryHeap<u32>> = Mutex::new(BinaryHeap::new());
    /// assert!(BIDS.lock().unwrap().is_empty());
    /// ```
    #[inline]
    #[must_use]
    pub const fn new() -> Self {
        let array = Array::new(Max);
        Self { array }
    }

    /// An empty heap with room for `capacity` elements.
    ///
    /// ```
    /// let heap = ws_heap::binary_heap::BinaryHeap::<u32>::with_capacity(10);
    /// assert_eq!((heap.len(), heap.capacity()), (0, 10));
    /// ```
    ///
    /// # Panics
    ///
    /// If they would take over `isize::MAX` bytes.
    #[inline]
    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        let mut heap = Self::new();
        *heap.array.vacate() = Vec::with_capacity(capacity);
        heap
    }
}

// The bound `O: Order<T>` is on each method and not on the block. Only then does the compiler print
// the advice in `Order`'s `on_unimplemented` when the bound is not met.
impl<T, O> BinaryHeap<T, O> {
    /// An empty heap that pops in the given [order](crate::order). It allocates nothing.
    ///
    /// This heap makes no use of an order's ranks, as a [`WsHeap`](crate::WsHeap) does. Under
    /// [`Fifo`](crate::order::Fifo) it keeps 8 more bytes for each element, and does without the
    /// [aids](super#costs) that speed up a large heap.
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
        let array = Array::new(order);
        Self { array }
    }

    /// Adds an element.
    ///
    /// ```
    /// let mut heap = ws_heap::binary_heap::BinaryHeap::from([3]);
    /// heap.push(8);
    /// assert_eq!(heap.peek(), Some(&8));
    /// ```
    ///
    /// # Panics
    ///
    /// If the elements would take over `isize::MAX` bytes.
    #[inline]
    pub fn push(&mut self, item: T)
    where
        O: Order<T>,
    {
        self.array.push(item);
    }

    /// Takes out the greatest element.
    ///
    /// ```
    /// let mut heap = ws_heap::binary_heap::BinaryHeap::from([3, 8]);
    /// assert_eq!([heap.pop(), heap.pop(), heap.pop()], [Some(8), Some(3), None]);
    /// ```
    #[inline]
    pub fn pop(&mut self) -> Option<T>
    where
        O: Order<T>,
    {
        self.array.pop()
    }

    /// The element that [`pop`](Self::pop) would return.
    ///
    /// ```
    /// let heap = ws_heap::binary_heap::BinaryHeap::from([3, 8, 5]);
    /// assert_eq!(heap.peek(), Some(&8));
    /// ```
    #[inline]
    #[must_use]
    pub fn peek(&self) -> Option<&T> {
        self.array.top()
    }

    /// The greatest element, to read or change. It is put in order when the guard is dropped.
    ///
    /// ```
    /// let mut heap = ws_heap::binary_heap::BinaryHeap::from([3, 8, 5]);
    /// *heap.peek_mut().unwrap() = 4;
    /// assert_eq!(heap.into_sorted_vec(), [3, 4, 5]);
    /// ```
    #[inline]
    pub fn peek_mut(&mut self) -> Option<PeekMut<'_, T, O>>
    where
        O: Order<T>,
    {
        PeekMut::new(&mut self.array)
    }

    /// Moves all elements of `other` here.
    ///
    /// Costs at most a push for each element of the shorter heap. If the order has state or is
    /// [`Fifo`](crate::order::Fifo), it is one for each element of `other`.
    ///
    /// ```
    /// use ws_heap::binary_heap::BinaryHeap;
    ///
    /// let (mut heap, mut other) = (BinaryHeap::from([3]), BinaryHeap::from([8, 1]));
    /// heap.append(&mut other);
    /// assert_eq!((heap.into_sorted_vec(), other.len()), (vec![1, 3, 8], 0));
    /// ```
    ///
    /// # Panics
    ///
    /// If the elements would take over `isize::MAX` bytes. None is lost.
    pub fn append(&mut self, other: &mut Self)
    where
        O: Order<T>,
    {
        self.array.append(&mut other.array);
    }

    /// Keeps only the elements for which `keep` holds. It sees each once, in the order of
    /// [`iter`](Self::iter).
    ///
    /// ```
    /// let mut heap = ws_heap::binary_heap::BinaryHeap::from([3, 8, 5]);
    /// heap.retain(|item| item % 2 == 1);
    /// assert_eq!(heap.into_sorted_vec(), [3, 5]);
    /// ```
    pub fn retain<F>(&mut self, keep: F)
    where
        O: Order<T>,
        F: FnMut(&T) -> bool,
    {
        self.array.retain(keep);
    }

    /// The elements in rising order.
    ///
    /// ```
    /// let heap = ws_heap::binary_heap::BinaryHeap::from([3, 8, 5]);
    /// assert_eq!(heap.into_sorted_vec(), [3, 5, 8]);
    /// ```
    #[must_use = "`self` will be dropped if the result is not used"]
    pub fn into_sorted_vec(self) -> Vec<T>
    where
        O: Order<T>,
    {
        self.array.into_sorted_vec()
    }

    /// The elements in the order of [`iter`](Self::iter), in the heap's own memory.
    ///
    /// ```
    /// let ours = ws_heap::binary_heap::BinaryHeap::from([3, 8, 5]);
    /// let theirs = std::collections::BinaryHeap::from([3, 8, 5]);
    /// assert_eq!(ours.into_vec(), theirs.into_vec());
    /// ```
    #[must_use = "`self` will be dropped if the result is not used"]
    pub fn into_vec(mut self) -> Vec<T> {
        mem::take(self.array.vacate())
    }

    /// Visits the elements, in no particular order.
    ///
    /// ```
    /// let heap = ws_heap::binary_heap::BinaryHeap::from([3, 8, 5]);
    /// assert_eq!(heap.iter().sum::<i32>(), 16);
    /// ```
    #[inline]
    pub fn iter(&self) -> Iter<'_, T> {
        let (items, young) = self.array.slices();
        Iter(items.iter().chain(young))
    }

    /// Moves all elements out, in the order of [`iter`](Self::iter). The heap is empty at once, and
    /// keeps its [`capacity`](Self::capacity).
    ///
    /// ```
    /// let mut heap = ws_heap::binary_heap::BinaryHeap::from([3, 8, 5]);
    /// assert_eq!(heap.drain().min(), Some(3));
    /// assert!(heap.is_empty());
    /// ```
    pub fn drain(&mut self) -> Drain<'_, T> {
        let mut items = Vec::with_capacity(self.len());
        items.append(self.array.vacate());
        Drain::new(items)
    }

    /// Drops all elements. The heap keeps its [`capacity`](Self::capacity).
    ///
    /// ```
    /// let mut heap = ws_heap::binary_heap::BinaryHeap::from([3, 8, 5]);
    /// heap.clear();
    /// assert_eq!((heap.len(), heap.capacity()), (0, 3));
    /// ```
    #[inline]
    pub fn clear(&mut self) {
        self.array.vacate().clear();
    }

    /// The number of elements.
    ///
    /// ```
    /// let bids = ws_heap::binary_heap::BinaryHeap::from([40, 55, 40]);
    /// assert_eq!(bids.len(), 3);
    /// ```
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.array.len()
    }

    /// Whether there are no elements.
    ///
    /// ```
    /// let mut bids = ws_heap::binary_heap::BinaryHeap::from([40]);
    /// assert!(!bids.is_empty());
    /// bids.pop();
    /// assert!(bids.is_empty());
    /// ```
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.peek().is_none()
    }

    /// The length up to which the array does not have to grow.
    ///
    /// ```
    /// let mut bids = ws_heap::binary_heap::BinaryHeap::with_capacity(50);
    /// let before = bids.capacity();
    /// bids.extend(1..=50);
    /// assert_eq!(bids.capacity(), before);
    /// ```
    #[inline]
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.array.capacity()
    }

    /// Raises the [`capacity`](Self::capacity) to hold at least `additional` more elements.
    ///
    /// ```
    /// let mut heap = ws_heap::binary_heap::BinaryHeap::from([3]);
    /// heap.reserve(10);
    /// assert!(heap.capacity() >= 11);
    /// ```
    ///
    /// # Panics
    ///
    /// If the elements would take over `isize::MAX` bytes.
    pub fn reserve(&mut self, additional: usize) {
        self.array.reserve_with(additional, Vec::reserve);
    }

    /// As [`reserve`](Self::reserve), but asks for no room to spare.
    ///
    /// ```
    /// let mut bids = ws_heap::binary_heap::BinaryHeap::from([40, 55]);
    /// bids.reserve_exact(7);
    /// assert!(bids.capacity() >= 9);
    /// ```
    ///
    /// # Panics
    ///
    /// If the elements would take over `isize::MAX` bytes.
    pub fn reserve_exact(&mut self, additional: usize) {
        self.array.reserve_with(additional, Vec::reserve_exact);
    }

    /// As [`reserve`](Self::reserve), but a failure is returned.
    ///
    /// ```
    /// let mut heap = ws_heap::binary_heap::BinaryHeap::from([3]);
    /// assert!(heap.try_reserve(10).is_ok() && heap.try_reserve(usize::MAX).is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// If memory is lacking, or the elements would take over `isize::MAX` bytes.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.array.reserve_with(additional, Vec::try_reserve)
    }

    /// As [`try_reserve`](Self::try_reserve), but asks for no room to spare.
    ///
    /// ```
    /// let mut bids = ws_heap::binary_heap::BinaryHeap::from([40, 55]);
    /// assert!(bids.try_reserve_exact(usize::MAX).is_err());
    /// assert_eq!(bids.pop(), Some(55));
    /// ```
    ///
    /// # Errors
    ///
    /// If memory is lacking, or the elements would take over `isize::MAX` bytes.
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.array.reserve_with(additional, Vec::try_reserve_exact)
    }

    /// Gives back the memory that the elements do not need.
    ///
    /// ```
    /// let mut bids: ws_heap::binary_heap::BinaryHeap<u32> = (0..1000).collect();
    /// bids.retain(|&bid| bid >= 990);
    /// bids.shrink_to_fit();
    /// assert!(bids.capacity() < 100);
    /// ```
    pub fn shrink_to_fit(&mut self) {
        self.shrink_to(0);
    }

    /// Gives back memory, but does not lower the [`capacity`](Self::capacity) below `min_capacity`.
    ///
    /// ```
    /// let mut heap = ws_heap::binary_heap::BinaryHeap::<u32>::with_capacity(100);
    /// heap.shrink_to(10);
    /// assert_eq!(heap.capacity(), 10);
    /// ```
    pub fn shrink_to(&mut self, min_capacity: usize) {
        self.array.shrink_to(min_capacity);
    }
}
