//! The `bounds` command: counted work beside each bound, under sequences built to break it.
//!
//! `docs/bounds.md` gives the reason for each limit.

mod aged;
mod claim;
mod corollary;
mod index;
mod keys;
mod pages;
mod sets;
mod strict;
mod table;
mod working_set;

use std::io::Write;
use std::num::NonZero;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::thread;

use anyhow::ensure;
use indicatif::{ProgressBar, ProgressFinish};
use itertools::Itertools;

use claim::Tally;
use table::Table;

const SMALLEST: u32 = 10;
const LARGEST: u32 = 20;

/// The options of `bounds`.
#[derive(Clone, Debug, clap::Args)]
pub struct Args {
    /// Stop at 2^EXPONENT elements
    #[arg(long, value_name = "EXPONENT", default_value_t = LARGEST)]
    #[arg(value_parser = clap::value_parser!(u32).range(i64::from(SMALLEST)..=24))]
    pub up_to: u32,
}

/// Operations on a structure of the given size. It returns the same claims for every size.
struct Sequence {
    name: &'static str,
    run: Box<dyn Fn(usize) -> Vec<Tally> + Sync>,
}

impl Sequence {
    fn new(name: &'static str, run: impl Fn(usize) -> Vec<Tally> + Sync + 'static) -> Self {
        let run = Box::new(run);
        Self { name, run }
    }
}

/// The sequences for one structure, which make one table.
struct Section {
    title: &'static str,
    sequences: Vec<Sequence>,
}

impl Section {
    fn new(title: &'static str, sequences: impl IntoIterator<Item = Sequence>) -> Self {
        let sequences = sequences.into_iter().collect();
        Self { title, sequences }
    }
}

/// Measures every bound, and prints a table for each structure.
///
/// # Errors
///
/// After printing all tables, if a bound fails; or if `out` does. The bounds on bytes fail unless
/// [`CountingAllocator`](crate::measure::CountingAllocator) is the global allocator.
pub fn run(args: &Args, out: &mut dyn Write) -> anyhow::Result<()> {
    let mut sections = vec![strict::section()];
    sections.extend(working_set::sections());
    sections.push(pages::section());
    sections.push(sets::section());
    sections.extend(index::sections());
    sections.extend(corollary::sections());
    check(&sections, args.up_to, out)
}

fn check(sections: &[Section], up_to: u32, out: &mut dyn Write) -> anyhow::Result<()> {
    let sizes: Vec<u32> = (SMALLEST..up_to).step_by(2).chain([up_to]).collect();
    let sequences: Vec<_> = sections.iter().flat_map(|it| &it.sequences).collect();
    let mut runs = measure(&sequences, &sizes).into_iter();
    let tables: Vec<_> = (sections.iter())
        .map(|section| Table::new(section, &sizes, &mut runs))
        .collect();

    let printed = table::print(&tables, out);
    let failures = tables.iter().flat_map(Table::failures).join("\n  ");
    // A closed pipe counts as success, so it must not hide a failure.
    ensure!(failures.is_empty(), "these bounds fail:\n  {failures}");
    Ok(printed?)
}

/// The tallies of each sequence at each size. The counters are per thread, so the figures do not
/// depend on how the work is shared out.
fn measure(sequences: &[&Sequence], sizes: &[u32]) -> Vec<Vec<Vec<Tally>>> {
    /// Each worker holds one structure of the largest size.
    const MOST_WORKERS: usize = 4;
    let workers = thread::available_parallelism().map_or(1, NonZero::get);
    let results = Vec::from_iter(sequences.iter().map(|_| OnceLock::new()));
    let next = AtomicUsize::new(0);
    let progress = ProgressBar::new(sequences.len() as u64).with_finish(ProgressFinish::AndClear);
    let work = || loop {
        let job = next.fetch_add(1, Ordering::Relaxed);
        let Some(sequence) = sequences.get(job) else {
            break;
        };
        results[job].get_or_init(|| sizes.iter().map(|size| (sequence.run)(1 << size)).collect());
        progress.inc(1);
    };
    thread::scope(|scope| {
        for _ in 0..workers.min(MOST_WORKERS) {
            scope.spawn(work);
        }
    });
    results
        .into_iter()
        .filter_map(OnceLock::into_inner)
        .collect()
}

#[cfg(test)]
mod tests {
    use std::collections::BinaryHeap;

    use super::claim::{Claim, Limit};
    use super::*;
    use crate::measure::Counted;

    #[test]
    fn a_binary_heap_fails_the_claim_that_push_is_flat() {
        let push = Claim::worst("push").comparisons(Limit::constant(50));
        let rising = move |size| {
            let (mut heap, mut tally) = (BinaryHeap::new(), Tally::new(push.flat_from(10)));
            (0..size).for_each(|key| tally.measure(0, || heap.push(Counted(key))));
            vec![tally]
        };
        let sequence = Sequence::new("rising keys", rising);
        let sections = [Section::new("BinaryHeap", [sequence])];
        let mut out = Vec::new();
        let error = check(&sections, 16, &mut out).unwrap_err().to_string();
        let failure = "BinaryHeap: worst push, rising keys, comparisons: NOT FLAT";
        assert!(error.ends_with(failure), "{error}");
        assert!(String::from_utf8(out).unwrap().contains("NOT FLAT"));
    }
}
