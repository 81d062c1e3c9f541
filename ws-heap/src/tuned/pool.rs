//! A pool: unsorted elements, each at a leaf of a tournament. The front is one, and each group has
//! one for its loose elements.

use alloc::vec::Vec;
use core::mem;

use super::{entry::Entry, handle::SlotId, place::Place, slots::Slots};
use crate::{
    count::steps,
    order::{KeyRank, Order},
    tournament::{Leaf, Precedes, Span, Tree, Winner},
};

/// The leaves of the smallest pool.
pub(super) const FEWEST_LEAVES: usize = 8;

const OCCUPIED: &str = "the leaf has an element";

/// Ends the list of empty seats. In a seat that is taken, it means that the entry is not fresh.
const END: Leaf = Leaf::at(u32::MAX as usize);

/// Marks an entry that has come since the last call of `age`.
const FRESH: Leaf = Leaf::at(0);

/// As an enum it would be copied in pieces that straddle its fields, which stalls the processor.
#[derive(Clone)]
struct Seat<K, V> {
    entry: Option<Entry<K, V>>,
    /// If empty, a slot that still leads here and spares the next push a visit to the table.
    kept: Option<SlotId>,
    /// If empty, the seat that was vacated before it. Otherwise `FRESH` or `END`.
    link: Leaf,
}

impl<K, V> Seat<K, V> {
    #[inline(always)]
    fn taken(entry: Entry<K, V>, link: Leaf) -> Self {
        let (entry, kept) = (Some(entry), None);
        Self { entry, kept, link }
    }

    #[inline(always)]
    fn entry(&self) -> Option<&Entry<K, V>> {
        self.entry.as_ref()
    }
}

#[derive(Clone)]
pub(super) struct Pool<K, V> {
    tree: Tree,
    /// By leaf. The tree's leaves past these are vacant.
    seats: Vec<Seat<K, V>>,
    /// The seat that was vacated last. If the tree has a deferred leaf, it is this one.
    free: Leaf,
    len: usize,
}

impl<K, V> Default for Pool<K, V> {
    #[inline]
    fn default() -> Self {
        Self {
            tree: Tree::default(),
            seats: Vec::new(),
            free: END,
            len: 0,
        }
    }
}

#[inline(always)]
fn by_key<K, V>(seats: &[Seat<K, V>], order: &impl Order<K>) -> impl Precedes {
    let entry = |leaf: Leaf| seats[leaf.index()].entry().expect(OCCUPIED);
    move |a, b| entry(a).precedes(entry(b), order)
}

/// The seats. These calls leave the tree alone.
impl<K, V> Pool<K, V> {
    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn get(&self, leaf: Leaf) -> Option<&Entry<K, V>> {
        self.seats[leaf.index()].entry()
    }

    #[inline(always)]
    pub(super) fn get_mut(&mut self, leaf: Leaf) -> Option<&mut Entry<K, V>> {
        self.seats[leaf.index()].entry.as_mut()
    }

    /// Seats the entry that `make` gives, which gets the leaf and any slot that the seat has kept.
    #[inline(always)]
    pub(super) fn seat(&mut self, make: impl FnOnce(Leaf, Option<SlotId>) -> Entry<K, V>) -> Leaf {
        self.len += 1;
        let leaf = self.free;
        let Some(seat) = self.seats.get_mut(leaf.index()) else {
            let leaf = Leaf::at(self.seats.len());
            if leaf.index() == self.tree.leaves() {
                self.grow();
            }
            self.seats.push(Seat::taken(make(leaf, None), FRESH));
            return leaf;
        };
        self.free = mem::replace(&mut seat.link, FRESH);
        // There is nothing to drop, and this spares the test.
        mem::forget(seat.entry.replace(make(leaf, seat.kept)));
        leaf
    }

    /// Seats an entry that has a slot already, and gives that its new place.
    #[inline(always)]
    pub(super) fn seat_moved(
        &mut self,
        entry: Entry<K, V>,
        slots: &mut Slots,
        place: impl Fn(Leaf) -> Place,
    ) -> Leaf {
        self.seat(|leaf, kept| {
            if let Some(kept) = kept {
                slots.release(kept);
            }
            slots.set(entry.slot, place(leaf));
            entry
        })
    }

    #[inline(never)]
    fn grow(&mut self) {
        self.tree.grow(FEWEST_LEAVES);
        (self.seats).reserve_exact(self.tree.leaves() - self.seats.len());
    }

    /// Takes an entry out. The seat keeps its slot if asked to, and otherwise the caller does.
    #[inline(always)]
    pub(super) fn take(&mut self, leaf: Leaf, keep_slot: bool) -> Entry<K, V> {
        let seat = &mut self.seats[leaf.index()];
        let entry = seat.entry.take().expect(OCCUPIED);
        seat.kept = keep_slot.then_some(entry.slot);
        seat.link = mem::replace(&mut self.free, leaf);
        self.len -= 1;
        entry
    }

    /// Shows every entry, and whether it has come since the last call.
    #[inline]
    pub(super) fn age(&mut self, mut visit: impl FnMut(Leaf, &Entry<K, V>, bool)) {
        steps!(self.seats.len());
        for (index, seat) in self.seats.iter_mut().enumerate() {
            if let Some(entry) = &seat.entry {
                let fresh = mem::replace(&mut seat.link, END) == FRESH;
                visit(Leaf::at(index), entry, fresh);
            }
        }
    }

