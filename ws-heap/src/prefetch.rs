//! Hints that memory is about to be used. None does anything that a program can observe.

#[inline(always)]
#[allow(unsafe_code)]
fn prefetch_address(_address: *const i8) {
    #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
    // SAFETY: The target has SSE, and a prefetch never faults or reads, whatever the address.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(_address);
    }
}

/// Starts to load `items[index]` into the cache. `index` may be out of bounds.
#[inline(always)]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    prefetch_address(items.as_ptr().wrapping_add(index).cast());
}

/// As [`prefetch`], for an item that may lie in two cache lines.
#[inline(always)]
pub(crate) fn prefetch_whole<T>(items: &[T], index: usize) {
    let item = items.as_ptr().wrapping_add(index);
    prefetch_address(item.cast());
    prefetch_address(item.wrapping_add(1).cast::<i8>().wrapping_sub(1));
}

/// Starts to load the first, the middle and the last of `items`. For a slice of a few cache lines,
/// that is all of it.
#[inline(always)]
pub(crate) fn prefetch_row<T>(items: &[T]) {
    if let Some(last) = items.len().checked_sub(1) {
        prefetch(items, 0);
        prefetch(items, items.len() / 2);
        prefetch(items, last);
    }
}

/// Starts to load the cache line of `item`, and the two before it.
#[cfg(feature = "petgraph")]
#[inline(always)]
pub(crate) fn prefetch_up_to<T>(item: &T) {
    const LINE: usize = 64;
    let address: *const i8 = core::ptr::from_ref(item).cast();
    for lines in 0..3 {
        prefetch_address(address.wrapping_sub(lines * LINE));
    }
}
