//! Finds the column of weights, where no option names it.

use itertools::Itertools;

use super::directions::is_yes_or_no;
use super::row::attributes;
use super::table::{Table, only};
use super::vocabulary::{self, Fit, called, fit, is_key, is_label, is_row_number};
use crate::graph::error::{Result, refuse};
use crate::graph::weight::{approximately, is_number};

/// Columns are compared with each other only this far to the right, as that takes quadratic time.
const COMPARED: usize = 100;

impl Table<'_> {
    /// The columns whose names fit the weights, best first.
    pub(super) fn named_weights(
        &self,
        ends: [Option<usize>; 2],
        unweighted: bool,
    ) -> Result<Vec<usize>> {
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
        let rank = |&it: &usize| (is_label(self.name(it)), fit(self.name(it)));
        let fitting = fitting.filter(|&it| !self.is_idle_label(it));
        Ok(fitting.sorted_by_key(rank).collect())
    }

    /// The keys that fit the weights in the dictionaries of `column`, best first.
    pub(super) fn named_keys(&self, column: usize) -> Vec<String> {
        let fits = |it: &(&str, &str)| it.0 == "weight" || (fit(it.0).is_some() && is_number(it.1));
        let items = self.cells(column).flat_map(attributes);
        let keys = items.filter(fits).map(|(key, _)| key.to_owned());
        let mut keys = keys.unique().sorted_by_key(|key| fit(key)).collect_vec();
        let is_total = |key: &String| {
            let part = &keys[0];
            part != "weight"
                && vocabulary::is_total_beside(key, part)
                && vocabulary::measure_alike(key, part)
        };
        if let Some(total) = keys.iter().position(is_total) {
            keys[..=total].rotate_right(1);
        }
        keys
    }

    /// The weights of a table that does not name them, and after them what else they could be.
    pub(super) fn unnamed_weights(
        &self,
        tail: usize,
        are_ends_known: bool,
        is_free: impl Fn(usize) -> bool,
    ) -> Result<Vec<usize>> {
        let numbers_rows = |it| match self.name(it) {
            "" => it < tail && self.used.len() > 3 && self.ascends(it, u64::MAX),
            name => is_row_number(name) && (it < tail || is_key(name)),
        };
        // Where only position chose the ends, a column of words may be the real one.
        let is_idle = |it| self.is_idle_label(it) || (are_ends_known && self.is_caption(it));
        let left = self.data().filter(|&it| is_free(it) && !numbers_rows(it));
        let (idle, left): (Vec<_>, Vec<_>) = left.partition(|&it| is_idle(it));
        let (times, mut left): (Vec<_>, Vec<_>) = left.iter().partition(|&&it| self.is_time(it));
        // A length or time that cannot be read may be what was meant.
        let is_named = left.iter().any(|&it| fit(self.name(it)).is_some());
        let third = self.data().start + 2;
        let may_stand_alone =
            |it| !is_key(self.name(it)) && (idle.is_empty() || self.is_quantity(it));
        let (cause, unsure) = match left[..] {
            [] if times.is_empty() => return Ok(left),
            [] => {
                let titles = self.titles(times.iter().copied());
                (format!("a timestamp, as in {titles}, is no weight"), times)
            }
            [only] if may_stand_alone(only) => return Ok(left),
            _ if left.contains(&third) && self.is_quantity(third) && !is_named => {
                left.retain(|&it| it >= third && self.is_quantity(it));
                return Ok(left);
            }
            _ => {
                let titles = self.titles(left.iter().copied());
                (
                    format!("the weights could be any of {titles}"),
                    [left, times].concat(),
                )
            }
        };
        match unsure.into_iter().filter(|&it| self.is_numeric(it)).min() {
            Some(it) => {
                let (number, title) = (it + 1, self.title(it));
                refuse!("{cause}; pass --weight (--weight {number} takes {title}) or --unweighted")
            }
            None => refuse!("{cause}; pass --weight or --unweighted"),
        }
    }

    /// Whether `column` is named as a label and tells nothing new: it is empty, repeats another
    /// column, or counts the rows. Three lengths may well be 1, 2 and 3.
    pub(super) fn is_idle_label(&self, column: usize) -> bool {
        let repeats = |other| other != column && self.repeats(column, other);
        is_label(self.name(column))
            && (self.cells(column).all(str::is_empty)
                || self.used.clone().take(COMPARED).any(repeats)
                || (self.counts_rows(column) && self.arcs.len() > 3))
    }

    /// Whether `column` has the values of `other`, however it spells numbers. A copy of the keys is
    /// still one if someone has edited a few cells.
    fn repeats(&self, column: usize, other: usize) -> bool {
        let is_same =
            |a, b| a == b || approximately(a).is_some_and(|it| approximately(b) == Some(it));
        let pairs = self.cells(column).zip(self.cells(other));
        let mut changed = pairs.filter(|&(a, b)| !is_same(a, b));
        let edits = if is_key(self.name(other)) {
            self.arcs.len() / 5
        } else {
            0
        };
        changed.nth(edits).is_none()
    }

    /// Whether `column` is named as a label and holds text. A class does not count, as it may say
    /// which rows are arcs at all.
    fn is_caption(&self, column: usize) -> bool {
        let name = self.name(column);
        // `12 km` is a length that needs correcting.
        let is_text = |cell: &str| cell.starts_with(char::is_alphabetic);
        is_label(name)
            && !vocabulary::is_class(name)
            && !self.is_numeric(column)
            && !self.is_two_classes(column)
            && self.cells(column).any(is_text)
    }

    /// Whether `column` holds nothing but 0 and 1, or yes and no. Ones alone do no harm as weights.
    fn is_two_classes(&self, column: usize) -> bool {
        let is_one = |cell| approximately(cell) == Some(1.0);
        self.cells(column)
            .all(|it| it.is_empty() || is_yes_or_no(it))
            && !self.cells(column).all(is_one)
    }

    /// The note for weights from `column`, which is named as a label. Fails if they are classes.
    pub(super) fn doubt(&self, column: usize) -> Result<String> {
        let (title, number) = (self.title(column), column + 1);
        if self.is_two_classes(column) {
            refuse!(
                "{title} seems to hold two classes, and no lengths; pass --unweighted to take \
                 every row as an arc of weight 1, or --weight (--weight {number} takes {title})"
            );
        }
        Ok(format!(
            "the weights were taken from {title}, which is named as a label; \
             if it holds no lengths, pass --unweighted"
        ))
    }

    /// The column that is a total of `part` and others. It has two of three signs: it is called a
    /// total, it is named for the same quantity, and its values add up.
    pub(super) fn total_of(&self, part: usize, is_free: impl Fn(usize) -> bool) -> Option<usize> {
        let name = self.name(part);
        if matches!(fit(name), Some(Fit::Weight | Fit::WeightWithUnit)) {
            return None;
        }
        let columns = self.data().take(COMPARED);
        let columns = columns.filter(|&it| is_free(it) && self.is_quantity(it));
        let columns = columns.collect_vec();
        columns.iter().copied().find(|&total| {
            let is_called = vocabulary::is_total_beside(self.name(total), name);
            let is_alike = vocabulary::measure_alike(self.name(total), name);
            let adds_up = || self.adds_up(total, part, &columns);
            total != part
                && ((is_called && is_alike) || ((is_called || is_alike) && adds_up()))
                && !self.accumulates(total, part)
        })
    }

    /// Whether `total` is the sum of `part` and the next one or more of `columns`.
    fn adds_up(&self, total: usize, part: usize, columns: &[usize]) -> bool {
        let (totals, mut sums) = (self.numbers(total), self.numbers(part));
        let mut others = columns.iter().filter(|&&it| it > part && it != total);
        others.any(|&other| {
            for (sum, number) in sums.iter_mut().zip(self.numbers(other)) {
                *sum += number;
            }
            sums.iter().zip(&totals).all(|(&sum, &it)| is_near(sum, it))
        })
    }

    /// Whether `total` mostly grows by `part` from row to row, as the distance along a route does.
    fn accumulates(&self, total: usize, part: usize) -> bool {
        let (totals, parts) = (self.numbers(total), self.numbers(part));
        let steps = totals.windows(2).zip(&parts[1..]);
        let grown = steps.filter(|&(pair, &part)| part > 0.0 && is_near(pair[1] - pair[0], part));
        2 * grown.count() > self.arcs.len()
    }

    /// The values of `column`, with 0 for any that is no number.
    fn numbers(&self, column: usize) -> Vec<f64> {
        let number = |cell| approximately(cell).unwrap_or(0.0);
        self.cells(column).map(number).collect()
    }
}

/// Whether two numbers are equal, but for the rounding of those that they were computed from.
fn is_near(one: f64, other: f64) -> bool {
    (one - other).abs() <= 0.01 * other.abs()
}
