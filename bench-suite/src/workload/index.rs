//! The index workloads: values at fixed positions go down and up while their minimum is watched.

use std::collections::BTreeSet;

use rand::RngExt;

use super::driver::{Checksum, rng};
use crate::key::Key;
use crate::measure::Meter;

/// The minimum of values at fixed positions, as the driver sees it.
pub trait MinIndex {
    /// The type of its values.
    type Value: Key + Copy;

    /// An index of at least two values.
    fn build(values: impl ExactSizeIterator<Item = Self::Value>) -> Self;
    /// Replaces a value with one that is no larger.
    fn decrease(&mut self, position: usize, value: Self::Value);
    /// Replaces a value with a larger one.
    fn raise(&mut self, position: usize, value: Self::Value);
    /// The least value and its position.
    fn least(&self) -> (usize, Self::Value);
}

/// Where a decrease takes a value.
#[derive(Clone, Copy, Debug)]
pub enum Fall {
    /// Anywhere between the minimum and itself, as in Dijkstra's algorithm.
    Anywhere,
    /// Below the minimum, which is the worst case of a tree.
    ToTheTop,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Update {
    value: u64,
    position: u32,
    raises: bool,
}

/// Decreases at random positions and, now and then, a raise of the minimum to a random value. Each
/// update is followed by a look at the minimum.
#[derive(Debug)]
pub struct Updates {
    initial: Vec<u64>,
    pub(super) updates: Vec<Update>,
}

impl Updates {
    /// Draws `len` updates of `positions` values, with `decreases` decreases before each raise.
    pub fn new(positions: usize, len: usize, decreases: usize, fall: Fall) -> Self {
        const LEVELS: std::ops::Range<u64> = 1 << 40..1 << 41;
        let mut rng = rng();
        let mut levels: Vec<u64> = (0..positions).map(|_| rng.random_range(LEVELS)).collect();
        // The position in the low digits keeps values distinct, so all agree where the minimum is.
        let value = |level: u64, position: usize| level * positions as u64 + position as u64;
        let initial = (0..positions).map(|at| value(levels[at], at)).collect();

        let mut sorted: BTreeSet<_> = levels.iter().copied().zip(0..positions).collect();
        let updates = (1..=len).map(|count| {
            let &(least, least_at) = sorted.first().expect("there is a position");
            let raises = count % (decreases + 1) == 0;
            let position = if raises {
                least_at
            } else {
                rng.random_range(0..positions)
            };
            let level = match fall {
                _ if raises => least + rng.random_range(1..LEVELS.start),
                Fall::Anywhere => rng.random_range(least..=levels[position]),
                Fall::ToTheTop => least - 1,
            };
            sorted.remove(&(std::mem::replace(&mut levels[position], level), position));
            sorted.insert((level, position));
            Update {
                value: value(level, position),
                position: position as u32,
                raises,
            }
        });
        Self {
            initial,
            updates: updates.collect(),
        }
    }

    /// Runs once on `I`.
    pub fn drive<I: MinIndex>(&self, meter: &mut Meter) -> Checksum {
        let mut index = meter.set_up(|| I::build(self.initial.iter().map(|&v| Key::new(v))));
        meter.time(|| {
            let mut checksum = Checksum::default();
            for update in &self.updates {
                let (position, value) = (update.position as usize, Key::new(update.value));
                if update.raises {
                    index.raise(position, value);
                } else {
                    index.decrease(position, value);
                }
                let (position, least) = index.least();
                checksum.next(least.number().wrapping_add(position as u64));
            }
            checksum
        })
    }
}
