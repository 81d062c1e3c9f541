//! Where an element sits, and the handle that proves it is still the same one.

use core::{
    fmt,
    hash::{Hash, Hasher},
};

use super::clock::Stamp;
use crate::{standings::PageId, tournament::Leaf};

/// A page and a leaf in one number. How many bits the leaf takes follows from B.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Seat(pub(crate) u32);

/// The number of bits that a leaf takes in a [`Seat`].
#[derive(Clone, Copy)]
pub(super) struct Layout(u32);

impl Layout {
    pub(super) const fn new(b: usize) -> Self {
        Self(Leaf::bits_for(b))
    }

    /// How many pages a heap can have. It is two fewer than a seat's number could tell apart, because
    /// the standings pack the top's place alike, and need a number for the open page and one for none.
    pub(super) const fn most_pages(self) -> usize {
        (u32::MAX >> self.0) as usize - 1
    }

    #[inline]
    pub(super) fn seat(self, page: PageId, leaf: Leaf) -> Seat {
        Seat(page.0 << self.0 | leaf.index() as u32)
    }

    #[inline]
    pub(super) fn first_seat(self, page: PageId) -> Seat {
        self.seat(page, Leaf::at(0))
    }

    #[inline]
    pub(super) fn split(self, Seat(number): Seat) -> (PageId, Leaf) {
        let leaf = number & ((1 << self.0) - 1);
        (PageId(number >> self.0), Leaf::at(leaf as usize))
    }
}

/// Names one element of a [`WsHeap`](crate::WsHeap) for as long as it is there.
///
/// Once the element is gone, the handle is refused. Any other heap refuses it too, except a clone
/// that was made while the element was there: in that, it names the element's copy. No two pushes
/// in one process give equal handles. A handle takes 12 bytes, and so does an `Option` of one.
///
/// To keep handles apart, a heap draws a block of numbers at its first push, as does a clone. A
/// process has 2<sup>47</sup> blocks of 2<sup>16</sup> pushes, or on a target without 64-bit atomics
/// 2<sup>31</sup> blocks of 2<sup>32</sup>. After that, a push that needs a new block panics. A heap
/// that is [cleared](crate::WsHeap::clear) and used again keeps its block.
#[derive(Clone, Copy)]
#[repr(Rust, packed(4))]
pub struct Handle {
    stamp: Stamp,
    /// Where to look first. `shrink_to_fit` may move the element, so this is no part of the
    /// handle's identity.
    seat: Seat,
}

impl Handle {
    #[inline]
    pub(super) fn new(seat: Seat, stamp: Stamp) -> Self {
        Self { stamp, seat }
    }

    /// Where the element sat when the handle was made.
    #[inline]
    pub(crate) fn seat(self) -> Seat {
        self.seat
    }

    #[inline]
    pub(super) fn stamp(self) -> Stamp {
        self.stamp
    }
}

impl PartialEq for Handle {
    #[inline]
    fn eq(&self, other: &Self) -> bool {
        self.stamp() == other.stamp()
    }
}

impl Eq for Handle {}

impl Hash for Handle {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.stamp().hash(state);
    }
}

impl fmt::Debug for Handle {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        (f.debug_tuple("Handle").field(&self.stamp().number())).finish()
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn an_optional_handle_takes_twelve_bytes() {
        assert_eq!(size_of::<Option<super::Handle>>(), 12);
    }
}
