//! The arenas that a store has taken over in melds, and the search for one by its id.
//!
//! A handle's pointer may dangle, so the check cannot start from the node, as a union-find would.
//! It looks the arena's id up in a digital search tree instead. A meld has no time to merge two
//! trees: it keeps the one with more guests, and leaves the other guests as a *backlog* for the
//! next search to insert. Small joins large, so of m guests each is inserted O(log m) times.

use alloc::boxed::Box;
use core::{
    cell::Cell,
    iter, mem,
    ops::Deref,
    ptr::NonNull,
    sync::atomic::{AtomicBool, AtomicUsize, Ordering},
};

use super::Arena;
use crate::{id::UniqueId, steps};

/// Points to an arena that a store owns.
pub(super) struct ArenaRef<K, V>(pub(super) NonNull<Arena<K, V>>);

impl<K, V> ArenaRef<K, V> {
    /// Drops the arena's elements and frees it.
    ///
    /// # Safety
    ///
    /// Neither the arena nor any of its nodes is used afterwards.
    pub(super) unsafe fn free(self) {
        // SAFETY: the pointer is a leaked box, and by the caller's promise this is its last use.
        drop(unsafe { Box::from_raw(self.0.as_ptr()) });
    }

    fn prev(self) -> Self {
        self.guest.prev.get().unwrap_or(self)
    }

    fn next(self) -> Self {
        self.guest.next.get().unwrap_or(self)
    }

    fn precede(self, next: Self) {
        self.guest.next.set(Some(next));
        next.guest.prev.set(Some(self));
    }
}

impl<K, V> Deref for ArenaRef<K, V> {
    type Target = Arena<K, V>;

    #[inline]
    fn deref(&self) -> &Arena<K, V> {
        // SAFETY: an arena is freed only after it has left its store, and takes its nodes along.
        unsafe { self.0.as_ref() }
    }
}

impl<K, V> Clone for ArenaRef<K, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, V> Copy for ArenaRef<K, V> {}

impl<K, V> PartialEq for ArenaRef<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

type Link<K, V> = Cell<Option<ArenaRef<K, V>>>;

/// A guest's place in the ring and in the search tree.
pub(super) struct GuestLinks<K, V> {
    prev: Link<K, V>,
    next: Link<K, V>,
    /// At depth d, by bit d of the id. Out of date while the guest is in the backlog.
    children: [Link<K, V>; 2],
}

impl<K, V> GuestLinks<K, V> {
    pub(super) const fn new() -> Self {
        Self {
            prev: Cell::new(None),
            next: Cell::new(None),
            children: [const { Cell::new(None) }; 2],
        }
    }
}

pub(super) struct Guests<K, V> {
    /// A ring of all guests, the backlog last.
    first: Option<ArenaRef<K, V>>,
    len: usize,
    tree: Link<K, V>,
    /// While this is not zero, only the thread that set `claimed` may touch the tree through
    /// `&self`. Once it is zero, the tree does not change until `&mut self`.
    backlog: AtomicUsize,
    claimed: AtomicBool,
}

impl<K, V> Guests<K, V> {
    pub(super) const fn new() -> Self {
        Self {
            first: None,
            len: 0,
            tree: Cell::new(None),
            backlog: AtomicUsize::new(0),
            claimed: AtomicBool::new(false),
        }
    }

    pub(super) fn push(&mut self, guest: ArenaRef<K, V>) {
        self.add_to_backlog(guest, 1);
    }

    pub(super) fn append(&mut self, other: &mut Self) {
        if other.len > self.len {
            mem::swap(self, other);
        }
        let Self { first, len, .. } = mem::replace(other, Self::new());
        if let Some(ring) = first {
            self.add_to_backlog(ring, len);
        }
    }

    fn add_to_backlog(&mut self, ring: ArenaRef<K, V>, len: usize) {
        if let Some(first) = self.first {
            let last = ring.prev();
            first.prev().precede(ring);
            last.precede(first);
        } else {
            self.first = Some(ring);
        }
        self.len += len;
        *self.backlog.get_mut() += len;
        *self.claimed.get_mut() = false;
    }

    pub(super) fn remove(&mut self, guest: ArenaRef<K, V>) {
        self.unlink(guest);
        let place = self.place_of(guest.id);
        if place.get().is_none() {
            *self.backlog.get_mut() -= 1;
            return;
        }
        // Any leaf below the guest shares the bits that lead to it, and so can take its place.
        let mut leaf = guest;
        let mut link_to_leaf = None;
        while let Some(side) = leaf
            .guest
            .children
            .iter()
            .position(|child| child.get().is_some())
        {
            steps::count_lookup();
            link_to_leaf = Some((leaf, side));
            leaf = leaf.guest.children[side].get().unwrap_or(leaf);
        }
        place.set(link_to_leaf.map(|(parent, side)| {
            parent.guest.children[side].set(None);
            iter::zip(&leaf.guest.children, &guest.guest.children).for_each(|(a, b)| a.swap(b));
            leaf
        }));
    }

    /// For the store's drop only: the tree is left as it is.
    pub(super) fn take_any(&mut self) -> Option<ArenaRef<K, V>> {
        let guest = self.first?;
        self.unlink(guest);
        Some(guest)
    }

    fn unlink(&mut self, guest: ArenaRef<K, V>) {
        guest.prev().precede(guest.next());
        self.len -= 1;
        if self.first == Some(guest) {
            self.first = (self.len > 0).then(|| guest.next());
        }
    }

    pub(super) fn contains(&self, id: UniqueId) -> bool {
        let backlog = self.backlog.load(Ordering::Acquire);
        if backlog > 0 {
            if !self.claim() {
                // Another thread is filling the tree. The ring needs no waiting.
                return self.newest_first().any(|guest| guest.id == id);
            }
            for guest in self.newest_first().take(backlog) {
                guest
                    .guest
                    .children
                    .iter()
                    .for_each(|child| child.set(None));
                self.place_of(guest.id).set(Some(guest));
            }
            self.backlog.store(0, Ordering::Release);
        }
        self.place_of(id).get().is_some()
    }

    /// True for only one caller between two melds.
    pub(super) fn claim(&self) -> bool {
        !self.claimed.swap(true, Ordering::Relaxed)
    }

    fn newest_first(&self) -> impl Iterator<Item = ArenaRef<K, V>> {
        iter::successors(self.first.map(ArenaRef::prev), |guest| Some(guest.prev()))
            .take(self.len)
            .inspect(|_| steps::count_lookup())
    }

    /// The link to the guest with this id, or the empty link where it belongs.
    fn place_of(&self, id: UniqueId) -> &Link<K, V> {
        let mut place = &self.tree;
        let mut bits = id.get();
        while let Some(guest) = place.get().filter(|guest| guest.id != id) {
            steps::count_lookup();
            // SAFETY: a guest in the tree is freed only after `remove`, which needs `&mut self`.
            place = &unsafe { guest.0.as_ref() }.guest.children[(bits & 1) as usize];
            bits >>= 1;
        }
        place
    }
}
