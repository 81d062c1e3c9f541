//! A build of the suite, seen only through its command line, which every release keeps. The old
//! build and the new one are both run this way, so that nothing but their code differs.

use std::collections::BTreeMap;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};
use serde::Deserialize;

use crate::contestant::Contestant;
use crate::options::Inputs;
use crate::workload::{self, Case, WORKLOADS};

/// A program, and what its `compare --help` says that it can do.
#[derive(Debug)]
pub(super) struct Build {
    program: PathBuf,
    has_passes: bool,
    has_sizes: bool,
    /// The description of each workload, by its name.
    workloads: BTreeMap<String, String>,
    /// The names of each component's contestants, joined by commas.
    contestants: BTreeMap<String, String>,
}

/// The parts of the JSON format that are needed here.
#[derive(Debug, Deserialize)]
struct Printed {
    warnings: Vec<String>,
    workloads: Vec<Timed>,
}

/// One pass.
#[derive(Debug, Deserialize)]
pub(super) struct Timed {
    pub(super) unit: String,
    pub(super) checksum: String,
    contestants: Vec<TimedContestant>,
    #[serde(skip)]
    pub(super) warnings: Vec<String>,
}

#[derive(Debug, Deserialize)]
struct TimedContestant {
    contestant: String,
    ns_per_unit: Least,
}

#[derive(Debug, Deserialize)]
struct Least {
    low: f64,
}

impl Timed {
    /// The nanoseconds per unit of this contestant's fastest round: a disturbance only adds time.
    pub(super) fn time(&self, name: &str) -> Option<f64> {
        let found = self.contestants.iter().find(|it| it.contestant == name);
        found.map(|it| it.ns_per_unit.low)
    }
}

/// The lines under a heading of the help, each split after its first word.
fn section(help: &str, heading: &str) -> BTreeMap<String, String> {
    let lines = help.lines().skip_while(|it| *it != heading).skip(1);
    let entries = lines.map_while(|it| it.trim().split_once(' '));
    let entry = |(name, rest): (&str, &str)| (name.to_owned(), rest.trim().to_owned());
    entries.map(entry).collect()
}

fn output(command: &mut Command) -> Result<Vec<u8>> {
    crate::child::output(command, |_| Ok(()))
}

impl Build {
    /// Fails if `program` cannot be run, or is no build of the suite.
    pub(super) fn ask(program: &Path) -> Result<Self> {
        // A bare name is a file in this folder if there is one, as it is for any other option.
        let program = if program.is_file() {
            Path::new(".").join(program)
        } else {
            program.to_owned()
        };
        let help = output(Command::new(&program).args(["compare", "--help"]))?;
        let help = String::from_utf8_lossy(&help);
        let workloads = section(&help, "Workloads:");
        ensure!(!workloads.is_empty(), "it is no build of this program");
        Ok(Self {
            program,
            has_passes: help.contains("--passes"),
            has_sizes: help.contains("--size"),
            workloads,
            contestants: section(&help, "Contestants:"),
        })
    }

    pub(super) fn has_workload(&self, case: &Case<'_>) -> bool {
        let (row, size) = workload::listed(case.workload);
        self.workloads.contains_key(WORKLOADS[row].name) && (size.is_none() || self.has_sizes)
    }

    pub(super) fn has_contestant(&self, contestant: &Contestant) -> bool {
        let names = self.contestants.get(contestant.component().name());
        names.is_some_and(|names| names.split(", ").any(|it| it == contestant.name))
    }

    /// Times `contestants` and the baseline in a fresh process.
    pub(super) fn time(
        &self,
        case: &Case<'_>,
        contestants: &[&Contestant],
        rounds: usize,
        inputs: &Inputs,
    ) -> Result<Timed> {
        let (row, size) = workload::listed(case.workload);
        let mut command = Command::new(&self.program);
        command.args(["compare", "--time-only", "--json"]);
        command.args(["--workload", WORKLOADS[row].name]);
        command.args(size.map(|size| format!("--size={size}")));
        command.args(contestants.iter().map(|it| format!("--heap={}", it.name)));
        command.arg(format!("--shrink={}", case.shrink.0));
        command.arg(format!("--rounds={rounds}"));
        command.args(self.has_passes.then_some("--passes=1"));
        if let Some(file) = case.file {
            command.arg("--graph").arg(Path::new(".").join(&file.path));
            command.args(inputs.reading().iter().map(|option| match option {
                (name, Some(value)) => format!("--{name}={value}"),
                (name, None) => format!("--{name}"),
            }));
        }
        let printed: Printed =
            serde_json::from_slice(&output(&mut command)?).context("its JSON cannot be read")?;
        let first = printed.workloads.into_iter().next();
        Ok(Timed {
            warnings: printed.warnings,
            ..first.context("it ran nothing")?
        })
    }
}
