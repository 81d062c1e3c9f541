//! A heap whose elements are found by their item, not by a handle: [`KeyedHeap`], and the types
//! that its methods return.
//!
//! An *item* is what waits in the heap, such as a name or an id, and its *key* is its priority. No
//! item is in the heap twice. This program finds the least length of cable that joins four towns,
//! by Prim's algorithm. A town's key is the shortest known link from it to the towns already joined.
//!
//! ```
//! use ws_heap::KeyedHeap;
//!
//! let links = [("Ash", "Bay", 7), ("Ash", "Cove", 2), ("Cove", "Bay", 3), ("Bay", "Dale", 4)];
//!
//! let mut waiting = KeyedHeap::from([("Ash", 0)]);
//! let (mut joined, mut cable) = (Vec::new(), 0);
//! while let Some((town, length)) = waiting.pop() {
//!     joined.push(town);
//!     cable += length;
//!     for (a, b, length) in links {
//!         for (from, to) in [(a, b), (b, a)] {
//!             if from == town && !joined.contains(&to) {
//!                 waiting.push_or_decrease(to, length);
//!             }
//!         }
//!     }
//! }
//! assert_eq!(joined, ["Ash", "Cove", "Bay", "Dale"]);
//! assert_eq!(cable, 9);
//! ```

mod heap;
mod indexed;
mod iter;
#[cfg(feature = "serde")]
mod serde;
mod traits;

/// The default hasher of a [`KeyedHeap`]. It is exported so that the heap's type can be written in
/// full.
pub use hashbrown::DefaultHashBuilder;
pub use heap::{KeyedHeap, KeyedHeapBy, Pushed};
pub use iter::{Drain, DrainSorted, IntoIter, IntoIterSorted, Iter};
