//! What DIMACS and Matrix Market share: a header that declares counts, and numbered vertices.

use itertools::Itertools;

use super::builder::Builder;
use super::csr::Vertex;
use super::error::{LineNumber, Message, Result, quoted, refuse};
use super::lines::Line;
use super::options::Limits;
use super::weight::{Weight, is_digits};

/// The words of a line, up to any comment.
pub(super) fn words(mut text: &str, separator: char) -> impl Iterator<Item = &str> {
    let parts = move |byte: u8| byte == separator as u8 || byte.is_ascii_whitespace();
    std::iter::from_fn(move || {
        text = &text[text.bytes().position(|byte| !parts(byte))?..];
        let word;
        (word, text) = text.split_at(text.bytes().position(parts).unwrap_or(text.len()));
        (!word.starts_with(['#', '%'])).then_some(word)
    })
}

/// The remaining `words` of a `line` of this `form`, which has `N` of them.
pub(super) fn exactly<'a, const N: usize>(
    words: impl Iterator<Item = &'a str>,
    form: &str,
    line: &Line,
) -> Result<[&'a str; N]> {
    words.collect_array().ok_or_else(|| expected(form, line))
}

/// The error for a `line` that is not of this `form`.
pub(super) fn expected(form: &str, line: &Line) -> Message {
    Message::new(format!("expected {form}, but found {}", quoted(&line.text)))
}

/// A header's counts, against which the arcs are checked.
pub(super) struct Declared {
    pub(super) line: LineNumber,
    vertices: u32,
    arcs: u32,
    /// Where vertex 0 and vertex `vertices` first appear. A file can have only one of the two.
    extremes: [Option<LineNumber>; 2],
}

impl Declared {
    pub(super) fn new(counts: [&str; 2], line: LineNumber, limits: &Limits) -> Result<Self> {
        let count = |text: &str, what: &str, limit: u32| match text.parse() {
            Ok(count) if count <= limit => Ok(count),
            _ if !is_digits(text) => refuse!("{} is not a count of {what}", quoted(text)),
            _ => refuse!("the header declares {text:.60} {what}, more than the limit of {limit}"),
        };
        let vertices = count(counts[0], "vertices", limits.vertices)?;
        if vertices == 0 {
            refuse!("the header declares no vertices");
        }
        Ok(Self {
            line,
            vertices,
            arcs: count(counts[1], "arcs", limits.arcs)?,
            extremes: [None; 2],
        })
    }

    #[inline]
    pub(super) fn add(
        &mut self,
        builder: &mut Builder,
        [tail, head]: [&str; 2],
        weight: Option<Weight>,
        line: LineNumber,
    ) -> Result<()> {
        if builder.listed == u64::from(self.arcs) {
            let (arcs, header) = (self.arcs, self.line);
            refuse!("more arcs than the {arcs} that {header} declares");
        }
        let ends = [self.vertex(tail, line)?, self.vertex(head, line)?];
        builder.add(ends, [weight, None])
    }

    #[inline]
    fn vertex(&mut self, text: &str, line: LineNumber) -> Result<Vertex> {
        let (last, header) = (self.vertices, self.line);
        let Some(id) = text.parse().ok().filter(|&id| id <= last) else {
            let text = quoted(text);
            refuse!("the vertex {text} is not a number from 1 to {last}, as {header} declares");
        };
        if id == 0 || id == last {
            self.extremes[usize::from(id == last)].get_or_insert(line);
            if let [Some(zero), Some(top)] = self.extremes {
                refuse!(
                    "vertex 0 ({zero}) and vertex {last} ({top}) cannot both be among \
                     the {last} vertices that {header} declares"
                );
            }
        }
        Ok(Vertex(id))
    }

    pub(super) fn finish(self, builder: &mut Builder, last: LineNumber) -> Result<()> {
        let (found, [zero, _]) = (builder.listed, self.extremes);
        if found < u64::from(self.arcs) {
            return Err(last.message(format!(
                "the file ends after {found} of the {} arcs that {} declares: \
                 it is truncated, or the header is wrong",
                self.arcs, self.line
            )));
        }
        match zero {
            Some(at) => builder.note(at, "there is a vertex 0, so vertices were numbered from 0"),
            None => builder.shift_down(),
        }
        let first = u64::from(zero.is_none());
        builder.names.numbered = first..first + u64::from(self.vertices);
        Ok(())
    }
}
