//! Peak memory, by an allocator that counts only while it is asked to.

#![allow(unsafe_code, reason = "`GlobalAlloc` is an unsafe trait")]

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;
use std::hint::black_box;

/// Bytes since counting began. Freeing an older block can take `now` below zero.
#[derive(Clone, Copy, Default)]
pub(crate) struct Usage {
    pub(crate) now: isize,
    pub(crate) peak: isize,
    /// All that was allocated plus all that was freed. A reallocation does both.
    pub(crate) traffic: u64,
}

thread_local! {
    // No destructor and no lazy set-up, so reading it never allocates or fails.
    static USAGE: Cell<Option<Usage>> = const { Cell::new(None) };
}

/// The system's allocator. Outside [`peak_bytes`] it adds one thread-local read to each call.
#[derive(Debug)]
pub struct CountingAllocator;

#[inline]
fn record(old_size: usize, new_size: usize) {
    if let Some(Usage { now, peak, traffic }) = USAGE.get() {
        let now = now.wrapping_add(new_size.wrapping_sub(old_size).cast_signed());
        USAGE.set(Some(Usage {
            now,
            peak: peak.max(now),
            traffic: traffic.wrapping_add((old_size + new_size) as u64),
        }));
    }
}

// SAFETY: every call goes to `System` with its arguments unchanged, and `record` neither allocates
// nor unwinds.
unsafe impl GlobalAlloc for CountingAllocator {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        record(0, layout.size());
        // SAFETY: the caller's promises are those that `System` needs.
        unsafe { System.alloc(layout) }
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        record(0, layout.size());
        // SAFETY: as in `alloc`.
        unsafe { System.alloc_zeroed(layout) }
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        record(layout.size(), new_size);
        // SAFETY: as in `alloc`; the block came from `System`.
        unsafe { System.realloc(block, layout, new_size) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        record(layout.size(), 0);
        // SAFETY: as in `realloc`.
        unsafe { System.dealloc(block, layout) }
    }
}

/// Runs `work`, and gives the most bytes that it held at once on this thread; `None` unless
/// [`CountingAllocator`] is the global allocator.
pub fn peak_bytes<T>(work: impl FnOnce() -> T) -> (T, Option<u64>) {
    let (result, usage) = usage_of(work);
    (result, usage.map(|it| it.peak as u64))
}

/// As [`peak_bytes`], with all that is counted.
pub(crate) fn usage_of<T>(work: impl FnOnce() -> T) -> (T, Option<Usage>) {
    USAGE.set(Some(Usage::default()));
    drop(black_box(Box::new(0_u8)));
    let installed = USAGE
        .replace(Some(Usage::default()))
        .is_some_and(|it| it.peak > 0);
    let result = work();
    (result, USAGE.take().filter(|_| installed))
}

/// Runs `work` without counting it. What it returns must outlive all that is counted.
pub(super) fn uncounted<T>(work: impl FnOnce() -> T) -> T {
    let usage = USAGE.take();
    let result = work();
    USAGE.set(usage);
    result
}
