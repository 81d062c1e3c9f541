//! Keys and values that panic or lie. The model says what must be left: see `AtStake`.

use proptest::prelude::*;

use crate::{
    Pointer, Standard, Tuned,
    model::{Ending, Fault, Model, Op, Pick, Subject, dial},
    sequences::{
        assert_reached, assert_reached_every_path, assert_reached_the_tuned_layer, op,
        run_sequences,
    },
};

const ANY: Pick = Pick(0);

/// Every call that compares, on a heap of about `n` elements.
fn comparing_calls(n: u32) -> Vec<Op> {
    vec![
        Op::Push(20).times(n, 1),
        Op::Pop.times(2, 0),
        Op::DecreaseBy(ANY, 6).times(n, 2),
        Op::DecreaseToTop(ANY, 1).times(n, 3),
        Op::Change(ANY, 30).times(n / 2, 4),
        Op::Hold(40).times(n, 8),
        Op::Remove(ANY).times(n / 4, 5),
        Op::Clone,
        Op::Retain(0),
        Op::ShrinkToFit,
        Op::Push(20).times(n / 2, 6),
        Op::DecreaseBy(ANY, 6).times(n / 2, 7),
    ]
}

/// Every call that changes elements in place, on a heap of about `n` elements.
fn editing_calls(n: u32) -> Vec<Op> {
    vec![
        Op::Push(20).times(n, 1),
        Op::Update(ANY, 30, false).times(n / 2, 2),
        Op::PeekMut(30, Ending::Drop).times(n / 2, 3),
        Op::Append(6, 20),
        Op::ExtractIf(2, u8::MAX, Ending::Finish),
        Op::RetainMut(3, 9, None),
        Op::FromVec,
    ]
}

/// Every call that drops or clones, each on a heap of `n` elements or more.
fn dropping_calls(n: u32) -> Vec<Op> {
    let calls = [
        Op::DecreaseBy(ANY, -1),
        Op::Clone,
        Op::Retain(0),
        Op::RetainMut(0, 9, None),
        Op::Clear,
        Op::Drain(2),
        Op::DrainSorted(2),
    ];
    let refill = [
        Op::Push(20).times(n, 1),
        Op::DecreaseBy(ANY, 6).times(3 * n, 2),
    ];
    (calls.into_iter())
        .flat_map(|call| refill.iter().cloned().chain([call]))
        .collect()
}

/// Runs `ops` with the fault at the k-th opportunity, for k = 0, `stride`, ... until none is left.
fn fail_in_turn<H: Subject>(fault: fn(u32) -> Fault, stride: usize, ops: &[Op]) {
    let strikes = |&k: &u32| {
        let model = Model::<H>::new().run(&[Op::Inject(fault(k))]);
        model.run(ops).finish() == Fault::None
    };
    let count = (0..).step_by(stride).take_while(strikes).count();
    assert!(count >= 10, "the fault struck only {count} times");
}

#[test]
#[ignore = "slow"]
fn pointer_heap_survives_a_panic_in_every_comparison() {
    fail_in_turn::<Pointer>(Fault::PanicInCmp, 1, &comparing_calls(24));
    assert_reached!(melds);
}

#[test]
#[ignore = "slow"]
fn ws_heap_survives_a_panic_in_every_comparison() {
    fail_in_turn::<Tuned<1>>(Fault::PanicInCmp, 1, &comparing_calls(20));
    fail_in_turn::<Tuned<2>>(Fault::PanicInCmp, 1, &comparing_calls(24));
    assert_reached_the_tuned_layer();
    assert_reached!(melds);
}

#[test]
fn a_small_ws_heap_survives_a_panic_in_every_comparison_and_drop() {
    fail_in_turn::<Tuned<2>>(Fault::PanicInCmp, 1, &comparing_calls(12));
    fail_in_turn::<Tuned<8>>(Fault::PanicInCmp, 1, &comparing_calls(20));
    fail_in_turn::<Tuned<2>>(Fault::PanicInDrop, 1, &dropping_calls(5));
    assert_reached!(closings, reopenings, refills);
}

/// A panic leaves a replay half done, and here a replay has several matches.
#[test]
#[ignore = "slow"]
fn ws_heap_survives_a_panic_in_every_comparison_of_a_deep_page() {
    fail_in_turn::<Tuned<48>>(Fault::PanicInCmp, 1, &comparing_calls(34));
    assert_reached!(closings);
}

#[test]
fn both_heaps_survive_a_panic_in_every_comparison_of_an_edit() {
    fail_in_turn::<Pointer>(Fault::PanicInCmp, 1, &editing_calls(12));
    for setting in [dial::UNRANKED, dial::COARSE] {
        dial::choose(setting);
        fail_in_turn::<Tuned<2>>(Fault::PanicInCmp, 1, &editing_calls(12));
    }
}

#[test]
fn ws_heap_survives_a_panic_in_every_rank() {
    dial::choose(dial::PACKED);
    fail_in_turn::<Tuned<2>>(Fault::PanicInRank, 1, &comparing_calls(12));
    fail_in_turn::<Tuned<2>>(Fault::PanicInRank, 1, &editing_calls(12));
    assert_reached!(closings, reopenings);
}

