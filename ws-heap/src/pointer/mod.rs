//! [`PointerHeap`], the working-set heap as its paper describes it, with its handle and iterators.
//!
//! The paper is van der Hoog, Iacono, Rotenberg and Rutschmann, *Near-Optimal Working-Set Heaps and
//! Dijkstra on Pointer Machines* (arXiv:2604.24134). This program counts comparisons to show its
//! result: an element that pops soon after its push is cheap, however many others are waiting.
//!
//! ```
//! use std::{cmp::Ordering, sync::atomic::{AtomicU32, Ordering::Relaxed}};
//! use ws_heap::PointerHeap;
//!
//! static COMPARISONS: AtomicU32 = AtomicU32::new(0);
//!
//! #[derive(PartialEq, Eq)]
//! struct Due(u32);
//!
//! impl Ord for Due {
//!     fn cmp(&self, other: &Self) -> Ordering {
//!         COMPARISONS.fetch_add(1, Relaxed);
//!         self.0.cmp(&other.0)
//!     }
//! }
//! # impl PartialOrd for Due {
//! #     fn partial_cmp(&self, other: &Self) -> Option<Ordering> { Some(self.cmp(other)) }
//! # }
//!
//! for waiting in [100, 30_000] {
//!     let mut timers: PointerHeap<_, _> = (1..=waiting).map(|due| (Due(due), "later")).collect();
//!     timers.push(Due(0), "now");
//!
//!     COMPARISONS.store(0, Relaxed);
//!     assert_eq!(timers.pop().unwrap().1, "now");
//!     assert!(COMPARISONS.load(Relaxed) <= 7);
//! }
//! ```

mod iter;
mod traits;

use alloc::vec::Vec;
use core::mem;

use fib_heap::{Drain, DrainSorted, Error, IntoIterSorted};

use crate::ladder::{Ladder, Node};
pub use iter::{IntoIter, Iter, PointerHandle};

/// The working-set heap as [its paper](crate::pointer) describes it.
///
/// Each element is one node. The nodes are divided by the time of their push into *buckets*, each of
/// which is a strict Fibonacci heap. This type is here to be read beside the paper:
/// [`WsHeap`](crate::WsHeap) has the same bounds and is several times faster.
///
/// ```
/// use ws_heap::PointerHeap;
///
/// let mut heap = PointerHeap::new();
/// heap.push(3, "write");
/// let test = heap.push(5, "test");
/// assert_eq!(heap.decrease_key(test, 1), Ok(5));
/// assert_eq!(heap.pop(), Some((1, "test")));
/// ```
///
/// # Costs
///
/// It has the paper's bounds, which the crate's [table of costs](crate#costs) lists. There and below,
/// an element's *age* Γ is the number of pushes since its own, that one included.
///
/// # Order
///
/// Keys are compared with [`Ord::cmp`] alone. Equal keys come out in an unspecified order that is
/// the same on every run.
///
/// If `cmp` panics, the element being pushed or taken out may be dropped, and all others stay, with
/// their handles. After that, or if `cmp` is no total order, elements may come out in any order.
/// Neither can cause undefined behaviour or an endless loop.
///
/// If the closure of [`update`](Self::update) or [`retain_mut`](Self::retain_mut) panics, the key
/// that it held is put in order as the stack unwinds, so the heap keeps all its promises. Should
/// `cmp` panic just then, the process aborts, as on any panic during unwinding.
pub struct PointerHeap<K, V>(Ladder<K, V>);

impl<K, V> Default for PointerHeap<K, V> {
    fn default() -> Self {
        Self(Ladder::default())
    }
}

