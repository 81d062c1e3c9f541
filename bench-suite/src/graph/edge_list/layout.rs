//! Finds the title, the header and the first arc among the first rows of an edge list.

use std::collections::HashSet;

use super::columns::{Columns, named_weights, names_a_quantity, names_both_ends};
use super::row::{Row, Separator, Splitter, before_comment};
use super::separator::{body, mostly, usual_len};
use crate::graph::error::{Fault, LineNumber, Note};
use crate::graph::lines::Line;
use crate::graph::options::ReadOptions;
use crate::graph::weight::is_number;

/// What the arcs among the first rows look like.
struct Shape {
    len: usize,
    filled: usize,
    numeric: Vec<usize>,
}

impl Shape {
    fn of(rows: &[Row]) -> Self {
        // In a short file, one bad row near the end must not set the rule for the rest.
        let (len, _) = [usual_len(body(rows)), usual_len(rows)]
            .into_iter()
            .max_by_key(|&(_, count)| count)
            .unwrap_or_default();
        let len = match rows {
            [title, .., last]
                if title.len() == len && !title.cells().any(is_number) && rows.len() == 2 =>
            {
                last.len()
            }
            _ => len,
        };
        let usual: Vec<Row> = rows
            .iter()
            .filter(|row| row.len() == len)
            .cloned()
            .collect();
        let is_numeric = |&column: &usize| mostly(body(&usual), |row| holds_number(row, column));
        Self {
            len,
            filled: usual.iter().map(Row::filled).max().unwrap_or(0),
            numeric: (0..len).filter(is_numeric).collect(),
        }
    }

    fn fits(&self, row: &Row) -> bool {
        let mut numbers = self.numeric.iter().map(|&column| holds_number(row, column));
        match self.numeric[..] {
            [] => row.len() == self.len && row.filled() >= 2.min(self.filled),
            _ if row.len() == self.len => row.filled() >= 2 && numbers.any(|is| is),
            _ => numbers.all(|is| is),
        }
    }
}

fn holds_number(row: &Row, column: usize) -> bool {
    let cell = before_comment(row.cell(column));
    is_number(cell) || (column == 2 && cell.starts_with('{'))
}

/// How to read the rows of one edge list.
pub(super) struct Layout {
    pub(super) header: Option<Row>,
    /// The header or else a typical arc, whose number of cells the rows must match.
    pub(super) model: Row,
    /// Columns past this many are empty.
    pub(super) filled: usize,
    pub(super) columns: Columns,
    pub(super) first_arc: LineNumber,
    /// A first line of two numbers above wider rows: the counts of vertices and arcs.
    pub(super) counts: Option<(LineNumber, [u64; 2])>,
    pub(super) notes: Vec<Note>,
}

impl Layout {
    pub(super) fn find(
        sample: &[Line],
        rows: &[Row],
        separator: Separator,
        options: &ReadOptions,
    ) -> Result<Self, Fault> {
        let shape = Shape::of(rows);
        let (header_at, start) = find_start(rows, &shape, separator, options);
        let arcs = &rows[start..];
        let Some(first) = arcs.first() else {
            return Err(match rows.last() {
                Some(header) => header
                    .line
                    .fault("the file has a header, but no arcs below it"),
                None => Fault::whole("the file has no arcs"),
            });
        };
        let header = match header_at {
            Some(at) => Some(rows[at].clone()),
            None => commented_header(sample, first.line, &shape, separator, options),
        };
        let typical = arcs
            .iter()
            .find(|row| row.len() == shape.len)
            .unwrap_or(first);
        let model = header.as_ref().unwrap_or(typical).clone();
        if model.stray_quote && header.is_none() {
            return Err(super::stray_quote(model.line));
        }
        let alike = || {
            arcs.iter()
                .filter(|row| row.len() == model.len())
                .chain([&model])
        };
        let filled = alike().map(Row::filled).max().unwrap_or(0);
        let margin = alike()
            .filter_map(|row| row.cells().position(|cell| !cell.is_empty()))
            .min();
        let attributes = options.weight.is_some() && typical.cell(2).starts_with('{');
        let columns = if attributes {
            Columns {
                ends: [0, 1],
                weight: Some(2),
            }
        } else {
            Columns::choose(header.as_ref(), margin.unwrap_or(0)..filled, options)
                .map_err(|cause| model.line.fault(cause))?
        };

        let mut layout = Self {
            header,
            model,
            filled,
            columns,
            first_arc: first.line,
            counts: None,
            notes: Vec::new(),
        };
        layout.account_for(&rows[..start], header_at, arcs)?;
        Ok(layout)
    }

