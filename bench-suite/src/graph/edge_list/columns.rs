//! Decides which columns hold an arc's tail, head and weight.

use super::row::Row;
use crate::graph::error::quoted;
use crate::graph::options::ReadOptions;

const TAILS: &[&str] = &[
    "source", "src", "from", "origin", "start", "u", "node1", "vertex1",
];
const HEADS: &[&str] = &[
    "target",
    "dst",
    "dest",
    "destination",
    "to",
    "end",
    "v",
    "node2",
    "vertex2",
];
/// What may follow one of those, as in `FromNodeId`.
const SUFFIXES: &[&str] = &["", "id", "node", "nodeid", "vertex", "name"];
/// Columns that number the rows. pandas and R leave theirs unnamed.
const ROW_LABELS: &[&str] = &["", "id", "index", "edgeid", "unnamed0"];
/// Only `weight` picks a column. The others help to tell a header from a row with a bad weight.
const QUANTITIES: &[&str] = &[
    "weight", "w", "cost", "length", "distance", "dist", "time", "value", "count",
];

/// Words that a title has and a header has not.
const TITLE_WORDS: &[&str] = &[
    "and", "by", "edges", "for", "graph", "list", "network", "of", "the", "with",
];

/// A column's name without case, punctuation, or a unit in brackets.
fn plain(name: &str) -> String {
    let name = name.split(['(', '[']).next().unwrap_or(name);
    name.chars()
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_lowercase)
        .collect()
}

fn find_end(header: &Row, stems: &[&str]) -> Option<usize> {
    header.cells().map(plain).position(|name| {
        let mut suffixes = stems.iter().filter_map(|stem| name.strip_prefix(stem));
        suffixes.any(|suffix| SUFFIXES.contains(&suffix))
    })
}

/// The columns that `header` calls tail and head. Far to the right, `start` and `end` are more
/// likely to be attributes.
pub(super) fn named_ends(header: &Row) -> Option<[usize; 2]> {
    let ends = [find_end(header, TAILS)?, find_end(header, HEADS)?];
    let generic = plain(header.cell(ends[0])) == "start" && ends[0] >= 2;
    (!generic).then_some(ends)
}

/// Whether `row` says `source` and `target`, or the like. A lone `u v` is more likely an arc.
pub(super) fn names_both_ends(row: &Row) -> bool {
    named_ends(row).is_some_and(|[tail, _]| row.filled() > 2 || row.cell(tail).len() > 1)
}

pub(super) fn is_prose(row: &Row) -> bool {
    row.cells()
        .any(|word| TITLE_WORDS.contains(&word.to_lowercase().as_str()))
}

pub(super) fn names_a_quantity(row: &Row) -> bool {
    row.cells()
        .any(|name| QUANTITIES.contains(&plain(name).as_str()))
}

/// The columns that bear the name which `--weight` gives, or else `weight`.
pub(super) fn named_weights(header: &Row, options: &ReadOptions) -> Vec<usize> {
    let wanted = options.weight.as_deref().unwrap_or("weight").trim();
    let matching = |test: &dyn Fn(&str) -> bool| -> Vec<usize> {
        (0..header.filled())
            .filter(|&column| test(header.cell(column)))
            .collect()
    };
    let closest_first = [
        matching(&|name| options.weight.is_some() && name == wanted),
        matching(&|name| name.to_lowercase() == wanted.to_lowercase()),
        matching(&|name| !plain(name).is_empty() && plain(name) == wanted.to_lowercase()),
    ];
    closest_first
        .into_iter()
        .find(|found| !found.is_empty())
        .unwrap_or_default()
}

/// Positions in a row, from 0.
#[derive(Clone, Copy, Debug)]
pub(super) struct Columns {
    pub(super) ends: [usize; 2],
    pub(super) weight: Option<usize>,
}

impl Columns {
    /// `used` is the range of columns in which the table has anything.
    pub(super) fn choose(
        header: Option<&Row>,
        used: std::ops::Range<usize>,
        options: &ReadOptions,
    ) -> Result<Self, String> {
        let mut weight = chosen_weight(header, used.end, options)?;
        let unnamed =
            |column: usize| header.is_some_and(|header| plain(header.cell(column)).is_empty());
        let first = used.start + usize::from(used.len() > 2 && unnamed(used.start));
        let ends = header.and_then(named_ends).unwrap_or_else(|| {
            let mut others = (first..).filter(|&column| Some(column) != weight);
            [(); 2].map(|()| others.next().unwrap_or(first))
        });
        if ends.iter().any(|&end| end >= used.end) {
            return Err(match weight {
                Some(_) => "beside the weights, an edge list needs a column for each end of an arc".to_owned(),
                None => "expected the two ends of an arc, separated by spaces, tabs, commas or semicolons".to_owned(),
            });
        }
        if let Some(column) = weight.filter(|column| ends.contains(column)) {
            return Err(format!(
                "column {} cannot hold both vertices and weights",
                column + 1
            ));
        }
        if options.unweighted {
            weight = None;
        } else if weight.is_none() {
            weight = match header {
                Some(header) if ends.contains(&(first + 2)) => only_other(header, ends)?,
                _ => Some(first + 2).filter(|third| used.contains(third)),
            };
        }
        Ok(Self { ends, weight })
    }

    /// The number of cells that a row needs to reach all three.
    pub(super) fn reach(&self) -> usize {
        self.ends.into_iter().chain(self.weight).fold(0, usize::max) + 1
    }
}

/// The column that `--weight` or the name `weight` picks.
fn chosen_weight(
    header: Option<&Row>,
    width: usize,
    options: &ReadOptions,
) -> Result<Option<usize>, String> {
    match header
        .map(|header| named_weights(header, options))
        .as_deref()
    {
        Some(&[column]) => return Ok(Some(column)),
        Some(&[first, second, ..]) if !options.unweighted => {
            return Err(format!(
                "columns {} and {} both bear the weight's name; pass the number of one to --weight",
                first + 1,
                second + 1
            ));
        }
        _ => {}
    }
    let Some(wanted) = &options.weight else {
        return Ok(None);
    };
    match (wanted.parse::<usize>(), header) {
        (Ok(number), _) if (1..=width).contains(&number) => Ok(Some(number - 1)),
        (Ok(number), _) => Err(format!(
            "--weight is {number}, but the columns are numbered 1 to {width}"
        )),
        (Err(_), Some(header)) => Err(format!(
            "no column is called {}; the header has {}",
            quoted(wanted),
            listed(header, 0..header.filled())
        )),
        (Err(_), None) => Err(format!(
            "no column is called {}, as there is no header; pass a column's number to --weight",
            quoted(wanted)
        )),
    }
}

/// The weight column of a table whose third column is an end, as in `id,from,to,length`.
fn only_other(header: &Row, ends: [usize; 2]) -> Result<Option<usize>, String> {
    let is_data = |column: &usize| {
        !ends.contains(column) && !ROW_LABELS.contains(&plain(header.cell(*column)).as_str())
    };
    match (0..header.filled()).filter(is_data).collect::<Vec<_>>()[..] {
        [] => Ok(None),
        [column] => Ok(Some(column)),
        ref columns => Err(format!(
            "the weights could be any of {}; pass --weight or --unweighted",
            listed(header, columns.iter().copied())
        )),
    }
}

fn listed(header: &Row, columns: impl Iterator<Item = usize>) -> String {
    const SHOWN: usize = 20;
    let names: Vec<_> = columns
        .take(SHOWN)
        .map(|column| quoted(header.cell(column)))
        .collect();
    names.join(", ")
}
