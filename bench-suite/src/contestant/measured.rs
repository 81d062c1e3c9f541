//! What really runs where a contestant's title names a crate, or only one of its types or calls.

use super::entry::Contestant;

/// A contestant's title, the start of a workload's name, and what runs there. The first line that
/// fits decides.
#[rustfmt::skip]
const MEASURED: &[(&str, &str, &str)] = &[
    ("WsHeap", "own-", "binary_heap::BinaryHeap"),
    ("WsHeap", "pop-push-", "binary_heap::BinaryHeap"),
    (ROUTES, "route-astar-", "ws_heap::astar"),
    (ROUTES, "route-short-astar", "ws_heap::astar"),
    (ROUTES, "route-short-kept-astar", "Search::astar"),
    (ROUTES, "route-short-kept", "Search::query"),
    (ROUTES, "route-ten-", "shortest_simple_paths"),
    (ROUTES, "route-", "ws_heap::shortest_path"),
    ("ws_heap::petgraph", "drop-in-dijkstra", "ws_heap::petgraph::dijkstra"),
    ("ws_heap::petgraph", "drop-in-astar", "ws_heap::petgraph::astar"),
    ("alpha-union-find", "", "UnionFind"),
    ("ackermann-index", "", "AckermannIndex"),
];

const ROUTES: &str = "ws_heap::shortest_path, astar";

impl Contestant {
    /// The type or call that it runs on the workload of that name.
    pub(crate) fn measured_on(&self, workload: &str) -> &'static str {
        let mut lines = MEASURED.iter();
        let line =
            lines.find(|(title, start, _)| *title == self.title && workload.starts_with(start));
        line.map_or(self.title, |&(.., measured)| measured)
    }
}
