//! Each peer among the heaps behind the calls that the drivers make, as its best user would write them.

use std::cmp::{Ordering, Reverse};

use orx_priority_queue::{PriorityQueue as _, PriorityQueueDecKey as _, QuaternaryHeapOfIndices};

use crate::key::Key;
use crate::queue::{Item, NewQueue, Queue, TopQueue, entries};

/// An entry of a max-heap that is ordered by its key alone, in reverse.
pub(super) struct Least<K>(pub(super) K, pub(super) Item);

impl<K: Ord> Ord for Least<K> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.cmp(&self.0)
    }
}

macro_rules! reversed {
    ($($operator:ident)*) => {$(
        #[inline]
        fn $operator(&self, other: &Self) -> bool {
            other.0.$operator(&self.0)
        }
    )*};
}

impl<K: Ord> PartialOrd for Least<K> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    // The array heaps sift with these, which spare them a three-way comparison.
    reversed!(le lt ge gt);
}

impl<K: Ord> PartialEq for Least<K> {
    reversed!(eq);
}

impl<K: Ord> Eq for Least<K> {}

/// Wraps a heap that has the API of std's.
macro_rules! array_heap {
    ($name:ident, $($module:ident)::+, $heap:ident) => {
        #[derive(Default)]
        pub(super) struct $name<K: Key>(pub(super) $($module)::+::$heap<Least<K>>);

        impl<K: Key> Queue for $name<K> {
            type Key = K;
            type Handle = ();

            #[inline(always)]
            fn push(&mut self, key: K, item: Item) {
                self.0.push(Least(key, item));
            }

            #[inline(always)]
            fn pop(&mut self) -> Option<(K, Item)> {
                self.0.pop().map(|Least(key, item)| (key, item))
            }

            #[inline(always)]
            fn postpone(&mut self, step: u32) -> Option<u64> {
                Some(self.0.peek_mut()?.0.advance(step))
            }

            fn collect(&mut self, keys: &[u64]) {
                self.0 = entries(keys).map(|(key, item)| Least(key, item)).collect();
            }
        }

        impl<K: Key> TopQueue for $name<K> {
            #[inline]
            fn peek(&self) -> Option<&K> {
                self.0.peek().map(|Least(key, _)| key)
            }

            #[inline]
            fn replace_top(&mut self, next: impl FnOnce(&K, Item) -> Option<K>) -> Option<()> {
                let mut top = self.0.peek_mut()?;
                match next(&top.0, top.1) {
                    Some(key) => top.0 = key,
                    None => _ = $($module)::+::PeekMut::pop(top),
                }
                Some(())
            }

            fn into_sorted(self) -> impl Iterator<Item = (K, Item)> {
                let sorted = self.0.into_sorted_vec().into_iter();
                sorted.rev().map(|Least(key, item)| (key, item))
            }
        }
    };
}

array_heap!(Std, std::collections::binary_heap, BinaryHeap);
array_heap!(Dary, dary_heap, QuaternaryHeap);

/// Wraps a heap of integers that has only `push` and `pop`, and holds keys in the form `$key`.
macro_rules! integer_heap {
    ($name:ident, $heap:ty, $number:ident as $($key:tt)*) => {
        #[derive(Default)]
        pub(super) struct $name($heap);

        impl Queue for $name {
            type Key = u64;
            type Handle = ();

            #[inline(always)]
            fn push(&mut self, $number: u64, item: Item) {
                self.0.push($($key)*, item.into());
            }

            #[inline(always)]
            fn pop(&mut self) -> Option<(u64, Item)> {
                self.0.pop().map(|($($key)*, item)| ($number, item as Item))
            }
        }
    };
}

integer_heap!(
    Radix,
    radix_heap::RadixHeapMap<Reverse<u64>, Item>,
    key as Reverse(key)
);
#[cfg(all(
    feature = "quickheap",
    any(target_feature = "avx2", target_arch = "aarch64")
))]
integer_heap!(Quick, quickheap::KvSimdQuickHeap<u64>, key as key);

pub(super) struct Orx<K: Key>(QuaternaryHeapOfIndices<Item, K>);

impl<K: Key> NewQueue for Orx<K> {
    fn new(items: usize) -> Self {
        Self(QuaternaryHeapOfIndices::with_index_bound(items))
    }
}

impl<K: Key> Queue for Orx<K> {
    type Key = K;
    type Handle = ();
    const LEAVES_STALE_ENTRIES: bool = false;

    #[inline(always)]
    fn push(&mut self, key: K, item: Item) {
        self.0.push(item, key);
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(K, Item)> {
        self.0.pop().map(|(item, key)| (key, item))
    }

    #[inline(always)]
    fn decrease(&mut self, (): (), key: K, item: Item) {
        self.0.decrease_key(&item, key);
    }

    #[inline(always)]
    fn postpone(&mut self, step: u32) -> Option<u64> {
        let (item, mut key) = self.0.peek()?.clone();
        let now = key.advance(step);
        self.0.update_key(&item, key);
        Some(now)
    }

    fn collect(&mut self, keys: &[u64]) {
        let pairs = entries(keys).map(|(key, item)| (item, key));
        self.0 = QuaternaryHeapOfIndices::from_iter_with_index_bound(keys.len(), pairs);
    }
}

/// With the fast hasher that the crate's docs suggest, which is `KeyedHeap`'s too.
pub(super) type PriorityQueue<K> =
    priority_queue::PriorityQueue<Item, Reverse<K>, hashbrown::DefaultHashBuilder>;

#[derive(Default)]
pub(super) struct Hashed<K: Key>(PriorityQueue<K>);

impl<K: Key> Queue for Hashed<K> {
    type Key = K;
    type Handle = ();
    const LEAVES_STALE_ENTRIES: bool = false;

    #[inline(always)]
    fn push(&mut self, key: K, item: Item) {
        self.0.push(item, Reverse(key));
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(K, Item)> {
        self.0.pop().map(|(item, Reverse(key))| (key, item))
    }

    #[inline(always)]
    fn decrease(&mut self, (): (), key: K, item: Item) {
        self.0.change_priority(&item, Reverse(key));
    }

    /// A `pop_if` that declines may change the top, and hashes nothing.
    #[inline(always)]
    fn postpone(&mut self, step: u32) -> Option<u64> {
        let mut now = None;
        self.0.pop_if(|_, Reverse(key)| {
            now = Some(key.advance(step));
            false
        });
        now
    }

    fn collect(&mut self, keys: &[u64]) {
        self.0 = entries(keys)
            .map(|(key, item)| (item, Reverse(key)))
            .collect();
    }
}
