//! Edge lists and CSV files: one arc a row.
//!
//! The first rows decide the separator, the header and the columns. Every row is then held to
//! that layout, so a row that differs is an error and never a guess.

mod columns;
mod comments;
mod directions;
mod impostors;
mod layout;
mod row;
mod separator;
mod vocabulary;

use itertools::chain;

use comments::Comments;
use layout::{Layout, Shape};
use row::{Row, STRAY_QUOTE, Separator, Splitter, attributes, before_comment};

use super::builder::Builder;
use super::csr::Vertex;
use super::error::{Message, Result, quoted, refuse};
use super::lines::{Line, Lines};
use super::options::Request;
use super::weight::{Weight, is_number};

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
    let is_tntp_comment = |line: &Line| is_tntp && line.text.trim_start().starts_with(['<', '~']);
    let mut content = sample.to_vec();
    content.retain(|line| !is_tntp_comment(line));
    let separator = announced.unwrap_or_else(|| separator::detect(&content));
    let rows = Splitter::rows(separator, &content);
    let is_vouched_for = request.from.is_some() && request.to.is_some();
    if let Some(what) = impostors::recognise(&content, &rows).filter(|_| !is_vouched_for) {
        refuse!("the file looks like {what}; if it is an edge list, pass --from and --to");
    }
    builder.format = match separator {
        _ if is_tntp => "TNTP edge list",
        Separator::Blanks | Separator::TAB => "edge list",
        Separator::Byte(_) => "CSV edge list",
    };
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
    let reader = Reader { layout, builder };
    reader.read(lines, is_tntp_comment).map_err(explained)
}

struct Reader<'a> {
    layout: Layout,
    builder: &'a mut Builder,
}

impl Reader<'_> {
    fn read(mut self, lines: &mut Lines, is_comment: impl Fn(&Line) -> bool) -> Result<()> {
        let mut splitter = Splitter::new(self.layout.separator);
        let mut comments = Comments::default();
        let limit = self.builder.options.limits.line_bytes;
        lines.for_each(|line| {
            let (model, above_arcs) = (&self.layout.model, line.number < self.layout.first_arc);
            if splitter.unfinished().is_none() && (line.comment().is_some() || is_comment(line)) {
                if line.number != model.line {
                    comments.see(line, self.layout.separator, model.len());
                }
                if above_arcs {
                    comments.see_opening(line, self.builder)?;
                }
            } else if !above_arcs && let Some(row) = splitter.feed(&line.text, line.number) {
                self.add(row, line.ended).map_err(|it| it.at(row.line))?;
            } else if splitter.unfinished() > Some(limit) {
                let cause = format!("a quote is not closed within the limit of {limit} bytes");
                return Err(splitter.row.line.message(cause));
            }
            Ok(())
        })?;
        if splitter.unfinished().is_some() {
            return Err(splitter.row.line.message(STRAY_QUOTE));
        }
        comments.conclude(self.builder)?;
        self.finish()
    }

    fn add(&mut self, row: &Row, ended: bool) -> Result<()> {
        if row.stray_quote {
            refuse!("{STRAY_QUOTE}");
        } else if row.filled() == 0 || self.layout.header.cells().eq(row.cells()) {
            // Files that were joined end to end repeat their header.
            return Ok(());
        }
        self.check_width(row, ended)?;
        let [tail, head] = self.layout.columns.ends;
        let ends = [self.vertex(row, tail)?, self.vertex(row, head)?];
        let (weights, directions) = (self.layout.columns.weights, self.layout.columns.directions);
        let open = directions.map_or(Ok([true, false]), |it| it.ways(row))?;
        let mut ways = open.map(|open| open.then_some(Weight::ONE));
        for (way, column) in ways.iter_mut().zip(weights.into_iter().flatten()) {
            if way.is_some() {
                *way = self.weight(row, column)?;
            }
        }
        self.builder.add(ends, ways)
    }

    /// A cell too many or too few means that the others may have moved.
    fn check_width(&self, row: &Row, ended: bool) -> Result<()> {
        let (layout, columns) = (&self.layout, &self.layout.columns);
        let (model, filled) = (&layout.model, layout.filled);
        let reach = chain(columns.ends, columns.weights.map(|it| it[0])).fold(0, usize::max) + 1;
        // Some programs leave out the empty cells that end a row, which only a header makes safe.
        let is_safe =
            layout.header.len() > 0 && ended && self.layout.separator != Separator::Blanks;
        let is_short = row.len() < if is_safe { reach } else { filled };
        let may_be_weight = columns.weights.is_none() && !self.builder.options.unweighted;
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

    fn vertex(&mut self, row: &Row, column: usize) -> Result<Vertex> {
        let mut name = row.cell(column);
        if column + 1 == row.len() && name.contains(' ') && is_number(before_comment(name)) {
            name = before_comment(name);
        }
        if name.is_empty() {
            refuse!("column {} is empty, but should name a vertex", column + 1);
        } else if name.contains('\n')
            && name
                .bytes()
                .any(|it| it != b'\n' && self.layout.separator.matches(it))
        {
            let name = quoted(name);
            refuse!("the name {name} runs into the next row: a quote is missing");
        }
        self.builder.vertex(name)
    }

    fn weight(&mut self, row: &Row, column: usize) -> Result<Option<Weight>> {
        let (mut text, number) = (before_comment(row.cell(column)), column + 1);
        if text.starts_with('{') && text.ends_with('}') {
            let key = self.layout.columns.attribute.as_deref();
            let found = attributes(text).find(|it| it.0 == key.unwrap_or("weight"));
            text = match (found, key) {
                (Some((_, value)), _) => value,
                (None, None) => return Ok(Some(Weight::ONE)),
                (None, Some(key)) => refuse!("the arc has no attribute {}", quoted(key)),
            };
        }
        if text.is_empty() {
            refuse!("the weight in column {number} is empty");
        }
        self.builder.weight(text, row.line).map_err(|error| {
            let is_named = vocabulary::fit(self.layout.header.cell(column)).is_some();
            if is_number(text) || self.builder.listed > 0 || is_named {
                return error;
            }
            error.advising("if this column is not the weights, pass --weight or --unweighted")
        })
    }

    fn finish(self) -> Result<()> {
        let builder = self.builder;
        if let Some((line, counts)) = self.layout.counts {
            let (vertices, arcs) = (builder.names.count() as u64, builder.listed);
            if counts.0 < vertices || counts.1 != arcs {
                return Err(line.message(format!(
                    "this is either an arc without a weight, or counts that do not match \
                     the {vertices} vertices and {arcs} arcs below it"
                )));
            }
            builder.note(line, "read as the counts of vertices and arcs");
        }
        if let Some([one, other]) = builder.names.lookalikes() {
            let text =
                format!("{one} and {other} are spelled differently, and so are two vertices");
            builder.notes.push(Message::new(text));
        }
        if let Some(name) = builder.names.iter().find(|name| name.contains(" # ")) {
            let text = format!("the # in {} was read as part of the name", quoted(name));
            builder.notes.push(Message::new(text));
        }
        Ok(())
    }
}
