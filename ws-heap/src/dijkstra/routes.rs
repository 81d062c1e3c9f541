//! The searches that take one call.

use super::both_ends::meet;
use super::error::Error;
use super::explorer::{Explorer, at_goal};
use super::graph::Graph;
use super::numbering::Numbering;
use super::paths::Route;
use super::query::PathsIn;
use super::queue::{Core, Queue};
use super::rules::{Guided, Plain, Rules};
use super::weight::Weight;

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
    let mut explorer = new_explorer::<G>();
    explorer.add_source(&graph, &mut Plain, source, Weight::zero())?;
    explorer.seek(&graph, &mut Plain, |_, _| false)?;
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
    route(&mut new_explorer::<G>(), &graph, Plain, start, is_goal)
}

/// As [`shortest_path`], but led towards the goal by an `estimate` of the distance that remains.
///
/// The path is a shortest one if the estimate never overshoots. If it does, the path may be longer,
/// but it exists and has the length given. A negative estimate counts as zero, and an infinite one
/// says that no goal can be reached from there.
///
/// A vertex's *total* is its distance plus its estimate, and the least total is settled first.
/// Among equal totals the least estimate goes first, then the least distance, then the vertex whose
/// predecessor was settled first. That order saves work only at the total at which the goal is
/// found. So the first vertices of each total may come in any order, up to an eighth of the number
/// settled before them.
///
/// If the estimate is *consistent*, that is, never falls along an arc by more than the arc's
/// weight, each vertex is settled once. The cost is then that of [`shortest_path`] on the vertices
/// that it meets. Otherwise a shorter path may reopen a settled vertex. Time and memory then grow
/// with the number of times that vertices are settled, which at worst is exponential.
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
    route(
        &mut new_explorer::<G>(),
        &graph,
        Guided(estimate),
        start,
        is_goal,
    )
}

/// Finds a shortest path from `start` to `goal` by searching from both ends alternately.
///
/// `reversed_graph` must have the arcs of `graph` reversed, as
/// [`Csr::reversed`](super::Csr::reversed) gives them. An undirected graph is its own reverse. The
/// length is the sum of the path's two parts, so a float may be rounded differently than by
/// [`shortest_path`].
///
/// O(m α(n) + n log n) for the n vertices and m arcs that the two searches meet. They settle
/// equally many vertices, and stop when their distances add up to the path's length.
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
    let (ahead, behind) = (&mut new_explorer::<G>(), &mut new_explorer::<R>());
    meet((ahead, &graph), (behind, &reversed_graph), start, goal)
}

/// The explorer of a search that keeps no memory for the next.
pub(super) type ExplorerOf<G, W = <G as Graph>::Weight> =
    Explorer<<G as Graph>::Numbering, W, Core<W>>;

#[inline]
pub(super) fn new_explorer<G: Graph>() -> ExplorerOf<G> {
    Explorer::new(Core::new())
}

/// Finds the route to the first goal that an empty explorer settles.
///
/// Inlined into a large caller, the loop is optimised less well: A* on an open map takes 10% longer.
#[inline(never)]
pub(crate) fn route<N: Numbering, W: Weight>(
    explorer: &mut Explorer<N, W, impl Queue<W>>,
    graph: &impl Graph<Vertex = N::Vertex, Weight = W>,
    mut rules: impl Rules<N, W>,
    start: N::Vertex,
    is_goal: impl FnMut(&N::Vertex) -> bool,
) -> Route<N::Vertex, W> {
    explorer.add_source(graph, &mut rules, start, W::zero())?;
    let goal = explorer.seek(graph, &mut rules, at_goal(is_goal))?;
    Ok(goal.map(|turn| explorer.paths.route(turn)))
}
