//! Random operations against a map from item to key.

use std::collections::BTreeMap;
use std::hash::{BuildHasherDefault, Hasher, RandomState};

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use ws_heap::KeyedHeap;

use crate::dial::{self, Dial};
use crate::steps::{Model, Op, apply, assert_same, run};

fn op() -> impl Strategy<Value = Op> {
    let (item, key) = (|| 0..40_u32, || 0..12_i64);
    prop_oneof![
        60 => (item(), key()).prop_map(|(item, key)| Op::Push(item, key)),
        60 => (item(), key()).prop_map(|(item, key)| Op::PushOrDecrease(item, key)),
        30 => (item(), key()).prop_map(|(item, key)| Op::Change(item, key)),
        20 => item().prop_map(Op::Remove),
        30 => Just(Op::Pop),
        10 => key().prop_map(Op::PopIfBelow),
        2 => (2..6_u32).prop_map(Op::DropMultiplesOf),
        30 => (item(), key(), any::<bool>()).prop_map(|(item, key, panics)| Op::Update(item, key, panics)),
        3 => (2..20_u32, 0..80_u32).prop_map(|(n, fatal)| Op::RetainMut(n, fatal)),
        3 => (2..6_u32, 0..9_usize, 0..80_u32).prop_map(|(n, most, fatal)| Op::ExtractIf(n, most, fatal)),
        3 => (0..10_u32, 0..30_u32).prop_map(|(len, first)| Op::Append(len, first)),
        3 => Just(Op::Shrink),
        3 => Just(Op::Clone),
        1 => Just(Op::Drain),
        1 => (0..9_usize).prop_map(Op::DrainSorted),
        1 => Just(Op::Clear),
    ]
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
        cases: 64,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn operations_agree_with_a_map_and_ties_ignore_the_hasher(
        ops in vec(op(), 0..300),
        setting in 0..dial::SETTINGS.len(),
    ) {
        dial::choose(dial::SETTINGS[setting]);
        let colliding = BuildHasherDefault::<Colliding>::default();
        prop_assert_eq!(run(RandomState::new(), &ops), run(colliding, &ops));
    }
}

/// Enough items that most are in closed pages.
#[test]
fn old_items_are_found_changed_and_removed() {
    const ITEMS: u32 = 50_000;
    let mut heap = KeyedHeap::with_order_and_hasher(Dial(dial::PACKED), RandomState::new());
    let mut model = Model::default();
    for i in 0..4 * ITEMS {
        let (item, key) = (
            i * 7919 % ITEMS,
            i64::from(i.wrapping_mul(2_654_435_761) >> 16),
        );
        let op = match i % 7 {
            _ if i < ITEMS => Op::Push(item, key),
            0 => Op::Remove(item),
            1 => Op::Change(item, key),
            2 if i % 2 == 0 => Op::Change(item, key),
            2 => Op::Update(item, key, false),
            _ => Op::PushOrDecrease(item, key),
        };
        apply(&mut heap, &mut model, op);
    }
    apply(&mut heap, &mut model, Op::ExtractIf(7, 3000, ITEMS));
    apply(&mut heap, &mut model, Op::Clone);
    apply(&mut heap, &mut model, Op::Shrink);
    assert_same(&heap, &model, ITEMS);
    apply(&mut heap, &mut model, Op::RetainMut(5, ITEMS));
    assert_same(&heap, &model, ITEMS);

    let popped: Vec<_> = std::iter::from_fn(|| heap.pop()).collect();
    assert!(popped.is_sorted_by_key(|&(_, key)| key));
    assert_eq!(popped.into_iter().collect::<BTreeMap<_, _>>(), model.keys);
    assert_same(&heap, &Model::default(), ITEMS);
}
