//! The orders in which keys arrive.

use rand::RngExt;

use crate::workload::rng;

/// No key of an [`Order`] is less, which leaves room below for decrease-keys and young elements.
pub(super) const FLOOR: u64 = 1 << 48;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Order {
    Rising,
    Falling,
    Equal,
    Random,
}

impl Order {
    pub(super) const ALL: [Self; 4] = [Self::Rising, Self::Falling, Self::Equal, Self::Random];

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Rising => "rising keys",
            Self::Falling => "falling keys",
            Self::Equal => "equal keys",
            Self::Random => "random keys",
        }
    }

    pub(super) fn keys(self, count: usize) -> impl Iterator<Item = u64> {
        let (mut rng, count) = (rng(), count as u64);
        (0..count).map(move |i| match self {
            Self::Rising => FLOOR + i,
            Self::Falling => FLOOR + count - i,
            Self::Equal => FLOOR,
            Self::Random => FLOOR + rng.random_range(0..FLOOR),
        })
    }
}
