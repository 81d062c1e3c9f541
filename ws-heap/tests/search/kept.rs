//! One `Search` for routes of every kind, and for several targets.

use std::cell::Cell;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use allocation_counter::measure;
use proptest::collection::vec;
use proptest::prelude::*;
use ws_heap::dijkstra::{Candidate, Csr, Distance, Error, Graph, Search, from_fn, from_index_fn};
use ws_heap::{AddressableHeap, PointerHeap, WsHeap, astar, bidirectional, dijkstra};

use crate::routes::{N, arcs, length, plain_dijkstra, turned};
use crate::{lists, seeded};

type Arc = (usize, usize, u8);
type Route = Result<Option<(Vec<usize>, u8)>, Error<usize>>;

/// Arcs, a goal, and for each vertex the quarters of what remains that its estimate has.
type Trip = (Vec<Arc>, usize, Vec<u32>);

/// Another heap may break ties another way, so the path and the arc that overflows may differ.
fn assert_alike(found: Route, expected: Route, arcs: &[Arc]) {
    if let Ok(Some((path, found))) = &found {
        assert_eq!(length(arcs, path), u32::from(*found));
    }
    let gist = |route: Route| match route {
        Ok(route) => Ok(route.map(|(path, length)| (path[0], path[path.len() - 1], length))),
        Err(Error::Overflow { .. } | Error::EstimateOverflow(_)) => Err(()),
        Err(other) => panic!("{other}"),
    };
    assert_eq!(gist(found), gist(expected));
}

