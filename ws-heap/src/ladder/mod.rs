//! The paper's structure: buckets of growing age, each a strict Fibonacci heap.
//!
//! Bucket i is vacant (odd i only) or covers 2^⌊i/2⌋ consecutive pushes, all older than those of
//! the buckets before it. So an element of age Γ is in a bucket of O(Γ) elements at a position
//! O(log Γ). A union-find maps an element to its bucket, and an index holds each bucket's minimum.
//!
//! It keeps to the pointer machine: records have constant size, and are reached only by following
//! links, whose types allow no arithmetic.
//!
//! | the paper | here |
//! | --- | --- |
//! | Hᵢ, pᵢ | a `Bucket`, and its `leaf` |
//! | Fᵢ, rᵢ | the `heap` and the `set` of its `Content` |
//! | A\[i\] | a `Minimum`; ∞ is a vacant leaf |
//!
//! Only `push`, `reserve` and `copy` allocate or free memory.
//!
//! Every call takes the comparison as a closure, because `WsHeap` keeps the keys elsewhere.

mod buckets;
mod carry;
#[cfg(feature = "inspect")]
mod check;
mod edit;
mod membership;

use alloc::vec::Vec;
use core::cmp::Ordering;

use ackermann_index::LinkedIndex;
use fib_heap::{Error, Forest, HeapId};

use crate::count::{event, steps};
use crate::limit::assert_fits;
use crate::unwind::Repair;
use buckets::{BucketLink, Buckets};
pub(crate) use fib_heap::Handle as Node;
use membership::{Membership, SetLink};

/// What a bucket holds unless it is vacant. Its heap may be empty.
#[derive(Clone, Copy)]
struct Content {
    heap: HeapId,
    /// The representative of its elements in the union-find.
    set: SetLink,
}

/// Stands in the index for the least key of a bucket that has elements. Keys cannot be copied.
#[derive(Clone, Copy, PartialEq)]
struct Minimum {
    bucket: BucketLink,
    heap: HeapId,
}

/// What the forest stores beside a key.
#[derive(Clone)]
pub(crate) struct Member<V> {
    pub(crate) value: V,
    set: SetLink,
    /// The number of pushes before this one.
    #[cfg(feature = "inspect")]
    born: u64,
}

pub(crate) struct Ladder<K, V> {
    forest: Forest<K, Member<V>>,
    buckets: Buckets<Content>,
    membership: Membership,
    index: LinkedIndex<Minimum>,
    #[cfg(feature = "inspect")]
    pushes: u64,
}

