//! [`KeyedHeap`] and its calls.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::{BuildHasher, Hash};
use core::marker::PhantomData;

use hashbrown::DefaultHashBuilder;

use super::indexed::IndexedHeap;
use super::iter::{Drain, DrainSorted, IntoIter, IntoIterSorted, Iter};
use crate::order::{Min, Order};
use crate::pages::Seat;
use crate::tuned;

/// A heap of distinct items, each with a key, in which an item can be looked up.
///
/// It is a [`WsHeap`](crate::WsHeap) with a hash table that finds an item's element. Items need
/// `Hash` and `Eq`, and neither they nor the keys need `Clone`. The least key pops first, unless the
/// heap is made [`with_order`](Self::with_order). If you can keep the handles yourself, a plain
/// `WsHeap` saves the hashing.
///
/// ```
/// use ws_heap::KeyedHeap;
///
/// let mut jobs = KeyedHeap::new();
/// jobs.push(String::from("backup"), 30);
/// jobs.push(String::from("deploy"), 20);
/// jobs.push(String::from("report"), 10);
///
/// assert_eq!(jobs.change_key("backup", 5), Some(30));
/// assert_eq!(jobs.remove("report"), Some((String::from("report"), 10)));
/// assert_eq!(jobs.pop(), Some((String::from("backup"), 5)));
/// assert_eq!(jobs.get_key("deploy"), Some(&20));
/// ```
///
/// # Cost
///
/// Each call costs what `WsHeap`'s does, plus O(1) expected time in the table. A push may also grow
/// or rehash the table, which takes time linear in its size and is O(1) amortized.
///
/// Below, n is the heap's length, and α is the inverse Ackermann function. Γ is an item's *age*: the
/// number of items added since it was, itself included. The order among equal keys does not depend on
/// the hasher, so it is the same on every run.
///
/// The default hasher is fast, but gives little protection against items chosen to collide. For
/// those, pass `std::hash::RandomState` to [`with_hasher`](Self::with_hasher).
///
/// # Coming from another crate
///
/// Items and keys stand in the same order as in priority-queue and `keyed_priority_queue`, but there
/// the greatest key pops first. The [tables](crate::migration) have every call of theirs.
///
/// # Naming the type
///
/// `KeyedHeap::default()` and `KeyedHeap::from_iter(..)` cannot infer the hasher and the order
/// where nothing else names the type:
///
/// ```compile_fail,E0283
/// let mut heap = ws_heap::KeyedHeap::default();
/// heap.push('a', 1);
/// ```
///
/// Write `KeyedHeap::new()`, or one of these. To name an order, use [`KeyedHeapBy`], or name a
/// hasher too.
///
/// ```
/// use std::hash::RandomState;
/// use ws_heap::{KeyedHeap, order::Max};
///
/// let pairs = [('a', 1), ('b', 2)];
/// let mut least = KeyedHeap::<_, _>::from_iter(pairs);
/// let mut greatest: KeyedHeap<_, _, RandomState, Max> = pairs.into_iter().collect();
/// assert_eq!((least.pop(), greatest.pop()), (Some(('a', 1)), Some(('b', 2))));
/// ```
///
/// # Panics in your code
///
/// A panic in `Hash` or `Eq` leaves the heap as it was. One in the order has the
/// [same effect](crate::WsHeap#panics-in-a-comparison) as on a `WsHeap`, and every item that stays
/// can be looked up. If `Hash` and `Eq` disagree, or an item changes inside the heap, look-ups may
/// miss, but every item can still be popped.
///
/// # Serde
///
/// With the `serde` feature, the stored form is a sequence of `(item, key)` pairs, first pushed
/// first, such as `[["backup",30],["deploy",20]]`. A sequence that repeats an item is refused.
pub struct KeyedHeap<T, K, S = DefaultHashBuilder, O = Min> {
    pub(super) heap: IndexedHeap<T, K, O>,
    pub(super) hasher: S,
}

