//! A group: consecutive runs that stand on the ladder as one node.
//!
//! A group takes a bounded number of runs of bounded length, so whatever happens inside it is O(1).

use alloc::vec::Vec;
use core::mem;

use super::{
    array::Arity,
    merge::Merge,
    place::{Entry, GroupId, Home, Position, Spot},
    run::Run,
    slots::{SlotId, Slots},
};
use crate::{count::event, ladder::Node};

/// A million elements may be loose in the group of a young one, whose pop has few comparisons to
/// spend.
const LOOSE: Arity = Arity::Two;

#[derive(Clone)]
pub(super) struct Group<K, V> {
    runs: Merge<K, V>,
    /// An array heap of the elements whose keys fell while there was no credit to return to the front.
    loose: Vec<Entry<K, V>>,
    /// Whether the group's least element is the top of `loose`, and not a head.
    loose_leads: bool,
    /// `None` only until the ladder has taken the group.
    pub(super) node: Option<Node>,
}

impl<K, V> Default for Group<K, V> {
    fn default() -> Self {
        Self {
            runs: Merge::default(),
            loose: Vec::new(),
            loose_leads: false,
            node: None,
        }
    }
}

impl<K, V> Group<K, V> {
    #[inline]
    pub(super) fn peek(&self) -> Option<&Entry<K, V>> {
        if self.loose_leads {
            self.loose.first()
        } else {
            self.runs.head(self.runs.winner())
        }
    }

    /// Makes exact the position that a slot gives.
    #[inline]
    pub(super) fn locate(&self, slot: SlotId, position: Position) -> Position {
        match position.spot() {
            Spot::Array { .. } => Position::in_array(LOOSE.locate(&self.loose, slot, position)),
            Spot::Run { .. } => position,
        }
    }

    #[inline]
    pub(super) fn get(&self, position: Position) -> &Entry<K, V> {
        match position.spot() {
            Spot::Array { index } => &self.loose[index],
            Spot::Run { lane, offset } => self.runs.run(lane).get(offset),
        }
    }

    pub(super) fn get_mut(&mut self, position: Position) -> &mut Entry<K, V> {
        match position.spot() {
            Spot::Array { index } => &mut self.loose[index],
            Spot::Run { lane, offset } => self.runs.run_mut(lane).get_mut(offset),
        }
    }

    /// Whether the element is in a run and not its head.
    #[inline]
    pub(super) fn is_inside_run(&self, position: Position) -> bool {
        matches!(position.spot(), Spot::Run { lane, offset } if !self.runs.run(lane).is_head(offset))
    }

    /// Takes out an element without comparing. Unless it was inside a run, `settle` must follow.
    #[inline]
    pub(super) fn take(&mut self, position: Position) -> Entry<K, V> {
        match position.spot() {
            Spot::Array { index } => self.loose.swap_remove(index),
            Spot::Run { lane, offset } if self.runs.run(lane).is_head(offset) => {
                self.runs.take_head(lane)
            }
            Spot::Run { lane, offset } => self.runs.run_mut(lane).bury(offset),
        }
    }

    /// Compacts what is mostly empty, and says whether `budget` lasted to the end.
    pub(super) fn tidy(&mut self, budget: &mut usize, slots: &mut Slots) -> bool {
        let mut visited = 0;
        for (lane, run) in self.runs.runs_mut() {
            visited += 1;
            if run.is_sparse() {
                if *budget == 0 {
                    return false;
                }
                *budget = budget.saturating_sub(run.compact(lane, slots));
            }
        }
        let loose = &mut self.loose;
        if loose.capacity() > 4 * loose.len() {
            visited += loose.len();
            loose.shrink_to_fit();
        }
        *budget = budget.saturating_sub(visited);
        true
    }

