//! Pushing.

use super::{
    handle::{Handle, Seat},
    heap::Pages,
    page::{Element, vacant_seat},
    turn::SMALL,
};
use crate::{
    count::event,
    limit::{MAX_LEN, assert_fits},
    order::Order,
    standings::{PageId, PageRef, Place},
    tournament::Change,
    unwind::on_unwind,
};

impl<K, V, const B: usize, O: Order<K>> Pages<K, V, B, O> {
    #[inline(always)]
    pub(crate) fn push(&mut self, key: K, value: V) -> Handle {
        let pair = (key, value);
        if self.clock.is_due() {
            return self.prepare_and_push(pair);
        }
        match (self.standings.hole().map(|it| it.page), self.upkeep.refill) {
            (Some(PageRef::Open), _) => self.enter(PageRef::Open, pair, Change::Stale),
            (Some(PageRef::Closed(_)), Some(page)) => self.refill(page, pair, Change::Stale),
            (None, None) if self.standings.is_settled() && self.has_room() => {
                let handle = self.enter(PageRef::Open, pair, Change::Added);
                self.store.open().prefetch_vacancy();
                handle
            }
            _ => self.prepare_and_push(pair),
        }
    }

    /// Gives a pair the seat of the old element that has just popped from this page.
    #[inline(always)]
    fn refill(&mut self, page: PageId, pair: (K, V), change: Change) -> Handle {
        event!(refills);
        let handle = self.enter(PageRef::Closed(page), pair, change);
        self.upkeep.refill = None;
        handle
    }

    /// Seats a pair in a page that has room, and plays its matches. The clock is not due. The change
    /// is `Stale` if the seat is the hole, and otherwise `Added`.
    #[inline(always)]
    fn enter(&mut self, page: PageRef, pair: (K, V), change: Change) -> Handle {
        let rank = self.order.rank(&pair.0);
        let (score, stamp) = (self.standings.score(rank), self.clock.take());
        let place = self.store.seat(page, Element { pair, stamp });
        let has_rank = rank.is_some();
        on_unwind(
            self,
            #[inline(always)]
            move |this| {
                let (standings, roster) = this.contest();
                standings.set(place, score, change, roster);
                if !has_rank {
                    this.try_out(place, change);
                    this.upkeep.has_untried_key = false;
                }
            },
            move |this| this.turn_away(place),
        );
        Handle::new(self.seat(place), stamp)
    }

    /// Drops a newcomer whose own matches have panicked, if the standings have left its place as a
    /// hole. It stays if the blame may lie with a key that has never been compared since its edit.
    #[cold]
    fn turn_away(&mut self, place: Place) {
        if self.standings.hole() == Some(place) && !self.upkeep.has_untried_key {
            self.store.take(place);
        } else {
            self.standings.give_up();
        }
    }

    #[inline(never)]
    fn prepare_and_push(&mut self, mut pair: (K, V)) -> Handle {
        let is_due = self.clock.is_due();
        if let Some(page) = self
            .upkeep
            .refill
            .filter(|_| !is_due && self.standings.is_settled())
        {
            return self.refill(page, pair, Change::Added);
        }
        // If this panics, nothing has changed yet.
        let rank = self.order.rank(&pair.0);
        if is_due {
            assert_fits(self.len() + 1);
            (self.clock).start_period(Self::PERIOD.min(MAX_LEN - self.len()));
        }
        if self.len() == 0 && !self.standings.is_sound() {
            self.start_over();
            (self.standings).start(rank, self.order.is_fifo(), SMALL.min(Self::SEATS));
            self.provide_capacity();
        } else if self.standings.is_broken() {
            let handle = self.stow(pair);
            let (standings, roster) = self.contest();
            standings.rebuild(roster);
            self.upkeep.has_untried_key = false;
            return handle;
        } else {
            // A panic here is not the newcomer's fault, so it is kept.
            let mut held = Some(pair);
            let keep = |this: &mut Self| _ = held.take().map(|pair| this.stow(pair));
            on_unwind(self, |this| this.prepare(is_due), keep);
            pair = held.unwrap_or_else(|| vacant_seat());
        }
        self.enter(PageRef::Open, pair, Change::Added)
    }

    /// Seats an element and compares nothing. That breaks the standings.
    #[cold]
    fn stow(&mut self, pair: (K, V)) -> Handle {
        self.standings.give_up();
        (self.upkeep.first_taken, self.upkeep.refill) = (Seat(0), None);
        if self.store.open().len() == Self::SEATS {
            let next = self.find_page(Self::SEATS - 1);
            self.turn_page(next, SMALL);
        }
        self.provide_capacity();
        let stamp = self.clock.take();
        let place = self.store.seat(PageRef::Open, Element { pair, stamp });
        Handle::new(self.seat(place), stamp)
    }
}
