//! The public calls of the index.

use core::fmt;

use crate::error::Error;
use crate::layout;
use crate::tournament::Tournament;

/// A growing array of optional values that knows where its least value is.
///
/// Positions count from 0 and never move. One that holds no value is *vacant*, and costs no
/// comparison.
///
/// ```
/// use ackermann_index::AckermannIndex;
///
/// let mut offers = AckermannIndex::from([40, 25, 70]);
/// assert_eq!(offers.decrease_key(2, 20), Ok(70));
/// assert_eq!(offers.take_min(), Some((2, 20)));
/// assert_eq!(offers.peek(), Some((1, &25)));
/// ```
///
/// # Costs
///
/// Below, α is the inverse Ackermann function, and ∜ is the fourth root. With `m` positions, a call
/// on position `i` costs at most:
///
/// | call | time | comparisons |
/// | --- | --- | --- |
/// | [`peek`](Self::peek), [`get`](Self::get) | O(1) | 0 |
/// | [`decrease_key`](Self::decrease_key) | O(α(i)) | 7, or 3 if `i < 26` |
/// | [`push`](Self::push) | O(α(m)) amortized, O(m) in the worst case | 6 |
/// | [`change_key`](Self::change_key), [`take`](Self::take) | O(α(i) ∜i) | 7∜i + 40, or 9 if `i < 26` |
/// | [`collect`](Iterator::collect) | O(m) | m − 1 |
///
/// # Order
///
/// Values are compared with [`Ord::cmp`], never with `PartialOrd`. **Of equal values, the one at
/// the lowest position is the least.** No value is compared with itself, so a comparison may lock
/// both sides.
///
/// Each call that compares has a twin ending in `_by`, which takes the comparison as a closure
/// and needs no `T: Ord`. It serves a reversed order, or values that refer to keys kept elsewhere.
/// All calls on one index must give the same total order to the values that it holds.
///
/// # Comparisons that misbehave
///
/// The index stays usable if a comparison panics or contradicts itself, if a value's order changes
/// without a call to say so, or if a destructor or an iterator panics:
///
/// - A new value is in place, unless `decrease_key` was still checking it against the old one.
/// - No value is lost, except the one that the call was replacing or taking out.
/// - `peek` gives an occupied position if there is one. Which one is unspecified until the index is
///   cleared or all its positions are overwritten by [`replace_prefix`](Self::replace_prefix).
#[derive(Clone)]
pub struct AckermannIndex<T> {
    pub(crate) tournament: Tournament<T>,
}

impl<T> AckermannIndex<T> {
    /// The most positions that an index can have: 2³² − 1.
    pub const MAX_LEN: usize = layout::MAX_LEN;

    /// An index with no positions. It allocates nothing.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::new();
    /// assert_eq!(index.peek(), None);
    /// index.push(7);
    /// assert_eq!(index.peek(), Some((0, &7)));
    /// ```
    #[must_use]
    pub const fn new() -> Self {
        Self {
            tournament: Tournament::new(),
        }
    }

