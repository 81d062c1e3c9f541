//! The time of single operations.

use std::time::Instant;

use serde::{Deserialize, Serialize};

use super::probe::{Operation, Probe};
use crate::queue::Item;

/// The latency of each operation that the workload uses.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Latencies {
    pub push: Option<Latency>,
    pub pop: Option<Latency>,
    pub decrease_key: Option<Latency>,
}

/// The distribution of one operation's time.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Latency {
    pub median_ns: u32,
    pub p999_ns: u32,
    pub worst_ns: u32,
}

/// Times every call, in nanoseconds.
#[derive(Debug, Default)]
pub struct Stopwatch {
    start: Option<Instant>,
    times: [Vec<u32>; 3],
}

impl Probe for Stopwatch {
    fn before(&mut self) {
        self.start = Some(Instant::now());
    }

    fn after(&mut self, operation: Operation, _: Item) {
        let nanos = self.start.map_or(0, |it| it.elapsed().as_nanos());
        self.times[operation as usize].push(nanos.try_into().unwrap_or(u32::MAX));
    }
}

impl Stopwatch {
    /// Gives each call the lesser of its times in this run and an identical one. A heap's own
    /// pauses recur in both; the operating system's seldom hit the same call twice.
    pub fn summarize(self, again: Self) -> Latencies {
        let [push, pop, decrease_key] = std::array::from_fn(|operation| {
            let both = self.times[operation].iter().zip(&again.times[operation]);
            percentiles(both.map(|(first, second)| *first.min(second)).collect())
        });
        Latencies {
            push,
            pop,
            decrease_key,
        }
    }
}

fn percentiles(mut times: Vec<u32>) -> Option<Latency> {
    let worst_ns = *times.iter().max()?;
    let mut per_mille = |rank: u64| {
        let at = (times.len() as u64 * rank).div_ceil(1000) - 1;
        *times.select_nth_unstable(at as usize).1
    };
    Some(Latency {
        median_ns: per_mille(500),
        p999_ns: per_mille(999),
        worst_ns,
    })
}

/// What the stopwatch reads for a call that does nothing. Every latency includes it.
pub fn clock_overhead_ns() -> u32 {
    let mut stopwatch = Stopwatch::default();
    for _ in 0..10_000 {
        stopwatch.before();
        stopwatch.after(Operation::Push, 0);
    }
    let [pushes, ..] = stopwatch.times;
    percentiles(pushes).map_or(0, |it| it.median_ns)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn keeps_a_pause_that_recurs_and_drops_one_that_does_not() {
        let run = |interrupted: usize| {
            let mut pops: Vec<u32> = (1..=2000).collect();
            pops[1999] = 50_000;
            pops[interrupted] = 9_000_000;
            Stopwatch {
                times: [vec![7], pops, vec![]],
                ..Stopwatch::default()
            }
        };
        let found = run(3).summarize(run(1500));
        let figures = |it: Option<Latency>| it.map(|it| [it.median_ns, it.p999_ns, it.worst_ns]);
        assert_eq!(figures(found.push), Some([7, 7, 7]));
        assert_eq!(figures(found.pop), Some([1000, 1998, 50_000]));
        assert_eq!(found.decrease_key, None);
    }
}
