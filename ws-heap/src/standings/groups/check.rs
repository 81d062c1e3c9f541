//! The invariants of the groups, checked from scratch.

use alloc::vec::Vec;

use super::{Group, Groups, Member, by_winners, winners};
use crate::standings::{place::PageId, roster::Roster};

impl Groups {
    /// Checks that these are the closed pages, and that each has its score in one group. The youngest
    /// group's matches are not checked if it has a hole.
    pub(in crate::standings) fn check(
        &self,
        closed: &[PageId],
        has_hole: bool,
        roster: impl Roster,
    ) {
        let words = |it: &Group| it.tree.check(&winners(&it.pages, &self.members, roster));
        let youngest_words = (!has_hole).then(|| words(&self.youngest));
        let older_words = Vec::from_iter(self.older.iter().map(words));
        for &page in closed {
            let Member { tree, berth } = &self.members[page.index()];
            let (group, words) = if berth.group == self.youngest_id {
                (&self.youngest, youngest_words.as_ref())
            } else {
                let index = berth.group.index();
                (&self.older[index], Some(&older_words[index]))
            };
            assert_eq!(group.pages[berth.leaf.index()], page);
            let word = tree.score().at(berth.leaf);
            assert!(words.is_none_or(|it| it[berth.leaf.index()] == word));
            let kind = group.tree.kind();
            assert_eq!(
                kind.with(tree.kind()),
                kind,
                "a page asks more than its group"
            );
        }
        let members = self.youngest.len() + self.older.iter().map(Group::len).sum::<usize>();
        assert_eq!(members, closed.len(), "a group has a page too many");
        for group in self.older.iter() {
            assert_eq!(group.node.is_some(), group.leader().is_some());
        }
        (self.seniors).check(&by_winners(&self.older, &self.members, roster));
    }
}
