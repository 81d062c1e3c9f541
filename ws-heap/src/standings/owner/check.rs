//! The invariants of the standings, checked from scratch.

use super::{Standings, score};
use crate::{
    standings::{
        place::{PageId, PageRef},
        roster::Roster,
    },
    tournament::{Leaf, Tree, Word},
};

impl<const B: usize> Standings<B> {
    /// Checks every tree against the roster, in which these pages are closed.
    pub(crate) fn check(&self, closed: &[PageId], roster: impl Roster) {
        if !self.is_sound() {
            return;
        }
        // The matches above a hole were won by an element that is gone, so that tree cannot be checked.
        let has_hole = |page| self.hole().is_some_and(|it| it.page == page);
        let trees = (closed.iter()).map(|&id| (PageRef::Closed(id), self.groups().tree(id)));
        for (page, tree) in trees.chain([(PageRef::Open, &self.open)]) {
            if !has_hole(page) {
                self.check_page(page, tree, roster);
            }
        }
        if let Some(groups) = &self.groups {
            let has_hole = self.hole().is_some() && !has_hole(PageRef::Open);
            groups.check(closed, has_hole, roster);
        }
    }

    fn check_page(&self, page: PageRef, tree: &Tree, roster: impl Roster) {
        let (words, lineup) = (tree.check(&roster.players(page)), roster.lineup(page));
        assert!(
            words.len() >= roster.leaves_in_use(page),
            "a seat has no leaf"
        );
        assert!(tree.kind().goes_by_age() || !roster.is_fifo());
        for (index, word) in words.into_iter().enumerate() {
            let leaf = Leaf::at(index);
            let Some(player) = lineup(leaf) else {
                assert_eq!(word, Word::VACANT);
                continue;
            };
            let score = score(&mut self.scale.clone(), roster.rank(player));
            assert_eq!(word, score.at(leaf), "a stale leaf");
            assert!(score.is_exact() || !tree.kind().has_exact_codes());
            let winner = tree.top().leaf();
            assert!(
                leaf == winner
                    || roster
                        .compare(player, roster.player(page.at(winner)))
                        .is_ge()
            );
        }
    }
}
