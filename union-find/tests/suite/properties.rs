//! Random calls against the model.

use alpha_union_find::UnionFind;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::model::{Call, run_on_every_variant};

pub(crate) fn config() -> ProptestConfig {
    ProptestConfig {
        cases: 50,
        rng_seed: RngSeed::Fixed(1975),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn every_variant_agrees_with_the_model(calls in vec(any::<[u8; 3]>().prop_map(Call::from), 0..200)) {
        run_on_every_variant(&calls);
    }

    #[test]
    fn extras_can_be_added_after_unions(pairs in vec((0..60_usize, 0..60_usize), 0..80)) {
        let mut plain = UnionFind::with_len(60);
        for (a, b) in pairs {
            plain.union(a, b);
        }
        let sets = plain.clone().with_values(|root| root).with_members().with_rollback();
        #[cfg(feature = "inspect")]
        sets.check_invariants();
        for group in plain.groups() {
            let mut members: Vec<_> = sets.members(group[0]).collect();
            members.sort_unstable();
            prop_assert_eq!(*sets.value(group[0]), plain.root(group[0]));
            prop_assert_eq!(members, group);
        }
    }

    /// Finds take their first step differently in a structure that outgrows the cache.
    #[test]
    fn a_large_union_find_answers_as_a_small_one_does(calls in vec([0..100_usize, 0..100, 0..100], 0..200)) {
        let (mut small, mut large) = (UnionFind::with_len(100), UnionFind::with_len(1 << 20));
        for [a, b, c] in calls {
            prop_assert_eq!(large.union(a, b), small.union(a, b));
            prop_assert_eq!(large.same_set(b, c), small.same_set(b, c));
            prop_assert_eq!(large.find(c), small.find(c));
        }
    }
}
