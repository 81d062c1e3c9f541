//! Memory follows the vertices that a search meets.

use allocation_counter::measure;
use proptest::collection::vec;
use proptest::prelude::*;
use ws_heap::dijkstra;
use ws_heap::dijkstra::{Error, Search, from_fn, from_index_fn};

use crate::seeded;

const VERTICES: u32 = 1024;

/// In a complete graph, half the vertices are at 200 and all their arcs to the others overflow.
fn weight(from: u32, to: u32) -> Option<u8> {
    (from > 0 || to < VERTICES / 2).then_some(200)
}

#[test]
fn overflows_take_memory_for_their_vertices_and_not_their_arcs() {
    let arcs = |from| (0..VERTICES).filter_map(move |to| Some((to, weight(from, to)?)));
    let used = measure(|| {
        let error = dijkstra(from_index_fn(VERTICES as usize, arcs), 0).unwrap_err();
        assert!(matches!(error, Error::Overflow { to: 512, .. }));
    });
    assert!(used.bytes_max < 200 * u64::from(VERTICES), "{used:?}");
}

#[cfg(feature = "petgraph")]
#[test]
fn so_do_those_of_the_drop_in() {
    use std::num::Wrapping;

    let pairs = (0..VERTICES).flat_map(|from| (0..VERTICES).map(move |to| (from, to)));
    let edges = pairs.filter_map(|(from, to)| Some((from, to, Wrapping(weight(from, to)?))));
    // The other half is reached in the end, by a sum that fits.
    let late = (VERTICES / 2..VERTICES).map(|to| (VERTICES, to, Wrapping(0)));
    let edges = edges.chain(late).chain([(0, VERTICES, Wrapping(255))]);
    let graph = petgraph::Graph::<(), Wrapping<u8>>::from_edges(edges);
    let used = measure(|| {
        let costs = ws_heap::petgraph::dijkstra(&graph, 0.into(), None, |edge| *edge.weight());
        assert_eq!(costs.len(), graph.node_count());
    });
    assert!(used.bytes_max < 300 * u64::from(VERTICES), "{used:?}");
}

#[test]
fn a_few_high_indices_take_little_memory() {
    for source in [100_000_000, (1 << 31) - 4] {
        let line = from_index_fn(source + 3, |v: usize| [((v + 1).min(source + 2), 1)]);
        let used = measure(|| assert_eq!(dijkstra(line, source).unwrap().len(), 3));
        assert!(used.bytes_total < 8192, "{used:?}");
    }
}

#[test]
fn many_small_queries_earn_no_large_array() {
    // Had their writes been added up, they would have paid for 64 MiB after 17,000 queries.
    let source = (1 << 24) - 9;
    let pair = from_index_fn(source + 2, |_: usize| [(source + 1, 1)]);
    let mut search = Search::new();
    let used = measure(|| {
        for _ in 0..40_000 {
            assert_eq!(search.query(pair, [source]).count(), 2);
        }
    });
    assert!(used.bytes_max < 8192, "{used:?}");
}

proptest! {
    #![proptest_config(seeded(30))]

    /// The marks move from the hash table to the array in mid-query, and stay for the next one.
    #[test]
    fn indices_of_all_sizes_give_what_hashed_vertices_give(
        names in vec((0..22_u32, any::<u32>()).prop_map(|(bits, n)| n % (1 << bits)), 400),
    ) {
        let arcs = |vertex: u32| {
            let pick = |step: u32| names[((vertex ^ vertex >> 7) * step % 400) as usize];
            [3, 7, 11, 13].map(|step| (pick(step), (vertex + step) % 10))
        };
        let mut search = Search::new();
        for &source in &names[..4] {
            let expected = dijkstra(from_fn(|&vertex| arcs(vertex)), source).unwrap();
            let found = search.query(from_index_fn(1 << 22, arcs), [source]).run().unwrap();
            prop_assert_eq!(found.len(), expected.len());
            prop_assert!(names.iter().all(|name| found.distance(name) == expected.distance(name)));
        }
    }
}
