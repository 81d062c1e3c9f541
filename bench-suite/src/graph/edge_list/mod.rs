//! Edge lists and CSV files: one arc a row.
//!
//! The first rows decide the separator, the header and the columns. Every row is then held to
//! that layout, so a row that differs is an error and never a guess.

mod columns;
mod comments;
mod layout;
mod row;
mod separator;

use comments::Comments;
use layout::Layout;
use row::{Row, Separator, Splitter, before_comment};

use super::Graph;
use super::builder::Builder;
use super::error::{Fault, LineNumber, Note, quoted};
use super::lines::{Line, Lines};
use super::names::NameTable;
use super::options::ReadOptions;
use super::weight::{Weight, WeightReader, is_number};

pub(super) fn read(
    lines: &mut Lines,
    sample: &[Line],
    options: &ReadOptions,
) -> Result<Graph, Fault> {
    let (separator, sample) = match sample.first().and_then(separator::announced) {
        Some(separator) => (separator, &sample[1..]),
        None => (separator::detect(sample), sample),
    };
    let mut reader = Reader::new(sample, separator, options)?;
    let mut splitter = Splitter::new(separator);
    let mut comments = Comments::default();

    while let Some(line) = lines.next()? {
        let layout = &reader.layout;
        let above_arcs = line.number < layout.first_arc;
        if splitter.unfinished().is_none() && line.comment().is_some() {
            if line.number != layout.model.line {
                comments.see(&line, separator, layout.model.len(), above_arcs)?;
            }
        } else if !above_arcs && let Some(row) = splitter.feed(&line.text, line.number) {
            reader.add(row, line.ended)?;
        }
        if let Some((start, bytes)) = splitter.unfinished()
            && bytes > options.limits.line_bytes
        {
            let limit = options.limits.line_bytes;
            return Err(start.fault(format!(
                "a quote is not closed within the limit of {limit} bytes"
            )));
        }
    }
    if let Some((start, _)) = splitter.unfinished() {
        return Err(stray_quote(start));
    }
    comments.conclude(&mut reader.builder, &reader.names)?;
    reader.finish()
}

fn stray_quote(line: LineNumber) -> Fault {
    line.fault("a quote is not closed, or text follows a closing quote")
}

struct Reader<'a> {
    options: &'a ReadOptions,
    separator: Separator,
    layout: Layout,
    weights: WeightReader,
    names: NameTable,
    builder: Builder,
}

impl<'a> Reader<'a> {
    fn new(sample: &[Line], separator: Separator, options: &'a ReadOptions) -> Result<Self, Fault> {
        let rows = Splitter::rows(separator, sample);
        let mut layout = Layout::find(sample, &rows, separator, options)?;
        let mut weights = WeightReader::new(options.decimal, separator == Separator::SEMICOLON);
        if let Some(column) = layout.columns.weight {
            for row in rows.iter().filter(|row| row.line >= layout.first_arc) {
                weights.preview(row.cell(column), row.line);
            }
        }
        let mut builder = Builder::new(options);
        builder.notes.append(&mut layout.notes);
        Ok(Self {
            options,
            separator,
            layout,
            weights,
            names: NameTable::default(),
            builder,
        })
    }

    fn add(&mut self, row: &Row, ended: bool) -> Result<(), Fault> {
        // Files that were joined end to end repeat their header.
        let repeats = |header: &Row| header.cells().eq(row.cells());
        if row.stray_quote {
            return Err(stray_quote(row.line));
        }
        if row.filled() == 0 || self.layout.header.as_ref().is_some_and(repeats) {
            return Ok(());
        }
        self.check_width(row, ended)?;
        let [tail, head] = self.layout.columns.ends.map(|column| {
            let name = self.name(row, column)?;
            self.names.intern(name, &self.options.limits)
        });
        let at_line = |cause| row.line.fault(cause);
        let (tail, head) = (tail.map_err(at_line)?, head.map_err(at_line)?);
        let weight = self.weight(row)?;
        self.builder.add(tail, head, weight, row.line)
    }

