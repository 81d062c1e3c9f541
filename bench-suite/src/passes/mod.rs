//! Times each workload in several passes. A pass is one contest in a fresh process.
//!
//! Times differ far more between processes, and between one second and the next, than between the
//! rounds of one contest. So a run goes through its list of workloads in laps, and each workload's
//! passes lie as far apart as the run allows.

mod host;
mod merge;
mod schedule;

use std::time::Duration;

use anyhow::{Context, Result};

pub use host::{COMMAND, Host, serve};
pub(crate) use merge::merge;
pub(crate) use schedule::{Repeats, share};

use crate::contest::{Plan, Sample};
use crate::contestant::Contestant;
use crate::measure::{Progress, Rounds};
use crate::results::Outcome;
use crate::tables;
use crate::workload::Case;

/// What to measure on one workload, over all its passes.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Wanted {
    pub(crate) repeats: Repeats,
    /// The time for its rounds, unless the user has fixed their number.
    pub(crate) budget: Duration,
    /// Whether to find comparisons, peak memory and ages.
    pub(crate) counts: bool,
    /// Whether to time the single operations of heaps.
    pub(crate) latency: bool,
    /// Whether a contestant that is slow and far behind sits out all passes but the first, unless
    /// the rounds are fixed.
    pub(crate) hurries: bool,
}

impl Wanted {
    /// The plan of the pass in this lap, if there is one. `first` is the sample of the first lap.
    fn plan(self, lap: usize, first: Option<&Sample>) -> Option<Plan> {
        let rounds = match first {
            None => self.repeats.first(self.budget),
            Some(first) => Rounds::Exactly(self.repeats.later(lap, self.budget, first.cost)?),
        };
        Some(Plan {
            rounds,
            counts: self.counts && first.is_none(),
            latency: self.latency && first.is_none(),
            seed: lap as u64,
        })
    }

    /// Whether the contestant called `name` takes part in the passes after `first`.
    fn keeps(self, name: &str, first: &Sample) -> bool {
        let hurries = self.hurries && self.repeats.rounds.is_none();
        let limit = (2 * first.scores[0].times[0]).max(Duration::from_secs(1));
        first
            .score(name)
            .is_some_and(|it| !hurries || it.times[0] <= limit)
    }
}

/// One outcome for each of `cases`. Fails as soon as a pass does.
pub(crate) fn measure(
    host: &Host,
    cases: &[Case<'_>],
    contestants: &[&'static Contestant],
    wanted: impl Fn(&Case<'_>) -> Wanted,
) -> Result<Vec<Outcome>> {
    let field = |case: &Case<'_>| {
        let all = contestants.iter().copied();
        Vec::from_iter(all.filter(|it| it.component() == case.workload.component))
    };
    let laps = cases.iter().map(|it| wanted(it).repeats.laps()).max();
    let laps = laps.unwrap_or_default();
    let progress = Progress::new(laps.saturating_mul(cases.len()));
    let mut samples = Vec::from_iter(cases.iter().map(|_| Vec::new()));
    for lap in 0..laps {
        for (case, samples) in cases.iter().zip(&mut samples) {
            progress.begin_unseen(case.workload.name);
            let (wanted, first) = (wanted(case), samples.first());
            let Some(plan) = wanted.plan(lap, first) else {
                continue;
            };
            let mut field = field(case);
            field.retain(|it| first.is_none_or(|first| wanted.keeps(it.name, first)));
            let failed = || format!("pass {} of {} failed", samples.len() + 1, title(case));
            let sample = host.run(case, &field, plan).with_context(failed)?;
            samples.push(sample);
        }
    }

    let outcome = |(case, samples): (&Case<'_>, Vec<Sample>)| {
        let mut outcome = merge(case.workload.name, &field(case), &samples)?;
        outcome.table.about = case.workload.about;
        outcome.table.graph = case.file.map(|it| it.name.clone());
        Ok(outcome)
    };
    cases.iter().zip(samples).map(outcome).collect()
}

/// What messages call `case`.
pub(crate) fn title(case: &Case<'_>) -> String {
    tables::title(case.workload.name, case.file.map(|it| &*it.name))
}

#[cfg(test)]
mod tests {
    use super::merge::tests::sample;
    use super::*;

    #[test]
    fn only_the_slow_that_are_far_behind_are_timed_once() {
        let keeps = |(rounds, std, dary)| {
            let wanted = Wanted {
                repeats: Repeats {
                    rounds,
                    passes: None,
                },
                budget: Duration::ZERO,
                counts: false,
                latency: false,
                hurries: true,
            };
            wanted.keeps("dary", &sample(&[("std", &[std]), ("dary", &[dary])]))
        };
        let cases = [(None, 0, 1), (None, 2, 4), (None, 2, 5), (Some(3), 2, 5)];
        assert_eq!(cases.map(keeps), [true, true, false, true]);
    }
}
