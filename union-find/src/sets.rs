//! The public type, and the calls that need no extra: make-set, find, union, and room for them.
//!
//! The calls that walk two paths are `inline(always)`: left to itself the compiler keeps them out of
//! line, and on a large structure the call then keeps cache misses from overlapping.

use crate::error::{Error, MAX_LEN, or_panic};
use crate::extras::{MaybeMembers, MaybeRollback, MaybeValues};
use crate::trees::{Element, Link, Trees};

/// The plain union-find: a partition of the elements `0..len` into sets, at 4 bytes an element.
///
/// Its methods are those of [`UnionFindWith`].
///
/// ```
/// use alpha_union_find::UnionFind;
///
/// let mut sets = UnionFind::with_len(3);
/// assert!(sets.union(0, 2));
/// assert_eq!(sets.find(0), sets.find(2));
/// assert_eq!(sets.set_count(), 2);
/// ```
pub type UnionFind = UnionFindWith;

/// A union-find with any choice of three *extras*, which are optional abilities.
///
/// Each extra is a type parameter. `()` leaves one out, and then it costs nothing.
///
/// | parameter | extra | added by |
/// | --- | --- | --- |
/// | `V` | [`Values<T>`](crate::Values): a value per set | [`with_values`](Self::with_values) |
/// | `M` | [`Members`](crate::Members): list one set | [`with_members`](Self::with_members) |
/// | `R` | [`Rollback`](crate::Rollback): snapshots | [`with_rollback`](Self::with_rollback), last |
///
/// Start from a [`UnionFind`] and add extras, or name the type and call `default`.
///
/// ```
/// use alpha_union_find::{Members, Rollback, UnionFind, UnionFindWith};
///
/// let built = UnionFind::with_len(10).with_members().with_rollback();
///
/// let mut named: UnionFindWith<(), Members, Rollback> = UnionFindWith::default();
/// named.grow_to(10);
/// assert_eq!(named.groups(), built.groups());
/// ```
///
/// Each set has a *root*, the member that names it. The root changes only when the set is joined to
/// another: the larger set's root stays, and in a tie the first argument's.
///
/// In the costs, n is the number of elements, and α is the inverse Ackermann function. |S| is the
/// size of the set that a call touches, or of the larger one if it touches two.
///
/// An open [snapshot](Self::snapshot) changes two costs. Read "amortized O(α(|S|))" as
/// "O(log |S|)". And each join of two sets adds to a log, which now and then has to grow, so that
/// step takes O(1) time only when amortized.
#[derive(Clone, Default)]
pub struct UnionFindWith<V = (), M = (), R = ()> {
    pub(crate) trees: Trees,
    pub(crate) values: V,
    pub(crate) members: M,
    pub(crate) history: R,
}

impl UnionFind {
    /// Makes a union-find with no elements.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::new();
    /// assert_eq!([sets.make_set(), sets.make_set()], [0, 1]);
    /// ```
    ///
    /// O(1); allocates nothing.
    #[must_use]
    pub const fn new() -> Self {
        Self {
            trees: Trees::new(),
            values: (),
            members: (),
            history: (),
        }
    }

    /// Makes a union-find of the elements `0..len`, each in a set by itself.
    ///
    /// ```
    /// let sets = alpha_union_find::UnionFind::with_len(3);
    /// assert_eq!(sets.groups(), [[0], [1], [2]]);
    /// ```
    ///
    /// O(`len`).
    ///
    /// # Panics
    ///
    /// Where [`try_grow_to`](Self::try_grow_to) gives an error.
    #[must_use]
    #[track_caller]
    pub fn with_len(len: usize) -> Self {
        let mut sets = Self::new();
        sets.grow_to(len);
        sets
    }

    /// Makes a union-find with no elements and room for `capacity`.
    ///
    /// ```
    /// let sets = alpha_union_find::UnionFind::with_capacity(100);
    /// assert!(sets.is_empty() && sets.capacity() >= 100);
    /// ```
    ///
    /// O(1) and one allocation.
    ///
    /// # Panics
    ///
    /// Where [`try_reserve`](Self::try_reserve) gives an error.
    #[must_use]
    #[track_caller]
    pub fn with_capacity(capacity: usize) -> Self {
        let mut sets = Self::new();
        sets.reserve(capacity);
        sets
    }
}

