//! The clock, which a driver wraps round exactly the work that it measures.

use std::hint::black_box;
use std::time::{Duration, Instant};

use serde::{Deserialize, Serialize};

use super::counted::comparisons;
use super::memory;

/// How often each contestant is timed.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub enum Rounds {
    /// This often.
    Exactly(usize),
    /// From 3 to 21 times: as long as the rounds together take less than this.
    Within(Duration),
}

impl Rounds {
    /// How many there will be, going by the time that the first `done` took.
    pub fn expected(self, done: usize, spent: Duration) -> usize {
        match self {
            Self::Exactly(rounds) => rounds,
            Self::Within(_) if done == 0 => 3,
            Self::Within(budget) => {
                ((budget.div_duration_f64(spent) * done as f64) as usize).clamp(3, 21)
            }
        }
    }
}

/// What one run has cost so far.
#[derive(Clone, Debug, Default)]
pub struct Meter {
    /// The time inside the clock.
    pub elapsed: Duration,
    /// The comparisons of counted keys inside the clock.
    pub comparisons: u64,
    /// The time taken to fill the structure, if the workload starts from a full one.
    pub set_up: Option<Duration>,
}

impl Meter {
    /// Runs `work` inside the clock.
    #[inline(never)] // Gives each hot loop a function of its own, which a profile can name.
    pub fn time<T>(&mut self, work: impl FnOnce() -> T) -> T {
        let (before, start) = (comparisons(), Instant::now());
        let result = black_box(work());
        self.elapsed += start.elapsed();
        self.comparisons += comparisons() - before;
        result
    }

    /// Runs `work` as set-up: timed apart, and counted in peak memory.
    pub fn set_up<T>(&mut self, work: impl FnOnce() -> T) -> T {
        let start = Instant::now();
        let result = black_box(work());
        *self.set_up.get_or_insert_default() += start.elapsed();
        result
    }

    /// Runs `work` that converts the input, and so costs the contestant neither time nor memory.
    pub fn exempt<T>(&mut self, work: impl FnOnce() -> T) -> T {
        memory::uncounted(work)
    }
}
