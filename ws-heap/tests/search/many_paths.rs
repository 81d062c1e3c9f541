//! `all_shortest_paths` and `shortest_simple_paths`: against a list of all paths, and on awkward input.

use std::cell::Cell;
use std::collections::BTreeMap;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};

use proptest::collection::vec;
use proptest::prelude::*;
use ws_heap::dijkstra::{
    Error, Graph, all_shortest_paths, from_fn, from_index_fn, shortest_simple_paths,
};

use crate::routes::length;
use crate::{lists, seeded};

const N: usize = 7;

type Arc = (usize, usize, u8);
type Path = Vec<usize>;

/// Every way to extend `path` to its first goal, with lengths that cannot overflow.
fn enumerate(arcs: &[Arc], goals: &[usize], path: &mut Path, all: &mut Vec<(u32, Path)>) {
    let last = path[path.len() - 1];
    if goals.contains(&last) {
        return all.push((length(arcs, path), path.clone()));
    }
    for next in 0..N {
        if !path.contains(&next) && arcs.iter().any(|&(a, b, _)| (a, b) == (last, next)) {
            path.push(next);
            enumerate(arcs, goals, path, all);
            path.pop();
        }
    }
}

/// `all` is sorted.
fn check(
    graph: impl Graph<Vertex = usize, Weight = u8>,
    goals: &[usize],
    all: &[(u32, Path)],
    may_overflow: bool,
) {
    let is_goal = |vertex: &usize| goals.contains(vertex);
    let fitting = &all[..all.partition_point(|(length, _)| *length <= 255)];
    let check_end = |error: Option<Error<usize>>, hides_a_path: bool| match error {
        Some(error) => assert!(may_overflow && matches!(error, Error::Overflow { .. })),
        None => assert!(!hides_a_path),
    };

    let mut items: Vec<_> = shortest_simple_paths(&graph, 0, is_goal).collect();
    let error = items.pop_if(|item| item.is_err()).and_then(Result::err);
    check_end(error, fitting.len() < all.len());
    let items = items.into_iter().map(Result::unwrap);
    let mut found = Vec::from_iter(items.map(|(path, length)| (u32::from(length), path)));
    assert!(found.is_sorted_by_key(|(length, _)| *length));
    found.sort();
    assert_eq!(found, fitting);

    let shortest = &fitting[..fitting.partition_point(|(length, _)| *length == fitting[0].0)];
    match all_shortest_paths(&graph, 0, is_goal) {
        Ok(Some((paths, length))) => {
            let mut found = Vec::from_iter(paths.map(|path| (u32::from(length), path)));
            found.sort();
            assert!(!found.is_empty());
            assert_eq!(found, shortest);
        }
        other => {
            assert_eq!(shortest, []);
            check_end(other.err(), !all.is_empty());
        }
    }
}

proptest! {
    #![proptest_config(seeded(1000))]

    /// Light weights give ties and cycles of weight 0; heavy ones overflow a `u8`.
    #[test]
    fn both_agree_with_a_list_of_all_paths(
        arcs in prop_oneof![Just(0_u8), Just(1), Just(3), Just(30), Just(150)]
            .prop_flat_map(|heaviest| vec((0..N, 0..N, 0..=heaviest), 0..6 * N)),
        goals in vec(0..N, 1..3),
    ) {
        let mut all = Vec::new();
        enumerate(&arcs, &goals, &mut vec![0], &mut all);
        all.sort();
        let (graph, may_overflow) = (lists(N, &arcs), arcs.iter().any(|arc| arc.2 > 30));
        check(&graph, &goals, &all, may_overflow);
        check(from_fn(|&v: &usize| graph[v].clone()), &goals, &all, may_overflow);
    }
}

#[test]
fn three_of_very_many_paths_take_few_scans() {
    // Sixty diamonds in a row have 2^60 shortest paths.
    let scans = Cell::new(0);
    let diamonds = from_index_fn(181, |v: usize| {
        scans.set(scans.get() + 1);
        let joint = v - v % 3;
        let ends = if v == joint {
            v + 1..v + 3
        } else {
            joint + 3..joint + 4
        };
        ends.map(|to| (to, 1_u8))
    });
    let are_three = |mut paths: Vec<Path>| {
        paths.sort();
        paths.dedup();
        paths.len() == 3 && paths.iter().all(|path| path.len() == 121)
    };

    let (paths, length) = all_shortest_paths(diamonds, 0, |&v| v == 180)
        .unwrap()
        .unwrap();
    assert!(are_three(paths.take(3).collect()));
    assert_eq!((length, scans.take()), (120, 180));

    let paths = shortest_simple_paths(diamonds, 0, |&v| v == 180);
    assert_eq!(scans.get(), 0);
    assert!(are_three(paths.take(3).map(|it| it.unwrap().0).collect()));
    assert!(scans.get() < 180 + 30, "{} scans", scans.get());
}

#[test]
fn a_clique_of_weight_zero_beside_the_path_is_not_walked_through() {
    // Its 30! paths all come back to vertex 1.
    let clique = (1..32).flat_map(|from| (1..32).map(move |to| (from, to, 0_u8)));
    let graph = lists(33, &Vec::from_iter(clique.chain([(0, 1, 1), (1, 32, 1)])));
    let (paths, _) = all_shortest_paths(&graph, 0, |&v| v == 32)
        .unwrap()
        .unwrap();
    assert_eq!(Vec::from_iter(paths), [[0, 1, 32]]);
    assert!(shortest_simple_paths(&graph, 0, |&v| v == 32).eq([Ok((vec![0, 1, 32], 2))]));
}

