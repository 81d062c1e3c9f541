//! The paper's structure: buckets of growing age, each a strict Fibonacci heap.
//!
//! Bucket i is vacant (odd i only) or covers 2^⌊i/2⌋ consecutive pushes, all older than those of
//! the buckets before it. So an element of age Γ is in a bucket of O(Γ) elements at a position
//! O(log Γ). A union-find maps an element to its bucket, and an index holds each bucket's minimum.
//!
//! Every call takes the comparison as a closure, because `WsHeap` keeps the keys elsewhere.

mod carry;
#[cfg(feature = "inspect")]
mod check;
mod membership;

use alloc::vec::Vec;
use core::cmp::Ordering;

use ackermann_index::AckermannIndex;
use fib_heap::{Error, Forest, HeapId};

use crate::{count::event, unwind::Repair};
pub(crate) use fib_heap::Handle as Node;
use membership::{Membership, SetId};

/// The i of the paper's Hᵢ, which is also the bucket's position in the index. There are two
/// buckets for each bit of the number of pushes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct BucketId(u8);

impl BucketId {
    #[inline]
    fn at(position: usize) -> Self {
        debug_assert!(position <= usize::from(u8::MAX));
        Self(position as u8)
    }

    #[inline]
    fn position(self) -> usize {
        usize::from(self.0)
    }
}

/// A bucket that is not vacant. It may be empty.
#[derive(Clone, Copy)]
struct Bucket {
    heap: HeapId,
    /// The representative of its elements in the union-find.
    root: SetId,
}

/// What the forest stores beside a key.
#[derive(Clone)]
pub(crate) struct Member<V> {
    pub(crate) value: V,
    set: SetId,
    /// The number of pushes before this one.
    #[cfg(feature = "inspect")]
    born: u64,
}

pub(crate) struct Ladder<K, V> {
    forest: Forest<K, Member<V>>,
    /// `None` is vacant. The length is even.
    buckets: Vec<Option<Bucket>>,
    membership: Membership,
    /// The heap of each bucket that has elements, ordered by its least key.
    index: AckermannIndex<HeapId>,
    #[cfg(feature = "inspect")]
    pushes: u64,
}

impl<K, V> Default for Ladder<K, V> {
    fn default() -> Self {
        Self {
            forest: Forest::new(),
            buckets: Vec::new(),
            membership: Membership::default(),
            index: AckermannIndex::new(),
            #[cfg(feature = "inspect")]
            pushes: 0,
        }
    }
}

impl<K, V> Ladder<K, V> {
    /// All nodes, for reading.
    pub(crate) fn nodes(&self) -> &Forest<K, Member<V>> {
        &self.forest
    }

    pub(crate) fn into_nodes(self) -> Forest<K, Member<V>> {
        self.forest
    }

    pub(crate) fn value_mut(&mut self, node: Node) -> Option<&mut V> {
        Some(&mut self.forest.value_mut(node)?.value)
    }

    pub(crate) fn reserve(&mut self, additional: usize) {
        self.forest.reserve(additional);
    }

    #[inline]
    pub(crate) fn peek(&self) -> Option<(&K, &V)> {
        let (_, &heap) = self.index.peek()?;
        let (key, member) = self.forest.peek(heap)?;
        Some((key, &member.value))
    }

    pub(crate) fn push(&mut self, key: K, value: V, mut cmp: impl Compare<K>) -> Node {
        crate::assert_fits(self.forest.len() + 1);
        event!(ladder_pushes);
        if self.membership.is_mostly_dead(self.forest.len()) {
            event!(rebuilds);
            self.rebuild_membership();
        }
        self.guarded(|ladder| {
            let changed = ladder.vacate_first_bucket(&mut cmp);
            let heap = ladder.forest.new_heap();
            let root = ladder.membership.make_set(BucketId(0));
            ladder.buckets[0] = Some(Bucket { heap, root });
            let member = Member {
                value,
                set: root,
                #[cfg(feature = "inspect")]
                born: ladder.pushes,
            };
            #[cfg(feature = "inspect")]
            {
                ladder.pushes += 1;
            }
            let node = ladder.forest.push_by(heap, key, member, &mut cmp);
            ladder.update_prefix(changed, cmp);
            node
        })
    }

    pub(crate) fn pop(&mut self, mut cmp: impl Compare<K>) -> Option<(K, V)> {
        let (position, &heap) = self.index.peek()?;
        self.guarded(|ladder| {
            let (key, member) = ladder.forest.pop_by(heap, &mut cmp)?;
            ladder.update(BucketId::at(position), heap, cmp);
            Some((key, member.value))
        })
    }

    /// Never passes the node's own key to `cmp`.
    pub(crate) fn remove(&mut self, node: Node, mut cmp: impl Compare<K>) -> Option<(K, V)> {
        let (bucket, heap) = self.locate(node).ok()?;
        self.guarded(|ladder| {
            let (key, member) = ladder.forest.remove_by(heap, node, &mut cmp)?;
            ladder.update(bucket, heap, cmp);
            Some((key, member.value))
        })
    }

