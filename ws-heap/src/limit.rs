//! The limit on a heap's length.

/// The most elements that a [`WsHeap`](crate::WsHeap), a [`KeyedHeap`](crate::KeyedHeap), a
/// [`ranked::BinaryHeap`](crate::ranked::BinaryHeap) or a [`PointerHeap`](crate::PointerHeap) holds:
/// 10⁹.
// The unit tests lower it, so that they can reach it.
pub const MAX_LEN: usize = if cfg!(test) { 100_000 } else { 1_000_000_000 };

/// Refuses to let a heap grow to `len` elements, before anything has changed.
#[inline]
#[track_caller]
pub(crate) fn assert_fits(len: usize) {
    assert!(len <= MAX_LEN, "a heap holds at most {MAX_LEN} elements");
}
