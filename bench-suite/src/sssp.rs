//! The `sssp` subcommand: distances from one vertex of a graph file.

use std::fmt::Display;
use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, anyhow, bail};
use ws_heap::dijkstra;

use crate::contestant::{self, Heap};
use crate::graph::{self, Csr, Names, ReadOptions, Vertex, Weights};
use crate::workload::{Overflow, Weight};

/// The arguments of `sssp`.
#[derive(Debug, clap::Args)]
pub struct Args {
    /// A DIMACS, Matrix Market, CSV or edge-list file, plain or gzip; - is standard input
    pub file: PathBuf,

    /// The vertex to start from, as the file spells it
    #[arg(long, value_name = "ID", allow_negative_numbers = true)]
    pub source: String,

    /// Search with this heap of `compare` [default: the ws-heap crate's own Dijkstra, on its tuned heap]
    #[arg(long, value_name = "NAME")]
    pub heap: Option<String>,

    /// How to read the file.
    #[command(flatten)]
    pub read: ReadOptions,
}

/// Writes `vertex<TAB>distance` for each vertex that the source reaches, nearest first.
///
/// # Errors
///
/// If the heap or the source is unknown, the file is refused, or a distance overflows; nothing
/// has been written then. Also if `out` fails.
pub fn run(args: &Args, out: &mut dyn Write) -> anyhow::Result<()> {
    let heap = args.heap.as_deref().map(contestant::heap).transpose()?;
    let graph = graph::load(&args.file, &args.read)?;
    let file = graph::label(&args.file);
    let source = graph
        .source(&args.source)
        .map_err(|cause| anyhow!("{file}: {cause}"))?;
    let names = &graph.names;
    match &graph.weights {
        Weights::Integer(csr) => {
            write(&settle(csr, names, source, heap).context(file)?, names, out)?;
        }
        Weights::Real(csr) => write(&settle(csr, names, source, heap).context(file)?, names, out)?,
    }
    // Notes come last, so that they do not scroll away above a long result.
    out.flush()?;
    for note in &graph.notes {
        crate::tell("note", note);
    }
    Ok(())
}

/// The vertices that `source` reaches, nearest first.
fn settle<W>(
    csr: &Csr<W>,
    names: &Names,
    source: Vertex,
    heap: Option<Heap>,
) -> anyhow::Result<Vec<(Vertex, W)>>
where
    W: Weight + dijkstra::Weight,
{
    let outcome = match heap {
        Some(heap) => heap.settle(csr, source),
        None => {
            let arcs = |tail| {
                csr.arcs(Vertex(tail))
                    .map(|(head, weight)| (head.0, weight))
            };
            match ws_heap::dijkstra(dijkstra::from_index_fn(csr.vertex_count(), arcs), source.0) {
                Ok(paths) => Ok(paths
                    .iter()
                    .map(|(vertex, distance)| (Vertex(vertex), distance))
                    .collect()),
                Err(dijkstra::Error::Overflow { to, .. }) => Err(Overflow { vertex: Vertex(to) }),
                Err(other) => bail!(other),
            }
        }
    };
    let mut settled = outcome.map_err(|Overflow { vertex }| {
        let far = names.name(vertex).to_string();
        anyhow!("the distance to vertex {far:?} overflows 64 bits")
    })?;
    // Heaps break ties differently. With this, all of them print the same bytes.
    for ties in settled.chunk_by_mut(|a, b| a.1 == b.1) {
        ties.sort_unstable_by_key(|&(vertex, _)| (vertex != source, vertex));
    }
    Ok(settled)
}

fn write<W: Display>(
    settled: &[(Vertex, W)],
    names: &Names,
    out: &mut dyn Write,
) -> io::Result<()> {
    settled
        .iter()
        .try_for_each(|(vertex, distance)| writeln!(out, "{}\t{distance}", names.name(*vertex)))
}
