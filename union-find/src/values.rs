//! A value per set.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::{fmt, mem};

use crate::error::{Error, or_panic};
use crate::extras::{Column, MaybeMembers, MaybeRollback, MaybeValues};
use crate::sets::UnionFindWith;
use crate::trees::Element;

const ROOT_HAS_VALUE: &str = "every root has a value";

/// The extra that keeps a `T` for each set. It takes the memory of one `Option<T>` for each element.
///
/// The calls that make or join sets become [`make_set_with`](UnionFindWith::make_set_with),
/// [`union_with`](UnionFindWith::union_with) and [`link_with`](UnionFindWith::link_with).
///
/// ```
/// use alpha_union_find::{UnionFindWith, Values};
///
/// let mut towns: UnionFindWith<Values<u32>> = [300, 50, 1200].into_iter().collect();
/// towns.union_with(0, 1, |people, more| *people += more);
/// assert_eq!(*towns.value(1), 350);
/// ```
///
/// If a value's `drop` panics, the call has still taken full effect. If its `clone` panics (see
/// [`Rollback`](crate::Rollback)), the call has taken none.
#[derive(Clone, Debug)]
pub struct Values<T> {
    /// `Some` exactly at the roots.
    slots: Vec<Option<T>>,
    /// What slots held before they changed under an open snapshot, oldest first.
    saved: Vec<(Element, Option<T>)>,
}

impl<T> Default for Values<T> {
    fn default() -> Self {
        Self {
            slots: Vec::new(),
            saved: Vec::new(),
        }
    }
}

impl<T: Clone> Values<T> {
    pub(crate) fn save(&mut self, root: Element) {
        self.saved.push((root, self.slots[root.index()].clone()));
    }
}

impl<T> Values<T> {
    /// Two drains, so that both vectors are cut even if dropping a value panics.
    fn truncate(&mut self, len: usize, saved: usize) {
        drop((self.slots.drain(len..), self.saved.drain(saved..)));
    }
}

impl<T> Column for Values<T> {
    fn try_reserve_total(&mut self, capacity: usize) -> Result<(), TryReserveError> {
        self.slots.try_reserve_exact(capacity - self.slots.len())
    }

    fn shrink_to_fit(&mut self) {
        self.slots.shrink_to_fit();
        self.saved.shrink_to_fit();
    }

    fn clear(&mut self) {
        self.truncate(0, 0);
    }
}

impl<T> MaybeValues for Values<T> {
    fn saved(&self) -> usize {
        self.saved.len()
    }

    fn restore(&mut self, len: usize, saved: usize) {
        // Swapping drops nothing, so no panic can leave the slots half restored.
        for (root, old) in self.saved[saved..].iter_mut().rev() {
            mem::swap(&mut self.slots[root.index()], old);
        }
        self.truncate(len, saved);
    }

    fn forget_saved(&mut self) {
        self.saved.clear();
    }

    #[cfg(feature = "inspect")]
    fn holds(&self, x: usize) -> Option<bool> {
        Some(self.slots.get(x).is_some_and(Option::is_some))
    }
}

impl<M> UnionFindWith<(), M> {
    /// Adds the [`Values`] extra, and keeps the sets as they are. `value_of` is called with each
    /// root, in rising order.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(3);
    /// sets.union(2, 0);
    /// let sets = sets.with_values(|root| 10 * root);
    /// assert_eq!([sets.value(0), sets.value(1)], [&20, &10]);
    /// ```
    ///
    /// O(n).
    #[must_use]
    pub fn with_values<T>(
        self,
        mut value_of: impl FnMut(usize) -> T,
    ) -> UnionFindWith<Values<T>, M> {
        let Self { trees, members, .. } = self;
        let mut slots = Vec::with_capacity(trees.capacity());
        slots.extend(
            trees
                .elements()
                .map(|x| trees.is_root(x).then(|| value_of(x.index()))),
        );
        UnionFindWith {
            trees,
            values: Values {
                slots,
                saved: Vec::new(),
            },
            members,
            history: (),
        }
    }
}

impl<T, M, R> UnionFindWith<Values<T>, M, R> {
    /// The value of the set that holds `x`.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(2).with_values(|x| [300, 50][x]);
    /// sets.union_with(0, 1, |sum, other| *sum += other);
    /// assert_eq!([sets.value(0), sets.value(1)], [&350, &350]);
    /// ```
    ///
    /// O(log |S|); O(1) for a root, such as [`find`](Self::find) gives.
    ///
    /// # Panics
    ///
    /// If `x` is not in `0..len`.
    #[must_use]
    #[track_caller]
    pub fn value(&self, x: usize) -> &T {
        self.values.slots[self.root(x)]
            .as_ref()
            .expect(ROOT_HAS_VALUE)
    }

