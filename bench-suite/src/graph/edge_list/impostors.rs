//! Tables of numbers that are no edge lists, though their rows may pass for arcs.

use std::collections::{HashMap, HashSet};
use std::ops::Range;

use itertools::Itertools;

use super::comments::words;
use super::row::{Row, Separator, Splitter, used};
use super::separator::{body, usual_len};
use super::vocabulary::{names_a_quantity, names_both_ends};
use crate::graph::error::{Result, refuse};
use crate::graph::lines::Line;
use crate::graph::weight::is_number;

/// With this many rows, a sample may be only the beginning of its file.
const MANY: usize = 20;

/// The advice for an edge list that only looks like something else.
pub(super) const OVERRIDE: &str =
    "if it is an edge list (--from 1 --to 2 takes the first columns), pass --from and --to";

/// What the file is instead, if anything. `rows` are those of `sample`.
pub(super) fn recognise(sample: &[Line], rows: &[Row]) -> Option<&'static str> {
    if rows.iter().any(names_both_ends) {
        None
    } else if is_matrix(rows) {
        Some("a distance or adjacency matrix")
    } else if is_metis(rows) {
        Some("a METIS graph")
    } else {
        lists_neighbours(&Splitter::rows(Separator::Blanks, sample)).then_some("an adjacency list")
    }
}

/// Follows a file for as long as it may be TGF: ids that each occur once, with any labels, then a
/// lone `#`, then an arc between two of them. The ids may outlast the sample.
#[derive(Default)]
pub(super) struct Tgf {
    /// Whether each word was met as an id, and not as a label.
    is_id: HashMap<String, bool>,
    is_parted: bool,
    is_ruled_out: bool,
}

impl Tgf {
    pub(super) fn unless(is_ruled_out: bool) -> Self {
        Self {
            is_ruled_out,
            ..Self::default()
        }
    }

    pub(super) fn see(&mut self, line: &Line) -> Result<()> {
        let is_id = |word: &str| self.is_id.get(word) == Some(&true);
        // Without a bound, an edge list that numbers its rows would be followed to its end.
        let is_over = self.is_ruled_out || self.is_id.len() > 1 << 16;
        let words = if is_over { Vec::new() } else { words(line) };
        match words[..] {
            ["#"] => self.is_parted = !self.is_id.is_empty(),
            [tail, head, ..] if self.is_parted && is_id(tail) && is_id(head) => {
                refuse!(
                    "the file is TGF, with its vertices above the #; keep only the arcs, or {OVERRIDE}"
                )
            }
            [id, ref label @ ..] if line.comment().is_none() => {
                let is_arc = self.is_parted || is_id(&label.join(" "));
                self.is_ruled_out = is_arc || self.is_id.insert(id.into(), true).is_some();
                self.is_id.entry(label.join(" ")).or_default();
            }
            _ => {}
        }
        Ok(())
    }
}

/// Whether `rows` differ in length too often for a slip. No edge list can be read from them.
pub(super) fn are_ragged(rows: &[Row]) -> bool {
    let odd = rows.len() - usual_len(rows).1;
    odd >= 2 && 5 * odd >= rows.len() && !rows.iter().any(names_both_ends)
}

