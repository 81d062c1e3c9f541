//! Random sequences of all calls, against the model.

use proptest::{
    collection::vec,
    option,
    prelude::*,
    sample::select,
    test_runner::{Config, RngSeed, TestRunner},
};

use crate::{
    Integer, Pointer, Standard, Tuned,
    model::{Ending, Model, Op, Pick, Subject, dial},
};

/// Mostly few distinct keys, so that ties are everywhere.
fn key() -> impl Strategy<Value = i64> {
    prop_oneof![3 => 0..6_i64, 1 => -1000..1000_i64]
}

fn pick() -> impl Strategy<Value = Pick> {
    any::<u16>().prop_map(Pick)
}

fn ending() -> impl Strategy<Value = Ending> {
    select(&Ending::ALL[..])
}

fn single_call() -> impl Strategy<Value = Op> {
    prop_oneof![
        6 => key().prop_map(Op::Push),
        3 => Just(Op::Pop),
        2 => key().prop_map(Op::Hold),
        3 => (pick(), -1..4_i64).prop_map(|(pick, by)| Op::DecreaseBy(pick, by)),
        2 => (pick(), 0..2_i64).prop_map(|(pick, by)| Op::DecreaseToTop(pick, by)),
        2 => (pick(), key()).prop_map(|(pick, key)| Op::Change(pick, key)),
        1 => (pick(), key(), any::<bool>()).prop_map(|(pick, key, panics)| Op::Update(pick, key, panics)),
        1 => key().prop_map(|key| Op::PeekMut(key, Ending::Drop)),
        2 => pick().prop_map(Op::Remove),
        1 => Just(Op::Idle(1)),
        1 => pick().prop_map(Op::Touch),
    ]
}

fn side_call() -> impl Strategy<Value = Op> {
    prop_oneof![
        3 => Just(Op::PopIfEven),
        1 => (0..20_u32, key()).prop_map(|(count, key)| Op::Flood(count, key)),
        3 => pick().prop_map(Op::NegateValue),
        4 => pick().prop_map(Op::UseStaleHandle),
        2 => key().prop_map(Op::Extend),
        1 => (0..4_u8).prop_map(Op::Retain),
        1 => (0..4_u8, any::<u8>(), ending()).prop_map(|(step, n, end)| Op::ExtractIf(step, n, end)),
        2 => (key(), ending()).prop_map(|(key, ending)| Op::PeekMut(key, ending)),
        1 => (0..40_u8, key()).prop_map(|(len, key)| Op::Append(len, key)),
        1 => any::<u8>().prop_map(Op::Reserve),
        2 => Just(Op::ShrinkToFit),
        2 => Just(Op::Clone),
        2 => Just(Op::TouchAll),
        2 => any::<bool>().prop_map(Op::Look),
    ]
}

/// These start the structure afresh, so they must be rare for it to grow.
fn fresh_start() -> impl Strategy<Value = Op> {
    prop_oneof![
        Just(Op::Collect),
        Just(Op::FromVec),
        Just(Op::Reload),
        Just(Op::Clear),
        Just(Op::RejectAll),
        any::<u8>().prop_map(Op::Drain),
        any::<u8>().prop_map(Op::DrainSorted),
        Just(Op::IntoSortedVec),
    ]
}

/// One call, or a burst of up to `burst` of a kind.
pub(crate) fn op(burst: u32) -> BoxedStrategy<Op> {
    prop_oneof![
        90 => single_call(),
        60 => (single_call(), 0..burst, any::<u64>()).prop_map(|(op, n, seed)| op.times(n, seed)),
        40 => side_call(),
        4 => fresh_start(),
        2 => (0..9_u8, key(), option::of(0..40_u8)).prop_map(|(step, by, last)| Op::RetainMut(step, by, last)),
        // Long enough for a small ladder to rebuild its union-find.
        1 => any::<u64>().prop_map(|seed| Op::Replace(Pick(0), 5).times(1500, seed)),
    ]
    .boxed()
}

