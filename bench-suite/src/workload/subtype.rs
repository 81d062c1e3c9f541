//! The types of key that [`Keys`](super::Keys) has no name for.

/// Narrows a job's `Keys` down to one type. `Keys`, `Work` and `Input` are released enums that
/// programs may match in full, so they take no new variants, and the input of a job carries this.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Subtype {
    /// [`Node`](crate::element::Node). Like the next three it is a whole element, for the heaps that
    /// have the calls of std's.
    Node,
    /// [`Near`](crate::element::Near).
    Near,
    /// [`Event`](crate::element::Event).
    Event,
    /// [`Due`](crate::element::Due).
    Due,
    /// [`Unwrapped`](crate::key::Unwrapped).
    Unwrapped,
    /// `u128`.
    Wide,
}
