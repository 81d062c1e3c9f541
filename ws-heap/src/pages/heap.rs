//! The core's state, and the calls that only read it.

use alloc::vec::Vec;

use hashbrown::HashTable;

use super::{
    clock::{Clock, Stamp},
    groups::{Groups, Members},
    handle::{Handle, Layout, PageId, Seat},
    page::{Element, Page, Seated, vacant_seat},
    progress::Progress,
    store::{Store, Walk},
};
use crate::{
    order::{KeyRank, Order},
    prefetch::prefetch,
    tournament::{Leaf, Players, Scale, Score, Word},
};

/// How far the trees lag behind the seats.
///
/// A call sets `Broken` before it runs the order and sets the right state after, so a panic needs no
/// guard.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    Settled,
    /// The open page's winner has popped, and its path awaits a replay.
    OpenHole,
    /// The same for the youngest group, whose winner was young.
    YoungHole,
    /// The same, but it was old. The next push takes its seat.
    OldHole,
    /// Any key may have changed. The next call that needs the trees builds them anew.
    Unsorted,
    /// The order has panicked. Only a push tries to build the trees anew.
    Broken,
}

/// What decides when pages open and close.
#[derive(Clone, Default)]
pub(super) struct Upkeep {
    /// The largest length at which a page was turned.
    pub(super) peak: usize,
    /// The length up to which no push may move an element.
    pub(super) reserved: usize,
    /// Where the search for a page to reopen goes on.
    pub(super) cursor: usize,
    /// Whether the open page was opened in this period.
    pub(super) is_fresh: bool,
}

/// A heap whose elements are addressed by seat.
pub(crate) struct Pages<K, V, const B: usize, O> {
    pub(super) store: Store<K, V>,
    pub(super) groups: Groups,
    pub(super) state: State,
    pub(super) clock: Clock,
    pub(super) scale: Scale,
    pub(super) progress: Progress,
    pub(super) upkeep: Upkeep,
    /// The seats that `shrink_to_fit` gave, by stamp. They may have been vacated since.
    pub(super) moved: HashTable<Seat>,
    /// While `Broken`, no seat before this one is taken.
    pub(super) first_taken: Seat,
    pub(super) order: O,
}

pub(super) fn hash(stamp: Stamp) -> u64 {
    stamp.number().wrapping_mul(0x9E37_79B9_7F4A_7C15)
}

impl<K, V, const B: usize, O> Pages<K, V, B, O> {
    pub(super) const LAYOUT: Layout = Layout::new(B);
    /// The pushes between two reviews.
    pub(super) const PERIOD: usize = B.div_ceil(2);
    /// The most pages in a group.
    pub(super) const GROUP: usize = if B < 2 {
        2
    } else if B > 4096 {
        4096
    } else {
        B
    };

    #[inline]
    pub(crate) fn new(order: O) -> Self {
        const { assert!(B >= 1 && B <= Leaf::COUNT, "B is from 1 to 65,536") };
        Self {
            store: Store::default(),
            groups: Groups::default(),
            state: State::Settled,
            clock: Clock::default(),
            scale: Scale::default(),
            progress: Progress::default(),
            upkeep: Upkeep::default(),
            moved: HashTable::new(),
            first_taken: Seat(0),
            order,
        }
    }

    #[inline]
    pub(crate) fn order(&self) -> &O {
        &self.order
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.store.len()
    }

    #[inline]
    fn element(&self, seat: Seat) -> Option<&Element<K, V>> {
        let (page, leaf) = Self::LAYOUT.split(seat);
        self.store.page(page)?.get(leaf)
    }

    /// The pair in a seat that is taken.
    #[inline]
    pub(crate) fn pair(&self, seat: Seat) -> &(K, V) {
        &self.element(seat).unwrap_or_else(|| vacant_seat()).pair
    }

    /// The key must stay as it is, unless it was [lent](Self::lend).
    #[inline]
    pub(crate) fn pair_mut(&mut self, seat: Seat) -> &mut (K, V) {
        let (page, leaf) = Self::LAYOUT.split(seat);
        let element = self.store.page_mut(page).and_then(|it| it.get_mut(leaf));
        &mut element.unwrap_or_else(|| vacant_seat()).pair
    }

    /// The pair in any seat, if it has one.
    #[inline]
    pub(crate) fn get(&self, seat: Seat) -> Option<&(K, V)> {
        Some(&self.element(seat)?.pair)
    }

