//! Sequences of calls and faults on all three heaps, against the tests' models.
//!
//! The first byte chooses the heap and its order, and every four after it are one step.
#![no_main]

#[path = "../../tests/heaps/model/mod.rs"]
mod model;
#[path = "../../tests/keyed/steps.rs"]
mod steps;

use std::hash::{BuildHasherDefault, DefaultHasher};

use libfuzzer_sys::fuzz_target;
use model::{
    Ending, Fault, Model, Op, Pick, Probe, Subject,
    dial::{self, Dial},
};
use ws_heap::{PointerHeap, WsHeap};

/// Bounds the time that one input takes.
const MOST_STEPS: usize = 200;

fn decode([kind, repeat, a, b]: [u8; 4], faults: bool) -> Op {
    let (pick, key) = (Pick(u16::from(a) * 257), i64::from(b.cast_signed()));
    let ending = Ending::ALL[usize::from(a % 4)];
    let op = match kind % 48 {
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
        31 if faults => return Op::Inject(Fault::PanicInRank(a.into())),
        32 if faults => return Op::Inject(Fault::RandomRank(a.into())),
        33 | 34 => Op::Update(pick, key, repeat % 4 == 1),
        35 | 36 => Op::PeekMut(key, ending),
        37 => return Op::RetainMut(repeat % 8, key, a.checked_sub(128)),
        // A forgotten iterator leaks, which the fuzzer would report.
        38 if ending != Ending::Forget => return Op::ExtractIf(repeat % 8, b, ending),
        39 => return Op::Append(a % 64, key),
        40 => return Op::FromVec,
        // Far enough to make a tree inexact.
        41 => Op::Push(key * 8),
        42 => Op::Change(pick, key * 8),
        43 => Op::Touch(pick),
        44 if a < 128 => return Op::TouchAll,
        44 if a < 240 => return Op::Look(a % 2 == 0),
        44 => return Op::RejectAll,
        45 => return Op::Flood((a % 32).into(), key),
        _ => Op::Push(key & 3),
    };
    match repeat.checked_sub(192) {
        Some(count) => op.times(count.into(), a.into()),
        None => op,
    }
}

fn decode_keyed([kind, n, a, b]: [u8; 4]) -> steps::Op {
    use steps::Op;
    let (item, key) = (u32::from(a % 40), i64::from(b) * i64::from(1 + n % 4));
    let step = u32::from(n % 8 + 2);
    match kind % 24 {
        0..=2 => Op::PushOrDecrease(item, key),
        3 | 4 => Op::Change(item, key),
        5 | 6 => Op::Update(item, key, n >= 128),
        7 => Op::Remove(item),
        8 | 9 => Op::Pop,
        10 => Op::PopIfBelow(key),
        11 => Op::DropMultiplesOf(step),
        12 => Op::RetainMut(step, a.into()),
        13 => Op::ExtractIf(step, b.into(), a.into()),
        14 => Op::Append(step, item),
        15 => Op::Shrink,
        16 => Op::Clone,
        17 => Op::Drain,
        18 => Op::DrainSorted(a.into()),
        19 => Op::Clear,
        _ => Op::Push(item, key),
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
    let faults = choice & 8 != 0;
    dial::choose(dial::SETTINGS[usize::from(choice >> 4) % dial::SETTINGS.len()]);
    let steps = steps.as_chunks().0.iter().take(MOST_STEPS);
    let ops: Vec<Op> = steps.clone().map(|&step| decode(step, faults)).collect();
    match choice % 8 {
        0 => run::<PointerHeap<Probe, Probe>>(&ops),
        1 => run::<WsHeap<Probe, Probe, 1, Dial>>(&ops),
        2 | 3 => run::<WsHeap<Probe, Probe, 2, Dial>>(&ops),
        4 | 5 => run::<WsHeap<Probe, Probe, 8, Dial>>(&ops),
        6 => run::<WsHeap<Probe, Probe, 64, Dial>>(&ops),
        _ => {
            let ops: Vec<_> = steps.map(|&step| decode_keyed(step)).collect();
            steps::run(BuildHasherDefault::<DefaultHasher>::default(), &ops);
        }
    }
});
