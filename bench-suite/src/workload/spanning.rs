//! The workload that melds: a minimum spanning tree by the round-robin method of Cheriton and Tarjan.

use std::collections::VecDeque;

use alpha_union_find::UnionFind;

use super::driver::Checksum;
use super::search::{AnyCsr, Searches, triples};
use crate::graph::Csr;
use crate::measure::Meter;
use crate::queue::Item;

/// Numbered heaps, as the driver sees them.
pub(crate) trait ManyHeaps {
    /// The empty heaps `0..count`.
    fn new(count: usize) -> Self;
    fn push(&mut self, heap: usize, key: u64, item: Item);
    fn pop(&mut self, heap: usize) -> Option<(u64, Item)>;
    /// Moves all elements of `from` to `into`. The driver never names `from` again.
    fn meld(&mut self, into: usize, from: usize);
}

impl Searches {
    /// Finds a spanning tree of the graph, which must have each arc both ways, once on `H`.
    pub(crate) fn span<H: ManyHeaps>(&self, meter: &mut Meter) -> Checksum {
        let AnyCsr::Integer(graph) = self.graph() else {
            unreachable!("the built-in graphs have whole weights");
        };
        meter.time(|| spanning_tree::<H>(graph))
    }
}

/// Each component has a heap of the arcs that leave its vertices. In turn, a component pops its
/// lightest arc to another, and the two meld their heaps.
fn spanning_tree<H: ManyHeaps>(graph: &Csr<u64>) -> Checksum {
    let mut heaps = H::new(graph.vertex_count());
    for (tail, head, weight) in triples(graph) {
        heaps.push(tail as usize, weight, head);
    }

    let mut components = UnionFind::with_len(graph.vertex_count());
    let mut turns: VecDeque<_> = components.roots().collect();
    let mut checksum = Checksum::default();
    while components.set_count() > 1
        && let Some(ours) = turns.pop_front()
    {
        if components.find(ours) != ours {
            continue;
        }
        while let Some((weight, head)) = heaps.pop(ours) {
            let theirs = components.find(head as usize);
            if theirs == ours {
                continue;
            }
            // However ties are broken, all minimum spanning trees have the same weights.
            checksum.pair(weight, 0);
            if components.link(ours, theirs) == ours {
                heaps.meld(ours, theirs);
                turns.push_back(ours);
            } else {
                heaps.meld(theirs, ours);
            }
            break;
        }
    }
    checksum
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::workload::graphs;

    impl ManyHeaps for Vec<Vec<(u64, Item)>> {
        fn new(count: usize) -> Self {
            vec![Vec::new(); count]
        }

        fn push(&mut self, heap: usize, key: u64, item: Item) {
            self[heap].push((key, item));
        }

        fn pop(&mut self, heap: usize) -> Option<(u64, Item)> {
            let least = self[heap].iter().position_min()?;
            Some(self[heap].swap_remove(least))
        }

        fn meld(&mut self, into: usize, from: usize) {
            let moved = std::mem::take(&mut self[from]);
            self[into].extend(moved);
        }
    }

    #[test]
    fn finds_the_weights_that_kruskal_does() {
        let graph = graphs::grid(20);
        let (mut components, mut expected) = (UnionFind::with_len(400), Checksum::default());
        for (tail, head, weight) in triples(&graph).sorted_by_key(|arc| arc.2) {
            if components.union(tail as usize, head as usize) {
                expected.pair(weight, 0);
            }
        }
        assert_eq!(spanning_tree::<Vec<_>>(&graph), expected);
    }
}
