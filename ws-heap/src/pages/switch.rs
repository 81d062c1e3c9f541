//! The rules by which the open page closes and another opens, which is to *switch* pages.
//!
//! A page closes when it is full. It also closes when it is *stale*: its tree is large, but few of its
//! elements are young. The elements in use then move on to a small page, as each is popped and its
//! successor is pushed, and pay for a small tree only. Staleness is checked in a *review*, once in each
//! of the [clock's periods](super::clock::Clock).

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

/// The number of leaves with which the tree of a small page starts.
pub(super) const SMALL: usize = 16;

impl<K, V, const B: usize, O: Order<K>> Pages<K, V, B, O> {
    /// A full open page is replaced by a closed one that has at most this many elements.
    const ROOMY: usize = Self::SEATS - Self::SEATS.div_ceil(4);

    /// Whether the open page can take an element without growing its tree or its memory.
    #[inline]
    pub(super) fn has_room(&self) -> bool {
        let room = self.standings.open_leaves().min(Self::SEATS);
        self.store.open().len() < room && self.len() < self.store.capacity()
    }

    /// Settles the standings, which must not be broken, and makes room in the open page. `is_due` says
    /// that a period has just started, so that it is time for a review.
    pub(super) fn prepare(&mut self, is_due: bool) {
        self.upkeep.refill = None;
        let (standings, roster) = self.contest();
        standings.settle(roster);
        if is_due {
            self.review();
        }
        if self.store.open().len() == Self::SEATS {
            let next = self.find_page(Self::ROOMY);
            self.switch_page(next, Self::SEATS);
        }
        if self.store.open().len() == self.standings.open_leaves() {
            self.standings.grow_open();
        }
        self.provide_capacity();
        let (standings, roster) = self.contest();
        standings.ensure_fair_turns(roster);
    }

    /// Raises the capacity if the next push would exceed it. Up to one page it grows by the factor by
    /// which a tree grows, and beyond that by a page at a time.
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

    /// Replaces the open page with a small one if it is stale. This runs once in a period.
    fn review(&mut self) {
        self.standings.review(self.len(), Self::PERIOD);
        if mem::take(&mut self.upkeep.is_fresh) || !self.open_is_stale() {
            return;
        }
        self.upkeep.peak = self.upkeep.peak.max(self.len());
        // Removals may leave every page just too full to reopen, so the heap may need this many
        // pages in any case. Small pages that are made within that budget do not raise its
        // worst-case memory.
        let fullest_to_reopen = Self::SEATS - Self::SEATS / 4;
        let has_budget = self.store.count() < self.upkeep.peak / fullest_to_reopen + 2;
        if self.store.open().len() == 0 {
            self.reset_open(SMALL);
        } else if let next = self.find_page(0)
            && (next.is_some() || has_budget)
        {
            self.switch_page(next, SMALL);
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

    /// Finds a closed page to reopen that has no more than `most` elements.
    ///
    /// The search goes round the pages from where the last one stopped, and gives up after O(B) of
    /// them. There is one exception, which bounds the memory. If the heap has twice the pages that
    /// its largest length needs, a search for a roomy page goes on until it finds one. That one
    /// call may pass most of the pages. But a third of them are roomy then, so the amortized cost
    /// of a search is O(1).
    pub(super) fn find_page(&mut self, most: usize) -> Option<PageId> {
        let (store, upkeep) = (&self.store, &mut self.upkeep);
        upkeep.peak = upkeep.peak.max(store.len());
        let (pages, closed_len) = (store.count(), store.len() - store.open().len());
        // All closed pages together may have fewer vacant seats than we want in one.
        if (pages - 1).saturating_mul(Self::SEATS) - closed_len < Self::SEATS - most {
            return None;
        }
        let budget = 2 * (upkeep.peak / Self::SEATS + self.standings.pinned_pages() + 1);
        // However many pages there are, none need be empty. So a search for such a one always gives up.
        let is_sure_to_find = pages > budget && most >= Self::ROOMY;
        let patience = if is_sure_to_find { pages } else { 2 * B + 64 };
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

    /// Closes the open page, and opens `next` or else a new one. If the page that opens is empty, it
    /// gets a tree with this many `leaves`.
    pub(super) fn switch_page(&mut self, next: Option<PageId>, leaves: usize) {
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
        standings.switch_page(closing, next, roster);
        if is_empty {
            standings.reset_open(leaves.min(Self::SEATS));
        }
    }

    /// Gives the open page, which is empty, a fresh tree with this many `leaves`.
    fn reset_open(&mut self, leaves: usize) {
        self.store.reset_open(Self::SEATS);
        self.standings.reset_open(leaves);
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;

    use super::*;
    use crate::order::Min;

    const B: usize = 32;
    const PAGES: usize = 1000;
    const FULL_PAGES: usize = 200;

    /// A heap with far more pages than its budget. The first are full, and the others hold two
    /// elements each. Calls alone lead there only slowly, so this makes the heap forget its peak.
    fn over_budget() -> Pages<usize, (), B, Min> {
        let mut heap = Pages::new(Min);
        let handles = Vec::from_iter((0..PAGES * B).map(|key| heap.push(key, ())));
        for (key, handle) in handles.into_iter().enumerate().skip(FULL_PAGES * B) {
            if key % B >= 2 {
                heap.remove(handle.seat());
            }
        }
        (heap.upkeep.peak, heap.upkeep.cursor) = (0, 0);
        heap
    }

    /// Every review may start this search, so a whole round each time would cost a push Θ(n / B²).
    #[test]
    fn a_search_for_an_empty_page_gives_up_however_many_pages_there_are() {
        let mut heap = over_budget();
        assert_eq!(heap.find_page(0), None);
        assert_eq!(heap.upkeep.cursor, 2 * B + 64);
    }

    #[test]
    fn beyond_the_budget_a_search_for_a_roomy_page_goes_on_until_it_finds_one() {
        let found = over_budget().find_page(Pages::<usize, (), B, Min>::ROOMY);
        assert_eq!(found, Some(PageId(FULL_PAGES as u32)));
    }
}
