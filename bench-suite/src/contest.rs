//! Runs all contestants on one input in this process, and checks that they agree.

use std::cell::RefCell;
use std::time::{Duration, Instant};

use anyhow::ensure;
use rand::SeedableRng;
use rand::seq::SliceRandom;
use serde::{Deserialize, Serialize};

use crate::contestant::{Contestant, Runner};
use crate::measure::{
    Ages, Latencies, Meter, Pass, PopComparisons, Probe, Rounds, Stopwatch, peak_bytes,
};
use crate::workload::{Checksum, Component, Input};

/// Which runs to make.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub(crate) struct Plan {
    /// The timed rounds.
    pub(crate) rounds: Rounds,
    /// Whether to find comparisons, peak memory and ages.
    pub(crate) counts: bool,
    /// Whether to time the single operations of heaps.
    pub(crate) latency: bool,
    /// Decides the order of the turns.
    pub(crate) seed: u64,
}

/// What one contest has measured.
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Sample {
    /// The work of one run.
    pub(crate) units: usize,
    pub(crate) unit: String,
    pub(crate) checksum: u64,
    /// What making the input and the timed rounds took together.
    pub(crate) cost: Duration,
    /// The mean log2 age, and the mean log2 size.
    pub(crate) ages: Option<(f64, f64)>,
    /// One for each contestant that could take the input, the baseline first.
    pub(crate) scores: Vec<Score>,
}

/// One contestant's part of a [`Sample`].
#[derive(Debug, Default, Serialize, Deserialize)]
pub(crate) struct Score {
    pub(crate) contestant: String,
    /// One for each round.
    pub(crate) times: Vec<Duration>,
    /// One for each round, if the workload starts from a full structure.
    pub(crate) set_ups: Vec<Duration>,
    pub(crate) comparisons: Option<u64>,
    pub(crate) pop_comparisons: Option<u64>,
    pub(crate) peak_bytes: Option<u64>,
    pub(crate) latency: Option<Latencies>,
}

impl Sample {
    /// The score of the contestant called `name`, if it ran.
    pub(crate) fn score(&self, name: &str) -> Option<&Score> {
        self.scores.iter().find(|it| it.contestant == name)
    }
}

/// Holds every run to the answers of the first.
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
    fn take_turns(&mut self, rounds: Rounds, seed: u64) -> anyhow::Result<Vec<Vec<Meter>>> {
        let mut meters = vec![Vec::<Meter>::new(); self.field.len()];
        let mut order: Vec<usize> = (0..self.field.len()).collect();
        let (start, mut rng) = (Instant::now(), rand_pcg::Pcg64::seed_from_u64(seed));
        for _ in (0..).take_while(|&done| done < rounds.expected(done, start.elapsed())) {
            // A run leaves the caches and the allocator in some state, so nobody keeps one predecessor.
            order.shuffle(&mut rng);
            for &at in &order {
                meters[at].push(self.run(at, Pass::Time)?);
            }
        }
        Ok(meters)
    }
}

/// Makes the input, and then the runs of `plan`. Contestants that cannot take the input are left
/// out, and the first that can is the baseline. Fails if two runs give different answers.
pub(crate) fn run(
    workload: &str,
    input: impl FnOnce() -> Input,
    contestants: &[&'static Contestant],
    plan: Plan,
) -> anyhow::Result<Sample> {
    let start = Instant::now();
    let input = input();
    let entrants = contestants.iter().filter(|it| it.enters(workload));
    let enter = |&it: &&'static Contestant| Some((it, (it.name, it.runner(&input)?)));
    let (contestants, field): (Vec<_>, _) = entrants.filter_map(enter).unzip();
    ensure!(!contestants.is_empty(), "{workload}: nobody can run it");
    let of_heaps = contestants[0].component() == Component::Heap;
    let mut referee = Referee {
        workload,
        field,
        first: None,
    };

    let meters = referee.take_turns(plan.rounds, plan.seed)?;
    let cost = start.elapsed();

    let mut scores = Vec::new();
    for (at, (contestant, meters)) in contestants.iter().zip(meters).enumerate() {
        let mut score = Score {
            contestant: contestant.name.to_owned(),
            times: meters.iter().map(|it| it.elapsed).collect(),
            set_ups: meters.iter().filter_map(|it| it.set_up).collect(),
            ..Score::default()
        };
        if plan.counts {
            let pops = RefCell::new(PopComparisons::default());
            let (meter, bytes) = peak_bytes(|| referee.run(at, Pass::Count(&pops)));
            score.peak_bytes = bytes;
            // Only keys that count leave a trace.
            if let comparisons @ 1.. = meter?.comparisons {
                score.comparisons = Some(comparisons);
                score.pop_comparisons = of_heaps.then_some(pops.into_inner().total);
            }
        }
        if plan.latency && of_heaps {
            let once: Stopwatch = referee.watch(at)?;
            score.latency = Some(once.summarize(referee.watch(at)?));
        }
        scores.push(score);
    }

    let ages = (plan.counts && of_heaps).then(|| referee.watch(0));
    let (units, unit) = input.work();
    Ok(Sample {
        units,
        unit: unit.to_owned(),
        checksum: referee.first.unwrap_or_default().1.value(),
        cost,
        ages: ages
            .transpose()?
            .filter(Ages::has_seen_a_pop)
            .as_ref()
            .map(Ages::means),
        scores,
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn rounds_fill_the_budget_within_limits() {
        let rounds = Rounds::Within(Duration::from_secs(10));
        let after_two = |seconds| rounds.expected(2, Duration::from_secs(seconds));
        assert_eq!([0, 4, 60].map(after_two), [21, 5, 3]);
    }

    #[test]
    fn a_contestant_with_other_answers_fails_the_contest() {
        let runner = |answer| -> Runner<'_> {
            Box::new(move |_, _| {
                let mut checksum = Checksum::default();
                checksum.next(answer);
                checksum
            })
        };
        let mut referee = Referee {
            workload: "hold",
            field: vec![("std", runner(1)), ("dary", runner(2))],
            first: None,
        };
        let failure = referee.take_turns(Rounds::Exactly(1), 0).unwrap_err();
        let words = ["hold", "checksum", "std", "dary"];
        assert!(words.iter().all(|word| failure.to_string().contains(word)));
    }
}
