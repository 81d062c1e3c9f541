//! A [`BinaryHeap`] with the calls of std's, so that a program switches by changing one import.
//!
//! ```
//! use std::cmp::Reverse;
//! use ws_heap::binary_heap::BinaryHeap; // was: use std::collections::BinaryHeap;
//!
//! let mut events = BinaryHeap::new();
//! events.push(Reverse((30_u64, 1_u32)));
//! events.push(Reverse((10, 2)));
//! assert_eq!(events.pop(), Some(Reverse((10, 2))));
//! ```
//!
//! It is a [`WsHeap`](crate::WsHeap) inside, and is fast if the elements have a
//! [rank](crate::order::Min). See [when the switch does not pay](crate::migration).
//!
//! # What differs from std's
//!
//! - There is no `as_slice`, as the elements are not in one slice, and nothing that is unstable in
//!   std. `new` is not `const`.
//! - `peek`, `clone`, `shrink_to` and `shrink_to_fit` need `T: Ord`.
//! - It holds at most [`MAX_LEN`](crate::MAX_LEN) elements.
//! - Memory comes in pages, as it is needed. So a push within the capacity may allocate,
//!   `try_reserve` does not report a lack of memory, and conversions from and to a `Vec` copy.
//! - Equal elements may pop in another order, and the iterators have another arbitrary order.
//! - A [`PeekMut`] that is forgotten leaks no elements.
//! - After a panic in a comparison it behaves as [`WsHeap`](crate::WsHeap#panics-in-a-comparison)
//!   does.

// Each module uses only those above it.
mod iter;
mod peek_mut;

mod heap;

mod traits;

pub use heap::BinaryHeap;
pub use iter::{Drain, IntoIter, Iter};
pub use peek_mut::PeekMut;
