//! The three operators that std's `BinaryHeap` applies to its elements.

/// A question about two keys, of which the greater is the one that pops first.
///
/// Other crates cannot name this type, so they can neither call nor override the method of
/// [`Order`](super::Order) that takes it.
#[derive(Clone, Copy, Debug)]
pub enum Operator {
    /// `<`
    Less,
    /// `<=`
    AtMost,
    /// `>=`
    AtLeast,
}

impl Operator {
    #[inline]
    pub(crate) fn apply<T: PartialOrd>(self, a: &T, b: &T) -> bool {
        match self {
            Self::Less => a < b,
            Self::AtMost => a <= b,
            Self::AtLeast => a >= b,
        }
    }
}
