//! [`PointerHeap`], the paper's heap as written, with its iterators.

mod iter;
mod traits;

use alloc::vec::Vec;
use core::mem;

use fib_heap::{Drain, DrainSorted, Error, IntoIterSorted};

use crate::ladder::{Ladder, Node};
pub use iter::{IntoIter, Iter, PointerHandle};

/// The paper's working-set heap: one node for each element, in buckets that are strict Fibonacci
/// heaps.
///
/// It is here to be read beside the paper.
/// [`WsHeap`](crate::WsHeap) has the same bounds and is several times faster.
///
/// ```
/// use ws_heap::PointerHeap;
///
/// let mut heap = PointerHeap::new();
/// heap.push(3, "write");
/// let test = heap.push(5, "test");
/// assert_eq!(heap.decrease_key(test, 1), Ok(5));
/// assert_eq!(heap.pop(), Some((1, "test")));
/// ```
///
/// # Costs
///
/// It has the paper's bounds, which the crate's [table of costs](crate#costs) lists. There and below,
/// an element's *age* Γ is the number of pushes since its own, that one included.
///
/// # Order
///
/// Keys are compared with [`Ord::cmp`] alone. Equal keys come out in an unspecified order that is
/// the same on every run.
///
/// If `cmp` panics, the element being pushed or taken out may be dropped, and all others stay, with
/// their handles. After that, or if `cmp` is no total order, elements may come out in any order.
/// Neither can cause undefined behaviour or an endless loop.
///
/// If the closure of [`update`](Self::update) or [`retain_mut`](Self::retain_mut) panics, the key
/// that it held is put in order as the stack unwinds, so the heap keeps all its promises. Should
/// `cmp` panic just then, the process aborts, as on any panic during unwinding.
pub struct PointerHeap<K, V>(Ladder<K, V>);

impl<K, V> Default for PointerHeap<K, V> {
    fn default() -> Self {
        Self(Ladder::default())
    }
}

impl<K, V> PointerHeap<K, V> {
    /// An empty heap. It allocates nothing.
    ///
    /// Takes O(1) time.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty heap with room for `capacity` nodes.
    ///
    /// Takes O(1) time.
    ///
    /// # Panics
    ///
    /// If `capacity` exceeds [`MAX_LEN`](crate::MAX_LEN).
    #[must_use]
    pub fn with_capacity(capacity: usize) -> Self {
        let mut heap = Self::new();
        heap.reserve(capacity);
        heap
    }

    /// Makes room for `additional` more nodes.
    ///
    /// Takes O(1) time.
    ///
    /// # Panics
    ///
    /// If the length would exceed [`MAX_LEN`](crate::MAX_LEN). The heap is unchanged.
    pub fn reserve(&mut self, additional: usize) {
        crate::limit::assert_fits(self.len().saturating_add(additional));
        self.0.reserve(additional);
    }

    /// The number of elements.
    ///
    /// Takes O(1) time.
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.nodes().len()
    }

    /// The element that [`pop`](Self::pop) would return.
    ///
    /// Takes O(1) time.
    #[must_use]
    pub fn peek(&self) -> Option<(&K, &V)> {
        self.0.peek()
    }

    /// The handle of the element that [`pop`](Self::pop) would return.
    ///
    /// Takes O(1) time.
    #[must_use]
    pub fn peek_handle(&self) -> Option<PointerHandle> {
        self.0.peek_node().map(PointerHandle)
    }

    /// The handle's element, if it is in this heap.
    ///
    /// Takes O(1) time.
    #[must_use]
    pub fn get(&self, handle: PointerHandle) -> Option<(&K, &V)> {
        let (key, member) = self.0.nodes().get(handle.0)?;
        Some((key, &member.value))
    }

    /// The value of the handle's element, if it is in this heap.
    ///
    /// Takes O(1) time.
    pub fn value_mut(&mut self, handle: PointerHandle) -> Option<&mut V> {
        self.0.value_mut(handle.0)
    }

    /// The elements with their handles, in no particular order.
    ///
    /// A whole pass takes time linear in the number of elements and buckets.
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter(self.0.nodes().iter())
    }

    /// Drops all elements and gives their memory back. Their handles are refused from then on.
    ///
    /// Takes O(n) time.
    pub fn clear(&mut self) {
        *self = Self::new();
    }

    /// Gives back the memory of a heap that is empty. Nodes never move, so any other heap keeps
    /// its own for later pushes.
    ///
    /// Takes time linear in the memory freed.
    pub fn shrink_to_fit(&mut self) {
        if self.is_empty() {
            self.clear();
        }
    }

    /// Whether there are no elements.
    ///
    /// Takes O(1) time.
    #[inline]
    #[must_use]
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Whether the handle's element is in this heap.
    ///
    /// Costs the same as [`get`](Self::get).
    #[inline]
    #[must_use]
    pub fn contains(&self, handle: PointerHandle) -> bool {
        self.get(handle).is_some()
    }

    /// Moves all elements out, in no particular order. The heap is empty at once, and
    /// its memory goes with the iterator.
    ///
    /// Takes O(n) time in all, and makes no comparisons.
    pub fn drain(&mut self) -> Drain<'_, Self> {
        Drain::new(mem::take(self).into_iter())
    }
}

impl<K: Ord, V> PointerHeap<K, V> {
    /// Adds an element.
    ///
    /// Takes O(1) amortized time.
    ///
    /// # Panics
    ///
    /// If the heap holds [`MAX_LEN`](crate::MAX_LEN) elements. It keeps them all.
    pub fn push(&mut self, key: K, value: V) -> PointerHandle {
        PointerHandle(self.0.push(key, value, K::cmp))
    }

