//! Where a pass runs, and both ends of the exchange with a process that runs one.

use std::io::{self, BufRead, Write};
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};
use serde::{Deserialize, Serialize};

use crate::contest::{self, Plan, Sample};
use crate::contestant::{self, Contestant};
use crate::workload::{Case, Parcel};

/// The hidden command with which the suite's program calls [`serve`].
pub const COMMAND: &str = "pass";

/// Where passes run: each in a fresh process of a program, or all in this process.
#[derive(Debug)]
pub struct Host(Option<PathBuf>);

/// What the process of a pass reads, as JSON. It answers with a [`Sample`].
#[derive(Serialize, Deserialize)]
struct Order {
    case: Parcel,
    contestants: Vec<String>,
    plan: Plan,
}

impl Host {
    /// For a program that calls [`serve`] when its one argument is [`COMMAND`].
    pub fn this_program() -> Result<Self> {
        let program = std::env::current_exe().context("cannot find this program's own file")?;
        Ok(Self(Some(program)))
    }

    /// For any other program.
    pub(crate) fn this_process() -> Self {
        Self(None)
    }

    pub(crate) fn program(&self) -> Option<&Path> {
        self.0.as_deref()
    }

    /// Runs one pass.
    pub(super) fn run(
        &self,
        case: &Case<'_>,
        contestants: &[&'static Contestant],
        plan: Plan,
    ) -> Result<Sample> {
        let Some(program) = self.program() else {
            return contest::run(case.workload.name, || case.input(), contestants, plan);
        };
        let order = Order {
            case: Parcel::of(case),
            contestants: contestants.iter().map(|it| it.name.to_owned()).collect(),
            plan,
        };
        let feed = move |stdin: &mut dyn Write| {
            serde_json::to_writer(stdin, &order).map_err(io::Error::from)
        };
        let answer = crate::child::output(Command::new(program).arg(COMMAND), feed)?;
        serde_json::from_slice(&answer).context("its answer cannot be read")
    }
}

/// Reads the order for one pass from `input`, runs it, and writes what it has measured to `out`.
pub fn serve(input: &mut dyn BufRead, out: &mut dyn Write) -> Result<()> {
    let order: Order = serde_json::from_reader(io::BufReader::new(input))
        .context("this command is only for `compare` and `report` to start")?;
    let (workload, input) = order.case.open()?;
    let is_ordered = |it: &&Contestant| order.contestants.iter().any(|name| name == it.name);
    let contestants = Vec::from_iter(contestant::of(workload.component).filter(is_ordered));
    let sample = contest::run(workload.name, input, &contestants, order.plan)?;
    Ok(serde_json::to_writer(out, &sample)?)
}
