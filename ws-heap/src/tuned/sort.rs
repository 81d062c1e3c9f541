//! Sorts the leaves that make a run.
//!
//! Each leaf becomes one word with the leading bits of its rank. The words are dealt into bins,
//! which leaves little to do. Keys are compared only where those bits tie and cannot tell.

use alloc::{vec, vec::Vec};
use core::cmp::Ordering;

use crate::{
    count::steps,
    tournament::{Leaf, Span, Winner},
};

/// Fewer words do not repay the bins.
const LEAST_TO_DEAL: usize = 128;

/// A bin with more words than this is too long for an insertion sort.
const CROWDED: u32 = 16;

/// Sorts some of a tree's `leaves`, greatest first. `span` holds their ranks.
pub(super) fn falling<T: Copy>(
    chosen: &[Winner],
    leaves: usize,
    span: Span,
    key: impl Fn(Leaf) -> T,
    compare: impl Fn(T, T) -> Ordering,
) -> Vec<Leaf> {
    steps!(chosen.len() * (1 + chosen.len().ilog2() as usize));
    let (leaf_bits, rank_bits) = (leaves.ilog2(), bits(span.high - span.low));
    let cut = (rank_bits + leaf_bits).saturating_sub(u64::BITS);
    let leaf = move |word: u64| Leaf::at(word as usize & (leaves - 1));
    let word = |it: &Winner| (span.high - it.rank) >> cut << leaf_bits | it.leaf.index() as u64;
    let mut words: Vec<u64> = chosen.iter().map(word).collect();
    if rank_bits > 0 {
        sort_words(&mut words, rank_bits - cut + leaf_bits);
    }
    if cut > 0 || !span.exact {
        let mut keys = Vec::new();
        let stretches = words.chunk_by_mut(|a, b| (a ^ b) >> leaf_bits == 0);
        for tied in stretches.filter(|tied| tied.len() > 1) {
            keys.extend(tied.iter().map(|&word| (key(leaf(word)), word)));
            keys.sort_unstable_by(|a, b| compare(b.0, a.0));
            (tied.iter_mut().zip(keys.drain(..))).for_each(|(place, (_, word))| *place = word);
        }
    }
    words.into_iter().map(leaf).collect()
}

fn bits(number: u64) -> u32 {
    u64::BITS - number.leading_zeros()
}

/// Sorts words of `width` bits.
fn sort_words(words: &mut Vec<u64>, width: u32) {
    if words.len() < LEAST_TO_DEAL {
        return words.sort_unstable();
    }
    // One to two bins for each word.
    let bin_bits = bits(words.len() as u64 - 1).min(width);
    let bin = |word: u64| (word >> (width - bin_bits)) as usize;
    let mut next = vec![0_u32; 1 << bin_bits];
    for &word in words.iter() {
        next[bin(word)] += 1;
    }
    let (mut start, mut fullest) = (0, 0);
    for next in &mut next {
        fullest = fullest.max(*next);
        start += core::mem::replace(next, start);
    }
    if fullest as usize > words.len() / 4 {
        return words.sort_unstable();
    }
    let mut dealt = vec![0; words.len()];
    for &word in words.iter() {
        let next = &mut next[bin(word)];
        dealt[*next as usize] = word;
        *next += 1;
    }
    if fullest > CROWDED {
        let bins = dealt.chunk_by_mut(|&a, &b| bin(a) == bin(b));
        (bins.filter(|bin| bin.len() > CROWDED as usize)).for_each(<[_]>::sort_unstable);
    }
    finish(&mut dealt);
    *words = dealt;
}

/// An insertion sort whose first two steps do not branch, as few words have further to go.
fn finish(words: &mut [u64]) {
    let (mut second, mut greatest) = (words[0].min(words[1]), words[0].max(words[1]));
    let mut third = 0;
    for index in 2..words.len() {
        let word = words[index];
        let lesser = word.min(greatest);
        let least = lesser.min(second);
        (second, greatest) = (lesser.max(second), word.max(greatest));
        let mut at = index - 2;
        if least < third {
            while at > 0 && words[at - 1] > least {
                words[at] = words[at - 1];
                at -= 1;
            }
        }
        words[at] = least;
        third = third.max(least);
    }
    let len = words.len();
    words[len - 2..].copy_from_slice(&[second, greatest]);
}

#[cfg(test)]
mod tests {
    use core::cmp::Reverse;

    use proptest::{collection::vec, prelude::*, sample::select, test_runner::RngSeed};

    use super::*;
    use crate::order::KeyRank;

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 200,
            rng_seed: RngSeed::Fixed(1),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        /// The masks make ties and clusters, and the offset straddles the type's limits.
        #[test]
        fn sorts_whatever_the_spread(
            bits in vec(any::<u64>(), 1..600),
            mask in select(&[0, 7, 0xfff, 0xf0 << 56 | 0xff, 0xf000_00ff, u64::MAX][..]),
            offset in select(&[0, (1 << 63) - 4, u64::MAX - 3][..]),
            blur in select(&[0, 3, 63][..]),
        ) {
            let keys: Vec<_> = bits.iter().map(|bits| (bits & mask).wrapping_add(offset)).collect();
            let rank = |key: u64| match blur {
                0 => KeyRank::exact(key),
                _ => KeyRank::coarse(key >> blur),
            };
            let span = keys.iter().fold(Span::EMPTY, |span, &key| span.with(rank(key)));
            let winner = |i| Winner { rank: rank(keys[i]).number(), leaf: Leaf::at(i) };
            let chosen: Vec<_> = (0..keys.len()).map(winner).collect();
            let key = |leaf: Leaf| &keys[leaf.index()];
            let mut sorted: Vec<_> = falling(&chosen, 1024, span, key, Ord::cmp).into_iter().map(Leaf::index).collect();
            prop_assert!(sorted.is_sorted_by_key(|&leaf| Reverse(keys[leaf])));
            sorted.sort_unstable();
            prop_assert!(sorted.into_iter().eq(0..keys.len()));
        }
    }
}
