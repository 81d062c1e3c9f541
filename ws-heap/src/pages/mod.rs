//! The core of `WsHeap`, `KeyedHeap` and the search: a heap in which an element stays in the *seat*
//! that it was pushed to.
//!
//! Seats lie in arrays of bounded size, the *pages*. One page is *open* and takes the pushes, and the
//! others are *closed*. The work is shared in three:
//!
//! | part | knows | does not know |
//! | --- | --- | --- |
//! | `Store` | which element is in which seat, and the memory for that | trees, or the order |
//! | [`Standings`](crate::standings::Standings) | which element is the least | what an element is |
//! | `Pages` | when pages open and close, and where a push goes | what the trees hold |
//!
//! Every call changes a seat in the store, and tells the standings.

// Each module uses only those above it.
mod clock;

mod handle;
mod page;

mod store;

mod seated;
mod walk;

mod heap;

// The calls of `Pages`, by their job.
mod bulk;
mod hints;
mod turn;

mod edit;
mod push;

pub use handle::Handle;
pub(crate) use handle::Seat;
pub(crate) use heap::Pages;
pub(crate) use walk::Walk;

/// The `B` of a heap that is given no other: see [`WsHeap`](crate::WsHeap#the-parameter-b).
pub const DEFAULT_B: usize = 4096;
