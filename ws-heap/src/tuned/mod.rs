//! [`WsHeap`], the working-set heap that is built for speed, with its handle, guard and iterators.
//!
//! An element is a key, by which it is ordered, and a value. A push returns a [`Handle`], through
//! which the element can later be read, given another key, or removed. This program keeps a timeout
//! for each connection, postpones one, cancels another, and fires those that are due:
//!
//! ```
//! use ws_heap::WsHeap;
//!
//! let mut timeouts = WsHeap::new();
//! let ann = timeouts.push(30, "ann");
//! let bo = timeouts.push(35, "bo");
//! timeouts.push(40, "cy");
//!
//! timeouts.change_key(ann, 70).unwrap(); // Ann has sent something, and gets more time.
//! timeouts.remove(bo); // Bo has hung up.
//!
//! let now = 60;
//! let mut expired = Vec::new();
//! while let Some((_, name)) = timeouts.pop_if(|&due, _| due <= now) {
//!     expired.push(name);
//! }
//! assert_eq!(expired, ["cy"]);
//! assert_eq!(timeouts.peek(), Some((&70, &"ann")));
//! ```

// Each module uses only those above it.
mod iter;

mod heap;

mod edit;
mod traits;

pub use crate::pages::Handle;
pub use edit::PeekMut;
pub use heap::{WsHeap, WsHeapBy};
pub use iter::{IntoIter, Iter};
