//! The one loop behind every search, [`Explorer::seek`].
//!
//! A vertex is *unseen* until an arc leads to it. Then it is *open*: it waits in the queue with a
//! *label*, which records the best path to it so far. The loop takes the first vertex from the
//! queue and *settles* it, that is, accepts its label. The vertex's position in the order of
//! settling is its *turn*. The loop then *scans* the vertex: it extends the vertex's path by each
//! arc out of it, and offers that path to the vertex at the arc's end.
//!
//! Each kind of search gives the loop its own [`Rules`]. Under Dijkstra's algorithm a settled
//! vertex stays settled. Under A* a shorter path may *reopen* it, and it then gets another turn.
//!
//! The functions that this loop forces inline save between 2% and 6% of the instructions in at
//! least one kind of search.

use hashbrown::HashMap;

use super::error::{Error, check_weight};
use super::estimates::Estimates;
use super::graph::Graph;
use super::label::{FIRST_ROOM, Label, NO_PREDECESSOR, Number, Turn};
use super::lookahead::Lookahead;
use super::marks::Mark;
use super::numbering::Numbering;
use super::paths::ShortestPaths;
use super::queue::Queue;
use super::rules::Rules;
use super::weight::{Weight, is_infinite};

/// What a search knows: the settled vertices, and those that wait.
///
/// After a panic in one of its calls, it is fit for use only once it has been
/// [repaired](Self::repair).
pub(crate) struct Explorer<N, W, Q> {
    pub(crate) paths: ShortestPaths<N, W>,
    pub(crate) queue: Q,
    /// Under A*, the open vertices go through this on their way to and from the queue. Other
    /// searches leave it empty.
    estimates: Estimates<W>,
    /// No vertex farther than this is settled. An infinite cut-off is stored as `None`.
    pub(super) cutoff: Option<W>,
    /// The vertex at which the loop has stopped. Its arcs are read only if the loop goes on.
    unscanned: Option<Turn>,
    /// The vertices to which a path has overflowed the weight type. They are not yet errors,
    /// because a shorter path may still reach them.
    ///
    /// Each has its position in the order of these overflows, so that the first can be reported. It
    /// also has the turn of the vertex whose arc overflowed, or `None` if it was the estimate that
    /// could not be added.
    overflows: HashMap<Number, (usize, Option<Turn>)>,
    lookahead: Lookahead,
}

/// A result whose error names the vertices of the numbering `N`.
pub(crate) type Fallible<N, T = ()> = Result<T, Error<<N as Numbering>::Vertex>>;

impl<N: Numbering, W: Weight, Q: Queue<W>> Explorer<N, W, Q> {
    #[inline]
    pub(crate) fn new(queue: Q) -> Self {
        Self {
            paths: ShortestPaths::new(),
            queue,
            estimates: Estimates::new(),
            cutoff: None,
            unscanned: None,
            overflows: HashMap::default(),
            lookahead: Lookahead::NEW,
        }
    }

    /// Settles and scans vertices until `stops_at` holds for one, and gives that one's turn. Another
    /// call goes on from there. Gives `None` if no vertex is left within the cut-off.
    #[inline]
    pub(crate) fn seek(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex, Weight = W>,
        rules: &mut impl Rules<N, W>,
        mut stops_at: impl FnMut(&ShortestPaths<N, W>, Turn) -> bool,
    ) -> Fallible<N, Option<Turn>> {
        let mut last = self.unscanned.take();
        loop {
            if let Some(turn) = last {
                self.scan(graph, rules, turn)?;
            }
            let Some(turn) = self.settle_next(rules) else {
                return self.overflow().map_or(Ok(None), Err);
            };
            last = Some(turn);
            if stops_at(&self.paths, turn) {
                self.unscanned = last;
                return Ok(last);
            }
        }
    }

    /// Leaves the vertex at which [`seek`](Self::seek) has stopped unscanned for good, so that no
    /// path leads through it.
    pub(super) fn skip_scan(&mut self) {
        self.unscanned = None;
    }

