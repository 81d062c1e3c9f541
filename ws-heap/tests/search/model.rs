//! Random queries against Bellman-Ford, on every heap and both numberings.

use fib_heap::FibHeap;
use proptest::collection::vec;
use proptest::prelude::*;
use ws_heap::dijkstra::{Candidate, Distance, Error, Graph, Search, from_fn};
use ws_heap::{AddressableHeap, PointerHeap, WsHeap};

use crate::{lists, seeded};

type Arc<W> = (usize, usize, W);

/// The model's sums are wide enough never to overflow.
fn bellman_ford(vertices: usize, arcs: &[Arc<i64>], sources: &[usize]) -> Vec<Option<i64>> {
    let mut distances = vec![None; vertices];
    for &source in sources {
        distances[source] = Some(0);
    }
    for _ in 0..vertices {
        for &(from, to, weight) in arcs {
            let sum = distances[from].map(|distance| distance + weight);
            distances[to] = distances[to].into_iter().chain(sum).min();
        }
    }
    distances
}

fn widen<W: Copy + Into<i64>>(arcs: &[Arc<W>]) -> Vec<Arc<i64>> {
    arcs.iter().map(|&(a, b, w)| (a, b, w.into())).collect()
}

#[derive(Clone, Debug)]
struct Case {
    vertices: usize,
    arcs: Vec<Arc<u8>>,
    sources: Vec<usize>,
    target: Option<usize>,
    cutoff: Option<u8>,
}

/// Light weights give ties and zero-weight cycles; heavy ones overflow a `u8`.
fn case() -> impl Strategy<Value = Case> {
    (1..40_usize, prop_oneof![Just(2_u8), Just(30), Just(255)]).prop_flat_map(|(n, heaviest)| {
        let arcs = vec((0..n, 0..n, 0..=heaviest), 0..4 * n);
        let target = prop::option::weighted(0.3, 0..n);
        let cutoff = prop::option::weighted(0.3, 0..=heaviest);
        (arcs, vec(0..n, 0..4), target, cutoff).prop_map(move |(arcs, sources, target, cutoff)| {
            Case {
                vertices: n,
                arcs,
                sources,
                target,
                cutoff,
            }
        })
    })
}

fn check<G, H>(search: &mut Search<G::Numbering, u8, H>, graph: G, case: &Case)
where
    G: Graph<Vertex = usize, Weight = u8>,
    H: AddressableHeap<Key = Distance<u8>, Value = Candidate>,
{
    let truth = bellman_ford(case.vertices, &widen(&case.arcs), &case.sources);
    let mut query = search.query(graph, case.sources.iter().copied());
    if let Some(target) = case.target {
        query = query.target(target);
    }
    if let Some(cutoff) = case.cutoff {
        query = query.cutoff(cutoff);
    }
    let mut items: Vec<_> = query.collect();
    let error = items.pop_if(|item| item.is_err()).and_then(Result::err);
    let settled: Vec<(usize, u8)> = items.into_iter().map(Result::unwrap).collect();
    let paths = search.paths();
    assert!(paths.iter().eq(settled.iter().copied()));
    assert!(settled.is_sorted_by_key(|&(_, distance)| distance));

    let limit = i64::from(case.cutoff.unwrap_or(u8::MAX));
    let stop = (case.target.and_then(|target| truth[target])).filter(|&d| d <= limit);
    if stop.is_some() {
        assert_eq!(settled.last().map(|&(vertex, _)| vertex), case.target);
    }
    let overflows = |vertex: usize| truth[vertex] > Some(255);
    let must_fail = stop.is_none() && case.cutoff.is_none() && (0..case.vertices).any(overflows);
    match error {
        Some(Error::Overflow { from, to }) => {
            assert!(must_fail && overflows(to) && !overflows(from));
            assert!(case.arcs.iter().any(|&(a, b, _)| (a, b) == (from, to)));
        }
        other => assert_eq!((other, must_fail), (None, false)),
    }

    for (vertex, &expected) in truth.iter().enumerate() {
        let Some(distance) = paths.distance(&vertex) else {
            // Only a tie with the target may go either way.
            assert!(expected.is_none_or(|d| d > limit || stop.is_some_and(|stop| d >= stop)));
            assert_eq!(
                (paths.path(&vertex), paths.predecessor(&vertex)),
                (None, None)
            );
            continue;
        };
        assert_eq!(Some(i64::from(distance)), expected);
        assert!(i64::from(distance) <= limit);
        assert_eq!(settled.iter().filter(|(v, _)| *v == vertex).count(), 1);

        let path = paths.path(&vertex).unwrap();
        let lightest = |pair: &[usize]| {
            let between = case.arcs.iter().filter(|(a, b, _)| [*a, *b] == pair);
            between.map(|&(_, _, weight)| weight).min().unwrap()
        };
        assert_eq!(path.windows(2).map(lightest).sum::<u8>(), distance);
        assert!(case.sources.contains(&path[0]) && path.last() == Some(&vertex));
        assert_eq!(
            paths.predecessor(&vertex),
            path.iter().rev().nth(1).copied()
        );
        assert_eq!(case.sources.contains(&vertex), path.len() == 1);
    }
}

/// One search runs all the cases, so whatever one query leaves behind shows in the next.
fn check_all<H: AddressableHeap<Key = Distance<u8>, Value = Candidate>>(cases: &[Case]) {
    let (mut dense, mut hashed) = (Search::<_, _, H>::default(), Search::<_, _, H>::default());
    for case in cases {
        let lists = lists(case.vertices, &case.arcs);
        check(&mut dense, &lists, case);
        check(&mut hashed, from_fn(|&v: &usize| lists[v].clone()), case);
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn queries_agree_with_bellman_ford(cases in vec(case(), 1..5)) {
        check_all::<WsHeap<_, _>>(&cases);
        check_all::<WsHeap<_, _, 2>>(&cases);
        check_all::<PointerHeap<_, _>>(&cases);
        check_all::<FibHeap<_, _>>(&cases);
    }

    /// Eighths add up exactly, so the integer model serves.
    #[test]
    fn float_distances_agree_with_bellman_ford(case in case()) {
        let arcs: Vec<_> = case.arcs.iter().map(|&(a, b, w)| (a, b, f64::from(w) / 8.0)).collect();
        let paths = ws_heap::dijkstra(lists(case.vertices, &arcs), 0).unwrap();
        for (vertex, eighths) in bellman_ford(case.vertices, &widen(&case.arcs), &[0]).iter().enumerate() {
            prop_assert_eq!(paths.distance(&vertex), eighths.map(|d| d as f64 / 8.0));
        }
    }

    #[test]
    fn a_full_search_fails_exactly_if_it_can_reach_a_negative_arc(
        arcs in vec((0..12_usize, 0..12_usize, -1..12_i32), 0..30),
    ) {
        let truth = bellman_ford(12, &widen(&arcs), &[0]);
        let negative: Vec<_> = (arcs.iter())
            .filter(|&&(from, _, weight)| weight < 0 && truth[from].is_some())
            .map(|&(from, to, _)| Error::NegativeWeight { from, to })
            .collect();
        match ws_heap::dijkstra(lists(12, &arcs), 0) {
            Err(error) => prop_assert!(negative.contains(&error)),
            Ok(paths) => {
                prop_assert_eq!(negative, []);
                prop_assert!((0..12).map(|vertex| paths.distance(&vertex).map(i64::from)).eq(truth));
            }
        }
    }
}
