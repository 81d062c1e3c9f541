//! The page of benchmarks: `page.md` with its gaps filled.

use itertools::{Itertools, chain};
use sysinfo::{CpuRefreshKind, MemoryRefreshKind, RefreshKind, System};

use self::Column::{OverBest, OverStd};
use super::corollary::{self, Point};
use super::standing::{self, Standing};
use super::style::label;
use crate::contestant::{self, Contestant, Role};
use crate::measure::Latency;
use crate::results::{Outcome, Results, Spread, Table};
use crate::tables::{NONE, figure, grid};
use crate::workload::{Component, Shrink};

/// The workloads in the table of memory, each with the most elements that its heap holds. They do
/// nothing but fill a heap and empty it, so all their memory is the heap's.
pub(super) const WEIGHED: [(&str, usize); 6] = [
    ("drain-8", 8),
    ("drain-100", 100),
    ("drain-5000", 5000),
    ("longest-pop", 50_000),
    ("drain-1000000", 1_000_000),
    ("sort-2^20", 1 << 20),
];

/// A program that switches to a drop-in comes from std's heap, so each has its ratio to that too.
const DROP_INS: [Column; 4] = [
    OverBest("binary_heap::BinaryHeap"),
    OverStd("binary_heap::BinaryHeap"),
    OverBest("ranked::BinaryHeap"),
    OverStd("ranked::BinaryHeap"),
];

/// `arguments` are those that `report` was given besides `--out`.
pub(super) fn page(
    results: &Results<Outcome>,
    trees: &[Point],
    shrink: Shrink,
    arguments: &str,
) -> String {
    let outcomes = &results.workloads;
    let is_search = |it: &Standing<'_>| {
        use Component::{Dijkstra, DropIn, Route, Search};
        it.is_ours() && matches!(it.table.component, Dijkstra | Search | Route | DropIn)
    };
    let passes = outcomes.iter().map(|it| it.passes).minmax();
    let passes: [usize; 2] = passes.into_option().unwrap_or_default().into();
    let warning = |it| format!("> **Warning:** {it}.\n\n");
    let only_if = |condition, text| if condition { text } else { "" };
    format!(
        include_str!("page.md"),
        warnings = String::from_iter(results.warnings.iter().map(warning)),
        flags = only_if(
            cfg!(target_feature = "avx2"),
            "RUSTFLAGS=\"-C target-feature=+avx2\" "
        ),
        features = only_if(cfg!(feature = "quickheap"), " --features quickheap"),
        arguments = arguments,
        hardware = hardware(),
        passes = passes.iter().dedup().join(" to "),
        peers = peers(),
        trees = corollary::table(trees),
        drop_ins = column_each(outcomes, &DROP_INS),
        heaps = line_each(outcomes, |it| matches!(it.measured, "WsHeap" | "KeyedHeap")),
        searches = line_each(outcomes, is_search),
        fib_heap = column_each(
            outcomes,
            &["FibHeap", "Forest", "PointerHeap"].map(OverBest)
        ),
        union_find = column_each(outcomes, &["UnionFind", "AtomicUnionFind"].map(OverBest)),
        index = column_each(outcomes, &[OverBest("AckermannIndex")]),
        clock = results.clock_overhead_ns,
        latency = longest_calls(outcomes),
        memory = memory(outcomes, shrink),
    )
}

/// Makes a name that came from a user plain text in Markdown.
fn escape(name: &str) -> String {
    let plain = |character| match character {
        '<' => "&lt;".to_owned(),
        '>' => "&gt;".to_owned(),
        '&' => "&amp;".to_owned(),
        _ if "\\`*_[]|~#$@:".contains(character) => format!("\\{character}"),
        _ => character.to_string(),
    };
    name.chars().map(plain).collect()
}

fn hardware() -> String {
    let wanted = RefreshKind::nothing()
        .with_cpu(CpuRefreshKind::nothing())
        .with_memory(MemoryRefreshKind::nothing().with_ram());
    let system = System::new_with_specifics(wanted);
    let processor = system.cpus().first().map(|it| it.brand().trim());
    format!(
        "{} ({}), {} logical cores, {:.0} GiB of memory, {}. Compiler: rustc {}.",
        escape(processor.unwrap_or("unknown processor")),
        std::env::consts::ARCH,
        system.cpus().len(),
        system.total_memory() as f64 / f64::from(1 << 30),
        escape(&System::long_os_version().unwrap_or_else(|| std::env::consts::OS.to_owned())),
        rustc_version_runtime::version(),
    )
}

/// Every contestant that is not ours, and how it is used.
fn peers() -> String {
    let line = |it: &Contestant| {
        let cells = [it.component().names().1, it.name, it.title, it.about];
        cells.map(String::from).into()
    };
    let all = Component::ALL.into_iter().flat_map(contestant::of);
    let lines = all.filter(|it| it.role != Role::Ours).map(line).collect();
    grid(vec!["workloads", "name", "is", "how it is used"], lines, 4)
}

/// The median, and the range of the passes unless there was only one.
fn ratio(Spread { median, low, high }: Spread) -> String {
    if low < high {
        format!("{} ({} to {})", figure(median), figure(low), figure(high))
    } else {
        figure(median)
    }
}

