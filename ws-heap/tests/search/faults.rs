//! Input that has no right answer gets an error, and awkward input gets the right answer.

use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::BTreeMap;
use std::fmt::Debug;
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::time::Duration;

use ws_heap::dijkstra;
use ws_heap::dijkstra::{Error, Search, Weight, check_arcs, from_fn, from_index_fn, nearest_first};
use ws_heap::order::KeyRank;

use crate::lists;

#[test]
fn a_sum_that_overflows_loses_to_one_that_fits() {
    let graph = lists(3, &[(0, 1, 200_u8), (1, 2, 100), (0, 2, 250)]);
    assert_eq!(dijkstra(&graph, 0).unwrap().distance(&2), Some(250));

    // Here the short path turns up only after the overflow.
    let graph = lists(4, &[(0, 1, 200_u8), (1, 2, 100), (0, 3, 210), (3, 2, 45)]);
    assert_eq!(dijkstra(&graph, 0).unwrap().distance(&2), Some(255));
}

#[test]
fn a_distance_that_overflows_is_an_error() {
    fn check<W: Weight + Debug>(first: W, second: W) {
        let error = dijkstra(lists(3, &[(0, 1, first), (1, 2, second)]), 0).unwrap_err();
        assert_eq!(error, Error::Overflow { from: 1, to: 2 });
    }
    check(200_u8, 100);
    check(100_i8, 28);
    check(u64::MAX, 1);
    check(i128::MAX, i128::MAX);
    check(Duration::MAX, Duration::from_nanos(1));
    check(f32::MAX, f32::MAX);
    check(f64::MAX, f64::MAX);
}

#[test]
fn an_overflow_beyond_the_stop_is_no_error() {
    let graph = lists(
        4,
        &[(0, 1, f64::MAX / 1.5), (1, 2, f64::MAX), (0, 3, f64::MAX)],
    );
    let mut search = Search::new();
    assert_eq!(search.query(&graph, [0]).target(3).run().unwrap().len(), 3);
    assert_eq!(
        search
            .query(&graph, [0])
            .cutoff(f64::MAX)
            .run()
            .unwrap()
            .len(),
        3
    );

    let endless = search.query(&graph, [0]).cutoff(f64::INFINITY).run();
    assert_eq!(endless.unwrap_err(), Error::Overflow { from: 1, to: 2 });
    assert_eq!(search.paths().distance(&3), Some(f64::MAX));
}

#[test]
fn a_bad_weight_is_an_error_wherever_its_arc_leads() {
    // To the source, to a settled vertex, to itself, to one in the heap, to an unseen one.
    for to in 0..5 {
        let with = |weight| lists(5, &[(0, 1, 1.0), (0, 2, 2.0), (0, 3, 9.0), (2, to, weight)]);
        for weight in [-f64::MIN_POSITIVE, -5.0, f64::NEG_INFINITY] {
            let error = Error::NegativeWeight { from: 2, to };
            assert_eq!(dijkstra(with(weight), 0).unwrap_err(), error);
            assert_eq!(check_arcs(with(weight), 0..5), Err(error));
        }
        for weight in [f64::NAN, -f64::NAN] {
            let error = Error::NanWeight { from: 2, to };
            assert_eq!(dijkstra(with(weight), 0).unwrap_err(), error);
            assert_eq!(check_arcs(with(weight), 0..5), Err(error));
        }
        assert_eq!(dijkstra(with(-0.0), 0).unwrap().distance(&2), Some(2.0));
        assert_eq!(check_arcs(with(-0.0), 0..5), Ok(()));
    }
}

#[test]
fn an_error_is_the_last_item_and_takes_back_the_doubtful_distances() {
    let graph = lists(4, &[(0, 1, 1), (0, 2, 5), (2, 1, -9), (0, 3, 7)]);
    let error = Error::NegativeWeight { from: 2, to: 1 };
    let mut search = Search::new();
    let mut query = search.query(&graph, [0]);
    let items: Vec<_> = query.by_ref().collect();
    assert_eq!(
        items,
        [Ok((0, 0)), Ok((1, 1)), Ok((2, 5)), Err(error.clone())]
    );
    assert_eq!(query.next(), None);
    assert!(query.paths().is_empty() && !query.paths().contains(&1));
    assert_eq!(query.target(1).run().unwrap_err(), error);
}

#[test]
fn a_negative_arc_beyond_the_stop_is_left_to_check_arcs() {
    let graph = lists(3, &[(0, 1, 1), (0, 2, 5), (2, 1, -9)]);
    assert!(Search::new().query(&graph, [0]).target(1).run().is_ok());
    assert_eq!(
        check_arcs(&graph, 0..3),
        Err(Error::NegativeWeight { from: 2, to: 1 })
    );
}

