//! The one list of contestants, which `compare`, `sssp`, `report` and `cargo bench` all read.

use std::cmp::Reverse;

use ackermann_index::AckermannIndex;
use alpha_union_find::AtomicUnionFind;
use fib_heap::FibHeap;
use ws_heap::{KeyedHeap, PointerHeap, WsHeap};

use super::elements::{FromRanked, on_elements};
use super::entry::Role::{self, Baseline, IntegerOnly, Ours, Peer, TimerWheel};
use super::entry::{Contestant, Entry, Heap, run};
use super::indexes::{IndexedHeap, Scan, SegmentTree};
use super::jobs::{OfDary, OfStd, OfWs, general, integer_only};
use super::melding::{Fibonacci, Pairing, Separate, Shared};
use super::routes::{dense, drop_in, hashed};
use super::routines::Routine;
use super::{heaps, sets, timers};
use crate::key::{Float, Pair};
use crate::measure::{Counted, Pass};
use crate::queue::{Item, NewQueue};
use crate::workload::{DisjointSets, SharedSets, Timeouts};

/// A heap that takes any key; `$heap` names it for the key `K`. Each type of key compiles it once
/// more, so floats and pairs are not counted, and run only where they are asked for.
macro_rules! heap {
    ($heap:ty $(, $field:ident: $key:ty)*) => {{
        type Of<K> = $heap;
        Entry::Heap(Heap {
            strings: Some(run::<_, Of<String>, Of<Counted<String>>>),
            $($field: Some(run::<_, Of<$key>, Of<$key>>),)*
            ..Heap::of_numbers::<Of<u64>, Of<Counted<u64>>>()
        })
    }};
}

macro_rules! index {
    ($index:ident) => {
        Entry::Index(|updates, pass, meter| match pass {
            Pass::Count(_) => updates.drive::<$index<Counted<u64>>>(meter),
            Pass::Time | Pass::Watch(_) => updates.drive::<$index<u64>>(meter),
        })
    };
}

const fn sets<S: DisjointSets>() -> Entry {
    Entry::Sets(|unions, _, meter| unions.drive::<S>(meter))
}

const fn shared_sets<S: SharedSets>() -> Entry {
    Entry::Sets(|unions, _, meter| unions.drive_shared::<S>(meter))
}

const PRIORITY_QUEUE: Entry = Entry::Keyed(|timeouts, _, meter| {
    timeouts.drive(
        meter,
        Reverse,
        |queue: &mut heaps::PriorityQueue<u64>, item, key| {
            queue.change_priority(&item, key);
            queue.peek().map(|(&first, _)| first)
        },
    )
});

const KEYED_HEAP: Entry = Entry::Keyed(|timeouts, _, meter| {
    timeouts.drive(
        meter,
        u64::from,
        |queue: &mut KeyedHeap<Item, u64>, item, key| {
            queue.change_key(&item, key);
            queue.peek().map(|(&first, _)| first)
        },
    )
});

type Text = &'static str;

const fn row(role: Role, name: Text, title: Text, entry: Entry, about: Text) -> Contestant {
    Contestant {
        name,
        title,
        about,
        role,
        entry,
        only: None,
    }
}

/// A heap that is here to be held against `FibHeap`, and enters only the rows that are about that.
/// On all rows, these would take longer than the other heaps together.
const fn beside_fib<Plain: NewQueue, Counting: NewQueue>(
    role: Role,
    name: Text,
    title: Text,
    about: Text,
) -> Contestant {
    let entry = Entry::Heap(Heap::of_numbers::<Plain, Counting>());
    Contestant {
        only: Some(&["road", "longest-pop", "spanning-tree"]),
        ..row(role, name, title, entry, about)
    }
}

