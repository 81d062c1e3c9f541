//! Many heaps over one arena. The calls that compare keys are in `ordered`.

mod ordered;

use alloc::vec::Vec;
use core::{fmt, mem};

use crate::{
    arena::{Handle, Store},
    iter::{IntoIter, Iter},
    records::{HeapId, Records},
};

/// Many strict Fibonacci heaps that share their memory.
///
/// Choose it over [`FibHeap`](crate::FibHeap) to meld many small heaps: a new heap allocates
/// nothing of its own, and checking a handle takes O(1) time however many melds there have been.
/// In return, each call names the heap that it means by a [`HeapId`], which
/// [`new_heap`](Self::new_heap) returns.
///
/// ```
/// use fib_heap::Forest;
///
/// let mut forest = Forest::new();
/// let (left, right) = (forest.new_heap(), forest.new_heap());
/// forest.push(left, 2, "two");
/// let moved = forest.push(right, 3, "three");
///
/// forest.meld(left, right);
/// forest.decrease_key(left, moved, 1)?;
/// assert_eq!(forest.pop(left), Some((1, "three")));
/// # Ok::<(), fib_heap::Error>(())
/// ```
///
/// The costs are those of [`FibHeap`](crate::FibHeap#costs), with n the length of the heap named,
/// and so is the state [after a panic](crate::FibHeap#keys-that-misbehave). Only `push`, `meld`
/// and the calls that add or remove heaps or room allocate or free: a pop, a removal or a change of
/// key never does, as long as the order is consistent.
///
/// # Orders other than `Ord`
///
/// Each call that compares keys has a twin ending in `_by`, which takes the comparison as a closure
/// and needs no `K: Ord`. All calls on a heap must give the same order. If the order of one element
/// changes from outside, say so at once with [`key_decreased_by`](Self::key_decreased_by),
/// [`key_increased_by`](Self::key_increased_by) or [`key_changed_by`](Self::key_changed_by).
///
/// # Naming the wrong heap
///
/// A [`HeapId`] whose heap is gone, or that comes from another forest, causes a panic and changes
/// nothing. A [`Handle`] whose element is gone, or that comes from another forest, is refused.
///
/// Passing a handle along with a heap of the same forest that does not hold its element is a logic
/// error, which no check in O(1) time can always find. A heap that has never been part of a meld
/// refuses such a handle. Otherwise later calls on the forest may give wrong answers or panic, until
/// it is cleared. They never cause undefined behaviour, a leak or an endless loop.
pub struct Forest<K, V> {
    records: Records<K, V>,
    store: Store<K, V>,
}

impl<K, V> Forest<K, V> {
    /// A forest without heaps.
    ///
    /// Takes O(1) time, and allocates nothing.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// forest.push(heap, 1, 'a');
    /// assert_eq!(forest.len(), 1);
    /// ```
    #[must_use]
    pub const fn new() -> Self {
        Self {
            records: Records::new(),
            store: Store::new(),
        }
    }

    /// Makes room for `additional` more elements, in whichever heaps.
    ///
    /// Takes O(1) time, and allocates at most one block of elements.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// forest.reserve(100);
    /// for key in 0..100 {
    ///     forest.push(heap, key, ());
    /// }
    /// assert_eq!(forest.len(), 100);
    /// ```
    ///
    /// # Panics
    ///
    /// If that takes more than `isize::MAX` bytes. The forest is unchanged.
    pub fn reserve(&mut self, additional: usize) {
        self.store.reserve(additional);
    }

    /// Gives back spare memory, and keeps every [`HeapId`] and [`Handle`] valid.
    ///
    /// The forest's table of heaps is cut after the last heap that still exists. Elements never
    /// move, so the room for them is given back only if the forest has none.
    ///
    /// Takes time linear in the largest number of heaps so far.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let (left, right) = (forest.new_heap(), forest.new_heap());
    /// forest.push(left, 1, 'a');
    /// forest.remove_heap(right);
    /// forest.shrink_to_fit();
    /// assert_eq!(forest.pop(left), Some((1, 'a')));
    /// ```
    pub fn shrink_to_fit(&mut self) {
        self.records.shrink_to_fit();
        if self.is_empty() {
            self.records.empty_all();
            self.store = Store::new();
        }
    }

