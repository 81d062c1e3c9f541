//! The paper's corollary: Dijkstra's algorithm stays within a constant of a graph's lower bound.

use super::claim::{Claim, Limit, Tally, Term, Trend, cost_of};
use super::{Section, Sequence};
use crate::contestant::Searcher;
use crate::workload::Family;

/// Limits are whole numbers, so the bound is taken in tens: 25 means 2.5 times the bound.
const PER_TEN: Claim = Claim::mean("per 10 of n + log D");

fn claim(searcher: Searcher, family: Family) -> Claim {
    let array = PER_TEN.comparisons(Limit::constant(0).plus(10, Term::LogSize));
    match (searcher, family) {
        // A small broom ends before its page has gone stale.
        (Searcher::Ws, Family::Broom) => PER_TEN.at_most(45, 500),
        // Each far leaf that stays in the youngest pages costs every near vertex a comparison or two.
        // How long those few stay is chance, at any size.
        (Searcher::SmallB, Family::Broom) => PER_TEN.at_most(30, 500),
        (Searcher::Pointer | Searcher::SmallB, _) => PER_TEN.at_most(25, 500).flat_from(16),
        (Searcher::Ws, _) => PER_TEN.at_most(20, 500),
        (Searcher::PopPush, Family::Broom | Family::Fork | Family::FarFork)
        | (Searcher::PeekMut, Family::FarFork) => array.trend(Trend::Logarithmic),
        (Searcher::PopPush | Searcher::PeekMut, _) => array,
    }
}

fn search(searcher: Searcher, family: Family, size: usize) -> Vec<Tally> {
    // At a power of two, the near vertices can get a subtree of a heap's array to themselves.
    let vertices = size * 7 / 10;
    let tree = family.draw(vertices);
    let ((), cost) = cost_of(|| searcher.search(&tree));
    let mut tally = Tally::new(claim(searcher, family));
    tally.record_batch(cost, vertices as u64, tree.lower_bound() as u64 / 10);
    vec![tally]
}

pub(super) fn sections() -> [Section; Family::ALL.len()] {
    Family::ALL.map(|family| {
        let on = |it: Searcher| Sequence::new(it.title(), move |size| search(it, family, size));
        let title = format!("Dijkstra on the {}", family.name());
        Section::new(title.leak(), Searcher::ALL.map(on))
    })
}
