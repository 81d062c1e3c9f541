//! A bound, the tally of the operations that it covers, and the verdict on them.

use std::fmt;

use ws_heap::DEFAULT_B;

use super::LARGEST;
use crate::measure::comparisons;

/// What is counted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Unit {
    Comparisons,
    /// Links followed and entries moved. Only a build with the feature `inspect` has these.
    Steps,
    /// Of the index's tree.
    Nodes,
    /// Allocated, freed or held.
    Bytes,
}

impl Unit {
    pub(super) fn is_counted(self) -> bool {
        self != Self::Steps || cfg!(feature = "inspect")
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::Comparisons => "comparisons",
            Self::Steps => "steps",
            Self::Nodes => "nodes",
            Self::Bytes => "bytes",
        }
    }
}

/// What a limit grows with. Each operation supplies the argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Term {
    LogSize,
    LogAge,
    LogSetSize,
    /// Of the number of near keys.
    LogNear,
    /// An element's share of one page more, which only a small heap is allowed.
    SparePage,
    /// Of a leaf's number, counted from 1.
    RootOfLeaf,
}

/// `base + factor × term`.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Limit {
    base: u32,
    growth: Option<(u32, Term)>,
}

impl Limit {
    pub(super) const fn constant(base: u32) -> Self {
        Self { base, growth: None }
    }

    pub(super) const fn plus(self, factor: u32, term: Term) -> Self {
        Self {
            growth: Some((factor, term)),
            ..self
        }
    }

    pub(super) fn is_constant(self) -> bool {
        self.growth.is_none()
    }

    fn at(self, argument: u64) -> f64 {
        let argument = argument.max(1) as f64;
        let growth = self.growth.map_or(0.0, |(factor, term)| {
            f64::from(factor)
                * match term {
                    Term::LogSize | Term::LogAge | Term::LogSetSize | Term::LogNear => {
                        argument.log2()
                    }
                    Term::SparePage if argument < 1e5 => DEFAULT_B as f64 / argument,
                    Term::SparePage => 0.0,
                    Term::RootOfLeaf => (2.0 * argument).sqrt().ceil(),
                }
        });
        f64::from(self.base) + growth
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Some((factor, term)) = self.growth else {
            return self.base.fmt(f);
        };
        if self.base != 0 {
            write!(f, "{} + ", self.base)?;
        }
        if factor != 1 {
            write!(f, "{factor} ")?;
        }
        f.write_str(match term {
            Term::LogSize => "log n",
            Term::LogAge => "log Γ",
            Term::LogSetSize => "log s",
            Term::LogNear => "log m",
            Term::SparePage => "B/n if n < 10^5",
            Term::RootOfLeaf => "⌈√(2i)⌉",
        })
    }
}

/// How the figures of different sizes must relate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Trend {
    Any,
    /// No size above 2^`from` costs notably more than that size. A worst case is a matter of
    /// chance, so for one the smaller sizes count as well.
    Flat {
        from: u32,
    },
    /// A doubling adds half a unit or more on average. For the baseline, which shows that the input is hard.
    Logarithmic,
}

/// What a flat figure may still gain after 2^`from`, since more operations meet rarer cases.
///
/// Half a logarithm gains 0.5 in a doubling, and any multiple of one gains over 4% up to 2^20. Over
/// a few doublings that cannot be told from chance, so a short run gets the slack of the default one.
fn slack(reference: f64, from: u32, largest: u32) -> f64 {
    let doublings = f64::from(largest.max(LARGEST) - from);
    let by_doublings = doublings * (0.03 * reference).max(0.4);
    by_doublings.min(0.15 * reference + 2.0)
}

/// Which figure stands for the operations of one run.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Statistic {
    /// The operation that came nearest to its own limit, or went furthest past it.
    Worst,
    Mean,
}

/// A bound on one kind of operation, in up to two units.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Claim {
    pub(super) operation: &'static str,
    pub(super) statistic: Statistic,
    pub(super) limits: [Option<(Unit, Limit)>; 2],
    pub(super) trend: Trend,
}

impl Claim {
    pub(super) const fn worst(operation: &'static str) -> Self {
        Self {
            operation,
            statistic: Statistic::Worst,
            limits: [None; 2],
            trend: Trend::Any,
        }
    }

    pub(super) const fn mean(operation: &'static str) -> Self {
        Self {
            statistic: Statistic::Mean,
            ..Self::worst(operation)
        }
    }

    pub(super) const fn comparisons(mut self, limit: Limit) -> Self {
        self.limits[0] = Some((Unit::Comparisons, limit));
        self
    }

    pub(super) const fn nodes(mut self, limit: Limit) -> Self {
        self.limits[0] = Some((Unit::Nodes, limit));
        self
    }

