//! The algorithm: union by size and path splitting, on one `u32` an element.

use alloc::collections::TryReserveError;
use alloc::vec::Vec;
use core::hint::select_unpredictable;

use crate::error::{Error, MAX_LEN};

#[cfg(feature = "inspect")]
std::thread_local! {
    pub(crate) static STEPS: core::cell::Cell<u64> = const { core::cell::Cell::new(0) };
}

/// Compiles to nothing without the `inspect` feature.
#[inline]
pub(crate) fn count_steps(_steps: u64) {
    #[cfg(feature = "inspect")]
    STEPS.set(STEPS.get() + _steps);
}

/// Up to this many entries (1 MiB) are taken to fit the processor's cache.
const CACHED_LEN: usize = 1 << 18;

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

    /// Checks the number that a caller gave.
    #[inline]
    pub(crate) fn below(len: usize, element: usize) -> Result<Self, Error> {
        if element < len {
            Ok(Self::new(element))
        } else {
            Err(Error::OutOfRange { element, len })
        }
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

    #[inline]
    fn parent(self) -> Option<Element> {
        u32::try_from(self.0).ok().map(Element)
    }

    /// Chooses without a branch.
    #[inline]
    fn parent_or(self, x: Element) -> Element {
        select_unpredictable(self.is_root(), x, Element(self.0.cast_unsigned()))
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
        Element::below(self.len(), element)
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

    #[inline]
    fn read(&self, x: Element) -> Entry {
        count_steps(1);
        self.entries[x.index()]
    }

    /// The parent of `x`, or `x` if it is a root.
    #[inline]
    pub(crate) fn up(&self, x: Element) -> Element {
        self.read(x).parent_or(x)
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

    /// The root above `x`, shortening the path.
    #[inline]
    pub(crate) fn find(&mut self, x: Element) -> Element {
        self.split_path(x, self.read(x))
    }

    /// Two finds, whose first cache misses overlap.
    #[inline(always)]
    pub(crate) fn find_both(&mut self, a: Element, b: Element) -> (Element, Element) {
        // If the first path runs through `b`, then `of_b` is stale but still names an ancestor.
        let (of_a, of_b) = (self.read(a), self.read(b));
        (self.split_path(a, of_a), self.split_path(b, of_b))
    }

    /// Climbs from `x`, whose entry is `of_x`, to the root. Each element on the way moves under its
    /// grandparent.
    #[inline(always)]
    fn split_path(&mut self, mut x: Element, of_x: Entry) -> Element {
        // Whether `x` is a root is hard to predict. In cache, wrong guesses are the main cost, so we
        // do not branch. Beyond it, a guess lets the next cache miss start before this one ends.
        let mut parent = if self.len() <= CACHED_LEN {
            of_x.parent_or(x)
        } else {
            let Some(parent) = of_x.parent() else {
                return x;
            };
            parent
        };
        while let Some(grandparent) = self.read(parent).parent() {
            self.entries[x.index()] = Entry::child_of(grandparent);
            (x, parent) = (parent, grandparent);
        }
        parent
    }

    /// Hangs the smaller of two different trees under the root of the larger, `b` under `a` in a tie.
    #[inline]
    pub(crate) fn link(&mut self, a: Element, b: Element) -> Link {
        debug_assert!(a != b && self.is_root(a) && self.is_root(b));
        count_steps(1);
        let (of_a, of_b) = (self.entries[a.index()], self.entries[b.index()]);
        let joined = Entry(of_a.0 + of_b.0);
        let b_wins = of_b.0 < of_a.0;
        // Choosing what to write, not where, keeps the addresses from waiting for the sizes.
        self.entries[a.index()] = select_unpredictable(b_wins, Entry::child_of(b), joined);
        self.entries[b.index()] = select_unpredictable(b_wins, joined, Entry::child_of(a));
        self.count -= 1;
        let (root, child) = select_unpredictable(b_wins, (b, a), (a, b));
        Link {
            root,
            child,
            child_was: Entry(of_a.0.max(of_b.0)),
        }
    }

    /// Undoes the latest link. No path may have been shortened since it was made.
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
