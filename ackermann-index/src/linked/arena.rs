//! The memory of a pointer machine: records, and links to them.
//!
//! No other file sees the number inside a link, so a link can only be copied, compared for equality
//! and followed.

use alloc::vec::Vec;
use core::fmt;
use core::marker::PhantomData;
use core::num::NonZeroU32;
use core::ops::{Index, IndexMut};

/// Points to a record in an arena of the same `Kind`.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) struct Link<Kind>(NonZeroU32, PhantomData<Kind>);

impl<Kind> Link<Kind> {
    #[inline]
    fn address(self) -> usize {
        self.0.get() as usize - 1
    }
}

impl<Kind> fmt::Debug for Link<Kind> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "#{}", self.0)
    }
}

/// Records are added and never removed, so no link dangles.
#[derive(Clone)]
pub(super) struct Arena<Kind, Record>(Vec<Record>, PhantomData<Kind>);

impl<Kind, Record> Arena<Kind, Record> {
    pub(super) const fn new() -> Self {
        Self(Vec::new(), PhantomData)
    }

    /// The caller keeps the number of records within `u32::MAX`.
    pub(super) fn add(&mut self, record: Record) -> Link<Kind> {
        self.0.push(record);
        let number = u32::try_from(self.0.len()).ok().and_then(NonZeroU32::new);
        Link(number.expect("the arena has room"), PhantomData)
    }

    /// Follows a link that may come from another arena.
    #[inline]
    pub(super) fn get(&self, link: Link<Kind>) -> Option<&Record> {
        self.0.get(link.address())
    }

    /// All records, the oldest first.
    pub(super) fn records(&self) -> impl ExactSizeIterator<Item = &Record> {
        self.0.iter()
    }
}

/// Indexing would put each caller's line and column into the program.
#[cold]
fn dangling() -> ! {
    unreachable!("the link is from this arena")
}

impl<Kind, Record> Index<Link<Kind>> for Arena<Kind, Record> {
    type Output = Record;

    #[inline]
    fn index(&self, link: Link<Kind>) -> &Record {
        self.get(link).unwrap_or_else(|| dangling())
    }
}

impl<Kind, Record> IndexMut<Link<Kind>> for Arena<Kind, Record> {
    #[inline]
    fn index_mut(&mut self, link: Link<Kind>) -> &mut Record {
        (self.0.get_mut(link.address())).unwrap_or_else(|| dangling())
    }
}
