//! A heap whose elements are found by their item, not by a handle: [`KeyedHeap`], and the types
//! that its methods return.

mod heap;
mod indexed;
mod iter;
#[cfg(feature = "serde")]
mod serde;
mod traits;

/// The hasher of a [`KeyedHeap`] that is given no other. Name it to name one with another order.
pub use hashbrown::DefaultHashBuilder;
pub use heap::{KeyedHeap, KeyedHeapBy, Pushed};
pub use iter::{Drain, DrainSorted, IntoIter, IntoIterSorted, Iter};