impl<K, V> PointerHeap<K, V> {
    /// An empty heap. It allocates nothing.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut jobs = ws_heap::PointerHeap::new();
    /// assert_eq!(jobs.pop(), None);
    /// jobs.push(4, "sweep");
    /// assert_eq!(jobs.pop(), Some((4, "sweep")));
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty heap with room for `capacity` nodes.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut jobs = ws_heap::PointerHeap::with_capacity(2);
    /// jobs.extend([(4, "sweep"), (2, "call"), (3, "write")]); // It grows beyond that as needed.
    /// assert_eq!(jobs.len(), 3);
    /// ```
    ///
    /// # Panics
    ///
    /// If `capacity` exceeds [`MAX_LEN`](crate::MAX_LEN).
    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        let mut heap = Self::new();
        heap.reserve(capacity);
        heap
    }

    /// Makes room for `additional` more nodes.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut jobs = ws_heap::PointerHeap::from([(4, ())]);
    /// jobs.reserve(100);
    /// jobs.extend((0..100).map(|due| (due, ())));
    /// assert_eq!(jobs.len(), 101);
    /// ```
    ///
    /// # Panics
    ///
    /// If the length would exceed [`MAX_LEN`](crate::MAX_LEN). The heap is unchanged.
    pub fn reserve(&mut self, additional: usize) {
        crate::limit::assert_fits(self.len().saturating_add(additional));
        self.0.reserve(additional);
    }

    /// The number of elements.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let jobs = ws_heap::PointerHeap::from([(4, "sweep"), (4, "call")]);
    /// assert_eq!(jobs.len(), 2);
    /// ```
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.nodes().len()
    }

    /// The element that [`pop`](Self::pop) would return.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let jobs = ws_heap::PointerHeap::from([(4, "sweep"), (2, "call")]);
    /// assert_eq!((jobs.peek(), jobs.len()), (Some((&2, &"call")), 2));
    /// ```
    #[must_use]
    pub fn peek(&self) -> Option<(&K, &V)> {
        self.0.peek()
    }

    /// The handle of the element that [`pop`](Self::pop) would return.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut timers = ws_heap::PointerHeap::from([(10, "poll"), (25, "flush")]);
    /// let next = timers.peek_handle().unwrap();
    /// assert_eq!(timers.change_key(next, 30), Ok(10));
    /// assert_eq!(timers.peek(), Some((&25, &"flush")));
    /// ```
    #[must_use]
    pub fn peek_handle(&self) -> Option<PointerHandle> {
        self.0.peek_node().map(PointerHandle)
    }

    /// The handle's element, if it is in this heap.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut jobs = ws_heap::PointerHeap::new();
    /// let sweep = jobs.push(4, "sweep");
    /// assert_eq!(jobs.get(sweep), Some((&4, &"sweep")));
    /// jobs.pop();
    /// assert_eq!(jobs.get(sweep), None);
    /// ```
    #[must_use]
    pub fn get(&self, handle: PointerHandle) -> Option<(&K, &V)> {
        let (key, member) = self.0.nodes().get(handle.0)?;
        Some((key, &member.value))
    }

    /// The value of the handle's element, if it is in this heap.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut batches = ws_heap::PointerHeap::new();
    /// let noon = batches.push(12, vec!["mail"]);
    /// batches.value_mut(noon).unwrap().push("backup");
    /// assert_eq!(batches.pop(), Some((12, vec!["mail", "backup"])));
    /// ```
    pub fn value_mut(&mut self, handle: PointerHandle) -> Option<&mut V> {
        self.0.value_mut(handle.0)
    }

    /// The elements with their handles, in no particular order.
    ///
    /// A whole pass takes time linear in the number of elements and buckets.
    ///
    /// ```
    /// let mut jobs = ws_heap::PointerHeap::from([(4, "sweep"), (2, "call")]);
    /// let (sweep, ..) = jobs.iter().find(|&(_, _, &name)| name == "sweep").unwrap();
    /// assert_eq!(jobs.remove(sweep), Some((4, "sweep")));
    /// ```
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter(self.0.nodes().iter())
    }

    /// Drops all elements and gives their memory back. Their handles are refused from then on.
    ///
    /// Takes at most time linear in the largest length that the heap has had.
    ///
    /// ```
    /// let mut jobs = ws_heap::PointerHeap::new();
    /// let sweep = jobs.push(4, "sweep");
    /// jobs.clear();
    /// jobs.push(4, "call");
    /// assert_eq!((jobs.len(), jobs.get(sweep)), (1, None));
    /// ```
    pub fn clear(&mut self) {
        *self = Self::new();
    }

    /// Gives back the memory of a heap that is empty. Nodes never move, so any other heap keeps
    /// its own for later pushes.
    ///
    /// Takes time linear in the memory freed.
    ///
    /// ```
    /// let mut jobs = ws_heap::PointerHeap::with_capacity(1000);
    /// let sweep = jobs.push(4, "sweep");
    /// jobs.shrink_to_fit(); // This frees nothing.
    /// assert_eq!(jobs.remove(sweep), Some((4, "sweep")));
    /// jobs.shrink_to_fit(); // This frees all.
    /// ```
    pub fn shrink_to_fit(&mut self) {
        if self.is_empty() {
            self.clear();
        }
    }

    /// Whether there are no elements.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut jobs = ws_heap::PointerHeap::from([(4, "sweep")]);
    /// assert!(!jobs.is_empty());
    /// jobs.pop();
    /// assert!(jobs.is_empty());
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
    /// let (mut mine, mut yours) = (ws_heap::PointerHeap::new(), ws_heap::PointerHeap::new());
    /// let sweep = mine.push(4, "sweep");
    /// yours.push(4, "sweep");
    /// assert!(mine.contains(sweep) && !yours.contains(sweep));
    /// ```
    #[inline]
    #[must_use]
    pub fn contains(&self, handle: PointerHandle) -> bool {
        self.get(handle).is_some()
    }

    /// Moves all elements out, in no particular order. The heap is empty at once, and
    /// its memory goes with the iterator.
    ///
    /// Takes at most time linear in the largest length that the heap has had, and makes no
    /// comparisons.
    ///
    /// ```
    /// let mut jobs = ws_heap::PointerHeap::from([(4, "sweep"), (2, "call")]);
    /// let minutes: u32 = jobs.drain().map(|(minutes, _)| minutes).sum();
    /// assert_eq!((minutes, jobs.len()), (6, 0));
    /// ```
    pub fn drain(&mut self) -> Drain<'_, Self> {
        Drain::new(mem::take(self).into_iter())
    }
}

