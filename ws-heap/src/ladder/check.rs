//! The ladder's invariants, checked from scratch.

use super::{Compare, Ladder, by_least_key};

impl<K, V> Ladder<K, V> {
    pub(crate) fn check_invariants(&self, mut cmp: impl Compare<K>) {
        self.forest.check_invariants_by(&mut cmp);
        self.index
            .check_invariants_by(by_least_key(&self.forest, &mut cmp));
        // The pushes that the buckets so far cover.
        let mut younger = 0;
        let mut len = 0;
        for (position, link) in self.buckets.iter().enumerate() {
            let indexed = self.index.get(self.buckets[link].leaf).copied();
            assert!(indexed == self.minimum(link), "index entry {position}");
            let Some(bucket) = self.buckets[link].content else {
                assert!(
                    position % 2 == 1,
                    "vacancy: even bucket {position} is vacant"
                );
                continue;
            };
            let span = 1_u64 << (position / 2);
            let size = self.forest.heap_len(bucket.heap);
            assert!(size as u64 <= span, "size: bucket {position} holds {size}");
            for (node, key, member) in self.forest.iter_heap(bucket.heap) {
                let age = self.pushes - member.born;
                assert!(
                    younger < age && age <= younger + span,
                    "age: {age} in bucket {position}"
                );
                self.membership.check(member.set, bucket.set, link);
                let (least, _) = self.peek().expect("a ladder with a node has a minimum");
                let is_least = self.peek_node() == Some(node);
                assert!(
                    is_least || cmp(least, key).is_le(),
                    "the index missed the minimum"
                );
            }
            younger += span;
            len += size;
        }
        assert_eq!(younger, self.pushes, "the buckets cover every push once");
        assert_eq!(len, self.forest.len(), "a node is in no bucket");
    }
}
