//! Dijkstra's comparisons over a tree's lower bound, at sizes that are no powers of two.

use bench_suite::contestant::Searcher::{self, PeekMut, Pointer, PopPush, SmallB, Ws};
use bench_suite::workload::Family::{self, Broom, FarFork, Fork};

const SMALL: usize = 2_900;
const LARGE: usize = 183_000;

fn ratio(searcher: Searcher, family: Family, vertices: usize) -> f64 {
    searcher.ratio(&family.draw(vertices))
}

#[track_caller]
fn assert_within(limit: f64, searcher: Searcher, family: Family, vertices: usize) {
    let found = ratio(searcher, family, vertices);
    assert!(
        found <= limit,
        "{searcher:?} on {family:?} of {vertices}: {found:.2} times the bound"
    );
}

#[test]
fn our_heaps_stay_near_the_lower_bound_of_every_tree() {
    for family in Family::ALL {
        assert_within(2.5, Pointer, family, 23_000);
        assert_within(2.5, SmallB, family, 23_000);
        match family {
            // The dearest size: the search ends just as the page of the leaves would go stale.
            Broom => assert_within(4.5, Ws, family, 4_000),
            _ => assert_within(2.0, Ws, family, 23_000),
        }
    }
}

/// On this tree a single Fibonacci heap, which is the ladder without its carry, pays log n.
#[test]
#[ignore = "slow"]
fn the_ladder_keeps_a_growing_forked_broom_near_its_bound() {
    // With B = 2 the figure starts lower, and has levelled off only at the large size.
    for (searcher, most_growth) in [(Pointer, 0.3), (SmallB, 0.4)] {
        let [small, large] = [SMALL, LARGE].map(|it| ratio(searcher, Fork, it));
        assert!(
            large <= 2.5 && large - small < most_growth,
            "{searcher:?}: {small:.2}, then {large:.2} times the bound"
        );
    }
}

/// This rests on the closing of stale pages. If the near vertices stay in one page with thousands of
/// leaves, each costs 12 comparisons or more. The sizes leave different numbers of leaves beyond a
/// multiple of the default B.
#[test]
fn near_vertices_do_not_pay_for_the_leaves_that_wait_beside_them() {
    for vertices in [LARGE, 257_000] {
        assert_within(3.0, Ws, Broom, vertices);
        assert_within(1.6, Ws, FarFork, vertices);
    }
}

#[test]
fn a_binary_heap_leaves_the_bound_behind_however_it_is_used() {
    let growth = |it, family| ratio(it, family, LARGE) - ratio(it, family, SMALL);
    assert!(growth(PopPush, Broom) > 4.0);
    assert!(growth(PeekMut, Broom) < 0.1, "`peek_mut` is no help");
    assert!(growth(PopPush, FarFork) > 0.5);
    assert!(growth(PeekMut, FarFork) > 0.5);
}
