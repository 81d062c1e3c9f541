//! The hooks through which the one algorithm drives values, members and rollback.
//!
//! `()` fills each place with hooks that do nothing and data of no size. The traits cannot be named
//! outside the crate.

use alloc::collections::TryReserveError;

use crate::trees::{Element, Link};

/// Data that is kept for each element beside the trees.
pub trait Column: Default {
    /// Makes room for `capacity` elements in all.
    fn try_reserve_total(&mut self, _capacity: usize) -> Result<(), TryReserveError> {
        Ok(())
    }

    fn shrink_to_fit(&mut self) {}

    fn clear(&mut self) {}
}

/// `()` or [`Values`](crate::Values).
pub trait MaybeValues: Column {
    /// The number of old values that are kept for rollback.
    fn saved(&self) -> usize {
        0
    }

    /// Goes back to the time when there were `len` elements and `saved` old values.
    fn restore(&mut self, _len: usize, _saved: usize) {}

    fn forget_saved(&mut self) {}

    /// Whether a value is stored at `x`, or `None` if values are not kept.
    #[cfg(feature = "inspect")]
    fn holds(&self, _x: usize) -> Option<bool> {
        None
    }
}

/// `()` or [`Members`](crate::Members).
pub trait MaybeMembers: Column {
    /// Adds singletons or removes them, until there are `len` elements.
    #[inline]
    fn resize(&mut self, _len: usize) {}

    /// Joins the lists of a link's two sets. A second call parts them again.
    #[inline]
    fn splice(&mut self, _link: Link) {}

    /// The member after `x`, or `None` if members are not kept.
    #[cfg(feature = "inspect")]
    fn after(&self, _x: Element) -> Option<Element> {
        None
    }
}

/// `()` or [`Rollback`](crate::Rollback). The latter needs values that can be cloned.
pub trait MaybeRollback<V>: Default {
    /// Whether a snapshot is open.
    #[inline]
    fn is_recording(&self) -> bool {
        false
    }

    #[inline]
    fn record_link(&mut self, _link: Link) {}

    /// Called before the value at `root` changes.
    #[inline]
    fn record_value(&self, _values: &mut V, _root: Element) {}

    fn shrink_to_fit(&mut self) {}

    fn clear(&mut self) {}
}

impl Column for () {}
impl MaybeValues for () {}
impl MaybeMembers for () {}
impl<V> MaybeRollback<V> for () {}
