//! What a search needs of an arc's weight.

use core::cmp::Ordering;
use core::time::Duration;

#[cfg(feature = "ordered-float")]
use ordered_float::{NotNan, OrderedFloat};

use crate::order::{KeyRank, common::Known, compare_partial};

/// The weight of an arc, and the length of a path.
///
/// Implemented for the integers, `f32`, `f64` and [`Duration`], and with the `ordered-float` feature
/// for that crate's `OrderedFloat` and `NotNan`. Adding a weight that is not negative must never
/// give less than one started with, and must keep the order of two lengths.
/// An implementation that breaks this gets unspecified distances, but every path still ends.
///
/// # Examples
///
/// The shortest route, and among equally short ones that with the fewest changes:
///
/// ```
/// use std::cmp::Ordering;
/// use ws_heap::dijkstra::Weight;
///
/// #[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
/// struct Cost { minutes: u32, changes: u32 }
///
/// impl Weight for Cost {
///     fn zero() -> Self {
///         Cost { minutes: 0, changes: 0 }
///     }
///     fn checked_add(&self, other: &Self) -> Option<Self> {
///         Some(Cost {
///             minutes: self.minutes.checked_add(other.minutes)?,
///             changes: self.changes.checked_add(other.changes)?,
///         })
///     }
///     fn compare(&self, other: &Self) -> Ordering {
///         self.cmp(other)
///     }
/// }
///
/// let ride = |minutes| Cost { minutes, changes: 1 };
/// let lines = vec![vec![(1, ride(4)), (2, ride(9))], vec![(2, ride(5))], vec![]];
/// assert_eq!(ws_heap::dijkstra(&lines, 0)?.distance(&2), Some(ride(9)));
/// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not a weight that `ws_heap` can add up",
    note = "use an integer, a float or a `Duration`, or implement `ws_heap::dijkstra::Weight`",
    note = "`OrderedFloat` and `NotNan` need ws-heap's `ordered-float` feature"
)]
pub trait Weight: Clone {
    /// The length of a path without arcs.
    fn zero() -> Self;

    /// The sum, or `None` if it is greater than every finite value of the type.
    ///
    /// A weight that gives `None` even when added to zero counts as infinite, and no path takes an
    /// arc of that weight.
    fn checked_add(&self, other: &Self) -> Option<Self>;

    /// A total order on the values that are not NaN. A search never passes it a NaN.
    fn compare(&self, other: &Self) -> Ordering;

    /// Whether the value stands outside the order. By default none does.
    fn is_nan(&self) -> bool {
        false
    }

    /// Whether the value is less than zero. By default this calls [`compare`](Self::compare).
    fn is_negative(&self) -> bool {
        self.compare(&Self::zero()).is_lt()
    }

    /// The value's *rank*: a number that sorts as the value does, as
    /// [`Order::rank`](crate::order::Order::rank) gives one. The default heap compares ranks in
    /// place of weights, which is faster. The built-in weights have a rank. Give one for every
    /// value of your own type or, as by default, for none.
    ///
    /// # Examples
    ///
    /// ```
    /// use std::cmp::Ordering;
    /// use ws_heap::{dijkstra::Weight, order::KeyRank};
    ///
    /// #[derive(Clone, Debug, PartialEq)]
    /// struct Metres(u64);
    ///
    /// impl Weight for Metres {
    ///     fn zero() -> Self {
    ///         Metres(0)
    ///     }
    ///     fn checked_add(&self, other: &Self) -> Option<Self> {
    ///         self.0.checked_add(other.0).map(Metres)
    ///     }
    ///     fn compare(&self, other: &Self) -> Ordering {
    ///         self.0.cmp(&other.0)
    ///     }
    ///     fn key_rank(&self) -> Option<KeyRank> {
    ///         Some(KeyRank::exact(self.0))
    ///     }
    /// }
    ///
    /// let graph = vec![vec![(1, Metres(7)), (2, Metres(2))], vec![], vec![(1, Metres(3))]];
    /// assert_eq!(ws_heap::dijkstra(&graph, 0)?.distance(&1), Some(Metres(5)));
    /// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
    /// ```
    #[inline]
    fn key_rank(&self) -> Option<KeyRank> {
        None
    }
}

/// Implements [`Weight`] for types whose default is zero, given the other methods' bodies.
macro_rules! weights {
    ($($type:ty),* => |$a:ident, $b:ident| $sum:expr, $order:expr, $is_nan:expr, $rank:expr) => {$(
        impl Weight for $type {
            #[inline]
            fn zero() -> Self {
                Self::default()
            }

            #[inline]
            fn checked_add(&$a, $b: &Self) -> Option<Self> {
                $sum
            }

            #[inline]
            fn compare(&$a, $b: &Self) -> Ordering {
                $order
            }

            #[inline]
            fn is_nan(&$a) -> bool {
                $is_nan
            }

            #[inline]
            fn key_rank(&$a) -> Option<KeyRank> {
                Some(Known::rank($rank))
            }
        }
    )*};
}

weights! {
    u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, Duration => |self, other|
    Self::checked_add(*self, *other), self.cmp(other), false, self
}

// Floats are not compared with `total_cmp`, because a weight of -0.0 would then be negative.
weights! {
    f32, f64 => |self, other| Some(self + other).filter(|sum| *sum != Self::INFINITY),
    compare_partial(self, other), Self::is_nan(*self), self
}

#[cfg(feature = "ordered-float")]
weights! {
    OrderedFloat<f32>, OrderedFloat<f64> => |self, other| self.0.checked_add(&other.0).map(Self),
    self.0.compare(&other.0), self.0.is_nan(), &self.0
}

#[cfg(feature = "ordered-float")]
weights! {
    NotNan<f32>, NotNan<f64> => |self, other| Self::new((**self).checked_add(&**other)?).ok(),
    (**self).compare(&**other), false, &**self
}

/// Whether a value that is not NaN is greater than every finite one.
pub(super) fn is_infinite<W: Weight>(weight: &W) -> bool {
    W::zero().checked_add(weight).is_none()
}

/// The key type of a search's heap: a path's length, ordered by [`Weight::compare`].
///
/// You need this name only to spell out the type of a [`Search`](super::Search) on another heap.
///
/// # Examples
///
/// ```
/// use ws_heap::PointerHeap;
/// use ws_heap::dijkstra::{Candidate, Dense, Distance, Search};
///
/// type Router = Search<Dense<usize>, u32, PointerHeap<Distance<u32>, Candidate>>;
///
/// let graph = vec![vec![(1, 7)], vec![]];
/// assert_eq!(Router::default().query(&graph, [0]).run()?.distance(&1), Some(7));
/// # Ok::<(), ws_heap::dijkstra::Error<usize>>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Distance<W>(pub(super) W);

impl<W: Weight> Ord for Distance<W> {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.compare(&other.0)
    }
}

impl<W: Weight> PartialOrd for Distance<W> {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<W: Weight> PartialEq for Distance<W> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<W: Weight> Eq for Distance<W> {}
