//! Turns ranks into codes of 48 bits.
//!
//! All trees of a heap share one scale, so their words can be compared, and a rank keeps its code
//! for as long as the scale lives, so no tree is ever rewritten. There are too few codes for all
//! ranks, so the scale spends them where keys are likely to lie:
//!
//! ```text
//! ranks:  beyond | window | gap | window | gap | window | beyond
//!                0              2^63                 2^64
//! ```
//!
//! - Small integers have ranks near 0, 2^63 or 2^64, as they are unsigned, signed or reversed. Each
//!   rank in these three *windows* has a code to itself.
//! - In a *gap* between them, the first rank that is seen becomes the *anchor*. The distance from it
//!   is kept as a float keeps a number, to 40 significant bits. So neither sentinels nor nanoseconds
//!   since 1970 make many codes tie.
//! - Integers of 128 bits may lie *beyond* either end. They have an anchor too, and keep 36 bits.
//! - An `f64` keeps 34 bits of its fraction. Those near the first one that is seen keep all 52, so
//!   seconds since 1970 are told apart for three months either way.

use core::hint::select_unpredictable;

use super::word::Score;
use crate::order::{KeyRank, Spread};

/// The significant bits of a distance in a gap, and beyond the ends.
const GAP_PRECISION: u32 = 40;
const BEYOND_PRECISION: u32 = 36;

/// The codes that the distances on one side of an anchor take.
const fn side(bits: u32, precision: u32) -> u64 {
    ((bits - precision + 2) as u64) << (precision - 1)
}

/// Distances in a gap are below 2^63.
const GAP_SIDE: u64 = side(63, GAP_PRECISION);
const BEYOND_SIDE: u64 = side(128, BEYOND_PRECISION);

/// Consecutive ranks that have consecutive codes. None of them is `u64::MAX`.
#[derive(Clone, Copy)]
struct Window {
    first_rank: u64,
    first_code: u64,
    len: u64,
}

impl Window {
    /// The next window, with a gap before it.
    const fn then(self, first_rank: u64, len: u64) -> Self {
        Self {
            first_rank,
            first_code: self.end_code() + 2 * GAP_SIDE,
            len,
        }
    }

    const fn end_code(self) -> u64 {
        self.first_code + self.len
    }

    #[inline]
    fn code(self, rank: u64) -> Option<u64> {
        let offset = rank.wrapping_sub(self.first_rank);
        (offset < self.len).then(|| self.first_code + offset)
    }
}

const WINDOWS: [Window; 3] = {
    const LEN: u64 = 1 << 46;
    let low = Window {
        first_rank: 0,
        first_code: 2 * BEYOND_SIDE,
        len: LEN,
    };
    let middle = low.then((1 << 63) - LEN / 2, LEN);
    let high = middle.then(u64::MAX - LEN, LEN);
    assert!(high.end_code() + 2 * BEYOND_SIDE < Score::CODES);
    [low, middle, high]
};

/// The bits of an `f64` that its code lacks, unless it is near the first one.
const FLOAT_DROPPED: u32 = 18;
/// So many consecutive floats count as near. Their codes, and those of all other floats, lie between
/// the codes of the least and the greatest integer, which an order may use as sentinels.
const FLOATS_NEAR: u64 = 1 << 46;

#[derive(Clone)]
pub(crate) struct Scale {
    /// The window, or the exact part of a gap, in which the last rank lay. It is tried first.
    recent: Window,
    gap_anchors: [Option<u64>; 2],
    /// The anchor of the ranks beyond either end.
    beyond_anchor: Option<u128>,
    /// The least of the floats that count as near.
    near_floats: Option<u64>,
}

impl Scale {
    #[inline]
    pub(crate) const fn new() -> Self {
        Self {
            recent: WINDOWS[0],
            gap_anchors: [None; 2],
            beyond_anchor: None,
            near_floats: None,
        }
    }

    /// The score of a rank. For most types of key, all ranks have the same `Spread`, so the compiler
    /// keeps only one arm of the match.
    #[inline]
    pub(crate) fn score(&mut self, rank: KeyRank) -> Score {
        let (number, spread, is_exact) = rank.as_given();
        let (code, keeps_all_bits) = match spread {
            Spread::Integer => match self.recent.code(number) {
                Some(code) => (code, true),
                None => self.code_elsewhere(number),
            },
            Spread::Float => self.code_of_float(number),
            Spread::Beyond(excess) => self.code_beyond(number, excess),
        };
        Score::new(code, is_exact && keeps_all_bits)
    }

    /// The code of an integer's rank that lies outside the recent window, and whether it is exact.
    fn code_elsewhere(&mut self, given: u64) -> (u64, bool) {
        let number = given.min(KeyRank::GREATEST);
        for window in WINDOWS {
            if let Some(code) = window.code(number) {
                self.recent = window;
                return (code, number == given);
            }
        }
        let gap = (number >> 63) as usize;
        let (below, above) = (WINDOWS[gap], WINDOWS[gap + 1]);
        let anchor = *self.gap_anchors[gap].get_or_insert(number);
        let centre = above.first_code - GAP_SIDE;
        let distance = number.abs_diff(anchor);
        if distance < 1 << GAP_PRECISION {
            let first_rank = (anchor - (1 << GAP_PRECISION)).max(below.first_rank + below.len);
            self.recent = Window {
                first_rank,
                first_code: centre - (anchor - first_rank),
                len: (anchor + (1 << GAP_PRECISION)).min(above.first_rank) - first_rank,
            };
        }
        let (step, is_exact) = compress(distance.into(), GAP_PRECISION);
        let code = select_unpredictable(number < anchor, centre - step, centre + step);
        (code, is_exact)
    }

    /// The code of a key that lies `excess` beyond the rank `end`, which is 0 or the greatest rank.
    fn code_beyond(&mut self, end: u64, excess: u128) -> (u64, bool) {
        let anchor = *self.beyond_anchor.get_or_insert(excess);
        let (step, is_exact) = compress(excess.abs_diff(anchor), BEYOND_PRECISION);
        let outwards =
            select_unpredictable(excess < anchor, BEYOND_SIDE - step, BEYOND_SIDE + step);
        if end == 0 {
            (WINDOWS[0].first_code - outwards, is_exact)
        } else {
            (WINDOWS[2].end_code() + outwards, is_exact)
        }
    }

    #[inline]
    fn code_of_float(&mut self, number: u64) -> (u64, bool) {
        let first_near = *self.near_floats.get_or_insert_with(|| {
            let first = number.saturating_sub(FLOATS_NEAR / 2);
            first.min(u64::MAX - FLOATS_NEAR) >> FLOAT_DROPPED << FLOAT_DROPPED
        });
        let near_ones_below = number.saturating_sub(first_near).min(FLOATS_NEAR);
        let code = WINDOWS[0].first_code + (number >> FLOAT_DROPPED) + near_ones_below;
        let is_near = number.wrapping_sub(first_near) < FLOATS_NEAR;
        (code, is_near | (number.trailing_zeros() >= FLOAT_DROPPED))
    }
}

/// A smaller number that rises with `distance` and keeps `precision` of its bits, and whether it has
/// kept them all.
#[inline(always)]
fn compress(distance: u128, precision: u32) -> (u64, bool) {
    let lost = u128::BITS - (distance >> precision).leading_zeros();
    let step = (u64::from(lost) << (precision - 1)) + (distance >> lost) as u64;
    (step, distance.trailing_zeros() >= lost)
}