#[test]
fn zero_weight_cycles_self_loops_and_parallel_arcs_leave_a_tree() {
    let arcs = [
        (0, 0, 0),
        (0, 1, 3),
        (0, 1, 0),
        (1, 1, 0),
        (1, 2, 0),
        (2, 1, 0),
        (2, 0, 0),
    ];
    let paths = dijkstra(lists(3, &arcs), 0).unwrap();
    assert_eq!(paths.predecessor(&0), None);
    assert_eq!(paths.path(&0), Some(vec![0]));
    assert_eq!(paths.path(&2), Some(vec![0, 1, 2]));
    assert_eq!(paths.distance(&2), Some(0));
}

#[test]
fn an_unknown_source_is_an_error_even_if_it_is_the_target() {
    let graph: Vec<Vec<(i64, u8)>> = vec![vec![(1, 1)], vec![]];
    let mut search = Search::new();
    for source in [2, -1, 1 << 32, i64::MAX] {
        let error = Error::UnknownSource(source);
        assert_eq!(dijkstra(&graph, source).unwrap_err(), error);
        assert!(nearest_first(&graph, source).eq([Err(error.clone())]));
        assert_eq!(check_arcs(&graph, [source]), Err(error.clone()));
        let query = search.query(&graph, [0, source]).target(source);
        assert_eq!(query.run().unwrap_err(), error);
        assert_eq!(dijkstra(&graph, 0).unwrap().distance(&source), None);
    }

    let map = BTreeMap::from([("a", vec![("a", 1)])]);
    let error = Search::new()
        .query(&map, ["b"])
        .target("b")
        .run()
        .unwrap_err();
    assert_eq!(error, Error::UnknownSource("b"));
    assert_eq!(
        dijkstra(lists::<u8>(0, &[]), 0).unwrap_err(),
        Error::UnknownSource(0)
    );
}

#[test]
fn an_unknown_target_and_a_nan_cutoff_are_errors() {
    let graph = lists(2, &[(0, 1, 1.0)]);
    let mut search = Search::new();
    let error = search.query(&graph, [0]).target(2).run().unwrap_err();
    assert_eq!(error, Error::UnknownTarget(2));
    let error = search
        .query(&graph, [0])
        .cutoff(f32::NAN)
        .run()
        .unwrap_err();
    assert_eq!(error, Error::NanCutoff);
    assert!(
        search
            .query(&graph, [0])
            .cutoff(-1.0)
            .run()
            .unwrap()
            .is_empty()
    );
    assert_eq!(
        search.query(&graph, [0]).cutoff(-0.0).run().unwrap().len(),
        1
    );
}

#[test]
fn an_arc_out_of_the_graph_is_an_error() {
    let mut search = Search::new();
    // The search has room for vertex 7 from an earlier, larger graph.
    search.query(lists(9, &[(0, 7, 1)]), [0]).run().unwrap();
    for to in [2, 7, usize::MAX] {
        let graph = lists(2, &[(0, 1, 1), (1, to, 1)]);
        let error = Error::DanglingArc { from: 1, to };
        assert_eq!(search.query(&graph, [0]).run().unwrap_err(), error);
        assert_eq!(check_arcs(&graph, 0..2), Err(error));
    }

    let map = BTreeMap::from([("a", vec![("b", 1)])]);
    assert_eq!(
        dijkstra(&map, "a").unwrap_err(),
        Error::DanglingArc { from: "a", to: "b" }
    );
}

#[test]
fn an_index_past_the_limit_is_an_error_and_never_wraps() {
    for far in [(1 << 31) - 1, 1 << 31, usize::MAX / 2 + 1, usize::MAX - 1] {
        let graph = from_index_fn(usize::MAX, |_| [(far, 1)]);
        assert_eq!(dijkstra(graph, 0).unwrap_err(), Error::TooManyVertices(far));
        assert_eq!(
            dijkstra(graph, far).unwrap_err(),
            Error::TooManyVertices(far)
        );
    }
}

