//! A* one vertex at a time.

use proptest::collection::vec;
use proptest::prelude::*;
use ws_heap::astar;
use ws_heap::dijkstra::{Error, best_first};

use crate::routes::{N, arcs, length, plain_dijkstra, turned};
use crate::{lists, seeded};

type Lists = Vec<Vec<(usize, u32)>>;

/// One type for all estimates, so that the search is compiled once.
fn look_up(estimates: &[u32]) -> impl Fn(&usize) -> u32 + Copy {
    |&vertex| estimates[vertex]
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn it_takes_the_steps_of_astar_and_ends_with_true_distances(
        arcs in arcs(),
        // Equal shares of what remains are consistent, and unequal ones are not.
        quarters in prop_oneof![(0..=4_u32).prop_map(|all| vec![all; N]), vec(0..=4_u32, N)],
    ) {
        let wide: Vec<_> = arcs.iter().map(|&(a, b, w)| (a, b, u32::from(w))).collect();
        let graph: Lists = lists(N, &wide);
        let rest = plain_dijkstra(N, &turned(&arcs), &[(N - 1, 0)]);
        let estimates: Vec<_> = (0..N).map(|v| rest[v].unwrap_or(9999) * quarters[v] / 4).collect();

        let mut search = best_first(&graph, 0, look_up(&estimates));
        let (mut yielded, mut latest) = (Vec::new(), Vec::new());
        while let Some((vertex, distance)) = search.next().transpose().unwrap() {
            yielded.push(vertex);
            latest.retain(|&(other, _)| other != vertex);
            latest.push((vertex, distance));
            let paths = search.paths();
            prop_assert_eq!((paths.len(), paths.iter().len()), (latest.len(), latest.len()));
            prop_assert!(paths.iter().eq(latest.iter().copied()));
            prop_assert!(paths.iter().rev().eq(latest.iter().rev().copied()));
            for &(vertex, distance) in &latest {
                prop_assert_eq!(length(&arcs, &paths.path(&vertex).unwrap()), distance);
            }
        }
        let truth = plain_dijkstra(N, &arcs, &[(0, 0)]);
        prop_assert!((0..N).map(|v| search.paths().distance(&v)).eq(truth));
        if quarters.iter().all(|&share| share == quarters[0]) {
            prop_assert_eq!(yielded.len(), latest.len());
        }

        let mut tested = Vec::new();
        let is_goal = |&vertex: &usize| {
            tested.push(vertex);
            false
        };
        prop_assert_eq!(astar(&graph, 0, is_goal, look_up(&estimates)), Ok(None));
        prop_assert_eq!(tested, yielded);
    }
}

#[test]
fn a_vertex_comes_again_under_an_estimate_that_falls_too_fast() {
    let graph: Lists = lists(4, &[(0, 1, 4), (0, 2, 1), (2, 1, 1), (1, 3, 4)]);
    let steps = best_first(&graph, 0, look_up(&[0, 0, 5, 0]));
    assert!(steps.eq([(0, 0), (1, 4), (2, 1), (1, 2), (3, 6)].map(Ok)));
}

#[test]
fn an_error_is_the_last_item() {
    let graph: Lists = lists(2, &[(0, 1, 1)]);
    let steps = |start| best_first(&graph, start, look_up(&[0, u32::MAX]));
    assert!(steps(0).eq([Ok((0, 0)), Err(Error::EstimateOverflow(1))]));
    assert!(steps(2).eq([Err(Error::UnknownSource(2))]));
}
