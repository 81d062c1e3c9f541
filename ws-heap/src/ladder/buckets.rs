//! The linked list of the ladder's buckets. As in the paper, Hᵢ is the bucket at position i.
//!
//! No other file sees the number inside a [`BucketLink`], so a link can only be copied, compared for
//! equality and followed.

use core::iter;
use core::num::NonZeroU8;
use core::ops::{Index, IndexMut};

use ackermann_index::Leaf;

use crate::array::Array;

/// Points to a bucket. There are two buckets for each bit of the number of pushes, so a byte is enough.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct BucketLink(NonZeroU8);

impl BucketLink {
    #[inline]
    fn address(self) -> usize {
        usize::from(self.0.get()) - 1
    }
}

/// One bucket, Hᵢ.
pub(super) struct Bucket<T> {
    /// `None` if the bucket is vacant.
    pub(super) content: Option<T>,
    /// The bucket's place in the index, which the paper calls pᵢ.
    pub(super) leaf: Leaf,
    /// Hᵢ₊₁. No step goes back to Hᵢ₋₁, so the list is linked one way only.
    next: Option<BucketLink>,
}

pub(super) struct Buckets<T> {
    records: Array<Bucket<T>>,
    first: Option<BucketLink>,
}

impl<T> Buckets<T> {
    pub(super) fn new() -> Self {
        Self {
            records: Array::default(),
            first: None,
        }
    }

    /// The bucket after `previous`, or H₀ after `None`.
    #[inline]
    pub(super) fn after(&self, previous: Option<BucketLink>) -> Option<BucketLink> {
        previous.map_or(self.first, |previous| self[previous].next)
    }

    /// Adds a vacant bucket after `last`, which ends the list.
    pub(super) fn append(&mut self, last: Option<BucketLink>, leaf: Leaf) -> BucketLink {
        self.records.push(Bucket {
            content: None,
            leaf,
            next: None,
        });
        let number = u8::try_from(self.records.len()).ok();
        let added = BucketLink(number.and_then(NonZeroU8::new).expect("under 2^127 pushes"));
        match last {
            Some(last) => self[last].next = Some(added),
            None => self.first = Some(added),
        }
        added
    }

    /// H₀, H₁ and so on.
    pub(super) fn iter(&self) -> impl Iterator<Item = BucketLink> {
        iter::successors(self.first, |&bucket| self[bucket].next)
    }
}

impl<T> Index<BucketLink> for Buckets<T> {
    type Output = Bucket<T>;

    #[inline]
    fn index(&self, link: BucketLink) -> &Bucket<T> {
        &self.records[link.address()]
    }
}

impl<T> IndexMut<BucketLink> for Buckets<T> {
    #[inline]
    fn index_mut(&mut self, link: BucketLink) -> &mut Bucket<T> {
        &mut self.records[link.address()]
    }
}
