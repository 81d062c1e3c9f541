//! What the comments of an edge list reveal.

use super::row::{Separator, Splitter};
use crate::graph::builder::Builder;
use crate::graph::error::{Fault, LineNumber, quoted};
use crate::graph::lines::Line;
use crate::graph::names::NameTable;

/// The second word of the comment that opens a KONECT file.
const KONECT_WEIGHTINGS: &[&str] = &[
    "unweighted",
    "positive",
    "posweighted",
    "signed",
    "multisigned",
    "weighted",
    "multiweighted",
    "dynamic",
    "multiposweighted",
];

#[derive(Default)]
pub(super) struct Comments {
    /// Whether KONECT's first line says that the graph is undirected.
    symmetric: bool,
    is_konect: bool,
    /// The number of arcs that SNAP or KONECT announce.
    announced: Option<(LineNumber, u64)>,
    /// The first comment that could also be an arc from a vertex such as `#rust`, and its marker.
    arc_like: Option<(LineNumber, char)>,
}

impl Comments {
    /// Takes in a comment of a file whose rows have `width` cells.
    pub(super) fn see(
        &mut self,
        line: &Line,
        separator: Separator,
        width: usize,
        above_arcs: bool,
    ) -> Result<(), Fault> {
        let (number, text) = (line.number, line.text.trim_ascii_start());
        if above_arcs {
            match text.split_ascii_whitespace().take(6).collect::<Vec<_>>()[..] {
                ["%", kind @ ("sym" | "asym" | "bip"), weighting]
                    if KONECT_WEIGHTINGS.contains(&weighting) =>
                {
                    if kind == "bip" {
                        return Err(number.fault(
                            "a bipartite KONECT graph numbers its two sides separately, which is not supported",
                        ));
                    }
                    (self.is_konect, self.symmetric) = (true, kind == "sym");
                }
                ["%", arcs, _, _] if self.is_konect => self.announce(number, arcs),
                ["#", "Nodes:", _, "Edges:", arcs] => self.announce(number, arcs),
                _ => {}
            }
        }
        let mut characters = text.chars();
        if self.arc_like.is_none()
            && let (Some(marker), Some(next)) = (characters.next(), characters.next())
            && next.is_alphanumeric()
            && Splitter::count(separator, text) == width
        {
            self.arc_like = Some((number, marker));
        }
        Ok(())
    }

    fn announce(&mut self, line: LineNumber, arcs: &str) {
        self.announced = self
            .announced
            .or(arcs.parse().ok().map(|arcs| (line, arcs)));
    }

    pub(super) fn conclude(self, builder: &mut Builder, names: &NameTable) -> Result<(), Fault> {
        builder.symmetric |= self.symmetric;
        if let Some((line, arcs)) = self
            .announced
            .filter(|&(_, arcs)| arcs != builder.arc_count())
        {
            let found = builder.arc_count();
            builder.notes.push(line.note(format!(
                "the comment announces {arcs} arcs, but the file has {found}; it may be truncated"
            )));
        }
        let Some((line, marker)) = self.arc_like else {
            return Ok(());
        };
        if let Some(name) = names.iter().find(|name| name.starts_with(marker)) {
            return Err(line.fault(format!(
                "this is either a comment or an arc, since there are vertices like {}; \
                 put a name in quotes, or a space after the {marker} of a comment",
                quoted(name)
            )));
        }
        builder.notes.push(line.note(format!(
            "skipped as a comment; a name that begins with {marker} needs quotes"
        )));
        Ok(())
    }
}
