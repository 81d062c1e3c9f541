//! What the page's tables and the plots of ratios are both made of.

use crate::contestant::Role;
use crate::results::{Outcome, Row, Spread, Table};

/// How one contestant has done on one workload.
#[derive(Clone, Copy)]
pub(super) struct Standing<'a> {
    pub(super) table: &'a Table,
    pub(super) row: &'a Row,
    /// The type or call that really ran, with which every figure is labelled.
    pub(super) measured: &'static str,
    /// Its time over the best peer's, with the extremes of the passes.
    pub(super) ratio: Spread,
    /// The same over the baseline's time.
    pub(super) ratio_to_baseline: Spread,
}

impl Standing<'_> {
    pub(super) fn is_ours(&self) -> bool {
        self.row.role == Role::Ours
    }

    /// Whether it is another crate's, but serves too few uses to count as a peer.
    pub(super) fn is_specialist(&self) -> bool {
        matches!(self.row.role, Role::IntegerOnly | Role::TimerWheel)
    }
}

/// One for each contestant that ran, in the order of the list of contestants.
pub(super) fn of(outcome: &Outcome) -> impl Iterator<Item = Standing<'_>> {
    let table = &outcome.table;
    let rows = table.rows.iter().zip(&outcome.across_passes);
    rows.map(move |(row, ranges)| Standing {
        table,
        row,
        measured: ranges.measured,
        ratio: ranges.ratio_to_best_peer,
        ratio_to_baseline: ranges.ratio_to_baseline,
    })
}

/// That of the type or call named `measured`, if it ran.
pub(super) fn find<'a>(outcome: &'a Outcome, measured: &str) -> Option<Standing<'a>> {
    of(outcome).find(|it| it.measured == measured)
}
