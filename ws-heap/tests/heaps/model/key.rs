//! The model's kinds of key: a probe, and an integer, which has a rank and nothing to drop.

use std::fmt::Debug;

use super::probe::Probe;

pub(crate) trait Key: Ord + Clone + Debug + From<i64> + Stored {
    /// How many probes a key keeps alive.
    const PROBES: usize;

    fn get(&self) -> i64;
    fn set(&mut self, number: i64);
}

#[cfg(feature = "serde")]
pub(crate) trait Stored: serde::Serialize + serde::de::DeserializeOwned {}
#[cfg(not(feature = "serde"))]
pub(crate) trait Stored {}

impl Stored for Probe {}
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

    fn set(&mut self, number: i64) {
        self.set(number);
    }
}

/// No fault reaches its comparisons.
impl Key for i64 {
    const PROBES: usize = 0;

    fn get(&self) -> i64 {
        *self
    }

    fn set(&mut self, number: i64) {
        *self = number;
    }
}
