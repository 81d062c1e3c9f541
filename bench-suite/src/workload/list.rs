//! The one list of workloads, which `compare`, `report` and `cargo bench` all read.

use std::rc::Rc;

use anyhow::{Result, bail, ensure};
use itertools::Itertools;

use super::churn::Churn;
use super::driver::Shrink;
use super::graphs;
use super::index::{Fall, Updates};
use super::job::{Job, Keys, Task};
use super::kinds::Component::{
    self, Dijkstra, DropIn, Heap, Index, Keyed, Route, Search, UnionFind,
};
use super::kinds::Source::{self, File, Generated};
use super::kinds::{Input, Workload};
use super::routes::Routes;
use super::search::Searches;
use super::sets::Unions;
use super::short_routes::Call;
use super::sort::{Filling, Sort};
use super::subtype::Subtype;
use super::timers::Timeouts;
use crate::graph::{Csr, Vertex, Weights};

fn searches(source: u32, graph: Csr<u64>) -> Searches {
    let searches = Searches::new(Weights::Integer(graph), Some(Vertex(source)));
    searches.expect("built-in weights are small")
}

fn from(source: u32, graph: Csr<u64>) -> Rc<Searches> {
    Rc::new(searches(source, graph))
}

fn spanning_tree(graph: Csr<u64>) -> Input {
    Input::Searches(Rc::new(Searches {
        is_spanning: true,
        ..searches(0, graph)
    }))
}

/// The heaps' searches of a built-in graph.
pub fn search(graph: Csr<u64>) -> Input {
    Input::Searches(from(0, graph))
}

fn grid(shrink: Shrink) -> Csr<u64> {
    graphs::grid(shrink.side(1000))
}

fn random(shrink: Shrink) -> Csr<u64> {
    graphs::random(shrink.of(1 << 20), 8)
}

fn churn(far: usize, near: usize, shrink: Shrink) -> Input {
    Input::Churn(Churn::new(far, near, shrink.of(1 << 20)))
}

fn sort(batch_len: usize, batches: usize) -> Input {
    Input::Sort(Sort::new(batch_len, batches, Filling::Pushes, None))
}

fn updates(positions: usize, len: usize, decreases: usize, fall: Fall) -> Input {
    Input::Updates(Updates::new(positions, len, decreases, fall))
}

fn short(call: Call, shrink: Shrink) -> Input {
    Input::Indices(Routes::short(shrink.side(300), shrink.of(50_000), call))
}

type Text = &'static str;

const fn row(component: Component, name: Text, source: Source, about: Text) -> Workload {
    Workload {
        name,
        component,
        about,
        source,
    }
}

/// A job whose keys are given as a variant of [`Keys`], or as that and a [`Subtype`] in brackets.
macro_rules! job {
    ($task:ident, $keys:ident, $size:literal) => {
        Job {
            task: Task::$task,
            keys: Keys::$keys,
            subtype: None,
            size: $size,
        }
    };
    ($task:ident, ($keys:ident $subtype:ident), $size:literal) => {
        Job {
            subtype: Some(Subtype::$subtype),
            ..job!($task, $keys, $size)
        }
    };
}

/// The rows as they stand, and then one for each size of each job, which is named `family-size`.
macro_rules! workloads {
    ($($row:expr,)* @jobs $(
        $component:ident $family:literal $task:ident $keys:tt [$($size:literal),*] $about:literal,
    )*) => {
        &[$($row,)* $($(row(
            Component::$component,
            concat!($family, "-", $size),
            Source::Job(job!($task, $keys, $size)),
            concat!($about, "; n = ", $size),
        ),)*)*]
    };
}

