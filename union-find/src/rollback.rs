//! Snapshots, and the log that undoes what came after them.

use alloc::vec::Vec;

use crate::error::Error;
use crate::extras::{MaybeMembers, MaybeRollback, MaybeValues};
use crate::sets::UnionFindWith;
use crate::trees::{Element, Link};
use crate::values::Values;

/// The extra that can undo changes. It keeps a stack of [snapshots](UnionFindWith::snapshot), each
/// of which marks a state to go back to.
///
/// ```
/// let mut sets = alpha_union_find::UnionFind::with_len(3).with_rollback();
/// sets.union(0, 1);
///
/// sets.snapshot();
/// let new = sets.make_set();
/// sets.union(1, new);
/// sets.union(2, new);
/// sets.rollback()?;
///
/// assert_eq!(sets.groups(), [vec![0, 1], vec![2]]);
/// # Ok::<(), alpha_union_find::Error>(())
/// ```
///
/// While a snapshot is open, each join of two sets adds 12 bytes to a log, and finds shorten no
/// paths. A find in a set S then takes O(log |S|) time in the worst case, whatever rollbacks came
/// before. With no snapshot open, nothing is logged.
///
/// If there are [`Values`], they must be `Clone`: under an open snapshot, a value is cloned before
/// each call that may change it. A change through a `Cell` or the like is not seen, and so is not
/// undone.
#[derive(Clone, Debug, Default)]
pub struct Rollback {
    /// The open snapshots, oldest first.
    snapshots: Vec<Snapshot>,
    /// The links made since the oldest open snapshot.
    links: Vec<Link>,
}

/// How long each growing list was.
#[derive(Clone, Copy, Debug)]
struct Snapshot {
    elements: usize,
    links: usize,
    saved_values: usize,
}

/// Values that a snapshot can keep a copy of.
pub trait Restorable {
    fn save(&mut self, _root: Element) {}
}

impl Restorable for () {}

impl<T: Clone> Restorable for Values<T> {
    fn save(&mut self, root: Element) {
        Values::save(self, root);
    }
}

impl<V: Restorable> MaybeRollback<V> for Rollback {
    #[inline]
    fn is_recording(&self) -> bool {
        self.is_open()
    }

    #[inline]
    fn record_link(&mut self, link: Link) {
        if self.is_open() {
            self.links.push(link);
        }
    }

    #[inline]
    fn record_value(&self, values: &mut V, root: Element) {
        if self.is_open() {
            values.save(root);
        }
    }

    fn shrink_to_fit(&mut self) {
        self.snapshots.shrink_to_fit();
        self.links.shrink_to_fit();
    }

    fn clear(&mut self) {
        self.snapshots.clear();
        self.links.clear();
    }
}

impl Rollback {
    #[inline]
    fn is_open(&self) -> bool {
        !self.snapshots.is_empty()
    }
}

impl<V: Restorable, M> UnionFindWith<V, M> {
    /// Adds the [`Rollback`] extra, and keeps the sets as they are. Add any other extra first.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(2).with_members().with_rollback();
    /// sets.snapshot();
    /// sets.union(0, 1);
    /// sets.rollback()?;
    /// assert!(sets.members(0).eq([0]));
    /// # Ok::<(), alpha_union_find::Error>(())
    /// ```
    ///
    /// O(1).
    #[must_use]
    pub fn with_rollback(self) -> UnionFindWith<V, M, Rollback> {
        let Self {
            trees,
            values,
            members,
            ..
        } = self;
        UnionFindWith {
            trees,
            values,
            members,
            history: Rollback::default(),
        }
    }
}

impl<V: MaybeValues, M: MaybeMembers> UnionFindWith<V, M, Rollback> {
    /// Opens a snapshot, which [`rollback`](Self::rollback) or [`commit`](Self::commit) closes.
    /// Snapshots nest.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(3).with_rollback();
    /// sets.snapshot();
    /// sets.union(0, 1);
    /// sets.snapshot();
    /// sets.union(1, 2);
    ///
    /// sets.rollback()?;
    /// assert_eq!(sets.set_count(), 2);
    /// sets.rollback()?;
    /// assert_eq!(sets.set_count(), 3);
    /// # Ok::<(), alpha_union_find::Error>(())
    /// ```
    ///
    /// Amortized O(1).
    pub fn snapshot(&mut self) {
        self.history.snapshots.push(Snapshot {
            elements: self.len(),
            links: self.history.links.len(),
            saved_values: self.values.saved(),
        });
    }

    /// The number of open snapshots.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::new().with_rollback();
    /// sets.snapshot();
    /// sets.snapshot();
    /// assert_eq!(sets.snapshot_count(), 2);
    /// ```
    ///
    /// O(1).
    #[must_use]
    pub fn snapshot_count(&self) -> usize {
        self.history.snapshots.len()
    }

    /// Closes the newest snapshot and goes back to it: the elements, sets, roots and values are what
    /// they were. The numbers of elements added since will be given out again.
    ///
    /// ```
    /// use alpha_union_find::{Error, UnionFind};
    ///
    /// let mut sets = UnionFind::with_len(2).with_rollback();
    /// sets.snapshot();
    /// sets.union(0, 1);
    /// assert_eq!(sets.rollback(), Ok(()));
    /// assert!(!sets.same_set(0, 1));
    /// assert_eq!(sets.rollback(), Err(Error::NoSnapshot));
    /// ```
    ///
    /// O(1) for each change undone.
    ///
    /// # Errors
    ///
    /// [`Error::NoSnapshot`] if none is open.
    pub fn rollback(&mut self) -> Result<(), Error> {
        let snapshot = self.history.snapshots.pop().ok_or(Error::NoSnapshot)?;
        for link in self.history.links.drain(snapshot.links..).rev() {
            self.trees.cut(link);
            self.members.splice(link);
        }
        self.trees.remove_singletons(snapshot.elements);
        self.members.resize(snapshot.elements);
        // Last, because dropping a value may panic.
        self.values
            .restore(snapshot.elements, snapshot.saved_values);
        Ok(())
    }

    /// Closes the newest snapshot and keeps the changes. An older snapshot can still undo them.
    ///
    /// ```
    /// let mut sets = alpha_union_find::UnionFind::with_len(2).with_rollback();
    /// sets.snapshot();
    /// sets.union(0, 1);
    /// sets.commit()?;
    /// assert_eq!((sets.same_set(0, 1), sets.snapshot_count()), (true, 0));
    /// # Ok::<(), alpha_union_find::Error>(())
    /// ```
    ///
    /// O(1); closing the last snapshot also drops the values that were saved.
    ///
    /// # Errors
    ///
    /// [`Error::NoSnapshot`] if none is open.
    pub fn commit(&mut self) -> Result<(), Error> {
        self.history.snapshots.pop().ok_or(Error::NoSnapshot)?;
        if !self.history.is_open() {
            self.history.links.clear();
            self.values.forget_saved();
        }
        Ok(())
    }
}
