//! Runs all contestants on one input, and checks that they agree.

use std::cell::RefCell;
use std::time::Instant;

use anyhow::{Context, ensure};

use crate::contestant::{Contestant, Runner};
use crate::measure::{Ages, Meter, Pass, PopComparisons, Progress, Rounds, Stopwatch, peak_bytes};
use crate::results::{Row, Spread, Table};
use crate::workload::{Case, Checksum, Component, Input, Workload};

/// Which passes to make.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    /// The timed rounds.
    pub(crate) rounds: Rounds,
    /// Whether to find comparisons, peak memory and ages.
    pub(crate) counts: bool,
    /// Whether to time the single operations of heaps.
    pub(crate) latency: bool,
}

/// One input and those who run it.
#[derive(Debug)]
pub(crate) struct Contest<'a> {
    /// The name of the workload.
    pub(crate) workload: &'a str,
    /// What it does.
    pub(crate) about: &'a str,
    /// The name of the graph file, if the input is one.
    pub(crate) graph: Option<&'a str>,
    /// The input.
    pub(crate) input: &'a Input,
    /// Those that cannot take the input are left out. The first that can is the baseline.
    pub(crate) contestants: &'a [&'static Contestant],
}

/// Holds every run of every pass to the answers of the first.
struct Referee<'a> {
    workload: &'a str,
    first: Option<(&'a str, Checksum)>,
}

impl<'a> Referee<'a> {
    fn check(&mut self, name: &'a str, checksum: Checksum) -> anyhow::Result<()> {
        let (first, expected) = *self.first.get_or_insert((name, checksum));
        ensure!(
            checksum == expected,
            "{}: the checksum of {name} is {:016x}, but that of {first} is {:016x}",
            self.workload,
            checksum.value(),
            expected.value(),
        );
        Ok(())
    }
}

impl Contest<'_> {
    /// Makes the input of `case`, and runs the contest on it.
    ///
    /// # Errors
    ///
    /// As [`Contest::run`].
    pub(crate) fn of_case(
        case: Case<'_>,
        contestants: &[&'static Contestant],
        plan: Plan,
        progress: &mut Progress,
    ) -> anyhow::Result<Table> {
        let Workload {
            name: workload,
            about,
            ..
        } = case.workload;
        progress.begin(workload);
        let (graph, input) = (case.graph(), &case.input());
        Contest {
            workload,
            about,
            graph,
            input,
            contestants,
        }
        .run(plan, progress)
    }

    /// Makes the passes of `plan`.
    ///
    /// # Errors
    ///
    /// If two runs give different answers, or no contestant can take the input.
    pub(crate) fn run(&self, plan: Plan, progress: &mut Progress) -> anyhow::Result<Table> {
        let with_runner = |&it: &&'static Contestant| Some((it, it.runner(self.input)?));
        let field: Vec<_> = self.contestants.iter().filter_map(with_runner).collect();
        let (baseline, run_baseline) = field.first().context("nobody can run this workload")?;
        let of_heaps = baseline.component() == Component::Heap;
        let (units, unit) = self.input.work();
        let per_unit = |total: f64| total / units as f64;
        let mut referee = Referee {
            workload: self.workload,
            first: None,
        };

        let meters = take_turns(&field, plan.rounds, &mut referee, progress)?;
        let nanos = |meter: &Meter| per_unit(meter.elapsed.as_nanos().max(1) as f64);
        let times: Vec<Vec<_>> = meters
            .iter()
            .map(|it| it.iter().map(nanos).collect())
            .collect();
        let peers = field
            .iter()
            .zip(&times)
            .filter(|((it, _), _)| it.role.is_peer());
        let (best_peer, best_times) = peers
            .map(|((it, _), times)| (it.name, times))
            .min_by(|a, b| median(a.1).total_cmp(&median(b.1)))
            .unwrap_or((baseline.name, &times[0]));

        let mut rows = Vec::new();
        for (at, (contestant, run)) in field.iter().enumerate() {
            progress.show(0.6 + 0.4 * at as f64 / field.len() as f64, contestant.name);
            let set_up = meters[at]
                .iter()
                .map(|it| Some(it.set_up?.as_secs_f64() * 1e3));
            let mut row = Row {
                contestant: contestant.name,
                title: contestant.title,
                role: contestant.role,
                ns_per_unit: Spread::around(median(&times[at]), times[at].iter().copied()),
                ratio_to_baseline: ratio(&times[at], &times[0]),
                ratio_to_best_peer: ratio(&times[at], best_times),
                set_up_ms: set_up.collect::<Option<Vec<_>>>().as_deref().map(median),
                comparisons_per_unit: None,
                pop_comparisons_per_unit: None,
                peak_bytes: None,
                latency: None,
            };
            if plan.counts {
                let (pops, mut meter) = (RefCell::new(PopComparisons::default()), Meter::default());
                let (checksum, peak) = peak_bytes(|| run(Pass::Count(&pops), &mut meter));
                referee.check(contestant.name, checksum)?;
                row.peak_bytes = peak;
                // Only keys that count leave a trace.
                if meter.comparisons > 0 {
                    row.comparisons_per_unit = Some(per_unit(meter.comparisons as f64));
                    let in_pops = per_unit(pops.into_inner().total as f64);
                    row.pop_comparisons_per_unit = of_heaps.then_some(in_pops);
                }
            }
            if plan.latency && of_heaps {
                let mut watch = || {
                    let stopwatch = RefCell::new(Stopwatch::default());
                    let checksum = run(Pass::Watch(&stopwatch), &mut Meter::default());
                    referee
                        .check(contestant.name, checksum)
                        .map(|()| stopwatch.into_inner())
                };
                row.latency = Some(watch()?.summarize(watch()?));
            }
            rows.push(row);
        }

        let means = (plan.counts && of_heaps).then(|| {
            let ages = RefCell::new(Ages::default());
            run_baseline(Pass::Watch(&ages), &mut Meter::default());
            ages.into_inner().means()
        });
        progress.end();
        Ok(Table {
            workload: self.workload.to_owned(),
            component: baseline.component(),
            about: self.about.to_owned(),
            graph: self.graph.map(str::to_owned),
            unit,
            units,
            rounds: times[0].len(),
            checksum: format!("{:016x}", referee.first.unwrap_or_default().1.value()),
            mean_log2_age: means.map(|(age, _)| age),
            mean_log2_size: means.map(|(_, size)| size),
            baseline: baseline.name,
            best_peer,
            rows,
        })
    }
}