/// A [`KeyedHeap`] that pops in the [order](crate::order) `O`.
///
/// ```
/// use ws_heap::{KeyedHeapBy, order::Max};
///
/// let mut bids: KeyedHeapBy<&str, u32, Max> = [("ann", 40), ("bo", 55)].into_iter().collect();
/// assert_eq!(bids.pop(), Some(("bo", 55)));
/// ```
pub type KeyedHeapBy<T, K, O> = KeyedHeap<T, K, DefaultHashBuilder, O>;

/// What [`KeyedHeap::push_or_decrease`] did.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Pushed<K> {
    /// The item was not in the heap, and now is.
    New,
    /// The item has the new key. This is its old one.
    Decreased(K),
    /// The item's key was no greater, and stays. This is the key that was offered.
    Unchanged(K),
}

impl<T, K> KeyedHeap<T, K> {
    /// An empty heap. It allocates nothing. O(1).
    ///
    /// ```
    /// let mut jobs = ws_heap::KeyedHeap::new();
    /// jobs.push("sweep", 4);
    /// assert_eq!(jobs.pop(), Some(("sweep", 4)));
    /// ```
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty heap with room for `capacity` items. O(`capacity`).
    ///
    /// ```
    /// let jobs = ws_heap::KeyedHeap::<&str, u32>::with_capacity(100);
    /// assert!(jobs.is_empty() && jobs.capacity() >= 100);
    /// ```
    ///
    /// # Panics
    ///
    /// As [`reserve`](Self::reserve) does.
    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        Self::with_capacity_and_hasher(capacity, DefaultHashBuilder::default())
    }
}

impl<T, K, O> KeyedHeap<T, K, DefaultHashBuilder, O> {
    /// An empty heap that pops in the given [order](crate::order). It allocates nothing. O(1).
    ///
    /// ```
    /// let mut bids = ws_heap::KeyedHeap::with_order(ws_heap::order::Max);
    /// bids.extend([("ann", 40), ("bo", 55)]);
    /// assert_eq!(bids.pop(), Some(("bo", 55)));
    /// ```
    #[must_use]
    pub fn with_order(order: O) -> Self {
        Self::with_order_and_hasher(order, DefaultHashBuilder::default())
    }
}

impl<T, K, S> KeyedHeap<T, K, S> {
    /// An empty heap that hashes items with `hasher`. It allocates nothing. O(1).
    ///
    /// ```
    /// let mut clients = ws_heap::KeyedHeap::with_hasher(std::hash::RandomState::new());
    /// clients.push("a name from the network", 30);
    /// assert!(clients.contains("a name from the network"));
    /// ```
    #[must_use]
    pub fn with_hasher(hasher: S) -> Self {
        Self::with_order_and_hasher(Min, hasher)
    }

    /// An empty heap with room for `capacity` items, which it hashes with `hasher`. O(`capacity`).
    ///
    /// ```
    /// use std::hash::RandomState;
    /// use ws_heap::KeyedHeap;
    ///
    /// let mut clients = KeyedHeap::with_capacity_and_hasher(100, RandomState::new());
    /// clients.push("ann", 30);
    /// assert!(clients.capacity() >= 100);
    /// ```
    ///
    /// # Panics
    ///
    /// As [`reserve`](Self::reserve) does.
    #[must_use]
    pub fn with_capacity_and_hasher(capacity: usize, hasher: S) -> Self {
        let mut heap = Self::with_hasher(hasher);
        heap.reserve(capacity);
        heap
    }
}

impl<T, K, S, O> KeyedHeap<T, K, S, O> {
    /// An empty heap that pops in the given [order](crate::order), and hashes items with `hasher`.
    /// It allocates nothing. O(1).
    ///
    /// ```
    /// use std::hash::RandomState;
    /// use ws_heap::{KeyedHeap, order::Float};
    ///
    /// let mut delays = KeyedHeap::with_order_and_hasher(Float, RandomState::new());
    /// delays.extend([("east", 0.8), ("west", 0.3)]);
    /// assert_eq!(delays.pop(), Some(("west", 0.3)));
    /// ```
    #[must_use]
    pub fn with_order_and_hasher(order: O, hasher: S) -> Self {
        let heap = IndexedHeap::new(order);
        Self { heap, hasher }
    }

