//! Results as text tables, which read well on a terminal and are Markdown too.

use comfy_table::{CellAlignment, presets};
use itertools::chain;

use crate::measure::Latency;
use crate::results::{Outcome, Row, Spread, Table};

/// Lays out `rows` under `header`. Columns after the first `text_columns` hold figures.
pub fn grid(header: Vec<impl ToString>, rows: Vec<Vec<String>>, text_columns: usize) -> String {
    let mut table = comfy_table::Table::new();
    table
        .load_style(presets::ASCII_MARKDOWN)
        .set_header(header.iter().map(ToString::to_string))
        .add_rows(rows);
    for column in table.column_iter_mut().skip(text_columns) {
        column.set_cell_alignment(CellAlignment::Right);
    }
    table.to_string()
}

/// A user's text without the characters that would steer a terminal, end a line or break XML.
pub fn printable(text: &str) -> String {
    let is_harmful = |it: char| it.is_control() || matches!(it, '\u{fffe}' | '\u{ffff}');
    text.replace(is_harmful, "\u{fffd}")
}

impl Table {
    /// The workload, and the graph if there is one.
    pub fn title(&self) -> String {
        title(self.workload, self.graph.as_deref())
    }
}

/// What messages and tables call a workload on the graph file of this name, if it has one.
pub(crate) fn title(workload: &str, graph: Option<&str>) -> String {
    match graph {
        Some(graph) => format!("{workload} ({})", printable(graph)),
        None => workload.to_owned(),
    }
}

/// About three significant digits.
pub fn figure(value: f64) -> String {
    match value {
        ..9.995 => format!("{value:.2}"),
        ..99.95 => format!("{value:.1}"),
        _ => format!("{value:.0}"),
    }
}

fn bytes(bytes: u64) -> String {
    match bytes as f64 / 1024.0 {
        kibi @ ..1024.0 => format!("{} KiB", figure(kibi)),
        kibi => format!("{} MiB", figure(kibi / 1024.0)),
    }
}

/// Stands where a figure does not apply.
pub const NONE: &str = "-";

/// A title, and each contestant's cell if it has one.
type Column<'a> = (&'a str, &'a dyn Fn(&Row) -> Option<String>);

/// One row for each contestant, without the columns that are empty; `None` if all are.
fn by_contestant(table: &Table, columns: &[Column<'_>]) -> Option<String> {
    let is_used = |(_, cell): &&Column<'_>| table.rows.iter().any(|row| cell(row).is_some());
    let used = Vec::from_iter(columns.iter().filter(is_used));
    let header = chain(["contestant"], used.iter().map(|it| it.0)).collect();
    let line = |row: &Row| {
        let cells = used.iter().map(|it| it.1(row).unwrap_or(NONE.into()));
        chain([row.contestant.to_owned()], cells).collect()
    };
    (!used.is_empty()).then(|| grid(header, table.rows.iter().map(line).collect(), 1))
}

/// The rounds, the best peer and whether adaptivity can help; then time, comparisons and memory.
pub fn costs(table: &Table) -> String {
    costs_with(table, "", &|row| Some(row.ratio_to_baseline))
}

impl Outcome {
    /// As [`costs`]. The spread is that of the passes, if there are several. A contestant whose
    /// title does not say what ran gets a line below the table.
    pub(crate) fn costs(&self) -> String {
        let mut text = self.costs_alone();
        for (row, ranges) in self.table.rows.iter().zip(&self.across_passes) {
            if ranges.measured != row.title {
                text += &format!("\n\nHere {} is `{}`.", row.contestant, ranges.measured);
            }
        }
        text
    }

    fn costs_alone(&self) -> String {
        if self.passes == 1 {
            return costs(&self.table);
        }
        let spread = |row: &Row| Some(self.ranges(row.contestant)?.ratio_to_baseline);
        costs_with(&self.table, &format!(" Passes: {}.", self.passes), &spread)
    }
}

/// The two ends of a spread, unless it is of a single figure.
fn range(Spread { low, high, .. }: Spread) -> Option<String> {
    (low < high).then(|| format!("{}-{}", figure(low), figure(high)))
}

fn costs_with(table: &Table, passes: &str, spread: &dyn Fn(&Row) -> Option<Spread>) -> String {
    let (rounds, best_peer) = (table.rounds, table.best_peer);
    let mut text = format!("Rounds: {rounds}.{passes} Best peer: {best_peer}.");
    if let (Some(age), Some(size)) = (table.mean_log2_age, table.mean_log2_size) {
        text += &format!(" Mean log2 age {age:.1}, mean log2 size {size:.1}.");
    }
    let time = format!("ns/{}", table.unit);
    let ratio = format!("vs {}", table.baseline);
    let columns: &[Column<'_>] = &[
        (&time, &|it| Some(figure(it.ns_per_unit.median))),
        (&ratio, &|it| Some(figure(it.ratio_to_baseline.median))),
        ("spread", &|it| range(spread(it)?)),
        ("vs best", &|it| Some(figure(it.ratio_to_best_peer.median))),
        ("comparisons", &|it| it.comparisons_per_unit.map(figure)),
        ("peak memory", &|it| it.peak_bytes.map(bytes)),
        ("set-up ms", &|it| it.set_up_ms.map(figure)),
    ];
    text + "\n\n" + &by_contestant(table, columns).unwrap_or_default()
}

/// What the cells of [`latencies`] hold.
pub const LATENCY_KEY: &str = "Latency in ns: median / 99.9th percentile / worst";

/// The latencies, if they were measured.
pub fn latencies(table: &Table) -> Option<String> {
    let cell = |it: Latency| format!("{} / {:>5} / {:>7}", it.median_ns, it.p999_ns, it.worst_ns);
    let columns: &[Column<'_>] = &[
        ("push", &|it| it.latency.as_ref()?.push.map(cell)),
        ("pop", &|it| it.latency.as_ref()?.pop.map(cell)),
        ("decrease-key", &|it| {
            it.latency.as_ref()?.decrease_key.map(cell)
        }),
    ];
    by_contestant(table, columns)
}
