//! Feeds arbitrary bytes to the graph readers. The first byte picks the options.

#![no_main]

#[allow(dead_code, unused_imports)]
#[path = "../../src/graph/mod.rs"]
mod graph;
#[path = "../../tests/graph_files/model.rs"]
mod model;

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let [choice, file @ ..] = data {
        model::check(*choice, file);
    }
});
