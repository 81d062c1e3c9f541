//! Results as text tables, which read well on a terminal and are Markdown too.

use comfy_table::{CellAlignment, presets};

use crate::measure::{Latencies, Latency};
use crate::results::{Row, Table};

/// Lays out `rows` under `header`. Columns after the first `text_columns` hold figures.
pub fn grid(header: Vec<String>, rows: Vec<Vec<String>>, text_columns: usize) -> String {
    let mut table = comfy_table::Table::new();
    table
        .load_style(presets::ASCII_MARKDOWN)
        .set_header(header)
        .add_rows(rows);
    for column in table.column_iter_mut().skip(text_columns) {
        column.set_cell_alignment(CellAlignment::Right);
    }
    table.to_string()
}

/// A user's text without the characters that would steer a terminal, end a line or break XML.
pub fn printable(text: &str) -> String {
    text.replace(
        |it: char| it.is_control() || matches!(it, '\u{fffe}' | '\u{ffff}'),
        "\u{fffd}",
    )
}

impl Table {
    /// The workload, and the graph if there is one.
    pub fn title(&self) -> String {
        match &self.graph {
            Some(graph) => format!("{} ({})", self.workload, printable(graph)),
            None => self.workload.clone(),
        }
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

type Column<'a> = (String, &'a dyn Fn(&Row) -> Option<String>);

/// One row for each contestant, without the columns that are empty; `None` if all are.
fn by_contestant(table: &Table, columns: &[Column<'_>]) -> Option<String> {
    let is_used = |(_, cell): &&Column<'_>| table.rows.iter().any(|row| cell(row).is_some());
    let columns: Vec<_> = columns.iter().filter(is_used).collect();
    let mut header = vec!["contestant".to_owned()];
    header.extend(columns.iter().map(|(title, _)| title.clone()));
    let rows = table.rows.iter().map(|row| {
        let cells = columns
            .iter()
            .map(|(_, cell)| cell(row).unwrap_or_else(|| NONE.to_owned()));
        [row.contestant.to_owned()]
            .into_iter()
            .chain(cells)
            .collect()
    });
    (!columns.is_empty()).then(|| grid(header, rows.collect(), 1))
}

/// The rounds, the best peer and, for heaps, whether adaptivity can help.
pub fn summary(table: &Table) -> String {
    let mut line = format!("Rounds: {}. Best peer: {}.", table.rounds, table.best_peer);
    if let (Some(age), Some(size)) = (table.mean_log2_age, table.mean_log2_size) {
        line += &format!(" Mean log2 age {age:.1}, mean log2 size {size:.1}.");
    }
    line
}

/// Time, ratios, comparisons and memory.
pub fn costs(table: &Table) -> String {
    let spread = |row: &Row| {
        let ratio = row.ratio_to_baseline;
        let varies = table.rounds > 1 && row.contestant != table.baseline;
        varies.then(|| format!("{}-{}", figure(ratio.low), figure(ratio.high)))
    };
    let columns: [Column<'_>; 7] = [
        (format!("ns/{}", table.unit), &|row| {
            Some(figure(row.ns_per_unit.median))
        }),
        (format!("vs {}", table.baseline), &|row| {
            Some(figure(row.ratio_to_baseline.median))
        }),
        ("spread".into(), &spread),
        ("vs best".into(), &|row| {
            Some(figure(row.ratio_to_best_peer.median))
        }),
        ("comparisons".into(), &|row| {
            row.comparisons_per_unit.map(figure)
        }),
        ("peak memory".into(), &|row| row.peak_bytes.map(bytes)),
        ("set-up ms".into(), &|row| row.set_up_ms.map(figure)),
    ];
    by_contestant(table, &columns).unwrap_or_default()
}

/// What the cells of [`latencies`] hold.
pub const LATENCY_KEY: &str = "Latency in ns: median / 99.9th percentile / worst";

/// The latencies, if they were measured.
pub fn latencies(table: &Table) -> Option<String> {
    let of = |pick: fn(&Latencies) -> Option<Latency>| {
        move |row: &Row| {
            let it = pick(row.latency.as_ref()?)?;
            Some(format!(
                "{} / {:>5} / {:>7}",
                it.median_ns, it.p999_ns, it.worst_ns
            ))
        }
    };
    let columns: [Column<'_>; 3] = [
        ("push".into(), &of(|it| it.push)),
        ("pop".into(), &of(|it| it.pop)),
        ("decrease-key".into(), &of(|it| it.decrease_key)),
    ];
    by_contestant(table, &columns)
}
