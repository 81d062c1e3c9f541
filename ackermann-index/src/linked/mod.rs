//! The paper's index theorem in the paper's model.

mod arena;
mod tree;

use core::cmp::Ordering;
use core::fmt;

use crate::error::Error;
use tree::{Change, LeafLink, Tree};

/// The index built for a *pointer machine*, which has no arrays: its records have constant size,
/// and each is reached only by following a link.
///
/// Each value sits in a [`Leaf`] of a tree, and a push returns that leaf in place of a position.
/// This is the index as the paper *Near-Optimal Working-Set Heaps and Dijkstra on Pointer Machines*
/// has it. It is here to be read beside that paper, and for structures that keep to its model.
/// [`AckermannIndex`](crate::AckermannIndex) gives the same answers in less time and memory.
///
/// ```
/// use ackermann_index::LinkedIndex;
///
/// let mut offers = LinkedIndex::new();
/// let [ash, birch] = [40, 70].map(|price| offers.push(price));
/// assert_eq!(offers.decrease_key(birch, 20), Ok(70));
/// assert_eq!(offers.peek(), Some((birch, &20)));
///
/// assert_eq!(offers.take(birch), Some(20));
/// assert_eq!(offers.peek(), Some((ash, &40)));
/// ```
///
/// Its tree is a [`Shape`](crate::Shape). A leaf that holds no value is *vacant*, and costs no
/// comparison. Below, α is the inverse Ackermann function. With `m` leaves, a call on the `i`-th,
/// counted from 1, costs at most:
///
/// | call | time | comparisons |
/// | --- | --- | --- |
/// | [`peek`](Self::peek), [`get`](Self::get) | O(1) | 0 |
/// | [`decrease_key`](Self::decrease_key) | O(α(i)) | 7, or 3 if `i ≤ 26` |
/// | [`push`](Self::push) | O(log m) amortized, O(m) in the worst case | 6 |
/// | [`change_key`](Self::change_key), [`take`](Self::take) | O(α(i) √i) | 2√(2i) + 20, or 9 if `i ≤ 26` |
///
/// Only a push calls the allocator, and the index never shrinks.
///
/// # Order
///
/// Values are compared with [`Ord::cmp`]. **Of equal values, the one at the leaf pushed first is
/// the least.** The calls that end in `_by` take the comparison as a closure, and all calls on one
/// index must give the same total order. No value is compared with itself.
///
/// If a comparison panics or contradicts itself, the index stays usable:
///
/// - A new value is in place, unless `decrease_key` was still checking it against the old one.
/// - No value is lost, except the one that the call was replacing or taking out.
/// - `peek` gives an occupied leaf if there is one. Which one is unspecified until every value has
///   been taken out.
#[derive(Clone)]
pub struct LinkedIndex<T>(Tree<T>);

/// Points to a leaf of a [`LinkedIndex`], and to the same leaf in its clones.
///
/// A leaf does not know its index. If you give the `i`-th leaf of one index to another, that index
/// takes it for its own `i`-th leaf, and refuses it only if it has fewer than `i`.
///
/// It can be copied, hashed and compared for equality. It has no order and no arithmetic:
///
/// ```compile_fail,E0369
/// let leaf = ackermann_index::LinkedIndex::new().push(1);
/// let next = leaf + 1;
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Leaf(LeafLink);

impl<T> LinkedIndex<T> {
    /// An index with no leaves. It allocates nothing.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut index = ackermann_index::LinkedIndex::new();
    /// assert_eq!(index.peek(), None);
    /// let leaf = index.push(7);
    /// assert_eq!(index.peek(), Some((leaf, &7)));
    /// ```
    #[must_use]
    pub const fn new() -> Self {
        Self(Tree::new())
    }

