//! Turns ranks of 64 bits into codes of 48.
//!
//! All trees of a heap share one scale, so their words can be compared, and a rank keeps its code
//! for as long as the scale lives, so no tree is ever rewritten.
//!
//! | codes | ranks | exact |
//! | --- | --- | --- |
//! | the middle half | the 2^47 around the first that was seen | all |
//! | the quarter below, and that above | all others on that side | the 2^42 around its anchor |
//!
//! A side's *anchor* is the first rank that fell there. The distance from it is kept as a float
//! keeps a number, to 41 significant bits. So neither a sentinel that comes first nor keys that
//! drift for years make many codes tie.

use super::word::Score;
use crate::order::KeyRank;

const SIDE: u64 = 1 << 46;
const MIDDLE: u64 = 2 * SIDE;
const PRECISION: u32 = 41;

/// Consecutive ranks that have consecutive codes. None of them is `u64::MAX`.
#[derive(Clone, Copy, Default)]
struct Window {
    first_rank: u64,
    first_code: u64,
    len: u64,
}

#[derive(Clone, Default)]
pub(crate) struct Scale {
    /// The window that last held a rank.
    recent: Window,
    /// Empty before the first rank.
    middle: Window,
    /// Below the middle, and above it.
    anchors: [Option<u64>; 2],
}

impl Scale {
    #[inline]
    pub(crate) fn score(&mut self, rank: KeyRank) -> Score {
        let (number, is_exact) = rank.as_given();
        let offset = number.wrapping_sub(self.recent.first_rank);
        if offset < self.recent.len {
            return Score::new(self.recent.first_code + offset, is_exact);
        }
        let mut score = self.score_elsewhere(number);
        score.is_exact &= is_exact;
        score
    }

    fn score_elsewhere(&mut self, given: u64) -> Score {
        let number = given.min(KeyRank::GREATEST);
        if self.middle.len == 0 {
            self.middle = Window {
                first_rank: number.saturating_sub(MIDDLE / 2).min(u64::MAX - MIDDLE),
                first_code: SIDE,
                len: MIDDLE,
            };
        }
        let offset = number.wrapping_sub(self.middle.first_rank);
        if offset < MIDDLE {
            self.recent = self.middle;
            return Score::new(SIDE + offset, number == given);
        }
        let is_above = number > self.middle.first_rank;
        let anchor = *self.anchors[usize::from(is_above)].get_or_insert(number);
        let centre = SIDE / 2 + u64::from(is_above) * (SIDE + MIDDLE);
        let distance = number.abs_diff(anchor);
        let lost = u64::BITS - (distance >> PRECISION).leading_zeros();
        if lost == 0 {
            self.recent = self.window_around(anchor, centre, is_above);
        }
        let step = (u64::from(lost) << (PRECISION - 1)) + (distance >> lost);
        let code = centre.wrapping_add(if number < anchor {
            step.wrapping_neg()
        } else {
            step
        });
        debug_assert!(code < Score::CODES);
        Score::new(code, distance.trailing_zeros() >= lost && number == given)
    }

    /// The exact part of a side, less what the middle covers.
    fn window_around(&self, anchor: u64, centre: u64, is_above: bool) -> Window {
        let (start, end) = match is_above {
            true => (self.middle.first_rank + MIDDLE, u64::MAX),
            false => (0, self.middle.first_rank),
        };
        let first_rank = anchor.saturating_sub(1 << PRECISION).max(start);
        Window {
            first_rank,
            first_code: centre - (anchor - first_rank),
            len: anchor.saturating_add(1 << PRECISION).min(end) - first_rank,
        }
    }
}