    pub(super) const fn bytes(mut self, limit: Limit) -> Self {
        self.limits[0] = Some((Unit::Bytes, limit));
        self
    }

    pub(super) const fn steps(mut self, limit: Limit) -> Self {
        self.limits[1] = Some((Unit::Steps, limit));
        self
    }

    /// Constant limits in both units.
    pub(super) const fn at_most(self, comparisons: u32, steps: u32) -> Self {
        self.comparisons(Limit::constant(comparisons))
            .steps(Limit::constant(steps))
    }

    pub(super) const fn in_steps_only(mut self) -> Self {
        self.limits[0] = None;
        self
    }

    pub(super) const fn trend(self, trend: Trend) -> Self {
        Self { trend, ..self }
    }

    pub(super) const fn flat_from(self, from: u32) -> Self {
        self.trend(Trend::Flat { from })
    }

    /// Whether the figure at 2^`size` is held to an earlier one. The slack is too small for a worst
    /// case to meet at whatever size a run stops, so it is held only in the columns that all runs share.
    pub(super) fn is_flat_at(self, size: u32) -> bool {
        matches!(self.trend, Trend::Flat { from } if size > from)
            && (self.statistic == Statistic::Mean || size.is_multiple_of(2))
    }
}

/// The work of one operation, in the units of a claim's two limits.
#[derive(Clone, Copy, Debug)]
pub(super) struct Cost(pub(super) [u64; 2]);

/// Runs `operation`, and counts its comparisons and steps.
pub(super) fn cost_of<R>(operation: impl FnOnce() -> R) -> (R, Cost) {
    #[cfg(feature = "inspect")]
    let read = || [comparisons(), ws_heap::inspect::steps()];
    #[cfg(not(feature = "inspect"))]
    let read = || [comparisons(), 0];
    let (before, result, after) = (read(), operation(), read());
    (result, Cost([after[0] - before[0], after[1] - before[1]]))
}

/// Runs `operation`, and counts the steps of the union-find alone.
pub(super) fn finds_of<R>(operation: impl FnOnce() -> R) -> (R, Cost) {
    #[cfg(feature = "inspect")]
    let read = alpha_union_find::inspect::steps;
    #[cfg(not(feature = "inspect"))]
    let read = || 0;
    let (before, result, after) = (read(), operation(), read());
    (result, Cost([0, after - before]))
}

/// A measurement, and the most that its limit allows.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) struct Figure {
    pub(super) measured: f64,
    pub(super) allowed: f64,
}

/// The operations of one run that fall under one claim.
#[derive(Clone, Debug)]
pub(super) struct Tally {
    pub(super) claim: Claim,
    operations: u64,
    /// The worst operation's, or the sums over all.
    figures: [Option<Figure>; 2],
}

impl Tally {
    pub(super) fn new(claim: Claim) -> Self {
        Self {
            claim,
            operations: 0,
            figures: [None; 2],
        }
    }

    /// `argument` is what the limits' terms are taken of.
    pub(super) fn record(&mut self, cost: Cost, argument: u64) {
        self.record_batch(cost, argument, 1);
    }

    /// For a mean: the cost of so many operations together.
    pub(super) fn record_batch(&mut self, Cost(cost): Cost, argument: u64, operations: u64) {
        self.operations += operations;
        for ((figure, limit), cost) in self.figures.iter_mut().zip(self.claim.limits).zip(cost) {
            let Some((_, limit)) = limit else { continue };
            let (measured, allowed) = (cost as f64, limit.at(argument) * operations as f64);
            match (figure.as_mut(), self.claim.statistic) {
                (Some(sum), Statistic::Mean) => {
                    sum.measured += measured;
                    sum.allowed += allowed;
                }
                (Some(worst), Statistic::Worst)
                    if (measured * worst.allowed, measured)
                        <= (worst.measured * allowed, worst.measured) => {}
                _ => *figure = Some(Figure { measured, allowed }),
            }
        }
    }

    pub(super) fn measure<R>(&mut self, argument: u64, operation: impl FnOnce() -> R) -> R {
        let (result, cost) = cost_of(operation);
        self.record(cost, argument);
        result
    }

    /// The figure for the claim's first or second limit, unless nothing was recorded.
    pub(super) fn figure(&self, limit: usize) -> Option<Figure> {
        let divisor = match self.claim.statistic {
            Statistic::Worst => 1.0,
            Statistic::Mean => self.operations as f64,
        };
        self.figures[limit].map(|figure| Figure {
            measured: figure.measured / divisor,
            allowed: figure.allowed / divisor,
        })
    }
}

/// How a row of figures stands to its claim.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Verdict {
    Holds,
    OverLimit,
    NotFlat,
    NotGrowing,
    /// No operation was recorded, or the counter never moved.
    NothingCounted,
}