    /// Takes out an element with the least key.
    ///
    /// Takes O(1 + log Γ) time at worst.
    pub fn pop(&mut self) -> Option<(K, V)> {
        self.0.pop(K::cmp)
    }

    /// Takes out the handle's element, if it is in this heap.
    ///
    /// Takes O(1 + log Γ) time at worst.
    pub fn remove(&mut self, handle: PointerHandle) -> Option<(K, V)> {
        self.0.remove(handle.0, K::cmp)
    }

    /// Gives an element a smaller or equal key, and returns the old one.
    ///
    /// Takes O(α(Γ)) amortized time.
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is not in this heap, and [`Error::KeyIncreased`] if
    /// `key` is larger than its present key. Nothing has changed.
    pub fn decrease_key(&mut self, handle: PointerHandle, key: K) -> Result<K, Error> {
        self.0.decrease_key(handle.0, key, K::cmp)
    }

    /// Gives an element any key, and returns the old one. The element keeps its handle and its age.
    ///
    /// Takes O(1 + log Γ) time at worst.
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is not in this heap. Nothing has changed.
    pub fn change_key(&mut self, handle: PointerHandle, key: K) -> Result<K, Error> {
        self.0.change_key(handle.0, key, K::cmp)
    }

    /// Lets `edit` change the handle's element in place, if it is in this heap, and returns what
    /// `edit` does. The element keeps its handle and its age.
    ///
    /// If `edit` panics, the element stays as `edit` left it, and is [put in order](Self#order).
    ///
    /// Takes O(1 + log Γ) time at worst.
    pub fn update<R>(
        &mut self,
        handle: PointerHandle,
        edit: impl FnOnce(&mut K, &mut V) -> R,
    ) -> Option<R> {
        self.0.edit(handle.0, edit, K::cmp)
    }

    /// Pops the least element if `predicate` holds for it.
    ///
    /// Costs a [`peek`](Self::peek) and at most one [`pop`](Self::pop).
    #[inline]
    pub fn pop_if(&mut self, predicate: impl FnOnce(&K, &V) -> bool) -> Option<(K, V)> {
        let (key, value) = self.peek()?;
        if predicate(key, value) {
            self.pop()
        } else {
            None
        }
    }

    /// Keeps only the elements for which `keep` holds. Their handles stay valid. If
    /// `keep` panics, nothing has been removed.
    ///
    /// Costs an [`iter`](Self::iter), and a [`remove`](Self::remove) for each element
    /// that goes.
    pub fn retain(&mut self, mut keep: impl FnMut(&K, &V) -> bool) {
        let rejected: Vec<_> = self
            .iter()
            .filter_map(|(handle, key, value)| (!keep(key, value)).then_some(handle))
            .collect();
        for handle in rejected {
            self.remove(handle);
        }
    }

    /// Lets `keep` change each element once, in no particular order, and keeps those for which it
    /// returns true, with their handles and their ages.
    ///
    /// If `keep` panics, the elements that it has rejected are gone. All others stay as it left
    /// them, [in order](Self#order).
    ///
    /// Costs an [`update`](Self::update) or a [`remove`](Self::remove) for each element, and memory
    /// for n handles.
    pub fn retain_mut(&mut self, mut keep: impl FnMut(&mut K, &mut V) -> bool) {
        for node in self.nodes() {
            self.0.edit_or_remove(node, &mut keep, K::cmp);
        }
    }

    /// Takes out the elements for which `take` holds, in no particular order, as the iterator is
    /// run. All others stay with their handles, also if `take` panics or the iterator is dropped or
    /// forgotten before its end.
    ///
    /// Costs an [`iter`](Self::iter), memory for n handles, and a [`remove`](Self::remove) for each
    /// element that goes.
    pub fn extract_if(
        &mut self,
        mut take: impl FnMut(&K, &V) -> bool,
    ) -> impl Iterator<Item = (K, V)> {
        let handles = self.nodes().into_iter().map(PointerHandle);
        handles.filter_map(move |handle| {
            let (key, value) = self.get(handle)?;
            take(key, value).then(|| self.remove(handle))?
        })
    }

    /// A list of their own, because an edit or a removal changes the order of a walk.
    fn nodes(&self) -> Vec<Node> {
        self.iter().map(|(handle, ..)| handle.0).collect()
    }

    /// Moves all elements out, least key first. Dropping the iterator drops the rest.
    ///
    /// Each step costs a [`pop`](Self::pop).
    pub fn drain_sorted(&mut self) -> DrainSorted<'_, Self> {
        DrainSorted::new(self, Self::pop, Self::len, Self::clear)
    }

    /// Turns the heap into an iterator over its elements, least key first.
    ///
    /// Each step costs a [`pop`](Self::pop).
    pub fn into_iter_sorted(self) -> IntoIterSorted<Self> {
        IntoIterSorted::new(self)
    }

    /// The elements, least key first.
    ///
    /// Costs a [`pop`](Self::pop) for each.
    #[must_use]
    pub fn into_sorted_vec(self) -> Vec<(K, V)> {
        self.into_iter_sorted().collect()
    }

    /// Checks vacancy, size and age of the buckets and the invariants of the components, in O(n)
    /// time.
    ///
    /// # Panics
    ///
    /// If one is broken.
    #[cfg(feature = "inspect")]
    pub fn check_invariants(&self) {
        self.0.check_invariants(K::cmp);
    }
}