impl<V, M, R> UnionFindWith<V, M, R> {
    /// The number of elements.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(3);
    /// sets.union(0, 1);
    /// assert_eq!(sets.len(), 3);
    /// ```
    ///
    /// O(1).
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.trees.len()
    }

    /// Whether there are no elements.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::new();
    /// assert!(sets.is_empty());
    /// sets.make_set();
    /// assert!(!sets.is_empty());
    /// ```
    ///
    /// O(1).
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of sets.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(3);
    /// sets.union(0, 1);
    /// assert_eq!(sets.set_count(), 2);
    /// ```
    ///
    /// O(1).
    #[inline]
    #[must_use]
    pub fn set_count(&self) -> usize {
        self.trees.count()
    }

    /// The root of the set that holds `x`, as [`find`](Self::find) gives it, but through `&self`:
    /// it shortens no path for later calls.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(3);
    /// sets.union(2, 0);
    /// let shared = &sets;
    /// assert_eq!([shared.root(0), shared.root(1)], [2, 1]);
    /// ```
    ///
    /// O(log |S|).
    ///
    /// # Panics
    ///
    /// If `x` is not in `0..len`.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn root(&self, x: usize) -> usize {
        or_panic(self.try_root(x))
    }

    /// [`root`](Self::root), with an error in place of the panic.
    ///
    /// ```
    /// let sets = alpha_union_find::UnionFind::with_len(3);
    /// assert_eq!(sets.try_root(2), Ok(2));
    /// assert!(sets.try_root(3).is_err());
    /// ```
    ///
    /// O(log |S|).
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if `x` is not in `0..len`.
    #[inline]
    pub fn try_root(&self, x: usize) -> Result<usize, Error> {
        Ok(self.trees.root(self.trees.element(x)?).index())
    }
}

impl<V: MaybeValues, M: MaybeMembers, R: MaybeRollback<V>> UnionFindWith<V, M, R> {
    /// The root of the set that holds `x`. It takes `&mut self` because it shortens the path from
    /// `x` to the root, which makes later calls faster.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(3);
    /// sets.union(1, 2);
    /// // The larger set keeps its root.
    /// sets.union(0, 2);
    /// assert_eq!(sets.find(0), 1);
    /// ```
    ///
    /// Amortized O(α(|S|)), however large the other sets are; O(log |S|) at worst.
    ///
    /// # Panics
    ///
    /// If `x` is not in `0..len`.
    #[inline]
    #[track_caller]
    pub fn find(&mut self, x: usize) -> usize {
        or_panic(self.try_find(x))
    }

    /// [`find`](Self::find), with an error in place of the panic.
    ///
    /// ```
    /// use alpha_union_find::{Error, UnionFind};
    ///
    /// let mut sets = UnionFind::with_len(3);
    /// assert_eq!(sets.try_find(2), Ok(2));
    /// assert_eq!(sets.try_find(7), Err(Error::OutOfRange { element: 7, len: 3 }));
    /// ```
    ///
    /// Amortized O(α(|S|)).
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if `x` is not in `0..len`.
    #[inline]
    pub fn try_find(&mut self, x: usize) -> Result<usize, Error> {
        Ok(self.find_root(x)?.index())
    }

    /// Whether `a` and `b` are in one set.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(4);
    /// sets.union(0, 1);
    /// sets.union(1, 2);
    /// assert!(sets.same_set(0, 2) && !sets.same_set(0, 3));
    /// ```
    ///
    /// Amortized O(α(|S|)).
    ///
    /// # Panics
    ///
    /// If `a` or `b` is not in `0..len`.
    #[inline(always)]
    #[track_caller]
    pub fn same_set(&mut self, a: usize, b: usize) -> bool {
        let (a, b) = or_panic(self.find_roots(a, b));
        a == b
    }

