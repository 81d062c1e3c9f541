//! The model's kinds of key. `WsHeap` has a binary front for a probe, a 4-ary front for the others,
//! and shortcuts for an integer.

use std::{cmp::Ordering, fmt::Debug};

use super::probe::{Probe, compare};

pub(crate) trait Key: Ord + Clone + Debug + From<i64> + Stored {
    /// How many probes a key keeps alive.
    const PROBES: usize;

    fn get(&self) -> i64;
}

#[cfg(feature = "serde")]
pub(crate) trait Stored: serde::Serialize + serde::de::DeserializeOwned {}
#[cfg(not(feature = "serde"))]
pub(crate) trait Stored {}

impl Stored for Probe {}
impl Stored for Plain {}
impl Stored for i64 {}

impl From<i64> for Probe {
    fn from(number: i64) -> Self {
        Self::new(number)
    }
}

impl Key for Probe {
    const PROBES: usize = 1;

    fn get(&self) -> i64 {
        self.get()
    }
}

/// No fault reaches its comparisons.
impl Key for i64 {
    const PROBES: usize = 0;

    fn get(&self) -> i64 {
        *self
    }
}

/// Compares like a probe, but is small and has nothing to drop.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Plain(i64);

impl From<i64> for Plain {
    fn from(number: i64) -> Self {
        Self(number)
    }
}

impl Key for Plain {
    const PROBES: usize = 0;

    fn get(&self) -> i64 {
        self.0
    }
}

impl Ord for Plain {
    fn cmp(&self, other: &Self) -> Ordering {
        compare(self.0, other.0)
    }
}

impl PartialOrd for Plain {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(feature = "serde")]
impl serde::Serialize for Plain {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        self.0.serialize(serializer)
    }
}

#[cfg(feature = "serde")]
impl<'de> serde::Deserialize<'de> for Plain {
    fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        i64::deserialize(deserializer).map(Self)
    }
}
