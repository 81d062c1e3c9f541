//! Why a search has no answer.

use core::fmt;

use super::label::MAX_VERTICES;
use super::weight::Weight;

/// Why a search has no answer, with the vertex or the arc at fault.
///
/// # Examples
///
/// ```
/// use ws_heap::dijkstra::Error;
///
/// let graph = vec![vec![(1_usize, -3)], vec![]];
/// let error = ws_heap::dijkstra(&graph, 0).unwrap_err();
/// assert_eq!(error, Error::NegativeWeight { from: 0, to: 1 });
/// assert_eq!(error.to_string(), "the arc from 0 to 1 has a negative weight");
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Error<V> {
    /// The graph lacks this source.
    UnknownSource(V),
    /// The graph lacks this target.
    UnknownTarget(V),
    /// An arc leads to a vertex that the graph lacks.
    DanglingArc {
        /// The vertex that the arc leaves.
        from: V,
        /// The vertex that the graph lacks.
        to: V,
    },
    /// An arc's weight is less than zero.
    NegativeWeight {
        /// The vertex that the arc leaves.
        from: V,
        /// The vertex that the arc enters.
        to: V,
    },
    /// An arc's weight is NaN.
    NanWeight {
        /// The vertex that the arc leaves.
        from: V,
        /// The vertex that the arc enters.
        to: V,
    },
    /// A vertex can be reached, but its distance is too great for the weight type.
    ///
    /// A path that overflows is no error if a shorter one leads to the same vertex.
    Overflow {
        /// The vertex that the arc leaves, whose distance fits.
        from: V,
        /// The vertex whose distance does not fit.
        to: V,
    },
    /// The cut-off is NaN.
    NanCutoff,
    /// This vertex is past the limit of 2<sup>31</sup> − 1: either a dense index that high, or
    /// one more hashed vertex when a query has met that many.
    TooManyVertices(V),
    /// This source's start cost is less than zero.
    NegativeStartCost(V),
    /// This source's start cost is NaN.
    NanStartCost(V),
    /// The estimate for this vertex is NaN.
    NanEstimate(V),
    /// This vertex's distance fits the weight type, but not with its estimate added.
    EstimateOverflow(V),
}

impl<V> Error<V> {
    /// Whether a sum was too great for the weight type. The distances that were settled before such
    /// an error are right.
    pub(super) fn is_overflow(&self) -> bool {
        matches!(self, Self::Overflow { .. } | Self::EstimateOverflow(_))
    }
}

impl<V: fmt::Debug> fmt::Display for Error<V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut arc = |from, to, fault| write!(f, "the arc from {from:?} to {to:?} {fault}");
        match self {
            Self::DanglingArc { from, to } => arc(from, to, "ends outside the graph"),
            Self::NegativeWeight { from, to } => arc(from, to, "has a negative weight"),
            Self::NanWeight { from, to } => arc(from, to, "has a weight that is NaN"),
            Self::Overflow { from, to } => arc(from, to, "makes the distance overflow its type"),
            Self::UnknownSource(v) => write!(f, "the source {v:?} is not in the graph"),
            Self::UnknownTarget(v) => write!(f, "the target {v:?} is not in the graph"),
            Self::NanCutoff => f.write_str("the cut-off is NaN"),
            Self::TooManyVertices(v) => {
                write!(f, "{v:?} is past the limit of {MAX_VERTICES} vertices")
            }
            Self::NegativeStartCost(v) => write!(f, "the source {v:?} has a negative start cost"),
            Self::NanStartCost(v) => write!(f, "the source {v:?} has a start cost that is NaN"),
            Self::NanEstimate(v) => write!(f, "the estimate for {v:?} is NaN"),
            Self::EstimateOverflow(v) => write!(f, "the estimate for {v:?} overflows when added"),
        }
    }
}

impl<V: fmt::Debug> core::error::Error for Error<V> {}

/// Checks that an arc's weight is neither NaN nor negative. The error needs to own `to`, so this
/// takes it by value and returns it on success.
#[inline]
pub(super) fn check_weight<V: Clone>(from: &V, to: V, weight: &impl Weight) -> Result<V, Error<V>> {
    if weight.is_nan() {
        let from = from.clone();
        Err(Error::NanWeight { from, to })
    } else if weight.is_negative() {
        let from = from.clone();
        Err(Error::NegativeWeight { from, to })
    } else {
        Ok(to)
    }
}