impl<K: Ord, V> PointerHeap<K, V> {
    /// Adds an element.
    ///
    /// Takes O(1) amortized time.
    ///
    /// ```
    /// let mut jobs = ws_heap::PointerHeap::new();
    /// jobs.push(4, "sweep");
    /// let call = jobs.push(2, "call");
    /// assert_eq!(jobs.get(call), Some((&2, &"call")));
    /// ```
    ///
    /// # Panics
    ///
    /// If the heap holds [`MAX_LEN`](crate::MAX_LEN) elements. It keeps them all.
    pub fn push(&mut self, key: K, value: V) -> PointerHandle {
        PointerHandle(self.0.push(key, value, K::cmp))
    }

    /// Takes out an element with the least key.
    ///
    /// Takes O(1 + log Γ) time at worst.
    ///
    /// ```
    /// let mut jobs = ws_heap::PointerHeap::from([(4, "sweep"), (2, "call")]);
    /// assert_eq!(jobs.pop(), Some((2, "call")));
    /// assert_eq!(jobs.pop(), Some((4, "sweep")));
    /// assert_eq!(jobs.pop(), None);
    /// ```
    pub fn pop(&mut self) -> Option<(K, V)> {
        self.0.pop(K::cmp)
    }

    /// Takes out the handle's element, if it is in this heap.
    ///
    /// Takes O(1 + log Γ) time at worst.
    ///
    /// ```
    /// let mut timers = ws_heap::PointerHeap::from([(10, "poll")]);
    /// let timeout = timers.push(30, "timeout");
    /// assert_eq!(timers.remove(timeout), Some((30, "timeout")));
    /// assert_eq!(timers.remove(timeout), None);
    /// ```
    pub fn remove(&mut self, handle: PointerHandle) -> Option<(K, V)> {
        self.0.remove(handle.0, K::cmp)
    }

