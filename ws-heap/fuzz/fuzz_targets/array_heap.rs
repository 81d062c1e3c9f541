//! Sequences of calls and faults on `binary_heap::BinaryHeap`, against std's heap.
//!
//! Under `--cfg fuzzing`, which cargo-fuzz sets, the heap's limits are low, and short inputs reach both
//! of its aids. Without it they reach only the signs.
#![no_main]

#[path = "../../src/binary_heap/tests/calls.rs"]
mod calls;
#[path = "../../src/binary_heap/tests/item.rs"]
mod item;
#[allow(dead_code)]
#[path = "../../src/binary_heap/limits.rs"]
mod limits;
#[path = "../../src/binary_heap/tests/script.rs"]
mod script;

use ws_heap::binary_heap as tested;

/// Bounds the time that one input takes.
const MOST_BYTES: usize = 400;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let sizes = script::Sizes {
        start: limits::aids_from::<item::Item>(),
        stride: 32,
        exact_up_to: limits::YOUNG_FROM,
    };
    script::run(&bytes[..bytes.len().min(MOST_BYTES)], sizes);
});
