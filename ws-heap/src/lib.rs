// The first definition of a link wins, so here the README's leads to the module and not the file.
//! [migration]: migration
//!
#![doc = include_str!("../README.md")]
#![no_std]
#![deny(unsafe_code)]

extern crate alloc;
#[cfg(feature = "std")]
extern crate std;

mod array;
pub mod binary_heap;
mod count;
pub mod dijkstra;
#[cfg(feature = "inspect")]
pub mod inspect;
pub mod keyed;
mod ladder;
mod limit;
#[doc = include_str!("../MIGRATION.md")]
pub mod migration {}
pub mod order;
mod pages;
#[cfg(feature = "serde")]
mod pairs;
#[cfg(feature = "petgraph")]
pub mod petgraph;
pub mod pointer;
mod prefetch;
pub mod ranked;
mod sort;
mod standings;
mod tournament;
pub mod tuned;
mod unwind;

pub use dijkstra::{astar, bidirectional, dijkstra, shortest_path};
pub use fib_heap::{AddressableHeap, Drain, DrainSorted, Error, IntoIterSorted, PopsInOrder};
#[doc(inline)]
pub use keyed::{KeyedHeap, KeyedHeapBy};
pub use limit::MAX_LEN;
pub use pages::DEFAULT_B;
#[doc(inline)]
pub use pointer::{PointerHandle, PointerHeap};
#[doc(inline)]
pub use tuned::{Handle, WsHeap, WsHeapBy};

#[cfg(test)]
mod tests {
    extern crate std;

    use std::panic::{AssertUnwindSafe, catch_unwind};

    use super::*;

    fn a_full_heap_refuses_a_push_and_keeps_all<H: AddressableHeap<Key = usize, Value = ()>>() {
        let mut heap = H::default();
        for key in 1..=MAX_LEN {
            heap.push(key, ());
        }
        let refusal = catch_unwind(AssertUnwindSafe(|| heap.push(0, ()))).unwrap_err();
        let message = refusal.downcast::<alloc::string::String>().unwrap();
        assert_eq!(*message, "a heap holds at most 100000 elements");

        assert_eq!(heap.pop(), Some((1, ())));
        heap.push(1, ());
        assert!(
            core::iter::from_fn(|| heap.pop())
                .map(|(key, ())| key)
                .eq(1..=MAX_LEN)
        );
    }

    #[test]
    fn the_size_limit_is_a_clear_failure() {
        a_full_heap_refuses_a_push_and_keeps_all::<WsHeap<_, _>>();
        a_full_heap_refuses_a_push_and_keeps_all::<WsHeap<_, _, 2>>();
        a_full_heap_refuses_a_push_and_keeps_all::<PointerHeap<_, _>>();
    }
}