impl<K, V> Default for Ladder<K, V> {
    fn default() -> Self {
        Self {
            forest: Forest::new(),
            buckets: Buckets::new(),
            membership: Membership::default(),
            index: LinkedIndex::new(),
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

    /// The paper's Peek.
    #[inline]
    pub(crate) fn peek(&self) -> Option<(&K, &V)> {
        let (_, least) = self.index.peek()?;
        let (key, member) = self.forest.peek(least.heap)?;
        Some((key, &member.value))
    }

    /// The paper's Push.
    pub(crate) fn push(&mut self, key: K, value: V, mut cmp: impl Compare<K>) -> Node {
        assert_fits(self.forest.len() + 1);
        event!(ladder_pushes);
        if self.membership.is_mostly_dead(self.forest.len()) {
            event!(rebuilds);
            self.rebuild_membership();
        }
        self.guarded(|ladder| {
            let first = ladder.ensure_vacant(None, &mut cmp);
            let heap = ladder.forest.new_heap();
            let set = ladder.membership.make_set(first);
            ladder.buckets[first].content = Some(Content { heap, set });
            let member = Member {
                value,
                set,
                #[cfg(feature = "inspect")]
                born: ladder.pushes,
            };
            #[cfg(feature = "inspect")]
            {
                ladder.pushes += 1;
            }
            let node = ladder.forest.push_by(heap, key, member, &mut cmp);
            ladder.update(first, &mut cmp);
            node
        })
    }

    /// The paper's Pop. A bucket that it empties does not become vacant.
    pub(crate) fn pop(&mut self, mut cmp: impl Compare<K>) -> Option<(K, V)> {
        let (_, &Minimum { bucket, heap }) = self.index.peek()?;
        let (key, member) = self.forest.pop_by(heap, &mut cmp)?;
        self.update(bucket, &mut cmp);
        Some((key, member.value))
    }

    /// Never passes the node's own key to `cmp`.
    pub(crate) fn remove(&mut self, node: Node, mut cmp: impl Compare<K>) -> Option<(K, V)> {
        let (bucket, heap) = self.locate(node).ok()?;
        let (key, member) = self.forest.remove_by(heap, node, &mut cmp)?;
        self.update(bucket, &mut cmp);
        Some((key, member.value))
    }

    /// The paper's `DecreaseKey`: a find, then a decrease in the bucket's heap and in the index.
    pub(crate) fn decrease_key(
        &mut self,
        node: Node,
        key: K,
        mut cmp: impl Compare<K>,
    ) -> Result<K, Error> {
        let (bucket, heap) = self.locate(node)?;
        let old = self.forest.decrease_key_by(heap, node, key, &mut cmp)?;
        self.lower(bucket, heap, node, &mut cmp);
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
        self.update(bucket, &mut cmp);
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
        self.lower(bucket, heap, node, &mut cmp);
        Ok(())
    }

    /// Restores order after `cmp` has come to rank this node in any other way.
    pub(crate) fn key_changed(
        &mut self,
        node: Node,
        mut cmp: impl Compare<K>,
    ) -> Result<(), Error> {
        let (bucket, heap) = self.locate(node)?;
        self.forest.key_changed_by(heap, node, &mut cmp)?;
        self.update(bucket, &mut cmp);
        Ok(())
    }

    /// A copy in which every node keeps its bucket, and so its age. `cmp` sees the new keys.
    pub(crate) fn copy(&self, new_key: impl Fn(&K) -> K, mut cmp: impl Compare<K>) -> Self
    where
        V: Clone,
    {
        let mut copy = Self {
            #[cfg(feature = "inspect")]
            pushes: self.pushes,
            ..Self::default()
        };
        let mut previous = None;
        for original in self.buckets.iter() {
            let bucket = copy.bucket_after(previous);
            previous = Some(bucket);
            let Some(original) = self.buckets[original].content else {
                continue;
            };
            let (heap, set) = (copy.forest.new_heap(), copy.membership.make_set(bucket));
            copy.buckets[bucket].content = Some(Content { heap, set });
            for (_, key, member) in self.forest.iter_heap(original.heap) {
                let mut member = member.clone();
                member.set = set;
                copy.forest.push_by(heap, new_key(key), member, &mut cmp);
            }
            copy.update(bucket, &mut cmp);
        }
        copy
    }

    /// The bucket that holds a node, by the paper's Find, and that bucket's heap.
    fn locate(&mut self, node: Node) -> Result<(BucketLink, HeapId), Error> {
        let (_, member) = self.forest.get(node).ok_or(Error::StaleHandle)?;
        let bucket = *self.membership.find(member.set);
        let content = self.buckets[bucket].content;
        Ok((bucket, content.expect("a node's bucket is not vacant").heap))
    }

    /// What the index should hold for a bucket. `None` is the paper's ∞.
    #[inline]
    fn minimum(&self, bucket: BucketLink) -> Option<Minimum> {
        let heap = self.buckets[bucket].content?.heap;
        (self.forest.heap_len(heap) > 0).then_some(Minimum { bucket, heap })
    }

    /// The paper's Update: tells the index that one bucket's minimum has changed.
    fn update(&mut self, bucket: BucketLink, cmp: &mut impl Compare<K>) {
        let Some(minimum) = self.minimum(bucket) else {
            return self.withdraw(bucket, cmp);
        };
        let order = by_least_key(&self.forest, cmp);
        self.index
            .change_key_by(self.buckets[bucket].leaf, minimum, order);
    }

    /// Gives a bucket the key ∞ in the index.
    #[inline(never)]
    fn withdraw(&mut self, bucket: BucketLink, cmp: &mut impl Compare<K>) {
        let order = by_least_key(&self.forest, cmp);
        self.index.take_by(self.buckets[bucket].leaf, order);
    }

    /// The index's decrease-key, if `node` is now its bucket's minimum.
    fn lower(&mut self, bucket: BucketLink, heap: HeapId, node: Node, cmp: &mut impl Compare<K>) {
        if self.forest.peek_handle(heap) == Some(node) {
            let order = by_least_key(&self.forest, cmp);
            self.index
                .lower_by(self.buckets[bucket].leaf, Minimum { bucket, heap }, order);
        }
    }

    /// Starts the union-find afresh. Buckets, ages and handles stay as they are.
    ///
    /// Buckets never split, so all the nodes of one can share a single record from here on.
    #[cold]
    fn rebuild_membership(&mut self) {
        self.membership.clear();
        let mut nodes = Vec::new();
        let mut previous = None;
        while let Some(bucket) = self.buckets.after(previous) {
            previous = Some(bucket);
            let Some(content) = &mut self.buckets[bucket].content else {
                continue;
            };
            content.set = self.membership.make_set(bucket);
            nodes.extend(self.forest.iter_heap(content.heap).map(|(node, ..)| node));
            steps!(nodes.len() + 1);
            for node in nodes.drain(..) {
                self.forest.value_mut(node).expect("just listed").set = content.set;
            }
        }
    }
}

impl<K, V> Repair for Ladder<K, V> {
    /// The components repair themselves, but a carry that was cut short has withdrawn buckets.
    ///
    /// No other call needs this: a heap that compares keys has elements left, and stays indexed.
    #[cold]
    fn repair(&mut self) {
        let mut previous = None;
        while let Some(bucket) = self.buckets.after(previous) {
            let mut equal: &dyn Fn(&K, &K) -> Ordering = &|_, _| Ordering::Equal;
            self.update(bucket, &mut equal);
            previous = Some(bucket);
        }
    }
}

/// A comparison of keys.
pub(crate) trait Compare<K>: FnMut(&K, &K) -> Ordering {}

impl<K, F: FnMut(&K, &K) -> Ordering> Compare<K> for F {}

#[inline]
fn by_least_key<K, V>(forest: &Forest<K, V>, mut cmp: impl Compare<K>) -> impl Compare<Minimum> {
    let key = |minimum: &Minimum| {
        let least = forest.peek(minimum.heap);
        least.expect("the index holds no empty bucket").0
    };
    move |a: &Minimum, b: &Minimum| cmp(key(a), key(b))
}