#[test]
fn a_detour_that_never_arrives_holds_up_no_other() {
    // No step leads down, so a path that has passed 10 goes on for ever.
    let scans = Cell::new(0);
    let steps = from_fn(|&n: &usize| {
        scans.set(scans.get() + 1);
        assert!(scans.get() < 10_000);
        [(n + 1, 2_u32), (n + 2, 3)]
    });
    let paths = shortest_simple_paths(steps, 0, |&n| n == 10).take(89);
    let mut counts = BTreeMap::new();
    for item in paths {
        *counts.entry(item.unwrap().1).or_insert(0) += 1;
    }
    let expected = [(15, 1), (16, 15), (17, 35), (18, 28), (19, 9), (20, 1)];
    assert_eq!(counts, BTreeMap::from(expected));
}

#[test]
fn a_path_is_searched_only_from_where_it_left_an_earlier_one() {
    // A long lane ends in a fan of ten ways to the goal.
    let scans = Cell::new(0);
    let graph = from_index_fn(112, |v: usize| {
        scans.set(scans.get() + 1);
        match v {
            ..100 => vec![(v + 1, 1_u8)],
            100 => (101..111).zip((1..).step_by(2)).collect(),
            _ => vec![(111, 1)],
        }
    });
    assert_eq!(
        shortest_simple_paths(graph, 0, |&v| v == 111)
            .flatten()
            .count(),
        10
    );
    // The lane is scanned for the first path, and for the detours from that one.
    assert!(scans.get() < 2 * 100 + 50, "{} scans", scans.get());
}

#[test]
fn bad_input_gives_the_usual_errors() {
    let (from, to) = (1, 0);
    for (arc, error) in [
        ((from, to, -1.0), Error::NegativeWeight { from, to }),
        ((from, to, f64::NAN), Error::NanWeight { from, to }),
        ((from, 9, 1.0), Error::DanglingArc { from, to: 9 }),
    ] {
        let graph = lists(3, &[(0, 1, 2.0), (1, 2, 1.0), arc]);
        assert_eq!(
            all_shortest_paths(&graph, 0, |&v| v == 2).err(),
            Some(error.clone())
        );

        // Only the search for the second path reads the arc, which leads back into its stem.
        let graph = lists(
            4,
            &[(0, 3, 0.0), (3, 2, 1.0), (3, 1, 2.0), (1, 2, 1.0), arc],
        );
        let items = shortest_simple_paths(&graph, 0, |&v| v == 2);
        assert_eq!(
            Vec::from_iter(items),
            [Ok((vec![0, 3, 2], 1.0)), Err(error)]
        );
    }
    let graph = lists::<f64>(1, &[]);
    assert_eq!(
        all_shortest_paths(&graph, 5, |_| true).err(),
        Some(Error::UnknownSource(5))
    );
    assert!(shortest_simple_paths(&graph, 5, |_| true).eq([Err(Error::UnknownSource(5))]));
}

#[test]
fn floats_tie_only_if_their_sums_are_equal() {
    let all = |arcs: &[(usize, usize, f64)]| {
        let graph = lists(4, arcs);
        let shortest = all_shortest_paths(&graph, 0, |&v| v == 3).unwrap().unwrap();
        let simple = shortest_simple_paths(&graph, 0, |&v| v == 3).map(|it| it.unwrap().1);
        (shortest.0.count(), Vec::from_iter(simple))
    };
    assert_eq!(
        all(&[(0, 1, 0.1), (1, 3, 0.2), (0, 3, 0.3)]),
        (1, vec![0.3, 0.1 + 0.2])
    );
    assert_eq!(
        all(&[(0, 1, 0.25), (1, 3, 0.5), (0, 3, 0.75)]),
        (2, vec![0.75; 2])
    );
    // The path through 1 has fallen behind at 2.
    let swallowed = [(0, 1, 1.0), (1, 2, 1.0), (0, 2, 1.0), (2, 3, 1e30)];
    assert_eq!(all(&swallowed), (1, vec![1e30; 2]));
    assert_eq!(
        all(&[(0, 1, 1.0), (1, 3, 1.0), (0, 3, f64::INFINITY)]),
        (1, vec![2.0])
    );
}

#[test]
fn after_a_panic_no_path_comes_out_of_its_order() {
    let graph = lists(
        4,
        &[
            (0, 3, 1_u8),
            (0, 1, 1),
            (1, 3, 1),
            (1, 2, 1),
            (2, 3, 1),
            (0, 2, 9),
        ],
    );
    let is_armed = Cell::new(false);
    let mut paths = shortest_simple_paths(&graph, 0, |&v| {
        if is_armed.take() {
            resume_unwind(Box::new("the test for the goal"));
        }
        v == 3
    });
    assert_eq!(paths.nth(1), Some(Ok((vec![0, 1, 3], 2))));
    is_armed.set(true);
    assert!(catch_unwind(AssertUnwindSafe(|| paths.next())).is_err());
    assert_eq!(paths.next(), None);
}