    /// The number of leaves, vacant ones included.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut index = ackermann_index::LinkedIndex::new();
    /// index.push(40);
    /// index.push_vacant();
    /// assert_eq!(index.len(), 2);
    /// ```
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.values().len()
    }

    /// Whether there are no leaves. To ask whether there are no values, [`peek`](Self::peek).
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut index = ackermann_index::LinkedIndex::<u32>::new();
    /// assert!(index.is_empty());
    /// index.push_vacant();
    /// assert!(!index.is_empty());
    /// ```
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The least value and its leaf, or `None` if no leaf holds a value.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut index = ackermann_index::LinkedIndex::new();
    /// let [_, first, _] = [40, 25, 25].map(|price| index.push(price));
    /// assert_eq!(index.peek(), Some((first, &25)));
    /// ```
    #[inline]
    #[must_use]
    pub fn peek(&self) -> Option<(Leaf, &T)> {
        let (leaf, value) = self.0.least()?;
        Some((Leaf(leaf), value))
    }

    /// The value at `leaf`, or `None` if that is vacant or not in this index.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut index = ackermann_index::LinkedIndex::new();
    /// let (full, vacant) = (index.push(40), index.push_vacant());
    /// assert_eq!([index.get(full), index.get(vacant)], [Some(&40), None]);
    /// ```
    #[inline]
    #[must_use]
    pub fn get(&self, leaf: Leaf) -> Option<&T> {
        self.0.value(leaf.0)?.as_ref()
    }

    /// Appends a vacant leaf, and returns it.
    ///
    /// Follows O(α(m)) links, and works out its place in O(log m) arithmetic operations, amortized.
    ///
    /// ```
    /// let mut index = ackermann_index::LinkedIndex::new();
    /// let leaf = index.push_vacant();
    /// assert_eq!(index.change_key(leaf, 40), None);
    /// assert_eq!(index.get(leaf), Some(&40));
    /// ```
    ///
    /// # Panics
    ///
    /// If there are 2³² − 1 leaves already. The index is unchanged.
    pub fn push_vacant(&mut self) -> Leaf {
        Leaf(self.0.grow())
    }

    /// [`push`](Self::push) in the order that `cmp` gives.
    ///
    /// Takes amortized O(log m) time.
    ///
    /// ```
    /// let mut index = ackermann_index::LinkedIndex::new();
    /// index.push_by(2.5, f64::total_cmp);
    /// let least = index.push_by(0.5, f64::total_cmp);
    /// assert_eq!(index.peek(), Some((least, &0.5)));
    /// ```
    ///
    /// # Panics
    ///
    /// If there are 2³² − 1 leaves already. The index is unchanged.
    pub fn push_by(&mut self, value: T, cmp: impl FnMut(&T, &T) -> Ordering) -> Leaf {
        let leaf = self.push_vacant();
        self.lower_by(leaf, value, cmp);
        leaf
    }

    /// [`decrease_key`](Self::decrease_key) in the order that `cmp` gives.
    ///
    /// Takes O(α(i)) time for the `i`-th leaf in the worst case.
    ///
    /// ```
    /// let mut index = ackermann_index::LinkedIndex::new();
    /// let leaf = index.push_by(2.5, f64::total_cmp);
    /// assert_eq!(index.decrease_key_by(leaf, 0.5, f64::total_cmp), Ok(2.5));
    /// ```
    ///
    /// # Errors
    ///
    /// If `leaf` is not in this index or is vacant, or `value` is greater. The index is unchanged.
    #[inline]
    pub fn decrease_key_by(
        &mut self,
        leaf: Leaf,
        value: T,
        mut cmp: impl FnMut(&T, &T) -> Ordering,
    ) -> Result<T, Error> {
        let old = self.0.value(leaf.0).ok_or(Error::OutOfRange)?;
        if cmp(&value, old.as_ref().ok_or(Error::Vacant)?).is_gt() {
            return Err(Error::KeyIncreased);
        }
        self.lower_by(leaf, value, cmp).ok_or(Error::Vacant)
    }

    /// A decrease-key for a key that is kept elsewhere and has fallen already: the old value is
    /// never passed to `cmp`. It also fills a vacant leaf. If `value` is greater than the old one
    /// was, the [order](Self#order) becomes unspecified.
    ///
    /// Takes O(α(i)) time for the `i`-th leaf in the worst case.
    ///
    /// ```
    /// // The values are positions in `prices`, which decides their order.
    /// let mut prices = [40, 70];
    /// let mut index = ackermann_index::LinkedIndex::new();
    /// let leaves = [0, 1].map(|at| index.push_by(at, |&a, &b| prices[a].cmp(&prices[b])));
    ///
    /// prices[1] = 20;
    /// index.lower_by(leaves[1], 1, |&a, &b| prices[a].cmp(&prices[b]));
    /// assert_eq!(index.peek(), Some((leaves[1], &1)));
    /// ```
    ///
    /// # Panics
    ///
    /// If `leaf` is not in this index. The index is unchanged.
    #[inline]
    #[track_caller]
    pub fn lower_by(
        &mut self,
        leaf: Leaf,
        value: T,
        cmp: impl FnMut(&T, &T) -> Ordering,
    ) -> Option<T> {
        self.assert_has(leaf);
        self.0.write(leaf.0, Some(value), Change::Decrease, cmp)
    }

    /// [`change_key`](Self::change_key) in the order that `cmp` gives. The old value is never
    /// passed to it.
    ///
    /// Takes O(α(i) √i) time for the `i`-th leaf in the worst case, and O(α(i)) if it was vacant.
    ///
    /// ```
    /// let mut index = ackermann_index::LinkedIndex::new();
    /// let [ash, birch] = [0.5, 2.5].map(|price| index.push_by(price, f64::total_cmp));
    /// assert_eq!(index.change_key_by(ash, 9.5, f64::total_cmp), Some(0.5));
    /// assert_eq!(index.peek(), Some((birch, &2.5)));
    /// ```
    ///
    /// # Panics
    ///
    /// If `leaf` is not in this index. The index is unchanged.
    #[inline]
    #[track_caller]
    pub fn change_key_by(
        &mut self,
        leaf: Leaf,
        value: T,
        cmp: impl FnMut(&T, &T) -> Ordering,
    ) -> Option<T> {
        self.assert_has(leaf);
        self.0.write(leaf.0, Some(value), Change::Any, cmp)
    }

    /// [`take`](Self::take) in the order that `cmp` gives. The value taken is never passed to it.
    ///
    /// Takes O(α(i) √i) time for the `i`-th leaf in the worst case.
    ///
    /// ```
    /// let mut index = ackermann_index::LinkedIndex::new();
    /// let [ash, birch] = [0.5, 2.5].map(|price| index.push_by(price, f64::total_cmp));
    /// assert_eq!(index.take_by(ash, f64::total_cmp), Some(0.5));
    /// assert_eq!(index.peek(), Some((birch, &2.5)));
    /// ```
    #[inline]
    pub fn take_by(&mut self, leaf: Leaf, cmp: impl FnMut(&T, &T) -> Ordering) -> Option<T> {
        self.get(leaf)?;
        self.0.write(leaf.0, None, Change::Any, cmp)
    }

    #[inline]
    #[track_caller]
    fn assert_has(&self, leaf: Leaf) {
        assert!(
            self.0.value(leaf.0).is_some(),
            "the leaf belongs to another index"
        );
    }
}

