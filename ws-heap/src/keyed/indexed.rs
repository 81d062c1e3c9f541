//! A heap, and a hash table that finds an item in it. The calls here keep the two in agreement.
//!
//! The table holds no items. It holds *seats*: the numbers of the places where the heap stores its
//! elements, which stay the same from push to pop. Hashing is left to the caller.

use core::borrow::Borrow;

use hashbrown::HashTable;

use crate::order::Order;
use crate::pages::{DEFAULT_B, Pages, Seat};
use crate::tuned::IntoIter;
use crate::unwind::{Repair, finally};

/// An item's hash, folded to 32 bits. That is enough for a table of `MAX_LEN` items.
#[derive(Clone, Copy)]
struct ShortHash(u32);

impl ShortHash {
    #[inline]
    fn new(hash: u64) -> Self {
        Self((hash ^ hash >> 32) as u32)
    }

    /// Widens the hash to 64 bits again. hashbrown takes an entry's position from the low bits and a
    /// tag from the highest, so both must depend on the item.
    #[inline]
    fn spread(self) -> u64 {
        u64::from(self.0).wrapping_mul(0x9E37_79B9_7F4A_7C15)
    }
}

/// An item beside its hash, so that a pop, a resize and a repair run none of the item's code.
#[derive(Clone)]
pub(super) struct Stored<T> {
    hash: ShortHash,
    pub(super) item: T,
}

pub(super) type Heap<T, K, O> = Pages<K, Stored<T>, DEFAULT_B, O>;

pub(super) struct IndexedHeap<T, K, O> {
    /// The heap. Code that takes an element out of it, or moves one to another seat, must update
    /// `seats`.
    pub(super) pages: Heap<T, K, O>,
    /// Exactly the seats that are taken, each under its item's hash.
    seats: HashTable<Seat>,
    /// The capacity that is reported to the user. The table's own may fall with a removal, which this
    /// must not, so that is read only when the heap grows.
    capacity: usize,
}

impl<T: Clone, K: Clone, O: Order<K> + Clone> Clone for IndexedHeap<T, K, O> {
    fn clone(&self) -> Self {
        let mut clone = Self {
            pages: self.pages.clone(),
            seats: HashTable::new(),
            capacity: self.pages.len(),
        };
        if self.pages.clone_keeps_seats() {
            clone.seats = self.seats.clone();
        } else {
            clone.repair();
        }
        clone
    }
}

/// A call that panics may leave the element that it was pushing in the heap or out of it, and only
/// the heap knows which. So the table is made anew from the heap.
impl<T, K, O> Repair for IndexedHeap<T, K, O> {
    #[cold]
    fn repair(&mut self) {
        let Self { pages, seats, .. } = self;
        seats.clear();
        for (handle, (_, stored)) in pages.walk() {
            seats.insert_unique(stored.hash.spread(), handle.seat(), hash_in(pages));
        }
    }
}

/// Gives the hash of an entry, which the table asks for when it grows or rehashes.
fn hash_in<T, K, O>(pages: &Heap<T, K, O>) -> impl Fn(&Seat) -> u64 {
    |&seat| pages.pair(seat).1.hash.spread()
}

impl<T, K, O> IndexedHeap<T, K, O> {
    pub(super) fn new(order: O) -> Self {
        Self {
            pages: Pages::new(order),
            seats: HashTable::new(),
            capacity: 0,
        }
    }

    pub(super) fn take_all(&mut self) -> IntoIter<K, Stored<T>> {
        (self.seats, self.capacity) = (HashTable::new(), 0);
        IntoIter::new(self.pages.take_all())
    }

    pub(super) fn reserve(&mut self, additional: usize) {
        self.pages.reserve(additional);
        self.seats.reserve(additional, hash_in(&self.pages));
        self.note_growth();
    }

    pub(super) fn capacity(&self) -> usize {
        // A push that panics may have added its item without reaching `note_growth`.
        self.capacity.max(self.pages.len())
    }

    fn note_growth(&mut self) {
        let room = self.pages.capacity().min(self.seats.capacity());
        self.capacity = self.capacity.max(room);
    }

    #[inline]
    pub(super) fn find<Q: Eq + ?Sized>(&self, hash: u64, item: &Q) -> Option<Seat>
    where
        T: Borrow<Q>,
    {
        let mut seats = self.seats.iter_hash(ShortHash::new(hash).spread()).copied();
        seats.find(|&seat| self.pages.pair(seat).1.item.borrow() == item)
    }

    #[inline]
    pub(super) fn entry(&self, seat: Seat) -> (&T, &K) {
        let (key, stored) = self.pages.pair(seat);
        (&stored.item, key)
    }

    pub(super) fn clear(&mut self) {
        self.seats.clear();
        self.pages.clear();
    }
}

impl<T, K, O: Order<K>> IndexedHeap<T, K, O> {
    /// Adds an item that is not there yet.
    pub(super) fn push(&mut self, hash: u64, item: T, key: K) {
        let hash = ShortHash::new(hash);
        // The table grows before the push. If it failed to grow afterwards, the heap would hold an
        // element that has no entry.
        self.seats.reserve(1, hash_in(&self.pages));
        let handle = self.guarded(|this| this.pages.push(key, Stored { hash, item }));
        (self.seats).insert_unique(hash.spread(), handle.seat(), hash_in(&self.pages));
        if self.pages.len() > self.capacity {
            self.note_growth();
        }
    }

    pub(super) fn pop(&mut self) -> Option<(T, K)> {
        let (seat, pair) = self.pages.pop()?;
        Some(self.strike_off(seat, pair))
    }

    pub(super) fn remove(&mut self, seat: Seat) -> (T, K) {
        let pair = self.pages.remove(seat);
        self.strike_off(seat, pair)
    }

    /// Removes the table's entry for an element that has just left the heap.
    #[inline]
    fn strike_off(&mut self, seat: Seat, (key, stored): (K, Stored<T>)) -> (T, K) {
        if let Ok(found) = self
            .seats
            .find_entry(stored.hash.spread(), |&it| it == seat)
        {
            found.remove();
        }
        (stored.item, key)
    }

    pub(super) fn retain_mut(&mut self, mut keep: impl FnMut(&T, &mut K) -> bool) {
        let retain = |this: &mut Self| this.pages.retain_mut(|(key, it)| keep(&it.item, key));
        finally(self, retain, Self::repair);
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.capacity = self.pages.len();
        self.seats = HashTable::with_capacity(self.capacity);
        finally(self, |this| this.pages.shrink_to_fit(), Self::repair);
    }

    #[cfg(feature = "inspect")]
    pub(super) fn check_invariants(&self) {
        self.pages.check_invariants();
        assert_eq!(self.seats.len(), self.pages.len(), "one entry an item");
        for (handle, (_, stored)) in self.pages.walk() {
            let entry = (self.seats).find(stored.hash.spread(), |&seat| seat == handle.seat());
            assert!(entry.is_some(), "an item is missing from the table");
        }
    }
}
