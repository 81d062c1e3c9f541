//! Weights whose ranks often tie, such as floats in tenths, for which a search has ways of its own.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use ws_heap::dijkstra::{Weight, nearest_first};
use ws_heap::order::KeyRank;
use ws_heap::{astar, dijkstra};

use crate::lists;

type Lists<W> = Vec<Vec<(usize, W)>>;

/// Vertex 0 leads to the first half of the others. Each vertex has four more arcs, to anywhere.
fn random<W>(vertices: usize, heaviest: u32, weight: impl Fn(u32) -> W) -> Lists<W> {
    let mut rng = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let arcs = |from| {
        let first = 1..if from == 0 { vertices / 2 } else { 0 };
        let ends = first.map(Some).chain([None; 4]);
        let arc = |to: Option<usize>| {
            let to = to.unwrap_or(rng.next_u32() as usize % vertices);
            (to, weight(rng.next_u32() % heaviest))
        };
        ends.map(arc).collect()
    };
    (0..vertices).map(arcs).collect()
}

/// Floats from zero up are ordered like their bits.
fn textbook(graph: &Lists<f64>) -> Vec<Option<f64>> {
    let mut distances = vec![None; graph.len()];
    let mut heap = BinaryHeap::from([Reverse((0, 0))]);
    while let Some(Reverse((bits, from))) = heap.pop() {
        if distances[from].is_none() {
            let distance = *distances[from].insert(f64::from_bits(bits));
            let offer = |&(to, weight): &(usize, f64)| Reverse(((distance + weight).to_bits(), to));
            heap.extend(graph[from].iter().map(offer));
        }
    }
    distances
}

#[test]
fn sums_of_tenths_are_right_to_the_last_bit() {
    // From a tree of two levels to a heap of several pages, with many ties and with few.
    for vertices in [20, 100, 2000, 30_000] {
        for heaviest in [30, 1000, 1_000_000] {
            let graph = random(vertices, heaviest, |it| f64::from(it) / 10.0);
            let (paths, truth) = (dijkstra(&graph, 0).unwrap(), textbook(&graph));
            assert!(paths.iter().is_sorted_by_key(|(_, distance)| distance));
            for (to, &distance) in truth.iter().enumerate() {
                assert_eq!(paths.distance(&to), distance);
                let Some(from) = paths.predecessor(&to) else {
                    continue;
                };
                let sum = |weight| truth[from].map(|it| it + weight);
                assert!((graph[from].iter()).any(|&(end, it)| end == to && sum(it) == distance));
            }
            let (goal, length) = paths.iter().next_back().unwrap();
            let route = astar(&graph, 0, |&it| it == goal, |_| 0.0).unwrap();
            assert_eq!(route.unwrap().1, length);
        }
    }
}

#[test]
fn chains_of_weight_zero_do_not_hold_up_their_equals() {
    const LINKS: usize = 30_000;
    // Three chains hand each other the turn. Once ties have become the rule, eight dead ends branch off.
    let mut arcs: Vec<_> = (1..=3).map(|first| (0, first, 0.1)).collect();
    arcs.extend((1..LINKS - 3).map(|link| (link, link + 3, 0.0)));
    arcs.extend((LINKS..LINKS + 8).flat_map(|end| [(100, end, 0.0), (end, 100, 0.0)]));
    let first = nearest_first(lists(LINKS + 8, &arcs), 0).take(LINKS / 3);
    let ends = first.filter(|step| step.as_ref().unwrap().0 >= LINKS);
    assert_eq!(ends.count(), 8);
}

#[test]
fn wrong_ranks_lose_no_vertex() {
    #[derive(Clone)]
    struct Misranked(u32);

    impl Weight for Misranked {
        fn zero() -> Self {
            Self(0)
        }

        fn checked_add(&self, other: &Self) -> Option<Self> {
            self.0.checked_add(other.0).map(Self)
        }

        fn compare(&self, other: &Self) -> Ordering {
            self.0.cmp(&other.0)
        }

        fn key_rank(&self) -> Option<KeyRank> {
            Some(KeyRank::coarse(u64::from(self.0 % 7)))
        }
    }

    for vertices in [20, 2000, 30_000] {
        let truth = textbook(&random(vertices, 1000, f64::from));
        let paths = dijkstra(random(vertices, 1000, Misranked), 0).unwrap();
        assert_eq!(paths.len(), truth.iter().flatten().count());
        assert!((0..vertices).all(|it| paths.contains(&it) == truth[it].is_some()));
    }
}