/// Every workload. No two built-in ones have the same answers, so a checksum tells them apart.
#[rustfmt::skip]
pub const WORKLOADS: &[Workload] = workloads![
    row(Heap, "road", File(Input::Searches),
        "Dijkstra on a graph file"),
    row(Heap, "longest-pop", Generated(|s| sort(s.of(50_000), 1)),
        "push 50,000 random keys and pop them all; its table of latency has the longest single pop"),
    row(Heap, "spanning-tree", Generated(|s| spanning_tree(graphs::grid(s.side(250)))),
        "a minimum spanning tree of a 250 x 250 grid, by melding one heap of arcs for each component"),
    row(Heap, "grid", Generated(|s| search(grid(s))),
        "Dijkstra on a 1000 x 1000 grid with random weights"),
    row(Heap, "random", Generated(|s| search(random(s))),
        "Dijkstra on 2^20 vertices with 8 random arcs each"),
    row(Heap, "broom", Generated(|s| search(graphs::broom(s.of(1 << 18), s.of(1 << 21)))),
        "Dijkstra from a source with 2^18 far leaves and a path of 2^21 near vertices"),
    row(Heap, "dense", Generated(|s| search(graphs::dense(s.side(1500)))),
        "Dijkstra on 1500 vertices and 1.1 million arcs, nearly all of which decrease a key"),
    row(Heap, "timers-16", Generated(|s| churn(s.of(1 << 20), 16, s)),
        "2^20 far keys wait while 16 near ones are popped and pushed again a little later"),
    row(Heap, "timers-1000", Generated(|s| churn(s.of(1 << 20), 1000, s)),
        "2^20 far keys wait while 1000 near ones are popped and pushed again a little later"),
    row(Heap, "hold-16", Generated(|s| churn(0, 16, s)),
        "16 keys; pop, then push that key plus a random step"),
    row(Heap, "hold-1000", Generated(|s| churn(0, s.of(1000), s)),
        "1000 keys; pop, then push that key plus a random step"),
    row(Heap, "hold-2^14", Generated(|s| churn(0, s.of(1 << 14), s)),
        "2^14 keys; pop, then push that key plus a random step"),
    row(Heap, "hold-2^20", Generated(|s| churn(0, s.of(1 << 20), s)),
        "2^20 keys; pop, then push that key plus a random step"),
    row(Heap, "hold-floats", Generated(|s| Input::Floats(Churn::new(0, s.of(1000), s.of(1 << 20)))),
        "hold with 1000 keys of type `OrderedFloat<f64>`"),
    row(Heap, "hold-pairs", Generated(|s| Input::Pairs(Churn::new(0, s.of(1000), s.of(1 << 20)))),
        "hold with 1000 keys of type `(u64, u64)`: a time and a sequence number"),
    row(Heap, "sort-2^16", Generated(|s| sort(s.of(1 << 16), 4)),
        "push 2^16 random keys and pop them all, 4 times over"),
    row(Heap, "sort-2^20", Generated(|s| sort(s.of(1 << 20), 1)),
        "push 2^20 random keys and pop them all"),
    row(Heap, "tiny", Generated(|s| sort(8, s.of(1 << 16))),
        "make a heap, push 8 random keys and pop them all, 2^16 times over"),
    row(Heap, "collect", Generated(|s| Input::Sort(Sort::new(s.of(1_000_000), 1, Filling::Collect, Some(100)))),
        "collect 10^6 random keys into a heap, and pop 100"),
    row(Heap, "strings-timers", Generated(|s| Input::Strings(Churn::new(s.of(1 << 18), 16, s.of(1 << 17)))),
        "timers with 2^18 far and 16 near strings of 64 bytes that share the first 48"),
    row(Heap, "strings-hold", Generated(|s| Input::Strings(Churn::new(0, s.of(1 << 14), s.of(1 << 17)))),
        "hold with 2^14 strings of 64 bytes that share the first 48"),

    row(Keyed, "timeouts", Generated(|s| Input::Timeouts(Timeouts::new(s.of(100_000), s.of(1 << 20)))),
        "among 10^5 items, move a random one to the back and look at the first"),

    row(Dijkstra, "dijkstra-road", File(Input::Routines),
        "each library's own routine on a graph file"),
    row(Dijkstra, "dijkstra-grid", Generated(|s| Input::Routines(from(0, grid(s)))),
        "each library's own routine on a 1000 x 1000 grid with random weights"),

    row(Search, "search-random", Generated(|s| Input::Rows(from(0, random(s)))),
        "the random graph in compressed rows"),
    row(Search, "search-f64-road", File(|file| Input::Rows(file.in_tenths())),
        "a graph file in compressed rows, with `f64` weights"),
    row(Search, "search-f64-grid", Generated(|s| Input::Rows(from(0, grid(s)).in_tenths())),
        "the grid in compressed rows, with `f64` weights"),
    row(Search, "search-f64-random", Generated(|s| Input::Rows(from(0, random(s)).in_tenths())),
        "the random graph in compressed rows, with `f64` weights"),
    row(Search, "search-lists-road", File(Input::Lists),
        "a graph file as a `Vec<Vec<_>>`"),
    row(Search, "search-lists-grid", Generated(|s| Input::Lists(from(1, grid(s)))),
        "the grid as a `Vec<Vec<_>>`"),
    row(Search, "search-lists-random", Generated(|s| Input::Lists(from(1, random(s)))),
        "the random graph as a `Vec<Vec<_>>`"),
    row(Search, "search-lists-f64-road", File(|file| Input::Lists(file.in_tenths())),
        "a graph file as a `Vec<Vec<_>>`, with `f64` weights"),
    row(Search, "search-lists-f64-grid", Generated(|s| Input::Lists(from(1, grid(s)).in_tenths())),
        "the grid as a `Vec<Vec<_>>`, with `f64` weights"),
    row(Search, "search-lists-f64-random", Generated(|s| Input::Lists(from(1, random(s)).in_tenths())),
        "the random graph as a `Vec<Vec<_>>`, with `f64` weights"),

    row(Route, "route-hashed", Generated(|s| Input::Cells(Routes::new(s.side(512), 8, false))),
        "8 routes by Dijkstra on a 512 x 512 map with blocks; vertices are `(x, y)` pairs"),
    row(Route, "route-dense", Generated(|s| Input::Indices(Routes::new(s.side(512), 12, false))),
        "12 routes by Dijkstra on the map; vertices are indices"),
    row(Route, "route-astar-hashed", Generated(|s| Input::Cells(Routes::new(s.side(512), 48, true))),
        "48 routes by A* on the map; vertices are `(x, y)` pairs"),
    row(Route, "route-astar-dense", Generated(|s| Input::Indices(Routes::new(s.side(512), 64, true))),
        "64 routes by A* on the map; vertices are indices"),
    row(Route, "route-astar-open", Generated(|s| Input::Indices(Routes::scattered(s.side(512), 192))),
        "192 routes by A* on a 512 x 512 map with 4% of its cells blocked; vertices are indices"),
    row(Route, "route-short-dijkstra", Generated(|s| short(Call::Dijkstra, s)),
        "50,000 routes by Dijkstra that settle about ten vertices each, on a 300 x 300 grid in adjacency lists"),
    row(Route, "route-short-astar", Generated(|s| short(Call::AStar, s)),
        "50,000 such routes by A*"),
    row(Route, "route-short-kept", Generated(|s| short(Call::Kept, s)),
        "50,000 such routes by Dijkstra, for which ours keeps one `Search`"),
    row(Route, "route-short-kept-astar", Generated(|s| short(Call::KeptAStar, s)),
        "50,000 such routes by A*, for which ours keeps one `Search`"),
    row(Route, "route-ten-road", File(|file| Input::Indices(Routes::alternatives(&file))),
        "the 10 shortest paths for each of 8 trips on a graph file, to the 2000th nearest vertex"),

    row(DropIn, "drop-in-dijkstra", Generated(|s| Input::Nodes(Routes::new(s.side(512), 10, false))),
        "10 searches to a goal by `dijkstra` on the map as a `DiGraph`"),
    row(DropIn, "drop-in-astar", Generated(|s| Input::Nodes(Routes::new(s.side(512), 40, true))),
        "40 routes by `astar` on the map as a `DiGraph`"),

    row(UnionFind, "union-find-2^14", Generated(|s| Input::Unions(Unions::new(s.of(1 << 14), 64))),
        "2^14 elements and as many steps of a random union and a random query, 64 times over"),
    row(UnionFind, "union-find-2^22", Generated(|s| Input::Unions(Unions::new(s.of(1 << 22), 1))),
        "2^22 elements and as many steps of a random union and a random query"),
    row(UnionFind, "components-2^16", Generated(|s| Input::Unions(Unions::of_edges(s.of(1 << 16)))),
        "2^16 elements and as many steps of two random unions, on two threads for those that can share their sets"),
    row(UnionFind, "components-2^22", Generated(|s| Input::Unions(Unions::of_edges(s.of(1 << 22)))),
        "2^22 elements and as many steps of two random unions, on two threads for those that can share their sets"),

    row(Index, "index-decrease", Generated(|s| updates(s.of(1 << 16), s.of(1 << 19), 1000, Fall::Anywhere)),
        "2^16 positions; 1000 random decreases for each raise of the minimum"),
    row(Index, "index-falling", Generated(|s| updates(s.of(1 << 16), s.of(1 << 19), 1000, Fall::ToTheTop)),
        "2^16 positions; 1000 decreases, each to a new minimum, for each raise of the minimum"),
    row(Index, "index-mixed", Generated(|s| updates(s.of(1 << 16), s.of(1 << 17), 16, Fall::Anywhere)),
        "2^16 positions; 16 random decreases for each raise of the minimum"),
    row(Index, "index-small", Generated(|s| updates(32, s.of(1 << 19), 1, Fall::Anywhere)),
        "32 positions; a random decrease and a raise of the minimum in turn"),

    @jobs
    Jobs "drain" Drain Integer [8, 100, 5000, 1_000_000]
        "push n random keys, and pop them all",
    Jobs "fill" Fill Integer [100, 5000, 1_000_000]
        "push n random keys, and pop one",
    Jobs "heapify" Heapify Integer [100, 5000, 1_000_000]
        "collect n random keys, and pop 5",
    Jobs "into-sorted-vec" SortedVec Integer [1_000_000]
        "push n random keys, and call `into_sorted_vec`",
    Jobs "best-first" BestFirst Integer [100, 5000, 250_000]
        "push four keys for each pop, and give up after n pops",
    Jobs "reorder" Reorder Integer [5000]
        "keys come up to 50 places out of order, and pass through a heap of n",
    Jobs "top" Top Integer [10, 1000]
        "keep the n greatest of 10^6 random keys: `peek` at each, and `peek_mut` to replace the least",
    Jobs "merge" Merge Integer [4, 50]
        "merge n sorted lists through `peek_mut`",
    Jobs "hold" Hold Integer [23, 700, 5000, 23_000, 1_300_000]
        "among n keys, pop, then push that key plus a random step",
    Jobs "timers" Timers Integer [11, 1400]
        "900,000 far keys wait while n near ones are popped and pushed again a little later",
    Jobs "fifo" Turns Fifo [700]
        "hold with n keys of eight distinct values, of which equal ones pop in turn",
    Jobs "pop-push" Hold Tuple [1000]
        "hold with n pairs `(u64, u32)`, by a plain `pop` and `push` on every heap",
    Jobs "float-hold" Hold Float [23, 700, 5000, 23_000]
        "hold with n keys of type `OrderedFloat<f64>`",
    Jobs "coarse-hold" Hold Coarse [23, 700, 5000, 23_000]
        "hold with n structs of three fields, the first of which is given as a coarse rank",
    Jobs "struct-hold" Hold Struct [23, 700, 23_000, 1_300_000]
        "hold with n structs of three fields, which derive `Ord` and have no rank",
    Jobs "struct-fill" Fill Struct [100, 5000, 1_000_000]
        "push n structs of three fields that have no rank, and pop one",
    Jobs "struct-heapify" Heapify Struct [100, 5000, 1_000_000]
        "collect n structs of three fields that have no rank, and pop 5",
    Jobs "newtype-hold" Hold Newtype [23, 700, 23_000, 1_300_000]
        "hold with n structs of one `u64`, which derive `Ord` and have no rank",
    Jobs "newtype-fill" Fill Newtype [100, 5000, 1_000_000]
        "push n structs of one `u64` that have no rank, and pop one",
    Jobs "newtype-heapify" Heapify Newtype [100, 5000, 1_000_000]
        "collect n structs of one `u64` that have no rank, and pop 5",
    Jobs "poll" Poll Integer [3000]
        "among n timers, each tick peeks; one tick in ten sets a timer, and as many pop one",
    Jobs "idle-poll" IdlePoll Integer [3000]
        "among n timers, each tick peeks; one tick in 1000 sets a timer, and as many pop one",
    Jobs "unwrap-hold" Hold (Newtype Unwrapped) [1000]
        "hold with n structs of one `f64`, ordered by `partial_cmp().unwrap()`, which have no rank",
    Jobs "wide-hold" Hold (Integer Wide) [1000]
        "hold with n keys of type `u128` that differ only in their lower 64 bits",
    Jobs "epoch-hold" Epoch Float [1000]
        "hold with n keys of type `OrderedFloat<f64>`: seconds since 1970 that lie milliseconds apart",

    Jobs "own-node-hold" Hold (Struct Node) [8, 700, 23_000, 300_000]
        "`BinaryHeap` of n structs ordered by one integer: pop, then push a later one",
    Jobs "own-near-hold" Hold (Struct Near) [60, 700, 23_000]
        "`BinaryHeap` of n structs ordered by `partial_cmp().unwrap()`: pop, then push a later one",
    Jobs "own-event-hold" Hold (Struct Event) [60, 700, 23_000, 300_000]
        "`BinaryHeap` of n events of 40 bytes, ordered by `total_cmp` and a number: pop, then push a later one",
    Jobs "own-due-hold" Hold (Struct Due) [700, 23_000, 300_000]
        "`BinaryHeap` of n structs ordered by `partial_cmp().unwrap().then()`: pop, then push a later one",
    Jobs "own-node-search" Frontier (Struct Node) [60, 23_000]
        "`BinaryHeap` of about n structs ordered by one integer: pop, then push none to three",
    Jobs "own-near-search" Frontier (Struct Near) [700, 300_000]
        "`BinaryHeap` of about n structs ordered by `partial_cmp().unwrap()`: pop, then push none to three",
    Jobs "own-event-drain" Drain (Struct Event) [8, 23_000]
        "`BinaryHeap` of events of 40 bytes: push n, and pop them all",
    Jobs "own-node-merge" Merge (Struct Node) [8, 700]
        "`BinaryHeap` of structs ordered by one integer: merge n sorted lists through `peek_mut`",
    Jobs "own-event-fill" Fill (Struct Event) [700]
        "`BinaryHeap` of events of 40 bytes: push n, and pop one",
    Jobs "own-node-heapify" Heapify (Struct Node) [23_000]
        "`BinaryHeap` of structs ordered by one integer: collect n, and pop 5",
    Jobs "own-near-top" Top (Struct Near) [8, 700]
        "`BinaryHeap` of structs ordered by `partial_cmp().unwrap()`: keep the best n of 10^6",
    Jobs "own-event-timers" Beside (Struct Event) [300_000]
        "`BinaryHeap` of events of 40 bytes: n wait while 16 are popped and pushed again a little later",

    Handles "cancel" Cancel Integer [1000, 100_000, 1_000_000]
        "among n timers, cancel a random one and set another behind all",
    Handles "reset" Reset Integer [1000, 100_000, 1_000_000]
        "among n timers, move a random one to the back",
];

