//! The everyday jobs: a task, a kind of key and a size, and the input that is drawn for them.

use rand::{RngExt, SeedableRng};
use rand_pcg::Pcg64;

use super::churn::Churn;
use super::driver::Shrink;
use super::sort::{Filling, Sort};
use super::stream::{Flow, Stream};
use super::subtype::Subtype;
use super::timers::{Move, Timeouts};

/// A run repeats its task until it has done about this many units of work.
const UNITS: usize = 1_000_000;
/// The keys that only wait under [`Task::Timers`].
const FAR_KEYS: usize = 900_000;
/// The keys in use under [`Task::Beside`].
const NEAR_KEYS: usize = 16;
/// A day in 2025, in milliseconds since 1970.
const EPOCH: u64 = 1_750_000_000_000;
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
    Frontier,
    Beside,
    Epoch,
    Poll,
    IdlePoll,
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
    pub(super) subtype: Option<Subtype>,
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
        let subtype = self.subtype.map_or(0, |it| it as u64 + 1) << 56;
        let seed = (self.size as u64) << 16 | (self.task as u64) << 8 | self.keys as u64;
        let mut work = self.draw_from(&mut Pcg64::seed_from_u64(subtype | seed), shrink);
        match &mut work {
            Work::Sort(it) | Work::SortedVec(it) => it.subtype = self.subtype,
            Work::Stream(it) => it.subtype = self.subtype,
            Work::Churn(it) => it.subtype = self.subtype,
            Work::Timers(..) => {}
        }
        work
    }

    fn draw_from(self, rng: &mut Pcg64, shrink: Shrink) -> Work {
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
            Task::Frontier => {
                let steps = Stream::CHILDREN * units.max(size);
                stream(Flow::Frontier, below(WIDEST, size + steps))
            }
            Task::Beside => Work::Churn(Churn::drawn(rng, size, NEAR_KEYS, units)),
            Task::Epoch => {
                // The keys span so many milliseconds that neighbours lie a few apart.
                let span = 4 * size as u32;
                let initial = below(span, size)
                    .into_iter()
                    .map(|it| EPOCH + u64::from(it));
                Work::Churn(Churn::of(initial.collect(), below(span, units)))
            }
            Task::Poll | Task::IdlePoll => {
                let period = if self.task == Task::Poll { 10 } else { 1000 };
                // A timer waits for `size` periods on average, so the heap keeps about its size.
                let longest = u32::try_from(size.saturating_mul(2 * period)).unwrap_or(u32::MAX);
                let (first, second) = (below(longest, size), below(longest, size));
                // What a timer has left to wait tends to the lesser of two delays.
                let left = first.into_iter().zip(second).map(|(a, b)| a.min(b));
                let delays = below(longest, (4 * units).div_ceil(period));
                stream(Flow::Poll { period }, left.chain(delays).collect())
            }
        }
    }
}

impl Work {
    /// The type of its keys, where [`Keys`] does not say it all.
    pub(crate) fn subtype(&self) -> Option<Subtype> {
        match self {
            Self::Sort(it) | Self::SortedVec(it) => it.subtype,
            Self::Stream(it) => it.subtype,
            Self::Churn(it) => it.subtype,
            Self::Timers(..) => None,
        }
    }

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
