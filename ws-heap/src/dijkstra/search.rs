//! The memory that queries share, and a query's progress from one vertex to the next.

use core::{fmt, mem};

use fib_heap::AddressableHeap;

use super::error::Error;
use super::explorer::{Explorer, Fallible, Guide};
use super::graph::Graph;
use super::label::{Candidate, Number, Turn};
use super::marks::Mark;
use super::numbering::Numbering;
use super::paths::ShortestPaths;
use super::weight::{Distance, Weight};
use crate::tuned::WsHeap;

/// The working memory of Dijkstra's algorithm, for one [`query`](Self::query) after another.
///
/// A query takes time for the vertices that it and the one before it meet, however large the graph
/// is. A search borrows no graph, so the next query may run on a changed or a different one. It
/// can be used again after an error, and after a panic in a graph's or a weight's code.
///
/// # Examples
///
/// ```
/// use ws_heap::dijkstra::{Dense, Search};
///
/// let graph = vec![vec![(1, 2)], vec![(2, 3)], vec![(0, 4)]];
/// let mut search: Search<Dense<usize>, u32> = Search::new();
/// for (from, to, distance) in [(0, 2, 5), (2, 1, 6), (1, 1, 0)] {
///     let paths = search.query(&graph, [from]).target(to).run()?;
///     assert_eq!(paths.distance(&to), Some(distance));
/// }
/// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
/// ```
pub struct Search<N: Numbering, W, H: AddressableHeap = WsHeap<Distance<W>, Candidate>> {
    explorer: Explorer<N, W, H>,
    target: Option<Number>,
    /// Whether the target is settled. The stage stays as it is, so that another target can go on.
    has_arrived: bool,
    /// Finite.
    cutoff: Option<W>,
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

impl<N: Numbering, W: Weight> Search<N, W> {
    /// A search on a [`WsHeap`]. It allocates nothing until the first query. O(1).
    ///
    /// A query's result borrows the search, so give the search a name before you keep one:
    /// [`Query::run`](super::Query::run) shows how.
    pub fn new() -> Self {
        Self::default()
    }
}

impl<N, W, H> Search<N, W, H>
where
    N: Numbering,
    W: Weight,
    H: AddressableHeap<Key = Distance<W>, Value = Candidate>,
{
    /// A search on the given heap, which each query clears first. O(1).
    ///
    /// # Examples
    ///
    /// ```
    /// use ws_heap::{PointerHeap, dijkstra::Search};
    ///
    /// let graph = vec![vec![(1, 7)], vec![]];
    /// let mut search = Search::with_heap(PointerHeap::new());
    /// assert_eq!(search.query(&graph, [0]).run()?.distance(&1), Some(7));
    /// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
    /// ```
    pub fn with_heap(heap: H) -> Self {
        Self {
            explorer: Explorer::new(heap),
            target: None,
            has_arrived: false,
            cutoff: None,
            stage: Stage::Finished,
        }
    }

    /// What the last query has settled. O(1).
    ///
    /// This is empty after any error but an overflow, which leaves in place the distances that fit.
    pub fn paths(&self) -> &ShortestPaths<N, W> {
        &self.explorer.paths
    }

    /// As [`paths`](Self::paths), but gives up the search and its heap. O(size of the heap).
    pub fn into_paths(self) -> ShortestPaths<N, W> {
        self.explorer.paths
    }

    /// Begins a query from sources, each with its start cost.
    pub(super) fn start(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex>,
        guide: &mut impl Guide<N, W, H>,
        sources: impl IntoIterator<Item = (N::Vertex, W)>,
    ) {
        self.clear();
        for (source, cost) in sources {
            if let Err(error) = self.explorer.add_source(graph, guide, source, cost) {
                return self.refuse(error);
            }
        }
        self.stage = Stage::Settle;
    }

    pub(super) fn set_target(&mut self, graph: &impl Graph<Vertex = N::Vertex>, target: N::Vertex) {
        match self.explorer.admit(graph, target, Error::UnknownTarget) {
            Ok((target, mark)) => {
                self.target = Some(target);
                self.has_arrived = matches!(mark, Mark::Settled(_));
            }
            Err(error) => self.refuse(error),
        }
    }

    pub(super) fn set_cutoff(&mut self, cutoff: W) {
        if cutoff.is_nan() {
            self.refuse(Error::NanCutoff);
        } else {
            self.cutoff = W::zero().checked_add(&cutoff);
        }
    }

    /// Ends the query with `error`, unless it has failed already.
    fn refuse(&mut self, error: Error<N::Vertex>) {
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
        (self.target, self.has_arrived) = (None, false);
        self.cutoff = None;
        self.explorer.clear();
    }

    /// Settles one more vertex, or finds that the query is over or has come to one of its limits.
    #[inline]
    pub(super) fn step(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex, Weight = W>,
        guide: &mut impl Guide<N, W, H>,
    ) -> Fallible<N, Option<Turn>> {
        if self.has_arrived && !matches!(self.stage, Stage::Failed(_)) {
            return Ok(None);
        }
        // The stage is `Finished` meanwhile, so a scan cut short by a panic is never built upon.
        match mem::replace(&mut self.stage, Stage::Finished) {
            Stage::Settle => {}
            Stage::Scan(turn) => {
                if let Err(error) = self.explorer.scan(graph, guide, &mut (), turn) {
                    self.clear();
                    return Err(self.fail(error));
                }
            }
            Stage::Refused(error) | Stage::Failed(error) => return Err(self.fail(error)),
            Stage::Finished => return Ok(None),
        }
        let Some(next) = guide.pop(&mut self.explorer) else {
            // Any sum that overflows is beyond a cut-off, but counts once that is lifted.
            if self.cutoff.is_some() {
                self.stage = Stage::Settle;
                return Ok(None);
            }
            return (self.explorer.overflow()).map_or(Ok(None), |e| Err(self.fail(e)));
        };
        if (self.cutoff.as_ref()).is_some_and(|cutoff| next.distance.compare(cutoff).is_gt()) {
            guide.open(&mut self.explorer, next)?;
            self.stage = Stage::Settle;
            return Ok(None);
        }
        self.has_arrived = self.target == Some(next.vertex);
        let turn = self.explorer.paths.settle(next);
        self.stage = Stage::Scan(turn);
        Ok(Some(turn))
    }

    /// One step, as an iterator's item.
    #[inline]
    pub(super) fn next<G: Graph<Vertex = N::Vertex, Weight = W>>(
        &mut self,
        graph: &G,
        guide: &mut impl Guide<N, W, H>,
    ) -> Option<Step<G>> {
        if let Stage::Failed(_) = self.stage {
            return None;
        }
        let turn = self.step(graph, guide).transpose()?;
        Some(turn.map(|turn| self.explorer.paths.item(turn)))
    }
}

/// A vertex with its distance, or the error that ends the query.
pub(super) type Step<G> =
    Result<(<G as Graph>::Vertex, <G as Graph>::Weight), Error<<G as Graph>::Vertex>>;

impl<N, W, H> Default for Search<N, W, H>
where
    N: Numbering,
    W: Weight,
    H: AddressableHeap<Key = Distance<W>, Value = Candidate>,
{
    fn default() -> Self {
        Self::with_heap(H::default())
    }
}

impl<N: Numbering, W, H: AddressableHeap> fmt::Debug for Search<N, W, H> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Search")
            .field("settled", &self.explorer.paths.settled.len())
            .finish_non_exhaustive()
    }
}
