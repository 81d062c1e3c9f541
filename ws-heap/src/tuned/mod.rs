//! [`WsHeap`], the working-set heap that is built for speed, with its handle, guard and iterators.

// Each module uses only those above it.
mod iter;

mod heap;

mod edit;
mod traits;

pub use crate::pages::Handle;
pub use edit::PeekMut;
pub use heap::{WsHeap, WsHeapBy};
pub use iter::{IntoIter, Iter};
