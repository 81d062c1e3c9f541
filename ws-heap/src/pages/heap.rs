//! The core's state, and the calls that need no order.

use alloc::vec::Vec;

use hashbrown::HashTable;

use super::{
    clock::{Clock, Stamp},
    groups::Groups,
    handle::{Handle, Layout, Seat},
    page::{Element, vacant_seat},
    progress::Progress,
    store::{Store, Walk},
};
use crate::tournament::{Leaf, Scale};

/// How far the trees lag behind the seats.
///
/// A call sets `Broken` before it runs the order and the right state after, so that a panic needs no
/// guard. Only a push has one.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    Settled,
    /// The open page's winner has popped, and its path awaits a replay.
    OpenHole,
    /// The same for the youngest group, whose winner was pushed in this period.
    YoungHole,
    /// The same, but it was older. The next push takes its seat.
    OldHole,
    /// Any key may have changed. The next call that needs the trees builds them anew.
    Unsorted,
    /// The order has panicked. Only a push tries to build the trees anew.
    Broken,
}

/// What decides when pages open and close.
#[derive(Clone, Default)]
pub(super) struct Upkeep {
    /// The largest length at which a page was turned.
    pub(super) peak: usize,
    /// The length up to which no push may move an element.
    pub(super) reserved: usize,
    /// Where the search for a page to reopen goes on.
    pub(super) cursor: usize,
    /// Whether the open page was opened in this period.
    pub(super) is_fresh: bool,
}

/// A heap whose elements are addressed by seat.
pub(crate) struct Pages<K, V, const B: usize, O> {
    pub(super) store: Store<K, V>,
    pub(super) groups: Groups,
    pub(super) state: State,
    pub(super) clock: Clock,
    pub(super) scale: Scale,
    pub(super) progress: Progress,
    pub(super) watches_progress: bool,
    pub(super) upkeep: Upkeep,
    /// The seats that `shrink_to_fit` gave, by stamp. They may have been vacated since.
    pub(super) moved: HashTable<Seat>,
    /// While `Broken`, no seat before this one is taken.
    pub(super) first_taken: Seat,
    pub(super) order: O,
}

pub(super) fn hash(stamp: Stamp) -> u64 {
    stamp.number().wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl<K, V, const B: usize, O> Pages<K, V, B, O> {
    pub(super) const LAYOUT: Layout = Layout::new(B);
    /// The pushes between two reviews.
    pub(super) const PERIOD: usize = B.div_ceil(2);
    /// The most pages in a group.
    pub(super) fn group_size() -> usize {
        B.clamp(2, 4096)
    }

    #[inline(always)]
    pub(crate) fn new(order: O) -> Self {
        const { assert!(B >= 1 && B <= Leaf::COUNT, "B is from 1 to 65,536") };
        Self {
            store: Store::default(),
            groups: Groups::default(),
            state: State::Settled,
            clock: Clock::default(),
            scale: Scale::default(),
            progress: Progress::default(),
            watches_progress: true,
            upkeep: Upkeep::default(),
            moved: HashTable::new(),
            first_taken: Seat(0),
            order,
        }
    }

    /// For an owner that pushes no key equal to one that has popped, so that none can starve.
    #[inline]
    pub(crate) fn without_fair_turns(mut self) -> Self {
        self.watches_progress = false;
        self
    }

    #[inline]
    pub(crate) fn order(&self) -> &O {
        &self.order
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.store.len()
    }

    #[inline]
    pub(super) fn element(&self, seat: Seat) -> Option<&Element<K, V>> {
        let (page, leaf) = Self::LAYOUT.split(seat);
        self.store.page(page)?.get(leaf)
    }

    /// The pair in a seat that is taken.
    #[inline]
    pub(crate) fn pair(&self, seat: Seat) -> &(K, V) {
        &self.element(seat).unwrap_or_else(|| vacant_seat()).pair
    }

    /// The key must stay as it is, unless it was [lent](Self::lend).
    #[inline]
    pub(crate) fn pair_mut(&mut self, seat: Seat) -> &mut (K, V) {
        let (page, leaf) = Self::LAYOUT.split(seat);
        self.store.page_mut(page).pair_mut(leaf)
    }

    /// The pair in any seat, if it has one.
    #[inline]
    pub(crate) fn get(&self, seat: Seat) -> Option<&(K, V)> {
        Some(&self.element(seat)?.pair)
    }

    pub(crate) fn handle(&self, seat: Seat) -> Option<Handle> {
        Some(Handle::new(seat, self.element(seat)?.stamp))
    }

    /// The seat of the handle's element, if it is here.
    #[inline]
    pub(crate) fn find(&self, handle: Handle) -> Option<Seat> {
        match self.element(handle.seat()) {
            Some(element) if element.stamp == handle.stamp() => Some(handle.seat()),
            _ => self.find_moved(handle),
        }
    }

    #[cold]
    fn find_moved(&self, handle: Handle) -> Option<Seat> {
        let is_it = |&seat: &Seat| self.handle(seat) == Some(handle);
        self.moved.find(hash(handle.stamp()), is_it).copied()
    }

    pub(crate) fn walk(&self) -> Walk<'_, K, V> {
        self.walk_from(Seat(0))
    }

    pub(super) fn walk_from(&self, first: Seat) -> Walk<'_, K, V> {
        Walk::new(&self.store, Self::LAYOUT, first)
    }

    /// The seats of the pairs that pass the test.
    pub(crate) fn seats_where(&self, mut test: impl FnMut(&(K, V)) -> bool) -> Vec<Seat> {
        let passed = self.walk().filter(|(_, pair)| test(pair));
        passed.map(|(handle, _)| handle.seat()).collect()
    }

    /// The first seat from `cursor` on whose pair passes the test. The cursor moves past it.
    pub(crate) fn next_where(
        &self,
        cursor: &mut Seat,
        mut test: impl FnMut(&(K, V)) -> bool,
    ) -> Option<Seat> {
        self.walk_from(*cursor).find_map(|(handle, pair)| {
            cursor.0 = handle.seat().0 + 1;
            test(pair).then_some(handle.seat())
        })
    }

    /// The seats that are taken, first pushed first.
    pub(crate) fn by_age(&self) -> Vec<Seat> {
        let mut handles: Vec<_> = self.walk().map(|(handle, _)| handle).collect();
        handles.sort_unstable_by_key(|it| it.stamp());
        handles.into_iter().map(Handle::seat).collect()
    }
}
