//! The type [`Pages`], and those of its calls that change nothing.

use alloc::vec::Vec;

use hashbrown::HashTable;

use super::{
    clock::Clock,
    handle::{Handle, Layout, Seat},
    page::{Element, vacant_seat},
    seated::Seated,
    store::Store,
    walk::Walk,
};
use crate::{
    count::steps,
    order::Order,
    standings::{PageId, Place, Standings},
    tournament::{Judge, Kind, Leaf},
};

/// What decides when pages open and close, and where a push goes.
#[derive(Clone, Copy)]
pub(super) struct Upkeep {
    /// The largest length that the heap has had when it looked for a page to open.
    pub(super) peak: usize,
    /// The number of the page at which the last search for one to reopen stopped.
    pub(super) cursor: usize,
    /// Whether the open page was opened in this period.
    pub(super) is_fresh: bool,
    /// The closed page from which an old element has just popped. The next push goes there.
    pub(super) refill: Option<PageId>,
    /// Whether a key was edited while there was no other to compare it with. If the next push panics in
    /// a comparison, the fault may then lie with that key and not with the new one.
    pub(super) has_untried_key: bool,
    /// While the standings are broken, no seat before this one is taken. At other times it is 0.
    pub(super) first_taken: Seat,
}

impl Upkeep {
    pub(super) const NEW: Self = Self {
        peak: 0,
        cursor: 0,
        is_fresh: false,
        refill: None,
        has_untried_key: false,
        first_taken: Seat(0),
    };
}

/// A heap whose elements are addressed by seat.
pub(crate) struct Pages<K, V, const B: usize, O> {
    pub(super) store: Store<K, V>,
    pub(super) standings: Standings<B>,
    pub(super) clock: Clock,
    pub(super) upkeep: Upkeep,
    /// The new seats of the elements that `shrink_to_fit` or `clone` has moved, hashed by their stamps,
    /// so that old handles still find them. A seat in here may have been vacated since.
    pub(super) moved: HashTable<Seat>,
    pub(super) order: O,
}

impl<K, V, const B: usize, O> Pages<K, V, B, O> {
    /// The most seats in a page.
    pub(super) const SEATS: usize = if B < Leaf::COUNT { B } else { Leaf::COUNT };
    pub(super) const LAYOUT: Layout = Layout::new(B);
    /// The pushes between two reviews.
    pub(super) const PERIOD: usize = B.div_ceil(2);

    #[inline(always)]
    pub(crate) const fn new(order: O) -> Self {
        const { assert!(B >= 1 && B <= 1 << 16, "B is from 1 to 65,536") };
        Self {
            store: Store::new(),
            standings: Standings::new(),
            clock: Clock::new(),
            upkeep: Upkeep::NEW,
            moved: HashTable::new(),
            order,
        }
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
    pub(super) fn place(&self, seat: Seat) -> Place {
        self.store.place(seat, Self::LAYOUT)
    }

    #[inline]
    pub(super) fn seat(&self, place: Place) -> Seat {
        self.store.seat_of(place, Self::LAYOUT)
    }

    /// The view of the elements through which the standings compare them.
    #[inline]
    pub(super) fn roster(&self) -> Seated<'_, K, V, O> {
        Seated {
            store: &self.store,
            order: &self.order,
        }
    }

    /// The standings, and the roster that their calls take.
    #[inline]
    pub(super) fn contest(&mut self) -> (&mut Standings<B>, Seated<'_, K, V, O>) {
        let roster = Seated {
            store: &self.store,
            order: &self.order,
        };
        (&mut self.standings, roster)
    }

    #[inline]
    fn element(&self, seat: Seat) -> Option<&Element<K, V>> {
        self.store.get(self.place(seat))
    }

    /// The pair in a seat that is taken.
    #[inline]
    pub(crate) fn pair(&self, seat: Seat) -> &(K, V) {
        &self.element(seat).unwrap_or_else(|| vacant_seat()).pair
    }

    /// The pair in a seat that is taken. The caller may change its key only after [`lend`](Self::lend).
    #[inline]
    pub(crate) fn pair_mut(&mut self, seat: Seat) -> &mut (K, V) {
        self.store.pair_mut(self.place(seat))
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
        let is_it = |&seat: &Seat| {
            steps!(1);
            self.handle(seat) == Some(handle)
        };
        self.moved.find(handle.stamp().spread(), is_it).copied()
    }

    pub(crate) fn walk(&self) -> Walk<'_, K, V> {
        self.walk_from(Seat(0))
    }

    fn walk_from(&self, first: Seat) -> Walk<'_, K, V> {
        let end = Self::LAYOUT.first_seat(PageId(self.store.count() as u32));
        Walk::new(
            &self.store,
            self.standings.vacancies(),
            Self::LAYOUT,
            first..end,
        )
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

impl<K, V, const B: usize, O: Order<K>> Pages<K, V, B, O> {
    /// The seat of the element that `pop` would take.
    #[inline]
    pub(crate) fn peek(&self) -> Option<Seat> {
        Some(self.seat(self.top()?))
    }

    /// The pair that `pop` would take.
    ///
    /// A loop may peek far more often than it pops. So only the case of a top that is already known is
    /// inline, which leaves the callers small enough to be inlined into such a loop.
    #[inline(always)]
    pub(crate) fn peek_pair(&self) -> Option<&(K, V)> {
        match self.standings.known_top().and_then(|it| self.store.get(it)) {
            Some(top) => Some(&top.pair),
            None => self.find_top_pair(),
        }
    }

    #[inline(never)]
    fn find_top_pair(&self) -> Option<&(K, V)> {
        Some(&self.store.get(self.top()?)?.pair)
    }

    #[inline(always)]
    fn top(&self) -> Option<Place> {
        match self.standings.top(self.roster()) {
            None => Some(self.place(self.top_without_standings()?)),
            found => found,
        }
    }

    /// The element that pops next while the trees cannot say.
    ///
    /// While the standings are broken, that is the first in the order of the seats, and nothing is
    /// compared. While they are unsorted, this scans for the element that their rebuild will put on
    /// top.
    #[cold]
    fn top_without_standings(&self) -> Option<Seat> {
        if self.len() == 0 {
            return None;
        }
        debug_assert!(!self.standings.is_sound());
        let mut walk = self.walk_from(self.upkeep.first_taken);
        let mut best = walk.next_element()?;
        while !self.standings.is_broken()
            && let Some(rival) = walk.next_element()
        {
            if (self.roster()).beats(rival.1, best.1, Kind::InexactByAge, false) {
                best = rival;
            }
        }
        Some(best.0)
    }

    /// Checks the store and the standings from scratch.
    #[cfg(feature = "inspect")]
    pub(crate) fn check_invariants(&self) {
        assert_eq!(self.walk().count(), self.len());
        self.store.check(Self::SEATS);
        let ids = (0..self.store.count() as u32).map(PageId);
        let closed = Vec::from_iter(ids.filter(|&id| id != self.store.open_id()));
        self.standings.check(&closed, self.roster());
    }
}
