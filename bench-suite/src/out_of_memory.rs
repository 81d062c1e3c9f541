//! Turns a failed allocation, which would abort, into an error message and the status 1.

#![allow(unsafe_code, reason = "`GlobalAlloc` is an unsafe trait")]

use std::alloc::{GlobalAlloc, Layout};
use std::sync::OnceLock;

/// The file that the message blames.
pub(crate) static FILE: OnceLock<String> = OnceLock::new();

/// An allocator that ends the process where the one inside it fails. That covers the readers, the
/// searches and every peer alike.
pub(crate) struct OrExit<A>(pub(crate) A);

fn granted(block: *mut u8) -> *mut u8 {
    if block.is_null() {
        // Standard error has no buffer, so nothing here allocates.
        let input = FILE.get().map_or("the input", String::as_str);
        let cause = "is too large for the memory that this process may use";
        bench_suite::tell("error", &format_args!("out of memory: {input} {cause}"));
        std::process::exit(1);
    }
    block
}

// SAFETY: every call goes to `A` with its arguments unchanged, and `granted` does not unwind.
unsafe impl<A: GlobalAlloc> GlobalAlloc for OrExit<A> {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        // SAFETY: the caller's promises are those that `A` needs.
        granted(unsafe { self.0.alloc(layout) })
    }

    unsafe fn alloc_zeroed(&self, layout: Layout) -> *mut u8 {
        // SAFETY: as in `alloc`.
        granted(unsafe { self.0.alloc_zeroed(layout) })
    }

    unsafe fn realloc(&self, block: *mut u8, layout: Layout, new_size: usize) -> *mut u8 {
        // SAFETY: as in `alloc`; the block came from `A`.
        granted(unsafe { self.0.realloc(block, layout, new_size) })
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: as in `realloc`.
        unsafe { self.0.dealloc(block, layout) }
    }
}
