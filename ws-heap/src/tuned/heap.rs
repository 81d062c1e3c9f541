//! [`WsHeap`] and its everyday calls.

use alloc::vec::Vec;

use fib_heap::{Drain, DrainSorted, Error, IntoIterSorted};

use super::iter::{IntoIter, Iter};
use crate::{
    order::{Min, Order},
    pages::{DEFAULT_B, Handle, Pages},
};

/// A heap whose pop takes time logarithmic in the element's age, not in the heap's size.
///
/// An element's *age* Γ is the number of pushes since its own, that one included. If you know
/// std's `BinaryHeap`, start from the [table](crate::migration#from-binaryheap) of its calls.
///
/// ```
/// use ws_heap::WsHeap;
///
/// let mut heap = WsHeap::new();
/// heap.push(3, "write");
/// let test = heap.push(5, "test");
/// assert_eq!(heap.decrease_key(test, 1), Ok(5));
/// assert_eq!(heap.pop(), Some((1, "test")));
/// assert_eq!(heap.get(test), None);
/// ```
///
/// # Costs
///
/// Each call states its cost, and the crate's [table of costs](crate#costs) sums them up. In them, n
/// is the heap's length, α is the inverse Ackermann function, and `B` counts as a constant.
///
/// # The parameter `B`
///
/// The elements are stored in arrays called *pages*. A page has up to `B` *seats*, each of which
/// holds one element or is vacant, and an element stays in the seat that it was pushed to.
///
/// A push that grows a page or switches to another takes O(`B`) time. Rarely, it also takes time
/// linear in the number of pages: to search them for one that it can reuse, or to grow or rebuild the
/// heap's records of them. All of this is O(1) amortized. A smaller `B` shortens the first kind of
/// pause, but makes more pages and costs throughput.
///
/// `B` is from 1 to 65,536, though a page never has over 32,768 seats. To make a heap whose `B` is
/// not [`DEFAULT_B`], use [`Default`]:
///
/// ```
/// let mut heap = ws_heap::WsHeap::<u32, (), 256>::default();
/// heap.push(1, ());
/// assert_eq!(heap.len(), 1);
/// ```
///
/// # Naming the type
///
/// Since `B` and the order are parameters, `WsHeap::default()` and `WsHeap::from_iter(..)` fail
/// with E0284 where nothing else names the type:
///
/// ```compile_fail,E0284
/// let mut heap = ws_heap::WsHeap::default();
/// heap.push(1, 'a');
/// ```
///
/// ```compile_fail,E0284
/// let heap = ws_heap::WsHeap::from_iter([(1, 'a')]);
/// ```
///
/// Each of these works. To name an order, use [`WsHeapBy`].
///
/// ```
/// use ws_heap::{WsHeap, WsHeapBy, order::Max};
///
/// let pairs = [(1, 'a'), (2, 'b')];
/// let (mut new, mut default) = (WsHeap::new(), WsHeap::<_, _>::default());
/// new.extend(pairs);
/// default.extend(pairs);
/// let from = WsHeap::from(pairs.to_vec());
/// let from_iter = WsHeap::<_, _>::from_iter(pairs);
/// let collected: WsHeap<_, _> = pairs.into_iter().collect();
/// for mut heap in [new, default, from, from_iter, collected] {
///     assert_eq!(heap.pop(), Some((1, 'a')));
/// }
///
/// let mut greatest: WsHeapBy<_, _, Max> = pairs.into_iter().collect();
/// assert_eq!(greatest.pop(), Some((2, 'b')));
/// ```
///
/// # Order
///
/// The least key pops first, by [`Ord::cmp`] alone. [`with_order`](Self::with_order) takes any
/// other [order](crate::order), and then "least" means the first to pop. Keys that have a
/// [rank](Min) are up to twice as fast as others.
///
/// Unless the order is [`Fifo`](crate::order::Fifo), equal keys come out in an unspecified order
/// that is the same on every run. None waits for ever behind equal keys that are pushed later. The one
/// that [`peek`](Self::peek) shows stays on top through every call that adds, removes and changes no
/// key, but for `shrink_to_fit`, a guard that is forgotten, and a `retain_mut` that panics.
///
/// No key is ever compared with itself, so a comparison may lock both sides.
///
/// # Panics in a comparison
///
/// A key that has no rank is compared during its own push, unless the heap is empty. If that panics,
/// the new element is dropped and the heap is as it was. The same goes for a new key whose rank panics.
///
/// So a key that can never be compared gets in only as the heap's one element. Each later push then
/// panics and drops its own element, until [`pop`](Self::pop), `remove`, `retain` or `clear` has
/// taken the bad key out.
///
/// After any other panic in the order, every element stays with its handle, the one being pushed
/// or taken out too. They may pop in the wrong order until the next push, which sorts them anew.
/// While a bad key is among them, each push keeps its element and may panic again. Take the bad key
/// out with [`remove`](Self::remove) or [`retain`](Self::retain), which then compare nothing.
///
/// A panic in a closure that edits in place leaves the heap in order. The guard of
/// [`peek_mut`](Self::peek_mut) and [`update`](Self::update) restore it while the panic unwinds: if
/// a comparison panics just then, the process aborts.
///
/// If the order is not total, or a key changes behind the heap's back, elements may come out in any
/// order and a call may panic as above. Neither can cause undefined behaviour or an endless loop.
pub struct WsHeap<K, V, const B: usize = DEFAULT_B, O = Min> {
    pub(super) pages: Pages<K, V, B, O>,
}

