//! The sizes from which a heap uses its [aids](super::aids).

/// The unit tests and the fuzzer lower all limits, so that a few dozen elements reach both aids.
#[allow(unexpected_cfgs, reason = "cargo-fuzz sets `fuzzing`")]
const ARE_LOW: bool = cfg!(any(test, all(fuzzing, feature = "inspect")));

/// The length of the array from which pushes may go to the young heap. A heap that never grows
/// beyond it has the very array that std's would have.
pub(super) const YOUNG_FROM: usize = if ARE_LOW { 32 } else { 1 << 16 };

/// The young heap is emptied into the array once it has taken this many pushes.
pub(super) const YOUNG_PUSHES: usize = if ARE_LOW { 12 } else { 1 << 13 };

/// The length from which a heap of `T` may have aids.
pub(super) const fn aids_from<T>() -> usize {
    if ARE_LOW {
        8
    } else if size_of::<T>() <= 8 {
        // An element of one word is compared so quickly that signs gain only once the array outgrows
        // the L1 cache.
        1 << 14
    } else {
        1 << 8
    }
}

/// How many sifts from the top of an array of this length pay for computing its signs.
pub(super) const fn price_of_signs(len: usize) -> usize {
    len / 32 + if ARE_LOW { 2 } else { 32 }
}
