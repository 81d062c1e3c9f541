//! Which bucket holds an element.
//!
//! A meld moves many elements to another bucket at once, so an element cannot store its bucket.
//! Instead it points to a *record* in a union-find, which has one set for each bucket. A meld unites
//! two sets, and the record that *represents* a set points to the bucket. A record is *dead* once its
//! element has left the heap.
//!
//! The union-find names its records by numbers. No other file sees the one inside a [`SetLink`], and
//! this one only hands it back.

use alpha_union_find::{UnionFindWith, Values};

use super::buckets::BucketLink;

/// A rebuild waits until the dead records outnumber the live ones by this many. That exceeds the
/// number of buckets, each of which a rebuild visits, so the pushes before it pay for all its work.
const SLACK: usize = 256;

/// Points to a record of the union-find. `2 * MAX_LEN + SLACK` of them fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct SetLink(u32);

#[derive(Default)]
pub(super) struct Membership(UnionFindWith<Values<BucketLink>>);

impl Membership {
    /// Makes a set of one new record, which points to `bucket`. This is the paper's `MakeSet`.
    #[inline]
    pub(super) fn make_set(&mut self, bucket: BucketLink) -> SetLink {
        SetLink(self.0.make_set_with(bucket) as u32)
    }

    /// Unites the sets of two representatives, as the paper's `Link` does. The caller must point the
    /// new representative to its bucket.
    #[inline]
    pub(super) fn link(&mut self, a: SetLink, b: SetLink) -> SetLink {
        SetLink(self.0.link_with(a.0 as usize, b.0 as usize, |_, _| ()) as u32)
    }

    /// Finds a record's representative, as the paper's `Find` does, and gives its pointer to the
    /// bucket.
    ///
    /// A set has no more records than its bucket covers pushes, so this takes O(α(Γ)) amortized
    /// and O(log Γ) at worst.
    #[inline]
    pub(super) fn find(&mut self, set: SetLink) -> &mut BucketLink {
        self.0.value_mut(set.0 as usize)
    }

    /// Whether it is time for a rebuild, which is the only way in which dead records go. `live` is
    /// the number of elements.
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
