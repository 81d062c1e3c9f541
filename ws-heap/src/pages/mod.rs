//! The private core of `WsHeap`, `KeyedHeap` and the searches. The workspace's `docs/architecture.md`
//! draws it, and follows a small heap through it.
//!
//! A *seat* is the place in memory of one element, which stays there from its push to its pop. Seats
//! lie in arrays of at most B, the *pages*. One page is *open* and takes the pushes, and the others are
//! *closed*. Over each page stands a [winner tree](crate::tournament), with one leaf for each seat.
//! Each element carries a *stamp*, a number that is greater for a later push.
//!
//! The work is shared among three types:
//!
//! | type | knows | does not know |
//! | --- | --- | --- |
//! | `Store` | which element is in which seat, and the memory for that | trees, or the order |
//! | [`Standings`](crate::standings::Standings) | which element is the least | what an element is |
//! | `Pages` | when pages open and close, and where a push goes | what the trees hold |
//!
//! Every call changes a seat in the store, and then tells the standings. These are *settled* when all
//! their trees are right, have a *hole* just after a pop, and are *broken* after a comparison has
//! panicked. [Their module](crate::standings) has the table of all states.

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
mod switch;

mod edit;
mod push;

pub use handle::Handle;
pub(crate) use handle::Seat;
pub(crate) use heap::Pages;
pub(crate) use walk::Walk;

/// The `B` of a heap that is given no other: see [`WsHeap`](crate::WsHeap#the-parameter-b).
pub const DEFAULT_B: usize = 4096;