/// A [`WsHeap`] that pops in the [order](crate::order) `O`.
///
/// ```
/// use ws_heap::{WsHeapBy, order::Max};
///
/// let mut bids: WsHeapBy<u32, &str, Max> = [(40, "ann"), (55, "bo")].into_iter().collect();
/// assert_eq!(bids.pop(), Some((55, "bo")));
/// ```
pub type WsHeapBy<K, V, O> = WsHeap<K, V, DEFAULT_B, O>;

impl<K, V> WsHeap<K, V> {
    /// An empty heap. It allocates nothing.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut jobs = ws_heap::WsHeap::new();
    /// assert_eq!(jobs.pop(), None);
    /// jobs.push(4, "sweep");
    /// assert_eq!(jobs.pop(), Some((4, "sweep")));
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty heap, after [`reserve(capacity)`](Self::reserve).
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let jobs = ws_heap::WsHeap::<u32, &str>::with_capacity(100);
    /// assert!(jobs.is_empty() && jobs.capacity() >= 100);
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
}

impl<K, V, O> WsHeap<K, V, DEFAULT_B, O> {
    /// An empty heap that pops in the given [order](crate::order). It allocates nothing.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut bids = ws_heap::WsHeap::with_order(ws_heap::order::Max);
    /// bids.extend([(40, "ann"), (55, "bo")]);
    /// assert_eq!(bids.pop(), Some((55, "bo")));
    /// ```
    #[must_use]
    pub const fn with_order(order: O) -> Self {
        Self {
            pages: Pages::new(order),
        }
    }
}

/// Where this fails with E0284, write `WsHeap::new()` or `WsHeap::<_, _>::default()`.
impl<K, V, const B: usize, O: Default> Default for WsHeap<K, V, B, O> {
    #[inline]
    fn default() -> Self {
        Self {
            pages: Pages::new(O::default()),
        }
    }
}

