//! How each operation moves elements between the front and the archive.

use core::{cmp::Ordering, mem};

use fib_heap::Error;

use super::{
    archive::Archive,
    array,
    front::Front,
    handle::Handle,
    place::{Entry, Home, Place, Position},
    sealing::Clock,
    slots::{SlotId, Slots},
};
use crate::{count::event, unwind::Repair};

/// A `WsHeap` without its B, which the calls that need it take as `b`.
pub(super) struct Layers<K, V> {
    /// The elements that entered within about the last 2B entries.
    pub(super) front: Front<K, V>,
    pub(super) archive: Archive<K, V>,
    pub(super) slots: Slots,
    pub(super) clock: Clock,
}

impl<K, V> Default for Layers<K, V> {
    fn default() -> Self {
        Self {
            front: Front::default(),
            archive: Archive::default(),
            slots: Slots::default(),
            clock: Clock::default(),
        }
    }
}

impl<K, V> Layers<K, V> {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.front.entries.len() + self.archive.len()
    }

    #[inline]
    fn locate(&self, slot: SlotId) -> Place {
        locate(&self.front, &self.archive, slot, self.slots.place(slot))
    }

    #[inline]
    fn entry_at(&self, Place { home, position }: Place) -> &Entry<K, V> {
        match home.group() {
            None => &self.front.entries[position.index()],
            Some(group) => self.archive.group(group).get(position),
        }
    }

    #[inline]
    pub(super) fn entry(&self, slot: SlotId) -> &Entry<K, V> {
        self.entry_at(self.locate(slot))
    }

    pub(super) fn entry_mut(&mut self, slot: SlotId) -> &mut Entry<K, V> {
        entry_mut(
            &mut self.front,
            &mut self.archive,
            slot,
            self.slots.place(slot),
        )
    }

    pub(super) fn clear(&mut self) {
        // The bookkeeping goes first, in case dropping an element panics.
        self.slots.clear();
        let archive = mem::take(&mut self.archive);
        self.front.reset().clear();
        drop(archive);
    }
}

/// Makes exact the place that a slot gives.
#[inline]
fn locate<K, V>(front: &Front<K, V>, archive: &Archive<K, V>, slot: SlotId, place: Place) -> Place {
    let position = match place.home.group() {
        None => {
            Position::in_array(Front::<K, V>::ARITY.locate(&front.entries, slot, place.position))
        }
        Some(group) => archive.group(group).locate(slot, place.position),
    };
    Place { position, ..place }
}

fn entry_mut<'a, K, V>(
    front: &'a mut Front<K, V>,
    archive: &'a mut Archive<K, V>,
    slot: SlotId,
    place: Place,
) -> &'a mut Entry<K, V> {
    let Place { home, position } = locate(front, archive, slot, place);
    match home.group() {
        None => &mut front.entries[position.index()],
        Some(group) => archive.get_mut(group, position),
    }
}

impl<K: Ord, V> Layers<K, V> {
    #[inline]
    pub(super) fn push(&mut self, key: K, value: V, b: usize) -> Handle {
        self.prepare_entry(b);
        let stamp = self.clock.count_push();
        let slot = self.slots.occupy(stamp, self.front.end());
        self.front.append(Entry { key, value, slot });
        Handle::new(slot, stamp)
    }

    /// Comes before anything enters the front.
    #[inline]
    fn prepare_entry(&mut self, b: usize) {
        if self.front.last_waits() {
            self.finish_push();
        }
        self.seal_if_due(b);
    }

    #[inline(never)]
    fn finish_push(&mut self) {
        self.guarded(|this| this.front.finish_push(&mut this.slots));
    }

    /// `Front::peek`, unless the archive has a lesser key.
    #[inline]
    fn least_in_front(&self) -> Option<(&Entry<K, V>, bool)> {
        self.front
            .peek()
            .filter(|(least, _)| !self.archive.undercuts(least))
    }

    #[inline]
    pub(super) fn peek(&self) -> Option<&Entry<K, V>> {
        self.least_in_front()
            .map(|(least, _)| least)
            .or_else(|| self.archive.peek())
    }

    #[inline]
    pub(super) fn pop(&mut self) -> Option<(K, V)> {
        let Some((_, is_last)) = self.least_in_front() else {
            return self.pop_archive();
        };
        if !is_last {
            return Some(self.pop_top());
        }
        let last = self.front.reset().pop()?;
        Some(self.release(last))
    }

    #[inline(never)]
    fn pop_top(&mut self) -> (K, V) {
        let top = array::take_top(self.front.reset());
        let element = self.release(top);
        self.guarded(|this| {
            Front::<K, V>::ARITY.sift_down(&mut this.front.entries, 0, &mut this.slots);
        });
        element
    }

    #[inline(never)]
    fn pop_archive(&mut self) -> Option<(K, V)> {
        let entry = self.guarded(|this| this.archive.pop(&mut this.slots))?;
        Some(self.release(entry))
    }

    pub(super) fn remove(&mut self, handle: Handle) -> Option<(K, V)> {
        let Place { home, position } = self.locate(self.slots.find(handle)?);
        let entry = self.guarded(|this| match home.group() {
            None => this.front.remove(position.index(), &mut this.slots),
            Some(group) => this
                .archive
                .remove(group, position, &mut this.slots, |entry| entry),
        });
        Some(self.release(entry))
    }

