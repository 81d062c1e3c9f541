//! Collects the arcs that a reader finds, and turns them into a graph.

use super::csr::{Csr, Vertex};
use super::error::{Fault, LineNumber, Note};
use super::names::Names;
use super::options::ReadOptions;
use super::weight::Weight;
use super::{Graph, Weights};

type Triples<W> = Vec<(Vertex, Vertex, W)>;

/// Weights are integers until the first that is not.
enum Arcs {
    Integer(Triples<u64>),
    Real(Triples<f64>),
}

/// Grows with the arcs that are really there. No count from a header is trusted with memory.
pub(super) struct Builder {
    arcs: Arcs,
    limit: u32,
    /// Whether each arc also runs backwards.
    pub(super) symmetric: bool,
    pub(super) notes: Vec<Note>,
}

impl Builder {
    pub(super) fn new(options: &ReadOptions) -> Self {
        Self {
            arcs: Arcs::Integer(Vec::new()),
            limit: options.limits.arcs,
            symmetric: options.undirected,
            notes: Vec::new(),
        }
    }

    pub(super) fn arc_count(&self) -> u64 {
        match &self.arcs {
            Arcs::Integer(arcs) => arcs.len() as u64,
            Arcs::Real(arcs) => arcs.len() as u64,
        }
    }

    #[inline]
    pub(super) fn add(
        &mut self,
        tail: Vertex,
        head: Vertex,
        weight: Weight,
        line: LineNumber,
    ) -> Result<(), Fault> {
        if self.arc_count() >= u64::from(self.limit) {
            return Err(line.fault(format!("more arcs than the limit of {}", self.limit)));
        }
        match (&mut self.arcs, weight) {
            (Arcs::Integer(arcs), Weight::Integer(weight)) => arcs.push((tail, head, weight)),
            (Arcs::Real(arcs), Weight::Real(weight)) => arcs.push((tail, head, weight)),
            (Arcs::Real(arcs), Weight::Integer(weight)) => arcs.push((tail, head, weight as f64)),
            (Arcs::Integer(arcs), Weight::Real(weight)) => {
                let earlier = std::mem::take(arcs).into_iter();
                let mut arcs: Triples<f64> = earlier.map(|(t, h, w)| (t, h, w as f64)).collect();
                arcs.push((tail, head, weight));
                self.arcs = Arcs::Real(arcs);
            }
        }
        Ok(())
    }

    /// Lowers every vertex by one, for a file that turned out to number them from 1.
    pub(super) fn shift_down(&mut self) {
        fn shift<W>(arcs: &mut Triples<W>) {
            for (tail, head, _) in arcs {
                tail.0 -= 1;
                head.0 -= 1;
            }
        }
        match &mut self.arcs {
            Arcs::Integer(arcs) => shift(arcs),
            Arcs::Real(arcs) => shift(arcs),
        }
    }

    pub(super) fn finish(self, names: Names) -> Result<Graph, Fault> {
        if names.count() == 0 {
            return Err(Fault::whole("the file has no arcs"));
        }
        let weights = match &self.arcs {
            Arcs::Integer(arcs) => Weights::Integer(self.compress(arcs, names.count())),
            Arcs::Real(arcs) => Weights::Real(self.compress(arcs, names.count())),
        };
        Ok(Graph {
            names,
            weights,
            notes: self.notes,
        })
    }

    fn compress<W: Copy>(&self, arcs: &Triples<W>, vertex_count: usize) -> Csr<W> {
        let mirrored = if self.symmetric { &arcs[..] } else { &[] };
        let backwards = mirrored.iter().filter(|(tail, head, _)| tail != head);
        let backwards = backwards.map(|&(tail, head, weight)| (head, tail, weight));
        Csr::from_two_passes(vertex_count, arcs.iter().copied().chain(backwards))
    }
}
