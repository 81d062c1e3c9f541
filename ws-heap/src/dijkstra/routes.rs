//! One route, in one call.

use alloc::vec::Vec;

use super::error::Error;
use super::estimates::Estimates;
use super::explorer::{Explorer, Guide, Nearest, Never, Reopening};
use super::frontier::DefaultHeap;
use super::graph::Graph;
use super::label::{Label, Turn};
use super::numbering::Numbering;
use super::weight::Weight;

/// A path with both its ends, and its length; or `None` if there is no path.
type Route<V, W> = Result<Option<(Vec<V>, W)>, Error<V>>;

/// Finds a shortest path from `start` to the nearest vertex for which `is_goal` holds.
///
/// Gives the path with both its ends and its length, or `None` if no goal can be reached.
///
/// O(m α(n) + n log n) for the n vertices and m arcs that it meets, and
/// [often less](mod@crate::dijkstra#cost).
///
/// # Errors
///
/// If the graph lacks `start`; if an arc that the search reads is negative, is NaN or ends outside
/// the graph; if it finds no goal and a distance [overflows](mod@crate::dijkstra#overflow); or past
/// 2<sup>31</sup> − 1 vertices. Arcs [beyond the goal](mod@crate::dijkstra#negative-weights) are
/// not read, and so not checked.
///
/// # Examples
///
/// ```
/// let graph = vec![vec![(1, 7), (2, 2)], vec![(3, 1)], vec![(1, 3)], vec![]];
/// assert_eq!(ws_heap::shortest_path(&graph, 0, |&v| v == 3)?, Some((vec![0, 2, 1, 3], 6)));
/// assert_eq!(ws_heap::shortest_path(&graph, 3, |&v| v == 0)?, None);
/// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
/// ```
pub fn shortest_path<G: Graph>(
    graph: G,
    start: G::Vertex,
    is_goal: impl FnMut(&G::Vertex) -> bool,
) -> Route<G::Vertex, G::Weight> {
    route(&graph, start, Nearest, Never, is_goal)
}

/// As [`shortest_path`], but led towards the goal by an `estimate` of the distance that remains.
///
/// The path is a shortest one if the estimate never overshoots. If it does, the path may be longer,
/// but it exists and has the length given. A negative estimate counts as zero, and an infinite one
/// says that no goal can be reached from there.
///
/// If the estimate never falls along an arc by more than the arc's weight, each vertex is settled
/// once, and the cost is that of [`shortest_path`] on the fewer vertices that it meets. Otherwise a
/// shorter path may open a settled vertex again, and time and memory follow the number of
/// settlings, which at worst is exponential.
///
/// # Errors
///
/// As [`shortest_path`], where a distance plus its estimate may overflow too; and
/// [`Error::NanEstimate`].
///
/// # Examples
///
/// A knight's way across an endless board. A move covers at most three squares.
///
/// ```
/// use ws_heap::dijkstra::from_fn;
///
/// let jumps = [(1, 2), (2, 1), (2, -1), (1, -2), (-1, -2), (-2, -1), (-2, 1), (-1, 2)];
/// let board = from_fn(|&(x, y): &(i32, i32)| jumps.map(|(dx, dy)| ((x + dx, y + dy), 1)));
/// let estimate = |&(x, y): &(i32, i32)| (x.abs_diff(7) + y.abs_diff(7)) / 3;
/// let (path, moves) = ws_heap::astar(board, (0, 0), |&at| at == (7, 7), estimate)?.unwrap();
/// assert_eq!((path.len(), moves), (7, 6));
/// # Ok::<(), ws_heap::dijkstra::Error<(i32, i32)>>(())
/// ```
pub fn astar<G: Graph>(
    graph: G,
    start: G::Vertex,
    is_goal: impl FnMut(&G::Vertex) -> bool,
    mut estimate: impl FnMut(&G::Vertex) -> G::Weight,
) -> Route<G::Vertex, G::Weight> {
    // A goal with a negative estimate would be settled before its distance is final.
    let at_least_zero = |vertex: &G::Vertex, _: &G::Weight| match estimate(vertex) {
        rest if !rest.is_nan() && rest.is_negative() => Weight::zero(),
        rest => rest,
    };
    let guide = Estimates::new(at_least_zero);
    route(&graph, start, guide, Always, is_goal)
}

/// Any shorter path opens a settled vertex again.
struct Always;

impl<N, W> Reopening<N, W> for Always {
    #[inline(always)]
    fn is_possible(&self) -> bool {
        true
    }
}

pub(crate) fn route<G: Graph>(
    graph: &G,
    start: G::Vertex,
    mut guide: impl Guide<G::Numbering, G::Weight, DefaultHeap<G::Weight>>,
    mut reopening: impl Reopening<G::Numbering, G::Weight>,
    is_goal: impl FnMut(&G::Vertex) -> bool,
) -> Route<G::Vertex, G::Weight> {
    let mut explorer = Explorer::starting_at(graph, start, &mut guide)?;
    let goal = explorer.seek(graph, &mut guide, &mut reopening, is_goal)?;
    Ok(goal.map(|turn| explorer.paths.route(turn)))
}

