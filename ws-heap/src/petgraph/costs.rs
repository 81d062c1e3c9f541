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

/// An edge cost as petgraph's signatures allow it: it may be negative, and infinity is a cost like
/// any other. It never reports itself as negative or NaN, so the search's own checks pass, and the
/// rules in this file decide when to panic.
#[derive(Clone, Copy)]
#[repr(transparent)]
pub(crate) struct Cost<K>(pub(super) K);

impl<K: Measure + Copy> Weight for Cost<K> {
    #[inline]
    fn zero() -> Self {
        Self(K::default())
    }

    /// Gives `None` if the sum has wrapped around, and panics at a NaN cost. `is_nan` would refuse
    /// a NaN on every edge, but one on an edge to a settled node is never added, and does no harm.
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

/// Panics for a negative or NaN cost. A node id need not be `Debug`, so the message can name only
/// the cost.
#[cold]
fn refuse(cost: impl Measure) -> ! {
    panic!("an edge cost is negative or NaN: {cost:?}")
}

/// Panics if the edge that reopens a node closes a negative cycle, that is, if the node of turn
/// `to` lies on the path to the node of turn `from`. `negative` is the last negative cost that the
/// search has read. If there is none, there is no such cycle either.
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

/// The rules of the replacement for `astar`. A shorter path reopens a settled node, unless it runs
/// round a negative cycle, which panics.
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

    /// An estimate that is NaN or wraps when added counts as zero. Otherwise the search would fail
    /// or leave the node out, and the signature has no way to report that.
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

/// The rules of the replacement for `dijkstra`, for when a negative cost shortens the path to a
/// settled node.
///
/// petgraph never reopens a node, so its answer is wrong if it has settled this one. It surely has
/// if a farther node has been settled since, and then we panic. Otherwise the node is among the
/// last that tie, and petgraph may have broken the tie the other way and be right. So we reopen the
/// node, and give the right answer too.
pub(super) struct AfterTie<'a, K> {
    /// The last negative cost that the search has read.
    negative: &'a Cell<Option<K>>,
    /// The first turn with the greatest distance, among the turns before `unread`. Every node with
    /// an earlier turn was followed by a farther one.
    peak: Turn,
    /// The first turn that `peak` does not take into account. Both are brought up to date only when
    /// a node is reopened, so a search without negative costs pays nothing.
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
