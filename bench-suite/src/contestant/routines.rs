//! Whole searches: each library's own routine, on a graph type that it is documented with.

use std::collections::BinaryHeap;

use ordered_float::OrderedFloat;
use petgraph::algo;
use petgraph::graph::DiGraph;
use ws_heap::dijkstra::{self, Graph};
use ws_heap::petgraph as drop_in;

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
    pub(super) fn run(self, input: &Searches, meter: &mut Meter) -> Checksum {
        let (mut checksum, sources) = (Checksum::default(), &input.survey.sources[..]);
        let race = Race {
            sources,
            meter,
            checksum: &mut checksum,
        };
        match input.graph() {
            AnyCsr::Integer(graph) => self.search(graph, race, u64::from, u64::from),
            AnyCsr::Real(graph) => self.search(graph, race, OrderedFloat, f64::from),
        }
        checksum
    }

    /// `ordered` and `plain` turn a weight into a form that is `Ord`, and back.
    fn search<W, O>(
        self,
        graph: &Csr<W>,
        race: Race<'_>,
        ordered: impl Fn(W) -> O,
        plain: impl Fn(O) -> W,
    ) where
        W: Weight + algo::Measure,
        O: Ord + Copy + pathfinding::num_traits::Zero,
    {
        let count = graph.vertex_count();
        let arcs = |tail| graph.arcs(Vertex(tail)).map(|(head, w)| (head.0, w));
        let lists = || Vec::from_iter((0..count as u32).map(|tail| Vec::from_iter(arcs(tail))));
        match self {
            Self::Petgraph | Self::WsPetgraph => {
                let graph = race.meter.exempt(|| {
                    let mut copy = DiGraph::<(), W>::with_capacity(count, graph.arc_count());
                    (0..count).for_each(|_| _ = copy.add_node(()));
                    copy.extend_with_edges(triples(graph));
                    copy
                });
                let search = |from: u32| match self {
                    Self::Petgraph => algo::dijkstra(&graph, from.into(), None, |it| *it.weight()),
                    _ => drop_in::dijkstra(&graph, from.into(), None, |it| *it.weight()),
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
                let search = |from| algo::dijkstra(&graph, from, None, |arc| *arc.weight());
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
            Self::Textbook => {
                // The layout of `dijkstra::Csr`, without its accessors.
                let (starts, arcs) = race.meter.exempt(|| {
                    let (mut starts, mut all) = (vec![0], Vec::with_capacity(graph.arc_count()));
                    for tail in 0..count as u32 {
                        all.extend(arcs(tail));
                        starts.push(all.len() as u32);
                    }
                    (starts, all)
                });
                let row = |at: usize| &arcs[starts[at] as usize..starts[at + 1] as usize];
                race.textbook(count, row);
            }
            Self::Ws => {
                let rows = || dijkstra::Csr::from_arcs(count, triples(graph));
                let rows = race.meter.exempt(rows).expect("the arcs are in range");
                race.ours(&rows);
            }
            Self::TextbookLists => {
                let lists = race.meter.exempt(lists);
                race.textbook(count, |at| &lists[at]);
            }
            Self::WsLists => {
                let lists = race.meter.exempt(lists);
                race.ours(&lists);
            }
        }
    }
}

/// One routine's run.
struct Race<'a> {
    sources: &'a [Vertex],
    meter: &'a mut Meter,
    checksum: &'a mut Checksum,
}

impl Race<'_> {
    /// Times `search` from each source. `read` lists the reached vertices with their distances.
    fn each<R, W: Weight, I>(self, search: impl Fn(u32) -> R, read: impl Fn(u32, R) -> I)
    where
        I: IntoIterator<Item = (u32, W)>,
    {
        for &Vertex(source) in self.sources {
            for (vertex, distance) in read(source, self.meter.time(|| search(source))) {
                self.checksum.pair(distance.code(), vertex);
            }
        }
    }

    fn ours<G: Graph<Vertex = u32, Weight: Weight>>(self, graph: &G) {
        for &Vertex(source) in self.sources {
            let paths = self.meter.time(|| ws_heap::dijkstra(graph, source));
            for (vertex, distance) in paths.expect("the input was checked").iter() {
                self.checksum.pair(distance.code(), vertex);
            }
        }
    }

    /// The loop that std's documentation teaches, with predecessors. It checks no sum or weight.
    fn textbook<'g, W: Weight + 'g>(self, count: usize, row: impl Fn(usize) -> &'g [(u32, W)]) {
        let search = |source: u32| {
            let (mut codes, mut predecessors) = (vec![u64::MAX; count], vec![u32::MAX; count]);
            let mut heap = BinaryHeap::from([Least(0, source)]);
            codes[source as usize] = 0;
            while let Some(Least(code, tail)) = heap.pop() {
                if code > codes[tail as usize] {
                    continue;
                }
                for &(head, weight) in row(tail as usize) {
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
