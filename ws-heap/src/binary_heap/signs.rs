//! When an array has signs, and its calls with or without them. [`sift`] defines *sign* and *fork*.
//!
//! Computing all signs takes O(n) time. To amortize that, an array gets them only after a number of
//! sifts from the top that is proportional to its length. Those sifts are said to *pay* for them.

use alloc::vec::Vec;

use super::{limits::price_of_signs, plain, sift};
use crate::order::Order;

/// The signs of one array, from when enough sifts have paid for them until it outgrows them.
#[derive(Clone, Default)]
pub(super) struct Signs {
    /// Empty, or one for each fork and some to spare.
    of_forks: Vec<bool>,
    /// The sifts from the top that have done without signs.
    paid: usize,
}

impl Signs {
    /// The greater child of the top.
    #[inline]
    pub(super) fn heir<'a, T>(&self, items: &'a [T], order: &impl Order<T>) -> Option<&'a T> {
        let [_, left, right, ..] = items else {
            return items.get(1);
        };
        let goes_right = match self.of_forks.first() {
            Some(&sign) => sign,
            None => sift::sign(left, right, order),
        };
        items.get(1 + usize::from(goes_right))
    }

    #[inline]
    pub(super) fn push<T>(&mut self, items: &mut Vec<T>, item: T, order: &impl Order<T>) {
        if self.keep_for(items.len() + 1) {
            sift::push::<true, T>(items, &mut self.of_forks, item, order);
        } else {
            plain::push(items, item, order);
        }
    }

    /// Puts the last element in order.
    #[inline]
    pub(super) fn climb<T>(&mut self, items: &mut [T], order: &impl Order<T>) {
        if self.keep_for(items.len()) {
            sift::climb::<true, T>(items, &mut self.of_forks, order);
        } else {
            plain::climb(items, order);
        }
    }

    #[inline]
    pub(super) fn pop<T>(&mut self, items: &mut Vec<T>, order: &impl Order<T>) -> Option<T> {
        if self.pay(items, order) {
            sift::pop::<true, T>(items, &mut self.of_forks, order)
        } else {
            plain::pop(items, order)
        }
    }

    /// Puts a changed top in order.
    #[inline]
    pub(super) fn settle_top<T>(&mut self, items: &mut [T], order: &impl Order<T>) {
        if self.pay(items, order) {
            sift::sink::<true, T>(items, &mut self.of_forks, 0, order);
        } else {
            plain::sink(items, 0, order);
        }
    }

    /// Whether there are signs for an array that grows to this length. If it has outgrown them, they
    /// are dropped and not extended: they slow a push down, so they should come back only if enough
    /// pops pay for them again.
    #[inline]
    fn keep_for(&mut self, len: usize) -> bool {
        let are_enough = sift::forks(len) <= self.of_forks.len();
        if !are_enough {
            self.of_forks.clear();
        }
        are_enough
    }

    /// Counts a sift from the top, and returns whether it has signs to follow.
    #[inline]
    fn pay<T>(&mut self, items: &[T], order: &impl Order<T>) -> bool {
        if self.of_forks.is_empty() {
            self.paid += 1;
            if self.paid < price_of_signs(items.len()) {
                return false;
            }
            self.compute(items, order);
        }
        true
    }

    #[cold]
    fn compute<T>(&mut self, items: &[T], order: &impl Order<T>) {
        self.paid = 0;
        // Half the slots are forks, so this many signs last until the array has doubled.
        self.of_forks = alloc::vec![false; items.len()];
        let (siblings, _) = items[1..].as_chunks();
        for (sign, [left, right]) in self.of_forks.iter_mut().zip(siblings) {
            *sign = sift::sign(left, right, order);
        }
    }
}
