//! `compare --against`: judges this build by another one, which takes turns with it.

mod build;

use std::path::Path;
use std::time::{Duration, Instant};

use anyhow::{Context, Result, ensure};
use itertools::{Itertools, chain};
use serde::Serialize;

use crate::contestant::{Contestant, Role};
use crate::measure::Progress;
use crate::message::tell;
use crate::options::Inputs;
use crate::passes::{self, Host, Repeats};
use crate::results::Results;
use crate::statistics::{self, CONFIDENCE, Change, Verdict, median};
use crate::tables::{self, NONE, figure};
use crate::workload::{Case, Component};
use build::{Build, Timed};

/// The most pairs of passes, unless the user fixes their number. The interval leaves out four at
/// each end.
const PAIRS: usize = 21;
/// A workload stops after so many if it is slow or its outcome is plain. The interval leaves out one.
const FEWEST_PAIRS: usize = 12;
/// A workload is slow if its first pair of passes takes longer. Its later ones have a single round.
const SLOW: Duration = Duration::from_secs(1);

/// What has changed on one workload. It is part of the JSON format.
#[derive(Debug, Serialize)]
pub(crate) struct Judged {
    workload: &'static str,
    component: Component,
    graph: Option<String>,
    unit: String,
    passes: usize,
    /// The baseline, which shows what mere chance does, and then ours.
    changes: Vec<Judgement>,
}

#[derive(Debug, Serialize)]
struct Judgement {
    contestant: &'static str,
    role: Role,
    old_ns_per_unit: f64,
    new_ns_per_unit: f64,
    new_over_old: Change,
    verdict: Verdict,
}

/// One workload that both builds have, and its passes so far.
struct Trial<'a> {
    case: Case<'a>,
    /// Those of our contestants that both builds have.
    ours: Vec<&'static Contestant>,
    is_slow: bool,
    /// Each an old pass and a new one.
    pairs: Vec<[Timed; 2]>,
}

impl Trial<'_> {
    /// The rounds of each build in this lap, if the workload has a pair of passes there.
    fn rounds(&self, lap: usize, repeats: Repeats) -> Option<usize> {
        let may_stop = repeats.passes.is_none() && repeats.rounds.is_none();
        if may_stop && self.pairs.len() == FEWEST_PAIRS && (self.is_slow || self.is_plain()) {
            return None;
        }
        let shared = |rounds| passes::share(rounds, repeats.passes.unwrap_or(PAIRS), lap);
        Some(
            repeats
                .rounds
                .map_or(if self.is_slow { 1 } else { 2 }, shared),
        )
    }

    /// A contestant's old times and its new ones, if both builds ran it.
    fn times(&self, contestant: &Contestant) -> Option<[Vec<f64>; 2]> {
        let of = |side: usize| {
            let passes = self.pairs.iter().map(|it| it[side].time(contestant.name));
            passes.collect::<Option<Vec<_>>>()
        };
        Some([of(0)?, of(1)?])
    }

    fn is_plain(&self) -> bool {
        let mut times = self.ours.iter().filter_map(|it| self.times(it));
        times.all(|[old, new]| statistics::is_plain(&old, &new))
    }

    /// Adds a pair. The builds take turns to go first.
    fn run(&mut self, builds: &[Build; 2], rounds: usize, inputs: &Inputs) -> Result<()> {
        let (title, done) = (passes::title(&self.case), self.pairs.len());
        let time = |side: usize| {
            let build = ["the other build", "this build"][side];
            let timed = builds[side].time(&self.case, &self.ours, rounds, inputs);
            timed.with_context(|| format!("pass {} of {title} failed in {build}", done + 1))
        };
        let (start, first) = (Instant::now(), done % 2);
        let mut pair = [time(first)?, time(1 - first)?];
        pair.rotate_left(first);
        self.is_slow |= done == 0 && start.elapsed() > SLOW;
        self.pairs.push(pair);
        Ok(())
    }

    fn judge(&self) -> Judged {
        let component = self.case.workload.component;
        let judge = |contestant: &'static Contestant| {
            let [old, new] = self.times(contestant)?;
            let change = Change::of(&old, &new);
            Some(Judgement {
                contestant: contestant.name,
                role: contestant.role,
                old_ns_per_unit: median(&old),
                new_ns_per_unit: median(&new),
                new_over_old: change,
                verdict: change.verdict(),
            })
        };
        let baseline = crate::contestant::of(component).take(1);
        let contestants = chain(baseline, self.ours.iter().copied());
        Judged {
            workload: self.case.workload.name,
            component,
            graph: self.case.file.map(|it| it.name.clone()),
            unit: self.pairs[0][1].unit.clone(),
            passes: self.pairs.len(),
            changes: contestants.filter_map(judge).collect(),
        }
    }

    /// The reasons not to trust its figures, beyond those that this build has given already.
    fn warnings(&self) -> impl Iterator<Item = String> {
        let [old, new] = &self.pairs[0];
        let own = old.warnings.iter().filter(|it| !new.warnings.contains(it));
        let differs = (old.checksum != new.checksum).then(|| {
            let title = passes::title(&self.case);
            format!("{title}: the builds' checksums differ, so they may not do the same work")
        });
        chain(
            own.map(|it| format!("the other build says: {}", tables::printable(it))),
            differs,
        )
    }
}

