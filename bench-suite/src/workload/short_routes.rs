//! Very short routes on a large graph, where what a search costs to begin outweighs the search.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::driver::Checksum;
use crate::measure::Meter;

/// The weight of the lightest arcs, and so the least cost of a step.
const LIGHTEST: u32 = 10;
const HEAVIEST: u32 = 13;

/// Which of a library's calls finds the routes.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Call {
    /// One call of Dijkstra's algorithm for each route.
    Dijkstra,
    /// One call of A* for each.
    AStar,
    /// Dijkstra's algorithm in memory that is kept from route to route, if the library can do that.
    Kept,
    /// A* in such memory.
    KeptAStar,
}

impl Call {
    pub(crate) fn has_estimate(self) -> bool {
        matches!(self, Self::AStar | Self::KeptAStar)
    }
}

/// A square grid in adjacency lists, and trips on it that settle about ten vertices each.
#[derive(Debug)]
pub(crate) struct ShortRoutes {
    side: u32,
    /// For each vertex, row by row, its neighbours and the weights of the arcs to them.
    pub(crate) lists: Vec<Vec<(u32, u32)>>,
    pub(super) trips: Vec<[u32; 2]>,
    pub(crate) call: Call,
}

impl ShortRoutes {
    /// Each call has weights and trips of its own, so that no two share a checksum.
    pub(super) fn new(side: usize, trips: usize, call: Call) -> Self {
        let (side, mut rng) = (side.max(16) as u32, Pcg64::seed_from_u64(call as u64));
        let mut arcs_from = |at: u32| {
            let (x, y) = (at % side, at / side);
            let neighbours = [
                (x > 0).then(|| at - 1),
                (x + 1 < side).then(|| at + 1),
                (y > 0).then(|| at - side),
                (y + 1 < side).then(|| at + side),
            ];
            let neighbours = neighbours.into_iter().flatten();
            Vec::from_iter(neighbours.map(|to| (to, rng.random_range(LIGHTEST..=HEAVIEST))))
        };
        let lists = (0..side * side).map(&mut arcs_from).collect();

        // An estimate lets a search get further with as many vertices.
        let steps = if call.has_estimate() { 5 } else { 2 };
        let trip = |_| {
            let [x, y] = [(); 2].map(|()| rng.random_range(0..side - steps));
            let across = rng.random_range(0..=steps);
            let mut ends = [y * side + x, (y + steps - across) * side + x + across];
            ends.rotate_left(rng.random_range(0..2));
            ends
        };
        Self {
            side,
            lists,
            trips: (0..trips).map(trip).collect(),
            call,
        }
    }

    /// What the way between two vertices costs at least.
    #[inline]
    pub(crate) fn estimate(&self, from: u32, to: u32) -> u32 {
        let across = (from % self.side).abs_diff(to % self.side);
        LIGHTEST * (across + (from / self.side).abs_diff(to / self.side))
    }

    /// Runs once with `length`, which finds the route between two vertices. One route takes too
    /// little time for a clock of its own.
    pub(crate) fn drive(
        &self,
        meter: &mut Meter,
        mut length: impl FnMut(u32, u32) -> Option<u32>,
    ) -> Checksum {
        meter.time(|| {
            let mut checksum = Checksum::default();
            for &[start, goal] in &self.trips {
                checksum.next(length(start, goal).map_or(u64::MAX, u64::from));
            }
            checksum
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_trip_settles_about_ten_vertices_and_the_estimate_never_overshoots() {
        for call in [Call::Dijkstra, Call::AStar] {
            let (grid, mut settled) = (ShortRoutes::new(40, 200, call), 0);
            grid.drive(&mut Meter::default(), |start, goal| {
                let arcs = |&at: &u32| grid.lists[at as usize].iter().copied();
                let estimate = |&at: &u32| u32::from(call.has_estimate()) * grid.estimate(at, goal);
                let is_goal = |&at: &u32| {
                    settled += 1;
                    at == goal
                };
                let (_, length) =
                    pathfinding::prelude::astar(&start, arcs, estimate, is_goal).unwrap();
                assert!(grid.estimate(start, goal) <= length);
                Some(length)
            });
            assert!(
                (8 * 200..12 * 200).contains(&settled),
                "{call:?}: {settled}"
            );
        }
    }
}
