//! Finds the title, the header and the first arc among the first rows of an edge list.

use std::collections::HashSet;
use std::iter::{once, repeat, repeat_n};
use std::ops::Range;

use itertools::{Itertools, chain};

use super::columns::Columns;
use super::comments::konect_kind;
use super::row::{Row, STRAY_QUOTE, Separator, Splitter, holds_number, used};
use super::separator::{body, mostly, usual_len};
use super::table::Table;
use super::vocabulary::{self, among, called, is_prose, names_both_ends, paired_ends};
use crate::graph::builder::Builder;
use crate::graph::error::{LineNumber, Result, refuse};
use crate::graph::lines::Line;
use crate::graph::options::Request;
use crate::graph::weight::{is_digits, is_number};

/// How many rows above a header may look like arcs and still be taken for titles.
const TITLE_ROWS: usize = 20;

/// How to read the rows of one edge list.
pub(super) struct Layout {
    pub(super) separator: Separator,
    /// Has no cells if there is none.
    pub(super) header: Row,
    /// The header or else a typical arc, whose number of cells the rows must match.
    pub(super) model: Row,
    /// The columns outside these are empty.
    pub(super) used: Range<usize>,
    pub(super) columns: Columns,
    pub(super) first_arc: LineNumber,
    /// A first row that may be the counts. If it is as wide as the arcs, it is `first_arc` too.
    counts: Option<Row>,
}

impl Layout {
    pub(super) fn find(shape: &Shape, sample: &[Line], builder: &mut Builder) -> Result<Self> {
        let (mut titles, header, mut arcs) = shape.divide();
        let is_whole = |row: &Row| (0..row.filled().max(2)).all(|it| is_digits(row.cell(it)));
        let first_numbers = chain(titles, arcs.first()).position(is_whole);
        let counts = first_numbers.filter(|&at| header.is_none() && at + 1 >= titles.len());
        if let Some(at) = counts.filter(|&at| shape.rows[at].filled() != shape.filled) {
            (titles, arcs) = (&shape.rows[..at], &shape.rows[at + 1..]);
        }
        let first = match (arcs.first(), header) {
            (Some(first), _) => first,
            (None, Some(it)) => return Err(it.line.message("a header, but no arcs below it")),
            (None, None) => refuse!("the file has no arcs"),
        };
        let typical = (arcs.iter().find(|row| row.len() == shape.len)).unwrap_or(first);
        let commented = || shape.commented_header(sample, first.line, typical);
        let named = header.cloned().or_else(commented);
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
        let columns = (table.choose(shape.request, builder)).map_err(|it| it.at(model.line))?;
        account_for((titles, header, arcs), &columns, builder)?;
        Ok(Self {
            separator: shape.separator,
            columns,
            header: table.header.clone(),
            used: table.used.clone(),
            model,
            first_arc: first.line,
            counts: counts.map(|at| shape.rows[at].clone()),
        })
    }

    /// Decides whether the first row counts the vertices and rows, now that all are in `builder`.
    pub(super) fn settle_counts(&self, builder: &mut Builder) -> Result<()> {
        const COUNTS: &str = "read as the counts of vertices and arcs";
        let Some(row) = &self.counts else {
            return Ok(());
        };
        let [vertices, second, third] = [0, 1, 2].map(|it| row.cell(it).parse().unwrap_or(0));
        let is_listed = row.line == self.first_arc;
        let (found, rows) = (builder.names.count(), builder.listed - u64::from(is_listed));
        // A matrix gives its size twice.
        let has_rows = second == rows || (second == vertices && third == rows);
        // Vertices without arcs are not met, but nor is a head likely to be above every other id.
        let fits = |met| rows > 1 && (met == vertices || (met < vertices && vertices < rows));
        let text = match is_listed {
            true if !has_rows || rows == 0 || self.columns.directions.is_some() => return Ok(()),
            true => match builder.retract_first_if(fits)? {
                met if fits(met) => COUNTS,
                met if met > vertices => return Ok(()),
                _ => "read as an arc; if it counts the vertices and arcs, put # before it",
            },
            false if has_rows && found as u64 <= vertices => COUNTS,
            false => return Err(row.line.message(format!(
                "this is either an arc without a weight or with a value too many, or counts that \
                 do not match the {found} vertices and {rows} arcs below it"
            ))),
        };
        builder.note(row.line, text);
        Ok(())
    }
}

