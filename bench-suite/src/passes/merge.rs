//! From the samples of a workload's passes to its figures.

use std::time::Duration;

use anyhow::{Result, ensure};
use itertools::Itertools;

use crate::contest::Sample;
use crate::contestant::Contestant;
use crate::results::{Outcome, Ranges, Row, Spread, Table};
use crate::statistics::median;

/// One contestant's nanoseconds per unit of work: for each of its passes, those of each round.
type Times = Vec<Vec<f64>>;

/// The median of the passes, with two kinds of extremes.
struct Figure {
    across_rounds: Spread,
    across_passes: Spread,
}

impl Figure {
    fn new(passes: Vec<f64>, rounds: impl Iterator<Item = f64>) -> Self {
        let median = median(&passes);
        Self {
            across_rounds: Spread::around(median, rounds),
            across_passes: Spread::around(median, passes.into_iter()),
        }
    }

    fn time(times: &Times) -> Self {
        let passes = times.iter().map(|rounds| median(rounds));
        Self::new(passes.collect(), times.iter().flatten().copied())
    }

    /// Only times of one pass are divided by each other, as the machine's speed drifts.
    fn ratio(times: &Times, reference: &Times) -> Self {
        let passes = times.iter().zip(reference);
        let rounds = passes
            .clone()
            .flat_map(|(own, other)| own.iter().zip(other));
        let passes = passes.map(|(own, other)| median(own) / median(other));
        Self::new(passes.collect(), rounds.map(|(own, other)| own / other))
    }
}

