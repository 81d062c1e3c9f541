//! How the standings name an element.

use crate::tournament::Leaf;

/// A page's number, which it keeps as it opens and closes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct PageId(pub(crate) u32);

impl PageId {
    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// A page as it is now. The open one is kept apart from the others, so that it needs no look-up.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum PageRef {
    Open,
    Closed(PageId),
}

/// A leaf of a page's tree, and so a seat. Unlike a seat's number, it names the open page as such, so
/// it is valid only until another page opens.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Place {
    pub(crate) page: PageRef,
    pub(crate) leaf: Leaf,
}

impl PageRef {
    #[inline]
    pub(crate) fn at(self, leaf: Leaf) -> Place {
        Place { page: self, leaf }
    }
}