impl<T: Ord> LinkedIndex<T> {
    /// Appends a leaf that holds `value`, and returns it.
    ///
    /// Takes amortized O(log m) time: see [`push_vacant`](Self::push_vacant).
    ///
    /// ```
    /// let mut index = ackermann_index::LinkedIndex::new();
    /// let leaf = index.push(40);
    /// assert_eq!(index.get(leaf), Some(&40));
    /// ```
    ///
    /// # Panics
    ///
    /// If there are 2³² − 1 leaves already. The index is unchanged.
    pub fn push(&mut self, value: T) -> Leaf {
        self.push_by(value, T::cmp)
    }

    /// Replaces the value at `leaf` by one that is no greater, and returns the old one.
    ///
    /// Takes O(α(i)) time for the `i`-th leaf in the worst case.
    ///
    /// ```
    /// let mut index = ackermann_index::LinkedIndex::new();
    /// let [ash, birch] = [40, 70].map(|price| index.push(price));
    /// assert_eq!(index.decrease_key(birch, 20), Ok(70));
    /// assert_eq!(index.decrease_key(ash, 50), Err(ackermann_index::Error::KeyIncreased));
    /// ```
    ///
    /// # Errors
    ///
    /// If `leaf` is not in this index or is vacant, or `value` is greater. The index is unchanged.
    #[inline]
    pub fn decrease_key(&mut self, leaf: Leaf, value: T) -> Result<T, Error> {
        self.decrease_key_by(leaf, value, T::cmp)
    }

    /// Puts any value at `leaf`. Returns the old one, or `None` if it was vacant.
    ///
    /// Takes O(α(i) √i) time for the `i`-th leaf in the worst case, and O(α(i)) if it was vacant.
    ///
    /// ```
    /// let mut index = ackermann_index::LinkedIndex::new();
    /// let [ash, birch] = [40, 70].map(|price| index.push(price));
    /// assert_eq!(index.change_key(ash, 90), Some(40));
    /// assert_eq!(index.peek(), Some((birch, &70)));
    /// ```
    ///
    /// # Panics
    ///
    /// If `leaf` is not in this index. The index is unchanged.
    #[inline]
    #[track_caller]
    pub fn change_key(&mut self, leaf: Leaf, value: T) -> Option<T> {
        self.change_key_by(leaf, value, T::cmp)
    }

    /// Takes the value out of `leaf`, and leaves it vacant. Returns `None` if it was vacant or is
    /// not in this index.
    ///
    /// Takes O(α(i) √i) time for the `i`-th leaf in the worst case.
    ///
    /// ```
    /// let mut index = ackermann_index::LinkedIndex::new();
    /// let [ash, birch] = [40, 70].map(|price| index.push(price));
    /// assert_eq!(index.take(ash), Some(40));
    /// assert_eq!(index.peek(), Some((birch, &70)));
    /// ```
    #[inline]
    pub fn take(&mut self, leaf: Leaf) -> Option<T> {
        self.take_by(leaf, T::cmp)
    }
}

#[cfg(feature = "inspect")]
impl<T> LinkedIndex<T> {
    /// Checks that the records form the tree of Lemma 1, and that each node knows the least value
    /// below it in the order that `cmp` gives.
    ///
    /// Takes O(m) time.
    ///
    /// # Panics
    ///
    /// If an invariant is broken.
    pub fn check_invariants_by(&self, mut cmp: impl FnMut(&T, &T) -> Ordering) {
        self.0.check(Some(&mut cmp));
    }

    /// Checks the invariants that hold even after a comparison has panicked or lied.
    ///
    /// Takes O(m) time, and makes no comparison.
    ///
    /// # Panics
    ///
    /// If one is broken.
    pub fn check_structure(&self) {
        self.0.check(None);
    }
}

impl<T> Default for LinkedIndex<T> {
    fn default() -> Self {
        Self::new()
    }
}

/// Lists every leaf in the order of pushing, a vacant one as `None`.
impl<T: fmt::Debug> fmt::Debug for LinkedIndex<T> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.0.values()).finish()
    }
}
