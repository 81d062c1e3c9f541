//! Watching a heap's single operations.

use std::cell::RefCell;
use std::fmt::Debug;

use super::counted::comparisons;
use crate::queue::{Item, NewQueue, Queue};

/// A call on a heap.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Operation {
    /// A push.
    Push,
    /// A pop that gave an entry.
    Pop,
    /// A decrease-key, or the second push that stands for one.
    Decrease,
}

/// Is told of every call on a heap.
pub trait Probe: Debug {
    /// A call is about to start.
    fn before(&mut self) {}
    /// The call has ended.
    fn after(&mut self, operation: Operation, item: Item);
    /// The heap has been collected from so many items.
    fn collected(&mut self, _items: usize) {}
}

/// How to run a workload. Only heaps report to a probe.
#[derive(Clone, Copy, Debug)]
pub enum Pass<'a> {
    /// Plain keys and nothing in the way.
    Time,
    /// Plain keys, under a probe.
    Watch(&'a RefCell<dyn Probe>),
    /// Keys that count their comparisons, under a probe.
    Count(&'a RefCell<dyn Probe>),
}

/// A heap under a probe. Its calls are never inlined, so the drivers stay small to compile. It
/// postpones by a pop and a push, so that each of them can be watched.
#[derive(Debug)]
pub struct Probed<'a, Q>(Q, &'a RefCell<dyn Probe>);

impl<'a, Q: NewQueue> Probed<'a, Q> {
    /// What a driver takes in place of `Q::new`.
    pub fn maker(probe: &'a RefCell<dyn Probe>) -> impl Fn(usize) -> Self + Copy {
        move |items| Self(Q::new(items), probe)
    }
}

impl<Q: Queue> Queue for Probed<'_, Q> {
    type Key = Q::Key;
    type Handle = Q::Handle;
    const LEAVES_STALE_ENTRIES: bool = Q::LEAVES_STALE_ENTRIES;

    #[inline(never)]
    fn push(&mut self, key: Q::Key, item: Item) -> Q::Handle {
        let mut probe = self.1.borrow_mut();
        probe.before();
        let handle = self.0.push(key, item);
        probe.after(Operation::Push, item);
        handle
    }

    #[inline(never)]
    fn decrease(&mut self, handle: Q::Handle, key: Q::Key, item: Item) {
        let mut probe = self.1.borrow_mut();
        probe.before();
        self.0.decrease(handle, key, item);
        probe.after(Operation::Decrease, item);
    }

    #[inline(never)]
    fn pop(&mut self) -> Option<(Q::Key, Item)> {
        let mut probe = self.1.borrow_mut();
        probe.before();
        let (key, item) = self.0.pop()?;
        probe.after(Operation::Pop, item);
        Some((key, item))
    }

    fn collect(&mut self, keys: &[u64]) {
        self.0.collect(keys);
        self.1.borrow_mut().collected(keys.len());
    }
}

/// Counts the comparisons that pops make.
#[derive(Debug, Default)]
pub struct PopComparisons {
    before: u64,
    /// The count so far.
    pub total: u64,
}

impl Probe for PopComparisons {
    fn before(&mut self) {
        self.before = comparisons();
    }

    fn after(&mut self, operation: Operation, _: Item) {
        if operation == Operation::Pop {
            self.total += comparisons() - self.before;
        }
    }
}

/// Finds the age of each popped element, and the size of the heap that it left. Stale entries are
/// left out, so these describe the workload and not the heap that ran it.
#[derive(Debug, Default)]
pub struct Ages {
    /// For each item in the heap, the pushes before its own.
    born: Vec<Option<u64>>,
    pushes: u64,
    pops: u64,
    log2_ages: f64,
    log2_sizes: f64,
}

impl Ages {
    /// False after a workload whose heaps are not watched.
    pub(crate) fn has_seen_a_pop(&self) -> bool {
        self.pops > 0
    }

    /// The means of log2 age and of log2 size, over all pops.
    pub fn means(&self) -> (f64, f64) {
        let pops = self.pops.max(1) as f64;
        (self.log2_ages / pops, self.log2_sizes / pops)
    }
}

impl Probe for Ages {
    fn collected(&mut self, items: usize) {
        (0..items).for_each(|item| self.after(Operation::Push, item as Item));
    }

    fn after(&mut self, operation: Operation, item: Item) {
        let item = item as usize;
        match operation {
            Operation::Push => {
                self.born.resize(self.born.len().max(item + 1), None);
                self.born[item] = Some(self.pushes);
                self.pushes += 1;
            }
            Operation::Pop => {
                if let Some(born) = self.born[item].take() {
                    self.log2_ages += ((self.pushes - born) as f64).log2();
                    self.log2_sizes += ((self.pushes - self.pops) as f64).log2();
                    self.pops += 1;
                }
            }
            Operation::Decrease => {}
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Operation::{Decrease, Pop, Push};
    use super::*;

    #[test]
    fn age_counts_the_pushes_since_an_elements_own() {
        let mut ages = Ages::default();
        for item in 0..4 {
            ages.after(Push, item);
        }
        ages.after(Decrease, 0);
        ages.after(Pop, 0); // age 4, size 4
        ages.after(Pop, 0); // its stale entry
        ages.after(Push, 4);
        ages.after(Pop, 4); // age 1, size 4
        assert_eq!(ages.means(), (1.0, 2.0));
    }
}
