//! The calls of an array heap that has no signs.

use alloc::vec::Vec;

use super::sift;
use crate::order::Order;

#[inline]
pub(super) fn push<T>(items: &mut Vec<T>, item: T, order: &impl Order<T>) {
    sift::push::<false, T>(items, &mut [], item, order);
}

/// Puts the last element in order.
#[inline]
pub(super) fn climb<T>(items: &mut [T], order: &impl Order<T>) {
    sift::climb::<false, T>(items, &mut [], order);
}

/// Puts the element in slot `from` in order among those below it.
#[inline]
pub(super) fn sink<T>(items: &mut [T], from: usize, order: &impl Order<T>) {
    sift::sink::<false, T>(items, &mut [], from, order);
}

#[inline]
pub(super) fn pop<T>(items: &mut Vec<T>, order: &impl Order<T>) -> Option<T> {
    sift::pop::<false, T>(items, &mut [], order)
}

/// Puts all elements in order.
pub(super) fn heapify<T>(items: &mut [T], order: &impl Order<T>) {
    // Elements without a size are alike in any order, and there may be `usize::MAX` of them.
    if size_of::<T>() == 0 {
        return;
    }
    for parent in (0..items.len() / 2).rev() {
        sink(items, parent, order);
    }
}

/// Whether [`heapify`] should order `len` elements of which the first `ordered` are a heap, or else
/// each of the others should climb.
///
/// The two ways leave different arrays, so this has to draw the line where std's heap does. It
/// reckons two comparisons for each element in the first way, and in the second one for each level
/// that an element might climb, up to eleven.
pub(super) fn prefers_heapify(ordered: usize, len: usize) -> bool {
    let added = len - ordered;
    if added == 0 || added > ordered {
        return added > 0;
    }
    let levels = if len > 2048 { 11 } else { ordered.ilog2() };
    added.saturating_mul(levels as usize) > len.saturating_mul(2)
}

/// Sorts a heap into rising order.
pub(super) fn sort<T>(items: &mut [T], order: &impl Order<T>) {
    if size_of::<T>() == 0 {
        return;
    }
    for end in (1..items.len()).rev() {
        items.swap(0, end);
        sink(&mut items[..end], 0, order);
    }
}
