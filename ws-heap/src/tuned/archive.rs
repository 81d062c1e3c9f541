//! The archive: all elements that have left the front, in groups on the ladder.

use alloc::vec::Vec;
use core::cmp::Ordering;

use super::{
    group::Group,
    integer::number,
    place::{Entry, GroupId, Position},
    run::Run,
    slots::{SlotId, Slots},
};
use crate::{
    count::steps,
    ladder::{Compare, Ladder, Node},
};

const ON_LADDER: &str = "every group is on the ladder";

pub(super) struct Archive<K, V> {
    groups: Groups<K, V>,
    /// One node for each group, ordered by the group's least element.
    ladder: Ladder<GroupId, ()>,
    /// The ladder's minimum.
    least: Option<GroupId>,
    /// No key has a lesser `number`. It is not raised at every pop.
    floor: u64,
    /// The youngest group, and how many more runs it takes.
    open: Option<(GroupId, usize)>,
    /// The row of `groups` that `tidy` visits next.
    tidy_from: usize,
    len: usize,
}

/// The groups by id. None of them is empty.
#[derive(Clone)]
struct Groups<K, V> {
    rows: Vec<Option<Group<K, V>>>,
    free: Vec<GroupId>,
}

impl<K, V> Groups<K, V> {
    #[inline]
    fn get(&self, id: GroupId) -> &Group<K, V> {
        self.rows[id.index()].as_ref().expect("the group exists")
    }

    #[inline]
    fn get_mut(&mut self, id: GroupId) -> &mut Group<K, V> {
        self.rows[id.index()].as_mut().expect("the group exists")
    }

    fn create(&mut self) -> GroupId {
        let id = self.free.pop().unwrap_or_else(|| {
            self.rows.push(None);
            GroupId::at(self.rows.len() - 1)
        });
        self.rows[id.index()] = Some(Group::default());
        id
    }

    fn delete(&mut self, id: GroupId) {
        self.rows[id.index()] = None;
        self.free.push(id);
    }

    fn node(&self, id: GroupId) -> Node {
        self.get(id).node.expect(ON_LADDER)
    }

    #[inline]
    fn least(&self, id: GroupId) -> &Entry<K, V> {
        self.get(id).peek().expect("a group is never empty")
    }

    /// Ties go by id, so a clone pops in the same order whatever the shape of its ladder.
    #[inline]
    fn order(&self) -> impl Compare<GroupId>
    where
        K: Ord,
    {
        |a: &GroupId, b: &GroupId| -> Ordering {
            self.least(*a).key.cmp(&self.least(*b).key).then(a.cmp(b))
        }
    }
}

impl<K, V> Default for Archive<K, V> {
    fn default() -> Self {
        Self {
            groups: Groups {
                rows: Vec::new(),
                free: Vec::new(),
            },
            ladder: Ladder::default(),
            least: None,
            floor: u64::MAX,
            open: None,
            tidy_from: 0,
            len: 0,
        }
    }
}

impl<K, V> Archive<K, V> {
    #[inline]
    pub(super) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(super) fn peek(&self) -> Option<&Entry<K, V>> {
        Some(self.groups.least(self.least?))
    }

    #[inline]
    pub(super) fn group(&self, id: GroupId) -> &Group<K, V> {
        self.groups.get(id)
    }

    pub(super) fn get_mut(&mut self, id: GroupId, position: Position) -> &mut Entry<K, V> {
        self.groups.get_mut(id).get_mut(position)
    }

    /// Takes out an element that is inside a run, which disturbs no order.
    #[inline]
    pub(super) fn bury(&mut self, id: GroupId, position: Position) -> Entry<K, V> {
        self.len -= 1;
        self.groups.get_mut(id).take(position)
    }

    /// Compacts sparse runs, going round the groups, until about `budget` cells have been visited.
    ///
    /// A round costs O(live + cells freed) and each sealing pays for as many cells as it adds, so
    /// memory follows the live elements with no compaction in a pop and no long pause.
    pub(super) fn tidy(&mut self, mut budget: usize, slots: &mut Slots) {
        for _ in 0..self.groups.rows.len() {
            steps!(1);
            self.tidy_from %= self.groups.rows.len();
            let group = self.groups.rows[self.tidy_from].as_mut();
            if budget == 0 || group.is_some_and(|group| !group.tidy(&mut budget, slots)) {
                return;
            }
            budget = budget.saturating_sub(1);
            self.tidy_from += 1;
        }
    }

    pub(super) fn into_entries(self) -> impl Iterator<Item = Entry<K, V>> {
        self.groups
            .rows
            .into_iter()
            .flatten()
            .flat_map(Group::into_entries)
    }
}

impl<K: Ord, V> Archive<K, V> {
    /// Whether some element precedes `entry`. The floor often spares the way to the least one.
    #[inline]
    pub(super) fn undercuts(&self, entry: &Entry<K, V>) -> bool {
        number(&entry.key).is_none_or(|number| number > self.floor)
            && self.peek().is_some_and(|least| least.precedes(entry))
    }

    /// Adds a run to the youngest group, or once that has had `group_runs` runs, to a new one.
    pub(super) fn add(&mut self, run: Run<K, V>, group_runs: usize, slots: &mut Slots) {
        let (id, room) = self
            .open
            .unwrap_or_else(|| (self.groups.create(), group_runs));
        self.open = (room > 1).then(|| (id, room - 1));
        self.len += run.len();
        let group = self.groups.get_mut(id);
        group.add(id, run, slots);
        if group.node.is_some() {
            self.fell(id);
        } else {
            let node = self.ladder.push(id, (), self.groups.order());
            self.groups.get_mut(id).node = Some(node);
            self.cache_least();
        }
    }

