//! The search from both ends: two explorers that take turns until they have met.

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

    // Of a shortest path's arc between the two sides, the end that is settled later has been seen
    // by the other side. So it is enough to look for a meeting once for each vertex.
    let mut best = None;
    let mut may_overflow = false;
    // Of two equal meetings the older stays, which repeats no vertex.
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
    // Only the search from the start can tell whether an overflow is to blame, and name its arc.
    let end = Some(behind.paths.at(Turn(0)).vertex);
    let end = ahead.seek(
        graph,
        &mut Plain,
        at_goal(|it| behind.paths.numbering.find(it) == end),
    )?;
    Ok(end.map(|turn| ahead.paths.route(turn)))
}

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
