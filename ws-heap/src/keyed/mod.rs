//! A heap whose elements are found by their item, not by a handle: [`KeyedHeap`], and the types
//! that its methods return.

mod indexed;
mod iter;
#[cfg(feature = "serde")]
mod serde;
mod traits;

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::hash::{BuildHasher, Hash};
use core::marker::PhantomData;
use core::mem;

use hashbrown::DefaultHashBuilder;

use self::indexed::IndexedHeap;
pub use self::iter::{Drain, DrainSorted, IntoIter, IntoIterSorted, Iter};
use crate::Handle;

/// A min-heap of distinct items, each with a key, in which an item can be looked up.
///
/// It is a [`WsHeap`](crate::WsHeap) with a hash table from item to handle. Items need `Hash` and
/// `Eq`, keys need `Ord`, and neither needs `Clone`. If you can keep the handles yourself, a plain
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
/// Each call costs what `WsHeap`'s does, plus one look-up in the table, which is O(1) expected. Γ
/// is an item's age: the number of pushes since its own. Raising a key counts as a push. The order
/// among equal keys does not depend on the hasher, so it is the same on every run.
///
/// The default hasher is fast, but gives little protection against items chosen to collide. For
/// those, pass `std::hash::RandomState` to [`with_hasher`](Self::with_hasher).
///
/// # Coming from the priority-queue crate
///
/// Items and keys stand in the same order as there, but **the least key comes out first**. Drop
/// the [`Reverse`](core::cmp::Reverse) around your priorities, or add one if you had none.
///
/// | `PriorityQueue<I, Reverse<P>>` | `KeyedHeap<I, P>` |
/// | --- | --- |
/// | `push`, `pop`, `peek`, `get`, `contains`, `remove`, `retain`, `iter`, `drain` | the same |
/// | `push_increase` | [`push_or_decrease`](Self::push_or_decrease) |
/// | `change_priority` | [`change_key`](Self::change_key) |
/// | `get_priority` | [`get_key`](Self::get_key) |
/// | `pop_if` | [`pop_if`](Self::pop_if), whose closure gets shared references |
/// | `into_sorted_iter` | [`into_iter_sorted`](Self::into_iter_sorted) |
/// | `into_sorted_vec` | [`into_sorted_vec`](Self::into_sorted_vec), which keeps the keys |
/// | `a.append(&mut b)` | `a.extend(b.drain())` |
/// | `push_decrease`, `change_priority_by` | `get_key`, then `push` or `change_key` |
/// | `get_mut`, `peek_mut`, `iter_mut` | `remove`, then `push` |
///
/// There is no counterpart of `DoublePriorityQueue`.
///
/// # Panics in your code
///
/// A panic in `Hash` or `Eq` leaves the heap as it was. After one in `Ord`, no item is lost but
/// perhaps the one being pushed or taken out, and all others can be looked up and popped; their
/// order is then unspecified. An `Ord` that is no total order may itself cause such a panic. Keys
/// are compared with `Ord::cmp` only. If `Hash` and `Eq` disagree, or an item changes inside the
/// heap, look-ups may miss, but every item can still be popped.
///
/// # Serde
///
/// With the `serde` feature, the stored form is a sequence of `(item, key)` pairs in no particular
/// order, such as `[["backup",30],["deploy",20]]`. A sequence that repeats an item is refused.
pub struct KeyedHeap<T, K, S = DefaultHashBuilder> {
    heap: IndexedHeap<T, K>,
    hasher: S,
}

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
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty heap with room for `capacity` items. O(`capacity`).
    ///
    /// # Panics
    ///
    /// As [`reserve`](Self::reserve) does.
    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        Self::with_capacity_and_hasher(capacity, DefaultHashBuilder::default())
    }
}

impl<T, K, S> KeyedHeap<T, K, S> {
    /// An empty heap that hashes items with `hasher`. It allocates nothing. O(1).
    #[must_use]
    pub fn with_hasher(hasher: S) -> Self {
        Self {
            heap: IndexedHeap::new(),
            hasher,
        }
    }

    /// An empty heap with room for `capacity` items, which it hashes with `hasher`. O(`capacity`).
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

    /// The heap's hasher. O(1).
    #[must_use]
    pub fn hasher(&self) -> &S {
        &self.hasher
    }

    /// The number of items. O(1).
    #[must_use]
    pub fn len(&self) -> usize {
        self.heap.len()
    }

    /// Whether there are no items. O(1).
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Makes room for `additional` more items. O(n + `additional`).
    ///
    /// # Panics
    ///
    /// If the length would exceed [`MAX_LEN`](crate::MAX_LEN). The heap is unchanged.
    pub fn reserve(&mut self, additional: usize) {
        self.heap.reserve(additional);
    }

    /// The items with their keys, in no particular order.
    ///
    /// A whole pass is linear in the largest length since the heap was last cleared or shrunk.
    pub fn iter(&self) -> Iter<'_, T, K> {
        self.heap.iter()
    }

    /// Moves all items out, in no particular order. The heap is empty at once, and its memory goes
    /// with the iterator. O(n) in all.
    pub fn drain(&mut self) -> Drain<'_, T, K> {
        let heap = mem::replace(&mut self.heap, IndexedHeap::new());
        Drain(heap.into_elements(), PhantomData)
    }
}

impl<T, K: Ord, S> KeyedHeap<T, K, S> {
    /// The item that [`pop`](Self::pop) would return, with its key. O(1).
    #[must_use]
    pub fn peek(&self) -> Option<(&T, &K)> {
        self.heap.peek()
    }

