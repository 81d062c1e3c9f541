//! The heap's state, and the choice of a path for each call.
//!
//! The *top* is the element that pops next. A heap takes one of three paths: the [plain] one of a
//! textbook heap; the one with [aids](super::aids), once it is large; or the one with
//! [turns](super::turns), under a `Fifo` order.

use alloc::{boxed::Box, vec::Vec};
use core::mem;

use super::{aids::Aids, limits::aids_from, plain, signs::Signs, turns::Turns};
use crate::{
    order::Order,
    unwind::{finally, on_unwind},
};

/// Whether the elements are in order. The inlined calls test nothing else.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum State {
    /// They are, and the heap has no aids.
    Plain,
    /// They are, and it may have some.
    Aided,
    /// A comparison in a push has panicked, or a `PeekMut` may have changed the top. The next call
    /// that needs the order restores it.
    Unordered,
    /// Another call has panicked. A pop compares nothing, so that even elements that can never be
    /// compared come out. Calls that add or filter elements try to restore the order.
    Broken,
}

/// An array heap. It must not implement `Drop`: the borrow checker would then refuse elements that
/// borrow something which is dropped before the heap, and std's heap accepts those.
///
/// The inlined calls handle only a heap that is in order and has no aids. Every other case goes to a
/// function that is not inlined, whose name ends in `_otherwise`. `is_fifo` is a constant for most
/// orders, so their programs hold no code for turns.
pub(super) struct Array<T, O> {
    /// All elements but those in the young heap, with spare capacity for those. The top is the first.
    items: Vec<T>,
    aids: Option<Box<Aids<T>>>,
    /// Only under a `Fifo` order.
    turns: Option<Box<Turns>>,
    state: State,
    order: O,
}

impl<T, O> Array<T, O> {
    #[inline]
    pub(super) const fn new(order: O) -> Self {
        Self {
            items: Vec::new(),
            aids: None,
            turns: None,
            state: State::Plain,
            order,
        }
    }

    /// All elements: those of the array, and those of the young heap.
    #[inline]
    pub(super) fn slices(&self) -> (&[T], &[T]) {
        let young = self.aids.as_ref().map_or(&[][..], |aids| &aids.young);
        (&self.items, young)
    }

    #[inline]
    fn young_len(&self) -> usize {
        self.slices().1.len()
    }

    #[inline]
    pub(super) fn len(&self) -> usize {
        self.items.len() + self.young_len()
    }

    #[inline]
    pub(super) fn top(&self) -> Option<&T> {
        self.items.first()
    }

    #[inline]
    pub(super) fn capacity(&self) -> usize {
        self.items.capacity()
    }

    /// Makes room for `additional` more elements with one of `Vec`'s calls for that.
    #[inline]
    pub(super) fn reserve_with<R>(
        &mut self,
        additional: usize,
        reserve: impl FnOnce(&mut Vec<T>, usize) -> R,
    ) -> R {
        let additional = additional.saturating_add(self.young_len());
        reserve(&mut self.items, additional)
    }

    pub(super) fn shrink_to(&mut self, min_capacity: usize) {
        self.items.shrink_to(min_capacity.max(self.len()));
        if let Some(aids) = &mut self.aids {
            aids.signs = Signs::default();
            aids.young.shrink_to_fit();
        }
        if let Some(turns) = &mut self.turns {
            turns.shrink_to_fit();
        }
    }

    /// Drops the aids. The young elements go to the end of the array, where they are not in order.
    /// Returns the number of elements before them.
    fn gather(&mut self) -> usize {
        let ordered = self.items.len();
        if let Some(mut aids) = self.aids.take() {
            self.items.append(&mut aids.young);
        }
        ordered
    }

    /// All elements, for the caller to take out or drop.
    #[inline]
    pub(super) fn vacate(&mut self) -> &mut Vec<T> {
        self.gather();
        self.turns = None;
        self.state = State::Plain;
        &mut self.items
    }

    #[inline]
    fn mark_ordered(&mut self) {
        let has_aids = self.aids.is_some();
        self.state = if has_aids { State::Aided } else { State::Plain };
    }

    /// Runs a change that compares elements, and leaves the heap in `state` if that panics.
    #[inline]
    fn guarded<R>(&mut self, state: State, change: impl FnOnce(&mut Self) -> R) -> R {
        on_unwind(self, change, |this| this.state = state)
    }

    /// Lets the caller change the top through [`top_mut`](Self::top_mut). The state that this returns
    /// goes to [`take_back`](Self::take_back). If it never does, the order is restored later.
    #[inline]
    pub(super) fn lend(&mut self) -> State {
        mem::replace(&mut self.state, State::Unordered)
    }