    /// Makes sure that no row above the first arc is an arc with a mistake in it, and leaves a
    /// note wherever skipping one was a guess.
    fn account_for(
        &mut self,
        above: &[Row],
        header_at: Option<usize>,
        arcs: &[Row],
    ) -> Result<(), Fault> {
        let ends = self.columns.ends;
        let vertices: HashSet<&str> = arcs
            .iter()
            .flat_map(|row| ends.map(|end| row.cell(end)))
            .collect();
        let is_arc = |row: &Row| {
            let known = |cell: &str| !cell.is_empty() && vertices.contains(cell);
            known(row.cell(ends[0]))
                || row
                    .cells()
                    .take(3)
                    .any(|cell| known(cell) && !is_number(cell))
                || row.cells().all(is_number)
        };
        let unclear = |row: &Row| {
            row.line.fault(
                "this is either an arc with a missing, extra or bad value, or a title or header; \
                 correct it, or put # before it",
            )
        };
        let titles = &above[..header_at.unwrap_or(above.len())];
        if let Some(header) = header_at.map(|at| &above[at]) {
            if !names_both_ends(header) {
                if !names_a_quantity(header) && is_arc(header) {
                    return Err(unclear(header));
                }
                if ends != [0, 1] || !names_a_quantity(header) {
                    let text = format!(
                        "read as a header, with arcs from column {} to column {}",
                        ends[0] + 1,
                        ends[1] + 1
                    );
                    self.notes.push(header.line.note(text));
                }
            }
        } else if let [row] = titles
            && let (2, Ok(vertices), Ok(arcs)) =
                (row.filled(), row.cell(0).parse(), row.cell(1).parse())
        {
            self.counts = Some((row.line, [vertices, arcs]));
            return Ok(());
        } else if let Some(row) = titles.iter().find(|row| is_arc(row)) {
            return Err(unclear(row));
        }
        self.notes.extend(match titles {
            [] => None,
            [title] => Some(title.line.note("skipped as a title")),
            [first, .., last] => Some(
                first
                    .line
                    .note(format!("skipped as a title, down to {}", last.line)),
            ),
        });
        Ok(())
    }
}

/// The positions in `rows` of the header and of the first arc.
fn find_start(
    rows: &[Row],
    shape: &Shape,
    separator: Separator,
    options: &ReadOptions,
) -> (Option<usize>, usize) {
    for (at, row) in rows.iter().enumerate() {
        // Blanks split any title into words, of which some may well be "from" and "to".
        let as_wide = separator != Separator::Blanks || row.len().abs_diff(shape.len) <= 1;
        let chosen = options.weight.is_some() && !named_weights(row, options).is_empty();
        let has_weight = options.weight.is_none() && !named_weights(row, options).is_empty();
        let numbers = row.cells().any(is_number);
        if as_wide && names_both_ends(row) && (!numbers || has_weight || (chosen && row.len() > 3))
        {
            return (Some(at), at + 1);
        }
        if at == 0
            && row.len() == shape.len
            && row.len() > 2
            && (has_weight || chosen)
            && !numbers
            && shape.numeric.is_empty()
        {
            return (Some(0), 1);
        }
        if shape.fits(row) {
            let wide = |row: &Row| {
                row.filled() >= 2 && (row.len() == shape.len || row.filled() == shape.filled)
            };
            let named = |row: &Row| wide(row) && !named_weights(row, options).is_empty();
            let above = &rows[..at];
            return match above
                .iter()
                .rposition(named)
                .or_else(|| above.iter().rposition(wide))
            {
                Some(header) => (Some(header), header + 1),
                None => (None, at),
            };
        }
    }
    (None, 0)
}

/// The last comment above the arcs, if it names their columns as `numpy.savetxt` does.
fn commented_header(
    sample: &[Line],
    first_arc: LineNumber,
    shape: &Shape,
    separator: Separator,
    options: &ReadOptions,
) -> Option<Row> {
    let line = sample.iter().rfind(|line| line.number < first_arc)?;
    let row = Splitter::single(separator, line.comment()?, line.number);
    let names_weight = named_weights(&row, options)
        .iter()
        .any(|&column| column >= 2);
    let is_prose = separator == Separator::Blanks
        && !row
            .cells()
            .any(|cell| cell.len() > 1 && names_a_quantity(&row));
    let names_columns = names_weight || (names_both_ends(&row) && !is_prose);
    (row.len() == shape.len && names_columns && !row.cells().any(is_number)).then_some(row)
}
