//! A [`BinaryHeap`] with the calls and the results of std's, so that a program switches by changing one
//! import.
//!
//! ```
//! use std::cmp::Reverse;
//! use ws_heap::binary_heap::BinaryHeap; // was: use std::collections::BinaryHeap;
//!
//! // Each job goes to the worker that is free first. An element is (time when free, worker).
//! let mut workers = BinaryHeap::from([Reverse((0, "ann")), Reverse((0, "bo"))]);
//! let mut rota = Vec::new();
//! for minutes in [30, 10, 15, 20] {
//!     let Reverse((free_at, name)) = workers.pop().unwrap();
//!     workers.push(Reverse((free_at + minutes, name)));
//!     rota.push(name);
//! }
//! assert_eq!(rota, ["ann", "bo", "bo", "bo"]);
//! assert_eq!(workers.peek(), Some(&Reverse((30, "ann"))));
//! ```
//!
//! A small heap takes std's time, and a large one mostly less. [`ranked`](crate::ranked) is faster
//! still. See [what each gains, and when](crate::migration).
//!
//! # The same results
//!
//! Until a heap has held over 65,536 elements, its array is the one that std's heap has in Rust 1.95,
//! slot for slot. So the same one of equal elements pops, and `iter` and `into_vec` have the same
//! order. Like std's, it compares with the operators of `PartialOrd`, and never an element with
//! itself.
//!
//! # Costs
//!
//! A large heap that is popped gains two *aids*:
//!
//! - *Signs* note for each parent which child is the greater, so that a pop knows its path before it
//!   compares. A heap may have them from 256 elements on, or from 16,384 if an element takes at most
//!   8 bytes. They are computed after about one pop for each 32 elements, which amortizes that work.
//!   They take about a byte for each element.
//! - The *young heap* is a second, small heap for recent pushes. From 65,536 elements on, it takes up
//!   to two pushes for each pop. After 8192 pushes it is emptied into the array. So a few busy
//!   elements do not pay for the many that wait.
//!
//! | call | amortized time | at worst |
//! | --- | --- | --- |
//! | `new`, `peek`, `len` | O(1) | O(1) |
//! | `push` | O(log n), and O(1) for keys in random order | O(n), to grow the array or empty the young heap |
//! | `pop`, a change through `peek_mut` | O(log n); for a young element, the logarithm of their number | O(n), to compute the signs |
//! | `from`, `collect` | O(n) | O(n) |
//!
//! These are not the [working-set bounds](crate#costs), which [`ranked`](crate::ranked) has.
//!
//! # What differs from std's
//!
//! - Beyond 65,536 elements, equal ones may pop in another order, and the iterators have another
//!   arbitrary order.
//! - There is no `as_slice`, as young elements are apart from the others, and nothing that is unstable
//!   in std.
//! - The aids have their own memory, which `capacity` and `try_reserve` do not count. So a pop, or a
//!   push within the capacity, may allocate. `drain` allocates too.
//! - With aids it makes other comparisons, so a key that changes behind the heap's back may end up
//!   elsewhere.
//! - The struct takes six words, and std's three. A stripped release build for x86-64 that pushes and
//!   pops one type of element is 10 kB larger than with std's.
//! - A [`PeekMut`] that is forgotten leaks no elements. `peek` shows the changed one until the next call
//!   that compares has restored the order, in O(n) time.
//!
//! # Panics in a comparison
//!
//! Every element stays, the one being pushed or popped too. Until the next `push`, `extend`, `append`
//! or `retain` restores the order, `peek` and `pop` may give any element.
//!
//! While an element that can never be compared is in the heap, each of those four may panic again.
//! Take it out with `retain`, or empty the heap: after a pop has panicked, the next ones compare
//! nothing.
//!
//! An order that is not total, or even answers at random, cannot cause undefined behaviour or an
//! endless loop.

// Each module uses only those above it.
mod limits;
mod sift;
mod turns;

mod plain;

mod signs;

mod aids;

mod array;

mod iter;
mod peek_mut;

mod heap;

mod traits;

#[cfg(test)]
mod tests;

pub use heap::BinaryHeap;
pub use iter::{Drain, IntoIter, Iter};
pub use peek_mut::PeekMut;
