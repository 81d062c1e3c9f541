//! The everyday jobs: a task, a kind of key and a size, and the input that is drawn for them.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::churn::Churn;
use super::driver::Shrink;
use super::sort::{Filling, Sort};
use super::stream::{Flow, Stream};
use super::timers::{Move, Timeouts};

/// A run repeats its task until it has done about this many units of work.
const UNITS: usize = 1_000_000;
/// The keys that only wait under [`Task::Timers`].
const FAR_KEYS: usize = 900_000;
/// Random keys and steps are less than this, as a second's nanoseconds are.
const WIDEST: u32 = 1 << 30;

/// What is done with a heap. The list of workloads describes each, and what its size counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Task {
    Fill,
    Heapify,
    Drain,
    SortedVec,
    BestFirst,
    Reorder,
    Top,
    Merge,
    Hold,
    Timers,
    Turns,
    Cancel,
    Reset,
}

/// The type of the keys, and what a heap is told of their order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Keys {
    /// `u64`.
    Integer,
    /// [`Float`](crate::key::Float).
    Float,
    /// [`Event`](crate::key::Event), whose time serves as a coarse rank.
    Coarse,
    /// [`Event`](crate::key::Event), by its derived `Ord` alone.
    Struct,
    /// [`Tick`](crate::key::Tick), by its derived `Ord` alone.
    Newtype,
    /// `u64`, of which equal ones must pop in the order of their pushes.
    Fifo,
    /// `Reverse<(u64, u32)>` in a max-heap, as the documentation of std's heap has it.
    Tuple,
}

/// One row of the table of jobs.
#[derive(Clone, Copy, Debug)]
pub struct Job {
    pub task: Task,
    pub keys: Keys,
    pub size: usize,
}

/// A job's input, by the driver that runs it.
#[derive(Debug)]
pub enum Work {
    Sort(Sort),
    /// The batches leave through `into_sorted_vec`, and not by pops.
    SortedVec(Sort),
    Stream(Stream),
    Churn(Churn),
    Timers(Timeouts, Move),
}

impl Job {
    /// Draws the input. Each job has numbers of its own, so that no two share a checksum.
    pub fn draw(self, shrink: Shrink) -> Work {
        let seed = (self.size as u64) << 16 | (self.task as u64) << 8 | self.keys as u64;
        let rng = &mut Pcg64::seed_from_u64(seed);
        let (size, units) = (shrink.of(self.size), shrink.of(UNITS));
        let mut below = |end: u32, len| Vec::from_iter((0..len).map(|_| rng.random_range(0..end)));
        let mut batches = |filling, pops| {
            let keys = below(WIDEST, units.next_multiple_of(size));
            Sort::of(
                keys.into_iter().map(u64::from).collect(),
                size,
                filling,
                pops,
            )
        };
        let stream = |flow, numbers| Work::Stream(Stream::new(flow, size, numbers));
        match self.task {
            Task::Fill => Work::Sort(batches(Filling::Pushes, Some(1))),
            Task::Heapify => Work::Sort(batches(Filling::Collect, Some(5))),
            Task::Drain => Work::Sort(batches(Filling::Pushes, None)),
            Task::SortedVec => Work::SortedVec(batches(Filling::Pushes, None)),
            Task::BestFirst => {
                let pushes = units.next_multiple_of(Stream::BRANCHES * size);
                stream(Flow::BestFirst, below(WIDEST, pushes))
            }
            Task::Reorder => stream(Flow::Reorder, below(50, size + units)),
            Task::Top => stream(Flow::Top, below(WIDEST, size + units)),
            Task::Merge => stream(Flow::Merge, below(WIDEST, units.next_multiple_of(size))),
            Task::Hold => Work::Churn(Churn::drawn(rng, 0, size, units.max(size))),
            Task::Timers => Work::Churn(Churn::drawn(rng, shrink.of(FAR_KEYS), size, units)),
            Task::Turns => {
                let initial = below(8, size).into_iter().map(u64::from).collect();
                Work::Churn(Churn::of(initial, below(8, units)))
            }
            Task::Cancel => Work::Timers(Timeouts::drawn(rng, size, units), Move::CancelAndSet),
            Task::Reset => Work::Timers(Timeouts::drawn(rng, size, units), Move::InPlace),
        }
    }
}

impl Work {
    /// How many of which unit one run does.
    pub(super) fn units(&self) -> (usize, &'static str) {
        match self {
            Self::Sort(it) => it.units(),
            Self::SortedVec(it) => (it.units().0, "key"),
            Self::Stream(it) => it.units(),
            Self::Churn(it) => (it.steps.len(), "pop"),
            Self::Timers(it, _) => (it.moved.len(), "move"),
        }
    }
}
