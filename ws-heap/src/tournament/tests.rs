//! Both trees against a plain list of keys, and the scale against the ranks.

use alloc::{vec, vec::Vec};

use proptest::{prelude::*, test_runner::RngSeed};

use super::{Change, Judge, Kind, Leaf, Players, Scale, Score, Tree};
use crate::order::{Float, KeyRank, Max, Min, Order, Rev};

/// A key and its stamp.
type Player = (u64, u64);

#[derive(Clone, Copy)]
pub(crate) struct ByKey;

impl Judge for ByKey {
    type Player = Player;

    fn compare(self, a: Player, b: Player) -> core::cmp::Ordering {
        assert_ne!(a.1, b.1, "a player has met itself");
        a.0.cmp(&b.0)
    }

    fn stamp(self, player: Player) -> u64 {
        player.1
    }
}

impl Players for &[Option<Player>] {
    type Judge = ByKey;

    fn judge(self) -> ByKey {
        ByKey
    }

    fn lineup(self) -> impl Fn(Leaf) -> Option<Player> {
        |leaf: Leaf| *self.get(leaf.index())?
    }
}

/// Who must win a tree of this kind.
fn winner(list: &[Option<Player>], kind: Kind) -> Option<Leaf> {
    let taken = (0..list.len()).filter_map(|index| Some((list[index]?, index)));
    let rule = |&((key, stamp), index): &(Player, usize)| {
        (key, kind.goes_by_age().then_some(stamp), index)
    };
    taken.min_by_key(rule).map(|(_, index)| Leaf::at(index))
}

const EXACT: fn(u64) -> Score = |key| Score::new(key, true);
/// The first key from 8 up makes the tree inexact, with its earlier ties in place.
const MIXED: fn(u64) -> Score = |key| Score::new(key.min(8), key < 8);
const COARSE: fn(u64) -> Score = |key| Score::new(key / 4, false);

/// A leaf, its new key, and one of three ways to tell the tree.
type Step = (usize, Option<u64>, u8);

