//! A heap beside a map from item to key. The fuzz target includes this module too.

use std::collections::BTreeMap;
use std::hash::BuildHasher;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use ws_heap::KeyedHeap;
use ws_heap::keyed::Pushed;
use ws_heap::order::Order;

use crate::dial::Dial;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Op {
    Push(u32, i64),
    PushOrDecrease(u32, i64),
    Change(u32, i64),
    Remove(u32),
    Pop,
    PopIfBelow(i64),
    DropMultiplesOf(u32),
    /// Sets the key. The closure then panics, if told to.
    Update(u32, i64, bool),
    /// Mirrors each key, and drops the multiples of this. The closure panics at the given item.
    RetainMut(u32, u32),
    /// Takes up to so many of the multiples of this. The closure panics at the given item.
    ExtractIf(u32, usize, u32),
    /// A heap of so many items from this one on.
    Append(u32, u32),
    Shrink,
    Clone,
    Drain,
    DrainSorted(usize),
    Clear,
}

type Heap<S> = KeyedHeap<u32, i64, S, Dial>;

#[derive(Default)]
pub(crate) struct Model {
    pub(crate) keys: BTreeMap<u32, i64>,
    /// Every item that was ever new. Its last place here is its turn under `Fifo`.
    arrivals: Vec<u32>,
}

impl Model {
    fn insert(&mut self, item: u32, key: i64) -> Option<i64> {
        let old = self.keys.insert(item, key);
        self.arrivals.extend(old.is_none().then_some(item));
        old
    }

    fn insert_or_lower(&mut self, item: u32, key: i64) {
        self.insert(item, self.keys.get(&item).map_or(key, |&old| old.min(key)));
    }

    fn take_least(&mut self, popped: Option<(u32, i64)>) {
        let turn = |item| self.arrivals.iter().rposition(|it| it == item);
        let least = self
            .keys
            .iter()
            .min_by_key(|&(item, key)| (key, turn(item)));
        assert_eq!(popped.map(|(_, key)| key), least.map(|(_, &key)| key));
        if Order::<i64>::is_fifo(&Dial::default()) {
            assert_eq!(popped.map(|(item, _)| item), least.map(|(&item, _)| item));
        }
        assert_eq!(
            popped.and_then(|(item, _)| self.keys.remove_entry(&item)),
            popped
        );
    }
}

struct Requested;

fn panic_if(condition: bool) {
    if condition {
        resume_unwind(Box::new(Requested));
    }
}

/// `None` if the call panics on request.
fn caught<R>(call: impl FnOnce() -> R) -> Option<R> {
    match catch_unwind(AssertUnwindSafe(call)) {
        Err(payload) if !payload.is::<Requested>() => resume_unwind(payload),
        outcome => outcome.ok(),
    }
}

