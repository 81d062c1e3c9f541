//! The counting behind the `inspect` module. Without that feature it compiles to nothing.

#[cfg(feature = "inspect")]
std::thread_local! {
    pub(crate) static STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
    pub(crate) static LOOKUP_STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
}

/// One node visited, or moved into or out of a ring.
#[inline]
pub(crate) fn count() {
    #[cfg(feature = "inspect")]
    STEPS.set(STEPS.get() + 1);
}

/// One guest arena visited.
#[inline]
pub(crate) fn count_lookup() {
    #[cfg(feature = "inspect")]
    LOOKUP_STEPS.set(LOOKUP_STEPS.get() + 1);
}
