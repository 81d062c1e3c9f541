//! Errors and notes, each tied to a place in the file.

use std::{fmt, io};

/// A line's position in its file, from 1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct LineNumber(pub(super) u64);

impl LineNumber {
    pub(super) fn message(self, text: impl Into<String>) -> Message {
        Message::new(text).at(self)
    }
}

impl fmt::Display for LineNumber {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "line {}", self.0)
    }
}

/// Something to tell the user about a file. It displays as `FILE, line N: TEXT`.
#[derive(Clone, Debug, thiserror::Error)]
#[error("{file}{}: {text}", line.map(|it| format!(", {it}")).unwrap_or_default())]
pub struct Message {
    pub(super) file: String,
    line: Option<LineNumber>,
    text: String,
}

/// Why a graph file was refused.
pub type LoadError = Message;
/// An assumption made in reading a file.
pub type Note = Message;

pub(super) type Result<T, E = LoadError> = std::result::Result<T, E>;

/// Returns an error with this formatted text. The caller that knows the line adds it.
macro_rules! refuse {
    ($($text:tt)*) => {
        return Err($crate::graph::error::Message::new(format!($($text)*)))
    };
}
pub(super) use refuse;

impl Message {
    pub(super) fn new(text: impl Into<String>) -> Self {
        let (file, line, text) = (String::new(), None, text.into());
        Self { file, line, text }
    }

    /// Ties the message to `line`, unless it has one.
    pub(super) fn at(mut self, line: LineNumber) -> Self {
        self.line.get_or_insert(line);
        self
    }

    pub(super) fn in_file(self, file: &str) -> Self {
        let file = file.to_owned();
        Self { file, ..self }
    }

    pub(super) fn advising(mut self, advice: &str) -> Self {
        self.text = format!("{}; {advice}", self.text);
        self
    }
}

impl From<io::Error> for Message {
    fn from(error: io::Error) -> Self {
        Self::new(error.to_string())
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
