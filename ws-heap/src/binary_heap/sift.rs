//! A *sift* moves one element up or down to its place in an array heap. All of the heap's unsafe code
//! is here.
//!
//! The greatest element is in slot 0, and slot `i` has the children `2i + 1` and `2i + 2`. A *fork*
//! is a slot with two children. Its *sign* says whether a sift down goes to the right one, which it
//! does unless that is less than the left:
//!
//! ```text
//!         9             slot   0     1      2  3  4  5
//!      7     8          item   9     7      8  4  2  5
//!     4 2   5           sign   true  false
//! ```
//!
//! Without signs, the loads of each level wait for the comparison of the level above. With them the
//! path is known in advance, and the comparisons that renew them overlap. The idea is from the paper
//! *Building heaps fast* (1989).
//!
//! Programs come to depend on which of two equal elements pops. So each sift decides by the same
//! operator on the same elements as std's does, with signs or without.
//!
//! Safety rests on lengths alone. A wrong sign or a wrong answer of the order picks the other of two
//! slots that both exist.
//!
//! The sifts of `push`, `pop` and `peek_mut` are always inlined, so that each of those compiles to
//! one function, as in std.
#![allow(unsafe_code)]

use alloc::vec::Vec;
use core::{
    hint::select_unpredictable,
    mem::{self, ManuallyDrop},
    ptr,
};

use crate::order::{
    Order,
    operator::Operator::{AtLeast, AtMost, Less},
};

/// The number of forks in an array of this length. They are its first slots.
#[inline]
pub(super) const fn forks(len: usize) -> usize {
    len.saturating_sub(1) / 2
}

/// The parent of `slot`, if it has one and that is a fork.
#[inline]
fn fork_above(slot: usize, len: usize) -> Option<usize> {
    // For slot 0 this wraps to a number beyond all forks.
    let parent = slot.wrapping_sub(1) / 2;
    (parent < forks(len)).then_some(parent)
}

/// The sign of a fork with these children.
#[inline]
pub(super) fn sign<T>(left: &T, right: &T, order: &impl Order<T>) -> bool {
    order.operator_holds(left, AtMost, right)
}

/// Adds an element, which climbs until it is at most its parent. If the order panics, it is in the
/// array all the same.
///
/// Here and below, `signs` is looked at only if `SIGNED`. It must then have a sign for each fork, or
/// the call panics.
#[inline(always)]
pub(super) fn push<const SIGNED: bool, T>(
    items: &mut Vec<T>,
    signs: &mut [bool],
    item: T,
    order: &impl Order<T>,
) {
    let last = items.len();
    items.reserve(1);
    // The element does not go through `Vec::push`. Reading it back just after that write would stall
    // the processor, and the push of a 40-byte element would take a third longer.
    let lifted = ManuallyDrop::new(item);
    // SAFETY: The new slot has been reserved, and is given a copy of `lifted`.
    let mut gap = unsafe {
        ptr::copy_nonoverlapping(&*lifted, items.as_mut_ptr().add(last), 1);
        items.set_len(last + 1);
        Gap::<T, SIGNED>::new(items, signs, last, lifted)
    };
    gap.climb(order);
    gap.close(order);
}

/// Takes out the top. If the order panics, all elements stay.
///
/// The last element takes its place. That came from a leaf, and will most likely end near one. So the
/// empty slot, the [`Gap`], moves all the way down, and the element climbs from there, which compares
/// half as often as [`sink`].
#[inline(always)]
pub(super) fn pop<const SIGNED: bool, T>(
    items: &mut Vec<T>,
    signs: &mut [bool],
    order: &impl Order<T>,
) -> Option<T> {
    if let [rest @ .., last] = items.as_mut_slice()
        && !rest.is_empty()
    {
        let mut gap = Gap::<T, SIGNED>::open(rest, signs, 0);
        // The top waits in the last slot until the sift is done.
        mem::swap(&mut *gap.lifted, last);
        gap.descend(order, |_, _| false, |_, _| false);
        gap.climb(order);
        gap.close(order);
    }
    items.pop()
}

/// Lets the last element climb until it is at most its parent.
#[inline]
pub(super) fn climb<const SIGNED: bool, T>(
    items: &mut [T],
    signs: &mut [bool],
    order: &impl Order<T>,
) {
    let mut gap = Gap::<T, SIGNED>::open(items, signs, items.len() - 1);
    gap.climb(order);
    gap.close(order);
}

/// Lets the element in slot `from` sink until it is at least its greater child.
#[inline(always)]
pub(super) fn sink<const SIGNED: bool, T>(
    items: &mut [T],
    signs: &mut [bool],
    from: usize,
    order: &impl Order<T>,
) {
    let mut gap = Gap::<T, SIGNED>::open(items, signs, from);
    gap.descend(
        order,
        |lifted, child| order.operator_holds(lifted, AtLeast, child),
        |lifted, only_child| !order.operator_holds(lifted, Less, only_child),
    );
    gap.close(order);
}

/// An array from which one element has been lifted. Dropping it puts that element into the slot that
/// is empty by then, so a panic in the order loses nothing.
///
/// The slot `at` is in bounds, and is the only one without an element. If `SIGNED`, each fork has a
/// sign.
struct Gap<'a, T, const SIGNED: bool> {
    items: &'a mut [T],
    signs: &'a mut [bool],
    at: usize,
    lifted: ManuallyDrop<T>,
}

