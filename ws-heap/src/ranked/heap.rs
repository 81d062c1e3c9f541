//! [`BinaryHeap`] and its methods.

use alloc::{collections::TryReserveError, vec::Vec};
use core::{cmp::Ordering, mem};

use super::{iter::Iter, peek_mut::PeekMut};
use crate::{
    binary_heap::Drain,
    limit::{MAX_LEN, assert_fits},
    order::{ByRank, Order, Rev, ranked::Ranked},
    tuned::WsHeapBy,
};

/// A priority queue with the calls of std's `BinaryHeap`, for elements that are [`Ranked`]: the
/// greatest pops first.
///
/// Each call costs what it does in a [`WsHeap`](crate::WsHeap#costs). The [module](super) lists what
/// differs from std's.
pub struct BinaryHeap<T> {
    pub(super) heap: WsHeapBy<T, (), Rev<ByRank>>,
}

// The bound `T: Ranked` is on each method and not on the block. Only then does the compiler print the
// advice in `Ranked`'s `on_unimplemented` when the bound is not met.
impl<T> BinaryHeap<T> {
    /// An empty heap. It allocates nothing.
    ///
    /// ```
    /// let mut bids = ws_heap::ranked::BinaryHeap::new();
    /// bids.extend([40, 55]);
    /// assert_eq!(bids.pop(), Some(55));
    /// ```
    #[must_use]
    pub const fn new() -> Self {
        let heap = WsHeapBy::with_order(Rev(ByRank));
        Self { heap }
    }

    /// An empty heap, after [`reserve(capacity)`](Self::reserve).
    ///
    /// ```
    /// let bids = ws_heap::ranked::BinaryHeap::<u32>::with_capacity(50);
    /// assert!(bids.is_empty() && bids.capacity() >= 50);
    /// ```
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

