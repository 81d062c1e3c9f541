//! The progress bar.

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Ticks of the bar for each contest.
const TICKS: f64 = 100.0;

/// A bar on standard error that shows only on a terminal, and goes away when it is dropped. It is
/// drawn between runs and has no thread of its own, so it disturbs no timing.
#[derive(Debug)]
pub struct Progress {
    bar: ProgressBar,
    done: u32,
    title: String,
}

impl Progress {
    /// A bar for so many contests.
    pub fn new(contests: usize) -> Self {
        let style = ProgressStyle::with_template("{bar:24} {percent:>3}% {elapsed:>3} {wide_msg}");
        let bar = ProgressBar::new((contests as f64 * TICKS) as u64)
            .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
            .with_finish(ProgressFinish::AndClear);
        Self {
            bar,
            done: 0,
            title: String::new(),
        }
    }

    /// Shows that the input of the next contest is being made.
    pub fn begin(&mut self, title: &str) {
        self.title = title.to_owned();
        self.show(0.0, "preparing");
    }

    /// Shows what the contest is doing, and which part of it is done.
    pub(crate) fn show(&self, part: f64, doing: &str) {
        self.bar
            .set_position(((f64::from(self.done) + part) * TICKS) as u64);
        self.bar.set_message(format!("{}: {doing}", self.title));
    }

    pub(crate) fn end(&mut self) {
        self.done += 1;
    }
}
