//! The crate's tests, through its public interface.

mod atomic;
#[cfg(feature = "inspect")]
mod bounds;
mod calls;
#[cfg(feature = "keyed")]
mod keyed;
mod memory;
mod model;
mod panics;
mod properties;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "serde")]
mod stored;