impl<K, V, const B: usize, O> WsHeap<K, V, B, O> {
    /// The number of elements.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let jobs = ws_heap::WsHeap::from([(4, "sweep"), (4, "call")]);
    /// assert_eq!(jobs.len(), 2);
    /// ```
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.pages.len()
    }

    /// The handle's element, if it is in this heap.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut jobs = ws_heap::WsHeap::new();
    /// let sweep = jobs.push(4, "sweep");
    /// assert_eq!(jobs.get(sweep), Some((&4, &"sweep")));
    /// jobs.pop();
    /// assert_eq!(jobs.get(sweep), None);
    /// ```
    #[inline]
    #[must_use]
    pub fn get(&self, handle: Handle) -> Option<(&K, &V)> {
        let (key, value) = self.pages.pair(self.pages.find(handle)?);
        Some((key, value))
    }

    /// The value of the handle's element, if it is in this heap.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut batches = ws_heap::WsHeap::new();
    /// let noon = batches.push(12, vec!["mail"]);
    /// batches.value_mut(noon).unwrap().push("backup");
    /// assert_eq!(batches.pop(), Some((12, vec!["mail", "backup"])));
    /// ```
    pub fn value_mut(&mut self, handle: Handle) -> Option<&mut V> {
        let seat = self.pages.find(handle)?;
        Some(&mut self.pages.pair_mut(seat).1)
    }

    /// The elements with their handles, in no particular order.
    ///
    /// A whole pass takes time linear in the number of elements and pages. After a panic in the order
    /// it looks at every seat, until the next push.
    ///
    /// ```
    /// let mut jobs = ws_heap::WsHeap::from([(4, "sweep"), (2, "call")]);
    /// let (sweep, ..) = jobs.iter().find(|&(_, _, &name)| name == "sweep").unwrap();
    /// assert_eq!(jobs.remove(sweep), Some((4, "sweep")));
    /// ```
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter::new(self.pages.walk(), self.len())
    }

    /// Makes room for `additional` more elements, so that no push has to move one.
    /// [Pages](Self#the-parameter-b) after the first are still allocated one at a time, by the push
    /// that needs them.
    ///
    /// Takes O(n) time at worst.
    ///
    /// ```
    /// let mut jobs = ws_heap::WsHeap::from([(4, "sweep")]);
    /// jobs.reserve(100);
    /// assert!(jobs.capacity() >= 101);
    /// ```
    ///
    /// # Panics
    ///
    /// If the length would exceed [`MAX_LEN`](crate::MAX_LEN). The heap is unchanged.
    pub fn reserve(&mut self, additional: usize) {
        self.pages.reserve(additional);
    }

    /// The length up to which no push has to move an element. It is at least the length. A push
    /// within it leaves it as it is, and no pop or remove lowers it.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut jobs = ws_heap::WsHeap::with_capacity(100);
    /// let before = jobs.capacity();
    /// jobs.extend((0..100).map(|due| (due, ())));
    /// jobs.pop();
    /// assert_eq!(jobs.capacity(), before);
    /// ```
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.pages.capacity()
    }

    /// Drops all elements. Their handles are refused from then on. One page keeps its memory,
    /// and the heap its [`capacity`](Self::capacity).
    ///
    /// Takes at most time linear in the largest length that the heap has had.
    ///
    /// ```
    /// let mut jobs = ws_heap::WsHeap::new();
    /// let sweep = jobs.push(4, "sweep");
    /// jobs.clear();
    /// jobs.push(4, "call");
    /// assert_eq!((jobs.len(), jobs.get(sweep)), (1, None));
    /// ```
    pub fn clear(&mut self) {
        self.pages.clear();
    }

    /// Whether there are no elements.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut jobs = ws_heap::WsHeap::from([(4, "sweep")]);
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
    /// let (mut mine, mut yours) = (ws_heap::WsHeap::new(), ws_heap::WsHeap::new());
    /// let sweep = mine.push(4, "sweep");
    /// yours.push(4, "sweep");
    /// assert!(mine.contains(sweep) && !yours.contains(sweep));
    /// ```
    #[inline]
    #[must_use]
    pub fn contains(&self, handle: Handle) -> bool {
        self.get(handle).is_some()
    }

    /// Moves all elements out, in no particular order. The heap is empty at once, and
    /// its memory goes with the iterator.
    ///
    /// Takes at most time linear in the largest length that the heap has had, and makes no
    /// comparisons.
    ///
    /// ```
    /// let mut jobs = ws_heap::WsHeap::from([(4, "sweep"), (2, "call")]);
    /// let minutes: u32 = jobs.drain().map(|(minutes, _)| minutes).sum();
    /// assert_eq!((minutes, jobs.len()), (6, 0));
    /// ```
    pub fn drain(&mut self) -> Drain<'_, Self> {
        Drain::new(IntoIter::new(self.pages.take_all()))
    }
}

// The bound `O: Order<K>` is on each method and not on the block. Only then does the compiler print
// the advice in `Order`'s `on_unimplemented` when the bound is not met.
impl<K, V, const B: usize, O> WsHeap<K, V, B, O> {
    /// Adds an element.
    ///
    /// Takes O(1) amortized time.
    ///
    /// ```
    /// let mut jobs = ws_heap::WsHeap::new();
    /// jobs.push(4, "sweep");
    /// let call = jobs.push(2, "call");
    /// assert_eq!(jobs.get(call), Some((&2, &"call")));
    /// ```
    ///
    /// # Panics
    ///
    /// If the heap holds [`MAX_LEN`](crate::MAX_LEN) elements. It keeps them all.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn push(&mut self, key: K, value: V) -> Handle
    where
        O: Order<K>,
    {
        self.pages.push(key, value)
    }

