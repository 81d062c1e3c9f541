//! The first rows of an edge list, and what can be seen in their columns.

use std::collections::HashSet;
use std::ops::Range;

use itertools::Itertools;

use super::row::{Row, holds_number};
use super::vocabulary::{self, called, plain};
use crate::graph::error::{Result, quoted, refuse};
use crate::graph::weight::is_timestamp;

/// The most names in one message.
pub(super) const SHOWN: usize = 20;

/// The first rows of an edge list.
pub(super) struct Table<'r> {
    /// Has no cells if there is none.
    pub(super) header: &'r Row,
    pub(super) arcs: &'r [Row],
    /// The columns in which it has anything.
    pub(super) used: Range<usize>,
    /// Whether the file's format puts the ends first.
    pub(super) ends_first: bool,
}

impl Table<'_> {
    /// The column that an option names, if it is given.
    pub(super) fn find(&self, (option, wanted): (&str, Option<&str>)) -> Result<Option<usize>> {
        let Some(wanted) = wanted else {
            return Ok(None);
        };
        let mut columns = called(self.header, wanted);
        if columns.iter().any(|&column| self.name(column) == wanted) {
            columns.retain(|&column| self.name(column) == wanted);
        }
        let (width, name) = (self.used.end, quoted(wanted));
        let instead = match self.header.len() {
            0 => format!("there is no header, so give --{option} a number"),
            _ => format!("the header has {}", self.titles(0..width)),
        };
        match wanted.parse::<usize>() {
            _ if !columns.is_empty() => only(&columns, option),
            Ok(number) if (1..=width).contains(&number) => Ok(Some(number - 1)),
            Ok(it) => refuse!("--{option} is {it}, but the columns are numbered 1 to {width}"),
            Err(_) => refuse!("no column is called {name}; {instead}"),
        }
    }

    /// The share of their values that two columns have in common, counting those that `tell`.
    pub(super) fn overlap(&self, pair: [usize; 2], tell: impl Fn(&str) -> bool) -> f64 {
        let [one, other] = pair.map(|it| self.cells(it).collect::<HashSet<_>>());
        let counts = |it: &&&str| !it.is_empty() && tell(it);
        one.intersection(&other).filter(counts).count() as f64 / one.len().max(other.len()) as f64
    }

    /// For each row, whether its value in `one` stands in `other`, `lag` rows above.
    pub(super) fn matches(
        &self,
        [one, other]: [usize; 2],
        lag: usize,
    ) -> impl Iterator<Item = bool> {
        (self.arcs.windows(lag + 1)).map(move |rows| rows[lag].cell(one) == rows[0].cell(other))
    }

    /// The columns in use, but for a first one of row labels that the header leaves unnamed.
    pub(super) fn data(&self) -> Range<usize> {
        let unnamed = self.header.len() > 0 && plain(self.name(self.used.start)).is_empty();
        self.used.start + usize::from(unnamed && self.used.len() > 2)..self.used.end
    }

    pub(super) fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.arcs.iter().map(move |row| row.cell(column))
    }

    pub(super) fn is_numeric(&self, column: usize) -> bool {
        self.arcs.iter().any(|row| holds_number(row, column))
    }

    /// Whether `column` counts the rows from 0 or 1.
    pub(super) fn counts_rows(&self, column: usize) -> bool {
        self.ascends(column, 1) && ["0", "1"].contains(&self.arcs[0].cell(column))
    }

    pub(super) fn is_quantity(&self, column: usize) -> bool {
        let name = self.name(column);
        // `x` is a coordinate only beside another. Alone, it is what R calls any number.
        let names = self.header.cells().take(SHOWN);
        let is_lone_letter = || names.filter(|it| vocabulary::is_coordinate(it)).eq([name]);
        let locates = vocabulary::locates(name) && !(name.len() == 1 && is_lone_letter());
        self.is_numeric(column) && !self.is_time(column) && !locates
    }

    /// Whether `column` holds points in time. A few may be unknown, and more if it is called `time`.
    pub(super) fn is_time(&self, column: usize) -> bool {
        let (name, filled) = (self.name(column), self.cells(column).filter(|it| it != &""));
        let (times, others): (Vec<_>, Vec<_>) = filled.partition(|it| is_timestamp(it));
        let odds = if plain(name) == "time" { 1 } else { 9 };
        vocabulary::is_time(name).unwrap_or(times.len() > odds * others.len())
    }

    /// Whether `column` rises by at most `step` from each row to the next, as row numbers do.
    pub(super) fn ascends(&self, column: usize, step: u64) -> bool {
        let numbers = self.cells(column).map(|it| it.parse().unwrap_or(u64::MAX));
        self.arcs.len() > 2 && numbers.is_sorted_by(|a, b| a < b && b - a <= step)
    }

    pub(super) fn name(&self, column: usize) -> &str {
        self.header.cell(column)
    }

    /// What messages call `column`.
    pub(super) fn title(&self, column: usize) -> String {
        match self.name(column) {
            "" => format!("column {}", column + 1),
            name => quoted(name),
        }
    }

    pub(super) fn titles(&self, columns: impl IntoIterator<Item = usize>) -> String {
        let titles = columns.into_iter().map(|it| self.title(it));
        titles.take(SHOWN).join(", ")
    }
}

/// The one among `columns`, which all bear the name that `--option` looks for.
pub(super) fn only(columns: &[usize], option: &str) -> Result<Option<usize>> {
    if let Some((one, other)) = columns.iter().map(|column| column + 1).next_tuple() {
        refuse!("columns {one} and {other} have the same name; give --{option} a number");
    }
    Ok(columns.first().copied())
}
