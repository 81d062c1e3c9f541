//! Tells when a search reaches little only because the arcs were taken to run one way.

use alpha_union_find::UnionFind;

use super::csr::{Csr, Vertex, Weights};
use super::error::{Message, Note};

/// A gain of fewer vertices is not worth a note, however small the graph.
const LEAST_GAIN: usize = 3;

/// A note if `source` would reach more than twice as many vertices with every arc run both ways.
pub(super) fn hint(weights: &Weights, source: Vertex) -> Option<Note> {
    match weights {
        Weights::Integer(csr) => hint_for(csr, source),
        Weights::Real(csr) => hint_for(csr, source),
    }
}

fn hint_for<W: Copy>(csr: &Csr<W>, source: Vertex) -> Option<Note> {
    let (reached, all) = (reach_one_way(csr, source), csr.vertex_count());
    let is_far_more = |count: usize| count > 2 * reached && count >= reached + LEAST_GAIN;
    // Most sources reach so much that the second count can be spared.
    let joined = is_far_more(all).then(|| reach_both_ways(csr, source))?;
    is_far_more(joined).then(|| {
        Message::new(format!(
            "the source reaches {reached} of {all} vertices, but the file states no direction; \
             with --undirected it would reach {joined}"
        ))
    })
}

fn reach_one_way<W: Copy>(csr: &Csr<W>, source: Vertex) -> usize {
    let mut is_reached = vec![false; csr.vertex_count()];
    is_reached[source.index()] = true;
    let (mut waiting, mut count) = (vec![source], 0);
    while let Some(tail) = waiting.pop() {
        count += 1;
        for (head, _) in csr.arcs(tail) {
            if !std::mem::replace(&mut is_reached[head.index()], true) {
                waiting.push(head);
            }
        }
    }
    count
}

fn reach_both_ways<W: Copy>(csr: &Csr<W>, source: Vertex) -> usize {
    let mut components = UnionFind::with_len(csr.vertex_count());
    for tail in csr.vertices() {
        for (head, _) in csr.arcs(tail) {
            components.union(tail.index(), head.index());
        }
    }
    components.set_size(source.index())
}