    /// Also tells the slots the group's id, which may have changed.
    pub(super) fn shrink_to_fit(&mut self, own_id: GroupId, slots: &mut Slots) {
        for (lane, run) in self.runs.runs_mut() {
            run.compact(lane, slots);
            for (_, entry) in run.iter() {
                slots.set_home(entry.slot, Home::in_group(own_id));
            }
        }
        for entry in &self.loose {
            slots.set_home(entry.slot, Home::in_group(own_id));
        }
        self.loose.shrink_to_fit();
    }

    pub(super) fn into_entries(self) -> impl Iterator<Item = Entry<K, V>> {
        self.runs
            .into_runs()
            .flat_map(Run::into_entries)
            .chain(self.loose)
    }
}

impl<K: Ord, V> Group<K, V> {
    pub(super) fn add(&mut self, own_id: GroupId, run: Run<K, V>, slots: &mut Slots) {
        let lane = self.runs.add(run);
        for (offset, entry) in self.runs.run(lane).iter() {
            slots.set_place(
                entry.slot,
                Home::in_group(own_id),
                Position::in_run(lane, offset),
            );
        }
        self.runs.replay(lane);
        self.choose_leader();
    }

    #[inline]
    pub(super) fn pop(&mut self, slots: &mut Slots) -> Entry<K, V> {
        let entry = if self.loose_leads {
            self.pop_loose(slots)
        } else {
            let lane = self.runs.winner();
            let head = self.runs.take_head(lane);
            // Its pop is about one round of the runs away, and will free that slot.
            if let Some(next) = self.runs.head(lane) {
                slots.prefetch(next.slot);
            }
            self.runs.replay(lane);
            head
        };
        self.choose_leader();
        entry
    }

    #[inline(never)]
    fn pop_loose(&mut self, slots: &mut Slots) -> Entry<K, V> {
        let top = self.loose.swap_remove(0);
        LOOSE.sift_down(&mut self.loose, 0, slots);
        top
    }

    /// Restores order after a head or a loose element has changed or gone.
    pub(super) fn settle(&mut self, position: Position, slots: &mut Slots) {
        match position.spot() {
            Spot::Array { index } => LOOSE.settle(&mut self.loose, index, slots),
            Spot::Run { lane, .. } => self.runs.replay(lane),
        }
        self.choose_leader();
    }

    /// Lowers a key without moving the element out of the group. Returns the old key, and whether
    /// the group's least key may have fallen.
    pub(super) fn lower(&mut self, position: Position, key: K, slots: &mut Slots) -> (K, bool) {
        let old = mem::replace(&mut self.get_mut(position).key, key);
        let leads = match position.spot() {
            Spot::Array { index } => LOOSE.sift_up(&mut self.loose, index, slots) == 0,
            Spot::Run { lane, offset } if self.runs.run(lane).is_head(offset) => {
                self.runs.replay(lane);
                true
            }
            Spot::Run { lane, offset } => {
                event!(loose_entries);
                let (run, last) = (self.runs.run_mut(lane), self.loose.len());
                let entry = run.bury(offset);
                slots.set_position(entry.slot, Position::in_array(last));
                self.loose.push(entry);
                // A flood of these brings no sealing, which would otherwise see to it.
                if run.is_sparse() {
                    run.compact(lane, slots);
                }
                LOOSE.sift_up(&mut self.loose, last, slots) == 0
            }
        };
        if leads {
            self.choose_leader();
        }
        (old, leads)
    }

    #[inline]
    fn choose_leader(&mut self) {
        self.loose_leads = self.loose.first().is_some_and(|loose| {
            self.runs
                .head(self.runs.winner())
                .is_none_or(|head| loose.precedes(head))
        });
    }

    #[cfg(feature = "inspect")]
    pub(super) fn check_invariants(&self) {
        self.runs.check_invariants();
        LOOSE.check_invariants(&self.loose);
        let least = self.peek().expect("a group is never empty");
        let leaders = [self.loose.first(), self.runs.head(self.runs.winner())];
        assert!(
            leaders
                .into_iter()
                .flatten()
                .all(|leader| !leader.precedes(least))
        );
    }
}