    /// Takes out an item with the least key. O(1 + log Γ).
    pub fn pop(&mut self) -> Option<(T, K)> {
        self.heap.pop()
    }

    /// Pops the item with the least key if `predicate` holds for it. O(1 + log Γ).
    pub fn pop_if(&mut self, predicate: impl FnOnce(&T, &K) -> bool) -> Option<(T, K)> {
        let (item, key) = self.peek()?;
        predicate(item, key).then(|| self.pop())?
    }

    /// Keeps only the items for which `keep` holds. If `keep` panics, nothing has been removed.
    ///
    /// Costs an [`iter`](Self::iter), and a [`remove`](Self::remove) for each item that goes.
    pub fn retain(&mut self, keep: impl FnMut(&T, &K) -> bool) {
        self.heap.retain(keep);
    }

    /// Drops all items, and keeps the memory. O(capacity).
    pub fn clear(&mut self) {
        self.heap.clear();
    }

    /// Gives back the memory that the present items do not need. O(capacity), and what
    /// [`WsHeap::shrink_to_fit`](crate::WsHeap::shrink_to_fit) costs.
    pub fn shrink_to_fit(&mut self) {
        self.heap.shrink_to_fit();
    }

    /// Moves all items out, least key first. Dropping the iterator drops the rest.
    ///
    /// Each step costs a [`pop`](Self::pop).
    pub fn drain_sorted(&mut self) -> DrainSorted<'_, T, K> {
        DrainSorted(&mut self.heap)
    }

    /// Turns the heap into an iterator over its items, least key first.
    ///
    /// Each step costs a [`pop`](Self::pop).
    pub fn into_iter_sorted(self) -> IntoIterSorted<T, K> {
        self.heap.into_sorted()
    }

    /// The items with their keys, least key first. Costs a [`pop`](Self::pop) for each.
    #[must_use]
    pub fn into_sorted_vec(self) -> Vec<(T, K)> {
        self.into_iter_sorted().collect()
    }

    /// Checks that the table and the heap hold the same items, and the heap's own invariants. O(n).
    ///
    /// # Panics
    ///
    /// On a breach.
    #[cfg(feature = "inspect")]
    pub fn check_invariants(&self) {
        self.heap.check_invariants();
    }
}

impl<T: Hash + Eq, K, S: BuildHasher> KeyedHeap<T, K, S> {
    /// The heap's own copy of `item`, with its key. O(1).
    #[must_use]
    pub fn get<Q: Hash + Eq + ?Sized>(&self, item: &Q) -> Option<(&T, &K)>
    where
        T: Borrow<Q>,
    {
        self.heap.get(self.find(item)?)
    }

    /// The key of `item`. O(1).
    #[must_use]
    pub fn get_key<Q: Hash + Eq + ?Sized>(&self, item: &Q) -> Option<&K>
    where
        T: Borrow<Q>,
    {
        self.get(item).map(|(_, key)| key)
    }

    /// Whether `item` is in the heap. O(1).
    #[must_use]
    pub fn contains<Q: Hash + Eq + ?Sized>(&self, item: &Q) -> bool
    where
        T: Borrow<Q>,
    {
        self.find(item).is_some()
    }

    fn find<Q: Hash + Eq + ?Sized>(&self, item: &Q) -> Option<Handle>
    where
        T: Borrow<Q>,
    {
        self.heap.find(self.hasher.hash_one(item), item)
    }
}

impl<T: Hash + Eq, K: Ord, S: BuildHasher> KeyedHeap<T, K, S> {
    /// Adds `item` with `key`. If an equal item is there already, that one stays and takes the new
    /// key, and its old key is returned.
    ///
    /// O(1) amortized for a new item, and otherwise as [`change_key`](Self::change_key).
    ///
    /// # Panics
    ///
    /// If the item is new and the heap holds [`MAX_LEN`](crate::MAX_LEN) items. It keeps them all.
    pub fn push(&mut self, item: T, key: K) -> Option<K> {
        let (handle, key) = self.push_if_new(item, key)?;
        self.heap.change_key(handle, key)
    }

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
        match self.push_if_new(item, key) {
            None => Pushed::New,
            Some((handle, key)) => self.heap.decrease_key(handle, key),
        }
    }

    /// Hands the key back, with the handle, if an equal item is there already.
    fn push_if_new(&mut self, item: T, key: K) -> Option<(Handle, K)> {
        let hash = self.hasher.hash_one(&item);
        let Some(handle) = self.heap.find(hash, &item) else {
            self.heap.push(hash, item, key);
            return None;
        };
        // Were it to panic while the function returns, the key in the result would leak.
        drop(item);
        Some((handle, key))
    }

    /// Gives `item` a new key, and returns the old one; `None` if the item is not in the heap.
    ///
    /// O(α(Γ)) amortized to lower a key; a [`remove`](Self::remove) and a push to raise it.
    pub fn change_key<Q: Hash + Eq + ?Sized>(&mut self, item: &Q, key: K) -> Option<K>
    where
        T: Borrow<Q>,
    {
        self.heap.change_key(self.find(item)?, key)
    }

    /// Takes out `item`, with its key. O(1 + log Γ).
    pub fn remove<Q: Hash + Eq + ?Sized>(&mut self, item: &Q) -> Option<(T, K)>
    where
        T: Borrow<Q>,
    {
        self.heap.remove(self.find(item)?)
    }
}
