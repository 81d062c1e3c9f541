//! The timers, hold, strings and fifo workloads: a heap of constant size whose keys move back.

use rand::{Rng, RngExt};

use super::driver::{Checksum, Driver, rng};
use super::subtype::Subtype;
use crate::measure::Meter;
use crate::queue::{Queue, entries};

/// No near key gets this far: there are at most 2^30 steps of at most 2^30.
const FAR: u64 = 1 << 60;

/// A heap of far keys, which only wait, and near ones, which are each made later by a random step.
#[derive(Debug)]
pub struct Churn {
    initial: Vec<u64>,
    pub(super) steps: Vec<u32>,
    pub(super) subtype: Option<Subtype>,
}

impl Churn {
    /// Draws the keys and the steps. With no far keys this is the hold model.
    pub fn new(far: usize, near: usize, steps: usize) -> Self {
        Self::drawn(&mut rng(), far, near, steps)
    }

    pub(super) fn drawn(rng: &mut impl Rng, far: usize, near: usize, steps: usize) -> Self {
        // Wide enough to make ties rare, and no wider, which would slow a radix heap down.
        let widest = (near.min(1 << 20) as u32) << 10;
        let mut initial: Vec<u64> = (0..far).map(|_| rng.random_range(FAR..2 * FAR)).collect();
        let mut step = || rng.random_range(1..=widest);
        // Under uniform steps, the time a key has left tends to the lesser of two steps. Starting
        // from that distribution makes the first steps like the last.
        initial.extend((0..near).map(|_| u64::from(step().min(step()))));
        Self::of(initial, (0..steps).map(|_| step()).collect())
    }

    pub(super) fn of(initial: Vec<u64>, steps: Vec<u32>) -> Self {
        Self {
            initial,
            steps,
            subtype: None,
        }
    }
}

impl Driver for Churn {
    fn drive<Q: Queue>(&self, new: impl Fn(usize) -> Q + Copy, meter: &mut Meter) -> Checksum {
        let mut queue = meter.set_up(|| {
            let mut queue = new(self.initial.len());
            entries(&self.initial).for_each(|(key, item)| _ = queue.push(key, item));
            queue
        });
        meter.time(|| {
            let mut checksum = Checksum::default();
            for &step in &self.steps {
                checksum.next(queue.postpone(step).expect("the heap keeps its size"));
            }
            checksum
        })
    }
}
