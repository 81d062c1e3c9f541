//! Measuring: the clock, the counters, and the contest in which contestants take turns.

mod contest;
mod counted;
mod latency;
mod memory;
mod meter;
mod probe;
mod progress;

pub use contest::{Contest, Plan, Rounds};
pub use counted::{Counted, comparisons};
pub use latency::clock_overhead_ns;
pub use memory::{CountingAllocator, peak_bytes};
pub use meter::Meter;
pub use probe::{Operation, Pass, Probe, Probed};
pub use progress::Progress;
