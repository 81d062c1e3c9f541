//! Dijkstra's algorithm on the broom, whose many far leaves wait while a long path is walked.

use std::cmp::{Ordering, Reverse};
use std::collections::BinaryHeap;

use ws_heap::dijkstra::{Candidate, Distance, Search, Weight, from_index_fn};
use ws_heap::{AddressableHeap, PointerHeap, WsHeap};

use super::claim::{Claim, Cost, Limit, Tally, Term, Trend, cost_of};
use super::{Section, Sequence};
use crate::graph::{Csr, Vertex};
use crate::measure::Counted;
use crate::workload::graphs;

impl Weight for Counted<u64> {
    fn zero() -> Self {
        Self(0)
    }

    fn checked_add(&self, other: &Self) -> Option<Self> {
        self.0.checked_add(other.0).map(Self)
    }

    fn compare(&self, other: &Self) -> Ordering {
        self.cmp(other)
    }

    fn is_negative(&self) -> bool {
        false
    }
}

const VERTEX: Claim = Claim::mean("per vertex");

/// With n / log n leaves, sorting them takes O(n) comparisons, and so can the whole search.
fn per_vertex(claim: Claim, size: usize, search: fn(&Csr<u64>) -> (usize, Cost)) -> Vec<Tally> {
    let leaves = size / size.ilog2() as usize;
    let (settled, cost) = search(&graphs::broom(leaves, size - leaves - 1));
    assert_eq!(settled, size, "the source reaches every vertex");
    let mut tally = Tally::new(claim);
    tally.record_batch(cost, size as u64, size as u64);
    vec![tally]
}

fn on_our_heap<H>(csr: &Csr<u64>) -> (usize, Cost)
where
    H: AddressableHeap<Key = Distance<Counted<u64>>, Value = Candidate>,
{
    let graph = from_index_fn(csr.vertex_count(), |tail: u32| {
        csr.arcs(Vertex(tail))
            .map(|(head, weight)| (head.0, Counted(weight)))
    });
    let mut search = Search::with_heap(H::default());
    cost_of(|| search.query(graph, [0]).filter(Result::is_ok).count())
}

/// The broom is a tree, so no vertex is reached twice.
fn on_a_binary_heap(csr: &Csr<u64>) -> (usize, Cost) {
    // The pair's `Ord` is reached through `Counted`, so that comparing two pairs counts once.
    let mut heap = BinaryHeap::from([Reverse(Counted((0, 0)))]);
    cost_of(|| {
        let mut settled = 0;
        while let Some(Reverse(Counted((distance, tail)))) = heap.pop() {
            settled += 1;
            for (head, weight) in csr.arcs(Vertex(tail)) {
                heap.push(Reverse(Counted((distance + weight, head.0))));
            }
        }
        settled
    })
}

pub(super) fn section() -> Section {
    let flat = |from| VERTEX.flat_from(from).at_most(30, 100);
    let growing =
        (VERTEX.trend(Trend::Logarithmic)).comparisons(Limit::constant(0).plus(3, Term::LogSize));
    let on = |name, claim, search| Sequence::new(name, move |n| per_vertex(claim, n, search));
    let sequences = [
        on("PointerHeap", flat(14), on_our_heap::<PointerHeap<_, _>>),
        on("WsHeap", flat(16), on_our_heap::<WsHeap<_, _>>),
        on("std's BinaryHeap", growing, on_a_binary_heap),
    ];
    Section::new("Dijkstra on the broom", sequences)
}
