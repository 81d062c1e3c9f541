//! Graphs in memory, and the readers of graph files.

mod csr;

pub use csr::{Csr, Vertex};
