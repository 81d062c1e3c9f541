//! The paper's Push: how it makes H₀ vacant.
//!
//! H₂ᵢ and H₂ᵢ₊₁ form level i. The number of them that are not vacant is digit i of the number of
//! pushes in bijective base 2, and a push carries as a counter does.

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
                // Placed before the meld, which completes even if a comparison panics.
                self.place(Content { set, ..old }, above);
                self.forest.meld_by(old.heap, young.heap, &mut *cmp);
                event!(melds);
                self.update(above, cmp);
            }
        }
        even
    }

    /// The bucket after `previous`, or H₀. One that is used for the first time is pushed onto the
    /// index.
    #[inline]
    pub(super) fn bucket_after(&mut self, previous: Option<BucketLink>) -> BucketLink {
        (self.buckets.after(previous))
            .unwrap_or_else(|| self.buckets.append(previous, self.index.push_vacant()))
    }

    #[inline]
    fn place(&mut self, content: Content, bucket: BucketLink) {
        *self.membership.find(content.set) = bucket;
        self.buckets[bucket].content = Some(content);
    }
}
