//! What the drivers share.

use rand::SeedableRng;

use crate::measure::Meter;
use crate::queue::Queue;

/// The same numbers on every run and every machine.
pub fn rng() -> rand_pcg::Pcg64 {
    rand_pcg::Pcg64::seed_from_u64(0x5eed)
}

/// Divides the sizes of the built-in workloads by 2 to this power, for a quick check.
#[derive(Clone, Copy, Debug, Default)]
pub struct Shrink(pub u8);

impl Shrink {
    /// What is left of `size`.
    pub fn of(self, size: usize) -> usize {
        (size >> self.0).max(2)
    }

    /// What is left of the side of a square.
    pub(super) fn side(self, side: usize) -> usize {
        self.of(side * side).isqrt().max(2)
    }
}

/// An input for heaps, with the one loop that runs every heap on it.
pub trait Driver {
    /// Runs once on heaps that `new` makes, given the number of items.
    fn drive<Q: Queue>(&self, new: impl Fn(usize) -> Q + Copy, meter: &mut Meter) -> Checksum;
}

/// A digest of the answers that every correct contestant gives, however it breaks ties.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Checksum {
    sequence: u64,
    set: u64,
}

/// Odd, so that multiplying by it loses nothing.
const MIX: u64 = 0x9e37_79b9_7f4a_7c15;

impl Checksum {
    /// Adds an answer whose place in the sequence is fixed.
    #[inline]
    pub fn next(&mut self, answer: u64) {
        self.sequence = (self.sequence.rotate_left(23) ^ !answer).wrapping_mul(MIX);
    }

    /// Adds a pair that may come in any order with the other pairs.
    #[inline]
    pub fn pair(&mut self, key: u64, item: u32) {
        let mixed = (key ^ u64::from(item).wrapping_mul(MIX)).wrapping_mul(MIX);
        self.set = self.set.wrapping_add(!mixed ^ mixed >> 32);
    }

    /// The digest as one number.
    pub fn value(self) -> u64 {
        self.sequence ^ self.set
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn of(pops: &[(u64, u32)]) -> u64 {
        let mut checksum = Checksum::default();
        for &(key, item) in pops {
            checksum.next(key);
            checksum.pair(key, item);
        }
        checksum.value()
    }

    #[test]
    fn ignores_the_order_of_ties_and_nothing_else() {
        let right = of(&[(0, 0), (5, 1), (5, 2), (7, 3)]);
        assert_eq!(right, of(&[(0, 0), (5, 2), (5, 1), (7, 3)]));
        assert_ne!(right, of(&[(0, 0), (5, 1), (7, 3), (5, 2)]), "out of order");
        assert_ne!(
            right,
            of(&[(0, 0), (5, 1), (5, 3), (7, 2)]),
            "items mixed up"
        );
        assert_ne!(right, of(&[(5, 1), (5, 2), (7, 3)]), "one lost");
    }
}
