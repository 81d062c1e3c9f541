//! Any sequence of operations leaves both indexes equal to the model, with every invariant intact.
#![no_main]

#[path = "../../tests/index/model.rs"]
mod model;

use libfuzzer_sys::fuzz_target;
use model::{Op, Pair, Target};

fn decode(&[kind, low, high, value]: &[u8; 4]) -> Op {
    let at = u16::from_le_bytes([low, high]);
    let target = if kind & 16 == 0 {
        Target::At(at)
    } else {
        Target::Least
    };
    let values = |count| (0..count).map(|n: u16| (n as u8).wrapping_mul(value) ^ high);
    let slots = |count| {
        values(count)
            .map(|v| (v % 4 != kind >> 6).then_some(v))
            .collect()
    };
    match kind % 16 {
        0 => Op::Push(value),
        1 => Op::PushVacant,
        2 => Op::Extend(values(at % 32).collect()),
        3 | 4 => Op::DecreaseKey(target, value),
        5 => Op::Lower(target, value),
        6 | 7 => Op::ChangeKey(target, value),
        8 => Op::Take(target),
        9 => Op::TakeMin,
        10 => Op::RemoveLast(value),
        11 => Op::ReplacePrefix(slots(at % 32)),
        // Long enough for groups of several rows, which begin at position 728.
        12 => Op::ReplacePrefix(slots(at % 1024)),
        13 => Op::ShrinkToFit,
        14 => Op::ContinueOnClone,
        _ => Op::Clear,
    }
}

fuzz_target!(|bytes: &[u8]| {
    let mut pair = Pair::default();
    for chunk in bytes.as_chunks().0.iter().take(64) {
        pair.step(&decode(chunk));
    }
});
