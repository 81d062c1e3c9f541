//! What A* scans where totals tie, beside pathfinding and petgraph.

use std::cell::Cell;

use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};
use ws_heap::astar;
use ws_heap::dijkstra::from_fn;

const SIDE: u64 = 160;
#[rustfmt::skip]
const STEPS: [(i64, i64); 8] = [(1, 0), (0, 1), (-1, 0), (0, -1), (1, 1), (-1, 1), (-1, -1), (1, -1)];

fn rng() -> TestRng {
    TestRng::deterministic_rng(RngAlgorithm::ChaCha)
}

/// Every case has these types, so that each search is compiled once.
type Arcs<'a> = &'a dyn Fn(u64) -> Vec<(u64, u32)>;
type Estimate<'a> = &'a dyn Fn(u64, u64) -> u32;

/// Our scans on all the trips, and pathfinding's.
fn scans(arcs: Arcs, estimate: Estimate, trips: &[[u64; 2]]) -> [u64; 2] {
    let counts = [Cell::new(0), Cell::new(0)];
    let scan = |by: usize, vertex| {
        counts[by].set(counts[by].get() + 1);
        arcs(vertex)
    };
    for &[start, goal] in trips {
        let (is_goal, rest) = (|&v: &u64| v == goal, |&v: &u64| estimate(v, goal));
        let ours = astar(from_fn(|&v| scan(0, v)), start, is_goal, rest).unwrap();
        let theirs = pathfinding::prelude::astar(&start, |&v| scan(1, v), rest, is_goal);
        assert_eq!(ours.map(|route| route.1), theirs.map(|route| route.1));
    }
    counts.map(Cell::into_inner)
}

fn assert_no_more_work(case: &str, [ours, theirs]: [u64; 2]) {
    println!("{case}: {ours} scans against {theirs}");
    assert!(theirs > 1000 && 100 * ours <= 115 * theirs, "{case}");
}

/// A square map whose straight steps cost 10, and its diagonal ones 14.
struct Map {
    open: Vec<bool>,
    ways: usize,
}

impl Map {
    fn new(ways: usize, percent_blocked: u32) -> Self {
        let mut rng = rng();
        let open = (0..SIDE * SIDE).map(|_| rng.next_u32() % 100 >= percent_blocked);
        let open = open.collect();
        Self { open, ways }
    }

    fn arcs(&self, cell: u64) -> Vec<(u64, u32)> {
        let step = |&(dx, dy): &(i64, i64)| {
            let x = (cell % SIDE).wrapping_add_signed(dx);
            let y = (cell / SIDE).wrapping_add_signed(dy);
            (x < SIDE && y < SIDE && self.open[(y * SIDE + x) as usize])
                .then(|| (y * SIDE + x, if dx * dy == 0 { 10 } else { 14 }))
        };
        STEPS[..self.ways].iter().filter_map(step).collect()
    }

    fn estimate(&self, a: u64, b: u64) -> u32 {
        let (dx, dy) = ((a % SIDE).abs_diff(b % SIDE), (a / SIDE).abs_diff(b / SIDE));
        let saved = if self.ways == 8 { 6 * dx.min(dy) } else { 0 };
        (10 * (dx + dy) - saved) as u32
    }

    fn trips(&self) -> Vec<[u64; 2]> {
        let mut rng = rng();
        let cells = std::iter::repeat_with(|| rng.next_u64() % (SIDE * SIDE));
        let mut cells = cells.filter(|&cell| self.open[cell as usize]);
        let trip = |_| [(); 2].map(|()| cells.next().unwrap());
        (0..60).map(trip).collect()
    }
}

#[test]
fn on_grid_maps_it_scans_about_as_much_as_pathfinding() {
    for ways in [4, 8] {
        for percent in [1, 5, 12, 20, 30] {
            let map = Map::new(ways, percent);
            let counts = scans(&|v| map.arcs(v), &|a, b| map.estimate(a, b), &map.trips());
            assert_no_more_work(&format!("{ways} ways, {percent}% blocked"), counts);
        }
    }
}

