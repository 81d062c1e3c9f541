//! Which element of a heap pops first.
//!
//! | order | pops first |
//! | --- | --- |
//! | [`Min`], [`Max`] | the least or the greatest key, by `Ord` |
//! | [`Float`] | the least `f32` or `f64` |
//! | [`By`] | the least by a closure |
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

pub(crate) mod common;
mod rank;
#[cfg(test)]
mod tests;

use core::{cmp::Ordering, fmt};

pub use rank::KeyRank;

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
pub trait Order<K> {
    /// `Less` if `a` pops before `b`.
    fn compare(&self, a: &K, b: &K) -> Ordering;

    /// A number that stands in for `key`. Give one for every key or, as by default, for none.
    /// The heap does not store it with the key, so it should be cheap.
    #[inline(always)]
    fn rank(&self, key: &K) -> Option<KeyRank> {
        let _ = key;
        None
    }

    /// Whether equal keys pop in the order of their pushes, as under [`Fifo`]. By default not.
    #[inline(always)]
    fn is_fifo(&self) -> bool {
        false
    }
}

/// The least key first, by [`Ord::cmp`]. This is the heaps' default.
///
/// These keys have a [rank](KeyRank), here and under [`Max`]:
///
/// - the integers and [`Duration`](core::time::Duration);
/// - `OrderedFloat` and `NotNan`, with the feature `ordered-float`;
/// - a pair of one of these and an integer of up to 64 bits;
/// - [`Reverse`](core::cmp::Reverse) around any of them, or around a pair's first half.
///
/// For any other key, such as a struct around an integer, write an [`Order`] that gives one. `f32`
/// and `f64` are not `Ord`: use [`Float`].
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Min;

impl<K: Ord> Order<K> for Min {
    #[inline(always)]
    fn compare(&self, a: &K, b: &K) -> Ordering {
        a.cmp(b)
    }

    #[inline(always)]
    fn rank(&self, key: &K) -> Option<KeyRank> {
        common::rank(key)
    }
}

/// The greatest key first, by [`Ord::cmp`], as in std's `BinaryHeap`.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Max;

impl<K: Ord> Order<K> for Max {
    #[inline(always)]
    fn compare(&self, a: &K, b: &K) -> Ordering {
        b.cmp(a)
    }

    #[inline(always)]
    fn rank(&self, key: &K) -> Option<KeyRank> {
        common::rank(key).map(KeyRank::reversed)
    }
}

/// The least `f32` or `f64` first, by [`total_cmp`](f64::total_cmp).
///
/// So `-0.0` pops before `0.0`, and a NaN first or last of all, as its sign is negative or not.
///
/// ```
/// let mut heap = ws_heap::WsHeap::with_order(ws_heap::order::Float);
/// heap.extend([(2.5, 'b'), (-1.0, 'a')]);
/// assert_eq!(heap.pop(), Some((-1.0, 'a')));
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Float;

macro_rules! floats {
    ($($float:ty: $bits:ty),*) => {$(
        impl Order<$float> for Float {
            #[inline(always)]
            fn compare(&self, a: &$float, b: &$float) -> Ordering {
                a.total_cmp(b)
            }

            #[inline(always)]
            fn rank(&self, key: &$float) -> Option<KeyRank> {
                const SIGN: $bits = 1 << (<$bits>::BITS - 1);
                let bits = key.to_bits();
                let rising = if bits < SIGN { bits + SIGN } else { !bits }.into();
                Some(if <$bits>::BITS == 32 { KeyRank::exact(rising) } else { KeyRank::of_float(rising, bits.into()) })
            }
        }
    )*};
}

floats!(f32: u32, f64: u64);

/// The least key first, by a closure that may capture state. Its keys have no rank.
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
    #[inline(always)]
    fn compare(&self, a: &K, b: &K) -> Ordering {
        (self.0)(a, b)
    }
}

impl<F> fmt::Debug for By<F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("By").finish_non_exhaustive()
    }
}

/// As the order inside, and among equal keys the one pushed first.
///
/// An element keeps its turn when its key changes, in a clone, and through save and load. This
/// takes no extra memory.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Fifo<O = Min>(pub O);

impl<K, O: Order<K>> Order<K> for Fifo<O> {
    #[inline(always)]
    fn compare(&self, a: &K, b: &K) -> Ordering {
        self.0.compare(a, b)
    }

    #[inline(always)]
    fn rank(&self, key: &K) -> Option<KeyRank> {
        self.0.rank(key)
    }

    #[inline(always)]
    fn is_fifo(&self) -> bool {
        true
    }
}
