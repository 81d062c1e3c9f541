//! The crate's tests, through its public interface.

#[cfg(feature = "inspect")]
mod bounds;
mod calls;
mod memory;
mod model;
mod panics;
mod properties;
#[cfg(feature = "serde")]
mod serde;
#[cfg(feature = "serde")]
mod stored;
