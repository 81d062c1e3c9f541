//! The calls that take the comparison as a closure. Those for `T: Ord` rest on them.

use core::cmp::Ordering;

use crate::error::Error;
use crate::index::AckermannIndex;

impl<T> AckermannIndex<T> {
    /// [`push`](Self::push) in the order that `cmp` gives.
    ///
    /// Takes amortized O(α(m)) time.
    ///
    /// # Panics
    ///
    /// If there are [`MAX_LEN`](Self::MAX_LEN) positions already. The index is unchanged.
    #[inline]
    pub fn push_by(&mut self, value: T, mut cmp: impl FnMut(&T, &T) -> Ordering) -> usize {
        let position = self.push_vacant();
        self.tournament.lower(position, value, &mut cmp);
        position
    }

    /// [`decrease_key`](Self::decrease_key) in the order that `cmp` gives.
    ///
    /// Takes O(α(`position`)) time in the worst case.
    ///
    /// # Errors
    ///
    /// If `position` is out of range or vacant, or `value` is greater. The index is unchanged.
    #[inline]
    pub fn decrease_key_by(
        &mut self,
        position: usize,
        value: T,
        mut cmp: impl FnMut(&T, &T) -> Ordering,
    ) -> Result<T, Error> {
        let slot = self.tournament.slots().get(position);
        let old = slot
            .ok_or(Error::OutOfRange)?
            .as_ref()
            .ok_or(Error::Vacant)?;
        if cmp(&value, old).is_gt() {
            return Err(Error::KeyIncreased);
        }
        self.tournament
            .lower(position, value, &mut cmp)
            .ok_or(Error::Vacant)
    }

    /// [`lower`](Self::lower) in the order that `cmp` gives. The old value is never passed to it.
    ///
    /// Takes O(α(`position`)) time in the worst case.
    ///
    /// # Panics
    ///
    /// If `position` is out of range. The index is unchanged.
    #[inline]
    #[track_caller]
    pub fn lower_by(
        &mut self,
        position: usize,
        value: T,
        mut cmp: impl FnMut(&T, &T) -> Ordering,
    ) -> Option<T> {
        self.assert_in_range(position);
        self.tournament.lower(position, value, &mut cmp)
    }

    /// [`change_key`](Self::change_key) in the order that `cmp` gives. The old value is never
    /// passed to it.
    ///
    /// Takes O(α(i) ∜i) time for position `i` in the worst case, and O(α(i)) if it was vacant.
    ///
    /// # Panics
    ///
    /// If `position` is out of range. The index is unchanged.
    #[inline]
    #[track_caller]
    pub fn change_key_by(
        &mut self,
        position: usize,
        value: T,
        mut cmp: impl FnMut(&T, &T) -> Ordering,
    ) -> Option<T> {
        self.assert_in_range(position);
        self.tournament.replace(position, Some(value), &mut cmp)
    }

    /// [`take`](Self::take) in the order that `cmp` gives. The value taken is never passed to it.
    ///
    /// Takes O(α(i) ∜i) time for position `i` in the worst case.
    #[inline]
    pub fn take_by(
        &mut self,
        position: usize,
        mut cmp: impl FnMut(&T, &T) -> Ordering,
    ) -> Option<T> {
        self.get(position)?;
        self.tournament.replace(position, None, &mut cmp)
    }

    /// [`take_min`](Self::take_min) in the order that `cmp` gives. The value taken is never passed
    /// to it.
    ///
    /// Takes O(α(i) ∜i) time in the worst case if the least value is at position `i`.
    #[inline]
    pub fn take_min_by(&mut self, cmp: impl FnMut(&T, &T) -> Ordering) -> Option<(usize, T)> {
        let (position, _) = self.peek()?;
        Some((position, self.take_by(position, cmp)?))
    }

    /// [`remove_last`](Self::remove_last) in the order that `cmp` gives. The value removed is never
    /// passed to it. If `cmp` panics, the position stays, vacant.
    ///
    /// Takes O(α(m) ∜m) time in the worst case.
    pub fn remove_last_by(&mut self, cmp: impl FnMut(&T, &T) -> Ordering) -> Option<T> {
        let value = self.take_by(self.len().checked_sub(1)?, cmp);
        self.tournament.shorten();
        value
    }

    /// [`replace_prefix`](Self::replace_prefix) in the order that `cmp` gives. No old value is
    /// passed to it, so this is the call for several keys that have changed at once elsewhere.
    ///
    /// Takes O(k) time for `k` values, besides reallocating.
    ///
    /// # Panics
    ///
    /// If there are more than [`MAX_LEN`](Self::MAX_LEN) values.
    #[inline]
    pub fn replace_prefix_by(
        &mut self,
        values: impl IntoIterator<Item = Option<T>>,
        mut cmp: impl FnMut(&T, &T) -> Ordering,
    ) {
        self.tournament.replace_prefix(values.into_iter(), &mut cmp);
    }

    #[inline]
    #[track_caller]
    fn assert_in_range(&self, position: usize) {
        if position >= self.len() {
            out_of_range(position, self.len());
        }
    }
}

#[cold]
#[track_caller]
fn out_of_range(position: usize, len: usize) -> ! {
    panic!("position {position} is out of range for an index of {len} positions")
}
