//! The statistics of the suite. They use only the order of the samples, because a time on a shared
//! machine is now and then far too long, which would drag a mean along.

use serde::Serialize;

/// The chance that an interval holds the true ratio, given enough pairs.
pub(crate) const CONFIDENCE: f64 = 0.99;

fn sorted(samples: &[f64]) -> Vec<f64> {
    let mut sorted = samples.to_vec();
    sorted.sort_by(f64::total_cmp);
    sorted
}

/// Panics if there are no samples.
pub(crate) fn median(samples: &[f64]) -> f64 {
    let sorted = sorted(samples);
    sorted[(sorted.len() - 1) / 2].midpoint(sorted[sorted.len() / 2])
}

/// What a [`Change`] shows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Verdict {
    Faster,
    Slower,
    NoDifference,
}

/// A new time over an old one, from pairs of times that were taken one right after the other.
#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
pub(crate) struct Change {
    /// The median of the pairs' ratios.
    pub(crate) median: f64,
    /// The ends of the interval, rounded outwards to hundredths. Two copies of one program can
    /// differ by less than that, only for where they lie in memory.
    pub(crate) low: f64,
    pub(crate) high: f64,
    /// The chance that the interval holds the true median. With fewer than eight pairs even their
    /// whole range falls short of [`CONFIDENCE`].
    pub(crate) confidence: f64,
}

impl Change {
    /// The interval is that of the sign test. Each ratio falls below the true median as a coin
    /// falls heads, so the binomial distribution says how many may be left out at each end.
    pub(crate) fn of(old: &[f64], new: &[f64]) -> Self {
        let ratios = Vec::from_iter(new.iter().zip(old).map(|(new, old)| new / old));
        let (ratios, pairs) = (sorted(&ratios), ratios.len());
        // The chance of exactly `left_out` heads is kept as its logarithm, which cannot underflow.
        let mut log2_chance = -(pairs as f64);
        let (mut left_out, mut risk) = (0, 2.0 * log2_chance.exp2());
        loop {
            log2_chance += ((pairs - left_out) as f64 / (left_out + 1) as f64).log2();
            let greater_risk = risk + 2.0 * log2_chance.exp2();
            if greater_risk > 1.0 - CONFIDENCE {
                break;
            }
            (left_out, risk) = (left_out + 1, greater_risk);
        }
        Self {
            median: median(&ratios),
            low: (ratios[left_out] * 100.0).floor() / 100.0,
            high: (ratios[pairs - 1 - left_out] * 100.0).ceil() / 100.0,
            confidence: 1.0 - risk,
        }
    }

    pub(crate) fn verdict(self) -> Verdict {
        if self.high < 1.0 {
            Verdict::Faster
        } else if self.low > 1.0 {
            Verdict::Slower
        } else {
            Verdict::NoDifference
        }
    }
}

/// Whether more pairs would add little: all agree on a change, or they show that there is none of
/// 5%. Twelve pairs agree by chance once in 2048 times, so asking this once costs little confidence.
pub(crate) fn is_plain(old: &[f64], new: &[f64]) -> bool {
    let (change, mut pairs) = (Change::of(old, new), old.iter().zip(new));
    match change.verdict() {
        Verdict::Faster => pairs.all(|(old, new)| new < old),
        Verdict::Slower => pairs.all(|(old, new)| new > old),
        Verdict::NoDifference => change.low >= 0.95 && change.high <= 1.05,
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn the_median_is_the_middle_or_halfway_between_two() {
        assert_eq!(median(&[9.0, 1.0, 2.0]), 2.0);
        assert_eq!(median(&[9.0, 1.0, 2.0, 4.0]), 3.0);
    }

    #[test]
    fn the_interval_leaves_out_what_the_sign_test_allows() {
        let of = |pairs: u32| {
            let new = Vec::from_iter((1..=pairs).rev().map(f64::from));
            let change = Change::of(&vec![1.0; new.len()], &new);
            let per_myriad = (change.confidence * 1e4).round();
            [change.low, change.median, change.high, per_myriad]
        };
        assert_eq!(of(1), [1.0, 1.0, 1.0, 0.0]);
        assert_eq!(of(5), [1.0, 3.0, 5.0, 9375.0]);
        assert_eq!(of(8), [1.0, 4.5, 8.0, 9922.0]);
        assert_eq!(of(12), [2.0, 6.5, 11.0, 9937.0]);
        assert_eq!(of(21), [5.0, 11.0, 17.0, 9928.0]);
        assert_eq!(of(2000)[..3], [942.0, 1000.5, 1059.0]);
    }

    #[test]
    fn a_change_of_less_than_a_hundredth_is_none() {
        let verdict = |new| Change::of(&[100.0; 9], &[new; 9]).verdict();
        assert_eq!(
            [99.2, 100.0, 100.8].map(verdict),
            [Verdict::NoDifference; 3]
        );
        assert_eq!(
            [98.5, 101.5].map(verdict),
            [Verdict::Faster, Verdict::Slower]
        );
    }

    #[test]
    fn an_outcome_is_plain_if_all_pairs_agree_or_the_interval_is_narrow() {
        let plain = |(most, others): (f64, &[f64])| {
            let mut new = [most; 12];
            new[..others.len()].copy_from_slice(others);
            is_plain(&[100.0; 12], &new)
        };
        let agreed: [(_, &[_]); 3] = [(120.0, &[101.0]), (80.0, &[]), (98.0, &[103.0, 300.0])];
        assert_eq!(agreed.map(plain), [true; 3]);
        let open: [(_, &[_]); 3] = [(120.0, &[99.0]), (80.0, &[101.0]), (98.0, &[109.0; 2])];
        assert_eq!(open.map(plain), [false; 3]);
    }

    /// How many of 1000 trials end in `verdict`, if the new build takes `factor` times as long. The
    /// machine's speed changes from pair to pair, each time is off by up to 10%, and one in twenty
    /// is doubled.
    fn trials(factor: f64, verdict: Verdict) -> usize {
        let mut rng = crate::workload::rng();
        let mut pair = || {
            let slowness = rng.random_range(1.0..3.0);
            [1.0, factor].map(|time| {
                let interruption = if rng.random_bool(0.05) { 2.0 } else { 1.0 };
                time * slowness * interruption * rng.random_range(1.0..1.1)
            })
        };
        let mut trial = || {
            let (old, new): (Vec<_>, Vec<_>) = (0..21).map(|_| pair().into()).unzip();
            Change::of(&old, &new).verdict()
        };
        (0..1000).filter(|_| trial() == verdict).count()
    }

    #[test]
    fn noise_is_seldom_a_change_and_seldom_hides_one() {
        assert!(trials(1.0, Verdict::NoDifference) >= 985);
        assert!(trials(1.15, Verdict::Slower) >= 985);
        assert!(trials(0.85, Verdict::Faster) >= 985);
    }
}
