//! The calls that change elements in place, or move many between heaps.

use alloc::vec::Vec;
use core::{
    fmt,
    ops::{Deref, DerefMut},
};

use super::{entry::Entry, handle::Handle, heap::WsHeap, layers::Layers, place::Place};
use crate::{
    limit::assert_fits,
    order::{Min, Order},
    tournament::Leaf,
    unwind::{Repair, finally},
};

impl<K, V, const B: usize, O: Order<K>> WsHeap<K, V, B, O> {
    /// Changes the handle's element in any way, if it is in this heap. The handle stays valid. If
    /// `edit` panics, the element stays as it was left, and in order.
    ///
    /// Costs a [`decrease_key`](Self::decrease_key) if the key's [rank](Min) shows that it has not
    /// risen. Otherwise it costs what [`change_key`](Self::change_key) does to raise a key, and
    /// counts as a push.
    ///
    /// ```
    /// let mut jobs = ws_heap::WsHeap::from([(5, "sweep")]);
    /// let call = jobs.push(7, "call");
    /// jobs.update(call, |priority, _| *priority -= 3);
    /// assert_eq!(jobs.peek_handle(), Some(call));
    /// ```
    pub fn update<R>(
        &mut self,
        handle: Handle,
        edit: impl FnOnce(&mut K, &mut V) -> R,
    ) -> Option<R> {
        let order = &self.order;
        let (place, entry) = self.layers.find(handle)?;
        let old = entry.rank(order);
        let edit = |layers: &mut Layers<K, V>| {
            let entry = layers.at(place);
            edit(&mut entry.key, &mut entry.value)
        };
        Some(finally(&mut self.layers, edit, |layers| {
            let new = layers.guarded(|layers| layers.at(place).rank(order));
            if new.number() < old.number() {
                layers.lowered(place, new, B, order);
            } else if new.number() > old.number() || !(new.is_exact() && old.is_exact()) {
                layers.changed(place, new, B, order);
            }
        }))
    }

