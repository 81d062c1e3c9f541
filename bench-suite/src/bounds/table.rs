//! A section's figures, judged and laid out.

use std::io::{self, Write};

use itertools::{Itertools, chain};

use super::Section;
use super::claim::{Claim, Figure, Limit, Statistic, Tally, Trend, Unit, Verdict, judge};
use crate::tables::{NONE, grid};

/// One claim under one sequence, in one unit.
struct Row {
    claim: Claim,
    sequence: &'static str,
    unit: Unit,
    limit: Limit,
    /// With log2 of each size.
    figures: Vec<(u32, Option<Figure>)>,
}

impl Row {
    fn operation(&self) -> String {
        match self.claim.statistic {
            Statistic::Worst => format!("worst {}", self.claim.operation),
            Statistic::Mean => format!("mean {}", self.claim.operation),
        }
    }

    fn verdict(&self) -> Verdict {
        judge(self.claim, &self.figures)
    }

    fn verdict_text(&self) -> &'static str {
        match self.verdict() {
            Verdict::Holds => "ok",
            Verdict::OverLimit => "OVER LIMIT",
            Verdict::NotFlat => "NOT FLAT",
            Verdict::NotGrowing => "NOT GROWING",
            Verdict::NothingCounted => "NOTHING COUNTED",
        }
    }

    fn bound(&self) -> String {
        let is_compared = self.figures.iter().any(|it| self.claim.is_flat_at(it.0));
        match self.claim.trend {
            Trend::Flat { from } if is_compared => {
                format!("{}, flat from 2^{from}", self.limit)
            }
            Trend::Logarithmic => format!("{}, growing", self.limit),
            Trend::Flat { .. } | Trend::Any => self.limit.to_string(),
        }
    }

    fn cell(&self, figure: Option<Figure>) -> String {
        match (figure, self.claim.statistic) {
            (None, _) => NONE.to_owned(),
            (Some(it), Statistic::Mean) => format!("{:.1}", it.measured),
            (Some(it), _) if self.limit.is_constant() => it.measured.to_string(),
            (Some(it), _) => format!("{}/{}", it.measured, it.allowed.floor()),
        }
    }

    fn cells(&self) -> Vec<String> {
        let (operation, bound) = (self.operation(), self.bound());
        let texts = [operation.as_str(), self.sequence, self.unit.name(), &bound].map(String::from);
        let figures = self.figures.iter().map(|&(_, figure)| self.cell(figure));
        chain!(texts, figures, [self.verdict_text().to_owned()]).collect()
    }
}

pub(super) struct Table<'a> {
    title: &'static str,
    sizes: &'a [u32],
    rows: Vec<Row>,
    /// The rows that this build cannot count.
    left_out: Vec<Row>,
}

impl<'a> Table<'a> {
    /// Takes from `runs` the tallies, size by size, of each of the section's sequences.
    pub(super) fn new(
        section: &Section,
        sizes: &'a [u32],
        runs: &mut impl Iterator<Item = Vec<Vec<Tally>>>,
    ) -> Self {
        let mut rows = Vec::new();
        for (sequence, by_size) in section.sequences.iter().zip(runs) {
            for (nth, &Tally { claim, .. }) in by_size[0].iter().enumerate() {
                for (which, limit) in claim.limits.into_iter().enumerate() {
                    let Some((unit, limit)) = limit else { continue };
                    let figures = by_size.iter().map(|tallies| tallies[nth].figure(which));
                    rows.push(Row {
                        claim,
                        sequence: sequence.name,
                        unit,
                        limit,
                        figures: sizes.iter().copied().zip(figures).collect(),
                    });
                }
            }
        }
        let operations: Vec<_> = rows.iter().map(Row::operation).collect();
        rows.sort_by_cached_key(|row| {
            let first = operations.iter().position(|it| *it == row.operation());
            (first, row.unit == Unit::Steps)
        });
        let (rows, left_out) = rows.into_iter().partition(|row| row.unit.is_counted());
        Self {
            title: section.title,
            sizes,
            rows,
            left_out,
        }
    }

    pub(super) fn failures(&self) -> impl Iterator<Item = String> {
        let fails = |row: &&Row| row.verdict() != Verdict::Holds;
        self.rows.iter().filter(fails).map(|row| {
            let (title, operation, unit) = (self.title, row.operation(), row.unit.name());
            let (sequence, verdict) = (row.sequence, row.verdict_text());
            format!("{title}: {operation}, {sequence}, {unit}: {verdict}")
        })
    }

    fn print(&self, out: &mut dyn Write) -> io::Result<()> {
        writeln!(out, "## {}\n", self.title)?;
        if !self.rows.is_empty() {
            let texts = ["operation", "sequence", "counts", "bound"].map(String::from);
            let text_columns = texts.len();
            let sizes = self.sizes.iter().map(|size| format!("2^{size}"));
            let header = chain!(texts, sizes, ["verdict".to_owned()]).collect();
            let rows = self.rows.iter().map(Row::cells).collect();
            writeln!(out, "{}\n", grid(header, rows, text_columns))?;
        }
        if !self.left_out.is_empty() {
            let names = self.left_out.iter().map(Row::operation).dedup().join(", ");
            let advice = "Build with `--features inspect` for the steps of";
            writeln!(out, "{advice}: {names}.\n")?;
        }
        Ok(())
    }
}

const LEGEND: &str = "\
n is the number of elements, Γ an element's age in pushes, s the size of a set and i the number of
a leaf; logarithms are to base 2. Where the bound varies, a/b is the operation that came nearest to
it: it cost a, and was allowed b. B is the number of seats in a page.";

pub(super) fn print(tables: &[Table<'_>], out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "{LEGEND}\n")?;
    tables.iter().try_for_each(|table| table.print(out))?;
    let rows: usize = tables.iter().map(|table| table.rows.len()).sum();
    let failed = tables.iter().flat_map(Table::failures).count();
    writeln!(out, "{} of {rows} checks hold.", rows - failed)
}