    /// The heap's hasher. O(1).
    ///
    /// ```
    /// use std::hash::{BuildHasher, RandomState};
    ///
    /// let hasher = RandomState::new();
    /// let jobs = ws_heap::KeyedHeap::<&str, u32, _>::with_hasher(hasher.clone());
    /// assert_eq!(jobs.hasher().hash_one("sweep"), hasher.hash_one("sweep"));
    /// ```
    #[must_use]
    pub fn hasher(&self) -> &S {
        &self.hasher
    }

    /// The number of items. O(1).
    ///
    /// ```
    /// let jobs = ws_heap::KeyedHeap::from([("sweep", 4), ("call", 2), ("sweep", 1)]);
    /// assert_eq!(jobs.len(), 2);
    /// ```
    #[must_use]
    pub fn len(&self) -> usize {
        self.heap.pages.len()
    }

    /// Whether there are no items. O(1).
    ///
    /// ```
    /// let mut jobs = ws_heap::KeyedHeap::from([("sweep", 4)]);
    /// assert!(!jobs.is_empty());
    /// jobs.remove("sweep");
    /// assert!(jobs.is_empty());
    /// ```
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The length up to which no push has to move an item. A push within it leaves it as it is, and no
    /// pop or remove lowers it. The table may yet be rehashed after many removals. O(1).
    ///
    /// ```
    /// let mut jobs = ws_heap::KeyedHeap::with_capacity(100);
    /// let before = jobs.capacity();
    /// jobs.extend((0..100).map(|id| (id, 30)));
    /// jobs.pop();
    /// assert_eq!(jobs.capacity(), before);
    /// ```
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.heap.capacity()
    }

    /// Makes room for `additional` more items. O(n + `additional`).
    ///
    /// ```
    /// let mut jobs = ws_heap::KeyedHeap::from([("sweep", 4)]);
    /// jobs.reserve(100);
    /// assert!(jobs.capacity() >= 101);
    /// ```
    ///
    /// # Panics
    ///
    /// If the length would exceed [`MAX_LEN`](crate::MAX_LEN). The heap is unchanged.
    pub fn reserve(&mut self, additional: usize) {
        self.heap.reserve(additional);
    }

    /// The items with their keys, in no particular order.
    ///
    /// Costs what [`WsHeap::iter`](crate::WsHeap::iter) does.
    ///
    /// ```
    /// let jobs = ws_heap::KeyedHeap::from([("sweep", 4), ("call", 2)]);
    /// assert_eq!(jobs.iter().max_by_key(|&(_, key)| key), Some((&"sweep", &4)));
    /// ```
    pub fn iter(&self) -> Iter<'_, T, K> {
        Iter(tuned::Iter::new(self.heap.pages.walk(), self.len()))
    }

    /// Moves all items out, in no particular order. The heap is empty at once, and its memory goes
    /// with the iterator.
    ///
    /// Costs what [`WsHeap::drain`](crate::WsHeap::drain) does.
    ///
    /// ```
    /// let mut jobs = ws_heap::KeyedHeap::from([("sweep", 4), ("call", 2)]);
    /// let minutes: u32 = jobs.drain().map(|(_, minutes)| minutes).sum();
    /// assert_eq!((minutes, jobs.len()), (6, 0));
    /// ```
    pub fn drain(&mut self) -> Drain<'_, T, K> {
        Drain(IntoIter(self.heap.take_all()), PhantomData)
    }
}

