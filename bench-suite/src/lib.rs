//! Measures the workspace's crates beside their peers.

pub mod graph;
