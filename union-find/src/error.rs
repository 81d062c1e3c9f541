//! The size limit, and why a call was refused.

use core::fmt;

/// The most elements that a union-find holds: 2<sup>31</sup> − 1.
///
/// On a 32-bit target the address space runs out first, which is [`Error::OutOfMemory`].
// The unit tests lower it, so that they reach it without 8 GiB.
pub const MAX_LEN: usize = if cfg!(test) { 1000 } else { i32::MAX as usize };

/// Why a call was refused. A refused call changes no set.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Error {
    /// The element is not in `0..len`.
    OutOfRange {
        /// The element that was asked for.
        element: usize,
        /// The number of elements.
        len: usize,
    },
    /// A link was given an element that is not the root of its set.
    NotARoot {
        /// The element that was given.
        element: usize,
    },
    /// There would be more than [`MAX_LEN`] elements.
    TooManyElements,
    /// The memory for more elements could not be allocated.
    OutOfMemory,
    /// There is no open snapshot to roll back or commit.
    NoSnapshot,
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::OutOfRange { element, len } => {
                write!(
                    f,
                    "element {element} is out of range for a union-find of length {len}"
                )
            }
            Self::NotARoot { element } => write!(f, "element {element} is not the root of its set"),
            Self::TooManyElements => write!(f, "a union-find holds at most {MAX_LEN} elements"),
            Self::OutOfMemory => f.write_str("out of memory for the elements of a union-find"),
            Self::NoSnapshot => f.write_str("no snapshot is open"),
        }
    }
}

impl core::error::Error for Error {}

/// Turns a `try_` call into its panicking twin, with the error's message at the caller's line.
#[inline]
#[track_caller]
pub(crate) fn or_panic<T>(result: Result<T, Error>) -> T {
    match result {
        Ok(value) => value,
        Err(error) => fail(error),
    }
}

#[cold]
#[inline(never)]
#[track_caller]
fn fail(error: Error) -> ! {
    panic!("{error}")
}
