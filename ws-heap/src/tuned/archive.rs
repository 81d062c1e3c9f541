//! The archive: all elements that have left the front, in groups on the ladder.

use alloc::vec::Vec;
use core::{cmp::Ordering, mem};

use super::{
    entry::Entry,
    group::{Group, Upcoming},
    place::{GroupId, Spot},
    run::Run,
    slots::Slots,
};
use crate::{
    count::steps,
    ladder::Ladder,
    order::{KeyRank, Order},
};

const EXISTS: &str = "the group exists";
const ON_LADDER: &str = "a group with elements is on the ladder";

pub(super) struct Archive<K, V> {
    /// By id. An emptied group waits here for `tidy`, so that no pop frees memory.
    groups: Vec<Option<Group<K, V>>>,
    /// The ids of no group or an emptied one. It has room for all ids, so that no pop allocates.
    free: Vec<GroupId>,
    /// One node for each group that has elements, ordered by its least.
    ladder: Ladder<GroupId, ()>,
    /// The ladder's minimum.
    least: Option<GroupId>,
    /// The youngest group, unless it has been emptied.
    open: Option<GroupId>,
    groups_made: u64,
    /// The row of `groups` that `tidy` visits next.
    tidy_from: usize,
}

/// The older group wins a tie. So none starves, and a clone pops in the same order whatever the
/// shape of its ladder.
#[inline]
fn by_least<K, V>(
    groups: &[Option<Group<K, V>>],
    order: &impl Order<K>,
) -> impl Fn(&GroupId, &GroupId) -> Ordering {
    let group = |id: &GroupId| groups[id.index()].as_ref().expect(EXISTS);
    move |a: &GroupId, b: &GroupId| {
        let (a, b) = (group(a), group(b));
        (a.rank.cmp(&b.rank)).then_with(|| {
            let by_key = a.least().compare(b.least(), order);
            by_key.then(a.serial.cmp(&b.serial))
        })
    }
}

type ByLeast<'a> = &'a dyn Fn(&GroupId, &GroupId) -> Ordering;

