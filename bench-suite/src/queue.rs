//! The calls that the drivers make on a heap.

use fib_heap::AddressableHeap;

use crate::key::Key;

/// The value of an element. No two elements of a heap share one, stale entries aside.
pub type Item = u32;

/// A min-heap as the drivers see it. No workload that an integer-only heap runs pushes a key below
/// the last one popped.
pub trait Queue {
    /// The type of its keys.
    type Key: Key;
    /// What a caller must keep in order to decrease a key later; `()` if nothing.
    type Handle: Copy + Default;
    /// Whether `decrease` pushes a second entry, so that the caller must skip the first.
    const LEAVES_STALE_ENTRIES: bool = true;

    /// Adds an item that is not in the heap.
    fn push(&mut self, key: Self::Key, item: Item) -> Self::Handle;

    /// Takes out an entry with the least key.
    fn pop(&mut self) -> Option<(Self::Key, Item)>;

    /// Lowers the key of an item that is in the heap.
    #[inline(always)]
    fn decrease(&mut self, _: Self::Handle, key: Self::Key, item: Item) {
        self.push(key, item);
    }

    /// [Advances](Key::advance) the least key. A peer does so in place if it can.
    #[inline(always)]
    fn postpone(&mut self, step: u32) -> Option<u64> {
        let (mut key, item) = self.pop()?;
        let now = key.advance(step);
        self.push(key, item);
        Some(now)
    }

    /// Fills an empty heap with [`entries`] at once, as `collect` does.
    fn collect(&mut self, keys: &[u64]) {
        entries(keys).for_each(|(key, item)| _ = self.push(key, item));
    }
}

/// A [`Queue`] that needs nothing else in order to be made.
pub trait NewQueue: Queue {
    /// An empty heap for the items `0..items`. It reserves nothing that its type can do without.
    fn new(items: usize) -> Self;
}

/// A [`Queue`] with the other everyday calls of std's heap.
pub trait TopQueue: Queue + Default {
    /// The least key.
    fn peek(&self) -> Option<&Self::Key>;

    /// Through `peek_mut`, gives the least entry the key that `next` makes, or pops it if that makes
    /// none. Gives `None` if the heap is empty.
    fn replace_top(
        &mut self,
        next: impl FnOnce(&Self::Key, Item) -> Option<Self::Key>,
    ) -> Option<()>;

    /// Reads the result of `into_sorted_vec`, least key first.
    fn into_sorted(self) -> impl Iterator<Item = (Self::Key, Item)>;
}

/// Each of `keys` with its position as its item.
pub fn entries<K: Key>(keys: &[u64]) -> impl ExactSizeIterator<Item = (K, Item)> {
    let entry = |(item, &key)| (K::new(key), item as Item);
    keys.iter().enumerate().map(entry)
}

impl<Q: Queue + Default> NewQueue for Q {
    fn new(_: usize) -> Self {
        Self::default()
    }
}

/// Any heap of this workspace.
impl<K: Key, H> Queue for H
where
    H: AddressableHeap<Key = K, Value = Item> + FromIterator<(K, Item)>,
{
    type Key = K;
    type Handle = Option<<H as AddressableHeap>::Handle>;
    const LEAVES_STALE_ENTRIES: bool = false;

    #[inline(always)]
    fn push(&mut self, key: K, item: Item) -> <Self as Queue>::Handle {
        Some(AddressableHeap::push(self, key, item))
    }

    #[inline(always)]
    fn pop(&mut self) -> Option<(K, Item)> {
        AddressableHeap::pop(self)
    }

    #[inline(always)]
    fn decrease(&mut self, handle: <Self as Queue>::Handle, key: K, _: Item) {
        let handle = handle.expect("the item was pushed");
        self.decrease_key(handle, key).expect("the key is lower");
    }

    fn collect(&mut self, keys: &[u64]) {
        *self = entries(keys).collect();
    }
}
