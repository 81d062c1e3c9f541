//! What the drivers share.

use rand::SeedableRng;

use super::checksum::Checksum;
use crate::measure::Meter;
use crate::queue::Queue;

/// The same numbers on every run and every machine.
pub fn rng() -> rand_pcg::Pcg64 {
    rand_pcg::Pcg64::seed_from_u64(0x5eed)
}

/// An input for heaps, with the one loop that runs every heap on it.
pub trait Driver {
    /// Runs once on heaps that `new` makes, given the number of items.
    fn drive<Q: Queue>(&self, new: impl Fn(usize) -> Q + Copy, meter: &mut Meter) -> Checksum;
}