    /// Settles the vertex that is next, if there is one within the cut-off.
    #[inline(always)]
    pub(super) fn settle_next<R: Rules<N, W>>(&mut self, _rules: &R) -> Option<Turn> {
        let label = if R::HAS_ESTIMATE {
            debug_assert!(self.cutoff.is_none());
            self.estimates.pop(&mut self.queue, &self.paths)?
        } else {
            self.queue.pop()?
        };
        if (self.cutoff.as_ref()).is_some_and(|cutoff| label.distance.compare(cutoff).is_gt()) {
            self.put_back(label);
            return None;
        }
        Some(self.paths.settle(label))
    }

    /// Returns a label that lies beyond the cut-off to the queue, where a query with a greater
    /// cut-off will find it.
    #[cold]
    fn put_back(&mut self, label: Label<W>) {
        let vertex = label.vertex;
        let candidate = self.queue.push(label);
        self.paths.numbering.set_mark(vertex, Mark::Open(candidate));
    }

    /// Offers a path to the end of each arc out of a settled vertex.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn scan<R: Rules<N, W>>(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex, Weight = W>,
        rules: &mut R,
        turn: Turn,
    ) -> Fallible<N> {
        let (from, distance) = self.paths.item(turn);
        let foresees = !R::HAS_ESTIMATE
            && (self.lookahead).foresee(graph, &self.paths.numbering, &mut self.queue, &from);
        for (to, weight) in graph.arcs_from(&from) {
            // Even an arc to a settled vertex is checked: if it is negative, that vertex's
            // distance may be wrong.
            let to = check_weight(&from, to, &weight)?;
            let from = || from.clone();
            let dangling = |to| Error::DanglingArc { from: from(), to };
            let (vertex, mark) = self.admit(graph, to, dangling)?;
            if !rules.allows(turn, vertex, &weight)
                || (matches!(mark, Mark::Settled(_)) && !rules.may_reopen())
            {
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
                Mark::Open(candidate) if R::HAS_ESTIMATE => {
                    self.estimates.improve(&mut self.queue, candidate, label);
                    continue;
                }
                Mark::Open(candidate) => {
                    self.queue.improve(candidate, label);
                    continue;
                }
                Mark::Settled(earlier) => {
                    let known = &self.paths.at(earlier).distance;
                    if label.distance.compare(known).is_ge() {
                        continue;
                    }
                    rules.reopens(&self.paths, turn, earlier);
                    self.paths.reopen(vertex, earlier);
                }
                Mark::Unseen if foresees => {}
                Mark::Unseen => (self.lookahead).note(graph, &self.paths.numbering, vertex),
            }
            self.open(rules, label)?;
        }
        Ok(())
    }

    /// Gives a vertex's number and mark, numbering it if it is new. If the graph lacks the vertex,
    /// `unknown` makes the error.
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

    /// Opens a vertex that is unseen or is being reopened. If its estimate cannot be added to its
    /// distance, the vertex is left out and the overflow is noted.
    #[inline(always)]
    pub(super) fn open<R: Rules<N, W>>(&mut self, rules: &mut R, label: Label<W>) -> Fallible<N> {
        let (numbering, vertex) = (&mut self.paths.numbering, label.vertex);
        let opened = if R::HAS_ESTIMATE {
            let estimate = numbering.with_vertex(vertex, |it| rules.estimate(it, &label.distance));
            self.estimates.open(&mut self.queue, label, estimate)
        } else {
            Ok(self.queue.push(label))
        };
        match opened {
            Ok(candidate) => numbering.set_mark(vertex, Mark::Open(candidate)),
            Err(it) if it.is_nan() => return Err(Error::NanEstimate(numbering.vertex(vertex))),
            Err(estimate) => self.note_overflow(vertex, None, &estimate),
        }
        Ok(())
    }

    /// Opens a source at its start cost, `distance`. This must be called before any vertex is
    /// settled, and under A* only once.
    pub(crate) fn add_source<R: Rules<N, W>>(
        &mut self,
        graph: &impl Graph<Vertex = N::Vertex>,
        rules: &mut R,
        source: N::Vertex,
        distance: W,
    ) -> Fallible<N> {
        if distance.is_nan() {
            return Err(Error::NanStartCost(source));
        } else if distance.is_negative() {
            return Err(Error::NegativeStartCost(source));
        }
        let (vertex, mark) = self.admit(graph, source, Error::UnknownSource)?;
        self.paths.settled.reserve(FIRST_ROOM);
        if R::HAS_ESTIMATE {
            debug_assert!(matches!(mark, Mark::Unseen));
            self.estimates.make_room();
        }
        let label = Label {
            distance,
            vertex,
            predecessor: NO_PREDECESSOR,
        };
        match mark {
            _ if is_infinite(&label.distance) => {}
            Mark::Open(twin) if !R::HAS_ESTIMATE => self.queue.improve(twin, label),
            _ => self.open(rules, label)?,
        }
        Ok(())
    }

    /// Records that the path to `to` overflowed when `term` was added. That is the weight of an arc
    /// out of the vertex with the turn `from`, or an estimate if `from` is `None`. An infinite term
    /// only says that there is no way through, so it is not recorded.
    #[cold]
    fn note_overflow(&mut self, to: Number, from: Option<Turn>, term: &W) {
        if !is_infinite(term) {
            let earlier = self.overflows.len();
            let (_, blamed) = self.overflows.entry(to).or_insert((earlier, from));
            // An estimate is added only to a distance that fits. So once the estimate has
            // overflowed, we know that some path to `to` fits, and no arc is blamed any more.
            *blamed = from.and(*blamed);
        }
    }

    /// The error to report when no vertex is left to settle. It names the first vertex to which a
    /// path overflowed and which no other path has reached.
    #[cold]
    pub(super) fn overflow(&self) -> Option<Error<N::Vertex>> {
        // A sum that overflows lies beyond any cut-off, so it is no error now. It stays on record
        // in case the cut-off is lifted.
        if self.cutoff.is_some() {
            return None;
        }
        let unreached = (self.overflows.iter()).filter(|(to, _)| self.paths.turn(**to).is_none());
        let (&to, &(_, from)) = unreached.min_by_key(|(_, (earlier, _))| earlier)?;
        let to = self.paths.numbering.vertex(to);
        let Some(turn) = from else {
            return Some(Error::EstimateOverflow(to));
        };
        let (from, _) = self.paths.item(turn);
        Some(Error::Overflow { from, to })
    }

    /// Forgets the query but keeps its memory. The time is proportional to the number of vertices
    /// that the query met.
    pub(super) fn clear(&mut self) {
        let numbering = &mut self.paths.numbering;
        self.queue.clear(|vertex| numbering.unmark(vertex));
        self.estimates.clear(|vertex| numbering.unmark(vertex));
        self.paths.clear();
        (self.cutoff, self.unscanned) = (None, None);
        self.overflows = HashMap::default();
        self.lookahead.clear();
    }

    /// As [`clear`](Self::clear), for use after a panic. The panic may have dropped a label between
    /// the queue and the settled vertices, and `clear` would then miss that vertex's mark. So this
    /// discards all the marks.
    #[cold]
    pub(super) fn repair(&mut self) {
        self.paths = ShortestPaths::new();
        self.clear();
    }
}

/// Wraps the caller's test for a goal as a `stops_at` for [`Explorer::seek`].
#[inline]
pub(crate) fn at_goal<N: Numbering, W: Weight>(
    mut is_goal: impl FnMut(&N::Vertex) -> bool,
) -> impl FnMut(&ShortestPaths<N, W>, Turn) -> bool {
    move |paths, turn| (paths.numbering).with_vertex(paths.at(turn).vertex, &mut is_goal)
}
