//! The order of A* among vertices that the total alone does not tell apart.

use alloc::collections::BinaryHeap;
use alloc::vec::Vec;
use core::cmp::Reverse;

use super::label::{Number, Turn};
use super::weight::{Distance, Weight};

/// A vertex's place in line. The least goes first, by these in turn:
///
/// 1. The total.
/// 2. The estimate, so that of many equally short routes one is followed to its end.
/// 3. The distance, which is Dijkstra's order where a huge estimate swallows the distance.
/// 4. The predecessor's turn, so that an endless chain of weight zero cannot hold up its equals.
pub(super) type Tie<W> = (Distance<W>, Distance<W>, Distance<W>, Turn, Number);

/// How deep into the stack a newcomer may sink.
const REACH: usize = 16;

/// A priority queue that is a stack for as long as each scan leads nearer to the goal. So the ties
/// that wait cost nothing to the route that is being followed.
pub(super) struct Ties<W> {
    /// Sorted, with the least on top.
    stack: Vec<Tie<W>>,
    /// Those whose place in the stack was out of reach.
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
