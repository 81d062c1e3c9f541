//! The order of A* among vertices with the same total, which is distance plus estimate.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::label::{Number, Turn};
use super::weight::{Distance, Weight};

/// A vertex's sort key. The least goes first, and the fields are compared in this order:
///
/// 1. The total.
/// 2. The estimate, so that of many equally short routes one is followed to its end.
/// 3. The distance. A huge float estimate can round different distances to the same total, and this
///    keeps Dijkstra's order among them.
/// 4. The predecessor's turn, so that an endless chain of arcs of weight zero cannot hold up other
///    vertices with the same total.
/// 5. The vertex's number, which says whose key this is.
pub(super) type Tie<W> = (Distance<W>, Distance<W>, Distance<W>, Turn, Number);

/// A new entry goes into the stack only if fewer than this many entries belong above it.
const REACH: usize = 16;

/// A priority queue made of a sorted stack and a binary heap.
///
/// While each scan leads nearer to the goal, the new entries are the least, and belong at or near
/// the top of the stack. A push and a pop then take O(1) time, however many ties wait.
pub(super) struct Ties<W> {
    /// Sorted, with the least on top.
    stack: Vec<Tie<W>>,
    /// The entries that belonged too deep in the stack.
    rest: BinaryHeap<Reverse<Tie<W>>>,
}

impl<W: Weight> Ties<W> {
    pub(super) fn new() -> Self {
        let (stack, rest) = Default::default();
        Self { stack, rest }
    }

    pub(super) fn clear(&mut self) {
        self.stack.clear();
        self.rest.clear();
    }

    pub(super) fn is_empty(&self) -> bool {
        self.stack.is_empty() && self.rest.is_empty()
    }

    #[inline]
    pub(super) fn push(&mut self, tie: Tie<W>) {
        let near = self.stack.iter().rev().take(REACH);
        match near.take_while(|other| **other < tie).count() {
            0 => self.stack.push(tie),
            REACH => self.rest.push(Reverse(tie)),
            depth => self.stack.insert(self.stack.len() - depth, tie),
        }
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<Tie<W>> {
        let goes_first = |top: &mut _| self.rest.peek().is_none_or(|other| *top < other.0);
        (self.stack.pop_if(goes_first)).or_else(|| Some(self.rest.pop()?.0))
    }
}
