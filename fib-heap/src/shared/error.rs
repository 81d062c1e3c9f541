//! Why a change of key was refused.

use core::fmt;

/// Why a change of key was refused. The heap is as it was, and the new key has been dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// The handle's element is gone, or the handle comes from another heap.
    StaleHandle,
    /// `decrease_key` was given a key larger than the present one.
    KeyIncreased,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::StaleHandle => "the handle names no element of this heap",
            Self::KeyIncreased => "the new key is larger than the present one",
        })
    }
}

impl core::error::Error for Error {}
