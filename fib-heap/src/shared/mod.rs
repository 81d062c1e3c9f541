//! What `FibHeap` shares with the heaps that are built on this crate.

mod addressable;
mod error;
mod iter;

pub use addressable::AddressableHeap;
pub use error::Error;
pub use iter::{Drain, DrainSorted, IntoIterSorted, PopsInOrder};
