//! `FibHeap`s and a `Forest` behind the same calls, so that one script runs on both. The fuzz target
//! shares this file.

use std::{cmp::Ordering, mem, ptr};

use fib_heap::{Error, FibHeap, Forest, Handle, HeapId};

pub(crate) const HEAPS: usize = 4;

/// The operation, the heap, the element or second heap, and the key. Any bytes will do.
pub(crate) type Step = [u8; 4];

/// A key whose comparison locks both sides would wait for ever here.
pub(crate) fn assert_two_keys<K>(a: &K, b: &K) {
    assert!(!ptr::eq(a, b), "an element is compared with itself");
}

/// A number that refuses to be compared with itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Number(pub(crate) i32);

impl Ord for Number {
    fn cmp(&self, other: &Self) -> Ordering {
        assert_two_keys(self, other);
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Number {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

/// A few numbered heaps.
pub(crate) trait Heaps<K, V>: Default {
    fn push(&mut self, heap: usize, key: K, value: V) -> Handle;
    fn peek(&self, heap: usize) -> Option<(&K, &V)>;
    fn pop(&mut self, heap: usize) -> Option<(K, V)>;
    /// Leaves `from` empty.
    fn meld(&mut self, into: usize, from: usize);
    fn get(&self, heap: usize, handle: Handle) -> Option<(&K, &V)>;
    fn decrease_key(&mut self, heap: usize, handle: Handle, key: K) -> Result<K, Error>;
    fn change_key(&mut self, heap: usize, handle: Handle, key: K) -> Result<K, Error>;
    fn remove(&mut self, heap: usize, handle: Handle) -> Option<(K, V)>;
    fn update<R>(
        &mut self,
        heap: usize,
        handle: Handle,
        edit: impl FnOnce(&mut K) -> R,
    ) -> Option<R>;
    /// The heap itself, for the calls that a forest lacks.
    fn alone(&mut self, _heap: usize) -> Option<&mut FibHeap<K, V>> {
        None
    }
    fn drain(&mut self, heap: usize) -> Vec<(K, V)>;
    fn iter(&self, heap: usize) -> fib_heap::Iter<'_, K, V>;
    fn check(&self);
}

fn same_element<'a, K, V>(
    a: Option<(&'a K, &'a V)>,
    b: Option<(&K, &V)>,
) -> Option<(&'a K, &'a V)> {
    let address = |(key, _): (&K, &V)| ptr::from_ref(key);
    assert_eq!(a.map(address), b.map(address));
    a
}

pub(crate) struct Separate<K, V>([FibHeap<K, V>; HEAPS]);

impl<K, V> Default for Separate<K, V> {
    fn default() -> Self {
        Self(Default::default())
    }
}

impl<K: Ord, V> Heaps<K, V> for Separate<K, V> {
    fn push(&mut self, heap: usize, key: K, value: V) -> Handle {
        self.0[heap].push(key, value)
    }
    fn peek(&self, heap: usize) -> Option<(&K, &V)> {
        let heap = &self.0[heap];
        same_element(
            heap.peek(),
            heap.peek_handle().and_then(|handle| heap.get(handle)),
        )
    }
    fn pop(&mut self, heap: usize) -> Option<(K, V)> {
        self.0[heap].pop()
    }
    fn meld(&mut self, into: usize, from: usize) {
        let from = mem::take(&mut self.0[from]);
        self.0[into].meld(from);
    }
    fn get(&self, heap: usize, handle: Handle) -> Option<(&K, &V)> {
        assert!(!self.0[(heap + 1) % HEAPS].contains(handle));
        self.0[heap].get(handle)
    }
    fn decrease_key(&mut self, heap: usize, handle: Handle, key: K) -> Result<K, Error> {
        self.0[heap].decrease_key(handle, key)
    }
    fn change_key(&mut self, heap: usize, handle: Handle, key: K) -> Result<K, Error> {
        self.0[heap].change_key(handle, key)
    }
    fn remove(&mut self, heap: usize, handle: Handle) -> Option<(K, V)> {
        self.0[heap].remove(handle)
    }
    fn update<R>(
        &mut self,
        heap: usize,
        handle: Handle,
        edit: impl FnOnce(&mut K) -> R,
    ) -> Option<R> {
        self.0[heap].update(handle, |key, _| edit(key))
    }
    fn alone(&mut self, heap: usize) -> Option<&mut FibHeap<K, V>> {
        Some(&mut self.0[heap])
    }
    fn drain(&mut self, heap: usize) -> Vec<(K, V)> {
        self.0[heap].drain().collect()
    }
    fn iter(&self, heap: usize) -> fib_heap::Iter<'_, K, V> {
        self.0[heap].iter()
    }
    fn check(&self) {
        #[cfg(feature = "inspect")]
        self.0.iter().for_each(FibHeap::check_invariants);
    }
}

pub(crate) struct Shared<K, V>(pub(crate) Forest<K, V>, pub(crate) [HeapId; HEAPS]);

impl<K, V> Default for Shared<K, V> {
    fn default() -> Self {
        let mut forest = Forest::new();
        let heaps = [(); HEAPS].map(|()| forest.new_heap());
        Self(forest, heaps)
    }
}

impl<K: Ord, V> Heaps<K, V> for Shared<K, V> {
    fn push(&mut self, heap: usize, key: K, value: V) -> Handle {
        self.0.push(self.1[heap], key, value)
    }
    fn peek(&self, heap: usize) -> Option<(&K, &V)> {
        let least = self.0.peek(self.1[heap]);
        let by_handle = self
            .0
            .peek_handle(self.1[heap])
            .and_then(|handle| self.0.get(handle));
        same_element(least, by_handle)
    }
    fn pop(&mut self, heap: usize) -> Option<(K, V)> {
        self.0.pop(self.1[heap])
    }
    fn meld(&mut self, into: usize, from: usize) {
        let from = mem::replace(&mut self.1[from], self.0.new_heap());
        self.0.meld(self.1[into], from);
    }
    fn get(&self, _: usize, handle: Handle) -> Option<(&K, &V)> {
        self.0.get(handle)
    }
    fn decrease_key(&mut self, heap: usize, handle: Handle, key: K) -> Result<K, Error> {
        self.0.decrease_key(self.1[heap], handle, key)
    }
    fn change_key(&mut self, heap: usize, handle: Handle, key: K) -> Result<K, Error> {
        self.0.change_key(self.1[heap], handle, key)
    }
    fn remove(&mut self, heap: usize, handle: Handle) -> Option<(K, V)> {
        self.0.remove(self.1[heap], handle)
    }
    fn update<R>(
        &mut self,
        heap: usize,
        handle: Handle,
        edit: impl FnOnce(&mut K) -> R,
    ) -> Option<R> {
        let result = edit(self.0.get_mut(handle)?.0);
        self.0.key_changed(self.1[heap], handle).ok()?;
        Some(result)
    }
    fn drain(&mut self, heap: usize) -> Vec<(K, V)> {
        let elements = self.0.remove_heap(self.1[heap]);
        self.0.shrink_to_fit();
        self.1[heap] = self.0.new_heap();
        elements
    }
    fn iter(&self, heap: usize) -> fib_heap::Iter<'_, K, V> {
        self.0.iter_heap(self.1[heap])
    }
    fn check(&self) {
        let len: usize = self.1.iter().map(|&heap| self.0.heap_len(heap)).sum();
        assert_eq!((self.0.len(), self.0.iter().count()), (len, len));
        #[cfg(feature = "inspect")]
        self.0.check_invariants();
    }
}
