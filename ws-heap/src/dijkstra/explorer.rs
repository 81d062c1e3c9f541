//! The one loop behind every search: settle a vertex, and scan its arcs.
//!
//! The searches differ in a [`Guide`], which says whose turn is next, and in a [`Reopening`], which
//! says whether a settled vertex may have another. Both are types, so Dijkstra's algorithm is
//! compiled without a trace of the others.

use fib_heap::AddressableHeap;
use hashbrown::HashMap;

use super::error::{Error, check_weight};
use super::frontier::{DefaultHeap, Frontier};
use super::graph::Graph;
use super::hints::Hints;
use super::label::{Candidate, Label, NO_PREDECESSOR, Number, Turn};
use super::lookahead::Lookahead;
use super::marks::{Mark, UNSEEN};
use super::numbering::{Numbering, Refusal};
use super::paths::ShortestPaths;
use super::weight::{Distance, Weight, is_infinite};

/// What a search knows: the settled vertices, and those that wait.
pub(crate) struct Explorer<N, W, H: AddressableHeap = DefaultHeap<W>> {
    pub(crate) paths: ShortestPaths<N, W>,
    pub(super) frontier: Frontier<W, H>,
    /// For each vertex that a sum failed to reach, how many others that had befallen by then, and
    /// where the first such arc came from. Another path may yet be short enough.
    overflows: HashMap<Number, (usize, Turn)>,
    hints: Hints,
    lookahead: Lookahead,
}

/// The order in which vertices are settled.
pub(crate) trait Guide<N: Numbering, W, H: AddressableHeap> {
    /// Takes in a vertex that is not waiting.
    fn open(
        &mut self,
        explorer: &mut Explorer<N, W, H>,
        label: Label<W>,
    ) -> Result<(), Error<N::Vertex>>;

    /// Offers another path to a vertex that is waiting.
    fn improve(&mut self, explorer: &mut Explorer<N, W, H>, candidate: Candidate, label: Label<W>);

    /// The settled vertex to scan next.
    fn next(&mut self, explorer: &mut Explorer<N, W, H>) -> Option<Turn>;
}

/// Dijkstra's order.
pub(crate) struct Nearest;

impl<N, W, H> Guide<N, W, H> for Nearest
where
    N: Numbering,
    W: Weight,
    H: AddressableHeap<Key = Distance<W>, Value = Candidate>,
{
    #[inline(always)]
    fn open(
        &mut self,
        explorer: &mut Explorer<N, W, H>,
        label: Label<W>,
    ) -> Result<(), Error<N::Vertex>> {
        explorer.push(label);
        Ok(())
    }

    #[inline(always)]
    fn improve(&mut self, explorer: &mut Explorer<N, W, H>, candidate: Candidate, label: Label<W>) {
        (explorer.frontier).improve(candidate, label.distance, label.predecessor);
    }

    #[inline(always)]
    fn next(&mut self, explorer: &mut Explorer<N, W, H>) -> Option<Turn> {
        let nearest = explorer.frontier.pop()?;
        Some(explorer.paths.settle(nearest))
    }
}

/// Whether a shorter path opens a settled vertex again.
pub(crate) trait Reopening<N, W> {
    /// Whether arcs to settled vertices are worth a look.
    fn is_possible(&self) -> bool;

    /// Hears that the arc between these two turns is about to open its head again.
    fn notice(&mut self, _paths: &ShortestPaths<N, W>, _from: Turn, _to: Turn) {}
}

/// A settled vertex's distance is final.
pub(super) struct Never;

impl<N, W> Reopening<N, W> for Never {
    #[inline(always)]
    fn is_possible(&self) -> bool {
        false
    }
}

