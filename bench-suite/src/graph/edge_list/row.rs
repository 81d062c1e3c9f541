//! Splits lines into rows of cells.

use csv_core::{ReadFieldResult, ReaderBuilder, Terminator};

use crate::graph::error::LineNumber;
use crate::graph::lines::Line;

/// What parts the cells of a row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Separator {
    /// Any run of spaces and tabs.
    Blanks,
    /// This ASCII character, once.
    Byte(u8),
}

impl Separator {
    pub(super) const TAB: Self = Self::Byte(b'\t');
    pub(super) const SEMICOLON: Self = Self::Byte(b';');

    pub(super) fn byte(self) -> u8 {
        match self {
            Self::Blanks => b' ',
            Self::Byte(byte) => byte,
        }
    }
}

/// The cells of one row, trimmed and without their quotes.
#[derive(Clone, Debug, Default)]
pub(super) struct Row {
    /// Where the row begins.
    pub(super) line: LineNumber,
    /// Whether a quote is never closed, or text follows a closing one.
    pub(super) stray_quote: bool,
    pub(super) has_quotes: bool,
    text: String,
    ends: Vec<usize>,
}

impl Row {
    /// The number of cells, empty ones included.
    pub(super) fn len(&self) -> usize {
        self.ends.len()
    }

    /// The number of cells up to the last that is not empty.
    pub(super) fn filled(&self) -> usize {
        (0..self.len())
            .rfind(|&column| !self.cell(column).is_empty())
            .map_or(0, |last| last + 1)
    }

    /// The cell in `column`, which is empty past the end of the row.
    pub(super) fn cell(&self, column: usize) -> &str {
        let Some(&end) = self.ends.get(column) else {
            return "";
        };
        &self.text[column.checked_sub(1).map_or(0, |before| self.ends[before])..end]
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &str> {
        (0..self.len()).map(|column| self.cell(column))
    }

    /// This row behind an empty cell.
    pub(super) fn indented(&self) -> Self {
        let mut row = self.clone();
        row.ends.insert(0, 0);
        row
    }

    fn push(&mut self, cell: &str) {
        let invisible = |c: char| c.is_whitespace() || c == '\u{200b}' || c == '\u{feff}';
        self.text.push_str(cell.trim_matches(invisible));
        self.ends.push(self.text.len());
    }
}

/// Turns lines into rows. One row takes several lines if a line ends between quotes.
pub(super) struct Splitter {
    separator: Separator,
    /// Fed one cell at a time, so that blanks before an opening quote can be skipped.
    parser: csv_core::Reader,
    row: Row,
    /// What a quoted cell has so far, and whether it goes on in the next line.
    quoted: Vec<u8>,
    open: bool,
}

impl Splitter {
    pub(super) fn new(separator: Separator) -> Self {
        let mut parser = ReaderBuilder::new();
        parser
            .delimiter(separator.byte())
            .terminator(Terminator::Any(b'\n'));
        Self {
            separator,
            parser: parser.build(),
            row: Row::default(),
            quoted: Vec::new(),
            open: false,
        }
    }

    /// The rows of `lines` that are neither comments nor empty.
    pub(super) fn rows(separator: Separator, lines: &[Line]) -> Vec<Row> {
        let mut splitter = Self::new(separator);
        let mut rows = Vec::new();
        for line in lines {
            if splitter.open || line.comment().is_none() {
                rows.extend(
                    splitter
                        .feed(&line.text, line.number)
                        .filter(|row| row.filled() > 0)
                        .cloned(),
                );
            }
        }
        if splitter.open {
            rows.push(Row {
                stray_quote: true,
                ..splitter.row
            });
        }
        rows
    }

    /// One line as a row, taken by itself.
    pub(super) fn single(separator: Separator, text: &str, line: LineNumber) -> Row {
        let mut splitter = Self::new(separator);
        splitter.feed(text, line);
        splitter.row
    }

    /// The number of cells in `text`, disregarding quotes.
    pub(super) fn count(separator: Separator, text: &str) -> usize {
        match separator {
            Separator::Blanks => text.split_ascii_whitespace().count(),
            Separator::Byte(byte) => text.split(char::from(byte)).count(),
        }
    }

