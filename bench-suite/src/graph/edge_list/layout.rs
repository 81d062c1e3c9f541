//! Finds the title, the header and the first arc among the first rows of an edge list.

use std::collections::HashSet;
use std::iter::{once, repeat, repeat_n};

use itertools::chain;

use super::columns::{Columns, Table};
use super::comments::konect_kind;
use super::row::{Row, STRAY_QUOTE, Separator, Splitter, holds_number, used};
use super::separator::{body, mostly, usual_len};
use super::vocabulary::{self, among, is_prose, names_both_ends, paired_ends};
use crate::graph::builder::Builder;
use crate::graph::error::{LineNumber, Result, refuse};
use crate::graph::lines::Line;
use crate::graph::options::Request;
use crate::graph::weight::is_number;

/// How many rows above a header may look like arcs and still be taken for titles.
const TITLE_ROWS: usize = 20;

/// How to read the rows of one edge list.
pub(super) struct Layout {
    pub(super) separator: Separator,
    /// Has no cells if there is none.
    pub(super) header: Row,
    /// The header or else a typical arc, whose number of cells the rows must match.
    pub(super) model: Row,
    /// Columns past this many are empty.
    pub(super) filled: usize,
    pub(super) columns: Columns,
    pub(super) first_arc: LineNumber,
    /// A first line of two numbers above wider rows: the counts of vertices and arcs.
    pub(super) counts: Option<(LineNumber, (u64, u64))>,
}

impl Layout {
    pub(super) fn find(shape: &Shape, sample: &[Line], builder: &mut Builder) -> Result<Self> {
        let (titles, header, arcs) = shape.divide();
        let first = match (arcs.first(), header) {
            (Some(first), _) => first,
            (None, Some(it)) => return Err(it.line.message("a header, but no arcs below it")),
            (None, None) => refuse!("the file has no arcs"),
        };
        let usual = arcs.iter().find(|row| row.len() == shape.len);
        let typical = usual.unwrap_or(first);
        let named = match header {
            Some(header) => Some(shape.aligned(header)),
            None => shape.commented_header(sample, first.line, typical),
        };
        let model = named.as_ref().unwrap_or(typical).clone();
        if model.stray_quote {
            return Err(model.line.message(STRAY_QUOTE));
        }
        let alike = arcs.iter().filter(|row| row.len() == model.len());
        let table = Table {
            header: &named.unwrap_or_default(),
            arcs,
            used: used(alike.chain([&model])),
            ends_first: sample.iter().any(|line| konect_kind(line).is_some()),
        };
        let columns = table.choose(shape.request, builder);
        let counts = match (titles, header) {
            ([row], None) if row.filled() == 2 => {
                let [vertices, arcs] = [0, 1].map(|it| row.cell(it).parse().ok());
                Some(row.line).zip(vertices.zip(arcs))
            }
            _ => None,
        };
        let layout = Self {
            separator: shape.separator,
            columns: columns.map_err(|error| error.at(model.line))?,
            header: table.header.clone(),
            filled: table.used.end,
            model,
            first_arc: first.line,
            counts,
        };
        if counts.is_none() {
            account_for((titles, header, arcs), &layout.columns, builder)?;
        }
        Ok(layout)
    }
}

/// The titles, the header and the arcs.
type Parts<'r> = (&'r [Row], Option<&'r Row>, &'r [Row]);

