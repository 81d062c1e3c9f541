#![doc = include_str!("../README.md")]
#![no_std]
#![forbid(unsafe_code)]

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
#[cfg(feature = "serde")]
mod serde;
mod shape;
mod tournament;

pub use error::Error;
pub use index::AckermannIndex;
pub use iter::{IntoIter, Iter};
pub use shape::{Children, Node, Shape};

#[cfg(feature = "inspect")]
use inspect::add_steps as count_steps;

#[cfg(not(feature = "inspect"))]
#[inline(always)]
fn count_steps(_: usize) {}
