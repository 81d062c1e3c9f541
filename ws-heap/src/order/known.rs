//! The ranks of numbers and times, by their `Ord`.

use core::time::Duration;
#[cfg(feature = "std")]
use std::{sync::OnceLock, time::Instant};

#[cfg(feature = "ordered-float")]
use ordered_float::{NotNan, OrderedFloat};

use super::rank::KeyRank;

/// A number or time whose rank this crate can compute.
///
/// No type that implements this may have a lifetime in it, because `common` casts keys to these types
/// after a test that ignores lifetimes. The bound `'static` does not ensure that, since it admits
/// `&'static T`.
pub(crate) trait Known: 'static {
    /// Its ranks have no more bits than this. If that is under 64, they are all exact.
    const BITS: u32 = u64::BITS;

    fn rank(&self) -> KeyRank;
}

macro_rules! integers {
    ($($type:ty)*) => {$(
        impl Known for $type {
            const BITS: u32 = <$type>::BITS;

            #[inline]
            fn rank(&self) -> KeyRank {
                KeyRank::exact(self.abs_diff(Self::MIN) as u64)
            }
        }
    )*};
}

integers!(u8 u16 u32 u64 usize i8 i16 i32 i64 isize);

impl Known for u128 {
    #[inline]
    fn rank(&self) -> KeyRank {
        match self.saturating_sub(KeyRank::GREATEST.into()) {
            0 => KeyRank::exact(*self as u64),
            excess => KeyRank::above_all(excess),
        }
    }
}

impl Known for i128 {
    #[inline]
    fn rank(&self) -> KeyRank {
        // Those that fit an `i64` have the rank of one.
        let origin = i64::MIN.into();
        if *self >= origin {
            self.abs_diff(origin).rank()
        } else {
            KeyRank::above_all(self.abs_diff(origin)).reversed()
        }
    }
}

impl Known for Duration {
    #[inline]
    fn rank(&self) -> KeyRank {
        self.as_nanos().rank()
    }
}

/// An `Instant` cannot be read as a number, so its rank counts the nanoseconds from the first instant
/// that the process ranked.
#[cfg(feature = "std")]
impl Known for Instant {
    #[inline]
    fn rank(&self) -> KeyRank {
        static ORIGIN: OnceLock<Instant> = OnceLock::new();
        let origin = *ORIGIN.get_or_init(|| *self);
        if *self >= origin {
            ((*self - origin).as_nanos().cast_signed()).rank()
        } else {
            (-(origin - *self).as_nanos().cast_signed()).rank()
        }
    }
}

/// By `PartialOrd`, so the two zeros are equal. As in `OrderedFloat`, all NaNs are equal and greatest.
macro_rules! floats {
    (@wrapped $type:ty: $($wrapper:ident),*) => {$(
        impl Known for $wrapper<$type> {
            const BITS: u32 = <$type as Known>::BITS;

            #[inline]
            fn rank(&self) -> KeyRank {
                self.into_inner().rank()
            }
        }
    )*};
    ($($type:ty: $bits:ty, $rank:path);*) => {$(
        impl Known for $type {
            const BITS: u32 = <$bits>::BITS;

            #[inline]
            fn rank(&self) -> KeyRank {
                $rank(if self.is_nan() { Self::NAN.abs() } else { *self })
            }
        }

        #[cfg(feature = "ordered-float")]
        floats!(@wrapped $type: OrderedFloat, NotNan);
    )*};
}

floats!(f32: u32, KeyRank::of_f32; f64: u64, KeyRank::of_f64);
