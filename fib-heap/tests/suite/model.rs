//! Runs a script of operations on `FibHeap`s, a `Forest` and a plain model, and compares them.
//! The fuzz target shares this file.

use std::mem;

use fib_heap::{Error, FibHeap, Forest, Handle, HeapId};

const HEAPS: usize = 4;

/// The operation, the heap, the element or second heap, and the key. Any bytes will do.
pub(crate) type Step = [u8; 4];

type Key = i32;
/// An element's value: its position in `Model::elements`.
type Id = usize;

/// A few numbered heaps.
pub(crate) trait Heaps: Default {
    fn push(&mut self, heap: usize, key: Key, id: Id) -> Handle;
    fn peek(&self, heap: usize) -> Option<(&Key, &Id)>;
    fn pop(&mut self, heap: usize) -> Option<(Key, Id)>;
    /// Leaves `from` empty.
    fn meld(&mut self, into: usize, from: usize);
    fn get(&self, heap: usize, handle: Handle) -> Option<(&Key, &Id)>;
    fn decrease_key(&mut self, heap: usize, handle: Handle, key: Key) -> Result<Key, Error>;
    fn change_key(&mut self, heap: usize, handle: Handle, key: Key) -> Result<Key, Error>;
    fn remove(&mut self, heap: usize, handle: Handle) -> Option<(Key, Id)>;
    fn drain(&mut self, heap: usize) -> Vec<(Key, Id)>;
    fn iter(&self, heap: usize) -> fib_heap::Iter<'_, Key, Id>;
    fn check(&self);
}

#[derive(Default)]
pub(crate) struct Separate([FibHeap<Key, Id>; HEAPS]);

impl Heaps for Separate {
    fn push(&mut self, heap: usize, key: Key, id: Id) -> Handle {
        self.0[heap].push(key, id)
    }
    fn peek(&self, heap: usize) -> Option<(&Key, &Id)> {
        self.0[heap].peek()
    }
    fn pop(&mut self, heap: usize) -> Option<(Key, Id)> {
        self.0[heap].pop()
    }
    fn meld(&mut self, into: usize, from: usize) {
        let from = mem::take(&mut self.0[from]);
        self.0[into].meld(from);
    }
    fn get(&self, heap: usize, handle: Handle) -> Option<(&Key, &Id)> {
        assert!(!self.0[(heap + 1) % HEAPS].contains(handle));
        self.0[heap].get(handle)
    }
    fn decrease_key(&mut self, heap: usize, handle: Handle, key: Key) -> Result<Key, Error> {
        self.0[heap].decrease_key(handle, key)
    }
    fn change_key(&mut self, heap: usize, handle: Handle, key: Key) -> Result<Key, Error> {
        self.0[heap].change_key(handle, key)
    }
    fn remove(&mut self, heap: usize, handle: Handle) -> Option<(Key, Id)> {
        self.0[heap].remove(handle)
    }
    fn drain(&mut self, heap: usize) -> Vec<(Key, Id)> {
        self.0[heap].drain().collect()
    }
    fn iter(&self, heap: usize) -> fib_heap::Iter<'_, Key, Id> {
        self.0[heap].iter()
    }
    fn check(&self) {
        #[cfg(feature = "inspect")]
        self.0.iter().for_each(FibHeap::check_invariants);
    }
}

pub(crate) struct Shared(Forest<Key, Id>, [HeapId; HEAPS]);

impl Default for Shared {
    fn default() -> Self {
        let mut forest = Forest::new();
        let heaps = [(); HEAPS].map(|()| forest.new_heap());
        Self(forest, heaps)
    }
}

impl Heaps for Shared {
    fn push(&mut self, heap: usize, key: Key, id: Id) -> Handle {
        self.0.push(self.1[heap], key, id)
    }
    fn peek(&self, heap: usize) -> Option<(&Key, &Id)> {
        let least = self.0.peek(self.1[heap]);
        assert_eq!(
            self.0
                .peek_handle(self.1[heap])
                .and_then(|handle| self.0.get(handle)),
            least
        );
        least
    }
    fn pop(&mut self, heap: usize) -> Option<(Key, Id)> {
        self.0.pop(self.1[heap])
    }
    fn meld(&mut self, into: usize, from: usize) {
        self.0.meld(self.1[into], self.1[from]);
        self.1[from] = self.0.new_heap();
    }
    fn get(&self, _: usize, handle: Handle) -> Option<(&Key, &Id)> {
        self.0.get(handle)
    }
    fn decrease_key(&mut self, heap: usize, handle: Handle, key: Key) -> Result<Key, Error> {
        self.0.decrease_key(self.1[heap], handle, key)
    }
    fn change_key(&mut self, heap: usize, handle: Handle, key: Key) -> Result<Key, Error> {
        self.0.change_key(self.1[heap], handle, key)
    }
    fn remove(&mut self, heap: usize, handle: Handle) -> Option<(Key, Id)> {
        self.0.remove(self.1[heap], handle)
    }
    fn drain(&mut self, heap: usize) -> Vec<(Key, Id)> {
        let elements = self.0.remove_heap(self.1[heap]);
        self.0.shrink_to_fit();
        self.1[heap] = self.0.new_heap();
        elements
    }
    fn iter(&self, heap: usize) -> fib_heap::Iter<'_, Key, Id> {
        self.0.iter_heap(self.1[heap])
    }
    fn check(&self) {
        let len: usize = self.1.iter().map(|&heap| self.0.heap_len(heap)).sum();
        assert_eq!((self.0.len(), self.0.iter().count()), (len, len));
        #[cfg(feature = "inspect")]
        self.0.check_invariants();
    }
}

