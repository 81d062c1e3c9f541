//! Finding the top, and guessing at what follows it. Nothing here changes a tree.

use super::{Standings, State};
use crate::{
    standings::{
        contender::Contender,
        place::{PageRef, Place},
        roster::Roster,
    },
    tournament::Word,
};

/// To guess at later pops, a tree is seen as the subtrees at this depth, its *parts*. There are up to
/// 64, so a part's winner pops about 64 pops after the last one from that part. With fewer parts, the
/// memory that the caller prefetches for it would come too late, and with more, it would have left the
/// caches again.
const PART_DEPTH: u32 = 3;

impl<const B: usize> Standings<B> {
    /// The place of the least element. `None` if there is none, or the trees are not
    /// [sound](Self::is_sound). Only the first call after a change compares keys.
    #[inline(always)]
    pub(crate) fn top(&self, roster: impl Roster) -> Option<Place> {
        if self.state == State::Settled {
            self.settled_top(roster)
        } else {
            self.remembered_top(roster)
        }
    }

    /// The top, if it takes no match to name it. For an empty heap it may name a vacant place. Asking
    /// this first saves a loop that mostly peeks 10% to 15% of its time.
    #[inline]
    pub(crate) fn known_top(&self) -> Option<Place> {
        if self.is_settled() && self.groups.is_none() {
            Some(PageRef::Open.at(self.open.top().leaf()))
        } else {
            self.memo.top()
        }
    }

    #[inline]
    pub(super) fn open_winner(&self) -> Option<Place> {
        Some(PageRef::Open.at(self.open.top().occupant()?))
    }

    /// As [`top`](Self::top), for settled trees. It compares keys only if two winners have the same
    /// code, or if the ladder is in use.
    #[inline(always)]
    pub(super) fn settled_top(&self, roster: impl Roster) -> Option<Place> {
        debug_assert_eq!(self.state, State::Settled);
        let Some(groups) = &self.groups else {
            return self.open_winner();
        };
        if groups.has_older() {
            return self.remembered_top(roster);
        }
        // After a tie the memo knows the top's place, but only its page is used, and the place is read
        // from the trees. So the processor can guess the branch and go on while the keys are compared.
        let (open, closed) = (self.open.top(), groups.youngest_top());
        let wins_the_tie =
            || (self.remembered_top(roster)).is_some_and(|it| it.page == PageRef::Open);
        if open.is_below(closed) || (!closed.is_below(open) && wins_the_tie()) {
            Some(PageRef::Open.at(open.leaf()))
        } else {
            groups.youngest_winner().map(|it| it.place)
        }
    }

    /// The top, from the memo. It is found first if the memo has none.
    #[inline(always)]
    fn remembered_top(&self, roster: impl Roster) -> Option<Place> {
        if self.memo.top().is_none() {
            self.find_top(roster);
        }
        self.memo.top()
    }

    /// Finds the best of the open page's winner, the youngest group's and the ladder's, and
    /// remembers it.
    #[inline(never)]
    pub(super) fn find_top(&self, roster: impl Roster) {
        let (open, youngest) = match self.state {
            State::Settled => (self.open.top(), self.youngest_winner()),
            State::Hole(hole) => self.winners_past(hole, roster),
            State::Unsorted | State::Broken => return,
        };
        let open = open.occupant().map(|leaf| Contender {
            place: PageRef::Open.at(leaf),
            word: open,
            kind: self.open.kind(),
        });
        let mut best = Contender::better(youngest, open, roster);
        if let Some(groups) = self.groups.as_ref().filter(|it| it.has_older()) {
            best = Contender::better(groups.oldest_winner(), best, roster);
        }
        if let Some(best) = best {
            self.memo.remember_top(best.place);
        }
    }

    #[inline]
    fn youngest_winner(&self) -> Option<Contender> {
        self.groups.as_ref()?.youngest_winner()
    }

    /// The open page's top and the youngest group's winner, as the hole's replay will leave them.
    #[cold]
    fn winners_past(&self, hole: Place, roster: impl Roster) -> (Word, Option<Contender>) {
        self.memo.note_a_peek_past_the_hole();
        match hole.page {
            PageRef::Open => {
                let next = self.open.runner_up(hole.leaf, &roster.players(hole.page));
                (next, self.youngest_winner())
            }
            PageRef::Closed(page) => {
                let next = self.groups().youngest_winner_past(page, hole.leaf, roster);
                (self.open.top(), next)
            }
        }
    }

    /// A guess at the next to pop from the part of the heap that holds a place. There are some dozens
    /// of parts, and so about as many pops until then. A part is a piece of a page, a page, or several.
    #[inline(always)]
    pub(crate) fn likely_successor(
        &self,
        place: Place,
        len: usize,
        roster: impl Roster,
    ) -> Option<Place> {
        let (mut page, mut tree) = (place.page, &self.open);
        if let PageRef::Closed(mut id) = page {
            let groups = self.groups.as_ref()?;
            let has_many_pages = groups.members().len() > 4_usize.pow(PART_DEPTH);
            if has_many_pages {
                id = groups.part_leader(id, PART_DEPTH).unwrap_or(id);
            }
            (page, tree) = (
                PageRef::Closed(id),
                groups.members().get(id.index())?.tree(),
            );
            if has_many_pages {
                roster.prefetch(page.at(tree.top().leaf()));
                tree.prefetch_top();
            }
        }
        let depth = PART_DEPTH.saturating_sub((len / B).max(1).ilog2());
        Some(page.at(tree.part_winner(place.leaf, depth)?))
    }
}
