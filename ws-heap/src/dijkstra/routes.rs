//! The searches that take one call.

use alloc::vec::Vec;

use super::error::Error;
use super::estimates::Estimates;
use super::explorer::{Explorer, Reopening};
use super::frontier::{Frontier, Nearest};
use super::graph::Graph;
use super::label::{Label, Turn};
use super::marks::Mark;
use super::numbering::{Numbering, Sealed};
use super::paths::ShortestPaths;
use super::query::PathsIn;
use super::weight::Weight;

/// A path with both its ends, and its length; or `None` if there is no path.
type Route<V, W> = Result<Option<(Vec<V>, W)>, Error<V>>;

/// Finds a shortest path from `source` to every vertex that it reaches.
///
/// O(m α(n) + n log n) for n vertices and m arcs, and [often less](mod@crate::dijkstra#cost). The
/// [module](mod@crate::dijkstra) has the other ways to search.
///
/// # Errors
///
/// If the graph lacks `source`; if an arc that `source` reaches is negative, is NaN or ends
/// outside the graph; if a distance overflows; or past 2<sup>31</sup> − 1 vertices.
///
/// # Examples
///
/// ```
/// let graph = vec![vec![(1, 0.5), (2, 2.0)], vec![(2, 1.0)], vec![], vec![]];
/// let paths = ws_heap::dijkstra(&graph, 0)?;
/// assert_eq!(paths.distance(&2), Some(1.5));
/// assert_eq!(paths.predecessor(&2), Some(1));
/// assert_eq!(paths.distance(&3), None);
/// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
/// ```
pub fn dijkstra<G: Graph>(graph: G, source: G::Vertex) -> Result<PathsIn<G>, Error<G::Vertex>> {
    let mut explorer = Explorer::starting_at(&graph, source, Nearest::new())?;
    explorer.seek(&graph, &mut (), |_| false)?;
    Ok(explorer.paths)
}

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
    route(&graph, start, Nearest::new(), (), is_goal)
}

/// As [`shortest_path`], but led towards the goal by an `estimate` of the distance that remains.
///
/// The path is a shortest one if the estimate never overshoots. If it does, the path may be longer,
/// but it exists and has the length given. A negative estimate counts as zero, and an infinite one
/// says that no goal can be reached from there.
///
/// Of vertices with the same sum of distance and estimate, the least estimate goes first, then the
/// least distance, then the older predecessor. As that saves scans only at the last sum, each sum's
/// first scans, up to an eighth of all before them, may come in any order.
///
/// If the estimate never falls along an arc by more than the arc's weight, each vertex is settled
/// once, and the cost is that of [`shortest_path`] on the fewer vertices that it meets. Otherwise a
/// shorter path may open a settled vertex again, and time and memory follow the number of
/// settlings, which at worst is exponential.
///
/// # Errors
///
/// As [`shortest_path`]; [`Error::NanEstimate`]; and [`Error::EstimateOverflow`] if it finds no goal
/// and had to leave out a vertex whose distance plus estimate overflows.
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
    estimate: impl FnMut(&G::Vertex) -> G::Weight,
) -> Route<G::Vertex, G::Weight> {
    route(&graph, start, Estimates::new(estimate), (), is_goal)
}

