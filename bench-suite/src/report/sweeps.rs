//! Series of contests in which one quantity grows, for the plots.

use crate::contest::{Contest, Plan};
use crate::contestant::{CONTESTANTS, Role};
use crate::measure::{Progress, Rounds};
use crate::results::Table;
use crate::workload::{self, Churn, Input, Numbers, Shrink, graphs};

const LARGEST: usize = 1 << 20;
const YOUNG: usize = 16;
const STEPS: usize = 1 << 17;

const LOG2_NEAR: [u32; 7] = [2, 5, 8, 11, 14, 17, 20];
const LOG2_SIZES: [u32; 6] = [5, 8, 11, 14, 17, 20];
const LOG2_LEAVES: [u32; 7] = [5, 7, 9, 11, 13, 15, 17];

/// One table for each point.
#[derive(Debug)]
pub(super) struct Sweeps {
    /// Timers in a heap of one size, more and more of whose keys are near.
    pub(super) ages: Vec<Table>,
    /// Timers with 16 near keys and more and more far ones.
    pub(super) sizes: Vec<Table>,
    /// Brooms with n leaves and a path of n log2 n, on which sorting the leaves costs a constant
    /// for each vertex.
    pub(super) brooms: Vec<Table>,
}

impl Sweeps {
    pub(super) const CONTESTS: usize = LOG2_NEAR.len() + LOG2_SIZES.len() + LOG2_LEAVES.len();

    pub(super) fn measure(
        shrink: Shrink,
        rounds: Rounds,
        progress: &mut Progress,
    ) -> anyhow::Result<Self> {
        // The other peers' lines would lie on those of the binary and the 4-ary heap.
        let drawn = CONTESTANTS
            .iter()
            .filter(|it| matches!(it.role, Role::Baseline | Role::Ours) || it.name == "dary");
        let contestants: Vec<_> = drawn.collect();
        let mut sweep = |workload, points: &[u32], rounds, make: &dyn Fn(usize) -> Input| {
            let contest = |&log2: &u32| {
                progress.begin(workload);
                let input = &make(shrink.of(1 << log2));
                let contest = Contest {
                    workload,
                    about: "",
                    graph: None,
                    input,
                    contestants: &contestants,
                };
                contest.run(
                    Plan {
                        rounds,
                        counts: true,
                        latency: false,
                    },
                    progress,
                )
            };
            points
                .iter()
                .map(contest)
                .collect::<anyhow::Result<Vec<_>>>()
        };
        let timers = |size: usize, near| {
            let churn = Churn::new(size.saturating_sub(near), near, shrink.of(STEPS));
            Input::Numbers(Numbers::Churn(churn))
        };
        let broom = |leaves: usize| {
            workload::search(graphs::broom(leaves, leaves * leaves.ilog2() as usize))
        };
        Ok(Self {
            ages: sweep("ages", &LOG2_NEAR, rounds, &|near| {
                timers(shrink.of(LARGEST), near)
            })?,
            sizes: sweep("sizes", &LOG2_SIZES, rounds, &|size| timers(size, YOUNG))?,
            // Only the counts are plotted.
            brooms: sweep("brooms", &LOG2_LEAVES, Rounds::Exactly(1), &broom)?,
        })
    }
}