    /// Gives an element a smaller or equal key, and returns the old one.
    ///
    /// Takes O(α(Γ)) amortized time.
    ///
    /// ```
    /// use ws_heap::{Error, PointerHeap};
    ///
    /// let mut jobs = PointerHeap::from([(4, "sweep")]);
    /// let call = jobs.push(7, "call");
    /// assert_eq!(jobs.decrease_key(call, 9), Err(Error::KeyIncreased));
    /// assert_eq!(jobs.decrease_key(call, 2), Ok(7));
    /// assert_eq!(jobs.pop(), Some((2, "call")));
    /// assert_eq!(jobs.decrease_key(call, 1), Err(Error::StaleHandle));
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is not in this heap, and [`Error::KeyIncreased`] if
    /// `key` is larger than its present key. Nothing has changed.
    pub fn decrease_key(&mut self, handle: PointerHandle, key: K) -> Result<K, Error> {
        self.0.decrease_key(handle.0, key, K::cmp)
    }

    /// Gives an element any key, and returns the old one. The element keeps its handle and its age.
    ///
    /// Takes O(1 + log Γ) time at worst.
    ///
    /// ```
    /// let mut timers = ws_heap::PointerHeap::from([(25, "flush")]);
    /// let timeout = timers.push(10, "timeout");
    /// assert_eq!(timers.change_key(timeout, 40), Ok(10));
    /// assert_eq!(timers.pop(), Some((25, "flush")));
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is not in this heap. Nothing has changed.
    pub fn change_key(&mut self, handle: PointerHandle, key: K) -> Result<K, Error> {
        self.0.change_key(handle.0, key, K::cmp)
    }

    /// Lets `edit` change the handle's element in place, if it is in this heap, and returns what
    /// `edit` does. The element keeps its handle and its age.
    ///
    /// If `edit` panics, the element stays as `edit` left it, and is [put in order](Self#order).
    ///
    /// Takes O(1 + log Γ) time at worst.
    ///
    /// ```
    /// let mut jobs = ws_heap::PointerHeap::from([(5, "sweep")]);
    /// let call = jobs.push(7, "call");
    /// jobs.update(call, |priority, _| *priority -= 3);
    /// assert_eq!(jobs.peek(), Some((&4, &"call")));
    /// ```
    pub fn update<R>(
        &mut self,
        handle: PointerHandle,
        edit: impl FnOnce(&mut K, &mut V) -> R,
    ) -> Option<R> {
        self.0.edit(handle.0, edit, K::cmp)
    }

    /// Pops the least element if `predicate` holds for it.
    ///
    /// Costs a [`peek`](Self::peek) and at most one [`pop`](Self::pop).
    ///
    /// ```
    /// let mut timers = ws_heap::PointerHeap::from([(10, "poll"), (25, "flush")]);
    /// let now = 15;
    /// assert_eq!(timers.pop_if(|&due, _| due <= now), Some((10, "poll")));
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

    /// Keeps only the elements for which `keep` holds. Their handles stay valid. If
    /// `keep` panics, nothing has been removed.
    ///
    /// Costs an [`iter`](Self::iter), and a [`remove`](Self::remove) for each element
    /// that goes.
    ///
    /// ```
    /// let mut jobs = ws_heap::PointerHeap::from([(4, "ann"), (2, "bo"), (3, "ann")]);
    /// jobs.retain(|_, &owner| owner == "ann");
    /// assert_eq!(jobs.into_sorted_vec(), [(3, "ann"), (4, "ann")]);
    /// ```
    pub fn retain(&mut self, mut keep: impl FnMut(&K, &V) -> bool) {
        let rejected: Vec<_> = self
            .iter()
            .filter_map(|(handle, key, value)| (!keep(key, value)).then_some(handle))
            .collect();
        for handle in rejected {
            self.remove(handle);
        }
    }

