//! Keys that give their own rank, and the order on them.

#[cfg(target_has_atomic = "ptr")]
use alloc::sync::Arc;
use alloc::{boxed::Box, rc::Rc};
use core::{
    any::type_name,
    cmp::{Ordering, Reverse},
    fmt::Debug,
    time::Duration,
};
#[cfg(feature = "std")]
use std::time::Instant;

#[cfg(feature = "ordered-float")]
use ordered_float::{NotNan, OrderedFloat};

use super::{Float, KeyRank, Min, Order, known::Known};

/// A type whose order mostly follows one number or time, its *rank*.
///
/// A heap then sorts by ranks, which is faster, and compares two elements only where their ranks tie.
/// The rank is usually the field that `Ord` looks at first. If `Ord` reverses that field, to make the
/// least pop first, the rank needs a [`Reverse`]:
///
/// ```
/// use std::cmp::Reverse;
/// use ws_heap::ranked::{BinaryHeap, Ranked};
///
/// #[derive(PartialEq, Eq, PartialOrd, Ord)]
/// struct Timer { due: Reverse<u64>, name: &'static str }
///
/// impl Ranked for Timer {
///     type Rank = Reverse<u64>;
///     fn rank(&self) -> Reverse<u64> { self.due }
/// }
///
/// let mut timers = BinaryHeap::new();
/// timers.push(Timer { due: Reverse(30), name: "flush" });
/// timers.push(Timer { due: Reverse(10), name: "poll" });
/// assert_eq!(timers.pop().unwrap().name, "poll");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` has no rank",
    note = "implement `ws_heap::ranked::Ranked` for your type: `rank` returns the number or time that its `Ord` looks at first",
    note = "a tuple has the rank of its first part; for a bare float, use `ordered_float::OrderedFloat` and the feature `ordered-float`; `Instant` needs the feature `std`",
    note = "`ws_heap::binary_heap::BinaryHeap` needs no rank"
)]
pub trait Ranked: Ord {
    /// An integer, `f32`, `f64`, [`Duration`], `Instant` (with the feature `std`), or [`Reverse`] of
    /// one of these.
    ///
    /// Floats are ordered as by `total_cmp`, but the two zeros are one rank. So an `Ord` that uses
    /// `partial_cmp` agrees with it too.
    type Rank: Rank;

    /// Never contradicts `Ord`: if `a < b`, then `a.rank() <= b.rank()`. Where ranks tie, `Ord`
    /// decides. The heap does not store it, so it should be cheap.
    ///
    /// Wrong ranks may misorder elements. They lose none, and cannot cause undefined behaviour.
    fn rank(&self) -> Self::Rank;
}

/// What [`Ranked::rank`] may return. Other crates cannot name this trait, so they cannot add to it.
#[diagnostic::on_unimplemented(
    message = "`{Self}` cannot be a rank",
    note = "a `Rank` is an integer, `f32`, `f64`, `Duration`, `Instant` (with the feature `std` of ws-heap), or `Reverse` of one",
    note = "return only the first thing that `Ord` looks at, as a number: where ranks tie, `Ord` decides"
)]
#[allow(
    unreachable_pub,
    reason = "it is sealed: only the bound of `Ranked::Rank` shows it"
)]
pub trait Rank: Copy + PartialOrd + Debug {
    /// This number or time in the form that the heap takes.
    fn key_rank(self) -> Option<KeyRank>;
}

/// The least [`Ranked`] key first, by [`Ord::cmp`] and with its rank.
///
/// ```
/// use ws_heap::{WsHeap, order::{ByRank, Rev}};
///
/// // Under `Max`, a triple has no rank.
/// let mut bids = WsHeap::with_order(Rev(ByRank));
/// bids.extend([((40, "ann", 2), ()), ((55, "bo", 1), ())]);
/// assert_eq!(bids.pop(), Some(((55, "bo", 1), ())));
/// ```
///
/// Under [`Fifo`](super::Fifo), equal keys pop in the order of their pushes, provided that their
/// ranks are equal too.
///
/// # Panics
///
/// In a debug build, if it compares two keys whose ranks contradict their `Ord`. A heap seldom
/// compares keys whose ranks differ, so try a new rank in a
/// [`ranked::BinaryHeap`](crate::ranked::BinaryHeap), which looks for such pairs.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct ByRank;