impl<T, K, S, O: Order<K>> KeyedHeap<T, K, S, O> {
    /// The item that [`pop`](Self::pop) would return, with its key.
    ///
    /// Costs what [`WsHeap::peek`](crate::WsHeap::peek) does, which is O(1).
    ///
    /// ```
    /// let jobs = ws_heap::KeyedHeap::from([("sweep", 4), ("call", 2)]);
    /// assert_eq!((jobs.peek(), jobs.len()), (Some((&"call", &2)), 2));
    /// ```
    #[must_use]
    pub fn peek(&self) -> Option<(&T, &K)> {
        let (key, stored) = self.heap.pages.peek_pair()?;
        Some((&stored.item, key))
    }

    /// Takes out an item with the least key. O(1 + log Γ).
    ///
    /// ```
    /// let mut jobs = ws_heap::KeyedHeap::from([("sweep", 4), ("call", 2)]);
    /// assert_eq!(jobs.pop(), Some(("call", 2)));
    /// assert!(!jobs.contains("call"));
    /// ```
    pub fn pop(&mut self) -> Option<(T, K)> {
        self.heap.pop()
    }

    /// Pops the item with the least key if `predicate` holds for it. O(1 + log Γ).
    ///
    /// ```
    /// let mut timers = ws_heap::KeyedHeap::from([("poll", 10), ("flush", 25)]);
    /// let now = 15;
    /// assert_eq!(timers.pop_if(|_, &due| due <= now), Some(("poll", 10)));
    /// assert_eq!(timers.pop_if(|_, &due| due <= now), None);
    /// ```
    pub fn pop_if(&mut self, predicate: impl FnOnce(&T, &K) -> bool) -> Option<(T, K)> {
        self.heap.pages.settle();
        let (item, key) = self.peek()?;
        predicate(item, key).then(|| self.pop())?
    }

    /// Keeps only the items for which `keep` holds. If `keep` panics, nothing has been removed.
    ///
    /// Costs an [`iter`](Self::iter), and a [`remove`](Self::remove) for each item that goes.
    ///
    /// ```
    /// let mut files = ws_heap::KeyedHeap::from([("a.log", 4), ("b.tmp", 2), ("c.log", 3)]);
    /// files.retain(|name, _| name.ends_with(".log"));
    /// assert_eq!(files.into_sorted_vec(), [("c.log", 3), ("a.log", 4)]);
    /// ```
    pub fn retain(&mut self, mut keep: impl FnMut(&T, &K) -> bool) {
        for seat in self
            .heap
            .pages
            .seats_where(|(key, it)| !keep(&it.item, key))
        {
            self.heap.remove(seat);
        }
    }

    /// Keeps only the items for which `keep` holds, and lets it change their keys. If `keep`
    /// panics, those that it has rejected are gone, and all others are in order. O(capacity).
    ///
    /// ```
    /// let mut leases = ws_heap::KeyedHeap::from([("ann", 3), ("bo", 1)]);
    /// leases.retain_mut(|_, days_left| {
    ///     *days_left -= 1;
    ///     *days_left > 0
    /// });
    /// assert_eq!(leases.into_sorted_vec(), [("ann", 2)]);
    /// ```
    pub fn retain_mut(&mut self, keep: impl FnMut(&T, &mut K) -> bool) {
        self.heap.retain_mut(keep);
    }

    /// Takes out the items for which `take` holds, in no particular order, as the iterator is
    /// advanced. Those that it has not come to stay, if it is dropped or forgotten or `take` panics.
    ///
    /// Costs an [`iter`](Self::iter), and a [`remove`](Self::remove) for each item that goes.
    ///
    /// ```
    /// let mut timers = ws_heap::KeyedHeap::from([("poll", 10), ("report", 90), ("flush", 25)]);
    /// let far: Vec<_> = timers.extract_if(|_, &due| due > 60).collect();
    /// assert_eq!((far, timers.len()), (vec![("report", 90)], 2));
    /// ```
    #[must_use = "iterators are lazy; to drop the items, use `retain`"]
    pub fn extract_if(
        &mut self,
        mut take: impl FnMut(&T, &K) -> bool,
    ) -> impl Iterator<Item = (T, K)> {
        let mut cursor = Seat::default();
        core::iter::from_fn(move || {
            let seat = self
                .heap
                .pages
                .next_where(&mut cursor, |(key, it)| take(&it.item, key))?;
            Some(self.heap.remove(seat))
        })
    }

