//! The *ladder*: the heap of the paper (arXiv:2604.24134), whose pop costs the logarithm of an
//! element's age. The *age* Γ of an element is the number of pushes since its own, that one included.
//!
//! The elements are divided by age into a list of *buckets*, youngest first. Each bucket is a strict
//! Fibonacci heap, and each element is a *node* of one. Bucket i *covers* 2^⌊i/2⌋ consecutive pushes:
//! it holds those of their elements that are still there. A bucket at an odd position may instead be
//! *vacant*, and cover none. After six pushes and after seven, the buckets cover these pushes:
//!
//! ```text
//! bucket    0     1      2       3        4
//! six      {6}   {5}   {3, 4}  {1, 2}
//! seven    {7}  vacant {5, 6}  vacant  {1, 2, 3, 4}
//! ```
//!
//! So an element of age Γ is in a bucket of O(Γ) elements, at a position O(log Γ), and both make its
//! pop cheap. Three structures from other crates do the work:
//!
//! - The *forest* holds the heaps of all buckets, and can *meld* two of them into one in O(1) time.
//! - A *union-find* has one set for each bucket, and tells which bucket holds a node.
//! - The *index* has one *leaf* for each bucket, and knows which bucket has the least key. A change
//!   costs less the nearer its leaf is to the front.
//!
//! The code keeps to the paper's model, the pointer machine: records have constant size, and are
//! reached only by following links, whose types allow no arithmetic.
//!
//! | the paper | here |
//! | --- | --- |
//! | Hᵢ, pᵢ | a `Bucket`, and its `leaf` |
//! | Fᵢ, rᵢ | the `heap` and the `set` of its `Content` |
//! | A\[i\] | a `Minimum`; the key ∞ is a leaf that holds none |
//!
//! Only `push`, `reserve` and `copy` allocate or free memory.
//!
//! Every call takes the comparison as a closure. In a `PointerHeap` that is `Ord::cmp`. In a `WsHeap`
//! a node stands for a whole group of elements, whose keys are stored elsewhere.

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

/// The index's entry for a bucket that has elements. Keys need not be `Clone`, so it names the
/// bucket's heap, and a comparison looks up that heap's least key.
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

    /// The least element: the top of the bucket that the index names. This is the paper's Peek.
    #[inline]
    pub(crate) fn peek(&self) -> Option<(&K, &V)> {
        let (_, least) = self.index.peek()?;
        let (key, member) = self.forest.peek(least.heap)?;
        Some((key, &member.value))
    }

    /// Makes bucket 0 vacant, and gives it a new heap of this one element. This is the paper's Push.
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

    /// Pops from the bucket that the index names. This is the paper's Pop. A bucket that it empties
    /// still covers its pushes, and so does not become vacant.
    pub(crate) fn pop(&mut self, mut cmp: impl Compare<K>) -> Option<(K, V)> {
        let (_, &Minimum { bucket, heap }) = self.index.peek()?;
        let (key, member) = self.forest.pop_by(heap, &mut cmp)?;
        self.update(bucket, &mut cmp);
        Some((key, member.value))
    }

    /// Takes out a node. Its own key is never passed to `cmp`, so that key need not be in order.
    pub(crate) fn remove(&mut self, node: Node, mut cmp: impl Compare<K>) -> Option<(K, V)> {
        let (bucket, heap) = self.locate(node).ok()?;
        let (key, member) = self.forest.remove_by(heap, node, &mut cmp)?;
        self.update(bucket, &mut cmp);
        Some((key, member.value))
    }

    /// The paper's `DecreaseKey`: finds the node's bucket, and lowers the key in that bucket's heap
    /// and in the index.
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

    /// Gives a node any key. It keeps its bucket, and so its age.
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

    /// Restores the order after the key that `cmp` sees for this node has fallen.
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

    /// Restores the order after the key that `cmp` sees for this node has changed in any way.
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

    /// Takes a bucket's entry out of the index. In the paper, this gives it the key ∞.
    #[inline(never)]
    fn withdraw(&mut self, bucket: BucketLink, cmp: &mut impl Compare<K>) {
        let order = by_least_key(&self.forest, cmp);
        self.index.take_by(self.buckets[bucket].leaf, order);
    }

    /// Tells the index that the key of `node` has fallen, if it is now the least of its bucket.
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
    /// Puts every bucket that has elements back in the index. The forest and the index repair
    /// themselves after a panic, but a push withdraws buckets from the index while it moves them, and
    /// may have been cut short.
    ///
    /// No other call needs this. If a bucket's heap was comparing keys, it still has elements, so its
    /// entry in the index is still valid.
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

/// Compares two entries of the index by the least keys of their buckets.
#[inline]
fn by_least_key<K, V>(forest: &Forest<K, V>, mut cmp: impl Compare<K>) -> impl Compare<Minimum> {
    let key = |minimum: &Minimum| {
        let least = forest.peek(minimum.heap);
        least.expect("the index holds no empty bucket").0
    };
    move |a: &Minimum, b: &Minimum| cmp(key(a), key(b))
}
