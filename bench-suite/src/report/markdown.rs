//! The page of benchmarks.

use std::fmt::{self, Write};

use sysinfo::{CpuRefreshKind, MemoryRefreshKind, RefreshKind, System};

use super::sweeps::Sweeps;
use super::{BROOM, BY_AGE, BY_SIZE, HEAP_TIMES, OTHER_TIMES};
use crate::contestant;
use crate::results::{Results, Table};
use crate::tables::{self, NONE, figure, grid};
use crate::workload::Component;

/// `arguments` are those that `report` was given besides `--out`.
pub(super) fn page(
    results: &Results,
    sweeps: &Sweeps,
    arguments: &str,
) -> Result<String, fmt::Error> {
    let mut page = String::from("# Benchmarks\n\n");
    for warning in &results.warnings {
        writeln!(page, "> **Warning:** {warning}.\n")?;
    }
    let features = if cfg!(feature = "quickheap") {
        " --features quickheap"
    } else {
        ""
    };
    let flags = if cfg!(target_feature = "avx2") {
        "RUSTFLAGS=\"-C target-feature=+avx2\" "
    } else {
        ""
    };
    writeln!(
        page,
        "This page and its plots are generated, in the folder given as `--out`, by\n\n    \
         {flags}cargo run --release{features} -- report --out docs{arguments}\n\n\
         Hardware: {}\n\n\
         Times and ratios depend on the machine, above all on its caches; counts of comparisons do\n\
         not. `compare --graph FILE` measures your own graph on your own machine.\n",
        hardware()
    )?;
    overview(&mut page, results)?;
    adaptivity(&mut page, sweeps)?;
    writeln!(page, "## Method\n\n{}", include_str!("method.md"))?;
    for component in Component::ALL {
        details(&mut page, results, component)?;
    }
    latency(&mut page, results)?;
    page.truncate(page.trim_end().len());
    Ok(page + "\n")
}

/// Makes a name that came from a user plain text in Markdown.
fn escape(name: &str) -> String {
    let mut text = String::new();
    for character in name.chars() {
        match character {
            '<' => text += "&lt;",
            '>' => text += "&gt;",
            '&' => text += "&amp;",
            '\\' | '`' | '*' | '_' | '[' | ']' | '|' | '~' | '#' | '$' | '@' | ':' => {
                text.extend(['\\', character]);
            }
            _ => text.push(character),
        }
    }
    text
}

fn hardware() -> String {
    let wanted = RefreshKind::nothing()
        .with_cpu(CpuRefreshKind::nothing())
        .with_memory(MemoryRefreshKind::nothing().with_ram());
    let system = System::new_with_specifics(wanted);
    let processor = system
        .cpus()
        .first()
        .map_or("unknown processor", |it| it.brand().trim());
    format!(
        "{} ({}), {} logical cores, {:.0} GiB of memory, {}. Compiler: rustc {}.",
        escape(processor),
        std::env::consts::ARCH,
        system.cpus().len(),
        system.total_memory() as f64 / f64::from(1 << 30),
        escape(&System::long_os_version().unwrap_or_else(|| std::env::consts::OS.to_owned())),
        rustc_version_runtime::version(),
    )
}

fn heading(component: Component) -> &'static str {
    match component {
        Component::Heap => "Heaps",
        Component::Keyed => "Keyed heaps",
        Component::Dijkstra => "Dijkstra routines",
        Component::Search => "Layouts and weights",
        Component::UnionFind => "Union-find",
        Component::Index => "Index",
    }
}

fn tables_of(results: &Results, component: Component) -> impl Iterator<Item = &Table> + Clone {
    results
        .workloads
        .iter()
        .filter(move |it| it.component == component)
}

