//! The workloads: seeded inputs, and one generic driver for each kind of input.
//! `report/page.md` says what each driver has inside the clock.

mod case;
mod churn;
mod driver;
pub mod graphs;
mod index;
mod kinds;
mod list;
mod routes;
mod search;
mod sets;
mod sort;

pub use case::{Case, GraphFile};
pub use churn::{Churn, Timeouts};
pub use driver::{Checksum, Driver, rng};
pub use index::{MinIndex, Updates};
pub use kinds::{Component, Input, Shrink, Workload};
pub use list::{WORKLOADS, search, select};
pub use routes::{Cell, Routes, octile};
pub use search::{AnyCsr, Overflow, Searches, Settled, Weight, triples};
pub use sets::{DisjointSets, Element, Unions};
pub use sort::Sort;
