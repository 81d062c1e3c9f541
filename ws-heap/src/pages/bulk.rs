//! The calls that touch every element.

use alloc::vec::Vec;
use core::mem;

use hashbrown::HashTable;

use super::{
    groups::{Groups, PageOrder},
    handle::{PageId, Seat},
    heap::{Pages, State, Upkeep, hash},
    lead::{by_winners, score},
    page::{Element, Page},
    progress::Progress,
    store::Store,
    turn::kind_for,
};
use crate::{
    count::steps,
    limit::assert_fits,
    order::Order,
    tournament::{Kind, Leaf, Scale, Score},
};

impl<K, V, const B: usize, O> Pages<K, V, B, O> {
    /// The length up to which no push moves an element.
    pub(crate) fn capacity(&self) -> usize {
        let in_one_page = self.store.open.slots.capacity().min(B);
        (self.upkeep.reserved).max(self.len()).max(in_one_page)
    }

    pub(crate) fn reserve(&mut self, additional: usize) {
        let len = self.len().saturating_add(additional);
        assert_fits(len);
        if self.upkeep.reserved < B {
            self.store.open.reserve(len, B);
            for page in self.store.closed.iter_mut().filter(|it| it.len() > 0) {
                page.reserve(len, B);
            }
        }
        self.upkeep.reserved = self.upkeep.reserved.max(len);
    }

    /// Drops the elements, and all pages but the open one.
    pub(crate) fn clear(&mut self) {
        self.upkeep.reserved = self.capacity();
        self.clock.end_period();
        self.start_over();
    }

    /// Leaves an empty heap, even if a drop panics.
    pub(super) fn start_over(&mut self) {
        self.state = State::Settled;
        (self.scale, self.progress) = (Scale::default(), Progress::default());
        self.first_taken = Seat(0);
        let mut closed = Vec::new();
        if !self.store.closed.is_empty() || self.moved.capacity() > 0 {
            self.groups.clear();
            self.moved = HashTable::new();
            (self.store.open_id, self.store.closed_len) = (PageId(0), 0);
            (self.upkeep.peak, self.upkeep.cursor) = (0, 0);
            closed = mem::take(&mut *self.store.closed);
        }
        self.store.open.clear();
        drop(closed);
    }

    /// Leaves an empty heap that holds no memory.
    fn take_store(&mut self) -> Store<K, V> {
        let store = mem::take(&mut self.store);
        (self.groups, self.upkeep) = (Groups::default(), Upkeep::default());
        self.clock.end_period();
        self.start_over();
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

    /// Lets the caller change any key, and [`take_unsorted`](Self::take_unsorted) any element.
    pub(crate) fn unsort(&mut self) {
        if self.state != State::Broken {
            self.state = State::Unsorted;
        }
    }

    /// Takes out the element in a seat, after [`unsort`](Self::unsort).
    pub(crate) fn take_unsorted(&mut self, seat: Seat) -> (K, V) {
        debug_assert!(matches!(self.state, State::Unsorted | State::Broken));
        let (page, leaf) = Self::LAYOUT.split(seat);
        self.store.take(page, leaf).pair
    }
}

impl<K, V, const B: usize, O: Order<K>> Pages<K, V, B, O> {
    /// Keeps the pairs for which `keep` holds, and lets it change them. If it panics, the trees are
    /// built by the next call that needs them.
    pub(crate) fn retain_mut(&mut self, mut keep: impl FnMut(&mut (K, V)) -> bool) {
        self.unsort();
        let mut cursor = Seat(0);
        while let Some(seat) = self.next_where(&mut cursor, |_| true) {
            if !keep(self.pair_mut(seat)) {
                self.take_unsorted(seat);
            }
        }
        if self.state == State::Unsorted {
            self.rebuild(Kind::Exact);
        }
    }

    /// Builds all trees from the seats, those of ranked keys starting out as `ranked`. The pages
    /// keep their ages.
    #[cold]
    pub(super) fn rebuild(&mut self, ranked: Kind) {
        if self.len() == 0 {
            return self.start_over();
        }
        self.state = State::Broken;
        self.groups.disband();
        self.first_taken = Seat(0);
        let kind = match self.kind() {
            Kind::Unranked => Kind::Unranked,
            _ => ranked,
        };
        self.build_page(self.store.open_id, kind);
        for id in self.groups.by_age(self.store.pages(), self.store.open_id) {
            self.build_page(id, kind);
            self.join_group(id);
        }
        // Every key must be compared now, or a later push would be blamed for a bad one.
        let young = self.young_leader();
        if let Some(least) = self.older_leader_before(young).or(young) {
            self.precedes(least, least);
        }
        self.upkeep.peak = self.upkeep.peak.max(self.len());
        self.state = State::Settled;
    }