#[diagnostic::do_not_recommend]
impl<K: Ranked> Order<K> for ByRank {
    #[inline]
    fn compare(&self, a: &K, b: &K) -> Ordering {
        let ordering = a.cmp(b);
        if cfg!(debug_assertions) && ordering.is_ne() {
            let (lesser, greater) = if ordering.is_lt() { (a, b) } else { (b, a) };
            check_ranks(lesser, greater);
        }
        ordering
    }

    #[inline]
    fn rank(&self, key: &K) -> Option<KeyRank> {
        // Integers, and the other keys that `Min` knows, may have a rank that leaves no ties.
        Min.rank(key)
            .or_else(|| key.rank().key_rank().map(KeyRank::coarsened))
    }
}

fn check_ranks<K: Ranked>(lesser: &K, greater: &K) {
    let (first, second) = (lesser.rank(), greater.rank());
    assert!(
        first.partial_cmp(&second) != Some(Ordering::Greater),
        "the rank of `{}` contradicts its `Ord`: a < b, but a has the rank {first:?} and b has \
         {second:?}, which is less. If `Ord` reverses a field, `rank` must wrap it in `Reverse`",
        type_name::<K>(),
    );
}

macro_rules! own_ranks {
    ($($type:ty),*) => {$(
        impl Rank for $type {
            #[inline]
            fn key_rank(self) -> Option<KeyRank> {
                Some(Known::rank(&self))
            }
        }

        impl Ranked for $type {
            type Rank = Self;

            #[inline]
            fn rank(&self) -> Self {
                *self
            }
        }
    )*};
}

own_ranks!(
    u8, u16, u32, u64, u128, usize, i8, i16, i32, i64, i128, isize, Duration
);
#[cfg(feature = "std")]
own_ranks!(Instant);

macro_rules! floats {
    ($($float:ty),*) => {$(
        impl Rank for $float {
            #[inline]
            fn key_rank(self) -> Option<KeyRank> {
                Float.rank(&self)
            }
        }

        #[cfg(feature = "ordered-float")]
        impl Ranked for OrderedFloat<$float> {
            type Rank = $float;

            /// Its NaNs are all greatest, whatever their sign, so they share infinity's rank.
            #[inline]
            fn rank(&self) -> $float {
                if self.0.is_nan() { <$float>::INFINITY } else { self.0 }
            }
        }

        #[cfg(feature = "ordered-float")]
        impl Ranked for NotNan<$float> {
            type Rank = $float;

            #[inline]
            fn rank(&self) -> $float {
                self.into_inner()
            }
        }
    )*};
}

floats!(f32, f64);

impl<R: Rank> Rank for Reverse<R> {
    #[inline]
    fn key_rank(self) -> Option<KeyRank> {
        self.0.key_rank().map(KeyRank::reversed)
    }
}

impl<T: Ranked> Ranked for Reverse<T> {
    type Rank = Reverse<T::Rank>;

    #[inline]
    fn rank(&self) -> Self::Rank {
        Reverse(self.0.rank())
    }
}

macro_rules! pointers {
    ($($pointer:ty),*) => {$(
        impl<T: Ranked + ?Sized> Ranked for $pointer {
            type Rank = T::Rank;

            #[inline]
            fn rank(&self) -> T::Rank {
                T::rank(self)
            }
        }
    )*};
}

pointers!(&T, Box<T>, Rc<T>);
#[cfg(target_has_atomic = "ptr")]
pointers!(Arc<T>);

macro_rules! tuples {
    ($(($($rest:ident)*))*) => {$(
        impl<T: Ranked, $($rest: Ord),*> Ranked for (T, $($rest),*) {
            type Rank = T::Rank;

            #[inline]
            fn rank(&self) -> T::Rank {
                self.0.rank()
            }
        }
    )*};
}

tuples!(()(A)(A B)(A B C)(A B C D)(A B C D E));
