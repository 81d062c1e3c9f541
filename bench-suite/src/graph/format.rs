//! Recognises a file's format from its first lines, and hands it to its reader.

use super::builder::Builder;
use super::error::{Result, refuse};
use super::lines::{Line, Lines};
use super::options::Request;
use super::{dimacs, edge_list, matrix_market};

/// Other kinds of file, which would give nonsense as edge lists: how they begin, in lower case,
/// something else that their first lines hold, and what they are. `|` parts alternatives.
const FOREIGN: &[(&str, &str, &str)] = &[
    ("<?xml|<graphml|<gexf", "", "XML"),
    ("<!doctype|<html", "", "a web page"),
    ("{\"|[{|[[|{\n|[\n", "", "JSON"),
    ("graph [|graph\n[", "", "GML"),
    ("*vertices|*network", "", "a Pajek network"),
    ("33d32945|\"33d32945|section", "\nnodes", "SteinLib's STP"),
    ("version https://git-lfs", "", "a Git LFS pointer"),
    ("version 1\n|version 1.0\n", ".map", "a MovingAI scenario"),
    ("", "octile\nheight", "a MovingAI map"),
    ("", TSPLIB_SECTIONS, "a TSPLIB instance"),
    ("", "\ntour_section", "a TSPLIB tour"),
];
const TSPLIB_SECTIONS: &str = "\nnode_coord_section|\nedge_weight_section|\nedge_data_section";

pub(super) fn read(lines: &mut Lines, request: &Request, builder: &mut Builder) -> Result<()> {
    let sample = lines.sample()?;
    let content: Vec<&Line> = sample.iter().filter(|it| it.comment().is_none()).collect();
    // Where there are no columns to choose from, ignoring the option would hide a mistake.
    let without_columns = |format| match request.columns().iter().find(|it| it.1.is_some()) {
        Some((it, _)) => refuse!("--{it} chooses a column of an edge list, not of a {format} file"),
        None => Ok(format),
    };
    if sample.iter().any(|it| matrix_market::banner(it).is_some()) {
        builder.format = without_columns("Matrix Market")?;
        return matrix_market::read(lines, builder);
    }
    let first = match content[..] {
        [first, ..] => first.number,
        [] if sample.is_empty() => refuse!("the file is empty"),
        [] => refuse!("the file has only comments, and no arcs"),
    };
    if let Some(separator) = " ,;|".chars().find(|&it| dimacs::recognise(&content, it)) {
        builder.format = without_columns("DIMACS")?;
        return dimacs::read(lines, separator, builder);
    }
    if let Some(what) = foreign(&content) {
        let cause = format!("the file is {what}, not DIMACS, Matrix Market or an edge list");
        return Err(first.message(cause));
    }
    edge_list::read(lines, &sample, request, builder)
}

fn foreign(content: &[&Line]) -> Option<&'static str> {
    let lowered = |line: &&Line| line.text.trim().to_lowercase() + "\n";
    let opening: String = content.iter().take(2).map(lowered).collect();
    let text: String = content.iter().map(lowered).collect();
    let begins = |any: &str| any.split('|').any(|it| text.starts_with(it));
    let holds = |any: &str| any.split('|').any(|it| text.contains(it));
    let has_block = opening.contains('{') && !opening.contains("{'");
    let dot = (has_block && begins("digraph|graph|strict ")).then_some("Graphviz DOT");
    dot.or_else(|| Some(FOREIGN.iter().find(|it| begins(it.0) && holds(it.1))?.2))
}
