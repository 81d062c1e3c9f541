//! The ways to pose a graph and a query.

use std::cell::RefCell;
use std::collections::{BTreeMap, HashMap};

use ws_heap::dijkstra;
use ws_heap::dijkstra::{
    Dense, Hashed, Search, ShortestPaths, from_fn, from_index_fn, nearest_first,
};

use crate::lists;

#[test]
fn each_kind_of_graph_is_one_line() {
    let array = [vec![(1_u32, 4_u32), (2, 1)], vec![], vec![(1, 2)]];
    let tree: BTreeMap<u32, _> = (0..).zip(array.clone()).collect();
    let map: HashMap<u32, _> = (0..).zip(array.clone()).collect();
    let expected = [(0, 0), (2, 1), (1, 3)];

    assert!(dijkstra(&array, 0).unwrap().iter().eq(expected));
    assert!(dijkstra(&array[..], 0).unwrap().iter().eq(expected));
    assert!(dijkstra(array.to_vec(), 0).unwrap().iter().eq(expected));
    assert!(dijkstra(&tree, 0).unwrap().iter().eq(expected));
    assert!(
        dijkstra(from_fn(|v| map[v].iter().copied()), 0)
            .unwrap()
            .iter()
            .eq(expected)
    );
    let indexed = from_index_fn(3, |v| array[v as usize].iter().copied());
    assert!(dijkstra(indexed, 0).unwrap().iter().eq(expected));
}

#[test]
fn vertices_whose_hashes_all_collide_stay_apart() {
    #[derive(Clone, Debug, PartialEq, Eq)]
    struct Clashing(u32);

    impl std::hash::Hash for Clashing {
        fn hash<H: std::hash::Hasher>(&self, _: &mut H) {}
    }

    let ring = from_fn(|v: &Clashing| [1, 299].map(|step| (Clashing((v.0 + step) % 300), 1)));
    let mut search = Search::new();
    // The small queries are forgotten vertex by vertex, and the large ones at once.
    for (cutoff, count) in [(150, 300), (2, 5), (3, 7), (150, 300)] {
        let query = search.query(&ring, [Clashing(0)]).cutoff(cutoff);
        assert_eq!(query.run().unwrap().len(), count);
    }
}

#[test]
fn vertices_may_be_strings_in_an_endless_graph() {
    let words = from_fn(|word: &String| [(format!("{word}a"), 1), (format!("{word}b"), 3)]);
    let mut search = Search::new();
    let goal = String::from("aba");
    let paths = search.query(&words, [String::new()]).target(goal.clone());
    assert_eq!(
        paths.run().unwrap().path(&goal).unwrap(),
        ["", "a", "ab", "aba"]
    );
}

#[test]
fn arcs_are_read_only_when_the_next_vertex_is_asked_for() {
    let read = RefCell::new(Vec::new());
    let line = from_index_fn(100, |v: usize| {
        read.borrow_mut().push(v);
        [((v + 1) % 100, 1)]
    });

    let mut vertices = nearest_first(&line, 7);
    assert_eq!(vertices.next(), Some(Ok((7, 0))));
    assert_eq!(read.take(), [0; 0]);
    assert_eq!(vertices.next(), Some(Ok((8, 1))));
    assert_eq!(read.take(), [7]);
    assert_eq!(vertices.paths().path(&8), Some(vec![7, 8]));

    Search::new().query(&line, [0]).target(2).run().unwrap();
    assert_eq!(read.take(), [0, 1]);
}

#[test]
fn a_closure_is_called_ahead_of_need_only_if_it_allows_that() {
    let calls = RefCell::new(vec![0; 1000]);
    let tree = from_index_fn(1000, |v: usize| {
        calls.borrow_mut()[v] += 1;
        (2 * v + 1..1000).take(2).map(move |child| (child, v % 7))
    });
    let plain = dijkstra(tree, 0).unwrap();
    assert_eq!(calls.replace(vec![0; 1000]), [1; 1000]);

    assert!(dijkstra(tree.prefetching(), 0).unwrap().iter().eq(&plain));
    assert_eq!(calls.take().into_iter().max(), Some(2));
}

#[test]
fn a_vertex_that_was_seen_but_not_settled_has_no_distance() {
    let graph = lists(3, &[(0, 1, 1), (0, 2, 9), (1, 2, 1)]);
    let mut search = Search::new();
    let paths = search.query(&graph, [0]).target(1).run().unwrap();
    assert_eq!((paths.distance(&2), paths.predecessor(&2)), (None, None));
}

#[test]
fn limits_may_be_given_to_a_query_under_way() {
    let line = from_index_fn(100, |v: usize| [((v + 1) % 100, 1)]);
    let mut search = Search::new();
    for (target, settled) in [(1, 4), (6, 7)] {
        let mut query = search.query(&line, [0]);
        assert_eq!(query.nth(3), Some(Ok((3, 3))));
        assert_eq!(query.target(target).run().unwrap().len(), settled);
    }
    assert_eq!(search.query(&line, [0]).cutoff(2).cutoff(5).count(), 6);
}

#[test]
fn a_query_that_has_stopped_goes_on_to_a_new_limit() {
    let line = lists(4, &[(0, 1, 1), (1, 2, 1), (2, 3, 1)]);
    let mut search = Search::new();

    let mut query = search.query(&line, [0]).target(1);
    assert_eq!((query.by_ref().count(), query.next()), (2, None));
    let mut query = query.target(0);
    assert_eq!(query.next(), None);
    assert_eq!(query.target(3).run().unwrap().distance(&3), Some(3));

    let mut query = search.query(&line, [0]).cutoff(1);
    assert_eq!((query.by_ref().count(), query.next()), (2, None));
    assert!(!query.paths().contains(&2));
    let paths = query.cutoff(9).run().unwrap();
    assert!(paths.iter().eq([(0, 0), (1, 1), (2, 2), (3, 3)]));
    assert_eq!(paths.path(&3), Some(vec![0, 1, 2, 3]));

    // The other limit still holds.
    let mut query = search.query(&line, [0]).target(1).cutoff(2);
    assert_eq!(query.by_ref().count(), 2);
    assert!(query.target(3).eq([Ok((2, 2))]));
}

#[test]
fn an_overflow_counts_once_the_cutoff_is_lifted() {
    let graph = lists(3, &[(0, 1, f64::MAX), (1, 2, f64::MAX)]);
    let mut search = Search::new();
    let mut query = search.query(&graph, [0]).cutoff(f64::MAX);
    assert_eq!(query.by_ref().flatten().count(), 2);
    let error = query.cutoff(f64::INFINITY).run().unwrap_err();
    assert_eq!(error, dijkstra::Error::Overflow { from: 1, to: 2 });
}

#[test]
fn results_have_the_usual_traits() {
    fn is_send_and_sync<T: Send + Sync>() {}
    is_send_and_sync::<Search<Dense<u32>, f64>>();
    is_send_and_sync::<ShortestPaths<Hashed<String>, u64>>();

    let paths = dijkstra(lists(3, &[(0, 2, 1), (2, 1, 4)]), 0).unwrap();
    assert_eq!(format!("{:?}", paths.clone()), "{0: 0, 2: 1, 1: 5}");
    assert_eq!(
        (paths.iter().len(), paths.iter().next_back()),
        (3, Some((1, 5)))
    );
}
