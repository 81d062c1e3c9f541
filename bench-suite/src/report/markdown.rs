//! The page of benchmarks: `page.md` with its gaps filled.

use itertools::Itertools;
use sysinfo::{CpuRefreshKind, MemoryRefreshKind, RefreshKind, System};

use super::corollary::{self, Point};
use crate::contestant;
use crate::results::{Outcome, Results, Row, Spread, Table};
use crate::tables::{self, NONE, figure, grid};
use crate::workload::Component;

/// `arguments` are those that `report` was given besides `--out`.
pub(super) fn page(results: &Results<Outcome>, trees: &[Point], arguments: &str) -> String {
    let sections = |section: fn(Component, Vec<&Outcome>) -> String| {
        let of = |component| {
            let all = results.workloads.iter();
            let own = all.filter(|it| it.table.component == component);
            section(component, own.collect())
        };
        Component::ALL.map(of).concat()
    };
    let warning = |it| format!("> **Warning:** {it}.\n\n");
    let latency = |Outcome { table: it, .. }: &Outcome| {
        let (table, title) = (tables::latencies(it)?, escape(&it.title()));
        Some(format!("\n### Latency on {title}\n\n{table}\n"))
    };
    let only_if = |condition, text| if condition { text } else { "" };
    let page = format!(
        include_str!("page.md"),
        warnings = String::from_iter(results.warnings.iter().map(warning)),
        flags = only_if(
            cfg!(target_feature = "avx2"),
            "RUSTFLAGS=\"-C target-feature=+avx2\" "
        ),
        features = only_if(cfg!(feature = "quickheap"), " --features quickheap"),
        arguments = arguments,
        hardware = hardware(),
        overview = sections(overview),
        trees = corollary::table(trees),
        details = sections(details),
        latency_key = tables::LATENCY_KEY,
        clock = results.clock_overhead_ns,
        latencies = String::from_iter(results.workloads.iter().filter_map(latency)),
    );
    page.trim_end().to_owned() + "\n"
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

/// A row for each workload, and then the workloads that we lose.
fn overview(component: Component, outcomes: Vec<&Outcome>) -> String {
    let shown = contestant::of(component).filter(|it| !it.role.is_peer());
    let mut header = vec!["workload", "best peer"];
    if component == Component::Heap {
        header.extend(["log2 age", "log2 size"]);
    }
    header.extend(shown.clone().map(|it| it.title));
    let with_range = |ratio: Spread| match tables::range(ratio) {
        Some(range) => format!("{} ({range})", figure(ratio.median)),
        None => figure(ratio.median),
    };
    let row = |outcome: &&Outcome| {
        let table = &outcome.table;
        let mut cells = vec![escape(&table.title()), table.best_peer.to_owned()];
        if component == Component::Heap {
            let means = [table.mean_log2_age, table.mean_log2_size];
            cells.extend(means.map(|it| it.map_or(NONE.to_owned(), |mean| format!("{mean:.1}"))));
        }
        let ratios = shown
            .clone()
            .map(|it| Some(outcome.ranges(it.name)?.ratio_to_best_peer));
        cells.extend(ratios.map(|it| it.map_or(NONE.to_owned(), with_range)));
        cells
    };
    let table = grid(header, outcomes.iter().map(row).collect(), 2);
    let mut text = format!("### {}\n\n{table}\n\n", component.names().1);

    let tables = Vec::from_iter(outcomes.iter().map(|it| &it.table));
    let ratio = |row: &Row| row.ratio_to_best_peer.median;
    let is_lost = |table: &&&Table| table.leader().map(ratio) >= Some(1.005);
    let mut lost = tables.iter().filter(is_lost).map(|it| escape(&it.title()));
    let lost = lost.join(", ");
    if let Some(ours) = tables[0].leader().filter(|_| !lost.is_empty()) {
        text += &format!("A peer is faster than `{}` on {lost}.\n\n", ours.title);
    }
    text
}

fn details(component: Component, outcomes: Vec<&Outcome>) -> String {
    let mut text = format!("## {}\n\n", component.names().1);
    for it in contestant::of(component) {
        text += &format!("- **{}** (`{}`): {}.\n", it.name, it.title, it.about);
    }
    for it in outcomes {
        let (title, costs) = (escape(&it.table.title()), it.costs());
        text += &format!("\n### {title}\n\n{}.\n{costs}\n", it.table.about);
    }
    text + "\n"
}
