//! How a push makes bucket 0 vacant for the new element. As in the paper, Hᵢ is bucket i.
//!
//! H₂ᵢ and H₂ᵢ₊₁ form *level* i, and each covers 2^i pushes unless it is vacant. To vacate H₂ᵢ, its
//! heap moves to H₂ᵢ₊₁ if that is vacant. Otherwise the two heaps meld into H₂ᵢ₊₂, which is vacated
//! first in the same way.
//!
//! This is the *carry* of a counter. The number of buckets in use on level i, 1 or 2, is digit i of
//! the number of pushes in bijective base 2. So a push passes O(1) levels, amortized.

use super::{BucketLink, Compare, Content, Ladder};
use crate::count::{event, steps};

impl<K, V> Ladder<K, V> {
    /// Ensures that the even bucket after `previous` is vacant, and returns it.
    ///
    /// The index holds heaps and not copies of their keys, so a bucket is withdrawn from it before
    /// its heap goes away. A comparison may panic, so none runs while a heap is in no bucket.
    pub(super) fn ensure_vacant(
        &mut self,
        previous: Option<BucketLink>,
        cmp: &mut impl Compare<K>,
    ) -> BucketLink {
        steps!(1);
        let even = self.bucket_after(previous);
        let Some(young) = self.buckets[even].content else {
            return even;
        };
        let odd = self.bucket_after(Some(even));
        match self.buckets[odd].content {
            // H₂ᵢ moves to H₂ᵢ₊₁.
            None => {
                self.withdraw(even, &mut *cmp);
                self.buckets[even].content = None;
                self.place(young, odd);
                self.update(odd, cmp);
            }
            // H₂ᵢ and H₂ᵢ₊₁ meld into H₂ᵢ₊₂.
            Some(old) => {
                let above = self.ensure_vacant(Some(odd), cmp);
                for bucket in [odd, even] {
                    self.withdraw(bucket, &mut *cmp);
                }
                self.buckets[even].content = None;
                self.buckets[odd].content = None;
                let set = self.membership.link(old.set, young.set);
                // The heap is put in its bucket before the meld. The meld completes even if a
                // comparison panics, so all its nodes are then in a bucket.
                self.place(Content { set, ..old }, above);
                self.forest.meld_by(old.heap, young.heap, &mut *cmp);
                event!(melds);
                self.update(above, cmp);
            }
        }
        even
    }

    /// The bucket after `previous`, or H₀. If there is none yet, a vacant one is added, with a new
    /// leaf in the index.
    #[inline]
    pub(super) fn bucket_after(&mut self, previous: Option<BucketLink>) -> BucketLink {
        (self.buckets.after(previous))
            .unwrap_or_else(|| self.buckets.append(previous, self.index.push_vacant()))
    }

    /// Puts a heap in a bucket, and points its set in the union-find there.
    #[inline]
    fn place(&mut self, content: Content, bucket: BucketLink) {
        *self.membership.find(content.set) = bucket;
        self.buckets[bucket].content = Some(content);
    }
}
