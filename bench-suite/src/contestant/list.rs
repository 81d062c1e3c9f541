//! The one list of contestants, which `compare`, `sssp`, `report` and `cargo bench` all read.

use ackermann_index::AckermannIndex;
use fib_heap::FibHeap;
use ws_heap::{PointerHeap, WsHeap};

use super::entry::{Entry, Heap};
use super::heaps::{Dary, Hashed, Orx, Ours, Radix, Std};
use super::indexes::{IndexedHeap, Scan, SegmentTree};
use super::{Contestant, Item, Role, routines, sets};
use crate::measure::Counted;

/// The entry of a heap that takes any key. `$heap` names it for the key `$key`.
macro_rules! heap {
    ($key:ident => $heap:ty) => {{
        type Of<$key> = $heap;
        Entry::Heap(Heap::comparing::<
            Of<u64>,
            Of<Counted<u64>>,
            Of<String>,
            Of<Counted<String>>,
        >())
    }};
}

macro_rules! index {
    ($index:ident) => {
        Entry::index::<$index<u64>, $index<Counted<u64>>>()
    };
}

/// Every contestant. Each component has one baseline, which stands first; and the first of ours is
/// the one that the report leads with.
pub static CONTESTANTS: &[Contestant] = &[
    Contestant {
        name: "std",
        title: "BinaryHeap",
        about: "the standard library's; entries compared on the key alone, stale ones skipped",
        role: Role::Baseline,
        entry: heap!(K => Std<K>),
    },
    Contestant {
        name: "dary",
        title: "dary_heap",
        about: "4-ary; entries compared on the key alone, stale ones skipped",
        role: Role::Peer,
        entry: heap!(K => Dary<K>),
    },
    Contestant {
        name: "orx",
        title: "orx-priority-queue",
        about: "4-ary with a table of positions; it clones keys as it sifts, which strings pay for",
        role: Role::Peer,
        entry: heap!(K => Orx<K>),
    },
    Contestant {
        name: "priority-queue",
        title: "priority-queue",
        about: "binary with a hash map of items, on hashbrown's default hasher",
        role: Role::Peer,
        entry: heap!(K => Hashed<K>),
    },
    Contestant {
        name: "radix",
        title: "radix-heap",
        about: "integer keys that never fall below the last one popped; stale entries skipped",
        role: Role::IntegerOnly,
        entry: Entry::Heap(Heap::integer_only::<Radix>()),
    },
    #[cfg(all(
        feature = "quickheap",
        any(target_feature = "avx2", target_arch = "aarch64")
    ))]
    Contestant {
        name: "quickheap",
        title: "quickheap",
        about: "integer keys and values, with vector instructions; stale entries skipped",
        role: Role::IntegerOnly,
        entry: Entry::Heap(Heap::integer_only::<super::heaps::Quick>()),
    },
    Contestant {
        name: "ws",
        title: "WsHeap",
        about: "the tuned working-set heap",
        role: Role::Ours,
        entry: heap!(K => Ours<WsHeap<K, Item>>),
    },
    Contestant {
        name: "pointer",
        title: "PointerHeap",
        about: "the working-set heap as the paper describes it",
        role: Role::Ours,
        entry: heap!(K => Ours<PointerHeap<K, Item>>),
    },
    Contestant {
        name: "fib",
        title: "FibHeap",
        about: "the strict Fibonacci heap",
        role: Role::Ours,
        entry: heap!(K => Ours<FibHeap<K, Item>>),
    },
    Contestant {
        name: "petgraph",
        title: "petgraph::algo::dijkstra",
        about: "on a `DiGraph`; returns a hash map",
        role: Role::Baseline,
        entry: Entry::Routine(routines::run::<routines::OnDiGraph<false>>),
    },
    Contestant {
        name: "petgraph-csr",
        title: "petgraph::algo::dijkstra",
        about: "on petgraph's own `Csr`, with the lightest of parallel arcs; returns a hash map",
        role: Role::Peer,
        entry: Entry::Routine(routines::run::<routines::PetgraphCsr>),
    },
    Contestant {
        name: "pathfinding",
        title: "pathfinding::dijkstra_all",
        about: "on the suite's adjacency arrays; returns a hash map, with predecessors",
        role: Role::Peer,
        entry: Entry::Routine(routines::run::<routines::Pathfinding>),
    },
    Contestant {
        name: "ws",
        title: "ws_heap::dijkstra",
        about: "on the suite's adjacency arrays, with prefetch hints; returns distances, predecessors and the order",
        role: Role::Ours,
        entry: Entry::Routine(routines::run::<routines::Ws>),
    },
    Contestant {
        name: "ws-petgraph",
        title: "ws_heap::petgraph::dijkstra",
        about: "petgraph's call with another import: the same `DiGraph`, the same hash map",
        role: Role::Ours,
        entry: Entry::Routine(routines::run::<routines::OnDiGraph<true>>),
    },
    Contestant {
        name: "petgraph",
        title: "petgraph::unionfind",
        about: "32-bit elements; queries through `find_mut`, which shortens paths",
        role: Role::Baseline,
        entry: Entry::sets::<sets::Petgraph>(),
    },
    Contestant {
        name: "ena",
        title: "ena",
        about: "`InPlaceUnificationTable` with no values and no open snapshot",
        role: Role::Peer,
        entry: Entry::sets::<sets::Ena>(),
    },
    Contestant {
        name: "union-find",
        title: "union-find",
        about: "`QuickUnionUf` with union by rank",
        role: Role::Peer,
        entry: Entry::sets::<sets::QuickUnion>(),
    },
    Contestant {
        name: "disjoint-sets",
        title: "disjoint-sets",
        about: "32-bit elements",
        role: Role::Peer,
        entry: Entry::sets::<sets::Disjoint>(),
    },
    Contestant {
        name: "alpha",
        title: "alpha-union-find",
        about: "`UnionFind`",
        role: Role::Ours,
        entry: Entry::sets::<alpha_union_find::UnionFind>(),
    },
    Contestant {
        name: "segment-tree",
        title: "segment tree",
        about: "bottom-up, with the values in its nodes; a decrease stops as soon as it can",
        role: Role::Baseline,
        entry: index!(SegmentTree),
    },
    Contestant {
        name: "scan",
        title: "linear scan",
        about: "an array that remembers its minimum and is scanned when that is raised",
        role: Role::Peer,
        entry: index!(Scan),
    },
    Contestant {
        name: "orx",
        title: "orx-priority-queue",
        about: "4-ary heap with a table of positions",
        role: Role::Peer,
        entry: index!(IndexedHeap),
    },
    Contestant {
        name: "ackermann",
        title: "ackermann-index",
        about: "`AckermannIndex`",
        role: Role::Ours,
        entry: index!(AckermannIndex),
    },
];
