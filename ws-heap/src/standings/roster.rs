//! What the standings ask of whoever holds the elements.

use super::place::{PageRef, Place};
use crate::{
    order::KeyRank,
    tournament::{Judge, Leaf, Players, no_player},
};

/// The elements of all pages, and their order.
pub(crate) trait Roster: Judge {
    /// A function from a leaf of this page to its element, or to `None` if the leaf is vacant. The
    /// page is looked up once, and not for each match.
    fn lineup(self, page: PageRef) -> impl Fn(Leaf) -> Option<Self::Player>;

    /// The page's leaves from this one on have never had an element.
    fn leaves_in_use(self, page: PageRef) -> usize;

    fn rank(self, player: Self::Player) -> Option<KeyRank>;

    /// Whether equal keys must pop in the order of their pushes.
    fn is_fifo(self) -> bool;

    /// A hint that this element will soon be needed.
    fn prefetch(self, place: Place);

    /// The players of a page's tree.
    #[inline]
    fn players(self, page: PageRef) -> impl Players {
        PagePlayers { roster: self, page }
    }

    /// The element in a place that has one.
    #[inline]
    fn player(self, place: Place) -> Self::Player {
        self.lineup(place.page)(place.leaf).unwrap_or_else(|| no_player())
    }
}

#[derive(Clone, Copy)]
struct PagePlayers<R> {
    roster: R,
    page: PageRef,
}

impl<R: Roster> Players for PagePlayers<R> {
    type Judge = R;

    #[inline]
    fn judge(self) -> R {
        self.roster
    }

    #[inline]
    fn lineup(self) -> impl Fn(Leaf) -> Option<R::Player> {
        self.roster.lineup(self.page)
    }
}
