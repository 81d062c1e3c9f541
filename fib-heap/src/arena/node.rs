//! A node, and the two ways to name one: `NodeRef` inside the crate and `Handle` outside it.

use core::{
    cell::{Cell, UnsafeCell},
    cmp::Ordering,
    fmt,
    hash::{Hash, Hasher},
    mem::MaybeUninit,
    ops::Deref,
    panic::{RefUnwindSafe, UnwindSafe},
    ptr::NonNull,
};

use super::{ArenaRef, Store};
use crate::{
    id::{Stamp, UniqueId},
    link::RankLink,
};

/// The serial of a node without an element.
const VACANT: u64 = 0;

/// The circular, doubly linked lists that a node can be in.
#[derive(Clone, Copy)]
pub(crate) enum Ring {
    /// The children of one node, left to right.
    Siblings,
    /// The nodes of one heap, passive ones first.
    Members,
    /// The nodes of one heap that are ready for the same kind of reduction.
    Violations,
}

/// One flat struct without drop glue: the small fields share a word with a small key or value, and
/// an empty arena is freed without a visit to its nodes.
pub(crate) struct Node<K, V> {
    pub(crate) parent: Cell<Option<NodeRef<K, V>>>,
    /// The leftmost child.
    pub(crate) child: Cell<Option<NodeRef<K, V>>>,
    /// Previous and next in each [`Ring`]. Out of date where the node is not in the ring.
    rings: [[Cell<NodeRef<K, V>>; 2]; 3],
    /// The node is active if this is its heap's stamp. Otherwise the next three mean nothing.
    pub(crate) stamp: Cell<Stamp>,
    pub(crate) fixed: Cell<bool>,
    pub(crate) rank: Cell<RankLink>,
    /// Zero unless the node is fixed.
    pub(crate) loss: Cell<u8>,
    arena: ArenaRef<K, V>,
    /// Rises with the arena's pushes. `key` and `value` are initialized unless this is [`VACANT`].
    serial: Cell<u64>,
    key: UnsafeCell<MaybeUninit<K>>,
    value: UnsafeCell<MaybeUninit<V>>,
}

impl<K, V> Node<K, V> {
    #[inline]
    pub(crate) fn prev(&self, ring: Ring) -> &Cell<NodeRef<K, V>> {
        &self.rings[ring as usize][0]
    }

    #[inline]
    pub(crate) fn next(&self, ring: Ring) -> &Cell<NodeRef<K, V>> {
        &self.rings[ring as usize][1]
    }

    #[inline]
    pub(super) fn is_vacant(&self) -> bool {
        self.serial.get() == VACANT
    }

    /// A vacant node has no parent, so that link chains the vacant ones.
    #[inline]
    pub(super) fn next_vacant(&self) -> &Cell<Option<NodeRef<K, V>>> {
        &self.parent
    }

    #[inline]
    pub(super) fn arena(&self) -> ArenaRef<K, V> {
        self.arena
    }

    /// A strict total order on the nodes that hold elements, in which addresses play no part.
    #[inline]
    pub(crate) fn tie_break(&self, other: &Self) -> Ordering {
        let by_arena = || self.arena.id.cmp(&other.arena.id);
        self.serial
            .get()
            .cmp(&other.serial.get())
            .then_with(by_arena)
    }

    /// Callers hold the store or the arena mutably, so no reference to the element exists.
    #[inline]
    pub(super) fn take(&self) -> Option<(K, V)> {
        // SAFETY: the serial says that both are initialized, and from here on that they are not.
        (self.serial.replace(VACANT) != VACANT).then(|| unsafe {
            (
                self.key.get().read().assume_init(),
                self.value.get().read().assume_init(),
            )
        })
    }
}

/// Points to a node, under the rules in the module's documentation.
pub(crate) struct NodeRef<K, V>(NonNull<Node<K, V>>);

// SAFETY: by rule 1 a `NodeRef` is used only through a borrow of its store, so the store's own
// `Send` and `Sync` decide which threads reach the node.
unsafe impl<K, V> Send for NodeRef<K, V> {}
// SAFETY: as for `Send`.
unsafe impl<K, V> Sync for NodeRef<K, V> {}
impl<K, V> UnwindSafe for NodeRef<K, V> {}
impl<K, V> RefUnwindSafe for NodeRef<K, V> {}

