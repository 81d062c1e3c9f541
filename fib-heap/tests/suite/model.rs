//! Runs a script on heaps and on a plain model, and compares them. The fuzz target shares this file.

use std::{
    mem,
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
};

use fib_heap::{Error, Handle};

use crate::heaps::{HEAPS, Heaps, Number as Key, Step};

/// An element's value: its position in `Model::elements`.
type Id = usize;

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

/// A closure's panic. It passes by the panic hook, which would abort in the fuzzer.
fn give_up() {
    resume_unwind(Box::new(()));
}

fn gives_up(call: impl FnOnce()) -> bool {
    let payload = catch_unwind(AssertUnwindSafe(call)).err();
    payload.is_some_and(|payload| payload.is::<()>() || resume_unwind(payload))
}

impl<H: Heaps<Key, Id>> Model<H> {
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

    /// What the heap shows, which must be one of its elements with the least key.
    fn peek(&self, heap: usize) -> Option<(Key, Id)> {
        let peeked = self.heaps.peek(heap).map(|(&key, &id)| (key, id));
        let contents = self.contents(heap);
        assert_eq!(
            peeked.map(|(key, _)| key),
            contents.iter().map(|&(key, _)| key).min()
        );
        assert!(peeked.is_none_or(|element| contents.contains(&element)));
        peeked
    }

    fn pop(&mut self, heap: usize) -> bool {
        let peeked = self.peek(heap);
        let popped = self.heaps.pop(heap);
        assert_eq!(popped, peeked);
        let Some((key, id)) = popped else {
            return false;
        };
        assert_eq!(self.elements[id].key.take(), Some(key));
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

    /// Changes every key and rejects some elements. The closure panics after `calls` calls.
    fn retain_mut(&mut self, heap: usize, salt: i32, calls: usize) {
        let mut unseen = self.contents(heap);
        let Some(heap) = self.heaps.alone(heap) else {
            return;
        };
        let last = unseen.len().checked_sub(calls + 1);
        let keep = |key: &mut Key, &mut id: &mut Id| {
            let seen = unseen.iter().position(|&pair| pair == (*key, id));
            unseen.swap_remove(seen.expect("each element is seen once"));
            key.0 = (key.0 * 5 + salt) % 64;
            self.elements[id].key = Some(*key);
            if Some(unseen.len()) == last {
                give_up();
            }
            self.elements[id]
                .key
                .take_if(|key| key.0 % 8 == 0)
                .is_none()
        };
        assert_eq!(gives_up(|| heap.retain_mut(keep)), last.is_some());
        assert_eq!(unseen.len(), last.unwrap_or(0));
    }

    /// Takes up to `count` elements and drops the iterator, unless its closure panics first.
    fn extract_if(&mut self, heap: usize, salt: i32, count: usize) {
        let wanted = |key: Key| (key.0 + salt) % 4 == 0;
        let matches = self
            .contents(heap)
            .iter()
            .filter(|pair| wanted(pair.0))
            .count();
        let Some(heap) = self.heaps.alone(heap) else {
            return;
        };
        let mut taken = 0;
        let panicked = gives_up(|| {
            let mut elements = heap.extract_if(|&key, _| {
                if key.0 == salt + 1 {
                    give_up();
                }
                wanted(key)
            });
            for (key, id) in elements.by_ref().take(count) {
                assert_eq!(
                    self.elements[id].key.take().filter(|&key| wanted(key)),
                    Some(key)
                );
                taken += 1;
            }
        });
        assert!(panicked || taken == matches.min(count));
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
        self.elements[id].key = match operation % 8 {
            0 => {
                assert_eq!(self.heaps.remove(heap, handle), old.map(|key| (key, id)));
                None
            }
            1 => {
                assert_eq!(self.heaps.change_key(heap, handle, amount), found);
                old.and(Some(amount))
            }
            2 => {
                let replaced = self
                    .heaps
                    .update(heap, handle, |key| mem::replace(key, amount));
                assert_eq!(replaced, old);
                old.and(Some(amount))
            }
            3 if amount.0 % 2 == 0 => {
                let Some(heap) = self.heaps.alone(heap) else {
                    return;
                };
                let edit = |key: &mut Key, _: &mut Id| {
                    *key = amount;
                    give_up();
                };
                assert_eq!(gives_up(|| _ = heap.update(handle, edit)), old.is_some());
                old.and(Some(amount))
            }
            _ => {
                let key = Key(old.map_or(0, |old| old.0) + 1 - amount.0);
                let expected = if amount.0 == 0 {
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
        let key = i32::from(if heap & 0x80 == 0 { key % 4 } else { key });
        let back = usize::from(other) + usize::from(heap & 0x40) * 4;
        let (heap, other) = (usize::from(heap) % HEAPS, usize::from(other) % HEAPS);
        match operation {
            0..70 => self.push(heap, Key(key)),
            70..80 => (0..=back % 16).for_each(|i| self.push(heap, Key(key - (i % 3) as i32))),
            80..115 => _ = self.pop(heap),
            115..135 if heap != other => self.meld(heap, other),
            135 if other == 0 => self.drain(heap),
            136..138 => self.retain_mut(heap, key, back),
            138..140 => self.extract_if(heap, key, back % 8),
            _ if self.elements.is_empty() => {}
            _ => {
                let id = self.elements.len() - 1 - back % self.elements.len();
                self.use_handle(operation, id, Key(key));
            }
        }
        self.heaps.check();
        self.peek(heap);
        assert_eq!(self.heaps.iter(heap).len(), self.contents(heap).len());
    }
}

pub(crate) fn run<H: Heaps<Key, Id>>(script: &[Step]) {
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
