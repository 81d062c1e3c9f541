//! The search that `sssp` and the graph workloads share, on every heap.

use bench_suite::contestant::{self, CONTESTANTS};
use bench_suite::graph::{Csr, Vertex};
use bench_suite::workload::{Component, Overflow, Weight};
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

type Distances<W> = Result<Vec<(u32, W)>, Overflow>;

/// Checks the answer of every heap from vertex 0, with ties in the order of their vertices.
fn assert_all_give<W: Weight + std::fmt::Debug>(arcs: &[(u32, u32, W)], expected: &Distances<W>) {
    let graph = Csr::from_arcs(8, arcs.iter().map(|&(t, h, w)| (Vertex(t), Vertex(h), w)));
    for it in CONTESTANTS
        .iter()
        .filter(|it| it.component() == Component::Heap)
    {
        let found = contestant::heap(it.name)
            .unwrap()
            .settle(&graph, Vertex(0))
            .map(|mut found| {
                assert!(found.is_sorted_by_key(|it| it.1), "{}: {found:?}", it.name);
                found.sort_by_key(|&(vertex, distance)| (distance.code(), vertex));
                found
                    .into_iter()
                    .map(|(vertex, distance)| (vertex.0, distance))
                    .collect()
            });
        assert_eq!(&found, expected, "{}", it.name);
    }
}

/// Bellman-Ford, in numbers that cannot overflow. Gives the vertices that are too far apart.
fn model(arcs: &[(u32, u32, u64)]) -> (Vec<(u32, u64)>, Vec<u32>) {
    let mut distances = [None::<u128>; 8];
    distances[0] = Some(0);
    for &(tail, head, weight) in arcs.iter().cycle().take(8 * arcs.len()) {
        let offer = distances[tail as usize].map(|it| it + u128::from(weight));
        distances[head as usize] = distances[head as usize].into_iter().chain(offer).min();
    }
    let (mut near, mut too_far) = (Vec::new(), Vec::new());
    for (vertex, distance) in (0..).zip(distances) {
        match distance.map(u64::try_from) {
            Some(Ok(distance)) => near.push((vertex, distance)),
            Some(Err(_)) => too_far.push(vertex),
            None => {}
        }
    }
    near.sort_by_key(|&(vertex, distance)| (distance, vertex));
    (near, too_far)
}

proptest! {
    #![proptest_config(ProptestConfig {
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::with_cases(1000)
    })]

    #[test]
    fn every_heap_agrees_with_the_model(
        arcs in prop::collection::vec(
            (0..8_u32, 0..8_u32, prop_oneof![3 => 0..4_u64, 1 => u64::MAX - 3..=u64::MAX]),
            0..24,
        ),
    ) {
        let (near, too_far) = model(&arcs);
        let is_near = |vertex| near.iter().any(|it| it.0 == vertex);
        let borders = |&head: &u32| arcs.iter().any(|arc| arc.1 == head && is_near(arc.0));
        let first_too_far = too_far.into_iter().find(borders);
        let expected = first_too_far.map_or(Ok(near), |it| Err(Overflow { vertex: Vertex(it) }));
        assert_all_give(&arcs, &expected);
    }
}

#[test]
fn the_largest_distance_is_a_distance() {
    let arcs = [(0, 1, u64::MAX), (1, 2, 0), (2, 0, 5)];
    assert_all_give(&arcs, &Ok(vec![(0, 0), (1, u64::MAX), (2, u64::MAX)]));
}

#[test]
fn floats_keep_their_order_from_zero_to_overflow() {
    let mut arcs = vec![
        (0, 1, -0.0),
        (1, 2, 5e-324),
        (0, 3, f64::MAX),
        (3, 4, f64::MAX),
    ];
    assert_all_give(&arcs, &Err(Overflow { vertex: Vertex(4) }));
    arcs.push((2, 4, 0.5));
    assert_all_give(
        &arcs,
        &Ok(vec![
            (0, 0.0),
            (1, 0.0),
            (2, 5e-324),
            (4, 0.5),
            (3, f64::MAX),
        ]),
    );
}
