//! Which element of a heap pops first. Give one of these orders to the heap's `with_order`.
//!
//! | order | pops first |
//! | --- | --- |
//! | [`Min`], [`Max`] | the least or the greatest key, by `Ord` |
//! | [`Float`] | the least `f32` or `f64`, alone or first in a pair |
//! | [`ByRank`] | the least key that is [`Ranked`](crate::ranked::Ranked) |
//! | [`ByKey`] | the key for which a closure gives the least result |
//! | [`By`] | the least by a closure that compares |
//! | [`Rev`] | what another order pops last |
//! | [`Fifo`] | as another order, and among equal keys the one pushed first |
//! | your own [`Order`] | as it compares |
//!
//! ```
//! use ws_heap::{WsHeap, order::{Fifo, Max}};
//!
//! let mut jobs = WsHeap::with_order(Fifo(Max));
//! jobs.extend([(1, "sweep"), (5, "call"), (5, "write")]);
//! assert_eq!(jobs.into_sorted_vec(), [(5, "call"), (5, "write"), (1, "sweep")]);
//! ```
//!
//! The heaps' docs speak as for [`Min`]: in any order, the *least* key is the one that pops first,
//! and to *decrease* a key is to move it towards the top.
//!
//! An order may also give each key a *rank*: a [number](KeyRank) that agrees with the order, so that
//! the heap can compare numbers in place of most keys.

pub(crate) mod common;
mod known;
pub(crate) mod operator;
mod rank;
pub(crate) mod ranked;
#[cfg(test)]
mod tests;

use core::{cmp::Ordering, fmt};

use operator::Operator;
pub use rank::KeyRank;
pub(crate) use rank::Spread;
pub use ranked::ByRank;

/// A total order on keys. The lesser of two pops first.
///
/// A heap is up to twice as fast if its order also gives a [`rank`](Self::rank).
///
/// ```
/// use std::cmp::Ordering;
/// use ws_heap::{WsHeap, order::{KeyRank, Order}};
///
/// struct Job { due: u64, name: &'static str }
/// struct ByDueThenName;
///
/// impl Order<Job> for ByDueThenName {
///     fn compare(&self, a: &Job, b: &Job) -> Ordering {
///         (a.due, a.name).cmp(&(b.due, b.name))
///     }
///     fn rank(&self, job: &Job) -> Option<KeyRank> {
///         Some(KeyRank::coarse(job.due))
///     }
/// }
///
/// let mut jobs = WsHeap::with_order(ByDueThenName);
/// for (due, name) in [(9, "a"), (4, "c"), (4, "b")] {
///     jobs.push(Job { due, name }, ());
/// }
/// assert_eq!(jobs.pop().unwrap().0.name, "b");
/// ```
#[diagnostic::on_unimplemented(
    message = "`{Self}` is not an order on keys of type `{K}`",
    note = "`Min` and `Max` need keys that are `Ord`; for `f32` and `f64`, `ws_heap::order::Float` pops the least first and `Rev(Float)` the greatest",
    note = "give the order to `with_order`; wrap a closure in `ByKey` or `By`, and name the types of its arguments",
    note = "the closure of `ByKey` must not give a bare float: wrap it in `ordered_float::OrderedFloat`, or use `By` with `total_cmp`, or use `ByRank`",
    note = "`ByRank` needs keys that implement `ws_heap::ranked::Ranked`, whose rank may be a float"
)]
pub trait Order<K> {
    /// `Less` if `a` pops before `b`.
    fn compare(&self, a: &K, b: &K) -> Ordering;

    /// A number that stands in for `key`. Give one for every key or, as by default, for none.
    /// The heap does not store it with the key, so it should be cheap.
    #[inline]
    fn rank(&self, key: &K) -> Option<KeyRank> {
        let _ = key;
        None
    }

    /// Whether equal keys pop in the order of their pushes, as under [`Fifo`]. By default not.
    #[inline]
    fn is_fifo(&self) -> bool {
        false
    }

    /// Whether `a < b`, `a <= b` or `a >= b` holds, as `operator` says, where the greater key is the
    /// one that pops first. Unless the order is `Fifo`, `binary_heap` compares through this alone, so
    /// that under [`Max`] it can use the operators of `PartialOrd` as std's heap does.
    ///
    /// It is no part of the API: other crates cannot name `Operator`, and so cannot override it.
    #[doc(hidden)]
    #[inline]
    fn operator_holds(&self, a: &K, operator: Operator, b: &K) -> bool {
        operator.apply(&self.compare(b, a), &Ordering::Equal)
    }
}

