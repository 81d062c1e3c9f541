//! A heap whose elements are found by their item, not by a handle: [`KeyedHeap`], and the types
//! that its methods return.

mod heap;
mod indexed;
mod iter;
#[cfg(feature = "serde")]
mod serde;
mod traits;

pub use heap::{KeyedHeap, Pushed};
pub use iter::{Drain, DrainSorted, IntoIter, IntoIterSorted, Iter};
