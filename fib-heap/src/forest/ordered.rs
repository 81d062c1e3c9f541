//! The calls of a forest that compare keys, by `Ord` and by a closure.

use core::cmp::Ordering;

use super::Forest;
use crate::{
    arena::{Handle, NodeRef},
    records::HeapId,
    shared::Error,
    tree::Editor,
};

impl<K: Ord, V> Forest<K, V> {
    /// Adds an element to a heap, and returns the element's handle.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// let handle = forest.push(heap, 5, "five");
    /// assert_eq!(forest.get(handle), Some((&5, &"five")));
    /// ```
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn push(&mut self, heap: HeapId, key: K, value: V) -> Handle {
        self.push_by(heap, key, value, K::cmp)
    }

    /// Takes out an element with the heap's least key.
    ///
    /// Takes O(log n) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let (left, right) = (forest.new_heap(), forest.new_heap());
    /// forest.push(left, 3, 'c');
    /// forest.push(left, 2, 'b');
    /// forest.push(right, 1, 'a');
    /// assert_eq!(forest.pop(left), Some((2, 'b')));
    /// ```
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn pop(&mut self, heap: HeapId) -> Option<(K, V)> {
        self.pop_by(heap, K::cmp)
    }

    /// Moves all elements of `from` to `into`. Their handles stay valid. The heap `from` is gone
    /// afterwards, even if a comparison panics.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let (left, right) = (forest.new_heap(), forest.new_heap());
    /// forest.push(left, 2, 'b');
    /// let moved = forest.push(right, 1, 'a');
    /// forest.meld(left, right);
    /// assert_eq!((forest.heap_len(left), forest.peek_handle(left)), (2, Some(moved)));
    /// ```
    ///
    /// # Panics
    ///
    /// If either heap is not in this forest, or both are the same. The forest is unchanged.
    #[inline]
    #[track_caller]
    pub fn meld(&mut self, into: HeapId, from: HeapId) {
        self.meld_by(into, from, K::cmp);
    }

    /// Gives an element a smaller or equal key, and returns the old one.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// forest.push(heap, 2, 'b');
    /// let handle = forest.push(heap, 5, 'a');
    /// assert_eq!(forest.decrease_key(heap, handle, 1), Ok(5));
    /// assert_eq!(forest.pop(heap), Some((1, 'a')));
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is gone, or is found not to be in `heap`, and
    /// [`Error::KeyIncreased`] if `key` is larger than its present key.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn decrease_key(&mut self, heap: HeapId, handle: Handle, key: K) -> Result<K, Error> {
        self.decrease_key_by(heap, handle, key, K::cmp)
    }

    /// Gives an element any key, and returns the old one. The handle stays valid.
    ///
    /// Takes O(log n) time for a larger key, and otherwise O(1).
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// let handle = forest.push(heap, 1, 'a');
    /// forest.push(heap, 2, 'b');
    /// assert_eq!(forest.change_key(heap, handle, 9), Ok(1));
    /// assert_eq!(forest.pop(heap), Some((2, 'b')));
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is gone, or is found not to be in `heap`.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn change_key(&mut self, heap: HeapId, handle: Handle, key: K) -> Result<K, Error> {
        self.change_key_by(heap, handle, key, K::cmp)
    }

    /// Takes out the handle's element, without comparing its key. Gives `None` if the element is
    /// gone, or is found not to be in `heap`.
    ///
    /// Takes O(log n) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// let handle = forest.push(heap, 1, 'a');
    /// assert_eq!(forest.remove(heap, handle), Some((1, 'a')));
    /// assert_eq!(forest.remove(heap, handle), None);
    /// ```
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn remove(&mut self, heap: HeapId, handle: Handle) -> Option<(K, V)> {
        self.remove_by(heap, handle, K::cmp)
    }

    /// Restores heap order after one element has come to compare as smaller than it did, or the
    /// same. The handle stays valid.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// forest.push(heap, 2, 'b');
    /// let handle = forest.push(heap, 5, 'a');
    /// *forest.get_mut(handle).unwrap().0 -= 4;
    /// forest.key_decreased(heap, handle)?;
    /// assert_eq!(forest.pop(heap), Some((1, 'a')));
    /// # Ok::<(), fib_heap::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is gone, or is found not to be in `heap`.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn key_decreased(&mut self, heap: HeapId, handle: Handle) -> Result<(), Error> {
        self.key_decreased_by(heap, handle, K::cmp)
    }

    /// Restores heap order after one element has come to compare as larger than it did, or the
    /// same. The handle stays valid.
    ///
    /// Takes O(log n) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// let handle = forest.push(heap, 1, 'a');
    /// forest.push(heap, 2, 'b');
    /// *forest.get_mut(handle).unwrap().0 += 4;
    /// forest.key_increased(heap, handle)?;
    /// assert_eq!(forest.pop(heap), Some((2, 'b')));
    /// # Ok::<(), fib_heap::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is gone, or is found not to be in `heap`.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn key_increased(&mut self, heap: HeapId, handle: Handle) -> Result<(), Error> {
        self.key_increased_by(heap, handle, K::cmp)
    }

    /// Restores heap order after one element's key has changed in either direction, or not at all.
    /// The handle stays valid.
    ///
    /// Takes O(log n) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// forest.push(heap, 2, 'b');
    /// let handle = forest.push(heap, 5, 'a');
    /// *forest.get_mut(handle).unwrap().0 *= -1;
    /// forest.key_changed(heap, handle)?;
    /// assert_eq!(forest.pop(heap), Some((-5, 'a')));
    /// # Ok::<(), fib_heap::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is gone, or is found not to be in `heap`.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn key_changed(&mut self, heap: HeapId, handle: Handle) -> Result<(), Error> {
        self.key_changed_by(heap, handle, K::cmp)
    }
}

