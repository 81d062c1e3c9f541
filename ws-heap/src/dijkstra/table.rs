//! A hash table of vertex numbers, in which neighbouring vertices tend to share a cache line.
//!
//! A search on hashed vertices spends most of its time waiting for this table's cache misses.
//! Vertices are mostly coordinates or ids, and the two ends of an arc mostly differ by little. So
//! we leave the lowest two bits of a vertex's first two integers out of the hash. Up to 16 vertices
//! that differ only in those bits form a *block*, such as 4 x 4 cells of a map. The bits are then
//! added to the block's hash as an *offset*, which puts the block's vertices in adjacent slots.
//!
//! That is why this is not hashbrown's `HashTable`. Against one that holds the same numbers, in a
//! paired run, Dijkstra's algorithm on the `(x, y)` of a 512 x 512 map takes 0.79 of the time, A* 0.93,
//! and a search on scattered 64-bit ids 0.90.

use alloc::vec;
use alloc::vec::Vec;
use core::hash::{BuildHasher, Hash, Hasher};

use super::label::Number;
use crate::count::steps;

/// The low 32 bits of a hash. They can index a table that holds `MAX_VERTICES` numbers.
#[derive(Clone, Copy)]
pub(super) struct ShortHash(u32);

impl ShortHash {
    #[inline]
    pub(super) fn of(vertex: &impl Hash, hasher: &impl BuildHasher) -> Self {
        let mut hasher = Blocks {
            block: hasher.build_hasher(),
            offset: 0,
            integers: 0,
        };
        vertex.hash(&mut hasher);
        Self(hasher.finish() as u32)
    }
}

/// Hashes a vertex's block of up to 16 vertices, and adds its offset in that block.
struct Blocks<H> {
    block: H,
    offset: u64,
    /// How many of the vertex's integers have given their low bits to the offset.
    integers: u8,
}

/// Implements `Hasher`'s methods for unsigned integers. Those for signed integers call these by
/// default.
macro_rules! write_integers {
    ($($write:ident: $type:ty),*) => {$(
        #[inline]
        fn $write(&mut self, mut integer: $type) {
            if self.integers < 2 {
                self.integers += 1;
                self.offset = self.offset << 2 | (integer & 3) as u64;
                integer >>= 2;
            }
            self.block.$write(integer);
        }
    )*};
}

impl<H: Hasher> Hasher for Blocks<H> {
    write_integers!(write_u8: u8, write_u16: u16, write_u32: u32, write_u64: u64);
    write_integers!(write_u128: u128, write_usize: usize);

    #[inline]
    fn write(&mut self, bytes: &[u8]) {
        self.block.write(bytes);
    }

    #[inline]
    fn finish(&self) -> u64 {
        // A hasher that merely copies an integer gives consecutive hashes to consecutive blocks.
        // Multiplying spreads them out, so that their offsets do not overlap.
        (self.block.finish().wrapping_mul(STRIDE.into())).wrapping_add(self.offset)
    }
}

/// The step from one probed slot to the next. It is longer than a block, to get past the block that
/// caused the collision. It is odd, so the probes reach every slot of a table whose length is a
/// power of two.
const STRIDE: u32 = 17;

/// A hash table with open addressing that is at most half full. It holds the numbers from zero up
/// to some count. The vertices and their hashes are kept by the caller.
#[derive(Clone, Default)]
pub(super) struct Table {
    /// The length is zero or a power of two, and a slot that holds zero is empty. In any other, the
    /// low bits, those of `mask`, hold a number plus one. The high bits are copied from the hash,
    /// so that most wrong slots are dismissed without comparing vertices.
    slots: Vec<u32>,
    /// How many numbers it takes before it grows.
    room: usize,
}

impl Table {
    #[inline]
    fn mask(&self) -> u32 {
        self.slots.len().wrapping_sub(1) as u32
    }

    /// Calls `check` with each number whose vertex may have this hash, and gives its first answer
    /// that is not `None`.
    #[inline]
    pub(super) fn find<R>(
        &self,
        ShortHash(hash): ShortHash,
        mut check: impl FnMut(Number) -> Option<R>,
    ) -> Option<R> {
        let (mask, mut at) = (self.mask(), hash);
        loop {
            let slot = *self.slots.get((at & mask) as usize)?;
            // The XOR clears the high bits exactly if they match the hash. If they do not, or if
            // the slot is empty, `number` comes out at `mask` or above.
            let number = (slot ^ (hash & !mask)).wrapping_sub(1);
            if number < mask
                && let Some(found) = check(Number::at(number as usize))
            {
                return Some(found);
            } else if slot == 0 {
                return None;
            }
            at = at.wrapping_add(STRIDE);
        }
    }

    /// Adds the next number. `earlier` has the hashes of those before it, in order.
    #[inline]
    pub(super) fn push(
        &mut self,
        hash: ShortHash,
        earlier: impl ExactSizeIterator<Item = ShortHash>,
    ) {
        let count = earlier.len();
        if count >= self.room {
            self.grow(earlier);
        }
        self.insert(hash, count);
    }

    #[inline]
    fn insert(&mut self, ShortHash(hash): ShortHash, number: usize) {
        let at = self.probe(hash, 0);
        self.slots[at] = self.slot(hash, number);
    }

    #[inline]
    fn slot(&self, hash: u32, number: usize) -> u32 {
        (hash & !self.mask()) | (number as u32 + 1)
    }

    /// The index of the first slot along the hash's probes whose content is `slot`. There must be
    /// one. A `slot` of zero finds an empty one.
    #[inline]
    fn probe(&self, hash: u32, slot: u32) -> usize {
        let mut at = hash & self.mask();
        while self.slots[at as usize] != slot {
            at = at.wrapping_add(STRIDE) & self.mask();
        }
        at as usize
    }

    #[cold]
    fn grow(&mut self, hashes: impl Iterator<Item = ShortHash>) {
        // A small table grows fourfold and stays at most a quarter full, since rehashing and
        // collisions cost more than the memory does. From 1 MiB on, the page faults of fresh memory
        // cost more than either, so the table only doubles and gets half full.
        let factor = if self.slots.len() < 1 << 18 { 4 } else { 2 };
        self.slots = vec![0; factor * self.slots.len().max(64)];
        self.room = self.slots.len() / factor;
        for (number, hash) in hashes.enumerate() {
            self.insert(hash, number);
        }
    }

    /// Empties the table, given the hashes of its numbers in order.
    pub(super) fn clear(&mut self, hashes: impl ExactSizeIterator<Item = ShortHash>) {
        // Zeroing all slots takes time for the whole capacity, and after one large query every
        // small one would pay that. So a sparse table is emptied slot by slot.
        if self.slots.len() / 64 <= hashes.len() {
            steps!(self.slots.len());
            self.slots.fill(0);
        } else {
            steps!(hashes.len());
            for (number, ShortHash(hash)) in hashes.enumerate() {
                let at = self.probe(hash, self.slot(hash, number));
                self.slots[at] = 0;
            }
        }
    }
}