/// So that the ladder, which is rarely called, is compiled once for all types of key.
fn erased(by_least: ByLeast<'_>) -> ByLeast<'_> {
    by_least
}

impl<K, V> Default for Archive<K, V> {
    fn default() -> Self {
        Self {
            groups: Vec::new(),
            free: Vec::new(),
            ladder: Ladder::default(),
            least: None,
            open: None,
            groups_made: 0,
            tidy_from: 0,
        }
    }
}

impl<K, V> Archive<K, V> {
    #[inline(always)]
    pub(super) fn group(&self, id: GroupId) -> &Group<K, V> {
        self.groups[id.index()].as_ref().expect(EXISTS)
    }

    #[inline(always)]
    pub(super) fn group_mut(&mut self, id: GroupId) -> &mut Group<K, V> {
        self.groups[id.index()].as_mut().expect(EXISTS)
    }

    /// The group with the least element.
    #[inline(always)]
    pub(super) fn least(&self) -> Option<&Group<K, V>> {
        Some(self.group(self.least?))
    }

    /// The number of the least element's rank, or `u64::MAX` if there is none.
    #[inline(always)]
    pub(super) fn floor(&self) -> u64 {
        self.least().map_or(u64::MAX, |group| group.rank)
    }

    /// Adds a run to the youngest group, or if that has no room among `lanes`, to a new one.
    pub(super) fn add(
        &mut self,
        run: Run<K, V>,
        lanes: usize,
        slots: &mut Slots,
        order: &impl Order<K>,
    ) {
        let open = (self.open).filter(|&id| self.group_mut(id).make_room(lanes));
        let id = open.unwrap_or_else(|| self.open_group());
        self.group_mut(id).add(run, slots, order);
        if open.is_some() {
            self.fell(id, order);
        } else {
            let node = self
                .ladder
                .push(id, (), erased(&by_least(&self.groups, order)));
            self.group_mut(id).node = Some(node);
            self.cache_least();
        }
    }

    fn open_group(&mut self) -> GroupId {
        let id = self.free.pop().unwrap_or_else(|| {
            self.groups.push(None);
            self.free.reserve(self.groups.len());
            GroupId(self.groups.len() as u32 - 1)
        });
        self.groups[id.index()] = Some(Group::new(id, self.groups_made));
        self.groups_made += 1;
        self.open = Some(id);
        id
    }

    /// Takes out the least element, and returns it with the new floor. If a comparison panics, it
    /// is still there.
    #[inline(always)]
    pub(super) fn pop(
        &mut self,
        mut upcoming: impl Upcoming<K, V>,
        order: &impl Order<K>,
    ) -> (Entry<K, V>, u64) {
        let id = self.least.expect("the archive has an element");
        if self.groups.len() - self.free.len() == 1 {
            let group = self.group_mut(id);
            if let Some(entry) = group.pop_plainly(&mut upcoming, order) {
                return (entry, group.rank);
            }
        }
        let spot = self.group(id).leader();
        self.withdraw(id, spot, upcoming, order);
        (self.group_mut(id).take(spot), self.floor())
    }

    /// Takes out an element without looking at its key. If a comparison panics, it is still there.
    #[inline]
    pub(super) fn remove(&mut self, id: GroupId, spot: Spot, order: &impl Order<K>) -> Entry<K, V> {
        if !self.group(id).is_inside_run(spot) {
            self.withdraw(id, spot, |_: &Entry<K, V>| {}, order);
        }
        self.group_mut(id).take(spot)
    }

    #[inline(never)]
    fn withdraw(
        &mut self,
        id: GroupId,
        spot: Spot,
        upcoming: impl Upcoming<K, V>,
        order: &impl Order<K>,
    ) {
        let group = self.group_mut(id);
        let led = group.leader() == spot;
        group.withdraw(spot, upcoming, order);
        if led && (group.is_empty() || self.ladder.nodes().len() > 1) {
            self.rose(id, order);
        }
    }

    /// Restores order after a key has fallen, without moving the element out of its group.
    #[inline(never)]
    pub(super) fn lower(
        &mut self,
        id: GroupId,
        spot: Spot,
        rank: KeyRank,
        slots: &mut Slots,
        order: &impl Order<K>,
    ) {
        if self.group_mut(id).lower(spot, rank, slots, order) {
            self.fell(id, order);
        }
    }

    /// Tells the ladder that a group's least key may have fallen.
    fn fell(&mut self, id: GroupId, order: &impl Order<K>) {
        let node = self.group(id).node.expect(ON_LADDER);
        (self.ladder)
            .key_decreased(node, erased(&by_least(&self.groups, order)))
            .expect(ON_LADDER);
        self.cache_least();
    }

    /// Tells the ladder that a group's least key may have risen, or that it has none left.
    #[inline(never)]
    fn rose(&mut self, id: GroupId, order: &impl Order<K>) {
        let node = self.group(id).node.expect(ON_LADDER);
        if self.group(id).is_empty() {
            (self.ladder)
                .remove(node, erased(&by_least(&self.groups, order)))
                .expect(ON_LADDER);
            self.group_mut(id).node = None;
            self.free.push(id);
            self.open = self.open.filter(|&open| open != id);
        } else {
            (self.ladder)
                .key_increased(node, erased(&by_least(&self.groups, order)))
                .expect(ON_LADDER);
        }
        self.cache_least();
    }

    fn cache_least(&mut self) {
        self.least = self.ladder.peek().map(|(&id, ())| id);
    }

    /// Frees emptied groups and compacts sparse runs, going round the groups, until about `budget`
    /// cells have been visited.
    ///
    /// A round costs O(live + cells freed) and each sealing pays for as many cells as it adds, so
    /// memory follows the live elements with no compaction in a pop and no long pause.
    pub(super) fn tidy(&mut self, mut budget: usize, slots: &mut Slots, order: &impl Order<K>) {
        for _ in 0..self.groups.len() {
            steps!(1);
            self.tidy_from %= self.groups.len();
            let row = &mut self.groups[self.tidy_from];
            if budget == 0 || (row.as_mut()).is_some_and(|it| !it.tidy(&mut budget, slots, order)) {
                return;
            }
            row.take_if(|group| group.is_empty());
            budget = budget.saturating_sub(1);
            self.tidy_from += 1;
        }
    }

    /// Replaces the ladder by a copy of `original`, which must hold the same groups under the
    /// ids that `new_id` takes.
    fn adopt(
        &mut self,
        original: &Ladder<GroupId, ()>,
        new_id: impl Fn(&GroupId) -> GroupId,
        order: &impl Order<K>,
    ) {
        self.ladder = original.copy(new_id, erased(&by_least(&self.groups, order)));
        for (node, &id, _) in self.ladder.nodes().iter() {
            self.groups[id.index()].as_mut().expect(EXISTS).node = Some(node);
        }
        self.free.reserve(self.groups.len() - self.free.len());
        self.cache_least();
    }

    pub(super) fn shrink_to_fit(&mut self, slots: &mut Slots, order: &impl Order<K>) {
        let mut free = mem::take(&mut self.free);
        free.sort_unstable_by_key(|id| id.0);
        let new_id = |id: &GroupId| GroupId(id.0 - free.partition_point(|gap| gap.0 < id.0) as u32);
        (self.groups).retain(|row| row.as_ref().is_some_and(|group| !group.is_empty()));
        self.groups.shrink_to_fit();
        for group in self.groups.iter_mut().flatten() {
            group.shrink_to_fit(new_id(&group.id), slots, order);
        }
        self.open = self.open.as_ref().map(new_id);
        let ladder = mem::take(&mut self.ladder);
        self.adopt(&ladder, new_id, order);
    }

    pub(super) fn clone_with(&self, order: &impl Order<K>) -> Self
    where
        K: Clone,
        V: Clone,
    {
        let mut clone = Self {
            groups: self.groups.clone(),
            free: self.free.clone(),
            ladder: Ladder::default(),
            ..*self
        };
        clone.adopt(&self.ladder, GroupId::clone, order);
        clone
    }

    /// The elements, group by group from the oldest.
    pub(super) fn into_entries(self) -> impl Iterator<Item = Entry<K, V>> {
        let mut groups: Vec<_> = self.groups.into_iter().flatten().collect();
        groups.sort_unstable_by_key(|group| group.serial);
        groups.into_iter().flat_map(Group::into_entries)
    }

    /// Returns the number of elements.
    #[cfg(feature = "inspect")]
    pub(super) fn check_invariants(&self, order: &impl Order<K>) -> usize {
        self.ladder
            .check_invariants(erased(&by_least(&self.groups, order)));
        assert_eq!(self.least, self.ladder.peek().map(|(&id, ())| id));
        let mut len = 0;
        for (node, &id, _) in self.ladder.nodes().iter() {
            let group = self.group(id);
            assert_eq!((group.id, group.node), (id, Some(node)));
            len += group.check_invariants(order);
        }
        let live = self.groups.iter().flatten().filter(|it| !it.is_empty());
        assert_eq!(live.count(), self.ladder.nodes().len(), "{ON_LADDER}");
        assert_eq!(
            self.ladder.nodes().len() + self.free.len(),
            self.groups.len()
        );
        len
    }
}
