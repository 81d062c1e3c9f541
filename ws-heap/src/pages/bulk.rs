//! The calls that touch every element.

use alloc::vec::Vec;
use core::mem;

use hashbrown::HashTable;

use super::{
    handle::Seat,
    heap::{Pages, Upkeep},
    page::{Element, Page},
    store::Store,
    walk::Walk,
};
use crate::{
    count::steps,
    limit::assert_fits,
    order::Order,
    sort::sort_by,
    standings::{PageId, PageRef, Standings},
    tournament::Leaf,
};

/// A heap is sparse if under one in this many of its seats is taken. Its clone leaves out the vacant
/// seats of each page, so that it takes time for the elements only.
const SPARSE_HEAP: usize = 16;

impl<K, V, const B: usize, O> Pages<K, V, B, O> {
    /// The length up to which no push moves an element.
    pub(crate) fn capacity(&self) -> usize {
        self.store.capacity()
    }

    pub(crate) fn reserve(&mut self, additional: usize) {
        let len = self.len().saturating_add(additional);
        assert_fits(len);
        self.store.reserve(len, Self::SEATS);
    }

    /// Drops the elements, and all pages but the open one.
    pub(crate) fn clear(&mut self) {
        self.clock.end_period();
        self.start_over();
    }

    /// Leaves an empty heap, even if a drop panics.
    pub(super) fn start_over(&mut self) {
        self.standings.clear();
        (self.upkeep, self.moved) = (Upkeep::NEW, HashTable::new());
        self.store.clear();
    }

    /// Takes out all pages with their elements, and leaves an empty heap that holds no memory.
    fn take_store(&mut self) -> Store<K, V> {
        let store = mem::replace(&mut self.store, Store::new());
        self.standings = Standings::new();
        self.clear();
        store
    }

    /// Moves all pairs out, in no particular order. The heap's memory goes too.
    pub(crate) fn take_all(&mut self) -> Vec<(K, V)> {
        let mut pairs = Vec::with_capacity(self.len());
        (self.take_store().into_elements()).for_each(|it| pairs.push(it.pair));
        pairs
    }

    fn take_elements(&mut self) -> Vec<Element<K, V>> {
        let mut elements = Vec::with_capacity(self.len());
        (self.take_store().into_elements()).for_each(|it| elements.push(it));
        elements
    }

    /// Lets the caller [`take_unsorted`](Self::take_unsorted) any element.
    pub(crate) fn unsort(&mut self) {
        self.standings.unsort();
    }

    /// Takes out the element in a seat, after [`unsort`](Self::unsort).
    pub(crate) fn take_unsorted(&mut self, seat: Seat) -> (K, V) {
        debug_assert!(!self.standings.is_sound());
        self.store.take(self.place(seat)).pair
    }

    /// Lets old handles find the elements, after those have been moved to other seats.
    fn note_moves(&mut self) {
        let mut moved = HashTable::with_capacity(self.len());
        for (handle, _) in self.walk() {
            moved.insert_unique(handle.stamp().spread(), handle.seat(), |_| 0);
        }
        self.moved = moved;
    }

    /// Whether a clone will have each element in the seat that it has here.
    pub(crate) fn clone_keeps_seats(&self) -> bool {
        let used: usize = self.store.pages().map(|it| it.slots().len()).sum();
        used.saturating_sub(Self::SEATS) / SPARSE_HEAP <= self.len()
    }
}

impl<K, V, const B: usize, O: Order<K>> Pages<K, V, B, O> {
    /// Keeps the pairs for which `keep` holds, and lets it change them. If it panics, the trees are
    /// built by the next call that needs them.
    pub(crate) fn retain_mut(&mut self, mut keep: impl FnMut(&mut (K, V)) -> bool) {
        let was_sound = self.standings.is_sound();
        self.unsort();
        self.upkeep.has_untried_key = true;
        let mut cursor = Seat(0);
        while let Some(seat) = self.next_where(&mut cursor, |_| true) {
            if !keep(self.pair_mut(seat)) {
                self.take_unsorted(seat);
            }
        }
        self.upkeep.has_untried_key = self.len() == 1;
        let (standings, roster) = self.contest();
        if was_sound {
            standings.rebuild(roster);
        } else {
            standings.settle(roster);
        }
    }

    /// A heap of these pairs, built page by page.
    pub(crate) fn collect(order: O, mut pairs: impl Iterator<Item = (K, V)>) -> Self {
        assert_fits(pairs.size_hint().0);
        let mut heap = Self::new(order);
        loop {
            heap.clock.start_period(Self::SEATS);
            let seats = heap.seats_for_next_page(pairs.size_hint().0);
            let elements = pairs.by_ref().take(Self::SEATS).map(|pair| {
                let stamp = heap.clock.take();
                Element { pair, stamp }
            });
            let page = Page::of(elements, seats);
            let Some(first) = page.get(Leaf::at(0)) else {
                break;
            };
            assert_fits(heap.len() + page.len());
            if heap.len() == 0 {
                let rank = heap.order.rank(&first.pair.0);
                (heap.standings).start(rank, heap.order.is_fifo(), page.len());
            }
            heap.add_page(page);
            let (standings, roster) = heap.contest();
            standings.build_open(roster);
            if heap.store.open().len() < Self::SEATS {
                break;
            }
        }
        heap.clock.end_period();
        heap
    }