    /// Moves the entries together, behind `older`. `rebuild` or `scramble` must follow.
    pub(super) fn pack(
        &mut self,
        older: impl IntoIterator<Item = Entry<K, V>>,
        slots: &mut Slots,
        place: impl Fn(Leaf) -> Place,
    ) {
        steps!(self.seats.len());
        self.seats.retain(|seat| {
            if let (None, Some(slot)) = (&seat.entry, seat.kept) {
                slots.release(slot);
            }
            seat.entry().is_some()
        });
        let old = |entry| Seat::taken(entry, END);
        self.seats.splice(..0, older.into_iter().map(old));
        for (index, entry) in self.seats.iter().filter_map(Seat::entry).enumerate() {
            slots.set(entry.slot, place(Leaf::at(index)));
        }
        (self.free, self.len) = (END, self.seats.len());
    }

    pub(super) fn into_entries(self) -> impl Iterator<Item = Entry<K, V>> {
        self.seats.into_iter().filter_map(|seat| seat.entry)
    }

    pub(super) fn reserve(&mut self, len: usize) {
        self.seats.reserve(len.saturating_sub(self.seats.len()));
    }

    pub(super) fn clear(&mut self) {
        // The bookkeeping goes first, in case dropping an element panics.
        self.tree.clear();
        (self.free, self.len) = (END, 0);
        self.seats.clear();
    }
}

/// The tree. [`Tree`] says what each call asks of a deferred leaf.
impl<K, V> Pool<K, V> {
    #[inline(always)]
    pub(super) fn tree(&self) -> &Tree {
        &self.tree
    }

    #[inline(always)]
    pub(super) fn peek(&self, order: &impl Order<K>) -> Winner {
        self.tree.peek(by_key(&self.seats, order))
    }

    #[inline(always)]
    pub(super) fn settle(&mut self, order: &impl Order<K>) {
        self.tree.settle(by_key(&self.seats, order));
    }

    /// Takes out the winner, whose replay waits for the next call. Its seat keeps its slot.
    #[inline(always)]
    pub(super) fn take_deferred(&mut self, winner: Leaf) -> Entry<K, V> {
        self.tree.defer(winner);
        self.take(winner, true)
    }

    /// Comes before `take`, so that a comparison that panics loses nothing.
    #[inline(always)]
    pub(super) fn vacate(&mut self, leaf: Leaf, order: &impl Order<K>) {
        self.tree.vacate(leaf, by_key(&self.seats, order));
    }

    /// Comes after `seat`.
    #[inline(always)]
    pub(super) fn enter(&mut self, leaf: Leaf, rank: KeyRank, order: &impl Order<K>) {
        if self.tree.is_settled() {
            self.lower(leaf, rank, order);
        } else {
            self.tree.set(leaf, rank, by_key(&self.seats, order));
        }
    }

    #[inline(always)]
    pub(super) fn lower(&mut self, leaf: Leaf, rank: KeyRank, order: &impl Order<K>) {
        self.tree.lower(leaf, rank, by_key(&self.seats, order));
    }

    #[inline]
    pub(super) fn change(&mut self, leaf: Leaf, rank: KeyRank, order: &impl Order<K>) {
        self.tree.change(leaf, rank, by_key(&self.seats, order));
    }

    /// Whether a tree of a quarter the size would do.
    pub(super) fn is_sparse(&self) -> bool {
        self.tree.leaves() > (4 * self.len).max(FEWEST_LEAVES)
    }

    /// Builds the least tree that has `room` leaves and holds the seats, for ranks within `span`.
    pub(super) fn rebuild(&mut self, room: usize, span: Span, order: &impl Order<K>) {
        let leaves = self.leaves_for(room);
        let rank_of = |leaf: Leaf| Some(self.seats.get(leaf.index())?.entry()?.rank(order));
        (self.tree).build(leaves, span, rank_of, by_key(&self.seats, order));
    }

    /// Builds a tree that gives out the entries in any order, and asks about no key.
    pub(super) fn scramble(&mut self) {
        let rank_of = |leaf: Leaf| (leaf.index() < self.len).then_some(KeyRank::exact(0));
        (self.tree).build(self.leaves_for(0), Span::EMPTY, rank_of, |_, _| false);
    }

    fn leaves_for(&self, room: usize) -> usize {
        (self.seats.len().max(room).max(FEWEST_LEAVES)).next_power_of_two()
    }

    pub(super) fn shrink_to_fit(
        &mut self,
        slots: &mut Slots,
        place: impl Fn(Leaf) -> Place,
        order: &impl Order<K>,
    ) {
        self.pack(None, slots, place);
        self.seats.shrink_to_fit();
        if self.len == 0 {
            self.tree.clear();
        } else {
            let entries = self.seats.iter().filter_map(Seat::entry);
            let span = entries.fold(Span::EMPTY, |span, entry| span.with(entry.rank(order)));
            self.rebuild(0, span, order);
        }
        self.tree.shrink_to_fit();
    }

    /// Returns how many slots the empty seats keep.
    #[cfg(feature = "inspect")]
    pub(super) fn check_invariants(&self, order: &impl Order<K>) -> usize {
        let rank_of = |leaf: Leaf| Some(self.seats.get(leaf.index())?.entry()?.rank(order));
        (self.tree).check_invariants(rank_of, by_key(&self.seats, order));
        let (mut free, mut empty, mut kept) = (self.free, 0, 0);
        while let Some(seat) = self.seats.get(free.index()) {
            assert!(seat.entry.is_none(), "a taken seat is on the free list");
            (free, empty) = (seat.link, empty + 1);
            kept += usize::from(seat.kept.is_some());
            assert!(empty <= self.seats.len(), "the free list is a circle");
        }
        assert_eq!(empty + self.len, self.seats.len(), "a seat has leaked");
        kept
    }
}