    /// Drops all items, and keeps the capacity. O(capacity).
    ///
    /// ```
    /// let mut jobs = ws_heap::KeyedHeap::from([("sweep", 4)]);
    /// let before = jobs.capacity();
    /// jobs.clear();
    /// assert_eq!((jobs.get_key("sweep"), jobs.capacity()), (None, before));
    /// ```
    pub fn clear(&mut self) {
        self.heap.clear();
    }

    /// Gives back the memory that the present items do not need. O(capacity), and what
    /// [`WsHeap::shrink_to_fit`](crate::WsHeap::shrink_to_fit) costs.
    ///
    /// ```
    /// let mut jobs: ws_heap::KeyedHeap<_, _> = (0..1000).map(|id| (id, 30)).collect();
    /// jobs.retain(|&id, _| id >= 990);
    /// jobs.shrink_to_fit();
    /// assert!(jobs.capacity() < 100 && jobs.contains(&995));
    /// ```
    pub fn shrink_to_fit(&mut self) {
        self.heap.shrink_to_fit();
    }

    /// Moves all items out, least key first. Dropping the iterator drops the rest.
    ///
    /// Each step costs a [`pop`](Self::pop).
    ///
    /// ```
    /// let mut laps = ws_heap::KeyedHeap::from([("ann", 62), ("bo", 58), ("cy", 71)]);
    /// let best_two: Vec<_> = laps.drain_sorted().take(2).collect();
    /// assert_eq!(best_two, [("bo", 58), ("ann", 62)]);
    /// assert!(laps.is_empty());
    /// ```
    pub fn drain_sorted(&mut self) -> DrainSorted<'_, T, K, O> {
        DrainSorted(&mut self.heap)
    }

    /// Converts the heap into an iterator over its items, least key first.
    ///
    /// Each step costs a [`pop`](Self::pop).
    ///
    /// ```
    /// let laps = ws_heap::KeyedHeap::from([("ann", 62), ("bo", 58), ("cy", 71)]);
    /// let names = laps.into_iter_sorted().map(|(name, _)| name);
    /// assert!(names.eq(["bo", "ann", "cy"]));
    /// ```
    pub fn into_iter_sorted(self) -> IntoIterSorted<T, K, O> {
        IntoIterSorted(self.heap.pages)
    }

    /// The items with their keys, least key first, as from
    /// [`WsHeap::into_sorted_vec`](crate::WsHeap::into_sorted_vec). O(n log n).
    ///
    /// ```
    /// let laps = ws_heap::KeyedHeap::from([("ann", 62), ("bo", 58)]);
    /// assert_eq!(laps.into_sorted_vec(), [("bo", 58), ("ann", 62)]);
    /// ```
    #[must_use]
    pub fn into_sorted_vec(self) -> Vec<(T, K)> {
        let pairs = self.heap.pages.into_sorted_vec().into_iter();
        pairs.map(|(key, stored)| (stored.item, key)).collect()
    }

    /// Checks that the table and the heap hold the same items, and the heap's own invariants. It is
    /// for tests, and looks at all the heap's memory.
    ///
    /// # Panics
    ///
    /// If an invariant is broken.
    #[cfg(feature = "inspect")]
    pub fn check_invariants(&self) {
        self.heap.check_invariants();
    }
}

impl<T: Hash + Eq, K, S: BuildHasher, O> KeyedHeap<T, K, S, O> {
    /// The heap's own copy of `item`, with its key. O(1).
    ///
    /// ```
    /// let jobs = ws_heap::KeyedHeap::from([(String::from("sweep"), 4)]);
    /// assert_eq!(jobs.get("sweep"), Some((&String::from("sweep"), &4)));
    /// ```
    #[must_use]
    pub fn get<Q: Hash + Eq + ?Sized>(&self, item: &Q) -> Option<(&T, &K)>
    where
        T: Borrow<Q>,
    {
        Some(self.heap.entry(self.find(item)?))
    }

