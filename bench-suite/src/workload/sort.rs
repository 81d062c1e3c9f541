//! The workloads that fill a heap with random keys, and then take some or all of them out.

use rand::RngExt;

use super::driver::{Checksum, Driver, rng};
use super::subtype::Subtype;
use crate::key::Key;
use crate::measure::Meter;
use crate::queue::{Queue, TopQueue, entries};

/// How a batch gets into its heap.
#[derive(Clone, Copy, Debug)]
pub(super) enum Filling {
    Pushes,
    Collect,
}

/// Batches of keys, each in a heap of its own.
#[derive(Debug)]
pub struct Sort {
    keys: Vec<u64>,
    batch_len: usize,
    filling: Filling,
    /// If given, only so many of a batch are popped.
    only: Option<usize>,
    pub(super) subtype: Option<Subtype>,
}

impl Sort {
    /// Draws `batches` times `batch_len` keys of 64 bits.
    pub(super) fn new(
        batch_len: usize,
        batches: usize,
        filling: Filling,
        only: Option<usize>,
    ) -> Self {
        let keys = rng().random_iter().take(batch_len * batches).collect();
        Self::of(keys, batch_len, filling, only)
    }

    pub(super) fn of(
        keys: Vec<u64>,
        batch_len: usize,
        filling: Filling,
        only: Option<usize>,
    ) -> Self {
        Self {
            keys,
            batch_len,
            filling,
            only,
            subtype: None,
        }
    }

    /// Whether every key is popped.
    pub fn drains(&self) -> bool {
        self.only.is_none()
    }

    pub(super) fn units(&self) -> (usize, &'static str) {
        (self.keys.len(), if self.drains() { "pop" } else { "key" })
    }

    #[inline(always)]
    fn filled<Q: Queue>(&self, batch: &[u64], new: impl Fn(usize) -> Q) -> Q {
        match self.filling {
            Filling::Pushes => {
                let mut queue = new(batch.len());
                entries(batch).for_each(|(key, item)| _ = queue.push(key, item));
                queue
            }
            Filling::Collect => {
                let mut queue = new(0);
                queue.collect(batch);
                queue
            }
        }
    }

    /// Runs once, with `into_sorted_vec` in place of the pops.
    pub fn drive_sorted_vec<Q: TopQueue<Key = u64>>(&self, meter: &mut Meter) -> Checksum {
        meter.time(|| {
            let mut checksum = Checksum::default();
            for batch in self.keys.chunks(self.batch_len) {
                for (key, item) in self.filled(batch, |_| Q::default()).into_sorted() {
                    checksum.next(key);
                    checksum.pair(key, item);
                }
            }
            checksum
        })
    }
}

impl Driver for Sort {
    fn drive<Q: Queue>(&self, new: impl Fn(usize) -> Q + Copy, meter: &mut Meter) -> Checksum {
        meter.time(|| {
            let mut checksum = Checksum::default();
            for batch in self.keys.chunks(self.batch_len) {
                let mut queue = self.filled(batch, new);
                for _ in 0..self.only.unwrap_or(usize::MAX) {
                    let Some((key, item)) = queue.pop() else {
                        break;
                    };
                    checksum.next(key.number());
                    if self.drains() {
                        checksum.pair(key.number(), item);
                    } else {
                        // Of two items whose keys tie, either may be the one that stays.
                        checksum.next(batch[item as usize]);
                    }
                }
            }
            checksum
        })
    }
}