    /// The number of elements in the set that holds `x`.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(3);
    /// sets.union(0, 1);
    /// assert_eq!([sets.set_size(1), sets.set_size(2)], [2, 1]);
    /// ```
    ///
    /// Amortized O(α(|S|)).
    ///
    /// # Panics
    ///
    /// If `x` is not in `0..len`.
    #[inline]
    #[track_caller]
    pub fn set_size(&mut self, x: usize) -> usize {
        let root = or_panic(self.find_root(x));
        self.trees.size(root)
    }

    #[inline]
    pub(crate) fn find_root(&mut self, x: usize) -> Result<Element, Error> {
        let x = self.trees.element(x)?;
        // A shortened path may skip a link, and cutting that link would then not part the sets.
        Ok(if self.history.is_recording() {
            self.trees.root(x)
        } else {
            self.trees.find(x)
        })
    }

    #[inline(always)]
    pub(crate) fn find_roots(&mut self, a: usize, b: usize) -> Result<(Element, Element), Error> {
        let (a, b) = (self.trees.element(a)?, self.trees.element(b)?);
        Ok(if self.history.is_recording() {
            (self.trees.root(a), self.trees.root(b))
        } else {
            self.trees.find_both(a, b)
        })
    }

    /// Links two different roots. Their values are left to the caller.
    #[inline]
    pub(crate) fn join(&mut self, a: Element, b: Element) -> Link {
        let link = self.trees.link(a, b);
        self.members.splice(link);
        self.history.record_link(link);
        link
    }

    /// The number of elements that fit without another allocation.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_capacity(10);
    /// let capacity = sets.capacity();
    /// sets.grow_to(10);
    /// assert_eq!(sets.capacity(), capacity);
    /// ```
    ///
    /// O(1).
    #[inline]
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.trees.capacity().min(MAX_LEN)
    }

    /// Makes room for at least `additional` more elements.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(3);
    /// sets.reserve(100);
    /// assert!(sets.capacity() >= 103);
    /// ```
    ///
    /// O(n) if it allocates, otherwise O(1).
    ///
    /// # Panics
    ///
    /// Where [`try_reserve`](Self::try_reserve) gives an error.
    #[inline]
    #[track_caller]
    pub fn reserve(&mut self, additional: usize) {
        or_panic(self.try_reserve(additional));
    }

    /// [`reserve`](Self::reserve), with an error in place of the panic.
    ///
    /// ```
    /// use alpha_union_find::{Error, MAX_LEN, UnionFind};
    ///
    /// let mut sets = UnionFind::with_len(3);
    /// assert_eq!(sets.try_reserve(100), Ok(()));
    /// assert_eq!(sets.try_reserve(MAX_LEN), Err(Error::TooManyElements));
    /// ```
    ///
    /// O(n) if it allocates, otherwise O(1).
    ///
    /// # Errors
    ///
    /// [`Error::TooManyElements`] past [`MAX_LEN`], and [`Error::OutOfMemory`] if the allocation
    /// fails.
    #[inline]
    pub fn try_reserve(&mut self, additional: usize) -> Result<(), Error> {
        if additional <= self.capacity() - self.len() {
            return Ok(());
        }
        self.reallocate(additional)
    }

    #[cold]
    fn reallocate(&mut self, additional: usize) -> Result<(), Error> {
        let len = self.len();
        if additional > MAX_LEN - len {
            return Err(Error::TooManyElements);
        }
        // Growing by a quarter keeps 4-byte entries within 5 bytes, spare capacity included.
        let capacity = (len + additional.max(len / 4).max(4)).min(MAX_LEN);
        // The trees go last, so that their capacity vouches for the other two.
        self.values
            .try_reserve_total(capacity)
            .and_then(|()| self.members.try_reserve_total(capacity))
            .and_then(|()| self.trees.try_reserve_total(capacity))
            .map_err(|_| Error::OutOfMemory)
    }

    /// Gives spare capacity back to the allocator.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_capacity(1000);
    /// sets.grow_to(3);
    /// sets.shrink_to_fit();
    /// assert!((3..1000).contains(&sets.capacity()));
    /// ```
    ///
    /// O(n).
    pub fn shrink_to_fit(&mut self) {
        self.trees.shrink_to_fit();
        self.values.shrink_to_fit();
        self.members.shrink_to_fit();
        self.history.shrink_to_fit();
    }

    /// Removes all elements and all open snapshots, and keeps the capacity. The next element is 0.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(3);
    /// sets.clear();
    /// assert_eq!(sets.make_set(), 0);
    /// ```
    ///
    /// O(1), or O(n) with values to drop.
    pub fn clear(&mut self) {
        self.trees.clear();
        self.members.clear();
        self.history.clear();
        // Last, because dropping a value may panic.
        self.values.clear();
    }

    /// Adds singletons and returns the first. Their values are left to the caller.
    #[inline]
    pub(crate) fn add_singletons(&mut self, added: usize) -> Result<usize, Error> {
        self.try_reserve(added)?;
        let first = self.len();
        self.trees.add_singletons(added);
        self.members.resize(first + added);
        Ok(first)
    }
}