/// Runs seeded sequences of up to `len` steps.
pub(crate) fn run_sequences<H: Subject>(cases: u32, len: usize, op: BoxedStrategy<Op>) {
    for_sequences(cases, len, op, |ops| {
        Model::<H>::new().run(ops).finish();
    });
}

/// Not generic, so that the runner is compiled once.
fn for_sequences(cases: u32, len: usize, op: BoxedStrategy<Op>, run: fn(&[Op])) {
    let config = Config {
        cases,
        rng_seed: RngSeed::Fixed(0x5eed),
        failure_persistence: None,
        max_shrink_time: 5000,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&vec(op, 0..len), |ops| {
        run(&ops);
        Ok(())
    });
    if let Err(failure) = outcome {
        panic!("{failure}");
    }
}

/// Fails unless this test has taken each named path. Without `inspect` nobody can tell.
macro_rules! assert_reached {
    ($($event:ident),+) => {
        #[cfg(feature = "inspect")]
        {
            let events = ws_heap::inspect::events();
            $(assert!(events.$event > 0, "no {}: {events:?}", stringify!($event));)+
        }
    };
}
pub(crate) use assert_reached;

pub(crate) fn assert_reached_the_tuned_layer() {
    assert_reached!(closings, reopenings, ladder_pushes);
}

pub(crate) fn assert_reached_every_path() {
    assert_reached_the_tuned_layer();
    assert_reached!(melds, rebuilds);
}

#[test]
fn pointer_heap_follows_the_model() {
    run_sequences::<Pointer>(15, 150, op(40));
    assert_reached!(ladder_pushes, melds);
}

#[test]
#[ignore = "slow"]
fn pointer_heap_follows_the_model_at_length() {
    run_sequences::<Pointer>(60, 150, op(40));
    assert_reached!(ladder_pushes, melds, rebuilds);
}

#[test]
#[ignore = "slow"]
fn ws_heap_1_follows_the_model() {
    run_sequences::<Tuned<1>>(60, 150, op(40));
    assert_reached!(closings, reopenings, melds, rebuilds);
}

#[test]
#[ignore = "slow"]
fn ws_heap_2_follows_the_model() {
    run_sequences::<Tuned<2>>(80, 150, op(60));
    assert_reached_every_path();
}

#[test]
#[ignore = "slow"]
fn ws_heap_8_follows_the_model() {
    run_sequences::<Tuned<8>>(40, 150, op(200));
    assert_reached_the_tuned_layer();
    assert_reached!(melds);
}

#[test]
#[ignore = "slow"]
fn ws_heap_48_follows_the_model() {
    run_sequences::<Tuned<48>>(60, 150, op(200));
    assert_reached!(closings, reopenings);
}

fn follows_the_model_in_every_order(cases: u32) {
    for setting in dial::SETTINGS {
        dial::choose(setting);
        run_sequences::<Tuned<2>>(2 * cases, 100, op(40));
        run_sequences::<Tuned<8>>(cases, 60, op(100));
        run_sequences::<Tuned<48>>(cases, 40, op(200));
    }
    assert_reached!(refills);
    assert_reached_the_tuned_layer();
}

#[test]
fn ws_heap_follows_the_model_in_every_order() {
    follows_the_model_in_every_order(2);
}

#[test]
#[ignore = "slow"]
fn ws_heap_follows_the_model_in_every_order_at_length() {
    follows_the_model_in_every_order(20);
    for setting in dial::SETTINGS {
        dial::choose(setting);
        take_every_path::<Tuned<8>>(8, 14_000);
        run_sequences::<Tuned<4096>>(1, 50, op(20_000));
    }
}

/// Few keys and few kinds of call, so that exact trees often turn inexact while keys tie.
#[test]
fn ws_heap_follows_the_model_among_floats_that_differ_in_their_last_bit() {
    let key = || prop_oneof![8 => (1..4_i64).prop_map(|it| 2 * it), 1 => 2..8_i64];
    let op = prop_oneof![
        4 => key().prop_map(Op::Push),
        2 => Just(Op::Pop),
        3 => (pick(), key()).prop_map(|(pick, key)| Op::Change(pick, key)),
        2 => pick().prop_map(Op::Touch),
        1 => Just(Op::TouchAll),
    ];
    dial::choose(dial::LAST_BIT);
    run_sequences::<Tuned<8>>(150, 60, op.boxed());
}