    /// Each root with the value of its set, in rising order of the roots.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(3).with_values(|_| 1);
    /// sets.union_with(2, 0, |sum, other| *sum += other);
    /// assert!(sets.values().eq([(1, &1), (2, &2)]));
    /// ```
    ///
    /// O(n) in all.
    pub fn values(&self) -> impl Iterator<Item = (usize, &T)> + Clone {
        let slots = self.values.slots.iter().enumerate();
        slots.filter_map(|(x, slot)| Some((x, slot.as_ref()?)))
    }

    /// Like [`values`](Self::values), but gives up the union-find and hands the values over.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(2).with_values(|x| vec![x]);
    /// sets.union_with(0, 1, |list, other| list.extend(other));
    /// assert!(sets.into_values().eq([(0, vec![0, 1])]));
    /// ```
    ///
    /// O(n) in all.
    pub fn into_values(self) -> impl Iterator<Item = (usize, T)> {
        let slots = self.values.slots.into_iter().enumerate();
        slots.filter_map(|(x, slot)| Some((x, slot?)))
    }
}

impl<T, M: MaybeMembers, R: MaybeRollback<Values<T>>> UnionFindWith<Values<T>, M, R> {
    /// A mutable reference to the value of the set that holds `x`.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(2).with_values(|_| 0);
    /// sets.union_with(0, 1, |sum, other| *sum += other);
    /// *sets.value_mut(1) += 5;
    /// assert_eq!(*sets.value(0), 5);
    /// ```
    ///
    /// Amortized O(α(|S|)), and one clone while a snapshot is open.
    ///
    /// # Panics
    ///
    /// If `x` is not in `0..len`.
    #[track_caller]
    pub fn value_mut(&mut self, x: usize) -> &mut T {
        let root = or_panic(self.find_root(x));
        self.history.record_value(&mut self.values, root);
        self.values.slots[root.index()]
            .as_mut()
            .expect(ROOT_HAS_VALUE)
    }

    /// Adds an element in a set by itself, with `value`, and returns the element.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(1).with_values(|_| "ash");
    /// let elm = sets.make_set_with("elm");
    /// assert_eq!((elm, *sets.value(elm)), (1, "elm"));
    /// ```
    ///
    /// Amortized O(1); O(1) within the capacity.
    ///
    /// # Panics
    ///
    /// Where [`try_make_set_with`](Self::try_make_set_with) gives an error.
    #[track_caller]
    pub fn make_set_with(&mut self, value: T) -> usize {
        or_panic(self.try_make_set_with(value))
    }

    /// [`make_set_with`](Self::make_set_with), with an error in place of the panic. An error drops
    /// `value`; call [`try_reserve`](Self::try_reserve) first to keep it.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(1).with_values(|_| "ash");
    /// assert_eq!(sets.try_make_set_with("elm"), Ok(1));
    /// ```
    ///
    /// Amortized O(1).
    ///
    /// # Errors
    ///
    /// [`Error::TooManyElements`] past [`MAX_LEN`](crate::MAX_LEN), and [`Error::OutOfMemory`] if the
    /// allocation fails.
    pub fn try_make_set_with(&mut self, value: T) -> Result<usize, Error> {
        let x = self.add_singletons(1)?;
        self.values.slots.push(Some(value));
        Ok(x)
    }

    /// Joins the sets that hold `a` and `b`, and returns true if they were apart. If so,
    /// `merge(value_of_a, value_of_b)` makes the value of the joined set: always in that order,
    /// whichever set is larger.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(3).with_values(|x| x.to_string());
    /// sets.union_with(1, 2, |text, other| *text += &other);
    /// sets.union_with(0, 2, |text, other| *text += &other);
    /// assert_eq!(sets.value(2), "012");
    /// ```
    ///
    /// Amortized O(α(|S|)), and two clones while a snapshot is open.
    ///
    /// # Panics
    ///
    /// If `a` or `b` is not in `0..len`. If `merge` panics, the sets are joined all the same, and
    /// their value is what `merge` left in its first argument.
    #[track_caller]
    pub fn union_with(&mut self, a: usize, b: usize, merge: impl FnOnce(&mut T, T)) -> bool {
        or_panic(self.try_union_with(a, b, merge))
    }

