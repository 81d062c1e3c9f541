//! The `sssp` subcommand: distances from one vertex of a graph file.

use std::collections::HashMap;
use std::fmt::Display;
use std::io::Write;
use std::path::PathBuf;

use anyhow::anyhow;
use itertools::Itertools;
use ws_heap::dijkstra;

use crate::contestant::{self, Heap};
use crate::graph::{self, Csr, Graph, Reading, Request, Vertex, Weights};
use crate::message::tell;
use crate::workload::{Overflow, Weight};

/// Vertices with their distances.
type Settled<W> = Vec<(Vertex, W)>;

/// The arguments of `sssp`.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// A DIMACS, Matrix Market, CSV or edge-list file, plain or gzip; - is standard input
    pub file: PathBuf,

    /// The vertex to start from, as the file spells it
    #[arg(long, value_name = "ID", allow_hyphen_values = true)]
    pub source: String,

    /// Print only the vertices of one shortest path to this vertex
    #[arg(long, value_name = "ID", allow_hyphen_values = true)]
    pub target: Option<String>,

    /// Search with this heap of `compare` [default: the ws-heap crate's own Dijkstra, on its tuned heap]
    #[arg(long, value_name = "NAME")]
    pub heap: Option<String>,

    /// How to read the file.
    #[command(flatten)]
    pub read: Request,
}

/// Writes `vertex<TAB>distance`, nearest first, for each vertex that the source reaches or that is
/// on the way to the target.
///
/// # Errors
///
/// If a heap or a vertex is unknown, the file is refused, the target cannot be reached, or a
/// distance overflows; nothing has been written then. Also if `out` fails.
pub fn run(args: &Args, out: &mut dyn Write) -> anyhow::Result<()> {
    let heap = args.heap.as_deref().map(contestant::heap).transpose()?;
    let mut reading = Reading::load(&args.file, &args.read)?;
    if let Some(source) = reading.graph.names.find(&args.source) {
        reading.note_reach(source);
    }
    let graph = reading.graph;
    match &graph.weights {
        Weights::Integer(csr) => search(args, &graph, csr, heap, out),
        Weights::Real(csr) => search(args, &graph, csr, heap, out),
    }
}

fn search<W: Weight + Display>(
    args: &Args,
    graph: &Graph,
    csr: &Csr<W>,
    heap: Option<Heap>,
    out: &mut dyn Write,
) -> anyhow::Result<()> {
    let (file, names) = (graph::label(&args.file), &graph.names);
    // The way in which the file was read may be the cause.
    let reading = graph.messages().map(|(_, it)| format!(" ({it})")).join("");
    let failure = |cause: String| anyhow!("{file}: {cause}{reading}");
    let source = graph.source(&args.source).map_err(failure)?;
    let target = args.target.as_ref().map(|it| names.require("target", it));
    let target = target.transpose().map_err(failure)?;

    let mut settled = settle(csr, source, target, heap).map_err(|Overflow { vertex }| {
        let far = names.name(vertex);
        anyhow!("{file}: the distance to vertex {far:?} overflows 64 bits")
    })?;
    // Heaps break ties differently. With this, all of them print the same bytes.
    for ties in settled.chunk_by_mut(|a, b| a.1 == b.1) {
        ties.sort_unstable_by_key(|&(vertex, _)| (vertex != source, vertex));
    }
    if let Some(target) = target {
        let [from, to] = [source, target].map(|vertex| names.name(vertex));
        let cause = format!("the target {to:?} cannot be reached from {from:?}");
        settled = path(csr, &settled, target).ok_or_else(|| failure(cause))?;
    }
    let write = |&(vertex, distance)| writeln!(out, "{}\t{distance}", names.cell(vertex));
    let written = settled.iter().try_for_each(write);
    let flushed = out.flush();
    // These come last, so that they do not scroll away above a long result.
    for (kind, message) in graph.messages() {
        tell(kind, message);
    }
    Ok(written.and(flushed)?)
}

/// The vertices that `source` reaches, nearest first. Those beyond `target` may be missing.
fn settle<W: Weight>(
    csr: &Csr<W>,
    source: Vertex,
    target: Option<Vertex>,
    heap: Option<Heap>,
) -> Result<Settled<W>, Overflow> {
    if let Some(heap) = heap {
        return heap.settle(csr, source);
    }
    let arcs = |tail| csr.arcs(Vertex(tail)).map(|(head, it)| (head.0, it));
    let graph = dijkstra::from_index_fn(csr.vertex_count(), arcs);
    let labelled = dijkstra::nearest_first(graph, source.0).map(|step| match step {
        Ok((vertex, distance)) => Ok((Vertex(vertex), distance)),
        Err(dijkstra::Error::Overflow { to, .. }) => Err(Overflow { vertex: Vertex(to) }),
        Err(other) => unreachable!("the readers let through a graph with this fault: {other}"),
    });
    let is_target = |it: &(Vertex, W)| Some(it.0) == target;
    let reached = labelled.take_while_inclusive(|it| !it.as_ref().is_ok_and(is_target));
    reached.collect()
}

/// A way from the first of `settled` to `end`, by arcs that make up the gaps in distance.
fn path<W: Weight>(csr: &Csr<W>, settled: &Settled<W>, end: Vertex) -> Option<Settled<W>> {
    let distances: &HashMap<Vertex, W> = &settled.iter().copied().collect();
    let step = |from: W, (head, weight)| {
        (from.checked_add(&weight)? == *distances.get(&head)?).then_some(head)
    };
    let onward = |&tail: &Vertex| {
        csr.arcs(tail)
            .filter_map(move |arc| step(distances[&tail], arc))
    };
    let path = pathfinding::prelude::bfs(&settled[0].0, onward, |&it| it == end)?;
    Some(path.into_iter().map(|it| (it, distances[&it])).collect())
}
