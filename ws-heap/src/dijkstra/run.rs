//! The state of a query that is carried out over several calls.
//!
//! The caller may stop between any two vertices, change the targets, or catch a panic and use the
//! search again. [`Run`] adds to an explorer what it must remember for that.

use alloc::vec::Vec;
use core::fmt;

use super::error::Error;
use super::explorer::{Explorer, Fallible};
use super::graph::Graph;
use super::label::{Number, Turn};
use super::numbering::Numbering;
use super::paths::ShortestPaths;
use super::queue::Queue;
use super::rules::Rules;
use super::weight::Weight;

/// An explorer, with the targets of its query and how that query has fared.
pub(super) struct Run<N: Numbering, W, Q> {
    pub(super) explorer: Explorer<N, W, Q>,
    targets: Targets,
    stage: Stage<N::Vertex>,
}

enum Stage<V> {
    /// The query can go on, if it has anything left to settle.
    Ready,
    /// The explorer is at work. Every call leaves this stage before it returns, so a call that
    /// finds it knows that an earlier one has panicked.
    Busy,
    /// A source, a target or the cut-off was invalid. The call that was given it returns no
    /// `Result`, so the next step reports the error.
    Refused(Error<V>),
    /// The query has reported this error. Iteration is over, and `resume` repeats the error.
    Failed(Error<V>),
}

/// The vertices that a query is to settle before it stops.
#[derive(Default)]
struct Targets {
    /// Tells a query whose targets are all settled from one that has no targets, and so runs to its
    /// end.
    are_given: bool,
    /// Those that are not yet known to be settled.
    awaited: Vec<Number>,
}

impl Targets {
    /// Whether targets were given and all of them are settled.
    ///
    /// This looks only at the last awaited target, and drops it once it is settled. Each target is
    /// dropped once, so a call takes O(1) amortized time.
    #[inline]
    fn are_settled<N: Numbering, W: Weight>(&mut self, paths: &ShortestPaths<N, W>) -> bool {
        while let Some(&last) = self.awaited.last() {
            if paths.turn(last).is_none() {
                return false;
            }
            self.awaited.pop();
        }
        self.are_given
    }
}

impl<N: Numbering, W: Weight, Q: Queue<W>> Run<N, W, Q> {
    pub(super) fn new(queue: Q) -> Self {
        Self {
            explorer: Explorer::new(queue),
            targets: Targets::default(),
            stage: Stage::Ready,
        }
    }

    /// Forgets the last query, and lets `work` begin the next.
    #[inline]
    pub(super) fn restart<T>(
        &mut self,
        work: impl FnOnce(&mut Explorer<N, W, Q>) -> Fallible<N, T>,
    ) -> Fallible<N, T> {
        self.clear();
        self.stage = Stage::Busy;
        let outcome = work(&mut self.explorer);
        self.conclude(outcome)
    }

    /// Begins a query from sources, each with its start cost.
    pub(super) fn start(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex>,
        rules: &mut impl Rules<N, W>,
        sources: impl IntoIterator<Item = (N::Vertex, W)>,
    ) {
        let started = self.restart(|explorer| {
            let mut sources = sources.into_iter();
            sources.try_for_each(|(source, cost)| explorer.add_source(graph, rules, source, cost))
        });
        if let Err(error) = started {
            self.stage = Stage::Refused(error);
        }
    }

    /// Makes the query stop once these are settled, in place of any targets given before.
    pub(super) fn aim_at(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex>,
        targets: impl IntoIterator<Item = N::Vertex>,
    ) {
        self.targets.are_given = true;
        self.targets.awaited.clear();
        for target in targets {
            match self.explorer.admit(graph, target, Error::UnknownTarget) {
                Ok((target, _)) => self.targets.awaited.push(target),
                Err(error) => return self.refuse(error),
            }
        }
    }

    /// Ends the query with `error`, unless it has failed already.
    pub(super) fn refuse(&mut self, error: Error<N::Vertex>) {
        if !matches!(self.stage, Stage::Refused(_) | Stage::Failed(_)) {
            self.clear();
            self.stage = Stage::Refused(error);
        }
    }

    /// Settles vertices until the targets are settled or none is left within the cut-off. If
    /// `pauses` is true, it settles at most one. Gives the turn of the vertex at which it has
    /// stopped, or `None` if there was no vertex to stop at.
    #[inline]
    pub(super) fn resume(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex, Weight = W>,
        rules: &mut impl Rules<N, W>,
        pauses: bool,
    ) -> Fallible<N, Option<Turn>> {
        let targets = &mut self.targets;
        match &self.stage {
            Stage::Ready if !targets.are_settled(&self.explorer.paths) => {}
            Stage::Ready | Stage::Busy => return Ok(None),
            Stage::Refused(error) | Stage::Failed(error) => {
                let error = error.clone();
                self.stage = Stage::Failed(error.clone());
                return Err(error);
            }
        }
        self.stage = Stage::Busy;
        let stops_at = |paths: &_, _| pauses || targets.are_settled(paths);
        let outcome = self.explorer.seek(graph, rules, stops_at);
        self.conclude(outcome)
    }

    /// Settles one more vertex, and gives it as an iterator's item.
    #[inline]
    pub(super) fn next<G: Graph<Vertex = N::Vertex, Weight = W>>(
        &mut self,
        graph: &G,
        rules: &mut impl Rules<N, W>,
    ) -> Option<Step<G>> {
        if let Stage::Failed(_) = self.stage {
            return None;
        }
        let turn = self.resume(graph, rules, true).transpose()?;
        Some(turn.map(|turn| self.explorer.paths.item(turn)))
    }

    /// Leaves the stage `Busy` after the explorer has returned, and remembers its error if any.
    #[inline]
    fn conclude<T>(&mut self, outcome: Fallible<N, T>) -> Fallible<N, T> {
        self.stage = Stage::Ready;
        outcome.inspect_err(|error| self.fail(error))
    }

    #[cold]
    fn fail(&mut self, error: &Error<N::Vertex>) {
        // After an overflow the settled distances are still right. After any other error, such as a
        // negative weight, they may be wrong, so the caller must not see them.
        if !error.is_overflow() {
            self.clear();
        }
        self.stage = Stage::Failed(error.clone());
    }

    fn clear(&mut self) {
        let was_cut_short = matches!(self.stage, Stage::Busy);
        self.stage = Stage::Busy;
        if was_cut_short {
            self.explorer.repair();
        } else {
            self.explorer.clear();
        }
        self.targets.are_given = false;
        self.targets.awaited.clear();
        self.stage = Stage::Ready;
    }
}

/// A vertex with its distance, or the error that ends the query.
pub(super) type Step<G> =
    Result<(<G as Graph>::Vertex, <G as Graph>::Weight), Error<<G as Graph>::Vertex>>;

impl<N: Numbering, W, Q> fmt::Debug for Run<N, W, Q> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search")
            .field("settled", &self.explorer.paths.settled.len())
            .finish_non_exhaustive()
    }
}
