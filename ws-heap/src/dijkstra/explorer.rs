//! The one loop behind every search: settle a vertex, and scan its arcs.
//!
//! The searches differ in a [`Guide`], which says whose turn is next. It is a type, so Dijkstra's
//! algorithm is compiled without a trace of A*.
//!
//! What is forced inline on this loop saves 2% to 6% of some search's instructions.

use fib_heap::AddressableHeap;
use hashbrown::HashMap;

use super::error::{Error, check_weight};
use super::frontier::{DefaultHeap, Frontier};
use super::graph::Graph;
use super::label::{Candidate, Label, NO_PREDECESSOR, Number, Turn};
use super::lookahead::Lookahead;
use super::marks::{Mark, UNSEEN};
use super::numbering::Numbering;
use super::paths::ShortestPaths;
use super::weight::{Distance, Weight, is_infinite};

/// What a search knows: the settled vertices, and those that wait.
pub(crate) struct Explorer<N, W, H: AddressableHeap = DefaultHeap<W>> {
    pub(crate) paths: ShortestPaths<N, W>,
    pub(super) frontier: Frontier<W, H>,
    /// For each vertex that a sum failed to reach, how many others that had befallen by then, and
    /// what is to blame. Another path may yet be short enough.
    overflows: HashMap<Number, (usize, Culprit)>,
    lookahead: Lookahead,
}

/// What made a sum overflow.
#[derive(Clone, Copy)]
pub(super) enum Culprit {
    ArcFrom(Turn),
    Estimate,
}

pub(crate) type Fallible<N, T = ()> = Result<T, Error<<N as Numbering>::Vertex>>;

/// The order in which vertices are settled.
pub(crate) trait Guide<N: Numbering, W, H: AddressableHeap = DefaultHeap<W>> {
    /// Then a settled distance is final, and the frontier holds the candidates that the marks name.
    const IS_DIJKSTRA: bool;

    /// Takes in a vertex that is not waiting, and marks it as open.
    fn open(&mut self, explorer: &mut Explorer<N, W, H>, label: Label<W>) -> Fallible<N>;

    /// Offers another path to a vertex that is waiting.
    fn improve(&mut self, explorer: &mut Explorer<N, W, H>, candidate: Candidate, label: Label<W>);

    /// Takes out the vertex to settle next.
    fn pop(&mut self, explorer: &mut Explorer<N, W, H>) -> Option<Label<W>>;
}

/// Dijkstra's order.
pub(crate) struct Nearest;

impl<N, W, H> Guide<N, W, H> for Nearest
where
    N: Numbering,
    W: Weight,
    H: AddressableHeap<Key = Distance<W>, Value = Candidate>,
{
    const IS_DIJKSTRA: bool = true;

    #[inline(always)]
    fn open(&mut self, explorer: &mut Explorer<N, W, H>, label: Label<W>) -> Fallible<N> {
        let vertex = label.vertex;
        let mark = Mark::Open(explorer.frontier.push(label));
        explorer.paths.numbering.set_mark(vertex, mark);
        Ok(())
    }

    #[inline(always)]
    fn improve(&mut self, explorer: &mut Explorer<N, W, H>, candidate: Candidate, label: Label<W>) {
        (explorer.frontier).improve(candidate, label.distance, label.predecessor);
    }

    #[inline(always)]
    fn pop(&mut self, explorer: &mut Explorer<N, W, H>) -> Option<Label<W>> {
        explorer.frontier.pop()
    }
}

/// Watches over a search whose arcs may be negative. `()` stands for one whose arcs may not.
pub(crate) trait Reopening<N, W> {
    /// Whether even Dijkstra's order may find a shorter path to a settled vertex.
    fn is_possible(&self) -> bool {
        false
    }

    /// Hears that the arc between these two turns is about to open its end again.
    fn notice(&mut self, _paths: &ShortestPaths<N, W>, _from: Turn, _to: Turn) {}
}

