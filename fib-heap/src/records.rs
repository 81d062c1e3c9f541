//! The table of a forest's heaps.

use alloc::vec::Vec;

use crate::{id::Stamp, link::HeapLink, tree::Tree};

/// Names one heap of a [`Forest`](crate::Forest), until that heap is melded into another or removed,
/// or the forest is cleared. It never names another heap afterwards.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct HeapId {
    name: Stamp,
    record: HeapLink,
}

pub(crate) struct Record<K, V> {
    /// The stamp that the heap was made with, or [`Stamp::NONE`] in a spare record. A meld may
    /// leave the tree with another.
    name: Stamp,
    next_spare: Option<HeapLink>,
    /// In a spare record it has no members, and its lists of violations are out of date. The next
    /// heap takes over the memory of its ranks.
    pub(crate) tree: Tree<K, V>,
}

pub(crate) struct Records<K, V> {
    last_stamp: Stamp,
    first_spare: Option<HeapLink>,
    pub(crate) all: Vec<Record<K, V>>,
}

#[cold]
#[track_caller]
fn unknown_heap() -> ! {
    panic!("the HeapId names no heap of this forest: the heap is gone, or belongs to another")
}

impl<K, V> Records<K, V> {
    pub(crate) const fn new() -> Self {
        Self {
            last_stamp: Stamp::NONE,
            first_spare: None,
            all: Vec::new(),
        }
    }

    #[inline]
    pub(crate) fn open(&mut self) -> HeapId {
        let name = self.last_stamp.successor();
        self.last_stamp = name;
        let link = if let Some(link) = self.first_spare {
            let record = link.follow_mut(&mut self.all);
            self.first_spare = record.next_spare;
            record.name = name;
            record.tree.reset(name);
            link
        } else {
            let link = HeapLink::to_next_of(&self.all);
            self.all.push(Record {
                name,
                next_spare: None,
                tree: Tree::new(name),
            });
            link
        };
        HeapId { name, record: link }
    }

    /// Makes a heap's record a spare one.
    #[inline]
    fn close(&mut self, heap: HeapId) {
        let record = heap.record.follow_mut(&mut self.all);
        record.name = Stamp::NONE;
        record.next_spare = self.first_spare.replace(heap.record);
    }

    #[inline]
    fn find(&self, heap: HeapId) -> Option<&Record<K, V>> {
        let record = heap.record.follow(&self.all);
        record.filter(|record| record.name == heap.name)
    }

    #[inline]
    pub(crate) fn contains(&self, heap: HeapId) -> bool {
        self.find(heap).is_some()
    }

    #[inline]
    #[track_caller]
    pub(crate) fn tree(&self, heap: HeapId) -> &Tree<K, V> {
        let Some(record) = self.find(heap) else {
            unknown_heap()
        };
        &record.tree
    }

    #[inline]
    #[track_caller]
    pub(crate) fn tree_mut(&mut self, heap: HeapId) -> &mut Tree<K, V> {
        if !self.contains(heap) {
            unknown_heap();
        }
        &mut heap.record.follow_mut(&mut self.all).tree
    }

    pub(crate) fn trees(&self) -> impl Iterator<Item = &Tree<K, V>> + Clone {
        let in_use = self.all.iter().filter(|record| record.name != Stamp::NONE);
        in_use.map(|record| &record.tree)
    }

    /// Retires a heap, and returns its tree.
    #[track_caller]
    pub(crate) fn remove(&mut self, heap: HeapId) -> Tree<K, V> {
        let tree = core::mem::replace(self.tree_mut(heap), Tree::new(Stamp::NONE));
        self.close(heap);
        tree
    }

    /// Retires `from`, and returns both trees. The caller empties the second.
    #[inline]
    #[track_caller]
    pub(crate) fn merge(&mut self, into: HeapId, from: HeapId) -> [&mut Tree<K, V>; 2] {
        if !(self.contains(into) && self.contains(from)) {
            unknown_heap();
        }
        assert!(into != from, "a heap cannot be melded with itself");
        self.close(from);
        let records = into.record.follow_both(from.record, &mut self.all);
        records.map(|record| &mut record.tree)
    }

    /// Forgets the nodes of all heaps.
    pub(crate) fn empty_all(&mut self) {
        for record in &mut self.all {
            record.tree = Tree::new(record.name);
        }
    }

    /// Frees the spare records that come after the last heap.
    pub(crate) fn shrink_to_fit(&mut self) {
        while self
            .all
            .pop_if(|record| record.name == Stamp::NONE)
            .is_some()
        {}
        self.all.shrink_to_fit();
        self.first_spare = None;
        for (link, record) in HeapLink::all(&mut self.all).rev() {
            if record.name == Stamp::NONE {
                record.next_spare = self.first_spare.replace(link);
            }
        }
    }
}
