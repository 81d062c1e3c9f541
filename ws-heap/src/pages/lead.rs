//! Which element is the least: of the open page's winner, the youngest group's and the ladder's.

use core::cmp::Ordering;

use super::{
    groups::Members,
    handle::{PageId, Seat},
    heap::{Pages, State},
    page::{Element, Page, Seated},
};
use crate::{
    array::Array,
    order::{KeyRank, Order},
    tournament::{Kind, Leaf, Players, Scale, Score, Turns, Word},
};

/// The closed pages' winners, as the players of a group's tree.
pub(super) struct Winners<'a, K, V, O> {
    pub(super) members: &'a Array<PageId>,
    pub(super) pages: &'a Array<Page<K, V>>,
    pub(super) order: &'a O,
}

impl<'a, K, V, O: Order<K>> Players for Winners<'a, K, V, O> {
    type Player = &'a Element<K, V>;

    #[inline]
    fn at(&self, leaf: Leaf) -> Self::Player {
        self.pages[self.members[leaf.index()].index()].winner()
    }

    #[inline]
    fn beats(&self, a: Self::Player, b: Self::Player) -> bool {
        a.precedes(b, self.order)
    }
}

impl<K, V, O: Order<K>> Turns for Winners<'_, K, V, O> {
    #[inline]
    fn compare_keys(&self, a: Self::Player, b: Self::Player) -> Ordering {
        self.order.compare(a.key(), b.key())
    }

    #[inline]
    fn turn(&self, leaf: Leaf) -> u64 {
        let page = self
            .members
            .get(leaf.index())
            .and_then(|id| self.pages.get(id.index()));
        page.map_or(0, |it| {
            Seated(&it.slots, self.order).turn(it.tree.top().leaf())
        })
    }
}

pub(super) fn by_winners<K, V>(
    pages: &Array<Page<K, V>>,
    order: &impl Order<K>,
) -> impl Fn(PageId, PageId) -> bool {
    move |a, b| (pages[a.index()].winner()).precedes(pages[b.index()].winner(), order)
}

/// What a key with this rank brings to a tree.
#[inline]
pub(super) fn score<K>(scale: &mut Scale, order: &impl Order<K>, rank: Option<KeyRank>) -> Score {
    let score = rank.map_or(Score::UNRANKED, |it| scale.score(it));
    score.needing(Kind::InTurn, order.is_fifo())
}

/// A seat, behind the word that it has in the tree where it competes.
type Contender = Option<(Word, Seat)>;

impl<K, V, const B: usize, O: Order<K>> Pages<K, V, B, O> {
    #[inline]
    pub(super) fn score(&mut self, rank: Option<KeyRank>) -> Score {
        score(&mut self.scale, &self.order, rank)
    }

    /// The seat of the element that `pop` would take.
    #[inline]
    pub(crate) fn peek(&self) -> Option<Seat> {
        match self.state == State::Settled && !self.groups.has_older() {
            true => self.young_leader(),
            false => self.peek_past_the_hole(),
        }
    }

    /// The pair that `pop` would take. A loop may look far more often than it pops.
    #[inline(always)]
    pub(crate) fn peek_pair(&self) -> Option<&(K, V)> {
        let open = &self.store.open;
        if self.state == State::Settled
            && self.store.closed.is_empty()
            && let Some(winner) = open.get(open.tree.top().leaf())
        {
            return Some(&winner.pair);
        }
        self.peek_pair_among_pages()
    }

    #[inline(never)]
    fn peek_pair_among_pages(&self) -> Option<&(K, V)> {
        Some(self.pair(self.peek()?))
    }

    /// Whether the open page's winner precedes the youngest group's. The trees are settled.
    #[inline(always)]
    pub(super) fn open_leads(&self) -> bool {
        let (open, closed) = (&self.store.open.tree, &self.groups.youngest.tree);
        open.top().is_below(closed.top())
            || (!closed.top().is_below(open.top()) && self.open_wins_the_tie())
    }

    #[inline(never)]
    fn open_wins_the_tie(&self) -> bool {
        let (open, closed) = (&self.store.open, &self.store.closed);
        let loses = |id: PageId| {
            open.winner()
                .precedes(closed[id.index()].winner(), &self.order)
        };
        !self.are_both_exact() && self.groups.youngest.leader().is_some_and(loses)
    }