    /// The number of elements in all heaps.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let (left, right) = (forest.new_heap(), forest.new_heap());
    /// forest.push(left, 1, 'a');
    /// forest.push(right, 2, 'b');
    /// assert_eq!(forest.len(), 2);
    /// ```
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.store.home_len()
    }

    /// Whether no heap has an element.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// assert!(forest.is_empty());
    /// forest.push(heap, 1, 'a');
    /// assert!(!forest.is_empty());
    /// ```
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Drops all heaps and their elements, and frees the memory. No earlier [`HeapId`] or
    /// [`Handle`] stays valid.
    ///
    /// Takes time linear in the largest number of elements and heaps so far.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// let handle = forest.push(heap, 1, 'a');
    /// forest.clear();
    /// assert!(!forest.contains_heap(heap) && !forest.contains(handle));
    /// ```
    pub fn clear(&mut self) {
        drop(mem::take(self));
    }

    /// Adds an empty heap, and returns its id. In the forest's table of heaps, it takes the place
    /// of a heap that is gone, if there is one.
    ///
    /// Takes amortized O(1) time, because that table sometimes has to grow.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let (left, right) = (forest.new_heap(), forest.new_heap());
    /// forest.push(left, 1, 'a');
    /// assert_eq!(forest.pop(right), None);
    /// ```
    #[inline]
    pub fn new_heap(&mut self) -> HeapId {
        self.records.open()
    }

    /// Removes a heap, and returns its elements in no particular order.
    ///
    /// Takes O(n) time, and makes no comparisons.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// forest.push(heap, 1, 'a');
    /// assert_eq!(forest.remove_heap(heap), [(1, 'a')]);
    /// assert!(!forest.contains_heap(heap));
    /// ```
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[track_caller]
    pub fn remove_heap(&mut self, heap: HeapId) -> Vec<(K, V)> {
        let tree = self.records.remove(heap);
        tree.members().map(|node| self.store.vacate(node)).collect()
    }

    /// Whether `heap` names a heap of this forest.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let (left, right) = (forest.new_heap(), forest.new_heap());
    /// forest.push(right, 1, 'a');
    /// forest.meld(left, right);
    /// assert!(forest.contains_heap(left) && !forest.contains_heap(right));
    /// ```
    #[inline]
    #[must_use]
    pub fn contains_heap(&self, heap: HeapId) -> bool {
        self.records.contains(heap)
    }

    /// The number of elements in one heap.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let (left, right) = (forest.new_heap(), forest.new_heap());
    /// forest.push(left, 1, 'a');
    /// assert_eq!([forest.heap_len(left), forest.heap_len(right)], [1, 0]);
    /// ```
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn heap_len(&self, heap: HeapId) -> usize {
        self.records.tree(heap).len()
    }

    /// The element that [`pop`](Self::pop) would return.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// forest.push(heap, 2, 'b');
    /// forest.push(heap, 1, 'a');
    /// assert_eq!(forest.peek(heap), Some((&1, &'a')));
    /// ```
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn peek(&self, heap: HeapId) -> Option<(&K, &V)> {
        Some(self.store.entry(self.records.tree(heap).root()?))
    }

    /// The handle of the element that [`pop`](Self::pop) would return.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// let least = forest.push(heap, 1, 'a');
    /// forest.push(heap, 2, 'b');
    /// assert_eq!(forest.peek_handle(heap), Some(least));
    /// ```
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn peek_handle(&self, heap: HeapId) -> Option<Handle> {
        Some(self.records.tree(heap).root()?.handle())
    }

    /// Whether the handle's element is in any heap of this forest.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// let handle = forest.push(heap, 1, 'a');
    /// assert!(forest.contains(handle));
    /// forest.pop(heap);
    /// assert!(!forest.contains(handle));
    /// ```
    #[inline]
    #[must_use]
    pub fn contains(&self, handle: Handle) -> bool {
        self.store.find(handle).is_some()
    }

    /// The handle's element, if it is in any heap of this forest.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// let handle = forest.push(heap, 1, 'a');
    /// assert_eq!(forest.get(handle), Some((&1, &'a')));
    /// ```
    #[inline]
    #[must_use]
    pub fn get(&self, handle: Handle) -> Option<(&K, &V)> {
        Some(self.store.entry(self.store.find(handle)?))
    }

    /// The value of the handle's element, if it is in any heap of this forest.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// let job = forest.push(heap, 1, "draft");
    /// *forest.value_mut(job).unwrap() = "final";
    /// assert_eq!(forest.pop(heap), Some((1, "final")));
    /// ```
    #[inline]
    pub fn value_mut(&mut self, handle: Handle) -> Option<&mut V> {
        Some(self.get_mut(handle)?.1)
    }

    /// The handle's element, if it is in any heap of this forest. After changing the key, call
    /// [`key_changed`](Self::key_changed) or remove the element before any other call compares keys
    /// in its heap. Otherwise that heap may pop in the wrong order.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// let job = forest.push(heap, 1, "first try");
    /// let (due, state) = forest.get_mut(job).unwrap();
    /// (*due, *state) = (*due + 5, "second try");
    /// forest.key_changed(heap, job)?;
    /// assert_eq!(forest.pop(heap), Some((6, "second try")));
    /// # Ok::<(), fib_heap::Error>(())
    /// ```
    #[inline]
    pub fn get_mut(&mut self, handle: Handle) -> Option<(&mut K, &mut V)> {
        let node = self.store.find(handle)?;
        Some(self.store.entry_mut(node))
    }

    /// The elements of all heaps with their handles, in no particular order.
    ///
    /// Takes time linear in their number and in the largest number of heaps so far.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let (left, right) = (forest.new_heap(), forest.new_heap());
    /// forest.push(left, 1, 'a');
    /// forest.push(right, 2, 'b');
    /// assert_eq!(forest.iter().map(|(_, key, _)| key).sum::<i32>(), 3);
    /// ```
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter::of_forest(&self.store, &self.records.all)
    }

    /// The elements of one heap with their handles, in no particular order.
    ///
    /// Takes O(1) time for each.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let (left, right) = (forest.new_heap(), forest.new_heap());
    /// let handle = forest.push(left, 1, 'a');
    /// forest.push(right, 2, 'b');
    /// assert!(forest.iter_heap(left).eq([(handle, &1, &'a')]));
    /// ```
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[track_caller]
    pub fn iter_heap(&self, heap: HeapId) -> Iter<'_, K, V> {
        Iter::of_heap(&self.store, self.records.tree(heap))
    }

    /// Checks every link, heap order under `cmp`, and the four invariants, in every heap.
    ///
    /// Takes O(n log n) time for n elements in all.
    ///
    /// # Panics
    ///
    /// If an invariant is broken.
    #[cfg(feature = "inspect")]
    pub fn check_invariants_by(&self, mut cmp: impl FnMut(&K, &K) -> core::cmp::Ordering) {
        let trees = self.records.trees();
        trees
            .clone()
            .for_each(|tree| tree.check(&self.store, &mut cmp));
        let in_heaps: usize = trees.map(crate::tree::Tree::len).sum();
        assert_eq!(in_heaps, self.len(), "an element is in no heap");
    }

    /// [`check_invariants_by`](Self::check_invariants_by) with the keys' own order.
    ///
    /// # Panics
    ///
    /// If an invariant is broken.
    #[cfg(feature = "inspect")]
    pub fn check_invariants(&self)
    where
        K: Ord,
    {
        self.check_invariants_by(K::cmp);
    }
}

impl<K, V> Default for Forest<K, V> {
    fn default() -> Self {
        Self::new()
    }
}

/// Lists each heap that has elements, as its `(key, value)` pairs in no particular order.
impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for Forest<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let heaps = self
            .records
            .trees()
            .filter(|tree| tree.len() > 0)
            .map(|tree| {
                tree.members()
                    .map(|node| self.store.entry(node))
                    .collect::<Vec<_>>()
            });
        f.debug_list().entries(heaps).finish()
    }
}

impl<K, V> IntoIterator for Forest<K, V> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V>;

    /// Moves the elements of all heaps out, in no particular order, without comparisons.
    fn into_iter(self) -> IntoIter<K, V> {
        IntoIter::of_forest(self.store, self.records.all)
    }
}

impl<'a, K, V> IntoIterator for &'a Forest<K, V> {
    type Item = (Handle, &'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Iter<'a, K, V> {
        self.iter()
    }
}