/// Every contestant. Each component has one baseline, which stands first; and the first of ours is
/// the one that the report leads with. A `static` would compile every driver again for the unit tests.
#[rustfmt::skip]
pub const CONTESTANTS: &[Contestant] = &[
    row(Baseline, "std", "BinaryHeap", heap!(heaps::Std<K>, floats: Float, pairs: Pair),
        "the standard library's; entries compared on the key alone, stale ones skipped, the top changed by `peek_mut`")
        .melding::<Separate<heaps::Std<u64>>>(),
    row(Peer, "dary", "dary_heap", heap!(heaps::Dary<K>, floats: Float, pairs: Pair),
        "4-ary, and used as the standard library's is")
        .melding::<Separate<heaps::Dary<u64>>>(),
    row(Peer, "orx", "orx-priority-queue", heap!(heaps::Orx<K>, floats: Float, pairs: Pair),
        "4-ary with a table of positions, the top changed by `update_key`; it clones keys as it sifts, which strings pay for"),
    row(Peer, "priority-queue", "priority-queue", heap!(heaps::Hashed<K>, floats: Float, pairs: Pair),
        "binary with a hash map of items, on hashbrown's default hasher; the top changed by `pop_if`"),
    beside_fib::<Fibonacci<u64>, Fibonacci<Counted<u64>>>(Peer, "rheaps-fibonacci", "rheaps::FibonacciHeap",
        "an ordinary Fibonacci heap; on road, longest-pop and spanning-tree")
        .melding::<Separate<Fibonacci<u64>>>(),
    beside_fib::<Pairing<u64>, Pairing<Counted<u64>>>(Peer, "rheaps-pairing", "rheaps::PairingHeap",
        "a pairing heap; on the same three")
        .melding::<Separate<Pairing<u64>>>(),
    row(IntegerOnly, "radix", "radix-heap", Entry::Heap(Heap::of_numbers::<heaps::Radix, heaps::Radix>()),
        "integer keys that never fall below the last one popped; stale entries skipped"),
    #[cfg(all(feature = "quickheap", any(target_feature = "avx2", target_arch = "aarch64")))]
    row(IntegerOnly, "quickheap", "quickheap", Entry::Heap(Heap::of_numbers::<heaps::Quick, heaps::Quick>()),
        "integer keys and values, with vector instructions; stale entries skipped"),
    row(Ours, "ws", "WsHeap", heap!(WsHeap<K, Item>, floats: Float, pairs: Pair),
        "the tuned working-set heap")
        .melding::<Separate<WsHeap<u64, Item>>>(),
    row(Ours, "pointer", "PointerHeap", heap!(PointerHeap<K, Item>),
        "the working-set heap as the paper describes it"),
    row(Ours, "fib", "FibHeap", heap!(FibHeap<K, Item>),
        "the strict Fibonacci heap")
        .melding::<Separate<FibHeap<u64, Item>>>(),
    beside_fib::<Shared<u64>, Shared<Counted<u64>>>(Ours, "forest", "Forest",
        "strict Fibonacci heaps in one arena; on road, longest-pop and spanning-tree")
        .melding::<Shared<u64>>(),

    row(Baseline, "std", "BinaryHeap", Entry::Jobs(general::<OfStd>),
        "as on the heaps' workloads; on fifo its keys are `(key, serial)` pairs"),
    row(Peer, "dary", "dary_heap", Entry::Jobs(general::<OfDary>),
        "4-ary, and used as the standard library's is"),
    row(IntegerOnly, "radix", "radix-heap", Entry::Jobs(integer_only::<heaps::Radix>),
        "on hold, timers and drain"),
    #[cfg(all(feature = "quickheap", any(target_feature = "avx2", target_arch = "aarch64")))]
    row(IntegerOnly, "quickheap", "quickheap", Entry::Jobs(integer_only::<heaps::Quick>),
        "on hold, timers and drain"),
    row(Ours, "ws", "WsHeap", Entry::Jobs(general::<OfWs>),
        "in the default order, but for `Fifo` on fifo and an `Order` with a rank on coarse-hold; on pop-push and the `own` rows it is `ws_heap::binary_heap::BinaryHeap`"),
    row(Ours, "ranked", "ranked::BinaryHeap", Entry::Jobs(on_elements::<FromRanked>),
        "on drain, pop-push and the `own` rows, with each element's time as its rank"),

    row(Baseline, "orx", "orx-priority-queue", Entry::Handles(Timeouts::drive_timers::<timers::Orx>),
        "4-ary with a table of positions; `remove` and `push`, or `update_key`"),
    row(TimerWheel, "wheel", "nexus-timer", Entry::Handles(Timeouts::drive_timers::<timers::Wheel>),
        "a timer wheel with ticks of 1 ms; `cancel` and `schedule`, or `reschedule`, with the arithmetic on `Instant` that they need"),
    row(Ours, "ws", "WsHeap", Entry::Handles(Timeouts::drive_timers::<timers::Ws>),
        "with a `Vec` of handles; `remove` and `push`, or `change_key`"),

    row(Baseline, "priority-queue", "priority-queue", PRIORITY_QUEUE,
        "`change_priority`, on hashbrown's default hasher"),
    row(Ours, "keyed", "KeyedHeap", KEYED_HEAP,
        "`change_key`, on the same hasher"),

    row(Baseline, "petgraph", "petgraph::algo::dijkstra", Entry::Dijkstra(Routine::Petgraph),
        "on a `DiGraph`; returns a hash map"),
    row(Peer, "petgraph-csr", "petgraph::algo::dijkstra", Entry::Dijkstra(Routine::PetgraphCsr),
        "on petgraph's own `Csr`, with the lightest of parallel arcs; returns a hash map"),
    row(Peer, "pathfinding", "pathfinding::dijkstra_all", Entry::Dijkstra(Routine::Pathfinding),
        "on compressed rows; returns a hash map, with predecessors"),
    row(Peer, "textbook", "textbook loop", Entry::Dijkstra(Routine::Textbook),
        "the loop in the documentation of `BinaryHeap`, on compressed rows laid out as ours are; returns distances and predecessors"),
    row(Ours, "ws", "ws_heap::dijkstra", Entry::Dijkstra(Routine::Ws),
        "on its `Csr`; returns distances, predecessors and the order"),
    row(Ours, "ws-petgraph", "ws_heap::petgraph::dijkstra", Entry::Dijkstra(Routine::WsPetgraph),
        "petgraph's call with another import: the same `DiGraph`, the same hash map"),

    row(Baseline, "textbook", "textbook loop", Entry::Search(Routine::Textbook, Routine::TextbookLists),
        "the same loop, on the same layout as ours; its heap holds an `f64` as its bits, which compare faster"),
    row(Ours, "ws", "ws_heap::dijkstra", Entry::Search(Routine::Ws, Routine::WsLists),
        "on the same layout as the textbook loop"),

    row(Baseline, "pathfinding", "pathfinding", Entry::Route(hashed::<false>, dense::<false>),
        "`dijkstra`, `astar` and `yen`, which hash every kind of vertex"),
    row(Ours, "ws", "ws_heap::shortest_path, astar", Entry::Route(hashed::<true>, dense::<true>),
        "`shortest_path` and `astar`, with the same closure in `from_fn` or `from_index_fn`; on the short routes, with the lists themselves"),

    row(Baseline, "petgraph", "petgraph::algo", Entry::DropIn(drop_in::<false>),
        "`dijkstra` with a goal, and `astar`"),
    row(Ours, "ws-petgraph", "ws_heap::petgraph", Entry::DropIn(drop_in::<true>),
        "the same calls with another import"),

    row(Baseline, "petgraph", "petgraph::unionfind", sets::<sets::Petgraph>(),
        "32-bit elements; queries through `find_mut`, which shortens paths"),
    row(Peer, "ena", "ena", sets::<sets::Ena>(),
        "`InPlaceUnificationTable` with no values and no open snapshot"),
    row(Peer, "union-find", "union-find", sets::<sets::QuickUnion>(),
        "`QuickUnionUf` with union by rank"),
    row(Peer, "disjoint-sets", "disjoint-sets", sets::<sets::Disjoint>(),
        "32-bit elements"),
    row(Peer, "disjoint-sets-atomic", "disjoint_sets::AUnionFind", shared_sets::<disjoint_sets::AUnionFind>(),
        "lock-free; on two threads on the components rows"),
    row(Peer, "aph", "aph_disjoint_set", sets::<aph_disjoint_set::DisjointSet>(),
        "on one thread: its threads may join only within their own ranges of elements, which on random edges is slower"),
    row(Ours, "alpha", "alpha-union-find", sets::<alpha_union_find::UnionFind>(),
        "`UnionFind`"),
    row(Ours, "atomic", "AtomicUnionFind", shared_sets::<AtomicUnionFind>(),
        "lock-free; on two threads on the components rows"),

    row(Baseline, "segment-tree", "segment tree", index!(SegmentTree),
        "bottom-up, with the values in its nodes; a decrease stops as soon as it can"),
    row(Peer, "scan", "linear scan", index!(Scan),
        "an array that remembers its minimum and is scanned when that is raised"),
    row(Peer, "orx", "orx-priority-queue", index!(IndexedHeap),
        "4-ary heap with a table of positions"),
    row(Ours, "ackermann", "ackermann-index", index!(AckermannIndex),
        "`AckermannIndex`"),
];
