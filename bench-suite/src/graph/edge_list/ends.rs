//! Finds the two columns of vertices.

use std::collections::HashSet;

use itertools::Itertools;

use super::table::{SHOWN, Table};
use super::vocabulary::{self, End, Fit, fit, is_measure, is_row_number};
use crate::graph::error::{Message, Result, refuse};
use crate::graph::options::ReadOptions;
use crate::graph::weight::{approximately, is_number};

impl Table<'_> {
    /// The columns of the tails and the heads, of which the options may have given either.
    pub(super) fn ends(
        &self,
        [from, to]: [Option<usize>; 2],
        weight: Option<usize>,
        options: &ReadOptions,
    ) -> Result<[usize; 2]> {
        let by_position = self.options_for_position(weight, options);
        let by_position = by_position.map(|it| format!(" ({it} takes the first columns)"));
        let by_position = by_position.unwrap_or_default();
        let free = self.data().filter(|&it| Some(it) != weight).collect_vec();
        let [first, second, ..] = free[..] else {
            return Err(self.one_end(free.first().copied(), &by_position));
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
        let is_by_position = named.is_none() && !self.ends_first && from.and(to).is_none();
        if let Some(end) = found
            .filter(|_| is_by_position)
            .and_then(|it| self.lone_end(it))
        {
            return Err(self.one_end(Some(end), &by_position));
        }
        let ends = [from.or(found.map(|it| it[0])), to.or(found.map(|it| it[1]))];
        if let Some(number) = weight.filter(|_| ends.contains(&weight)).map(|it| it + 1) {
            refuse!("column {number} cannot hold both vertices and weights");
        }
        let cause = match (ends, rivals) {
            ([Some(tail), Some(head)], _) if tail != head => return Ok([tail, head]),
            (_, Some(pair)) => {
                format!("seem to be {}", pair.map(|it| self.title(it)).join(" and "))
            }
            _ => format!("could be any two of {}", self.titles(free)),
        };
        refuse!("the ends {cause}{by_position}; pass --from and --to")
    }

    pub(super) fn names_its_ends(&self) -> bool {
        vocabulary::named_ends(self.header).is_some()
            || vocabulary::paired_ends(self.header).next().is_some()
    }

    /// The options that take the first columns for the tail, the head and the weight, if those can
    /// be read. A `weight` that is called so, or that an option names, stays what it is.
    fn options_for_position(&self, weight: Option<usize>, options: &ReadOptions) -> Option<String> {
        let is_called = |it| matches!(fit(self.name(it)), Some(Fit::Weight | Fit::WeightWithUnit));
        let weight = weight.filter(|&it| options.weight.is_some() || is_called(it));
        let mut columns = self.data().filter(|&it| Some(it) != weight);
        let (tail, head) = columns.next_tuple()?;
        let ends = format!("--from {} --to {}", tail + 1, head + 1);
        match columns
            .next()
            .filter(|_| weight.is_none() && !options.unweighted)
        {
            Some(third) if self.is_numeric(third) => Some(format!("{ends} --weight {}", third + 1)),
            Some(_) => None,
            None => Some(ends),
        }
    }

    /// The one of `pair` that holds vertices, if the other shows that it does not.
    fn lone_end(&self, pair @ [tail, head]: [usize; 2]) -> Option<usize> {
        let is_apart = self.overlap(pair, |_| true) == 0.0;
        let is_lone = |end: usize, other: usize| {
            // A single letter, such as `w` or `x`, can name anything.
            let is_named = |test: fn(&str) -> bool| {
                self.name(other).len() > 1 && test(self.name(other)) && !test(self.name(end))
            };
            let is_attribute = || {
                is_named(is_measure)
                    || is_named(vocabulary::is_coordinate)
                    || self.lacks_partner(end, other)
                    || self.holds_figures(other, end)
            };
            // Small amounts equal small ids by chance.
            (is_named(is_measure) && self.is_numeric(other)) || (is_apart && is_attribute())
        };
        let mut ways = [(tail, head), (head, tail)].into_iter();
        ways.find_map(|(end, other)| is_lone(end, other).then_some(end))
    }

    /// Whether the header calls `end` an end, and `other` cannot be the second: so in `to,line` and
    /// `source,type`, but not in `source,item`.
    fn lacks_partner(&self, end: usize, other: usize) -> bool {
        let (name, by_position) = (
            self.name(other),
            if end < other { End::Tail } else { End::Head },
        );
        let is_row_key = other < end
            && (is_row_number(name) || vocabulary::is_key(name))
            && self.arcs.len() > 2
            && self.cells(other).all_unique();
        vocabulary::end(self.name(end)).is_some_and(|by_name| {
            by_name != by_position
                || vocabulary::is_class(name)
                || name.eq_ignore_ascii_case("label")
                || is_row_key
        })
    }

    /// Whether `column` tells a number about each vertex in `end`: it alone has fractions, or the
    /// table is a register of distinct names, such as `town,inhabitants` or `id,name,kind`.
    fn holds_figures(&self, column: usize, end: usize) -> bool {
        // pandas writes the id 7 as 7.0.
        let is_broken = |cell| approximately(cell).is_some_and(|it| it.fract() != 0.0);
        let is_titled = is_row_number(self.name(column)) && vocabulary::is_title(self.name(end));
        let is_register = ((self.header.len() > 0 && self.data().len() == 2) || is_titled)
            && self.is_numeric(column)
            && !self.is_numeric(end)
            && self.cells(end).all_unique();
        is_register || (self.cells(column).any(is_broken) && !self.cells(end).any(is_broken))
    }

    /// The refusal of a table that has vertices only in the column `end`, if there.
    fn one_end(&self, end: Option<usize>, by_position: &str) -> Message {
        let mut text = "expected the two ends of an arc: a column for each end".to_owned();
        if let Some(end) = end {
            let are_heads = vocabulary::end(self.name(end)) == Some(End::Head);
            let missing = if are_heads { "come from" } else { "lead to" };
            let title = self.title(end);
            text += &format!(", but only {title} seems to hold vertices");
            text += &format!(", and none says where the arcs {missing}");
        }
        if self.data().len() > 1 {
            text += &format!("; if the table has both{by_position}, pass --from and --to");
        }
        Message::new(text)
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
        let is_unique = self.cells(first).all_unique();
        let are_numbers = pair.map(|it| self.is_numeric(it));
        // Behind a row number, words or a class can be the items that users are joined to.
        let are_words = are_numbers == [true; 2] && !self.is_numeric(third);
        let is_attribute = vocabulary::is_class(self.name(third))
            || (self.name(third).len() > 1 && vocabulary::is_coordinate(self.name(third)));
        let is_no_end = weight == Some(third)
            || is_measure(self.name(third))
            || (self.is_numeric(third) && are_numbers == [false; 2])
            || ((are_words || is_attribute) && !is_unique)
            || (is_attribute && shared > 0.0 && !loops && !is_row_number(self.name(first)))
            || self.cells(third).any(is_fraction);
        let largest = |it| self.cells(it).flat_map(str::parse).fold(0.0, f64::max);
        let is_small = self.is_numeric(third) && largest(third) < 0.4 * largest(second);
        // The tails of a path or a tree rise as row numbers do, but are heads in other rows.
        let is_apart = shared == 0.0 || loops;
        let is_id = is_unique && is_row_number(self.name(first));
        let steps = self.ascends(first, 1) && (is_wide || is_id);
        let counts = steps && self.counts_rows(first);
        // Were the third column an end, one of the later ones would likely be the weight.
        let is_clock = |it| self.is_time(it) || (!is_apart && self.ascends(it, u64::MAX));
        let has_spare = !(third + 1..self.used.end).all(is_clock);
        let is_label = (is_apart && ((is_id && (steps || !is_small)) || (steps && has_spare)))
            || (counts && !is_small && (has_spare || is_apart || (is_id && !next_loops)))
            || (has_spare && next_shared > 0.3 && shared < if is_unique { 0.3 } else { 0.1 })
            || (weight.is_some() && self.header.len() > 0 && shared == 0.0 && !is_small);
        // Large ids look like times too, but then both ends do.
        let has_time = self.is_time(first) != self.is_time(second) && shared == 0.0;
        let is_path = path && !next_path && !(is_id && has_spare);
        let are_vertices = is_path || self.is_tree(pair) || self.are_named_as_vertices(pair);
        !has_time && (is_no_end || !is_label || are_vertices)
    }

    /// Whether the names show that the first two columns hold vertices.
    fn are_named_as_vertices(&self, [first, second]: [usize; 2]) -> bool {
        let is_related = vocabulary::is_relative(self.name(second))
            && !vocabulary::is_vertex(self.name(second + 1))
            && self.overlap([first, second], |_| true) > 0.0
            && !self.matches([first, second], 0).any(|is| is);
        // In `node,x,y` the others are its place.
        is_related || (vocabulary::is_vertex(self.name(first)) && self.name(second).len() > 1)
    }

    /// Whether each row joins a new vertex in `child` to an earlier one in `parent`, and the next
    /// column holds other things. Tails that are sorted behind row numbers look much the same.
    fn is_tree(&self, [child, parent]: [usize; 2]) -> bool {
        let mut met = HashSet::from([self.arcs[0].cell(parent)]);
        let mut rows = self.cells(child).zip(self.cells(parent));
        let numbers = |it| self.cells(it).map(|cell| cell.parse().unwrap_or(u64::MAX));
        rows.all(|(child, parent)| met.contains(parent) && met.insert(child))
            && !numbers(parent).is_sorted()
            && !numbers(parent + 1).is_sorted()
            && self.cells(parent + 1).any(|it| !met.contains(it))
    }
}
