//! `KeyedHeap`: against a map, with items and keys that misbehave, and its traits.

#[path = "../heaps/model/dial.rs"]
mod dial;
mod hostile;
mod memory;
mod migration;
mod model;
mod steps;
mod traits;

/// Checks the invariants, in the builds that can.
fn check_invariants<T, K: Ord, S>(_heap: &ws_heap::KeyedHeap<T, K, S>) {
    #[cfg(feature = "inspect")]
    _heap.check_invariants();
}