    /// Adds an element.
    ///
    /// ```
    /// let mut jobs = ws_heap::ranked::BinaryHeap::new();
    /// jobs.push((2, "sweep"));
    /// assert_eq!(jobs.peek(), Some(&(2, "sweep")));
    /// ```
    ///
    /// # Panics
    ///
    /// If the heap holds [`MAX_LEN`] elements. In a debug build, also at
    /// [a wrong rank](super#a-wrong-rank).
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, item: T)
    where
        T: Ranked,
    {
        let handle = self.heap.push(item, ());
        self.debug_check(|this| Some(this.heap.get(handle)?.0));
    }

    /// Takes out the greatest element.
    ///
    /// ```
    /// let mut jobs = ws_heap::ranked::BinaryHeap::from([(2, "sweep"), (5, "call")]);
    /// assert_eq!(jobs.pop(), Some((5, "call")));
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> Option<T>
    where
        T: Ranked,
    {
        self.debug_check(|this| this.iter().next());
        self.heap.pop().map(|(item, ())| item)
    }

    /// The element that [`pop`](Self::pop) would return.
    ///
    /// ```
    /// let jobs = ws_heap::ranked::BinaryHeap::from([(2, "sweep"), (5, "call")]);
    /// assert_eq!((jobs.peek(), jobs.len()), (Some(&(5, "call")), 2));
    /// ```
    #[inline]
    #[must_use]
    pub fn peek(&self) -> Option<&T>
    where
        T: Ranked,
    {
        self.heap.peek().map(|(item, ())| item)
    }

    /// The greatest element, to read or change. It is put in order when the guard is dropped.
    ///
    /// ```
    /// let mut jobs = ws_heap::ranked::BinaryHeap::from([(2, "sweep"), (5, "call")]);
    /// jobs.peek_mut().unwrap().0 = 1;
    /// assert_eq!(jobs.peek(), Some(&(2, "sweep")));
    /// ```
    #[inline]
    pub fn peek_mut(&mut self) -> Option<PeekMut<'_, T>>
    where
        T: Ranked,
    {
        self.heap.peek_mut().map(PeekMut)
    }

    /// Moves all elements of `other` here.
    ///
    /// Costs a push for each element of the shorter heap.
    ///
    /// ```
    /// use ws_heap::ranked::BinaryHeap;
    ///
    /// let mut heap = BinaryHeap::from([3]);
    /// heap.append(&mut BinaryHeap::from([8, 1]));
    /// assert_eq!(heap.len(), 3);
    /// ```
    ///
    /// # Panics
    ///
    /// If the length would exceed [`MAX_LEN`]. Both heaps are unchanged.
    pub fn append(&mut self, other: &mut Self)
    where
        T: Ranked,
    {
        assert_fits(self.len() + other.len());
        if self.len() < other.len() {
            mem::swap(self, other);
        }
        self.debug_check(|_| other.iter().next());
        self.heap.append(&mut other.heap);
    }

    /// Keeps only the elements for which `keep` holds. It sees each once, in no particular order.
    ///
    /// ```
    /// let mut jobs = ws_heap::ranked::BinaryHeap::from([(2, "sweep"), (5, "call")]);
    /// jobs.retain(|&(_, name)| name != "call");
    /// assert_eq!(jobs.into_vec(), [(2, "sweep")]);
    /// ```
    pub fn retain<F>(&mut self, mut keep: F)
    where
        T: Ranked,
        F: FnMut(&T) -> bool,
    {
        self.heap.extract_if(|item, ()| !keep(item)).for_each(drop);
    }

    /// The elements in rising order, which is the reverse of their pops.
    ///
    /// ```
    /// assert_eq!(ws_heap::ranked::BinaryHeap::from([3, 8, 5]).into_sorted_vec(), [3, 5, 8]);
    /// ```
    #[must_use = "`self` will be dropped if the result is not used"]
    pub fn into_sorted_vec(self) -> Vec<T>
    where
        T: Ranked,
    {
        let pairs = self.heap.into_sorted_vec();
        let mut items: Vec<T> = pairs.into_iter().map(|(item, ())| item).collect();
        items.reverse();
        items
    }

    /// The elements, in no particular order.
    ///
    /// ```
    /// let bids = ws_heap::ranked::BinaryHeap::from([40, 55]).into_vec();
    /// assert!(bids == [40, 55] || bids == [55, 40]);
    /// ```
    #[must_use = "`self` will be dropped if the result is not used"]
    pub fn into_vec(self) -> Vec<T> {
        self.heap.into_iter().map(|(item, ())| item).collect()
    }

    /// Visits the elements, in no particular order.
    ///
    /// ```
    /// let bids = ws_heap::ranked::BinaryHeap::from([40, 55, 62]);
    /// assert_eq!(bids.iter().filter(|&&bid| bid > 50).count(), 2);
    /// ```
    pub fn iter(&self) -> Iter<'_, T> {
        Iter(Some(self.heap.iter()))
    }

    /// Moves all elements out, in no particular order. The heap is empty at once, and keeps its
    /// [`capacity`](Self::capacity).
    ///
    /// ```
    /// let mut heap = ws_heap::ranked::BinaryHeap::from([3, 8, 5]);
    /// assert_eq!((heap.drain().sum(), heap.len()), (16, 0));
    /// ```
    pub fn drain(&mut self) -> Drain<'_, T> {
        let capacity = self.capacity();
        let items = self.heap.drain().map(|(item, ())| item).collect();
        self.reserve(capacity.min(MAX_LEN));
        Drain::new(items)
    }

    /// Drops all elements. The heap keeps its [`capacity`](Self::capacity).
    ///
    /// ```
    /// let mut bids = ws_heap::ranked::BinaryHeap::from([40, 55]);
    /// let before = bids.capacity();
    /// bids.clear();
    /// assert_eq!((bids.len(), bids.capacity()), (0, before));
    /// ```
    pub fn clear(&mut self) {
        self.heap.clear();
    }

    /// The number of elements.
    ///
    /// ```
    /// let bids = ws_heap::ranked::BinaryHeap::from([40, 55, 40]);
    /// assert_eq!(bids.len(), 3);
    /// ```
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.heap.len()
    }

    /// Whether there are no elements.
    ///
    /// ```
    /// let mut bids = ws_heap::ranked::BinaryHeap::from([40]);
    /// assert!(!bids.is_empty());
    /// bids.pop();
    /// assert!(bids.is_empty());
    /// ```
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.heap.is_empty()
    }

    /// The length up to which no push has to move an element. It is at least the length, and at
    /// least what was reserved.
    ///
    /// ```
    /// let mut bids = ws_heap::ranked::BinaryHeap::with_capacity(50);
    /// let before = bids.capacity();
    /// bids.extend(1..=50);
    /// assert_eq!(bids.capacity(), before);
    /// ```
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.heap.capacity()
    }

    /// Raises the [`capacity`](Self::capacity) to hold `additional` more elements.
    ///
    /// ```
    /// let mut bids = ws_heap::ranked::BinaryHeap::from([40, 55]);
    /// bids.reserve(50);
    /// assert!(bids.capacity() >= 52);
    /// ```
    ///
    /// # Panics
    ///
    /// If the length would exceed [`MAX_LEN`].
    pub fn reserve(&mut self, additional: usize) {
        self.heap.reserve(additional);
    }

    /// The same as [`reserve`](Self::reserve).
    ///
    /// ```
    /// let mut bids = ws_heap::ranked::BinaryHeap::from([40, 55]);
    /// bids.reserve_exact(7);
    /// assert!(bids.capacity() >= 9);
    /// ```
    ///
    /// # Panics
    ///
    /// If the length would exceed [`MAX_LEN`].
    pub fn reserve_exact(&mut self, additional: usize) {
        self.reserve(additional);
    }

    /// As [`reserve`](Self::reserve), with an error in place of its panic.
    ///
    /// ```
    /// let mut bids = ws_heap::ranked::BinaryHeap::from([40]);
    /// assert!(bids.try_reserve(50).is_ok());
    /// assert!(bids.try_reserve(ws_heap::MAX_LEN).is_err());
    /// ```
    ///
    /// # Errors
    ///
    /// If the length would exceed [`MAX_LEN`]. A lack of memory is not reported: it ends the
    /// process, as in a push.
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), TryReserveError> {
        if additional > MAX_LEN - self.len() {
            // `TryReserveError` has no public constructor, so a `Vec` is made to return one. This
            // request overflows, and never reaches the allocator.
            return Vec::<u8>::new().try_reserve(usize::MAX);
        }
        self.reserve(additional);
        Ok(())
    }

    /// The same as [`try_reserve`](Self::try_reserve).
    ///
    /// ```
    /// let mut bids = ws_heap::ranked::BinaryHeap::from([40, 55]);
    /// assert!(bids.try_reserve_exact(usize::MAX).is_err());
    /// assert_eq!(bids.pop(), Some(55));
    /// ```
    ///
    /// # Errors
    ///
    /// If the length would exceed [`MAX_LEN`].
    pub fn try_reserve_exact(&mut self, additional: usize) -> Result<(), TryReserveError> {
        self.try_reserve(additional)
    }

    /// Gives back the memory that the elements do not need.
    ///
    /// ```
    /// let mut bids: ws_heap::ranked::BinaryHeap<u32> = (0..1000).collect();
    /// bids.retain(|&bid| bid >= 990);
    /// bids.shrink_to_fit();
    /// assert!(bids.capacity() < 100);
    /// ```
    pub fn shrink_to_fit(&mut self)
    where
        T: Ranked,
    {
        self.heap.shrink_to_fit();
    }

    /// Gives back memory, but does not lower the [`capacity`](Self::capacity) below `min_capacity`.
    ///
    /// ```
    /// let mut bids = ws_heap::ranked::BinaryHeap::<u32>::with_capacity(1000);
    /// bids.shrink_to(50);
    /// assert!((50..1000).contains(&bids.capacity()));
    /// ```
    pub fn shrink_to(&mut self, min_capacity: usize)
    where
        T: Ranked,
    {
        let len = self.len();
        // The `reserve` after the shrink may double the memory. So shrink only where the capacity
        // cannot end up higher than it is now.
        if min_capacity <= len || min_capacity.max(2 * len) < self.capacity() {
            self.shrink_to_fit();
            self.reserve(min_capacity.saturating_sub(len));
        }
    }

    /// In a debug build, panics if the rank of the chosen element contradicts `Ord`, as far as a few
    /// of the others can show. `choose` picks an element that is already in a heap, so the panic does
    /// not lose it.
    ///
    /// This must not peek. A peek changes when the heap does its deferred work, and so a debug build
    /// could pop equal elements in another order than a release build.
    #[inline]
    pub(super) fn debug_check<'a>(&'a self, choose: impl FnOnce(&'a Self) -> Option<&'a T>)
    where
        T: Ranked,
    {
        let Some(item) = cfg!(debug_assertions).then(|| choose(self)).flatten() else {
            return;
        };
        let mut all = self.iter();
        let sample = [all.next(), all.next_back(), all.next(), all.next_back()];
        for other in sample.into_iter().flatten() {
            // Equal ranks contradict nothing. This also skips the element itself.
            let by_rank = item.rank().partial_cmp(&other.rank());
            if by_rank.is_some_and(Ordering::is_ne) {
                ByRank.compare(item, other);
            }
        }
    }
}
