//! The table of a forest's heaps.

use alloc::vec::Vec;

use crate::{id::Stamp, tree::Tree};

/// Names one heap of a [`Forest`](crate::Forest), until that heap is melded into another or removed,
/// or the forest is cleared. It never names another heap afterwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct HeapId {
    name: Stamp,
    index: usize,
}

pub(crate) struct Record<K, V> {
    /// The stamp that the heap was made with, or [`Stamp::NONE`] in a spare record. A meld may
    /// leave the tree with another.
    name: Stamp,
    next_spare: Option<usize>,
    /// In a spare record it has no members, and its lists of violations are out of date.
    pub(crate) tree: Tree<K, V>,
}

pub(super) struct Records<K, V> {
    last_stamp: Stamp,
    first_spare: Option<usize>,
    pub(super) all: Vec<Record<K, V>>,
}

#[cold]
#[track_caller]
fn unknown_heap() -> ! {
    panic!("the HeapId names no heap of this forest: the heap is gone, or belongs to another")
}

impl<K, V> Records<K, V> {
    pub(super) const fn new() -> Self {
        Self {
            last_stamp: Stamp::NONE,
            first_spare: None,
            all: Vec::new(),
        }
    }

    #[inline]
    pub(super) fn open(&mut self) -> HeapId {
        let name = self.last_stamp.successor();
        self.last_stamp = name;
        let record = Record {
            name,
            next_spare: None,
            tree: Tree::new(name),
        };
        let index = if let Some(index) = self.first_spare {
            self.first_spare = self.all[index].next_spare;
            self.all[index] = record;
            index
        } else {
            self.all.push(record);
            self.all.len() - 1
        };
        HeapId { name, index }
    }

    /// Makes a heap's record a spare one.
    #[inline]
    fn close(&mut self, heap: HeapId) {
        let record = &mut self.all[heap.index];
        record.name = Stamp::NONE;
        record.next_spare = self.first_spare.replace(heap.index);
    }

    #[inline]
    pub(super) fn contains(&self, heap: HeapId) -> bool {
        self.all
            .get(heap.index)
            .is_some_and(|record| record.name == heap.name)
    }

    #[inline]
    #[track_caller]
    pub(super) fn tree(&self, heap: HeapId) -> &Tree<K, V> {
        if !self.contains(heap) {
            unknown_heap();
        }
        &self.all[heap.index].tree
    }

    #[inline]
    #[track_caller]
    pub(super) fn tree_mut(&mut self, heap: HeapId) -> &mut Tree<K, V> {
        if !self.contains(heap) {
            unknown_heap();
        }
        &mut self.all[heap.index].tree
    }

    pub(super) fn trees(&self) -> impl Iterator<Item = &Tree<K, V>> + Clone {
        let in_use = self.all.iter().filter(|record| record.name != Stamp::NONE);
        in_use.map(|record| &record.tree)
    }

    /// Retires a heap, and returns its tree.
    #[track_caller]
    pub(super) fn remove(&mut self, heap: HeapId) -> Tree<K, V> {
        let tree = core::mem::replace(self.tree_mut(heap), Tree::new(Stamp::NONE));
        self.close(heap);
        tree
    }

    /// Retires `from`, and returns both trees. The caller empties the second.
    #[inline]
    #[track_caller]
    pub(super) fn merge(&mut self, into: HeapId, from: HeapId) -> [&mut Tree<K, V>; 2] {
        if !(self.contains(into) && self.contains(from)) {
            unknown_heap();
        }
        assert!(
            into.index != from.index,
            "a heap cannot be melded with itself"
        );
        self.close(from);
        let records = self.all.get_disjoint_mut([into.index, from.index]);
        records
            .expect("both indices were checked")
            .map(|record| &mut record.tree)
    }

    /// Forgets the nodes of all heaps.
    pub(super) fn empty_all(&mut self) {
        for record in &mut self.all {
            record.tree = Tree::new(record.name);
        }
    }

    /// Frees the spare records that come after the last heap.
    pub(super) fn shrink_to_fit(&mut self) {
        while self
            .all
            .pop_if(|record| record.name == Stamp::NONE)
            .is_some()
        {}
        self.all.shrink_to_fit();
        self.first_spare = None;
        for (index, record) in self.all.iter_mut().enumerate().rev() {
            if record.name == Stamp::NONE {
                record.next_spare = self.first_spare.replace(index);
            }
        }
    }
}
