//! The timers, hold and strings workloads: a heap of constant size whose minimum is pushed back.

use rand::RngExt;

use super::{Checksum, Driver, Key, rng};
use crate::contestant::{Item, Queue};
use crate::measure::Meter;

/// No near key gets this far: there are at most 2^30 steps of at most 2^30.
const FAR: u64 = 1 << 60;

/// A heap of far keys, which only wait, and near ones, which are popped and pushed again.
///
/// Inside the clock: the steps, each a pop and a push of that key plus a random amount. Filling
/// the heap is timed apart, as set-up; dropping it is not timed.
#[derive(Debug)]
pub struct Churn {
    initial: Vec<u64>,
    steps: Vec<u32>,
}

impl Churn {
    /// Draws the keys and the steps. With no far keys this is the hold model.
    pub fn new(far: usize, near: usize, steps: usize) -> Self {
        let mut rng = rng();
        // Wide enough to make ties rare, and no wider, which would slow a radix heap down.
        let widest = (near.min(1 << 20) as u32) << 10;
        let mut initial: Vec<u64> = (0..far).map(|_| rng.random_range(FAR..2 * FAR)).collect();
        let mut step = || rng.random_range(1..=widest);
        // Under uniform steps, the time a key has left tends to the lesser of two steps. Starting
        // from that distribution makes the first steps like the last.
        initial.extend((0..near).map(|_| u64::from(step().min(step()))));
        let steps = (0..steps).map(|_| step()).collect();
        Self { initial, steps }
    }

    /// The number of pops in one run.
    pub fn pops(&self) -> usize {
        self.steps.len()
    }
}

impl Driver for Churn {
    fn drive<Q: Queue>(&self, new: impl Fn(usize) -> Q + Copy, meter: &mut Meter) -> Checksum {
        let mut queue = meter.set_up(|| {
            let mut queue = new(self.initial.len());
            for (item, &key) in self.initial.iter().enumerate() {
                queue.push(Key::new(key), item as Item);
            }
            queue
        });
        meter.time(|| {
            let mut checksum = Checksum::default();
            for &step in &self.steps {
                let (key, item) = queue.pop().expect("the heap keeps its size");
                let now = key.number();
                checksum.next(now);
                queue.push(key.reuse(now + u64::from(step)), item);
            }
            checksum
        })
    }
}
