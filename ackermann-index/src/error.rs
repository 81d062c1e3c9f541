//! Why a decrease-key was refused.

use core::fmt;

/// Why [`decrease_key`](crate::AckermannIndex::decrease_key) changed nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// The index has no such position or leaf.
    OutOfRange,
    /// The position or leaf holds no value to decrease.
    Vacant,
    /// The new value is greater than the present one.
    KeyIncreased,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::OutOfRange => "the position is past the end of the index",
            Self::Vacant => "the position is vacant",
            Self::KeyIncreased => "the new value is greater than the present one",
        })
    }
}

impl core::error::Error for Error {}