    /// The key of `item`. O(1).
    ///
    /// ```
    /// let jobs = ws_heap::KeyedHeap::from([("sweep", 4)]);
    /// assert_eq!((jobs.get_key("sweep"), jobs.get_key("call")), (Some(&4), None));
    /// ```
    #[must_use]
    pub fn get_key<Q: Hash + Eq + ?Sized>(&self, item: &Q) -> Option<&K>
    where
        T: Borrow<Q>,
    {
        self.get(item).map(|(_, key)| key)
    }

    /// Whether `item` is in the heap. O(1).
    ///
    /// ```
    /// let jobs = ws_heap::KeyedHeap::from([("sweep", 4)]);
    /// assert!(jobs.contains("sweep") && !jobs.contains("call"));
    /// ```
    #[must_use]
    pub fn contains<Q: Hash + Eq + ?Sized>(&self, item: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.find(item).is_some()
    }

    fn find<Q: Hash + Eq + ?Sized>(&self, item: &Q) -> Option<Seat>
    where
        T: Borrow<Q>,
    {
        self.heap.find(self.hasher.hash_one(item), item)
    }
}

// The bound `O: Order<K>` is on the method and not on the block. Only then does the compiler print
// the advice in `Order`'s `on_unimplemented` when the bound is not met.
impl<T: Hash + Eq, K, S: BuildHasher, O> KeyedHeap<T, K, S, O> {
    /// Adds `item` with `key`. If an equal item is there already, that one stays and takes the new
    /// key, and its old key is returned.
    ///
    /// O(1) amortized for a new item, and otherwise as [`change_key`](Self::change_key).
    ///
    /// ```
    /// let mut jobs = ws_heap::KeyedHeap::new();
    /// assert_eq!(jobs.push("sweep", 4), None);
    /// assert_eq!(jobs.push("sweep", 9), Some(4));
    /// assert_eq!(jobs.into_sorted_vec(), [("sweep", 9)]);
    /// ```
    ///
    /// # Panics
    ///
    /// If the item is new and the heap holds [`MAX_LEN`](crate::MAX_LEN) items. It keeps them all.
    pub fn push(&mut self, item: T, key: K) -> Option<K>
    where
        O: Order<K>,
    {
        let (seat, key) = self.push_if_new(item, key)?;
        Some(self.heap.pages.change_key(seat, key))
    }
}

impl<T: Hash + Eq, K, S: BuildHasher, O: Order<K>> KeyedHeap<T, K, S, O> {
    /// Adds `item` with `key`, or lowers its key to `key` if that is less: the step that Dijkstra's
    /// and Prim's algorithms take for each arc.
    ///
    /// O(1) amortized for a new item, and otherwise O(α(Γ)) amortized.
    ///
    /// # Panics
    ///
    /// As [`push`](Self::push) does.
    ///
    /// # Examples
    ///
    /// ```
    /// use ws_heap::{KeyedHeap, keyed::Pushed};
    ///
    /// let mut heap = KeyedHeap::new();
    /// assert_eq!(heap.push_or_decrease('a', 5), Pushed::New);
    /// assert_eq!(heap.push_or_decrease('a', 3), Pushed::Decreased(5));
    /// assert_eq!(heap.push_or_decrease('a', 4), Pushed::Unchanged(4));
    /// assert_eq!(heap.pop(), Some(('a', 3)));
    /// ```
    pub fn push_or_decrease(&mut self, item: T, key: K) -> Pushed<K> {
        let Some((seat, key)) = self.push_if_new(item, key) else {
            return Pushed::New;
        };
        let old = self
            .heap
            .pages
            .rekey(seat, key, |ordering, _| ordering.is_lt());
        old.map_or_else(Pushed::Unchanged, Pushed::Decreased)
    }

