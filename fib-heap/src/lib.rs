#![doc = include_str!("../README.md")]
#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(feature = "inspect")]
extern crate std;

mod arena;
mod forest;
mod heap;
mod id;
#[cfg(feature = "inspect")]
pub mod inspect;
mod iter;
mod link;
mod records;
mod shared;
mod steps;
mod tree;

pub use arena::Handle;
pub use forest::Forest;
pub use heap::FibHeap;
pub use iter::{IntoIter, Iter};
pub use records::HeapId;
pub use shared::{AddressableHeap, Drain, DrainSorted, Error, IntoIterSorted, PopsInOrder};
