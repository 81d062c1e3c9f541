//! A heap beside a plain model of it. The fuzz target includes this module too.

mod calls;
pub(crate) mod dial;
mod edits;
mod key;
mod ops;
mod probe;
mod subject;

use std::collections::{BTreeMap, BTreeSet};

pub(crate) use calls::assert_refuses;
use calls::assert_still_works;
pub(crate) use edits::Ending;
pub(crate) use key::Key;
pub(crate) use ops::{Op, Pick};
pub(crate) use probe::{Fault, Probe, alive, exposed, panic_if, random};
pub(crate) use subject::Subject;

/// Names an element, in order of arrival from 1. The element's value is this or its negative.
type Id = i64;

#[derive(Clone, Copy)]
struct Element<Handle> {
    key: i64,
    value: i64,
    /// Unknown until `iter` tells it, if the call that added the element returned none.
    handle: Option<Handle>,
}

/// What a call may leave half done if it panics. Everything else must be as it was.
#[derive(Clone, Copy, Debug)]
enum AtStake {
    Nothing,
    /// This element may be missing.
    Element(Id),
    /// Any one element may be missing.
    OneElement,
    /// This element has its old key or the given one.
    Key(Id, i64),
    /// The elements whose id is a multiple of this may be missing.
    MultiplesOf(Id),
    /// The elements from this one on may be missing.
    Since(Id),
}

/// Whether the heap still owes us the right order.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Order {
    Kept,
    /// A comparison or a rank has panicked.
    Interrupted,
    /// Comparisons or ranks have answered at random.
    Lost,
}

/// Makes every call on both the heap and the model, and panics where they differ.
pub(crate) struct Model<H: Subject> {
    heap: H,
    elements: BTreeMap<Id, Element<H::Handle>>,
    by_key: BTreeSet<(i64, Id)>,
    /// Handles that the heap must refuse.
    stale: Vec<H::Handle>,
    last_id: Id,
    fault: Fault,
    order: Order,
    /// The live probes that are not the heap's.
    other_probes: usize,
    /// Whether it peeks after every call. A heap that is peeked at puts off less of its work.
    looks: bool,
}

impl<H: Subject> Model<H> {
    pub(crate) fn new() -> Self {
        Self {
            heap: H::default(),
            elements: BTreeMap::new(),
            by_key: BTreeSet::new(),
            stale: Vec::new(),
            last_id: 0,
            fault: Fault::None,
            order: Order::Kept,
            other_probes: alive(),
            looks: true,
        }
    }

    /// Pops all that is left and drops the heap. Returns what is left of the fault.
    pub(crate) fn finish(mut self) -> Fault {
        while !self.elements.is_empty() {
            self.pop();
        }
        self.check_all();
        assert_still_works(&mut self.heap);
        drop(self.heap);
        assert_eq!(alive(), self.other_probes, "leaked");
        self.fault
    }

    /// Makes one call under the present fault. If it panics, learns which of the permitted states
    /// the heap is in, and returns `None`.
    fn call<R>(&mut self, stake: AtStake, call: impl FnOnce(&mut H) -> R) -> Option<R> {
        let fault = self.fault;
        let result = exposed(&mut self.fault, || call(&mut self.heap));
        if result.is_none() {
            if fault.interrupts_the_order() && self.order == Order::Kept {
                self.order = Order::Interrupted;
            }
            self.recover(stake);
            if let Fault::PanicInDrop(_) = fault {
                // As in std's collections, a panicking drop may leak what was due after it.
                self.other_probes = alive() - self.own_probes();
            }
        }
        result
    }

    fn own_probes(&self) -> usize {
        (H::Key::PROBES + 1) * self.elements.len()
    }

    fn recover(&mut self, stake: AtStake) {
        let left: BTreeMap<Id, i64> = (self.heap.iter())
            .map(|(_, key, value)| (value.get().abs(), key.get()))
            .collect();
        let ids = self.elements.keys().copied();
        let missing: Vec<Id> = ids.filter(|id| !left.contains_key(id)).collect();
        let permitted = match stake {
            AtStake::Nothing | AtStake::Key(..) => missing.is_empty(),
            AtStake::Element(id) => missing.iter().all(|&lost| lost == id),
            AtStake::OneElement => missing.len() <= 1,
            AtStake::MultiplesOf(step) => missing.iter().all(|lost| lost % step == 0),
            AtStake::Since(first) => missing.iter().all(|&lost| lost >= first),
        };
        assert!(permitted, "lost {missing:?} with {stake:?} at stake");
        for id in missing {
            self.forget(id);
        }
        if let AtStake::Key(id, key) = stake
            && left[&id] == key
        {
            self.set_key(id, key);
        }
        self.learn_handles();
    }

