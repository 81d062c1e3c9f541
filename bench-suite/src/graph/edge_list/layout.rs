//! Finds the title, the header and the first arc among the first rows of an edge list.

use std::collections::HashSet;

use super::columns::{
    Columns, is_prose, named_ends, named_weights, names_a_quantity, names_both_ends,
};
use super::row::{Row, Separator, Splitter, before_comment};
use super::separator::{body, mostly, usual_len};
use crate::graph::error::{Fault, LineNumber, Note};
use crate::graph::lines::Line;
use crate::graph::options::ReadOptions;
use crate::graph::weight::is_number;

/// How many rows above a header may look like arcs and still be taken for titles.
const TITLE_ROWS: usize = 20;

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
    /// `rows` are those of `sample`.
    pub(super) fn find(
        sample: &[Line],
        rows: &[Row],
        separator: Separator,
        options: &ReadOptions,
    ) -> Result<Self, Fault> {
        let shape = Shape::of(rows, separator);
        let (titles, header, arcs) = shape.divide(rows, options);
        let Some(first) = arcs.first() else {
            return Err(match header {
                Some(header) => header
                    .line
                    .fault("the file has a header, but no arcs below it"),
                None => Fault::whole("the file has no arcs"),
            });
        };
        let named = match header {
            Some(header) => Some(shape.aligned(header)),
            None => shape.commented_header(sample, first.line, options),
        };
        let typical = arcs
            .iter()
            .find(|row| row.len() == shape.len)
            .unwrap_or(first);
        let model = named.as_ref().unwrap_or(typical).clone();
        if model.stray_quote {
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
        let columns = if options.weight.is_some() && named.is_none() && has_attributes(typical) {
            Columns {
                ends: [0, 1],
                weight: Some(2),
            }
        } else {
            Columns::choose(named.as_ref(), margin.unwrap_or(0)..filled, options)
                .map_err(|cause| model.line.fault(cause))?
        };

        let mut layout = Self {
            header: named,
            model,
            filled,
            columns,
            first_arc: first.line,
            counts: None,
            notes: Vec::new(),
        };
        layout.account_for(titles, header, arcs)?;
        Ok(layout)
    }

    /// Makes sure that no row above the first arc is an arc with a mistake in it, and leaves a
    /// note wherever skipping one was a guess.
    fn account_for(
        &mut self,
        titles: &[Row],
        header: Option<&Row>,
        arcs: &[Row],
    ) -> Result<(), Fault> {
        let Columns { ends, weight } = self.columns;
        let vertices: HashSet<&str> = arcs
            .iter()
            .flat_map(|row| ends.map(|end| row.cell(end)))
            .collect();
        let may_be_arc = |row: &Row| {
            let known = |cell: &str| !cell.is_empty() && vertices.contains(cell);
            known(row.cell(ends[0]))
                || row
                    .cells()
                    .take(3)
                    .any(|cell| known(cell) && !is_number(cell))
                || (row.filled() > 1 && row.cells().all(is_number))
        };
        let unclear = |row: &Row| {
            row.line.fault(
                "this is either an arc with a missing, extra or bad value, or a title or header; \
                 correct it, or put # before it",
            )
        };
        if let ([row], None) = (titles, header)
            && let (2, Ok(vertices), Ok(arcs)) =
                (row.filled(), row.cell(0).parse(), row.cell(1).parse())
        {
            self.counts = Some((row.line, [vertices, arcs]));
            return Ok(());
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
        let Some(header) = header else {
            return titles
                .iter()
                .find(|row| may_be_arc(row))
                .map_or(Ok(()), |row| Err(unclear(row)));
        };
        let (has_ends, has_quantity) = (names_both_ends(header), names_a_quantity(header));
        let has_bad_weight = weight.is_some_and(|column| is_failed_number(header.cell(column)));
        if !has_ends && !has_quantity && (may_be_arc(header) || has_bad_weight) {
            return Err(unclear(header));
        }
        let is_plain =
            has_ends || (has_quantity && ends == [0, 1] && weight.is_none_or(|column| column == 2));
        let is_arc_like =
            header.cells().any(is_number) || (header.filled() == 2 && may_be_arc(header));
        if !is_plain || is_arc_like {
            let [tail, head] = ends.map(|end| end + 1);
            self.notes.push(header.line.note(format!(
                "read as a header, with arcs from column {tail} to column {head}"
            )));
        }
        Ok(())
    }
}

/// Whether `cell` is what stands where a number went wrong, and so is no name of a column.
fn is_failed_number(cell: &str) -> bool {
    const MISSING: [&str; 7] = ["nan", "na", "n/a", "null", "none", "inf", "infinity"];
    !cell.starts_with(char::is_alphabetic) || MISSING.contains(&cell.to_lowercase().as_str())
}

fn has_attributes(row: &Row) -> bool {
    row.cell(2).starts_with('{')
}

fn holds_number(row: &Row, column: usize) -> bool {
    is_number(before_comment(row.cell(column))) || (column == 2 && has_attributes(row))
}

/// What the arcs among the first rows look like.
struct Shape {
    separator: Separator,
    len: usize,
    filled: usize,
    /// The columns that mostly hold numbers.
    numeric: Vec<usize>,
}

impl Shape {
    fn of(rows: &[Row], separator: Separator) -> Self {
        // Rows of nothing but words are titles, unless the arcs are such rows too.
        let has_number = |row: &Row| (0..row.len()).any(|column| holds_number(row, column));
        let with_numbers = mostly(body(rows), has_number);
        let votes = rows
            .iter()
            .filter(|row| row.filled() >= 2 && (has_number(row) || !with_numbers));
        let len = usual_len(votes).0;
        let usual: Vec<Row> = rows
            .iter()
            .filter(|row| row.len() == len)
            .cloned()
            .collect();
        let filled = usual.iter().map(Row::filled).max().unwrap_or(0);
        let is_numeric = |&column: &usize| mostly(body(&usual), |row| holds_number(row, column));
        // Without weights, words give a header away only if all vertices are numbers.
        let mut arcs = usual.iter().skip_while(|row| !has_number(row));
        let telling = filled > 2 || arcs.all(|row| holds_number(row, 0) && holds_number(row, 1));
        let numeric = (0..len)
            .filter(|column| telling && is_numeric(column))
            .collect();
        Self {
            separator,
            len,
            filled,
            numeric,
        }
    }

    /// Whether `row` is meant as an arc, if perhaps a faulty one.
    fn fits(&self, row: &Row) -> bool {
        let mut numbers = self.numeric.iter().map(|&column| holds_number(row, column));
        match self.numeric[..] {
            [] => self.is_as_wide(row),
            _ if row.len() == self.len => row.filled() >= 2 && numbers.any(|is| is),
            _ => !is_prose(row) && numbers.all(|is| is),
        }
    }

    fn is_as_wide(&self, row: &Row) -> bool {
        row.filled() >= 2 && (row.len() == self.len || row.filled() == self.filled)
    }

    /// Blanks split any title into words, of which some may well be "from", "to" or "weight".
    fn is_sentence(&self, row: &Row) -> bool {
        self.separator == Separator::Blanks && (is_prose(row) || row.len().abs_diff(self.len) > 1)
    }

    /// Divides `rows` into titles, header and arcs.
    fn divide<'r>(
        &self,
        rows: &'r [Row],
        options: &ReadOptions,
    ) -> (&'r [Row], Option<&'r Row>, &'r [Row]) {
        let headed = |at: usize| (&rows[..at], Some(&rows[at]), &rows[at + 1..]);
        let names_weight =
            |row: &Row| !self.is_sentence(row) && !named_weights(row, options).is_empty();
        let recurs = |at: usize, ends: [usize; 2]| {
            let names = ends.map(|end| rows[at].cell(end));
            let mut others = rows[..at]
                .iter()
                .chain(&rows[at + 1..])
                .flat_map(Row::cells);
            others.any(|cell| names.contains(&cell))
        };
        let is_header = |at: usize| {
            let row = &rows[at];
            // `source,target,5` can be an arc of a flow network, whose other arcs then show it.
            let may_be_arc =
                || rows.len() == 1 || named_ends(row).is_some_and(|ends| recurs(at, ends));
            !self.is_sentence(row)
                && names_both_ends(row)
                && !(row.cells().any(is_number) && may_be_arc())
        };
        for (at, row) in rows.iter().enumerate() {
            if is_header(at) || (self.numeric.is_empty() && self.fits(row) && names_weight(row)) {
                return headed(at);
            }
            // `Road network 2024` looks like an arc, but stands above the header and joins nothing.
            let is_title = || {
                (at + 1..rows.len().min(TITLE_ROWS + 1)).any(is_header)
                    && (row.filled() != self.filled || !recurs(at, [0, 1]))
            };
            if self.fits(row) && !is_title() {
                let above = |test: &dyn Fn(&Row) -> bool| {
                    rows[..at]
                        .iter()
                        .rposition(|row| self.is_as_wide(row) && test(row))
                };
                let header = above(&names_weight).or_else(|| above(&|row| !self.is_sentence(row)));
                return header.map_or((&rows[..at], None, &rows[at..]), headed);
            }
        }
        (&[], None, rows)
    }

    /// `header` over the right columns. R's `write.table` gives its row labels no name at all.
    fn aligned(&self, header: &Row) -> Row {
        let lacks_label = self.separator == Separator::Blanks
            && header.len() >= 3
            && header.len() + 1 == self.len;
        if lacks_label && header.has_quotes {
            header.indented()
        } else {
            header.clone()
        }
    }

    /// The last comment above the arcs, if it names their columns as `numpy.savetxt` does.
    fn commented_header(
        &self,
        sample: &[Line],
        first_arc: LineNumber,
        options: &ReadOptions,
    ) -> Option<Row> {
        let line = sample.iter().rfind(|line| line.number < first_arc)?;
        let row = Splitter::single(self.separator, line.comment()?, line.number);
        let names_columns = names_both_ends(&row)
            || named_weights(&row, options)
                .iter()
                .any(|&column| column >= 2);
        let is_plain = !row.stray_quote && !self.is_sentence(&row) && !row.cells().any(is_number);
        (row.len() == self.len && names_columns && is_plain).then_some(row)
    }
}
