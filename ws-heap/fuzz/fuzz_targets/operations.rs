//! Sequences of calls and faults on `PointerHeap` and `WsHeap`, against the tests' model.
//!
//! The first byte chooses the heap, and every four after it are one step.
#![no_main]

#[path = "../../tests/heaps/model/mod.rs"]
mod model;

use libfuzzer_sys::fuzz_target;
use model::{Fault, Model, Op, Pick, Plain, Probe, Subject};
use ws_heap::{PointerHeap, WsHeap};

/// Bounds the time that one input takes.
const MOST_STEPS: usize = 200;

fn decode([kind, repeat, a, b]: [u8; 4], faults: bool) -> Op {
    let (pick, key) = (Pick(u16::from(a) * 257), i64::from(b.cast_signed()));
    let op = match kind % 32 {
        0..=2 => Op::Push(key),
        3 => Op::Replace(pick, key),
        4 | 5 => Op::Pop,
        6 | 7 => Op::DecreaseBy(pick, key),
        8 => Op::DecreaseToTop(pick, key & 1),
        9 => Op::Change(pick, key),
        10 => Op::Remove(pick),
        11 => return Op::Idle(a.into()),
        12 => return Op::PopIfEven,
        13 => return Op::NegateValue(pick),
        14 => return Op::UseStaleHandle(pick),
        15 => return Op::Retain(a),
        16 => return Op::Extend(key),
        17 => return Op::Reserve(a),
        18 => return Op::ShrinkToFit,
        19 => return Op::Clone,
        20 => return Op::Collect,
        21 => return Op::Reload,
        22 => return Op::Clear,
        23 => return Op::Drain(a),
        24 => return Op::DrainSorted(a),
        25 => return Op::IntoSortedVec,
        26 if faults => return Op::Inject(Fault::PanicInCmp(a.into())),
        27 if faults => return Op::Inject(Fault::PanicInDrop(a.into())),
        28 if faults => return Op::Inject(Fault::PanicInClone(a.into())),
        29 if faults => return Op::Inject(Fault::RandomOrder(a.into())),
        30 => return Op::Inject(Fault::None),
        _ => Op::Push(key & 3),
    };
    match repeat.checked_sub(192) {
        Some(count) => op.times(count.into(), a.into()),
        None => op,
    }
}

fn run<H: Subject>(ops: &[Op]) {
    Model::<H>::new().run(ops).finish();
}

// The fuzzer's own hook aborts at any panic, but the standard sort may raise one on a random
// order. The model catches that one, and the fuzzer still aborts at any that gets through.
fuzz_target!(init: drop(std::panic::take_hook()), |bytes: &[u8]| {
    let Some((&choice, steps)) = bytes.split_first() else {
        return;
    };
    // A fault switches the checks of order off, so half of the inputs have none.
    let faults = choice & 4 != 0;
    let steps = steps.as_chunks().0.iter().take(MOST_STEPS);
    let ops: Vec<Op> = steps.map(|&step| decode(step, faults)).collect();
    match choice % 4 {
        0 => run::<PointerHeap<Probe, Probe>>(&ops),
        1 => run::<WsHeap<Probe, Probe, 1>>(&ops),
        2 => run::<WsHeap<Probe, Probe, 2>>(&ops),
        _ if choice & 8 == 0 => run::<WsHeap<Probe, Probe, 8>>(&ops),
        _ => run::<WsHeap<Plain, Probe, 24>>(&ops),
    }
});
