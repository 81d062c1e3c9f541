//! The rules by which pages open and close.

use core::mem;

use super::{
    handle::PageId,
    heap::{Pages, State},
    lead::by_winners,
    page::{Element, Slot},
    progress::Progress,
};
use crate::{
    count::{event, steps},
    order::{KeyRank, Order},
    tournament::{Kind, Scale, Score},
};

/// The seats of a page that starts small.
pub(super) const SMALL: usize = 16;

pub(super) fn kind_for(rank: Option<KeyRank>) -> Kind {
    rank.map_or(Kind::Unranked, |_| Kind::Exact)
}

impl<K, V, const B: usize, O: Order<K>> Pages<K, V, B, O> {
    /// The kind of a new tree.
    pub(super) fn kind(&self) -> Kind {
        match self.store.open.tree.kind() {
            Kind::Unranked => Kind::Unranked,
            _ => Kind::Exact,
        }
    }

    /// Settles the trees, and makes room in the open page.
    pub(super) fn prepare(&mut self, is_due: bool) {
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
        // Here, and not for each score, which spares every push to the open page the test.
        let fair = Score::VACANT.needing(Kind::InTurn, self.progress.has_stalled());
        self.store.open.tree.admit(fair);
        self.state = State::Settled;
    }

    /// Runs once in a period.
    fn review(&mut self) {
        if self.len() == 0 {
            (self.scale, self.progress) = (Scale::default(), Progress::default());
        } else if self.watches_progress && self.kind() != Kind::Unranked {
            let (store, groups) = (&self.store, &self.groups);
            let young = store.open.tree.top().min(groups.youngest.tree.top());
            let top_of = |id: PageId| store.closed[id.index()].tree.top().min(young);
            let top = groups.older_leader().map_or(young, top_of);
            self.progress.review(top, self.len(), Self::PERIOD);
        }
        if mem::take(&mut self.upkeep.is_fresh) || !self.open_is_stale() {
            return;
        }
        self.upkeep.peak = self.upkeep.peak.max(self.len());
        // Within this budget the small pages add nothing to the memory that full ones may take.
        let has_budget = self.store.pages() < self.upkeep.peak / (B - B / 4) + 2;
        if self.store.open.len() == 0 {
            self.reset_open(self.kind(), SMALL);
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
        let is_young = |it: &&Element<K, V>| self.clock.is_young(it.stamp);
        let mut young = open.slots.iter().filter_map(Slot::element).filter(is_young);
        steps!(open.slots.len());
        open.tree.leaves() > SMALL && young.nth(few).is_none()
    }

    /// A closed page with no more than `most` elements, to reopen.
    ///
    /// It is never one that leads an older group, so that a push raises no node of the ladder. The
    /// search may give up after O(B) pages, unless there are so many that a third of them must do.
    pub(super) fn find_page(&mut self, most: usize) -> Option<PageId> {
        let (store, upkeep) = (&self.store, &mut self.upkeep);
        upkeep.peak = upkeep.peak.max(store.len());
        let pages = store.closed.len();
        if (store.pages() - 1).saturating_mul(B) - store.closed_len < B - most {
            return None;
        }
        let budget = 2 * (upkeep.peak / B + self.groups.ladder_len() + 1);
        let patience = if pages < budget { 2 * B + 64 } else { pages };
        for _ in 0..pages.min(patience) {
            steps!(1);
            upkeep.cursor += 1;
            if upkeep.cursor >= pages {
                upkeep.cursor = 0;
            }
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
        if self.store.open.len() == 0 {
            self.reset_open(kind, seats);
        }
        if let Some(next) = next {
            event!(reopenings);
            (self.groups).leave(next, &by_winners(&self.store.closed, &self.order));
        }
        self.join_group(closing);
    }

    /// Readies the empty open page for so many elements.
    pub(super) fn reset_open(&mut self, kind: Kind, seats: usize) {
        self.store.open.clear();
        self.store.open.reserve(self.upkeep.reserved, B);
        self.store.open.reset(kind, seats, B);
    }

    pub(super) fn join_group(&mut self, closed: PageId) {
        let order = by_winners(&self.store.closed, &self.order);
        let tree = &self.store.closed[closed.index()].tree;
        self.groups.join(closed, tree, Self::group_size(), &order);
    }
}
