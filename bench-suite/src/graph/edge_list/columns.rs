//! Decides which columns hold an arc's tail, head and weight: by the options, else by the names,
//! else by position unless the values in the first rows speak against it.

use itertools::Itertools;

use super::directions::{self, Directions};
use super::table::{SHOWN, Table};
use super::vocabulary::{self, Fit, fit};
use crate::graph::builder::Builder;
use crate::graph::error::{Message, Result, quoted};
use crate::graph::options::Request;
use crate::graph::weight::is_number;

/// Positions in a row, from 0.
pub(super) struct Columns {
    pub(super) ends: [usize; 2],
    /// The weights of the way there and of the way back.
    pub(super) weights: Option<[usize; 2]>,
    /// Whether the weights were taken, unasked, from a column that is named as a label.
    pub(super) may_be_labels: bool,
    /// The key that each dictionary must have. Without one, an arc weighs its `weight` or else 1.
    pub(super) attribute: Option<String>,
    pub(super) directions: Option<Directions>,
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
        let ends = self.ends(given, weights.first().copied(), &request.options)?;
        let directions = Directions::find(self.header, self.arcs, weights.first().copied());
        builder.states_direction |=
            directions.is_some() || directions::has_one_way_rows(self.header, self.arcs);
        weights.retain(|column| !unweighted && !ends.contains(column));
        let is_free = |it| !ends.contains(&it) && directions.map(Directions::column) != Some(it);
        let third = self.data().start + 2;
        let is_unasked = request.options.weight.is_none();
        if weights.is_empty() && !unweighted {
            let are_known = !given.contains(&None) || self.names_its_ends();
            weights = self.unnamed_weights(ends[0], are_known, is_free)?;
        } else if let Some(&best) = weights.first().filter(|_| is_unasked) {
            // What position would have chosen is a rival to any name but `weight`.
            let is_rival = fit(self.name(best)) > Some(Fit::WeightWithUnit) && is_free(third);
            let may_weigh = self.is_quantity(third) && !self.is_idle_label(third);
            weights.extend((is_rival && may_weigh).then_some(third));
        }
        if is_unasked && !weights.is_empty() {
            weights.splice(..0, self.total_of(weights[0], is_free));
        }
        let weight = weights.first().copied();
        let label = weight.filter(|&it| is_unasked && vocabulary::is_label(self.name(it)));
        if let Some(column) = label {
            builder.notes.push(Message::new(self.doubt(column)?));
        }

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
            may_be_labels: label.is_some(),
            attribute: key,
            directions,
        })
    }
}
