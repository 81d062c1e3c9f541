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
mod format;
mod input;
mod lines;
mod matrix_market;
mod names;
mod options;
mod weight;

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

pub use csr::{Csr, Vertex};
pub use error::{LoadError, Note};
pub use names::{Name, Names};
pub use options::{DecimalMark, Limits, ReadOptions};

use error::Fault;
use format::Format;
use lines::Lines;

/// What a graph file holds.
#[derive(Clone, Debug)]
pub struct Graph {
    /// The vertices as the file spells them.
    pub names: Names,
    /// The arcs.
    pub weights: Weights,
    /// What the reader had to assume. Show these to the user.
    pub notes: Vec<Note>,
}

impl Graph {
    /// The vertex called `name`, to start a search from.
    ///
    /// # Errors
    ///
    /// If there is none. The message says what the file has instead, and what the reader assumed,
    /// since a wrong assumption may be the cause.
    pub fn source(&self, name: &str) -> Result<Vertex, String> {
        self.names.find(name).ok_or_else(|| {
            let notes: String = self.notes.iter().map(|note| format!(" ({note})")).collect();
            format!(
                "the source {} is not a vertex; {}{notes}",
                error::quoted(name),
                self.names.hint(name)
            )
        })
    }
}

/// The arcs of a [`Graph`]. No weight is negative, infinite or NaN.
#[derive(Clone, Debug)]
pub enum Weights {
    /// Every weight is a whole number.
    Integer(Csr<u64>),
    /// At least one weight is not.
    Real(Csr<f64>),
}

/// Reads the graph file at `path`, or standard input if `path` is `-`.
///
/// # Errors
///
/// If the file cannot be read, is wrong or ambiguous, or passes one of the [`Limits`].
pub fn load(path: &Path, options: &ReadOptions) -> Result<Graph, LoadError> {
    let label = label(path);
    if path == Path::new("-") {
        return read(io::stdin().lock(), &label, options);
    }
    match File::open(path) {
        Ok(file) => read(file, &label, options),
        Err(error) => Err(Fault::whole(format!("cannot open the file: {error}")).in_file(&label)),
    }
}

/// What messages call the file at `path`.
pub fn label(path: &Path) -> String {
    if path == Path::new("-") {
        "standard input".to_owned()
    } else {
        path.display().to_string()
    }
}

/// As [`load`], from any source of bytes, which messages call `label`.
///
/// # Errors
///
/// As [`load`].
pub fn read(source: impl Read, label: &str, options: &ReadOptions) -> Result<Graph, LoadError> {
    let mut graph = parse(source, options).map_err(|fault| fault.in_file(label))?;
    for note in &mut graph.notes {
        label.clone_into(&mut note.file);
    }
    Ok(graph)
}

fn parse(source: impl Read, options: &ReadOptions) -> Result<Graph, Fault> {
    let mut lines = Lines::new(input::open(source, options)?, options.limits.line_bytes);
    let sample = lines.sample()?;
    let mut graph = match format::recognise(&sample)? {
        Format::Dimacs { separator } => dimacs::read(&mut lines, separator, options)?,
        Format::MatrixMarket => matrix_market::read(&mut lines, options)?,
        Format::EdgeList => edge_list::read(&mut lines, &sample, options)?,
    };
    // A guessed code page can only have changed names that are text.
    if !graph.names.are_ascii() {
        graph.notes.extend(lines.charset_note());
    }
    Ok(graph)
}
