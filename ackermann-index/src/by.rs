//! The calls that take the comparison as a closure. Those for `T: Ord` rest on them.

use core::cmp::Ordering;

use crate::error::Error;
use crate::index::AckermannIndex;

impl<T> AckermannIndex<T> {
    /// [`push`](Self::push) in the order that `cmp` gives.
    ///
    /// Takes amortized O(α(m)) time.
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::new();
    /// index.push_by(2.5, f64::total_cmp);
    /// index.push_by(0.5, f64::total_cmp);
    /// assert_eq!(index.peek(), Some((1, &0.5)));
    /// ```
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
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::new();
    /// index.replace_prefix_by([2.5, 0.5, 1.5].map(Some), f64::total_cmp);
    /// assert_eq!(index.decrease_key_by(0, 0.25, f64::total_cmp), Ok(2.5));
    /// assert_eq!(index.peek(), Some((0, &0.25)));
    /// ```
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
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::with_len(3);
    /// assert_eq!(index.lower_by(2, 1.5, f64::total_cmp), None);
    /// assert_eq!(index.lower_by(2, 0.5, f64::total_cmp), Some(1.5));
    /// ```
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
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::new();
    /// index.replace_prefix_by([2.5, 0.5, 1.5].map(Some), f64::total_cmp);
    /// assert_eq!(index.change_key_by(1, 9.5, f64::total_cmp), Some(0.5));
    /// assert_eq!(index.peek(), Some((2, &1.5)));
    /// ```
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
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::new();
    /// index.replace_prefix_by([2.5, 0.5, 1.5].map(Some), f64::total_cmp);
    /// assert_eq!(index.take_by(1, f64::total_cmp), Some(0.5));
    /// assert_eq!(index.peek(), Some((2, &1.5)));
    /// ```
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
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::new();
    /// index.replace_prefix_by([2.5, 0.5, 1.5].map(Some), f64::total_cmp);
    /// assert_eq!(index.take_min_by(f64::total_cmp), Some((1, 0.5)));
    /// ```
    #[inline]
    pub fn take_min_by(&mut self, cmp: impl FnMut(&T, &T) -> Ordering) -> Option<(usize, T)> {
        let (position, _) = self.peek()?;
        Some((position, self.take_by(position, cmp)?))
    }

    /// [`remove_last`](Self::remove_last) in the order that `cmp` gives. The value removed is never
    /// passed to it. If `cmp` panics, the position stays, vacant.
    ///
    /// Takes O(α(m) ∜m) time in the worst case.
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::new();
    /// index.replace_prefix_by([2.5, 0.5, 1.5].map(Some), f64::total_cmp);
    /// assert_eq!(index.remove_last_by(f64::total_cmp), Some(1.5));
    /// assert_eq!(index.len(), 2);
    /// ```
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
    /// ```
    /// let largest_first = |a: &u32, b: &u32| b.cmp(a);
    /// let mut index = ackermann_index::AckermannIndex::new();
    /// index.replace_prefix_by([Some(40), None, Some(70)], largest_first);
    /// assert_eq!(index.peek(), Some((2, &70)));
    /// ```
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
