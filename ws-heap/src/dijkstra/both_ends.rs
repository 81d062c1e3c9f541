//! The search from both ends.
//!
//! It has two *sides*, each an explorer: `ahead` searches the graph from the start, and `behind`
//! searches the reversed graph from the goal. They settle one vertex each, alternately. A *meeting*
//! is a vertex that both have reached, and their two labels for it make a path from the start to
//! the goal. The search ends when no path can be shorter than the best meeting.

use alloc::vec::Vec;

use super::error::Error;
use super::explorer::{Explorer, at_goal};
use super::graph::Graph;
use super::label::{Label, Turn};
use super::marks::Mark;
use super::numbering::Numbering;
use super::paths::{Route, ShortestPaths};
use super::queue::Queue;
use super::rules::Plain;
use super::weight::Weight;

/// Finds the route from `start` to `goal`. Each side is an empty explorer and the graph that it reads.
pub(super) fn meet<V: Clone, W: Weight, Q: Queue<W>>(
    (ahead, graph): (
        &mut Explorer<impl Numbering<Vertex = V>, W, Q>,
        &impl Graph<Vertex = V, Weight = W>,
    ),
    (behind, reversed_graph): (
        &mut Explorer<impl Numbering<Vertex = V>, W, Q>,
        &impl Graph<Vertex = V, Weight = W>,
    ),
    start: V,
    goal: V,
) -> Route<V, W> {
    ahead.add_source(graph, &mut Plain, start, W::zero())?;
    ahead.admit(graph, goal.clone(), Error::UnknownTarget)?;
    behind
        .add_source(reversed_graph, &mut Plain, goal, W::zero())
        .map_err(turned_round)?;

    // A shortest path has an arc that leads from one side's settled vertices to the other's. By the
    // time the second end of that arc is settled, the first has been scanned, so the other side has
    // seen the second too. It is therefore enough to look for a meeting when a vertex is settled,
    // and not at every arc.
    let mut best = None;
    let mut may_overflow = false;
    // Of two equally short meetings we keep the earlier. The later one's path could run round a
    // cycle of weight zero, and so repeat a vertex.
    let mut offer = |best: &mut Option<(W, _)>, parts: [Label<W>; 2]| {
        let Some(length) = parts[0].distance.checked_add(&parts[1].distance) else {
            return may_overflow = true;
        };
        if (best.as_ref()).is_none_or(|(known, _)| length.compare(known).is_lt()) {
            *best = Some((length, parts));
        }
    };
    while let Some(forward) = ahead.settle_next(&Plain) {
        if let Some(other) = seen_by(behind, &ahead.paths, forward) {
            offer(&mut best, [ahead.paths.at(forward).clone(), other]);
        }
        ahead.scan(graph, &mut Plain, forward)?;

        let Some(backward) = behind.settle_next(&Plain) else {
            break;
        };
        if let Some(other) = seen_by(ahead, &behind.paths, backward) {
            offer(&mut best, [other, behind.paths.at(backward).clone()]);
        }
        (behind.scan(reversed_graph, &mut Plain, backward)).map_err(turned_round)?;

        // Any path that has not been offered is at least as long as the sum of the distances that
        // the two sides have just settled.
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
            has_way_back(graph, &behind.paths, &second),
            "`reversed_graph` is not the reverse of `graph`, which lacks an arc of the path"
        );
        let arcs = behind.paths.ancestors(&second).count() - 1;
        let mut path = Vec::with_capacity(ahead.paths.ancestors(&first).count() + arcs);
        path.extend(ahead.paths.way_back(&first));
        path.reverse();
        path.extend(behind.paths.way_back(&second).skip(1));
        return Ok(Some((path, length)));
    }
    if !may_overflow && behind.settle_next(&Plain).is_none() && behind.overflow().is_none() {
        return Ok(None);
    }
    // The sides have not met, and a sum may have overflowed. Only the side of the start can tell
    // whether that hides the goal and name the arc at fault, so it goes on alone.
    let end = Some(behind.paths.at(Turn(0)).vertex);
    let end = ahead.seek(
        graph,
        &mut Plain,
        at_goal(|it| behind.paths.numbering.find(it) == end),
    )?;
    Ok(end.map(|turn| ahead.paths.route(turn)))
}

/// Whether `graph` has the reverse of each arc by which the side of the goal came to `end`.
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

/// The label that `other` has for the vertex that `side` settled in this turn, if it has one.
#[inline]
fn seen_by<N: Numbering, W: Weight>(
    other: &Explorer<impl Numbering<Vertex = N::Vertex>, W, impl Queue<W>>,
    side: &ShortestPaths<N, W>,
    turn: Turn,
) -> Option<Label<W>> {
    let (theirs, vertex) = (&other.paths.numbering, side.at(turn).vertex);
    match theirs.mark(side.numbering.with_vertex(vertex, |it| theirs.find(it))?) {
        Mark::Unseen => None,
        Mark::Open(it) => Some(other.queue.label(it)),
        Mark::Settled(turn) => Some(other.paths.at(turn).clone()),
    }
}

/// Restates an error of the side of the goal in terms of the caller's graph, whose arcs run the
/// other way.
#[cold]
fn turned_round<V>(error: Error<V>) -> Error<V> {
    match error {
        Error::UnknownSource(goal) => Error::UnknownTarget(goal),
        Error::NegativeWeight { from, to } => Error::NegativeWeight { from: to, to: from },
        Error::NanWeight { from, to } => Error::NanWeight { from: to, to: from },
        other => other,
    }
}
