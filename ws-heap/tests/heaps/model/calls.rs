//! Each call of a heap, and what the model expects of it.

use std::{iter, mem};

use ws_heap::Error;

use super::{AtStake, Fault, Id, Key, Model, Order, Probe, Subject, subject::Pair};

/// Tries every call that takes a handle.
pub(crate) fn assert_refuses<H: Subject>(heap: &mut H, handle: H::Handle) {
    assert!(!heap.contains(handle));
    assert!(heap.get(handle).is_none());
    assert!(heap.value_mut(handle).is_none());
    assert!(heap.remove(handle).is_none());
    assert!(heap.update(handle, |_, _| ()).is_none());
    let decreased = heap.decrease_key(handle, i64::MIN.into());
    assert_eq!(decreased.err(), Some(Error::StaleHandle));
    let changed = heap.change_key(handle, i64::MAX.into());
    assert_eq!(changed.err(), Some(Error::StaleHandle));
}

/// Pops a heap dry, whatever it has been through, and passes one more element through it.
pub(super) fn assert_still_works<H: Subject>(heap: &mut H) {
    for _ in 0..2 {
        let len = heap.len();
        heap.push(0.into(), Probe::new(0));
        assert_eq!(iter::from_fn(|| heap.pop()).count(), len + 1);
        assert!(heap.pop().is_none() && heap.peek().is_none());
    }
}

impl<H: Subject> Model<H> {
    pub(super) fn push(&mut self, key: i64) {
        let room = self.heap.capacity().filter(|&room| room > self.heap.len());
        let id = self.admit(key);
        let push = |heap: &mut H| heap.push(key.into(), Probe::new(id));
        if let Some(handle) = self.call(AtStake::Element(id), push) {
            self.elements.get_mut(&id).unwrap().handle = Some(handle);
            if H::PUSH_RESTORES_ORDER && self.order == Order::Interrupted {
                self.order = Order::Kept;
            }
        }
        assert!(
            room.is_none() || self.heap.capacity() == room,
            "a push that fits grew it"
        );
    }

    fn on_its_way_out(stake: AtStake) -> AtStake {
        if H::PANIC_KEEPS_ALL {
            AtStake::Nothing
        } else {
            stake
        }
    }

    pub(super) fn pop(&mut self) {
        self.pop_by(H::pop);
    }

    fn pop_by(&mut self, pop: impl FnOnce(&mut H) -> Option<Pair<H>>) {
        let (peeked, room) = (self.looks.then(|| self.shown()), self.heap.capacity());
        let is_empty = self.elements.is_empty();
        if let Some(popped) = self.call(Self::on_its_way_out(AtStake::OneElement), pop) {
            let popped = popped.map(|pair| self.came_out_as_least(pair));
            assert_eq!(popped.is_none(), is_empty);
            if let Some(peeked) = peeked.filter(|_| self.order != Order::Lost) {
                assert_eq!(popped, peeked, "`pop` and `peek` disagree");
            }
        }
        assert_eq!(self.heap.capacity(), room, "a pop changed the capacity");
    }

    pub(super) fn pop_if_even(&mut self) {
        let even = |key: &H::Key, _: &Probe| key.get() % 2 == 0;
        if self.order == Order::Lost {
            // Two looks at the top may differ.
            self.pop_by(|heap| heap.pop_if(|_, _| true));
        } else if self.heap.peek().is_some_and(|(k, v)| even(k, v)) {
            self.pop_by(|heap| heap.pop_if(even));
        } else {
            assert!(self.heap.pop_if(even).is_none());
        }
    }

    pub(super) fn decrease_key(&mut self, id: Id, key: i64) {
        let (handle, old) = (self.handle(id), self.elements[&id].key);
        let lying = matches!(self.fault, Fault::RandomOrder(_));
        let decrease = |heap: &mut H| heap.decrease_key(handle, key.into());
        match self.call(AtStake::Key(id, key), decrease) {
            Some(Ok(returned)) => {
                assert!(key <= old || lying);
                assert_eq!(returned.get(), old);
                self.set_key(id, key);
            }
            Some(Err(error)) => {
                assert!(key > old || lying);
                assert_eq!(error, Error::KeyIncreased);
            }
            None => {}
        }
    }