    /// Takes out an element with the least key.
    ///
    /// Takes O(1 + log Γ) time at worst.
    ///
    /// ```
    /// let mut jobs = ws_heap::WsHeap::from([(4, "sweep"), (2, "call")]);
    /// assert_eq!(jobs.pop(), Some((2, "call")));
    /// assert_eq!(jobs.pop(), Some((4, "sweep")));
    /// assert_eq!(jobs.pop(), None);
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn pop(&mut self) -> Option<(K, V)>
    where
        O: Order<K>,
    {
        self.pages.pop().map(|(_, pair)| pair)
    }
}

impl<K, V, const B: usize, O: Order<K>> WsHeap<K, V, B, O> {
    /// The element that [`pop`](Self::pop) would return.
    ///
    /// Takes O(1) time. A pop puts off finding its successor, so the first peek after one may make up
    /// to 2 log₂ `B` + 2 comparisons. The answer is remembered, and later peeks compare nothing until
    /// the heap changes.
    ///
    /// ```
    /// let jobs = ws_heap::WsHeap::from([(4, "sweep"), (2, "call")]);
    /// assert_eq!((jobs.peek(), jobs.len()), (Some((&2, &"call")), 2));
    /// ```
    #[inline]
    #[must_use]
    pub fn peek(&self) -> Option<(&K, &V)> {
        let (key, value) = self.pages.peek_pair()?;
        Some((key, value))
    }

    /// The handle of the element that [`pop`](Self::pop) would return.
    ///
    /// Costs a [`peek`](Self::peek).
    ///
    /// ```
    /// let mut timers = ws_heap::WsHeap::from([(10, "poll"), (25, "flush")]);
    /// let next = timers.peek_handle().unwrap();
    /// assert_eq!(timers.change_key(next, 30), Ok(10));
    /// assert_eq!(timers.peek(), Some((&25, &"flush")));
    /// ```
    #[must_use]
    pub fn peek_handle(&self) -> Option<Handle> {
        self.pages.handle(self.pages.peek()?)
    }

    /// Takes out the handle's element, if it is in this heap.
    ///
    /// Takes O(1 + log Γ) time at worst.
    ///
    /// ```
    /// let mut timers = ws_heap::WsHeap::from([(10, "poll")]);
    /// let timeout = timers.push(30, "timeout");
    /// assert_eq!(timers.remove(timeout), Some((30, "timeout")));
    /// assert_eq!(timers.remove(timeout), None);
    /// ```
    #[inline]
    pub fn remove(&mut self, handle: Handle) -> Option<(K, V)> {
        let seat = self.pages.find(handle)?;
        Some(self.pages.remove(seat))
    }

    /// Gives an element a smaller or equal key, and returns the old one.
    ///
    /// Takes O(α(Γ)) amortized time.
    ///
    /// ```
    /// use ws_heap::{Error, WsHeap};
    ///
    /// let mut jobs = WsHeap::from([(4, "sweep")]);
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
    #[inline]
    pub fn decrease_key(&mut self, handle: Handle, key: K) -> Result<K, Error> {
        let seat = self.pages.find(handle).ok_or(Error::StaleHandle)?;
        let old = self.pages.rekey(seat, key, |ordering, _| ordering.is_le());
        old.map_err(|_| Error::KeyIncreased)
    }

    /// Gives an element any key, and returns the old one. The handle stays valid.
    ///
    /// A larger key costs what a [`remove`](Self::remove) does, and any other a
    /// [`decrease_key`](Self::decrease_key). The element keeps its age.
    ///
    /// ```
    /// let mut timers = ws_heap::WsHeap::from([(25, "flush")]);
    /// let timeout = timers.push(10, "timeout");
    /// assert_eq!(timers.change_key(timeout, 40), Ok(10));
    /// assert_eq!(timers.pop(), Some((25, "flush")));
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is not in this heap. Nothing has changed.
    #[inline]
    pub fn change_key(&mut self, handle: Handle, key: K) -> Result<K, Error> {
        let seat = self.pages.find(handle).ok_or(Error::StaleHandle)?;
        Ok(self.pages.change_key(seat, key))
    }

