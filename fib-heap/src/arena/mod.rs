//! Where nodes live. All of the crate's unsafe code is in this module.
//!
//! A [`Store`] allocates from its *home* arena, and after melds also owns *guest* arenas, each of
//! which it frees when the guest's last element leaves.
//!
//! # What this module asks of the crate
//!
//! A [`NodeRef`] has no lifetime, because nodes hold them. The rest of the crate keeps two rules:
//!
//! 1. It uses a `NodeRef` only while it borrows the store that owns the node, and sets a node's
//!    cells only while it borrows that store mutably.
//! 2. In a store with guests, it follows no link to a node that has been vacated.
//!
//! Only `FibHeap` has guests. Its links stay exact whatever the comparisons answer, and whenever
//! they panic. A misused `Forest` can follow a stale link, but all of its nodes stay allocated, and
//! [`Store::entry`] and its kin refuse a vacant one.
//!
//! # What this module asks of typed-arena 2.0.2
//!
//! - A chunk is a `Vec` that is never pushed beyond its capacity, so nodes never move.
//! - `alloc`, `reserve_extend` and `uninitialized_array` make no reference to an earlier node, so
//!   they leave our pointers valid. `iter_mut` does, and is called only on an arena being freed.
//! - The first two compute a new chunk's size and allocate it before they change anything, so a capacity
//!   overflow leaves the arena as it was.
//! - An `Arena` holds a `RefCell`, which we touch only through `&mut Store`.

#![allow(unsafe_code)]

mod guests;
mod node;

use alloc::boxed::Box;
use core::{
    cell::Cell,
    marker::PhantomData,
    mem,
    panic::{RefUnwindSafe, UnwindSafe},
    ptr::NonNull,
};

use crate::id::UniqueId;
use guests::{ArenaRef, GuestLinks, Guests};
pub use node::Handle;
use node::Node;
pub(crate) use node::{NodeRef, Ring};

/// Chunks double from here. Starting at a power of two would leave a heap of 2^k elements, a
/// common size, just inside a new chunk that is as large as all the others together.
const FIRST_CHUNK: usize = 5;

struct Arena<K, V> {
    id: UniqueId,
    nodes: typed_arena::Arena<Node<K, V>>,
    /// Nodes handed out by `nodes`, vacant ones included.
    allocated: Cell<usize>,
    live: Cell<usize>,
    /// The vacant nodes, chained through [`Node::next_vacant`].
    vacant: Cell<Option<NodeRef<K, V>>>,
    last_serial: Cell<u64>,
    guest: GuestLinks<K, V>,
}

impl<K, V> Arena<K, V> {
    fn capacity(&self) -> usize {
        self.allocated.get() + self.nodes.uninitialized_array().len()
    }
}

impl<K, V> Drop for Arena<K, V> {
    fn drop(&mut self) {
        /// Goes on with the other nodes if the drop of one element panics.
        struct Rest<'a, 'b, K, V>(&'a mut typed_arena::IterMut<'b, Node<K, V>>);

        impl<K, V> Drop for Rest<'_, '_, K, V> {
            fn drop(&mut self) {
                self.0.for_each(|node| drop(node.take()));
            }
        }

        // A pop that frees an emptied guest must not visit its nodes.
        if mem::needs_drop::<(K, V)>() && self.live.get() > 0 {
            let mut nodes = self.nodes.iter_mut();
            let rest = Rest(&mut nodes);
            rest.0.for_each(|node| drop(node.take()));
        }
    }
}

/// Owns nodes and the elements in them.
///
/// It is invariant in `K` and `V`, through the cells of its links. Its `Drop` makes the drop check
/// ask that both outlive it. `contracts.md` has the programs that must not compile.
pub(crate) struct Store<K, V> {
    home: Option<ArenaRef<K, V>>,
    guests: Guests<K, V>,
    elements: PhantomData<(K, V)>,
}

// SAFETY: a store is the only owner of its arenas, and so of its keys and values.
unsafe impl<K: Send, V: Send> Send for Store<K, V> {}
// SAFETY: `&Store` gives out `&K` and `&V` only. No cell is set through it (rule 1), except by
// `Guests::contains`, which synchronizes.
unsafe impl<K: Sync, V: Sync> Sync for Store<K, V> {}
impl<K: UnwindSafe, V: UnwindSafe> UnwindSafe for Store<K, V> {}
impl<K: RefUnwindSafe, V: RefUnwindSafe> RefUnwindSafe for Store<K, V> {}