/// The outcome of a workload, without its description and graph. The first sample says which of
/// `contestants` ran, and has all that is counted. Fails if the passes' answers differ.
pub(crate) fn merge(
    workload: &'static str,
    contestants: &[&'static Contestant],
    samples: &[Sample],
) -> Result<Outcome> {
    let first = &samples[0];
    ensure!(
        samples.iter().map(|it| it.checksum).all_equal(),
        "{workload}: the checksum differs from pass to pass"
    );
    let per_unit = |total: u64| total as f64 / first.units as f64;
    let nanos = |time: &Duration| per_unit(time.as_nanos().max(1) as u64);
    let scores = |name| samples.iter().filter_map(move |it| it.score(name));

    let ran = contestants
        .iter()
        .filter_map(|&it| Some((it, first.score(it.name)?)));
    let (contestants, counts): (Vec<_>, Vec<_>) = ran.unzip();
    let times_of = |it: &&Contestant| -> Times {
        let rounds = scores(it.name).map(|score| score.times.iter().map(nanos).collect());
        rounds.collect()
    };
    let times = Vec::from_iter(contestants.iter().map(times_of));
    let to_baseline = |at: usize| Figure::ratio(&times[at], &times[0]);
    let standing = |at: &usize| to_baseline(*at).across_passes.median;
    let peers = (0..times.len()).filter(|&at| contestants[at].role.is_peer());
    let best = peers.min_by(|a, b| standing(a).total_cmp(&standing(b)));
    let best = best.unwrap_or_default();

    let (mut rows, mut across_passes) = (Vec::new(), Vec::new());
    for (at, (contestant, counts)) in contestants.iter().zip(counts).enumerate() {
        let (time, to_baseline) = (Figure::time(&times[at]), to_baseline(at));
        let to_best = Figure::ratio(&times[at], &times[best]);
        let set_ups = scores(contestant.name).flat_map(|it| &it.set_ups);
        let set_ups = Vec::from_iter(set_ups.map(|it| it.as_secs_f64() * 1e3));
        rows.push(Row {
            contestant: contestant.name,
            title: contestant.title,
            role: contestant.role,
            ns_per_unit: time.across_rounds,
            ratio_to_baseline: to_baseline.across_rounds,
            ratio_to_best_peer: to_best.across_rounds,
            set_up_ms: (!set_ups.is_empty()).then(|| median(&set_ups)),
            comparisons_per_unit: counts.comparisons.map(per_unit),
            pop_comparisons_per_unit: counts.pop_comparisons.map(per_unit),
            peak_bytes: counts.peak_bytes,
            latency: counts.latency.clone(),
        });
        across_passes.push(Ranges {
            contestant: contestant.name,
            measured: contestant.measured_on(workload),
            passes: times[at].len(),
            ns_per_unit: time.across_passes,
            ratio_to_baseline: to_baseline.across_passes,
            ratio_to_best_peer: to_best.across_passes,
        });
    }

    let (mean_log2_age, mean_log2_size) = first.ages.unzip();
    let table = Table {
        workload,
        component: contestants[0].component(),
        about: "",
        graph: None,
        // A table borrows its texts for good, and this one has come from another process.
        unit: first.unit.clone().leak(),
        units: first.units,
        rounds: times[0].iter().map(Vec::len).sum(),
        checksum: format!("{:016x}", first.checksum),
        mean_log2_age,
        mean_log2_size,
        baseline: contestants[0].name,
        best_peer: contestants[best].name,
        rows,
    };
    Ok(Outcome {
        table,
        passes: samples.len(),
        across_passes,
    })
}

#[cfg(test)]
pub(super) mod tests {
    use super::*;
    use crate::contest::Score;
    use crate::contestant;
    use crate::workload::Component;

    /// A pass in which each of these contestants took so many seconds in each round. It has as many
    /// units as a second has nanoseconds.
    pub(in crate::passes) fn sample(times: &[(&str, &[u64])]) -> Sample {
        let score = |&(name, seconds): &(&str, &[u64])| Score {
            contestant: name.to_owned(),
            times: seconds.iter().copied().map(Duration::from_secs).collect(),
            ..Score::default()
        };
        Sample {
            units: 1_000_000_000,
            scores: times.iter().map(score).collect(),
            ..Sample::default()
        }
    }

    fn merged(samples: &[Sample]) -> Result<Outcome> {
        merge(
            "hold",
            &contestant::of(Component::Heap).collect_vec(),
            samples,
        )
    }

    fn figures(Spread { median, low, high }: Spread) -> [f64; 3] {
        [median, low, high]
    }

    #[test]
    fn a_ratio_is_of_medians_and_its_spread_of_rounds() {
        let pass = sample(&[("std", &[20, 10, 30]), ("ws", &[10, 40, 30])]);
        let ratio = merged(&[pass]).unwrap().table.rows[1].ratio_to_baseline;
        assert_eq!(figures(ratio), [1.5, 0.5, 4.0]);
    }

    #[test]
    fn a_figure_is_the_median_of_its_passes_however_many_rounds_they_have() {
        let found = merged(&[
            sample(&[("std", &[10]), ("dary", &[5]), ("ws", &[5])]),
            sample(&[("std", &[40]), ("dary", &[20]), ("ws", &[10])]),
            sample(&[("std", &[8; 3]), ("dary", &[9; 3]), ("ws", &[18, 18, 72])]),
        ])
        .unwrap();
        let (table, ws) = (&found.table, found.ranges("ws").unwrap());
        assert_eq!(
            (found.passes, table.rounds, table.best_peer),
            (3, 5, "dary")
        );
        assert_eq!(figures(ws.ns_per_unit), [10.0, 5.0, 18.0]);
        assert_eq!(figures(ws.ratio_to_baseline), [0.5, 0.25, 2.25]);
        assert_eq!(figures(ws.ratio_to_best_peer), [1.0, 0.5, 2.0]);
        assert_eq!(figures(table.rows[2].ratio_to_baseline), [0.5, 0.25, 9.0]);
    }

    #[test]
    fn a_contestant_with_one_pass_is_held_against_that_pass() {
        let first = sample(&[("std", &[1]), ("fib", &[8])]);
        let found = merged(&[first, sample(&[("std", &[2])])]).unwrap();
        let fib = found.ranges("fib").unwrap();
        assert_eq!((fib.passes, figures(fib.ratio_to_baseline)), (1, [8.0; 3]));
    }

    #[test]
    fn passes_with_other_answers_are_refused() {
        let pass = |checksum| Sample {
            checksum,
            ..sample(&[("std", &[1])])
        };
        let message = merged(&[pass(1), pass(2)]).unwrap_err().to_string();
        assert!(message.starts_with("hold: the checksum"), "{message}");
    }
}