/// One search makes all the trips, so whatever one call leaves behind shows in the next.
fn check<H: AddressableHeap<Key = Distance<u8>, Value = Candidate>>(
    trips: &[Trip],
    is_default: bool,
) {
    let mut search = Search::with_heap(H::default());
    for &(ref arcs, goal, ref quarters) in trips {
        let (graph, reversed) = (lists(N, arcs), lists(N, &turned(arcs)));
        let rest = plain_dijkstra(N, &turned(arcs), &[(goal, 0)]);
        let estimate = |&v: &usize| (rest[v].unwrap_or(0).min(255) * quarters[v] / 4) as u8;
        let is_goal = |&v: &usize| v == goal;

        let (found, expected) = (
            search.astar(&graph, 0, is_goal, estimate),
            astar(&graph, 0, is_goal, estimate),
        );
        assert!(!is_default || found == expected);
        assert_alike(found, expected, arcs);

        let (found, expected) = (
            search.bidirectional(&graph, &reversed, 0, goal),
            bidirectional(&graph, &reversed, 0, goal),
        );
        assert!(!is_default || found == expected);
        // Either side may be the one that finds out, without an overflow, that there is no path.
        if rest[0].is_some() {
            assert_alike(found, expected, arcs);
        } else {
            assert!(!matches!(found, Ok(Some(_))));
        }

        let paths = search
            .query(&graph, [0])
            .target(goal)
            .cutoff(255)
            .run()
            .unwrap();
        assert_eq!(
            paths.distance(&goal).map(u32::from),
            rest[0].filter(|&it| it <= 255)
        );
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn kept_routes_are_those_of_one_call(trips in vec((arcs(), 0..N, vec(0..=4_u32, N)), 1..6)) {
        check::<WsHeap<_, _>>(&trips, true);
        check::<WsHeap<_, _, 2>>(&trips, false);
        check::<PointerHeap<_, _>>(&trips, false);
    }

    #[test]
    fn a_query_stops_at_the_last_of_its_targets(
        arcs in vec((0..N, 0..N, 0..9_u8), 0..5 * N),
        sources in vec(0..N, 1..4),
        targets in vec(0..N, 1..5),
    ) {
        let truth = plain_dijkstra(N, &arcs, &Vec::from_iter(sources.iter().map(|&v| (v, 0))));
        let (graph, mut search) = (lists(N, &arcs), Search::new());
        let steps = search.query(&graph, sources.clone()).targets(targets.clone()).count();
        let paths = search.query(&graph, sources).targets(targets.clone()).run().unwrap();
        prop_assert_eq!(paths.len(), steps);
        for target in &targets {
            prop_assert_eq!(paths.distance(target).map(u32::from), truth[*target]);
        }
        if targets.iter().all(|&target| truth[target].is_some()) {
            prop_assert!(targets.contains(&paths.iter().next_back().unwrap().0));
        } else {
            prop_assert_eq!(paths.len(), truth.iter().flatten().count());
        }
        for vertex in 0..N {
            prop_assert_eq!(paths.source(&vertex), paths.path(&vertex).map(|path| path[0]));
        }
    }
}

#[test]
fn targets_replace_each_other_and_are_checked() {
    let line = lists(4, &[(0, 1, 1_u8), (1, 2, 1), (2, 3, 1)]);
    let mut search = Search::new();
    let mut query = search.query(&line, [0]).target(3).targets([]);
    assert_eq!(query.next(), None);
    let mut query = query.targets([1, 0, 1]);
    assert_eq!(query.by_ref().count(), 2);
    assert_eq!(query.targets([3, 2]).target(2).run().unwrap().len(), 3);

    let unknown = search
        .query(&line, [0])
        .targets([1, 7, 8])
        .targets([])
        .run();
    assert_eq!(unknown.unwrap_err(), Error::UnknownTarget(7));
}

#[test]
fn a_changed_weight_is_that_of_a_graph_built_with_it() {
    let build = |weight: u8| Csr::from_arcs(3, [(1, 2, 4), (0, 1, 1), (1, 0, weight)]).unwrap();
    let mut graph = build(5);
    assert!(graph.arcs_mut(1).eq([(2, &mut 4), (0, &mut 5)]));
    *graph.arcs_mut(1).last().unwrap().1 = 9;
    assert_eq!(graph, build(9));
    assert_eq!(
        [2, 3, u32::MAX].map(|from| graph.arcs_mut(from).count()),
        [0; 3]
    );
}

#[test]
fn kept_routes_fail_as_those_of_one_call_and_leave_nothing_behind() {
    let mut search = Search::new();
    for weight in [-1.0, f64::NAN, f64::MAX, f64::INFINITY, 1.0] {
        let arcs = [(0, 1, f64::MAX), (1, 2, weight)];
        let (graph, reversed) = (lists(3, &arcs), lists(3, &turned(&arcs)));
        for (start, goal, rest) in [
            (0, 2, 0.0),
            (7, 2, 0.0),
            (0, 7, 0.0),
            (0, 2, f64::NAN),
            (0, 2, f64::MAX),
        ] {
            let expected = astar(&graph, start, |&v| v == goal, |_| rest);
            assert_eq!(
                search.astar(&graph, start, |&v| v == goal, |_| rest),
                expected
            );
            if let Err(error) = expected {
                let is_overflow =
                    matches!(error, Error::Overflow { .. } | Error::EstimateOverflow(_));
                assert_eq!(search.paths().is_empty(), !is_overflow);
            }
            let expected = bidirectional(&graph, &reversed, start, goal);
            assert_eq!(
                search.bidirectional(&graph, &reversed, start, goal),
                expected
            );
        }
    }
}

#[test]
fn a_search_is_as_good_as_new_after_a_panic_in_a_route() {
    let fuse = Cell::new(None::<u32>);
    let burn = || match fuse.take() {
        Some(0) => resume_unwind(Box::new("the fuse")),
        left => fuse.set(left.map(|left| left - 1)),
    };
    let ring = from_index_fn(24, |v: usize| {
        let arcs = [1, 5, 19, 23].into_iter().inspect(|_| burn());
        arcs.map(move |step| ((v + step) % 24, 1 + (v + (v + step) % 24) as u8 % 7))
    });
    let estimate = |&v: &usize| {
        burn();
        u8::from(v % 2 == 1)
    };
    let expected = dijkstra(ring, 5).unwrap().distance(&18);
    let mut search = Search::new();
    for calls in 0.. {
        fuse.set(Some(calls));
        let outcome = catch_unwind(AssertUnwindSafe(|| {
            search.astar(ring, 0, |&v| v == 12, estimate).unwrap();
            search.bidirectional(ring, ring, 0, 12).unwrap();
        }));
        fuse.set(None);
        let length = |route: Route| route.unwrap().map(|(_, length)| length);
        assert_eq!(length(search.bidirectional(ring, ring, 5, 18)), expected);
        assert_eq!(
            length(search.astar(ring, 5, |&v| v == 18, estimate)),
            expected
        );
        if outcome.is_ok() {
            assert!(calls > 50);
            break;
        }
    }
}

const SIDE: usize = 300;

/// The arcs of a grid whose edges wrap round, from the vertex `first` on.
fn grid(first: usize, vertex: usize) -> [(usize, u32); 4] {
    let (at, cells) = (vertex - first, SIDE * SIDE);
    let ends = [1, SIDE, cells - 1, cells - SIDE].map(|step| (at + step) % cells);
    ends.map(|to| (first + to, 10 + ((at + to) * 7919 % 13 % 4) as u32))
}

fn assert_only_paths_are_allocated(graph: impl Graph<Vertex = usize, Weight = u32>, first: usize) {
    let mut search = Search::new();
    let mut trips = || {
        for trip in 0..20 {
            let start = first + trip * 4001;
            let goal = start + trip % 7 * SIDE + trip % 11;
            // It is zero at every third vertex, so that some open again.
            let estimate = |&at: &usize| {
                let (at, goal) = (at - first, goal - first);
                let apart = (at / SIDE).abs_diff(goal / SIDE);
                (10 * apart.min(SIDE - apart) * (at % 3).min(1)) as u32
            };
            assert!(
                search
                    .astar(&graph, start, |&at| at == goal, estimate)
                    .unwrap()
                    .is_some()
            );
            assert!(
                search
                    .bidirectional(&graph, &graph, start, goal)
                    .unwrap()
                    .is_some()
            );
        }
    };
    (0..3).for_each(|_| trips());
    assert_eq!(measure(trips).count_total, 2 * 20);
}

#[test]
fn a_warm_search_allocates_nothing_but_its_paths() {
    assert_only_paths_are_allocated(from_fn(|&v: &usize| grid(0, v)), 0);
    // The marks of the low indices come to lie in an array, and those of the high ones never do.
    for first in [0, 1 << 30] {
        assert_only_paths_are_allocated(
            from_index_fn(first + SIDE * SIDE, |v| grid(first, v)),
            first,
        );
    }
}

#[cfg(feature = "inspect")]
#[test]
fn short_routes_cost_no_more_after_a_long_one() {
    let graph = from_index_fn(SIDE * SIDE, |v| grid(0, v));
    let steps_after = |far: usize| {
        let mut search = Search::new();
        let mut trip = |goal: usize| {
            search.astar(graph, 0, |&at| at == goal, |_| 0).unwrap();
            search.bidirectional(graph, graph, 0, goal).unwrap();
        };
        trip(far);
        // This one clears up after the long route.
        trip(2);
        let before = ws_heap::inspect::steps();
        (0..50).for_each(|_| trip(2));
        ws_heap::inspect::steps() - before
    };
    let (short, long) = (steps_after(3), steps_after(80));
    assert!(
        short >= 1000 && long <= short + short / 2,
        "{short} steps, then {long}"
    );
}