    pub(crate) fn decrease_key(
        &mut self,
        node: Node,
        key: K,
        mut cmp: impl Compare<K>,
    ) -> Result<K, Error> {
        let (bucket, heap) = self.locate(node)?;
        let old = self.forest.decrease_key_by(heap, node, key, &mut cmp)?;
        self.lower(bucket, heap, node, cmp);
        Ok(old)
    }

    /// The node keeps its bucket, and so its age.
    pub(crate) fn change_key(
        &mut self,
        node: Node,
        key: K,
        mut cmp: impl Compare<K>,
    ) -> Result<K, Error> {
        let (bucket, heap) = self.locate(node)?;
        let old = self.forest.change_key_by(heap, node, key, &mut cmp)?;
        self.update(bucket, heap, cmp);
        Ok(old)
    }

    /// Restores order after `cmp` has come to rank this node lower.
    pub(crate) fn key_decreased(
        &mut self,
        node: Node,
        mut cmp: impl Compare<K>,
    ) -> Result<(), Error> {
        let (bucket, heap) = self.locate(node)?;
        self.forest.key_decreased_by(heap, node, &mut cmp)?;
        self.lower(bucket, heap, node, cmp);
        Ok(())
    }

    /// Restores order after `cmp` has come to rank this node higher.
    pub(crate) fn key_increased(
        &mut self,
        node: Node,
        mut cmp: impl Compare<K>,
    ) -> Result<(), Error> {
        let (bucket, heap) = self.locate(node)?;
        self.forest.key_increased_by(heap, node, &mut cmp)?;
        self.update(bucket, heap, cmp);
        Ok(())
    }

    /// A copy in which every node keeps its bucket, and so its age. `cmp` sees the new keys.
    pub(crate) fn copy(&self, new_key: impl Fn(&K) -> K, mut cmp: impl Compare<K>) -> Self
    where
        V: Clone,
    {
        let mut copy = Self {
            buckets: self.buckets.clone(),
            #[cfg(feature = "inspect")]
            pushes: self.pushes,
            ..Self::default()
        };
        for bucket in copy.buckets.iter_mut().flatten() {
            let original = core::mem::replace(&mut bucket.heap, copy.forest.new_heap());
            for (_, key, member) in self.forest.iter_heap(original) {
                let (key, member) = (new_key(key), member.clone());
                copy.forest.push_by(bucket.heap, key, member, &mut cmp);
            }
        }
        copy.rebuild_membership();
        copy.update_prefix(copy.buckets.len(), cmp);
        copy
    }

    /// The paper's Find: the bucket that holds a node.
    fn locate(&mut self, node: Node) -> Result<(BucketId, HeapId), Error> {
        let (_, member) = self.forest.get(node).ok_or(Error::StaleHandle)?;
        let id = self.membership.bucket_of(member.set);
        let bucket = self.buckets[id.position()].expect("a node's bucket is not vacant");
        Ok((id, bucket.heap))
    }

    /// The paper's Update: tells the index that a bucket's minimum has changed.
    fn update(&mut self, bucket: BucketId, heap: HeapId, cmp: impl Compare<K>) {
        let order = by_minimum(&self.forest, cmp);
        if self.forest.heap_len(heap) == 0 {
            self.index.take_by(bucket.position(), order);
        } else {
            self.index.change_key_by(bucket.position(), heap, order);
        }
    }

    /// Updates the first `count` buckets at once, so that no outdated entry is compared.
    fn update_prefix(&mut self, count: usize, cmp: impl Compare<K>) {
        let heaps = self.buckets[..count].iter().map(|bucket| {
            let heap = bucket.as_ref()?.heap;
            (self.forest.heap_len(heap) > 0).then_some(heap)
        });
        self.index
            .replace_prefix_by(heaps, by_minimum(&self.forest, cmp));
    }

    /// The index's decrease-key, if `node` is now its bucket's minimum.
    fn lower(&mut self, bucket: BucketId, heap: HeapId, node: Node, cmp: impl Compare<K>) {
        if self.forest.peek_handle(heap) == Some(node) {
            self.index
                .lower_by(bucket.position(), heap, by_minimum(&self.forest, cmp));
        }
    }
}

impl<K, V> Repair for Ladder<K, V> {
    /// The components repair themselves, but the index may name buckets that moved or emptied.
    #[cold]
    fn repair(&mut self) {
        self.update_prefix(self.buckets.len(), |_: &K, _: &K| Ordering::Equal);
    }
}

/// A comparison of keys.
pub(crate) trait Compare<K>: FnMut(&K, &K) -> Ordering {}

impl<K, F: FnMut(&K, &K) -> Ordering> Compare<K> for F {}

/// Orders heaps by their least keys.
#[inline]
fn by_minimum<K, V>(forest: &Forest<K, V>, mut cmp: impl Compare<K>) -> impl Compare<HeapId> {
    let least = |heap| {
        forest
            .peek(heap)
            .expect("the index holds no empty bucket")
            .0
    };
    move |a: &HeapId, b: &HeapId| cmp(least(*a), least(*b))
}
