//! The crate's tests, as one binary. `memcheck.sh` skips those whose names start with `large_`
//! or `leaky_`.

mod api;
mod bounds;
mod forest;
mod heaps;
mod hostile;
mod memory;
mod model;
mod pitfalls;
mod properties;
#[cfg(feature = "serde")]
mod stored;
mod tools;
