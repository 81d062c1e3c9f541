//! Which bucket holds an element: the union-find, whose representatives point to their buckets.
//!
//! The union-find names its records by numbers. No other file sees the one inside a [`SetLink`], and
//! this one only hands it back.

use alpha_union_find::{UnionFindWith, Values};

use super::buckets::BucketLink;

/// Records that never count as dead. It exceeds the number of buckets, each of which a rebuild
/// visits.
const SLACK: usize = 256;

/// Points to a record of the union-find. `2 * MAX_LEN + SLACK` of them fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct SetLink(u32);

#[derive(Default)]
pub(super) struct Membership(UnionFindWith<Values<BucketLink>>);

impl Membership {
    /// The paper's `MakeSet`.
    #[inline]
    pub(super) fn make_set(&mut self, bucket: BucketLink) -> SetLink {
        SetLink(self.0.make_set_with(bucket) as u32)
    }

    /// The paper's `Link`, of two representatives. The new one has yet to be pointed to its bucket.
    #[inline]
    pub(super) fn link(&mut self, a: SetLink, b: SetLink) -> SetLink {
        SetLink(self.0.link_with(a.0 as usize, b.0 as usize, |_, _| ()) as u32)
    }

    /// The paper's `Find`, and the representative's pointer to its bucket.
    ///
    /// A set has no more records than its bucket covers pushes, so this takes O(α(Γ)) amortized
    /// and O(log Γ) at worst.
    #[inline]
    pub(super) fn find(&mut self, set: SetLink) -> &mut BucketLink {
        self.0.value_mut(set.0 as usize)
    }

    /// The records of popped elements stay until a rebuild.
    #[inline]
    pub(super) fn is_mostly_dead(&self, live: usize) -> bool {
        self.0.len() >= 2 * live + SLACK
    }

    /// Forgets all sets, and keeps the memory.
    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    #[cfg(feature = "inspect")]
    pub(super) fn check(&self, set: SetLink, representative: SetLink, bucket: BucketLink) {
        let found = self.0.root(set.0 as usize);
        assert_eq!(found, representative.0 as usize, "wrong set");
        assert_eq!(*self.0.value(found), bucket, "wrong bucket");
    }
}
