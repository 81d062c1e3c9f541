//! A hint that memory is about to be used.

/// Starts to load `items[index]` into the cache. It does nothing that a program can observe, even
/// if `index` is out of bounds.
#[inline(always)]
#[allow(unsafe_code)]
pub(crate) fn prefetch<T>(items: &[T], index: usize) {
    let _address = items.as_ptr().wrapping_add(index);
    #[cfg(all(target_arch = "x86_64", target_feature = "sse"))]
    // SAFETY: The target has SSE, and a prefetch never faults or reads, whatever the address.
    unsafe {
        use core::arch::x86_64::{_MM_HINT_T0, _mm_prefetch};
        _mm_prefetch::<_MM_HINT_T0>(_address.cast());
    }
}

/// Starts to load the first and the last of `items`. For a short row, that is all of it.
#[inline(always)]
pub(crate) fn prefetch_ends<T>(items: &[T]) {
    prefetch(items, 0);
    prefetch(items, items.len().wrapping_sub(1));
}