    /// The memory that the next page needs, in a heap that is filled page by page.
    fn seats_for_next_page(&self, elements_to_come: usize) -> usize {
        if self.len() == 0 {
            elements_to_come.min(Self::SEATS)
        } else {
            Self::SEATS
        }
    }

    /// Closes the open page, if it has elements, and puts `page` in its place. The caller builds
    /// the tree of the new page.
    fn add_page(&mut self, page: Page<K, V>) {
        if self.len() > 0 {
            let closing = self.store.open_id();
            self.store.switch_to(None, Self::LAYOUT);
            let (standings, roster) = self.contest();
            standings.switch_page(closing, None, roster);
        }
        self.store.fill_open(page);
        self.upkeep.peak = self.len();
    }

    /// Moves the elements together if most seats are vacant. Their handles stay valid.
    pub(crate) fn shrink_to_fit(&mut self) {
        // A push that fills the hole does not check the capacity, which is about to fall to the length.
        // So close the hole first.
        let (standings, roster) = self.contest();
        standings.settle(roster);
        self.upkeep.refill = None;
        self.store.waive_capacity();
        let len = self.len();
        let needed = if len <= Self::SEATS {
            len
        } else {
            len.next_multiple_of(Self::SEATS)
        };
        if self.store.pages().map(Page::capacity).sum::<usize>() <= needed.max(len + len / 2) {
            return;
        }
        let (was_broken, has_untried_key) =
            (self.standings.is_broken(), self.upkeep.has_untried_key);
        let blank = self.standings.blank();
        let mut elements = self.take_elements();
        if elements.is_empty() {
            return;
        }
        elements.sort_unstable_by_key(|it| it.stamp);
        let mut elements = elements.into_iter();
        // All are seated before any is compared, so that a panic loses none.
        (self.standings, self.upkeep.has_untried_key) = (blank, has_untried_key);
        while elements.len() > 0 {
            let seats = self.seats_for_next_page(elements.len());
            self.add_page(Page::of(elements.by_ref().take(Self::SEATS), seats));
        }
        self.note_moves();
        if !was_broken {
            let (standings, roster) = self.contest();
            standings.rebuild(roster);
        }
    }

    /// All pairs, least first unless the order has panicked.
    pub(crate) fn into_sorted_vec(mut self) -> Vec<(K, V)> {
        if self.standings.is_broken() {
            return self.take_all();
        } else if self.order.is_fifo() {
            let mut elements = self.take_elements();
            sort_by(&mut elements, |a, b| {
                let by_key = self.order.compare(&a.pair.0, &b.pair.0);
                by_key.then(a.stamp.cmp(&b.stamp)).is_lt()
            });
            return elements.into_iter().map(|it| it.pair).collect();
        }
        let mut pairs = self.take_all();
        sort_by(&mut pairs, |a, b| self.order.compare(&a.0, &b.0).is_lt());
        pairs
    }
}

/// The clone has the same pages and stamps, and pops in the same order.
impl<K: Clone, V: Clone, const B: usize, O: Order<K> + Clone> Clone for Pages<K, V, B, O> {
    fn clone(&self) -> Self {
        let keeps_seats = self.clone_keeps_seats();
        let copy_page = |page: PageRef| match self.store.page(page) {
            Some(original) if keeps_seats => {
                steps!(original.slots().len());
                original.clone()
            }
            Some(original) if original.len() > 0 => {
                self.clone_without_vacancies(page, original.capacity())
            }
            _ => Page::new(),
        };
        let mut clone = Self {
            store: self.store.copy(copy_page, Self::SEATS),
            standings: Standings::new(),
            clock: self.clock.fork(),
            upkeep: self.upkeep,
            moved: HashTable::new(),
            order: self.order.clone(),
        };
        if keeps_seats {
            clone.moved = self.moved.clone();
        } else {
            clone.note_moves();
            (clone.upkeep.refill, clone.upkeep.first_taken) = (None, Seat(0));
        }
        clone.standings = self.standings.copy(keeps_seats, clone.roster());
        // A push that takes the last pop's seat does not check the capacity, so that must have room.
        let has_vacancy = clone.upkeep.refill.is_some() || clone.standings.hole().is_some();
        clone.reserve(has_vacancy.into());
        clone
    }
}

impl<K: Clone, V: Clone, const B: usize, O> Pages<K, V, B, O> {
    /// A page of the same elements in the same order, with memory for `capacity` seats.
    fn clone_without_vacancies(&self, page: PageRef, capacity: usize) -> Page<K, V> {
        let first = self.seat(page.at(Leaf::at(0)));
        let (PageId(id), _) = Self::LAYOUT.split(first);
        let seats = first..Self::LAYOUT.first_seat(PageId(id + 1));
        let mut walk = Walk::new(&self.store, self.standings.vacancies(), Self::LAYOUT, seats);
        let elements = core::iter::from_fn(|| walk.next_element());
        Page::of(elements.map(|(_, it)| it.clone()), capacity)
    }
}
