//! Random sequences of all operations against the model.

use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::model::{Op, Pair, Target};

fn config(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(27),
        failure_persistence: None,
        ..Config::default()
    }
}

/// Operations on values up to `most`; a small one makes many ties.
fn op(most: u8) -> impl Strategy<Value = Op> {
    let value = 0..=most;
    let target = prop_oneof![1 => Just(Target::Least), 2 => any::<u16>().prop_map(Target::At)];
    let write = (target.clone(), value.clone());
    let prefix = |len| vec(option::of(0..=most), len).prop_map(Op::ReplacePrefix);
    prop_oneof![
        20 => value.clone().prop_map(Op::Push),
        4 => Just(Op::PushVacant),
        2 => vec(value, 0..20).prop_map(Op::Extend),
        20 => write.clone().prop_map(|(at, value)| Op::DecreaseKey(at, value)),
        20 => write.clone().prop_map(|(at, value)| Op::Lower(at, value)),
        30 => write.prop_map(|(at, value)| Op::ChangeKey(at, value)),
        20 => target.prop_map(Op::Take),
        20 => Just(Op::TakeMin),
        10 => (1..8u8).prop_map(Op::RemoveLast),
        15 => prefix(0..8),
        3 => prefix(8..100),
        2 => Just(Op::ShrinkToFit),
        2 => Just(Op::ContinueOnClone),
        1 => Just(Op::Clear),
    ]
}

/// Up to `len` positions to start with, and then the operations.
fn script(len: usize) -> impl Strategy<Value = Vec<Op>> {
    prop_oneof![Just(3u8), Just(255)].prop_flat_map(move |most| {
        let start = vec(option::of(0..=most), 0..len).prop_map(Op::ReplacePrefix);
        (start, vec(op(most), 0..150)).prop_map(|(start, rest)| [vec![start], rest].concat())
    })
}

fn run(script: &[Op]) {
    let mut pair = Pair::default();
    script.iter().for_each(|op| pair.step(op));
}

proptest! {
    #![proptest_config(config(100))]

    #[test]
    fn small_indexes_agree_with_the_model(script in script(60)) {
        run(&script);
    }
}

proptest! {
    #![proptest_config(config(8))]

    // Position 6560 is the first under the second group of node (2, 2).
    #[test]
    fn large_indexes_agree_with_the_model(script in script(12_000)) {
        run(&script);
    }
}
