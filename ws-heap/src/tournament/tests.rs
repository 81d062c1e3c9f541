//! Both trees against a plain list of keys, and the scale against the ranks.

use alloc::{vec, vec::Vec};

use proptest::{prelude::*, test_runner::RngSeed};

use super::{Change, Kind, Leaf, Players, Scale, Score, TieRate, Tree, Turns};
use crate::order::KeyRank;

impl Players for &[Option<u64>] {
    type Player = (u64, usize);

    fn at(&self, leaf: Leaf) -> (u64, usize) {
        (
            self[leaf.index()].expect("asked for a vacancy"),
            leaf.index(),
        )
    }

    fn beats(&self, a: (u64, usize), b: (u64, usize)) -> bool {
        a < b
    }
}

impl Turns for &[Option<u64>] {
    fn compare_keys(&self, a: (u64, usize), b: (u64, usize)) -> core::cmp::Ordering {
        a.0.cmp(&b.0)
    }

    fn turn(&self, leaf: Leaf) -> u64 {
        leaf.index() as u64
    }
}

const EXACT: fn(u64) -> Score = |key| Score::new(key, true);
/// The first key from 8 up makes the tree inexact, with its earlier ties in place.
const MIXED: fn(u64) -> Score = |key| Score::new(key.min(8), key < 8);
const COARSE: fn(u64) -> Score = |key| Score::new(key / 4, false);

fn follows_the_list(kind: Kind, score: fn(u64) -> Score, steps: &[(usize, Option<u64>, u8)]) {
    let (mut tree, mut keys) = (Tree::default(), vec![None; 4]);
    tree.reset(kind, keys.len());
    for (step, &(place, key, way)) in steps.iter().enumerate() {
        if step % 16 == 15 && keys.len() < 256 {
            tree.grow();
            keys.resize(tree.leaves(), None);
        }
        let top = tree.top().occupant().filter(|_| way == 0);
        let leaf = top.unwrap_or(Leaf::at(place % keys.len()));
        let old = core::mem::replace(&mut keys[leaf.index()], key);
        let (new, before) = (key.map_or(Score::VACANT, score), tree.top());
        let is_inexact = tree.kind() == Kind::Inexact && place % 2 == 0;
        if is_inexact && top.is_some() && key.is_none() {
            tree.ties = TieRate(place as u8);
            tree.vacate_inexact(false, &&keys[..]);
        } else if is_inexact && key.is_some() && key < old {
            tree.lower_word(leaf, new, &&keys[..]);
        } else if top.is_some() {
            let runner_up = tree.runner_up(leaf, &&keys[..]);
            tree.replay(leaf, new, &&keys[..]);
            assert!(key.is_some() || tree.top() == runner_up);
        } else if old.is_none() && key.is_some() {
            match tree.is_exact() && new.is_exact() {
                true => tree.insert_exact(leaf, new),
                false => tree.insert(leaf, new, &&keys[..]),
            }
        } else if old.is_some() {
            let known = if key > old {
                Change::Raised
            } else {
                Change::Lowered
            };
            let change = if way == 1 { Change::Unknown } else { known };
            let moved = tree.update(leaf, new, change, &&keys[..]);
            assert!(moved.is_some() || (tree.top() == before && before.leaf() != leaf));
        }
        let least = tree.top().occupant().and_then(|it| keys[it.index()]);
        assert_eq!(least, keys.iter().flatten().copied().min());
        let words = tree.check(&&keys[..]);
        assert!(
            (words.iter().zip(&keys)).all(|(word, key)| word.occupant().is_some() == key.is_some())
        );
    }
}

/// Ranks near 0, near the greatest, near each power of two and anywhere.
fn rank() -> impl Strategy<Value = u64> {
    let near_a_power =
        (0..64_u32, -3..3_i64).prop_map(|(bits, by)| (1_u64 << bits).wrapping_add_signed(by));
    prop_oneof![
        near_a_power.clone(),
        near_a_power.prop_map(|it| !it),
        any::<u64>()
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 200,
        rng_seed: RngSeed::Fixed(0x5eed),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_tree_finds_the_least_key(
        steps in prop::collection::vec((0..256_usize, prop::option::weighted(0.8, 0..8_u64), 0..3_u8), 0..300),
        inexact_from in 0..300_usize,
    ) {
        follows_the_list(Kind::Exact, EXACT, &steps);
        follows_the_list(Kind::InTurn, EXACT, &steps);
        follows_the_list(Kind::Exact, COARSE, &steps);
        follows_the_list(Kind::Unranked, |_| Score::UNRANKED, &steps);
        let mut steps = steps;
        for (_, key, _) in steps.iter_mut().skip(inexact_from) {
            *key = key.map(|it| it + it % 2 * 8);
        }
        follows_the_list(Kind::Exact, MIXED, &steps);
    }

    #[test]
    fn codes_keep_the_order_of_ranks_and_never_change(ranks in prop::collection::vec(rank(), 0..40)) {
        let mut scale = Scale::default();
        let mut code = |&rank: &u64| {
            let score = scale.score(KeyRank::exact(rank));
            (rank, score.at(Leaf::at(0)), score.is_exact())
        };
        let mut codes: Vec<_> = ranks.iter().map(&mut code).collect();
        prop_assert!(ranks.iter().rev().map(code).eq(codes.iter().rev().copied()));
        codes.sort_unstable();
        for pair in codes.windows(2) {
            let ((a, first, a_is_exact), (b, second, b_is_exact)) = (pair[0], pair[1]);
            prop_assert!(first <= second && second.occupant().is_some());
            prop_assert!(a == b || first < second || !(a_is_exact && b_is_exact));
        }
    }
}

#[test]
fn far_keys_that_come_first_cost_the_near_ones_nothing() {
    let is_exact = |scale: &mut Scale, rank| scale.score(KeyRank::exact(rank)).is_exact();
    let mut scale = Scale::default();
    assert!(!is_exact(&mut scale, u64::MAX));
    assert!((1 << 60..(1 << 60) + 1000).all(|rank| is_exact(&mut scale, rank)));
    assert!((1..1000_u64).any(|i| !is_exact(&mut scale, i.wrapping_mul(0x9E37_79B9_7F4A_7C15))));
    for origin in [0, (1 << 63) - 500, u64::MAX - 1000] {
        assert!((origin..origin + 1000).all(|rank| is_exact(&mut scale, rank)));
    }
}
