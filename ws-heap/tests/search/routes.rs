//! The one-call searches and start costs: against a plain Dijkstra, and on awkward input.

use std::cell::Cell;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

use proptest::collection::vec;
use proptest::prelude::*;
use ws_heap::dijkstra::{Csr, Error, Search, from_fn};
use ws_heap::{astar, bidirectional, dijkstra, shortest_path};

use crate::{lists, seeded};

type Arc<W> = (usize, usize, W);
type Route<W> = Result<Option<(Vec<usize>, W)>, Error<usize>>;

pub(crate) fn turned<W: Copy>(arcs: &[Arc<W>]) -> Vec<Arc<W>> {
    arcs.iter().map(|&(a, b, w)| (b, a, w)).collect()
}

/// Its sums are wide enough never to overflow.
pub(crate) fn plain_dijkstra(
    n: usize,
    arcs: &[Arc<u8>],
    sources: &[(usize, u8)],
) -> Vec<Option<u32>> {
    let mut distances = vec![None; n];
    let starts = sources.iter().map(|&(v, d)| Reverse((u32::from(d), v)));
    let mut heap: BinaryHeap<_> = starts.collect();
    while let Some(Reverse((distance, vertex))) = heap.pop() {
        if distances[vertex].is_none() {
            distances[vertex] = Some(distance);
            let out = arcs.iter().filter(|arc| arc.0 == vertex);
            heap.extend(out.map(|&(_, to, weight)| Reverse((distance + u32::from(weight), to))));
        }
    }
    distances
}

/// Panics unless the path exists.
pub(crate) fn length(arcs: &[Arc<u8>], path: &[usize]) -> u32 {
    let lightest = |pair: &[usize]| {
        let between = arcs.iter().filter(|(a, b, _)| [*a, *b] == pair);
        between.map(|arc| u32::from(arc.2)).min().unwrap()
    };
    path.windows(2).map(lightest).sum()
}

fn check(route: Route<u8>, arcs: &[Arc<u8>], goals: &[usize], truth: &[Option<u32>]) {
    let shortest = goals.iter().filter_map(|&goal| truth[goal]).min();
    match route {
        Ok(Some((mut path, found))) => {
            assert_eq!(Some(u32::from(found)), shortest);
            assert_eq!(Some(length(arcs, &path)), shortest);
            assert!(path[0] == 0 && goals.contains(&path[path.len() - 1]));
            path.sort_unstable();
            assert!(path.windows(2).all(|pair| pair[0] != pair[1]));
        }
        Ok(None) => assert_eq!(shortest, None),
        Err(Error::Overflow { from, to }) => {
            assert!(shortest.is_none_or(|shortest| shortest > 255));
            assert!(arcs.iter().any(|&(a, b, _)| (a, b) == (from, to)));
            assert!(shortest.is_some() || truth[to] > Some(255));
        }
        Err(Error::EstimateOverflow(vertex)) => {
            assert!(shortest.is_none_or(|shortest| shortest > 255));
            assert!(truth[vertex].is_some_and(|distance| distance <= 255));
        }
        Err(other) => panic!("{other}"),
    }
}

pub(crate) const N: usize = 16;

/// Light weights give ties and zero-weight cycles; heavy ones overflow a `u8`.
pub(crate) fn arcs() -> impl Strategy<Value = Vec<Arc<u8>>> {
    let heaviest = prop_oneof![Just(2_u8), Just(30), Just(255)];
    heaviest.prop_flat_map(|heaviest| vec((0..N, 0..N, 0..=heaviest), 0..5 * N))
}

