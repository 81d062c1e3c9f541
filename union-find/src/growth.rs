//! Adding elements, and the memory for them.

use crate::error::or_panic;
use crate::extras::{MaybeMembers, MaybeRollback, MaybeValues};
use crate::{Error, MAX_LEN, UnionFindWith};

impl<V: MaybeValues, M: MaybeMembers, R: MaybeRollback<V>> UnionFindWith<V, M, R> {
    /// The number of elements that fit without another allocation.
    ///
    /// O(1).
    #[inline]
    #[must_use]
    pub fn capacity(&self) -> usize {
        self.trees.capacity().min(MAX_LEN)
    }

    /// Makes room for at least `additional` more elements.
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
    /// O(n).
    pub fn shrink_to_fit(&mut self) {
        self.trees.shrink_to_fit();
        self.values.shrink_to_fit();
        self.members.shrink_to_fit();
        self.history.shrink_to_fit();
    }

    /// Removes all elements and all open snapshots, and keeps the capacity. The next element is 0.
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
    /// Adds an element in a set by itself, and returns it. It is the former [`len`](Self::len).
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
    /// Amortized O(1) for each element added.
    ///
    /// # Panics
    ///
    /// Where [`try_grow_to`](Self::try_grow_to) gives an error.
    #[track_caller]
    pub fn grow_to(&mut self, len: usize) {
        or_panic(self.try_grow_to(len));
    }

    /// [`grow_to`](Self::grow_to), with an error in place of the panic. It adds all or none.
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
}

#[cfg(test)]
mod tests {
    use crate::{Error, MAX_LEN, UnionFind};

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
