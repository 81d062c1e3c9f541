//! The even/odd vacancy scheme: how a push makes room in the first bucket.
//!
//! Buckets 2l and 2l + 1 form level l. The number of them that are not vacant is digit l of the
//! number of pushes in bijective base 2, and a push carries as a counter does.

use super::{Bucket, BucketId, Compare, Ladder};
use crate::count::{event, steps};

impl<K, V> Ladder<K, V> {
    /// Leaves bucket 0 vacant, and returns how many buckets from there on the index has yet to
    /// hear about.
    pub(super) fn vacate_first_bucket(&mut self, mut cmp: impl Compare<K>) -> usize {
        let is_full = |level: &&[Option<Bucket>]| level.iter().all(Option::is_some);
        let full_levels = self.buckets.chunks_exact(2).take_while(is_full).count();
        steps!(full_levels + 1);

        // The first level that is not full moves its even bucket up, or is new.
        let even = 2 * full_levels;
        if even == self.buckets.len() {
            self.buckets.extend([None, None]);
        } else if let Some(bucket) = self.buckets[even].take() {
            self.place(bucket, BucketId::at(even + 1));
        }

        // Each full level melds into the even bucket that the level above has just vacated.
        for level in (0..full_levels).rev() {
            let mut vacate = |i: usize| self.buckets[i].take().expect("the level is full");
            let (young, old) = (vacate(2 * level), vacate(2 * level + 1));
            let root = self.membership.link(old.root, young.root);
            // Placed before the meld, which completes even if a comparison panics.
            self.place(Bucket { root, ..old }, BucketId::at(2 * level + 2));
            self.forest.meld_by(old.heap, young.heap, &mut cmp);
            event!(melds);
        }
        even + 2
    }

    fn place(&mut self, bucket: Bucket, id: BucketId) {
        self.membership.assign(bucket.root, id);
        self.buckets[id.position()] = Some(bucket);
    }
}