#[derive(Clone, Copy)]
struct Element {
    handle: Handle,
    heap: usize,
    /// `None` once the element is gone.
    key: Option<Key>,
}

#[derive(Default)]
struct Model<H> {
    heaps: H,
    elements: Vec<Element>,
}

impl<H: Heaps> Model<H> {
    fn contents(&self, heap: usize) -> Vec<(Key, Id)> {
        let in_heap = self
            .elements
            .iter()
            .enumerate()
            .filter(|(_, e)| e.heap == heap);
        in_heap.filter_map(|(id, e)| Some((e.key?, id))).collect()
    }

    fn push(&mut self, heap: usize, key: Key) {
        let handle = self.heaps.push(heap, key, self.elements.len());
        self.elements.push(Element {
            handle,
            heap,
            key: Some(key),
        });
    }

    fn pop(&mut self, heap: usize) -> bool {
        let peeked = self.heaps.peek(heap).map(|(&key, &id)| (key, id));
        let popped = self.heaps.pop(heap);
        assert_eq!(popped, peeked);
        let contents = self.contents(heap);
        assert_eq!(
            popped.map(|(key, _)| key),
            contents.iter().map(|&(key, _)| key).min()
        );
        let Some((key, id)) = popped else {
            return false;
        };
        assert!(contents.contains(&(key, id)));
        self.elements[id].key = None;
        true
    }

    fn meld(&mut self, into: usize, from: usize) {
        self.heaps.meld(into, from);
        self.elements
            .iter_mut()
            .filter(|e| e.heap == from)
            .for_each(|e| e.heap = into);
    }

    fn drain(&mut self, heap: usize) {
        let mut drained = self.heaps.drain(heap);
        drained.sort_by_key(|&(_, id)| id);
        assert_eq!(drained, self.contents(heap));
        drained
            .iter()
            .for_each(|&(_, id)| self.elements[id].key = None);
    }

    fn use_handle(&mut self, operation: u8, id: Id, amount: Key) {
        let Element {
            handle,
            heap,
            key: old,
        } = self.elements[id];
        assert_eq!(
            self.heaps.get(heap, handle),
            old.as_ref().map(|key| (key, &id))
        );
        let found = old.ok_or(Error::StaleHandle);
        self.elements[id].key = match operation % 6 {
            0 => {
                assert_eq!(self.heaps.remove(heap, handle), old.map(|key| (key, id)));
                None
            }
            1 => {
                assert_eq!(self.heaps.change_key(heap, handle, amount), found);
                old.and(Some(amount))
            }
            _ => {
                let key = old.unwrap_or(0) + 1 - amount;
                let expected = if amount == 0 {
                    found.and(Err(Error::KeyIncreased))
                } else {
                    found
                };
                assert_eq!(self.heaps.decrease_key(heap, handle, key), expected);
                old.map(|old| old.min(key))
            }
        };
    }

    fn step(&mut self, [operation, heap, other, key]: Step) {
        // The high bits choose among few keys and many, and widen the choice of elements.
        let key = Key::from(if heap & 0x80 == 0 { key % 4 } else { key });
        let back = usize::from(other) + usize::from(heap & 0x40) * 4;
        let (heap, other) = (usize::from(heap) % HEAPS, usize::from(other) % HEAPS);
        match operation {
            0..70 => self.push(heap, key),
            70..80 => (0..=back % 16).for_each(|i| self.push(heap, key - (i % 3) as Key)),
            80..115 => _ = self.pop(heap),
            115..135 if heap != other => self.meld(heap, other),
            135 if other == 0 => self.drain(heap),
            _ if self.elements.is_empty() => {}
            _ => {
                let id = self.elements.len() - 1 - back % self.elements.len();
                self.use_handle(operation, id, key);
            }
        }
        self.heaps.check();
        assert_eq!(self.heaps.iter(heap).len(), self.contents(heap).len());
    }
}

pub(crate) fn run<H: Heaps>(script: &[Step]) {
    let mut model = Model::<H>::default();
    script.iter().for_each(|&step| model.step(step));
    for heap in 0..HEAPS {
        let mut listed = Vec::new();
        for (handle, &key, &id) in model.heaps.iter(heap) {
            assert_eq!(handle, model.elements[id].handle);
            listed.push((key, id));
        }
        listed.sort_by_key(|&(_, id)| id);
        assert_eq!(listed, model.contents(heap));
        while model.pop(heap) {}
        model.heaps.check();
    }
}
