//! The trees of the closed pages, in groups by the time of their closing.
//!
//! A group is a tree with a leaf for each of its pages, at which that page's winner plays. The
//! youngest group takes the pages that close. Once it is full it *retires*: it becomes a node of the
//! ladder, and from then on only loses pages.
//!
//! Which page is in which group never depends on a comparison, so a panic leaves that intact.

#[cfg(feature = "inspect")]
mod check;
mod exchange;
mod rebuild;

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::{
    contender::Contender,
    place::{PageId, PageRef},
    roster::Roster,
    seniors::{GroupId, Seniors},
};
use crate::{
    array::Array,
    ladder::Node,
    tournament::{Change, Kind, Leaf, Players, Score, Tree, Word, no_player},
};

/// Where a closed page's winner plays: a group, and a leaf of that group's tree.
#[derive(Clone, Copy)]
struct Berth {
    group: GroupId,
    leaf: Leaf,
}

/// A closed page's tree, and where its winner plays.
#[derive(Clone)]
pub(super) struct Member {
    tree: Tree,
    berth: Berth,
}

impl Member {
    #[inline]
    pub(super) fn tree(&self) -> &Tree {
        &self.tree
    }
}

#[derive(Clone, Default)]
struct Group {
    tree: Tree,
    /// The page at each leaf of the tree.
    pages: Array<PageId>,
    /// The leaves whose pages have left.
    vacant: Vec<Leaf>,
    /// How many groups had retired before this one.
    retired_at: u64,
    /// The group's node on the ladder. An older group has one for as long as it has elements.
    node: Option<Node>,
    /// Of two groups whose least keys are equal, the one with the lesser stamp wins on the ladder.
    ///
    /// It is the stamp of the group's winner, except that a decrease-key leaves it as it is. The ladder
    /// is told of a decrease then, and a greater stamp could make that a raise.
    stamp: u64,
}

impl Group {
    fn len(&self) -> usize {
        self.pages.len() - self.vacant.len()
    }

    /// The page that holds the group's least element.
    #[inline]
    fn leader(&self) -> Option<PageId> {
        self.pages.get(self.tree.top().leaf().index()).copied()
    }

    /// The winner of the page that has this word in the group's tree.
    #[inline]
    fn contender(&self, word: Word, members: &Array<Member>) -> Option<Contender> {
        let page = *self.pages.get(word.leaf().index())?;
        let leaf = members[page.index()].tree.top().leaf();
        Some(Contender {
            place: PageRef::Closed(page).at(leaf),
            word,
            kind: self.tree.kind(),
        })
    }

    #[inline]
    fn winner(&self, members: &Array<Member>) -> Option<Contender> {
        self.contender(self.tree.top(), members)
    }

    /// The least element of a group that has one.
    fn best_player<R: Roster>(&self, members: &Array<Member>, roster: R) -> R::Player {
        roster.player(self.winner(members).unwrap_or_else(|| no_player()).place)
    }
}

/// The winners of a group's pages, as the players of its tree.
#[derive(Clone, Copy)]
struct Winners<'a, R> {
    pages: &'a Array<PageId>,
    members: &'a Array<Member>,
    roster: R,
}

#[inline]
fn winners<'a, R>(
    pages: &'a Array<PageId>,
    members: &'a Array<Member>,
    roster: R,
) -> Winners<'a, R> {
    Winners {
        pages,
        members,
        roster,
    }
}

impl<R: Roster> Players for Winners<'_, R> {
    type Judge = R;

    #[inline]
    fn judge(self) -> R {
        self.roster
    }

    #[inline]
    fn lineup(self) -> impl Fn(Leaf) -> Option<R::Player> {
        let (pages, members) = (&self.pages[..], &self.members[..]);
        move |leaf: Leaf| {
            let page = *pages.get(leaf.index())?;
            let winner = members.get(page.index())?.tree.top().leaf();
            self.roster.lineup(PageRef::Closed(page))(winner)
        }
    }
}