pub(crate) fn route<G: Graph>(
    graph: &G,
    start: G::Vertex,
    frontier: impl Frontier<G::Numbering, G::Weight>,
    mut reopening: impl Reopening<G::Numbering, G::Weight>,
    is_goal: impl FnMut(&G::Vertex) -> bool,
) -> Route<G::Vertex, G::Weight> {
    let mut explorer = Explorer::starting_at(graph, start, frontier)?;
    let goal = explorer.seek(graph, &mut reopening, is_goal)?;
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
/// # Panics
///
/// In a debug build, if the path has an arc of `reversed_graph` that `graph` lacks at that weight.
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
    let mut ahead = Side::<G>::starting_at(&graph, start, Nearest::new())?;
    ahead.admit(&graph, goal.clone(), Error::UnknownTarget)?;
    let mut behind =
        Side::<R>::starting_at(&reversed_graph, goal, Nearest::new()).map_err(turned_round)?;

    // Of a shortest path's arc between the two sides, the end that is settled later has been seen
    // by the other side. So it is enough to look for a meeting once for each vertex.
    let mut best = None;
    let mut may_overflow = false;
    // Of two equal meetings the older stays, which repeats no vertex.
    let mut offer = |best: &mut Option<(G::Weight, _)>, parts: [Label<G::Weight>; 2]| {
        let Some(length) = parts[0].distance.checked_add(&parts[1].distance) else {
            return may_overflow = true;
        };
        if (best.as_ref()).is_none_or(|(known, _)| length.compare(known).is_lt()) {
            *best = Some((length, parts));
        }
    };
    while let Some(forward) = ahead.advance() {
        if let Some(other) = seen_by::<R, G>(&behind, &ahead, forward) {
            offer(&mut best, [ahead.paths.at(forward).clone(), other]);
        }
        ahead.scan(&graph, &mut (), forward)?;

        let Some(backward) = behind.advance() else {
            break;
        };
        if let Some(other) = seen_by::<G, R>(&ahead, &behind, backward) {
            offer(&mut best, [other, behind.paths.at(backward).clone()]);
        }
        (behind.scan(&reversed_graph, &mut (), backward)).map_err(turned_round)?;

        // No path that has yet to be offered is shorter than the two sides' reach.
        if let Some((length, _)) = &best {
            let (first, second) = (ahead.paths.at(forward), behind.paths.at(backward));
            let reach = first.distance.checked_add(&second.distance);
            if reach.is_none_or(|reach| reach.compare(length).is_ge()) {
                break;
            }
        }
    }

    if let Some((length, [first, second])) = best {
        debug_assert!(
            has_way_back(&graph, &behind.paths, &second),
            "`reversed_graph` is not the reverse of `graph`, which lacks an arc of the path"
        );
        let mut path = ahead.paths.path_to(&first);
        path.extend(behind.paths.way_back(&second).skip(1));
        return Ok(Some((path, length)));
    }
    if !may_overflow && behind.advance().is_none() && behind.overflow().is_none() {
        return Ok(None);
    }
    // Only the search from the start can tell whether an overflow is to blame, and name its arc.
    let end = Some(behind.paths.at(Turn(0)).vertex);
    let end = ahead.seek(&graph, &mut (), |it| behind.paths.numbering.find(it) == end)?;
    Ok(end.map(|turn| ahead.paths.route(turn)))
}

/// The search from one end.
type Side<G, W = <G as Graph>::Weight> = Explorer<<G as Graph>::Numbering, W, Nearest<W>>;

/// Whether `graph` has the arcs by which the search from the goal came to `end`, turned round.
fn has_way_back<G: Graph, N: Numbering<Vertex = G::Vertex>>(
    graph: &G,
    paths: &ShortestPaths<N, G::Weight>,
    end: &Label<G::Weight>,
) -> bool {
    let mut steps = paths.ancestors(end).zip(paths.ancestors(end).skip(1));
    steps.all(|(from, to)| {
        let vertex = paths.numbering.vertex(from.vertex);
        let mut arcs = graph.arcs_from(&vertex);
        arcs.any(|(other, weight)| {
            paths.numbering.find(&other) == Some(to.vertex)
                && !weight.is_nan()
                && (to.distance.checked_add(&weight))
                    .is_some_and(|sum| sum.compare(&from.distance).is_eq())
        })
    })
}

/// What `other` knows of the vertex that `side` settled in this turn.
#[inline]
fn seen_by<O: Graph, G>(other: &Side<O>, side: &Side<G>, turn: Turn) -> Option<Label<O::Weight>>
where
    G: Graph<Vertex = O::Vertex>,
{
    let (theirs, vertex) = (&other.paths.numbering, side.paths.at(turn).vertex);
    match theirs.mark((side.paths.numbering).with_vertex(vertex, |it| theirs.find(it))?) {
        Mark::Unseen => None,
        Mark::Open(it) => Some(other.frontier.label(it)),
        Mark::Settled(turn) => Some(other.paths.at(turn).clone()),
    }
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