    /// [`union_with`](Self::union_with), with an error in place of its own panic.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(2).with_values(|_| 1);
    /// let add = |sum: &mut u32, other| *sum += other;
    /// assert_eq!(sets.try_union_with(0, 1, add), Ok(true));
    /// assert!(sets.try_union_with(0, 2, add).is_err());
    /// ```
    ///
    /// Amortized O(α(|S|)), and two clones while a snapshot is open.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if `a` or `b` is not in `0..len`.
    pub fn try_union_with(
        &mut self,
        a: usize,
        b: usize,
        merge: impl FnOnce(&mut T, T),
    ) -> Result<bool, Error> {
        let (a, b) = self.find_roots(a, b)?;
        self.join_with(a, b, merge);
        Ok(a != b)
    }

    /// Like [`union_with`](Self::union_with), for two roots. Returns the new root, which is one of
    /// the two.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(2).with_values(|x| [300, 50][x]);
    /// let root = sets.link_with(0, 1, |sum, other| *sum += other);
    /// assert_eq!((root, *sets.value(root)), (0, 350));
    /// ```
    ///
    /// O(1), and two clones while a snapshot is open.
    ///
    /// # Panics
    ///
    /// If an argument is not in `0..len`, or is not the root of its set.
    #[track_caller]
    pub fn link_with(
        &mut self,
        root_a: usize,
        root_b: usize,
        merge: impl FnOnce(&mut T, T),
    ) -> usize {
        or_panic(self.try_link_with(root_a, root_b, merge))
    }

    /// [`link_with`](Self::link_with), with an error in place of its own panic.
    ///
    /// ```
    /// use alpha_union_find::{Error, UnionFind};
    ///
    /// let mut sets = UnionFind::with_len(3).with_values(|_| 1);
    /// let add = |sum: &mut u32, other| *sum += other;
    /// assert_eq!(sets.try_link_with(0, 1, add), Ok(0));
    /// assert_eq!(sets.try_link_with(1, 2, add), Err(Error::NotARoot { element: 1 }));
    /// ```
    ///
    /// O(1), and two clones while a snapshot is open.
    ///
    /// # Errors
    ///
    /// [`Error::OutOfRange`] if an argument is not in `0..len`, and [`Error::NotARoot`] if it is not
    /// the root of its set.
    pub fn try_link_with(
        &mut self,
        root_a: usize,
        root_b: usize,
        merge: impl FnOnce(&mut T, T),
    ) -> Result<usize, Error> {
        let (a, b) = (
            self.trees.root_element(root_a)?,
            self.trees.root_element(root_b)?,
        );
        Ok(self.join_with(a, b, merge).index())
    }

    /// The caller's code runs only before anything changes (`clone`) or after all is in place (`merge`).
    fn join_with(&mut self, a: Element, b: Element, merge: impl FnOnce(&mut T, T)) -> Element {
        if a == b {
            return a;
        }
        self.history.record_value(&mut self.values, a);
        self.history.record_value(&mut self.values, b);
        let root = self.join(a, b).root;
        let slots = &mut self.values.slots;
        let [of_a, of_b] = [a, b].map(|x| slots[x.index()].take().expect(ROOT_HAS_VALUE));
        merge(slots[root.index()].insert(of_a), of_b);
        root
    }
}

/// Adds a set for each value, as [`make_set_with`](UnionFindWith::make_set_with) does.
impl<T, M: MaybeMembers, R: MaybeRollback<Values<T>>> Extend<T> for UnionFindWith<Values<T>, M, R> {
    fn extend<I: IntoIterator<Item = T>>(&mut self, values: I) {
        let values = values.into_iter();
        self.reserve(values.size_hint().0);
        for value in values {
            self.make_set_with(value);
        }
    }
}

/// Element `i` is in a set by itself, with the `i`-th value.
impl<T, M: MaybeMembers, R: MaybeRollback<Values<T>>> FromIterator<T>
    for UnionFindWith<Values<T>, M, R>
{
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let mut sets = Self::default();
        sets.extend(values);
        sets
    }
}

/// Shows each group with its value: `{[0, 2]: "a", [1]: "b"}`.
impl<T: fmt::Debug, M, R> fmt::Debug for UnionFindWith<Values<T>, M, R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let groups = self.groups();
        f.debug_map()
            .entries(groups.iter().map(|group| (group, self.value(group[0]))))
            .finish()
    }
}