/// Judges the figures of one unit, each with log2 of its size, smallest first.
pub(super) fn judge(claim: Claim, figures: &[(u32, Option<Figure>)]) -> Verdict {
    let figures = figures.iter().map(|&(size, figure)| Some((size, figure?)));
    let Some(figures) = figures.collect::<Option<Vec<_>>>() else {
        return Verdict::NothingCounted;
    };
    let dearest = |wanted: &dyn Fn(u32) -> bool| {
        let wanted = figures.iter().filter(|&&(size, _)| wanted(size));
        wanted.map(|(_, it)| it.measured).fold(0.0, f64::max)
    };
    let ((smallest, first), (largest, last)) = (figures[0], figures[figures.len() - 1]);
    let rises_after = |from| {
        let reference = match claim.statistic {
            Statistic::Worst => dearest(&|size| size <= from),
            Statistic::Mean => dearest(&|size| size == from),
        };
        dearest(&|size| claim.is_flat_at(size)) > reference + slack(reference, from, largest)
    };
    let stalls = || last.measured - first.measured < f64::from(largest - smallest) / 2.0;
    match claim.trend {
        _ if figures.iter().any(|(_, it)| it.measured > it.allowed) => Verdict::OverLimit,
        _ if figures
            .iter()
            .all(|(_, it)| it.measured == 0.0 && it.allowed > 0.0) =>
        {
            Verdict::NothingCounted
        }
        Trend::Flat { from } if rises_after(from) => Verdict::NotFlat,
        Trend::Logarithmic if stalls() => Verdict::NotGrowing,
        Trend::Flat { .. } | Trend::Logarithmic | Trend::Any => Verdict::Holds,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn verdict(claim: Claim, measured: [f64; 3]) -> Verdict {
        let allowed = 100.0;
        let figures = measured.map(|measured| Some(Figure { measured, allowed }));
        judge(
            claim,
            &Vec::from_iter([10, 14, 20].into_iter().zip(figures)),
        )
    }

    #[test]
    fn each_kind_of_breach_is_found() {
        let flat = Claim::mean("push").flat_from(14);
        assert_eq!(verdict(flat, [3.0, 20.0, 22.0]), Verdict::Holds);
        assert_eq!(verdict(flat, [50.0, 14.0, 20.0]), Verdict::NotFlat);
        assert_eq!(verdict(flat, [101.0, 1.0, 1.0]), Verdict::OverLimit);
        assert_eq!(verdict(flat, [0.0; 3]), Verdict::NothingCounted);
        assert_eq!(judge(flat, &[(10, None)]), Verdict::NothingCounted);
        let log = flat.trend(Trend::Logarithmic);
        assert_eq!(verdict(log, [10.0, 14.0, 20.0]), Verdict::Holds);
        assert_eq!(verdict(log, [10.0, 14.0, 14.0]), Verdict::NotGrowing);
    }

    #[test]
    fn no_logarithm_is_flat() {
        for (factor, base) in [(1.0, 2.0), (0.5, 1.0), (0.5, 2.0), (10.0, 20.0)] {
            let figures = [10, 12, 14, 16, 18, 20].map(|size| {
                let (measured, allowed) = (factor * f64::from(size) + base, f64::MAX);
                (size, Some(Figure { measured, allowed }))
            });
            for from in [10, 14, 16, 18] {
                for claim in [Claim::mean("push"), Claim::worst("push")] {
                    let verdict = judge(claim.flat_from(from), &figures);
                    assert_eq!(verdict, Verdict::NotFlat, "{factor} log n from 2^{from}");
                }
            }
        }
    }

    #[test]
    fn a_limit_of_zero_holds_until_one_operation_costs_something() {
        let claim = Claim::worst("pop").bytes(Limit::constant(0));
        let mut tally = Tally::new(claim);
        let verdicts = [0, 8, 0].map(|bytes| {
            tally.record(Cost([bytes, 0]), 0);
            judge(claim, &[(10, tally.figure(0))])
        });
        assert_eq!(
            verdicts,
            [Verdict::Holds, Verdict::OverLimit, Verdict::OverLimit]
        );
    }

    #[test]
    fn the_worst_operation_is_judged_by_its_own_age() {
        let limit = Limit::constant(20).plus(7, Term::LogAge);
        let mut tally = Tally::new(Claim::worst("pop").comparisons(limit));
        for (comparisons, age) in [(80, 1024), (28, 2), (85, 1024)] {
            tally.record(Cost([comparisons, 0]), age);
        }
        let (measured, allowed) = (28.0, 27.0);
        assert_eq!(tally.figure(0), Some(Figure { measured, allowed }));
    }
}
