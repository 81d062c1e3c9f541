//! Scripts under the low [limits](super::limits). `memcheck.sh` runs these under valgrind.

mod calls;
mod item;
mod script;

use alloc::{boxed::Box, vec::Vec};

use proptest::{
    collection::vec,
    prelude::*,
    test_runner::{Config, RngSeed},
};
use script::Sizes;

use super::{limits::YOUNG_FROM, sift};
use crate::{binary_heap as tested, order::Max};

proptest! {
    #![proptest_config(Config {
        rng_seed: RngSeed::Fixed(0x5eed),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn scripts_give_what_stds_heap_gives(
        bytes in vec(any::<u8>(), 0..400),
        start in 0..=YOUNG_FROM,
        stride in 1..40_usize,
    ) {
        script::run(&bytes, Sizes { start, stride, exact_up_to: YOUNG_FROM });
    }
}

#[test]
fn wrong_signs_lead_nowhere_but_to_other_elements() {
    for len in 1..12 {
        for pattern in 0..1_u32 << sift::forks(len) {
            let mut items = Vec::from_iter((0..len).rev().map(Box::new));
            let mut signs = Vec::from_iter((0..sift::forks(len)).map(|it| pattern >> it & 1 == 1));
            let top = sift::pop::<true, _>(&mut items, &mut signs, &Max);
            items.extend(top);
            items.sort_unstable();
            assert!(items.into_iter().map(|it| *it).eq(0..len));
        }
    }
}

#[test]
#[should_panic(expected = "signs.len()")]
fn too_few_signs_are_refused() {
    sift::sink::<true, _>(&mut [1, 2, 3, 4, 5], &mut [true], 0, &Max);
}