/// Moves a header over the right columns, if it leaves out the row labels as R's `write.table` does.
pub(super) fn name_row_labels(rows: &mut [Row], separator: Separator, builder: &mut Builder) {
    let lacks_label = |&at: &usize| {
        let (header, below) = (&rows[at], &rows[at + 1..]);
        let labels = || below.iter().map(|row| row.cell(0));
        let is_apart = labels().all(|it| is_number(it) || below.iter().all(|to| to.cell(1) != it));
        // The tails of a path count too, but each is the head of the row before.
        let counts = (1..).zip(labels()).all(|(nth, it)| it.parse() == Ok(nth))
            && below.windows(2).any(|it| it[0].cell(1) != it[1].cell(0));
        let is_r = header.cell(0) == "V1" || (header.has_quotes && !header.cells().contains(&""));
        let is_no_title = separator != Separator::Blanks || paired_ends(header).next().is_some();
        below.iter().all(|row| row.len() == header.filled() + 1)
            && (2..used(below.iter()).end).contains(&header.filled())
            && !(is_prose(header) || header.cells().any(is_number))
            && ((counts && is_no_title) || (is_r && labels().all_unique() && is_apart))
    };
    if let Some(at) = (0..rows.len().min(TITLE_ROWS)).find(lacks_label) {
        let note = (rows[at].line).message("one name short, so column 1 was read as row labels");
        builder.notes.extend((!rows[at].has_quotes).then_some(note));
        rows[at] = rows[at].with(once("").chain(rows[at].cells().take(rows[at].filled())));
    }
}

/// The titles, the header and the arcs.
type Parts<'r> = (&'r [Row], Option<&'r Row>, &'r [Row]);

/// Makes sure that no row above the first arc is an arc with a mistake in it, and leaves a note
/// wherever skipping one was a guess.
fn account_for(parts: Parts, columns: &Columns, builder: &mut Builder) -> Result<()> {
    const UNCLEAR: &str = "this is either an arc with a missing, extra or bad value, \
        or a title or header; correct it, or put # before it";
    const MISSING: &str = "nan na n/a null none";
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
    let skipped = "skipped as a title";
    match titles {
        [] => {}
        [title] => builder.note(title.line, skipped),
        [it, .., last] => builder.note(it.line, format!("{skipped}, down to {}", last.line)),
    }
    let Some(header) = header else {
        let arc = titles.iter().find(|row| may_be_arc(row));
        return arc.map_or(Ok(()), |row| Err(row.line.message(UNCLEAR)));
    };
    let is_paired = header.filled() > 2 && paired_ends(header).next().is_some();
    let has_ends = names_both_ends(header) || (is_paired && !may_be_arc(header));
    let has_quantity = vocabulary::names_a_quantity(header);
    // What stands where a number went wrong is no name of a column.
    let is_name = |it: &str| it.starts_with(char::is_alphabetic) && !among(MISSING, it);
    let has_bad_weight = weight.is_some_and(|column| !is_name(header.cell(column)));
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

/// Whether a word in `row` heads a column of numbers in `below`, as in `town,km`. One that is not
/// known as a column's name may be a vertex, and takes more numbers to stand out.
fn tops_numbers(row: &Row, below: &[Row]) -> bool {
    row.cells().enumerate().any(|(column, name)| {
        if name.len() > 1 && vocabulary::is_measure(name) {
            return mostly(below, |it| it.cell(column).starts_with(char::is_numeric));
        }
        let numbers = below
            .iter()
            .map(|it| it.cell(column))
            .filter(|it| is_number(it));
        10 * numbers.clone().count() > 7 * below.len() && numbers.unique().count() >= 3
    })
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
        let usual = Vec::from_iter(rows.iter().filter(|row| row.len() == len).cloned());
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
        names.flat_map(|name| called(row, name)).collect()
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
        let is_register_header = |at: usize| {
            let row = &rows[at];
            !(self.is_sentence(row) || row.cells().any(is_number) || recurs(at, [0, 1]))
                && (vocabulary::names_end_and_measure(row) || tops_numbers(row, &rows[at + 1..]))
        };
        for (at, row) in rows.iter().enumerate() {
            let among_words = self.numeric.is_empty() && self.fits(row);
            let is_above_header = || (at + 1..rows.len().min(TITLE_ROWS + 1)).any(is_header);
            let stands_out = || {
                is_requested(row)
                    || is_lone_pair(at)
                    || (is_register_header(at) && !is_above_header())
            };
            if is_header(at) || (among_words && stands_out()) {
                return headed(at);
            }
            // `Road network 2024` looks like an arc, but stands above the header and joins nothing.
            let is_title =
                || is_above_header() && (row.filled() != self.filled || !recurs(at, [0, 1]));
            if self.fits(row) && !is_title() {
                let may_head = |row: &Row| self.is_as_wide(row) && !self.is_sentence(row);
                let above = (0..at).filter(|&it| may_head(&rows[it]));
                let header = above.max_by_key(|&it| is_requested(&rows[it]));
                return header.map_or((&rows[..at], None, &rows[at..]), headed);
            }
        }
        (&[], None, rows)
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
            || vocabulary::names_end_and_measure(&row)
            || self.requested(&row).iter().any(|&column| column >= 2);
        let is_plain = !row.stray_quote && !self.is_sentence(&row) && !row.cells().any(is_number);
        (row.len() == self.len && names_columns && is_plain).then_some(row)
    }
}
