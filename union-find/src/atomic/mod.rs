//! A union-find that threads share: linking by rank and path splitting, on one `u32` an element.
//!
//! An element's [`Entry`] is its parent, or its rank if it is a root. Three rules hold the
//! structure together:
//!
//! 1. A root's entry changes only by compare-and-swap: to a higher rank, or to a parent. The second
//!    is the instant at which two sets become one.
//! 2. A root goes only under an element that [outranks](Root::outranks) it. Its own rank is frozen
//!    by that swap and the other's can only rise, so no cycle can form.
//! 3. An element that has a parent never becomes a root again, and its entry is only ever
//!    overwritten with one of its ancestors. Whichever of two racing writes wins is right, so a
//!    path is split by plain stores.
//!
//! Loads and swaps are sequentially consistent, which puts all links and all sightings of a root in
//! one order. A store that splits a path needs only to publish the links that its writer has seen.

#[cfg(test)]
mod interleavings;

use alloc::vec::Vec;
use core::fmt;
use core::hint::select_unpredictable;
#[cfg(not(test))]
use core::sync::atomic::AtomicU32;
use core::sync::atomic::Ordering::{Release, SeqCst};

#[cfg(test)]
use shuttle::sync::atomic::AtomicU32;

use crate::error::{Error, MAX_LEN, or_panic};
use crate::sets::UnionFind;
use crate::trees::{Element, count_steps};

/// An element's parent or, with the top bit set, the rank of a root.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Entry(u32);

impl Entry {
    const ROOT: u32 = 1 << 31;

    /// A root of rank r has at least 2^r elements in its set.
    #[inline]
    fn root_of_rank(rank: u32) -> Self {
        Self(Self::ROOT | rank)
    }

    #[inline]
    fn child_of(parent: Element) -> Self {
        Self(parent.into())
    }

    #[inline]
    fn one_rank_higher(self) -> Self {
        debug_assert!(self.parent().is_none());
        Self(self.0 + 1)
    }

    #[inline]
    fn parent(self) -> Option<Element> {
        (self.0 < Self::ROOT).then(|| Element::new(self.0 as usize))
    }
}

/// An element that was a root when its entry was read. It may have changed since.
#[derive(Clone, Copy)]
struct Root {
    element: Element,
    entry: Entry,
}

impl Root {
    /// The higher rank wins, and then the lower element. All threads must break a tie the same way,
    /// or two of them could hang two roots under each other.
    #[inline]
    fn outranks(self, other: Self) -> bool {
        (self.entry, other.element.index()) > (other.entry, self.element.index())
    }
}

/// A union-find of the elements `0..len` that threads can share, at 4 bytes an element. It needs a
/// target with 32-bit compare-and-swap.
///
/// ```
/// use alpha_union_find::{AtomicUnionFind, UnionFind};
///
/// let edges = [(0, 1), (4, 5), (1, 2), (2, 0)];
/// let sets = AtomicUnionFind::with_len(6);
/// std::thread::scope(|scope| {
///     for share in edges.chunks(2) {
///         scope.spawn(|| share.iter().for_each(|&(a, b)| _ = sets.union(a, b)));
///     }
/// });
///
/// // To list the sets or to store them, convert to a plain union-find.
/// let sets = UnionFind::from(sets);
/// assert_eq!(sets.groups(), [vec![0, 1, 2], vec![3], vec![4, 5]]);
/// ```
///
/// # Guarantees
///
/// Calls are *linearizable*: each takes effect at one instant between its start and its return.
/// They are *lock-free*: a call starts over only when another has changed one of its roots, so a
/// thread that stalls holds up no other.
///
/// Which member is a set's root depends on how the threads interleave. The sets do not.
///
/// # Costs
///
/// Each set is a tree, and an element's *path* is the chain of parents from it to the root. A root
/// has a *rank*, which estimates the height of its tree. A union hangs the root of lower rank under
/// the other, and every walk along a path shortens it (linking by rank, with path splitting).
///
/// If no two calls overlap in time, each takes amortized O(α(n)) time for n elements, and O(log n)
/// at worst.
///
/// Calls that overlap have a weaker bound. A union of two roots of equal rank links one and then
/// raises the other's rank, and another union can come between the two steps. After t such races,
/// no path has more than log2 n + t links. A call walks two paths for each time that it starts.
///
/// The [crate's page](crate#threads) says from which size threads pay.
#[derive(Default)]
pub struct AtomicUnionFind {
    entries: Vec<AtomicU32>,
}

