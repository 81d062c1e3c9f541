//! An order that is chosen at run time, so that one compiled heap meets every order and both
//! trees. The tests of `KeyedHeap` include this module too.

use std::{cell::Cell, cmp::Ordering};

use ws_heap::order::{By, Fifo, Float, KeyRank, Max, Min, Order};

pub(crate) type Setting = &'static dyn Order<i64>;

/// Answers as the order that this thread had chosen when the dial was made.
#[derive(Clone, Copy)]
pub(crate) struct Dial(pub(crate) Setting);

thread_local! {
    static CHOSEN: Cell<Setting> = const { Cell::new(UNRANKED) };
}

pub(crate) fn choose(setting: Setting) {
    CHOSEN.set(setting);
}

impl Default for Dial {
    fn default() -> Self {
        Self(CHOSEN.get())
    }
}

impl Order<i64> for Dial {
    fn compare(&self, a: &i64, b: &i64) -> Ordering {
        self.0.compare(a, b)
    }

    fn rank(&self, key: &i64) -> Option<KeyRank> {
        self.0.rank(key)
    }

    fn is_fifo(&self) -> bool {
        self.0.is_fifo()
    }
}

/// An order on another type of key, which the function makes of each number.
pub(crate) struct Via<F, O>(pub(crate) F, pub(crate) O);

impl<K, F: Fn(i64) -> K, O: Order<K>> Order<i64> for Via<F, O> {
    fn compare(&self, a: &i64, b: &i64) -> Ordering {
        self.1.compare(&self.0(*a), &self.0(*b))
    }

    fn rank(&self, key: &i64) -> Option<KeyRank> {
        self.1.rank(&self.0(*key))
    }

    fn is_fifo(&self) -> bool {
        self.1.is_fifo()
    }
}

/// A user's own order: the least number first, with the ranks that the function gives.
#[derive(Clone, Copy)]
pub(crate) struct Own(pub(crate) fn(i64) -> KeyRank);

impl Order<i64> for Own {
    fn compare(&self, a: &i64, b: &i64) -> Ordering {
        a.cmp(b)
    }

    fn rank(&self, key: &i64) -> Option<KeyRank> {
        Some(self.0(*key))
    }
}

/// The common keys from 0 to 5 have ranks that are close together. Others nearby lie far beyond any
/// window of the scale, and the rest are coarse. So a tree turns inexact as such keys come.
fn patchy(key: i64) -> KeyRank {
    let spaced = |shift: u32| (1_u64 << 63).wrapping_add_signed(key.clamp(-999, 999) << shift);
    match key {
        -2..=8 => KeyRank::exact(spaced(0)),
        -600..=600 => KeyRank::exact(spaced(50)),
        _ => KeyRank::coarse(spaced(50) >> 53 << 53),
    }
}

/// Exact ranks that spread over all 64 bits, with low bits that the scale has to drop.
fn drifting(key: i64) -> KeyRank {
    let near = key.clamp(-2000, 2000);
    let number = (1_u64 << 63).wrapping_add_signed(near * (near.abs() / 3 * ((1 << 41) + 1) + 1));
    if near.abs() < 2000 {
        KeyRank::exact(number)
    } else {
        KeyRank::coarse(number)
    }
}

/// Whole numbers, which have exact codes, and the floats one bit above them, which have not.
fn last_bit(key: i64) -> f64 {
    let whole = (key >> 1) as f64;
    if key & 1 == 0 { whole } else { whole.next_up() }
}

/// The common keys fit 64 bits, and the others lie far beyond on either side.
fn very_wide(key: i64) -> i128 {
    let shift = if (0..4).contains(&key) { 0 } else { 62 };
    i128::from(key) * ((1 << shift) + 1)
}

pub(crate) const UNRANKED: Setting = &By(i64::cmp);
pub(crate) const PACKED: Setting = &Min;
pub(crate) const WIDE: Setting = &Via(|key| key as f64, Float);
pub(crate) const COARSE: Setting = &Via(|key: i64| (key >> 2, key & 3), Min);
pub(crate) const LAST_BIT: Setting = &Via(last_bit, Float);

/// Each pops the least number first, so one model serves them all.
pub(crate) const SETTINGS: [Setting; 11] = [
    UNRANKED,
    PACKED,
    WIDE,
    COARSE,
    &Via(|key: i64| !key, Max),
    &Own(patchy),
    &Own(drifting),
    &Fifo(Min),
    &Fifo(By(i64::cmp)),
    LAST_BIT,
    &Via(very_wide, Min),
];