pub(crate) fn apply<S: BuildHasher + Clone>(heap: &mut Heap<S>, model: &mut Model, op: Op) {
    match op {
        Op::Push(item, key) => assert_eq!(heap.push(item, key), model.insert(item, key)),
        Op::PushOrDecrease(item, key) => {
            let expected = match model.keys.get(&item) {
                None => Pushed::New,
                Some(&old) if key < old => Pushed::Decreased(old),
                Some(_) => Pushed::Unchanged(key),
            };
            assert_eq!(heap.push_or_decrease(item, key), expected);
            model.insert_or_lower(item, key);
        }
        Op::Change(item, key) => {
            let old = model
                .keys
                .get_mut(&item)
                .map(|old| std::mem::replace(old, key));
            assert_eq!(heap.change_key(&item, key), old);
        }
        Op::Remove(item) => assert_eq!(heap.remove(&item), model.keys.remove_entry(&item)),
        Op::Pop => {
            let top = heap.peek().map(|(&item, &key)| (item, key));
            assert_eq!(heap.pop(), top);
            model.take_least(top);
        }
        Op::PopIfBelow(limit) => match heap.pop_if(|_, &key| key < limit) {
            None => assert!(model.keys.values().all(|&key| key >= limit)),
            Some((item, key)) => {
                assert!(key < limit);
                model.take_least(Some((item, key)));
            }
        },
        Op::DropMultiplesOf(n) => {
            heap.retain(|item, key| item.wrapping_add_signed(2 * *key as i32) % n != 0);
            model
                .keys
                .retain(|item, key| item.wrapping_add_signed(2 * *key as i32) % n != 0);
        }
        Op::Update(item, key, panics) => {
            let edit = |old: &mut i64| (std::mem::replace(old, key), panic_if(panics)).0;
            let old = model
                .keys
                .get_mut(&item)
                .map(|old| std::mem::replace(old, key));
            let expected = (!panics || old.is_none()).then_some(old);
            assert_eq!(caught(|| heap.update(&item, edit)), expected);
        }
        Op::RetainMut(n, fatal) => {
            let (len, mut calls) = (model.keys.len(), 0);
            let keep = |&item: &u32, key: &mut i64| {
                calls += 1;
                assert_eq!(model.keys.insert(item, 11 - *key), Some(*key));
                *key = 11 - *key;
                panic_if(item == fatal);
                item % n != 0 || model.keys.remove(&item).is_none()
            };
            assert!(caught(|| heap.retain_mut(keep)).is_none() || calls == len);
        }
        Op::ExtractIf(n, most, fatal) => {
            let due = model.keys.keys().filter(|&item| item % n == 0).count();
            let take = |&item: &u32, _: &i64| (panic_if(item == fatal), item % n == 0).1;
            let strike_off = |&(item, key): &(u32, i64)| {
                assert_eq!((model.keys.remove(&item), item % n), (Some(key), 0));
            };
            let count = caught(|| heap.extract_if(take).take(most).inspect(strike_off).count());
            assert!(count.is_none_or(|count| count == most.min(due)));
        }
        Op::Append(len, first) => {
            let mut other = Heap::with_order_and_hasher(Dial::default(), heap.hasher().clone());
            for item in (first..first + len).rev() {
                other.push(item, (item * len % 12).into());
                model.insert_or_lower(item, (item * len % 12).into());
            }
            heap.append(&mut other);
            assert_same(&other, &Model::default(), 40);
        }
        Op::Shrink => heap.shrink_to_fit(),
        Op::Clone => *heap = heap.clone(),
        Op::Drain => assert_eq!(
            BTreeMap::from_iter(heap.drain()),
            std::mem::take(model).keys
        ),
        Op::DrainSorted(count) => {
            for pair in heap.drain_sorted().take(count) {
                model.take_least(Some(pair));
            }
            model.keys.clear();
        }
        Op::Clear => {
            heap.clear();
            model.keys.clear();
        }
    }
}

pub(crate) fn assert_same<S: BuildHasher>(heap: &Heap<S>, model: &Model, items: u32) {
    #[cfg(feature = "inspect")]
    heap.check_invariants();
    assert_eq!(
        (heap.len(), heap.iter().len()),
        (model.keys.len(), model.keys.len())
    );
    assert_eq!(
        heap.iter()
            .map(|(&item, &key)| (item, key))
            .collect::<BTreeMap<_, _>>(),
        model.keys
    );
    for item in 0..items {
        assert_eq!(heap.get(&item), model.keys.get_key_value(&item));
        assert_eq!(heap.get_key(&item), model.keys.get(&item));
        assert_eq!(heap.contains(&item), model.keys.contains_key(&item));
    }
}

/// Returns what is left, in the order it pops.
pub(crate) fn run<S: BuildHasher + Clone>(hasher: S, ops: &[Op]) -> Vec<(u32, i64)> {
    let mut heap = Heap::with_order_and_hasher(Dial::default(), hasher);
    let mut model = Model::default();
    for &op in ops {
        apply(&mut heap, &mut model, op);
        assert_same(&heap, &model, 40);
    }
    let rest = heap.into_sorted_vec();
    rest.iter().for_each(|&pair| model.take_least(Some(pair)));
    assert!(model.keys.is_empty());
    rest
}
