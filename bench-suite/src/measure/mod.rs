//! Measuring: the clock, the counters, and the probes that watch single calls.

mod counted;
mod latency;
mod memory;
mod meter;
mod probe;
mod progress;

pub use counted::{Counted, comparisons};
pub use latency::{Latencies, Latency, Stopwatch, clock_overhead_ns};
pub(crate) use memory::usage_of;
pub use memory::{CountingAllocator, peak_bytes};
pub use meter::{Meter, Rounds};
pub use probe::{Ages, Operation, Pass, PopComparisons, Probe, Probed};
pub use progress::Progress;
