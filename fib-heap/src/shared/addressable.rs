//! The calls that generic code can make on any of the heaps.

use core::{fmt::Debug, hash::Hash};

use super::error::Error;

/// A min-heap whose elements can be reached through handles.
///
/// The heaps have each of these calls as a method of their own, with its cost stated there, so
/// only generic code needs the trait.
///
/// ```
/// use fib_heap::{AddressableHeap, FibHeap};
///
/// fn jump_the_queue<H: AddressableHeap<Key = u32, Value = char>>(mut heap: H) -> Option<char> {
///     heap.push(1, 'a');
///     let late = heap.push(2, 'b');
///     heap.decrease_key(late, 0).ok()?;
///     heap.pop().map(|(_, value)| value)
/// }
///
/// assert_eq!(jump_the_queue(FibHeap::new()), Some('b'));
/// ```
pub trait AddressableHeap: Default {
    /// What the elements are ordered by, least first.
    type Key: Ord;
    /// What an element carries beside its key.
    type Value;
    /// Names one element for as long as it is in the heap, and nothing afterwards.
    type Handle: Copy + Eq + Hash + Debug + Send + Sync;

    /// Whether an algorithm that is given an empty heap of this type may drop it, and use a queue of
    /// its own instead.
    ///
    /// The `ws-heap` crate sets this for its default heap, since its searches have a faster form of
    /// that very heap built in. Leave it `false` for a heap of your own, or they will not call it.
    const IS_REPLACEABLE: bool = false;

    /// Adds an element.
    fn push(&mut self, key: Self::Key, value: Self::Value) -> Self::Handle;

    /// The element that `pop` would return.
    fn peek(&self) -> Option<(&Self::Key, &Self::Value)>;

    /// Takes out an element with the least key.
    fn pop(&mut self) -> Option<(Self::Key, Self::Value)>;

    /// The handle's element, if it is in this heap.
    fn get(&self, handle: Self::Handle) -> Option<(&Self::Key, &Self::Value)>;

    /// Gives an element a smaller or equal key, and returns the old one.
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is not in this heap, and [`Error::KeyIncreased`] if
    /// `key` is larger than its present key.
    fn decrease_key(&mut self, handle: Self::Handle, key: Self::Key) -> Result<Self::Key, Error>;

    /// Gives an element any key, and returns the old one. The handle stays valid.
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is not in this heap.
    fn change_key(&mut self, handle: Self::Handle, key: Self::Key) -> Result<Self::Key, Error>;

    /// Takes out the handle's element, if it is in this heap.
    fn remove(&mut self, handle: Self::Handle) -> Option<(Self::Key, Self::Value)>;

    /// The number of elements.
    fn len(&self) -> usize;

    /// Whether there are no elements.
    fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// Drops all elements.
    fn clear(&mut self);
}
