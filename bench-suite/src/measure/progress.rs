//! The progress bar.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Ticks of the bar for each contest.
const TICKS: u64 = 100;

/// A bar on standard error that shows only on a terminal, and goes away when it is dropped. It is
/// drawn between runs and has no thread of its own, so it disturbs no timing.
#[derive(Debug)]
pub struct Progress(ProgressBar);

impl Progress {
    /// A bar for so many contests.
    pub fn new(contests: usize) -> Self {
        const LINE: &str = "{bar:24} {percent:>3}% {elapsed:>3} {prefix}: {wide_msg}";
        let style = ProgressStyle::with_template(LINE).expect("the template is valid");
        let bar = ProgressBar::new(TICKS.saturating_mul(contests as u64)).with_style(style);
        Self(bar.with_finish(ProgressFinish::AndClear))
    }

    /// Shows that the input of the next contest is being made.
    pub fn begin(&self, title: &'static str) {
        self.0
            .set_position(self.0.position().next_multiple_of(TICKS));
        self.0.set_prefix(title);
        self.0.set_message("preparing");
    }

    /// Shows that the next contest has begun, of which nothing more will be heard until it ends.
    pub(crate) fn begin_unseen(&self, title: &'static str) {
        self.begin(title);
        self.show(0.5, "measuring");
    }

    /// Shows who is running, and which part of the contest, less than 1, is done.
    pub fn show(&self, part: f64, running: &'static str) {
        let start = self.0.position() / TICKS * TICKS;
        self.0.set_position(start + (part * TICKS as f64) as u64);
        self.0.set_message(running);
    }
}
