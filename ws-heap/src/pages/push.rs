//! Pushing, and the rules by which pages open and close.

use core::mem;

use super::{
    handle::{Handle, PageId, Seat},
    heap::{Pages, State, by_winners},
    page::{Element, Page, Slot, vacant_seat},
    progress::Progress,
};
use crate::{
    count::{event, steps},
    limit::{MAX_LEN, assert_fits},
    order::{KeyRank, Order},
    tournament::{Kind, Leaf, Scale, Score},
    unwind::on_unwind,
};

/// The seats of a page that starts small.
const SMALL: usize = 16;

pub(super) fn kind_for(rank: Option<KeyRank>) -> Kind {
    rank.map_or(Kind::Unranked, |_| Kind::Exact)
}

impl<K, V, const B: usize, O: Order<K>> Pages<K, V, B, O> {
    #[inline(always)]
    pub(crate) fn push(&mut self, key: K, value: V) -> Handle {
        let rank = self.order.rank(&key);
        let is_ready = match self.state {
            _ if self.clock.is_due() => false,
            State::OpenHole => true,
            State::Settled => self.store.open.has_room(),
            State::OldHole => return self.refill((key, value), rank),
            _ => false,
        };
        match is_ready {
            true => self.push_to_open((key, value), rank),
            false => self.prepare_and_push((key, value), rank),
        }
    }

    /// The open page has room or a hole, and the clock is not due.
    #[inline(always)]
    fn push_to_open(&mut self, pair: (K, V), rank: Option<KeyRank>) -> Handle {
        let (score, stamp) = (self.score(rank), self.clock.take());
        let open = &mut self.store.open;
        let leaf = open.seat(Element { pair, stamp });
        let id = self.store.open_id;
        if open.tree.is_exact() && score.is_exact {
            match mem::replace(&mut self.state, State::Settled) {
                State::OpenHole => open.tree.replay_exact(leaf, score),
                _ => open.tree.insert_exact(leaf, score),
            }
        } else {
            let has_hole = self.state == State::OpenHole;
            self.enter(
                id,
                leaf,
                #[inline(always)]
                move |this| {
                    let (tree, players) = this.store.open.contest(&this.order);
                    match has_hole {
                        true => tree.replay(leaf, score, players),
                        false => tree.insert(leaf, score, players),
                    }
                },
            );
        }
        Handle::new(Self::LAYOUT.seat(id, leaf), stamp)
    }

    /// Plays the matches of an element that was just seated. If one panics and keys have no rank,
    /// the element is dropped, and leaves a hole.
    #[inline(always)]
    fn enter(&mut self, id: PageId, leaf: Leaf, play: impl FnOnce(&mut Self)) {
        on_unwind(self, play, move |this| this.unseat(id, leaf));
        self.state = State::Settled;
    }

    #[cold]
    fn unseat(&mut self, id: PageId, leaf: Leaf) {
        if self.kind() != Kind::Unranked {
            return self.state = State::Broken;
        }
        self.state = match id == self.store.open_id {
            true => State::OpenHole,
            false => State::OldHole,
        };
        self.store.take(id, leaf);
    }

    /// The kind of a new tree.
    pub(super) fn kind(&self) -> Kind {
        match self.store.open.tree.kind() {
            Kind::Unranked => Kind::Unranked,
            _ => Kind::Exact,
        }
    }

    /// Gives a pair the seat of the old element that has just popped.
    ///
    /// That one's successor is likely to grow old too. A young one's goes to the open page, so that
    /// busy elements find their way there.
    #[inline(always)]
    fn refill(&mut self, pair: (K, V), rank: Option<KeyRank>) -> Handle {
        event!(refills);
        let (mut score, stamp) = (self.score(rank), self.clock.take());
        score.is_exact &= !self.progress.has_stalled();
        let group = &mut self.groups.youngest;
        let id = group.leader().unwrap_or_else(|| vacant_seat());
        let page = &mut self.store.closed[id.index()];
        let leaf = page.seat(Element { pair, stamp });
        self.store.closed_len += 1;
        if group.tree.is_exact() && page.tree.is_exact() && score.is_exact {
            group.replay_leader(&mut page.tree, leaf, score);
            page.prefetch_winner();
            self.state = State::Settled;
        } else {
            self.enter(id, leaf, move |this| this.replay_leader(id, leaf, score));
        }
        Handle::new(Self::LAYOUT.seat(id, leaf), stamp)
    }

    #[inline(never)]
    fn prepare_and_push(&mut self, pair: (K, V), rank: Option<KeyRank>) -> Handle {
        let is_due = self.clock.is_due();
        if is_due {
            assert_fits(self.len() + 1);
            (self.clock).start_period(Self::PERIOD.min(MAX_LEN - self.len()));
        }
        if self.len() == 0 && (self.state == State::Broken || !self.store.open.has_room()) {
            self.start_over();
            self.store.open.reset(kind_for(rank), SMALL, B);
        } else if self.state == State::Broken {
            let handle = self.stow(pair);
            self.rebuild(Kind::Exact);
            return handle;
        } else {
            let mut held = Some(pair);
            let keep = |this: &mut Self| _ = held.take().map(|pair| this.stow(pair));
            on_unwind(self, |this| this.prepare(is_due), keep);
            return self.push_prepared(held.unwrap_or_else(|| vacant_seat()), rank);
        }
        self.push_prepared(pair, rank)
    }