    /// Takes out the least element for a change. It goes back, under the same handle, when the
    /// guard is dropped. If the guard is forgotten, that element leaks and the others are unharmed.
    ///
    /// Costs a [`pop`](Self::pop) and a [`push`](Self::push), and counts as a push. So to look
    /// without changing, use [`peek`](Self::peek).
    ///
    /// ```
    /// let mut timers = ws_heap::WsHeap::from([(10, "poll"), (25, "flush")]);
    /// if let Some(mut next) = timers.peek_mut() {
    ///     next.0 += 20;
    /// }
    /// assert_eq!(timers.peek(), Some((&25, &"flush")));
    /// ```
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn peek_mut(&mut self) -> Option<PeekMut<'_, K, V, B, O>> {
        let entry = self.layers.pop(&self.order)?;
        Some(PeekMut {
            handle: entry.handle(),
            pair: Some(entry.into_pair()),
            heap: self,
        })
    }

    /// Keeps only the elements for which `keep` holds, and lets it change them. Their handles stay
    /// valid. If `keep` panics, those that it has rejected are gone, and all others are in order.
    ///
    /// Takes O(n) time, as n pushes do, but no element grows older.
    ///
    /// ```
    /// let mut jobs = ws_heap::WsHeap::from([(4, "sweep"), (2, "done"), (3, "call")]);
    /// jobs.retain_mut(|priority, name| {
    ///     *priority -= 1;
    ///     *name != "done"
    /// });
    /// assert_eq!(jobs.into_sorted_vec(), [(2, "call"), (3, "sweep")]);
    /// ```
    pub fn retain_mut(&mut self, mut keep: impl FnMut(&mut K, &mut V) -> bool) {
        self.layers.repair();
        let sift = |layers: &mut Layers<K, V>| {
            for leaf in (0..layers.len()).map(Leaf::at) {
                let entry = layers.at(Place::Front(leaf));
                if !keep(&mut entry.key, &mut entry.value) {
                    layers.front.take(leaf, true);
                }
            }
        };
        finally(&mut self.layers, sift, |it| it.reorder(B, &self.order));
    }

    /// Takes out the elements for which `take` holds, in no particular order, as the iterator is
    /// advanced. Those that it has not come to stay, if it is dropped or forgotten or `take` panics.
    ///
    /// Costs an [`iter`](Self::iter), and a [`remove`](Self::remove) for each element that goes.
    #[must_use = "iterators are lazy; to drop the elements, use `retain`"]
    pub fn extract_if(
        &mut self,
        mut take: impl FnMut(&K, &V) -> bool,
    ) -> impl Iterator<Item = (K, V)> {
        let mut index = 0;
        core::iter::from_fn(move || {
            let mut entries = core::iter::from_fn(|| self.layers.next_from(&mut index));
            let handle = entries.find(|it| take(&it.key, &it.value))?.handle();
            self.remove(handle)
        })
    }

    /// Pushes all elements of `other`, which is left empty. Their handles are void: both heaps
    /// refuse them. The handles of this heap stay valid.
    ///
    /// Under [`Fifo`](crate::order::Fifo) they keep their order, behind the equal keys that are
    /// here. If a comparison panics, those not yet pushed stay in `other`.
    ///
    /// Costs a [`push`](Self::push) for each, and under `Fifo` a sort.
    ///
    /// # Panics
    ///
    /// If the length would exceed [`MAX_LEN`](crate::MAX_LEN). Both heaps are unchanged.
    pub fn append(&mut self, other: &mut Self) {
        assert_fits(self.len() + other.len());
        other.layers.repair();
        let mut leaves: Vec<_> = (0..other.len()).map(Leaf::at).collect();
        if self.order.is_fifo() {
            leaves.sort_unstable_by_key(|&leaf| other.layers.front.get(leaf).map(|it| it.stamp));
        }
        other.layers.guarded(|other| {
            for leaf in leaves {
                let (key, value) = other.front.take(leaf, true).into_pair();
                self.push(key, value);
            }
        });
        other.clear();
    }
}

/// The least element of a [`WsHeap`] as a `(key, value)` pair, to change in any way. Made by
/// [`peek_mut`](WsHeap::peek_mut).
pub struct PeekMut<'a, K, V, const B: usize = 4096, O: Order<K> = Min> {
    heap: &'a mut WsHeap<K, V, B, O>,
    /// `None` only once `pop` has it.
    pair: Option<(K, V)>,
    handle: Handle,
}

const HELD: &str = "the guard has its element";

impl<K, V, const B: usize, O: Order<K>> PeekMut<'_, K, V, B, O> {
    /// Keeps the element out of the heap.
    ///
    /// Takes O(1) time.
    #[expect(clippy::missing_panics_doc, reason = "a guard has its element")]
    pub fn pop(mut this: Self) -> (K, V) {
        this.pair.take().expect(HELD)
    }
}

impl<K, V, const B: usize, O: Order<K>> Deref for PeekMut<'_, K, V, B, O> {
    type Target = (K, V);

    #[inline]
    fn deref(&self) -> &(K, V) {
        self.pair.as_ref().expect(HELD)
    }
}

impl<K, V, const B: usize, O: Order<K>> DerefMut for PeekMut<'_, K, V, B, O> {
    #[inline]
    fn deref_mut(&mut self) -> &mut (K, V) {
        self.pair.as_mut().expect(HELD)
    }
}

impl<K, V, const B: usize, O: Order<K>> Drop for PeekMut<'_, K, V, B, O> {
    #[inline(always)]
    fn drop(&mut self) {
        if let Some((key, value)) = self.pair.take() {
            let entry = Entry::new(key, value, self.handle);
            self.heap.layers.unpop(entry, B, &self.heap.order);
        }
    }
}

impl<K: fmt::Debug, V: fmt::Debug, const B: usize, O: Order<K>> fmt::Debug
    for PeekMut<'_, K, V, B, O>
{
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("PeekMut").field(&**self).finish()
    }
}
