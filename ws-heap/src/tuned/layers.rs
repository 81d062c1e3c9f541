//! The front, the archive and the slots together: finding an element, and moving many at once.

use alloc::{boxed::Box, vec::Vec};

use super::{
    archive::Archive,
    clock::Clock,
    entry::Entry,
    handle::{Handle, SlotId},
    place::{Place, RunId},
    pool::{FEWEST_LEAVES, Pool},
    run::Run,
    slots::Slots,
    sort,
};
use crate::{
    count::event,
    order::Order,
    tournament::{Span, Winner},
    unwind::Repair,
};

/// The B of a heap that is given no other.
pub(crate) const DEFAULT_B: usize = 4096;

pub(super) const LIVE: &str = "the place has an element";

/// A `WsHeap` without its order and its B, which the calls that need them take.
pub(crate) struct Layers<K, V> {
    /// The elements that entered within about the last 2B entries.
    pub(super) front: Pool<K, V>,
    /// `None` until the first run, so that a small heap is cheap to make.
    pub(super) archive: Option<Box<Archive<K, V>>>,
    /// The archive's floor, at hand for the pops from the front.
    pub(super) floor: u64,
    /// The number of elements in the archive.
    pub(super) archived: usize,
    pub(super) slots: Slots,
    pub(super) clock: Clock,
}

impl<K, V> Default for Layers<K, V> {
    #[inline]
    fn default() -> Self {
        Self {
            front: Pool::default(),
            archive: None,
            floor: u64::MAX,
            archived: 0,
            slots: Slots::default(),
            clock: Clock::default(),
        }
    }
}

/// How many runs a group may hold. It shrinks with B, so that a tiny B reaches the ladder's upper
/// buckets. A large archive has larger groups, since a pop is several times slower among several.
fn group_lanes(b: usize, archived: usize) -> usize {
    let lanes = (b / 16).clamp(2, 256);
    match archived > lanes * b / 8 {
        true => lanes.max(lanes * lanes / 16).min(RunId::COUNT),
        false => lanes,
    }
}

/// In a nearly full front few are short-lived, and keeping them would mean ordering them twice. So
/// all leave it, and its tree keeps room for as many again.
fn is_crowded(len: usize, b: usize) -> bool {
    len > b - b / 4
}

