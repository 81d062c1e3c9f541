//! The crate's tests, as one binary.

mod model;
mod properties;
