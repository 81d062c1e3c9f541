//! Removing an element by its seat, and changing its key. None of this allocates or frees.
//!
//! Each call has a short way for settled, exact trees, which cannot panic, and leaves the rest to
//! `reorder`.

use core::{cmp::Ordering, mem};

use super::{
    handle::{PageId, Seat},
    heap::{Pages, State},
    lead::{by_winners, score},
};
use crate::{
    order::{KeyRank, Order},
    tournament::{Change, Score},
    unwind::finally,
};

impl<K, V, const B: usize, O: Order<K>> Pages<K, V, B, O> {
    /// Takes out the element in a seat. If the order panics, it stays.
    #[inline(always)]
    pub(crate) fn remove(&mut self, seat: Seat) -> (K, V) {
        let (id, leaf) = Self::LAYOUT.split(seat);
        let is_closed = id != self.store.open_id;
        let page = self.store.page_mut(id);
        if self.state != State::Settled || !page.tree.is_exact() {
            return self.remove_otherwise(seat);
        } else if let Some(change) = page.tree.update_exact(leaf, Score::VACANT)
            && is_closed
        {
            self.announce(id, change);
        }
        self.store.take(id, leaf).pair
    }

    #[inline(never)]
    pub(super) fn remove_otherwise(&mut self, seat: Seat) -> (K, V) {
        if self.settle() {
            self.reorder(seat, Score::VACANT, Change::Raised);
        }
        let (id, leaf) = Self::LAYOUT.split(seat);
        self.store.take(id, leaf).pair
    }

    /// Gives the element in a seat a new key and returns the old one, or hands the new one back.
    /// `accept` sees how the new key compares to the old, and the element's value.
    #[inline(always)]
    pub(crate) fn rekey(
        &mut self,
        seat: Seat,
        key: K,
        accept: impl FnOnce(Ordering, &mut V) -> bool,
    ) -> Result<K, K> {
        let (id, leaf) = Self::LAYOUT.split(seat);
        let page = self.store.page_mut(id);
        let is_quick = self.state == State::Settled && page.tree.is_exact();
        let (held, value) = page.pair_mut(leaf);
        let ordering = self.order.compare(&key, held);
        if !accept(ordering, value) {
            return Err(key);
        }
        let score = score(&mut self.scale, &self.order, self.order.rank(&key));
        if !(is_quick && score.is_exact()) {
            return Ok(self.rekey_otherwise(seat, key, score, ordering));
        }
        let old = mem::replace(held, key);
        if let Some(change) = page.tree.update_exact(leaf, score)
            && id != self.store.open_id
        {
            self.announce(id, change);
        }
        Ok(old)
    }

    /// As `rekey`, for any key.
    #[inline]
    pub(crate) fn change_key(&mut self, seat: Seat, key: K) -> K {
        let (Ok(key) | Err(key)) = self.rekey(seat, key, |_, _| true);
        key
    }

    #[inline(never)]
    fn rekey_otherwise(&mut self, seat: Seat, key: K, score: Score, ordering: Ordering) -> K {
        let is_sound = self.settle_inline();
        let (id, leaf) = Self::LAYOUT.split(seat);
        let page = self.store.page_mut(id);
        let old = mem::replace(&mut page.pair_mut(leaf).0, key);
        if !is_sound {
            return old;
        } else if id == self.store.open_id && self.store.open.tree.is_exact() && score.is_exact() {
            self.store.open.tree.update_exact(leaf, score);
        } else if ordering.is_gt() {
            self.reorder(seat, score, Change::Raised);
        } else {
            self.reorder(seat, score, Change::Lowered);
        }
        old
    }

    /// Mends the trees above one seat.
    #[inline(never)]
    fn reorder(&mut self, seat: Seat, score: Score, change: Change) {
        self.state = State::Broken;
        let (id, leaf) = Self::LAYOUT.split(seat);
        let page = self.store.page_mut(id);
        let (tree, players) = page.contest(&self.order);
        if let Some(change) = tree.update(leaf, score, change, &players)
            && id != self.store.open_id
        {
            self.announce(id, change);
        }
        self.state = State::Settled;
    }

    /// Tells the groups that a closed page's winner has moved.
    #[inline(never)]
    pub(super) fn announce(&mut self, id: PageId, change: Change) {
        self.state = State::Broken;
        let pages = &self.store.closed;
        let score = pages[id.index()].tree.score();
        (self.groups).update(id, score, change, &by_winners(pages, &self.order));
        self.state = State::Settled;
    }

    /// Changes a pair in any way, and puts it in order even if `edit` panics.
    pub(crate) fn update<R>(&mut self, seat: Seat, edit: impl FnOnce(&mut (K, V)) -> R) -> R {
        self.settle();
        let loan = self.lend(seat);
        let edit = |this: &mut Self| edit(this.pair_mut(seat));
        finally(self, edit, |this| this.restore(seat, loan))
    }

    /// Lets the caller change the key in a seat through [`pair_mut`](Self::pair_mut). The trees are
    /// settled or broken. If [`restore`](Self::restore) never comes, they are built anew.
    #[inline]
    pub(crate) fn lend(&mut self, seat: Seat) -> Loan {
        let rank = self.order.rank(&self.pair(seat).0);
        if self.state == State::Settled {
            self.state = State::Unsorted;
        }
        Loan { rank }
    }

    /// Puts a key that was lent in order. If it is as it was, the same element pops next.
    #[inline(never)]
    pub(crate) fn restore(&mut self, seat: Seat, loan: Loan) {
        if mem::replace(&mut self.state, State::Broken) == State::Broken {
            return;
        }
        let rank = self.order.rank(&self.pair(seat).0);
        if rank.zip(loan.rank).is_some_and(|(a, b)| a.proves_equal(b)) {
            self.state = State::Settled;
            return;
        }
        let (score, (id, leaf)) = (self.score(rank), Self::LAYOUT.split(seat));
        let open = &mut self.store.open.tree;
        if id == self.store.open_id && leaf == open.top().leaf() {
            match open.is_exact() && score.is_exact() {
                true => open.replay_exact(leaf, score),
                false => self.replay_open(leaf, score),
            }
            self.state = State::Settled;
        } else {
            self.restore_elsewhere(seat, score);
        }
    }

    /// Takes out an element that may have been lent. Its key is not looked at.
    pub(crate) fn remove_lent(&mut self, seat: Seat) -> (K, V) {
        if self.state == State::Unsorted {
            self.state = State::Settled;
        }
        self.remove(seat)
    }

    #[inline(never)]
    fn restore_elsewhere(&mut self, seat: Seat, score: Score) {
        let (id, leaf) = Self::LAYOUT.split(seat);
        // A key that has turned bad must panic now, or a later push would be blamed for it.
        if self.store.page(id).is_some_and(|page| page.len() == 1) {
            self.precedes(seat, seat);
        }
        if self.groups.youngest.leader() == Some(id) && self.winner_of(id) == seat {
            self.replay_leader(id, leaf, score);
            self.state = State::Settled;
        } else {
            self.reorder(seat, score, Change::Unknown);
        }
    }
}

/// What a key was when it was lent.
#[derive(Clone, Copy)]
pub(crate) struct Loan {
    rank: Option<KeyRank>,
}
