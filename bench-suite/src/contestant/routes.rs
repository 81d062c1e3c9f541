//! Searches to a goal: pathfinding's and petgraph's calls, and ours on the very same graphs.

use std::hash::Hash;
use std::hint::black_box;

use petgraph::algo;
use petgraph::graph::{DiGraph, EdgeReference, NodeIndex};
use ws_heap::dijkstra::{Graph, Search, from_fn, from_index_fn, shortest_simple_paths};
use ws_heap::petgraph as ours;

use crate::measure::{Meter, Pass};
use crate::workload::{Alternatives, Call, Cell, Checksum, OnLists, Routes, ShortRoutes, octile};

/// With cells as vertices.
pub(super) fn hashed<const OURS: bool>(map: &Routes, _: Pass<'_>, meter: &mut Meter) -> Checksum {
    let arcs = |&cell: &Cell| map.moves(cell);
    let graph = OURS.then(|| from_fn(arcs));
    map.drive(meter, |start, goal| {
        let estimate = map.guided.then_some(|&at: &Cell| octile(at, goal));
        length(graph.as_ref(), arcs, [start, goal], estimate)
    })
}

/// With the numbers of cells as vertices.
pub(super) fn dense<const OURS: bool>(map: &Routes, _: Pass<'_>, meter: &mut Meter) -> Checksum {
    match &map.on_lists {
        Some(OnLists::Short(grid)) => return short::<OURS>(grid, meter),
        Some(OnLists::Alternatives(roads)) => return alternatives::<OURS>(roads, meter),
        None => {}
    }
    let graph = OURS.then(|| from_index_fn(map.open.len(), |at| map.arcs(at)));
    map.drive(meter, |start, goal| {
        let estimate = map.guided.then_some(|&at: &u32| octile(map.cell(at), goal));
        let ends = [map.index(start), map.index(goal)];
        length(graph.as_ref(), |&at| map.arcs(at), ends, estimate)
    })
}

/// On adjacency lists. Every call returns the path as well as its length.
fn short<const OURS: bool>(grid: &ShortRoutes, meter: &mut Meter) -> Checksum {
    let graph = OURS.then_some(&grid.lists);
    let arcs = |&at: &u32| grid.lists[at as usize].iter().copied();
    match grid.call {
        Call::Kept if OURS => {
            let mut search = Search::new();
            grid.drive(meter, |start, goal| {
                let paths = search.query(&grid.lists, [start]).target(goal).run().ok()?;
                black_box(paths.path(&goal));
                paths.distance(&goal)
            })
        }
        Call::KeptAStar if OURS => {
            let mut search = Search::new();
            grid.drive(meter, |start, goal| {
                let estimate = |&at: &u32| grid.estimate(at, goal);
                let route = search.astar(&grid.lists, start, |&at| at == goal, estimate);
                black_box(route.ok()?).map(|(_, length)| length)
            })
        }
        // pathfinding has nothing that could be kept.
        call => grid.drive(meter, |start, goal| {
            let estimate = |&at: &u32| grid.estimate(at, goal);
            length(
                graph,
                arcs,
                [start, goal],
                call.has_estimate().then_some(estimate),
            )
        }),
    }
}

/// The k shortest paths, on adjacency lists.
fn alternatives<const OURS: bool>(roads: &Alternatives, meter: &mut Meter) -> Checksum {
    let arcs = |&at: &u32| roads.lists[at as usize].iter().copied();
    roads.drive(meter, |start, goal| {
        let is_goal = |&at: &u32| at == goal;
        if OURS {
            let paths = shortest_simple_paths(&roads.lists, start, is_goal);
            paths.take(Alternatives::PATHS).flatten().collect()
        } else {
            pathfinding::prelude::yen(&start, arcs, is_goal, Alternatives::PATHS)
        }
    })
}

/// Ours searches `graph` if there is one, and otherwise pathfinding follows `arcs`.
fn length<V: Copy + Eq + Hash, I: Iterator<Item = (V, u32)>>(
    graph: Option<impl Graph<Vertex = V, Weight = u32>>,
    arcs: impl Fn(&V) -> I,
    [start, goal]: [V; 2],
    estimate: Option<impl Fn(&V) -> u32>,
) -> Option<u32> {
    let is_goal = |vertex: &V| *vertex == goal;
    let route = match (graph, estimate) {
        (Some(graph), None) => ws_heap::shortest_path(graph, start, is_goal).ok()?,
        (Some(graph), Some(estimate)) => ws_heap::astar(graph, start, is_goal, estimate).ok()?,
        (None, None) => pathfinding::prelude::dijkstra(&start, arcs, is_goal),
        (None, Some(estimate)) => pathfinding::prelude::astar(&start, arcs, estimate, is_goal),
    };
    black_box(route).map(|(_, length)| length)
}

/// Petgraph's calls on a `DiGraph` of the map, by its own routines or by ours.
pub(super) fn drop_in<const OURS: bool>(map: &Routes, _: Pass<'_>, meter: &mut Meter) -> Checksum {
    let graph = meter.exempt(|| {
        let mut graph = DiGraph::<Cell, u32>::new();
        let cells = 0..map.open.len() as u32;
        cells
            .clone()
            .for_each(|at| _ = graph.add_node(map.cell(at)));
        for from in cells.filter(|&at| map.open[at as usize]) {
            graph.extend_with_edges(map.arcs(from).map(|(to, cost)| (from, to, cost)));
        }
        graph
    });
    map.drive(meter, |start, goal| {
        let [from, to] = [start, goal].map(|cell| NodeIndex::from(map.index(cell)));
        let cost = |arc: EdgeReference<'_, u32>| *arc.weight();
        let (is_goal, estimate) = (|at| at == to, |at| octile(graph[at], goal));
        match (OURS, map.guided) {
            (true, true) => Some(black_box(ours::astar(&graph, from, is_goal, cost, estimate))?.0),
            (false, true) => Some(black_box(algo::astar(&graph, from, is_goal, cost, estimate))?.0),
            (true, false) => ours::dijkstra(&graph, from, Some(to), cost).remove(&to),
            (false, false) => algo::dijkstra(&graph, from, Some(to), cost).remove(&to),
        }
    })
}
