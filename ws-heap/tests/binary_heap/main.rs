//! The two heaps with the calls of std's: `binary_heap::BinaryHeap` and `ranked::BinaryHeap`.

mod array;
mod compiles;
mod ranked;
mod with_order;

#[path = "../../src/binary_heap/tests/calls.rs"]
mod calls;
#[path = "../../src/binary_heap/tests/item.rs"]
mod item;
#[path = "../../src/binary_heap/tests/script.rs"]
mod script;

use std::panic::{AssertUnwindSafe, catch_unwind};

use proptest::test_runner::{Config, RngSeed};
use ws_heap::binary_heap as tested;

fn seeded(cases: u32) -> Config {
    Config {
        cases,
        rng_seed: RngSeed::Fixed(0x5eed),
        failure_persistence: None,
        max_shrink_time: 5000,
        ..Config::default()
    }
}

/// A number below 2^32 that looks random.
fn scatter(index: u64) -> u64 {
    let mixed = (index + 1).wrapping_mul(0x9E37_79B9_7F4A_7C15);
    (mixed ^ mixed >> 29).wrapping_mul(0xBF58_476D_1CE4_E5B9) >> 32
}

/// The message with which `work` panics, if it does.
fn panic_of<R>(work: impl FnOnce() -> R) -> Option<String> {
    let payload = catch_unwind(AssertUnwindSafe(work)).err()?;
    let literal = payload.downcast_ref::<&str>().map(|it| it.to_string());
    Some(
        payload
            .downcast_ref()
            .cloned()
            .or(literal)
            .unwrap_or_default(),
    )
}