/// The order of the ladder's nodes.
fn by_winners(
    older: &Array<Group>,
    members: &Array<Member>,
    roster: impl Roster,
) -> impl Fn(&GroupId, &GroupId) -> Ordering {
    move |&a_id, &b_id| {
        let (a, b) = (&older[a_id.index()], &older[b_id.index()]);
        let wins = || {
            let players = (
                a.best_player(members, roster),
                b.best_player(members, roster),
            );
            let a_is_senior = (a.stamp, a_id) < (b.stamp, b_id);
            roster.beats(players.0, players.1, Kind::Inexact, a_is_senior)
        };
        if a_id == b_id {
            Ordering::Equal
        } else if wins() {
            Ordering::Less
        } else {
            Ordering::Greater
        }
    }
}

pub(super) struct Groups {
    /// Indexed by `PageId`. The open page's entry has no tree, or is missing if that page is the
    /// newest.
    members: Array<Member>,
    youngest: Group,
    youngest_id: GroupId,
    /// Indexed by `GroupId`. The youngest group's entry is an empty stand-in, or is missing if it would
    /// be the last.
    older: Array<Group>,
    /// The numbers of the older groups that have lost all their pages.
    unused: Vec<GroupId>,
    retirements: u64,
    seniors: Seniors,
}

// Reading.
impl Groups {
    pub(super) fn new() -> Self {
        Self {
            members: Array::new(),
            youngest: Group::default(),
            youngest_id: GroupId(0),
            older: Array::new(),
            unused: Vec::new(),
            retirements: 0,
            seniors: Seniors::default(),
        }
    }

    #[inline]
    pub(super) fn members(&self) -> &[Member] {
        &self.members
    }

    #[inline]
    pub(super) fn tree(&self, page: PageId) -> &Tree {
        &self.members[page.index()].tree
    }

    #[inline]
    pub(super) fn is_in_youngest(&self, page: PageId) -> bool {
        !self.has_older() || self.members[page.index()].berth.group == self.youngest_id
    }

    pub(super) fn leads_an_older_group(&self, page: PageId) -> bool {
        let group = self.members[page.index()].berth.group;
        (self.older.get(group.index())).is_some_and(|it| it.leader() == Some(page))
    }

    /// False until a group retires, which at the default B takes 2^24 pushes.
    #[inline]
    pub(super) fn has_older(&self) -> bool {
        self.retirements > 0
    }

    /// The number of older groups that have elements.
    pub(super) fn ladder_len(&self) -> usize {
        self.seniors.len()
    }

    #[inline]
    pub(super) fn youngest_top(&self) -> Word {
        self.youngest.tree.top()
    }

    #[inline]
    pub(super) fn youngest_winner(&self) -> Option<Contender> {
        self.youngest.winner(&self.members)
    }

    /// The youngest group's winner as it will be once the hole in one of its pages has been replayed.
    pub(super) fn youngest_winner_past(
        &self,
        page: PageId,
        hole: Leaf,
        roster: impl Roster,
    ) -> Option<Contender> {
        let (member, group) = (&self.members[page.index()], &self.youngest);
        let page = PageRef::Closed(page);
        let next = member.tree.runner_up(hole, &roster.players(page));
        let own = next.occupant().map(|leaf| Contender {
            place: page.at(leaf),
            word: next,
            kind: group.tree.kind(),
        });
        let players = winners(&group.pages, &self.members, roster);
        let best_other = group.tree.runner_up(member.berth.leaf, &players);
        let other = group.contender(best_other, &self.members);
        let pair = if member.berth.leaf < best_other.leaf() {
            (own, other)
        } else {
            (other, own)
        };
        Contender::better(pair.0, pair.1, roster)
    }

    /// The least element of the older groups. A tie between it and another tree's winner goes by age.
    pub(super) fn oldest_winner(&self) -> Option<Contender> {
        let winner = self.older[self.seniors.leader()?.index()].winner(&self.members)?;
        Some(Contender {
            kind: winner.kind.by_age(),
            ..winner
        })
    }