impl AtomicUnionFind {
    /// Makes a union-find of the elements `0..len`, each in a set by itself.
    ///
    /// ```
    /// let sets = alpha_union_find::AtomicUnionFind::with_len(3);
    /// assert_eq!((sets.len(), sets.find(2)), (3, 2));
    /// ```
    ///
    /// O(`len`).
    ///
    /// # Panics
    ///
    /// If `len` exceeds [`MAX_LEN`], or the memory cannot be allocated.
    #[must_use]
    #[track_caller]
    pub fn with_len(len: usize) -> Self {
        or_panic(Self::from_entries((0..len).map(|_| Entry::root_of_rank(0))))
    }

    fn from_entries(all: impl ExactSizeIterator<Item = Entry>) -> Result<Self, Error> {
        if all.len() > MAX_LEN {
            return Err(Error::TooManyElements);
        }
        let mut entries = Vec::new();
        entries
            .try_reserve_exact(all.len())
            .map_err(|_| Error::OutOfMemory)?;
        entries.extend(all.map(|entry| AtomicU32::new(entry.0)));
        Ok(Self { entries })
    }

    /// The number of elements, which never changes.
    ///
    /// ```
    /// let sets = alpha_union_find::AtomicUnionFind::with_len(3);
    /// sets.union(0, 1);
    /// assert_eq!(sets.len(), 3);
    /// ```
    ///
    /// O(1).
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.entries.len()
    }

    /// Whether there are no elements.
    ///
    /// ```
    /// assert!(alpha_union_find::AtomicUnionFind::with_len(0).is_empty());
    /// ```
    ///
    /// O(1).
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// The root of the set that holds `x`.
    ///
    /// Another thread's union can replace that root at once. So while unions run, two different
    /// roots do not show that two sets differ: ask [`same_set`](Self::same_set).
    ///
    /// ```
    /// let sets = alpha_union_find::AtomicUnionFind::with_len(3);
    /// sets.union(0, 2);
    /// assert_eq!(sets.find(0), sets.find(2));
    /// ```
    ///
    /// Walks one [path](Self#costs), and never starts over.
    ///
    /// # Panics
    ///
    /// If `x` is not in `0..len`.
    #[inline]
    #[track_caller]
    pub fn find(&self, x: usize) -> usize {
        self.root_above(self.element(x)).element.index()
    }

    /// Whether `a` and `b` are in one set. It is true if they were joined before the call began.
    ///
    /// ```
    /// let sets = alpha_union_find::AtomicUnionFind::with_len(3);
    /// sets.union(0, 2);
    /// assert!(sets.same_set(2, 0) && !sets.same_set(0, 1));
    /// ```
    ///
    /// Walks two [paths](Self#costs), and starts over if another thread links the first root.
    ///
    /// # Panics
    ///
    /// If `a` or `b` is not in `0..len`.
    #[inline]
    #[must_use]
    #[track_caller]
    pub fn same_set(&self, a: usize, b: usize) -> bool {
        let (mut a, mut b) = (self.element(a), self.element(b));
        loop {
            (a, b) = (self.root_above(a).element, self.root_above(b).element);
            if a == b {
                return true;
            }
            // If `a` is still a root, it was one when `b` was seen to be another.
            if self.read(a).parent().is_none() {
                return false;
            }
        }
    }

    /// Joins the sets that hold `a` and `b`, and returns true if they were apart. Of all threads
    /// that join the same two sets, exactly one gets true.
    ///
    /// ```
    /// let sets = alpha_union_find::AtomicUnionFind::with_len(2);
    /// let joined = std::thread::scope(|scope| {
    ///     let other = scope.spawn(|| sets.union(1, 0));
    ///     [sets.union(0, 1), other.join().unwrap()]
    /// });
    /// assert_ne!(joined[0], joined[1]);
    /// ```
    ///
    /// Walks two [paths](Self#costs), and starts over if another thread changes the lower root.
    ///
    /// # Panics
    ///
    /// If `a` or `b` is not in `0..len`. Nothing has changed then.
    #[inline]
    #[track_caller]
    pub fn union(&self, a: usize, b: usize) -> bool {
        let (mut a, mut b) = (self.element(a), self.element(b));
        loop {
            // Reading both first lets their cache misses overlap. The swap finds out a stale root.
            let (of_a, of_b) = (self.read(a), self.read(b));
            let (of_a, of_b) = (self.split_path(a, of_a), self.split_path(b, of_b));
            (a, b) = (of_a.element, of_b.element);
            if a == b {
                return false;
            }
            let (parent, child) =
                select_unpredictable(of_a.outranks(of_b), (of_a, of_b), (of_b, of_a));
            if self.replace(child, Entry::child_of(parent.element)) {
                if parent.entry == child.entry {
                    // If this fails, the parent has risen already or is no longer a root.
                    self.replace(parent, parent.entry.one_rank_higher());
                }
                return true;
            }
        }
    }

    #[inline]
    #[track_caller]
    fn element(&self, element: usize) -> Element {
        or_panic(Element::below(self.len(), element))
    }

    #[inline]
    fn read(&self, x: Element) -> Entry {
        count_steps(1);
        Entry(self.entries[x.index()].load(SeqCst))
    }

    /// Gives `root` a new entry, unless it has changed since it was read.
    #[inline]
    fn replace(&self, root: Root, new: Entry) -> bool {
        count_steps(1);
        self.entries[root.element.index()]
            .compare_exchange(root.entry.0, new.0, SeqCst, SeqCst)
            .is_ok()
    }

    #[inline]
    fn root_above(&self, x: Element) -> Root {
        self.split_path(x, self.read(x))
    }

    /// Climbs from `x`, whose entry was `entry`, to the root. Each element on the way moves under
    /// its grandparent.
    #[inline]
    fn split_path(&self, mut x: Element, entry: Entry) -> Root {
        let Some(mut parent) = entry.parent() else {
            return Root { element: x, entry };
        };
        loop {
            let entry = self.read(parent);
            let Some(grandparent) = entry.parent() else {
                return Root {
                    element: parent,
                    entry,
                };
            };
            self.entries[x.index()].store(entry.0, Release);
            (x, parent) = (parent, grandparent);
        }
    }
}