    /// Adds an element to the model alone.
    fn admit(&mut self, key: i64) -> Id {
        self.last_id += 1;
        let (id, handle) = (self.last_id, None);
        let value = id;
        self.elements.insert(id, Element { key, value, handle });
        self.by_key.insert((key, id));
        id
    }

    fn forget(&mut self, id: Id) -> Element<H::Handle> {
        let element = self.elements.remove(&id).expect("an unknown element");
        self.by_key.remove(&(element.key, id));
        self.stale.extend(element.handle);
        element
    }

    fn forget_all(&mut self) {
        self.retire_handles();
        self.elements.clear();
        self.by_key.clear();
    }

    fn set_key(&mut self, id: Id, key: i64) {
        let element = self.elements.get_mut(&id).unwrap();
        self.by_key.remove(&(element.key, id));
        self.by_key.insert((key, id));
        element.key = key;
    }

    fn retire_handles(&mut self) {
        let elements = self.elements.values_mut();
        (self.stale).extend(elements.filter_map(|element| element.handle.take()));
    }

    fn learn_handles(&mut self) {
        for (handle, _, value) in self.heap.iter() {
            let element = self.elements.get_mut(&value.get().abs());
            let element = element.expect("an unknown element");
            element.handle.get_or_insert(handle);
        }
    }

    fn handle(&self, id: Id) -> H::Handle {
        self.elements[&id].handle.expect("`iter` missed it")
    }

    fn least_key(&self) -> Option<i64> {
        self.by_key.first().map(|&(key, _)| key)
    }

    /// Strikes off an element that the heap has handed out, and returns its id.
    fn came_out(&mut self, (key, value): subject::Pair<H>) -> Id {
        let id = value.get().abs();
        let element = self.forget(id);
        assert_eq!((key.get(), value.get()), (element.key, element.value));
        id
    }

    fn came_out_as_least(&mut self, pair: subject::Pair<H>) -> Id {
        if self.order == Order::Kept {
            assert_eq!(Some(pair.0.get()), self.least_key(), "out of order");
            let first = self.by_key.first().map(|&(_, id)| id);
            assert!(
                !H::is_fifo() || Some(pair.1.get().abs()) == first,
                "out of turn"
            );
        }
        self.came_out(pair)
    }

    /// The checks that take O(log n) time.
    fn check_top(&self) {
        assert_eq!(self.heap.len(), self.elements.len());
        assert_eq!(self.heap.is_empty(), self.elements.is_empty());
        assert_eq!(
            alive() - self.other_probes,
            self.own_probes(),
            "a key or value has outlived its element"
        );
        if !self.looks {
            return;
        }
        let top = self.heap.peek();
        let handle = top.map(|(_, value)| self.handle(value.get().abs()));
        assert_eq!(self.heap.peek_handle(), handle);
        let top = top.map(|(key, _)| key.get());
        assert_eq!(top.is_none(), self.elements.is_empty());
        if self.order == Order::Kept {
            assert_eq!(top, self.least_key());
        }
    }

    /// The element that `peek` shows.
    fn shown(&self) -> Option<Id> {
        self.heap.peek().map(|(_, value)| value.get().abs())
    }

    fn check_all(&self) {
        self.check_top();
        if H::KEEPS_TIES && self.looks && self.order != Order::Lost {
            let popped = self.heap.clone().pop().map(|(_, value)| value.get().abs());
            assert_eq!(popped, self.shown(), "a clone's `pop` and `peek` disagree");
        }
        assert!(
            self.heap
                .capacity()
                .is_none_or(|room| room >= self.heap.len())
        );
        let mut iter = self.heap.iter();
        let mut seen = Vec::with_capacity(iter.len());
        while let Some((handle, key, value)) = iter.next() {
            let (key, value) = (key.get(), value.get());
            let element = &self.elements[&value.abs()];
            assert_eq!((key, value), (element.key, element.value));
            assert_eq!(Some(handle), element.handle);
            let got = self.heap.get(handle);
            assert_eq!(got.map(|(k, v)| (k.get(), v.get())), Some((key, value)));
            seen.push(value.abs());
            assert_eq!(iter.len(), self.elements.len() - seen.len());
        }
        seen.sort_unstable();
        assert!(seen.iter().eq(self.elements.keys()));
        // The seats of the latest to go are the first to be reused.
        for &handle in self.stale.iter().rev().take(16) {
            assert!(!self.heap.contains(handle), "honours a stale handle");
        }
        #[cfg(feature = "inspect")]
        if self.order == Order::Kept {
            self.heap.check_invariants();
        }
    }
}