    /// Of the `4^depth` subtrees of the youngest group, takes the one that holds this page, and
    /// gives the page that wins it. `None` if the page is in another group.
    #[inline]
    pub(super) fn part_leader(&self, page: PageId, depth: u32) -> Option<PageId> {
        let berth = self.members.get(page.index())?.berth;
        if berth.group != self.youngest_id {
            return None;
        }
        let leaf = self.youngest.tree.part_winner(berth.leaf, depth)?;
        self.youngest.pages.get(leaf.index()).copied()
    }
}

// Changing a leaf.
impl Groups {
    /// Sets a leaf of a closed page, and then whatever lies above it. It allocates and frees nothing.
    #[inline(always)]
    pub(super) fn set(
        &mut self,
        id: PageId,
        leaf: Leaf,
        score: Score,
        change: Change,
        roster: impl Roster,
    ) {
        let (Member { tree, berth }, page) = (&mut self.members[id.index()], PageRef::Closed(id));
        let moved = tree.set(leaf, score, change, || roster.players(page));
        let (berth, page_score) = (*berth, tree.score());
        match moved {
            Some(Change::Stale) => self.set_berth(berth, page_score, Change::Stale, roster),
            Some(change) => self.set_berth_out_of_line(berth, page_score, change, roster),
            // The page's winner is the same, but its code may now be shared with another key. The
            // group's tree must know, so that it compares the keys when codes tie.
            None if !score.is_exact() => self.group_mut(berth.group).tree.admit(score),
            None => {}
        }
        if change == Change::Stale {
            // This page has just been popped. Its new winner will pop after about one pop from each of
            // the other pages, which leaves time to fetch its memory.
            let tree = self.tree(id);
            roster.prefetch(page.at(tree.top().leaf()));
            tree.prefetch_top();
        }
    }

    #[inline]
    fn group_mut(&mut self, id: GroupId) -> &mut Group {
        if id == self.youngest_id {
            &mut self.youngest
        } else {
            &mut self.older[id.index()]
        }
    }

    #[inline(never)]
    fn set_berth_out_of_line(
        &mut self,
        berth: Berth,
        score: Score,
        change: Change,
        roster: impl Roster,
    ) {
        self.set_berth(berth, score, change, roster);
    }

    /// Gives a page's leaf in its group the score of the page's winner, and tells the ladder if that
    /// changes the winner of an older group.
    #[inline(always)]
    fn set_berth(&mut self, berth: Berth, score: Score, change: Change, roster: impl Roster) {
        let is_youngest = berth.group == self.youngest_id;
        let Group { tree, pages, .. } = if is_youngest {
            &mut self.youngest
        } else {
            &mut self.older[berth.group.index()]
        };
        let old_top = tree.top();
        let moved = tree.set(berth.leaf, score, change, || {
            winners(pages, &self.members, roster)
        });
        if let Some(change) = moved.filter(|_| !is_youngest) {
            // An edit after which the same page leads may have changed no key at all. The stamp stays
            // then, so that the edit cannot change the outcome of a tie.
            let keeps_stamp = change == Change::Lowered
                || (change == Change::Unknown && tree.top().leaf() == old_top.leaf());
            self.tell_the_ladder(berth.group, change, keeps_stamp, roster);
        }
    }

    #[cold]
    fn tell_the_ladder(
        &mut self,
        id: GroupId,
        change: Change,
        keeps_stamp: bool,
        roster: impl Roster,
    ) {
        let group = &mut self.older[id.index()];
        let Some(node) = group.node else { return };
        let has_elements = group.leader().is_some();
        if !has_elements {
            group.node = None;
        } else if !keeps_stamp || roster.is_fifo() {
            group.stamp = roster.stamp(group.best_player(&self.members, roster));
        }
        let order = by_winners(&self.older, &self.members, roster);
        (self.seniors).update(node, has_elements.then_some(change), &order);
    }
}