proptest! {
    #![proptest_config(seeded(1500))]

    #[test]
    fn routes_agree_with_a_plain_dijkstra(
        arcs in arcs(),
        goals in vec(0..N, 1..3),
        quarters in vec(prop_oneof![Just(0), Just(4), 0..=4_u32], N),
    ) {
        let truth = plain_dijkstra(N, &arcs, &[(0, 0)]);
        let (graph, reversed) = (lists(N, &arcs), lists(N, &turned(&arcs)));
        let hashed = from_fn(|&v: &usize| graph[v].clone());
        let is_goal = |v: &usize| goals.contains(v);
        check(shortest_path(&graph, 0, is_goal), &arcs, &goals, &truth);
        check(bidirectional(&graph, &reversed, 0, goals[0]), &arcs, &goals[..1], &truth);
        check(bidirectional(hashed, &reversed, 0, goals[0]), &arcs, &goals[..1], &truth);

        // Any share of what remains never overshoots, and unequal shares are inconsistent.
        let ends: Vec<_> = goals.iter().map(|&goal| (goal, 0)).collect();
        let rest = plain_dijkstra(N, &turned(&arcs), &ends);
        let estimate = |&v: &usize| (rest[v].unwrap_or(0).min(255) * quarters[v] / 4) as u8;
        check(astar(&graph, 0, is_goal, estimate), &arcs, &goals, &truth);
        check(astar(hashed, 0, is_goal, estimate), &arcs, &goals, &truth);

        let overshooting = |&v: &usize| quarters[v] as u8 * 20;
        if let Ok(Some((path, found))) = astar(&graph, 0, is_goal, overshooting) {
            prop_assert_eq!(length(&arcs, &path), u32::from(found));
        }
    }

    #[test]
    fn start_costs_agree_with_a_plain_dijkstra(arcs in arcs(), sources in vec((0..N, 0..40_u8), 0..6)) {
        let truth = plain_dijkstra(N, &arcs, &sources);
        let mut search = Search::new();
        let fits = search.query_from(&lists(N, &arcs), sources.clone()).run().is_ok();
        prop_assert_eq!(fits, truth.iter().all(|&distance| distance <= Some(255)));
        for (vertex, distance) in truth.into_iter().enumerate() {
            let found = search.paths().path(&vertex).map(|path| {
                let start = sources.iter().filter(|source| source.0 == path[0]).min().unwrap();
                u32::from(start.1) + length(&arcs, &path)
            });
            prop_assert_eq!(found, distance.filter(|&distance| distance <= 255));
            prop_assert_eq!(found, search.paths().distance(&vertex).map(u32::from));
        }
    }
}

/// The one answer of all three searches from vertex 0.
fn all_three(arcs: &[Arc<f64>], goal: usize) -> Route<f64> {
    let (graph, reversed) = (lists(5, arcs), lists(5, &turned(arcs)));
    let route = shortest_path(&graph, 0, |&v| v == goal);
    assert_eq!(astar(&graph, 0, |&v| v == goal, |_| 0.0), route);
    assert_eq!(bidirectional(&graph, &reversed, 0, goal), route);
    route
}

#[test]
fn the_first_meeting_need_not_be_the_shortest() {
    let arcs = [(0, 1, 6.), (1, 3, 6.), (0, 2, 5.), (2, 4, 1.), (4, 3, 5.)];
    assert_eq!(all_three(&arcs, 3), Ok(Some((vec![0, 2, 4, 3], 11.0))));
    assert_eq!(all_three(&arcs, 0), Ok(Some((vec![0], 0.0))));
}

#[test]
fn all_searches_name_the_same_bad_arc() {
    let (from, to) = (2, 3);
    let with = |weight| all_three(&[(0, 1, 1.0), (1, 2, f64::MAX), (2, 3, weight)], 3);
    assert_eq!(with(-1.0), Err(Error::NegativeWeight { from, to }));
    assert_eq!(with(f64::NAN), Err(Error::NanWeight { from, to }));
    assert_eq!(with(f64::MAX), Err(Error::Overflow { from, to }));
    assert_eq!(with(f64::INFINITY), Ok(None));
}

#[test]
fn an_unknown_end_is_an_error_even_if_it_is_both() {
    let (graph, small) = (lists(2, &[(0, 1, 1.0)]), lists(1, &[]));
    let unknown = Err(Error::UnknownSource(2));
    assert_eq!(shortest_path(&graph, 2, |_| true), unknown);
    assert_eq!(astar(&graph, 2, |_| true, |_| 0.0), unknown);
    assert_eq!(bidirectional(&graph, &graph, 2, 2), unknown);
    for (graph, reversed) in [(&graph, &small), (&small, &graph)] {
        let route = bidirectional(graph, reversed, 0, 1);
        assert_eq!(route, Err(Error::UnknownTarget(1)));
    }
}

#[test]
fn an_infinite_arc_is_a_closed_road() {
    let paths = dijkstra(lists(3, &[(0, 1, 2.0), (0, 2, f64::INFINITY)]), 0).unwrap();
    assert!(paths.iter().eq([(0, 0.0), (1, 2.0)]));
    let detour = [(0, 2, f64::INFINITY), (0, 1, 2.0), (1, 2, 3.0)];
    assert_eq!(all_three(&detour, 2), Ok(Some((vec![0, 1, 2], 5.0))));
    // A closed road does not excuse an overflow on another.
    let both = [(0, 2, f64::INFINITY), (0, 1, f64::MAX), (1, 2, f64::MAX)];
    assert_eq!(all_three(&both, 2), Err(Error::Overflow { from: 1, to: 2 }));
}

