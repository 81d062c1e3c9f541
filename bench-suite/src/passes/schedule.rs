//! How a workload's rounds are shared among its passes, and when those run.

use std::time::Duration;

use crate::measure::Rounds;

/// The most passes, unless the user asks for more.
const MOST_PASSES: usize = 7;

/// The values of `--rounds` and `--passes`.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Repeats {
    pub(crate) rounds: Option<usize>,
    pub(crate) passes: Option<usize>,
}

impl Repeats {
    /// All of a workload's rounds. `budget` is their time, unless the user has fixed their number.
    pub(crate) fn rounds_within(self, budget: Duration) -> Rounds {
        self.rounds.map_or(Rounds::Within(budget), Rounds::Exactly)
    }

    /// How often the run goes through its list of workloads. Each has at most one pass a lap.
    pub(super) fn laps(self) -> usize {
        let by_rounds = self.rounds.map_or(MOST_PASSES, |it| it.min(MOST_PASSES));
        self.passes.unwrap_or(by_rounds)
    }

    /// The rounds of a workload's first pass. Unless the user has fixed their number or there is no
    /// other pass, that is a single one, which shows how many more the budget allows.
    pub(super) fn first(self, budget: Duration) -> Rounds {
        match (self.rounds, self.laps()) {
            (Some(rounds), laps) => Rounds::Exactly(share(rounds, laps, 0)),
            (None, 1) => Rounds::Within(budget),
            (None, _) => Rounds::Exactly(1),
        }
    }

    /// The rounds of a workload in a lap after the first, if it has a pass there. `cost` is what
    /// its first pass took. A workload with fewer passes than laps has them evenly spaced.
    pub(super) fn later(self, lap: usize, budget: Duration, cost: Duration) -> Option<usize> {
        if let Some(rounds) = self.rounds {
            return Some(share(rounds, self.laps(), lap));
        }
        let rounds_left = Rounds::Within(budget).expected(1, cost) - 1;
        if self.passes.is_some() {
            return Some(share(rounds_left, self.laps() - 1, lap - 1));
        }
        let due_by = |lap| rounds_left * lap / (self.laps() - 1);
        Some(due_by(lap) - due_by(lap - 1)).filter(|&rounds| rounds > 0)
    }
}

/// The rounds of the `nth` pass, if `passes` share `rounds` evenly and each has at least one.
pub(crate) fn share(rounds: usize, passes: usize, nth: usize) -> usize {
    (rounds / passes + usize::from(nth < rounds % passes)).max(1)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The rounds in each lap, with a budget of 21 s and a first pass of so many seconds.
    fn laps(rounds: Option<usize>, passes: Option<usize>, cost: u64) -> Vec<usize> {
        let repeats = Repeats { rounds, passes };
        let (budget, cost) = (Duration::from_secs(21), Duration::from_secs(cost));
        let later = (1..repeats.laps()).map(|lap| repeats.later(lap, budget, cost).unwrap_or(0));
        itertools::chain([repeats.first(budget).expected(1, cost)], later).collect()
    }

    #[test]
    fn passes_are_spread_over_the_run_however_few() {
        assert_eq!(laps(None, None, 1), [1, 3, 3, 4, 3, 3, 4]);
        assert_eq!(laps(None, None, 5), [1, 0, 1, 0, 1, 0, 1]);
        assert_eq!(laps(None, None, 60), [1, 0, 0, 1, 0, 0, 1]);
    }

    #[test]
    fn fixed_rounds_are_shared_and_fixed_passes_have_one_at_least() {
        assert_eq!(laps(Some(2), None, 1), [1, 1]);
        assert_eq!(laps(Some(9), None, 60), [2, 2, 1, 1, 1, 1, 1]);
        assert_eq!(laps(Some(7), Some(2), 1), [4, 3]);
        assert_eq!(laps(Some(1), Some(3), 1), [1, 1, 1]);
        assert_eq!(laps(None, Some(5), 60), [1, 1, 1, 1, 1]);
        assert_eq!(laps(None, Some(3), 1), [1, 10, 10]);
        assert_eq!(laps(None, Some(1), 1), [21]);
    }
}