    /// Pushes the item and returns `None`, unless an equal item is there already. Then it changes
    /// nothing, and returns that item's seat and the key that was offered.
    fn push_if_new(&mut self, item: T, key: K) -> Option<(Seat, K)> {
        let hash = self.hasher.hash_one(&item);
        let Some(seat) = self.heap.find(hash, &item) else {
            self.heap.push(hash, item, key);
            return None;
        };
        // The item is dropped before the result is built. If its `Drop` panicked while the function
        // was returning, the key in the result would leak.
        drop(item);
        Some((seat, key))
    }

    /// Gives `item` a new key, and returns the old one; `None` if the item is not in the heap.
    ///
    /// O(α(Γ)) amortized to lower a key; O(1 + log Γ) to raise it.
    ///
    /// ```
    /// let mut timers = ws_heap::KeyedHeap::from([("poll", 10), ("flush", 25)]);
    /// assert_eq!(timers.change_key("poll", 40), Some(10));
    /// assert_eq!(timers.change_key("report", 5), None);
    /// assert_eq!(timers.pop(), Some(("flush", 25)));
    /// ```
    pub fn change_key<Q: Hash + Eq + ?Sized>(&mut self, item: &Q, key: K) -> Option<K>
    where
        T: Borrow<Q>,
    {
        let seat = self.find(item)?;
        Some(self.heap.pages.change_key(seat, key))
    }

    /// Changes the key of `item` in any way; `None` if the item is not in the heap. If `edit`
    /// panics, the key stays as it was left, and in order.
    ///
    /// Costs what [`WsHeap::update`](crate::WsHeap::update) does.
    ///
    /// ```
    /// let mut loads = ws_heap::KeyedHeap::from([("east", 2), ("west", 3)]);
    /// loads.update("east", |load| *load += 5);
    /// assert_eq!(loads.peek(), Some((&"west", &3)));
    /// ```
    pub fn update<Q: Hash + Eq + ?Sized, R>(
        &mut self,
        item: &Q,
        edit: impl FnOnce(&mut K) -> R,
    ) -> Option<R>
    where
        T: Borrow<Q>,
    {
        let seat = self.find(item)?;
        Some(self.heap.pages.update(seat, |(key, _)| edit(key)))
    }

    /// Moves all items of `other` here. An item that is in both gets the key that pops first.
    ///
    /// Costs a [`remove`](Self::remove) and a [`push_or_decrease`](Self::push_or_decrease) for
    /// each, and a sort of them by age.
    ///
    /// ```
    /// use ws_heap::KeyedHeap;
    ///
    /// let mut prices = KeyedHeap::from([("tea", 4), ("jam", 6)]);
    /// prices.append(&mut KeyedHeap::from([("tea", 5), ("jam", 3)]));
    /// assert_eq!(prices.into_sorted_vec(), [("jam", 3), ("tea", 4)]);
    /// ```
    ///
    /// # Panics
    ///
    /// As [`push`](Self::push) does. The item that was being moved is dropped, and those not yet
    /// moved stay in `other`.
    pub fn append(&mut self, other: &mut Self) {
        for seat in other.heap.pages.by_age() {
            let (item, key) = other.heap.remove(seat);
            self.push_or_decrease(item, key);
        }
    }

    /// Takes out `item`, with its key. O(1 + log Γ).
    ///
    /// ```
    /// let mut timers = ws_heap::KeyedHeap::from([("poll", 10), ("timeout", 30)]);
    /// assert_eq!(timers.remove("timeout"), Some(("timeout", 30)));
    /// assert_eq!(timers.remove("timeout"), None);
    /// ```
    pub fn remove<Q: Hash + Eq + ?Sized>(&mut self, item: &Q) -> Option<(T, K)>
    where
        T: Borrow<Q>,
    {
        Some(self.heap.remove(self.find(item)?))
    }
}