impl<K, V> Forest<K, V> {
    /// [`push`](Self::push) in the order that `cmp` gives.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// forest.push_by(heap, 2.5, "far", f64::total_cmp);
    /// forest.push_by(heap, 0.5, "near", f64::total_cmp);
    /// assert_eq!(forest.peek(heap), Some((&0.5, &"near")));
    /// ```
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn push_by(
        &mut self,
        heap: HeapId,
        key: K,
        value: V,
        cmp: impl FnMut(&K, &K) -> Ordering,
    ) -> Handle {
        self.edit(heap, cmp).push(key, value)
    }

    /// [`pop`](Self::pop) in the order that `cmp` gives.
    ///
    /// Takes O(log n) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// let largest_first = |a: &u32, b: &u32| b.cmp(a);
    /// forest.push_by(heap, 1, 'a', largest_first);
    /// forest.push_by(heap, 2, 'b', largest_first);
    /// assert_eq!(forest.pop_by(heap, largest_first), Some((2, 'b')));
    /// ```
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn pop_by(&mut self, heap: HeapId, cmp: impl FnMut(&K, &K) -> Ordering) -> Option<(K, V)> {
        self.edit(heap, cmp).pop()
    }

    /// [`meld`](Self::meld) in the order that `cmp` gives.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let (left, right) = (forest.new_heap(), forest.new_heap());
    /// forest.push_by(left, 2.5, "far", f64::total_cmp);
    /// forest.push_by(right, 0.5, "near", f64::total_cmp);
    /// forest.meld_by(left, right, f64::total_cmp);
    /// assert_eq!(forest.peek(left), Some((&0.5, &"near")));
    /// ```
    ///
    /// # Panics
    ///
    /// If either heap is not in this forest, or both are the same. The forest is unchanged.
    #[inline]
    #[track_caller]
    pub fn meld_by(&mut self, into: HeapId, from: HeapId, cmp: impl FnMut(&K, &K) -> Ordering) {
        let [tree, other] = self.records.merge(into, from);
        Editor {
            tree,
            store: &mut self.store,
            cmp,
        }
        .meld(other);
    }

