//! A tournament among the heads of up to `Lane::COUNT` runs.
//!
//! The matches that a changed head replays are known beforehand and no entry moves, so the loads
//! overlap and nothing branches on a comparison. An array heap of heads offers neither.

use alloc::vec::Vec;
use core::hint::select_unpredictable;

use super::{
    place::{Entry, Lane},
    run::Run,
};
use crate::count::steps;

const NODES: usize = 2 * Lane::COUNT;

#[derive(Clone)]
pub(super) struct Merge<K, V> {
    /// The length is a power of two, or zero before the first run.
    lanes: Vec<Option<Run<K, V>>>,
    /// A binary tree with its root at 1 and lane i at `lanes.len() + i`. A node names the lane
    /// below it with the least head, or any lane below it if all are empty.
    winners: [Lane; NODES],
}

impl<K, V> Default for Merge<K, V> {
    fn default() -> Self {
        Self {
            lanes: Vec::new(),
            winners: [Lane::at(0); NODES],
        }
    }
}

impl<K, V> Merge<K, V> {
    #[inline]
    pub(super) fn winner(&self) -> Lane {
        self.winners[1]
    }

    #[inline]
    pub(super) fn head(&self, lane: Lane) -> Option<&Entry<K, V>> {
        Some(&self.lanes[lane.index()].as_ref()?.head)
    }

    #[inline]
    pub(super) fn run(&self, lane: Lane) -> &Run<K, V> {
        self.lanes[lane.index()]
            .as_ref()
            .expect("the lane has a run")
    }

    #[inline]
    pub(super) fn run_mut(&mut self, lane: Lane) -> &mut Run<K, V> {
        self.lanes[lane.index()]
            .as_mut()
            .expect("the lane has a run")
    }

    pub(super) fn runs_mut(&mut self) -> impl Iterator<Item = (Lane, &mut Run<K, V>)> {
        let lanes = self.lanes.iter_mut().enumerate();
        lanes.filter_map(|(index, run)| Some((Lane::at(index), run.as_mut()?)))
    }

    pub(super) fn into_runs(self) -> impl Iterator<Item = Run<K, V>> {
        self.lanes.into_iter().flatten()
    }

    /// Takes out a run's head. `replay` must follow.
    #[inline]
    pub(super) fn take_head(&mut self, lane: Lane) -> Entry<K, V> {
        match self.run_mut(lane).advance() {
            Some(head) => head,
            None => {
                self.lanes[lane.index()]
                    .take()
                    .expect("the lane has a run")
                    .head
            }
        }
    }

    /// Puts a run into the first empty lane. `replay` must follow.
    pub(super) fn add(&mut self, run: Run<K, V>) -> Lane {
        let empty = self.lanes.iter().position(Option::is_none);
        let index = empty.unwrap_or_else(|| self.double());
        steps!(index + 1);
        self.lanes[index] = Some(run);
        Lane::at(index)
    }

    /// Makes the tree the left half of one twice as wide, and returns the first new lane's index.
    fn double(&mut self) -> usize {
        let half = self.lanes.len();
        let width = (2 * half).max(1);
        self.lanes.reserve_exact(width - half);
        self.lanes.resize_with(width, || None);
        for node in (2..2 * width).rev() {
            let row = 1 << node.ilog2();
            let column = node - row;
            self.winners[node] = if column < row / 2 {
                self.winners[row / 2 + column]
            } else {
                Lane::at(column * (width / row))
            };
        }
        half
    }
}

impl<K: Ord, V> Merge<K, V> {
    /// Restores the tree after a lane's head has changed, come or gone.
    #[inline]
    pub(super) fn replay(&mut self, mut lane: Lane) {
        let mut node = self.lanes.len() + lane.index();
        // An empty lane loses without a match, until one with a head takes its place.
        let mut head = loop {
            if let Some(run) = &self.lanes[lane.index()] {
                break &run.head;
            }
            if node == 1 {
                return;
            }
            steps!(1);
            lane = self.winners[node ^ 1];
            node /= 2;
            self.winners[node] = lane;
        };
        while node > 1 {
            steps!(1);
            let rival = self.winners[(node ^ 1) % NODES];
            if let Some(run) = &self.lanes[rival.index()] {
                let lost = run.head.precedes(head);
                head = select_unpredictable(lost, &run.head, head);
                lane = select_unpredictable(lost, rival, lane);
            }
            node /= 2;
            self.winners[node % NODES] = lane;
        }
    }

    #[cfg(feature = "inspect")]
    pub(super) fn check_invariants(&self) {
        for (index, run) in self.lanes.iter().enumerate() {
            let Some(run) = run else { continue };
            run.check_invariants();
            let leaf = self.lanes.len() + index;
            for node in (0..=leaf.ilog2()).map(|height| leaf >> height) {
                let winner = self.head(self.winners[node]).expect("an empty lane won");
                assert!(!run.head.precedes(winner), "the wrong lane won");
            }
        }
    }
}