/// The workloads that `names` select, each once, in the order named. A name is that of a workload,
/// a family or a component, or `all`. Without a graph file, those that need one are left
/// out. Fails if a name then selects nothing.
pub fn select(names: &[impl AsRef<str>], have_file: bool) -> Result<Vec<&'static Workload>> {
    let mut selected: Vec<&Workload> = Vec::new();
    for name in names.iter().map(AsRef::as_ref) {
        let lowered = name.to_lowercase();
        let named = WORKLOADS.iter().filter(|it| it.answers_to(&lowered));
        let ready = named.clone().filter(|it| have_file || !it.needs_file());
        if named.count() == 0 {
            let known = WORKLOADS.iter().map(|it| it.name).join(", ");
            bail!("unknown workload {name:?}: choose from {known}, all");
        } else if ready.clone().count() == 0 {
            bail!("workload {name:?} needs a graph: give one with --graph FILE");
        }
        selected.extend(ready);
    }
    Ok(selected.into_iter().unique_by(|it| it.name).collect())
}

/// Where `workload` stands in [`WORKLOADS`]. If [`resize`] has made it, where a row of the same job
/// stands, and its size. A name would not do: the job hold at the size 1000 is not the row hold-1000.
pub(crate) fn listed(workload: &Workload) -> (usize, Option<u32>) {
    let is_same = |it: &Workload| (it.name, it.about) == (workload.name, workload.about);
    if let Some(at) = WORKLOADS.iter().position(is_same) {
        return (at, None);
    }
    let Source::Job(job) = workload.source else {
        unreachable!("only jobs are resized");
    };
    let is_of_job = |it: &Workload| {
        matches!(it.source, Source::Job(_)) && without_size(it.name) == without_size(workload.name)
    };
    let at = WORKLOADS.iter().position(is_of_job);
    (at.expect("it was made from a row"), Some(job.size as u32))
}

/// The name and the description of a job both end with its size.
fn without_size(text: &str) -> &str {
    text.trim_end_matches(char::is_numeric)
}

/// The jobs among `workloads`, each once at each of `sizes` in place of its own. Fails if there is
/// no job among them. The new rows are never freed.
pub fn resize(workloads: &[&Workload], sizes: &[u32]) -> Result<Vec<&'static Workload>> {
    let resized = |(it, &size): (&&Workload, &u32)| {
        let Source::Job(job) = it.source else {
            return None;
        };
        let with_size = |text: Text| -> Text { format!("{}{size}", without_size(text)).leak() };
        let size = size as usize;
        let source = Source::Job(Job { size, ..job });
        let (name, about) = (with_size(it.name), with_size(it.about));
        Some(&*Box::leak(Box::new(row(
            it.component,
            name,
            source,
            about,
        ))))
    };
    let rows = workloads
        .iter()
        .cartesian_product(sizes)
        .filter_map(resized);
    let rows = rows.unique_by(|it| it.name).collect_vec();
    ensure!(
        !rows.is_empty(),
        "--size needs an everyday job: try --workload jobs"
    );
    Ok(rows)
}
