//! The searches behind petgraph's signatures.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::Hash;

use petgraph::algo::Measure;
use petgraph::visit::{IntoEdges, VisitMap, Visitable};
use petgraph_hashbrown::HashMap;

use super::costs::{AfterTie, Cost, UnlessCycle};
use super::edges::Edges;
use super::nodes::Nodes;
use crate::dijkstra::error::Error;
use crate::dijkstra::explorer::{Explorer, at_goal};
use crate::dijkstra::numbering::Sealed;
use crate::dijkstra::queue::Core;
use crate::dijkstra::routes::route;
use crate::dijkstra::weight::Weight;

/// Replaces `petgraph::algo::dijkstra`: the same arguments, bounds and return type.
///
/// The map holds the cost of a shortest path from `start` to each node that it reaches. With a
/// `goal` the search stops there, and as in petgraph the map then also holds upper bounds for the
/// nodes that were seen but are no nearer than the goal. Which nodes those are can differ from
/// petgraph's where distances tie. `edge_cost` is called for every edge out of a settled node,
/// including those back to settled nodes, which petgraph skips.
///
/// O(m α(n) + n log n) expected time for n nodes and m edges, if no cost is negative.
///
/// # Panics
///
/// The signature has no room for an error, so this panics where petgraph's would return a wrong
/// cost: when a negative cost shortens the path to a node that petgraph has settled, at a NaN cost
/// on an edge to an unsettled node, and when a distance wraps around. Like petgraph's it panics if
/// `start` is beyond the graph's indices and is not the goal, and if `K`'s own `+` does, as an
/// integer's does on overflow in a debug build. It also panics past 2<sup>31</sup> − 1 nodes.
///
/// petgraph's bounds give no way to tell an infinite cost or a removed node, so as there, the
/// first is a cost like any other and the second reaches only itself. For errors in all these
/// cases, and for paths, [search the graph itself](super).
///
/// # Examples
///
/// ```
/// use petgraph::Graph;
/// use ws_heap::petgraph::dijkstra; // was: use petgraph::algo::dijkstra;
///
/// let graph = Graph::<(), u32>::from_edges([(0, 1, 7), (0, 2, 2), (2, 1, 3)]);
/// let costs = dijkstra(&graph, 0.into(), None, |edge| *edge.weight());
/// assert_eq!(costs[&petgraph::graph::NodeIndex::new(1)], 5);
/// ```
pub fn dijkstra<G, F, K>(
    graph: G,
    start: G::NodeId,
    goal: Option<G::NodeId>,
    edge_cost: F,
) -> HashMap<G::NodeId, K>
where
    G: IntoEdges + Visitable,
    G::NodeId: Eq + Hash,
    F: FnMut(G::EdgeRef) -> K,
    K: Measure + Copy,
{
    if goal == Some(start) {
        return HashMap::from_iter([(start, K::default())]);
    }
    // This panics, as petgraph's `dijkstra` does, if the graph has indices and `start` is beyond
    // them.
    graph.visit_map().visit(start);
    let edges = Edges::new(graph, edge_cost);
    let mut explorer = Explorer::<Nodes<G>, _, _>::new(Core::new());
    let rules = &mut AfterTie::new(&edges.negative);
    or_panic(explorer.add_source(&edges, rules, start, Cost::zero()));
    or_panic(explorer.seek(&edges, rules, at_goal(|node| goal == Some(*node))));

    let (paths, heap) = (&explorer.paths, &explorer.queue.pages);
    let mut costs = HashMap::with_capacity(paths.len() + heap.len());
    let mut enter = |vertex, Cost(cost)| _ = costs.insert(paths.numbering.vertex(vertex), cost);
    // A reopened node has more than one label. The later is the shorter, and overwrites the
    // earlier.
    (paths.settled.iter()).for_each(|label| enter(label.vertex, label.distance));
    (heap.walk()).for_each(|(_, &(cost, (vertex, _)))| enter(vertex, cost));
    costs
}

/// Replaces `petgraph::algo::astar`: the same arguments, bounds and return type.
///
/// Gives the cost of a shortest path from `start` to a goal and the path with both its ends, if
/// `estimate_cost` never overshoots and, as petgraph requires, is zero at every goal. Among equally
/// short paths it may choose another than petgraph. As there, costs and the other estimates may be
/// negative or infinite. A NaN estimate counts as zero.
///
/// It costs what [`astar`](crate::astar) does.
///
/// # Panics
///
/// At a NaN cost; on a negative cycle, round which petgraph's may run for ever; if a distance wraps
/// around and no goal is found; if `K`'s own `+` panics; and past 2<sup>31</sup> − 1 nodes.
///
/// # Examples
///
/// ```
/// use petgraph::Graph;
/// use ws_heap::petgraph::astar; // was: use petgraph::algo::astar;
///
/// let graph = Graph::<(), u32>::from_edges([(0, 1, 7), (0, 2, 2), (2, 1, 3)]);
/// let route = astar(&graph, 0.into(), |node| node == 1.into(), |edge| *edge.weight(), |_| 0);
/// assert_eq!(route, Some((5, vec![0.into(), 2.into(), 1.into()])));
/// ```
pub fn astar<G, F, H, K, IsGoal>(
    graph: G,
    start: G::NodeId,
    mut is_goal: IsGoal,
    edge_cost: F,
    estimate_cost: H,
) -> Option<(K, Vec<G::NodeId>)>
where
    G: IntoEdges + Visitable,
    IsGoal: FnMut(G::NodeId) -> bool,
    G::NodeId: Eq + Hash,
    F: FnMut(G::EdgeRef) -> K,
    H: FnMut(G::NodeId) -> K,
    K: Measure + Copy,
{
    let edges = Edges::new(graph, edge_cost);
    let explorer = &mut Explorer::<Nodes<G>, _, _>::new(Core::new());
    let rules = UnlessCycle {
        negative: &edges.negative,
        estimate_cost,
    };
    let found = route(explorer, &edges, rules, start, |node| is_goal(*node));
    // A start such as `NodeIndex::end()` is too high for our numbering. petgraph treats it as a
    // node without edges, so we give the answer for such a node.
    let is_foreign = matches!(found, Err(Error::TooManyVertices(node)) if node == start);
    if is_foreign && graph.edges(start).next().is_none() {
        return is_goal(start).then(|| (K::default(), vec![start]));
    }
    or_panic(found).map(|(path, Cost(cost))| (cost, path))
}

/// Panics at a search's error, for which petgraph's signatures have no room.
fn or_panic<T, V>(outcome: Result<T, Error<V>>) -> T {
    match outcome {
        Ok(value) => value,
        Err(Error::Overflow { .. }) => panic!("a path's cost overflows its type"),
        // `Edges` accepts every node, and `Cost` reports no weight as negative or NaN, so the only
        // other error is `TooManyVertices`.
        Err(_) => panic!("a search meets at most 2^31 - 1 nodes"),
    }
}
