//! A [`BinaryHeap`] with the calls of std's for elements that have a [rank](Ranked). Where pops and
//! pushes alternate, it takes about half of std's time.
//!
//! A *rank* is a number or time that decides most of an element's comparisons. Integers and times
//! have one. So has a tuple of up to six parts whose first part has one, and `Reverse` of any of
//! these. For a type of your own, keep its `Ord` and write one method:
//!
//! ```
//! use std::cmp::{Ordering, Reverse};
//! use ws_heap::ranked::{BinaryHeap, Ranked}; // was: use std::collections::BinaryHeap;
//!
//! #[derive(PartialEq)]
//! struct Event { time: f64, id: u32 }
//!
//! impl Ord for Event {
//!     /// The earliest is the greatest, so it pops first.
//!     fn cmp(&self, other: &Self) -> Ordering {
//!         other.time.total_cmp(&self.time).then(other.id.cmp(&self.id))
//!     }
//! }
//! # impl PartialOrd for Event {
//! #     fn partial_cmp(&self, other: &Self) -> Option<Ordering> { Some(self.cmp(other)) }
//! # }
//! # impl Eq for Event {}
//!
//! impl Ranked for Event {
//!     type Rank = Reverse<f64>;
//!     fn rank(&self) -> Reverse<f64> { Reverse(self.time) }
//! }
//!
//! let mut events = BinaryHeap::new();
//! for (time, id) in [(2.5, 1), (0.5, 3), (0.5, 2)] {
//!     events.push(Event { time, id });
//! }
//! let ids = std::iter::from_fn(|| events.pop()).map(|event| event.id);
//! assert!(ids.eq([2, 3, 1]));
//! ```
//!
//! It is a [`WsHeap`](crate::WsHeap) inside, and has its [costs](crate#costs). See
//! [when the switch pays](crate::migration).
//!
//! # A wrong rank
//!
//! A debug build compares each element with a few others, and panics if their ranks contradict `Ord`.
//! That finds a forgotten `Reverse` at the second push. It may miss a rank that is only rarely wrong.
//! A release build checks nothing. It may then pop in the wrong order, and loses no element.
//!
//! # What differs from std's
//!
//! - Equal elements may pop in another order, and the iterators have another arbitrary order.
//! - It follows `Ord`, where std's follows `PartialOrd`.
//! - There is no `as_slice`, as the elements are not in one slice, and nothing that is unstable in
//!   std.
//! - `peek`, `clone`, `shrink_to` and `shrink_to_fit` need `T: Ranked`, and std's no bound.
//! - It holds at most [`MAX_LEN`](crate::MAX_LEN) elements.
//! - Memory comes in pages, as it is needed. So a push within the capacity may allocate,
//!   `try_reserve` does not report a lack of memory, and conversions from and to a `Vec` copy.
//! - A [`PeekMut`] that is forgotten leaks no elements.
//! - After a panic in a comparison it behaves as [`WsHeap`](crate::WsHeap#panics-in-a-comparison)
//!   does.

// Each module uses only those above it.
mod iter;
mod peek_mut;

mod heap;

mod traits;

pub use heap::BinaryHeap;
pub use iter::Iter;
pub use peek_mut::PeekMut;

#[doc(no_inline)]
pub use crate::binary_heap::{Drain, IntoIter};
pub use crate::order::ranked::Ranked;