/// Makes sure that no row above the first arc is an arc with a mistake in it, and leaves a note
/// wherever skipping one was a guess.
fn account_for(parts: Parts, columns: &Columns, builder: &mut Builder) -> Result<()> {
    const UNCLEAR: &str = "this is either an arc with a missing, extra or bad value, \
        or a title or header; correct it, or put # before it";
    let (titles, header, arcs) = parts;
    let (ends, weight) = (columns.ends, columns.weights.map(|it| it[0]));
    let vertices = arcs.iter().flat_map(|row| ends.map(|end| row.cell(end)));
    let vertices: HashSet<&str> = vertices.filter(|name| !name.is_empty()).collect();
    let may_be_arc = |row: &Row| {
        let is_known_word = |cell| vertices.contains(cell) && !is_number(cell);
        vertices.contains(row.cell(ends[0]))
            || row.cells().take(3).any(is_known_word)
            || (row.filled() > 1 && row.cells().all(is_number))
    };
    match titles {
        [] => {}
        [title] => builder.note(title.line, "skipped as a title"),
        [it, .., last] => builder.note(
            it.line,
            format!("skipped as a title, down to {}", last.line),
        ),
    }
    let Some(header) = header else {
        let arc = titles.iter().find(|row| may_be_arc(row));
        return arc.map_or(Ok(()), |row| Err(row.line.message(UNCLEAR)));
    };
    let is_paired = header.filled() > 2 && paired_ends(header).next().is_some();
    let has_ends = names_both_ends(header) || (is_paired && !may_be_arc(header));
    let has_quantity = vocabulary::names_a_quantity(header);
    let has_bad_weight = weight.is_some_and(|column| is_failed_number(header.cell(column)));
    if !has_ends && !has_quantity && (may_be_arc(header) || has_bad_weight) {
        return Err(header.line.message(UNCLEAR));
    }
    let is_plain = has_ends || (has_quantity && ends == [0, 1] && weight.is_none_or(|it| it == 2));
    let is_arc_like = header.cells().any(is_number) || (header.filled() == 2 && may_be_arc(header));
    if !is_plain || is_arc_like {
        let [tail, head] = ends.map(|end| end + 1);
        let text = format!("read as a header, with arcs from column {tail} to column {head}");
        builder.note(header.line, text);
    }
    Ok(())
}

/// Whether `cell` is what stands where a number went wrong, and so is no name of a column.
fn is_failed_number(cell: &str) -> bool {
    !cell.starts_with(char::is_alphabetic) || among("nan na n/a null none", cell)
}

/// What the arcs among the first rows look like.
pub(super) struct Shape<'a> {
    rows: &'a [Row],
    request: &'a Request,
    separator: Separator,
    len: usize,
    filled: usize,
    /// The columns that mostly hold numbers.
    numeric: Vec<usize>,
}