    /// An index with no positions, and room for `capacity`.
    ///
    /// Takes O(1) time, besides allocating.
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::with_capacity(100);
    /// assert!(index.is_empty());
    /// assert_eq!(index.push(7), 0);
    /// ```
    ///
    /// # Panics
    ///
    /// If `capacity` exceeds [`MAX_LEN`](Self::MAX_LEN).
    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        let mut index = Self::new();
        index.reserve(capacity);
        index
    }

    /// An index of `len` vacant positions.
    ///
    /// Takes O(`len`) time.
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::with_len(5);
    /// assert_eq!((index.len(), index.peek()), (5, None));
    /// index.lower(3, 7);
    /// assert_eq!(index.peek(), Some((3, &7)));
    /// ```
    ///
    /// # Panics
    ///
    /// If `len` exceeds [`MAX_LEN`](Self::MAX_LEN).
    #[must_use]
    pub fn with_len(len: usize) -> Self {
        let mut index = Self::new();
        index.tournament.grow(len);
        index
    }

    /// The number of positions, vacant ones included.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::from([40, 25]);
    /// index.take(0);
    /// assert_eq!(index.len(), 2);
    /// ```
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.tournament.slots().len()
    }

    /// Whether there are no positions. To ask whether there are no values, [`peek`](Self::peek).
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::from([40]);
    /// index.take(0);
    /// assert!(!index.is_empty() && index.peek().is_none());
    /// ```
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The least value and its position, or `None` if no position holds a value.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let index = ackermann_index::AckermannIndex::from([40, 25, 25]);
    /// assert_eq!(index.peek(), Some((1, &25)));
    /// ```
    #[inline]
    #[must_use]
    pub fn peek(&self) -> Option<(usize, &T)> {
        self.tournament.least()
    }

    /// The value at `position`, or `None` if that is vacant or out of range.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let index = ackermann_index::AckermannIndex::from([40, 25]);
    /// assert_eq!([index.get(0), index.get(2)], [Some(&40), None]);
    /// ```
    #[inline]
    #[must_use]
    pub fn get(&self, position: usize) -> Option<&T> {
        self.tournament.slots().get(position)?.as_ref()
    }

    /// Appends a vacant position, and returns it.
    ///
    /// Takes amortized O(1) time.
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::from([40]);
    /// assert_eq!(index.push_vacant(), 1);
    /// assert_eq!(index.get(1), None);
    /// ```
    ///
    /// # Panics
    ///
    /// If there are [`MAX_LEN`](Self::MAX_LEN) positions already. The index is unchanged.
    #[inline]
    pub fn push_vacant(&mut self) -> usize {
        self.tournament.grow(1);
        self.len() - 1
    }

    /// Removes all positions, and keeps the memory.
    ///
    /// Takes O(m) time.
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::from([40, 25]);
    /// index.clear();
    /// assert_eq!(index.push(70), 0);
    /// ```
    pub fn clear(&mut self) {
        self.tournament.clear();
    }

    /// Makes room for `additional` more positions.
    ///
    /// Takes O(m) time.
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::from([40]);
    /// index.reserve(100);
    /// assert_eq!(index.len(), 1);
    /// ```
    ///
    /// # Panics
    ///
    /// If that would make more than [`MAX_LEN`](Self::MAX_LEN). The index is unchanged.
    pub fn reserve(&mut self, additional: usize) {
        self.tournament.reserve(additional);
    }

    /// Gives back spare memory. Vacant positions stay.
    ///
    /// Takes O(m) time.
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::from([40, 25]);
    /// index.take(1);
    /// index.shrink_to_fit();
    /// assert_eq!(index.len(), 2);
    /// ```
    pub fn shrink_to_fit(&mut self) {
        self.tournament.shrink_to_fit();
    }
}

impl<T: Ord> AckermannIndex<T> {
    /// Appends a position that holds `value`, and returns it.
    ///
    /// Takes amortized O(α(m)) time.
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::from([40]);
    /// assert_eq!(index.push(25), 1);
    /// assert_eq!(index.peek(), Some((1, &25)));
    /// ```
    ///
    /// # Panics
    ///
    /// If there are [`MAX_LEN`](Self::MAX_LEN) positions already. The index is unchanged.
    #[inline]
    pub fn push(&mut self, value: T) -> usize {
        self.push_by(value, T::cmp)
    }

    /// Replaces the value at `position` by one that is no greater, and returns the old one.
    ///
    /// Takes O(α(`position`)) time in the worst case.
    ///
    /// ```
    /// use ackermann_index::{AckermannIndex, Error};
    ///
    /// let mut index = AckermannIndex::from([40, 25]);
    /// assert_eq!(index.decrease_key(0, 20), Ok(40));
    /// assert_eq!(index.decrease_key(0, 30), Err(Error::KeyIncreased));
    /// assert_eq!(index.peek(), Some((0, &20)));
    /// ```
    ///
    /// # Errors
    ///
    /// If `position` is out of range or vacant, or `value` is greater. The index is unchanged.
    #[inline]
    pub fn decrease_key(&mut self, position: usize, value: T) -> Result<T, Error> {
        self.decrease_key_by(position, value, T::cmp)
    }

