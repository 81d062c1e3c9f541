//! [`WsHeap`], the ladder under a layer of arrays, with its handle, guard and iterators.

// Each module uses only those above it.
mod handle;

mod clock;
mod entry;
mod place;
mod sort;

mod run;
mod slots;

mod pool;

mod group;

mod archive;

mod layers;

mod iter;
mod operations;

mod heap;

mod edit;
mod traits;

pub use edit::PeekMut;
pub(crate) use entry::Entry;
pub use handle::Handle;
pub(crate) use handle::SlotId;
pub use heap::WsHeap;
pub use iter::{IntoIter, Iter};
pub(crate) use layers::{DEFAULT_B, Layers};
