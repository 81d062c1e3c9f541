//! A strict Fibonacci heap: worst-case O(1) push, meld and decrease-key, with checked handles
#![no_std]

extern crate alloc;

// Each heap implements `Default` itself, and calls
// `crate::__heap_methods!(FibHeap<K, V>, handle: Handle, iter: Iter);`.
mod shared;

#[doc(hidden)]
pub use shared::__private;
pub use shared::{AddressableHeap, Drain, DrainSorted, Error, IntoIterSorted};
