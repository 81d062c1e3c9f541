//! How many keys arrive, and in which order.

use rand::RngExt;

use crate::workload::rng;

/// No key of an [`Order`] is less, which leaves room below for decrease-keys and young elements.
pub(super) const FLOOR: u64 = 1 << 48;

/// Keys for decrease-keys: each beats all before it, but no young element.
pub(super) fn ever_lower() -> impl Iterator<Item = u64> {
    (FLOOR / 2..FLOOR).rev()
}

/// A little under `size`, and a million for 2^20. At a power of two, old elements fill whole pages
/// and buckets, and the young ones never share theirs.
pub(super) fn uneven(size: usize) -> usize {
    ((size as u64 * 1_000_000) >> 20) as usize
}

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
