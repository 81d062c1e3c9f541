//! Recognises a file's format from its first lines.

use super::error::Fault;
use super::lines::Line;
use super::{dimacs, matrix_market};

pub(super) enum Format {
    /// `separator` parts the words, as blanks do. A spreadsheet makes it a comma or a semicolon.
    Dimacs {
        separator: u8,
    },
    MatrixMarket,
    EdgeList,
}

/// How other kinds of file begin, in lower case. Read as edge lists, they would give nonsense.
const FOREIGN: &[(&[&str], &str)] = &[
    (&["<?xml", "<graphml", "<gexf"], "XML"),
    (&["<!doctype", "<html"], "a web page"),
    (&["{\"", "[{", "[[", "{\n", "[\n"], "JSON"),
    (&["graph [", "graph\n["], "GML"),
    (&["*vertices", "*network"], "a Pajek network"),
    (&["version https://git-lfs"], "a Git LFS pointer"),
];

pub(super) fn recognise(sample: &[Line]) -> Result<Format, Fault> {
    if sample.iter().any(matrix_market::is_banner) {
        return Ok(Format::MatrixMarket);
    }
    let content: Vec<&Line> = sample
        .iter()
        .filter(|line| line.comment().is_none())
        .collect();
    let Some(first) = content.first() else {
        return Err(Fault::whole(match sample {
            [] => "the file is empty",
            _ => "the file has only comments, and no arcs",
        }));
    };
    if let Some(&separator) = b" ,;"
        .iter()
        .find(|&&separator| dimacs::recognise(&content, separator))
    {
        return Ok(Format::Dimacs { separator });
    }
    let opening: Vec<&str> = content
        .iter()
        .take(2)
        .map(|line| line.text.trim())
        .collect();
    let opening = opening.join("\n").to_lowercase();
    match foreign(&opening) {
        Some(what) => Err(first.number.fault(format!(
            "the file is {what}, not DIMACS, Matrix Market or an edge list"
        ))),
        None => Ok(Format::EdgeList),
    }
}

fn foreign(opening: &str) -> Option<&'static str> {
    let begins = |beginnings: &[&str]| {
        beginnings
            .iter()
            .any(|beginning| opening.starts_with(beginning))
    };
    if begins(&["digraph", "graph", "strict "]) && opening.contains('{') && !opening.contains("{'")
    {
        return Some("Graphviz DOT");
    }
    FOREIGN
        .iter()
        .find(|(beginnings, _)| begins(beginnings))
        .map(|&(_, what)| what)
}
