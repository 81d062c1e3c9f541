//! Turns ranks of 64 bits into codes of 48.
//!
//! All trees of a heap share one scale, so their words can be compared, and a rank keeps its code
//! for as long as the scale lives, so no tree is ever rewritten.
//!
//! Small numbers have ranks near 0, 2^63 or 2^64, as they are unsigned, signed or reversed. Each rank
//! in these three *windows* has a code to itself. In the two *gaps* between them, the first rank that
//! is seen becomes the *anchor*, and the distance from it is kept as a float keeps a number, to 40
//! significant bits. So neither sentinels nor times since 1970 make many codes tie.

use core::hint::select_unpredictable;

use super::word::{Kind, Score};
use crate::order::KeyRank;

const PRECISION: u32 = 40;
/// The codes on one side of an anchor.
const SIDE: u64 = 25 << (PRECISION - 1);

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
        let first_code = self.first_code + self.len + 2 * SIDE;
        Self {
            first_rank,
            first_code,
            len,
        }
    }

    #[inline]
    fn code(self, rank: u64) -> Option<u64> {
        let offset = rank.wrapping_sub(self.first_rank);
        (offset < self.len).then(|| self.first_code + offset)
    }
}

const WINDOWS: [Window; 3] = {
    const END: u64 = 1 << 46;
    let low = Window {
        first_rank: 0,
        first_code: 0,
        len: END,
    };
    let middle = low.then((1 << 63) - END / 2, END);
    let high = middle.then(u64::MAX - END, END);
    assert!(high.first_code + high.len < Score::CODES);
    [low, middle, high]
};

#[derive(Clone)]
pub(crate) struct Scale {
    /// A window, or the exact part of a gap, that has lately held a rank.
    recent: Window,
    anchors: [Option<u64>; 2],
}

impl Default for Scale {
    #[inline]
    fn default() -> Self {
        Self {
            recent: WINDOWS[0],
            anchors: [None; 2],
        }
    }
}

impl Scale {
    #[inline]
    pub(crate) fn score(&mut self, rank: KeyRank) -> Score {
        let (number, is_exact) = rank.as_given();
        if let Some(code) = self.recent.code(number) {
            return Score::new(code, is_exact);
        }
        (self.score_elsewhere(number)).needing(Kind::Inexact, !is_exact)
    }

    fn score_elsewhere(&mut self, given: u64) -> Score {
        let number = given.min(KeyRank::GREATEST);
        for window in WINDOWS {
            if let Some(code) = window.code(number) {
                self.recent = window;
                return Score::new(code, number == given);
            }
        }
        let gap = (number >> 63) as usize;
        let (below, above) = (WINDOWS[gap], WINDOWS[gap + 1]);
        let (anchor, centre) = (
            *self.anchors[gap].get_or_insert(number),
            above.first_code - SIDE,
        );
        let distance = number.abs_diff(anchor);
        let lost = u64::BITS - (distance >> PRECISION).leading_zeros();
        if lost == 0 {
            let first_rank = (anchor - (1 << PRECISION)).max(below.first_rank + below.len);
            self.recent = Window {
                first_rank,
                first_code: centre - (anchor - first_rank),
                len: (anchor + (1 << PRECISION)).min(above.first_rank) - first_rank,
            };
        }
        let step = (u64::from(lost) << (PRECISION - 1)) + (distance >> lost);
        let code = select_unpredictable(number < anchor, centre - step, centre + step);
        Score::new(code, distance.trailing_zeros() >= lost)
    }
}
