//! The few shortest paths between two vertices of a graph file, as a router offers them.

use itertools::Itertools;
use rand::RngExt;
use ws_heap::dijkstra::nearest_first;

use super::driver::{Checksum, rng};
use super::search::{AnyCsr, triples};
use crate::measure::Meter;

const TRIPS: usize = 8;
/// A trip's goal is the last of so many vertices that are nearest to its start.
const REACH: usize = 2000;

/// A graph in adjacency lists, and trips on it.
#[derive(Debug)]
pub(crate) struct Alternatives {
    /// For each vertex, the ends of its arcs and their weights.
    pub(crate) lists: Vec<Vec<(u32, u64)>>,
    pub(super) trips: Vec<[u32; 2]>,
}

impl Alternatives {
    /// The paths that a trip asks for.
    pub(crate) const PATHS: usize = 10;

    pub(super) fn new(graph: AnyCsr<'_>) -> Self {
        let lists = match graph {
            AnyCsr::Integer(it) => {
                let arcs = triples(it).map(|(tail, head, weight)| (tail, head, weight as f64));
                untied_lists(it.vertex_count(), arcs.collect())
            }
            AnyCsr::Real(it) => untied_lists(it.vertex_count(), triples(it).collect()),
        };
        let mut rng = rng();
        let trip = |_| {
            let start = rng.random_range(0..lists.len() as u32);
            let near = nearest_first(&lists, start).flatten().take(REACH);
            [start, near.last().map_or(start, |(goal, _)| goal)]
        };
        let trips = (0..TRIPS).map(trip).collect();
        Self { lists, trips }
    }

    /// Runs once with `paths`, which finds the shortest paths between two vertices, and their lengths.
    pub(crate) fn drive(
        &self,
        meter: &mut Meter,
        paths: impl Fn(u32, u32) -> Vec<(Vec<u32>, u64)>,
    ) -> Checksum {
        let mut checksum = Checksum::default();
        for &[start, goal] in &self.trips {
            for (_, length) in meter.time(|| paths(start, goal)) {
                checksum.next(length);
            }
        }
        checksum
    }
}

/// The graph as pathfinding's `yen` needs it. That takes only weights that are `Ord`, adds up parallel
/// arcs, and may miss a path where others tie. So only the lightest of parallel arcs stays, and the
/// weights become large integers, each raised at random by up to a millionth of the heaviest.
fn untied_lists(vertices: usize, mut arcs: Vec<(u32, u32, f64)>) -> Vec<Vec<(u32, u64)>> {
    arcs.sort_by(|a, b| (a.0, a.1).cmp(&(b.0, b.1)).then(a.2.total_cmp(&b.2)));
    let heaviest = arcs
        .iter()
        .map(|arc| arc.2)
        .fold(f64::MIN_POSITIVE, f64::max);
    // No path that repeats no vertex can overflow.
    let scale = (1_u64 << 62) / vertices as u64;
    let (mut lists, mut rng) = (vec![Vec::new(); vertices], rng());
    for (tail, head, weight) in arcs.into_iter().dedup_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
        let weight = (weight / heaviest * scale as f64) as u64 + rng.random_range(0..=scale >> 20);
        lists[tail as usize].push((head, weight));
    }
    lists
}