    /// A cell too many or too few means that the others may have moved.
    fn check_width(&self, row: &Row, ended: bool) -> Result<(), Fault> {
        let Layout {
            header,
            model,
            filled,
            columns,
            ..
        } = &self.layout;
        // Some programs leave out the empty cells that end a row, which only a header makes safe.
        let may_be_short = header.is_some() && ended && self.separator != Separator::Blanks;
        let needed = if may_be_short {
            columns.reach()
        } else {
            *filled
        };
        let may_be_weight = columns.weight.is_none() && !self.options.unweighted;
        let advice = if row.len() < needed {
            if ended {
                ""
            } else {
                "; the file may be truncated"
            }
        } else if row.filled() > *filled && (row.len() != model.len() || may_be_weight) {
            "; a value that contains the separator needs quotes"
        } else {
            return Ok(());
        };
        let found = row.filled();
        let plural = if found == 1 { "" } else { "s" };
        Err(row.line.fault(format!(
            "{found} value{plural}, where {} has {filled}{advice}",
            model.line
        )))
    }

    fn name<'r>(&self, row: &'r Row, column: usize) -> Result<&'r str, String> {
        let mut name = row.cell(column);
        if column + 1 == row.len() && name.contains(' ') && is_number(before_comment(name)) {
            name = before_comment(name);
        }
        if name.is_empty() {
            return Err(format!(
                "column {} is empty, but should name a vertex",
                column + 1
            ));
        }
        if name.contains('\n') && name.contains(char::from(self.separator.byte())) {
            return Err(format!(
                "the name {} runs into the next row: a quote is missing",
                quoted(name)
            ));
        }
        Ok(name)
    }

    fn weight(&mut self, row: &Row) -> Result<Weight, Fault> {
        let Some(column) = self.layout.columns.weight else {
            return Ok(Weight::ONE);
        };
        let mut text = before_comment(row.cell(column));
        if text.starts_with('{') && text.ends_with('}') {
            let key = self.options.weight.as_deref();
            text = match (attribute(text, key.unwrap_or("weight")), key) {
                (Some(value), _) => value,
                (None, None) => return Ok(Weight::ONE),
                (None, Some(key)) => {
                    return Err(row
                        .line
                        .fault(format!("the arc has no attribute {}", quoted(key))));
                }
            };
        }
        if text.is_empty() {
            return Err(row
                .line
                .fault(format!("the weight in column {} is empty", column + 1)));
        }
        self.weights.read(text, row.line).map_err(|fault| {
            let is_named = |header| !columns::named_weights(header, self.options).is_empty();
            if is_number(text)
                || self.builder.arc_count() > 0
                || self.layout.header.as_ref().is_some_and(is_named)
            {
                return fault;
            }
            fault.advising(&format!(
                "if column {} is not the weights, pass --weight or --unweighted",
                column + 1
            ))
        })
    }

    fn finish(mut self) -> Result<Graph, Fault> {
        if let Some((line, [vertices, arcs])) = self.layout.counts {
            let (vertices_found, arcs_found) = (self.names.len() as u64, self.builder.arc_count());
            if arcs != arcs_found || vertices < vertices_found {
                return Err(line.fault(format!(
                    "this is either an arc without a weight, or counts that do not match \
                     the {vertices_found} vertices and {arcs_found} arcs below it"
                )));
            }
            self.builder
                .notes
                .push(line.note("read as the counts of vertices and arcs"));
        }
        self.builder.notes.extend(self.weights.note());
        if let Some((one, other)) = self.names.lookalikes() {
            let text = format!(
                "{} and {} are spelled differently, so they are two vertices",
                quoted(one),
                quoted(other)
            );
            self.builder.notes.push(Note::whole(text));
        }
        if let Some(name) = self.names.iter().find(|name| name.contains(" # ")) {
            self.builder.notes.push(Note::whole(format!(
                "the # in {} was read as part of the name",
                quoted(name)
            )));
        }
        self.builder.finish(self.names.into())
    }
}

/// The value of `key` in a Python dictionary, which is how `networkx.write_edgelist` gives weights.
fn attribute<'a>(dictionary: &'a str, key: &str) -> Option<&'a str> {
    let (_, after) = ['\'', '"']
        .iter()
        .find_map(|quote| dictionary.split_once(&format!("{quote}{key}{quote}:")))?;
    after.split([',', '}']).next().map(str::trim)
}