    /// [`decrease_key`](Self::decrease_key) in the order that `cmp` gives.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// let largest_first = |a: &u32, b: &u32| b.cmp(a);
    /// let handle = forest.push_by(heap, 1, 'a', largest_first);
    /// // In this order, a larger number is a smaller key.
    /// assert_eq!(forest.decrease_key_by(heap, handle, 9, largest_first), Ok(1));
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is gone, or is found not to be in `heap`, and
    /// [`Error::KeyIncreased`] if `key` is larger than its present key.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn decrease_key_by(
        &mut self,
        heap: HeapId,
        handle: Handle,
        key: K,
        cmp: impl FnMut(&K, &K) -> Ordering,
    ) -> Result<K, Error> {
        let node = self.find_in(heap, handle)?;
        self.edit(heap, cmp).decrease_key(node, key)
    }

    /// [`change_key`](Self::change_key) in the order that `cmp` gives.
    ///
    /// Takes O(log n) time for a larger key, and otherwise O(1).
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// let handle = forest.push_by(heap, 0.5, 'a', f64::total_cmp);
    /// forest.push_by(heap, 1.5, 'b', f64::total_cmp);
    /// assert_eq!(forest.change_key_by(heap, handle, 2.5, f64::total_cmp), Ok(0.5));
    /// assert_eq!(forest.peek(heap), Some((&1.5, &'b')));
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is gone, or is found not to be in `heap`.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn change_key_by(
        &mut self,
        heap: HeapId,
        handle: Handle,
        key: K,
        cmp: impl FnMut(&K, &K) -> Ordering,
    ) -> Result<K, Error> {
        let node = self.find_in(heap, handle)?;
        Ok(self.edit(heap, cmp).change_key(node, key))
    }

    /// [`remove`](Self::remove) in the order that `cmp` gives.
    ///
    /// Takes O(log n) time.
    ///
    /// ```
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// let handle = forest.push_by(heap, 0.5, 'a', f64::total_cmp);
    /// assert_eq!(forest.remove_by(heap, handle, f64::total_cmp), Some((0.5, 'a')));
    /// ```
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn remove_by(
        &mut self,
        heap: HeapId,
        handle: Handle,
        cmp: impl FnMut(&K, &K) -> Ordering,
    ) -> Option<(K, V)> {
        let node = self.find_in(heap, handle).ok()?;
        Some(self.edit(heap, cmp).remove(node))
    }

    /// [`key_decreased`](Self::key_decreased) in the order that `cmp` gives.
    ///
    /// Takes O(1) time.
    ///
    /// ```
    /// // The keys are positions in `costs`, which decides their order.
    /// let mut costs = [10, 20];
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// let by_cost = |a: &usize, b: &usize| costs[*a].cmp(&costs[*b]);
    /// let handles = [0, 1].map(|key| forest.push_by(heap, key, (), by_cost));
    ///
    /// costs[1] = 5;
    /// forest.key_decreased_by(heap, handles[1], |&a, &b| costs[a].cmp(&costs[b]))?;
    /// assert_eq!(forest.peek_handle(heap), Some(handles[1]));
    /// # Ok::<(), fib_heap::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is gone, or is found not to be in `heap`.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn key_decreased_by(
        &mut self,
        heap: HeapId,
        handle: Handle,
        cmp: impl FnMut(&K, &K) -> Ordering,
    ) -> Result<(), Error> {
        let node = self.find_in(heap, handle)?;
        self.edit(heap, cmp).key_decreased(node);
        Ok(())
    }

    /// [`key_increased`](Self::key_increased) in the order that `cmp` gives.
    ///
    /// Takes O(log n) time.
    ///
    /// ```
    /// // The keys are positions in `costs`, which decides their order.
    /// let mut costs = [10, 20];
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// let by_cost = |a: &usize, b: &usize| costs[*a].cmp(&costs[*b]);
    /// let handles = [0, 1].map(|key| forest.push_by(heap, key, (), by_cost));
    ///
    /// costs[0] = 30;
    /// forest.key_increased_by(heap, handles[0], |&a, &b| costs[a].cmp(&costs[b]))?;
    /// assert_eq!(forest.peek_handle(heap), Some(handles[1]));
    /// # Ok::<(), fib_heap::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is gone, or is found not to be in `heap`.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn key_increased_by(
        &mut self,
        heap: HeapId,
        handle: Handle,
        cmp: impl FnMut(&K, &K) -> Ordering,
    ) -> Result<(), Error> {
        let node = self.find_in(heap, handle)?;
        self.edit(heap, cmp).key_increased(node);
        Ok(())
    }

    /// [`key_changed`](Self::key_changed) in the order that `cmp` gives.
    ///
    /// Takes O(log n) time.
    ///
    /// ```
    /// // The keys are positions in `costs`, which decides their order.
    /// let mut costs = [10, 20];
    /// let mut forest = fib_heap::Forest::new();
    /// let heap = forest.new_heap();
    /// let by_cost = |a: &usize, b: &usize| costs[*a].cmp(&costs[*b]);
    /// let handles = [0, 1].map(|key| forest.push_by(heap, key, (), by_cost));
    ///
    /// costs[0] = 25;
    /// forest.key_changed_by(heap, handles[0], |&a, &b| costs[a].cmp(&costs[b]))?;
    /// assert_eq!(forest.peek_handle(heap), Some(handles[1]));
    /// # Ok::<(), fib_heap::Error>(())
    /// ```
    ///
    /// # Errors
    ///
    /// [`Error::StaleHandle`] if the element is gone, or is found not to be in `heap`.
    ///
    /// # Panics
    ///
    /// If `heap` is not in this forest.
    #[inline]
    #[track_caller]
    pub fn key_changed_by(
        &mut self,
        heap: HeapId,
        handle: Handle,
        cmp: impl FnMut(&K, &K) -> Ordering,
    ) -> Result<(), Error> {
        let node = self.find_in(heap, handle)?;
        self.edit(heap, cmp).key_changed(node);
        Ok(())
    }

    #[inline]
    #[track_caller]
    fn edit<C>(&mut self, heap: HeapId, cmp: C) -> Editor<'_, K, V, C> {
        Editor {
            tree: self.records.tree_mut(heap),
            store: &mut self.store,
            cmp,
        }
    }

    #[inline]
    #[track_caller]
    fn find_in(&self, heap: HeapId, handle: Handle) -> Result<NodeRef<K, V>, Error> {
        let tree = self.records.tree(heap);
        let node = self.store.find(handle).filter(|&node| tree.may_hold(node));
        node.ok_or(Error::StaleHandle)
    }
}
