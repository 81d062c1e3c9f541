//! Reads the input as a sequence of calls for every variant, and again as serialized data.

#![no_main]

#[path = "../../tests/suite/model.rs"]
mod model;

use alpha_union_find::{Members, Rollback, UnionFindWith, Values};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // The model is quadratic, so longer inputs would only slow the search.
    let calls = bytes.as_chunks::<3>().0.iter().take(150);
    model::run_on_every_variant(&calls.map(|&call| call.into()).collect::<Vec<_>>());

    if let Ok(sets) = postcard::from_bytes::<UnionFindWith<Values<u8>, Members, Rollback>>(bytes) {
        sets.check_invariants();
    }
});
