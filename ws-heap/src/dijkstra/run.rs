//! A query's progress from one vertex to the next.

use core::{fmt, mem};

use super::error::Error;
use super::explorer::{Explorer, Fallible};
use super::frontier::Frontier;
use super::graph::Graph;
use super::label::{Number, Turn};
use super::numbering::Numbering;
use super::weight::Weight;

pub(super) struct Run<N: Numbering, W, F> {
    pub(super) explorer: Explorer<N, W, F>,
    pub(super) target: Option<Number>,
    /// Finite.
    pub(super) cutoff: Option<W>,
    stage: Stage<N::Vertex>,
}

/// What the next step of a query begins with.
enum Stage<V> {
    /// Settling a vertex: the first source, or the one that lay beyond the cut-off.
    Settle,
    /// Scanning this vertex's arcs. That waits for the next step, which may never be asked for.
    Scan(Turn),
    /// Reporting a fault in the query itself.
    Refused(Error<V>),
    /// Nothing: the error has been reported.
    Failed(Error<V>),
    Finished,
}

impl<N: Numbering, W: Weight, F: Frontier<N, W>> Run<N, W, F> {
    pub(super) fn new(frontier: F) -> Self {
        Self {
            explorer: Explorer::new(frontier),
            target: None,
            cutoff: None,
            stage: Stage::Finished,
        }
    }

    /// Begins a query from sources, each with its start cost.
    pub(super) fn start(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex>,
        sources: impl IntoIterator<Item = (N::Vertex, W)>,
    ) {
        self.clear();
        for (source, cost) in sources {
            if let Err(error) = self.explorer.add_source(graph, source, cost) {
                return self.refuse(error);
            }
        }
        self.stage = Stage::Settle;
    }

    /// Ends the query with `error`, unless it has failed already.
    pub(super) fn refuse(&mut self, error: Error<N::Vertex>) {
        if !matches!(self.stage, Stage::Refused(_) | Stage::Failed(_)) {
            self.clear();
            self.stage = Stage::Refused(error);
        }
    }

    #[cold]
    fn fail(&mut self, error: Error<N::Vertex>) -> Error<N::Vertex> {
        self.stage = Stage::Failed(error.clone());
        error
    }

    fn clear(&mut self) {
        self.stage = Stage::Finished;
        (self.target, self.cutoff) = (None, None);
        self.explorer.clear();
    }

    /// Settles one more vertex, or finds that the query is over or has come to one of its limits.
    #[inline]
    pub(super) fn step(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex, Weight = W, Numbering = N>,
    ) -> Fallible<N, Option<Turn>> {
        // The stage stays as it is, so that another target can go on.
        let arrival = self.target.and_then(|it| self.explorer.paths.turn(it));
        if arrival.is_some() && !matches!(self.stage, Stage::Failed(_)) {
            return Ok(None);
        }
        // The stage is `Finished` meanwhile, so a scan cut short by a panic is never built upon.
        match mem::replace(&mut self.stage, Stage::Finished) {
            Stage::Settle => {}
            Stage::Scan(turn) => {
                if let Err(error) = self.explorer.scan(graph, &mut (), turn) {
                    self.clear();
                    return Err(self.fail(error));
                }
            }
            Stage::Refused(error) | Stage::Failed(error) => return Err(self.fail(error)),
            Stage::Finished => return Ok(None),
        }
        let Some(next) = self.explorer.frontier.pop(&self.explorer.paths) else {
            // Any sum that overflows is beyond a cut-off, but counts once that is lifted.
            if self.cutoff.is_some() {
                self.stage = Stage::Settle;
                return Ok(None);
            }
            return (self.explorer.overflow()).map_or(Ok(None), |e| Err(self.fail(e)));
        };
        if (self.cutoff.as_ref()).is_some_and(|cutoff| next.distance.compare(cutoff).is_gt()) {
            self.explorer.open(next)?;
            self.stage = Stage::Settle;
            return Ok(None);
        }
        let turn = self.explorer.paths.settle(next);
        self.stage = Stage::Scan(turn);
        Ok(Some(turn))
    }

    /// One step, as an iterator's item.
    #[inline]
    pub(super) fn next<G: Graph<Vertex = N::Vertex, Weight = W, Numbering = N>>(
        &mut self,
        graph: &G,
    ) -> Option<Step<G>> {
        if let Stage::Failed(_) = self.stage {
            return None;
        }
        let turn = self.step(graph).transpose()?;
        Some(turn.map(|turn| self.explorer.paths.item(turn)))
    }
}

/// A vertex with its distance, or the error that ends the query.
pub(super) type Step<G> =
    Result<(<G as Graph>::Vertex, <G as Graph>::Weight), Error<<G as Graph>::Vertex>>;

impl<N: Numbering, W, F> fmt::Debug for Run<N, W, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search")
            .field("settled", &self.explorer.paths.settled.len())
            .finish_non_exhaustive()
    }
}
