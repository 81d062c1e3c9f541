//! One heap that owns its nodes.

mod edit;
#[cfg(feature = "serde")]
mod stored;
mod traits;

use alloc::vec::Vec;
use core::{cmp::Ordering, mem};

use crate::{
    arena::{Handle, Store},
    id::Stamp,
    iter::Iter,
    shared::{Drain, DrainSorted, Error, IntoIterSorted},
    tree::{Editor, Tree},
};

/// A min-heap of `(key, value)` elements, whose bounds on time hold for every single call.
///
/// A push returns a [`Handle`], through which the element can later be read, changed or removed.
/// A [`meld`](Self::meld) moves all elements of another heap into this one. The one exception to
/// the bounds is the [check of a handle after melds](Self#handles-after-melds).
///
/// ```
/// use fib_heap::FibHeap;
///
/// let mut heap = FibHeap::from([(2, "two"), (4, "four")]);
/// let mut other = FibHeap::new();
/// let moved = other.push(3, "three");
///
/// heap.meld(other);
/// heap.decrease_key(moved, 1)?;
/// assert_eq!(heap.pop(), Some((1, "three")));
/// assert_eq!(heap.get(moved), None);
/// # Ok::<(), fib_heap::Error>(())
/// ```
///
/// # Costs
///
/// All are worst-case, for n elements. Time in the allocator is not counted.
///
/// | call | time | comparisons, at most |
/// | --- | --- | --- |
/// | [`peek`](Self::peek), [`get`](Self::get) | O(1) | 0 |
/// | [`push`](Self::push) | O(1) | 10 |
/// | [`meld`](Self::meld) | O(1) | 5 |
/// | [`decrease_key`](Self::decrease_key) | O(1) | 22 |
/// | [`pop`](Self::pop), [`remove`](Self::remove), [`change_key`](Self::change_key), [`update`](Self::update) | O(log n) | O(log n) |
///
/// # Handles after melds
///
/// Each call that takes a handle first checks that it belongs to this heap. In a heap that has never
/// been melded, this is part of the O(1) above.
///
/// Each heap keeps its elements in a pool of memory, its *arena*, and a meld takes over the other
/// heap's arenas. To check a handle, the heap looks the handle's arena up in an index of those that
/// it owns. A meld has no time to update that index, so it leaves the work to the next check. If
/// the elements come from m heaps, the costs are these:
///
/// - The first check after melds takes up to O(m log m) time. Spread over the melds, that is
///   O(log² m) for each.
/// - Every other check takes O(log m) time.
/// - A thread that checks a handle while another is indexing does not wait, and takes O(m) time.
/// - Taking out the last element of an arena that a meld brought in frees it, in O(log m) time.
///
/// Strictly, each logarithm is that of the number of heaps that the process made between the oldest
/// and the newest of the m, so it is at most 64. No check compares keys.
///
/// The indexing is a real pause, for which the [crate's page](crate#costs) has a figure.
/// Where decrease-key must take O(1) time after any number of melds, use a
/// [`Forest`](crate::Forest).
///
/// # Equal keys
///
/// Without melds, equal keys come out in the order of their pushes, whatever changes of key came
/// between. Among the elements of melded heaps the order is the same on every run, provided that
/// those heaps first allocated in the same order, and all come before later pushes. A clone keeps
/// the order, and so does a heap that is stored and read back.
///
/// # Closures that panic
///
/// If the closure of [`update`](Self::update) or [`retain_mut`](Self::retain_mut) panics, the key
/// that it held is put in order as the stack unwinds, so the heap keeps all its promises. Should a
/// comparison panic just then, the process aborts, as on any panic during unwinding.
///
/// # Keys that misbehave
///
/// Keys are compared with [`Ord::cmp`] alone, never with `PartialOrd`. No key is compared with
/// itself, so a comparison may lock both sides.
///
/// If a comparison panics, the heap stays usable. The element being pushed is in the heap, and one
/// being taken out is either still there or has been dropped. An element whose key was being changed
/// has the old key or the new one. All others keep their handles, [`len`](Self::len) is right, and
/// all can be popped. Only the order and the bounds on time are no longer promised. The same holds
/// if `Ord` is not a total order.
///
/// If the drop of an element panics while the heap is cleared or dropped, the others are still
/// dropped, and the heap is empty.
pub struct FibHeap<K, V> {
    tree: Tree<K, V>,
    store: Store<K, V>,
}

