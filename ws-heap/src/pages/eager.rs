//! The calls of a search. It makes them in one loop, so it can afford to have inline what other
//! callers keep out of line: the ways for trees with inexact codes, as floats have.

use super::{
    handle::Seat,
    heap::{Pages, State},
    lead::score,
    page::Element,
};
use crate::{
    order::Order,
    tournament::{Change, Kind},
};

impl<K, V, const B: usize, O: Order<K>> Pages<K, V, B, O> {
    /// Whether the open page's tree asks the keys where codes tie.
    #[inline]
    pub(crate) fn is_inexact(&self) -> bool {
        self.store.open.tree.kind() == Kind::Inexact
    }

    /// The open page's winner, which in a small heap is the next to pop.
    ///
    /// For that it makes the replay that a pop has left, unless keys have no rank: they need fewer
    /// comparisons if a push shares the replay. Then there may be no answer.
    #[inline(always)]
    pub(crate) fn early_winner(&mut self) -> Option<&(K, V)> {
        match (self.state, self.store.open.tree.kind()) {
            (State::OpenHole, Kind::Inexact) => {
                self.state = State::Broken;
                let (tree, players) = self.store.open.contest(&self.order);
                tree.vacate_inexact(self.progress.has_stalled(), &players);
                self.state = State::Settled;
            }
            (State::OpenHole, Kind::Exact | Kind::InTurn) => _ = self.settle_inline(),
            _ => {}
        }
        let open = &self.store.open;
        Some(&open.get(open.tree.top().leaf())?.pair)
    }

    /// As `push`.
    #[inline(always)]
    pub(crate) fn push_inline(&mut self, key: K, value: V) -> Seat {
        let is_ready = self.store.open.has_room() && !self.clock.is_due();
        if !(self.state == State::Settled && self.is_inexact() && is_ready) {
            return self.push(key, value).seat();
        }
        let (score, stamp) = (self.score(self.order.rank(&key)), self.clock.take());
        let pair = (key, value);
        let leaf = self.store.open.seat(Element { pair, stamp });
        self.state = State::Broken;
        let (tree, players) = self.store.open.contest(&self.order);
        tree.lower_word(leaf, score, &players);
        self.state = State::Settled;
        Self::LAYOUT.seat(self.store.open_id, leaf)
    }

    /// Gives the element in a seat this key and value, if the key is less than its own.
    #[inline(always)]
    pub(crate) fn lower(&mut self, seat: Seat, key: K, value: V) {
        let (id, leaf) = Self::LAYOUT.split(seat);
        let page = self.store.page_mut(id);
        if self.state != State::Settled || page.tree.kind() != Kind::Inexact {
            _ = self.rekey(seat, key, |ordering, held| {
                if ordering.is_lt() {
                    *held = value;
                }
                ordering.is_lt()
            });
        } else if let pair = page.pair_mut(leaf)
            && self.order.compare(&key, &pair.0).is_lt()
        {
            let score = score(&mut self.scale, &self.order, self.order.rank(&key));
            self.state = State::Broken;
            *pair = (key, value);
            let (tree, players) = page.contest(&self.order);
            tree.lower_word(leaf, score, &players);
            if tree.top().leaf() == leaf && id != self.store.open_id {
                self.announce(id, Change::Lowered);
            }
            self.state = State::Settled;
        }
    }
}
