//! The older groups, as nodes of the paper's ladder.
//!
//! Nothing here is generic, so that the ladder is compiled once, in this crate.

use alloc::boxed::Box;
use core::{cmp::Ordering, mem::ManuallyDrop};

use crate::{
    ladder::{Ladder, Node},
    tournament::Change,
};

/// A group's number. It is given out again once the group has lost all its pages.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct GroupId(pub(super) u32);

impl GroupId {
    #[inline]
    pub(super) fn index(self) -> usize {
        self.0 as usize
    }
}

/// Compares two groups by their least elements. The type is that of the ladder's own repair, so that
/// the two share their code.
pub(super) type GroupOrder<'a> = &'a dyn Fn(&GroupId, &GroupId) -> Ordering;

/// The ladder, with one node for each older group that has elements.
#[derive(Default)]
pub(super) struct Seniors {
    /// Our `Drop` frees it and is never inlined. The compiler's own code for dropping a ladder would
    /// be compiled again in every crate that holds a heap.
    ladder: ManuallyDrop<Option<Box<Ladder<GroupId, ()>>>>,
}

impl Drop for Seniors {
    #[inline(never)]
    fn drop(&mut self) {
        *self.ladder = None;
    }
}

impl Seniors {
    pub(super) fn len(&self) -> usize {
        self.ladder.as_ref().map_or(0, |it| it.nodes().len())
    }

    /// The group that holds the least element.
    pub(super) fn leader(&self) -> Option<GroupId> {
        Some(*self.ladder.as_ref()?.peek()?.0)
    }

    pub(super) fn push(&mut self, group: GroupId, order: GroupOrder) -> Node {
        self.ladder.get_or_insert_default().push(group, (), order)
    }

    /// Takes note that a group's least element has changed, or with `None` that it has none left.
    /// It allocates and frees nothing.
    pub(super) fn update(&mut self, node: Node, change: Option<Change>, order: GroupOrder) {
        let is_there = self.ladder.as_mut().is_some_and(|ladder| match change {
            None => ladder.remove(node, order).is_some(),
            Some(Change::Lowered) => ladder.key_decreased(node, order).is_ok(),
            Some(_) => ladder.key_changed(node, order).is_ok(),
        });
        debug_assert!(is_there, "a group with a node is on the ladder");
    }

    #[cfg(feature = "inspect")]
    pub(super) fn check(&self, order: GroupOrder) {
        if let Some(ladder) = &*self.ladder {
            ladder.check_invariants(order);
        }
    }
}
