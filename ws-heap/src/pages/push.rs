//! Pushing: which seat a new element gets, and what becomes of it if a comparison panics.

use super::{
    handle::{Handle, Seat},
    heap::Pages,
    page::{Element, vacant_seat},
    switch::SMALL,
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
    /// Adds an element. The three common cases are inline: it fills the hole that a pop has left in the
    /// open page, it fills one in a closed page, or the open page has room for it.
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

    /// Puts a pair in a page that has room, and tells the standings.
    ///
    /// The clock's period must have a stamp left. `change` is `Stale` if the seat that the pair will
    /// get is the hole, and otherwise `Added`.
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
            move |this| this.reject(place),
        );
        Handle::new(self.seat(place), stamp)
    }

    /// Cleans up after a comparison has panicked while the element at `place` was being pushed.
    ///
    /// For a key without a rank the standings have left that place as a hole, so dropping the element
    /// leaves the heap as it was. But the fault may lie with another key, if that has not been compared
    /// since it was edited. Then, and for keys with a rank, the element stays and the standings are
    /// broken.
    #[cold]
    fn reject(&mut self, place: Place) {
        if self.standings.hole() == Some(place) && !self.upkeep.has_untried_key {
            self.store.take(place);
        } else {
            self.standings.give_up();
        }
    }

    /// Pushes in every case that [`push`](Self::push) does not handle inline: a period has ended, the
    /// open page has no room, or the standings are not settled.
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
            // Only older elements are compared here, so the new one is kept if that panics.
            let mut held = Some(pair);
            let keep = |this: &mut Self| _ = held.take().map(|pair| this.stow(pair));
            on_unwind(self, |this| this.prepare(is_due), keep);
            pair = held.unwrap_or_else(|| vacant_seat());
        }
        self.enter(PageRef::Open, pair, Change::Added)
    }

    /// Puts an element in the open page without comparing any key, and marks the standings as broken.
    #[cold]
    fn stow(&mut self, pair: (K, V)) -> Handle {
        self.standings.give_up();
        (self.upkeep.first_taken, self.upkeep.refill) = (Seat(0), None);
        if self.store.open().len() == Self::SEATS {
            let next = self.find_page(Self::SEATS - 1);
            self.switch_page(next, SMALL);
        }
        self.provide_capacity();
        let stamp = self.clock.take();
        let place = self.store.seat(PageRef::Open, Element { pair, stamp });
        Handle::new(self.seat(place), stamp)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{DEFAULT_B, order::Min, tournament::Leaf};

    /// The steps that docs/architecture.md draws.
    #[test]
    fn a_push_after_a_pop_fills_the_hole() {
        let mut heap = Pages::<u32, (), DEFAULT_B, Min>::new(Min);
        let seats = [30, 10, 50, 40, 20, 60, 15].map(|key| heap.push(key, ()).seat());
        assert_eq!(seats, [0, 1, 2, 3, 4, 5, 6].map(Seat));
        assert_eq!(heap.standings.open_leaves(), 16);

        assert_eq!(heap.pop(), Some((Seat(1), (10, ()))));
        assert_eq!(heap.standings.hole(), Some(PageRef::Open.at(Leaf::at(1))));

        assert_eq!(heap.push(45, ()).seat(), Seat(1));
        assert!(heap.standings.is_settled());
        assert_eq!(heap.peek(), Some(Seat(6)));
    }
}
