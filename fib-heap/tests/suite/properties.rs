//! Random scripts against the model. With `inspect`, every step also checks the four invariants.

use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

use crate::model::{self, Separate, Shared, Step};

fn scripts() -> impl Strategy<Value = Vec<Step>> {
    vec(any::<Step>(), 0..700)
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn heaps_agree_with_the_model(script in scripts()) {
        model::run::<Separate>(&script);
    }

    #[test]
    fn a_forest_agrees_with_the_model(script in scripts()) {
        model::run::<Shared>(&script);
    }
}