    pub(super) fn change_key(&mut self, id: Id, key: i64) {
        let (handle, old) = (self.handle(id), self.elements[&id].key);
        let change = |heap: &mut H| heap.change_key(handle, key.into());
        if let Some(returned) = self.call(AtStake::Key(id, key), change) {
            assert_eq!(returned.map(|key| key.get()), Ok(old));
            self.set_key(id, key);
        }
    }

    pub(super) fn remove(&mut self, id: Id) {
        let handle = self.handle(id);
        let stake = Self::on_its_way_out(AtStake::Element(id));
        if let Some(removed) = self.call(stake, |heap| heap.remove(handle)) {
            assert_eq!(removed.map(|pair| self.came_out(pair)), Some(id));
        }
    }

    /// Spares the model the bookkeeping, and the heap any fault.
    pub(super) fn idle(&mut self, pushes: u32) {
        for _ in 0..pushes {
            let handle = self.heap.push(0.into(), Probe::new(0));
            assert_eq!(
                self.heap.remove(handle).map(|(_, value)| value.get()),
                Some(0)
            );
        }
    }

    pub(super) fn negate_value(&mut self, id: Id) {
        let handle = self.handle(id);
        let element = self.elements.get_mut(&id).unwrap();
        element.value = -element.value;
        *self.heap.value_mut(handle).unwrap() = Probe::new(element.value);
    }

    pub(super) fn reject_multiples_of(&mut self, step: Id) {
        let retain = |heap: &mut H| heap.retain(|_, value| value.get() % step != 0);
        if self.call(AtStake::MultiplesOf(step), retain).is_some() {
            let ids = self.elements.keys().copied();
            for id in ids.filter(|id| id % step == 0).collect::<Vec<_>>() {
                self.forget(id);
            }
        }
    }

    pub(super) fn extend(&mut self, key: i64) {
        let id = self.admit(key);
        let extend = |heap: &mut H| heap.extend([(key.into(), Probe::new(id))]);
        self.call(AtStake::Element(id), extend);
        self.learn_handles();
    }

    pub(super) fn reserve(&mut self, additional: usize) {
        self.heap.reserve(additional);
        let needed = self.heap.len() + additional;
        assert!(self.heap.capacity().is_none_or(|room| room >= needed));
    }

    /// Runs a call that hands out up to `take` elements and drops the rest.
    pub(super) fn empty_by(
        &mut self,
        take: usize,
        sorted: bool,
        call: impl FnOnce(&mut H) -> Vec<Pair<H>>,
    ) {
        let Some(taken) = self.call(AtStake::MultiplesOf(1), call) else {
            return;
        };
        assert_eq!(taken.len(), take.min(self.elements.len()));
        for pair in taken {
            if sorted {
                self.came_out_as_least(pair);
            } else {
                self.came_out(pair);
            }
        }
        self.forget_all();
        if !self.fault.lies() {
            self.order = Order::Kept;
        }
    }

    /// Goes on with a clone. The original is changed first, which must not touch the clone.
    pub(super) fn switch_to_clone(&mut self) {
        let Some(clone) = self.call(AtStake::Nothing, |heap| heap.clone()) else {
            return;
        };
        let mut original = mem::replace(&mut self.heap, clone);
        if !H::CLONE_HONOURS_HANDLES {
            self.retire_handles();
            self.learn_handles();
        }
        self.stale.push(original.push(0.into(), Probe::new(0)));
        original.pop();
    }

    /// Goes on with a new heap of the same elements.
    pub(super) fn rebuild_by(&mut self, call: impl FnOnce(&mut H) -> H) {
        if let Some(heap) = self.call(AtStake::MultiplesOf(1), call) {
            self.heap = heap;
            self.retire_handles();
            self.learn_handles();
        }
    }
}
