//! Runs all contestants on one input, and checks that they agree.

use std::cell::RefCell;
use std::time::{Duration, Instant};

use anyhow::{Context, ensure};
use rand::seq::SliceRandom;

use crate::contestant::{Contestant, Runner};
use crate::measure::{
    Ages, Meter, Pass, PopComparisons, Probe, Progress, Rounds, Stopwatch, peak_bytes,
};
use crate::results::{Row, Spread, Table};
use crate::workload::{Case, Checksum, Component, Input};

/// Which passes to make.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Plan {
    /// The timed rounds.
    pub(crate) rounds: Rounds,
    /// Whether to find comparisons, peak memory and ages.
    pub(crate) counts: bool,
    /// Whether to time the single operations of heaps.
    pub(crate) latency: bool,
    /// Whether a contestant that is slow and far behind is timed once, unless the rounds are fixed.
    pub(crate) hurries: bool,
}

/// Holds every run of every pass to the answers of the first.
struct Referee<'a> {
    workload: &'a str,
    field: Vec<(&'static str, Runner<'a>)>,
    first: Option<(&'static str, Checksum)>,
}

impl Referee<'_> {
    /// Runs the contestant at this place in the field.
    fn run(&mut self, at: usize, pass: Pass<'_>) -> anyhow::Result<Meter> {
        let ((name, run), mut meter) = (&self.field[at], Meter::default());
        let checksum = run(pass, &mut meter);
        let (first, expected) = *self.first.get_or_insert((name, checksum));
        ensure!(
            checksum == expected,
            "{}: the checksum of {name} is {:016x}, but that of {first} is {:016x}",
            self.workload,
            checksum.value(),
            expected.value(),
        );
        Ok(meter)
    }

    /// Runs it under a fresh probe, and gives that.
    fn watch<P: Probe + Default + 'static>(&mut self, at: usize) -> anyhow::Result<P> {
        let probe = RefCell::new(P::default());
        self.run(at, Pass::Watch(&probe))?;
        Ok(probe.into_inner())
    }

    /// The timed rounds. Gives each contestant's meters, one a round.
    fn take_turns(&mut self, plan: Plan, progress: &Progress) -> anyhow::Result<Vec<Vec<Meter>>> {
        let mut meters = vec![Vec::<Meter>::new(); self.field.len()];
        let mut order: Vec<usize> = (0..self.field.len()).collect();
        let (start, mut rng) = (Instant::now(), crate::workload::rng());
        for round in 0.. {
            let expected = plan.rounds.expected(round, start.elapsed());
            if round >= expected {
                break;
            }
            // A run leaves the caches and the allocator in some state, so nobody keeps one predecessor.
            order.shuffle(&mut rng);
            for (turn, &at) in order.iter().enumerate() {
                let done = round as f64 + turn as f64 / order.len() as f64;
                progress.show(0.6 * done / expected as f64, self.field[at].0);
                meters[at].push(self.run(at, Pass::Time)?);
            }
            if plan.hurries && matches!(plan.rounds, Rounds::Within(_)) {
                let limit = (2 * meters[0][0].elapsed).max(Duration::from_secs(1));
                order.retain(|&at| meters[at][0].elapsed <= limit);
            }
        }
        Ok(meters)
    }
}