/// Whether the table is square, with the same labels above and beside it or an even diagonal.
fn is_matrix(rows: &[Row]) -> bool {
    let len = usual_len(rows).0;
    let is_full = |row: &&Row| row.len() == len && row.filled() > 1;
    let rows = rows.iter().filter(is_full).collect_vec();
    let Range { start: margin, end } = used(rows.iter().copied());
    let is_square = |(above, left): (usize, usize)| {
        let (cells, size) = (&rows[above.min(rows.len())..], end.saturating_sub(left));
        if size < 2 || !(size.min(MANY)..=size).contains(&cells.len()) {
            return false;
        }
        let top = rows[0];
        let is_named = !cells.iter().any(|row| is_number(row.cell(margin)));
        let mut labels: HashSet<_> = top.cells().skip(left).collect();
        let is_labelled = (above, left) == (1, margin + 1)
            && (is_named || top.cell(margin).is_empty())
            && cells.iter().all(|row| labels.remove(row.cell(margin)));
        let skips_words = (above == 0 || !(top.cells().any(is_number) || names_a_quantity(top)))
            && (left == margin || is_named)
            && cells.iter().any(|row| is_number(row.cell(left)));
        let mut diagonal = cells.iter().zip(left..).map(|(row, at)| row.cell(at));
        // Three equal numbers may be chance, unless they are zeros.
        let is_telling = |it: &str| size > 3 || it.replace(',', ".").parse() == Ok(0.0);
        is_labelled || (size > 2 && skips_words && diagonal.all_equal_value().is_ok_and(is_telling))
    };
    (0..2).cartesian_product(margin..margin + 2).any(is_square)
}

/// Whether the first row counts vertices and edges, and row i lists j whenever row j lists i.
fn is_metis(rows: &[Row]) -> bool {
    let number = |it: &str| it.parse::<u32>().ok().map(u128::from);
    let numbers = |row: &Row| row.cells().filter(|it| it != &"").map(number).collect();
    let rows = rows.iter().map(numbers).skip_while(Option::is_none);
    let rows: Vec<Vec<u128>> = rows.collect::<Option<_>>().unwrap_or_default();
    // The digits of `kind` say if a row has a size, has loads, and has a weight for each neighbour.
    let (vertices, edges, kind, loads) = match rows.first().map(Vec::as_slice) {
        Some(&[vertices, edges]) => (vertices, edges, 0, 1),
        Some(&[vertices, edges, kind @ ..=111]) => (vertices, edges, kind, 1),
        Some(&[vertices, edges, kind @ ..=111, loads]) => (vertices, edges, kind, loads),
        _ => return false,
    };
    let (skipped, step) = (kind / 100 + kind / 10 % 10 * loads, 1 + kind % 10);
    let (mut arcs, listed) = (HashSet::new(), rows.len() as u128 - 1);
    for (tail, row) in (1..).zip(&rows[1..]) {
        for &head in row.iter().skip(skipped as usize).step_by(step as usize) {
            let is_neighbour = head != tail && (1..=vertices).contains(&head);
            if step > 2 || !is_neighbour || !arcs.insert((tail, head)) {
                return false;
            }
        }
    }
    let seen = arcs.iter().filter(|arc| arc.1 <= listed).collect_vec();
    let adds_up = !arcs.is_empty() && arcs.len() as u128 * vertices == 2 * edges * listed;
    let is_beginning = (MANY as u128..vertices).contains(&listed) && (adds_up || seen.len() > 2);
    ((listed == vertices && adds_up) || is_beginning)
        && seen.iter().all(|arc| arcs.contains(&(arc.1, arc.0)))
}

/// Whether the rows of `words` are like `a: b c` or `a b,4 c,11`.
fn lists_neighbours(words: &[Row]) -> bool {
    let has_colon = |it: &str| it.split_once(':').is_some_and(|it| it.1.is_empty());
    let is_key = |row: &Row| has_colon(row.cell(0)) || row.cell(1) == ":";
    let is_keyed = body(words).iter().all(is_key) && words.iter().map(|it| it.cell(0)).all_unique();
    let entries = body(words).iter().flat_map(|row| row.cells().skip(1));
    let pairs = entries.map(|it| it.split_once([',', ':']).filter(|it| is_number(it.1)));
    let pairs: Vec<_> = pairs.collect::<Option<_>>().unwrap_or_default();
    let is_listed = |row: &Row| row.len() > 2 && pairs.iter().any(|it| it.0 == row.cell(0));
    words.len() > 1 && (is_keyed || words.iter().any(is_listed))
}
