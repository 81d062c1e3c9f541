//! Graphs in memory, and the readers of graph files. docs/graph-files.md describes the formats.
//!
//! Data moves one way: `input` gives bytes, `lines` gives text, `format` picks a reader, and the
//! reader fills the `builder`.

mod builder;
mod charset;
mod csr;
mod declared;
mod dimacs;
mod edge_list;
mod error;
mod escape;
mod format;
mod input;
mod lines;
mod matrix_market;
mod names;
mod options;
mod reach;
mod weight;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub use builder::Graph;
pub use csr::{Csr, Vertex, Weights};
pub use error::{LoadError, Message, Note};
pub use names::{Name, Names};
pub use options::{DecimalMark, Limits, ReadOptions, Request};

use builder::Builder;
use error::Result;
use lines::Lines;

/// Reads the graph file at `path`, or standard input if `path` is `-`.
///
/// # Errors
///
/// If the file cannot be read, is wrong or ambiguous, or passes one of the [`Limits`].
pub fn load(path: &Path, request: impl Into<Request>) -> Result<Graph> {
    Ok(Reading::load(path, &request.into())?.graph)
}

/// What messages call the file at `path`.
pub fn label(path: &Path) -> String {
    match path == Path::new("-") {
        true => "standard input".to_owned(),
        false => path.display().to_string(),
    }
}

/// As [`load`], from any source of bytes, which messages call `label`.
///
/// # Errors
///
/// As [`load`].
pub fn read(source: impl Read, label: &str, request: impl Into<Request>) -> Result<Graph> {
    Ok(Reading::read(source, label, &request.into())?.graph)
}

/// A graph, and what the commands need to know of its file to advise on a search.
pub(crate) struct Reading {
    pub(crate) graph: Graph,
    /// Whether the arcs run one way only because neither the file nor an option said otherwise.
    is_direction_assumed: bool,
}

impl Reading {
    pub(crate) fn load(path: &Path, request: &Request) -> Result<Self> {
        let label = label(path);
        if path == Path::new("-") {
            return Self::read(io::stdin().lock(), &label, request);
        }
        let unopened = |it| Message::new(format!("cannot open the file: {it}")).in_file(&label);
        Self::read(File::open(path).map_err(unopened)?, &label, request)
    }

    fn read(source: impl Read, label: &str, request: &Request) -> Result<Self> {
        let mut reading = Self::parse(source, request).map_err(|error| error.in_file(label))?;
        let graph = &mut reading.graph;
        let notes = graph.notes.iter_mut().chain(&mut graph.passed_over);
        for message in notes.chain([&mut graph.summary]) {
            label.clone_into(&mut message.file);
        }
        Ok(reading)
    }

    fn parse(source: impl Read, request: &Request) -> Result<Self> {
        let options = &request.options;
        let mut lines = Lines::new(input::open(source, options)?, options.limits.line_bytes);
        let mut builder = Builder::new(options);
        format::read(&mut lines, request, &mut builder)?;
        // A guessed code page can only have changed names that are text.
        let matters = |_: &Note| !builder.names.iter().all(str::is_ascii);
        builder.notes.extend(lines.note().filter(matters));
        Ok(Self {
            is_direction_assumed: !builder.states_direction && !builder.symmetric,
            graph: builder.finish()?,
        })
    }

    /// Adds a note if the direction was assumed, and costs a search from `source` most of the graph.
    pub(crate) fn note_reach(&mut self, source: Vertex) {
        if self.is_direction_assumed {
            let hint = reach::hint(&self.graph.weights, source);
            let hint = hint.map(|it| it.in_file(&self.graph.summary.file));
            self.graph.notes.extend(hint);
        }
    }
}
