//! The invariants of a tournament, checked against [`Shape`] rather than against the layout alone.

use core::cmp::Ordering;

use super::{Tournament, Winner};
use crate::layout::{self, Inner};
use crate::shape::{Node, Shape};

impl<T> Tournament<T> {
    /// Panics unless every node has the right winner. `beats(a, b)` is false only if `a`, which
    /// won, must lose to `b`.
    pub(crate) fn check(&self, beats: &mut impl FnMut((usize, &T), (usize, &T)) -> bool) {
        assert_eq!(self.winners.len(), layout::node_count(self.slots.len()));
        let shape = Shape::new(self.slots.len() as u64);
        let mut unused = self.winners.clone();
        if let Some(root) = shape.root() {
            self.check_below(shape, root, 0, &mut unused, beats);
        }
        assert!(
            unused.iter().all(|&winner| winner == Winner::NONE),
            "a node above no position has a winner"
        );
    }

    fn check_below(
        &self,
        shape: Shape,
        node: Node,
        depth: usize,
        unused: &mut [Winner],
        beats: &mut impl FnMut((usize, &T), (usize, &T)) -> bool,
    ) -> Winner {
        if let Some(position) = node.position() {
            let leaf = Winner::at(position as usize);
            return self.value(leaf).map_or(Winner::NONE, |_| leaf);
        }
        let first = Inner::above(shape.positions(node).start as usize);
        let path = core::iter::successors(Some(first), |inner| inner.parent());
        let stored = path.clone().nth(path.count() - 1 - depth);
        let id = stored
            .expect("the layout is as deep as the shape")
            .id
            .index();
        let winner = self.winners[id];
        unused[id] = Winner::NONE;

        let mut from_a_child = winner == Winner::NONE;
        for child in shape.children(node) {
            let rival = self.check_below(shape, child, depth + 1, unused, beats);
            from_a_child |= rival == winner;
            if let Some(value) = self.value(rival) {
                let least = self
                    .value(winner)
                    .expect("a node above a value has a winner");
                assert!(
                    rival == winner || beats((winner.position(), least), (rival.position(), value)),
                    "{winner:?} should have lost to {rival:?} at depth {depth}"
                );
            }
        }
        assert!(from_a_child, "{winner:?} won no child at depth {depth}");
        winner
    }

    pub(crate) fn check_order(&self, mut cmp: impl FnMut(&T, &T) -> Ordering) {
        self.check(&mut |(a, x), (b, y)| cmp(x, y).then(a.cmp(&b)).is_lt());
    }
}
