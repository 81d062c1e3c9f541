//! A run: elements that left the front together, sorted.

use alloc::vec::Vec;
use core::mem;

use super::{entry::Entry, place::Offset};
use crate::{
    count::{event, steps},
    prefetch::prefetch,
    tournament::Span,
};

/// How many cells ahead of a pop to fetch. The hardware cannot follow hundreds of runs at once.
const LOOKAHEAD: usize = 4;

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
    #[inline(always)]
    fn entry(&self) -> Option<&Entry<K, V>> {
        match self {
            Self::Live(entry) => Some(entry),
            Self::Tombstone { .. } => None,
        }
    }

    #[inline(always)]
    fn into_entry(self) -> Option<Entry<K, V>> {
        match self {
            Self::Live(entry) => Some(entry),
            Self::Tombstone { .. } => None,
        }
    }

    #[inline(always)]
    fn stretch(&self) -> usize {
        match *self {
            Self::Live(_) => 0,
            Self::Tombstone { stretch } => stretch as usize,
        }
    }
}

#[derive(Clone)]
pub(super) struct Run<K, V> {
    /// Greatest first. Only `compact` drops a cell, so a pop moves and frees nothing.
    cells: Vec<Cell<K, V>>,
    /// The cell before this one is the *head*, which has the least element.
    end: usize,
    len: usize,
    /// The ranks of all that it began with.
    pub(super) span: Span,
}

impl<K, V> Default for Run<K, V> {
    fn default() -> Self {
        Self::new(core::iter::empty(), Span::EMPTY)
    }
}

impl<K, V> Run<K, V> {
    /// Takes entries that are sorted greatest first.
    #[inline]
    pub(super) fn new(entries: impl Iterator<Item = Entry<K, V>>, span: Span) -> Self {
        let cells: Vec<_> = entries.map(Cell::Live).collect();
        Self {
            end: cells.len(),
            len: cells.len(),
            cells,
            span,
        }
    }

    #[inline(always)]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(super) fn head_offset(&self) -> Offset {
        Offset::at(self.end.wrapping_sub(1))
    }

    #[inline(always)]
    pub(super) fn head(&self) -> Option<&Entry<K, V>> {
        self.cells.get(self.end.wrapping_sub(1))?.entry()
    }

    #[inline(always)]
    pub(super) fn get(&self, offset: Offset) -> Option<&Entry<K, V>> {
        self.cells[offset.index()].entry()
    }

    #[inline(always)]
    pub(super) fn get_mut(&mut self, offset: Offset) -> Option<&mut Entry<K, V>> {
        match &mut self.cells[offset.index()] {
            Cell::Live(entry) => Some(entry),
            Cell::Tombstone { .. } => None,
        }
    }

    #[inline(always)]
    pub(super) fn prefetch(&self, offset: Offset) {
        // A cell may straddle two lines, and taking it out reads the next one too.
        prefetch(&self.cells, offset.index());
        prefetch(&self.cells, offset.index() + 1);
    }

    /// Makes the next element the head, and returns it. The old head waits in its cell for `take`.
    #[inline(always)]
    pub(super) fn advance(&mut self) -> Option<&Entry<K, V>> {
        steps!(1);
        self.end -= 1;
        prefetch(&self.cells, self.end.wrapping_sub(LOOKAHEAD));
        match self.cells.get(self.end.wrapping_sub(1))? {
            Cell::Live(head) => Some(head),
            &Cell::Tombstone { stretch } => {
                self.end -= stretch as usize;
                self.head()
            }
        }
    }

    /// Takes out any element but the head.
    #[inline(always)]
    pub(super) fn take(&mut self, offset: Offset) -> Entry<K, V> {
        let entry = self.take_withdrawn(offset);
        if offset.index() < self.end {
            self.join_tombstones(offset.index());
        }
        entry
    }

    /// Takes out the element that was the head before `advance`.
    #[inline(always)]
    pub(super) fn take_withdrawn(&mut self, offset: Offset) -> Entry<K, V> {
        self.len -= 1;
        let cell = &mut self.cells[offset.index()];
        let cell = mem::replace(cell, Cell::Tombstone { stretch: 1 });
        cell.into_entry().expect("a slot leads to a tombstone")
    }

    #[inline]
    fn join_tombstones(&mut self, at: usize) {
        event!(tombstones);
        steps!(3);
        let stretch_at = |index| self.cells.get(index).map_or(0, Cell::stretch);
        let (first, last) = (at - stretch_at(at.wrapping_sub(1)), at + stretch_at(at + 1));
        let stretch = (last - first + 1) as u32;
        self.cells[first] = Cell::Tombstone { stretch };
        self.cells[last] = Cell::Tombstone { stretch };
    }

    /// Whether dead cells take more room than the elements.
    #[inline]
    pub(super) fn is_sparse(&self) -> bool {
        self.cells.capacity() > 2 * self.len
    }

    /// Drops the dead cells, and returns how many cells it has visited. `moved` hears of each
    /// element that may have another offset.
    pub(super) fn compact(&mut self, mut moved: impl FnMut(Offset, &Entry<K, V>)) -> usize {
        event!(compactions);
        let visited = self.cells.len();
        steps!(visited);
        self.cells.truncate(self.end);
        if self.len < mem::replace(&mut self.end, self.len) {
            self.cells.retain(|cell| cell.entry().is_some());
            self.iter().for_each(|(offset, entry)| moved(offset, entry));
        }
        self.cells.shrink_to_fit();
        visited
    }

    /// The elements with their offsets, greatest first.
    #[inline]
    pub(super) fn iter(&self) -> impl Iterator<Item = (Offset, &Entry<K, V>)> {
        let cells = self.cells.iter().enumerate();
        cells.filter_map(|(index, cell)| Some((Offset::at(index), cell.entry()?)))
    }

    pub(super) fn into_entries(self) -> impl Iterator<Item = Entry<K, V>> {
        self.cells.into_iter().filter_map(Cell::into_entry)
    }

    #[cfg(feature = "inspect")]
    pub(super) fn check_invariants(&self, order: &impl crate::order::Order<K>) {
        let entries = || self.iter().map(|(_, entry)| entry);
        let sorted = entries().is_sorted_by(|a, b| !a.precedes(b, order));
        assert!(sorted, "a run is sorted");
        assert_eq!(entries().count(), self.len);
        let end = self.iter().last().map_or(0, |(head, _)| head.index() + 1);
        assert_eq!(end, self.end, "the head is the last element");
        for stretch in self.cells[..end].split(|cell| cell.entry().is_some()) {
            for cell in stretch.first().into_iter().chain(stretch.last()) {
                assert_eq!(cell.stretch(), stretch.len(), "a stretch has its length");
            }
        }
    }
}
