//! What the comments of an edge list reveal.

use super::row::{Separator, Splitter};
use super::vocabulary::among;
use crate::graph::builder::Builder;
use crate::graph::error::{LineNumber, Result, quoted, refuse};
use crate::graph::lines::Line;

/// The second word of the comment that opens a KONECT file.
const KONECT_WEIGHTINGS: &str = "unweighted positive posweighted signed multisigned weighted \
    multiweighted dynamic multiposweighted";
/// Words that play no part in a comment that states the direction.
const FILLERS: &str = "this the graph network type is a an weighted unweighted simple";

/// The first words of `line`, which a spreadsheet may have padded or parted with its separator.
pub(super) fn words(line: &Line) -> Vec<&str> {
    let words = line.text.split([' ', '\t', ',', ';', '|']);
    words.filter(|word| !word.is_empty()).take(6).collect()
}

/// The kind of graph, if `line` opens a KONECT file.
pub(super) fn konect_kind(line: &Line) -> Option<&str> {
    match words(line)[..] {
        ["%", kind @ ("sym" | "asym" | "bip"), it] if among(KONECT_WEIGHTINGS, it) => Some(kind),
        _ => None,
    }
}

/// Whether the words of a comment call the graph directed, or deny that it is undirected.
fn says_directed(said: &[&str]) -> bool {
    let is_denied = |at: usize| {
        matches!(said[..at], [.., "not" | "non"])
            || matches!(said[at + 1..], ["false" | "no" | "0"])
    };
    said.iter().enumerate().any(|(at, &word)| match word {
        "directed" | "digraph" => !is_denied(at),
        "undirected" => is_denied(at),
        _ => false,
    })
}

#[derive(Default)]
pub(super) struct Comments {
    is_konect: bool,
    /// The number of arcs that SNAP, KONECT or TNTP announce.
    announced: Option<(LineNumber, u64)>,
    /// The first comment that could also be an arc from a vertex such as `#rust`, and its marker.
    arc_like: Option<(LineNumber, char)>,
}

impl Comments {
    /// Takes in a comment above the first arc.
    pub(super) fn see_opening(&mut self, line: &Line, builder: &mut Builder) -> Result<()> {
        if let Some(kind) = konect_kind(line) {
            if kind == "bip" {
                refuse!("a bipartite KONECT graph, which numbers each side anew, is not supported");
            }
            self.is_konect = true;
            builder.symmetric |= kind == "sym";
            builder.states_direction = true;
        }
        let text = line.comment().unwrap_or_default().to_lowercase();
        let said = text.split(|c: char| !c.is_alphanumeric());
        let said = Vec::from_iter(said.filter(|it| !it.is_empty() && !among(FILLERS, it)));
        builder.symmetric |= match said[..] {
            [kind, "false" | "no" | "0"] => kind == "directed",
            _ => said.starts_with(&["undirected"]) && !said.contains(&"directed"),
        };
        builder.states_direction |= says_directed(&said);
        let arcs = match words(line)[..] {
            ["%", arcs, _, _] if self.is_konect => arcs,
            ["#", "Nodes:", _, "Edges:", arcs] | ["<NUMBER", "OF", "LINKS>", arcs] => arcs,
            ["<FIRST", "THRU", "NODE>", first] if first != "1" => {
                builder.note(line.number, "ignored, so paths may pass through zones");
                ""
            }
            _ => "",
        };
        let announced = arcs.parse().ok().map(|arcs| (line.number, arcs));
        self.announced = self.announced.or(announced);
        Ok(())
    }

    /// Takes in any comment of a file whose rows have `width` cells.
    pub(super) fn see(&mut self, line: &Line, separator: Separator, width: usize) {
        let text = line.text.trim_ascii_start();
        if let (None, Some(marker @ ('#' | '%'))) = (self.arc_like, text.chars().next())
            && text[1..].starts_with(char::is_alphanumeric)
            && let Some(row) = Splitter::new(separator).feed(text, line.number)
            && row.len() == width
        {
            self.arc_like = Some((line.number, marker));
        }
    }

    pub(super) fn conclude(self, builder: &mut Builder) -> Result<()> {
        let found = builder.listed;
        if let Some((line, arcs)) = self.announced.filter(|&(_, arcs)| arcs != found) {
            let text = format!("the comment announces {arcs} arcs, but the file has {found}");
            let cause = (found < arcs).then_some("; it may be truncated");
            builder.note(line, text + cause.unwrap_or_default());
        }
        let Some((line, marker)) = self.arc_like else {
            return Ok(());
        };
        if let Some(name) = builder.names.iter().find(|name| name.starts_with(marker)) {
            return Err(line.message(format!(
                "this is either a comment or an arc, since there are vertices like {}; \
                 put a name in quotes, or a space after the {marker} of a comment",
                quoted(name)
            )));
        }
        let text = format!("skipped as a comment; a name that begins with {marker} needs quotes");
        builder.note(line, text);
        Ok(())
    }
}
