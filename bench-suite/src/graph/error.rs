//! Errors and notes, each tied to a place in the file.

use std::fmt;

/// A line's position in its file, from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct LineNumber(pub(super) u64);

impl LineNumber {
    pub(super) fn next(self) -> Self {
        Self(self.0 + 1)
    }

    pub(super) fn fault(self, cause: impl Into<String>) -> Fault {
        Fault {
            line: Some(self),
            cause: cause.into(),
        }
    }

    pub(super) fn note(self, text: impl Into<String>) -> Note {
        Note {
            line: Some(self),
            ..Note::whole(text)
        }
    }
}

impl fmt::Display for LineNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.0)
    }
}

/// A [`LoadError`] that does not know its file yet.
#[derive(Debug)]
pub(super) struct Fault {
    line: Option<LineNumber>,
    cause: String,
}

impl Fault {
    /// A fault of the file as a whole.
    pub(super) fn whole(cause: impl Into<String>) -> Self {
        Self {
            line: None,
            cause: cause.into(),
        }
    }

    pub(super) fn advising(mut self, advice: &str) -> Self {
        self.cause = format!("{}; {advice}", self.cause);
        self
    }

    pub(super) fn in_file(self, file: &str) -> LoadError {
        LoadError {
            file: file.to_owned(),
            fault: self,
        }
    }
}

/// Why a graph file was refused. It displays as `FILE, line N: CAUSE`.
#[derive(Debug)]
pub struct LoadError {
    file: String,
    fault: Fault,
}

impl fmt::Display for LoadError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_located(f, &self.file, self.fault.line, &self.fault.cause)
    }
}

impl std::error::Error for LoadError {}

/// An assumption made in reading a file. It displays as `FILE, line N: TEXT`.
#[derive(Clone, Debug)]
pub struct Note {
    pub(super) file: String,
    line: Option<LineNumber>,
    text: String,
}

impl Note {
    /// A note on the file as a whole.
    pub(super) fn whole(text: impl Into<String>) -> Self {
        Self {
            file: String::new(),
            line: None,
            text: text.into(),
        }
    }
}

impl fmt::Display for Note {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write_located(f, &self.file, self.line, &self.text)
    }
}

fn write_located(
    f: &mut fmt::Formatter<'_>,
    file: &str,
    line: Option<LineNumber>,
    text: &str,
) -> fmt::Result {
    match line {
        Some(line) => write!(f, "{file}, {line}: {text}"),
        None => write!(f, "{file}: {text}"),
    }
}

/// Text from a file, made fit for a message: short, in quotes, and without control characters.
pub(super) fn quoted(text: &str) -> String {
    const SHOWN: usize = 60;
    match text.char_indices().nth(SHOWN) {
        Some((end, _)) => format!("{:?}...", &text[..end]),
        None => format!("{text:?}"),
    }
}
