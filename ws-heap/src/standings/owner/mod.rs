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
    /// What a new tree is, until it meets an inexact score or the heap stalls.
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
    /// They are broken until [`start`](Self::start) has seen a key.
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

    /// The vacant place that can be filled for no more than its replay would cost anyway.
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

    /// Whether a new element may go to this closed page. In an older group it would be dearer to pop
    /// than its age allows. And while the heap has stalled, it must not overtake its equals.
    #[inline]
    pub(crate) fn may_add_to(&self, page: PageId) -> bool {
        let groups = self.groups();
        groups.is_in_youngest(page)
            && (!self.progress.has_stalled() || groups.tree(page).kind().goes_by_age())
    }

    /// Whether this closed page may open. One that leads an older group may not, so that a push never
    /// raises a node of the ladder.
    pub(crate) fn may_reopen(&self, page: PageId) -> bool {
        !self.groups().leads_an_older_group(page)
    }

    /// The most closed pages that [`may_reopen`](Self::may_reopen) refuses.
    pub(crate) fn pinned_pages(&self) -> usize {
        self.groups.as_ref().map_or(0, |it| it.ladder_len())
    }

    /// `None` while the trees are broken.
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
    /// A hole is filled by setting it as [`Change::Stale`]. Any other change replays the hole first.
    /// But a key that the trees know must not change before that replay, which would compare it in the
    /// wrong position: [`settle`](Self::settle) them beforehand.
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

    /// Writes the state that a panic in this change must leave. A newcomer without a rank that cannot
    /// be compared is turned away, which leaves a hole.
    #[inline(always)]
    fn expect_a_panic(&mut self, place: Place, score: Score, change: Change) {
        let is_newcomer = matches!(change, Change::Added | Change::Stale) && !score.is_exact();
        if is_newcomer && self.new_kind == Kind::Unranked {
            self.state = State::Hole(place);
        } else {
            self.state = State::Broken;
        }
    }

    /// Brings the trees up to date. False if they are broken.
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
            // Whoever has peeked meanwhile has been shown the oldest of equal keys.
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
    /// `None` means that the caller has to find the top itself, and [remove it](Self::remove_top). That is
    /// so if the trees are broken or empty, and where a hole would not pay.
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

    /// A guess at the next to pop: the open page's winner.
    ///
    /// For that it replays a hole there, unless keys have no rank: those need fewer comparisons if a
    /// push shares the replay. Then it names the hole.
    #[inline(always)]
    pub(crate) fn likely_next(&mut self, roster: impl Roster) -> Option<Place> {
        if self.new_kind != Kind::Unranked {
            self.vacate_open_hole(roster);
        }
        self.open_winner()
    }

    /// Makes sure that a key which has just been set has been compared, if there is any other. The
    /// caller asks for this where the key is alone in its page. A panic counts as one of that `set`.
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

    /// Closes the open page, whose number is `closing`, and opens `reopening` or else a new page. The
    /// roster has done so already, and there is no hole. If the page that opens is empty,
    /// [`reset_open`](Self::reset_open) must follow.
    pub(crate) fn turn(&mut self, closing: PageId, reopening: Option<PageId>, roster: impl Roster) {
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

    /// Takes note of the top and the heap's length after so many more pushes. There is no hole.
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

    /// Lets the caller change any key and take out any element, without a word.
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

    /// Builds the tree of an open page that has been filled without a word.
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

    /// The standings of a clone, whose elements are in `roster`. If these have other leaves there, in
    /// the same order, its trees are built anew.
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
