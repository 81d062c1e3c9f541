//! Runs another process to its end, and turns its failure into one line.

use std::io::{self, BufWriter, Write};
use std::process::{Command, Output, Stdio};

use anyhow::{Context, Result, bail};
use itertools::Itertools;

use crate::tables::printable;

/// The standard output of `command`, to whose standard input `feed` writes. The command must read
/// all of that before it prints much.
pub(crate) fn output(
    command: &mut Command,
    feed: impl FnOnce(&mut dyn Write) -> io::Result<()>,
) -> Result<Vec<u8>> {
    command.stdin(Stdio::piped());
    command.stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().context("it cannot be started")?;
    let mut stdin = BufWriter::new(child.stdin.take().expect("it is piped"));
    // This fails only if the child has ended, and then its status and its messages say why.
    let _ = feed(&mut stdin).and_then(|()| stdin.flush());
    drop(stdin);
    let output = child.wait_with_output()?;
    if !output.status.success() {
        bail!("{}", cause(&output));
    }
    Ok(output.stdout)
}

/// The process's own error message if it left one. Otherwise how it ended, and its last words.
fn cause(Output { status, stderr, .. }: &Output) -> String {
    let messages = String::from_utf8_lossy(stderr);
    if let Some(error) = messages.lines().find_map(|it| it.strip_prefix("error: ")) {
        return printable(error);
    }
    let is_aside = |line: &str| {
        ["note: ", "warning: ", "read: "]
            .iter()
            .any(|it| line.starts_with(it))
    };
    let mut lines = messages
        .lines()
        .filter(|it| !it.is_empty() && !is_aside(it));
    match printable(&lines.by_ref().take(4).join(" ")).as_str() {
        "" if status.code().is_none() => {
            format!("it ended with {status}; the system may have run out of memory")
        }
        "" => format!("it ended with {status}"),
        words => format!("it ended with {status}: {words}"),
    }
}
