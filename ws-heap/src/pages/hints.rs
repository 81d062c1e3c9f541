//! Guesses at what will pop, for a caller that fetches memory ahead. A wrong guess costs only time.

use super::{handle::Seat, heap::Pages};
use crate::order::Order;

impl<K, V, const B: usize, O: Order<K>> Pages<K, V, B, O> {
    /// A hint that the seat's key may soon change.
    #[inline]
    pub(crate) fn prefetch(&self, seat: Seat) {
        self.store.prefetch(self.place(seat));
    }

    /// The open page's winner, which in a small heap is the next to pop. There may be no answer.
    #[inline(always)]
    pub(crate) fn likely_next(&mut self) -> Option<&(K, V)> {
        let (standings, roster) = self.contest();
        let place = standings.likely_next(roster)?;
        Some(&self.store.get(place)?.pair)
    }

    /// The seat of an element that is likely to pop some dozens of pops after the one that has just
    /// popped from `seat`.
    #[inline(always)]
    pub(crate) fn likely_successor(&self, seat: Seat) -> Option<Seat> {
        let roster = self.roster();
        let place = (self.standings).likely_successor(self.place(seat), self.len(), roster)?;
        Some(self.seat(place))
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
        for now in 0..pops {
            let (seat, (key, ())) = heap.pop().unwrap();
            leads.extend(foreseen.get(&key).map(|since| now - since));
            heap.settle();
            let next = heap.likely_successor(seat).and_then(|it| heap.get(it));
            foreseen.extend(next.map(|&(key, ())| (key, now)));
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
