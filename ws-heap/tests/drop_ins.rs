//! Wherever petgraph's searches give a right answer, on any of its graphs, so do the replacements.

use std::cell::Cell;
use std::collections::HashMap;
use std::hash::Hash;
use std::panic::{AssertUnwindSafe, catch_unwind};

use petgraph::csr::Csr;
use petgraph::graph::{DiGraph, NodeIndex, UnGraph};
use petgraph::graphmap::DiGraphMap;
use petgraph::matrix_graph::DiMatrix;
use petgraph::stable_graph::StableDiGraph;
use petgraph::visit::{EdgeFiltered, EdgeRef, IntoEdges, NodeFiltered, Reversed, Visitable};
use petgraph::{adj, algo as theirs};
use proptest::collection::vec;
use proptest::prelude::*;
use ws_heap::dijkstra::Error;
use ws_heap::petgraph as ours;

#[path = "search/seeded.rs"]
mod seeded;

use seeded::seeded;

const N: u32 = 9;

/// Bellman-Ford, or `None` if `start` reaches a negative cycle.
fn truth<G>(graph: G, start: G::NodeId) -> Option<HashMap<G::NodeId, i32>>
where
    G: IntoEdges<EdgeWeight = i32, NodeId: Eq + Hash>,
{
    let mut costs = HashMap::from([(start, 0)]);
    for _ in 0..=N {
        let before = costs.clone();
        for (&node, &cost) in &before {
            for edge in graph.edges(node) {
                let known = costs.entry(edge.target()).or_insert(i32::MAX);
                *known = (cost + edge.weight()).min(*known);
            }
        }
        if costs == before {
            return Some(costs);
        }
    }
    None
}

fn check<G>(graph: G, start: G::NodeId, goal: G::NodeId, has_negative_costs: bool)
where
    G: IntoEdges<EdgeWeight = i32, NodeId: Eq + Hash> + Visitable,
{
    let Some(costs) = truth(graph, start) else {
        return;
    };
    let cost = |edge: G::EdgeRef| *edge.weight();
    let expected = theirs::dijkstra(graph, start, None, cost);
    if expected.iter().all(|(node, cost)| costs[node] == *cost) {
        assert!(ours::dijkstra(graph, start, None, cost) == expected);
    }
    if !has_negative_costs {
        let found = ours::dijkstra(graph, start, Some(goal), cost);
        assert_eq!(found.get(&goal), costs.get(&goal));
    }
}

