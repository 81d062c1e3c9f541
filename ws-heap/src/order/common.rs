//! Ranks for the keys that people use most, found with no bound on the key's type.
//!
//! The compiler settles which type a key has, so an optimised build keeps none of these tests.

use core::{any::TypeId, cmp::Reverse, time::Duration};

#[cfg(feature = "ordered-float")]
use ordered_float::{NotNan, OrderedFloat};

use super::rank::KeyRank;

/// A type whose order is known. `'static` alone would admit `&'static T`, which [`rank_as`] must
/// never be given: no type that implements this has a lifetime in it.
pub(crate) trait Known: 'static {
    /// Its ranks have no more bits than this.
    const BITS: u32 = u64::BITS;

    fn rank(&self) -> KeyRank;
}

/// The rank of `key` by its `Ord`, if its type is one of those listed under [`Min`](super::Min).
#[inline(always)]
pub(crate) fn rank<K>(key: &K) -> Option<KeyRank> {
    macro_rules! try_each {
        ($($type:ty),*) => {$(
            if let Some(rank) = rank_in_family::<K, $type>(key) {
                return Some(rank);
            }
        )*};
    }
    if const { core::mem::needs_drop::<K>() || size_of::<K>() > 32 } {
        return None;
    }
    try_each!(u64, u32, usize, i64, i32, Duration);
    #[cfg(feature = "ordered-float")]
    try_each!(
        OrderedFloat<f64>,
        OrderedFloat<f32>,
        NotNan<f64>,
        NotNan<f32>
    );
    try_each!(u8, u16, u128, i8, i16, i128, isize);
    None
}

/// As [`rank`], for a key that may also be a float. A NaN's rank means nothing.
#[cfg(feature = "petgraph")]
#[inline(always)]
pub(crate) fn partial_rank<K>(key: &K) -> Option<KeyRank> {
    (rank_as::<K, f64>(key).or(rank_as::<K, f32>(key))).or(rank(key))
}

/// Tries `T` and its pairs with an integer, each with and without `Reverse`.
#[inline(always)]
fn rank_in_family<K, T: Known>(key: &K) -> Option<KeyRank> {
    macro_rules! try_each {
        ($($type:ty),*) => {$(
            if const { size_of::<K>() == size_of::<$type>() && align_of::<K>() == align_of::<$type>() }
                && let Some(rank) = rank_as::<K, $type>(key)
            {
                return Some(rank);
            }
        )*};
    }
    macro_rules! try_pairs {
        ($($second:ty),*) => {
            $(try_each!((T, $second), Reverse<(T, $second)>, (Reverse<T>, $second));)*
        };
    }
    try_each!(T, Reverse<T>);
    // This only spares a debug build the hundreds of pairs, for a key that is none.
    if let [.., b')'] | [.., b')', b'>'] = core::any::type_name::<K>().as_bytes() {
        try_pairs!(u64, u32, usize, i64, i32, u8, u16, i8, i16, isize);
    }
    None
}

#[inline(always)]
#[allow(unsafe_code)]
fn rank_as<K, T: Known>(key: &K) -> Option<KeyRank> {
    if typeid::of::<K>() != TypeId::of::<T>() {
        return None;
    }
    // SAFETY: The ids are equal, so `K` is `T` but for lifetimes, and a `Known` type has none.
    Some(unsafe { &*core::ptr::from_ref(key).cast::<T>() }.rank())
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl Known for $type {
            const BITS: u32 = <$type>::BITS;

            #[inline(always)]
            fn rank(&self) -> KeyRank {
                KeyRank::exact(self.abs_diff(Self::MIN) as u64)
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);

impl Known for u128 {
    #[inline(always)]
    fn rank(&self) -> KeyRank {
        KeyRank::exact(u64::try_from(*self).unwrap_or(u64::MAX))
    }
}

impl Known for i128 {
    #[inline(always)]
    fn rank(&self) -> KeyRank {
        let beyond = KeyRank::coarse(if *self < 0 { 0 } else { u64::MAX });
        i64::try_from(*self).map_or(beyond, |number| number.rank())
    }
}

impl Known for Duration {
    #[inline(always)]
    fn rank(&self) -> KeyRank {
        self.as_nanos().rank()
    }
}

impl<T: Known> Known for Reverse<T> {
    const BITS: u32 = T::BITS;

    #[inline(always)]
    fn rank(&self) -> KeyRank {
        match 1_u64.checked_shl(T::BITS) {
            Some(count) => KeyRank::exact(count - 1 - self.0.rank().number()),
            None => self.0.rank().reversed(),
        }
    }
}

impl<T: Known, U: Known> Known for (T, U) {
    #[inline(always)]
    fn rank(&self) -> KeyRank {
        if T::BITS + U::BITS > u64::BITS {
            return self.0.rank().coarsened();
        }
        KeyRank::exact(self.0.rank().number().unbounded_shl(U::BITS) | self.1.rank().number())
    }
}

/// By `PartialOrd`, so the two zeros are equal. As in `OrderedFloat`, all NaNs are equal and greatest.
macro_rules! floats {
    (@wrapped $type:ty: $($wrapper:ident),*) => {$(
        impl Known for $wrapper<$type> {
            const BITS: u32 = <$type as Known>::BITS;

            #[inline(always)]
            fn rank(&self) -> KeyRank {
                self.into_inner().rank()
            }
        }
    )*};
    ($($type:ty: $bits:ty),*) => {$(
        impl Known for $type {
            const BITS: u32 = <$bits>::BITS;

            #[inline(always)]
            fn rank(&self) -> KeyRank {
                const SIGN: $bits = 1 << (<$bits>::BITS - 1);
                let bits = self.to_bits();
                let number = if bits < SIGN { bits + SIGN } else { bits.wrapping_neg() };
                let rising = if self.is_nan() { <$bits>::MAX - 1 } else { number }.into();
                if <$bits>::BITS == 32 { KeyRank::exact(rising) } else { KeyRank::of_float(rising, rising) }
            }
        }

        #[cfg(feature = "ordered-float")]
        floats!(@wrapped $type: OrderedFloat, NotNan);
    )*};
}

floats!(f32: u32, f64: u64);
