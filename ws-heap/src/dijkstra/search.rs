//! The algorithm, and the memory that it works in.

use alloc::vec::Vec;
use core::{fmt, mem};

use super::frontier::Frontier;
use super::marks::{Mark, Rank};
use super::numbering::{Number, Refusal};
use super::paths::{Label, NO_PREDECESSOR};
use super::{Candidate, Distance, Error, Graph, Numbering, Query, ShortestPaths, Weight};
use crate::{AddressableHeap, WsHeap};

/// Enough hints to keep the memory busy, and few enough that most come before their scan.
pub(super) const PREFETCH_BATCH: usize = 96;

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
    paths: ShortestPaths<N, W>,
    frontier: Frontier<W, H>,
    /// Arcs to unseen vertices that made the sum overflow. Another path may yet be short enough.
    overflows: Vec<(Rank, Number)>,
    /// Vertices that entered the heap since the graph was last asked to prefetch.
    recent: Vec<Number>,
    target: Option<Number>,
    /// Finite, so any sum that overflows is beyond it.
    cutoff: Option<W>,
    stage: Stage<N::Vertex>,
}

/// What the next step of a query begins with.
enum Stage<V> {
    /// Settling the first source.
    Start,
    /// Scanning this vertex's arcs. That waits for the next step, which may never be asked for.
    Scan(Rank),
    /// Reporting a fault in the query itself.
    Refused(Error<V>),
    /// Nothing: the error has been reported.
    Failed(Error<V>),
    Finished,
}