impl<K, V> NodeRef<K, V> {
    /// A new vacant node, alone in each of its rings.
    #[inline]
    pub(super) fn allocate(arena: ArenaRef<K, V>) -> Self {
        let node = Self(NonNull::from(arena.nodes.alloc(Node {
            parent: Cell::new(None),
            child: Cell::new(None),
            rings: [const { [const { Cell::new(Self(NonNull::dangling())) }; 2] }; 3],
            stamp: Cell::new(Stamp::NONE),
            fixed: Cell::new(false),
            rank: Cell::new(RankLink::ZERO),
            loss: Cell::new(0),
            arena,
            serial: Cell::new(VACANT),
            key: UnsafeCell::new(MaybeUninit::uninit()),
            value: UnsafeCell::new(MaybeUninit::uninit()),
        })));
        node.rings
            .as_flattened()
            .iter()
            .for_each(|link| link.set(node));
        node
    }

    #[inline]
    pub(crate) fn handle(self) -> Handle {
        Handle {
            arena: self.arena.id,
            serial: self.serial.get(),
            node: self.0.cast(),
        }
    }
}

impl<K, V> Deref for NodeRef<K, V> {
    type Target = Node<K, V>;

    #[inline]
    fn deref(&self) -> &Node<K, V> {
        // SAFETY: by rules 1 and 2 the arena is allocated. Whatever changes in a node is in a
        // cell, and no `&mut Node` is made between its allocation and the arena's drop.
        unsafe { self.0.as_ref() }
    }
}

impl<K, V> Clone for NodeRef<K, V> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<K, V> Copy for NodeRef<K, V> {}

impl<K, V> PartialEq for NodeRef<K, V> {
    fn eq(&self, other: &Self) -> bool {
        self.0 == other.0
    }
}

/// Only a forest whose calls have named the wrong heap links to a vacant node.
#[cold]
fn vacant_node() -> ! {
    panic!("the forest is corrupt: an earlier call named the wrong heap for a handle")
}

/// References to an element borrow the store, so Rust's own rules keep them from aliasing.
impl<K, V> Store<K, V> {
    #[inline]
    pub(crate) fn entry(&self, node: NodeRef<K, V>) -> (&K, &V) {
        if node.is_vacant() {
            vacant_node();
        }
        // SAFETY: both are initialized, and only a call on `&mut self` changes or frees them.
        unsafe {
            (
                (*node.key.get()).assume_init_ref(),
                (*node.value.get()).assume_init_ref(),
            )
        }
    }

    #[inline]
    pub(crate) fn entry_mut(&mut self, node: NodeRef<K, V>) -> (&mut K, &mut V) {
        if node.is_vacant() {
            vacant_node();
        }
        // SAFETY: both are initialized, and any other reference to them would borrow `self`.
        unsafe {
            (
                (*node.key.get()).assume_init_mut(),
                (*node.value.get()).assume_init_mut(),
            )
        }
    }

    #[inline]
    pub(super) fn fill(&mut self, node: NodeRef<K, V>, serial: u64, key: K, value: V) {
        // SAFETY: any reference to either would borrow `self`.
        unsafe {
            node.key.get().write(MaybeUninit::new(key));
            node.value.get().write(MaybeUninit::new(value));
        }
        node.serial.set(serial);
    }

    #[inline]
    pub(super) fn take(&mut self, node: NodeRef<K, V>) -> (K, V) {
        node.take().unwrap_or_else(|| vacant_node())
    }
}

/// Names one element of a [`FibHeap`](crate::FibHeap) or a [`Forest`](crate::Forest).
///
/// A handle borrows nothing, and follows its element through melds and changes of key. Once the
/// element is gone, every call refuses the handle, as does every other heap or forest.
#[derive(Clone, Copy)]
pub struct Handle {
    arena: UniqueId,
    serial: u64,
    /// A node of that arena. It dangles once the arena is freed.
    node: NonNull<()>,
}

// SAFETY: the pointer is followed only by the store that owns the arena, through a borrow of it.
unsafe impl Send for Handle {}
// SAFETY: as for `Send`.
unsafe impl Sync for Handle {}

impl Handle {
    #[inline]
    pub(super) fn arena(self) -> UniqueId {
        self.arena
    }

    /// The node, if it still holds the handle's element.
    ///
    /// # Safety
    ///
    /// The caller owns an `Arena<K, V>` whose id is `self.arena()`.
    #[inline]
    pub(super) unsafe fn node<K, V>(self) -> Option<NodeRef<K, V>> {
        let node = NodeRef::<K, V>(self.node.cast());
        (self.serial != VACANT && node.serial.get() == self.serial).then_some(node)
    }
}

impl PartialEq for Handle {
    fn eq(&self, other: &Self) -> bool {
        (self.arena, self.serial) == (other.arena, other.serial)
    }
}

impl Eq for Handle {}

impl Hash for Handle {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.arena, self.serial).hash(state);
    }
}

impl fmt::Debug for Handle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Handle({}:{})", self.arena.get(), self.serial)
    }
}
