//! The workloads: seeded inputs, and one generic driver for each kind of input.
//! docs/bench-suite.md says what each driver has inside the clock.

mod alternatives;
mod case;
mod churn;
mod driver;
pub mod graphs;
mod index;
mod job;
mod kinds;
mod list;
mod parcel;
mod routes;
mod search;
mod sets;
mod short_routes;
mod sort;
mod spanning;
mod stream;
mod subtype;
mod timers;
mod trees;

pub(crate) use alternatives::Alternatives;
pub use case::{Case, GraphFile};
pub use churn::Churn;
pub use driver::{Checksum, Driver, Shrink, rng};
pub use index::{MinIndex, Updates};
pub use job::{Keys, Work};
pub use kinds::{Component, Input, Workload};
pub(crate) use list::listed;
pub use list::{WORKLOADS, resize, search, select};
pub(crate) use parcel::Parcel;
pub(crate) use routes::OnLists;
pub use routes::{Cell, Routes, octile};
pub use search::{AnyCsr, Overflow, Searches, Settled, Weight, triples};
pub(crate) use sets::SharedSets;
pub use sets::{DisjointSets, Element, Unions};
pub(crate) use short_routes::{Call, ShortRoutes};
pub use sort::Sort;
pub(crate) use spanning::ManyHeaps;
pub(crate) use subtype::Subtype;
pub use timers::{Move, Timeouts, Timers};
pub use trees::{Family, Tree};
