#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

extern crate alloc;
#[cfg(feature = "inspect")]
extern crate std;

mod error;
mod extras;
#[cfg(feature = "inspect")]
pub mod inspect;
mod listing;
mod rollback;
#[cfg(feature = "serde")]
mod serde;
mod sets;
mod trees;
mod values;

pub use error::{Error, MAX_LEN};
pub use listing::{Members, SetMembers};
pub use rollback::Rollback;
pub use sets::{UnionFind, UnionFindWith};
pub use values::Values;
