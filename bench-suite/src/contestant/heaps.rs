//! Each heap behind the calls that the drivers make.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use fib_heap::AddressableHeap;
use orx_priority_queue::{PriorityQueue as _, PriorityQueueDecKey as _, QuaternaryHeapOfIndices};

use crate::workload::Key;

/// The value of an element. No two elements of a heap share one, stale entries aside.
pub type Item = u32;

/// A min-heap as the drivers see it. No workload pushes a key below the last one popped.
pub trait Queue {
    /// The type of its keys.
    type Key: Key;
    /// What a caller must keep in order to decrease a key later; `()` if nothing.
    type Handle: Copy + Default;
    /// Whether `decrease` pushes a second entry, so that the caller must skip the first.
    const LEAVES_STALE_ENTRIES: bool = false;

    /// Adds an item that is not in the heap.
    fn push(&mut self, key: Self::Key, item: Item) -> Self::Handle;
    /// Lowers the key of an item that is in the heap.
    fn decrease(&mut self, handle: Self::Handle, key: Self::Key, item: Item);
    /// Takes out an entry with the least key.
    fn pop(&mut self) -> Option<(Self::Key, Item)>;
}

/// A [`Queue`] that needs nothing else in order to be made.
pub trait NewQueue: Queue {
    /// An empty heap for the items `0..items`. It reserves nothing that its type can do without.
    fn new(items: usize) -> Self;
}

/// Any heap of this workspace.
pub(super) struct Ours<H>(H);

impl<H: AddressableHeap<Key: Key, Value = Item>> NewQueue for Ours<H> {
    fn new(_: usize) -> Self {
        Self(H::default())
    }
}

impl<H: AddressableHeap<Key: Key, Value = Item>> Queue for Ours<H> {
    type Key = H::Key;
    type Handle = Option<H::Handle>;

    #[inline]
    fn push(&mut self, key: H::Key, item: Item) -> Self::Handle {
        Some(self.0.push(key, item))
    }

    #[inline]
    fn decrease(&mut self, handle: Self::Handle, key: H::Key, _: Item) {
        let handle = handle.expect("the item was pushed");
        self.0.decrease_key(handle, key).expect("the key is lower");
    }

    #[inline]
    fn pop(&mut self) -> Option<(H::Key, Item)> {
        self.0.pop()
    }
}

/// An entry of a max-heap that is ordered by its key alone, in reverse.
struct Entry<K>(K, Item);

impl<K: Ord> Ord for Entry<K> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        other.0.cmp(&self.0)
    }
}

impl<K: Ord> PartialOrd for Entry<K> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    // The array heaps sift with these, which spare them a three-way comparison.
    #[inline]
    fn le(&self, other: &Self) -> bool {
        other.0 <= self.0
    }

    #[inline]
    fn lt(&self, other: &Self) -> bool {
        other.0 < self.0
    }

    #[inline]
    fn ge(&self, other: &Self) -> bool {
        other.0 >= self.0
    }

    #[inline]
    fn gt(&self, other: &Self) -> bool {
        other.0 > self.0
    }
}

impl<K: Ord> PartialEq for Entry<K> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<K: Ord> Eq for Entry<K> {}

/// Implements [`Queue`] for a wrapper of a heap that has no decrease-key.
macro_rules! without_decrease {
    ($(<$k:ident>)? for $queue:ty, $key:ty, $push:expr, $pop:expr) => {
        impl$(<$k: Key>)? NewQueue for $queue {
            fn new(_: usize) -> Self {
                Self(Default::default())
            }
        }

        impl$(<$k: Key>)? Queue for $queue {
            type Key = $key;
            type Handle = ();
            const LEAVES_STALE_ENTRIES: bool = true;

            #[inline]
            fn push(&mut self, key: $key, item: Item) {
                let push: fn(&mut Self, $key, Item) = $push;
                push(self, key, item);
            }

            #[inline]
            fn decrease(&mut self, (): (), key: $key, item: Item) {
                self.push(key, item);
            }

            #[inline]
            fn pop(&mut self) -> Option<($key, Item)> {
                self.0.pop().map($pop)
            }
        }
    };
}

pub(super) struct Std<K>(BinaryHeap<Entry<K>>);

without_decrease!(<K> for Std<K>, K,
    |heap, key, item| heap.0.push(Entry(key, item)),
    |Entry(key, item)| (key, item));

pub(super) struct Dary<K>(dary_heap::QuaternaryHeap<Entry<K>>);

without_decrease!(<K> for Dary<K>, K,
    |heap, key, item| heap.0.push(Entry(key, item)),
    |Entry(key, item)| (key, item));

pub(super) struct Radix(radix_heap::RadixHeapMap<Reverse<u64>, Item>);

without_decrease!(for Radix, u64,
    |heap, key, item| heap.0.push(Reverse(key), item),
    |(Reverse(key), item)| (key, item));

/// Its values must have the type of its keys.
#[cfg(all(
    feature = "quickheap",
    any(target_feature = "avx2", target_arch = "aarch64")
))]
pub(super) struct Quick(quickheap::KvSimdQuickHeap<u64>);

#[cfg(all(
    feature = "quickheap",
    any(target_feature = "avx2", target_arch = "aarch64")
))]
without_decrease!(for Quick, u64,
    |heap, key, item| heap.0.push(key, item.into()),
    |(key, item)| (key, item as Item));

pub(super) struct Orx<K: Key>(QuaternaryHeapOfIndices<Item, K>);

impl<K: Key> NewQueue for Orx<K> {
    fn new(items: usize) -> Self {
        Self(QuaternaryHeapOfIndices::with_index_bound(items))
    }
}

impl<K: Key> Queue for Orx<K> {
    type Key = K;
    type Handle = ();

    #[inline]
    fn push(&mut self, key: K, item: Item) {
        self.0.push(item, key);
    }

    #[inline]
    fn decrease(&mut self, (): (), key: K, item: Item) {
        self.0.decrease_key(&item, key);
    }

    #[inline]
    fn pop(&mut self) -> Option<(K, Item)> {
        self.0.pop().map(|(item, key)| (key, item))
    }
}

/// With the fast hasher that the crate's docs suggest.
pub(super) struct Hashed<K>(
    priority_queue::PriorityQueue<Item, Reverse<K>, hashbrown::DefaultHashBuilder>,
);

impl<K: Key> NewQueue for Hashed<K> {
    fn new(_: usize) -> Self {
        Self(priority_queue::PriorityQueue::with_default_hasher())
    }
}

impl<K: Key> Queue for Hashed<K> {
    type Key = K;
    type Handle = ();

    #[inline]
    fn push(&mut self, key: K, item: Item) {
        self.0.push(item, Reverse(key));
    }

    #[inline]
    fn decrease(&mut self, (): (), key: K, item: Item) {
        self.0.change_priority(&item, Reverse(key));
    }

    #[inline]
    fn pop(&mut self) -> Option<(K, Item)> {
        self.0.pop().map(|(item, Reverse(key))| (key, item))
    }
}
