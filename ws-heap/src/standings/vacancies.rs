//! The trees as a map of where no element is, so that a walk can skip there.

use core::ops::Range;

use super::{
    groups::Member,
    place::{PageRef, Place},
};
use crate::tournament::Tree;

/// It borrows no more than the pages' trees, so an iterator that holds it is as free as a slice's.
#[derive(Clone, Copy)]
pub(crate) struct Vacancies<'a> {
    pub(super) open: &'a Tree,
    pub(super) closed: &'a [Member],
}

impl Vacancies<'_> {
    /// The indices of a stretch of vacant leaves around a place that has lost its element.
    pub(crate) fn around(self, place: Place) -> Range<usize> {
        let tree = match place.page {
            PageRef::Open => self.open,
            PageRef::Closed(id) => self.closed[id.index()].tree(),
        };
        tree.vacant_around(place.leaf)
    }
}
