//! What DIMACS and Matrix Market share: a header that declares counts, and numbered vertices.

use super::Graph;
use super::builder::Builder;
use super::csr::Vertex;
use super::error::{Fault, LineNumber, quoted};
use super::names::Names;
use super::options::ReadOptions;
use super::weight::{Weight, is_digits};

/// The words of a line, up to any comment.
pub(super) fn words(mut text: &str, separator: u8) -> impl Iterator<Item = &str> {
    let parts = move |byte: u8| byte == separator || byte.is_ascii_whitespace();
    std::iter::from_fn(move || {
        text = &text[text.bytes().position(|byte| !parts(byte))?..];
        let word;
        (word, text) = text.split_at(text.bytes().position(parts).unwrap_or(text.len()));
        (!word.starts_with(['#', '%'])).then_some(word)
    })
    .fuse()
}

/// The remaining words, if there are exactly `N`.
pub(super) fn exactly<'a, const N: usize>(
    mut words: impl Iterator<Item = &'a str>,
) -> Option<[&'a str; N]> {
    let mut found = [""; N];
    for word in &mut found {
        *word = words.next()?;
    }
    words.next().is_none().then_some(found)
}

/// These formats have no columns to choose from, and ignoring the option would hide a mistake.
pub(super) fn refuse_weight_column(format: &str, options: &ReadOptions) -> Result<(), Fault> {
    match options.weight {
        Some(_) => Err(Fault::whole(format!(
            "--weight chooses a column of an edge list, but this is a {format} file"
        ))),
        None => Ok(()),
    }
}

/// A header's counts, against which the arcs are checked.
pub(super) struct Declared {
    pub(super) line: LineNumber,
    vertices: u32,
    arcs: u32,
    /// Where vertex 0 and vertex `vertices` first appear. A file can have only one of the two.
    zero: Option<LineNumber>,
    top: Option<LineNumber>,
}

impl Declared {
    pub(super) fn new(
        vertices: &str,
        arcs: &str,
        line: LineNumber,
        options: &ReadOptions,
    ) -> Result<Self, Fault> {
        let count = |text: &str, what: &str, limit: u32| match text.parse() {
            Ok(count) if count <= limit => Ok(count),
            _ if is_digits(text) => Err(line.fault(format!(
                "the header declares {} {what}, more than the limit of {limit}",
                quoted(text).replace('"', "")
            ))),
            _ => Err(line.fault(format!("{} is not a count of {what}", quoted(text)))),
        };
        let vertices = count(vertices, "vertices", options.limits.vertices)?;
        if vertices == 0 {
            return Err(line.fault("the header declares no vertices"));
        }
        let arcs = count(arcs, "arcs", options.limits.arcs)?;
        Ok(Self {
            line,
            vertices,
            arcs,
            zero: None,
            top: None,
        })
    }

    #[inline]
    pub(super) fn add(
        &mut self,
        builder: &mut Builder,
        ends: [&str; 2],
        weight: Weight,
        line: LineNumber,
    ) -> Result<(), Fault> {
        if builder.arc_count() == u64::from(self.arcs) {
            return Err(line.fault(format!(
                "more arcs than the {} that {} declares",
                self.arcs, self.line
            )));
        }
        builder.add(
            self.vertex(ends[0], line)?,
            self.vertex(ends[1], line)?,
            weight,
            line,
        )
    }

    #[inline]
    fn vertex(&mut self, text: &str, line: LineNumber) -> Result<Vertex, Fault> {
        match text.parse() {
            Ok(id) if 0 < id && id < self.vertices => Ok(Vertex(id)),
            id => self.boundary_vertex(id.ok(), text, line),
        }
    }

    fn boundary_vertex(
        &mut self,
        id: Option<u32>,
        text: &str,
        line: LineNumber,
    ) -> Result<Vertex, Fault> {
        let Self {
            vertices,
            line: header,
            ..
        } = *self;
        let Some(id) = id.filter(|&id| id <= vertices) else {
            return Err(line.fault(format!(
                "the vertex {} is not a number from 1 to {vertices}, as {header} declares",
                quoted(text)
            )));
        };
        if id == 0 {
            &mut self.zero
        } else {
            &mut self.top
        }
        .get_or_insert(line);
        match (self.zero, self.top) {
            (Some(zero), Some(top)) => Err(line.fault(format!(
                "vertex 0 ({zero}) and vertex {vertices} ({top}) cannot both be among \
                 the {vertices} vertices that {header} declares"
            ))),
            _ => Ok(Vertex(id)),
        }
    }

    pub(super) fn finish(self, mut builder: Builder, last: LineNumber) -> Result<Graph, Fault> {
        if builder.arc_count() < u64::from(self.arcs) {
            return Err(last.fault(format!(
                "the file ends after {} of the {} arcs that {} declares: it is truncated, or the header is wrong",
                builder.arc_count(),
                self.arcs,
                self.line
            )));
        }
        match self.zero {
            Some(line) => builder
                .notes
                .push(line.note("there is a vertex 0, so vertices were numbered from 0")),
            None => builder.shift_down(),
        }
        builder.finish(Names::numbered(
            u32::from(self.zero.is_none()),
            self.vertices,
        ))
    }
}
