//! Taking an element out, and changing its key. None of this allocates or frees.

use core::{cmp::Ordering, mem};

use super::{handle::Seat, heap::Pages, page::Element};
use crate::{
    order::Order,
    standings::{PageRef, Place},
    tournament::{Change, Score},
    unwind::{finally, on_unwind},
};

impl<K, V, const B: usize, O: Order<K>> Pages<K, V, B, O> {
    /// Brings the standings up to date, unless they are broken.
    #[inline]
    pub(crate) fn settle(&mut self) {
        let (standings, roster) = self.contest();
        standings.settle(roster);
    }

    /// Settles the standings, and gives the seat of the element that `pop` would take.
    #[inline(always)]
    pub(crate) fn settled_peek(&mut self) -> Option<Seat> {
        self.settle();
        self.peek()
    }

    /// Takes out the least element. If the order panics, it stays.
    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<(Seat, (K, V))> {
        let (standings, roster) = self.contest();
        let place = match standings.take_top(roster) {
            Some(place) => place,
            None => {
                let seat = self.vacate_top()?;
                self.place(seat)
            }
        };
        let Element { pair, stamp } = self.store.take(place);
        // Choose where the next push goes. If this element had waited long, the one that the caller
        // pushes next is likely to wait long too, and takes its seat. If it was pushed lately, the next
        // goes to the open page. That is how the elements in use gather there.
        self.upkeep.refill = match place.page {
            PageRef::Closed(id)
                if !self.clock.is_recent(stamp) && self.standings.may_add_to(id) =>
            {
                Some(id)
            }
            _ => None,
        };
        Some((self.seat(place), pair))
    }

    /// Finds the least element and tells the standings that it is gone, for a pop that leaves no hole.
    /// The standings are settled or broken.
    #[inline(never)]
    fn vacate_top(&mut self) -> Option<Seat> {
        let seat = self.peek()?;
        if self.standings.is_broken() {
            self.upkeep.first_taken = seat;
        }
        let place = self.place(seat);
        let (standings, roster) = self.contest();
        standings.remove_top(place, roster);
        Some(seat)
    }

    /// Takes out the element in a seat. If the order panics, it stays.
    #[inline(always)]
    pub(crate) fn remove(&mut self, seat: Seat) -> (K, V) {
        let place = self.place(seat);
        let (standings, roster) = self.contest();
        standings.set(place, Score::VACANT, Change::Raised, roster);
        self.store.take(place).pair
    }

    /// Gives the element in a seat a new key, and returns the old one.
    ///
    /// `accept` sees how the new key compares to the old, and the element's value. If it says no,
    /// nothing changes and the new key comes back as the error.
    #[inline(always)]
    pub(crate) fn rekey(
        &mut self,
        seat: Seat,
        key: K,
        accept: impl FnOnce(Ordering, &mut V) -> bool,
    ) -> Result<K, K> {
        let place = self.place(seat);
        let (held, value) = self.store.pair_mut(place);
        let ordering = self.order.compare(&key, held);
        if !accept(ordering, value) {
            return Err(key);
        }
        let score = self.standings.score(self.order.rank(&key));
        self.settle();
        let old = mem::replace(&mut self.store.pair_mut(place).0, key);
        let change = if ordering.is_gt() {
            Change::Raised
        } else {
            Change::Lowered
        };
        let (standings, roster) = self.contest();
        standings.set(place, score, change, roster);
        Ok(old)
    }

    /// As `rekey`, for any key.
    #[inline]
    pub(crate) fn change_key(&mut self, seat: Seat, key: K) -> K {
        let (Ok(key) | Err(key)) = self.rekey(seat, key, |_, _| true);
        key
    }

    /// Changes a pair in any way, and puts it in order even if `edit` panics.
    pub(crate) fn update<R>(&mut self, seat: Seat, edit: impl FnOnce(&mut (K, V)) -> R) -> R {
        self.settle();
        self.lend();
        let edit = |this: &mut Self| edit(this.pair_mut(seat));
        finally(self, edit, |this| this.restore(seat))
    }

    /// Lets the caller change one key through [`pair_mut`](Self::pair_mut), after a
    /// [`settle`](Self::settle). If [`restore`](Self::restore) never comes, the trees are built anew.
    #[inline]
    pub(crate) fn lend(&mut self) {
        debug_assert!(self.standings.is_settled() || self.standings.is_broken());
        self.standings.unsort();
        self.upkeep.has_untried_key = self.len() == 1;
    }

    /// Puts the key in order that the caller may have changed since [`lend`](Self::lend). If it is
    /// as it was, the top stays the same element, even among equal keys.
    #[inline(never)]
    pub(crate) fn restore(&mut self, seat: Seat) {
        if self.standings.is_broken() {
            return;
        }
        let rank = |this: &mut Self| this.order.rank(&this.pair(seat).0);
        let rank = on_unwind(self, rank, |this| this.standings.give_up());
        let (place, score) = (self.place(seat), self.standings.score(rank));
        let (standings, roster) = self.contest();
        standings.undo_unsort();
        standings.set(place, score, Change::Unknown, roster);
        if rank.is_none() {
            self.try_out(place, Change::Unknown);
        }
    }

    /// Takes out an element that may have been lent. Its key is not looked at.
    pub(crate) fn remove_lent(&mut self, seat: Seat) -> (K, V) {
        self.standings.undo_unsort();
        self.upkeep.has_untried_key = false;
        self.remove(seat)
    }

    /// Compares a key without a rank that has just been set, if it is alone in its page.
    ///
    /// Its own tree had no rival for it. If it is a key whose comparison panics, such as a NaN, the
    /// panic must come now: a later push would take the fault for its own, and drop a sound element.
    #[inline]
    pub(super) fn try_out(&mut self, place: Place, change: Change) {
        if (self.store.page(place.page)).is_some_and(|it| it.len() == 1) {
            let (standings, roster) = self.contest();
            standings.try_out(place, change, roster);
        }
    }
}
