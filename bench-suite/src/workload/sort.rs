//! The sort, tiny and collect workloads: fill a heap with random keys, then pop them.

use rand::RngExt;

use super::driver::{Checksum, Driver, rng};
use crate::key::Key;
use crate::measure::Meter;
use crate::queue::{Queue, entries};

/// Batches of random keys, each in a heap of its own.
#[derive(Debug)]
pub struct Sort {
    pub(super) keys: Vec<u64>,
    batch_len: usize,
    /// If given, a heap is collected at once, and only so many of its keys are popped.
    pub(super) only: Option<usize>,
}

impl Sort {
    /// Draws `batches` times `batch_len` keys.
    pub(super) fn new(batch_len: usize, batches: usize, only: Option<usize>) -> Self {
        let keys = rng().random_iter().take(batch_len * batches).collect();
        Self {
            keys,
            batch_len,
            only,
        }
    }
}

impl Driver for Sort {
    fn drive<Q: Queue>(&self, new: impl Fn(usize) -> Q + Copy, meter: &mut Meter) -> Checksum {
        meter.time(|| {
            let mut checksum = Checksum::default();
            for batch in self.keys.chunks(self.batch_len) {
                let mut queue = new(self.only.map_or(batch.len(), |_| 0));
                match self.only {
                    Some(_) => queue.collect(batch),
                    None => entries(batch).for_each(|(key, item)| _ = queue.push(key, item)),
                }
                for _ in 0..self.only.unwrap_or(usize::MAX) {
                    let Some((key, item)) = queue.pop() else {
                        break;
                    };
                    checksum.next(key.number());
                    checksum.pair(key.number(), item);
                }
            }
            checksum
        })
    }
}
