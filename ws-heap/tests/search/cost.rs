//! What a query costs, in comparisons and in steps.

use std::cell::Cell;
use std::cmp::Ordering;

use ws_heap::dijkstra::{Candidate, Distance, Search, Weight, from_index_fn};
use ws_heap::{AddressableHeap, PointerHeap, WsHeap};

thread_local!(static COMPARISONS: Cell<u64> = const { Cell::new(0) });

#[derive(Clone)]
struct Counted(u64);

impl Weight for Counted {
    fn zero() -> Self {
        Self(0)
    }

    fn checked_add(&self, other: &Self) -> Option<Self> {
        self.0.checked_add(other.0).map(Self)
    }

    fn compare(&self, other: &Self) -> Ordering {
        COMPARISONS.set(COMPARISONS.get() + 1);
        self.0.cmp(&other.0)
    }
}

/// Comparisons for each vertex of a broom's handle, which is walked while all its leaves wait.
fn handle_cost<H: AddressableHeap<Key = Distance<Counted>, Value = Candidate>>(leaves: u64) -> f64 {
    let handle = 1 << 15;
    let broom = from_index_fn((handle + 1 + leaves) as usize, |v: u64| {
        let far = |leaf| (handle + 1 + leaf, 2 * handle + leaf * 7919 % leaves);
        let far = (0..if v == 0 { leaves } else { 0 }).map(far);
        // Four at a time, since even an array heap can pass single ones through in O(1).
        let branches = if v < handle && v.is_multiple_of(4) {
            4
        } else {
            0
        };
        let near = (1..=branches).map(move |step| (v + step, step));
        far.chain(near).map(|(to, weight)| (to, Counted(weight)))
    });
    let mut search = Search::with_heap(H::default());
    let mut query = search.query(broom, [0]);
    query.nth(handle as usize / 2);
    COMPARISONS.set(0);
    assert_eq!(query.target(handle).count() as u64, handle / 2);
    COMPARISONS.get() as f64 / (handle / 2) as f64
}

#[test]
fn far_vertices_in_the_heap_cost_the_near_ones_nothing() {
    let growth = |cost: fn(u64) -> f64| cost(1 << 17) - cost(1 << 10);
    assert!(growth(handle_cost::<WsHeap<_, _>>) < 1.0);
    assert!(growth(handle_cost::<PointerHeap<_, _>>) < 1.0);
    // A page that never closes is one plain tournament, which does pay for them. The sizes fall
    // short of a power of two, past which the near vertices would get a subtree to themselves.
    let plain = handle_cost::<WsHeap<_, _, 65_536>>;
    assert!(plain((1 << 14) - 8) - plain((1 << 7) - 8) > 2.0);
}

#[cfg(feature = "inspect")]
mod reuse {
    use fib_heap::FibHeap;
    use ws_heap::dijkstra::{Graph, from_fn};
    use ws_heap::inspect::steps;

    use super::*;

    /// The steps of 100 small queries, on a search that has been through the whole graph.
    fn small_queries<G, H>(graph: G, vertices: usize) -> u64
    where
        G: Graph<Vertex = usize, Weight = u32>,
        H: AddressableHeap<Key = Distance<u32>, Value = Candidate>,
    {
        let mut search = Search::with_heap(H::default());
        assert_eq!(search.query(&graph, [0]).count(), vertices);
        // This one clears up after the large query.
        search.query(&graph, [0]).target(0).run().unwrap();

        let before = steps();
        for source in (1..=100).map(|i| i * (vertices / 128)) {
            assert_eq!(search.query(&graph, [source]).cutoff(3).count(), 7);
        }
        steps() - before
    }

    fn check<H: AddressableHeap<Key = Distance<u32>, Value = Candidate>>() {
        let costs = |n: usize| {
            // Vertex 0 leads everywhere, so the first query also makes the heap large.
            let arcs = move |v: usize| {
                let everywhere = (0..if v == 0 { n } else { 0 }).map(|to| (to, 9));
                everywhere.chain([((v + 1) % n, 1), ((v + n - 1) % n, 1)])
            };
            [
                small_queries::<_, H>(from_index_fn(n, arcs), n),
                small_queries::<_, H>(from_fn(|&v| arcs(v)), n),
            ]
        };
        for (small, large) in costs(1 << 11).into_iter().zip(costs(1 << 16)) {
            assert!(
                small >= 700 && large <= small + small / 10,
                "{small} steps, then {large}"
            );
        }
    }

    #[test]
    #[ignore = "slow"]
    fn a_small_query_costs_the_same_in_a_large_graph() {
        check::<WsHeap<_, _>>();
        check::<PointerHeap<_, _>>();
        check::<FibHeap<_, _>>();
    }
}
