//! The core of `WsHeap`, `KeyedHeap` and the search: a heap in which an element stays in the seat
//! that it was pushed to.
//!
//! Seats lie in *pages*, each under a winner tree. One page is *open* and takes the pushes; the
//! closed ones form *groups*, each under a tree of their winners; and all groups but the youngest are
//! nodes of the ladder. Every operation writes one leaf and mends what is above it.

// Each module uses only those above it.
mod clock;
mod progress;

mod handle;
mod page;

mod groups;
mod store;

mod heap;

mod lead;

mod turn;

// The calls of `Pages`, by their job.
mod bulk;
#[cfg(feature = "inspect")]
mod check;
mod eager;
mod edit;
mod hints;
mod pop;
mod push;

pub(crate) use edit::Loan;
pub use handle::Handle;
pub(crate) use handle::Seat;
pub(crate) use heap::Pages;
pub(crate) use store::Walk;

/// The `B` of a heap that is given no other: see [`WsHeap`](crate::WsHeap#the-parameter-b).
pub const DEFAULT_B: usize = 4096;
