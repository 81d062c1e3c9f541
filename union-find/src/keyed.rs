//! A union-find of any items that can be hashed.

use alloc::vec::Vec;
use core::borrow::Borrow;
use core::fmt;
use core::hash::{BuildHasher, Hash};

use hashbrown::DefaultHashBuilder;
use indexmap::IndexSet;

use crate::error::or_panic;
use crate::sets::UnionFindWith;
use crate::trees::Element;
use crate::values::Values;

/// A union-find of strings, ids, pairs or any other items that can be hashed. It needs the feature
/// `keyed`.
///
/// ```
/// use alpha_union_find::KeyedUnionFind;
///
/// let mut names = KeyedUnionFind::new();
/// names.union("Mumbai".to_owned(), "Bombay".to_owned());
/// names.union("Bombay".to_owned(), "Bombaim".to_owned());
/// names.insert("Pune".to_owned());
///
/// assert_eq!(names.find("Bombaim").unwrap(), "Mumbai");
/// assert!(!names.same_set("Bombay", "Pune"));
/// assert_eq!(names.groups(), [vec!["Mumbai", "Bombay", "Bombaim"], vec!["Pune"]]);
/// ```
///
/// Each set is *named* by one of its items. A [`union`](Self::union) keeps the name of its first
/// argument's set, whichever set is larger. No answer depends on the hasher.
///
/// Each item is stored once, and need not be `Clone`. A call looks each of its arguments up in a
/// hash table, and then costs what it does in a [`UnionFind`](crate::UnionFind). The costs below
/// count a lookup as O(1), and use the [same symbols](crate#costs).
///
/// The default hasher is hashbrown's, which is fast but no defence against items that are chosen to
/// collide. For those, give std's `RandomState` to [`with_hasher`](Self::with_hasher).
///
/// # Items that panic
///
/// If `Hash` or `Eq` panics, every item that was in stays in, in its set and under its name. Only
/// the call's own arguments are dropped, and a union may have added its first.
#[derive(Clone)]
pub struct KeyedUnionFind<T, S = DefaultHashBuilder> {
    /// Keeps each item's hash, so growing runs none of the caller's code.
    pub(crate) items: IndexSet<T, S>,
    /// Element `i` stands for item `i`. A set's value is the element that names it.
    pub(crate) sets: UnionFindWith<Values<Element>>,
}

impl<T> KeyedUnionFind<T> {
    /// Makes a union-find with no items.
    ///
    /// ```
    /// let mut sets = alpha_union_find::KeyedUnionFind::new();
    /// sets.union("ash", "elm");
    /// assert!(sets.same_set("elm", "ash"));
    /// ```
    ///
    /// O(1); allocates nothing.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }
}

impl<T, S> KeyedUnionFind<T, S> {
    /// Makes a union-find with no items, which hashes with `hasher`.
    ///
    /// ```
    /// let hasher = std::hash::RandomState::new();
    /// let mut sets = alpha_union_find::KeyedUnionFind::with_hasher(hasher);
    /// assert!(sets.union("from", "the network"));
    /// ```
    ///
    /// O(1); allocates nothing.
    #[must_use]
    pub fn with_hasher(hasher: S) -> Self {
        Self {
            items: IndexSet::with_hasher(hasher),
            sets: UnionFindWith::default(),
        }
    }

    /// The number of items.
    ///
    /// ```
    /// let mut sets = alpha_union_find::KeyedUnionFind::new();
    /// sets.extend([('a', 'b'), ('b', 'c')]);
    /// assert_eq!(sets.len(), 3);
    /// ```
    ///
    /// O(1).
    #[must_use]
    pub fn len(&self) -> usize {
        self.items.len()
    }

    /// Whether there are no items.
    ///
    /// ```
    /// let mut sets = alpha_union_find::KeyedUnionFind::new();
    /// assert!(sets.is_empty());
    /// sets.insert("ash");
    /// assert!(!sets.is_empty());
    /// ```
    ///
    /// O(1).
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The number of sets.
    ///
    /// ```
    /// let sets = alpha_union_find::KeyedUnionFind::<_>::from_iter([('a', 'b'), ('c', 'c')]);
    /// assert_eq!((sets.len(), sets.set_count()), (3, 2));
    /// ```
    ///
    /// O(1).
    #[must_use]
    pub fn set_count(&self) -> usize {
        self.sets.set_count()
    }

    /// The sets, each as its items in the order in which they were added. The sets come in the
    /// order of their first items.
    ///
    /// ```
    /// let mut sets = alpha_union_find::KeyedUnionFind::new();
    /// sets.extend([('z', 'y'), ('m', 'n'), ('a', 'z')]);
    /// assert_eq!(sets.groups(), [vec![&'z', &'y', &'a'], vec![&'m', &'n']]);
    /// ```
    ///
    /// O(n).
    #[must_use]
    pub fn groups(&self) -> Vec<Vec<&T>> {
        self.sets.groups_of(|x| &self.items[x])
    }
}