/// The model ends by pushing into the heap and popping it dry, as it does with the other heap of an
/// `append`. The last drop and the last comparison leave those empty.
#[test]
fn a_heap_that_a_panic_has_emptied_still_works() {
    let fill = Op::Push(20).times(6, 1);
    fail_in_turn::<Tuned<2>>(Fault::PanicInDrop, 1, &[fill.clone(), Op::RejectAll]);
    fail_in_turn::<Standard>(Fault::PanicInDrop, 1, &[fill.clone(), Op::RejectAll]);
    fail_in_turn::<Standard>(Fault::PanicInCmp, 1, &[fill, Op::Append(6, 20)]);
}

/// The model expects the order to hold after each of these.
fn survives_a_closure_that_panics_and_a_guard_that_is_forgotten<H: Subject>() {
    for k in 0..20 {
        let (pick, key) = (Pick(u16::from(k) * 3400), i64::from(k) * 7 % 30 - 5);
        let mut ops = vec![
            Op::Push(20).times(24, k.into()),
            Op::Pop,
            Op::Update(pick, key, true),
            Op::RetainMut(3, 9, Some(k)),
        ];
        for ending in Ending::ALL {
            ops.extend([Op::PeekMut(key, ending), Op::ExtractIf(k % 4, 1, ending)]);
        }
        ops.push(Op::Push(20).times(5, 0));
        Model::<H>::new().run(&ops).finish();
    }
}

/// A page that closes climbs its group's tree.
#[test]
#[ignore = "slow"]
fn ws_heap_survives_a_panic_in_every_comparison_as_pages_close() {
    fail_in_turn::<Tuned<48>>(Fault::PanicInCmp, 1, &[Op::Push(500).times(150, 1)]);
    assert_reached!(closings);
}

#[test]
#[ignore = "slow"]
fn ws_heap_survives_panics_in_comparisons_at_the_default_size() {
    fail_in_turn::<Standard>(Fault::PanicInCmp, 25_013, &comparing_calls(10_000));
    assert_reached!(closings);
}

fn survives_a_panic_in_every_drop<H: Subject>() {
    fail_in_turn::<H>(Fault::PanicInDrop, 1, &dropping_calls(12));
}

fn survives_a_panic_in_every_clone<H: Subject>() {
    fail_in_turn::<H>(Fault::PanicInClone, 1, &dropping_calls(12));
}

crate::test_each_heap!(
    survives_a_closure_that_panics_and_a_guard_that_is_forgotten,
    #[ignore = "slow"]
    survives_a_panic_in_every_drop,
    #[ignore = "slow"]
    survives_a_panic_in_every_clone
);

/// Faults strike again and again, on what the earlier ones have left.
fn op_or_fault(burst: u32) -> BoxedStrategy<Op> {
    let fault = prop_oneof![
        6 => (0..2 * burst).prop_map(Fault::PanicInCmp),
        1 => (0..burst).prop_map(Fault::PanicInDrop),
        1 => (0..burst).prop_map(Fault::PanicInClone),
        2 => any::<u64>().prop_map(Fault::RandomOrder),
    ];
    prop_oneof![4 => op(burst), 1 => fault.prop_map(Op::Inject)].boxed()
}

#[test]
fn pointer_heap_survives_repeated_faults() {
    run_sequences::<Pointer>(60, 150, op_or_fault(40));
    assert_reached!(melds, rebuilds);
}

#[test]
#[ignore = "slow"]
fn ws_heap_survives_repeated_faults() {
    run_sequences::<Tuned<1>>(40, 150, op_or_fault(40));
    run_sequences::<Tuned<2>>(40, 150, op_or_fault(60));
    run_sequences::<Tuned<48>>(30, 100, op_or_fault(400));
    assert_reached_every_path();
}

fn survives_repeated_faults_in_every_order(cases: u32) {
    let rank_fault = prop_oneof![
        (0..200_u32).prop_map(Fault::PanicInRank),
        any::<u64>().prop_map(Fault::RandomRank),
    ];
    let op = prop_oneof![8 => op_or_fault(40), 1 => rank_fault.prop_map(Op::Inject)].boxed();
    for setting in dial::SETTINGS {
        dial::choose(setting);
        run_sequences::<Tuned<2>>(cases, 80, op.clone());
        run_sequences::<Tuned<48>>(cases, 80, op.clone());
    }
    assert_reached!(closings, reopenings, refills);
}

#[test]
fn ws_heap_survives_repeated_faults_in_every_order() {
    survives_repeated_faults_in_every_order(3);
}

#[test]
#[ignore = "slow"]
fn ws_heap_survives_repeated_faults_in_every_order_at_length() {
    survives_repeated_faults_in_every_order(30);
}

#[test]
fn ws_heap_survives_ranks_that_are_drawn_at_random() {
    let start = |len| [Op::Inject(Fault::RandomRank(1)), Op::Push(20).times(len, 0)];
    let calls = [comparing_calls(200), editing_calls(200)].concat();
    Model::<Tuned<2>>::new().run(&start(0)).run(&calls).finish();
    assert_reached_the_tuned_layer();
    Model::<Tuned<4096>>::new()
        .run(&start(4200))
        .run(&calls)
        .finish();
}

fn survives_an_order_that_answers_at_random<H: Subject>() {
    // At the default B the first script stays within one page, and the second turns it.
    for (len, ops) in [(8200, comparing_calls(600)), (8190, comparing_calls(8))] {
        let start = [
            Op::Push(20).times(len, 0),
            Op::Inject(Fault::RandomOrder(1)),
        ];
        Model::<H>::new().run(&start).run(&ops).finish();
    }
}

crate::test_each_heap!(survives_an_order_that_answers_at_random);
