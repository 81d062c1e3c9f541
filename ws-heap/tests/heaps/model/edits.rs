//! The calls that change elements in place or run the user's closure, and what the model expects.

use std::mem;

use super::{
    AtStake, Fault, Id, Key, Model, Order, Probe, Subject, assert_refuses, assert_still_works,
    panic_if, random, subject::Pair,
};

/// What becomes of a guard or an iterator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Ending {
    /// The guard pops its element, and the iterator is run to its end.
    Finish,
    Drop,
    Forget,
    /// The guard's holder panics, or the iterator's closure does.
    Panic,
}

impl Ending {
    pub(crate) const ALL: [Self; 4] = [Self::Finish, Self::Drop, Self::Forget, Self::Panic];
}

/// What a closure has done: it gave this element this key, and negated its value.
type Edit = (Id, i64);

fn edit(key: &mut impl Key, value: &mut Probe, new: i64) -> Edit {
    key.set(new);
    value.set(-value.get());
    (value.get().abs(), new)
}

impl<H: Subject> Model<H> {
    /// A second panic during unwinding would abort, so a closure that `panics` meets no fault.
    fn call_with_closure<R>(
        &mut self,
        panics: bool,
        stake: AtStake,
        call: impl FnOnce(&mut H) -> R,
    ) -> Option<R> {
        let suspended = panics.then(|| mem::replace(&mut self.fault, Fault::None));
        let result = self.call(stake, call);
        self.fault = suspended.unwrap_or(self.fault);
        result
    }

    fn note(&mut self, (id, key): Edit) {
        if let Some(element) = self.elements.get_mut(&id) {
            element.value = -element.value;
            self.set_key(id, key);
        }
    }

    pub(super) fn update(&mut self, id: Id, new: i64, panics: bool) {
        let (handle, old, mut done) = (self.handle(id), self.elements[&id].key, None);
        let result = self.call_with_closure(panics, AtStake::Nothing, |heap| {
            heap.update(handle, |key, value| {
                let seen = key.get();
                done = Some(edit(key, value, new));
                panic_if(panics);
                seen
            })
        });
        assert!(result.is_none_or(|seen| seen == Some(old) && !panics));
        if let Some(done) = done {
            assert_eq!(done.0, id);
            self.note(done);
        }
    }

    /// Edits one element, or else all, and changes nothing.
    pub(super) fn touch(&mut self, id: Option<Id>) {
        let (shown, handle) = (self.shown(), id.map(|id| self.handle(id)));
        let touch = |heap: &mut H| match handle {
            Some(handle) => _ = heap.update(handle, |_, _| ()),
            None => heap.retain_mut(|_, _| true),
        };
        self.call(AtStake::Nothing, touch);
        if H::KEEPS_TIES && self.order == Order::Kept {
            assert_eq!(
                self.shown(),
                shown,
                "an edit that changed no key turned a tie"
            );
        }
    }

    pub(super) fn peek_mut(&mut self, new: i64, ending: Ending) {
        let (peeked, mut done) = (self.heap.peek().map(|(_, value)| value.get().abs()), None);
        let popped = self.call_with_closure(ending == Ending::Panic, AtStake::Nothing, |heap| {
            heap.peek_mut(|(key, value)| done = Some(edit(key, value, new)), ending)
        });
        let Some((id, key)) = done else { return };
        assert!(Some(id) == peeked || self.order == Order::Lost);
        self.note((id, key));
        if let Some(pair) = popped.flatten() {
            self.came_out(pair);
        }
    }

    pub(super) fn retain_mut(&mut self, step: Id, by: i64, last: Option<u8>) {
        let (last, len) = (last.map(usize::from), self.elements.len());
        let panics = last.is_some_and(|last| last < len);
        let (mut done, mut rejected) = (Vec::new(), Vec::new());
        let keep = |key: &mut H::Key, value: &mut Probe| {
            let id = value.get().abs();
            let new = key.get() + (id % 3 - 1) * by;
            done.push(edit(key, value, new));
            panic_if(last == Some(done.len() - 1));
            rejected.extend(Some(id).filter(|id| id % step == 0));
            id % step != 0
        };
        let stake = AtStake::MultiplesOf(step);
        if (self.call_with_closure(panics, stake, |heap| heap.retain_mut(keep))).is_some() {
            assert_eq!(done.len(), len);
            rejected.iter().for_each(|&id| _ = self.forget(id));
        }
        // Only a fault may leave one that was rejected, and only the last.
        let gone = rejected
            .iter()
            .take_while(|id| !self.elements.contains_key(id))
            .count();
        assert_eq!(self.elements.len() + gone, len);
        assert!(gone + usize::from(!panics) >= rejected.len());
        done.into_iter().for_each(|edit| self.note(edit));
    }

    pub(super) fn extract_if(&mut self, step: Id, most: u8, ending: Ending) {
        let due = self.elements.keys().filter(|&id| id % step == 0).count();
        let most = if ending == Ending::Finish {
            due + 1
        } else {
            most.into()
        };
        let (len, mut taken, mut chosen) = (self.elements.len(), Vec::new(), 0);
        let take = |_: &H::Key, value: &Probe| {
            panic_if(chosen == most);
            chosen += usize::from(value.get() % step == 0);
            value.get() % step == 0
        };
        let panics = ending == Ending::Panic;
        let result = self.call_with_closure(panics, AtStake::MultiplesOf(step), |heap| {
            let mut pairs = heap.extract_if(take);
            let asked = pairs.by_ref().take(most + usize::from(panics));
            asked.for_each(|pair: Pair<H>| taken.push(pair));
            if ending == Ending::Forget {
                mem::forget(pairs);
            }
        });
        if result.is_some() || panics {
            assert_eq!(taken.len(), most.min(due));
        }
        let at_hand = usize::from(result.is_none() && !panics && !H::PANIC_KEEPS_ALL);
        assert!(self.heap.len() + taken.len() + at_hand >= len);
        if result.is_some() {
            taken
                .into_iter()
                .for_each(|pair| assert_eq!(self.came_out(pair) % step, 0));
        }
    }

    pub(super) fn append(&mut self, len: u8, greatest: i64) {
        let (first, mut seed) = (self.last_id + 1, self.last_id as u64);
        let (mut other, mut handles) = (H::default(), Vec::new());
        if H::default().append(&mut other).is_none() {
            return;
        }
        for _ in 0..len {
            let key = i64::from(random(&mut seed)) % (greatest.abs() + 1) * greatest.signum();
            handles.push(other.push(key.into(), Probe::new(self.admit(key))));
        }
        if let Some(pair) = other.pop() {
            self.came_out(pair);
        }
        let total = self.elements.len();
        if (self.call(AtStake::Since(first), |heap| heap.append(&mut other))).is_some() {
            assert!(other.is_empty());
            handles
                .iter()
                .for_each(|&handle| assert_refuses(&mut other, handle));
        }
        let kept = self.heap.len() + other.len();
        assert_still_works(&mut other);
        assert!(kept == total || (kept + 1 == total && self.order != Order::Kept));
        self.stale.extend(handles);
        self.learn_handles();
    }
}
