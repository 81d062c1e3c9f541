//! A run: elements that left the front together, sorted.

use alloc::vec::Vec;
use core::mem;

use crate::prefetch::prefetch;

use super::{
    place::{Entry, Lane, Position},
    slots::Slots,
};
use crate::count::{event, steps};

/// How many cells ahead of a pop to fetch. The hardware cannot follow hundreds of runs at once.
const LOOKAHEAD: usize = 6;

#[derive(Clone)]
enum Cell<K, V> {
    Live(Entry<K, V>),
    /// At either end of a stretch of tombstones, `stretch` is its length. That lets a pop step
    /// over the whole stretch at once.
    Tombstone {
        stretch: u32,
    },
}

impl<K, V> Cell<K, V> {
    fn into_entry(self) -> Option<Entry<K, V>> {
        match self {
            Self::Live(entry) => Some(entry),
            Self::Tombstone { .. } => None,
        }
    }

    fn entry(&self) -> Option<&Entry<K, V>> {
        match self {
            Self::Live(entry) => Some(entry),
            Self::Tombstone { .. } => None,
        }
    }

    fn stretch(&self) -> usize {
        match *self {
            Self::Live(_) => 0,
            Self::Tombstone { stretch } => stretch as usize,
        }
    }
}

/// An element's offset is its index in `tail`, and the head's is the length of `tail`. So an
/// element keeps its offset when it becomes the head, and a pop writes to no other slot.
#[derive(Clone)]
pub(super) struct Run<K, V> {
    /// The least element.
    pub(super) head: Entry<K, V>,
    /// The others, greatest first.
    tail: Vec<Cell<K, V>>,
    tombstones: u32,
}

impl<K, V> Run<K, V> {
    /// Takes entries that are sorted greatest first.
    pub(super) fn new(mut entries: Vec<Entry<K, V>>) -> Option<Self> {
        Some(Self {
            head: entries.pop()?,
            tail: entries.into_iter().map(Cell::Live).collect(),
            tombstones: 0,
        })
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.tail.len() - self.tombstones as usize + 1
    }

    #[inline]
    pub(super) fn is_head(&self, offset: usize) -> bool {
        offset == self.tail.len()
    }

    #[inline]
    pub(super) fn get(&self, offset: usize) -> &Entry<K, V> {
        match self.tail.get(offset) {
            Some(Cell::Live(entry)) => entry,
            Some(Cell::Tombstone { .. }) => unreachable!("a slot points at a tombstone"),
            None => &self.head,
        }
    }

    pub(super) fn get_mut(&mut self, offset: usize) -> &mut Entry<K, V> {
        match self.tail.get_mut(offset) {
            Some(Cell::Live(entry)) => entry,
            Some(Cell::Tombstone { .. }) => unreachable!("a slot points at a tombstone"),
            None => &mut self.head,
        }
    }

    /// Takes out the head, unless it is the only element.
    #[inline]
    pub(super) fn advance(&mut self) -> Option<Entry<K, V>> {
        prefetch(&self.tail, self.tail.len().wrapping_sub(LOOKAHEAD));
        steps!(1);
        if let Cell::Tombstone { stretch } = *self.tail.last()? {
            self.tail.truncate(self.tail.len() - stretch as usize);
            self.tombstones -= stretch;
        }
        let next = self
            .tail
            .pop()?
            .into_entry()
            .expect("stretches of tombstones never touch");
        Some(mem::replace(&mut self.head, next))
    }

    /// Takes out an element other than the head.
    #[inline]
    pub(super) fn bury(&mut self, offset: usize) -> Entry<K, V> {
        event!(tombstones);
        steps!(3);
        let stretch_at = |index| self.tail.get(index).map_or(0, Cell::stretch);
        let first = offset - offset.checked_sub(1).map_or(0, stretch_at);
        let last = offset + stretch_at(offset + 1);
        let stretch = (last - first + 1) as u32;
        let cell = mem::replace(&mut self.tail[offset], Cell::Tombstone { stretch });
        self.tail[first] = Cell::Tombstone { stretch };
        self.tail[last] = Cell::Tombstone { stretch };
        self.tombstones += 1;
        cell.into_entry().expect("a slot points at a tombstone")
    }

    /// Whether tombstones and spare capacity take more room than the elements.
    #[inline]
    pub(super) fn is_sparse(&self) -> bool {
        self.tail.capacity() > 2 * self.len()
    }

    /// Drops tombstones and spare capacity, and returns how many cells that visited.
    pub(super) fn compact(&mut self, lane: Lane, slots: &mut Slots) -> usize {
        event!(compactions);
        let visited = self.tail.len();
        steps!(visited);
        if mem::take(&mut self.tombstones) > 0 {
            self.tail.retain(|cell| matches!(cell, Cell::Live(_)));
            for (offset, entry) in self.iter() {
                slots.set_position(entry.slot, Position::in_run(lane, offset));
            }
        }
        self.tail.shrink_to_fit();
        visited
    }

    /// The elements with their offsets, greatest first.
    pub(super) fn iter(&self) -> impl Iterator<Item = (usize, &Entry<K, V>)> {
        let tail = self.tail.iter().enumerate();
        tail.filter_map(|(offset, cell)| Some((offset, cell.entry()?)))
            .chain([(self.tail.len(), &self.head)])
    }

    pub(super) fn into_entries(self) -> impl Iterator<Item = Entry<K, V>> {
        self.tail
            .into_iter()
            .filter_map(Cell::into_entry)
            .chain([self.head])
    }
}

#[cfg(feature = "inspect")]
impl<K: Ord, V> Run<K, V> {
    pub(super) fn check_invariants(&self) {
        let entries = self.iter().map(|(_, entry)| entry);
        assert!(
            entries.is_sorted_by(|a, b| !a.precedes(b)),
            "a run is sorted"
        );
        let mut tombstones = 0;
        for stretch in self.tail.split(|cell| cell.entry().is_some()) {
            for end in stretch.first().into_iter().chain(stretch.last()) {
                assert_eq!(
                    end.stretch(),
                    stretch.len(),
                    "a stretch's ends hold its length"
                );
            }
            tombstones += stretch.len();
        }
        assert_eq!(tombstones, self.tombstones as usize);
    }
}