fn follows_the_list(kind: Kind, score: fn(u64) -> Score, steps: &[Step], by_age_from: usize) {
    let (mut tree, mut list) = (Tree::default(), vec![None; 4]);
    tree.reset(kind, list.len());
    for (step, &(place, key, way)) in steps.iter().enumerate() {
        if step % 16 == 15 && list.len() < 256 {
            tree.grow();
            list.resize(tree.leaves(), None);
        }
        if step == by_age_from {
            tree.go_by_age(&list.as_slice());
        }
        let top = tree.top().occupant().filter(|_| way == 0);
        let leaf = top.unwrap_or(Leaf::at(place % list.len()));
        let old = list[leaf.index()];
        let stamp = old.map_or(step as u64, |(_, stamp)| stamp);
        list[leaf.index()] = key.map(|key| (key, stamp));
        let change = match (old, key) {
            _ if way == 0 => Change::Stale,
            (None, None) => continue,
            (None, Some(_)) => Change::Added,
            (Some(_), None) => Change::Raised,
            _ if way == 1 => Change::Unknown,
            (Some((old, _)), Some(new)) if new > old => Change::Raised,
            _ => Change::Lowered,
        };
        let (before, players) = (tree.top(), list.as_slice());
        let runner_up = tree.runner_up(leaf, &players);
        let moved = tree.set(leaf, key.map_or(Score::VACANT, score), change, || players);

        assert_eq!(tree.top().occupant(), winner(&list, tree.kind()));
        assert!(key.is_some() || tree.top() == runner_up);
        assert!(moved.is_some() || (tree.top() == before && before.leaf() != leaf));
        for (index, word) in tree.check(&players).into_iter().enumerate() {
            assert_eq!(word.occupant().is_some(), list[index].is_some());
        }
        if key.is_none() {
            assert!(list[tree.vacant_around(leaf)].iter().all(Option::is_none));
        }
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

/// Checks that one scale gives the keys codes that never change, and never contradict their order.
fn check_codes<K>(order: impl Order<K>, keys: &[K]) {
    let mut scale = Scale::new();
    let mut code = |key: &K| {
        let score = scale.score(order.rank(key).unwrap());
        (score.at(Leaf::at(0)), score.is_exact())
    };
    let codes: Vec<_> = keys.iter().map(&mut code).collect();
    assert!(keys.iter().rev().map(code).eq(codes.iter().rev().copied()));
    for (a, &(first, a_is_exact)) in keys.iter().zip(&codes) {
        assert!(first.occupant().is_some());
        for (b, &(second, b_is_exact)) in keys.iter().zip(&codes) {
            let is_undecided = first == second && !(a_is_exact && b_is_exact);
            assert!(is_undecided || first.cmp(&second) == order.compare(a, b));
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 100,
        rng_seed: RngSeed::Fixed(0x5eed),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn a_tree_finds_the_least_key_and_the_senior_among_equals(
        steps in prop::collection::vec((0..256_usize, prop::option::weighted(0.8, 0..8_u64), 0..3_u8), 0..300),
        inexact_from in 0..300_usize,
        by_age_from in 0..400_usize,
    ) {
        follows_the_list(Kind::Exact, EXACT, &steps, by_age_from);
        follows_the_list(Kind::Exact, COARSE, &steps, by_age_from);
        follows_the_list(Kind::Unranked, |_| Score::UNRANKED, &steps, by_age_from);
        let mut steps = steps;
        for (_, key, _) in steps.iter_mut().skip(inexact_from) {
            *key = key.map(|it| it + it % 2 * 8);
        }
        follows_the_list(Kind::Exact, MIXED, &steps, by_age_from);
    }

    #[test]
    fn codes_keep_the_order_of_ranks_and_never_change(ranks in prop::collection::vec(rank(), 0..40)) {
        check_codes(Min, &ranks);
    }

    /// Each key has its neighbours beside it, and the first one those at the edges of its reach.
    #[test]
    fn so_do_the_codes_of_floats_and_wide_integers(
        halves in prop::collection::vec((rank(), rank()), 1..12),
    ) {
        let edge = 1_u64 << 45;
        let first = halves[0].0;
        let edges = [first, first.wrapping_add(edge), first.wrapping_sub(edge)];
        let bits = edges.into_iter().chain(halves.iter().map(|it| it.1));
        let near = |it: u64| [it, it.wrapping_add(1), it.wrapping_sub(1), it >> 18 << 18];
        let floats = Vec::from_iter(bits.flat_map(near).map(f64::from_bits));
        check_codes(Float, &floats);
        check_codes(Rev(Float), &floats);

        let wide = halves.iter().flat_map(|&(high, low)| {
            let whole = u128::from(high) << 64 | u128::from(low);
            [whole, whole.wrapping_add(1), low.into(), !u128::from(low)]
        });
        let wide = Vec::from_iter(wide);
        check_codes(Min, &wide);
        check_codes(Max, &wide);
        check_codes(Min, &Vec::from_iter(wide.iter().map(|it| it.cast_signed())));
    }
}

#[test]
fn far_keys_that_come_first_cost_the_near_ones_nothing() {
    let is_exact = |scale: &mut Scale, rank| scale.score(KeyRank::exact(rank)).is_exact();
    let mut scale = Scale::new();
    assert!(!is_exact(&mut scale, u64::MAX));
    assert!((1 << 60..(1 << 60) + 1000).all(|rank| is_exact(&mut scale, rank)));
    assert!((1..1000_u64).any(|i| !is_exact(&mut scale, i.wrapping_mul(0x9E37_79B9_7F4A_7C15))));
    for origin in [0, (1 << 63) - 500, u64::MAX - 1000] {
        assert!((origin..origin + 1000).all(|rank| is_exact(&mut scale, rank)));
    }
}

#[test]
fn wide_keys_near_the_first_are_exact() {
    fn are_exact<K>(order: impl Order<K>, key: impl Fn(u32) -> K) -> bool {
        let mut scale = Scale::new();
        (0..1000).all(|i| {
            scale
                .score(order.rank(&key(i * 7919 % 1000)).unwrap())
                .is_exact()
        })
    }
    assert!(are_exact(Min, |i| (1_u128 << 100) + u128::from(i)));
    assert!(are_exact(Max, |i| -(1_i128 << 100) + i128::from(i)));
    assert!(are_exact(Float, |i| 1.8e9 + f64::from(i) / 1000.0));
    assert!(are_exact(Rev(Float), |i| 1.8e9 - f64::from(i) * 1000.1));
}

/// An order may rank most keys as floats, and stand others before or behind them all.
#[test]
fn the_least_and_the_greatest_integer_lie_around_all_floats() {
    let mut scale = Scale::new();
    let [low, high] = [f64::NEG_INFINITY, f64::NAN].map(|it| Float.rank(&it).unwrap());
    let ranks = [KeyRank::exact(0), low, high, KeyRank::coarse(u64::MAX)];
    let words = ranks.map(|it| scale.score(it).at(Leaf::at(0)));
    assert!(words.is_sorted_by(|a, b| a < b));
}