impl<M: MaybeMembers, R: MaybeRollback<()>> UnionFindWith<(), M, R> {
    /// Adds an element in a set by itself, and returns it. The new element is the number that
    /// [`len`](Self::len) gave before the call.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(2);
    /// assert_eq!(sets.make_set(), 2);
    /// assert_eq!(sets.set_size(2), 1);
    /// ```
    ///
    /// Amortized O(1); O(1) within the capacity.
    ///
    /// # Panics
    ///
    /// Where [`try_make_set`](Self::try_make_set) gives an error.
    #[inline]
    #[track_caller]
    pub fn make_set(&mut self) -> usize {
        or_panic(self.try_make_set())
    }

    /// [`make_set`](Self::make_set), with an error in place of the panic.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(2);
    /// assert_eq!(sets.try_make_set(), Ok(2));
    /// ```
    ///
    /// Amortized O(1).
    ///
    /// # Errors
    ///
    /// [`Error::TooManyElements`] past [`MAX_LEN`], and [`Error::OutOfMemory`] if the allocation
    /// fails.
    #[inline]
    pub fn try_make_set(&mut self) -> Result<usize, Error> {
        self.add_singletons(1)
    }

    /// Adds elements, each in a set by itself, until there are at least `len`.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::new();
    /// for (a, b) in [(0, 3), (1, 0)] {
    ///     sets.grow_to(usize::max(a, b) + 1);
    ///     sets.union(a, b);
    /// }
    /// assert_eq!(sets.groups(), [vec![0, 1, 3], vec![2]]);
    /// ```
    ///
    /// Amortized O(1) for each element added.
    ///
    /// # Panics
    ///
    /// Where [`try_grow_to`](Self::try_grow_to) gives an error.
    #[track_caller]
    pub fn grow_to(&mut self, len: usize) {
        or_panic(self.try_grow_to(len));
    }

    /// [`grow_to`](Self::grow_to), with an error in place of the panic. An error adds no element.
    ///
    /// ```
    /// use alpha_union_find::{Error, MAX_LEN, UnionFind};
    ///
    /// let mut sets = UnionFind::with_len(3);
    /// assert_eq!(sets.try_grow_to(MAX_LEN + 1), Err(Error::TooManyElements));
    /// assert_eq!(sets.len(), 3);
    /// ```
    ///
    /// Amortized O(1) for each element added.
    ///
    /// # Errors
    ///
    /// [`Error::TooManyElements`] past [`MAX_LEN`], and [`Error::OutOfMemory`] if the allocation
    /// fails.
    pub fn try_grow_to(&mut self, len: usize) -> Result<(), Error> {
        self.add_singletons(len.saturating_sub(self.len()))
            .map(drop)
    }