impl<K, V> Store<K, V> {
    pub(crate) const fn new() -> Self {
        Self {
            home: None,
            guests: Guests::new(),
            elements: PhantomData,
        }
    }

    #[cold]
    fn open_home(&mut self, capacity: usize) -> ArenaRef<K, V> {
        let arena = Box::new(Arena {
            id: UniqueId::new(),
            nodes: typed_arena::Arena::with_capacity(capacity),
            allocated: Cell::new(0),
            live: Cell::new(0),
            vacant: Cell::new(None),
            last_serial: Cell::new(0),
            guest: GuestLinks::new(),
        });
        *self.home.insert(ArenaRef(NonNull::from(Box::leak(arena))))
    }

    /// The number of elements in the home arena: all of them, if the store has absorbed no other.
    pub(crate) fn home_len(&self) -> usize {
        self.home.map_or(0, |home| home.live.get())
    }

    pub(crate) fn reserve(&mut self, additional: usize) {
        if let Some(home) = self.home {
            let vacant = home.allocated.get() - home.live.get();
            home.nodes.reserve_extend(additional.saturating_sub(vacant));
        } else if additional > 0 {
            self.open_home(additional);
        }
    }

    /// Puts an element in a node that nothing links to.
    #[inline]
    pub(crate) fn insert(&mut self, key: K, value: V) -> NodeRef<K, V> {
        let home = self.home.unwrap_or_else(|| self.open_home(FIRST_CHUNK));
        let serial = home
            .last_serial
            .get()
            .checked_add(1)
            .expect("more than 2^64 - 1 pushes");
        // A misused forest can overwrite a link of the chain, and no element may be lost to that.
        let node = if let Some(node) = home.vacant.get().filter(|node| node.is_vacant()) {
            home.vacant.set(node.next_vacant().get());
            node
        } else {
            let node = NodeRef::allocate(home);
            home.allocated.set(home.allocated.get() + 1);
            node
        };
        home.last_serial.set(serial);
        home.live.set(home.live.get() + 1);
        self.fill(node, serial, key, value);
        node
    }

    /// Takes the element out of a node that nothing links to any more.
    #[inline]
    pub(crate) fn vacate(&mut self, node: NodeRef<K, V>) -> (K, V) {
        let element = self.take(node);
        let arena = node.arena();
        arena.live.set(arena.live.get() - 1);
        if Some(arena) == self.home {
            node.next_vacant().set(arena.vacant.replace(Some(node)));
        } else if arena.live.get() == 0 {
            self.guests.remove(arena);
            // SAFETY: the arena has left the store, and by rule 2 no link to it will be followed.
            unsafe { arena.free() };
        }
        element
    }

    /// Takes over the other store's arenas. The larger of the two homes stays the home.
    pub(crate) fn absorb(&mut self, mut other: Self) {
        let size = |store: &Self| store.home.map(|home| home.capacity());
        if size(&other) > size(self) {
            mem::swap(&mut self.home, &mut other.home);
        }
        if let (Some(home), Some(guest)) = (self.home, other.home) {
            // Later pushes lose ties to every element that is here now.
            home.last_serial
                .set(home.last_serial.get().max(guest.last_serial.get()));
        }
        self.guests.append(&mut other.guests);
        if let Some(guest) = other.home.take_if(|home| home.live.get() > 0) {
            self.guests.push(guest);
        }
    }

    /// The handle's node, if its element is in this store.
    #[inline]
    pub(crate) fn find(&self, handle: Handle) -> Option<NodeRef<K, V>> {
        let at_home = self.home.is_some_and(|home| home.id == handle.arena());
        // SAFETY: ids are never reused, so the arena that made the handle is one of ours.
        (at_home || self.guests.contains(handle.arena())).then(|| unsafe { handle.node() })?
    }
}

impl<K, V> Drop for Store<K, V> {
    fn drop(&mut self) {
        /// Goes on with the other arenas if the drop of an element panics.
        struct Rest<'a, K, V>(&'a mut Store<K, V>);

        impl<K, V> Rest<'_, K, V> {
            fn free_arenas(&mut self) {
                while let Some(arena) = self.0.home.take().or_else(|| self.0.guests.take_any()) {
                    // SAFETY: the arena has left the store, which nothing can borrow again.
                    unsafe { arena.free() };
                }
            }
        }

        impl<K, V> Drop for Rest<'_, K, V> {
            fn drop(&mut self) {
                self.free_arenas();
            }
        }

        Rest(self).free_arenas();
    }
}

#[cfg(doctest)]
#[doc = include_str!("contracts.md")]
struct Contracts;

#[cfg(test)]
mod tests;