/// Finds a shortest path from `start` to `goal` by searching from both ends in turn.
///
/// `reversed_graph` must have the arcs of `graph` turned round, as
/// [`Csr::reversed`](super::Csr::reversed) gives them. An undirected graph is its own reverse. The
/// length is the sum of the path's two parts, so a float may be rounded otherwise than by
/// [`shortest_path`].
///
/// O(m α(n) + n log n) for the n vertices and m arcs that the two sides meet. Each side goes about
/// half the way.
///
/// # Errors
///
/// As [`shortest_path`], and [`Error::UnknownTarget`] if either graph lacks `goal`. A negative or
/// NaN arc is named as it runs in `graph`.
///
/// # Examples
///
/// ```
/// use ws_heap::dijkstra::Csr;
///
/// let roads = Csr::from_arcs(5, [(0, 1, 6), (1, 3, 6), (0, 2, 5), (2, 4, 1), (4, 3, 5)])?;
/// let route = ws_heap::bidirectional(&roads, &roads.reversed(), 0, 3)?;
/// assert_eq!(route, Some((vec![0, 2, 4, 3], 11)));
/// # Ok::<(), ws_heap::dijkstra::Error<u32>>(())
/// ```
pub fn bidirectional<G, R>(
    graph: G,
    reversed_graph: R,
    start: G::Vertex,
    goal: G::Vertex,
) -> Route<G::Vertex, G::Weight>
where
    G: Graph,
    R: Graph<Vertex = G::Vertex, Weight = G::Weight>,
{
    let mut ahead: Explorer<G::Numbering, _> = Explorer::starting_at(&graph, start, &mut Nearest)?;
    let (end, _) = ahead.admit(&graph, goal.clone(), Error::UnknownTarget)?;
    let mut behind: Explorer<R::Numbering, _> =
        Explorer::starting_at(&reversed_graph, goal, &mut Nearest).map_err(turned_round)?;

    // Of a shortest path's arc between the two sides, the end that is settled later has been seen
    // by the other side. So it is enough to look for a meeting once for each vertex.
    let mut best = None;
    let mut may_overflow = false;
    let mut offer = |best: &mut Option<Meeting<G::Weight>>, first: Label<G::Weight>, second| {
        may_overflow |= !Meeting::offer(best, first, second);
    };
    while let Some(forward) = Nearest.next(&mut ahead) {
        if let Some(other) = seen_by(&behind, &ahead, forward) {
            offer(&mut best, ahead.paths.at(forward).clone(), other);
        }
        ahead.scan(&graph, &mut Nearest, &mut Never, forward)?;

        let Some(backward) = Nearest.next(&mut behind) else {
            break;
        };
        if let Some(other) = seen_by(&ahead, &behind, backward) {
            offer(&mut best, other, behind.paths.at(backward).clone());
        }
        (behind.scan(&reversed_graph, &mut Nearest, &mut Never, backward)).map_err(turned_round)?;

        // No path that has yet to be offered is shorter than the two sides' reach.
        if let Some(Meeting { length, .. }) = &best {
            let (first, second) = (ahead.paths.at(forward), behind.paths.at(backward));
            let reach = first.distance.checked_add(&second.distance);
            if reach.is_none_or(|reach| reach.compare(length).is_ge()) {
                break;
            }
        }
    }

    if let Some(Meeting { length, parts }) = best {
        let mut path = ahead.paths.path_to(&parts[0]);
        path.extend(behind.paths.way_back(&parts[1]).skip(1));
        return Ok(Some((path, length)));
    }
    let is_closed_off = |has_ended: bool, overflow: Option<_>| has_ended && overflow.is_none();
    if !may_overflow && is_closed_off(Nearest.next(&mut behind).is_none(), behind.overflow()) {
        return Ok(None);
    }
    // Only the search from the start can tell whether an overflow is to blame, and name its arc.
    while let Some(turn) = Nearest.next(&mut ahead) {
        if ahead.paths.at(turn).vertex == end {
            return Ok(Some(ahead.paths.route(turn)));
        }
        ahead.scan(&graph, &mut Nearest, &mut Never, turn)?;
    }
    ahead.overflow().map_or(Ok(None), Err)
}

/// A path from the start and one from the goal that end at the same vertex.
struct Meeting<W> {
    length: W,
    parts: [Label<W>; 2],
}

impl<W: Weight> Meeting<W> {
    /// Keeps the shorter meeting, and of two equal ones the older, which repeats no vertex. Tells
    /// whether the new one's length fits.
    fn offer(best: &mut Option<Self>, first: Label<W>, second: Label<W>) -> bool {
        let Some(length) = first.distance.checked_add(&second.distance) else {
            return false;
        };
        if (best.as_ref()).is_none_or(|best| length.compare(&best.length).is_lt()) {
            let parts = [first, second];
            *best = Some(Self { length, parts });
        }
        true
    }
}

/// What `other` knows of the vertex that `side` settled in this turn.
#[inline]
fn seen_by<W: Weight, N: Numbering>(
    other: &Explorer<impl Numbering<Vertex = N::Vertex>, W>,
    side: &Explorer<N, W>,
    turn: Turn,
) -> Option<Label<W>> {
    let find = |vertex: &N::Vertex| other.paths.number(vertex);
    other.label(
        side.paths
            .numbering
            .lend(side.paths.at(turn).vertex, find)?,
    )
}

/// An error of the search from the goal, in the terms of the caller's graph.
#[cold]
fn turned_round<V>(error: Error<V>) -> Error<V> {
    match error {
        Error::UnknownSource(goal) => Error::UnknownTarget(goal),
        Error::NegativeWeight { from, to } => Error::NegativeWeight { from: to, to: from },
        Error::NanWeight { from, to } => Error::NanWeight { from: to, to: from },
        other => other,
    }
}