    /// Lets `keep` change each element once, in no particular order, and keeps those for which it
    /// returns true, with their handles and their ages.
    ///
    /// If `keep` panics, the elements that it has rejected are gone. All others stay as it left
    /// them, [in order](Self#order).
    ///
    /// Costs an [`update`](Self::update) or a [`remove`](Self::remove) for each element, and memory
    /// for n handles.
    ///
    /// ```
    /// let mut jobs = ws_heap::PointerHeap::from([(4, "sweep"), (2, "done"), (3, "call")]);
    /// jobs.retain_mut(|priority, name| {
    ///     *priority -= 1;
    ///     *name != "done"
    /// });
    /// assert_eq!(jobs.into_sorted_vec(), [(2, "call"), (3, "sweep")]);
    /// ```
    pub fn retain_mut(&mut self, mut keep: impl FnMut(&mut K, &mut V) -> bool) {
        for node in self.nodes() {
            self.0.edit_or_remove(node, &mut keep, K::cmp);
        }
    }

    /// Takes out the elements for which `take` holds, in no particular order, as the iterator is
    /// run. All others stay with their handles, also if `take` panics or the iterator is dropped or
    /// forgotten before its end.
    ///
    /// Costs an [`iter`](Self::iter), memory for n handles, and a [`remove`](Self::remove) for each
    /// element that goes.
    ///
    /// ```
    /// let mut timers = ws_heap::PointerHeap::from([(10, "poll"), (90, "report"), (25, "flush")]);
    /// let far: Vec<_> = timers.extract_if(|&due, _| due > 60).collect();
    /// assert_eq!((far, timers.len()), (vec![(90, "report")], 2));
    /// ```
    pub fn extract_if(
        &mut self,
        mut take: impl FnMut(&K, &V) -> bool,
    ) -> impl Iterator<Item = (K, V)> {
        let handles = self.nodes().into_iter().map(PointerHandle);
        handles.filter_map(move |handle| {
            let (key, value) = self.get(handle)?;
            take(key, value).then(|| self.remove(handle))?
        })
    }

    /// Lists all nodes. A caller that edits or removes them cannot iterate over the heap itself,
    /// since each change alters the order of iteration.
    fn nodes(&self) -> Vec<Node> {
        self.iter().map(|(handle, ..)| handle.0).collect()
    }

    /// Moves all elements out, least key first. Dropping the iterator drops the rest.
    ///
    /// Each step costs a [`pop`](Self::pop).
    ///
    /// ```
    /// let mut laps = ws_heap::PointerHeap::from([(62, "ann"), (58, "bo"), (71, "cy")]);
    /// let best_two: Vec<_> = laps.drain_sorted().take(2).collect();
    /// assert_eq!(best_two, [(58, "bo"), (62, "ann")]);
    /// assert!(laps.is_empty());
    /// ```
    pub fn drain_sorted(&mut self) -> DrainSorted<'_, Self> {
        DrainSorted::new(self, Self::pop, Self::len, Self::clear)
    }

    /// Converts the heap into an iterator over its elements, least key first.
    ///
    /// Each step costs a [`pop`](Self::pop).
    ///
    /// ```
    /// let laps = ws_heap::PointerHeap::from([(62, "ann"), (58, "bo"), (71, "cy")]);
    /// let names = laps.into_iter_sorted().map(|(_, name)| name);
    /// assert!(names.eq(["bo", "ann", "cy"]));
    /// ```
    pub fn into_iter_sorted(self) -> IntoIterSorted<Self> {
        IntoIterSorted::new(self)
    }

    /// The elements, least key first.
    ///
    /// Costs a [`pop`](Self::pop) for each.
    ///
    /// ```
    /// let laps = ws_heap::PointerHeap::from([(62, "ann"), (58, "bo")]);
    /// assert_eq!(laps.into_sorted_vec(), [(58, "bo"), (62, "ann")]);
    /// ```
    #[must_use]
    pub fn into_sorted_vec(self) -> Vec<(K, V)> {
        self.into_iter_sorted().collect()
    }

    /// Checks the heap's internal invariants, for tests: which buckets may be vacant, how many
    /// elements each holds and of what ages, and those of the structures inside. It looks at every
    /// node.
    ///
    /// # Panics
    ///
    /// If one is broken.
    #[cfg(feature = "inspect")]
    pub fn check_invariants(&self) {
        self.0.check_invariants(K::cmp);
    }
}
