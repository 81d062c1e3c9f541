//! Edge lists and CSV files: one arc a row.
//!
//! The first rows decide the separator, the header and the columns. Every row is then held to
//! that layout, so a row that differs is an error and never a guess. Only spaces and tabs may mix.

mod blanks;
mod columns;
mod comments;
mod directions;
mod ends;
mod impostors;
mod layout;
mod row;
mod separator;
mod table;
mod vocabulary;
mod weights;

use itertools::chain;

use comments::Comments;
use impostors::Tgf;
use layout::{Layout, Shape};
use row::{Row, STRAY_QUOTE, Separator, Splitter, attributes, before_comment, holds_number};

use super::builder::Builder;
use super::error::{Message, Result, quoted, refuse};
use super::lines::{Line, Lines};
use super::options::Request;
use super::weight::{ONE, Weight, is_number};

/// The line that ends the head of a TNTP file, in which `<` and `~` begin comments.
const TNTP_MARK: &str = "<END OF METADATA>";

pub(super) fn read(
    lines: &mut Lines,
    sample: &[Line],
    request: &Request,
    builder: &mut Builder,
) -> Result<()> {
    let announced = sample.first().and_then(separator::announced);
    let sample = &sample[usize::from(announced.is_some())..];
    let is_tntp = sample.iter().any(|it| it.text.contains(TNTP_MARK));
    let markers: &[char] = if is_tntp { &['<', '~'] } else { &[] };
    let mut content = sample.to_vec();
    content.retain(|line| !line.text.trim_start().starts_with(markers));
    let separator = announced.unwrap_or_else(|| separator::detect(&content));
    let is_vouched_for = request.from.is_some() && request.to.is_some();
    let mut tgf = Tgf::unless(is_vouched_for);
    content.iter().try_for_each(|line| tgf.see(line))?;
    let mut rows = Splitter::rows(separator, &content);
    if separator == Separator::TAB {
        blanks::respace_sample(&mut rows, &content);
    }
    layout::name_row_labels(&mut rows, separator, builder);
    if let Some(what) = impostors::recognise(&content, &rows).filter(|_| !is_vouched_for) {
        refuse!("the file looks like {what}; {}", impostors::OVERRIDE);
    }
    builder.format = match separator {
        _ if is_tntp => "TNTP edge list",
        Separator::Blanks | Separator::TAB => "edge list",
        Separator::Byte(_) => "CSV edge list",
    };
    builder.states_direction |= is_tntp;
    builder.weights.beside_semicolons = separator == Separator::SEMICOLON;
    let explained = |error: Message| match impostors::are_ragged(&rows) {
        true => error.advising("rows of several lengths suggest an adjacency list, or METIS"),
        false => error,
    };
    let shape = Shape::of(&rows, separator, request);
    let layout = Layout::find(&shape, sample, builder).map_err(explained)?;
    if is_tntp && layout.header.len() == 0 && !is_vouched_for {
        refuse!("this TNTP file does not name the ends of its links; pass --from and --to");
    }
    for row in rows.iter().filter(|row| row.line >= layout.first_arc) {
        for &column in layout.columns.weights.iter().flatten() {
            builder.weights.preview(row.cell(column), row.line);
        }
    }
    (layout.read(lines, markers, Tgf::unless(is_vouched_for), builder)).map_err(explained)
}

impl Layout {
    fn read(
        &self,
        lines: &mut Lines,
        markers: &[char],
        mut tgf: Tgf,
        builder: &mut Builder,
    ) -> Result<()> {
        let mut splitter = Splitter::new(self.separator);
        let mut comments = Comments::default();
        let mut first_respaced = None;
        let limit = builder.options.limits.line_bytes;
        lines.for_each(|line| {
            tgf.see(line)?;
            let (model, above_arcs) = (&self.model, line.number < self.first_arc);
            let is_marked = line.text.trim_start().starts_with(markers);
            if (is_marked || line.comment().is_some()) && splitter.unfinished().is_none() {
                if line.number != model.line {
                    comments.see(line, self.separator, model.len());
                }
                if above_arcs {
                    comments.see_opening(line, builder)?;
                }
            } else if !above_arcs && let Some(row) = splitter.feed(&line.text, line.number) {
                let respaced = self.respaced(row, line);
                first_respaced = first_respaced.or(respaced.as_ref().map(|it| it.line));
                let added = self.add(respaced.as_ref().unwrap_or(row), line.ended, builder);
                added.map_err(|it| it.at(row.line))?;
            } else if splitter.unfinished() > Some(limit) {
                let cause = format!("a quote is not closed within the limit of {limit} bytes");
                return Err(splitter.row.line.message(cause));
            }
            Ok(())
        })?;
        if splitter.unfinished().is_some() {
            return Err(splitter.row.line.message(STRAY_QUOTE));
        }
        first_respaced.map_or(Ok(()), |line| blanks::confirm(line, &builder.names))?;
        comments.conclude(builder)?;
        self.settle_counts(builder)?;
        note_odd_names(builder);
        Ok(())
    }