#[test]
fn on_a_sliding_puzzle_it_scans_about_as_much_as_pathfinding() {
    // Four bits for each of 3 x 3 squares hold its tile. Tile 0 is the gap.
    const SOLVED: u64 = 0x8_7654_3210;
    let tile = |board: u64, square: u64| board >> (4 * square) & 15;
    let apart = |a: u64, b: u64| (a % 3).abs_diff(b % 3) + (a / 3).abs_diff(b / 3);
    let slides = |board| -> Vec<_> {
        let gap = (0..9).find(|&square| tile(board, square) == 0).unwrap();
        let slide = |from| board ^ (tile(board, from) * (1 << (4 * from) | 1 << (4 * gap)));
        let beside = (0..9).filter(|&square| apart(square, gap) == 1);
        beside.map(|from| (slide(from), 1)).collect()
    };
    let estimate = |board, _| {
        let tiles = (0..9).filter(|&square| tile(board, square) != 0);
        tiles.map(|at| apart(at, tile(board, at)) as u32).sum()
    };
    let mut rng = rng();
    let mut shuffle = |board, _| {
        let next = slides(board);
        next[rng.next_u32() as usize % next.len()].0
    };
    let trip = |_| [(0..300).fold(SOLVED, &mut shuffle), SOLVED];
    let trips: Vec<_> = (0..60).map(trip).collect();
    assert_no_more_work("the puzzle", scans(&slides, &estimate, &trips));
}

/// The arcs of a map without blocks, at uneven weights.
fn uneven_arcs() -> Vec<(usize, usize, f64)> {
    let (map, mut rng) = (Map::new(4, 0), rng());
    let arcs = (0..10 * SIDE).flat_map(|from| map.arcs(from).into_iter().map(move |a| (from, a.0)));
    let inside = arcs.filter(|&(_, to)| to < 10 * SIDE);
    let weigh = |(from, to)| {
        (
            from as usize,
            to as usize,
            f64::from(1 + rng.next_u32() % 99),
        )
    };
    inside.map(weigh).collect()
}

#[test]
fn an_estimate_that_swallows_the_distance_opens_no_vertex_again() {
    let (graph, mut tests) = (crate::lists(1600, &uneven_arcs()), 0);
    let is_goal = |_: &usize| {
        tests += 1;
        false
    };
    assert_eq!(astar(&graph, 0, is_goal, |_| 1e300), Ok(None));
    assert_eq!(tests, 1600);
}

#[test]
fn an_endless_chain_of_weight_zero_does_not_starve_the_goal() {
    // The chain leaves a line of `lead` arcs, at whose end a side road leads to the goal at -3.
    for lead in [0, 1000] {
        for is_goal_first in [false, true] {
            let graph = from_fn(|&v: &i64| {
                assert!(v < 2 * lead + 20, "the chain is followed to {v}");
                let mut arcs = vec![(
                    v + if v < 0 { -1 } else { 1 },
                    u32::from((0..lead).contains(&v)),
                )];
                if v == lead {
                    arcs.insert(usize::from(!is_goal_first), (-1, 0));
                }
                arcs
            });
            let route = astar(graph, 0, |&v| v == -3, |_| 0).unwrap().unwrap();
            assert_eq!((route.0.len() as i64, i64::from(route.1)), (lead + 4, lead));
        }
    }
}

#[cfg(feature = "petgraph")]
mod drop_in {
    use petgraph::graph::{DiGraph, EdgeReference, NodeIndex};

    use super::*;

    /// Our goal tests and petgraph's.
    fn goal_tests(graph: &DiGraph<(), f64>, trip: [u64; 2], rest: &dyn Fn(u64) -> f64) -> [u64; 2] {
        let (tests, [start, goal]) = (Cell::new(0), trip.map(|v| NodeIndex::new(v as usize)));
        let is_goal = |node| {
            tests.set(tests.get() + 1);
            node == goal
        };
        let cost = |edge: EdgeReference<f64>| *edge.weight();
        let estimate = |node: NodeIndex| rest(node.index() as u64);
        let [ours, theirs] = [ws_heap::petgraph::astar, petgraph::algo::astar].map(|search| {
            let route = search(graph, start, is_goal, cost, estimate);
            (route.map(|route| route.0), tests.take())
        });
        assert_eq!(ours.0, theirs.0);
        [ours.1, theirs.1]
    }

    #[test]
    fn it_scans_about_as_much_as_petgraph() {
        let map = Map::new(8, 5);
        let edges = |from| {
            let edge = move |(to, cost)| (from as u32, to as u32, f64::from(cost));
            map.arcs(from).into_iter().map(edge)
        };
        let graph = DiGraph::from_edges((0..SIDE * SIDE).flat_map(edges));
        let totals = map.trips().into_iter().fold([0, 0], |sums, trip| {
            let [ours, theirs] = goal_tests(&graph, trip, &|v| map.estimate(v, trip[1]).into());
            [sums[0] + ours, sums[1] + theirs]
        });
        assert_no_more_work("the drop-in", totals);
    }

    #[test]
    fn an_estimate_that_swallows_the_distance_opens_no_node_again() {
        let edges = uneven_arcs().into_iter();
        let graph = DiGraph::from_edges(edges.map(|(a, b, cost)| (a as u32, b as u32, cost)));
        for estimate in [1e300, f64::INFINITY] {
            assert_eq!(goal_tests(&graph, [0, 1600], &|_| estimate)[0], 1600);
        }
    }
}