impl<K, V> FibHeap<K, V> {
    /// An empty heap.
    ///
    /// Takes O(1) time, and allocates nothing.
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::new();
    /// heap.push(1, "one");
    /// assert_eq!(heap.len(), 1);
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self {
            tree: Tree::new(Stamp::NONE),
            store: Store::new(),
        }
    }

    /// An empty heap with room for `capacity` elements.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::with_capacity(100);
    /// assert!(heap.is_empty());
    /// heap.extend((0..100).map(|key| (key, ())));
    /// assert_eq!(heap.len(), 100);
    /// ```
    ///
    /// # Panics
    ///
    /// If that takes more than `isize::MAX` bytes.
    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        let mut heap = Self::new();
        heap.reserve(capacity);
        heap
    }

    /// Makes room for the elements of `additional` more pushes. A meld may give that room up.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::from([(0, ())]);
    /// heap.reserve(100);
    /// heap.extend((1..=100).map(|key| (key, ())));
    /// assert_eq!(heap.len(), 101);
    /// ```
    ///
    /// # Panics
    ///
    /// If that takes more than `isize::MAX` bytes. The heap is unchanged.
    pub fn reserve(&mut self, additional: usize) {
        self.store.reserve(additional);
    }

    /// The number of elements.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let heap = fib_heap::FibHeap::from([(1, 'a'), (1, 'b')]);
    /// assert_eq!(heap.len(), 2);
    /// ```
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.tree.len()
    }

    /// The element that [`pop`](Self::pop) would return.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let heap = fib_heap::FibHeap::from([(2, 'b'), (1, 'a')]);
    /// assert_eq!(heap.peek(), Some((&1, &'a')));
    /// ```
    #[inline]
    #[must_use]
    pub fn peek(&self) -> Option<(&K, &V)> {
        Some(self.store.entry(self.tree.root()?))
    }

    /// The handle of the element that [`pop`](Self::pop) would return.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::from([(2, 'b')]);
    /// let least = heap.push(1, 'a');
    /// assert_eq!(heap.peek_handle(), Some(least));
    /// ```
    #[inline]
    #[must_use]
    pub fn peek_handle(&self) -> Option<Handle> {
        Some(self.tree.root()?.handle())
    }

    /// The handle's element, if it is in this heap.
    ///
    /// Takes O(1) time, or [more after melds](Self#handles-after-melds).
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::new();
    /// let handle = heap.push(1, 'a');
    /// assert_eq!(heap.get(handle), Some((&1, &'a')));
    /// heap.pop();
    /// assert_eq!(heap.get(handle), None);
    /// ```
    #[inline]
    #[must_use]
    pub fn get(&self, handle: Handle) -> Option<(&K, &V)> {
        Some(self.store.entry(self.store.find(handle)?))
    }

    /// The value of the handle's element, if it is in this heap.
    ///
    /// Costs the same as [`get`](Self::get).
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::new();
    /// let job = heap.push(1, "draft");
    /// *heap.value_mut(job).unwrap() = "final";
    /// assert_eq!(heap.pop(), Some((1, "final")));
    /// ```
    #[inline]
    pub fn value_mut(&mut self, handle: Handle) -> Option<&mut V> {
        let node = self.store.find(handle)?;
        Some(self.store.entry_mut(node).1)
    }

    /// The elements with their handles, in no particular order.
    ///
    /// Takes O(1) time for each.
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::from([(1, "mail"), (2, "backup")]);
    /// let (backup, _, _) = heap.iter().find(|&(_, _, &job)| job == "backup").unwrap();
    /// assert_eq!(heap.remove(backup), Some((2, "backup")));
    /// ```
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter::of_heap(&self.store, &self.tree)
    }

    /// Drops all elements, and frees the memory.
    ///
    /// Takes time linear in the number of elements that the heap has room for, at most, and makes
    /// no comparisons.
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::new();
    /// let handle = heap.push(1, 'a');
    /// heap.clear();
    /// assert!(heap.is_empty() && !heap.contains(handle));
    /// ```
    pub fn clear(&mut self) {
        drop(mem::take(self));
    }

    /// Whether there are no elements.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::from([(1, 'a')]);
    /// assert!(!heap.is_empty());
    /// heap.pop();
    /// assert!(heap.is_empty());
    /// ```
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether the handle's element is in this heap.
    ///
    /// Costs the same as [`get`](Self::get).
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::new();
    /// let own = heap.push(1, 'a');
    /// let foreign = fib_heap::FibHeap::new().push(1, 'a');
    /// assert!(heap.contains(own) && !heap.contains(foreign));
    /// ```
    #[inline]
    #[must_use]
    pub fn contains(&self, handle: Handle) -> bool {
        self.get(handle).is_some()
    }

    /// Moves all elements out, in no particular order. The heap is empty at once, and
    /// its memory goes with the iterator.
    ///
    /// Takes O(n) time in all, and makes no comparisons. Dropping the iterator before its end costs
    /// a [`clear`](Self::clear).
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::from([(2, 'b'), (1, 'a')]);
    /// assert_eq!(heap.drain().map(|(key, _)| key).sum::<i32>(), 3);
    /// assert!(heap.is_empty());
    /// ```
    pub fn drain(&mut self) -> Drain<'_, Self> {
        Drain::new(mem::take(self).into_iter())
    }

    /// The elements in an order of pushes that gives equal keys the order that they have here.
    fn in_order_of_ties(&self) -> impl Iterator<Item = (&K, &V)> {
        let mut nodes: Vec<_> = self.tree.members().collect();
        nodes.sort_unstable_by(|a, b| a.tie_break(b));
        nodes.into_iter().map(|node| self.store.entry(node))
    }
}

