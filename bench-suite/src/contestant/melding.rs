//! The heaps that meld, behind the calls that the drivers make.

use std::mem;

use fib_heap::{FibHeap, Forest, Handle, HeapId};
use rheaps::tree::{FibonacciHeap, PairingHeap, TreeHandle};
use ws_heap::WsHeap;

use super::heaps::{Dary, Std};
use crate::key::Key;
use crate::queue::{Item, Queue};
use crate::workload::ManyHeaps;

/// A heap that can take in another.
pub(super) trait Meld: Queue<Key = u64> + Default {
    fn meld(&mut self, other: Self);
}

impl Meld for Std<u64> {
    fn meld(&mut self, mut other: Self) {
        self.0.append(&mut other.0);
    }
}

impl Meld for Dary<u64> {
    fn meld(&mut self, mut other: Self) {
        self.0.append(&mut other.0);
    }
}

impl Meld for WsHeap<u64, Item> {
    /// `append` keeps the handles of `self`, so it does not choose the smaller heap by itself.
    fn meld(&mut self, mut other: Self) {
        if other.len() > self.len() {
            mem::swap(self, &mut other);
        }
        self.append(&mut other);
    }
}

impl Meld for FibHeap<u64, Item> {
    fn meld(&mut self, other: Self) {
        Self::meld(self, other);
    }
}

/// Wraps one of rheaps' addressable heaps.
macro_rules! rheaps_heap {
    ($name:ident, $heap:ident) => {
        #[derive(Default)]
        pub(super) struct $name<K: Key>($heap<K, Item>);

        impl<K: Key> Queue for $name<K> {
            type Key = K;
            type Handle = Option<TreeHandle>;
            const LEAVES_STALE_ENTRIES: bool = false;

            fn push(&mut self, key: K, item: Item) -> Self::Handle {
                Some(self.0.insert(key, item))
            }

            fn pop(&mut self) -> Option<(K, Item)> {
                self.0.pop_entry()
            }

            fn decrease(&mut self, handle: Self::Handle, key: K, _: Item) {
                let handle = handle.expect("the item was pushed");
                self.0.decrease_key(handle, key).expect("the key is lower");
            }
        }

        impl Meld for $name<u64> {
            /// Its meld takes time for each arena of `other`, so that should be the smaller.
            fn meld(&mut self, mut other: Self) {
                if other.0.len() > self.0.len() {
                    mem::swap(self, &mut other);
                }
                self.0.meld(other.0);
            }
        }
    };
}

rheaps_heap!(Fibonacci, FibonacciHeap);
rheaps_heap!(Pairing, PairingHeap);

/// Heaps that each own their memory. One that has been melded away is `None`.
pub(super) struct Separate<Q>(Vec<Option<Q>>);

const STILL_THERE: &str = "the heap has not been melded away";

impl<Q: Meld> ManyHeaps for Separate<Q> {
    fn new(count: usize) -> Self {
        Self((0..count).map(|_| Some(Q::default())).collect())
    }

    fn push(&mut self, heap: usize, key: u64, item: Item) {
        self.0[heap].as_mut().expect(STILL_THERE).push(key, item);
    }

    fn pop(&mut self, heap: usize) -> Option<(u64, Item)> {
        self.0[heap].as_mut().expect(STILL_THERE).pop()
    }

    fn meld(&mut self, into: usize, from: usize) {
        let from = self.0[from].take().expect(STILL_THERE);
        self.0[into].as_mut().expect(STILL_THERE).meld(from);
    }
}

/// The heaps of a [`Forest`]. As a [`Queue`], it has one.
pub(super) struct Shared<K> {
    forest: Forest<K, Item>,
    heaps: Vec<HeapId>,
}

impl<K> Shared<K> {
    fn with_heaps(count: usize) -> Self {
        let mut forest = Forest::new();
        let heaps = (0..count).map(|_| forest.new_heap()).collect();
        Self { forest, heaps }
    }
}

impl ManyHeaps for Shared<u64> {
    fn new(count: usize) -> Self {
        Self::with_heaps(count)
    }

    fn push(&mut self, heap: usize, key: u64, item: Item) {
        self.forest.push(self.heaps[heap], key, item);
    }

    fn pop(&mut self, heap: usize) -> Option<(u64, Item)> {
        self.forest.pop(self.heaps[heap])
    }

    fn meld(&mut self, into: usize, from: usize) {
        self.forest.meld(self.heaps[into], self.heaps[from]);
    }
}

impl<K> Default for Shared<K> {
    fn default() -> Self {
        Self::with_heaps(1)
    }
}

impl<K: Key> Queue for Shared<K> {
    type Key = K;
    type Handle = Option<Handle>;
    const LEAVES_STALE_ENTRIES: bool = false;

    fn push(&mut self, key: K, item: Item) -> Self::Handle {
        Some(self.forest.push(self.heaps[0], key, item))
    }

    fn pop(&mut self) -> Option<(K, Item)> {
        self.forest.pop(self.heaps[0])
    }

    fn decrease(&mut self, handle: Self::Handle, key: K, _: Item) {
        let handle = handle.expect("the item was pushed");
        let lowered = self.forest.decrease_key(self.heaps[0], handle, key);
        lowered.expect("the key is lower");
    }
}
