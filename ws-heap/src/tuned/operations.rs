//! How a call on one element moves it between the front and the archive.
//!
//! An element leaves its seat or cell only after the last comparison, so one that panics loses
//! nothing.
//!
//! A debug build does not force the large calls inline, which would multiply its compile time.

use core::mem;

use fib_heap::Error;

use super::{
    archive::Archive,
    entry::{Entry, rank_of},
    group::Upcoming,
    handle::Handle,
    layers::{LIVE, Layers},
    place::{GroupId, Place, Spot},
    slots::Slots,
};
use crate::{
    count::event,
    limit::assert_fits,
    order::{KeyRank, Order},
    tournament::{Leaf, Winner},
    unwind::{Repair, finally, on_unwind},
};

impl<K, V> Layers<K, V> {
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn push(&mut self, key: K, value: V, b: usize, order: &impl Order<K>) -> Handle {
        assert_fits(self.len() + 1);
        let (rank, is_ranked) = (rank_of(&key, order), order.rank(&key).is_some());
        let (key, value) = match self.clock.is_due() {
            true => self.seal_before_push((key, value), b, order),
            false => (key, value),
        };
        if !is_ranked && self.front.len() == 0 {
            // No rival will test this key. If it cannot be compared, its own push is to panic, and
            // not the next one.
            order.compare(&key, &key);
        }
        let (leaf, handle) = self.seat_new(key, value);
        if !is_ranked {
            // All other keys have been compared before, so a panic is this one's fault.
            let enter = |this: &mut Self| this.front.enter(leaf, rank, order);
            on_unwind(self, enter, |this| drop(this.front.take(leaf, true)));
        } else {
            self.enter_front(leaf, rank, order);
        }
        handle
    }

    /// Pushes many elements whose keys have ranks, and plays the front's matches once at the end.
    pub(super) fn push_all(
        &mut self,
        pairs: impl Iterator<Item = (K, V)>,
        b: usize,
        order: &impl Order<K>,
    ) {
        let seat_all = |this: &mut Self| {
            for mut pair in pairs {
                assert_fits(this.len() + 1);
                if this.clock.is_due() {
                    pair = this.seal_before_push(pair, b, order);
                }
                this.seat_new(pair.0, pair.1);
            }
        };
        finally(self, seat_all, |this| this.rebuild_front(order));
    }

    /// A panic here is another key's fault, so the new element joins those that were gathered.
    #[cold]
    #[inline(never)]
    fn seal_before_push(&mut self, pair: (K, V), b: usize, order: &impl Order<K>) -> (K, V) {
        let mut pair = Some(pair);
        let keep = |this: &mut Self| {
            let (key, value) = pair.take().expect("it is kept once");
            this.clock.restart(b);
            this.seat_new(key, value);
            this.repair();
        };
        on_unwind(self, |this| this.seal(b, order), keep);
        pair.expect("nothing has panicked")
    }

    #[inline(always)]
    fn seat_new(&mut self, key: K, value: V) -> (Leaf, Handle) {
        let stamp = self.clock.count_push();
        let mut handle = None;
        let leaf = self.front.seat(
            #[inline(always)]
            |leaf, kept| {
                let slot = kept.unwrap_or_else(|| self.slots.occupy(Place::Front(leaf)));
                Entry::new(key, value, *handle.insert(Handle::new(slot, stamp)))
            },
        );
        (leaf, handle.expect("the entry was made"))
    }

    #[inline(always)]
    fn enter_front(&mut self, leaf: Leaf, rank: KeyRank, order: &impl Order<K>) {
        self.guarded(
            #[inline(always)]
            |this| this.front.enter(leaf, rank, order),
        );
    }

