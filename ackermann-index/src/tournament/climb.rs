//! Taking a value that has not risen up its path, for as long as it wins.

use core::cmp::Ordering;
use core::mem;

use super::repair::{Tree, Winner};
use crate::layout::{self, DeepLeaf, NodeId};
use crate::steps::count_steps;

impl<T> Tree<'_, T> {
    /// Makes `position` the winner of every node above it that it wins, in at most 6 comparisons.
    /// The nodes that it has won already are right.
    #[inline(always)]
    pub(super) fn climb(self, position: usize, cmp: &mut impl FnMut(&T, &T) -> Ordering) {
        let climber = Winner::at(position);
        let Some(value) = climber.value(self.slots) else {
            return;
        };
        let mut climb = Climb {
            tree: self,
            cmp,
            climber,
            value,
            beaten: climber,
        };
        let Some(leaf) = DeepLeaf::at(position) else {
            if climb.wins(layout::shallow_parent(position)) {
                climb.wins(NodeId::ROOT);
            }
            return;
        };
        // Most climbs end at once. Those that get past the group go two levels at a time.
        if !(climb.wins(leaf.leaf_row_id()) && climb.wins(leaf.group().id)) {
            return;
        }
        let (mut lower, mut upper) = (leaf.group_row().id, leaf.block());
        while climb.wins_both(lower, upper) && upper != NodeId::ROOT {
            lower = upper.parent();
            upper = lower.parent();
        }
    }
}

struct Climb<'a, T, F> {
    tree: Tree<'a, T>,
    cmp: &'a mut F,
    climber: Winner,
    value: &'a T,
    /// Who had won the last node that the climber won. Never asking about it again saves
    /// comparisons, and keeps each winner that of a child even if `cmp` contradicts itself.
    beaten: Winner,
}

impl<T, F: FnMut(&T, &T) -> Ordering> Climb<'_, T, F> {
    #[inline(always)]
    fn beats(&mut self, rival: Winner) -> bool {
        count_steps(1);
        if rival == self.beaten {
            return true;
        }
        let Some(other) = rival.value(self.tree.slots) else {
            return true;
        };
        // Less, or equal and before it.
        ((self.cmp)(self.value, other) as i8) < i8::from(self.climber.position() < rival.position())
    }

    #[inline(always)]
    fn wins(&mut self, node: NodeId) -> bool {
        let wins = self.beats(self.tree.winners[node.index()]);
        if wins {
            self.beaten = mem::replace(&mut self.tree.winners[node.index()], self.climber);
        }
        wins
    }

    /// To win a node is to win its child too, so only a loser is compared with the child's winner.
    #[inline(always)]
    fn wins_both(&mut self, child: NodeId, parent: NodeId) -> bool {
        if self.wins(parent) {
            self.tree.winners[child.index()] = self.climber;
            return true;
        }
        if self.tree.winners[child.index()] != self.tree.winners[parent.index()] {
            self.wins(child);
        }
        false
    }
}
