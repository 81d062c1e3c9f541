//! Keys and values that panic or lie. The model says what must be left: see `AtStake`.

use proptest::prelude::*;

use crate::{
    Pointer, Quaternary, Standard, Tuned,
    model::{Fault, Model, Op, Pick, Subject},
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
        Op::Remove(ANY).times(n / 4, 5),
        Op::Clone,
        Op::Retain(0),
        Op::ShrinkToFit,
        Op::Push(20).times(n / 2, 6),
        Op::DecreaseBy(ANY, 6).times(n / 2, 7),
    ]
}

/// Every call that drops or clones, each on a heap of `n` elements or more.
fn dropping_calls(n: u32) -> Vec<Op> {
    let calls = [
        Op::DecreaseBy(ANY, -1),
        Op::Clone,
        Op::Retain(0),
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
fn pointer_heap_survives_a_panic_in_every_comparison() {
    fail_in_turn::<Pointer>(Fault::PanicInCmp, 1, &comparing_calls(24));
    assert_reached!(melds);
}

#[test]
fn ws_heap_survives_a_panic_in_every_comparison() {
    fail_in_turn::<Tuned<1>>(Fault::PanicInCmp, 1, &comparing_calls(20));
    fail_in_turn::<Tuned<2>>(Fault::PanicInCmp, 1, &comparing_calls(24));
    assert_reached_the_tuned_layer();
    assert_reached!(melds);
}

/// The 4-ary front sinks an entry through a hole, which a panic must not leave open.
#[test]
fn ws_heap_survives_a_panic_in_every_comparison_of_a_4_ary_front() {
    fail_in_turn::<Quaternary<48>>(Fault::PanicInCmp, 1, &comparing_calls(34));
    assert_reached!(sealings);
}

/// Sorting takes other routes for a long run than for a short one.
#[test]
fn ws_heap_survives_a_panic_in_every_comparison_of_a_long_sealing() {
    fail_in_turn::<Tuned<48>>(Fault::PanicInCmp, 1, &[Op::Push(500).times(150, 1)]);
    assert_reached!(sealings);
}

#[test]
fn ws_heap_survives_panics_in_comparisons_at_the_default_size() {
    fail_in_turn::<Standard>(Fault::PanicInCmp, 25_013, &comparing_calls(10_000));
    assert_reached!(sealings);
}

fn survives_a_panic_in_every_drop<H: Subject>() {
    fail_in_turn::<H>(Fault::PanicInDrop, 1, &dropping_calls(12));
}

fn survives_a_panic_in_every_clone<H: Subject>() {
    fail_in_turn::<H>(Fault::PanicInClone, 1, &dropping_calls(12));
}

crate::test_each_heap!(
    survives_a_panic_in_every_drop,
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
fn ws_heap_survives_repeated_faults() {
    run_sequences::<Tuned<1>>(40, 150, op_or_fault(40));
    run_sequences::<Tuned<2>>(40, 150, op_or_fault(60));
    run_sequences::<Tuned<48>>(15, 100, op_or_fault(400));
    run_sequences::<Quaternary<48>>(15, 100, op_or_fault(400));
    assert_reached_every_path();
}

fn survives_an_order_that_answers_at_random<H: Subject>() {
    // At the default B the first script stays between two sealings, and the second meets one.
    for (len, ops) in [(8200, comparing_calls(600)), (8190, comparing_calls(8))] {
        let start = [
            Op::Push(20).times(len, 0),
            Op::Inject(Fault::RandomOrder(1)),
        ];
        Model::<H>::new().run(&start).run(&ops).finish();
    }
}

crate::test_each_heap!(survives_an_order_that_answers_at_random);