    /// `row` as blanks part it, if it stands among rows with tabs and cannot be read as it is.
    fn respaced(&self, row: &Row, line: &Line) -> Option<Row> {
        if self.separator != Separator::TAB {
            return None;
        }
        let respaced = blanks::respaced(row, line, self.model.len(), &self.used)?;
        // Below a header a row may leave out its last cells, and have `Route 66` in another.
        let is_vertex = |&end: &usize| !row.cell(end).is_empty() && !row.cell(end).contains(' ');
        let is_whole = self.header.len() > 0
            && row.len() < self.model.len()
            && self.columns.ends.iter().all(is_vertex)
            && (self.columns.weights).is_none_or(|[it, _]| holds_number(row, it));
        (!is_whole).then_some(respaced)
    }

    fn add(&self, row: &Row, ended: bool, builder: &mut Builder) -> Result<()> {
        if row.stray_quote {
            refuse!("{STRAY_QUOTE}");
        } else if row.filled() == 0 || self.header.cells().eq(row.cells()) {
            // Files that were joined end to end repeat their header.
            return Ok(());
        }
        self.check_width(row, ended, builder.options.unweighted)?;
        let [tail, head] = (self.columns.ends).map(|it| builder.vertex(self.vertex(row, it)?));
        let ends = [tail?, head?];
        let (weights, directions) = (self.columns.weights, self.columns.directions);
        let open = directions.map_or(Ok([true, false]), |it| it.ways(row))?;
        let mut ways = open.map(|open| open.then_some(ONE));
        for (way, column) in ways.iter_mut().zip(weights.into_iter().flatten()) {
            if way.is_some() {
                *way = self.weight(row, column, builder)?;
            }
        }
        builder.add(ends, ways)
    }

    /// A cell too many or too few means that the others may have moved.
    fn check_width(&self, row: &Row, ended: bool, unweighted: bool) -> Result<()> {
        let (columns, model, filled) = (&self.columns, &self.model, self.used.end);
        let reach = chain(columns.ends, columns.weights.map(|it| it[0])).fold(0, usize::max) + 1;
        // Some programs leave out the empty cells that end a row, which only a header makes safe.
        let is_safe = self.header.len() > 0 && ended && self.separator != Separator::Blanks;
        let is_short = row.len() < if is_safe { reach } else { filled };
        let may_be_weight = columns.weights.is_none() && !unweighted;
        let is_long = row.filled() > filled && (row.len() != model.len() || may_be_weight);
        let advice = match (is_short, is_long) {
            (false, false) => return Ok(()),
            (false, true) => "; a value that contains the separator needs quotes",
            (true, _) if ended => "",
            (true, _) => "; the file may be truncated",
        };
        let (found, line) = (row.filled(), model.line);
        let plural = if found == 1 { "" } else { "s" };
        refuse!("{found} value{plural}, where {line} has {filled}{advice}")
    }

    fn vertex<'r>(&self, row: &'r Row, column: usize) -> Result<&'r str> {
        let mut name = row.cell(column);
        let parts = |byte| byte != b'\n' && self.separator.matches(byte);
        if column + 1 == row.len() && name.contains(' ') && is_number(before_comment(name)) {
            name = before_comment(name);
        }
        if name.is_empty() {
            refuse!("column {} is empty, but should name a vertex", column + 1);
        } else if name.contains('\n') && name.bytes().any(parts) {
            let name = quoted(name);
            refuse!("the name {name} runs into the next row: a quote is missing");
        }
        Ok(name)
    }

    fn weight(&self, row: &Row, column: usize, builder: &mut Builder) -> Result<Option<Weight>> {
        let (mut text, number) = (before_comment(row.cell(column)), column + 1);
        if text.starts_with('{') && text.ends_with('}') {
            let key = self.columns.attribute.as_deref();
            let found = attributes(text).find(|it| it.0 == key.unwrap_or("weight"));
            text = match (found, key) {
                (Some((_, value)), _) => value,
                (None, None) => return Ok(Some(ONE)),
                (None, Some(key)) => refuse!("the arc has no attribute {}", quoted(key)),
            };
        }
        let weight = if text.is_empty() {
            Err(Message::new(format!(
                "the weight in column {number} is empty"
            )))
        } else {
            builder.weight(text, row.line)
        };
        weight.map_err(|error| {
            let is_named = vocabulary::fit(self.header.cell(column)).is_some();
            if !is_number(text) && builder.listed == 0 && !is_named {
                error.advising("for vertices, pass --from and --to; else --weight or --unweighted")
            } else if self.columns.may_be_labels {
                error.advising("if the column holds labels, pass --unweighted")
            } else {
                error
            }
        })
    }
}

fn note_odd_names(builder: &mut Builder) {
    let twins = builder.names.lookalikes().map(|it| it.join(" and "));
    let twins = twins.map(|it| it + " are spelled differently, and so are two vertices");
    let hash = builder.names.iter().find(|it| it.contains(" # "));
    let hash = hash.map(|it| format!("the # in {} was read as part of the name", quoted(it)));
    builder.notes.extend(chain(twins, hash).map(Message::new));
}