    fn build_page(&mut self, id: PageId, kind: Kind) {
        let page = self.store.page_mut(id);
        let used = page.slots.len();
        steps!(used);
        page.tree.reset(kind, used);
        page.measure_room(B);
        page.tree
            .fill(page.slots.iter().map(|slot| match slot.element() {
                Some(it) => score(&mut self.scale, &self.order, self.order.rank(it.key())),
                None => Score::VACANT,
            }));
        let (tree, players) = page.contest(&self.order);
        tree.play_all(used, &players);
    }

    /// A heap of these pairs, built page by page.
    pub(crate) fn collect(order: O, mut pairs: impl Iterator<Item = (K, V)>) -> Self {
        assert_fits(pairs.size_hint().0);
        let (mut heap, mut kind) = (Self::new(order), None);
        loop {
            heap.clock.start_period(B);
            let page = Page::of(pairs.by_ref().take(B).map(|pair| {
                let stamp = heap.clock.take();
                Element { pair, stamp }
            }));
            let Some(first) = page.get(Leaf::at(0)) else {
                break;
            };
            let kind = *kind.get_or_insert_with(|| kind_for(heap.order.rank(first.key())));
            assert_fits(heap.len() + page.len());
            if heap.len() > 0 {
                let closing = heap.store.open_id;
                heap.store.switch_to(None, Self::LAYOUT);
                heap.join_group(closing);
            }
            heap.store.open = page;
            heap.build_page(heap.store.open_id, kind);
            if heap.store.open.len() < B {
                break;
            }
        }
        heap.clock.end_period();
        heap.upkeep.peak = heap.len();
        heap
    }

    /// Moves the elements together if most seats are vacant. Their handles stay valid.
    pub(crate) fn shrink_to_fit(&mut self) {
        self.upkeep.reserved = 0;
        let pages = self.store.closed.iter().chain([&self.store.open]);
        if pages.map(|it| it.slots.capacity()).sum::<usize>() <= self.len() + self.len() / 2 {
            return;
        }
        let (is_broken, kind) = (self.state == State::Broken, self.kind());
        let mut elements = self.take_elements();
        elements.sort_unstable_by_key(|it| it.stamp);
        let mut elements = elements.into_iter();
        // All are seated before any is compared, so that a panic loses none.
        self.state = State::Broken;
        while elements.len() > 0 {
            if self.len() > 0 {
                self.store.switch_to(None, Self::LAYOUT);
            }
            self.store.open = Page::of(elements.by_ref().take(B));
            self.store.open.tree.reset(kind, 1);
        }
        let mut moved = HashTable::with_capacity(self.len());
        for (handle, _) in self.walk() {
            moved.insert_unique(hash(handle.stamp()), handle.seat(), |_| 0);
        }
        self.moved = moved;
        if !is_broken || self.len() == 0 {
            self.rebuild(Kind::Exact);
        }
    }

    /// All pairs, least first unless the order has panicked.
    pub(crate) fn into_sorted_vec(mut self) -> Vec<(K, V)> {
        if self.state == State::Broken {
            return self.take_all();
        } else if self.order.is_fifo() {
            let mut elements = self.take_elements();
            let by_key =
                |a: &Element<K, V>, b: &Element<K, V>| self.order.compare(a.key(), b.key());
            elements.sort_unstable_by(|a, b| by_key(a, b).then(a.stamp.cmp(&b.stamp)));
            return elements.into_iter().map(|it| it.pair).collect();
        }
        let mut pairs = self.take_all();
        pairs.sort_unstable_by(|a, b| self.order.compare(&a.0, &b.0));
        pairs
    }
}

/// The clone has the same seats and stamps, and pops in the same order.
impl<K: Clone, V: Clone, const B: usize, O: Order<K> + Clone> Clone for Pages<K, V, B, O> {
    fn clone(&self) -> Self {
        let order = by_winners(&self.store.closed, &self.order);
        let is_sound = !matches!(self.state, State::Unsorted | State::Broken);
        Self {
            store: self.store.clone(),
            groups: self.groups.copy(is_sound.then_some::<PageOrder>(&order)),
            clock: self.clock.fork(),
            scale: self.scale.clone(),
            progress: self.progress.clone(),
            watches_progress: self.watches_progress,
            upkeep: Upkeep {
                reserved: 0,
                ..self.upkeep
            },
            moved: self.moved.clone(),
            order: self.order.clone(),
            ..*self
        }
    }
}
