#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(any(test, feature = "inspect"))]
extern crate std;

#[cfg(target_has_atomic = "32")]
mod atomic;
mod error;
mod extras;
#[cfg(feature = "inspect")]
pub mod inspect;
#[cfg(feature = "keyed")]
mod keyed;
mod listing;
mod rollback;
#[cfg(feature = "serde")]
mod serde;
mod sets;
mod trees;
mod values;

#[cfg(target_has_atomic = "32")]
pub use atomic::AtomicUnionFind;
pub use error::{Error, MAX_LEN};
#[cfg(feature = "keyed")]
pub use keyed::KeyedUnionFind;
pub use listing::{Members, SetMembers};
pub use rollback::Rollback;
pub use sets::{UnionFind, UnionFindWith};
pub use values::Values;
