//! The timers, hold, strings and timeouts workloads: a heap of constant size whose keys move back.

use rand::RngExt;

use super::driver::{Checksum, Driver, rng};
use crate::measure::Meter;
use crate::queue::{Item, Queue, entries};

/// No near key gets this far: there are at most 2^30 steps of at most 2^30.
const FAR: u64 = 1 << 60;

/// A heap of far keys, which only wait, and near ones, which are each made later by a random step.
#[derive(Debug)]
pub struct Churn {
    initial: Vec<u64>,
    pub(super) steps: Vec<u32>,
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

/// Items that each time out a fixed while after they were last heard from.
#[derive(Debug)]
pub struct Timeouts {
    items: Item,
    pub(super) moved: Vec<Item>,
}

impl Timeouts {
    /// Draws the items that move.
    pub fn new(items: usize, moves: usize) -> Self {
        let (items, mut rng) = (items as Item, rng());
        let moved = (0..moves).map(|_| rng.random_range(0..items)).collect();
        Self { items, moved }
    }

    /// Runs once on a `Q`, in which `change` gives an item a new key and finds the first item.
    pub fn drive<K, Q: FromIterator<(Item, K)>>(
        &self,
        meter: &mut Meter,
        key: impl Fn(u64) -> K,
        change: impl Fn(&mut Q, Item, K) -> Option<Item>,
    ) -> Checksum {
        let mut queue = meter.set_up(|| (0..self.items).map(|it| (it, key(it.into()))).collect());
        meter.time(|| {
            let mut checksum = Checksum::default();
            for (deadline, &item) in (self.items.into()..).zip(&self.moved) {
                let first = change(&mut queue, item, key(deadline));
                checksum.next(first.expect("the heap keeps its size").into());
            }
            checksum
        })
    }
}