/// A few keys near the top of several pages, which are exact until one of those changes.
#[test]
fn ws_heap_follows_the_model_across_pages_at_the_default_b() {
    const ANY: Pick = Pick(0);
    let mut ops = Vec::new();
    for least in [4, 2, 0] {
        ops.extend([Op::Push(least), Op::Push(60), Op::Flood(4094, 2000)]);
    }
    // The second element comes to lie one bit above the youngest, behind its own page's winner.
    ops.extend([Op::Push(6), Op::Change(Pick(6), 7), Op::Pop.times(5, 0)]);
    ops.extend([
        Op::Change(ANY, 40).times(60, 1),
        Op::Touch(ANY).times(20, 2),
    ]);
    ops.extend([Op::Hold(9).times(200, 3), Op::TouchAll, Op::Look(false)]);
    ops.extend([Op::Hold(3000).times(300, 4), Op::Look(true), Op::Clear]);
    dial::choose(dial::LAST_BIT);
    Model::<Tuned<4096>>::new().run(&ops).finish();
    assert_reached!(closings, refills);
}

/// The larger B makes trees of words with four levels.
#[test]
#[ignore = "slow"]
fn ws_heap_follows_the_model_with_integer_keys() {
    run_sequences::<Integer<2>>(60, 150, op(60));
    assert_reached_every_path();
    run_sequences::<Integer<160>>(10, 100, op(1000));
}

#[test]
#[ignore = "slow"]
fn ws_heap_follows_the_model() {
    run_sequences::<Standard>(3, 50, op(20_000));
    assert_reached!(closings, refills);
}

/// Takes every path of the pages by design, with elements of all kinds in the heap at each.
/// `turnover` pushes each replace an element, which sends group after group up the ladder.
fn take_every_path<H: Subject>(b: u32, turnover: u32) {
    const ANY: Pick = Pick(0);
    let mut ops = vec![Op::Push(50).times(3 * b + 200, 0), Op::Idle(2 * b)];
    ops.extend((0..turnover / 200).map(|seed| Op::Replace(ANY, 50).times(200, seed.into())));
    let many = 3 * b + 500;
    ops.extend([
        Op::Push(50).times(many, 1),
        Op::DecreaseBy(ANY, 2).times(5 * many, 2),
        Op::Hold(50).times(many, 7),
        Op::Change(ANY, 50).times(many / 4, 3),
        Op::Update(ANY, 50, false).times(many / 8, 5),
        Op::PeekMut(50, Ending::Drop).times(many / 8, 6),
        Op::Remove(ANY).times(many / 4, 4),
        Op::Clone,
        Op::ShrinkToFit,
        Op::Append(200, 50),
        Op::ExtractIf(7, 200, Ending::Drop),
    ]);
    Model::<H>::new().run(&ops).finish();
    assert_reached!(closings, reopenings, refills);
}

#[test]
fn ws_heap_8_follows_the_model_on_every_path() {
    take_every_path::<Tuned<8>>(8, 14_000);
    assert_reached_every_path();
}

#[test]
#[ignore = "slow"]
fn ws_heap_follows_the_model_on_every_path() {
    take_every_path::<Standard>(4096, 10_000);
}

/// The model is too slow for the 2^24 elements that make the first node at the default B.
#[test]
#[ignore = "slow"]
fn ws_heap_reaches_the_ladder_at_the_default_b() {
    const LEN: u32 = (1 << 24) + 50_000;
    let key = |i: u32| (u64::from(i) * 7919 % u64::from(LEN)) as u32 + 1;
    let mut heap = ws_heap::WsHeap::new();
    let first = heap.push(LEN + 1, ());
    heap.extend((0..LEN).map(|i| (key(i), ())));
    assert_reached!(ladder_pushes);
    heap.decrease_key(first, 0).unwrap();
    assert!(
        heap.into_iter_sorted()
            .map(|(key, ())| key)
            .take(500_000)
            .eq(0..500_000)
    );
}