impl<N: Numbering, W: Weight> Search<N, W> {
    /// A search on a [`WsHeap`]. It allocates nothing until the first query. O(1).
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
            paths: ShortestPaths::new(),
            frontier: Frontier::new(heap),
            overflows: Vec::new(),
            recent: Vec::new(),
            target: None,
            cutoff: None,
            stage: Stage::Finished,
        }
    }

    /// Forgets the last query and begins one from `sources`, each at distance zero.
    ///
    /// No arc is read until the query is [run](Query::run) or iterated, and that is also where an
    /// unknown source is reported. O(sources + vertices that the last query met), amortized.
    pub fn query<G>(
        &mut self,
        graph: G,
        sources: impl IntoIterator<Item = N::Vertex>,
    ) -> Query<'_, G, H>
    where
        G: Graph<Vertex = N::Vertex, Weight = W, Numbering = N>,
    {
        self.start(&graph, sources);
        Query::new(self, graph)
    }

    /// What the last query has settled. O(1).
    ///
    /// This is empty after any error but [`Error::Overflow`], which leaves in place the distances
    /// that fit.
    pub fn paths(&self) -> &ShortestPaths<N, W> {
        &self.paths
    }

    /// As [`paths`](Self::paths), but gives up the search and its heap. O(size of the heap).
    pub fn into_paths(self) -> ShortestPaths<N, W> {
        self.paths
    }

    pub(super) fn start(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex>,
        sources: impl IntoIterator<Item = N::Vertex>,
    ) {
        self.clear();
        for source in sources {
            let Some(vertex) = self.admit(graph, source, Error::UnknownSource) else {
                return;
            };
            if let Mark::Unseen = self.paths.marks.get(vertex) {
                self.open(vertex, W::zero(), NO_PREDECESSOR);
            }
        }
        self.stage = Stage::Start;
    }

    pub(super) fn set_target(&mut self, graph: &impl Graph<Vertex = N::Vertex>, target: N::Vertex) {
        self.target = self.admit(graph, target, Error::UnknownTarget);
        let is_settled = self.target.is_some_and(|t| self.paths.is_settled(t));
        if is_settled && matches!(self.stage, Stage::Scan(_)) {
            self.stage = Stage::Finished;
        }
    }

    pub(super) fn set_cutoff(&mut self, cutoff: W) {
        if cutoff.is_nan() {
            self.refuse(Error::NanCutoff);
        } else {
            self.cutoff = W::zero().checked_add(&cutoff);
        }
    }

    /// Numbers a vertex that the caller named, or refuses the query.
    fn admit(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex>,
        vertex: N::Vertex,
        unknown: fn(N::Vertex) -> Error<N::Vertex>,
    ) -> Option<Number> {
        match self.paths.numbering.admit(vertex, |v| graph.has_vertex(v)) {
            Ok(number) => return Some(number),
            Err(Refusal::Unknown(vertex)) => self.refuse(unknown(vertex)),
            Err(Refusal::PastLimit(vertex)) => self.refuse(Error::TooManyVertices(vertex)),
        }
        None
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
        self.target = None;
        self.cutoff = None;
        self.overflows.clear();
        self.recent.clear();
        self.paths
            .clear(self.frontier.labels().map(|label| label.vertex));
        self.frontier.clear();
    }

    /// Settles one more vertex, or finds that the query is over.
    #[inline(always)]
    pub(super) fn step<G>(&mut self, graph: &G) -> Result<Option<Rank>, Error<N::Vertex>>
    where
        G: Graph<Vertex = N::Vertex, Weight = W>,
    {
        // The stage is `Finished` meanwhile, so a scan cut short by a panic is never built upon.
        match mem::replace(&mut self.stage, Stage::Finished) {
            Stage::Start => {}
            Stage::Scan(rank) => {
                if let Err(error) = self.scan(graph, rank) {
                    self.clear();
                    return Err(self.fail(error));
                }
            }
            Stage::Refused(error) | Stage::Failed(error) => return Err(self.fail(error)),
            Stage::Finished => return Ok(None),
        }
        let Some(nearest) = self.frontier.pop() else {
            return self.overflow().map_or(Ok(None), |e| Err(self.fail(e)));
        };
        if (self.cutoff.as_ref()).is_some_and(|cutoff| nearest.distance.compare(cutoff).is_gt()) {
            return Ok(None);
        }
        let is_target = self.target == Some(nearest.vertex);
        let rank = self.paths.settle(nearest);
        if !is_target {
            self.stage = Stage::Scan(rank);
        }
        Ok(Some(rank))
    }

    /// One step, as an iterator's item.
    #[inline]
    pub(super) fn next<G>(&mut self, graph: &G) -> Option<Step<G>>
    where
        G: Graph<Vertex = N::Vertex, Weight = W>,
    {
        if let Stage::Failed(_) = self.stage {
            return None;
        }
        let rank = self.step(graph).transpose()?;
        Some(rank.map(|rank| self.settled(rank)))
    }

    #[inline]
    fn settled(&self, rank: Rank) -> (N::Vertex, W) {
        let label = self.paths.at(rank);
        let vertex = self.paths.numbering.vertex(label.vertex);
        (vertex, label.distance.clone())
    }

    /// Relaxes the arcs out of a settled vertex.
    #[inline(always)]
    fn scan<G>(&mut self, graph: &G, rank: Rank) -> Result<(), Error<N::Vertex>>
    where
        G: Graph<Vertex = N::Vertex, Weight = W>,
    {
        let (from, distance) = self.settled(rank);
        for (to, weight) in graph.arcs_from(&from) {
            // Even an arc to a settled vertex is checked: if it is negative, that vertex's
            // distance may be wrong.
            let to = check_weight(&from, to, &weight)?;
            let to = (self.paths.numbering.admit(to, |v| graph.has_vertex(v)))
                .map_err(|refusal| refused_arc(&from, refusal))?;
            match self.paths.marks.get(to) {
                Mark::Settled(_) => {}
                Mark::Unseen => match distance.checked_add(&weight) {
                    Some(sum) => {
                        self.open(to, sum, rank);
                        self.recent.push(to);
                    }
                    None => self.overflows.push((rank, to)),
                },
                Mark::Open(candidate) => {
                    if let Some(sum) = distance.checked_add(&weight) {
                        self.frontier.improve(candidate, sum, rank);
                    }
                }
            }
        }
        if self.recent.len() >= PREFETCH_BATCH {
            self.prefetch(graph);
        }
        Ok(())
    }

    /// Touches the arcs of many vertices in a row, so that their cache misses overlap. Left to the
    /// scans, each would be waited for in turn.
    #[inline(never)]
    fn prefetch(&mut self, graph: &impl Graph<Vertex = N::Vertex>) {
        for &vertex in &self.recent {
            (self.paths.numbering).lend(vertex, |vertex| graph.prefetch(vertex));
        }
        self.recent.clear();
    }

    #[inline(always)]
    fn open(&mut self, vertex: Number, distance: W, predecessor: Rank) {
        let candidate = self.frontier.push(Label {
            distance,
            vertex,
            predecessor,
        });
        self.paths.marks.set(vertex, Mark::Open(candidate));
    }

    /// With the heap empty, an overflow matters if its vertex was reached in no other way.
    #[cold]
    fn overflow(&self) -> Option<Error<N::Vertex>> {
        if self.cutoff.is_some() {
            return None;
        }
        let &(from, to) = (self.overflows.iter()).find(|(_, to)| !self.paths.is_settled(*to))?;
        Some(Error::Overflow {
            from: self.settled(from).0,
            to: self.paths.numbering.vertex(to),
        })
    }
}

/// A vertex with its distance, or the error that ends the query.
pub(super) type Step<G> =
    Result<(<G as Graph>::Vertex, <G as Graph>::Weight), Error<<G as Graph>::Vertex>>;

/// Hands `to` back if the arc's weight is one that the algorithm can work with.
#[inline]
pub(super) fn check_weight<V: Clone>(from: &V, to: V, weight: &impl Weight) -> Result<V, Error<V>> {
    if weight.is_nan() {
        let from = from.clone();
        Err(Error::NanWeight { from, to })
    } else if weight.is_negative() {
        let from = from.clone();
        Err(Error::NegativeWeight { from, to })
    } else {
        Ok(to)
    }
}

#[cold]
fn refused_arc<V: Clone>(from: &V, refusal: Refusal<V>) -> Error<V> {
    let from = from.clone();
    match refusal {
        Refusal::Unknown(to) => Error::DanglingArc { from, to },
        Refusal::PastLimit(to) => Error::TooManyVertices(to),
    }
}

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
            .field("settled", &self.paths.settled.len())
            .finish_non_exhaustive()
    }
}
