//! Ranks for the keys that people use most, found with no bound on the key's type.
//!
//! `Min` and `Max` take any key that is `Ord`, and stable Rust cannot specialize them for integers.
//! So this module compares the id of the key's type with that of each type listed under
//! [`Min`](super::Min), and casts the key if one matches.
//!
//! Only listed types of the same size and alignment are tried, but with pairs there may be hundreds.
//! An optimised build keeps none of these tests. It still has to compile them, so each does no more
//! than take the key apart.

use core::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use core::{any::TypeId, cmp::Reverse, mem::needs_drop, time::Duration};

#[cfg(feature = "ordered-float")]
use ordered_float::{NotNan, OrderedFloat};

pub(crate) use super::known::Known;
use super::rank::KeyRank;

/// The rank of `key` by its `Ord`, if its type is one of those listed under [`Min`](super::Min).
#[inline]
pub(crate) fn rank<K>(key: &K) -> Option<KeyRank> {
    if const { needs_drop::<K>() || size_of::<K>() > 32 } {
        None
    } else if cfg!(debug_assertions) {
        search_unless_in_vain(key)
    } else {
        search(key)
    }
}

/// As [`rank`], for a key that may also be a float. A NaN's rank means nothing.
#[cfg(feature = "petgraph")]
#[inline]
pub(crate) fn partial_rank<K>(key: &K) -> Option<KeyRank> {
    (rank_alone::<K, f64>(key).or(rank_alone::<K, f32>(key))).or_else(|| rank(key))
}

/// As [`search`], for a debug build. That would run all the tests of the type for every key, so this
/// remembers the types that have failed them all.
///
/// A type is remembered by the address of its instance of `search`. Two instances share an address
/// only if they are the same code, and then they give the same answer.
#[inline]
fn search_unless_in_vain<K>(key: &K) -> Option<KeyRank> {
    let address = search::<K> as fn(&K) -> Option<KeyRank> as usize;
    let slot = &IN_VAIN[address % IN_VAIN.len()];
    if slot.load(Relaxed) == address {
        return None;
    }
    let rank = search(key);
    if rank.is_none() {
        slot.store(address, Relaxed);
    }
    rank
}

/// A cache of the addresses of searches that found no rank. Its length is prime, so that addresses,
/// which are multiples of a power of two, spread over all its entries.
static IN_VAIN: [AtomicUsize; 61] = [const { AtomicUsize::new(0) }; 61];

#[inline]
fn search<K>(key: &K) -> Option<KeyRank> {
    macro_rules! try_each {
        ($($(#[$feature:meta])* $type:ty),*) => {
            $($(#[$feature])*
            if const { is_like::<K, $type>() } && let rank @ Some(_) = rank_alone::<K, $type>(key) {
                return rank;
            })*
            $($(#[$feature])*
            if const { may_be_pair::<K, $type>() } && let rank @ Some(_) = rank_pair::<K, $type>(key) {
                return rank;
            })*
        };
    }
    try_each! {
        u64, u32, usize, i64, i32, Duration,
        #[cfg(feature = "std")] std::time::Instant,
        #[cfg(feature = "ordered-float")] OrderedFloat<f64>,
        #[cfg(feature = "ordered-float")] OrderedFloat<f32>,
        #[cfg(feature = "ordered-float")] NotNan<f64>,
        #[cfg(feature = "ordered-float")] NotNan<f32>,
        u8, u16, u128, i8, i16, i128, isize
    }
    None
}

/// Whether `K` may be `T`, as far as their layouts show. Type ids cannot be compared in a constant,
/// but this can be computed in one, so the test for an unlike type is never compiled.
const fn is_like<K, T>() -> bool {
    size_of::<K>() == size_of::<T>()
        && align_of::<K>() == align_of::<T>()
        && size_of::<Option<K>>() == size_of::<Option<T>>()
}

const fn may_be_pair<K, T>() -> bool {
    is_like::<K, (T, u8)>()
        || is_like::<K, (T, u16)>()
        || is_like::<K, (T, u32)>()
        || is_like::<K, (T, u64)>()
}

/// Runs `$then` on the key as a `$type`, if it is one. `$id` is the id of the key's type `K`, and
/// `$type` is made of [`Known`] types. This is a macro because a generic function would be compiled
/// once more for each type.
macro_rules! if_it_is {
    ($key:ident, $id:ident, $type:ty, |$it:pat_param| $then:expr) => {
        if const { is_like::<K, $type>() } && $id == TypeId::of::<$type>() {
            #[allow(unsafe_code)]
            // SAFETY: `K` is `$type`. For equal ids, typeid guarantees that only on a condition which it
            // leaves to its caller: every type with the id of `$type` is `'static`. We assume that
            // two types share an id only if they differ in nothing but lifetimes. That holds because
            // `typeid::of` returns the `TypeId` of `K` with its lifetimes set to `'static`, and
            // `TypeId` tells `'static` types apart, as `Any` needs it to. `$type` is made of `Known`
            // types, tuples and `Reverse`, none of which has a lifetime to differ in.
            let $it = unsafe { &*($key as *const K as *const $type) };
            $then;
        }
    };
}

/// Tries `T`, with and without `Reverse`.
#[inline]
fn rank_alone<K, T: Known>(key: &K) -> Option<KeyRank> {
    let id = typeid::of::<K>();
    if_it_is!(key, id, T, |it| return Some(it.rank()));
    if_it_is!(key, id, Reverse<T>, |it| return Some(reversed(&it.0)));
    None
}

/// Where a pair has a `Reverse`.
enum Reversal {
    Nowhere,
    First,
    Whole,
}

/// Tries the pairs of `T` and an integer. If both halves fit in 64 bits, the rank packs them and is
/// exact. Otherwise it is the first half's, and coarse.
#[inline]
fn rank_pair<K, T: Known>(key: &K) -> Option<KeyRank> {
    let id = typeid::of::<K>();
    let (first, second, bits, reversal) = 'parts: {
        macro_rules! try_each {
            ($($int:ty),*) => {$(
                if_it_is!(key, id, (T, $int), |(a, b)| found!(a, b, $int, Nowhere));
                if_it_is!(key, id, Reverse<(T, $int)>, |Reverse((a, b))| found!(a, b, $int, Whole));
                if_it_is!(key, id, (Reverse<T>, $int), |(Reverse(a), b)| found!(a, b, $int, First));
            )*};
        }
        macro_rules! found {
            ($first:ident, $second:ident, $int:ty, $reversal:ident) => {{
                let above_least = (*$second as i128 - <$int>::MIN as i128) as u64;
                break 'parts ($first, above_least, <$int>::BITS, Reversal::$reversal);
            }};
        }
        try_each!(u64, u32, usize, i64, i32, u8, u16, i8, i16, isize);
        return None;
    };
    let first = match reversal {
        Reversal::First => reversed(first),
        Reversal::Nowhere | Reversal::Whole => first.rank(),
    };
    let rank = match T::BITS + bits > u64::BITS {
        true => first.coarsened(),
        false => KeyRank::exact(first.number() << bits | second),
    };
    Some(match reversal {
        Reversal::Whole => rank.reversed(),
        Reversal::Nowhere | Reversal::First => rank,
    })
}

/// The rank of `Reverse(key)`, in as few bits as that of `key`.
#[inline]
fn reversed<T: Known>(key: &T) -> KeyRank {
    match 1_u64.checked_shl(T::BITS) {
        Some(count) => KeyRank::exact(count - 1 - key.rank().number()),
        None => key.rank().reversed(),
    }
}
