//! A key that counts how often it is compared.

use std::cell::Cell;
use std::cmp::Ordering;

use crate::key::Key;

thread_local! {
    static COMPARISONS: Cell<u64> = const { Cell::new(0) };
}

/// The comparisons of [`Counted`] keys that this thread has made so far.
pub fn comparisons() -> u64 {
    COMPARISONS.get()
}

/// A key for which `cmp`, `<`, `==` and their kin each count as one comparison. It has the size of
/// the key inside.
#[derive(Clone, Copy, Debug, Default)]
pub struct Counted<K>(pub K);

impl<K: Ord> Ord for Counted<K> {
    fn cmp(&self, other: &Self) -> Ordering {
        COMPARISONS.set(COMPARISONS.get() + 1);
        self.0.cmp(&other.0)
    }
}

impl<K: Ord> PartialOrd for Counted<K> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<K: Ord> PartialEq for Counted<K> {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl<K: Ord> Eq for Counted<K> {}

impl<K: Key> Key for Counted<K> {
    fn new(number: u64) -> Self {
        Self(K::new(number))
    }

    fn number(&self) -> u64 {
        self.0.number()
    }

    fn advance(&mut self, step: u32) -> u64 {
        self.0.advance(step)
    }
}