/// The least key first, by [`Ord::cmp`]. This is the heaps' default.
///
/// These keys have a [rank](KeyRank), here and under [`Max`]:
///
/// - the integers and [`Duration`](core::time::Duration);
/// - `Instant`, with the feature `std`;
/// - `OrderedFloat` and `NotNan`, with the feature `ordered-float`;
/// - a pair of one of these and an integer of up to 64 bits;
/// - [`Reverse`](core::cmp::Reverse) around any of them, or around a pair's first half.
///
/// For any other key, such as a struct around an integer, use [`ByKey`] or write an [`Order`] that
/// gives one. `f32` and `f64` are not `Ord`: use [`Float`].
///
/// ```
/// use ws_heap::order::{Min, Order};
///
/// assert!(Min.compare(&3, &8).is_lt());
/// assert!(Min.rank(&(30_u64, 1_u32)).is_some());
/// assert!(Min.rank(&"a string").is_none());
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Min;

// Without this attribute, a key that is not `Ord` would get the compiler's error for `Ord`, and not
// the advice on `Order`.
#[diagnostic::do_not_recommend]
impl<K: Ord> Order<K> for Min {
    #[inline]
    fn compare(&self, a: &K, b: &K) -> Ordering {
        a.cmp(b)
    }

    #[inline]
    fn rank(&self, key: &K) -> Option<KeyRank> {
        common::rank(key)
    }
}

/// The greatest key first, by [`Ord::cmp`], as in std's `BinaryHeap`. For floats, use
/// [`Rev(Float)`](Rev).
///
/// ```
/// let mut bids = ws_heap::WsHeap::with_order(ws_heap::order::Max);
/// bids.extend([(40, "ann"), (55, "bo")]);
/// assert_eq!(bids.pop(), Some((55, "bo")));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Max;

#[diagnostic::do_not_recommend]
impl<K: Ord> Order<K> for Max {
    #[inline]
    fn compare(&self, a: &K, b: &K) -> Ordering {
        b.cmp(a)
    }

    #[inline]
    fn rank(&self, key: &K) -> Option<KeyRank> {
        common::rank(key).map(KeyRank::reversed)
    }

    #[inline]
    fn operator_holds(&self, a: &K, operator: Operator, b: &K) -> bool {
        operator.apply(a, b)
    }
}

/// The least `f32` or `f64` first, by [`total_cmp`](f64::total_cmp).
///
/// So `-0.0` pops before `0.0`, and a NaN first or last of all, as its sign is negative or not.
/// A key may also be a pair of a float and an integer, or anything else that is `Ord`, which breaks
/// ties.
///
/// ```
/// let mut heap = ws_heap::WsHeap::with_order(ws_heap::order::Float);
/// heap.extend([(2.5, 'b'), (-1.0, 'a')]);
/// assert_eq!(heap.pop(), Some((-1.0, 'a')));
/// ```
///
/// # Speed
///
/// Every key has a [rank](KeyRank). That of an `f64` keeps 34 of the 52 bits of its fraction, or
/// about ten decimal digits. Floats that agree in those bits still pop in order, but have to be
/// compared, which is slower. Those close to a heap's first key keep all their bits. Close means
/// within 0.2% to 0.8%, depending on that key, which for seconds since 1970 is three months either
/// way.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Float;

macro_rules! floats {
    ($($float:ty: $rank:path),*) => {$(
        impl Order<$float> for Float {
            #[inline]
            fn compare(&self, a: &$float, b: &$float) -> Ordering {
                a.total_cmp(b)
            }

            #[inline]
            fn rank(&self, key: &$float) -> Option<KeyRank> {
                // The two zeros share a rank, and here they differ.
                let is_negative_zero = key.to_bits() == (-0.0 as $float).to_bits();
                Some($rank(*key).coarsened_if(is_negative_zero))
            }
        }

        impl<T: Ord> Order<($float, T)> for Float {
            #[inline]
            fn compare(&self, a: &($float, T), b: &($float, T)) -> Ordering {
                a.0.total_cmp(&b.0).then_with(|| a.1.cmp(&b.1))
            }

            #[inline]
            fn rank(&self, key: &($float, T)) -> Option<KeyRank> {
                self.rank(&key.0).map(KeyRank::coarsened)
            }
        }
    )*};
}

floats!(f32: KeyRank::of_f32, f64: KeyRank::of_f64);

/// The least key first, by a closure that may capture state. Its keys have no rank, so
/// prefer [`ByKey`] where it will do.
///
/// Name the types of the closure's arguments, which the compiler cannot infer here:
///
/// ```
/// use ws_heap::{WsHeap, order::By};
///
/// let here = 10_i32;
/// let nearest = By(move |a: &i32, b: &i32| a.abs_diff(here).cmp(&b.abs_diff(here)));
/// let mut stops = WsHeap::with_order(nearest);
/// stops.extend([(2, ()), (13, ()), (30, ())]);
/// assert_eq!(stops.pop(), Some((13, ())));
/// ```
///
/// A closure's type has no name. For a heap in a struct's field, use `By<fn(&K, &K) -> Ordering>`,
/// or write an [`Order`].
#[derive(Clone, Copy)]
pub struct By<F>(pub F);