    fn are_both_exact(&self) -> bool {
        self.store.open.tree.is_exact() && self.groups.youngest.tree.is_exact()
    }

    #[inline]
    pub(super) fn winner_of(&self, closed: PageId) -> Seat {
        Self::LAYOUT.seat(closed, self.store.closed[closed.index()].tree.top().leaf())
    }

    /// The least element outside the ladder. The trees are settled.
    #[inline(always)]
    pub(super) fn young_leader(&self) -> Option<Seat> {
        self.young_leader_if(self.open_leads())
    }

    #[inline(always)]
    pub(super) fn young_leader_if(&self, open_leads: bool) -> Option<Seat> {
        if open_leads {
            return Some(Self::LAYOUT.seat(self.store.open_id, self.store.open.tree.top().leaf()));
        }
        Some(self.winner_of(self.groups.youngest.leader()?))
    }

    /// The ladder's least element, if it precedes the one in `young`.
    pub(super) fn older_leader_before(&self, young: Option<Seat>) -> Option<Seat> {
        let older = self.winner_of(self.groups.older_leader()?);
        (young.is_none_or(|young| self.precedes(older, young))).then_some(older)
    }

    pub(super) fn precedes(&self, a: Seat, b: Seat) -> bool {
        let both = self.element(a).zip(self.element(b));
        both.is_some_and(|(a, b)| a.precedes(b, &self.order))
    }

    /// What pops while the trees are broken.
    pub(super) fn first_in_seats(&self) -> Option<Seat> {
        Some(self.walk_from(self.first_taken).next()?.0.seat())
    }

    /// Finds what `pop` will find after it has settled the trees, and writes nothing.
    #[inline(never)]
    fn peek_past_the_hole(&self) -> Option<Seat> {
        let (store, youngest) = (&self.store, &self.groups.youngest);
        let top_of = |page: &Page<K, V>, has_hole: bool| match has_hole {
            true => (page.tree).runner_up(page.last_vacated(), &Seated(&page.slots, &self.order)),
            false => page.tree.top(),
        };
        let in_group = |word: Word| {
            let page = youngest.pages[word.occupant()?.index()];
            Some((word, self.winner_of(page)))
        };
        let closed = match self.state {
            State::Broken => return self.first_in_seats(),
            State::Unsorted => {
                let seats = self.walk().map(|(handle, _)| handle.seat());
                return seats.reduce(|a, b| if self.precedes(b, a) { b } else { a });
            }
            State::Settled | State::OpenHole => in_group(youngest.tree.top()),
            State::YoungHole | State::OldHole => {
                let (leaf, id) = (youngest.tree.top().leaf(), youngest.leader()?);
                let order = by_winners(&store.closed, &self.order);
                let others = youngest
                    .tree
                    .runner_up(leaf, &Members(&youngest.pages, &order));
                let next = top_of(&store.closed[id.index()], true);
                let word = Score::of(next, Kind::Exact).at(leaf);
                let own = next.occupant().map(|it| (word, Self::LAYOUT.seat(id, it)));
                self.better(
                    own,
                    in_group(others),
                    youngest.tree.is_exact().then_some(Word::lt),
                )
            }
        };
        let top = top_of(&store.open, self.state == State::OpenHole);
        let open = top
            .occupant()
            .map(|it| (top, Self::LAYOUT.seat(store.open_id, it)));
        let by_words = self
            .are_both_exact()
            .then_some(|a: &Word, b: &Word| a.is_below(*b));
        let young = self.better(open, closed, by_words).map(|(_, seat)| seat);
        self.older_leader_before(young).or(young)
    }

    /// Where codes tie, `by_words` decides if there is one, and else the keys do.
    fn better(
        &self,
        a: Contender,
        b: Contender,
        by_words: Option<impl Fn(&Word, &Word) -> bool>,
    ) -> Contender {
        let (Some((first, here)), Some((second, there))) = (a, b) else {
            return a.or(b);
        };
        let wins = match by_words {
            Some(wins) => wins(&first, &second),
            None if first.has_code_of(second) => self.precedes(here, there),
            None => first < second,
        };
        if wins { a } else { b }
    }
}
