//! Pages that join a group as they close, and leave it as they open again.

use core::mem;

use super::{Berth, Group, Groups, Member, by_winners, winners};
use crate::{
    standings::{place::PageId, roster::Roster, seniors::GroupId},
    tournament::{Change, Kind, Leaf, Score, Tree},
};

/// The matches that [`Groups::exchange`] has left for [`Groups::play_exchange`].
pub(in crate::standings) struct Exchange {
    /// The leaf that the reopened page has left in its group.
    left: Option<Berth>,
    /// The group that was full, and must go on the ladder.
    retired: Option<GroupId>,
    /// The page that has closed, and must play in the youngest group.
    joined: PageId,
}

impl Groups {
    /// Moves the tree `open` of the page `closing` into the youngest group. In its place it leaves the
    /// tree of `reopening`, or else an empty one. A group holds up to `most` pages.
    ///
    /// This only moves trees and compares nothing, so it cannot panic halfway.
    pub(in crate::standings) fn exchange(
        &mut self,
        open: &mut Tree,
        closing: PageId,
        reopening: Option<PageId>,
        most: usize,
    ) -> Exchange {
        let left = reopening.and_then(|page| self.leave(page));
        let retired = (self.youngest.len() == most).then(|| self.retire_youngest());
        let member = Member {
            berth: self.join(closing, open.kind()),
            tree: mem::take(open),
        };
        if closing.index() == self.members.len() {
            self.members.push(member);
        } else {
            self.members[closing.index()] = member;
        }
        if let Some(page) = reopening {
            *open = mem::take(&mut self.members[page.index()].tree);
        }
        Exchange {
            left,
            retired,
            joined: closing,
        }
    }

    /// Takes a page out of its group, and returns the berth that it had. Returns `None` if it was
    /// the last page of an older group, which then goes too.
    fn leave(&mut self, page: PageId) -> Option<Berth> {
        let berth = self.members[page.index()].berth;
        let is_older = berth.group != self.youngest_id;
        let group = self.group_mut(berth.group);
        group.vacant.push(berth.leaf);
        if is_older && group.len() == 0 {
            *group = Group::default();
            self.unused.push(berth.group);
            return None;
        }
        Some(berth)
    }

    fn retire_youngest(&mut self) -> GroupId {
        let id = self.youngest_id;
        if self.older.len() == id.index() {
            self.older.push(Group::default());
        }
        self.youngest.retired_at = self.retirements;
        self.retirements += 1;
        mem::swap(&mut self.older[id.index()], &mut self.youngest);
        self.youngest_id = (self.unused.pop()).unwrap_or(GroupId(self.older.len() as u32));
        id
    }

    fn join(&mut self, page: PageId, kind: Kind) -> Berth {
        let group = &mut self.youngest;
        let leaf = if let Some(leaf) = group.vacant.pop() {
            group.pages[leaf.index()] = page;
            leaf
        } else {
            if group.pages.is_empty() {
                group.tree.reset(kind, 2);
            } else if group.pages.len() == group.tree.leaves() {
                group.tree.grow();
            }
            group.pages.push(page);
            Leaf::at(group.pages.len() - 1)
        };
        Berth {
            group: self.youngest_id,
            leaf,
        }
    }

    /// Plays the matches that an exchange has left. The page that was reopened must not have held an
    /// older group's least element.
    pub(in crate::standings) fn play_exchange(&mut self, exchange: Exchange, roster: impl Roster) {
        if let Some(berth) = exchange.left {
            self.set_berth_out_of_line(berth, Score::VACANT, Change::Raised, roster);
        }
        if let Some(id) = exchange.retired {
            self.put_on_the_ladder(id, false, roster);
        }
        let Member { tree, berth } = &self.members[exchange.joined.index()];
        let (score, has_elements) = (tree.score(), tree.top().occupant().is_some());
        let group = &mut self.youngest;
        if tree.kind().goes_by_age() {
            (group.tree).go_by_age(&winners(&group.pages, &self.members, roster));
        }
        group.tree.admit(score);
        if has_elements {
            self.set_berth_out_of_line(*berth, score, Change::Added, roster);
        }
    }

    /// Pushes an older group on the ladder, unless it has no elements.
    pub(super) fn put_on_the_ladder(
        &mut self,
        id: GroupId,
        keeps_stamp: bool,
        roster: impl Roster,
    ) {
        let group = &mut self.older[id.index()];
        group.node = None;
        if group.leader().is_some() {
            if !keeps_stamp || roster.is_fifo() {
                group.stamp = roster.stamp(group.best_player(&self.members, roster));
            }
            let order = by_winners(&self.older, &self.members, roster);
            let node = self.seniors.push(id, &order);
            drop(order);
            self.older[id.index()].node = Some(node);
        }
    }
}