impl<K, F: Fn(&K, &K) -> Ordering> Order<K> for By<F> {
    #[inline]
    fn compare(&self, a: &K, b: &K) -> Ordering {
        (self.0)(a, b)
    }
}

impl<F> fmt::Debug for By<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("By").finish_non_exhaustive()
    }
}

/// First the key for which the closure gives the least result, as in [`slice::sort_by_key`].
///
/// A key has the rank that the result has under [`Min`]. The closure runs for every rank and twice
/// for every comparison, so it should be cheap. Name the type of its argument:
///
/// ```
/// use ws_heap::{WsHeap, order::ByKey};
///
/// struct Job { due: u64, name: &'static str }
///
/// let mut jobs = WsHeap::with_order(ByKey(|job: &Job| job.due));
/// jobs.push(Job { due: 9, name: "sweep" }, ());
/// jobs.push(Job { due: 4, name: "call" }, ());
/// assert_eq!(jobs.pop().unwrap().0.name, "call");
/// ```
///
/// A closure's type has no name. For a heap in a struct's field, use `ByKey<fn(&Job) -> u64>`, or
/// write an [`Order`], which spares the call through a pointer.
#[derive(Clone, Copy)]
pub struct ByKey<F>(pub F);

#[diagnostic::do_not_recommend]
impl<K, T: Ord, F: Fn(&K) -> T> Order<K> for ByKey<F> {
    #[inline]
    fn compare(&self, a: &K, b: &K) -> Ordering {
        (self.0)(a).cmp(&(self.0)(b))
    }

    #[inline]
    fn rank(&self, key: &K) -> Option<KeyRank> {
        common::rank(&(self.0)(key))
    }
}

impl<F> fmt::Debug for ByKey<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("ByKey").finish_non_exhaustive()
    }
}

/// First what the order inside pops last. Keys keep their ranks.
///
/// It does not reverse ties: `Rev(Fifo(order))` and `Fifo(Rev(order))` both pop equal keys in the
/// order of their pushes.
///
/// ```
/// use ws_heap::{WsHeap, order::{Float, Rev}};
///
/// let mut scores = WsHeap::with_order(Rev(Float));
/// scores.extend([(0.25, 'a'), (0.75, 'b')]);
/// assert_eq!(scores.pop(), Some((0.75, 'b')));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Rev<O>(pub O);

impl<K, O: Order<K>> Order<K> for Rev<O> {
    #[inline]
    fn compare(&self, a: &K, b: &K) -> Ordering {
        self.0.compare(b, a)
    }

    #[inline]
    fn rank(&self, key: &K) -> Option<KeyRank> {
        self.0.rank(key).map(KeyRank::reversed)
    }

    #[inline]
    fn is_fifo(&self) -> bool {
        self.0.is_fifo()
    }
}

/// As the order inside, and among equal keys the one pushed first.
///
/// An element's *turn* is its place among those with an equal key. It keeps its turn when its key
/// changes, and in a clone. In a [`WsHeap`](crate::WsHeap) or a [`KeyedHeap`](crate::KeyedHeap) it
/// also keeps it through serialization, and turns take no extra memory. In a
/// [`binary_heap::BinaryHeap`](crate::binary_heap::BinaryHeap) they take 8 bytes for each element.
///
/// ```
/// use ws_heap::{WsHeap, order::{Fifo, Min}};
///
/// let mut queue = WsHeap::with_order(Fifo(Min));
/// let ann = queue.push(2, "ann");
/// queue.extend([(1, "bo"), (1, "cy")]);
/// queue.decrease_key(ann, 1).unwrap(); // Ann came first, so she now goes before both.
/// assert_eq!(queue.into_sorted_vec(), [(1, "ann"), (1, "bo"), (1, "cy")]);
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fifo<O = Min>(pub O);

impl<K, O: Order<K>> Order<K> for Fifo<O> {
    #[inline]
    fn compare(&self, a: &K, b: &K) -> Ordering {
        self.0.compare(a, b)
    }

    #[inline]
    fn rank(&self, key: &K) -> Option<KeyRank> {
        self.0.rank(key)
    }

    #[inline]
    fn is_fifo(&self) -> bool {
        true
    }
}

/// Compares two values, neither of them NaN. Unlike `partial_cmp(..).unwrap()`, this compiles to a
/// single comparison where the caller only asks whether the result is `Less`.
#[inline]
pub(crate) fn compare_partial<T: PartialOrd>(a: &T, b: &T) -> Ordering {
    if a < b {
        Ordering::Less
    } else if a > b {
        Ordering::Greater
    } else {
        Ordering::Equal
    }
}