/// Keeps the sets and their roots. O(n).
///
/// ```
/// use alpha_union_find::{AtomicUnionFind, UnionFind};
///
/// let mut sets = UnionFind::with_len(3);
/// sets.union(2, 0);
/// assert_eq!(AtomicUnionFind::from(sets).find(0), 2);
/// ```
impl From<UnionFind> for AtomicUnionFind {
    fn from(sets: UnionFind) -> Self {
        let trees = &sets.trees;
        or_panic(Self::from_entries(trees.elements().map(|x| {
            if trees.is_root(x) {
                // No element lies deeper than this, so it is a rank that linking could have given.
                Entry::root_of_rank(trees.size(x).ilog2())
            } else {
                Entry::child_of(trees.up(x))
            }
        })))
    }
}

/// Keeps the sets and their roots. Costs a [`find`](AtomicUnionFind::find) for each element.
///
/// ```
/// use alpha_union_find::{AtomicUnionFind, UnionFind};
///
/// let shared = AtomicUnionFind::with_len(3);
/// shared.union(2, 0);
/// assert_eq!(UnionFind::from(shared).set_count(), 2);
/// ```
impl From<AtomicUnionFind> for UnionFind {
    fn from(shared: AtomicUnionFind) -> Self {
        let mut sets = Self::with_len(shared.len());
        for x in 0..shared.len() {
            // Unless `x` is the root, it is still alone, so the root wins the link.
            sets.link(shared.find(x), x);
        }
        sets
    }
}

/// Shows only the length: while other threads work, the sets cannot be read at one instant.
impl fmt::Debug for AtomicUnionFind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("AtomicUnionFind")
            .field("len", &self.len())
            .finish_non_exhaustive()
    }
}
