//! The replacement for petgraph's `dijkstra`, against the original.

use std::hash::Hash;
use std::num::Wrapping;

use petgraph::algo::{Measure, dijkstra as theirs};
use petgraph::graph::{DiGraph, NodeIndex, UnGraph};
use petgraph::graphmap::DiGraphMap;
use petgraph::stable_graph::StableDiGraph;
use petgraph::visit::{EdgeRef, IntoEdges, Reversed, Visitable};
use proptest::collection::vec;
use proptest::prelude::*;
use ws_heap::dijkstra::from_index_fn;
use ws_heap::petgraph::dijkstra as ours;

use crate::seeded;

/// Has petgraph's bounds and no others, and compares the two maps as one type.
fn check<G, K>(graph: G, start: G::NodeId, goal: G::NodeId, cost: impl Fn(G::EdgeRef) -> K)
where
    G: IntoEdges + Visitable,
    G::NodeId: Eq + Hash,
    K: Measure + Copy,
{
    let truth = theirs(graph, start, None, &cost);
    assert!(ours(graph, start, None, &cost) == truth);

    let [expected, found] = [theirs, ours].map(|f| f(graph, start, Some(goal), &cost));
    let stop = truth.get(&goal);
    if truth.values().filter(|&d| Some(d) == stop).count() <= 1 {
        // With no tie at the goal, even the upper bounds beyond it are the same.
        assert!(found == expected);
    }
    assert_eq!(found.get(&goal), stop);
    for (node, distance) in &truth {
        match found.get(node) {
            bound if Some(distance) < stop => assert_eq!(bound, Some(distance)),
            bound => assert!(bound.is_none_or(|bound| bound >= distance)),
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn the_maps_are_petgraphs(
        mut edges in vec((0..30_u32, 0..30_u32, prop_oneof![0..3_i32, 0..1000_i32]), 0..120),
        start in 0..29_u32,
        goal in 0..32_u32,
    ) {
        edges.push((29, 29, 1));
        let (from, to) = (NodeIndex::from(start), NodeIndex::from(goal));

        let directed = DiGraph::<(), i32>::from_edges(&edges);
        check(&directed, from, to, |edge| *edge.weight());
        check(&directed, from, to, |edge| f64::from(*edge.weight()) / 10.0);
        check(Reversed(&directed), from, to, |_| 1);
        check(&UnGraph::<(), i32>::from_edges(&edges), from, to, |edge| *edge.weight());
        check(&DiGraphMap::<u32, i32>::from_edges(&edges), start, goal, |edge| *edge.weight());
        let mut stable = StableDiGraph::from(directed.clone());
        stable.remove_node(NodeIndex::from(start + 1));
        check(&stable, from, to, |edge| *edge.weight());

        let arcs = |node| directed.edges(node).map(|edge| (edge.target(), *edge.weight()));
        let paths = ws_heap::dijkstra(from_index_fn(30, arcs), from).unwrap();
        prop_assert_eq!(theirs(&directed, from, None, |edge| *edge.weight()), paths.iter().collect());
    }
}

fn from_zero<K: Measure + Copy>(edges: &[(u32, u32, K)]) -> Vec<K> {
    let graph = DiGraph::<(), K>::from_edges(edges);
    let costs = ours(&graph, 0.into(), None, |edge| *edge.weight());
    graph.node_indices().map(|node| costs[&node]).collect()
}

#[test]
fn an_infinite_cost_is_a_cost_as_in_petgraph() {
    let costs = from_zero(&[(0, 1, f64::INFINITY), (1, 2, 1.0), (0, 3, 2.0)]);
    assert_eq!(costs, [0.0, f64::INFINITY, f64::INFINITY, 2.0]);
}

// `Wrapping` adds in every build as the integers do in a release build.
#[test]
fn a_sum_that_wraps_loses_to_one_that_fits() {
    let edges = [(0, 1, 200_u8), (1, 2, 100), (0, 2, 250)].map(|(a, b, w)| (a, b, Wrapping(w)));
    assert_eq!(from_zero(&edges)[2], Wrapping(250));
}

#[test]
#[should_panic = "overflows"]
fn a_distance_that_wraps_panics() {
    from_zero(&[(0, 1, Wrapping(200_u8)), (1, 2, Wrapping(100))]);
}

#[test]
#[should_panic = "negative or NaN: -9"]
fn a_negative_cost_panics_even_on_an_edge_to_a_settled_node() {
    from_zero(&[(0, 1, 1), (0, 2, 5), (2, 1, -9)]);
}

#[test]
#[should_panic = "negative or NaN: NaN"]
fn a_nan_cost_panics() {
    from_zero(&[(0, 1, f64::NAN)]);
}

#[test]
#[should_panic = "index 7"]
fn a_start_beyond_the_graph_panics_unless_it_is_the_goal() {
    let graph = DiGraph::<(), i32>::from_edges([(0, 1, 1)]);
    ours(&graph, 7.into(), Some(0.into()), |edge| *edge.weight());
}