fn check_astar<G>(graph: G, start: G::NodeId, goal: G::NodeId)
where
    G: IntoEdges<EdgeWeight = i32, NodeId: Eq + Hash> + Visitable,
{
    let Some(costs) = truth(graph, start) else {
        return;
    };
    let cost = |edge: G::EdgeRef| *edge.weight();
    // It never overshoots, but jumps about from one call to the next.
    let calls = Cell::new(0);
    let estimate = |node| {
        calls.set(calls.get() + 1);
        let rest = truth(graph, node).unwrap().get(&goal).copied();
        let slack = if node == goal { 0 } else { calls.get() % 3 * 4 };
        rest.unwrap_or(50) - slack
    };
    let expected = theirs::astar(graph, start, |node| node == goal, cost, estimate);
    let found = ours::astar(graph, start, |node| node == goal, cost, estimate);
    assert_eq!(expected.map(|route| route.0), costs.get(&goal).copied());
    assert_eq!(found.as_ref().map(|route| &route.0), costs.get(&goal));
    if let Some((length, path)) = found {
        let step = |pair: &[G::NodeId]| {
            let between = graph.edges(pair[0]).filter(|edge| edge.target() == pair[1]);
            between.map(cost).min().unwrap()
        };
        assert_eq!(path.windows(2).map(step).sum::<i32>(), length);
        assert!(path[0] == start && path.last() == Some(&goal));
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn the_answers_are_right_on_every_kind_of_graph(
        mut edges in prop_oneof![Just(0), Just(-2)]
            .prop_flat_map(|least| vec((0..N, 0..N, prop_oneof![least..3, 0..9]), 0..24)),
        goal in 0..N,
    ) {
        edges.extend([(0, 0, 1), (N - 1, N - 1, 1)]);
        let negative = edges.iter().any(|edge| edge.2 < 0);
        let (from, to) = (NodeIndex::new(0), NodeIndex::from(goal));

        let directed = DiGraph::<(), i32>::from_edges(&edges);
        check(&directed, from, to, negative);
        check_astar(&directed, from, to);
        check(Reversed(&directed), from, to, negative);
        check(&EdgeFiltered::from_fn(&directed, |e| *e.weight() != 2), from, to, negative);
        check(&NodeFiltered::from_fn(&directed, |n| n.index() != 2), from, to, negative);
        let map = DiGraphMap::<u32, i32>::from_edges(&edges);
        check(&map, 0, goal, negative);
        check_astar(&map, 0, goal);
        let undirected = UnGraph::<(), i32>::from_edges(&edges);
        check(&undirected, from, to, negative);
        let mut stable = StableDiGraph::from(directed.clone());
        stable.remove_node(1.into());
        check(&stable, from, to, negative);

        let mut rows = Csr::<(), i32>::with_nodes(N as usize);
        let mut list = adj::List::<i32>::new();
        let mut matrix = DiMatrix::<(), i32>::new();
        let nodes: Vec<_> = (0..N).map(|_| (list.add_node(), matrix.add_node(())).1).collect();
        for &(a, b, cost) in &edges {
            rows.add_edge(a, b, cost);
            list.add_edge(a, b, cost);
            matrix.update_edge(nodes[a as usize], nodes[b as usize], cost);
        }
        check(&rows, 0, goal, negative);
        check(&list, 0, goal, negative);
        check(&matrix, nodes[0], nodes[goal as usize], negative);

        if !negative {
            let native = |paths: ws_heap::dijkstra::ShortestPaths<_, _>| Some(paths.iter().collect());
            prop_assert_eq!(native(ws_heap::dijkstra(&directed, from).unwrap()), truth(&directed, from));
            prop_assert_eq!(native(ws_heap::dijkstra(&undirected, from).unwrap()), truth(&undirected, from));
            prop_assert_eq!(native(ws_heap::dijkstra(&stable, from).unwrap()), truth(&stable, from));
            let paths = ws_heap::dijkstra(&rows, 0).unwrap();
            prop_assert_eq!(Some(paths.iter().collect()), truth(&rows, 0));
        }
    }
}

fn from_zero<K: theirs::Measure + Copy>(edges: &[(u32, u32, K)]) -> Vec<K> {
    let graph = DiGraph::<(), K>::from_edges(edges);
    let costs = ours::dijkstra(&graph, 0.into(), None, |edge| *edge.weight());
    graph.node_indices().map(|node| costs[&node]).collect()
}

#[test]
fn an_edge_back_to_a_settled_node_is_harmless_unless_it_is_a_short_cut() {
    assert_eq!(from_zero(&[(0, 1, 5), (1, 0, -1)]), [0, 5]);
    assert_eq!(from_zero(&[(0, 1, 5.0), (1, 0, f32::NAN)]), [0.0, 5.0]);
    // Adding these would panic in a debug build.
    assert_eq!(from_zero(&[(0, 1, i32::MAX), (1, 0, 9)]), [0, i32::MAX]);
}

#[test]
fn a_negative_edge_between_tied_nodes_is_right_whichever_is_settled_first() {
    assert_eq!(from_zero(&[(0, 1, 1), (0, 2, 1), (2, 1, -1)]), [0, 0, 1]);
    assert_eq!(from_zero(&[(0, 1, 1), (0, 2, 1), (1, 2, -1)]), [0, 1, 0]);
}

#[test]
fn a_negative_cycle_panics() {
    let graph = DiGraph::<(), i32>::from_edges([(0, 1, 1), (1, 2, 0), (2, 1, -1)]);
    let cost = |edge: petgraph::graph::EdgeReference<i32>| *edge.weight();
    let searches: [&dyn Fn() -> bool; 2] = [
        &|| ours::dijkstra(&graph, 0.into(), None, cost).is_empty(),
        &|| ours::astar(&graph, 0.into(), |_| false, cost, |_| 0).is_none(),
    ];
    for search in searches {
        let message = catch_unwind(AssertUnwindSafe(search)).unwrap_err();
        assert!(message.downcast::<String>().unwrap().ends_with("NaN: -1"));
    }
}

#[test]
fn a_stable_graph_with_removed_nodes() {
    let mut graph = StableDiGraph::<(), i32>::from_edges([(0, 1, 1), (1, 2, 1), (2, 3, 1)]);
    graph.remove_node(0.into());
    let paths = ws_heap::dijkstra(&graph, 1.into()).unwrap();
    assert_eq!(paths.distance(&3.into()), Some(2));
    let error = ws_heap::dijkstra(&graph, 0.into()).unwrap_err();
    assert_eq!(error, Error::UnknownSource(0.into()));

    graph.remove_node(3.into());
    for node in [3.into(), NodeIndex::end()] {
        let [expected, found] = [theirs::dijkstra, ours::dijkstra]
            .map(|search| search(&graph, node, Some(node), |_| 1));
        assert_eq!(found, expected);
        for is_goal in [false, true] {
            let [expected, found] = [theirs::astar, ours::astar]
                .map(|search| search(&graph, node, |_| is_goal, |_| 1, |_| 0));
            assert_eq!(found, expected);
        }
    }
}

#[test]
fn a_filter_is_called_as_often_as_by_petgraph() {
    let graph = DiGraph::<(), ()>::from_edges((1..1000).flat_map(|v| [(v / 2, v), (v, v / 3)]));
    let calls = Cell::new(0);
    let filtered = EdgeFiltered::from_fn(&graph, |_| {
        calls.set(calls.get() + 1);
        true
    });
    let [expected, found] = [theirs::dijkstra, ours::dijkstra].map(|search| {
        search(&filtered, 0.into(), None, |_| 1);
        calls.take()
    });
    assert_eq!(found, expected);
}
