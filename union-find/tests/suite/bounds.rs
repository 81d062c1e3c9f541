//! The stated costs, by counting steps on sequences that are built to break them.

use alpha_union_find::UnionFind;
use alpha_union_find::inspect::steps;

const LENS: [usize; 3] = [1 << 10, 1 << 15, 1 << 20];

fn steps_of<T>(work: impl FnOnce() -> T) -> usize {
    let before = steps();
    work();
    (steps() - before).try_into().unwrap()
}

/// Pairs that join `0..len` into a binomial tree, the tallest that union by size allows. Each pair
/// is two roots. Element x ends as deep as it has one bits.
fn binomial_pairs(len: usize) -> impl Iterator<Item = (usize, usize)> {
    (0..len.ilog2()).flat_map(move |level| {
        (0..len)
            .step_by(2 << level)
            .map(move |x| (x, x + (1 << level)))
    })
}

fn binomial_tree(len: usize) -> UnionFind {
    let mut sets = UnionFind::with_len(len);
    for (a, b) in binomial_pairs(len) {
        sets.link(a, b);
    }
    sets
}

#[test]
fn make_set_and_link_take_constant_time() {
    for len in LENS {
        let mut sets = UnionFind::with_capacity(len);
        assert_eq!(
            (0..len).map(|_| steps_of(|| sets.make_set())).max(),
            Some(1)
        );
        assert_eq!(
            binomial_pairs(len)
                .map(|(a, b)| steps_of(|| sets.link(a, b)))
                .max(),
            Some(1)
        );

        let mut growing = UnionFind::new();
        let total = steps_of(|| (0..len).for_each(|_| _ = growing.make_set()));
        assert!(total <= 7 * len, "{total} steps for {len}");
    }
}

/// The two costliest sequences at the largest size.
#[test]
#[ignore = "a long run; the next two tests are the quick ones"]
fn finds_and_unions_cost_the_same_among_a_million_elements() {
    find_in_the_tallest_tree(&LENS[2..]);
    join_deepest_elements(&LENS[2..]);
}

#[test]
fn finds_in_the_tallest_tree_cost_a_flat_amount() {
    find_in_the_tallest_tree(&LENS[..2]);
}

#[test]
fn unions_of_deepest_elements_cost_a_flat_amount() {
    join_deepest_elements(&LENS[..2]);
}

fn find_in_the_tallest_tree(lens: &[usize]) {
    for &len in lens {
        let mut deepest_first: Vec<_> = (0..len).rev().collect();
        deepest_first.sort_by_key(|x| x.count_zeros());
        let scattered = (0..len)
            .map(|i| i.wrapping_mul(0x9e37_79b1) % len)
            .collect();
        for order in [deepest_first, scattered, vec![len - 1; len]] {
            let mut sets = binomial_tree(len);
            let total = steps_of(|| order.iter().for_each(|&x| _ = sets.find(x)));
            assert!((len..=5 * len).contains(&total), "{total} steps for {len}");
        }
    }
}

fn join_deepest_elements(lens: &[usize]) {
    for &len in lens {
        let mut sets = UnionFind::with_len(len);
        let mut total = 0;
        for (a, b) in binomial_pairs(len) {
            let span = b - a;
            total += steps_of(|| sets.union(a + span - 1, b + span - 1));
            // Every element looks again after each union above it, and finds its root moved.
            total += steps_of(|| (b..b + span).rev().for_each(|x| _ = sets.find(x)));
        }
        let calls = len + len / 2 * len.ilog2() as usize;
        assert!(total <= 5 * calls, "{total} steps in {calls} calls");
    }
}

#[test]
fn a_chain_of_links_builds_no_long_path() {
    for len in LENS {
        for new_first in [false, true] {
            let mut sets = UnionFind::with_len(len);
            (1..len).fold(0, |root, x| {
                if new_first {
                    sets.link(x, root)
                } else {
                    sets.link(root, x)
                }
            });
            assert_eq!((0..len).map(|x| steps_of(|| sets.root(x))).max(), Some(1));
        }
    }
}

