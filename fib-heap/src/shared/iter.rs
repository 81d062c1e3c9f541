//! The iterators that need nothing of a heap but its public calls.

use core::{fmt, iter::FusedIterator, marker::PhantomData};

use super::addressable::AddressableHeap;

/// What [`IntoIterSorted`] needs of a heap. Unlike [`AddressableHeap`], it asks nothing of the keys.
///
/// ```
/// use fib_heap::{IntoIterSorted, PopsInOrder};
///
/// struct LargestFirst(std::collections::BinaryHeap<u32>);
///
/// impl PopsInOrder for LargestFirst {
///     type Element = u32;
///
///     fn pop_in_order(&mut self) -> Option<u32> {
///         self.0.pop()
///     }
///
///     fn pops_left(&self) -> usize {
///         self.0.len()
///     }
/// }
///
/// assert!(IntoIterSorted::new(LargestFirst([1, 3, 2].into())).eq([3, 2, 1]));
/// ```
pub trait PopsInOrder {
    /// What a pop gives.
    type Element;

    /// Takes out the next element, or gives `None` if the heap is empty.
    fn pop_in_order(&mut self) -> Option<Self::Element>;

    /// How many pops are left.
    fn pops_left(&self) -> usize;
}

/// The elements of a heap, in the order of its pops. Made by `into_iter_sorted`.
#[derive(Clone, Debug)]
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct IntoIterSorted<H>(H);

impl<H> IntoIterSorted<H> {
    /// Wraps a heap. A heap in another crate can use this to write its own `into_iter_sorted`, as
    /// the example of [`PopsInOrder`] shows.
    ///
    /// Takes O(1) time, and each step a pop.
    #[inline]
    pub fn new(heap: H) -> Self {
        Self(heap)
    }
}

impl<H: PopsInOrder> Iterator for IntoIterSorted<H> {
    type Item = H::Element;

    #[inline]
    fn next(&mut self) -> Option<H::Element> {
        self.0.pop_in_order()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        (self.0.pops_left(), Some(self.0.pops_left()))
    }
}

impl<H: PopsInOrder> ExactSizeIterator for IntoIterSorted<H> {}
impl<H: PopsInOrder> FusedIterator for IntoIterSorted<H> {}

/// Empties a heap, in the order of its pops. Made by `drain_sorted`.
///
/// The element type `T` need only be named for a heap that is no [`AddressableHeap`].
pub struct DrainSorted<'a, H, T = (<H as AddressableHeap>::Key, <H as AddressableHeap>::Value)> {
    heap: &'a mut H,
    pop: fn(&mut H) -> Option<T>,
    len: fn(&H) -> usize,
    clear: fn(&mut H),
}

impl<'a, H, T> DrainSorted<'a, H, T> {
    /// Builds the iterator from a heap's own calls. A heap in another crate can use this to write
    /// its own `drain_sorted`.
    ///
    /// Takes O(1) time, each step one call of `pop`, and the drop one of `clear`.
    ///
    /// ```
    /// use std::collections::BinaryHeap as Heap;
    ///
    /// let mut heap = Heap::from([1, 3, 2]);
    /// let first = fib_heap::DrainSorted::new(&mut heap, Heap::pop, Heap::len, Heap::clear).next();
    /// assert_eq!((first, heap.len()), (Some(3), 0));
    /// ```
    #[inline]
    pub fn new(
        heap: &'a mut H,
        pop: fn(&mut H) -> Option<T>,
        len: fn(&H) -> usize,
        clear: fn(&mut H),
    ) -> Self {
        Self {
            heap,
            pop,
            len,
            clear,
        }
    }
}

impl<H, T> Iterator for DrainSorted<'_, H, T> {
    type Item = T;

    #[inline]
    fn next(&mut self) -> Option<T> {
        (self.pop)(self.heap)
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        let len = (self.len)(self.heap);
        (len, Some(len))
    }
}

impl<H, T> ExactSizeIterator for DrainSorted<'_, H, T> {}
impl<H, T> FusedIterator for DrainSorted<'_, H, T> {}

impl<H, T> Drop for DrainSorted<'_, H, T> {
    fn drop(&mut self) {
        (self.clear)(self.heap);
    }
}

impl<H: fmt::Debug, T> fmt::Debug for DrainSorted<'_, H, T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("DrainSorted").field(&self.heap).finish()
    }
}

/// Empties a heap, in no particular order. Made by `drain`.
pub struct Drain<'a, H: IntoIterator> {
    elements: H::IntoIter,
    heap: PhantomData<&'a mut H>,
}

impl<H: IntoIterator> Drain<'_, H> {
    /// Wraps the elements that were moved out of a heap. A heap in another crate can use this to
    /// write its own `drain`.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// use std::collections::BinaryHeap as Heap;
    ///
    /// fn drain(heap: &mut Heap<u32>) -> fib_heap::Drain<'_, Heap<u32>> {
    ///     fib_heap::Drain::new(std::mem::take(heap).into_iter())
    /// }
    ///
    /// let mut heap = Heap::from([1, 3, 2]);
    /// assert_eq!(drain(&mut heap).sum::<u32>(), 6);
    /// assert!(heap.is_empty());
    /// ```
    pub fn new(elements: H::IntoIter) -> Self {
        Self {
            elements,
            heap: PhantomData,
        }
    }
}

impl<H: IntoIterator> Iterator for Drain<'_, H> {
    type Item = H::Item;

    fn next(&mut self) -> Option<Self::Item> {
        self.elements.next()
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.elements.size_hint()
    }
}

impl<H: IntoIterator<IntoIter: ExactSizeIterator>> ExactSizeIterator for Drain<'_, H> {}
impl<H: IntoIterator<IntoIter: FusedIterator>> FusedIterator for Drain<'_, H> {}

impl<H: IntoIterator> fmt::Debug for Drain<'_, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Drain").finish_non_exhaustive()
    }
}
