//! Measures the workspace's crates beside their peers.
//!
//! This library is internal: it serves the `bench-suite` binary, its tests and its benches, and may
//! change at any time. The command line and the JSON format are what others can rely on.

#![doc(hidden)]

pub mod compare;
pub mod contestant;
pub mod graph;
pub mod measure;
pub mod results;
pub mod tables;
pub mod workload;