    #[inline(never)]
    fn push_prepared(&mut self, pair: (K, V), rank: Option<KeyRank>) -> Handle {
        self.push_to_open(pair, rank)
    }

    /// Settles the trees, and makes room in the open page.
    fn prepare(&mut self, is_due: bool) {
        self.settle();
        self.state = State::Broken;
        if is_due {
            self.review();
        }
        if self.store.open.len() == B {
            let next = self.find_page(B - B.div_ceil(4));
            self.turn_page(next, B);
        }
        if !self.store.open.has_room() {
            self.store.open.grow(B);
        }
        if self.progress.has_stalled() {
            self.store.open.tree.admit(Score::UNRANKED);
        }
        self.state = State::Settled;
    }

    /// Seats an element and compares nothing. That breaks the trees.
    #[cold]
    fn stow(&mut self, pair: (K, V)) -> Handle {
        (self.state, self.first_taken) = (State::Broken, Seat(0));
        self.groups.disband();
        if self.store.open.len() == B {
            let (next, kind) = (self.find_page(B - 1), self.kind());
            self.store.switch_to(next, Self::LAYOUT);
            self.store.open.tree.reset(kind, 1);
        }
        let stamp = self.clock.take();
        let leaf = self.store.open.seat(Element { pair, stamp });
        Handle::new(Self::LAYOUT.seat(self.store.open_id, leaf), stamp)
    }

    /// Runs once in a period.
    fn review(&mut self) {
        if self.len() == 0 {
            (self.scale, self.progress) = (Scale::default(), Progress::default());
        } else if self.kind() != Kind::Unranked {
            let older = self.groups.older_leader();
            let older = older.map(|id| self.store.closed[id.index()].tree.top());
            let young = self
                .store
                .open
                .tree
                .top()
                .min(self.groups.youngest.tree.top());
            let top = older.map_or(young, |it| it.min(young));
            self.progress.review(top, self.len(), Self::PERIOD);
        }
        if mem::take(&mut self.upkeep.is_fresh) || !self.open_is_stale() {
            return;
        }
        self.upkeep.peak = self.upkeep.peak.max(self.len());
        // Within this budget the small pages add nothing to the memory that full ones may take.
        let has_budget = self.store.pages() < self.upkeep.peak / (B - B / 4) + 2;
        if self.store.open.len() == 0 {
            self.store.open.reset(self.kind(), SMALL, B);
        } else if let next = self.find_page(0)
            && (next.is_some() || has_budget)
        {
            self.turn_page(next, SMALL);
        }
    }

    /// Whether the open page's young elements would do with a tree that is two levels lower.
    fn open_is_stale(&self) -> bool {
        let open = &self.store.open;
        let few = open.tree.leaves() / (2 * open.tree.arity());
        let is_young = |slot: &&Slot<K, V>| {
            slot.element()
                .is_some_and(|it| self.clock.is_young(it.stamp))
        };
        steps!(open.slots.len());
        open.tree.leaves() > SMALL && open.slots.iter().filter(is_young).nth(few).is_none()
    }

    /// A closed page with no more than `most` elements, to reopen.
    ///
    /// It is never one that leads an older group, so that a push raises no node of the ladder. The
    /// search may give up after O(B) pages, unless there are so many that a third of them must do.
    fn find_page(&mut self, most: usize) -> Option<PageId> {
        let (store, upkeep) = (&self.store, &mut self.upkeep);
        upkeep.peak = upkeep.peak.max(store.len());
        let pages = store.closed.len();
        if (store.pages() - 1).saturating_mul(B) - store.closed_len < B - most {
            return None;
        }
        let budget = 2 * (upkeep.peak / B + self.groups.ladder_len() + 1);
        let tries = if pages >= budget {
            pages
        } else {
            pages.min(2 * B + 64)
        };
        for _ in 0..tries {
            steps!(1);
            upkeep.cursor = if upkeep.cursor + 1 < pages {
                upkeep.cursor + 1
            } else {
                0
            };
            let id = PageId(upkeep.cursor as u32);
            if store.closed[id.index()].len() <= most
                && id != store.open_id
                && !self.groups.leads_an_older_group(id)
            {
                return Some(id);
            }
        }
        None
    }

    /// Closes the open page, and opens `next` or a new one. One that is empty starts with `seats`.
    fn turn_page(&mut self, next: Option<PageId>, seats: usize) {
        event!(closings);
        let (closing, kind) = (self.store.open_id, self.kind());
        self.store.switch_to(next, Self::LAYOUT);
        self.upkeep.is_fresh = true;
        let open: &mut Page<K, V> = &mut self.store.open;
        if open.len() == 0 {
            open.reserve(self.upkeep.reserved.min(B));
            open.reset(kind, seats, B);
        }
        let order = by_winners(&self.store.closed, &self.order);
        if let Some(next) = next {
            event!(reopenings);
            self.groups.leave(next, &order);
        }
        let tree = &self.store.closed[closing.index()].tree;
        self.groups.join(closing, tree, Self::GROUP, &order);
    }
}