#[test]
fn awkward_estimates() {
    let graph = lists(4, &[(0, 1, 4.0), (0, 2, 1.0), (2, 1, 1.0), (1, 3, 4.0)]);
    let with = |estimates: [f64; 4]| astar(&graph, 0, |&v| v == 3, |&v| estimates[v]);
    let best = Ok(Some((vec![0, 2, 1, 3], 6.0)));
    // Vertex 1 is settled, and opens again.
    assert_eq!(with([0.0, 0.0, 5.0, 0.0]), best);
    assert_eq!(with([0.0, 0.0, 5.0, -9.0]), best);
    assert_eq!(with([f64::NEG_INFINITY; 4]), best);
    assert_eq!(with([f64::NAN; 4]), Err(Error::NanEstimate(0)));
    assert_eq!(with([0.0, 0.0, f64::NAN, 0.0]), Err(Error::NanEstimate(2)));
    assert_eq!(with([f64::INFINITY; 4]), Ok(None));
    assert_eq!(with([0.0, f64::INFINITY, 0.0, 0.0]), Ok(None));
}

#[test]
fn an_estimate_that_overflows_is_blamed_and_not_the_arc() {
    let with = |arcs: &[Arc<u8>], goal| {
        let estimate = |&v: &usize| if v == 2 { u8::MAX } else { 0 };
        astar(lists(4, arcs), 0, |&v| v == goal, estimate)
    };
    let blamed = Error::EstimateOverflow(2);
    assert_eq!(
        blamed.to_string(),
        "the estimate for 2 overflows when added"
    );
    assert_eq!(with(&[(0, 2, 1), (2, 3, 1)], 3), Err(blamed.clone()));
    // An arc that overflows first is cleared by a later one that fits.
    let both = [(0, 1, 9), (1, 2, 250), (1, 2, 1)];
    assert_eq!(with(&both, 3), Err(blamed));
    assert_eq!(with(&both[..2], 3), Err(Error::Overflow { from: 1, to: 2 }));
    assert_eq!(with(&[(0, 2, 1), (0, 3, 7)], 3), Ok(Some((vec![0, 3], 7))));
}

#[test]
#[cfg(debug_assertions)]
#[should_panic = "is not the reverse"]
fn a_debug_build_notices_a_reversed_graph_that_is_none() {
    // No path leads from 0 to 2, but both lead to 1.
    let graph = lists(3, &[(0, 1, 1.0), (2, 1, 1.0)]);
    _ = bidirectional(&graph, &graph, 0, 2);
}

#[test]
fn awkward_start_costs() {
    let graph = lists(2, &[(1, 0, 2.0)]);
    let mut search = Search::new();
    let mut with = |cost| {
        let paths = search.query_from(&graph, [(0, 5.0), (1, cost)]).run()?;
        Ok((paths.distance(&0), paths.predecessor(&0), paths.len()))
    };
    assert_eq!(with(0.0), Ok((Some(2.0), Some(1), 2)));
    assert_eq!(with(f64::INFINITY), Ok((Some(5.0), None, 1)));
    assert_eq!(with(-1.0), Err(Error::NegativeStartCost(1)));
    assert_eq!(with(f64::NAN), Err(Error::NanStartCost(1)));
}

#[test]
fn the_faster_searches_scan_fewer_vertices() {
    let scans = Cell::new(0);
    let plane = from_fn(|&(x, y): &(i32, i32)| {
        scans.set(scans.get() + 1);
        [(x + 1, y), (x - 1, y), (x, y + 1), (x, y - 1)].map(|to| (to, 1_u32))
    });
    let is_goal = |&at: &(i32, i32)| at == (30, 30);
    let scans_of = |route: Result<Option<(_, u32)>, _>| {
        assert_eq!(route.unwrap().unwrap().1, 60);
        scans.take()
    };
    let plain = scans_of(shortest_path(plane, (0, 0), is_goal));
    assert!(scans_of(bidirectional(plane, plane, (0, 0), (30, 30))) < plain * 6 / 10);
    // All 961 squares between the ends tie, and only one path through them is walked.
    let exact = |&(x, y): &(i32, i32)| x.abs_diff(30) + y.abs_diff(30);
    assert_eq!(scans_of(astar(plane, (0, 0), is_goal, exact)), 60);
}

#[test]
fn a_goal_that_is_walled_in_ends_a_search_from_both_ends_of_an_endless_graph() {
    let upward = from_fn(|&v: &u32| [(v + 1, 1_u32)]);
    let walled = Csr::from_arcs(1, []).unwrap();
    assert_eq!(bidirectional(upward, walled, 5, 0), Ok(None));
}