fn overview(page: &mut String, results: &Results) -> fmt::Result {
    writeln!(
        page,
        "## Overview\n\nEach figure is a time over that of the best peer, so below 1 is faster.\n"
    )?;
    writeln!(
        page,
        "![Time of each heap over the best peer's]({HEAP_TIMES})\n"
    )?;
    for component in Component::ALL {
        if component == Component::Keyed {
            writeln!(
                page,
                "![Time of the other components over the best peer's]({OTHER_TIMES})\n"
            )?;
        }
        let shown = contestant::of(component).filter(|it| !it.role.is_peer());
        let mut header = vec!["workload".to_owned(), "best peer".to_owned()];
        if component == Component::Heap {
            header.extend(["log2 age", "log2 size"].map(String::from));
        }
        header.extend(shown.clone().map(|it| it.title.to_owned()));
        let row = |table: &Table| {
            let mut cells = vec![escape(&table.title()), table.best_peer.to_owned()];
            let means = table.mean_log2_age.into_iter().chain(table.mean_log2_size);
            cells.extend(means.map(|mean| format!("{mean:.1}")));
            let ratios = shown
                .clone()
                .map(|it| Some(table.row(it.name)?.ratio_to_best_peer.median));
            cells.extend(ratios.map(|ratio| ratio.map_or(NONE.to_owned(), figure)));
            cells
        };
        writeln!(
            page,
            "{}\n",
            grid(header, tables_of(results, component).map(row).collect(), 2)
        )?;

        let lost = tables_of(results, component).filter_map(|table| {
            let ours = table
                .leader()
                .filter(|it| it.ratio_to_best_peer.median >= 1.005)?;
            Some((ours.title, escape(&table.title())))
        });
        let (titles, workloads): (Vec<_>, Vec<_>) = lost.unzip();
        if let Some(title) = titles.first() {
            writeln!(
                page,
                "A peer is faster than `{title}` on {}.\n",
                workloads.join(", ")
            )?;
        }
    }
    Ok(())
}

fn adaptivity(page: &mut String, sweeps: &Sweeps) -> fmt::Result {
    writeln!(
        page,
        "## Age and size\n\n\
         Some keys are far and only wait; the others are popped and pushed again a little later. In\n\
         the first plot the heap keeps its size while more and more of its keys are in use, so the\n\
         popped ones get older. In the second, 16 keys are in use while the heap grows. `WsHeap` keeps\n\
         its youngest elements in an array heap of fixed size, and adapts once it has outgrown that.\n\
         It sorts older elements during pushes, which is why their pops take few comparisons.\n\n\
         ![Comparisons and time per pop against age]({BY_AGE})\n\n\
         ![Comparisons and time per pop against size]({BY_SIZE})\n\n\
         In a broom, the source's n leaves wait in the heap while the search walks down a path of\n\
         n log2 n vertices. All of the heap's comparisons are counted, the leaves' too.\n\n\
         ![Comparisons per vertex against the size of the broom]({BROOM})\n"
    )?;
    let mut header = vec!["vertices".to_owned()];
    let first_rows = sweeps.brooms.iter().take(1).flat_map(|it| &it.rows);
    header.extend(first_rows.map(|it| it.title.to_owned()));
    let row = |table: &Table| {
        let counts = table
            .rows
            .iter()
            .filter_map(|it| it.comparisons_per_unit)
            .map(figure);
        [table.units.to_string()]
            .into_iter()
            .chain(counts)
            .collect()
    };
    writeln!(
        page,
        "{}\n",
        grid(header, sweeps.brooms.iter().map(row).collect(), 0)
    )
}

fn details(page: &mut String, results: &Results, component: Component) -> fmt::Result {
    writeln!(page, "## {}\n", heading(component))?;
    for it in contestant::of(component) {
        writeln!(page, "- **{}** (`{}`): {}.", it.name, it.title, it.about)?;
    }
    for table in tables_of(results, component) {
        writeln!(page, "\n### {}\n\n{}.", escape(&table.title()), table.about)?;
        writeln!(
            page,
            "{}\n\n{}",
            tables::summary(table),
            tables::costs(table)
        )?;
    }
    writeln!(page)
}

fn latency(page: &mut String, results: &Results) -> fmt::Result {
    writeln!(
        page,
        "## Latency of single operations\n\n\
         {}. Each figure includes about {} ns for reading the\n\
         clock. The workload runs twice and each operation counts with the lesser of its two times,\n\
         which removes most interruptions by the operating system and keeps a heap's own pauses.\n\
         The pushes that fill the heap are included. An array's worst push is the one that makes it\n\
         grow, and varies widely with whether the allocator remaps its pages or copies them.",
        tables::LATENCY_KEY,
        results.clock_overhead_ns
    )?;
    for table in &results.workloads {
        if let Some(latencies) = tables::latencies(table) {
            writeln!(
                page,
                "\n### Latency on {}\n\n{latencies}",
                escape(&table.title())
            )?;
        }
    }
    Ok(())
}
