//! The *aids*, which a large heap keeps beside its array to speed it up: [signs](super::sift), and a
//! young heap.
//!
//! The *young heap* is a small plain heap of recent pushes. It hangs under the array's top as a third
//! child, so the greatest element of all is always the array's first:
//!
//! ```text
//!             top
//!           /  |  \
//!       left right young heap
//! ```
//!
//! An element that pops soon after its push never enters the depths of the array, and costs the
//! logarithm of the young heap's length.

use alloc::{boxed::Box, vec::Vec};
use core::mem;

use super::{
    limits::{YOUNG_FROM, YOUNG_PUSHES},
    plain,
    signs::Signs,
};
use crate::order::{Order, operator::Operator::Less};

/// How many pushes may go to the young heap for each pop. An element that starts there and stays long
/// is put in order twice, the second time in the array. This limit sends most pushes straight to the
/// array while there are few pops.
const ADMISSIONS_PER_POP: usize = 2;

/// The aids of one array, which each call is given as `items`. No element of the young heap is
/// greater than the array's top. If the array is empty, so is the young heap.
#[derive(Clone)]
pub(super) struct Aids<T> {
    pub(super) signs: Signs,
    pub(super) young: Vec<T>,
    /// How many more pushes may go to the young heap.
    admissions: usize,
    /// The pushes that it has taken since it was last emptied.
    young_pushes: usize,
}

impl<T> Aids<T> {
    #[cold]
    pub(super) fn new() -> Box<Self> {
        Box::new(Self {
            signs: Signs::default(),
            young: Vec::new(),
            admissions: 0,
            young_pushes: 0,
        })
    }

    #[inline]
    pub(super) fn push(&mut self, items: &mut Vec<T>, item: T, order: &impl Order<T>) {
        // The heap's capacity is that of the array, so that keeps room for the young elements too.
        items.reserve(self.young.len() + 1);
        if items.len() < YOUNG_FROM || self.admissions == 0 {
            return self.signs.push(items, item, order);
        }
        plain::push(&mut self.young, item, order);
        if order.operator_holds(&items[0], Less, &self.young[0]) {
            mem::swap(&mut items[0], &mut self.young[0]);
        }
        self.admissions -= 1;
        self.young_pushes += 1;
        if self.young_pushes == YOUNG_PUSHES {
            self.empty_young(items, order);
        }
    }

    #[cold]
    fn empty_young(&mut self, items: &mut Vec<T>, order: &impl Order<T>) {
        self.young_pushes = 0;
        let ordered = items.len();
        items.append(&mut self.young);
        self.climb_from(items, ordered, order);
    }

    /// Lets the elements after the first `ordered` climb to their places, one by one.
    #[inline(never)]
    pub(super) fn climb_from(&mut self, items: &mut [T], ordered: usize, order: &impl Order<T>) {
        for last in ordered..items.len() {
            self.signs.climb(&mut items[..=last], order);
        }
    }

    #[inline]
    pub(super) fn pop(&mut self, items: &mut Vec<T>, order: &impl Order<T>) -> Option<T> {
        self.admissions = self.admissions.saturating_add(ADMISSIONS_PER_POP);
        if !self.young_is_next(items, order) {
            return self.signs.pop(items, order);
        }
        let next = plain::pop(&mut self.young, order)?;
        Some(mem::replace(&mut items[0], next))
    }

    /// Puts a changed top in order.
    #[inline]
    pub(super) fn settle_top(&mut self, items: &mut [T], order: &impl Order<T>) {
        if !self.young_is_next(items, order) {
            self.signs.settle_top(items, order);
        } else if order.operator_holds(&items[0], Less, &self.young[0]) {
            mem::swap(&mut items[0], &mut self.young[0]);
            plain::sink(&mut self.young, 0, order);
        }
    }

    /// Whether the greatest of the top's three children is that of the young heap.
    #[inline]
    fn young_is_next(&self, items: &[T], order: &impl Order<T>) -> bool {
        self.young.first().is_some_and(|young| {
            let heir = self.signs.heir(items, order);
            heir.is_none_or(|heir| order.operator_holds(heir, Less, young))
        })
    }
}