impl<K: Ord, V> FibHeap<K, V> {
    /// Adds an element, and returns its handle.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::new();
    /// let handle = heap.push(5, "five");
    /// assert_eq!(heap.get(handle), Some((&5, &"five")));
    /// ```
    ///
    /// # Panics
    ///
    /// Past the [size limit](crate#memory-and-limits). The heap is unchanged.
    #[inline]
    pub fn push(&mut self, key: K, value: V) -> Handle {
        self.tree.ensure_stamp();
        self.edit().push(key, value)
    }

    /// Takes out an element with the least key.
    ///
    /// Takes O(log n) time.
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::from([(2, 'b'), (1, 'a')]);
    /// assert_eq!(heap.pop(), Some((1, 'a')));
    /// assert_eq!(heap.pop(), Some((2, 'b')));
    /// assert_eq!(heap.pop(), None);
    /// ```
    #[inline]
    pub fn pop(&mut self) -> Option<(K, V)> {
        self.edit().pop()
    }

    /// Moves all elements of `other` into this heap. The handles of both stay valid.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::from([(2, 'b')]);
    /// let mut other = fib_heap::FibHeap::new();
    /// let moved = other.push(1, 'a');
    /// heap.meld(other);
    /// assert_eq!((heap.len(), heap.peek_handle()), (2, Some(moved)));
    /// ```
    pub fn meld(&mut self, other: Self) {
        let Self { mut tree, store } = other;
        self.store.absorb(store);
        self.edit().meld(&mut tree);
    }

    /// Gives an element a smaller or equal key, and returns the old one.
    ///
    /// Takes O(1) time, plus the cost of a [`get`](Self::get).
    ///
    /// ```
    /// use fib_heap::{Error, FibHeap};
    ///
    /// let mut heap = FibHeap::from([(2, 'b')]);
    /// let handle = heap.push(5, 'a');
    /// assert_eq!(heap.decrease_key(handle, 1), Ok(5));
    /// assert_eq!(heap.decrease_key(handle, 9), Err(Error::KeyIncreased));
    /// assert_eq!(heap.pop(), Some((1, 'a')));
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is not in this heap, and [`Error::KeyIncreased`] if
    /// `key` is larger than its present key.
    #[inline]
    pub fn decrease_key(&mut self, handle: Handle, key: K) -> Result<K, Error> {
        let node = self.store.find(handle).ok_or(Error::StaleHandle)?;
        self.edit().decrease_key(node, key)
    }