    /// Like [`decrease_key`](Self::decrease_key), but also fills a vacant position, and takes it
    /// on trust that `value` is no greater than the old one. If it is greater, the
    /// [answers of `peek`](Self#comparisons-that-misbehave) become unspecified.
    ///
    /// Takes O(α(`position`)) time in the worst case.
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::with_len(3);
    /// assert_eq!(index.lower(2, 40), None);
    /// assert_eq!(index.lower(2, 25), Some(40));
    /// ```
    ///
    /// # Panics
    ///
    /// If `position` is out of range. The index is unchanged.
    #[inline]
    #[track_caller]
    pub fn lower(&mut self, position: usize, value: T) -> Option<T> {
        self.lower_by(position, value, T::cmp)
    }

    /// Puts any value at `position`. Returns the old one, or `None` if it was vacant.
    ///
    /// Takes O(α(i) ∜i) time for position `i` in the worst case, and O(α(i)) if it was vacant.
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::from([40, 25]);
    /// assert_eq!(index.change_key(1, 70), Some(25));
    /// assert_eq!(index.peek(), Some((0, &40)));
    /// ```
    ///
    /// # Panics
    ///
    /// If `position` is out of range. The index is unchanged.
    #[inline]
    #[track_caller]
    pub fn change_key(&mut self, position: usize, value: T) -> Option<T> {
        self.change_key_by(position, value, T::cmp)
    }

    /// Takes the value out of `position`, and leaves it vacant. Returns `None` if it was vacant
    /// or is out of range.
    ///
    /// Takes O(α(i) ∜i) time for position `i` in the worst case.
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::from([40, 25]);
    /// assert_eq!(index.take(0), Some(40));
    /// assert_eq!(index.take(0), None);
    /// ```
    #[inline]
    pub fn take(&mut self, position: usize) -> Option<T> {
        self.take_by(position, T::cmp)
    }

    /// Takes out the value that [`peek`](Self::peek) shows, and leaves its position vacant.
    ///
    /// Takes O(α(i) ∜i) time in the worst case if that position is `i`.
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::from([40, 25]);
    /// assert_eq!(index.take_min(), Some((1, 25)));
    /// assert_eq!(index.take_min(), Some((0, 40)));
    /// assert_eq!(index.take_min(), None);
    /// ```
    #[inline]
    pub fn take_min(&mut self) -> Option<(usize, T)> {
        self.take_min_by(T::cmp)
    }

    /// Removes the last position, if there is one, and returns its value, if it has one.
    ///
    /// Takes O(α(m) ∜m) time in the worst case.
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::from([40, 25]);
    /// assert_eq!(index.remove_last(), Some(25));
    /// assert_eq!((index.len(), index.peek()), (1, Some((0, &40))));
    /// ```
    pub fn remove_last(&mut self) -> Option<T> {
        self.remove_last_by(T::cmp)
    }

    /// Overwrites the positions from 0 on with `values`, and appends positions if need be. `None`
    /// leaves a position vacant. Nothing is compared until all are written, and then each node of
    /// [the tree](crate#the-tree) above them is brought up to date once.
    ///
    /// Takes O(k) time for `k` values, besides reallocating.
    ///
    /// ```
    /// let mut index = ackermann_index::AckermannIndex::from([40, 25, 70]);
    /// index.replace_prefix([Some(90), None]);
    /// assert!(index.iter().eq([(0, &90), (2, &70)]));
    /// assert_eq!(index.peek(), Some((2, &70)));
    /// ```
    ///
    /// # Panics
    ///
    /// If there are more than [`MAX_LEN`](Self::MAX_LEN) values.
    #[inline]
    pub fn replace_prefix(&mut self, values: impl IntoIterator<Item = Option<T>>) {
        self.replace_prefix_by(values, T::cmp);
    }
}

impl<T> Default for AckermannIndex<T> {
    fn default() -> Self {
        Self::new()
    }
}

/// Lists every position, a vacant one as `None`.
impl<T: fmt::Debug> fmt::Debug for AckermannIndex<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.tournament.slots().fmt(f)
    }
}

/// Two indexes are equal if they have the same positions with the same values.
impl<T: PartialEq> PartialEq for AckermannIndex<T> {
    fn eq(&self, other: &Self) -> bool {
        self.tournament.slots() == other.tournament.slots()
    }
}

impl<T: Eq> Eq for AckermannIndex<T> {}