impl<'a, T, const SIGNED: bool> Gap<'a, T, SIGNED> {
    /// # Safety
    ///
    /// `at` is in bounds, and `lifted` is a bitwise copy of the element there.
    #[inline]
    unsafe fn new(
        items: &'a mut [T],
        signs: &'a mut [bool],
        at: usize,
        lifted: ManuallyDrop<T>,
    ) -> Self {
        assert!(!SIGNED || forks(items.len()) <= signs.len());
        Self {
            items,
            signs,
            at,
            lifted,
        }
    }

    /// Lifts the element of slot `at`.
    #[inline]
    fn open(items: &'a mut [T], signs: &'a mut [bool], at: usize) -> Self {
        // SAFETY: The indexing checks the slot. What stays in it is only ever overwritten.
        unsafe {
            let lifted = ManuallyDrop::new(ptr::read(&items[at]));
            Self::new(items, signs, at, lifted)
        }
    }

    /// Renews the sign above the gap, and sets the lifted element down there.
    #[inline]
    fn close(self, order: &impl Order<T>) {
        if SIGNED && let Some(fork) = fork_above(self.at, self.items.len()) {
            // SAFETY: That is the fork above the gap.
            self.signs[fork] = unsafe { self.sign_with(&self.lifted, order) };
        }
    }

    /// The sign that the fork above the gap has once `item` fills the gap.
    ///
    /// # Safety
    ///
    /// There is such a fork.
    #[inline]
    unsafe fn sign_with(&self, item: &T, order: &impl Order<T>) -> bool {
        let is_left = self.at % 2 == 1;
        // SAFETY: Both children of a fork are in bounds, and this is the one that is not the gap.
        let sibling = unsafe { self.get(select_unpredictable(is_left, self.at + 1, self.at - 1)) };
        let left = select_unpredictable(is_left, item, sibling);
        let right = select_unpredictable(is_left, sibling, item);
        sign(left, right, order)
    }

    /// # Safety
    ///
    /// `slot` is in bounds, and is not the gap.
    #[inline]
    unsafe fn get(&self, slot: usize) -> &T {
        debug_assert!(slot < self.items.len() && slot != self.at);
        // SAFETY: The caller vouches for the slot.
        unsafe { &*self.items.as_ptr().add(slot) }
    }

    /// Fills the gap with the element of `slot`, which becomes the gap. First renews the sign of
    /// `fork`, as comparing an element that has just been written takes a quarter longer.
    ///
    /// # Safety
    ///
    /// `slot` is in bounds and is not the gap. `fork` is what [`fork_above`] gives for the gap.
    #[inline]
    unsafe fn step_to(&mut self, slot: usize, fork: Option<usize>, order: &impl Order<T>) {
        debug_assert_eq!(fork, fork_above(self.at, self.items.len()));
        // SAFETY: A fork has a sign if any has. The element is copied between two slots of the
        // array, and from then on only one of them owns it.
        unsafe {
            if SIGNED && let Some(fork) = fork {
                *self.signs.get_unchecked_mut(fork) = self.sign_with(self.get(slot), order);
            }
            let base = self.items.as_mut_ptr();
            ptr::copy_nonoverlapping(base.add(slot), base.add(self.at), 1);
        }
        self.at = slot;
    }

    /// Moves the gap up until the lifted element is at most its parent.
    #[inline]
    fn climb(&mut self, order: &impl Order<T>) {
        while self.at > 0 {
            let parent = (self.at - 1) / 2;
            // SAFETY: The parent lies before the gap.
            unsafe {
                if order.operator_holds(&self.lifted, AtMost, self.get(parent)) {
                    return;
                }
                self.step_to(parent, fork_above(self.at, self.items.len()), order);
            }
        }
    }

    /// Moves the gap down through the greater children, until the lifted element stops above one.
    /// There is one test for that at a fork, and one for a child without a sibling.
    #[inline]
    fn descend(
        &mut self,
        order: &impl Order<T>,
        stops_at_fork: impl Fn(&T, &T) -> bool,
        stops_at_only_child: impl Fn(&T, &T) -> bool,
    ) {
        let len = self.items.len();
        let mut above = fork_above(self.at, len);
        while self.at < forks(len) {
            let (fork, left) = (self.at, 2 * self.at + 1);
            // SAFETY: A fork has a sign if any has, and two children. `above` is kept up to date.
            unsafe {
                let goes_right = if SIGNED {
                    *self.signs.get_unchecked(fork)
                } else {
                    sign(self.get(left), self.get(left + 1), order)
                };
                // This adds, where an `if` would be compiled to a branch that cannot be predicted.
                let child = left + usize::from(goes_right);
                if stops_at_fork(&self.lifted, self.get(child)) {
                    return;
                }
                self.step_to(child, above, order);
            }
            above = Some(fork);
        }
        if self.at < len / 2 {
            let child = 2 * self.at + 1;
            // SAFETY: As in the loop.
            unsafe {
                if !stops_at_only_child(&self.lifted, self.get(child)) {
                    self.step_to(child, above, order);
                }
            }
        }
    }
}

impl<T, const SIGNED: bool> Drop for Gap<'_, T, SIGNED> {
    #[inline]
    fn drop(&mut self) {
        // SAFETY: The gap is in bounds and has no element, and `lifted` is not used again.
        unsafe { ptr::copy_nonoverlapping(&*self.lifted, self.items.as_mut_ptr().add(self.at), 1) }
    }
}
