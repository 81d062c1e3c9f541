#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

extern crate alloc;
#[cfg(feature = "inspect")]
extern crate std;

mod by;
mod error;
mod index;
#[cfg(feature = "inspect")]
pub mod inspect;
mod iter;
mod layout;
mod linked;
#[cfg(feature = "serde")]
mod serde;
mod shape;
mod steps;
mod tournament;

pub use error::Error;
pub use index::AckermannIndex;
pub use iter::{IntoIter, Iter};
pub use linked::{Leaf, LinkedIndex};
pub use shape::{Children, Node, Shape};
