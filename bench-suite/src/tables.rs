//! Results as text tables, which read well on a terminal and are Markdown too.

use comfy_table::{CellAlignment, presets};

use crate::measure::Latency;
use crate::results::{Row, Spread, Table};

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
            None => self.workload.to_owned(),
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

/// One row for each contestant, without the columns that are empty; `None` if all are.
fn by_contestant<const N: usize>(
    table: &Table,
    titles: [&str; N],
    cells: impl Fn(&Row) -> [Option<String>; N],
) -> Option<String> {
    let cells: Vec<_> = table.rows.iter().map(cells).collect();
    let used = (0..N).filter(|&at| cells.iter().any(|it| it[at].is_some()));
    let mut header = vec!["contestant"];
    header.extend(used.clone().map(|at| titles[at]));
    let rows = table.rows.iter().zip(&cells).map(|(row, cells)| {
        let mut line = vec![row.contestant.to_owned()];
        line.extend(
            used.clone()
                .map(|at| cells[at].clone().unwrap_or(NONE.into())),
        );
        line
    });
    (header.len() > 1).then(|| grid(header, rows.collect(), 1))
}

/// The rounds, the best peer and whether adaptivity can help; then time, comparisons and memory.
pub fn costs(table: &Table) -> String {
    let mut text = format!("Rounds: {}. Best peer: {}.", table.rounds, table.best_peer);
    if let (Some(age), Some(size)) = (table.mean_log2_age, table.mean_log2_size) {
        text += &format!(" Mean log2 age {age:.1}, mean log2 size {size:.1}.");
    }
    let (time, ratio) = (
        format!("ns/{}", table.unit),
        format!("vs {}", table.baseline),
    );
    let titles = [
        &time,
        &ratio,
        "spread",
        "vs best",
        "comparisons",
        "peak memory",
        "set-up ms",
    ];
    let cells = |row: &Row| {
        let Spread { median, low, high } = row.ratio_to_baseline;
        let varies = row.ns_per_unit.low < row.ns_per_unit.high && row.contestant != table.baseline;
        [
            Some(figure(row.ns_per_unit.median)),
            Some(figure(median)),
            varies.then(|| format!("{}-{}", figure(low), figure(high))),
            Some(figure(row.ratio_to_best_peer.median)),
            row.comparisons_per_unit.map(figure),
            row.peak_bytes.map(bytes),
            row.set_up_ms.map(figure),
        ]
    };
    text + "\n\n" + &by_contestant(table, titles, cells).unwrap_or_default()
}

/// What the cells of [`latencies`] hold.
pub const LATENCY_KEY: &str = "Latency in ns: median / 99.9th percentile / worst";

/// The latencies, if they were measured.
pub fn latencies(table: &Table) -> Option<String> {
    let cell = |it: Latency| format!("{} / {:>5} / {:>7}", it.median_ns, it.p999_ns, it.worst_ns);
    by_contestant(table, ["push", "pop", "decrease-key"], |row| {
        let all = row
            .latency
            .as_ref()
            .map(|it| [it.push, it.pop, it.decrease_key]);
        all.unwrap_or_default().map(|it| it.map(cell))
    })
}
