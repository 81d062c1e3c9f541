//! Taking elements out, and changing their keys. None of this allocates or frees.

use core::{cmp::Ordering, mem};

use super::{
    handle::{PageId, Seat},
    heap::{Pages, State, Winners, by_winners, score},
    page::{Element, vacant_seat},
};
use crate::{
    order::{KeyRank, Order},
    tournament::{Change, Kind, Leaf, Score},
    unwind::finally,
};

impl<K, V, const B: usize, O: Order<K>> Pages<K, V, B, O> {
    /// Brings the trees up to date. False if they are broken.
    #[inline]
    pub(crate) fn settle(&mut self) -> bool {
        self.state == State::Settled || self.catch_up()
    }

    #[inline(never)]
    fn catch_up(&mut self) -> bool {
        match mem::replace(&mut self.state, State::Broken) {
            State::Settled => {}
            State::OpenHole => self.replay_open(self.store.open.last_vacated(), Score::VACANT),
            State::YoungHole | State::OldHole => {
                let id = self
                    .groups
                    .youngest
                    .leader()
                    .unwrap_or_else(|| vacant_seat());
                self.replay_leader(
                    id,
                    self.store.closed[id.index()].last_vacated(),
                    Score::VACANT,
                );
            }
            // Whoever has peeked at unsorted seats has seen the stamps decide a tie.
            State::Unsorted => self.rebuild(Kind::Inexact),
            State::Broken => return false,
        }
        self.state = State::Settled;
        true
    }

    #[inline]
    fn replay_open(&mut self, leaf: Leaf, score: Score) {
        let (tree, players) = self.store.open.contest(&self.order);
        tree.replay(leaf, score, players);
    }

    /// Replays a leaf of the page that leads the youngest group, and then the page in the group.
    #[inline(never)]
    pub(super) fn replay_leader(&mut self, id: PageId, leaf: Leaf, score: Score) {
        let (page, order) = (&mut self.store.closed[id.index()], &self.order);
        let (tree, players) = page.contest(order);
        tree.replay(leaf, score, players);
        page.prefetch_winner();
        let (score, group) = (page.tree.score(), &mut self.groups.youngest);
        let winners = Winners {
            members: &group.pages,
            pages: &self.store.closed,
            order,
        };
        group.tree.replay(group.tree.top().leaf(), score, winners);
    }

    /// Settles the trees, and gives the seat of the element that `pop` would take.
    #[inline]
    pub(crate) fn settled_peek(&mut self) -> Option<Seat> {
        self.settle();
        self.peek()
    }

    /// Outside the ladder, this leaves its replay to the next call: a push can share it.
    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<(Seat, (K, V))> {
        let open = &mut self.store.open;
        if self.state == State::OpenHole && open.tree.is_exact() {
            open.tree
                .replay_exact(open.tree.top().leaf(), Score::VACANT);
            self.state = State::Settled;
        }
        if (!self.settle() || self.groups.has_older())
            && let Some(seat) = self.unusual_leader()
        {
            return Some((seat, self.remove(seat)));
        }
        if self.open_leads() {
            let leaf = self.store.open.tree.top().leaf();
            self.state = State::OpenHole;
            let seat = Self::LAYOUT.seat(self.store.open_id, leaf);
            return Some((seat, self.store.open.take(leaf).pair));
        }
        let id = self.groups.youngest.leader()?;
        let page = &mut self.store.closed[id.index()];
        let leaf = page.tree.top().leaf();
        let Element { pair, stamp } = page.take(leaf);
        self.store.closed_len -= 1;
        self.state = match self.clock.is_recent(stamp) {
            true => State::YoungHole,
            false => State::OldHole,
        };
        Some((Self::LAYOUT.seat(id, leaf), pair))
    }

    /// The next to pop, if it is on the ladder or the trees are broken.
    #[cold]
    fn unusual_leader(&mut self) -> Option<Seat> {
        if self.state == State::Settled {
            return self.older_leader_before(self.young_leader());
        }
        let first = self.peek();
        match first {
            Some(seat) => self.first_taken = seat,
            None => self.start_over(),
        }
        first
    }

    /// Takes out the element in a seat. If the order panics, it stays.
    #[inline]
    pub(crate) fn remove(&mut self, seat: Seat) -> (K, V) {
        let (id, leaf) = Self::LAYOUT.split(seat);
        let is_closed = id != self.store.open_id;
        let page = self.store.page_mut(id).unwrap_or_else(|| vacant_seat());
        if self.state != State::Settled || !page.tree.is_exact() {
            if self.settle() {
                self.reorder(seat, Score::VACANT, Change::Raised);
            }
        } else if let Some(change) = page.tree.update_exact(leaf, Score::VACANT)
            && is_closed
        {
            self.announce(id, change);
        }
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
        let page = self.store.page_mut(id).unwrap_or_else(|| vacant_seat());
        let is_quick = self.state == State::Settled && page.tree.is_exact();
        let (held, value) = &mut page.get_mut(leaf).unwrap_or_else(|| vacant_seat()).pair;
        let ordering = self.order.compare(&key, held);
        if !accept(ordering, value) {
            return Err(key);
        }
        let score = score(&mut self.scale, &self.order, self.order.rank(&key));
        if !(is_quick && score.is_exact) {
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
        let is_sound = self.settle();
        let old = mem::replace(&mut self.pair_mut(seat).0, key);
        if is_sound {
            let change = if ordering.is_gt() {
                Change::Raised
            } else {
                Change::Lowered
            };
            self.reorder(seat, score, change);
        }
        old
    }

    /// Mends the trees above one seat.
    #[inline(never)]
    fn reorder(&mut self, seat: Seat, score: Score, change: Change) {
        self.state = State::Broken;
        let (id, leaf) = Self::LAYOUT.split(seat);
        let page = self.store.page_mut(id).unwrap_or_else(|| vacant_seat());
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
    fn announce(&mut self, id: PageId, change: Change) {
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
        finally(
            self,
            |this| edit(this.pair_mut(seat)),
            |this| this.restore(seat, loan),
        )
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
    #[inline]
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
            match open.is_exact() && score.is_exact {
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
