//! The algorithm: union by size and path halving, on one `u32` an element.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::hint::select_unpredictable;

use crate::Error;
#[cfg(feature = "inspect")]
use crate::inspect::count_steps;

#[cfg(not(feature = "inspect"))]
#[inline]
fn count_steps(_: u64) {}

/// The most elements that a union-find holds: 2<sup>31</sup> − 1.
///
/// On a 32-bit target the address space runs out first, which is [`Error::OutOfMemory`].
// The unit tests lower it, so that they reach it without 8 GiB.
pub const MAX_LEN: usize = if cfg!(test) { 1000 } else { i32::MAX as usize };

/// An element that is known to be below `len`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Element(u32);

impl Element {
    /// For an index below `len`.
    #[inline]
    pub(crate) fn new(index: usize) -> Self {
        debug_assert!(index < MAX_LEN);
        Self(index as u32)
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl From<Element> for u32 {
    fn from(x: Element) -> Self {
        x.0
    }
}

/// An element's parent or, if negative, minus the size of the set whose root it is.
#[derive(Clone, Copy, Debug)]
struct Entry(i32);

impl Entry {
    const SINGLETON: Self = Self(-1);

    #[inline]
    fn child_of(parent: Element) -> Self {
        Self(parent.0.cast_signed())
    }

    #[inline]
    fn is_root(self) -> bool {
        self.0 < 0
    }
}

/// A link that was made, with what it takes to undo it.
#[derive(Clone, Copy, Debug)]
pub struct Link {
    pub(crate) root: Element,
    pub(crate) child: Element,
    child_was: Entry,
}

/// One tree per set.
#[derive(Clone, Debug, Default)]
pub(crate) struct Trees {
    /// No element lies deeper than log2 of the size of its set.
    entries: Vec<Entry>,
    /// The number of roots.
    count: usize,
}

impl Trees {
    pub(crate) const fn new() -> Self {
        Self {
            entries: Vec::new(),
            count: 0,
        }
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.entries.len()
    }

    #[inline]
    pub(crate) fn capacity(&self) -> usize {
        self.entries.capacity()
    }

    #[inline]
    pub(crate) fn count(&self) -> usize {
        self.count
    }

    pub(crate) fn elements(&self) -> impl ExactSizeIterator<Item = Element> + Clone + use<> {
        (0..self.len()).map(Element::new)
    }

    pub(crate) fn roots(&self) -> impl Iterator<Item = Element> + Clone {
        self.elements().filter(|&x| self.is_root(x))
    }

    #[inline]
    pub(crate) fn element(&self, element: usize) -> Result<Element, Error> {
        let len = self.len();
        if element < len {
            Ok(Element::new(element))
        } else {
            Err(Error::OutOfRange { element, len })
        }
    }

    #[inline]
    pub(crate) fn root_element(&self, element: usize) -> Result<Element, Error> {
        let x = self.element(element)?;
        if self.is_root(x) {
            Ok(x)
        } else {
            Err(Error::NotARoot { element })
        }
    }

    #[inline]
    pub(crate) fn is_root(&self, x: Element) -> bool {
        self.entries[x.index()].is_root()
    }

    #[inline]
    pub(crate) fn size(&self, root: Element) -> usize {
        debug_assert!(self.is_root(root));
        self.entries[root.index()].0.unsigned_abs() as usize
    }

    /// The parent of `x`, or `x` if it is a root. Which of the two is a coin toss to the branch
    /// predictor, so there is no branch.
    #[inline]
    pub(crate) fn up(&self, x: Element) -> Element {
        count_steps(1);
        let entry = self.entries[x.index()];
        select_unpredictable(entry.is_root(), x, Element(entry.0.cast_unsigned()))
    }

    /// The root above `x`, leaving the path as it is.
    #[inline]
    pub(crate) fn root(&self, x: Element) -> Element {
        let mut x = self.up(x);
        while !self.is_root(x) {
            x = self.up(x);
        }
        x
    }

    /// The root above `x`. Every other element on the way moves under its grandparent.
    #[inline]
    pub(crate) fn find(&mut self, mut x: Element) -> Element {
        loop {
            let parent = self.up(x);
            if self.is_root(parent) {
                return parent;
            }
            let grandparent = self.up(parent);
            self.entries[x.index()] = Entry::child_of(grandparent);
            x = grandparent;
        }
    }

    /// Hangs the smaller of two different trees under the root of the larger, `b` under `a` in a tie.
    #[inline]
    pub(crate) fn link(&mut self, a: Element, b: Element) -> Link {
        debug_assert!(a != b && self.is_root(a) && self.is_root(b));
        count_steps(1);
        let (of_a, of_b) = (self.entries[a.index()], self.entries[b.index()]);
        let b_is_larger = of_b.0 < of_a.0;
        let root = select_unpredictable(b_is_larger, b, a);
        let child = select_unpredictable(b_is_larger, a, b);
        self.entries[root.index()] = Entry(of_a.0 + of_b.0);
        self.entries[child.index()] = Entry::child_of(root);
        self.count -= 1;
        Link {
            root,
            child,
            child_was: Entry(of_a.0.max(of_b.0)),
        }
    }

    /// Undoes the latest link. No path may have been halved since it was made.
    pub(crate) fn cut(&mut self, link: Link) {
        count_steps(1);
        self.entries[link.root.index()].0 -= link.child_was.0;
        self.entries[link.child.index()] = link.child_was;
        self.count += 1;
    }

    pub(crate) fn try_reserve_total(&mut self, capacity: usize) -> Result<(), TryReserveError> {
        count_steps(self.len() as u64);
        self.entries.try_reserve_exact(capacity - self.len())
    }

    #[inline]
    pub(crate) fn add_singletons(&mut self, added: usize) {
        count_steps(added as u64);
        self.entries
            .extend(core::iter::repeat_n(Entry::SINGLETON, added));
        self.count += added;
    }

    /// Removes the elements from `len` on, which must all be singletons.
    pub(crate) fn remove_singletons(&mut self, len: usize) {
        self.count -= self.len() - len;
        self.entries.truncate(len);
    }

    pub(crate) fn clear(&mut self) {
        self.entries.clear();
        self.count = 0;
    }

    pub(crate) fn shrink_to_fit(&mut self) {
        self.entries.shrink_to_fit();
    }
}