    #[inline]
    fn release(&mut self, entry: Entry<K, V>) -> (K, V) {
        self.slots.release(entry.slot);
        (entry.key, entry.value)
    }

    #[inline]
    pub(super) fn decrease_key(&mut self, handle: Handle, key: K, b: usize) -> Result<K, Error> {
        let slot = self.slots.find(handle).ok_or(Error::StaleHandle)?;
        let Place { home, position } = self.slots.place(slot);
        if home.group().is_some() {
            return self.decrease_archived(slot, key, b);
        }
        let index = Front::<K, V>::ARITY.locate(&self.front.entries, slot, position);
        if key.cmp(&self.front.entries[index].key) == Ordering::Greater {
            return Err(Error::KeyIncreased);
        }
        Ok(self.lower_in_front(index, key))
    }

    #[inline(never)]
    fn decrease_archived(&mut self, slot: SlotId, key: K, b: usize) -> Result<K, Error> {
        match key.cmp(&self.entry(slot).key) {
            Ordering::Greater => Err(Error::KeyIncreased),
            _ => Ok(self.lower(slot, key, b)),
        }
    }

    pub(super) fn change_key(&mut self, handle: Handle, key: K, b: usize) -> Result<K, Error> {
        let slot = self.slots.find(handle).ok_or(Error::StaleHandle)?;
        Ok(match key.cmp(&self.entry(slot).key) {
            Ordering::Greater => self.raise(slot, key, b),
            _ => self.lower(slot, key, b),
        })
    }

    #[inline(always)]
    fn lower_in_front(&mut self, index: usize, key: K) -> K {
        self.guarded(|this| {
            Front::<K, V>::ARITY.lower(&mut this.front.entries, index, key, &mut this.slots)
        })
    }

    fn lower(&mut self, slot: SlotId, key: K, b: usize) -> K {
        let Some(group) = self.slots.place(slot).home.group() else {
            return self.lower_in_front(self.locate(slot).position.index(), key);
        };
        // First, because a sealing may compact the element's run.
        self.prepare_entry(b);
        let position = self.locate(slot).position;
        self.guarded(|this| {
            if !(this.archive.group(group).is_inside_run(position) && this.clock.spend_credit()) {
                return this.archive.lower(group, position, key, &mut this.slots);
            }
            event!(reentries);
            let mut entry = this.archive.bury(group, position);
            let old = mem::replace(&mut entry.key, key);
            this.slots
                .set_place(slot, Home::NEW_IN_FRONT, this.front.end());
            this.front.append(entry);
            old
        })
    }

    /// A remove and a push under the same handle.
    fn raise(&mut self, slot: SlotId, key: K, b: usize) -> K {
        self.prepare_entry(b);
        self.clock.count_push();
        let Place { home, position } = self.locate(slot);
        self.slots.set_home(slot, Home::NEW_IN_FRONT);
        self.guarded(
            |Self {
                 front,
                 archive,
                 slots,
                 ..
             }| {
                let index = home.group().map_or(position.index(), |group| {
                    archive.remove(group, position, slots, |entry| front.entries.push(entry));
                    front.entries.len() - 1
                });
                let old = mem::replace(&mut front.entries[index].key, key);
                Front::<K, V>::ARITY.settle(&mut front.entries, index, slots);
                old
            },
        )
    }

    pub(super) fn shrink_to_fit(&mut self) {
        self.guarded(|this| this.archive.shrink_to_fit(&mut this.slots));
        self.front.entries.shrink_to_fit();
        self.slots.pack(self.len(), |place, old, new| {
            entry_mut(&mut self.front, &mut self.archive, old, place).slot = new;
        });
    }

    #[cfg(feature = "inspect")]
    pub(super) fn check_invariants(&self, b: usize) {
        assert!(self.front.entries.len() <= 2 * b, "the front is overfull");
        self.front.check_invariants();
        self.archive.check_invariants();
        self.clock.check_invariants(b);
        self.slots.check_invariants(self.len());
        for slot in self.slots.handles().map(Handle::slot) {
            assert_eq!(
                self.entry(slot).slot,
                slot,
                "a slot points at another element"
            );
        }
    }
}

impl<K, V> Repair for Layers<K, V> {
    /// Gathers every element in the front, as due to leave. The next sealing sorts them anew.
    #[cold]
    #[inline(never)]
    fn repair(&mut self) {
        let entries = self.front.reset();
        entries.extend(mem::take(&mut self.archive).into_entries());
        for (index, entry) in entries.iter().enumerate() {
            self.slots
                .set_place(entry.slot, Home::OLD_IN_FRONT, Position::in_array(index));
        }
        self.slots.keep_only(entries.iter().map(|entry| entry.slot));
        self.clock = Clock::default();
    }
}

impl<K: Ord + Clone, V: Clone> Clone for Layers<K, V> {
    fn clone(&self) -> Self {
        Self {
            front: self.front.clone(),
            archive: self.archive.clone(),
            slots: self.slots.clone(),
            clock: self.clock.fork(),
        }
    }
}