    #[inline]
    pub(super) fn pop(&mut self, slots: &mut Slots) -> Option<Entry<K, V>> {
        let id = self.least?;
        self.len -= 1;
        let entry = self.groups.get_mut(id).pop(slots);
        self.rose(id);
        Some(entry)
    }

    /// Takes out an element and passes it to `receive`, which gets it before any comparison.
    pub(super) fn remove<R>(
        &mut self,
        id: GroupId,
        position: Position,
        slots: &mut Slots,
        receive: impl FnOnce(Entry<K, V>) -> R,
    ) -> R {
        if self.group(id).is_inside_run(position) {
            return receive(self.bury(id, position));
        }
        let leader = self.groups.least(id).slot;
        self.len -= 1;
        let group = self.groups.get_mut(id);
        let received = receive(group.take(position));
        group.settle(position, slots);
        if !self.leads(leader, id) {
            self.rose(id);
        }
        received
    }

    /// Lowers a key without moving the element out of its group, and returns the old key.
    pub(super) fn lower(
        &mut self,
        id: GroupId,
        position: Position,
        key: K,
        slots: &mut Slots,
    ) -> K {
        let (old, may_lead) = self.groups.get_mut(id).lower(position, key, slots);
        if may_lead {
            self.fell(id);
        }
        old
    }

    fn leads(&self, slot: SlotId, id: GroupId) -> bool {
        self.group(id)
            .peek()
            .is_some_and(|least| least.slot == slot)
    }

    /// Tells the ladder that a group's least key may have fallen.
    fn fell(&mut self, id: GroupId) {
        self.ladder
            .key_decreased(self.groups.node(id), self.groups.order())
            .expect(ON_LADDER);
        self.cache_least();
    }

    /// Tells the ladder that a group's least key may have risen, or that it has none left.
    #[inline]
    fn rose(&mut self, id: GroupId) {
        if self.len == 0 || self.ladder.nodes().len() > 1 {
            self.reposition(id);
        }
    }

    fn reposition(&mut self, id: GroupId) {
        let node = self.groups.node(id);
        if self.group(id).peek().is_some() {
            self.ladder
                .key_increased(node, self.groups.order())
                .expect(ON_LADDER);
        } else {
            self.ladder
                .remove(node, self.groups.order())
                .expect(ON_LADDER);
            self.groups.delete(id);
            self.open = self.open.filter(|&(open, _)| open != id);
        }
        self.cache_least();
    }

    fn cache_least(&mut self) {
        self.least = self.ladder.peek().map(|(&id, ())| id);
        self.floor = self.least_number();
    }

    fn least_number(&self) -> u64 {
        self.peek()
            .and_then(|least| number(&least.key))
            .unwrap_or(u64::MAX)
    }

    /// Replaces the ladder by a copy of `original`, which must hold the same groups under the
    /// ids that `new_id` takes.
    fn adopt(&mut self, original: &Ladder<GroupId, ()>, new_id: impl Fn(&GroupId) -> GroupId) {
        self.ladder = original.copy(new_id, self.groups.order());
        for (node, &id, _) in self.ladder.nodes().iter() {
            self.groups.get_mut(id).node = Some(node);
        }
    }

    pub(super) fn shrink_to_fit(&mut self, slots: &mut Slots) {
        if self.len == 0 {
            *self = Self::default();
            return;
        }
        // The groups close ranks. Their ids break ties, so they keep their order.
        let mut free = core::mem::take(&mut self.groups.free);
        free.sort_unstable();
        let new_id = |id: &GroupId| GroupId::at(id.index() - free.partition_point(|gap| gap < id));
        let rows = &mut self.groups.rows;
        rows.retain(Option::is_some);
        rows.shrink_to_fit();
        for (index, group) in rows.iter_mut().flatten().enumerate() {
            group.shrink_to_fit(GroupId::at(index), slots);
        }
        self.least = self.least.as_ref().map(new_id);
        self.open = self.open.map(|(id, room)| (new_id(&id), room));
        let ladder = core::mem::take(&mut self.ladder);
        self.adopt(&ladder, new_id);
    }

    #[cfg(feature = "inspect")]
    pub(super) fn check_invariants(&self) {
        self.ladder.check_invariants(self.groups.order());
        assert_eq!(self.least, self.ladder.peek().map(|(&id, ())| id));
        assert!(
            self.floor <= self.least_number(),
            "a key is below the floor"
        );
        for (node, &id, _) in self.ladder.nodes().iter() {
            assert_eq!(self.groups.node(id), node);
            self.group(id).check_invariants();
        }
        let groups = self.groups.rows.iter().flatten().count();
        assert_eq!(groups, self.ladder.nodes().len(), "{ON_LADDER}");
        assert_eq!(groups + self.groups.free.len(), self.groups.rows.len());
    }
}

impl<K: Ord + Clone, V: Clone> Clone for Archive<K, V> {
    fn clone(&self) -> Self {
        let mut clone = Self {
            groups: self.groups.clone(),
            ladder: Ladder::default(),
            ..*self
        };
        clone.adopt(&self.ladder, GroupId::clone);
        clone
    }
}