impl<T: Hash + Eq, S: BuildHasher> KeyedUnionFind<T, S> {
    /// Adds `item` in a set by itself, and returns true. If an equal item is there, that one stays
    /// as it is, and the answer is false.
    ///
    /// ```
    /// let mut cells = alpha_union_find::KeyedUnionFind::new();
    /// assert!(cells.insert((3, -1)));
    /// assert!(!cells.insert((3, -1)));
    /// ```
    ///
    /// Amortized O(1).
    ///
    /// # Panics
    ///
    /// If a new item would be one more than [`MAX_LEN`](crate::MAX_LEN).
    #[track_caller]
    pub fn insert(&mut self, item: T) -> bool {
        let len = self.len();
        self.find_or_add(item) == len
    }

    /// Joins the sets that hold `a` and `b`, and returns true if they were apart. An item that is
    /// not there is added first. The joined set keeps the name of `a`'s.
    ///
    /// ```
    /// let mut sets = alpha_union_find::KeyedUnionFind::new();
    /// assert!(sets.union("colour", "color"));
    /// assert!(sets.union("hue", "color"));
    /// assert_eq!(sets.find("colour"), Some(&"hue"));
    /// ```
    ///
    /// Amortized O(α(|S|)).
    ///
    /// # Panics
    ///
    /// As [`insert`](Self::insert) does. If there is room for `a` alone, it has been added.
    #[track_caller]
    pub fn union(&mut self, a: T, b: T) -> bool {
        let (a, b) = (self.find_or_add(a), self.find_or_add(b));
        self.sets.union_with(a, b, |_name_of_a, _name_of_b| ())
    }

    /// The item that names the set that holds `item`, or `None` if `item` was never added.
    ///
    /// ```
    /// let mut sets = alpha_union_find::KeyedUnionFind::new();
    /// sets.union(1001_u64, 7);
    /// assert_eq!(sets.find(&7), Some(&1001));
    /// assert_eq!(sets.find(&8), None);
    /// ```
    ///
    /// Amortized O(α(|S|)).
    pub fn find<Q>(&mut self, item: &Q) -> Option<&T>
    where
        T: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let root = self.sets.find(self.items.get_index_of(item)?);
        Some(&self.items[self.sets.value(root).index()])
    }

    /// Whether `a` and `b` are in one set. An item that was never added is in no set, not even
    /// with itself.
    ///
    /// ```
    /// let mut sets = alpha_union_find::KeyedUnionFind::new();
    /// sets.union('a', 'b');
    /// assert!(sets.same_set(&'b', &'a'));
    /// assert!(!sets.same_set(&'c', &'c'));
    /// ```
    ///
    /// Amortized O(α(|S|)).
    pub fn same_set<Q>(&mut self, a: &Q, b: &Q) -> bool
    where
        T: Borrow<Q>,
        Q: Hash + Eq + ?Sized,
    {
        let both = self.items.get_index_of(a).zip(self.items.get_index_of(b));
        both.is_some_and(|(a, b)| self.sets.same_set(a, b))
    }

    /// The element that stands for `item`.
    #[track_caller]
    fn find_or_add(&mut self, item: T) -> usize {
        // Room comes first, so that no item can be left without an element.
        if let Err(full) = self.sets.try_reserve(1) {
            return or_panic(self.items.get_index_of(&item).ok_or(full));
        }
        let (x, is_new) = self.items.insert_full(item);
        if is_new {
            self.sets.make_set_with(Element::new(x));
        }
        debug_assert_eq!(self.sets.len(), self.items.len());
        x
    }
}

impl<T, S: Default> Default for KeyedUnionFind<T, S> {
    fn default() -> Self {
        Self::with_hasher(S::default())
    }
}

/// Shows the groups: `{["a", "c"], ["b"]}`.
impl<T: fmt::Debug, S> fmt::Debug for KeyedUnionFind<T, S> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_set().entries(self.groups()).finish()
    }
}

/// Joins each pair, as [`union`](KeyedUnionFind::union) does.
impl<T: Hash + Eq, S: BuildHasher> Extend<(T, T)> for KeyedUnionFind<T, S> {
    fn extend<I: IntoIterator<Item = (T, T)>>(&mut self, pairs: I) {
        for (a, b) in pairs {
            self.union(a, b);
        }
    }
}

/// The connected components of the graph whose edges are the pairs.
impl<T: Hash + Eq, S: BuildHasher + Default> FromIterator<(T, T)> for KeyedUnionFind<T, S> {
    fn from_iter<I: IntoIterator<Item = (T, T)>>(pairs: I) -> Self {
        let mut sets = Self::default();
        sets.extend(pairs);
        sets
    }
}

#[cfg(test)]
mod tests {
    use std::panic::{AssertUnwindSafe, catch_unwind};

    use super::KeyedUnionFind;
    use crate::error::MAX_LEN;

    #[test]
    fn a_full_union_find_refuses_new_items_and_still_joins_old_ones() {
        let mut sets = KeyedUnionFind::new();
        assert!((0..MAX_LEN).all(|item| sets.insert(item)));
        assert!(catch_unwind(AssertUnwindSafe(|| sets.union(0, MAX_LEN))).is_err());
        assert_eq!((sets.len(), sets.find(&MAX_LEN)), (MAX_LEN, None));
        assert!(!sets.insert(5) && sets.union(5, 6));
    }
}