/// The best peer's name, and its time for a unit of work.
fn best_peer(table: &Table) -> [String; 2] {
    let row = table.row(table.best_peer).expect("the best peer has run");
    let (time, unit) = match row.ns_per_unit.median {
        nanos @ ..1e3 => (nanos, "ns"),
        nanos @ ..1e6 => (nanos / 1e3, "µs"),
        nanos => (nanos / 1e6, "ms"),
    };
    let time = format!("{} {unit}/{}", figure(time), table.unit);
    [table.best_peer.to_owned(), time]
}

/// A column in a table of ratios.
#[derive(Clone, Copy)]
enum Column {
    /// The time of the type of this name over the best peer's.
    OverBest(&'static str),
    /// Its time over that of std's heap, which is the baseline of the workloads that have this column.
    OverStd(&'static str),
}

impl Column {
    fn heading(self) -> String {
        match self {
            OverBest(name) => format!("`{name}`"),
            OverStd(_) => "over std's".to_owned(),
        }
    }

    /// Its ratio on one workload, if its type ran there.
    fn ratio_on(self, outcome: &Outcome) -> Option<Spread> {
        Some(match self {
            OverBest(name) => standing::find(outcome, name)?.ratio,
            OverStd(name) => standing::find(outcome, name)?.ratio_to_baseline,
        })
    }
}

/// A table with these `columns`, and a line for each workload on which one of them has a ratio.
fn column_each(outcomes: &[Outcome], columns: &[Column]) -> String {
    let line = |outcome @ Outcome { table, .. }: &Outcome| {
        let ratios = Vec::from_iter(columns.iter().map(|it| it.ratio_on(outcome)));
        let has_run = ratios.iter().any(Option::is_some);
        let cells = ratios.iter().map(|it| it.map_or(NONE.to_owned(), ratio));
        has_run.then(|| chain!([escape(&table.title())], best_peer(table), cells).collect())
    };
    let header = chain(
        ["workload", "best peer", "its time"].map(String::from),
        columns.iter().map(|it| it.heading()),
    );
    let lines = outcomes.iter().filter_map(line).collect();
    grid(header.collect(), lines, 2)
}

/// A table of ratios with a line for each standing that `is_shown`. If a specialist ran any of
/// those workloads, a last column has the fastest one.
fn line_each(outcomes: &[Outcome], is_shown: fn(&Standing<'_>) -> bool) -> String {
    let mut shown = Vec::new();
    for outcome in outcomes {
        let specialists = standing::of(outcome).filter(Standing::is_specialist);
        let fastest = specialists.min_by(|a, b| a.ratio.median.total_cmp(&b.ratio.median));
        let ours = standing::of(outcome).filter(is_shown);
        shown.extend(ours.map(|it| (it, fastest)));
    }
    let has_specialists = shown.iter().any(|(_, specialist)| specialist.is_some());
    let line = |(ours, specialist): (Standing<'_>, Option<Standing<'_>>)| {
        let names = [escape(&ours.table.title()), format!("`{}`", ours.measured)];
        let specialist = specialist.map_or(NONE.to_owned(), |it| {
            format!("{} {}", it.row.contestant, figure(it.ratio.median))
        });
        let last = has_specialists.then_some(specialist);
        chain!(names, best_peer(ours.table), [ratio(ours.ratio)], last).collect()
    };
    let header = chain(
        ["workload", "ours", "best peer", "its time", "ratio"],
        has_specialists.then_some("best specialist"),
    );
    grid(header.collect(), shown.into_iter().map(line).collect(), 3)
}

/// The longest push and the longest pop in microseconds, on each workload that has latencies.
fn longest_calls(outcomes: &[Outcome]) -> String {
    const TYPES: [&str; 7] = [
        "BinaryHeap",
        "WsHeap",
        "FibHeap",
        "Forest",
        "PointerHeap",
        "rheaps::FibonacciHeap",
        "rheaps::PairingHeap",
    ];
    let micros = |call: Option<Latency>| Some(figure(f64::from(call?.worst_ns) / 1e3));
    let line = |outcome: &Outcome| {
        let cells = TYPES.map(|it| {
            let calls = standing::find(outcome, it)?.row.latency.as_ref()?;
            Some(format!("{} / {}", micros(calls.push)?, micros(calls.pop)?))
        });
        let is_measured = cells.iter().any(Option::is_some);
        let cells = cells.map(|it| it.unwrap_or(NONE.to_owned()));
        is_measured.then(|| chain([escape(&outcome.table.title())], cells).collect())
    };
    let header = chain(["workload"], TYPES.map(label)).collect();
    grid(header, outcomes.iter().filter_map(line).collect(), 1)
}

/// The peak memory of each of [`WEIGHED`], in bytes an element.
fn memory(outcomes: &[Outcome], shrink: Shrink) -> String {
    const TYPES: [&str; 5] = [
        "BinaryHeap",
        "WsHeap",
        "ranked::BinaryHeap",
        "FibHeap",
        "PointerHeap",
    ];
    let line = |(workload, elements): (&str, usize)| {
        let outcome = outcomes.iter().find(|it| it.table.workload == workload)?;
        let elements = shrink.of(elements);
        let cells = TYPES.map(|it| {
            let bytes = standing::find(outcome, it).and_then(|it| it.row.peak_bytes);
            bytes.map_or(NONE.to_owned(), |it| figure(it as f64 / elements as f64))
        });
        Some(chain([workload.to_owned(), elements.to_string()], cells).collect())
    };
    let header = chain(["workload", "elements"], TYPES.map(label)).collect();
    grid(header, WEIGHED.into_iter().filter_map(line).collect(), 1)
}
