//! Decides which columns hold an arc's tail, head and weight: by the options, else by the names,
//! else by position unless the values in the first rows speak against it.

use std::collections::HashSet;
use std::ops::Range;

use itertools::Itertools;

use super::directions::Directions;
use super::row::{Row, attributes, holds_number};
use super::vocabulary::{self, Fit, called, fit, is_key, is_measure, is_row_number, plain};
use crate::graph::builder::Builder;
use crate::graph::error::{Result, quoted, refuse};
use crate::graph::options::Request;
use crate::graph::weight::{is_number, is_timestamp};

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
        let has_keys = |column| self.cells(column).any(|cell| cell.starts_with('{'));
        let mut weights = match chosen {
            Err(_) if key.is_some() && has_keys(2) => vec![2],
            Ok(None) => self.named_weights(given, unweighted)?,
            chosen => Vec::from_iter(chosen?),
        };
        let ends = self.ends(given, weights.first().copied())?;
        let directions = Directions::find(self.header, self.arcs, weights.first().copied());
        weights.retain(|column| !unweighted && !ends.contains(column));
        let is_free = |it| !ends.contains(&it) && directions.map(Directions::column) != Some(it);
        let third = self.data().start + 2;
        if weights.is_empty() && !unweighted {
            weights = self.unnamed_weights(ends[0], is_free)?;
        } else if let (Some(&best), None) = (weights.first(), &request.options.weight) {
            // What position would have chosen is a rival to any name but `weight`.
            let is_rival = fit(self.name(best)) > Some(Fit::WeightWithUnit) && is_free(third);
            weights.extend((is_rival && self.is_quantity(third)).then_some(third));
        }
        let weight = weights.first().copied();

        let mut titles = Vec::from_iter(weights.iter().unique().map(|&it| self.title(it)));
        if let Some(column) = weight.filter(|&it| has_keys(it)) {
            let keys = key.map_or_else(|| self.named_keys(column), |key| vec![key]);
            let is_required = |key: &String| key != "weight" || request.options.weight.is_some();
            key = keys.first().cloned().filter(is_required);
            titles = keys.iter().map(|key| quoted(key)).collect();
        }
        let [tail, head] = ends.map(|end| self.title(end));
        let default = weight.map_or("1", |_| "1 unless an arc has a \"weight\"");
        let weighed = titles.first().map_or(default, String::as_str);
        let by = directions.map(|it| format!(", direction by {}", self.title(it.column())));
        let by = by.unwrap_or_default();
        builder.columns = format!("; from {tail} to {head}, weight {weighed}{by}");
        builder.passed_over = titles.iter().skip(1).take(SHOWN).join(", ");
        Ok(Columns {
            ends,
            weights: match directions {
                Some(Directions::Costs(costs)) if Some(costs[0]) == weight => Some(costs),
                _ => weight.map(|it| [it; 2]),
            },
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
            other => other.is_some() && self.is_numeric(column) && !self.is_time(column),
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
    fn unnamed_weights(&self, tail: usize, is_free: impl Fn(usize) -> bool) -> Result<Vec<usize>> {
        let numbers_rows = |it| match self.name(it) {
            "" => it < tail && self.used.len() > 3 && self.ascends(it, u64::MAX),
            name => is_row_number(name) && (it < tail || is_key(name)),
        };
        let left = self.data().filter(|&it| is_free(it) && !numbers_rows(it));
        let (times, mut left): (Vec<_>, Vec<_>) = left.partition(|&it| self.is_time(it));
        // A length or time that cannot be read may be what was meant.
        let is_named = left.iter().any(|&it| fit(self.name(it)).is_some());
        let third = self.data().start + 2;
        let cause = match left[..] {
            [] if times.is_empty() => return Ok(left),
            [] => format!("a timestamp, as in {}, is no weight", self.titles(times)),
            [only] if !is_key(self.name(only)) => return Ok(left),
            _ if left.contains(&third) && self.is_quantity(third) && !is_named => {
                left.retain(|&it| it >= third && self.is_quantity(it));
                return Ok(left);
            }
            _ => format!("the weights could be any of {}", self.titles(left)),
        };
        refuse!("{cause}; pass --weight or --unweighted")
    }

    fn ends(&self, [from, to]: [Option<usize>; 2], weight: Option<usize>) -> Result<[usize; 2]> {
        let free = self.data().filter(|&it| Some(it) != weight).collect_vec();
        let [first, second, ..] = free[..] else {
            refuse!("expected the two ends of an arc: a column for each end, beside any weight");
        };
        let is_sure = free.len() == 2 || self.ends_first || self.lead(first, second, weight);
        // In `a,b,weight,lanes1,lanes2` the pair is an attribute.
        let leads = |pair: &[usize; 2]| !is_sure || pair[0].min(pair[1]) <= second;
        let paired = vocabulary::paired_ends(self.header).find(leads);
        let named = vocabulary::named_ends(self.header).or(paired);
        // `start,end` may be two timestamps, whose names then prove nothing.
        let guess = named.unwrap_or([first, second]);
        let is_vouched_for = self.ends_first || (named.is_some() && !self.is_time(guess[0]));
        let rivals = self.rivals(guess, &free).filter(|_| !is_vouched_for);
        let found = (rivals.is_none() && (is_sure || named.is_some())).then_some(guess);
        let ends = [from.or(found.map(|it| it[0])), to.or(found.map(|it| it[1]))];
        if let Some(number) = weight.filter(|_| ends.contains(&weight)).map(|it| it + 1) {
            refuse!("column {number} cannot hold both vertices and weights");
        }
        let all = self.titles(free);
        match (ends, rivals.map(|pair| pair.map(|it| self.title(it)))) {
            ([Some(tail), Some(head)], _) if tail != head => Ok([tail, head]),
            (_, Some([a, b])) => refuse!("the ends seem to be {a} and {b}; pass --from and --to"),
            _ => refuse!("the ends could be any two of {all}; pass --from and --to"),
        }
    }

    /// Two columns with many values in common, if `ends` have none.
    fn rivals(&self, ends @ [tail, head]: [usize; 2], free: &[usize]) -> Option<[usize; 2]> {
        let (rows, variety) = (self.arcs.len(), |it| self.cells(it).unique().count());
        let are_alike = |&pair: &[usize; 2]| {
            // Small numbers meet by chance, as those of items and ratings do, also within a row.
            let loops = self.matches(pair, 0).filter(|&is| is).count();
            let small = (rows * usize::from(pair[0] == tail || loops > 0)).max(10);
            let tells = |it: &str| it.parse().map_or(!is_number(it), |it: usize| it > small);
            let many = if self.is_numeric(pair[0]) { 0.3 } else { 0.1 };
            let [one, other] = pair.map(variety);
            let is_varied = one.max(other) >= variety(tail).min(variety(head)).max(3);
            // The few words that part `1 pp 2` are no items, which are more varied.
            let are_parted = pair == [tail, head + 1]
                && !self.cells(head).any(|it| it.contains(char::is_numeric))
                && variety(head) <= one.min(other).min(one.max(other).div_ceil(2));
            (are_parted && self.overlap(pair, |_| true) > 0.1)
                || (is_varied && 2 * loops < rows && self.overlap(pair, tells) > many)
        };
        let may_be_end = |it: &usize| !self.is_time(*it) && !is_measure(self.name(*it));
        let columns = free.iter().copied().take(SHOWN).filter(may_be_end);
        let mut pairs = columns.array_combinations();
        (self.overlap(ends, |_| true) == 0.0).then(|| pairs.find(are_alike))?
    }

    /// Whether the first two columns are the ends, and not a label or a time before them.
    fn lead(&self, first: usize, second: usize, weight: Option<usize>) -> bool {
        let (third, is_wide) = (second + 1, self.data().len() > 3);
        let (pair, next) = ([first, second], [second, third]);
        let [shared, next_shared] = [pair, next].map(|it| self.overlap(it, |_| true));
        let [loops, next_loops] = [pair, next].map(|it| self.matches(it, 0).any(|is| is));
        let [path, next_path] = [pair, next].map(|it| self.matches(it, 1).all(|is| is));
        let is_fraction = |cell: &str| cell.contains(['.', ',']) && is_number(cell);
        let is_no_end = weight == Some(third)
            || is_measure(self.name(third))
            || (self.is_numeric(third) && !pair.iter().any(|&it| self.is_numeric(it)))
            || self.cells(third).any(is_fraction);
        let largest = |it| self.cells(it).flat_map(str::parse).fold(0.0, f64::max);
        let is_small = self.is_numeric(third) && largest(third) < 0.4 * largest(second);
        // The tails of a path or a tree rise as row numbers do, but are heads in other rows.
        let is_apart = shared == 0.0 || loops;
        let is_unique = self.cells(first).all_unique();
        let is_id = is_unique && is_row_number(self.name(first));
        let steps = self.ascends(first, 1) && (is_wide || is_id);
        let counts = steps && ["0", "1"].contains(&self.arcs[0].cell(first));
        // Were the third column an end, one of the later ones would likely be the weight.
        let is_clock = |it| self.is_time(it) || (!is_apart && self.ascends(it, u64::MAX));
        let has_spare = !(third + 1..self.used.end).all(is_clock);
        let is_label = (is_apart && ((is_id && (steps || !is_small)) || (steps && has_spare)))
            || (counts && !is_small && (has_spare || is_apart || (is_id && !next_loops)))
            || (has_spare && next_shared > 0.3 && shared < if is_unique { 0.3 } else { 0.1 })
            || (weight.is_some() && self.header.len() > 0 && shared == 0.0 && !is_small);
        // Large ids look like times too, but then both ends do.
        let has_time = self.is_time(first) != self.is_time(second) && shared == 0.0;
        !has_time && (is_no_end || !is_label || (path && !next_path && !(is_id && has_spare)))
    }

    /// The share of their values that two columns have in common, counting those that `tell`.
    fn overlap(&self, pair: [usize; 2], tell: impl Fn(&str) -> bool) -> f64 {
        let [one, other] = pair.map(|it| self.cells(it).collect::<HashSet<_>>());
        let counts = |it: &&&str| !it.is_empty() && tell(it);
        one.intersection(&other).filter(counts).count() as f64 / one.len().max(other.len()) as f64
    }

    /// For each row, whether its value in `one` stands in `other`, `lag` rows above.
    fn matches(&self, [one, other]: [usize; 2], lag: usize) -> impl Iterator<Item = bool> {
        (self.arcs.windows(lag + 1)).map(move |rows| rows[lag].cell(one) == rows[0].cell(other))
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

    fn is_quantity(&self, column: usize) -> bool {
        self.is_numeric(column) && !self.is_time(column) && !vocabulary::locates(self.name(column))
    }

    /// Whether `column` holds points in time. A few may be unknown, and more if it is called `time`.
    fn is_time(&self, column: usize) -> bool {
        let (name, filled) = (self.name(column), self.cells(column).filter(|it| it != &""));
        let (times, others): (Vec<_>, Vec<_>) = filled.partition(|it| is_timestamp(it));
        let odds = if plain(name) == "time" { 1 } else { 9 };
        vocabulary::is_time(name).unwrap_or(times.len() > odds * others.len())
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
        let titles = columns.into_iter().map(|it| self.title(it));
        titles.take(SHOWN).join(", ")
    }
}

/// The one among `columns`, which all bear the name that `--option` looks for.
fn only(columns: &[usize], option: &str) -> Result<Option<usize>> {
    if let Some((one, other)) = columns.iter().map(|column| column + 1).next_tuple() {
        refuse!("columns {one} and {other} have the same name; give --{option} a number");
    }
    Ok(columns.first().copied())
}
