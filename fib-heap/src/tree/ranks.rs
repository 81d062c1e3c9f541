//! The ranks of one heap: a doubly linked list of records, from rank 0 up.

use smallvec::SmallVec;

use crate::{arena::NodeRef, link::RankLink};

/// A heap that never had more nodes than this allocates no records.
const INLINE: usize = 4;

struct Record<K, V> {
    /// The next lower rank. Rank 0 links to itself.
    down: RankLink,
    up: Option<RankLink>,
    singles: Singles<K, V>,
}

/// For each kind of violation, the node of one rank that waits for a partner.
pub(super) struct Singles<K, V> {
    pub(super) free: Option<NodeRef<K, V>>,
    pub(super) loss_one: Option<NodeRef<K, V>>,
}

impl<K, V> Record<K, V> {
    #[inline]
    const fn above(down: RankLink) -> Self {
        let singles = Singles {
            free: None,
            loss_one: None,
        };
        Self {
            down,
            up: None,
            singles,
        }
    }
}

/// Only an active node's link leads here, so a meld can give up the smaller heap's records at once.
/// In a corrupt forest a link may lead nowhere, which must not cause a panic.
pub(super) struct Ranks<K, V> {
    /// An arena: a record is reached through a [`RankLink`] alone.
    records: SmallVec<[Record<K, V>; INLINE]>,
    /// The arena has room for every rank of a heap of up to this many nodes.
    roomy_up_to: usize,
}

/// How many ranks a heap of `len` nodes can have. A node has fewer children than that, and by
/// invariant 1 no rank exceeds 1.25 log2 n + 6.
fn most_ranks(len: usize) -> usize {
    let ceil_log = (usize::BITS - len.saturating_sub(1).leading_zeros()) as usize;
    len.min(ceil_log * 5 / 4 + 7)
}

impl<K, V> Ranks<K, V> {
    #[inline]
    pub(super) fn new() -> Self {
        let room = [const { Record::above(RankLink::ZERO) }; INLINE];
        Self {
            records: SmallVec::from_buf_and_len(room, 1),
            roomy_up_to: INLINE,
        }
    }

    /// Goes back to rank 0 alone, and keeps the memory.
    #[inline]
    pub(super) fn reset(&mut self) {
        self.records.truncate(1);
        self.records.fill_with(|| Record::above(RankLink::ZERO));
    }

    /// Called whenever the heap grows, so that no other operation has to allocate.
    #[inline]
    pub(super) fn make_room(&mut self, len: usize) {
        if len > self.roomy_up_to {
            self.grow(len);
        }
    }

    #[cold]
    fn grow(&mut self, len: usize) {
        self.roomy_up_to = len.next_power_of_two();
        let missing = most_ranks(self.roomy_up_to).saturating_sub(self.records.len());
        self.records.reserve(missing);
    }

    #[inline]
    pub(super) fn singles(&mut self, rank: RankLink) -> Option<&mut Singles<K, V>> {
        Some(&mut rank.follow_mut(&mut self.records)?.singles)
    }

    /// The next lower rank, or 0 for 0.
    #[inline]
    pub(super) fn below(&self, rank: RankLink) -> RankLink {
        rank.follow(&self.records)
            .map_or(RankLink::ZERO, |record| record.down)
    }

    /// The next higher rank.
    #[inline]
    pub(super) fn above(&mut self, rank: RankLink) -> RankLink {
        let up = rank.follow(&self.records).and_then(|record| record.up);
        up.unwrap_or_else(|| self.add_above(rank))
    }

    /// Only comparisons that panic again and again, and so skip reductions, can use up the links.
    /// Ranks then stop rising, which costs nothing but the bounds.
    #[cold]
    fn add_above(&mut self, top: RankLink) -> RankLink {
        let Some(new) = RankLink::to_next_of(&self.records) else {
            return top;
        };
        let Some(record) = top.follow_mut(&mut self.records) else {
            return top;
        };
        record.up = Some(new);
        self.records.push(Record::above(top));
        new
    }

    /// How many ranks there can be before one is allocated.
    #[cfg(feature = "inspect")]
    pub(super) fn room(&self) -> usize {
        self.records.capacity()
    }

    /// The ranks from 0 up, whose links must agree in both directions.
    #[cfg(feature = "inspect")]
    pub(super) fn checked(&self) -> alloc::vec::Vec<(RankLink, &Singles<K, V>)> {
        let mut ranks = alloc::vec::Vec::new();
        let (mut below, mut next) = (RankLink::ZERO, Some(RankLink::ZERO));
        while let Some(rank) = next {
            let record = rank.follow(&self.records).expect("a rank has no record");
            assert!(record.down == below, "the list of ranks is broken");
            ranks.push((rank, &record.singles));
            (below, next) = (rank, record.up);
        }
        ranks
    }
}