    pub(crate) fn handle(&self, seat: Seat) -> Option<Handle> {
        Some(Handle::new(seat, self.element(seat)?.stamp))
    }

    /// The seat of the handle's element, if it is here.
    #[inline]
    pub(crate) fn find(&self, handle: Handle) -> Option<Seat> {
        match self.element(handle.seat()) {
            Some(element) if element.stamp == handle.stamp() => Some(handle.seat()),
            _ => self.find_moved(handle),
        }
    }

    #[cold]
    fn find_moved(&self, handle: Handle) -> Option<Seat> {
        let is_it = |&seat: &Seat| self.handle(seat) == Some(handle);
        self.moved.find(hash(handle.stamp()), is_it).copied()
    }

    pub(crate) fn walk(&self) -> Walk<'_, K, V> {
        self.walk_from(Seat(0))
    }

    fn walk_from(&self, first: Seat) -> Walk<'_, K, V> {
        Walk::new(&self.store, Self::LAYOUT, first)
    }

    /// The seats of the pairs that pass the test.
    pub(crate) fn seats_where(&self, mut test: impl FnMut(&(K, V)) -> bool) -> Vec<Seat> {
        let passed = self.walk().filter(|(_, pair)| test(pair));
        passed.map(|(handle, _)| handle.seat()).collect()
    }

    /// The first seat from `cursor` on whose pair passes the test. The cursor moves past it.
    pub(crate) fn next_where(
        &self,
        cursor: &mut Seat,
        mut test: impl FnMut(&(K, V)) -> bool,
    ) -> Option<Seat> {
        self.walk_from(*cursor).find_map(|(handle, pair)| {
            cursor.0 = handle.seat().0 + 1;
            test(pair).then_some(handle.seat())
        })
    }

    /// The seats that are taken, first pushed first.
    pub(crate) fn by_age(&self) -> Vec<Seat> {
        let mut handles: Vec<_> = self.walk().map(|(handle, _)| handle).collect();
        handles.sort_unstable_by_key(|it| it.stamp());
        handles.into_iter().map(Handle::seat).collect()
    }

    /// A hint that the seat's key may soon change.
    #[inline]
    pub(crate) fn prefetch(&self, seat: Seat) {
        let (page, leaf) = Self::LAYOUT.split(seat);
        if let Some(page) = self.store.page(page) {
            prefetch(&page.slots, leaf.index());
        }
    }

    /// A guess at the next to pop from the page of this seat.
    #[inline]
    pub(crate) fn winner_beside(&self, seat: Seat) -> Option<Seat> {
        let (id, _) = Self::LAYOUT.split(seat);
        Some(Self::LAYOUT.seat(id, self.store.page(id)?.tree.top().occupant()?))
    }
}

/// The closed pages' winners, as the players of a group's tree.
pub(super) struct Winners<'a, K, V, O> {
    pub(super) members: &'a [PageId],
    pub(super) pages: &'a [Page<K, V>],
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

pub(super) fn by_winners<K, V>(
    pages: &[Page<K, V>],
    order: &impl Order<K>,
) -> impl Fn(PageId, PageId) -> bool {
    move |a, b| (pages[a.index()].winner()).precedes(pages[b.index()].winner(), order)
}

/// What a key with this rank brings to a tree.
#[inline]
pub(super) fn score<K>(scale: &mut Scale, order: &impl Order<K>, rank: Option<KeyRank>) -> Score {
    let mut score = rank.map_or(Score::UNRANKED, |it| scale.score(it));
    score.is_exact &= !order.is_fifo();
    score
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

    #[inline]
    pub(crate) fn peek_pair(&self) -> Option<&(K, V)> {
        let open = &self.store.open;
        if self.state == State::Settled && self.store.closed.is_empty() {
            return Some(&open.get(open.tree.top().occupant()?)?.pair);
        }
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
        let Some(closed) = self
            .groups
            .youngest
            .leader()
            .filter(|_| !self.are_both_exact())
        else {
            return false;
        };
        (self.store.open.winner()).precedes(self.store.closed[closed.index()].winner(), &self.order)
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
        if self.open_leads() {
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

    /// Finds what `pop` will find after it has settled the trees, and writes nothing.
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
            State::Broken => return Some(self.walk_from(self.first_taken).next()?.0.seat()),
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
                let word = Score::of(next, true).at(leaf);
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
