//! Pushing.

use core::mem;

use super::{
    handle::{Handle, PageId, Seat},
    heap::{Pages, State},
    page::{Element, vacant_seat},
    turn::{SMALL, kind_for},
};
use crate::{
    count::event,
    limit::{MAX_LEN, assert_fits},
    order::{KeyRank, Order},
    tournament::{Kind, Leaf},
    unwind::on_unwind,
};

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
        if open.tree.is_exact() && score.is_exact() {
            match mem::replace(&mut self.state, State::Settled) {
                State::OpenHole => open.tree.replay_exact(leaf, score),
                _ => {
                    open.tree.insert_exact(leaf, score);
                    open.prefetch_vacancy();
                }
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
                        true => tree.replay(leaf, score, &players),
                        false => tree.insert(leaf, score, &players),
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

    /// Gives a pair the seat of the old element that has just popped.
    ///
    /// That one's successor is likely to grow old too. A recent one's goes to the open page, so that
    /// busy elements find their way there.
    #[inline(always)]
    fn refill(&mut self, pair: (K, V), rank: Option<KeyRank>) -> Handle {
        event!(refills);
        let (score, stamp) = (self.score(rank), self.clock.take());
        let score = score.needing(Kind::InTurn, self.progress.has_stalled());
        let group = &mut self.groups.youngest;
        let id = group.leader_with_hole();
        let page = &mut self.store.closed[id.index()];
        let leaf = page.seat(Element { pair, stamp });
        self.store.closed_len += 1;
        if group.replay_if_exact(&mut page.tree, leaf, score) {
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
            self.reset_open(kind_for(rank), SMALL);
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
}