impl<K, V> Layers<K, V> {
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.front.len() + self.archived
    }

    /// `None` for an empty seat of the front.
    #[inline(always)]
    fn get(&self, place: Place) -> Option<&Entry<K, V>> {
        match place {
            Place::Front(leaf) => self.front.get(leaf),
            Place::Group(id, spot) => self.archive.as_ref()?.group(id).get(spot),
        }
    }

    /// The element at a place that has one.
    #[inline(always)]
    pub(crate) fn at(&mut self, place: Place) -> &mut Entry<K, V> {
        let entry = match place {
            Place::Front(leaf) => self.front.get_mut(leaf),
            Place::Group(id, spot) => {
                (self.archive.as_mut().expect(LIVE).group_mut(id)).get_mut(spot)
            }
        };
        entry.expect(LIVE)
    }

    /// The slot's element and its place, if it has one.
    #[inline(always)]
    pub(crate) fn in_slot(&self, slot: SlotId) -> Option<(Place, &Entry<K, V>)> {
        let place = self.slots.place(slot)?;
        Some((place, self.get(place)?))
    }

    #[inline(always)]
    pub(crate) fn prefetch_slot(&self, slot: SlotId) {
        self.slots.prefetch(slot);
    }

    /// Reads the slot, which `prefetch_slot` is to have fetched. It may be free.
    #[inline(always)]
    pub(crate) fn prefetch_entry(&self, slot: SlotId) {
        if let (Some(Place::Group(id, spot)), Some(archive)) =
            (self.slots.place(slot), &self.archive)
        {
            archive.group(id).prefetch(spot);
        }
    }

    /// The handle's element and its place, if it is in this heap.
    #[inline(always)]
    pub(super) fn find(&self, handle: Handle) -> Option<(Place, &Entry<K, V>)> {
        (self.in_slot(handle.slot()))
            .filter(|(_, entry)| entry.stamp == handle.stamp())
            .or_else(|| self.in_slot(self.find_moved(handle)?))
    }

    #[cold]
    fn find_moved(&self, handle: Handle) -> Option<SlotId> {
        let slot = *self.slots.moved.as_ref()?.get(&handle.stamp())?;
        (self.in_slot(slot)?.1.stamp == handle.stamp()).then_some(slot)
    }

    /// The first element whose slot is at `index` or later. Moves `index` past it.
    pub(crate) fn next_from(&self, index: &mut usize) -> Option<&Entry<K, V>> {
        let mut entries = (*index..self.slots.len()).filter_map(|it| self.in_slot(SlotId::at(it)));
        let (_, entry) = entries.next()?;
        *index = entry.slot.index() + 1;
        Some(entry)
    }

    /// The elements in the order of their pushes.
    pub(crate) fn by_age(&self) -> Vec<&Entry<K, V>> {
        let mut index = 0;
        let mut entries: Vec<_> = core::iter::from_fn(|| self.next_from(&mut index)).collect();
        entries.sort_unstable_by_key(|entry| entry.stamp);
        entries
    }

    pub(crate) fn clear(&mut self) {
        // The bookkeeping goes first, in case dropping an element panics.
        self.slots.clear();
        let archive = self.take_archive();
        self.front.clear();
        drop(archive);
    }

    fn take_archive(&mut self) -> Option<Box<Archive<K, V>>> {
        (self.floor, self.archived) = (u64::MAX, 0);
        self.archive.take()
    }

    pub(super) fn into_entries(mut self) -> impl Iterator<Item = Entry<K, V>> {
        let archived = self.take_archive().map(|archive| archive.into_entries());
        (archived.into_iter().flatten()).chain(self.front.into_entries())
    }

    /// Comes before an entry is counted. Sorts the elements that have been in the front since
    /// before the last sealing into a run.
    #[inline]
    pub(super) fn seal(&mut self, b: usize, order: &impl Order<K>) {
        self.clock.restart(b);
        if self.slots.capacity() == 0 {
            self.slots.reserve(FEWEST_LEAVES);
        } else {
            self.guarded(|this| this.seal_front(b, order));
        }
    }

    #[inline(never)]
    fn seal_front(&mut self, b: usize, order: &impl Order<K>) {
        let Self { front, slots, .. } = self;
        if let Some(archive) = &mut self.archive {
            archive.tidy(4 * b, slots, order);
        }
        let crowded = is_crowded(front.len(), b);
        let mut leaving = Vec::with_capacity(if crowded { front.len() } else { 0 });
        let (mut leavers, mut stayers) = (Span::EMPTY, Span::EMPTY);
        front.age(|leaf, entry, fresh| {
            let rank = entry.rank(order);
            if fresh && !crowded {
                stayers = stayers.with(rank);
            } else {
                leavers = leavers.with(rank);
                let rank = rank.number();
                leaving.push(Winner { rank, leaf });
            }
        });
        if leaving.is_empty() && !front.is_sparse() && !front.tree().is_wider_than(stayers) {
            return;
        }
        // More than one run only after a repair.
        for chosen in leaving.chunks(2 * b) {
            event!(sealings);
            let entry = |leaf| front.get(leaf).expect(LIVE);
            let compare = |x: &Entry<K, V>, y: &Entry<K, V>| x.compare(y, order);
            let sorted = sort::falling(chosen, front.tree().leaves(), leavers, entry, compare);
            let run = Run::new(sorted.into_iter().map(|it| front.take(it, false)), leavers);
            self.archived += chosen.len();
            let archive = self.archive.get_or_insert_default();
            archive.add(run, group_lanes(b, self.archived), slots, order);
            self.floor = archive.floor();
        }
        front.pack(None, slots, Place::Front);
        match crowded {
            true => front.rebuild(b, leavers, order),
            false => front.rebuild(0, stayers, order),
        }
    }

    /// Orders all elements from scratch, whatever state the trees are in.
    pub(super) fn reorder(&mut self, b: usize, order: &impl Order<K>) {
        self.repair();
        if is_crowded(self.len(), b) {
            self.seal(b, order);
        }
        self.rebuild_front(order);
    }

    pub(super) fn rebuild_front(&mut self, order: &impl Order<K>) {
        self.guarded(|this| (this.front).shrink_to_fit(&mut this.slots, Place::Front, order));
    }

    pub(super) fn shrink_to_fit(&mut self, order: &impl Order<K>) {
        self.guarded(|this| {
            this.archive.take_if(|_| this.archived == 0);
            if let Some(archive) = &mut this.archive {
                archive.shrink_to_fit(&mut this.slots, order);
            }
            (this.front).shrink_to_fit(&mut this.slots, Place::Front, order);
        });
        if let Some(mut moved) = self.slots.moved.take() {
            moved.retain(|&stamp, &mut slot| self.find(Handle::new(slot, stamp)).is_some());
            self.slots.moved = Some(moved);
        }
        let mut slots = core::mem::take(&mut self.slots);
        slots.shrink_to_fit(|place, slot| {
            let entry = self.at(place);
            entry.slot = slot;
            entry.stamp
        });
        self.slots = slots;
    }

    pub(super) fn clone_with(&self, order: &impl Order<K>) -> Self
    where
        K: Clone,
        V: Clone,
    {
        Self {
            front: self.front.clone(),
            archive: (self.archive.as_ref()).map(|archive| Box::new(archive.clone_with(order))),
            slots: self.slots.clone(),
            clock: self.clock.fork(),
            ..*self
        }
    }

    #[cfg(feature = "inspect")]
    pub(super) fn check_invariants(&self, b: usize, order: &impl Order<K>) {
        assert!(self.front.len() <= 2 * b + 1, "the front is overfull");
        let kept = self.front.check_invariants(order);
        let archive = self.archive.as_ref();
        let archived = archive.map_or(0, |archive| archive.check_invariants(order));
        assert_eq!(self.archived, archived);
        assert_eq!(self.floor, archive.map_or(u64::MAX, |it| it.floor()));
        self.clock.check_invariants(b);
        self.slots.check_invariants(self.len() + kept);
        let slots = (0..self.slots.len()).map(SlotId::at);
        let found = slots.filter(|&slot| self.in_slot(slot).is_some_and(|(_, it)| it.slot == slot));
        assert_eq!(found.count(), self.len(), "a slot misses its element");
    }
}

impl<K, V> Repair for Layers<K, V> {
    /// Gathers every element in the front, as due to leave. The next sealing sorts them anew.
    #[cold]
    #[inline(never)]
    fn repair(&mut self) {
        let archived = self.take_archive().map(|archive| archive.into_entries());
        (self.front).pack(
            archived.into_iter().flatten(),
            &mut self.slots,
            Place::Front,
        );
        self.front.age(|_, _, _| {});
        self.front.scramble();
        self.clock.ring();
    }
}
