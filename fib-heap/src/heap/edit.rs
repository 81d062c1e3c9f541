//! The calls that hand elements to a closure, to change them in place or to take them out.

use alloc::vec::Vec;
use core::mem;

use super::FibHeap;
use crate::arena::{Handle, NodeRef};

/// A node whose key is lent out. It is put in order when this is dropped, so also after a panic.
struct Lent<'a, K: Ord, V> {
    heap: &'a mut FibHeap<K, V>,
    node: NodeRef<K, V>,
}

impl<K: Ord, V> Lent<'_, K, V> {
    fn to<R>(&mut self, edit: impl FnOnce(&mut K, &mut V) -> R) -> R {
        let (key, value) = self.heap.store.entry_mut(self.node);
        edit(key, value)
    }
}

impl<K: Ord, V> Drop for Lent<'_, K, V> {
    fn drop(&mut self) {
        self.heap.edit().key_changed(self.node);
    }
}

impl<K: Ord, V> FibHeap<K, V> {
    /// Lets `edit` change the handle's element in place, if it is in this heap, and returns what
    /// `edit` does. The handle stays valid.
    ///
    /// If `edit` panics, the element stays as `edit` left it, and is
    /// [put in order](Self#closures-that-panic).
    ///
    /// Takes O(log n) time, plus the cost of a [`get`](Self::get). The old key is not kept, so a
    /// key that fell cannot always be told from one that rose. To lower a key in O(1) time, use
    /// [`decrease_key`](Self::decrease_key).
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::from([(2, 0)]);
    /// let retried = heap.push(1, 0);
    /// heap.update(retried, |due, tries| (*due, *tries) = (*due + 5, *tries + 1));
    /// assert_eq!(heap.into_sorted_vec(), [(2, 0), (6, 1)]);
    /// ```
    pub fn update<R>(
        &mut self,
        handle: Handle,
        edit: impl FnOnce(&mut K, &mut V) -> R,
    ) -> Option<R> {
        let node = self.store.find(handle)?;
        let mut lent = Lent { heap: self, node };
        let result = lent.to(edit);
        // Not at the end of the scope: a comparison that panicked there would leak the result.
        drop(lent);
        Some(result)
    }

    /// Keeps only the elements for which `keep` holds. Their handles stay valid. If
    /// `keep` panics, nothing has been removed.
    ///
    /// Costs an [`iter`](Self::iter), and a [`remove`](Self::remove) for each element
    /// that goes.
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::from([(1, 'a'), (2, 'b'), (3, 'c')]);
    /// heap.retain(|key, _| key % 2 == 1);
    /// assert_eq!(heap.into_sorted_vec(), [(1, 'a'), (3, 'c')]);
    /// ```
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
    /// returns true. Their handles stay valid.
    ///
    /// If `keep` panics, the elements that it has rejected are gone. All others stay as it left
    /// them, [in order](Self#closures-that-panic).
    ///
    /// Takes O(n log n) time, and memory for n pointers.
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::from([(1, "done"), (3, "waiting")]);
    /// heap.retain_mut(|priority, state| {
    ///     *priority -= 1;
    ///     *state != "done"
    /// });
    /// assert_eq!(heap.into_sorted_vec(), [(2, "waiting")]);
    /// ```
    pub fn retain_mut(&mut self, mut keep: impl FnMut(&mut K, &mut V) -> bool) {
        for node in self.nodes() {
            let mut lent = Lent { heap: self, node };
            if !lent.to(&mut keep) {
                // A removal never compares the node's key, so it need not be in order.
                mem::forget(lent);
                self.edit().remove(node);
            }
        }
    }

    /// Takes out the elements for which `take` holds, in no particular order, as the iterator is
    /// run. All others stay with their handles, also if `take` panics or the iterator is dropped or
    /// forgotten before its end.
    ///
    /// Takes O(n) time and memory for n pointers, and O(log n) time for each element that goes.
    ///
    /// ```
    /// let mut heap = fib_heap::FibHeap::from([(1, 'a'), (2, 'b'), (3, 'c')]);
    /// assert!(heap.extract_if(|key, _| key % 2 == 0).eq([(2, 'b')]));
    /// assert_eq!(heap.len(), 2);
    /// ```
    pub fn extract_if(
        &mut self,
        mut take: impl FnMut(&K, &V) -> bool,
    ) -> impl Iterator<Item = (K, V)> {
        self.nodes().into_iter().filter_map(move |node| {
            let (key, value) = self.store.entry(node);
            take(key, value).then(|| self.edit().remove(node))
        })
    }

    /// A list of their own, because an edit or a removal reorders the ring of members.
    fn nodes(&self) -> Vec<NodeRef<K, V>> {
        let mut nodes = Vec::with_capacity(self.len());
        nodes.extend(self.tree.members());
        nodes
    }
}
