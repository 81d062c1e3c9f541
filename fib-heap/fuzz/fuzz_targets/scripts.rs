//! Runs any sequence of operations: against the model, under a hostile order, or as misuse of a
//! forest. The first byte chooses which.
#![no_main]

#[path = "../../tests/suite/heaps.rs"]
mod heaps;
#[path = "../../tests/suite/hostile.rs"]
mod hostile;
#[path = "../../tests/suite/model.rs"]
mod model;

use std::panic;

use heaps::{Separate, Shared};
use hostile::Mood;

libfuzzer_sys::fuzz_target!(
    init: {
        // The fuzzer's own hook aborts at once, also on the panics that misuse is allowed to cause.
        let abort = panic::take_hook();
        panic::set_hook(Box::new(move |panic| {
            if !hostile::follows_from_misuse(panic.payload()) {
                abort(panic);
            }
        }));
    },
    |data: &[u8]| {
        let Some((&mode, script)) = data.split_first() else { return };
        let (script, _) = script.as_chunks();
        let mood = match u64::from(mode / 8) {
            0 => Mood::Honest,
            1..8 => Mood::Random,
            k @ 8..16 => Mood::PanicsAt(k * k),
            k => Mood::PanicsOneIn(k - 14),
        };
        match mode % 8 {
            0 | 1 => model::run::<Separate<_, _>>(script),
            2 => model::run::<Shared<_, _>>(script),
            3 | 4 => _ = hostile::run::<Separate<_, _>>(script, mood),
            5 => _ = hostile::run::<Shared<_, _>>(script, mood),
            _ => _ = hostile::misuse(script),
        }
    }
);