const SMALL: usize = 16;

/// Joins a small set by `pairs`, and gives the steps of its finds in three rounds, each from the last
/// element down. Its elements are spread among `huge` others, and so are its links and finds.
fn small_finds(pairs: &[(usize, usize)], huge: usize) -> Vec<usize> {
    let stride = huge / SMALL + 1;
    let small = |i: usize| i * stride;
    let other = |i: usize| i + i / (stride - 1) + 1;
    let mut sets = UnionFind::with_len(SMALL + huge);
    let mut pairs = pairs.iter();
    let link_small = |sets: &mut UnionFind, &(a, b): &(usize, usize)| {
        sets.link(sets.root(small(a)), sets.root(small(b)));
    };
    if huge > 0 {
        for (i, (a, b)) in binomial_pairs(huge).enumerate() {
            sets.link(other(a), other(b));
            if let Some(pair) = (i % stride == 0).then(|| pairs.next()).flatten() {
                link_small(&mut sets, pair);
            }
        }
        assert_eq!(sets.set_size(other(0)), huge);
    }
    pairs.for_each(|pair| link_small(&mut sets, pair));
    let root = sets.root(small(0));
    let costs = (0..SMALL).rev().cycle().take(3 * SMALL).map(|i| {
        if huge > 0 {
            sets.find(other(huge - 1 - i));
        }
        steps_of(|| assert_eq!(sets.find(small(i)), root))
    });
    costs.collect()
}

#[test]
fn a_find_in_a_small_set_is_not_slowed_by_huge_sets_beside_it() {
    // The first makes the tallest tree that sizes allow, and the second a path unless they decide.
    let in_pairs: Vec<_> = binomial_pairs(SMALL).collect();
    let in_a_row: Vec<_> = (1..SMALL).rev().map(|x| (x - 1, x)).collect();
    for pairs in [in_pairs, in_a_row] {
        let alone = small_finds(&pairs, 0);
        // Union by size bounds every find, and compression leaves each element under the root.
        assert!(alone.iter().all(|cost| (1..=6).contains(cost)), "{alone:?}");
        assert!(alone[2 * SMALL..].iter().all(|&it| it <= 2), "{alone:?}");
        for huge in LENS {
            let beside = small_finds(&pairs, huge);
            let no_dearer = beside.iter().zip(&alone).all(|(it, alone)| it <= alone);
            assert!(no_dearer, "{beside:?}");
        }
    }
}

#[test]
fn members_cost_the_size_of_their_own_set() {
    for len in LENS {
        let mut sets = binomial_tree(len).with_members();
        sets.grow_to(len + 8);
        for (a, b) in binomial_pairs(8) {
            sets.link(len + a, len + b);
        }
        assert!((8..=8 + 4).contains(&steps_of(|| sets.members(len + 7).count())));
    }
}

#[test]
fn labels_and_groups_take_linear_time() {
    for len in LENS {
        let sets = binomial_tree(len);
        assert!(steps_of(|| sets.labels()) <= 2 * len);
        assert!(steps_of(|| sets.groups()) <= 3 * len);
    }
}

#[test]
fn a_rollback_costs_what_it_undoes_and_finds_stay_logarithmic() {
    for len in LENS {
        let mut sets = binomial_tree(len).with_rollback();
        for _ in 0..100 {
            assert_eq!(steps_of(|| sets.snapshot()), 0);
            let new = sets.make_set();
            assert!(steps_of(|| sets.union(new, len - 1)) <= len.ilog2() as usize + 4);
            assert_eq!(steps_of(|| sets.rollback()), 1);
        }

        // With the last snapshot closed, finds shorten paths again.
        for _ in 0..len.ilog2() {
            sets.find(len - 1);
        }
        assert!(steps_of(|| sets.find(len - 1)) <= 2);
    }
}
