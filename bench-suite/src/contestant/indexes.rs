//! Each index behind the calls that the driver makes, and the two peers that no crate supplies.

use std::hint::select_unpredictable;

use ackermann_index::AckermannIndex;
use orx_priority_queue::{PriorityQueue, PriorityQueueDecKey, QuaternaryHeapOfIndices};

use crate::key::Key;
use crate::workload::MinIndex;

impl<T: Key + Copy> MinIndex for AckermannIndex<T> {
    type Value = T;

    fn build(values: impl ExactSizeIterator<Item = T>) -> Self {
        values.collect()
    }

    #[inline]
    fn decrease(&mut self, position: usize, value: T) {
        self.decrease_key(position, value)
            .expect("the value is no larger");
    }

    #[inline]
    fn raise(&mut self, position: usize, value: T) {
        self.change_key(position, value);
    }

    #[inline]
    fn least(&self) -> (usize, T) {
        let (position, &value) = self.peek().expect("the index is not empty");
        (position, value)
    }
}

/// An array that remembers its minimum, and is scanned only when that is raised.
pub(super) struct Scan<T> {
    values: Vec<T>,
    least: usize,
}

impl<T: Key + Copy> Scan<T> {
    fn scan(&mut self) {
        let mut least = (0, self.values[0]);
        for (position, &value) in self.values.iter().enumerate().skip(1) {
            if value < least.1 {
                // Rare, and so better as a branch than as a chain of conditional moves.
                std::hint::black_box(());
                least = (position, value);
            }
        }
        self.least = least.0;
    }
}

impl<T: Key + Copy> MinIndex for Scan<T> {
    type Value = T;

    fn build(values: impl ExactSizeIterator<Item = T>) -> Self {
        let mut index = Self {
            values: values.collect(),
            least: 0,
        };
        index.scan();
        index
    }

    #[inline]
    fn decrease(&mut self, position: usize, value: T) {
        if value < self.values[self.least] {
            self.least = position;
        }
        self.values[position] = value;
    }

    #[inline]
    fn raise(&mut self, position: usize, value: T) {
        self.values[position] = value;
        if position == self.least {
            self.scan();
        }
    }

    #[inline]
    fn least(&self) -> (usize, T) {
        (self.least, self.values[self.least])
    }
}

/// A bottom-up segment tree. Node `i` holds the lesser of nodes `2i` and `2i + 1` with its
/// position, and the leaves are the second half.
pub(super) struct SegmentTree<T>(Vec<(T, u32)>);

impl<T: Key + Copy> SegmentTree<T> {
    #[inline]
    fn lesser(a: (T, u32), b: (T, u32)) -> (T, u32) {
        select_unpredictable(b.0 < a.0, b, a)
    }
}

impl<T: Key + Copy> MinIndex for SegmentTree<T> {
    type Value = T;

    fn build(values: impl ExactSizeIterator<Item = T>) -> Self {
        let len = values.len();
        let mut nodes = Vec::with_capacity(2 * len);
        nodes.extend(values.zip(0..));
        nodes.extend_from_within(..);
        for node in (1..len).rev() {
            nodes[node] = Self::lesser(nodes[2 * node], nodes[2 * node + 1]);
        }
        Self(nodes)
    }

    /// Stops at the first node that the value does not beat.
    #[inline]
    fn decrease(&mut self, position: usize, value: T) {
        let mut node = self.0.len() / 2 + position;
        loop {
            self.0[node] = (value, position as u32);
            node /= 2;
            if node == 0 || value >= self.0[node].0 {
                break;
            }
        }
    }

    #[inline]
    fn raise(&mut self, position: usize, value: T) {
        let mut node = self.0.len() / 2 + position;
        let mut least = (value, position as u32);
        while node > 1 {
            self.0[node] = least;
            least = Self::lesser(least, self.0[node ^ 1]);
            node /= 2;
        }
        self.0[1] = least;
    }

    #[inline]
    fn least(&self) -> (usize, T) {
        (self.0[1].1 as usize, self.0[1].0)
    }
}

pub(super) type IndexedHeap<T> = QuaternaryHeapOfIndices<u32, T>;

impl<T: Key + Copy> MinIndex for IndexedHeap<T> {
    type Value = T;

    fn build(values: impl ExactSizeIterator<Item = T>) -> Self {
        Self::from_iter_with_index_bound(values.len(), (0..).zip(values))
    }

    #[inline]
    fn decrease(&mut self, position: usize, value: T) {
        self.decrease_key(&(position as u32), value);
    }

    #[inline]
    fn raise(&mut self, position: usize, value: T) {
        self.update_key(&(position as u32), value);
    }

    #[inline]
    fn least(&self) -> (usize, T) {
        let &(position, value) = self.peek().expect("the index is not empty");
        (position as usize, value)
    }
}