/// As [`run`], on the input of `case`.
pub(crate) fn of_case(
    case: Case<'_>,
    contestants: &[&'static Contestant],
    plan: Plan,
    progress: &Progress,
) -> anyhow::Result<Table> {
    let name = case.workload.name;
    Ok(Table {
        about: case.workload.about,
        graph: case.file.map(|it| it.name.clone()),
        ..run(name, || case.input(), contestants, plan, progress)?
    })
}

/// Makes the input, and then the passes of `plan`. Contestants that cannot take the input are left
/// out, and the first that can is the baseline. Fails if two runs give different answers.
pub(crate) fn run(
    workload: &'static str,
    input: impl FnOnce() -> Input,
    contestants: &[&'static Contestant],
    plan: Plan,
    progress: &Progress,
) -> anyhow::Result<Table> {
    progress.begin(workload);
    let input = input();
    let enter = |&it: &&'static Contestant| Some((it, (it.name, it.runner(&input)?)));
    let (contestants, field): (Vec<_>, _) = contestants.iter().filter_map(enter).unzip();
    let baseline = contestants
        .first()
        .context("nobody can run this workload")?;
    let of_heaps = baseline.component() == Component::Heap;
    let (units, unit) = input.work();
    let per_unit = |total: u64| total as f64 / units as f64;
    let first = None;
    let mut referee = Referee {
        workload,
        field,
        first,
    };

    let meters = referee.take_turns(plan, progress)?;
    let nanos = |meter: &Meter| per_unit(meter.elapsed.as_nanos().max(1) as u64);
    let times = Vec::from_iter(meters.iter().map(|it| Vec::from_iter(it.iter().map(nanos))));
    let peers = (0..times.len()).filter(|&at| contestants[at].role.is_peer());
    let best = peers.min_by(|&a, &b| median(&times[a]).total_cmp(&median(&times[b])));
    let best = best.unwrap_or_default();

    let mut rows = Vec::new();
    for (at, contestant) in contestants.iter().enumerate() {
        progress.show(0.6 + 0.4 * at as f64 / times.len() as f64, contestant.name);
        let (pops, mut comparisons, mut peak) = (RefCell::new(PopComparisons::default()), 0, None);
        if plan.counts {
            let (meter, bytes) = peak_bytes(|| referee.run(at, Pass::Count(&pops)));
            (comparisons, peak) = (meter?.comparisons, bytes);
        }
        // Only keys that count leave a trace.
        let counted = |total| (comparisons > 0).then(|| per_unit(total));
        let mut latency = None;
        if plan.latency && of_heaps {
            let once: Stopwatch = referee.watch(at)?;
            latency = Some(once.summarize(referee.watch(at)?));
        }
        let set_up = |it: &Meter| Some(it.set_up?.as_secs_f64() * 1e3);
        let set_up: Option<Vec<_>> = meters[at].iter().map(set_up).collect();
        rows.push(Row {
            contestant: contestant.name,
            title: contestant.title,
            role: contestant.role,
            ns_per_unit: Spread::around(median(&times[at]), times[at].iter().copied()),
            ratio_to_baseline: ratio(&times[at], &times[0]),
            ratio_to_best_peer: ratio(&times[at], &times[best]),
            set_up_ms: set_up.as_deref().map(median),
            comparisons_per_unit: counted(comparisons),
            pop_comparisons_per_unit: counted(pops.into_inner().total).filter(|_| of_heaps),
            peak_bytes: peak,
            latency,
        });
    }

    let ages = (plan.counts && of_heaps).then(|| referee.watch(0));
    let (mean_log2_age, mean_log2_size) = ages.transpose()?.as_ref().map(Ages::means).unzip();
    Ok(Table {
        workload,
        component: baseline.component(),
        about: "",
        graph: None,
        unit,
        units,
        rounds: times[0].len(),
        checksum: format!("{:016x}", referee.first.unwrap_or_default().1.value()),
        mean_log2_age,
        mean_log2_size,
        baseline: baseline.name,
        best_peer: contestants[best].name,
        rows,
    })
}

fn median(samples: &[f64]) -> f64 {
    let mut sorted = samples.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted[(sorted.len() - 1) / 2].midpoint(sorted[sorted.len() / 2])
}

/// The ratio of the medians, between the least and greatest ratio within a round.
fn ratio(times: &[f64], reference: &[f64]) -> Spread {
    let rounds = times.iter().zip(reference).map(|(a, b)| a / b);
    Spread::around(median(times) / median(reference), rounds)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_ratio_is_of_medians_and_its_spread_of_rounds() {
        let found = ratio(&[10.0, 40.0, 30.0], &[20.0, 10.0, 30.0]);
        assert_eq!((found.median, found.low, found.high), (1.5, 0.5, 4.0));
        assert_eq!(median(&[9.0, 1.0, 2.0, 4.0]), 3.0);
    }

    #[test]
    fn rounds_fill_the_budget_within_limits() {
        let rounds = Rounds::Within(Duration::from_secs(10));
        let after_two = |seconds| rounds.expected(2, Duration::from_secs(seconds));
        assert_eq!([0, 4, 60].map(after_two), [21, 5, 3]);
    }

    /// How often std and dary are timed, if each gives this answer and takes so many seconds.
    fn rounds(std: (u64, u64), dary: (u64, u64)) -> anyhow::Result<Vec<usize>> {
        let runner = |(answer, seconds)| -> Runner<'_> {
            Box::new(move |_, meter| {
                let mut checksum = Checksum::default();
                checksum.next(answer);
                meter.elapsed = Duration::from_secs(seconds);
                checksum
            })
        };
        let (workload, first) = ("hold", None);
        let field = vec![("std", runner(std)), ("dary", runner(dary))];
        let plan = Plan {
            rounds: Rounds::Within(Duration::ZERO),
            counts: false,
            latency: false,
            hurries: true,
        };
        let meters = Referee {
            workload,
            field,
            first,
        }
        .take_turns(plan, &Progress::new(1))?;
        Ok(meters.iter().map(Vec::len).collect())
    }

    #[test]
    fn a_contestant_with_other_answers_fails_the_contest() {
        let message = rounds((1, 0), (2, 0)).unwrap_err().to_string();
        let words = ["hold", "checksum", "std", "dary"];
        assert!(words.iter().all(|word| message.contains(word)));
    }

    #[test]
    fn only_the_slow_that_are_far_behind_are_timed_once() {
        let timed = |(std, dary)| rounds((1, std), (1, dary)).unwrap();
        assert_eq!(
            [(0, 1), (2, 4), (2, 5)].map(timed),
            [[3, 3], [3, 3], [3, 1]]
        );
    }
}
