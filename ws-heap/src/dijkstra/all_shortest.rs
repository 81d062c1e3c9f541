//! Every shortest path to a nearest goal.
//!
//! An arc is *tight* if the distance of its start plus its weight is the distance of its end. The
//! shortest paths are those made of tight arcs. One search finds these arcs, and a depth-first walk
//! then follows them backwards from each goal.

use alloc::vec;
use alloc::vec::Vec;
use core::ops::Range;

use hashbrown::HashSet;

use super::error::Error;
use super::explorer::at_goal;
use super::graph::Graph;
use super::label::{Number, Turn};
use super::numbering::Numbering;
use super::paths::ShortestPaths;
use super::routes::new_explorer;
use super::rules::Rules;
use super::weight::Weight;

/// The turn of the only source.
const START: Turn = Turn(0);

/// Finds every shortest path from `start` to a nearest vertex for which `is_goal` holds.
///
/// Gives an iterator over the paths, each with both its ends, and their common length; or `None` if no
/// goal can be reached. A path repeats no vertex and ends at the first goal that it meets. Parallel
/// arcs count as the lightest of them, so no path comes twice. The order is unspecified.
///
/// The call settles every vertex that is no farther than the nearest goal, so there must be
/// finitely many. That takes the time of [`shortest_path`](super::shortest_path) plus O(m log m),
/// and O(m) space, for the m arcs that it meets. The paths are made only as they are asked for,
/// each in amortized time proportional to its number of vertices. If shortest paths have arcs of
/// weight 0, a path may take longer, but never more than O(m<sup>2</sup>).
///
/// # Floats
///
/// Weights are added up from the start, and two sums are equally short only if they are equal, so
/// `0.1 + 0.2` is longer than `0.3`. A path counts only if it is a shortest one to each of its
/// vertices. So a path that is longer at some vertex is left out, even if rounding makes its final
/// sum equal. For a tolerance, round the weights to integers, or take from
/// [`shortest_simple_paths`](super::shortest_simple_paths) while the length is near enough.
///
/// # Errors
///
/// As [`shortest_path`](super::shortest_path).
///
/// # Examples
///
/// The ways across a town of 2 by 2 blocks:
///
/// ```
/// use ws_heap::dijkstra::{all_shortest_paths, from_fn};
///
/// let town = from_fn(|&(x, y): &(u32, u32)| [((x + 1, y), 1), ((x, y + 1), 1)]);
/// let (paths, length) = all_shortest_paths(town, (0, 0), |&at| at == (2, 2))?.unwrap();
/// assert_eq!((paths.count(), length), (6, 4));
/// # Ok::<(), ws_heap::dijkstra::Error<(u32, u32)>>(())
/// ```
#[allow(clippy::type_complexity)] // An alias cannot name the iterator.
pub fn all_shortest_paths<G: Graph>(
    graph: G,
    start: G::Vertex,
    mut is_goal: impl FnMut(&G::Vertex) -> bool,
) -> Result<Option<(impl Iterator<Item = Vec<G::Vertex>>, G::Weight)>, Error<G::Vertex>> {
    let (mut explorer, mut log) = (new_explorer::<G>(), ArcLog(Vec::new()));
    explorer.add_source(&graph, &mut log, start, Weight::zero())?;
    let mut goals = Vec::new();
    while let Some(goal) = explorer.seek(&graph, &mut log, at_goal(&mut is_goal))? {
        goals.push(goal);
        explorer.skip_scan();
        explorer.cutoff = Some(explorer.paths.at(goal).distance.clone());
    }
    let Some(length) = explorer.cutoff else {
        return Ok(None);
    };
    let walk = Walk {
        arcs: TightArcs::new(log, &explorer.paths),
        goals: goals.into_iter(),
        trail: Vec::new(),
        is_on_trail: vec![false; explorer.paths.len()],
        paths: explorer.paths,
    };
    Ok(Some((walk, length)))
}

/// The rules of Dijkstra's algorithm, which also record each arc as (start, end, weight) so that
/// the graph need not be asked again.
struct ArcLog<W>(Vec<(Turn, Number, W)>);

impl<N: Numbering, W: Weight> Rules<N, W> for ArcLog<W> {
    #[inline]
    fn allows(&mut self, from: Turn, to: Number, weight: &W) -> bool {
        self.0.push((from, to, weight.clone()));
        true
    }
}

