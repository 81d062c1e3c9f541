//! [`Standings`], and every call that changes them. The module above has the table of their states.

#[cfg(feature = "inspect")]
mod check;
mod top;

use alloc::boxed::Box;

use super::{
    groups::Groups,
    memo::Memo,
    place::{PageId, PageRef, Place},
    progress::Progress,
    roster::Roster,
    vacancies::Vacancies,
};
use crate::{
    count::steps,
    order::KeyRank,
    tournament::{Change, Kind, Leaf, Scale, Score, Tree, Word},
    unwind::on_unwind,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum State {
    Settled,
    /// Between calls, the place is in the open page or the youngest group.
    Hole(Place),
    Unsorted,
    Broken,
}

/// The trees of a heap whose pages have up to `B` seats.
pub(crate) struct Standings<const B: usize> {
    open: Tree,
    /// `None` until a page closes.
    groups: Option<Box<Groups>>,
    state: State,
    memo: Memo<B>,
    /// The kind with which each new tree starts. A tree leaves it when it is given an inexact score, or
    /// when the heap stalls.
    new_kind: Kind,
    scale: Scale,
    progress: Progress,
}

#[cold]
fn no_closed_page() -> ! {
    unreachable!("a closed page is in a group")
}

// What the owner of the elements may know.
impl<const B: usize> Standings<B> {
    /// Standings without trees. They count as broken until [`start`](Self::start) is told of the first
    /// key, which decides the kind of the trees.
    #[inline]
    pub(crate) const fn new() -> Self {
        Self {
            open: Tree::new(Kind::Exact),
            groups: None,
            state: State::Broken,
            memo: Memo::new(),
            new_kind: Kind::Exact,
            scale: Scale::new(),
            progress: Progress::new(),
        }
    }

    /// Whether [`top`](Self::top) knows the least element.
    #[inline]
    pub(crate) fn is_sound(&self) -> bool {
        matches!(self.state, State::Settled | State::Hole(_))
    }

    /// Whether only a [`rebuild`](Self::rebuild) or a new start will put them in order.
    #[inline]
    pub(crate) fn is_broken(&self) -> bool {
        self.state == State::Broken
    }

    #[inline]
    pub(crate) fn is_settled(&self) -> bool {
        self.state == State::Settled
    }

    /// The place of the last pop, if its replay is still to come. A push into it costs no extra replay.
    #[inline]
    pub(crate) fn hole(&self) -> Option<Place> {
        match self.state {
            State::Hole(place) => Some(place),
            _ => None,
        }
    }

    /// What a key with this rank brings to a tree.
    #[inline]
    pub(crate) fn score(&mut self, rank: Option<KeyRank>) -> Score {
        score(&mut self.scale, rank)
    }

    #[inline]
    pub(crate) fn open_leaves(&self) -> usize {
        self.open.leaves()
    }

    /// How many times as many leaves the open page's tree has after it has grown.
    pub(crate) fn growth(&self) -> usize {
        self.open.arity()
    }

    /// Whether a new element may go to this closed page.
    ///
    /// It may not if the page is in an older group, where its pop would cost more than its age allows.
    /// Nor may it if the heap has stalled and the page's tree breaks ties by place, since it could then
    /// overtake older elements with the same key.
    #[inline]
    pub(crate) fn may_add_to(&self, page: PageId) -> bool {
        let groups = self.groups();
        groups.is_in_youngest(page)
            && (!self.progress.has_stalled() || groups.tree(page).kind().goes_by_age())
    }

    /// Whether this closed page may open again. The one that holds an older group's least element may
    /// not: that would raise the group's key on the ladder, which costs more than a push may.
    pub(crate) fn may_reopen(&self, page: PageId) -> bool {
        !self.groups().leads_an_older_group(page)
    }

    /// The most closed pages that [`may_reopen`](Self::may_reopen) refuses.
    pub(crate) fn pinned_pages(&self) -> usize {
        self.groups.as_ref().map_or(0, |it| it.ladder_len())
    }

    /// The trees as a map of the vacant seats, or `None` while they are broken.
    pub(crate) fn vacancies(&self) -> Option<Vacancies<'_>> {
        (!self.is_broken()).then(|| Vacancies {
            open: &self.open,
            closed: self.groups.as_ref().map_or(&[], |it| it.members()),
        })
    }

    #[inline]
    fn groups(&self) -> &Groups {
        self.groups.as_ref().unwrap_or_else(|| no_closed_page())
    }

    #[inline]
    fn groups_mut(&mut self) -> &mut Groups {
        self.groups.as_mut().unwrap_or_else(|| no_closed_page())
    }
}

