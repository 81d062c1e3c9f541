//! The rules by which pages open and close. To close one and open another is to *turn* the page.

use core::mem;

use super::{
    heap::Pages,
    page::{Element, Slot},
};
use crate::{
    count::{event, steps},
    limit::MAX_LEN,
    order::Order,
    standings::{PageId, PageRef},
};

/// The leaves of a page that starts small.
pub(super) const SMALL: usize = 16;

impl<K, V, const B: usize, O: Order<K>> Pages<K, V, B, O> {
    /// Whether the open page can take an element as it is.
    #[inline]
    pub(super) fn has_room(&self) -> bool {
        let room = self.standings.open_leaves().min(Self::SEATS);
        self.store.open().len() < room && self.len() < self.store.capacity()
    }

    /// Settles the standings, which are not broken, and makes room in the open page.
    pub(super) fn prepare(&mut self, is_due: bool) {
        self.upkeep.refill = None;
        let (standings, roster) = self.contest();
        standings.settle(roster);
        if is_due {
            self.review();
        }
        if self.store.open().len() == Self::SEATS {
            let next = self.find_page(Self::SEATS - Self::SEATS.div_ceil(4));
            self.turn_page(next, Self::SEATS);
        }
        if self.store.open().len() == self.standings.open_leaves() {
            self.standings.grow_open();
        }
        self.provide_capacity();
        let (standings, roster) = self.contest();
        standings.ensure_fair_turns(roster);
    }

    /// Raises the capacity if the next push would exceed it: as the open page's tree grows, and
    /// beyond one page by a page at a time.
    pub(super) fn provide_capacity(&mut self) {
        let len = self.len();
        if len == self.store.capacity() {
            let capacity = if len < Self::SEATS {
                (len * self.standings.growth()).max(SMALL).min(Self::SEATS)
            } else {
                len + Self::SEATS
            };
            self.store.reserve(capacity.min(MAX_LEN), Self::SEATS);
        }
    }

    /// Runs once in a period.
    fn review(&mut self) {
        self.standings.review(self.len(), Self::PERIOD);
        if mem::take(&mut self.upkeep.is_fresh) || !self.open_is_stale() {
            return;
        }
        self.upkeep.peak = self.upkeep.peak.max(self.len());
        // Within this budget the small pages add nothing to the memory that full ones may take.
        let fullest_to_reopen = Self::SEATS - Self::SEATS / 4;
        let has_budget = self.store.count() < self.upkeep.peak / fullest_to_reopen + 2;
        if self.store.open().len() == 0 {
            self.reset_open(SMALL);
        } else if let next = self.find_page(0)
            && (next.is_some() || has_budget)
        {
            self.turn_page(next, SMALL);
        }
    }

    /// Whether the open page's young elements would do with a tree that is two levels lower.
    fn open_is_stale(&self) -> bool {
        let (slots, leaves) = (self.store.open().slots(), self.standings.open_leaves());
        let few = leaves / (2 * self.standings.growth());
        let is_young = |it: &&Element<K, V>| self.clock.is_young(it.stamp);
        let mut young = slots.iter().filter_map(Slot::element).filter(is_young);
        steps!(slots.len());
        leaves > SMALL && young.nth(few).is_none()
    }

    /// A closed page with no more than `most` elements, to reopen.
    ///
    /// The search may give up after O(B) pages, unless there are so many that a third of them must do.
    pub(super) fn find_page(&mut self, most: usize) -> Option<PageId> {
        let (store, upkeep) = (&self.store, &mut self.upkeep);
        upkeep.peak = upkeep.peak.max(store.len());
        let (pages, closed_len) = (store.count(), store.len() - store.open().len());
        if (pages - 1).saturating_mul(Self::SEATS) - closed_len < Self::SEATS - most {
            return None;
        }
        let budget = 2 * (upkeep.peak / Self::SEATS + self.standings.pinned_pages() + 1);
        let patience = if pages <= budget { 2 * B + 64 } else { pages };
        for _ in 0..pages.min(patience) {
            steps!(1);
            upkeep.cursor += 1;
            if upkeep.cursor >= pages {
                upkeep.cursor = 0;
            }
            let id = PageId(upkeep.cursor as u32);
            if id != store.open_id()
                && (store.page(PageRef::Closed(id))).is_some_and(|it| it.len() <= most)
                && self.standings.may_reopen(id)
            {
                return Some(id);
            }
        }
        None
    }

    /// Closes the open page, and opens `next` or a new one. One that is empty starts with `leaves`.
    pub(super) fn turn_page(&mut self, next: Option<PageId>, leaves: usize) {
        event!(closings);
        if next.is_some() {
            event!(reopenings);
        }
        let closing = self.store.open_id();
        self.store.switch_to(next, Self::LAYOUT);
        self.upkeep.is_fresh = true;
        let is_empty = self.store.open().len() == 0;
        if is_empty {
            self.store.reset_open(Self::SEATS);
        }
        let (standings, roster) = self.contest();
        standings.turn(closing, next, roster);
        if is_empty {
            standings.reset_open(leaves.min(Self::SEATS));
        }
    }

    /// Readies the open page, which is empty, for so many elements.
    fn reset_open(&mut self, leaves: usize) {
        self.store.reset_open(Self::SEATS);
        self.standings.reset_open(leaves);
    }
}
