//! The one list of workloads, which `compare`, `report` and `cargo bench` all read.

use std::rc::Rc;

use super::Source::{File, Generated};
use super::{
    Churn, Component, Fall, Input, Numbers, Searches, Shrink, Sort, Unions, Updates, Workload,
    graphs,
};
use crate::graph::{Csr, Vertex, Weights};

fn from_vertex_0(graph: Csr<u64>) -> Rc<Searches> {
    let searches = Searches::new(Weights::Integer(graph), Some(Vertex(0)));
    Rc::new(searches.expect("built-in weights are small"))
}

/// The heaps' searches of a built-in graph.
pub fn search(graph: Csr<u64>) -> Input {
    Input::Numbers(Numbers::Searches(from_vertex_0(graph)))
}

fn churn(far: usize, near: usize, shrink: Shrink) -> Input {
    Input::Numbers(Numbers::Churn(Churn::new(far, near, shrink.of(1 << 20))))
}

fn updates(positions: usize, len: usize, decreases: usize, fall: Fall) -> Input {
    Input::Updates(Updates::new(positions, len, decreases, fall))
}

/// Every workload.
pub static WORKLOADS: &[Workload] = &[
    Workload {
        name: "road",
        component: Component::Heap,
        about: "Dijkstra on a graph file",
        source: File(|searches| Input::Numbers(Numbers::Searches(searches))),
    },
    Workload {
        name: "grid",
        component: Component::Heap,
        about: "Dijkstra on a 1000 x 1000 grid with random weights",
        source: Generated(|s| search(graphs::grid(s.side(1000)))),
    },
    Workload {
        name: "random",
        component: Component::Heap,
        about: "Dijkstra on 2^20 vertices with 8 random arcs each",
        source: Generated(|s| search(graphs::random(s.of(1 << 20), 8))),
    },
    Workload {
        name: "broom",
        component: Component::Heap,
        about: "Dijkstra from a source with 2^18 far leaves and a path of 2^21 near vertices",
        source: Generated(|s| search(graphs::broom(s.of(1 << 18), s.of(1 << 21)))),
    },
    Workload {
        name: "dense",
        component: Component::Heap,
        about: "Dijkstra on 1500 vertices and 1.1 million arcs, nearly all of which decrease a key",
        source: Generated(|s| search(graphs::dense(s.side(1500)))),
    },
    Workload {
        name: "timers-16",
        component: Component::Heap,
        about: "2^20 far keys wait while 16 near ones are popped and pushed again a little later",
        source: Generated(|s| churn(s.of(1 << 20), 16, s)),
    },
    Workload {
        name: "timers-1000",
        component: Component::Heap,
        about: "2^20 far keys wait while 1000 near ones are popped and pushed again a little later",
        source: Generated(|s| churn(s.of(1 << 20), 1000, s)),
    },
    Workload {
        name: "hold-1000",
        component: Component::Heap,
        about: "1000 keys; pop, then push that key plus a random step",
        source: Generated(|s| churn(0, s.of(1000), s)),
    },
    Workload {
        name: "hold-2^14",
        component: Component::Heap,
        about: "2^14 keys; pop, then push that key plus a random step",
        source: Generated(|s| churn(0, s.of(1 << 14), s)),
    },
    Workload {
        name: "hold-2^20",
        component: Component::Heap,
        about: "2^20 keys; pop, then push that key plus a random step",
        source: Generated(|s| churn(0, s.of(1 << 20), s)),
    },
    Workload {
        name: "sort-2^16",
        component: Component::Heap,
        about: "push 2^16 random keys and pop them all, 4 times over",
        source: Generated(|s| Input::Numbers(Numbers::Sort(Sort::new(s.of(1 << 16), 4)))),
    },
    Workload {
        name: "sort-2^20",
        component: Component::Heap,
        about: "push 2^20 random keys and pop them all",
        source: Generated(|s| Input::Numbers(Numbers::Sort(Sort::new(s.of(1 << 20), 1)))),
    },
    Workload {
        name: "strings-timers",
        component: Component::Heap,
        about: "timers with 2^18 far and 16 near strings of 64 bytes that share the first 48",
        source: Generated(|s| Input::Strings(Churn::new(s.of(1 << 18), 16, s.of(1 << 17)))),
    },
    Workload {
        name: "strings-hold",
        component: Component::Heap,
        about: "hold with 2^14 strings of 64 bytes that share the first 48",
        source: Generated(|s| Input::Strings(Churn::new(0, s.of(1 << 14), s.of(1 << 17)))),
    },
    Workload {
        name: "dijkstra-road",
        component: Component::Dijkstra,
        about: "each library's own routine on a graph file",
        source: File(Input::Routines),
    },
    Workload {
        name: "dijkstra-grid",
        component: Component::Dijkstra,
        about: "each library's own routine on a 1000 x 1000 grid with random weights",
        source: Generated(|s| Input::Routines(from_vertex_0(graphs::grid(s.side(1000))))),
    },
    Workload {
        name: "union-find-2^14",
        component: Component::UnionFind,
        about: "2^14 elements and as many steps of a random union and a random query, 64 times over",
        source: Generated(|s| Input::Unions(Unions::new(s.of(1 << 14), 64))),
    },
    Workload {
        name: "union-find-2^22",
        component: Component::UnionFind,
        about: "2^22 elements and as many steps of a random union and a random query",
        source: Generated(|s| Input::Unions(Unions::new(s.of(1 << 22), 1))),
    },
    Workload {
        name: "index-decrease",
        component: Component::Index,
        about: "2^16 positions; 1000 random decreases for each raise of the minimum",
        source: Generated(|s| updates(s.of(1 << 16), s.of(1 << 19), 1000, Fall::Anywhere)),
    },
    Workload {
        name: "index-falling",
        component: Component::Index,
        about: "2^16 positions; 1000 decreases, each to a new minimum, for each raise of the minimum",
        source: Generated(|s| updates(s.of(1 << 16), s.of(1 << 19), 1000, Fall::ToTheTop)),
    },
    Workload {
        name: "index-mixed",
        component: Component::Index,
        about: "2^16 positions; 16 random decreases for each raise of the minimum",
        source: Generated(|s| updates(s.of(1 << 16), s.of(1 << 17), 16, Fall::Anywhere)),
    },
    Workload {
        name: "index-small",
        component: Component::Index,
        about: "32 positions; a random decrease and a raise of the minimum in turn",
        source: Generated(|s| updates(32, s.of(1 << 19), 1, Fall::Anywhere)),
    },
];
