//! `AtomicUnionFind` beside `UnionFind`, on one thread and on several. The crate's unit tests
//! search the interleavings.

use std::sync::Barrier;
use std::thread;

use alpha_union_find::{AtomicUnionFind, MAX_LEN, UnionFind};
use proptest::collection::vec;
use proptest::prelude::*;

use crate::properties::config;

const LEN: usize = 60;

proptest! {
    #![proptest_config(config())]

    #[test]
    fn an_atomic_union_find_agrees_with_the_plain_one(
        before in vec((0..LEN, 0..LEN), 0..40),
        calls in vec([0..LEN, 0..LEN, 0..LEN], 0..100),
    ) {
        let mut plain = UnionFind::with_len(LEN);
        before.iter().for_each(|&(a, b)| _ = plain.union(a, b));
        let atomic = AtomicUnionFind::from(plain.clone());
        prop_assert!((0..LEN).all(|x| atomic.find(x) == plain.root(x)));

        for [a, b, c] in calls {
            prop_assert_eq!(atomic.union(a, b), plain.union(a, b));
            prop_assert_eq!(atomic.same_set(b, c), plain.same_set(b, c));
            prop_assert!(plain.same_set(c, atomic.find(c)));
        }

        let roots: Vec<_> = (0..LEN).map(|x| atomic.find(x)).collect();
        let back = UnionFind::from(atomic);
        #[cfg(feature = "inspect")]
        back.check_invariants();
        prop_assert!((0..LEN).map(|x| back.root(x)).eq(roots));
        prop_assert_eq!(back.groups(), plain.groups());
    }

    /// All threads join the same pairs, each from another start, so they keep meeting.
    #[test]
    fn threads_make_each_link_once(pairs in vec((0..2000_usize, 0..2000_usize), 1000..3000)) {
        const THREADS: usize = 4;
        let (atomic, start) = (AtomicUnionFind::with_len(2000), Barrier::new(THREADS));
        let join_all = |first| {
            start.wait();
            let mut links = 0;
            for &(a, b) in pairs.iter().cycle().skip(first).take(pairs.len()) {
                links += usize::from(atomic.union(a, b));
                assert!(atomic.same_set(b, a));
            }
            links
        };
        let links: usize = thread::scope(|scope| {
            let threads: [_; THREADS] = std::array::from_fn(|i| scope.spawn(move || join_all(i)));
            threads.into_iter().map(|it| it.join().unwrap()).sum()
        });

        let mut plain = UnionFind::with_len(2000);
        pairs.iter().for_each(|&(a, b)| _ = plain.union(a, b));
        prop_assert_eq!(links, plain.len() - plain.set_count());
        prop_assert_eq!(UnionFind::from(atomic).labels(), plain.labels());
    }
}

/// Without ranks, the first order would build a path of all elements.
#[cfg(feature = "inspect")]
#[test]
fn no_atomic_find_takes_more_than_log_n_steps_and_repeated_ones_take_few() {
    use alpha_union_find::inspect::steps;

    const LOG: u64 = 12;
    const LEN: usize = 1 << LOG;
    let falling = (1..LEN).rev().map(|x| (x - 1, x));
    let in_rounds = (0..LOG).flat_map(|round| {
        let starts = (0..LEN).step_by(2 << round);
        starts.map(move |x| (x, x + (1 << round)))
    });
    for pairs in [falling.collect::<Vec<_>>(), in_rounds.collect()] {
        let sets = AtomicUnionFind::with_len(LEN);
        assert!(pairs.iter().all(|&(a, b)| sets.union(a, b)));
        let steps_to_find = |x| {
            let before = steps();
            sets.find(x);
            steps() - before
        };
        for _ in 0..LOG {
            assert!((0..LEN).rev().all(|x| steps_to_find(x) <= LOG + 1));
        }
        assert!((0..LEN).all(|x| steps_to_find(x) <= 2));
    }
}

#[test]
fn an_empty_atomic_union_find_converts_both_ways() {
    let sets = AtomicUnionFind::from(UnionFind::from(AtomicUnionFind::default()));
    assert!(sets.is_empty());
    assert_eq!(format!("{sets:?}"), "AtomicUnionFind { len: 0, .. }");
}

#[test]
#[should_panic(expected = "element 3 is out of range for a union-find of length 3")]
fn an_atomic_union_find_names_the_element_that_it_lacks() {
    AtomicUnionFind::with_len(3).union(0, 3);
}

#[test]
#[should_panic(expected = "a union-find holds at most 2147483647 elements")]
fn an_atomic_union_find_names_its_limit() {
    _ = AtomicUnionFind::with_len(MAX_LEN + 1);
}
