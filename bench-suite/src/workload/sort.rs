//! The sort workloads: push random keys, then pop them all.

use rand::RngExt;

use super::{Checksum, Driver, Key, rng};
use crate::contestant::{Item, Queue};
use crate::measure::Meter;

/// Batches of random keys, each sorted by a heap of its own.
///
/// Inside the clock: making the heap, every push and pop, and dropping the heap.
#[derive(Debug)]
pub struct Sort {
    keys: Vec<u64>,
    batch_len: usize,
}

impl Sort {
    /// Draws `batches` times `batch_len` keys.
    pub fn new(batch_len: usize, batches: usize) -> Self {
        let keys = rng().random_iter().take(batch_len * batches).collect();
        Self { keys, batch_len }
    }

    /// The number of pops in one run.
    pub fn pops(&self) -> usize {
        self.keys.len()
    }
}

impl Driver for Sort {
    fn drive<Q: Queue>(&self, new: impl Fn(usize) -> Q + Copy, meter: &mut Meter) -> Checksum {
        meter.time(|| {
            let mut checksum = Checksum::default();
            for batch in self.keys.chunks(self.batch_len) {
                let mut queue = new(batch.len());
                for (item, &key) in batch.iter().enumerate() {
                    queue.push(Key::new(key), item as Item);
                }
                while let Some((key, item)) = queue.pop() {
                    checksum.next(key.number());
                    checksum.pair(key.number(), item);
                }
            }
            checksum
        })
    }
}
