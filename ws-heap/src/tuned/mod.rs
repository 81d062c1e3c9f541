//! [`WsHeap`], the ladder under a layer of arrays, with its handle and iterators.

mod archive;
mod array;
mod front;
mod group;
mod handle;
mod hole;
mod integer;
mod iter;
mod layers;
mod merge;
mod place;
mod run;
mod sealing;
mod slots;
mod sort;
mod traits;

use fib_heap::Error;

pub use handle::Handle;
pub use iter::{IntoIter, Iter};
use layers::Layers;

/// A min-heap whose pop takes time logarithmic in the element's age, not in the heap's size.
///
/// An element's *age* Γ is the number of pushes since its own, that one included.
///
/// ```
/// use ws_heap::WsHeap;
///
/// let mut heap = WsHeap::new();
/// heap.push(3, "write");
/// let test = heap.push(5, "test");
/// assert_eq!(heap.decrease_key(test, 1), Ok(5));
/// assert_eq!(heap.pop(), Some((1, "test")));
/// assert_eq!(heap.get(test), None);
/// ```
///
/// # Costs
///
/// | operation | time |
/// | --- | --- |
/// | `new`, `peek`, `get` | O(1), worst case |
/// | `push` | O(1), amortized |
/// | `decrease_key` | O(α(Γ)), amortized |
/// | `pop`, `remove` | O(1 + log Γ), worst case |
///
/// Memory is linear in the largest length so far: 32 bytes an element for a `u64` key and a `u32`
/// value, spare capacity aside. The length is limited to [`MAX_LEN`](crate::MAX_LEN).
///
/// # The parameter `B`
///
/// New elements enter an array heap, the *front*. Every `B` entries, those that have grown old
/// there are sorted and moved out, so that one push pauses for O(B log B) time. A smaller `B`
/// shortens that pause and costs throughput. `B` is from 1 to 65,536; make a heap with another
/// than the default through [`Default`]:
///
/// ```
/// let mut heap = ws_heap::WsHeap::<u32, (), 256>::default();
/// heap.push(1, ());
/// assert_eq!(heap.len(), 1);
/// ```
///
/// Keys of a primitive integer type of 32 or 64 bits are up to 20% faster than a wrapper around one.
///
/// # Order
///
/// Keys are compared with [`Ord::cmp`] alone. Equal keys come out in an unspecified order that is
/// the same on every run.
///
/// If `cmp` panics, the element being pushed or taken out is dropped. All others stay, with their
/// handles, but may come out in the wrong order until the next push. If `cmp` is no total order,
/// or a key changes behind the heap's back, elements may come out in any order and a call may
/// panic, with the same result. Neither can cause undefined behaviour or an endless loop.
pub struct WsHeap<K, V, const B: usize = 4096>(Layers<K, V>);

impl<K, V> WsHeap<K, V> {
    /// An empty heap. It allocates nothing.
    ///
    /// Takes O(1) time.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// An empty heap, after [`reserve(capacity)`](Self::reserve).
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
}

impl<K, V, const B: usize> Default for WsHeap<K, V, B> {
    fn default() -> Self {
        const { assert!(B >= 1 && B <= handle::MAX_RESERVE, "B is from 1 to 65,536") };
        Self(Layers::default())
    }
}

impl<K, V, const B: usize> WsHeap<K, V, B> {
    /// The number of elements.
    ///
    /// Takes O(1) time.
    #[inline]
    #[must_use]
    pub fn len(&self) -> usize {
        self.0.len()
    }

    /// The handle's element, if it is in this heap.
    ///
    /// Takes O(1) time.
    #[inline]
    #[must_use]
    pub fn get(&self, handle: Handle) -> Option<(&K, &V)> {
        let entry = self.0.entry(self.0.slots.find(handle)?);
        Some((&entry.key, &entry.value))
    }

    /// The value of the handle's element, if it is in this heap.
    ///
    /// Takes O(1) time.
    pub fn value_mut(&mut self, handle: Handle) -> Option<&mut V> {
        let slot = self.0.slots.find(handle)?;
        Some(&mut self.0.entry_mut(slot).value)
    }

