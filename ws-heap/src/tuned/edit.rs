//! The calls that change elements in place, or move many between heaps.

use core::{
    fmt,
    ops::{Deref, DerefMut},
};

use super::heap::WsHeap;
use crate::{
    limit::assert_fits,
    order::{Min, Order},
    pages::{DEFAULT_B, Handle, Pages, Seat},
};

impl<K, V, const B: usize, O: Order<K>> WsHeap<K, V, B, O> {
    /// Changes the handle's element in any way, if it is in this heap. The handle stays valid. If
    /// `edit` panics, the element stays as it was left, and in order.
    ///
    /// Takes O(1 + log Γ) time at worst. The old key is not kept, so unless a
    /// [rank](crate::order::KeyRank) shows that the key has fallen, this costs what raising it does:
    /// [`decrease_key`](Self::decrease_key) is then cheaper. If the key is as it was, the same
    /// element pops next.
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
        let seat = self.pages.find(handle)?;
        Some(self.pages.update(seat, |(key, value)| edit(key, value)))
    }

    /// The least element, to read or change. It keeps its handle and its age, and is put in order
    /// when the guard is dropped. If the key is as it was, the same element pops next.
    ///
    /// A guard that is only read costs a [`peek`](Self::peek), and any other at most a
    /// [`pop`](Self::pop). If a guard is leaked after a change, as by `mem::forget`, no element is
    /// lost. But each peek then scans all elements, until a call that changes the heap has put it in
    /// order again.
    ///
    /// ```
    /// let mut timers = ws_heap::WsHeap::from([(10, "poll"), (25, "flush")]);
    /// if let Some(mut next) = timers.peek_mut() {
    ///     next.0 += 20;
    /// }
    /// assert_eq!(timers.peek(), Some((&25, &"flush")));
    /// ```
    #[inline(always)]
    pub fn peek_mut(&mut self) -> Option<PeekMut<'_, K, V, B, O>> {
        let seat = self.pages.settled_peek()?;
        Some(PeekMut {
            pages: &mut self.pages,
            seat,
            is_lent: false,
        })
    }

    /// Keeps only the elements for which `keep` holds, and lets it change them. Their handles stay
    /// valid. If `keep` panics, those that it has rejected are gone, and all others are in order.
    ///
    /// It puts the whole heap in order again, which takes at most time linear in the largest length
    /// that the heap has had. No element grows older.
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
        self.pages.retain_mut(|(key, value)| keep(key, value));
    }

    /// Takes out the elements for which `take` holds, in no particular order, as the iterator is
    /// advanced. Those that it has not come to stay, if it is dropped or forgotten or `take` panics.
    ///
    /// Costs an [`iter`](Self::iter), and a [`remove`](Self::remove) for each element that goes.
    ///
    /// ```
    /// let mut timers = ws_heap::WsHeap::from([(10, "poll"), (90, "report"), (25, "flush")]);
    /// let far: Vec<_> = timers.extract_if(|&due, _| due > 60).collect();
    /// assert_eq!((far, timers.len()), (vec![(90, "report")], 2));
    /// ```
    #[must_use = "iterators are lazy; to drop the elements, use `retain`"]
    pub fn extract_if(
        &mut self,
        mut take: impl FnMut(&K, &V) -> bool,
    ) -> impl Iterator<Item = (K, V)> {
        let mut cursor = Seat::default();
        core::iter::from_fn(move || {
            let seat = self
                .pages
                .next_where(&mut cursor, |(key, value)| take(key, value))?;
            Some(self.pages.remove(seat))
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
    /// ```
    /// use ws_heap::WsHeap;
    ///
    /// let (mut today, mut backlog) = (WsHeap::from([(4, "sweep")]), WsHeap::new());
    /// let call = backlog.push(2, "call");
    /// today.append(&mut backlog);
    /// assert!(backlog.is_empty() && !today.contains(call));
    /// assert_eq!(today.into_sorted_vec(), [(2, "call"), (4, "sweep")]);
    /// ```
    ///
    /// # Panics
    ///
    /// If the length would exceed [`MAX_LEN`](crate::MAX_LEN). Both heaps are unchanged.
    pub fn append(&mut self, other: &mut Self) {
        assert_fits(self.len() + other.len());
        let seats = if self.pages.order().is_fifo() {
            other.pages.by_age()
        } else {
            other.pages.seats_where(|_| true)
        };
        other.pages.unsort();
        for seat in seats {
            let (key, value) = other.pages.take_unsorted(seat);
            self.push(key, value);
        }
        other.clear();
    }
}

/// The least element of a [`WsHeap`] as a `(key, value)` pair, to change in any way. Made by
/// [`peek_mut`](WsHeap::peek_mut).
pub struct PeekMut<'a, K, V, const B: usize = DEFAULT_B, O: Order<K> = Min> {
    pages: &'a mut Pages<K, V, B, O>,
    seat: Seat,
    /// Whether the caller has had mutable access, so that the key has to be put in order again.
    is_lent: bool,
}

impl<K, V, const B: usize, O: Order<K>> PeekMut<'_, K, V, B, O> {
    /// Takes the element out of the heap.
    ///
    /// Costs a [`pop`](WsHeap::pop).
    ///
    /// ```
    /// use ws_heap::{WsHeap, tuned::PeekMut};
    ///
    /// // Each value is the number of tries that are left.
    /// let mut retries = WsHeap::from([(10, 1), (25, 3)]);
    /// let mut next = retries.peek_mut().unwrap();
    /// next.1 -= 1;
    /// assert_eq!(PeekMut::pop(next), (10, 0));
    /// assert_eq!(retries.len(), 1);
    /// ```
    #[inline]
    pub fn pop(mut this: Self) -> (K, V) {
        this.is_lent = false;
        this.pages.remove_lent(this.seat)
    }
}

impl<K, V, const B: usize, O: Order<K>> Deref for PeekMut<'_, K, V, B, O> {
    type Target = (K, V);

    #[inline]
    fn deref(&self) -> &(K, V) {
        self.pages.pair(self.seat)
    }
}

impl<K, V, const B: usize, O: Order<K>> DerefMut for PeekMut<'_, K, V, B, O> {
    #[inline]
    fn deref_mut(&mut self) -> &mut (K, V) {
        if !self.is_lent {
            self.pages.lend();
            self.is_lent = true;
        }
        self.pages.pair_mut(self.seat)
    }
}

impl<K, V, const B: usize, O: Order<K>> Drop for PeekMut<'_, K, V, B, O> {
    #[inline]
    fn drop(&mut self) {
        if self.is_lent {
            self.pages.restore(self.seat);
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