#[inline]
fn score(scale: &mut Scale, rank: Option<KeyRank>) -> Score {
    rank.map_or(Score::UNRANKED, |it| scale.score(it))
}

// Changing a leaf.
impl<const B: usize> Standings<B> {
    /// Gives a place a score, and mends all that lies above it. The roster is not asked about a place
    /// that is made vacant.
    ///
    /// To fill the hole, set it with [`Change::Stale`]. Any other change replays the hole first.
    ///
    /// A caller that changes an element's key must [`settle`](Self::settle) before it does. Otherwise
    /// the hole's replay would compare the new key while the trees still stand as for the old one.
    #[inline(always)]
    pub(crate) fn set(&mut self, place: Place, score: Score, change: Change, roster: impl Roster) {
        if change == Change::Stale {
            debug_assert_eq!(self.state, State::Hole(place));
        } else if !self.settle(roster) {
            return;
        }
        self.write(place, score, change, roster);
    }

    /// The one path by which a leaf changes.
    #[inline(always)]
    fn write(&mut self, place: Place, score: Score, change: Change, roster: impl Roster) {
        self.memo.forget_top();
        match place.page {
            PageRef::Open => {
                if !self.open.needs_no_players(score) {
                    self.expect_a_panic(place, score, change);
                }
                (self.open).set(place.leaf, score, change, || roster.players(PageRef::Open));
            }
            PageRef::Closed(id) => {
                self.expect_a_panic(place, score, change);
                self.groups_mut().set(id, place.leaf, score, change, roster);
            }
        }
        self.state = State::Settled;
    }

    /// Writes the state that must remain if a comparison panics during this change.
    ///
    /// That is `Broken`, but for the push of a key without a rank. The caller drops such an element
    /// again, and then only its own path is wrong, as after a pop.
    #[inline(always)]
    fn expect_a_panic(&mut self, place: Place, score: Score, change: Change) {
        let is_newcomer = matches!(change, Change::Added | Change::Stale) && !score.is_exact();
        if is_newcomer && self.new_kind == Kind::Unranked {
            self.state = State::Hole(place);
        } else {
            self.state = State::Broken;
        }
    }

    /// Brings the trees up to date, and returns true. If they are broken, it does nothing and returns
    /// false.
    #[inline]
    pub(crate) fn settle(&mut self, roster: impl Roster) -> bool {
        self.state == State::Settled || self.catch_up(roster)
    }

    /// The commonest case of [`settle`](Self::settle), for callers that want it inline.
    #[inline(always)]
    fn vacate_open_hole(&mut self, roster: impl Roster) {
        if let State::Hole(hole) = self.state
            && hole.page == PageRef::Open
        {
            self.vacate(hole, roster);
        }
    }

    #[inline(never)]
    fn catch_up(&mut self, roster: impl Roster) -> bool {
        match self.state {
            State::Settled => {}
            State::Hole(hole) => self.vacate(hole, roster),
            // A peek at unsorted trees shows the oldest of equal keys. The same element must pop, so
            // the new trees break ties by age.
            State::Unsorted => self.build_all(true, roster),
            State::Broken => return false,
        }
        true
    }

    #[inline(always)]
    fn vacate(&mut self, place: Place, roster: impl Roster) {
        self.write(place, Score::VACANT, Change::Stale, roster);
    }

    /// Settles the trees, names the least element, and leaves a hole there: the caller must take the
    /// element out. If the roster panics, there is no hole.
    ///
    /// `None` means that the caller has to find the top itself, and [remove it](Self::remove_top).
    /// That is so if the trees are broken or empty, and where a hole would not pay.
    #[inline(always)]
    pub(crate) fn take_top(&mut self, roster: impl Roster) -> Option<Place> {
        self.vacate_open_hole(roster);
        if !self.settle(roster) || self.memo.take_prompt_pop() {
            return None;
        }
        let top = self.settled_top(roster)?;
        // Nothing would fill a hole in an older group, and a peek could not look past it.
        if matches!(top.page, PageRef::Closed(id) if !self.groups().is_in_youngest(id)) {
            return None;
        }
        self.memo.forget_top();
        self.state = State::Hole(top);
        Some(top)
    }