    /// Puts back the element that the last call popped, with its handle and any key.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn unpop(&mut self, entry: Entry<K, V>, b: usize, order: &impl Order<K>) {
        let leaf = self.front.seat(
            #[inline(always)]
            |leaf, kept| {
                if kept != Some(entry.slot) {
                    let released_last = self.slots.occupy(Place::Front(leaf));
                    debug_assert_eq!(released_last, entry.slot);
                    kept.inspect(|&kept| self.slots.release(kept));
                }
                entry
            },
        );
        self.guarded(
            #[inline(always)]
            |this| {
                let rank = this.front.get(leaf).expect(LIVE).rank(order);
                this.front.enter(leaf, rank, order);
            },
        );
        self.try_lone_key(leaf, order);
        self.seal_if_due(b, order);
        self.clock.count_push();
    }

    /// No rival has tested the new key of the front's only element. If it cannot be compared, this
    /// call is to panic, and not every later push, each of which would drop its own element.
    #[inline(always)]
    fn try_lone_key(&mut self, leaf: Leaf, order: &impl Order<K>) {
        if self.front.len() == 1 {
            self.guarded(|this| {
                let key = this.front.get(leaf).map(|entry| &entry.key);
                if let Some(key) = key.filter(|key| order.rank(key).is_none()) {
                    order.compare(key, key);
                }
            });
        }
    }

    #[inline(always)]
    fn seal_if_due(&mut self, b: usize, order: &impl Order<K>) {
        if self.clock.is_due() {
            self.seal(b, order);
        }
    }

    /// Whether the front's winner is the heap's least element. The archive wins a tie, so that no
    /// element waits for ever behind equal keys.
    #[inline(always)]
    fn front_leads(&self, top: Winner, order: &impl Order<K>) -> bool {
        top.rank < self.floor || (top.rank == self.floor && self.front_wins_tie(top, order))
    }

    #[inline(never)]
    fn front_wins_tie(&self, top: Winner, order: &impl Order<K>) -> bool {
        let least = self.archive.as_ref().and_then(|archive| archive.least());
        least.is_some_and(|group| {
            let top = self.front.get(top.leaf).expect(LIVE);
            top.precedes(group.least(), order)
        })
    }

    #[inline(always)]
    pub(crate) fn peek(&self, order: &impl Order<K>) -> Option<&Entry<K, V>> {
        let top = self.front.peek(order);
        if self.front_leads(top, order) {
            return self.front.get(top.leaf);
        }
        Some(self.archive.as_ref()?.least()?.least())
    }

    /// Makes the replay that a pop has deferred, which each peek would otherwise simulate.
    #[inline(always)]
    pub(crate) fn settle(&mut self, order: &impl Order<K>) {
        self.guarded(
            #[inline(always)]
            |this| this.front.settle(order),
        );
    }

    #[inline(always)]
    pub(crate) fn pop(&mut self, order: &impl Order<K>) -> Option<Entry<K, V>> {
        self.pop_noting(|_: &Entry<K, V>| {}, order)
    }

    /// Pops, and may show `note` an old element whose own pop is near.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn pop_noting(
        &mut self,
        note: impl Upcoming<K, V>,
        order: &impl Order<K>,
    ) -> Option<Entry<K, V>> {
        self.settle(order);
        let top = self.front.tree().top();
        if !self.front_leads(top, order) {
            return self.pop_archive(note, order);
        }
        Some(self.front.take_deferred(top.leaf))
    }

    #[inline(always)]
    fn pop_archive(
        &mut self,
        mut note: impl Upcoming<K, V>,
        order: &impl Order<K>,
    ) -> Option<Entry<K, V>> {
        if self.archived == 0 {
            return None;
        }
        let entry;
        (entry, self.floor) = self.guarded(
            #[inline(always)]
            |this| {
                let upcoming = |head: &Entry<K, V>| {
                    // Its pop will free that slot.
                    this.slots.prefetch(head.slot);
                    note(head);
                };
                (this.archive.as_mut().expect(LIVE)).pop(upcoming, order)
            },
        );
        self.archived -= 1;
        self.slots.release(entry.slot);
        Some(entry)
    }

    /// Changes the archive, and keeps the floor up to date.
    #[inline(always)]
    fn in_archive<R>(&mut self, change: impl FnOnce(&mut Archive<K, V>, &mut Slots) -> R) -> R {
        self.guarded(
            #[inline(always)]
            |this| {
                let archive = this.archive.as_mut().expect("an element is archived");
                let result = change(archive, &mut this.slots);
                this.floor = archive.floor();
                result
            },
        )
    }

    /// Never looks at the element's key.
    pub(crate) fn remove(&mut self, place: Place, order: &impl Order<K>) -> Entry<K, V> {
        match place {
            Place::Front(leaf) => self.remove_from_front(leaf, order),
            Place::Group(id, spot) => {
                let entry = self.remove_from_archive(id, spot, order);
                self.slots.release(entry.slot);
                entry
            }
        }
    }

    #[inline]
    fn remove_from_front(&mut self, leaf: Leaf, order: &impl Order<K>) -> Entry<K, V> {
        self.guarded(|this| {
            this.front.settle(order);
            this.front.vacate(leaf, order);
        });
        self.front.take(leaf, true)
    }

    #[inline(always)]
    fn remove_from_archive(
        &mut self,
        id: GroupId,
        spot: Spot,
        order: &impl Order<K>,
    ) -> Entry<K, V> {
        let entry = self.in_archive(|archive, _| archive.remove(id, spot, order));
        self.archived -= 1;
        entry
    }

    #[inline(always)]
    pub(super) fn decrease_key(
        &mut self,
        handle: Handle,
        key: K,
        b: usize,
        order: &impl Order<K>,
    ) -> Result<K, Error> {
        let (place, entry) = self.find(handle).ok_or(Error::StaleHandle)?;
        if order.compare(&key, &entry.key).is_gt() {
            return Err(Error::KeyIncreased);
        }
        Ok(self.lower(place, key, b, order))
    }

    /// Gives an element a key that is no greater, and returns the old one.
    #[inline(always)]
    pub(crate) fn lower(&mut self, place: Place, key: K, b: usize, order: &impl Order<K>) -> K {
        let rank = rank_of(&key, order);
        let old = mem::replace(&mut self.at(place).key, key);
        self.lowered(place, rank, b, order);
        old
    }

    #[inline]
    pub(crate) fn change_key(
        &mut self,
        place: Place,
        key: K,
        b: usize,
        order: &impl Order<K>,
    ) -> K {
        let entry = self.at(place);
        let (rank, rises) = (
            rank_of(&key, order),
            order.compare(&key, &entry.key).is_gt(),
        );
        let old = mem::replace(&mut entry.key, key);
        match rises {
            true => self.changed(place, rank, b, order),
            false => self.lowered(place, rank, b, order),
        }
        old
    }

    /// Restores order after a key has become `rank` and has not risen.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(super) fn lowered(&mut self, place: Place, rank: KeyRank, b: usize, order: &impl Order<K>) {
        match place {
            Place::Front(leaf) => self.guarded(
                #[inline(always)]
                |this| this.front.lower(leaf, rank, order),
            ),
            Place::Group(id, spot) => self.lowered_in_archive(id, spot, rank, b, order),
        }
    }

    #[inline(never)]
    fn lowered_in_archive(
        &mut self,
        id: GroupId,
        spot: Spot,
        rank: KeyRank,
        b: usize,
        order: &impl Order<K>,
    ) {
        let group = self.archive.as_mut().expect(LIVE).group_mut(id);
        if !(group.is_inside_run(spot) && self.clock.has_credit()) {
            return self.in_archive(|archive, slots| archive.lower(id, spot, rank, slots, order));
        }
        event!(reentries);
        self.archived -= 1;
        let leaf = (self.front).seat_moved(group.take(spot), &mut self.slots, Place::Front);
        self.enter_front(leaf, rank, order);
        self.seal_if_due(b, order);
        self.clock.spend_credit();
    }

    /// Restores order after a key has changed either way: a remove and a push under one handle.
    #[inline]
    pub(super) fn changed(&mut self, place: Place, rank: KeyRank, b: usize, order: &impl Order<K>) {
        let leaf = match place {
            Place::Front(leaf) => {
                self.guarded(|this| this.front.change(leaf, rank, order));
                leaf
            }
            Place::Group(id, spot) => {
                let entry = self.remove_from_archive(id, spot, order);
                let leaf = (self.front).seat_moved(entry, &mut self.slots, Place::Front);
                self.enter_front(leaf, rank, order);
                leaf
            }
        };
        self.try_lone_key(leaf, order);
        self.seal_if_due(b, order);
        self.clock.count_push();
    }
}
