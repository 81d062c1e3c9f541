//! Guesses at what will pop, for a caller that fetches memory ahead. A wrong guess costs only time.

use super::{handle::Seat, heap::Pages};
use crate::prefetch::prefetch_whole;

/// A tree has up to 64 parts at this depth. With fewer, a winner pops before its memory has arrived,
/// and with more, after that has left the caches again.
const PART_DEPTH: u32 = 3;

impl<K, V, const B: usize, O> Pages<K, V, B, O> {
    /// A hint that the seat's key may soon change.
    #[inline]
    pub(crate) fn prefetch(&self, seat: Seat) {
        let (page, leaf) = Self::LAYOUT.split(seat);
        if let Some(page) = self.store.page(page) {
            prefetch_whole(&page.slots, leaf.index());
        }
    }

    /// The next to pop from the part of the heap that holds this seat. There are some dozens of
    /// parts, and so about as many pops until then. A part is a piece of a page, a page, or several.
    #[inline(always)]
    pub(crate) fn successor(&self, seat: Seat) -> Option<Seat> {
        let (mut id, leaf) = Self::LAYOUT.split(seat);
        if self.store.closed.len() > 4_usize.pow(PART_DEPTH) && id != self.store.open_id {
            id = self.groups.part_leader(id, PART_DEPTH).unwrap_or(id);
            self.store.page(id)?.prefetch_winner();
        }
        let depth = PART_DEPTH.saturating_sub((self.len() / B).max(1).ilog2());
        let leaf = self.store.page(id)?.tree.part_winner(leaf, depth)?;
        Some(Self::LAYOUT.seat(id, leaf))
    }
}

#[cfg(test)]
mod tests {
    use alloc::{collections::BTreeMap, vec::Vec};

    use super::*;
    use crate::order::Min;

    /// For each of the first pops that was foreseen, how many pops earlier that was.
    fn leads<const B: usize>(pages: u32, pops: usize) -> Vec<usize> {
        let mut heap = Pages::<u32, (), B, _>::new(Min);
        for at in 0..pages * B as u32 {
            let mixed = at.wrapping_mul(0x9E37_79B9);
            heap.push((mixed ^ mixed >> 15).wrapping_mul(0x85EB_CA6B), ());
        }
        let (mut foreseen, mut leads) = (BTreeMap::new(), Vec::new());
        for turn in 0..pops {
            let (seat, (key, ())) = heap.pop().unwrap();
            leads.extend(foreseen.get(&key).map(|since| turn - since));
            heap.settle();
            let next = heap.successor(seat).and_then(|it| heap.get(it));
            foreseen.extend(next.map(|&(key, ())| (key, turn)));
        }
        leads
    }

    #[test]
    fn nearly_every_pop_is_foreseen_some_dozens_of_pops_ahead() {
        const POPS: usize = 2000;
        for pages in [1, 2, 5, 30, 65, 250] {
            let leads = match pages {
                ..30 => leads::<4096>(pages, POPS),
                _ => leads::<256>(pages, POPS),
            };
            let mean = leads.iter().sum::<usize>() / leads.len();
            assert!(
                leads.len() > POPS * 9 / 10,
                "{pages} pages: {} foreseen",
                leads.len()
            );
            assert!((15..=128).contains(&mean), "{pages} pages: {mean} ahead");
        }
    }
}