    /// Vacates the top's place and replays it at once, unless the trees are broken.
    pub(crate) fn remove_top(&mut self, top: Place, roster: impl Roster) {
        if self.is_settled() {
            self.state = State::Hole(top);
            self.catch_up(roster);
        }
    }

    /// A guess at the element that pops next: the open page's winner.
    ///
    /// If the hole is in that page, it is replayed now to find the winner. That is not done for keys
    /// without a rank, since the next push could no longer share the replay, and it would cost
    /// comparisons. The guess is then the hole itself, in which the caller finds no element.
    #[inline(always)]
    pub(crate) fn likely_next(&mut self, roster: impl Roster) -> Option<Place> {
        if self.new_kind != Kind::Unranked {
            self.vacate_open_hole(roster);
        }
        self.open_winner()
    }

    /// Compares the key at `place`, which has just been set and is alone in its page, with the
    /// winner of the other pages, if there is one. A panic leaves the state that one in the `set`
    /// would have left.
    #[inline(never)]
    pub(crate) fn try_out(&mut self, place: Place, change: Change, roster: impl Roster) {
        if self.state == State::Settled && self.groups.is_some() {
            let on_panic = |this: &mut Self| this.expect_a_panic(place, Score::UNRANKED, change);
            on_unwind(self, |this| this.find_top(roster), on_panic);
        }
    }
}

// Pages that open and close.
impl<const B: usize> Standings<B> {
    /// Starts afresh, for a heap that is empty and whose first key has this rank. The open page's tree
    /// has at least so many leaves.
    pub(crate) fn start(&mut self, rank: Option<KeyRank>, is_fifo: bool, leaves: usize) {
        self.clear();
        self.new_kind = match rank {
            None => Kind::Unranked,
            Some(_) if is_fifo => Kind::ExactByAge,
            Some(_) => Kind::Exact,
        };
        self.state = State::Settled;
        self.reset_open(leaves);
    }

    /// Broken standings without pages, for the same kind of keys as these.
    pub(crate) fn blank(&self) -> Self {
        Self {
            open: Tree::new(self.new_kind),
            new_kind: self.new_kind,
            ..Self::new()
        }
    }

    /// Forgets all elements and all closed pages. The open page's tree keeps its memory.
    #[inline]
    pub(crate) fn clear(&mut self) {
        self.give_up();
        self.open.forget_top();
        self.groups = None;
        (self.scale, self.progress) = (Scale::new(), Progress::new());
    }

    /// Gives the open page, which is empty, a new tree of at least so many leaves. There is no hole.
    pub(crate) fn reset_open(&mut self, leaves: usize) {
        debug_assert!(self.hole().is_none());
        self.open.reset(self.new_kind, leaves);
    }

    /// Adds vacant leaves to the open page's tree.
    pub(crate) fn grow_open(&mut self) {
        debug_assert!(self.is_sound());
        self.open.grow();
    }

    /// Closes the open page, whose number is `closing`, and opens `reopening` or else a new page.
    /// The roster must have switched its pages already, and there must be no hole. If the page that
    /// opens is empty, [`reset_open`](Self::reset_open) must follow.
    pub(crate) fn switch_page(
        &mut self,
        closing: PageId,
        reopening: Option<PageId>,
        roster: impl Roster,
    ) {
        debug_assert!(self.is_settled() || self.is_broken());
        let was_settled = self.is_settled();
        self.give_up();
        let groups = self.groups.get_or_insert_with(|| Box::new(Groups::new()));
        let exchange = groups.exchange(&mut self.open, closing, reopening, B.clamp(2, 4096));
        if reopening.is_none() {
            self.open = Tree::new(self.new_kind);
        }
        if was_settled {
            groups.play_exchange(exchange, roster);
            self.state = State::Settled;
        }
    }

    /// Tells [`Progress`] the top and the heap's length, after another period of this many `pushes`. An
    /// empty heap forgets its scale, which may not suit the keys to come. The trees must be settled.
    pub(crate) fn review(&mut self, len: usize, pushes: usize) {
        debug_assert_eq!(self.state, State::Settled);
        if len == 0 {
            (self.scale, self.progress) = (Scale::new(), Progress::new());
        } else if !self.new_kind.goes_by_age() {
            let mut top = self.open.top();
            if let Some(groups) = &self.groups {
                let oldest = groups.oldest_winner().map_or(Word::VACANT, |it| it.word);
                top = top.min(groups.youngest_top()).min(oldest);
            }
            self.progress.review(top, len, pushes);
        }
    }