    /// Joins the sets that hold `a` and `b`, and returns true if they were apart.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(3);
    /// assert!(sets.union(0, 1));
    /// assert!(sets.union(1, 2));
    /// // This edge would close a cycle.
    /// assert!(!sets.union(2, 0));
    /// ```
    ///
    /// Amortized O(α(|S|)).
    ///
    /// # Panics
    ///
    /// If `a` or `b` is not in `0..len`.
    #[inline(always)]
    #[track_caller]
    pub fn union(&mut self, a: usize, b: usize) -> bool {
        or_panic(self.try_union(a, b))
    }

    /// [`union`](Self::union), with an error in place of the panic.
    ///
    /// ```
    /// use alpha_union_find::{Error, UnionFind};
    ///
    /// let mut sets = UnionFind::with_len(3);
    /// assert_eq!(sets.try_union(0, 2), Ok(true));
    /// assert_eq!(sets.try_union(0, 3), Err(Error::OutOfRange { element: 3, len: 3 }));
    /// ```
    ///
    /// Amortized O(α(|S|)).
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if `a` or `b` is not in `0..len`.
    #[inline(always)]
    pub fn try_union(&mut self, a: usize, b: usize) -> Result<bool, Error> {
        let (a, b) = self.find_roots(a, b)?;
        if a != b {
            self.join(a, b);
        }
        Ok(a != b)
    }

    /// Joins the sets with the roots `root_a` and `root_b`, and returns the new root, which is one
    /// of the two. Linking a root with itself changes nothing.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(3);
    /// let root = sets.link(0, 1);
    /// assert_eq!(sets.link(2, root), root);
    /// assert_eq!(sets.set_count(), 1);
    /// ```
    ///
    /// O(1).
    ///
    /// # Panics
    ///
    /// If an argument is not in `0..len`, or is not the root of its set.
    #[inline]
    #[track_caller]
    pub fn link(&mut self, root_a: usize, root_b: usize) -> usize {
        or_panic(self.try_link(root_a, root_b))
    }

    /// [`link`](Self::link), with an error in place of the panic.
    ///
    /// ```
    /// use alpha_union_find::{Error, UnionFind};
    ///
    /// let mut sets = UnionFind::with_len(3);
    /// assert_eq!(sets.try_link(0, 1), Ok(0));
    /// assert_eq!(sets.try_link(1, 2), Err(Error::NotARoot { element: 1 }));
    /// ```
    ///
    /// O(1).
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if an argument is not in `0..len`, and [`Error::NotARoot`] if it is not
    /// the root of its set.
    #[inline]
    pub fn try_link(&mut self, root_a: usize, root_b: usize) -> Result<usize, Error> {
        let (a, b) = (
            self.trees.root_element(root_a)?,
            self.trees.root_element(root_b)?,
        );
        Ok(if a == b { a } else { self.join(a, b).root }.index())
    }
}

#[cfg(test)]
mod tests {
    use super::{Error, MAX_LEN, UnionFind};

    #[test]
    fn the_element_past_the_limit_is_refused_and_the_rest_stay() {
        let mut sets = UnionFind::new().with_members();
        for x in 0..MAX_LEN {
            assert_eq!(sets.try_make_set(), Ok(x));
            sets.union(0, x);
        }
        assert_eq!(sets.try_make_set(), Err(Error::TooManyElements));
        assert_eq!((sets.len(), sets.set_count()), (MAX_LEN, 1));
        assert_eq!(sets.set_size(MAX_LEN - 1), MAX_LEN);
        assert_eq!(sets.members(0).count(), MAX_LEN);
    }

    #[test]
    fn the_value_past_the_limit_is_refused_and_the_rest_stay() {
        let mut sets = UnionFind::with_len(MAX_LEN).with_values(|x| x);
        assert_eq!(sets.try_make_set_with(0), Err(Error::TooManyElements));
        assert!(sets.into_values().eq((0..MAX_LEN).map(|x| (x, x))));
    }

    #[test]
    #[should_panic(expected = "a union-find holds at most 1000 elements")]
    fn make_set_names_the_limit() {
        UnionFind::with_len(MAX_LEN).make_set();
    }
}
