//! Tests of the two indexes and their shape through the public interface.

mod api;
mod bounds;
mod hostile;
mod linked;
mod memory;
mod model;
mod random;
#[cfg(feature = "serde")]
mod serde;
mod shape;
#[cfg(feature = "serde")]
mod stored;

/// The same stream of numbers on every run.
fn numbers() -> impl Iterator<Item = u64> {
    let step = |&x: &u64| Some(x.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1));
    std::iter::successors(Some(27), step)
        .skip(1)
        .map(|x| x >> 33)
}
