//! [`PointerHeap`], the paper's heap as written, with its iterators.

use alloc::vec::Vec;
use core::{fmt, iter::FusedIterator, mem};

use fib_heap::{AddressableHeap, Drain, DrainSorted, Error, IntoIterSorted};

use crate::ladder::{Ladder, Member, Node};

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
/// An element's *age* Γ is the number of pushes since its own, that one included.
///
/// | operation | time |
/// | --- | --- |
/// | `new`, `peek`, `get` | O(1), worst case |
/// | `push` | O(1), amortized |
/// | `decrease_key` | O(α(Γ)), amortized |
/// | `pop`, `remove`, `change_key` | O(1 + log Γ), worst case |
///
/// Memory is linear in the largest length so far. The length is limited to
/// [`MAX_LEN`](crate::MAX_LEN).
///
/// # Order
///
/// Keys are compared with [`Ord::cmp`] alone. Equal keys come out in an unspecified order that is
/// the same on every run.
///
/// If `cmp` panics, the element being pushed or taken out may be dropped, and all others stay, with
/// their handles. After that, or if `cmp` is no total order, elements may come out in any order.
/// Neither can cause undefined behaviour or an endless loop.
pub struct PointerHeap<K, V>(Ladder<K, V>);

/// Names one element of a [`PointerHeap`] for as long as it is there.
///
/// Once the element is gone, and on any other heap, the handle is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct PointerHandle(Node);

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
        crate::assert_fits(self.len().saturating_add(additional));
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
        IntoIterSorted::new(self, Self::pop, Self::len)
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

/// The clone's elements keep their ages, and get new handles: it refuses the original's. Equal
/// keys may come out in another order.
impl<K: Ord + Clone, V: Clone> Clone for PointerHeap<K, V> {
    fn clone(&self) -> Self {
        Self(self.0.copy(K::clone, K::cmp))
    }
}

impl<K: Ord, V> AddressableHeap for PointerHeap<K, V> {
    type Key = K;
    type Value = V;
    type Handle = PointerHandle;

    #[inline]
    fn push(&mut self, key: K, value: V) -> PointerHandle {
        Self::push(self, key, value)
    }
    #[inline]
    fn peek(&self) -> Option<(&K, &V)> {
        Self::peek(self)
    }
    #[inline]
    fn pop(&mut self) -> Option<(K, V)> {
        Self::pop(self)
    }
    #[inline]
    fn get(&self, handle: PointerHandle) -> Option<(&K, &V)> {
        Self::get(self, handle)
    }
    #[inline]
    fn decrease_key(&mut self, handle: PointerHandle, key: K) -> Result<K, Error> {
        Self::decrease_key(self, handle, key)
    }
    #[inline]
    fn change_key(&mut self, handle: PointerHandle, key: K) -> Result<K, Error> {
        Self::change_key(self, handle, key)
    }
    #[inline]
    fn remove(&mut self, handle: PointerHandle) -> Option<(K, V)> {
        Self::remove(self, handle)
    }
    #[inline]
    fn len(&self) -> usize {
        Self::len(self)
    }
    #[inline]
    fn clear(&mut self) {
        Self::clear(self);
    }
}

/// Lists the `(key, value)` pairs in no particular order.
impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for PointerHeap<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list()
            .entries(self.iter().map(|(_, key, value)| (key, value)))
            .finish()
    }
}

impl<K: Ord, V> Extend<(K, V)> for PointerHeap<K, V> {
    fn extend<I: IntoIterator<Item = (K, V)>>(&mut self, pairs: I) {
        for (key, value) in pairs {
            self.push(key, value);
        }
    }
}

impl<K: Ord, V> FromIterator<(K, V)> for PointerHeap<K, V> {
    fn from_iter<I: IntoIterator<Item = (K, V)>>(pairs: I) -> Self {
        let pairs = pairs.into_iter();
        let mut heap = Self::default();
        heap.reserve(pairs.size_hint().0);
        heap.extend(pairs);
        heap
    }
}

impl<K: Ord, V, const N: usize> From<[(K, V); N]> for PointerHeap<K, V> {
    fn from(pairs: [(K, V); N]) -> Self {
        Self::from_iter(pairs)
    }
}

impl<'a, K, V> IntoIterator for &'a PointerHeap<K, V> {
    type Item = (PointerHandle, &'a K, &'a V);
    type IntoIter = Iter<'a, K, V>;

    fn into_iter(self) -> Self::IntoIter {
        self.iter()
    }
}

/// Writes a sequence of `(key, value)` pairs in no particular order, without handles.
#[cfg(feature = "serde")]
impl<K: serde::Serialize, V: serde::Serialize> serde::Serialize for PointerHeap<K, V> {
    fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        serializer.collect_seq(self.iter().map(|(_, key, value)| (key, value)))
    }
}

/// Reads a sequence of `(key, value)` pairs, and pushes them in that order.
#[cfg(feature = "serde")]
impl<'de, K, V> serde::Deserialize<'de> for PointerHeap<K, V>
where
    K: Ord + serde::Deserialize<'de>,
    V: serde::Deserialize<'de>,
{
    fn deserialize<D: serde::Deserializer<'de>>(from: D) -> Result<Self, D::Error> {
        crate::pairs::deserialize_into(Self::default(), from)
    }
}

/// The elements of a [`PointerHeap`] with their handles. Made by [`PointerHeap::iter`].
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct Iter<'a, K, V>(fib_heap::Iter<'a, K, Member<V>>);

impl<'a, K, V> Iterator for Iter<'a, K, V> {
    type Item = (PointerHandle, &'a K, &'a V);

    fn next(&mut self) -> Option<Self::Item> {
        let (node, key, member) = self.0.next()?;
        Some((PointerHandle(node), key, &member.value))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<K, V> ExactSizeIterator for Iter<'_, K, V> {}
impl<K, V> FusedIterator for Iter<'_, K, V> {}

impl<K, V> Clone for Iter<'_, K, V> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}

impl<K: fmt::Debug, V: fmt::Debug> fmt::Debug for Iter<'_, K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_list().entries(self.clone()).finish()
    }
}

/// The elements of a [`PointerHeap`], moved out. Made by its `into_iter`.
#[must_use = "iterators are lazy and do nothing unless consumed"]
pub struct IntoIter<K, V>(fib_heap::IntoIter<K, Member<V>>);

impl<K, V> IntoIterator for PointerHeap<K, V> {
    type Item = (K, V);
    type IntoIter = IntoIter<K, V>;

    /// Moves the elements out, in no particular order, in O(n) time and with no comparisons.
    fn into_iter(self) -> IntoIter<K, V> {
        IntoIter(self.0.into_nodes().into_iter())
    }
}

impl<K, V> Iterator for IntoIter<K, V> {
    type Item = (K, V);

    fn next(&mut self) -> Option<(K, V)> {
        self.0.next().map(|(key, member)| (key, member.value))
    }

    fn size_hint(&self) -> (usize, Option<usize>) {
        self.0.size_hint()
    }
}

impl<K, V> ExactSizeIterator for IntoIter<K, V> {}
impl<K, V> FusedIterator for IntoIter<K, V> {}

impl<K, V> fmt::Debug for IntoIter<K, V> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("IntoIter")
            .field("len", &self.len())
            .finish()
    }
}