/// The timed rounds. Gives each contestant's meters, one a round.
fn take_turns(
    field: &[(&'static Contestant, Runner<'_>)],
    rounds: Rounds,
    referee: &mut Referee<'_>,
    progress: &Progress,
) -> anyhow::Result<Vec<Vec<Meter>>> {
    let mut meters: Vec<Vec<Meter>> = field.iter().map(|_| Vec::new()).collect();
    let mut order: Vec<usize> = (0..field.len()).collect();
    let (start, mut rng) = (Instant::now(), crate::workload::rng());
    for round in 0.. {
        let expected = rounds.expected(round, start.elapsed());
        if round >= expected {
            break;
        }
        // A run leaves the caches and the allocator in some state, so nobody keeps one predecessor.
        rand::seq::SliceRandom::shuffle(&mut order[..], &mut rng);
        for (turn, &at) in order.iter().enumerate() {
            let (contestant, run) = &field[at];
            let done = round as f64 + turn as f64 / field.len() as f64;
            progress.show(0.6 * done / expected as f64, contestant.name);
            let mut meter = Meter::default();
            referee.check(contestant.name, run(Pass::Time, &mut meter))?;
            meters[at].push(meter);
        }
    }
    Ok(meters)
}

fn median(samples: &[f64]) -> f64 {
    let mut sorted = samples.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[(sorted.len() - 1) / 2].midpoint(sorted[sorted.len() / 2])
}

/// The ratio of the medians, between the least and greatest ratio within a round.
fn ratio(times: &[f64], reference: &[f64]) -> Spread {
    let rounds = times
        .iter()
        .zip(reference)
        .map(|(time, reference)| time / reference);
    Spread::around(median(times) / median(reference), rounds)
}

#[cfg(test)]
mod tests {
    use std::time::Duration;

    use super::*;

    #[test]
    fn a_ratio_is_of_medians_and_its_spread_of_rounds() {
        let expected = Spread {
            median: 1.5,
            low: 0.5,
            high: 4.0,
        };
        assert_eq!(ratio(&[10.0, 40.0, 30.0], &[20.0, 10.0, 30.0]), expected);
        assert_eq!(median(&[9.0, 1.0, 2.0, 4.0]), 3.0);
    }

    #[test]
    fn rounds_fill_the_budget_within_limits() {
        let rounds = Rounds::Within(Duration::from_secs(10));
        let after_two = |seconds| rounds.expected(2, Duration::from_secs(seconds));
        assert_eq!([0, 4, 60].map(after_two), [21, 5, 3]);
    }

    #[test]
    fn a_contestant_with_other_answers_fails_the_contest() {
        let answering = |answer| -> Runner<'_> {
            Box::new(move |_, _| {
                let mut checksum = Checksum::default();
                checksum.next(answer);
                checksum
            })
        };
        let contest = |answer| {
            let [std, dary, ..] = crate::contestant::CONTESTANTS else {
                unreachable!()
            };
            let field = [(std, answering(1)), (dary, answering(answer))];
            let mut referee = Referee {
                workload: "hold",
                first: None,
            };
            take_turns(&field, Rounds::Exactly(1), &mut referee, &Progress::new(1))
        };
        assert!(contest(1).is_ok());
        let message = contest(2).unwrap_err().to_string();
        assert!(
            ["hold", "checksum", "std", "dary"]
                .iter()
                .all(|word| message.contains(word))
        );
    }
}