    /// Gives an element any key, and returns the old one. The handle stays valid.
    ///
    /// Takes O(log n) time for a larger key and otherwise O(1), plus the cost of a
    /// [`get`](Self::get).
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::from([(2, 'b')]);
    /// let handle = heap.push(1, 'a');
    /// assert_eq!(heap.change_key(handle, 9), Ok(1));
    /// assert_eq!(heap.into_sorted_vec(), [(2, 'b'), (9, 'a')]);
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is not in this heap.
    pub fn change_key(&mut self, handle: Handle, key: K) -> Result<K, Error> {
        let node = self.store.find(handle).ok_or(Error::StaleHandle)?;
        Ok(self.edit().change_key(node, key))
    }

    /// Takes out the handle's element, if it is in this heap.
    ///
    /// Takes O(log n) time, plus the cost of a [`get`](Self::get).
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::from([(1, 'a')]);
    /// let handle = heap.push(2, 'b');
    /// assert_eq!(heap.remove(handle), Some((2, 'b')));
    /// assert_eq!(heap.remove(handle), None);
    /// ```
    pub fn remove(&mut self, handle: Handle) -> Option<(K, V)> {
        let node = self.store.find(handle)?;
        Some(self.edit().remove(node))
    }

    /// Pops the least element if `predicate` holds for it.
    ///
    /// Costs a [`peek`](Self::peek) and at most one [`pop`](Self::pop).
    ///
    /// ```
    /// let mut timers = fib_heap::FibHeap::from([(10, "retry"), (60, "give up")]);
    /// let now = 30;
    /// assert_eq!(timers.pop_if(|&due, _| due <= now), Some((10, "retry")));
    /// assert_eq!(timers.pop_if(|&due, _| due <= now), None);
    /// ```
    #[inline]
    pub fn pop_if(&mut self, predicate: impl FnOnce(&K, &V) -> bool) -> Option<(K, V)> {
        let (key, value) = self.peek()?;
        if predicate(key, value) {
            self.pop()
        } else {
            None
        }
    }

    /// Moves all elements out, least key first. Dropping the iterator drops the rest.
    ///
    /// Each step costs a [`pop`](Self::pop).
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::from([(3, 'c'), (1, 'a'), (2, 'b')]);
    /// assert!(heap.drain_sorted().take(2).eq([(1, 'a'), (2, 'b')]));
    /// assert!(heap.is_empty());
    /// ```
    pub fn drain_sorted(&mut self) -> DrainSorted<'_, Self> {
        DrainSorted::new(self, Self::pop, Self::len, Self::clear)
    }

    /// Turns the heap into an iterator over its elements, least key first.
    ///
    /// Each step costs a [`pop`](Self::pop).
    ///
    /// ```
    /// let heap = fib_heap::FibHeap::from([(3, 'c'), (1, 'a'), (2, 'b')]);
    /// let word: String = heap.into_iter_sorted().map(|(_, letter)| letter).collect();
    /// assert_eq!(word, "abc");
    /// ```
    pub fn into_iter_sorted(self) -> IntoIterSorted<Self> {
        IntoIterSorted::new(self)
    }

    /// The elements, least key first.
    ///
    /// Costs a [`pop`](Self::pop) for each.
    ///
    /// ```
    /// let heap = fib_heap::FibHeap::from([(2, 'b'), (1, 'a')]);
    /// assert_eq!(heap.into_sorted_vec(), [(1, 'a'), (2, 'b')]);
    /// ```
    #[must_use]
    pub fn into_sorted_vec(self) -> Vec<(K, V)> {
        self.into_iter_sorted().collect()
    }

    /// Checks every link, heap order and the four invariants of a strict Fibonacci heap.
    ///
    /// Takes O(n log n) time.
    ///
    /// # Panics
    ///
    /// If an invariant is broken.
    #[cfg(feature = "inspect")]
    pub fn check_invariants(&self) {
        self.tree.check(&self.store, K::cmp);
    }

    #[inline]
    fn edit(&mut self) -> Editor<'_, K, V, impl FnMut(&K, &K) -> Ordering> {
        Editor {
            tree: &mut self.tree,
            store: &mut self.store,
            cmp: K::cmp,
        }
    }
}