impl<'a> Shape<'a> {
    pub(super) fn of(rows: &'a [Row], separator: Separator, request: &'a Request) -> Self {
        // Rows of nothing but words are titles, unless the arcs are such rows too.
        let has_number = |row: &Row| (0..row.len()).any(|column| holds_number(row, column));
        let with_numbers = mostly(body(rows), has_number);
        let votes = |row: &&Row| row.filled() >= 2 && (has_number(row) || !with_numbers);
        let len = usual_len(rows.iter().filter(votes)).0;
        let mut usual = rows.to_vec();
        usual.retain(|row| row.len() == len);
        let filled = usual.iter().map(Row::filled).max().unwrap_or(0);
        let is_numeric = |&column: &usize| mostly(body(&usual), |row| holds_number(row, column));
        // Without weights, words give a header away only if all vertices are numbers.
        let mut arcs = usual.iter().skip_while(|row| !has_number(row));
        let telling = filled > 2 || arcs.all(|row| holds_number(row, 0) && holds_number(row, 1));
        let numeric = (0..len).filter(|it| telling && is_numeric(it)).collect();
        Self {
            rows,
            request,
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

    /// The columns of `row` that bear a name from the command line, or else `weight`.
    fn requested(&self, row: &Row) -> Vec<usize> {
        let [(_, from), (_, to), (_, weight)] = self.request.columns();
        let ends = from.into_iter().chain(to).filter(|name| !is_number(name));
        let names = ends.chain([weight.unwrap_or("weight")]);
        names
            .flat_map(|name| vocabulary::called(row, name))
            .collect()
    }

    fn divide(&self) -> Parts<'a> {
        let rows = self.rows;
        let headed = |at: usize| (&rows[..at], Some(&rows[at]), &rows[at + 1..]);
        let is_requested = |row: &Row| !self.is_sentence(row) && !self.requested(row).is_empty();
        let others = |at: usize| chain(&rows[..at], &rows[at + 1..]).flat_map(Row::cells);
        let recurs = |at: usize, ends: [usize; 2]| {
            others(at).any(|cell| ends.iter().any(|&end| rows[at].cell(end) == cell))
        };
        let is_header = |at: usize| {
            let row = &rows[at];
            // `source,target,5` can be an arc of a flow network, whose other arcs then show it.
            let may_be_arc = || {
                rows.len() == 1 || vocabulary::named_ends(row).is_some_and(|ends| recurs(at, ends))
            };
            !self.is_sentence(row)
                && names_both_ends(row)
                && !(row.cells().any(is_number) && may_be_arc())
        };
        // `city1,city2` is a header, unless other vertices are called `city` too.
        let is_lone_pair = |at: usize| {
            let is_lone = |end| {
                let mut stems = rows[at].cell(end).split(|c: char| !c.is_alphabetic());
                let stem = stems.next().unwrap_or_default();
                stem.len() > 1 && others(at).all(|cell| !cell.starts_with(stem))
            };
            rows.len() > 1 && paired_ends(&rows[at]).any(|ends| ends.into_iter().all(is_lone))
        };
        for (at, row) in rows.iter().enumerate() {
            let among_words = self.numeric.is_empty() && self.fits(row);
            if is_header(at) || (among_words && (is_requested(row) || is_lone_pair(at))) {
                return headed(at);
            }
            // `Road network 2024` looks like an arc, but stands above the header and joins nothing.
            let is_title = || {
                (at + 1..rows.len().min(TITLE_ROWS + 1)).any(is_header)
                    && (row.filled() != self.filled || !recurs(at, [0, 1]))
            };
            if self.fits(row) && !is_title() {
                let may_head = |row: &Row| self.is_as_wide(row) && !self.is_sentence(row);
                let above = (0..at).filter(|&it| may_head(&rows[it]));
                let header = above.max_by_key(|&it| is_requested(&rows[it]));
                return header.map_or((&rows[..at], None, &rows[at..]), headed);
            }
        }
        (&[], None, rows)
    }

    /// `header` over the right columns. R's `write.table` gives its row labels no name at all.
    fn aligned(&self, header: &Row) -> Row {
        let lacks_label = header.has_quotes && header.len() >= 3 && header.len() + 1 == self.len;
        if lacks_label && self.separator == Separator::Blanks {
            return header.with(once("").chain(header.cells()));
        }
        header.clone()
    }

    /// The last comment above the arcs, if it names their columns as `NumPy` and TNTP do.
    fn commented_header(&self, sample: &[Line], first: LineNumber, arc: &Row) -> Option<Row> {
        let line = sample.iter().rfind(|line| line.number < first)?;
        let mut splitter = Splitter::new(self.separator);
        let row = match line.text.trim_start().strip_prefix('~') {
            // These names are parted by tabs whatever the arcs use, and the last may be missing.
            Some(text) => {
                let names = text.split(if text.contains('\t') { '\t' } else { ' ' });
                let names = names.filter(|name| !name.trim().is_empty());
                let cells = repeat_n("", used(once(arc)).start).chain(names);
                let mut row = arc.with(cells.chain(repeat("")).take(arc.len()));
                row.line = line.number;
                row
            }
            None => splitter.feed(line.comment()?, line.number)?.clone(),
        };
        let names_columns = names_both_ends(&row)
            || paired_ends(&row).next().is_some()
            || self.requested(&row).iter().any(|&column| column >= 2);
        let is_plain = !row.stray_quote && !self.is_sentence(&row) && !row.cells().any(is_number);
        (row.len() == self.len && names_columns && is_plain).then_some(row)
    }
}
