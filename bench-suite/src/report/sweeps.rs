//! Series of contests in which one quantity grows, for the plots. Each is a single pass in this
//! process, which is exact enough for a logarithmic axis.

use crate::contest::{self, Plan};
use crate::contestant::{self, Role};
use crate::measure::{Progress, Rounds};
use crate::passes;
use crate::results::Table;
use crate::workload::{Churn, Component, Input, Shrink};

const LOG2_NEAR: &[u32] = &[2, 5, 8, 11, 14, 17, 20];
const LOG2_SIZES: &[u32] = &[5, 8, 11, 14, 17, 20];
pub(super) const CONTESTS: usize = LOG2_NEAR.len() + LOG2_SIZES.len();

/// One table for each point of two series:
///
/// - timers in a heap of one size, more and more of whose keys are near;
/// - timers with 16 near keys and more and more far ones.
pub(super) fn measure(
    shrink: Shrink,
    rounds: Rounds,
    progress: &Progress,
) -> anyhow::Result<[Vec<Table>; 2]> {
    // The other peers' lines would lie on those of the binary and the 4-ary heap.
    let drawn = contestant::of(Component::Heap)
        .filter(|it| matches!(it.role, Role::Baseline | Role::Ours) || it.name == "dary")
        .filter(|it| it.enters("timers-16"));
    let drawn: Vec<_> = drawn.collect();
    let sweep = |name, points: &[u32], make: &dyn Fn(usize) -> Input| {
        let plan = Plan {
            rounds,
            counts: true,
            latency: false,
            seed: 0,
        };
        let contest = |&log2: &u32| {
            progress.begin_unseen(name);
            let sample = contest::run(name, || make(shrink.of(1 << log2)), &drawn, plan)?;
            Ok(passes::merge(name, &drawn, &[sample])?.table)
        };
        points.iter().map(contest).collect::<anyhow::Result<_>>()
    };
    let timers = |size: usize, near| {
        let churn = Churn::new(size.saturating_sub(near), near, shrink.of(1 << 17));
        Input::Churn(churn)
    };
    let age = |near| timers(shrink.of(1 << 20), near);
    Ok([
        sweep("ages", LOG2_NEAR, &age)?,
        sweep("sizes", LOG2_SIZES, &|size| timers(size, 16))?,
    ])
}