impl<N, W, H> Explorer<N, W, H>
where
    N: Numbering,
    W: Weight,
    H: AddressableHeap<Key = Distance<W>, Value = Candidate>,
{
    pub(super) fn new(heap: H) -> Self {
        Self {
            paths: ShortestPaths::new(),
            frontier: Frontier::new(heap),
            overflows: HashMap::default(),
            hints: Hints::new(),
            lookahead: Lookahead::default(),
        }
    }

    /// A search that has seen only `start`.
    pub(crate) fn starting_at(
        graph: &impl Graph<Vertex = N::Vertex>,
        start: N::Vertex,
        guide: &mut impl Guide<N, W, H>,
    ) -> Result<Self, Error<N::Vertex>> {
        let mut explorer = Self::new(H::default());
        let (vertex, _) = explorer.admit(graph, start, Error::UnknownSource)?;
        let label = Label {
            distance: W::zero(),
            vertex,
            predecessor: NO_PREDECESSOR,
        };
        guide.open(&mut explorer, label)?;
        Ok(explorer)
    }

    /// Numbers a vertex, provided that the graph has it.
    #[inline(always)]
    pub(super) fn admit(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex>,
        vertex: N::Vertex,
        unknown: impl FnOnce(N::Vertex) -> Error<N::Vertex>,
    ) -> Result<(Number, Mark), Error<N::Vertex>> {
        let admitted = self.paths.numbering.admit(vertex, |v| graph.has_vertex(v));
        admitted.map_err(|refusal| match refusal {
            Refusal::Unknown(vertex) => unknown(vertex),
            Refusal::PastLimit(vertex) => Error::TooManyVertices(vertex),
        })
    }

    /// Settles and scans vertices until a goal is next, and gives that one's turn.
    #[inline]
    pub(crate) fn seek(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex, Weight = W>,
        guide: &mut impl Guide<N, W, H>,
        reopening: &mut impl Reopening<N, W>,
        mut is_goal: impl FnMut(&N::Vertex) -> bool,
    ) -> Result<Option<Turn>, Error<N::Vertex>> {
        while let Some(turn) = guide.next(self) {
            if (self.paths.numbering).lend(self.paths.at(turn).vertex, &mut is_goal) {
                return Ok(Some(turn));
            }
            self.scan(graph, guide, reopening, turn)?;
        }
        self.overflow().map_or(Ok(None), Err)
    }

    /// Relaxes the arcs out of a settled vertex.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn scan(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex, Weight = W>,
        guide: &mut impl Guide<N, W, H>,
        reopening: &mut impl Reopening<N, W>,
        turn: Turn,
    ) -> Result<(), Error<N::Vertex>> {
        let (from, distance) = self.paths.item(turn);
        let is_long = self.frontier.is_long();
        if is_long {
            (self.lookahead).advance(&distance, graph, &self.paths.numbering, &mut self.frontier);
        }
        for (to, weight) in graph.arcs_from(&from) {
            // Even an arc to a settled vertex is checked: if it is negative, that vertex's
            // distance may be wrong.
            let to = check_weight(&from, to, &weight)?;
            // The mark stays packed until both ways have met, or it would go through memory.
            let (vertex, mark) = match self.paths.numbering.glance(&to) {
                Some((vertex, mark)) if mark != UNSEEN || graph.has_vertex(&to) => (vertex, mark),
                _ => {
                    let from = || from.clone();
                    let dangling = |to| Error::DanglingArc { from: from(), to };
                    let (vertex, mark) = self.admit(graph, to, dangling)?;
                    (vertex, mark.pack())
                }
            };
            let mark = Mark::unpack(mark);
            if matches!(mark, Mark::Settled(_)) && !reopening.is_possible() {
                continue;
            }
            let Some(sum) = distance.checked_add(&weight) else {
                if matches!(mark, Mark::Unseen) {
                    self.note_overflow(turn, vertex, &weight);
                }
                continue;
            };
            let label = Label {
                distance: sum,
                vertex,
                predecessor: turn,
            };
            match mark {
                Mark::Open(candidate) => {
                    guide.improve(self, candidate, label);
                    continue;
                }
                Mark::Settled(earlier) => {
                    let known = &self.paths.at(earlier).distance;
                    if label.distance.compare(known).is_ge() {
                        continue;
                    }
                    reopening.notice(&self.paths, turn, earlier);
                }
                Mark::Unseen if is_long => {}
                Mark::Unseen => self.hints.give(graph, &self.paths.numbering, vertex),
            }
            guide.open(self, label)?;
        }
        Ok(())
    }

    /// Puts a vertex in the frontier.
    #[inline(always)]
    pub(super) fn push(&mut self, label: Label<W>) -> Candidate {
        let vertex = label.vertex;
        let candidate = self.frontier.push(label);
        self.paths.numbering.set_mark(vertex, Mark::Open(candidate));
        candidate
    }

    /// The best path so far to a vertex, under [`Nearest`].
    pub(super) fn label(&self, vertex: Number) -> Option<Label<W>> {
        match self.paths.numbering.mark(vertex) {
            Mark::Unseen => None,
            Mark::Open(candidate) => Some(self.frontier.label(candidate)),
            Mark::Settled(turn) => Some(self.paths.at(turn).clone()),
        }
    }

    /// The waiting vertices with their best distances so far, under [`Nearest`]. Some may come
    /// twice, and some settled ones may be among them.
    #[cfg(feature = "petgraph")]
    pub(crate) fn waiting(&self) -> impl Iterator<Item = (N::Vertex, W)> {
        let labels = self.frontier.vertices().filter_map(|v| self.label(v));
        labels.map(|label| (self.paths.numbering.vertex(label.vertex), label.distance))
    }

    /// Records that adding `term` failed on the way to `to`, unless that is infinite by itself: a
    /// closed road.
    #[cold]
    pub(super) fn note_overflow(&mut self, from: Turn, to: Number, term: &W) {
        if !is_infinite(term) {
            let earlier = self.overflows.len();
            self.overflows.entry(to).or_insert((earlier, from));
        }
    }

    /// With the frontier empty, an overflow matters if its vertex was reached in no other way.
    #[cold]
    pub(super) fn overflow(&self) -> Option<Error<N::Vertex>> {
        let unreached = (self.overflows.iter()).filter(|(to, _)| !self.paths.is_settled(**to));
        let (&to, &(_, from)) = unreached.min_by_key(|(_, (earlier, _))| earlier)?;
        Some(Error::Overflow {
            from: self.paths.item(from).0,
            to: self.paths.numbering.vertex(to),
        })
    }

    pub(super) fn clear(&mut self) {
        self.overflows = HashMap::default();
        self.hints.clear();
        self.lookahead = Lookahead::default();
        self.paths.clear(self.frontier.vertices());
        self.frontier.clear();
    }
}
