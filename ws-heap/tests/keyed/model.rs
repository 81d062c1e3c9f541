//! Random operations against a map from item to key.

use std::collections::BTreeMap;
use std::hash::{BuildHasher, BuildHasherDefault, Hasher};

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use ws_heap::KeyedHeap;
use ws_heap::keyed::Pushed;

use crate::check_invariants;

#[derive(Clone, Copy, Debug)]
enum Op {
    Push(u32, u32),
    PushOrDecrease(u32, u32),
    Change(u32, u32),
    Remove(u32),
    Pop,
    PopIfBelow(u32),
    DropMultiplesOf(u32),
    Shrink,
    Clone,
    Drain,
    DrainSorted(usize),
    Clear,
}

fn op() -> impl Strategy<Value = Op> {
    let (item, key) = (|| 0..40_u32, || 0..12_u32);
    prop_oneof![
        60 => (item(), key()).prop_map(|(item, key)| Op::Push(item, key)),
        60 => (item(), key()).prop_map(|(item, key)| Op::PushOrDecrease(item, key)),
        30 => (item(), key()).prop_map(|(item, key)| Op::Change(item, key)),
        20 => item().prop_map(Op::Remove),
        30 => Just(Op::Pop),
        10 => key().prop_map(Op::PopIfBelow),
        2 => (2..6_u32).prop_map(Op::DropMultiplesOf),
        3 => Just(Op::Shrink),
        3 => Just(Op::Clone),
        1 => Just(Op::Drain),
        1 => (0..9_usize).prop_map(Op::DrainSorted),
        1 => Just(Op::Clear),
    ]
}

type Model = BTreeMap<u32, u32>;

fn take_least(model: &mut Model, popped: Option<(u32, u32)>) {
    assert_eq!(popped.map(|(_, key)| key), model.values().min().copied());
    assert_eq!(
        popped.and_then(|(item, _)| model.remove_entry(&item)),
        popped
    );
}

fn apply<S: BuildHasher + Clone>(heap: &mut KeyedHeap<u32, u32, S>, model: &mut Model, op: Op) {
    match op {
        Op::Push(item, key) => assert_eq!(heap.push(item, key), model.insert(item, key)),
        Op::PushOrDecrease(item, key) => {
            let expected = match model.get(&item) {
                None => Pushed::New,
                Some(&old) if key < old => Pushed::Decreased(old),
                Some(_) => Pushed::Unchanged(key),
            };
            assert_eq!(heap.push_or_decrease(item, key), expected);
            let least = model.entry(item).or_insert(key);
            *least = key.min(*least);
        }
        Op::Change(item, key) => {
            let old = model.get_mut(&item).map(|old| std::mem::replace(old, key));
            assert_eq!(heap.change_key(&item, key), old);
        }
        Op::Remove(item) => assert_eq!(heap.remove(&item), model.remove_entry(&item)),
        Op::Pop => {
            let top = heap.peek().map(|(&item, &key)| (item, key));
            assert_eq!(heap.pop(), top);
            take_least(model, top);
        }
        Op::PopIfBelow(limit) => match heap.pop_if(|_, &key| key < limit) {
            None => assert!(model.values().all(|&key| key >= limit)),
            Some((item, key)) => {
                assert!(key < limit);
                take_least(model, Some((item, key)));
            }
        },
        Op::DropMultiplesOf(n) => {
            heap.retain(|item, key| (item + 2 * key) % n != 0);
            model.retain(|item, key| (item + 2 * *key) % n != 0);
        }
        Op::Shrink => heap.shrink_to_fit(),
        Op::Clone => *heap = heap.clone(),
        Op::Drain => assert_eq!(heap.drain().collect::<Model>(), std::mem::take(model)),
        Op::DrainSorted(count) => {
            for pair in heap.drain_sorted().take(count) {
                take_least(model, Some(pair));
            }
            model.clear();
        }
        Op::Clear => {
            heap.clear();
            model.clear();
        }
    }
}

fn assert_same<S: BuildHasher>(heap: &KeyedHeap<u32, u32, S>, model: &Model, items: u32) {
    check_invariants(heap);
    assert_eq!((heap.len(), heap.iter().len()), (model.len(), model.len()));
    assert_eq!(
        heap.iter()
            .map(|(&item, &key)| (item, key))
            .collect::<Model>(),
        *model
    );
    for item in 0..items {
        assert_eq!(heap.get(&item), model.get_key_value(&item));
        assert_eq!(heap.get_key(&item), model.get(&item));
        assert_eq!(heap.contains(&item), model.contains_key(&item));
    }
}

/// Returns what is left, in the order it pops.
fn run<S: BuildHasher + Clone>(mut heap: KeyedHeap<u32, u32, S>, ops: &[Op]) -> Vec<(u32, u32)> {
    let mut model = Model::new();
    for &op in ops {
        apply(&mut heap, &mut model, op);
        assert_same(&heap, &model, 40);
    }
    let rest = heap.into_sorted_vec();
    rest.iter()
        .for_each(|&pair| take_least(&mut model, Some(pair)));
    assert!(model.is_empty());
    rest
}

/// Gives every item the same hash.
#[derive(Default)]
struct Colliding;

impl Hasher for Colliding {
    fn write(&mut self, _: &[u8]) {}

    fn finish(&self) -> u64 {
        0
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 50,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn operations_agree_with_a_map_and_ties_ignore_the_hasher(ops in vec(op(), 0..300)) {
        let colliding = KeyedHeap::with_hasher(BuildHasherDefault::<Colliding>::default());
        prop_assert_eq!(run(KeyedHeap::new(), &ops), run(colliding, &ops));
    }
}

/// Enough items that most have left the heap's front.
#[test]
fn old_items_are_found_changed_and_removed() {
    const ITEMS: u32 = 50_000;
    let (mut heap, mut model) = (KeyedHeap::new(), Model::new());
    for i in 0..4 * ITEMS {
        let (item, key) = (i * 7919 % ITEMS, i.wrapping_mul(2_654_435_761) >> 16);
        let op = match i % 7 {
            _ if i < ITEMS => Op::Push(item, key),
            0 => Op::Remove(item),
            1 | 2 => Op::Change(item, key),
            _ => Op::PushOrDecrease(item, key),
        };
        apply(&mut heap, &mut model, op);
    }
    apply(&mut heap, &mut model, Op::Clone);
    apply(&mut heap, &mut model, Op::Shrink);
    assert_same(&heap, &model, ITEMS);

    let popped: Vec<_> = std::iter::from_fn(|| heap.pop()).collect();
    assert!(popped.is_sorted_by_key(|&(_, key)| key));
    assert_eq!(popped.into_iter().collect::<Model>(), model);
    assert_same(&heap, &Model::new(), ITEMS);
}