/// The tight arcs between the settled vertices, which are named by their turns.
struct TightArcs {
    /// Each arc as (end, start), sorted and without duplicates.
    arcs: Vec<(Turn, Turn)>,
    /// The arcs into the vertex of turn `t` are `arcs[rows[t]..rows[t + 1]]`.
    rows: Vec<usize>,
}

impl TightArcs {
    fn new<N: Numbering, W: Weight>(log: ArcLog<W>, paths: &ShortestPaths<N, W>) -> Self {
        let if_tight = |(from, to, weight): (Turn, Number, W)| {
            let (to, sum) = (
                paths.turn(to)?,
                paths.at(from).distance.checked_add(&weight)?,
            );
            sum.compare(&paths.at(to).distance)
                .is_eq()
                .then_some((to, from))
        };
        let mut arcs: Vec<_> = log.0.into_iter().filter_map(if_tight).collect();
        arcs.sort_unstable();
        arcs.dedup();
        let row_start = |turn| arcs.partition_point(|&(to, _)| to.index() < turn);
        let rows = (0..=paths.len()).map(row_start).collect();
        Self { arcs, rows }
    }

    /// The indices in `arcs` of the arcs into `to`. Those from the earliest turns come first.
    fn row(&self, to: Turn) -> Range<usize> {
        self.rows[to.index()]..self.rows[to.index() + 1]
    }

    fn start_of(&self, place: usize) -> Turn {
        self.arcs[place].1
    }
}

/// The depth-first walk from the goals back to the start.
///
/// Its *trail* is the part of a path that it has chosen so far. It adds a vertex only if the start
/// can be reached from there without touching the trail, so it never explores a dead end.
struct Walk<N, W> {
    paths: ShortestPaths<N, W>,
    arcs: TightArcs,
    /// The goals from which the walk has not yet set out.
    goals: vec::IntoIter<Turn>,
    /// The end of the path that is being made, from its goal backwards.
    trail: Vec<Stop>,
    /// Whether each vertex is on the trail, indexed by turn.
    is_on_trail: Vec<bool>,
}

/// A vertex on the trail.
struct Stop {
    turn: Turn,
    /// The earliest turn of this stop and those between it and the goal.
    earliest: Turn,
    /// The indices of the arcs into this stop that have not been followed.
    untried: Range<usize>,
}

impl<N: Numbering, W: Weight> Walk<N, W> {
    /// The vertex to put on the trail next. Stops that have no arc left are taken off first.
    fn next_stop(&mut self) -> Option<Turn> {
        while let Some(stop) = self.trail.last_mut() {
            let earliest = stop.earliest;
            if let Some(place) = stop.untried.next() {
                let turn = self.arcs.start_of(place);
                if self.leads_to_start(turn, earliest) {
                    return Some(turn);
                }
            } else {
                self.is_on_trail[stop.turn.index()] = false;
                self.trail.pop();
            }
        }
        self.goals.next()
    }

    /// Whether tight arcs lead back from `turn` to the start without touching the trail.
    ///
    /// `earliest` is the earliest turn on the trail. It is enough to reach a vertex that was
    /// settled before that, because the path that the search found to it has only vertices that
    /// were settled earlier still. If every arc adds to the distance, `turn` itself is such a
    /// vertex, and this takes O(1) time.
    fn leads_to_start(&self, turn: Turn, earliest: Turn) -> bool {
        let (mut seen, mut waiting) = (HashSet::new(), Vec::new());
        let mut next = Some(turn);
        while let Some(turn) = next {
            if turn < earliest {
                return true;
            }
            if !self.is_on_trail[turn.index()] && seen.insert(turn) {
                waiting.extend(self.arcs.row(turn).rev().map(|it| self.arcs.start_of(it)));
            }
            next = waiting.pop();
        }
        false
    }
}

impl<N: Numbering, W: Weight> Iterator for Walk<N, W> {
    type Item = Vec<N::Vertex>;

    fn next(&mut self) -> Option<Self::Item> {
        loop {
            let turn = self.next_stop()?;
            if turn == START {
                let rest = self.trail.iter().rev().map(|stop| stop.turn);
                let vertex = |turn| self.paths.numbering.vertex(self.paths.at(turn).vertex);
                return Some([START].into_iter().chain(rest).map(vertex).collect());
            }
            self.is_on_trail[turn.index()] = true;
            self.trail.push(Stop {
                turn,
                earliest: self.trail.last().map_or(turn, |it| it.earliest.min(turn)),
                untried: self.arcs.row(turn),
            });
        }
    }
}
