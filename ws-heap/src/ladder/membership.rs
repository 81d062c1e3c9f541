//! Which bucket holds an element: the union-find, and its rebuild.

use alloc::vec::Vec;

use alpha_union_find::UnionFind;

use super::{BucketId, Ladder};
use crate::count::steps;

/// Entries that never count as dead. It exceeds the number of buckets, each of which a rebuild
/// visits.
const SLACK: usize = 256;

/// An element of the union-find. `2 * MAX_LEN + SLACK` of them fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct SetId(u32);

impl SetId {
    #[inline]
    fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Default)]
pub(super) struct Membership {
    sets: UnionFind,
    /// One entry for each element of `sets`, kept up to date for the roots only.
    buckets: Vec<BucketId>,
}

impl Membership {
    #[inline]
    pub(super) fn make_set(&mut self, bucket: BucketId) -> SetId {
        self.buckets.push(bucket);
        SetId(self.sets.make_set() as u32)
    }

    #[inline]
    pub(super) fn link(&mut self, a: SetId, b: SetId) -> SetId {
        SetId(self.sets.link(a.index(), b.index()) as u32)
    }

    #[inline]
    pub(super) fn assign(&mut self, root: SetId, bucket: BucketId) {
        self.buckets[root.index()] = bucket;
    }

    /// A set has no more elements than its bucket covers pushes, so this takes O(α(Γ)) amortized
    /// and O(log Γ) at worst.
    #[inline]
    pub(super) fn bucket_of(&mut self, set: SetId) -> BucketId {
        self.buckets[self.sets.find(set.index())]
    }

    /// Popped elements stay in the union-find until a rebuild.
    #[inline]
    pub(super) fn is_mostly_dead(&self, live: usize) -> bool {
        self.buckets.len() >= 2 * live + SLACK
    }

    #[cfg(feature = "inspect")]
    pub(super) fn check(&self, set: SetId, root: SetId, bucket: BucketId) {
        assert_eq!(self.sets.root(set.index()), root.index(), "wrong set");
        assert_eq!(self.buckets[root.index()], bucket, "wrong bucket");
    }
}

impl<K, V> Ladder<K, V> {
    /// Starts the union-find afresh. Buckets, ages and handles stay as they are.
    ///
    /// Buckets never split, so all the nodes of one can share a single element from here on.
    #[cold]
    pub(super) fn rebuild_membership(&mut self) {
        self.membership.sets.clear();
        self.membership.buckets.clear();
        let mut nodes = Vec::new();
        for (position, bucket) in self.buckets.iter_mut().enumerate() {
            let Some(bucket) = bucket else { continue };
            bucket.root = self.membership.make_set(BucketId::at(position));
            nodes.extend(self.forest.iter_heap(bucket.heap).map(|(node, ..)| node));
            steps!(nodes.len() + 1);
            for node in nodes.drain(..) {
                self.forest.value_mut(node).expect("just listed").set = bucket.root;
            }
        }
    }
}
