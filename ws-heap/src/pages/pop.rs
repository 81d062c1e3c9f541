//! Popping, and the replays that a pop leaves to the next call.

use core::mem;

use super::{
    handle::{PageId, Seat},
    heap::{Pages, State},
    lead::Winners,
    page::Element,
};
use crate::{
    order::Order,
    tournament::{Kind, Leaf, Score},
};

impl<K, V, const B: usize, O: Order<K>> Pages<K, V, B, O> {
    /// Brings the trees up to date. False if they are broken.
    #[inline]
    pub(crate) fn settle(&mut self) -> bool {
        self.state == State::Settled || self.catch_up()
    }

    /// As `settle`, with the commonest case inline.
    #[inline(always)]
    pub(super) fn settle_inline(&mut self) -> bool {
        if self.state == State::OpenHole {
            let open = &mut self.store.open.tree;
            if open.is_exact() {
                open.replay_exact(open.top().leaf(), Score::VACANT);
            } else {
                self.state = State::Broken;
                self.replay_open(self.store.open.last_vacated(), Score::VACANT);
            }
            self.state = State::Settled;
        }
        self.settle()
    }

    #[inline(never)]
    fn catch_up(&mut self) -> bool {
        match mem::replace(&mut self.state, State::Broken) {
            State::Settled => {}
            State::OpenHole => self.replay_open(self.store.open.last_vacated(), Score::VACANT),
            State::YoungHole | State::OldHole => {
                let id = self.groups.youngest.leader_with_hole();
                let leaf = self.store.closed[id.index()].last_vacated();
                self.replay_leader(id, leaf, Score::VACANT);
            }
            // Whoever has peeked at unsorted seats has seen the stamps decide a tie.
            State::Unsorted => self.rebuild(Kind::InTurn),
            State::Broken => return false,
        }
        self.state = State::Settled;
        true
    }

    #[inline]
    pub(super) fn replay_open(&mut self, leaf: Leaf, score: Score) {
        let (tree, players) = self.store.open.contest(&self.order);
        tree.replay(leaf, score, &players);
    }

    /// Replays a leaf of the page that leads the youngest group, and then the page in the group.
    #[inline(never)]
    pub(super) fn replay_leader(&mut self, id: PageId, leaf: Leaf, score: Score) {
        let (page, order) = (&mut self.store.closed[id.index()], &self.order);
        if self
            .groups
            .youngest
            .replay_if_exact(&mut page.tree, leaf, score)
        {
            return page.prefetch_winner();
        }
        let (tree, players) = page.contest(order);
        tree.replay(leaf, score, &players);
        page.prefetch_winner();
        let (score, group) = (page.tree.score(), &mut self.groups.youngest);
        let winners = Winners {
            members: &group.pages,
            pages: &self.store.closed,
            order,
        };
        group.tree.replay(group.tree.top().leaf(), score, &winners);
    }

    /// Settles the trees, and gives the seat of the element that `pop` would take.
    #[inline(always)]
    pub(crate) fn settled_peek(&mut self) -> Option<Seat> {
        self.settle();
        self.peek()
    }

    /// Outside the ladder, this leaves its replay to the next call: a push can share it.
    #[inline(always)]
    pub(crate) fn pop(&mut self) -> Option<(Seat, (K, V))> {
        let open_leads = self.settle_inline() && self.open_leads();
        if (self.state != State::Settled || self.groups.has_older())
            && let Some(seat) = self.unusual_leader(open_leads)
        {
            return Some((seat, self.remove_otherwise(seat)));
        }
        if open_leads {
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
    fn unusual_leader(&mut self, open_leads: bool) -> Option<Seat> {
        if self.state == State::Settled {
            return self.older_leader_before(self.young_leader_if(open_leads));
        }
        let first = self.first_in_seats();
        match first {
            Some(seat) => self.first_taken = seat,
            None => self.start_over(),
        }
        first
    }
}
