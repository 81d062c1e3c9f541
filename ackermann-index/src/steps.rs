//! The step counter of the `inspect` feature. Without it, counting compiles to nothing.

#[cfg(feature = "inspect")]
std::thread_local! {
    pub(crate) static STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
}

#[inline(always)]
pub(crate) fn count_steps(_count: usize) {
    #[cfg(feature = "inspect")]
    STEPS.set(STEPS.get() + _count as u64);
}
