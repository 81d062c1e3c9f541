//! The one loop behind every search: settle a vertex, and scan its arcs.
//!
//! What is forced inline on this loop saves 2% to 6% of some search's instructions.

use hashbrown::HashMap;

use super::error::{Error, check_weight};
use super::frontier::Frontier;
use super::graph::Graph;
use super::label::{Label, NO_PREDECESSOR, Number, Turn};
use super::lookahead::Lookahead;
use super::marks::Mark;
use super::numbering::Numbering;
use super::paths::ShortestPaths;
use super::weight::{Weight, is_infinite};

/// What a search knows: the settled vertices, and those that wait.
pub(crate) struct Explorer<N, W, F> {
    pub(crate) paths: ShortestPaths<N, W>,
    pub(crate) frontier: F,
    /// For each vertex that a sum failed to reach, how many others that had befallen by then, and
    /// the turn whose arc is to blame, unless the estimate is. Another path may yet be short enough.
    overflows: HashMap<Number, (usize, Option<Turn>)>,
    lookahead: Lookahead,
}

pub(crate) type Fallible<N, T = ()> = Result<T, Error<<N as Numbering>::Vertex>>;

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

impl<N: Numbering, W: Weight, F: Frontier<N, W>> Explorer<N, W, F> {
    pub(super) fn new(frontier: F) -> Self {
        Self {
            paths: ShortestPaths::new(),
            frontier,
            overflows: HashMap::default(),
            lookahead: Lookahead::NEW,
        }
    }

    /// A search that has seen only `start`.
    pub(crate) fn starting_at(
        graph: &impl Graph<Vertex = N::Vertex>,
        start: N::Vertex,
        frontier: F,
    ) -> Fallible<N, Self> {
        let mut explorer = Self::new(frontier);
        explorer.add_source(graph, start, W::zero())?;
        Ok(explorer)
    }

    /// Only before the first vertex is settled.
    pub(super) fn add_source(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex>,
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
            Mark::Open(twin) => self.frontier.improve(twin, label),
            _ => self.open(label)?,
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
        match (self.paths.numbering).admit(vertex, |it| graph.has_vertex(it)) {
            Ok((number, mark)) => Ok((number, Mark::unpack(mark))),
            Err(Error::UnknownSource(vertex)) => Err(unknown(vertex)),
            Err(error) => Err(error),
        }
    }

    /// Lets a vertex wait that does not yet.
    #[inline(always)]
    pub(super) fn open(&mut self, label: Label<W>) -> Fallible<N> {
        let (numbering, vertex) = (&mut self.paths.numbering, label.vertex);
        match self.frontier.open(numbering, label) {
            Ok(candidate) => numbering.set_mark(vertex, Mark::Open(candidate)),
            Err(it) if it.is_nan() => return Err(Error::NanEstimate(numbering.vertex(vertex))),
            Err(estimate) => self.note_overflow(vertex, None, &estimate),
        }
        Ok(())
    }

    /// Settles the vertex that is next.
    #[inline(always)]
    pub(super) fn advance(&mut self) -> Option<Turn> {
        let label = self.frontier.pop(&self.paths)?;
        Some(self.paths.settle(label))
    }

    /// Settles and scans vertices until a goal is next, and gives that one's turn.
    #[inline]
    pub(crate) fn seek(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex, Weight = W, Numbering = N>,
        reopening: &mut impl Reopening<N, W>,
        mut is_goal: impl FnMut(&N::Vertex) -> bool,
    ) -> Fallible<N, Option<Turn>> {
        while let Some(turn) = self.advance() {
            if (self.paths.numbering).with_vertex(self.paths.at(turn).vertex, &mut is_goal) {
                return Ok(Some(turn));
            }
            self.scan(graph, reopening, turn)?;
        }
        self.overflow().map_or(Ok(None), Err)
    }

    /// Relaxes the arcs out of a settled vertex.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn scan(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex, Weight = W, Numbering = N>,
        reopening: &mut impl Reopening<N, W>,
        turn: Turn,
    ) -> Fallible<N> {
        let (from, distance) = self.paths.item(turn);
        let (numbering, frontier) = (&self.paths.numbering, &mut self.frontier);
        let foresees = self.lookahead.foresee(graph, numbering, frontier, &from);
        for (to, weight) in graph.arcs_from(&from) {
            // Even an arc to a settled vertex is checked: if it is negative, that vertex's
            // distance may be wrong.
            let to = check_weight(&from, to, &weight)?;
            let from = || from.clone();
            let dangling = |to| Error::DanglingArc { from: from(), to };
            let (vertex, mark) = self.admit(graph, to, dangling)?;
            if matches!(mark, Mark::Settled(_)) && F::IS_DIJKSTRA && !reopening.is_possible() {
                continue;
            }
            let Some(sum) = distance.checked_add(&weight) else {
                if matches!(mark, Mark::Unseen) {
                    self.note_overflow(vertex, Some(turn), &weight);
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
                    self.frontier.improve(candidate, label);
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
                Mark::Unseen if foresees => {}
                Mark::Unseen => (self.lookahead).note(graph, &self.paths.numbering, vertex),
            }
            self.open(label)?;
        }
        Ok(())
    }

    /// Records that adding `term` failed on the way to `to`, unless that is infinite by itself: a
    /// closed road.
    #[cold]
    fn note_overflow(&mut self, to: Number, from: Option<Turn>, term: &W) {
        if !is_infinite(term) {
            let earlier = self.overflows.len();
            let (_, blamed) = self.overflows.entry(to).or_insert((earlier, from));
            // An estimate is added only to a distance that fits, which clears the arcs.
            *blamed = from.and(*blamed);
        }
    }

    /// With the frontier empty, an overflow matters if its vertex was reached in no other way.
    #[cold]
    pub(super) fn overflow(&self) -> Option<Error<N::Vertex>> {
        let unreached = (self.overflows.iter()).filter(|(to, _)| self.paths.turn(**to).is_none());
        let (&to, &(_, from)) = unreached.min_by_key(|(_, (earlier, _))| earlier)?;
        let to = self.paths.numbering.vertex(to);
        let Some(turn) = from else {
            return Some(Error::EstimateOverflow(to));
        };
        let (from, _) = self.paths.item(turn);
        Some(Error::Overflow { from, to })
    }

    pub(super) fn clear(&mut self) {
        (self.overflows, self.lookahead) = (HashMap::default(), Lookahead::NEW);
        self.frontier.forget(&mut self.paths);
    }
}
