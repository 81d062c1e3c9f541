//! Prefetching for a search in which very many vertices wait.
//!
//! Then each scan meets a chain of cache misses: the row's start, the row, the heads' marks, their
//! slots and their entries. The heads of the heap's sorted runs tell which vertices are due next.
//! Each goes through one stage for each link of that chain, during the last scans before its own.

use fib_heap::AddressableHeap;

use super::frontier::{Due, Frontier, rank};
use super::graph::Graph;
use super::label::{Candidate, Number};
use super::marks::Mark;
use super::numbering::Numbering;
use super::weight::Distance;
use crate::tuned::WsHeap;

/// Scans between two stages of a vertex: time enough for memory to arrive.
const DELAY: usize = 2;
const STAGES: usize = 5;
/// How many vertices are in the stages at once.
const LEAD: usize = DELAY * STAGES;
const RING: usize = LEAD.next_power_of_two();

/// Only so many of a vertex's arcs are looked at. In a longer row the misses overlap anyway.
const ARCS: usize = 32;

/// A bound on the heads that are followed, which makes all of this O(1) for each vertex.
const MOST_HEADS: usize = 4096;

#[derive(Default)]
pub(super) struct Lookahead {
    /// The heads that have had no stage yet. At most `MOST_HEADS`.
    heads: WsHeap<u64, Number>,
    /// The vertex that came `count`-th stands at `count`.
    staged: [Option<Due>; RING],
    count: usize,
}

impl Lookahead {
    /// Keeps `LEAD` vertices ahead of a search that has come as far as `distance`.
    #[inline(never)]
    pub(super) fn advance<G: Graph, H>(
        &mut self,
        distance: &G::Weight,
        graph: &G,
        numbering: &impl Numbering<Vertex = G::Vertex>,
        frontier: &mut Frontier<G::Weight, H>,
    ) where
        H: AddressableHeap<Key = Distance<G::Weight>, Value = Candidate>,
    {
        let mut head = frontier.head.take();
        while let Some(next) = self.next_due(head.take(), rank(distance)) {
            let vertex = |stage: usize| self.at(stage * DELAY).map(|(_, vertex)| vertex);
            let heads = |stage| {
                let arcs =
                    vertex(stage).map(|it| numbering.with_vertex(it, |it| graph.stored_arcs(it)));
                (arcs.unwrap_or_default().iter().take(ARCS)).map(|(head, _)| head)
            };
            let waiting = |head| match numbering.in_array(head).map(|(_, it)| Mark::unpack(it)) {
                Some(Mark::Open(candidate)) => candidate,
                _ => Candidate(0),
            };
            numbering.with_vertex(next, |it| graph.prefetch_start(it));
            if let Some(vertex) = vertex(1) {
                numbering.with_vertex(vertex, |it| {
                    graph.prefetch(it);
                    numbering.prefetch(it);
                });
            }
            heads(2).for_each(|head| numbering.prefetch(head));
            heads(3).for_each(|head| frontier.prefetch_start(waiting(head)));
            heads(4).for_each(|head| frontier.prefetch(waiting(head)));
        }
    }

    /// Takes in a new head, and gives the vertex that is to begin its stages now, if one is.
    fn next_due(&mut self, head: Option<Due>, reached: u64) -> Option<Number> {
        if let Some((rank, vertex)) = head.filter(|_| self.heads.len() < MOST_HEADS) {
            self.heads.push(rank, vertex);
        }
        if self.at(LEAD).is_some_and(|(rank, _)| rank > reached) {
            return None;
        }
        let next = self.heads.pop()?;
        self.count = self.count.wrapping_add(1);
        self.staged[self.count % RING] = Some(next);
        Some(next.1)
    }

    #[inline(always)]
    fn at(&self, back: usize) -> Option<Due> {
        self.staged[self.count.wrapping_sub(back) % RING]
    }
}