/// A trial for each of `cases` on which `old` has one of our `contestants`. Fails if there is none.
fn trials<'a>(
    old: &Build,
    cases: &[Case<'a>],
    contestants: &[&'static Contestant],
) -> Result<Vec<Trial<'a>>> {
    let mut ours = contestants.to_vec();
    ours.retain(|it| it.role == Role::Ours);
    ensure!(
        !ours.is_empty(),
        "--against judges our contestants, and --heap names none of them"
    );
    let (mut trials, mut missing) = (Vec::new(), Vec::new());
    for &case in cases {
        let mut ours = ours.clone();
        ours.retain(|it| it.component() == case.workload.component);
        if ours.is_empty() {
            continue;
        }
        let (ours, new): (Vec<_>, Vec<_>) = ours.into_iter().partition(|it| old.has_contestant(it));
        if !old.has_workload(&case) {
            missing.push(case.workload.name.to_owned());
            continue;
        }
        missing.extend(new.iter().map(|it| format!("the contestant {}", it.name)));
        if !ours.is_empty() {
            trials.push(Trial {
                case,
                ours,
                is_slow: false,
                pairs: Vec::new(),
            });
        }
    }
    let missing = missing.iter().unique().join(", ");
    ensure!(!trials.is_empty(), "the other build lacks {missing}");
    if !missing.is_empty() {
        tell(
            "note",
            &format_args!("left out, as the other build lacks them: {missing}"),
        );
    }
    Ok(trials)
}

/// Times our `contestants` in `other` and in this program. Fails if `other` is no build of the suite
/// or has none of `cases`, or if a pass fails.
pub(crate) fn measure(
    host: &Host,
    other: &Path,
    cases: &[Case<'_>],
    contestants: &[&'static Contestant],
    inputs: &Inputs,
) -> Result<Results<Judged>> {
    for path in cases.iter().filter_map(|it| Some(&it.file?.path)) {
        ensure!(
            path != Path::new("-") && path.is_file(),
            "--against reads a graph many times, so save {} as a file",
            crate::graph::label(path)
        );
    }
    let own = host
        .program()
        .context("--against needs the suite's own program")?;
    let old = Build::ask(other).with_context(|| format!("--against {}", other.display()))?;
    let builds = [old, Build::ask(own)?];
    let mut trials = trials(&builds[0], cases, contestants)?;

    let (mut results, repeats) = (Results::new(inputs.shrink()), inputs.repeats());
    let laps = repeats.passes.unwrap_or(PAIRS);
    let progress = Progress::new(laps.saturating_mul(trials.len()));
    for lap in 0..laps {
        for trial in &mut trials {
            progress.begin_unseen(trial.case.workload.name);
            if let Some(rounds) = trial.rounds(lap, repeats) {
                trial.run(&builds, rounds, inputs)?;
            }
        }
    }
    drop(progress);

    let judged = Vec::from_iter(trials.iter().map(Trial::judge));
    let changes = judged.iter().flat_map(|it| &it.changes);
    let confidence = changes
        .map(|it| it.new_over_old.confidence)
        .fold(1.0, f64::min);
    let too_few = (confidence < CONFIDENCE).then(|| {
        let percent = (confidence * 100.0).floor();
        format!("with so few passes an interval is only {percent}% sure: use 8 or more")
    });
    for warning in trials
        .iter()
        .flat_map(Trial::warnings)
        .chain(too_few)
        .unique()
    {
        tell("warning", &warning);
        results.warnings.push(warning);
    }
    Ok(results.with(judged))
}

/// A line for each of our contestants on each workload.
pub(crate) fn table(workloads: &[Judged]) -> String {
    let mut lines = Vec::new();
    for judged in workloads {
        let baseline = judged.changes.iter().find(|it| it.role == Role::Baseline);
        for it in judged.changes.iter().filter(|it| it.role == Role::Ours) {
            let Change {
                median, low, high, ..
            } = it.new_over_old;
            let verdict = match it.verdict {
                Verdict::Faster => "faster",
                Verdict::Slower => "slower",
                Verdict::NoDifference => "no difference",
            };
            lines.push(vec![
                tables::title(judged.workload, judged.graph.as_deref()),
                it.contestant.to_owned(),
                verdict.to_owned(),
                figure(median),
                format!("{}-{}", figure(low), figure(high)),
                figure(it.old_ns_per_unit),
                figure(it.new_ns_per_unit),
                baseline.map_or(NONE.to_owned(), |it| figure(it.new_over_old.median)),
            ]);
        }
    }
    let header = [
        "workload",
        "contestant",
        "verdict",
        "new/old",
        "interval",
        "old ns",
        "new ns",
        "baseline new/old",
    ];
    tables::grid(header.into(), lines, 3)
}