    /// Lets the open page go by age if the heap has stalled. It is called before pushes, whenever
    /// there has been a review or the open page has got another tree.
    pub(crate) fn ensure_fair_turns(&mut self, roster: impl Roster) {
        debug_assert_eq!(self.state, State::Settled);
        if self.progress.has_stalled() && !self.open.kind().goes_by_age() {
            self.give_up();
            self.open.go_by_age(&roster.players(PageRef::Open));
            self.state = State::Settled;
        }
    }
}

// Disorder, and the way out of it.
impl<const B: usize> Standings<B> {
    /// Counts the trees as broken.
    #[inline]
    pub(crate) fn give_up(&mut self) {
        self.memo.forget_top();
        self.state = State::Broken;
    }

    /// Lets the caller change any key and take out any element without telling the standings. The next
    /// call that needs the trees builds them anew.
    #[inline]
    pub(crate) fn unsort(&mut self) {
        self.memo.forget_top();
        if !self.is_broken() {
            self.state = State::Unsorted;
        }
    }

    /// Takes back an [`unsort`](Self::unsort) of trees that had no hole. At most one key has changed
    /// since, and its place is [`set`](Self::set) next.
    #[inline]
    pub(crate) fn undo_unsort(&mut self) {
        if self.state == State::Unsorted {
            self.state = State::Settled;
        }
    }

    /// Builds all trees anew from the roster, in any state and at any length. The pages keep their
    /// ages, and equal keys their order. Every key is compared, unless it is the only one or its rank
    /// tells enough.
    pub(crate) fn rebuild(&mut self, roster: impl Roster) {
        self.build_all(false, roster);
    }

    #[cold]
    fn build_all(&mut self, by_age: bool, roster: impl Roster) {
        self.give_up();
        let scale = &mut self.scale;
        let mut build = |tree: &mut Tree, page| build_page(tree, page, by_age, scale, roster);
        build(&mut self.open, PageRef::Open);
        if let Some(groups) = &mut self.groups {
            groups.rebuild(build, by_age, roster);
        }
        self.state = State::Settled;
        on_unwind(self, |this| this.find_top(roster), Self::give_up);
    }

    /// Builds the tree of an open page that the caller has filled all at once.
    pub(crate) fn build_open(&mut self, roster: impl Roster) {
        debug_assert_eq!(self.state, State::Settled);
        self.give_up();
        build_page(
            &mut self.open,
            PageRef::Open,
            false,
            &mut self.scale,
            roster,
        );
        self.state = State::Settled;
    }

    /// The standings of a clone, whose elements are in `roster`.
    ///
    /// With `has_same_leaves` the trees are copied. Without it the clone has left out the vacant seats,
    /// and its trees are built anew. Its elements must still be in the same order within each page, so
    /// that ties go the same way.
    pub(crate) fn copy(&self, has_same_leaves: bool, roster: impl Roster) -> Self {
        let copy_tree = if has_same_leaves {
            Tree::clone
        } else {
            |tree: &Tree| Tree::new(tree.kind())
        };
        let mut copy = Self {
            open: copy_tree(&self.open),
            groups: (self.groups.as_ref()).map(|it| Box::new(it.copy(copy_tree))),
            memo: Memo::new(),
            scale: self.scale.clone(),
            progress: self.progress.clone(),
            ..*self
        };
        if has_same_leaves {
            if let Some(groups) = copy.groups.as_mut().filter(|_| self.is_sound()) {
                groups.complete_copy(roster);
            }
        } else if !self.is_broken() {
            copy.build_all(self.state == State::Unsorted, roster);
        }
        copy
    }
}

/// Builds one page's tree from the elements that the roster has there.
fn build_page(
    tree: &mut Tree,
    page: PageRef,
    by_age: bool,
    scale: &mut Scale,
    roster: impl Roster,
) {
    let (lineup, used) = (roster.lineup(page), roster.leaves_in_use(page));
    steps!(used);
    let scores = (0..used).map(|index| match lineup(Leaf::at(index)) {
        Some(player) => score(scale, roster.rank(player)),
        None => Score::VACANT,
    });
    let kind = tree.kind();
    tree.build(
        if by_age { kind.by_age() } else { kind },
        scores,
        &roster.players(page),
    );
}
