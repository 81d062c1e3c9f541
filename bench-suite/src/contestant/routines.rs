//! Whole searches: each library's own routine, on a graph type that it is documented with.
//!
//! Inside the clock: the one call that finds all distances from a source. Converting the graph, and
//! reading and dropping the result, are outside.

use std::collections::BinaryHeap;

use petgraph::graph::{DiGraph, NodeIndex};
use ws_heap::dijkstra::{self, Graph};

use super::heaps::Least;
use crate::graph::{Csr, Vertex};
use crate::measure::Meter;
use crate::workload::{AnyCsr, Checksum, Searches, Weight, triples};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Routine {
    Petgraph,
    PetgraphCsr,
    Pathfinding,
    Textbook,
    TextbookLists,
    Ws,
    WsLists,
    WsPetgraph,
}

impl Routine {
    /// Its twin for `Vec<Vec<_>>`, if it has one.
    pub(super) fn on_lists(self) -> Self {
        match self {
            Self::Textbook => Self::TextbookLists,
            Self::Ws => Self::WsLists,
            other => other,
        }
    }

    pub(super) fn run(self, input: &Searches, meter: &mut Meter) -> Checksum {
        let mut race = Race {
            sources: input.sources(),
            meter,
            checksum: Checksum::default(),
        };
        match input.graph() {
            AnyCsr::Integer(graph) => self.search(graph, &mut race, u64::from, u64::from),
            AnyCsr::Real(graph) => {
                self.search(graph, &mut race, ordered_float::OrderedFloat, |it| it.0);
            }
        }
        race.checksum
    }

    /// `ordered` and `plain` turn a weight into a form that is `Ord`, and back.
    fn search<W, O>(
        self,
        graph: &Csr<W>,
        race: &mut Race<'_>,
        ordered: impl Fn(W) -> O,
        plain: impl Fn(O) -> W,
    ) where
        W: Weight + petgraph::algo::Measure + dijkstra::Weight,
        O: Ord + Copy + pathfinding::num_traits::Zero,
    {
        let count = graph.vertex_count();
        let arcs = |tail| graph.arcs(Vertex(tail)).map(|(head, w)| (head.0, w));
        let lists = || Vec::from_iter((0..count as u32).map(|tail| Vec::from_iter(arcs(tail))));
        match self {
            Self::Petgraph | Self::WsPetgraph => {
                let graph = race.meter.exempt(|| digraph(graph));
                let search = |source| match (self, NodeIndex::from(source)) {
                    (Self::Petgraph, from) => {
                        petgraph::algo::dijkstra(&graph, from, None, |arc| *arc.weight())
                    }
                    (_, from) => {
                        ws_heap::petgraph::dijkstra(&graph, from, None, |arc| *arc.weight())
                    }
                };
                race.each(search, |_, found| {
                    found.into_iter().map(|(v, d)| (v.index() as u32, d))
                });
            }
            Self::PetgraphCsr => {
                let graph = race.meter.exempt(|| {
                    let mut arcs: Vec<_> = triples(graph).collect();
                    arcs.sort_unstable_by_key(|&(tail, head, w)| (tail, head, w.code()));
                    arcs.dedup_by_key(|&mut (tail, head, _)| (tail, head));
                    let mut copy = petgraph::csr::Csr::<(), W>::from_sorted_edges(&arcs)
                        .expect("the arcs are sorted and distinct");
                    (copy.node_count()..count).for_each(|_| _ = copy.add_node(()));
                    copy
                });
                let search =
                    |from| petgraph::algo::dijkstra(&graph, from, None, |arc| *arc.weight());
                race.each(search, |_, found| found);
            }
            Self::Pathfinding => {
                let arcs = |&tail: &u32| arcs(tail).map(|(head, w)| (head, ordered(w)));
                let search = |source| pathfinding::prelude::dijkstra_all(&source, arcs);
                race.each(search, |source, found| {
                    let others = found.into_iter().map(|(v, (_, d))| (v, plain(d)));
                    // Its result leaves the source out.
                    others.chain([(source, W::default())])
                });
            }
            Self::Textbook => race.textbook(count, arcs),
            Self::Ws => race.ours(&dijkstra::from_index_fn(count, arcs).prefetching()),
            Self::TextbookLists => {
                let lists = race.meter.exempt(lists);
                race.textbook(count, |tail| lists[tail as usize].iter().copied());
            }
            Self::WsLists => {
                let lists = race.meter.exempt(lists);
                race.ours(&lists);
            }
        }
    }
}

pub(super) fn digraph<W: Weight>(graph: &Csr<W>) -> DiGraph<(), W> {
    let mut copy = DiGraph::with_capacity(graph.vertex_count(), graph.arc_count());
    graph.vertices().for_each(|_| _ = copy.add_node(()));
    copy.extend_with_edges(triples(graph));
    copy
}

/// One routine's run.
struct Race<'a> {
    sources: &'a [Vertex],
    meter: &'a mut Meter,
    checksum: Checksum,
}

impl Race<'_> {
    /// Times `search` from each source. `read` lists the reached vertices with their distances.
    fn each<R, W: Weight, I>(&mut self, search: impl Fn(u32) -> R, read: impl Fn(u32, R) -> I)
    where
        I: IntoIterator<Item = (u32, W)>,
    {
        for &Vertex(source) in self.sources {
            for (vertex, distance) in read(source, self.meter.time(|| search(source))) {
                self.checksum.pair(distance.code(), vertex);
            }
        }
    }

    fn ours<G: Graph<Vertex = u32, Weight: Weight>>(&mut self, graph: &G) {
        for &Vertex(source) in self.sources {
            let paths = self.meter.time(|| ws_heap::dijkstra(graph, source));
            for (vertex, distance) in paths.expect("the input was checked").iter() {
                self.checksum.pair(distance.code(), vertex);
            }
        }
    }

    /// The loop that std's documentation teaches, with predecessors. It checks no sum or weight.
    fn textbook<W: Weight, I: Iterator<Item = (u32, W)>>(
        &mut self,
        count: usize,
        arcs: impl Fn(u32) -> I,
    ) {
        let search = |source: u32| {
            let (mut codes, mut predecessors) = (vec![u64::MAX; count], vec![u32::MAX; count]);
            let mut heap = BinaryHeap::from([Least(0, source)]);
            codes[source as usize] = 0;
            while let Some(Least(code, tail)) = heap.pop() {
                if code > codes[tail as usize] {
                    continue;
                }
                for (head, weight) in arcs(tail) {
                    let offer = (W::from_code(code) + weight).code();
                    if offer < codes[head as usize] {
                        codes[head as usize] = offer;
                        predecessors[head as usize] = tail;
                        heap.push(Least(offer, head));
                    }
                }
            }
            (codes, predecessors)
        };
        self.each(search, |_, (codes, _)| {
            (0..).zip(codes).filter(|it| it.1 != u64::MAX)
        });
    }
}