#[test]
fn messages_name_the_arc_or_the_vertex() {
    let (from, to) = ("a", "b");
    for (error, message) in [
        (
            Error::UnknownSource(from),
            r#"the source "a" is not in the graph"#,
        ),
        (
            Error::UnknownTarget(to),
            r#"the target "b" is not in the graph"#,
        ),
        (
            Error::NegativeWeight { from, to },
            r#"from "a" to "b" has a negative weight"#,
        ),
        (
            Error::NanWeight { from, to },
            r#"from "a" to "b" has a weight that is NaN"#,
        ),
        (
            Error::Overflow { from, to },
            r#"from "a" to "b" makes the distance overflow its type"#,
        ),
        (
            Error::DanglingArc { from, to },
            r#"from "a" to "b" ends outside the graph"#,
        ),
    ] {
        assert!(error.to_string().ends_with(message), "{error}");
    }
}

thread_local! {
    /// Calls that `Fused` still allows before it panics once.
    static FUSE: Cell<Option<u32>> = const { Cell::new(None) };
}

fn burn() {
    let left = FUSE.get();
    FUSE.set(left.and_then(|left| left.checked_sub(1)));
    if left == Some(0) {
        resume_unwind(Box::new("the fuse"));
    }
}

#[derive(Debug, PartialEq)]
struct Fused(usize);

impl Clone for Fused {
    fn clone(&self) -> Self {
        burn();
        Self(self.0)
    }
}

impl Weight for Fused {
    fn zero() -> Self {
        Self(0)
    }

    fn checked_add(&self, other: &Self) -> Option<Self> {
        burn();
        Some(Self(self.0 + other.0))
    }

    fn compare(&self, other: &Self) -> Ordering {
        burn();
        self.0.cmp(&other.0)
    }

    fn key_rank(&self) -> Option<KeyRank> {
        Some(KeyRank::coarse(self.0 as u64 / 8))
    }
}

#[test]
fn a_panic_in_the_default_heap_or_right_after_its_pop_leaves_no_mark() {
    let arcs = |v: usize| [1, 5, 11].map(|step| ((v + step) % 24, Fused(step * (v + 3) % 13)));
    let graph: &Vec<_> = &(0..24).map(|v| arcs(v).to_vec()).collect();
    let expected = dijkstra(graph, 5).unwrap();
    let mut search = Search::new();
    for calls in 0.. {
        FUSE.set(Some(calls));
        // A cut-off is compared between a pop and its settling.
        let first = || search.query(graph, [0]).cutoff(Fused(999)).count();
        let outcome = catch_unwind(AssertUnwindSafe(first));
        FUSE.set(None);
        let paths = search.query(graph, [5]).run().unwrap();
        assert!((0..24).all(|v| paths.distance(&v) == expected.distance(&v)));
        if outcome.is_ok() {
            assert!(calls > 200);
            break;
        }
    }
}

#[test]
fn a_search_is_as_good_as_new_after_a_panic_at_any_point() {
    let graph = from_fn(|&v: &usize| {
        burn();
        [1, 5, 11].map(|step| ((v + step) % 24, Fused(step * (v + 3) % 13)))
    });
    let expected = dijkstra(graph, 5).unwrap();
    let mut search = Search::with_heap(ws_heap::WsHeap::<_, _, 2>::default());
    for calls in 0.. {
        FUSE.set(Some(calls));
        let outcome = catch_unwind(AssertUnwindSafe(|| search.query(graph, [0]).count()));
        FUSE.set(None);
        let paths = search.query(graph, [5]).run().unwrap();
        assert!((0..24).all(|v| paths.distance(&v) == expected.distance(&v)));
        if outcome.is_ok() {
            assert!(calls > 200);
            break;
        }
    }
}

#[test]
fn every_path_ends_under_an_order_that_answers_at_random() {
    #[derive(Clone)]
    struct Fickle;

    impl Weight for Fickle {
        fn zero() -> Self {
            Self
        }

        fn checked_add(&self, _: &Self) -> Option<Self> {
            Some(Self)
        }

        fn compare(&self, _: &Self) -> Ordering {
            thread_local!(static STATE: Cell<u64> = const { Cell::new(1) });
            STATE.set(
                STATE
                    .get()
                    .wrapping_mul(6_364_136_223_846_793_005)
                    .wrapping_add(1),
            );
            ((STATE.get() >> 33) % 3).cmp(&1)
        }

        fn is_negative(&self) -> bool {
            false
        }
    }

    let graph = from_index_fn(500, |v: usize| {
        [1, 7, 499].map(|step| ((v + step) % 500, Fickle))
    });
    let mut search = Search::with_heap(ws_heap::WsHeap::<_, _, 2>::default());
    let paths = search.query(graph, [0]).run().unwrap();
    assert_eq!(paths.len(), 500);
    assert!((0..500).all(|v| paths.path(&v).unwrap()[0] == 0));
}