    /// Pops the least element if `predicate` holds for it.
    ///
    /// Costs a [`peek`](Self::peek) and at most one [`pop`](Self::pop).
    ///
    /// ```
    /// let mut timers = ws_heap::WsHeap::from([(10, "poll"), (25, "flush")]);
    /// let now = 15;
    /// assert_eq!(timers.pop_if(|&due, _| due <= now), Some((10, "poll")));
    /// assert_eq!(timers.pop_if(|&due, _| due <= now), None);
    /// ```
    #[inline]
    pub fn pop_if(&mut self, predicate: impl FnOnce(&K, &V) -> bool) -> Option<(K, V)> {
        self.pages.settle();
        let (key, value) = self.peek()?;
        predicate(key, value).then(|| self.pop())?
    }

    /// Keeps only the elements for which `keep` holds. Their handles stay valid. If
    /// `keep` panics, nothing has been removed.
    ///
    /// Costs an [`iter`](Self::iter), and a [`remove`](Self::remove) for each element
    /// that goes.
    ///
    /// ```
    /// let mut jobs = ws_heap::WsHeap::from([(4, "ann"), (2, "bo"), (3, "ann")]);
    /// jobs.retain(|_, &owner| owner == "ann");
    /// assert_eq!(jobs.into_sorted_vec(), [(3, "ann"), (4, "ann")]);
    /// ```
    pub fn retain(&mut self, mut keep: impl FnMut(&K, &V) -> bool) {
        for seat in self.pages.seats_where(|(key, value)| !keep(key, value)) {
            self.pages.remove(seat);
        }
    }

    /// Moves all elements out, least key first. Dropping the iterator drops the rest.
    ///
    /// Each step costs a [`pop`](Self::pop).
    ///
    /// ```
    /// let mut laps = ws_heap::WsHeap::from([(62, "ann"), (58, "bo"), (71, "cy")]);
    /// let best_two: Vec<_> = laps.drain_sorted().take(2).collect();
    /// assert_eq!(best_two, [(58, "bo"), (62, "ann")]);
    /// assert!(laps.is_empty());
    /// ```
    pub fn drain_sorted(&mut self) -> DrainSorted<'_, Self, (K, V)> {
        DrainSorted::new(self, Self::pop, Self::len, Self::clear)
    }

    /// Converts the heap into an iterator over its elements, least key first.
    ///
    /// Each step costs a [`pop`](Self::pop).
    ///
    /// ```
    /// let laps = ws_heap::WsHeap::from([(62, "ann"), (58, "bo"), (71, "cy")]);
    /// let names = laps.into_iter_sorted().map(|(_, name)| name);
    /// assert!(names.eq(["bo", "ann", "cy"]));
    /// ```
    pub fn into_iter_sorted(self) -> IntoIterSorted<Self> {
        IntoIterSorted::new(self)
    }

    /// The elements, least key first.
    ///
    /// Costs a [`drain`](Self::drain) and O(n log n) time. It sorts, which is faster than popping
    /// them all. So equal keys need not come in the order of their pops, unless the order is `Fifo`.
    /// Under an order that is not total, all elements come out in some order.
    ///
    /// ```
    /// let laps = ws_heap::WsHeap::from([(62, "ann"), (58, "bo")]);
    /// assert_eq!(laps.into_sorted_vec(), [(58, "bo"), (62, "ann")]);
    /// ```
    #[must_use]
    pub fn into_sorted_vec(self) -> Vec<(K, V)> {
        self.pages.into_sorted_vec()
    }

    /// Gives back the memory that the elements do not need. Handles stay valid.
    ///
    /// If over a third of the [seats](Self#the-parameter-b) are vacant, and fewer pages or one
    /// smaller page would do, the elements are moved together. Their handles cost one hash lookup
    /// more from then on. Among equal keys, the oldest is then on top.
    ///
    /// Takes time linear in the memory held, and a sort of the elements by age.
    ///
    /// ```
    /// let mut jobs = ws_heap::WsHeap::new();
    /// let handles: Vec<_> = (0..1000).map(|due| jobs.push(due, ())).collect();
    /// jobs.retain(|&due, _| due >= 990);
    /// jobs.shrink_to_fit();
    /// assert!(jobs.capacity() < 100);
    /// assert_eq!(jobs.get(handles[995]), Some((&995, &())));
    /// ```
    pub fn shrink_to_fit(&mut self) {
        self.pages.shrink_to_fit();
    }

    /// Checks the heap's internal invariants, for tests. It looks at every seat.
    ///
    /// # Panics
    ///
    /// If one is broken.
    #[cfg(feature = "inspect")]
    pub fn check_invariants(&self) {
        self.pages.check_invariants();
    }
}
