//! petgraph's costs as weights, and what becomes of negative ones.

use core::cell::Cell;
use core::cmp::Ordering;

use petgraph::algo::Measure;

use crate::dijkstra::label::Turn;
use crate::dijkstra::numbering::Numbering;
use crate::dijkstra::paths::ShortestPaths;
use crate::dijkstra::rules::Rules;
use crate::dijkstra::weight::Weight;
use crate::order::{KeyRank, common::partial_rank, compare_partial};

/// A cost by petgraph's rules: it may be negative, and infinity is a cost like any other.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Cost<K>(pub(super) K);

impl<K: Measure + Copy> Weight for Cost<K> {
    #[inline]
    fn zero() -> Self {
        Self(K::default())
    }

    /// `None` if the sum has wrapped around. A NaN is refused here and not by `is_nan`, since on
    /// an edge to a settled node it does no harm.
    #[inline]
    fn checked_add(&self, &Self(cost): &Self) -> Option<Self> {
        let sum = self.0 + cost;
        let fits = match cost.partial_cmp(&K::default()) {
            Some(Ordering::Less) => sum <= self.0,
            Some(_) => sum >= self.0,
            None => refuse(cost),
        };
        fits.then_some(Self(sum))
    }

    #[inline]
    fn compare(&self, other: &Self) -> Ordering {
        compare_partial(&self.0, &other.0)
    }

    #[inline]
    fn is_negative(&self) -> bool {
        false
    }

    #[inline]
    fn key_rank(&self) -> Option<KeyRank> {
        partial_rank(&self.0)
    }
}

/// A node id need not be `Debug`, so the message can name only the cost.
#[cold]
fn refuse(cost: impl Measure) -> ! {
    panic!("an edge cost is negative or NaN: {cost:?}")
}

/// Panics if the arc between these turns closes a negative cycle. `negative` is the last negative
/// cost that the search has read.
fn refuse_cycle<N: Numbering, K: Measure + Copy>(
    negative: Option<K>,
    paths: &ShortestPaths<N, Cost<K>>,
    from: Turn,
    to: Turn,
) {
    if let Some(cost) = negative
        && (paths.ancestors(paths.at(from))).any(|label| label.vertex == paths.at(to).vertex)
    {
        refuse(cost);
    }
}

/// A* that opens a settled node again unless the path to it runs round a negative cycle.
pub(super) struct UnlessCycle<'a, K, H> {
    /// The last negative cost that the search has read.
    pub(super) negative: &'a Cell<Option<K>>,
    pub(super) estimate_cost: H,
}

impl<N, K, H> Rules<N, Cost<K>> for UnlessCycle<'_, K, H>
where
    N: Numbering<Vertex: Copy>,
    K: Measure + Copy,
    H: FnMut(N::Vertex) -> K,
{
    const HAS_ESTIMATE: bool = true;

    /// An estimate that cannot be added gives way to zero, so that no node is lost for it.
    #[inline]
    fn estimate(&mut self, node: &N::Vertex, distance: &Cost<K>) -> Cost<K> {
        let rest = Cost((self.estimate_cost)(*node));
        let is_nan = rest.0.partial_cmp(&K::default()).is_none();
        if is_nan || distance.checked_add(&rest).is_none() {
            Cost::zero()
        } else {
            rest
        }
    }

    fn reopens(&mut self, paths: &ShortestPaths<N, Cost<K>>, from: Turn, to: Turn) {
        refuse_cycle(self.negative.get(), paths, from, to);
    }
}

/// Opens a settled node again only if petgraph, by breaking a tie the other way, might not have
/// settled it yet. A shorter path to any other settled node makes petgraph's answer wrong.
pub(super) struct AfterTie<'a, K> {
    /// The last negative cost that the search has read.
    negative: &'a Cell<Option<K>>,
    /// The first turn with the greatest distance, among the turns before `unread`.
    peak: Turn,
    unread: Turn,
}

impl<'a, K> AfterTie<'a, K> {
    pub(super) fn new(negative: &'a Cell<Option<K>>) -> Self {
        Self {
            negative,
            peak: Turn(0),
            unread: Turn(0),
        }
    }
}

impl<N: Numbering, K: Measure + Copy> Rules<N, Cost<K>> for AfterTie<'_, K> {
    #[inline]
    fn may_reopen(&self) -> bool {
        self.negative.get().is_some()
    }

    #[cold]
    fn reopens(&mut self, paths: &ShortestPaths<N, Cost<K>>, from: Turn, to: Turn) {
        while self.unread <= from {
            if paths.at(self.unread).distance.0 > paths.at(self.peak).distance.0 {
                self.peak = self.unread;
            }
            self.unread.0 += 1;
        }
        match self.negative.get() {
            Some(cost) if to < self.peak => refuse(cost),
            _ => refuse_cycle(self.negative.get(), paths, from, to),
        }
    }
}