    /// Where the row with an open quote begins, and its size so far in bytes.
    pub(super) fn unfinished(&self) -> Option<(LineNumber, usize)> {
        self.open.then(|| {
            (
                self.row.line,
                self.row.text.len() + self.row.len() + self.quoted.len(),
            )
        })
    }

    /// Takes in a line, and gives the row that it completes.
    pub(super) fn feed(&mut self, text: &str, line: LineNumber) -> Option<&Row> {
        if !self.open {
            self.row.line = line;
            self.row.stray_quote = false;
            self.row.has_quotes = text.contains('"');
            self.row.text.clear();
            self.row.ends.clear();
        }
        match self.separator {
            _ if self.row.has_quotes => self.split_quoted(text),
            Separator::Byte(byte) => text
                .split(char::from(byte))
                .for_each(|cell| self.row.push(cell)),
            Separator::Blanks => {
                let mut rest = text.trim_ascii();
                while !rest.is_empty() && !self.takes_rest(rest) {
                    let end = rest.bytes().position(|byte| byte.is_ascii_whitespace());
                    let (cell, after) = rest.split_at(end.unwrap_or(rest.len()));
                    self.row.push(cell);
                    rest = after.trim_ascii_start();
                }
            }
        }
        (!self.open).then_some(&self.row)
    }

    /// After both ends of an arc, blanks no longer part a comment or a dictionary of attributes.
    fn takes_rest(&mut self, rest: &str) -> bool {
        if self.row.len() < 2 {
            return false;
        }
        if rest.starts_with('{') {
            self.row.push(rest);
            return true;
        }
        let is_colour = |text: &str| text.bytes().take_while(u8::is_ascii_hexdigit).count() >= 6;
        starts_comment(rest) || rest.strip_prefix('#').is_some_and(|text| !is_colour(text))
    }

    fn split_quoted(&mut self, text: &str) {
        let blanks = self.separator == Separator::Blanks;
        let separator = char::from(self.separator.byte());
        let line = if blanks {
            text.replace('\t', " ")
        } else {
            text.to_owned()
        } + "\n";
        let mut output = vec![0; line.len()];
        let mut rest = line.as_str();
        while !rest.is_empty() {
            if !self.open {
                rest = rest.trim_start_matches(|c| c == ' ' || (c == '\t' && separator != '\t'));
                if blanks && (rest == "\n" || self.takes_rest(rest)) {
                    return;
                }
                if !rest.starts_with('"') {
                    let cell;
                    (cell, rest) = rest.split_once([separator, '\n']).unwrap_or((rest, ""));
                    self.row.push(cell);
                    continue;
                }
            }
            let (result, read, written) = self.parser.read_field(rest.as_bytes(), &mut output);
            self.quoted.extend_from_slice(&output[..written]);
            self.open = !matches!(result, ReadFieldResult::Field { .. });
            if !self.open {
                self.row.stray_quote |= !rest[..read - 1].trim_end().ends_with('"');
                self.row.push(&String::from_utf8_lossy(&self.quoted));
                self.quoted.clear();
            }
            rest = &rest[read..];
        }
    }
}

/// Whether `text`, which follows a blank, is a comment and not a value such as #ff0000.
fn starts_comment(text: &str) -> bool {
    let after = ["#", "%", "//"]
        .iter()
        .find_map(|marker| text.strip_prefix(marker));
    after.is_some_and(|after| after.is_empty() || after.starts_with(char::is_whitespace))
}

/// `text` up to a comment that follows a number. After a word, as in `Bus # 1`, it is no comment.
pub(super) fn before_comment(text: &str) -> &str {
    let mut markers = text
        .match_indices(['#', '%', '/'])
        .map(|(at, _)| text.split_at(at));
    let comment = markers.find(|(before, rest)| {
        before.ends_with([' ', '\t'])
            && starts_comment(rest)
            && before.trim_end().ends_with(|c: char| c.is_ascii_digit())
    });
    comment.map_or(text, |(before, _)| before.trim_end())
}