    /// The elements with their handles, in no particular order.
    ///
    /// A whole pass takes time linear in the largest length since the heap was last cleared or
    /// shrunk.
    pub fn iter(&self) -> Iter<'_, K, V> {
        Iter::new(&self.0)
    }

    /// Makes room in the front and the handle table for `additional` more elements, so that no
    /// push has to copy either. Old elements still get their memory as they leave the front.
    ///
    /// Takes O(n) time at worst.
    ///
    /// # Panics
    ///
    /// If the length would exceed [`MAX_LEN`](crate::MAX_LEN). The heap is unchanged.
    pub fn reserve(&mut self, additional: usize) {
        let len = self.len().saturating_add(additional);
        crate::assert_fits(len);
        self.0.slots.reserve(len);
        let front = &mut self.0.front.entries;
        front.reserve(len.min(2 * B).saturating_sub(front.len()));
    }

    /// Drops all elements. Their handles are refused from then on. The front and the handle table
    /// keep their memory.
    ///
    /// Takes O(n) time.
    pub fn clear(&mut self) {
        self.0.clear();
    }
}

impl<K: Ord, V, const B: usize> WsHeap<K, V, B> {
    /// Adds an element.
    ///
    /// Takes O(1) amortized time.
    ///
    /// # Panics
    ///
    /// If the heap holds [`MAX_LEN`](crate::MAX_LEN) elements. It keeps them all.
    #[inline]
    pub fn push(&mut self, key: K, value: V) -> Handle {
        self.0.push(key, value, B)
    }

    /// The element that [`pop`](Self::pop) would return.
    ///
    /// Takes O(1) time.
    #[inline]
    #[must_use]
    pub fn peek(&self) -> Option<(&K, &V)> {
        self.0.peek().map(|entry| (&entry.key, &entry.value))
    }

    /// Takes out an element with the least key.
    ///
    /// Takes O(1 + log Γ) time at worst.
    #[inline]
    pub fn pop(&mut self) -> Option<(K, V)> {
        self.0.pop()
    }

    /// Takes out the handle's element, if it is in this heap.
    ///
    /// Takes O(1 + log Γ) time at worst.
    pub fn remove(&mut self, handle: Handle) -> Option<(K, V)> {
        self.0.remove(handle)
    }

    /// Gives an element a smaller or equal key, and returns the old one.
    ///
    /// Takes O(α(Γ)) amortized time.
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is not in this heap, and [`Error::KeyIncreased`] if
    /// `key` is larger than its present key. Nothing has changed.
    #[inline]
    pub fn decrease_key(&mut self, handle: Handle, key: K) -> Result<K, Error> {
        self.0.decrease_key(handle, key, B)
    }

    /// Gives an element any key, and returns the old one. The handle stays valid.
    ///
    /// A larger key costs a [`remove`](Self::remove) and a [`push`](Self::push), and counts as a
    /// push: the element's age starts again. Any other costs a
    /// [`decrease_key`](Self::decrease_key).
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is not in this heap. Nothing has changed.
    pub fn change_key(&mut self, handle: Handle, key: K) -> Result<K, Error> {
        self.0.change_key(handle, key, B)
    }

    /// Gives back the memory that the elements do not need. Handles stay valid.
    ///
    /// If under a quarter of the handle table is in use, its elements are moved together, and
    /// their handles cost one hash lookup more from then on.
    ///
    /// Takes time linear in the memory held.
    pub fn shrink_to_fit(&mut self) {
        self.0.shrink_to_fit();
    }

    /// Checks the invariants of every layer, in O(n) time.
    ///
    /// # Panics
    ///
    /// If one is broken.
    #[cfg(feature = "inspect")]
    pub fn check_invariants(&self) {
        self.0.check_invariants(B);
    }
}

/// The clone honours the original's handles, and pops in the same order. A handle that either
/// gives out later is good for that one only.
impl<K: Ord + Clone, V: Clone, const B: usize> Clone for WsHeap<K, V, B> {
    fn clone(&self) -> Self {
        Self(self.0.clone())
    }
}
