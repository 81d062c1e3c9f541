//! What `FibHeap` shares with the heaps that are built on this crate.

mod addressable;
mod error;
mod iter;
mod methods;
#[cfg(feature = "serde")]
mod pairs;

pub use addressable::AddressableHeap;
pub use error::Error;
pub use iter::{Drain, DrainSorted, IntoIterSorted};

/// What the expansion of `__heap_methods!` refers to. Not for use by hand.
#[doc(hidden)]
pub mod __private {
    pub use super::iter::{drain, drain_sorted, into_iter_sorted};
    #[cfg(feature = "serde")]
    pub use super::pairs::deserialize;
    pub use alloc::vec::Vec;
}