impl<N, W> Reopening<N, W> for () {}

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
            lookahead: Lookahead::new(),
        }
    }

    /// A search that has seen only `start`.
    pub(crate) fn starting_at(
        graph: &impl Graph<Vertex = N::Vertex>,
        start: N::Vertex,
        guide: &mut impl Guide<N, W, H>,
    ) -> Fallible<N, Self> {
        let mut explorer = Self::new(H::default());
        explorer.add_source(graph, guide, start, W::zero())?;
        Ok(explorer)
    }

    /// Only before the first vertex is settled.
    pub(super) fn add_source(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex>,
        guide: &mut impl Guide<N, W, H>,
        source: N::Vertex,
        distance: W,
    ) -> Fallible<N> {
        if distance.is_nan() {
            return Err(Error::NanStartCost(source));
        } else if distance.is_negative() {
            return Err(Error::NegativeStartCost(source));
        }
        let (vertex, mark) = self.admit(graph, source, Error::UnknownSource)?;
        let label = Label {
            distance,
            vertex,
            predecessor: NO_PREDECESSOR,
        };
        match mark {
            _ if is_infinite(&label.distance) => {}
            Mark::Open(twin) => guide.improve(self, twin, label),
            _ => guide.open(self, label)?,
        }
        Ok(())
    }

    /// Numbers a vertex, provided that the graph has it.
    #[inline(always)]
    pub(super) fn admit(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex>,
        vertex: N::Vertex,
        unknown: impl FnOnce(N::Vertex) -> Error<N::Vertex>,
    ) -> Fallible<N, (Number, Mark)> {
        (self.paths.numbering).admit(vertex, |v| graph.has_vertex(v), unknown)
    }

    /// Settles the vertex that is next.
    #[inline]
    pub(super) fn advance(&mut self, guide: &mut impl Guide<N, W, H>) -> Option<Turn> {
        let label = guide.pop(self)?;
        Some(self.paths.settle(label))
    }

    /// Settles and scans vertices until a goal is next, and gives that one's turn.
    #[inline]
    pub(crate) fn seek(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex, Weight = W>,
        guide: &mut impl Guide<N, W, H>,
        reopening: &mut impl Reopening<N, W>,
        mut is_goal: impl FnMut(&N::Vertex) -> bool,
    ) -> Fallible<N, Option<Turn>> {
        while let Some(turn) = self.advance(guide) {
            if (self.paths.numbering).with_vertex(self.paths.at(turn).vertex, &mut is_goal) {
                return Ok(Some(turn));
            }
            self.scan(graph, guide, reopening, turn)?;
        }
        self.overflow().map_or(Ok(None), Err)
    }

    /// Relaxes the arcs out of a settled vertex.
    #[inline]
    pub(super) fn scan<O: Guide<N, W, H>>(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex, Weight = W>,
        guide: &mut O,
        reopening: &mut impl Reopening<N, W>,
        turn: Turn,
    ) -> Fallible<N> {
        let (from, distance) = self.paths.item(turn);
        let is_long = O::IS_DIJKSTRA && self.frontier.is_long();
        if is_long {
            (self.lookahead).follow_winners(graph, &self.paths.numbering, &self.frontier);
        }
        for (to, weight) in graph.arcs_from(&from) {
            // Even an arc to a settled vertex is checked: if it is negative, that vertex's
            // distance may be wrong.
            let to = check_weight(&from, to, &weight)?;
            // The mark stays packed until both ways have met, or it would go through memory.
            let (vertex, mark) = match self.paths.numbering.in_array(&to) {
                Some((vertex, mark)) if mark != UNSEEN || graph.has_vertex(&to) => (vertex, mark),
                _ => {
                    let from = || from.clone();
                    let dangling = |to| Error::DanglingArc { from: from(), to };
                    let (vertex, mark) = self.admit(graph, to, dangling)?;
                    (vertex, mark.pack())
                }
            };
            let mark = Mark::unpack(mark);
            if matches!(mark, Mark::Settled(_)) && O::IS_DIJKSTRA && !reopening.is_possible() {
                continue;
            }
            let Some(sum) = distance.checked_add(&weight) else {
                if matches!(mark, Mark::Unseen) {
                    self.note_overflow(vertex, Culprit::ArcFrom(turn), &weight);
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
                    self.paths.reopen(vertex, earlier);
                }
                Mark::Unseen if is_long => {}
                Mark::Unseen => self
                    .lookahead
                    .note_seen(graph, &self.paths.numbering, vertex),
            }
            guide.open(self, label)?;
        }
        Ok(())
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
    pub(super) fn note_overflow(&mut self, to: Number, culprit: Culprit, term: &W) {
        if !is_infinite(term) {
            let earlier = self.overflows.len();
            let (_, blamed) = self.overflows.entry(to).or_insert((earlier, culprit));
            // An estimate is added only to a distance that fits, which clears the arcs.
            if let Culprit::Estimate = culprit {
                *blamed = culprit;
            }
        }
    }

    /// With the frontier empty, an overflow matters if its vertex was reached in no other way.
    #[cold]
    pub(super) fn overflow(&self) -> Option<Error<N::Vertex>> {
        let unreached = (self.overflows.iter()).filter(|(to, _)| self.paths.turn(**to).is_none());
        let (&to, &(_, culprit)) = unreached.min_by_key(|(_, (earlier, _))| earlier)?;
        let to = self.paths.numbering.vertex(to);
        let Culprit::ArcFrom(turn) = culprit else {
            return Some(Error::EstimateOverflow(to));
        };
        let (from, _) = self.paths.item(turn);
        Some(Error::Overflow { from, to })
    }

    pub(super) fn clear(&mut self) {
        self.overflows = HashMap::default();
        self.lookahead.clear();
        self.paths.clear(self.frontier.vertices());
        self.frontier.clear();
    }
}
