//! Sorts the entries of a run, greatest key first.
//!
//! Keys of a primitive integer type are dealt into bins by their leading bits, which leaves little
//! to compare. All other keys, and integers that would crowd into one bin, are sorted by comparing.

use alloc::{vec, vec::Vec};
use core::mem;

use super::{integer::number, place::Entry};
use crate::count::steps;

/// Fewer entries do not repay the bins.
const LEAST_TO_DEAL: usize = 128;

/// A bin with more entries than this is too long for an insertion sort.
const CROWDED: usize = 16;

/// Takes out the entries from `start` on, sorted. If a comparison panics, all are still there.
pub(super) fn split_off_sorted<K: Ord, V>(
    entries: &mut Vec<Entry<K, V>>,
    start: usize,
) -> Vec<Entry<K, V>> {
    let leaving = &mut entries[start..];
    steps!(leaving.len() * (1 + leaving.len().ilog2() as usize));
    if let Some(bins) = Bins::plan(leaving) {
        return bins.deal(entries.drain(start..));
    }
    by_comparing(leaving);
    entries.split_off(start)
}

fn by_comparing<K: Ord, V>(entries: &mut [Entry<K, V>]) {
    entries.sort_unstable_by(|x, y| y.key.cmp(&x.key));
}

/// Ranges of equal width, from the greatest key down.
struct Bins {
    greatest: u64,
    /// Log2 of the width.
    shift: u32,
    /// For each bin, where its next entry goes.
    next: Vec<u32>,
    fullest: usize,
}

impl Bins {
    /// `None` where comparing is the only way or the faster one.
    fn plan<K: Ord, V>(entries: &[Entry<K, V>]) -> Option<Self> {
        let first = number(&entries.first()?.key)?;
        // Keys that were pushed in rising order only need reversing.
        if entries.len() < LEAST_TO_DEAL || entries.is_sorted_by(|x, y| x.precedes(y)) {
            return None;
        }
        let numbers = entries.iter().filter_map(|entry| number(&entry.key));
        let (least, greatest) = numbers.fold((first, first), |(least, greatest), number| {
            (least.min(number), greatest.max(number))
        });
        let range = greatest - least;
        // One to four bins for each entry, if the range has that many keys.
        let shift = range
            .checked_ilog2()?
            .saturating_sub(entries.len().ilog2() + 1);
        let mut bins = Self {
            greatest,
            shift,
            next: vec![0; (range >> shift) as usize + 1],
            fullest: 0,
        };
        for entry in entries {
            *bins.next_for(entry) += 1;
        }
        let mut start = 0;
        for next in &mut bins.next {
            let count = mem::replace(next, start);
            bins.fullest = bins.fullest.max(count as usize);
            start += count;
        }
        (bins.fullest <= entries.len() / 4).then_some(bins)
    }

    #[inline(always)]
    fn next_for<K, V>(&mut self, entry: &Entry<K, V>) -> &mut u32 {
        let number = number(&entry.key).expect("only integers have bins");
        &mut self.next[((self.greatest - number) >> self.shift) as usize]
    }

    /// Takes the entries that the bins were planned for.
    fn deal<K: Ord, V>(
        mut self,
        entries: impl ExactSizeIterator<Item = Entry<K, V>>,
    ) -> Vec<Entry<K, V>> {
        let mut places: Vec<_> = (0..entries.len()).map(|_| None).collect();
        for entry in entries {
            let next = self.next_for(&entry);
            places[*next as usize] = Some(entry);
            *next += 1;
        }
        let filled = places.into_iter().map(|it| it.expect("the bins are exact"));
        let mut dealt: Vec<_> = filled.collect();

        if self.fullest > CROWDED {
            let mut start = 0;
            for end in self.next.into_iter().map(|end| end as usize) {
                if end - start > CROWDED {
                    by_comparing(&mut dealt[start..end]);
                }
                start = end;
            }
        }
        // No entry moves past its own bin.
        for mut index in 1..dealt.len() {
            while index > 0 && dealt[index - 1].precedes(&dealt[index]) {
                dealt.swap(index - 1, index);
                index -= 1;
            }
        }
        dealt
    }
}

#[cfg(test)]
mod tests {
    use core::{cmp::Reverse, fmt::Debug};

    use proptest::{collection::vec, prelude::*, test_runner::RngSeed};

    use super::*;
    use crate::tuned::slots::SlotId;

    fn entries<K>(keys: impl IntoIterator<Item = K>) -> Vec<Entry<K, usize>> {
        let entry = |(value, key)| Entry {
            key,
            value,
            slot: SlotId::at(value),
        };
        keys.into_iter().enumerate().map(entry).collect()
    }

    fn check<K: Ord + Copy + Debug>(bits: &[u64], start: usize, key: impl Fn(u64) -> K) {
        let keys: Vec<_> = bits.iter().map(|&bits| key(bits)).collect();
        let mut staying = entries(keys.clone());
        let run = split_off_sorted(&mut staying, start);
        assert!(staying.iter().map(|entry| entry.value).eq(0..start));
        assert!(run.is_sorted_by_key(|entry| Reverse(entry.key)));
        let mut found: Vec<_> = run.iter().map(|entry| (entry.value, entry.key)).collect();
        found.sort_unstable();
        assert!(
            found
                .into_iter()
                .eq(keys.into_iter().enumerate().skip(start))
        );
    }

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 100,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        /// The masks make ties and clusters, and the offset straddles the types' limits.
        #[test]
        fn every_key_type_sorts_whatever_its_spread(
            bits in vec(any::<u64>(), 4..600),
            mask in prop::sample::select(&[0, 7, 0xfff, 0xf0 << 56 | 0xff, 0xf000_00ff, u64::MAX][..]),
            offset in prop::sample::select(&[0, (1 << 31) - 4, (1 << 63) - 4, u64::MAX - 3][..]),
            start in 0..4_usize,
        ) {
            let bits: Vec<_> = bits.iter().map(|bits| (bits & mask).wrapping_add(offset)).collect();
            check(&bits, start, |bits| bits);
            check(&bits, start, |bits| bits as i64);
            check(&bits, start, |bits| bits as u32);
            check(&bits, start, |bits| bits as i32);
            check(&bits, start, |bits| bits as usize);
            check(&bits, start, |bits| bits as isize);
            check(&bits, start, Reverse);
        }
    }

    #[test]
    fn only_keys_that_spread_are_dealt() {
        let shuffled = || (0..1000_u64).map(|key| key * 7 % 1000);
        assert_eq!(Bins::plan(&entries(shuffled())).unwrap().fullest, 1);
        assert!(Bins::plan(&entries(shuffled().chain([u64::MAX]))).is_none());
        assert!(Bins::plan(&entries(0..1000_u64)).is_none());
    }
}
