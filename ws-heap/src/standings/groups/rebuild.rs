//! Building all groups anew, and copying them.

use alloc::collections::BinaryHeap;
use core::cmp::Reverse;

use super::{Groups, Member, winners};
use crate::{
    array::Array,
    standings::{
        place::PageRef,
        roster::Roster,
        seniors::{GroupId, Seniors},
    },
    tournament::{Score, Tree},
};

impl Groups {
    /// Builds all trees and the ladder anew, the pages' trees by `build_page`. The pages keep their
    /// ages, and equal keys their order unless all trees are to go `by_age`.
    pub(in crate::standings) fn rebuild(
        &mut self,
        mut build_page: impl FnMut(&mut Tree, PageRef),
        by_age: bool,
        roster: impl Roster,
    ) {
        self.seniors = Seniors::default();
        for number in 0..=self.older.len() {
            let id = GroupId(number as u32);
            let group = if id == self.youngest_id {
                &mut self.youngest
            } else if let Some(group) = self.older.get_mut(number) {
                group
            } else {
                continue;
            };
            let mut scores = alloc::vec![Some(Score::VACANT); group.pages.len()];
            for leaf in &group.vacant {
                scores[leaf.index()] = None;
            }
            let mut kind = group.tree.kind();
            for (score, &page) in scores.iter_mut().zip(group.pages.iter()) {
                if let Some(score) = score {
                    let tree = &mut self.members[page.index()].tree;
                    build_page(tree, PageRef::Closed(page));
                    (*score, kind) = (tree.score(), kind.with(tree.kind()));
                }
            }
            let scores = scores.iter().map(|it| it.unwrap_or(Score::VACANT));
            let players = winners(&group.pages, &self.members, roster);
            group.tree.build(kind, scores, &players);
        }
        self.rebuild_ladder(!by_age, roster);
    }

    fn rebuild_ladder(&mut self, keeps_stamps: bool, roster: impl Roster) {
        let mut oldest_first = self.older_by_age();
        while let Some(Reverse((_, id))) = oldest_first.pop() {
            self.put_on_the_ladder(id, keeps_stamps, roster);
        }
    }

    /// The older groups, so that the oldest pops first. They are put in a heap and not sorted,
    /// because a slice's sort would add several times as much code to every program.
    fn older_by_age(&self) -> BinaryHeap<Reverse<(u64, GroupId)>> {
        let mut groups = BinaryHeap::new();
        for (number, group) in (0..).zip(self.older.iter()) {
            groups.push(Reverse((group.retired_at, GroupId(number))));
        }
        groups
    }

    /// A copy that has no ladder yet. `copy_page` copies the pages' trees.
    pub(in crate::standings) fn copy(&self, copy_page: fn(&Tree) -> Tree) -> Self {
        let mut members = Array::new();
        members.extend(self.members.iter().map(|it| Member {
            tree: copy_page(&it.tree),
            berth: it.berth,
        }));
        Self {
            members,
            youngest: self.youngest.clone(),
            older: self.older.clone(),
            unused: self.unused.clone(),
            seniors: Seniors::default(),
            ..*self
        }
    }

    /// Gives a [`copy`](Self::copy) of sound trees its ladder.
    pub(in crate::standings) fn complete_copy(&mut self, roster: impl Roster) {
        self.rebuild_ladder(true, roster);
    }
}