    #[inline]
    pub(super) fn top_mut(&mut self) -> &mut T {
        &mut self.items[0]
    }

    /// Undoes [`lend`](Self::lend). Next the top has to be [popped](Self::pop) or
    /// [settled](Self::settle_top).
    #[inline]
    pub(super) fn take_back(&mut self, before: State) {
        self.state = before;
    }
}

impl<T, O: Order<T>> Array<T, O> {
    pub(super) fn from_vec(items: Vec<T>, order: O) -> Self {
        let mut array = Self::new(order);
        array.items = items;
        array.restore_order();
        array
    }

    #[inline]
    fn is_plain(&self) -> bool {
        self.state == State::Plain && !self.order.is_fifo()
    }

    /// Whether aids would not pay. Elements without a size never need them.
    #[inline]
    fn is_small(&self) -> bool {
        self.items.len() < aids_from::<T>() || size_of::<T>() == 0
    }

    #[inline]
    pub(super) fn push(&mut self, item: T) {
        if !self.is_plain() {
            return self.push_otherwise(item);
        }
        self.guarded(State::Unordered, |this| {
            plain::push(&mut this.items, item, &this.order);
        });
    }

    #[inline(never)]
    fn push_otherwise(&mut self, item: T) {
        if let Some(aids) = &mut self.aids
            && self.state == State::Aided
        {
            self.state = State::Unordered;
            aids.push(&mut self.items, item, &self.order);
            self.state = State::Aided;
        } else {
            self.push_unaided(item);
        }
    }

