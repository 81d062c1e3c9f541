//! Decides which columns hold an arc's tail, head and weight: by the options, else by the names,
//! else by position where the first rows leave little else possible.

use std::collections::HashSet;
use std::ops::Range;

use itertools::Itertools;

use super::directions::Directions;
use super::row::{Row, attributes, holds_number};
use super::vocabulary::{self, Fit, called, fit, is_key, is_no_quantity, is_row_number, plain};
use crate::graph::builder::Builder;
use crate::graph::error::{Result, quoted, refuse};
use crate::graph::options::Request;
use crate::graph::weight::is_number;

/// The most names in one message.
const SHOWN: usize = 20;

/// Positions in a row, from 0.
pub(super) struct Columns {
    pub(super) ends: [usize; 2],
    /// The weights of the way there and of the way back.
    pub(super) weights: Option<[usize; 2]>,
    /// The key that each dictionary must have. Without one, an arc weighs its `weight` or else 1.
    pub(super) attribute: Option<String>,
    pub(super) directions: Option<Directions>,
}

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
    /// Also tells `builder` what was taken and what was passed over.
    pub(super) fn choose(&self, request: &Request, builder: &mut Builder) -> Result<Columns> {
        let [from, to, chosen] = request.columns().map(|it| self.find(it));
        let (given, unweighted) = ([from?, to?], request.options.unweighted);
        let may_be_key = |name: &String| self.header.len() == 0 && !is_number(name);
        let mut key = request.options.weight.clone().filter(may_be_key);
        let mut weights = match chosen {
            Err(_) if key.is_some() && self.has_keys(2) => vec![2],
            Ok(None) => self.named_weights(given, unweighted)?,
            chosen => Vec::from_iter(chosen?),
        };
        let ends = self.ends(given, weights.first().copied())?;
        let directions = Directions::find(self.header, self.arcs, weights.first().copied());
        weights.retain(|column| !unweighted && !ends.contains(column));
        if weights.is_empty() && !unweighted {
            weights = self.unnamed_weights(ends, directions)?;
        }
        let weight = weights.first().copied();

        let mut titles = weights.iter().map(|&it| self.title(it)).collect_vec();
        if let Some(column) = weight.filter(|&it| self.has_keys(it)) {
            let keys = key.map_or_else(|| self.named_keys(column), |key| vec![key]);
            let is_required = |key: &String| key != "weight" || request.options.weight.is_some();
            key = keys.first().cloned().filter(is_required);
            titles = keys.iter().map(|key| quoted(key)).collect();
        }
        let [tail, head] = ends.map(|end| self.title(end));
        let default = weight.map_or("1", |_| "1 unless an arc has a \"weight\"");
        let weighed = titles.first().map_or(default, String::as_str);
        builder.columns = format!("; from {tail} to {head}, weight {weighed}");
        if let Some(directions) = directions {
            builder.columns += &format!(", direction by {}", self.title(directions.column()));
        }
        builder.passed_over = titles.iter().skip(1).take(SHOWN).join(", ");
        let back = |weight| directions.map_or(weight, |it| it.weight_back(weight));
        Ok(Columns {
            ends,
            weights: weight.map(|weight| [weight, back(weight)]),
            attribute: key,
            directions,
        })
    }

    /// The column that an option names, if it is given.
    fn find(&self, (option, wanted): (&str, Option<&str>)) -> Result<Option<usize>> {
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

    /// The columns whose names fit the weights, best first.
    fn named_weights(&self, ends: [Option<usize>; 2], unweighted: bool) -> Result<Vec<usize>> {
        if !unweighted {
            only(&called(self.header, "weight"), "weight")?;
        }
        // `12 km` is a length that needs correcting, but `08:15` is no time to travel.
        let has_digits = |column| self.cells(column).any(|it| it.contains(char::is_numeric));
        let fits = |&column: &usize| match fit(self.name(column)) {
            Some(Fit::Weight | Fit::WeightWithUnit) => true,
            _ if ends.contains(&Some(column)) => false,
            // In `v,w,cost` it is a vertex.
            _ if self.name(column).len() == 1 && column < self.data().start + 2 => false,
            Some(Fit::Length) => has_digits(column),
            other => other.is_some() && self.is_numeric(column),
        };
        let fitting = self.used.clone().filter(fits);
        Ok(fitting.sorted_by_key(|&it| fit(self.name(it))).collect())
    }

    /// The keys that fit the weights in the dictionaries of `column`, best first.
    fn named_keys(&self, column: usize) -> Vec<String> {
        let fits = |it: &(&str, &str)| it.0 == "weight" || (fit(it.0).is_some() && is_number(it.1));
        let items = self.cells(column).flat_map(attributes);
        let keys = items.filter(fits).map(|(key, _)| key.to_owned());
        keys.unique().sorted_by_key(|key| fit(key)).collect()
    }

    /// The weights of a table that does not name them, and after them what else they could be.
    fn unnamed_weights(&self, ends: [usize; 2], ways: Option<Directions>) -> Result<Vec<usize>> {
        let numbers_rows = |it| match self.name(it) {
            "" => it < ends[0] && self.used.len() > 3 && self.ascends(it, u64::MAX),
            name => is_row_number(name) && (it < ends[0] || is_key(name)),
        };
        let is_taken = |it| ends.contains(&it) || ways.map(Directions::column) == Some(it);
        // A length or time that cannot be read is a rival all the same, but a date is not.
        let is_quantity = |&it: &usize| match fit(self.name(it)) {
            Some(_) => !self.cells(it).any(|cell| cell.contains(['-', '/'])),
            None => self.is_numeric(it) && !is_no_quantity(self.name(it)),
        };
        let left = self.data().filter(|&it| !is_taken(it) && !numbers_rows(it));
        let (left, third) = (left.collect_vec(), self.data().start + 2);
        let quantities = left.iter().copied().filter(is_quantity).collect_vec();
        // Without a header, a timestamp often follows the weight.
        let most = if self.header.len() == 0 { 2 } else { 1 };
        if left.len() <= 1 && !left.iter().any(|&it| is_key(self.name(it))) {
            return Ok(left);
        } else if quantities.first() == Some(&third) && quantities.len() <= most {
            return Ok(quantities);
        }
        let left = self.titles(left);
        refuse!("the weights could be any of {left}; pass --weight or --unweighted")
    }

    fn ends(&self, [from, to]: [Option<usize>; 2], weight: Option<usize>) -> Result<[usize; 2]> {
        let free = self.data().filter(|&it| Some(it) != weight).collect_vec();
        let [first, second, ..] = free[..] else {
            refuse!("expected the two ends of an arc: a column for each end, beside any weight");
        };
        let is_sure = free.len() == 2 || self.lead(first, second, weight);
        // In `a,b,weight,lanes1,lanes2` the pair is an attribute.
        let leads = |pair: &[usize; 2]| !is_sure || pair[0].min(pair[1]) <= second;
        let paired = vocabulary::paired_ends(self.header).find(leads);
        let named = vocabulary::named_ends(self.header).or(paired);
        let found = named.or(is_sure.then_some([first, second]));
        let ends = [from.or(found.map(|it| it[0])), to.or(found.map(|it| it[1]))];
        if let Some(number) = weight.filter(|_| ends.contains(&weight)).map(|it| it + 1) {
            refuse!("column {number} cannot hold both vertices and weights");
        }
        let all = self.titles(free);
        match ends {
            [Some(tail), Some(head)] if tail != head => Ok([tail, head]),
            _ => refuse!("the ends could be any two of {all}; pass --from and --to"),
        }
    }

    /// Whether the first two columns are the ends, though others follow.
    fn lead(&self, first: usize, second: usize, weight: Option<usize>) -> bool {
        let third = second + 1;
        if self.ends_first || weight == Some(third) || fit(self.name(third)).is_some() {
            return true;
        } else if is_row_number(self.name(first)) || self.data().len() == 3 {
            return !is_row_number(self.name(first));
        }
        // Ends draw on the same vertices, so they have a good share of their values in common.
        let overlap = |one, other| {
            let [one, other] = [one, other].map(|it| self.cells(it).collect::<HashSet<_>>());
            one.intersection(&other).count() as f64 / one.len().max(other.len()) as f64
        };
        let (shared, next_shared) = (overlap(first, second), overlap(second, third));
        // The tails of a path rise as row numbers do, but each is the head of the row before.
        let continues = |row: &[Row], at| row[0].cell(at + 1) == row[1].cell(at);
        let is_path = |tail| self.arcs.windows(2).all(|rows| continues(rows, tail));
        let rises = self.ascends(first, if next_shared > 0.0 { u64::MAX } else { 1 });
        let is_count = rises && (is_path(second) || !is_path(first));
        let is_fraction = |cell: &str| cell.contains(['.', ',']) && is_number(cell);
        (self.cells(third).any(is_fraction) || !(is_count || (next_shared > 0.3 && shared < 0.3)))
            && (self.header.len() == 0 || weight.is_none() || shared > 0.0)
    }

    /// The columns in use, but for a first one of row labels that the header leaves unnamed.
    fn data(&self) -> Range<usize> {
        let unnamed = self.header.len() > 0 && plain(self.name(self.used.start)).is_empty();
        self.used.start + usize::from(unnamed && self.used.len() > 2)..self.used.end
    }

    fn cells(&self, column: usize) -> impl Iterator<Item = &str> {
        self.arcs.iter().map(move |row| row.cell(column))
    }

    fn is_numeric(&self, column: usize) -> bool {
        self.arcs.iter().any(|row| holds_number(row, column))
    }

    fn has_keys(&self, column: usize) -> bool {
        self.cells(column).any(|cell| cell.starts_with('{'))
    }

    /// Whether `column` rises by at most `step` from each row to the next, as row numbers do.
    fn ascends(&self, column: usize, step: u64) -> bool {
        let numbers = self.cells(column).map(|it| it.parse().unwrap_or(u64::MAX));
        self.arcs.len() > 2 && numbers.is_sorted_by(|a, b| a < b && b - a <= step)
    }

    fn name(&self, column: usize) -> &str {
        self.header.cell(column)
    }

    /// What messages call `column`.
    fn title(&self, column: usize) -> String {
        match self.name(column) {
            "" => format!("column {}", column + 1),
            name => quoted(name),
        }
    }

    fn titles(&self, columns: impl IntoIterator<Item = usize>) -> String {
        let shown = columns.into_iter().take(SHOWN);
        shown.map(|column| self.title(column)).join(", ")
    }
}

/// The one among `columns`, which all bear the name that `--option` looks for.
fn only(columns: &[usize], option: &str) -> Result<Option<usize>> {
    if let Some((one, other)) = columns.iter().map(|column| column + 1).next_tuple() {
        refuse!("columns {one} and {other} have the same name; give --{option} a number");
    }
    Ok(columns.first().copied())
}
