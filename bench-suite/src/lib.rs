//! Measures the workspace's crates beside their peers.
//!
//! This library is internal: it serves the `bench-suite` binary, its tests and its benches, and may
//! change at any time. The command line and the JSON format are what others can rely on.

#![doc(hidden)]

mod against;
pub mod bounds;
mod child;
pub mod compare;
mod contest;
pub mod contestant;
mod element;
pub mod graph;
pub mod key;
pub mod measure;
mod message;
mod options;
pub mod passes;
pub mod queue;
pub mod report;
pub mod results;
pub mod sssp;
mod statistics;
pub mod tables;
pub mod workload;

pub use message::tell;

/// Runs the example in the workspace's README.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
struct Readme;

/// Runs the examples in the page on searches.
#[cfg(doctest)]
#[doc = include_str!("../../docs/dijkstra.md")]
struct Searches;
