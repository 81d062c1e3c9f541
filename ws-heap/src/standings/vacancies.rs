//! The trees as a map of the vacant seats, so that an iterator can skip a whole run of them.

use core::ops::Range;

use super::{
    groups::Member,
    place::{PageRef, Place},
};
use crate::tournament::Tree;

/// The trees of all pages. It leaves out the rest of the standings, so that an iterator that holds it
/// does not depend on `B`, and has the auto traits of a slice's.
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
