//! The invariants of a tournament.

use alloc::vec::Vec;

use super::{Tournament, Winner};
use crate::layout::{self, Inner};

impl<T> Tournament<T> {
    /// Panics on a breach. `beats` says whether one position with its value may win over another.
    pub(crate) fn check(&self, mut beats: impl FnMut((usize, &T), (usize, &T)) -> bool) {
        let len = self.slots.len();
        assert!(self.winners.len() >= layout::node_count(len));
        let mut unused = self.winners.clone();
        for node in layout::above_prefix(len) {
            self.check_winner(node, &mut beats);
            unused[node.id.index()] = Winner::NONE;
            if !node.leaves().is_empty() {
                check_path(node.leaves().start);
            }
        }
        assert!(
            unused.iter().all(|&winner| winner == Winner::NONE),
            "a node above no position has a winner"
        );
    }

    fn check_winner(&self, node: Inner, beats: &mut impl FnMut((usize, &T), (usize, &T)) -> bool) {
        let winner = self.winners[node.id.index()];
        let inner = self.winners[node.inner()].iter().copied();
        let mut from_a_child = winner == Winner::NONE;
        for rival in node.leaves().map(Winner::at).chain(inner) {
            let Some(value) = rival.value(&self.slots) else {
                continue;
            };
            let Some(least) = winner.value(&self.slots) else {
                panic!("{node:?} lies above a value, but {winner:?} holds none");
            };
            from_a_child |= rival == winner;
            assert!(
                rival == winner || beats((winner.position(), least), (rival.position(), value)),
                "{winner:?} should have lost to {rival:?} at {node:?}"
            );
        }
        assert!(from_a_child, "{winner:?} won no child of {node:?}");
    }
}

/// Both parts of Lemma 1, for the tree as it is stored: with its two levels of rows.
fn check_path(position: usize) {
    let mut widths = Vec::new();
    layout::visit_path(position, |node| {
        widths.push(node.leaves().len() + node.inner().len());
        true
    });
    assert_eq!(widths.len(), if position < 26 { 2 } else { 6 + 2 });
    let widest = ((2 * position as u64 + 1).isqrt() as usize + 1).max(6);
    assert!(
        widths.iter().all(|&width| width <= widest),
        "the nodes above position {position} have {widths:?} children"
    );
}
