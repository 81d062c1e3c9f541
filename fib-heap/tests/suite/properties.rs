//! Random scripts. With `inspect`, every step against the model also checks the four invariants.

use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

use crate::{
    heaps::{Separate, Shared, Step},
    hostile::{self, Mood},
    model,
    tools::Random,
};

fn scripts(max_len: usize) -> impl Strategy<Value = Vec<Step>> {
    vec(any::<Step>(), 0..max_len)
}

fn bad_moods() -> impl Strategy<Value = Mood> {
    prop_oneof![Just(Mood::Random), (2..40_u64).prop_map(Mood::PanicsOneIn)]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 40,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn heaps_agree_with_the_model(script in scripts(700)) {
        model::run::<Separate<_, _>>(&script);
    }

    #[test]
    fn a_forest_agrees_with_the_model(script in scripts(700)) {
        model::run::<Shared<_, _>>(&script);
    }

    #[test]
    fn heaps_lose_nothing_to_a_hostile_order(script in scripts(400), mood in bad_moods()) {
        hostile::run::<Separate<_, _>>(&script, mood);
    }

    #[test]
    fn a_forest_loses_nothing_to_a_hostile_order(script in scripts(400), mood in bad_moods()) {
        hostile::run::<Shared<_, _>>(&script, mood);
    }
}

fn random_script(seed: u64, len: usize) -> Vec<Step> {
    let mut random = Random(seed);
    (0..len)
        .map(|_| (random.next() as u32).to_le_bytes())
        .collect()
}

#[test]
fn any_one_comparison_may_panic() {
    let script = random_script(1, 110);
    for run in [hostile::run::<Separate<_, _>>, hostile::run::<Shared<_, _>>] {
        let comparisons = run(&script, Mood::Honest);
        assert!(comparisons > 200);
        assert!((0..comparisons).all(|k| run(&script, Mood::PanicsAt(k)) > k));
    }
}

#[test]
fn naming_the_wrong_heap_of_a_forest_is_safe() {
    let accepted: usize = (0..200)
        .map(|seed| hostile::misuse(&random_script(seed, 300)))
        .sum();
    assert!(
        accepted > 200,
        "only {accepted} wrong calls got past the forest's check"
    );
}

#[test]
#[ignore = "runs twelve hundred scripts"]
fn large_numbers_of_scripts_survive_misuse_and_hostile_orders() {
    for seed in 0..400 {
        let script = random_script(seed, 400);
        hostile::misuse(&script);
        let mood = [Mood::Random, Mood::PanicsOneIn(2 + seed % 39)][seed as usize % 2];
        hostile::run::<Separate<_, _>>(&script, mood);
        hostile::run::<Shared<_, _>>(&script, mood);
    }
}
