//! Libraries' own shortest-path routines, each on a graph type that it is documented with.

use ordered_float::OrderedFloat;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::graph::{Csr, Vertex};
use crate::measure::Meter;
use crate::workload::{AnyCsr, Checksum, Searches, Weight};

/// A weight that every library accepts in some form.
pub(super) trait Cost: Weight + petgraph::algo::Measure + ws_heap::dijkstra::Weight {
    /// The form for a library that needs `Ord`.
    type Ordered: Ord + Copy + pathfinding::num_traits::Zero;

    fn ordered(self) -> Self::Ordered;
    fn plain(ordered: Self::Ordered) -> Self;
}

impl Cost for u64 {
    type Ordered = u64;

    fn ordered(self) -> u64 {
        self
    }

    fn plain(ordered: u64) -> u64 {
        ordered
    }
}

impl Cost for f64 {
    type Ordered = OrderedFloat<f64>;

    fn ordered(self) -> Self::Ordered {
        OrderedFloat(self)
    }

    fn plain(ordered: Self::Ordered) -> f64 {
        ordered.0
    }
}

/// One library's routine.
///
/// Inside the clock: the one call that finds all distances from a source. Converting the graph,
/// and reading and dropping the result, are outside.
pub(super) trait Routine {
    /// Searches from each source, and tells `found` every reached vertex with its distance.
    fn search<W: Cost>(
        graph: &Csr<W>,
        sources: &[Vertex],
        meter: &mut Meter,
        found: impl FnMut(Vertex, W),
    );
}

pub(super) fn run<R: Routine>(input: &Searches, meter: &mut Meter) -> Checksum {
    let mut checksum = Checksum::default();
    let mut add = |vertex: Vertex, code| checksum.pair(code, vertex.0);
    match input.graph() {
        AnyCsr::Integer(graph) => R::search(graph, input.sources(), meter, |v, d| add(v, d.code())),
        AnyCsr::Real(graph) => R::search(graph, input.sources(), meter, |v, d| add(v, d.code())),
    }
    checksum
}

fn triples<W: Copy>(graph: &Csr<W>) -> impl Iterator<Item = (u32, u32, W)> {
    let from = |tail: Vertex| graph.arcs(tail).map(move |(head, w)| (tail.0, head.0, w));
    graph.vertices().flat_map(from)
}

fn digraph<W: Copy>(graph: &Csr<W>) -> DiGraph<(), W> {
    let mut copy = DiGraph::with_capacity(graph.vertex_count(), graph.arc_count());
    for _ in graph.vertices() {
        copy.add_node(());
    }
    copy.extend_with_edges(triples(graph));
    copy
}

/// The call that petgraph offers, by its own routine or by ours.
pub(super) struct OnDiGraph<const OURS: bool>;

impl<const OURS: bool> Routine for OnDiGraph<OURS> {
    fn search<W: Cost>(
        graph: &Csr<W>,
        sources: &[Vertex],
        meter: &mut Meter,
        mut found: impl FnMut(Vertex, W),
    ) {
        let graph = meter.exempt(|| digraph(graph));
        for source in sources.iter().map(|it| NodeIndex::new(it.index())) {
            let search = || match OURS {
                true => ws_heap::petgraph::dijkstra(&graph, source, None, |arc| *arc.weight()),
                false => petgraph::algo::dijkstra(&graph, source, None, |arc| *arc.weight()),
            };
            for (node, distance) in meter.time(search) {
                found(Vertex::new(node.index()), distance);
            }
        }
    }
}

pub(super) struct PetgraphCsr;

impl Routine for PetgraphCsr {
    fn search<W: Cost>(
        graph: &Csr<W>,
        sources: &[Vertex],
        meter: &mut Meter,
        mut found: impl FnMut(Vertex, W),
    ) {
        let graph = meter.exempt(|| {
            let mut arcs: Vec<_> = triples(graph).collect();
            arcs.sort_unstable_by_key(|&(tail, head, weight)| (tail, head, weight.ordered()));
            arcs.dedup_by_key(|&mut (tail, head, _)| (tail, head));
            let mut copy = petgraph::csr::Csr::<(), W>::from_sorted_edges(&arcs)
                .expect("the arcs are sorted and distinct");
            while copy.node_count() < graph.vertex_count() {
                copy.add_node(());
            }
            copy
        });
        for source in sources {
            let search = || petgraph::algo::dijkstra(&graph, source.0, None, |arc| *arc.weight());
            for (node, distance) in meter.time(search) {
                found(Vertex(node), distance);
            }
        }
    }
}

pub(super) struct Pathfinding;

impl Routine for Pathfinding {
    fn search<W: Cost>(
        graph: &Csr<W>,
        sources: &[Vertex],
        meter: &mut Meter,
        mut found: impl FnMut(Vertex, W),
    ) {
        let arcs = |&tail: &Vertex| graph.arcs(tail).map(|(head, w)| (head, w.ordered()));
        for source in sources {
            let reached = meter.time(|| pathfinding::prelude::dijkstra_all(source, arcs));
            // Its result leaves the source out.
            found(*source, W::default());
            for (vertex, (_, distance)) in reached {
                found(vertex, W::plain(distance));
            }
        }
    }
}

pub(super) struct Ws;

impl Routine for Ws {
    fn search<W: Cost>(
        graph: &Csr<W>,
        sources: &[Vertex],
        meter: &mut Meter,
        mut found: impl FnMut(Vertex, W),
    ) {
        let arcs = |tail| graph.arcs(Vertex(tail)).map(|(head, w)| (head.0, w));
        let graph = ws_heap::dijkstra::from_index_fn(graph.vertex_count(), arcs).prefetching();
        for source in sources {
            let paths = meter.time(|| ws_heap::dijkstra(&graph, source.0));
            for (vertex, distance) in paths.expect("the input was checked").iter() {
                found(Vertex(vertex), distance);
            }
        }
    }
}