    /// This is a function of its own so that `push_otherwise` has fewer registers to save on its
    /// common path, the one with aids.
    #[inline(never)]
    fn push_unaided(&mut self, item: T) {
        self.add_with(|items| items.push(item));
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<T> {
        if !(self.is_plain() && self.is_small()) {
            return self.pop_otherwise();
        }
        self.guarded(State::Broken, |this| {
            plain::pop(&mut this.items, &this.order)
        })
    }

    #[inline(never)]
    fn pop_otherwise(&mut self) -> Option<T> {
        if self.state != State::Aided || self.has_outlived_aids() {
            self.review();
        }
        if self.state == State::Broken {
            return self.pop_unordered();
        }
        self.guarded(State::Broken, |this| {
            if this.order.is_fifo() {
                return this.turns.as_mut()?.pop(&mut this.items, &this.order);
            }
            match &mut this.aids {
                Some(aids) => aids.pop(&mut this.items, &this.order),
                None => plain::pop(&mut this.items, &this.order),
            }
        })
    }

    #[cold]
    fn pop_unordered(&mut self) -> Option<T> {
        self.gather();
        self.items.first()?;
        if let Some(turns) = &mut self.turns {
            turns.swap_remove_top();
        }
        Some(self.items.swap_remove(0))
    }

    /// Whether the heap has shrunk so far that its aids should go. That is at half the length at
    /// which they come, so a length that wavers around the limit does not make and drop them again
    /// and again.
    #[inline]
    fn has_outlived_aids(&self) -> bool {
        self.items.len() < aids_from::<T>() / 2 && self.young_len() == 0
    }

    /// Before a sift from the top, restores the order, and makes or drops the aids.
    #[cold]
    fn review(&mut self) {
        self.prepare_top();
        if self.state == State::Broken || self.order.is_fifo() {
            return;
        }
        if self.has_outlived_aids() {
            self.aids = None;
        } else if !self.is_small() {
            self.aids.get_or_insert_with(Aids::new);
        }
        self.mark_ordered();
    }

    /// Makes sure that the first element is the one to pop next.
    #[inline]
    pub(super) fn prepare_top(&mut self) {
        if self.state == State::Unordered {
            self.restore_order();
        }
    }

    /// Puts a changed top in order.
    #[inline]
    pub(super) fn settle_top(&mut self) {
        if self.is_plain() && self.is_small() {
            self.guarded(State::Broken, |this| {
                plain::sink(&mut this.items, 0, &this.order);
            });
        } else {
            self.settle_top_otherwise();
        }
    }

    #[inline(never)]
    fn settle_top_otherwise(&mut self) {
        if self.state != State::Aided {
            self.review();
        }
        let before = mem::replace(&mut self.state, State::Broken);
        if before == State::Broken {
            return;
        }
        if self.order.is_fifo() {
            let turns = self.turns.get_or_insert_default();
            turns.settle_top(&mut self.items, &self.order);
        } else if let Some(aids) = &mut self.aids {
            aids.settle_top(&mut self.items, &self.order);
        } else {
            plain::sink(&mut self.items, 0, &self.order);
        }
        self.state = before;
    }

    /// Puts all elements in order.
    #[inline(never)]
    fn restore_order(&mut self) {
        self.state = State::Broken;
        self.gather();
        if self.order.is_fifo() {
            let turns = self.turns.get_or_insert_default();
            turns.order_from(&mut self.items, 0, &self.order);
        } else {
            plain::heapify(&mut self.items, &self.order);
        }
        self.mark_ordered();
    }

    /// Puts the array's elements after the first `ordered` in order.
    #[inline]
    fn order_from(&mut self, ordered: usize) {
        let len = self.items.len();
        let was_ordered = matches!(self.state, State::Plain | State::Aided);
        if !was_ordered || plain::prefers_heapify(ordered, len) {
            return self.restore_order();
        }
        self.state = State::Unordered;
        if self.order.is_fifo() {
            let turns = self.turns.get_or_insert_default();
            turns.order_from(&mut self.items, ordered, &self.order);
        } else if let Some(aids) = &mut self.aids {
            aids.climb_from(&mut self.items, ordered, &self.order);
        } else {
            for last in ordered..len {
                plain::climb(&mut self.items[..=last], &self.order);
            }
        }
        self.mark_ordered();
    }

    /// Lets `add` push elements onto the array, and puts them in order even if it panics.
    #[inline]
    pub(super) fn add_with(&mut self, add: impl FnOnce(&mut Vec<T>)) {
        let ordered = self.items.len();
        let finish = |this: &mut Self| {
            this.reserve_with(0, Vec::reserve);
            this.order_from(ordered);
        };
        finally(self, |this| add(&mut this.items), finish);
    }

    pub(super) fn append(&mut self, other: &mut Self) {
        // It is cheaper to add the shorter heap to the longer, which may take a swap of the two. But
        // an order with state must stay with its heap, and under `Fifo` the elements of `other` must
        // come after those that are here.
        let may_swap = size_of::<O>() == 0 && !self.order.is_fifo();
        if may_swap && self.len() < other.len() {
            mem::swap(self, other);
        }
        // If this overflows, both heaps are still whole.
        self.reserve_with(other.len(), Vec::reserve);
        if other.order.is_fifo()
            && let Some(turns) = other.turns.take()
        {
            turns.line_up(&mut other.items);
        }
        self.add_with(|items| items.append(other.vacate()));
    }

    pub(super) fn retain(&mut self, mut keep: impl FnMut(&T) -> bool) {
        // The elements before the first one to go keep their slots, and so their order.
        let ordered = self.gather();
        let filter = |(this, ordered): &mut (&mut Self, usize)| {
            let mut slot = 0;
            this.items.retain(|item| {
                let stays = keep(item);
                if !stays {
                    *ordered = slot.min(*ordered);
                    if let Some(turns) = &mut this.turns {
                        turns.strike(slot);
                    }
                }
                slot += 1;
                stays
            });
        };
        finally(&mut (self, ordered), filter, |(this, ordered)| {
            if let Some(turns) = &mut this.turns {
                turns.close_up();
            }
            this.order_from(*ordered);
        });
    }

    pub(super) fn into_sorted_vec(mut self) -> Vec<T> {
        let ordered = self.gather();
        self.order_from(ordered);
        if self.order.is_fifo() {
            let mut sorted = Vec::from_iter(core::iter::from_fn(|| self.pop()));
            sorted.reverse();
            return sorted;
        }
        plain::sort(&mut self.items, &self.order);
        self.items
    }
}

/// The clone pops in the same order.
impl<T: Clone, O: Clone> Clone for Array<T, O> {
    fn clone(&self) -> Self {
        let mut items = self.items.clone();
        items.reserve_exact(self.young_len());
        Self {
            items,
            aids: self.aids.clone(),
            turns: self.turns.clone(),
            state: self.state,
            order: self.order.clone(),
        }
    }

    /// Reuses the array. If a clone panics, the heap is left empty.
    fn clone_from(&mut self, source: &Self) {
        let copy = |this: &mut Self| {
            this.items.clone_from(&source.items);
            this.items.reserve(source.young_len());
            this.aids.clone_from(&source.aids);
            this.turns.clone_from(&source.turns);
            this.order.clone_from(&source.order);
            this.state = source.state;
        };
        on_unwind(self, copy, |this| this.vacate().clear());
    }
}
