//! Splits lines into rows of cells.

use std::ops::Range;

use csv::StringRecord;

use crate::graph::error::LineNumber;
use crate::graph::lines::Line;
use crate::graph::weight::{is_infinity, is_number};

pub(super) const STRAY_QUOTE: &str = "a quote is not closed, or text follows a closing quote";

/// What parts the cells of a row.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(super) enum Separator {
    /// Any run of spaces and tabs.
    #[default]
    Blanks,
    /// This ASCII character, once.
    Byte(u8),
}

impl Separator {
    pub(super) const TAB: Self = Self::Byte(b'\t');
    pub(super) const SEMICOLON: Self = Self::Byte(b';');

    pub(super) fn matches(self, byte: u8) -> bool {
        self == Self::Byte(byte) || (self == Self::Blanks && byte.is_ascii_whitespace())
    }

    /// `text` up to the first separator past `skip` bytes, and what follows it if there is one.
    fn cut(self, text: &str, skip: usize) -> (&str, Option<&str>) {
        match text.bytes().skip(skip).position(|byte| self.matches(byte)) {
            Some(at) => (&text[..skip + at], Some(&text[skip + at + 1..])),
            None => (text, None),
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
    cells: StringRecord,
}

impl Row {
    /// The number of cells, empty ones included.
    pub(super) fn len(&self) -> usize {
        self.cells.len()
    }

    /// The number of cells up to the last that is not empty.
    pub(super) fn filled(&self) -> usize {
        let last = (0..self.len()).rfind(|&column| !self.cell(column).is_empty());
        last.map_or(0, |last| last + 1)
    }

    /// The cell in `column`, which is empty past the end of the row.
    pub(super) fn cell(&self, column: usize) -> &str {
        self.cells.get(column).unwrap_or_default()
    }

    pub(super) fn cells(&self) -> impl Iterator<Item = &str> {
        self.cells.iter()
    }

    /// A row on the same line with these cells.
    pub(super) fn with<'c>(&self, cells: impl Iterator<Item = &'c str>) -> Self {
        let cells = cells.map(str::trim).collect();
        Self { cells, ..*self }
    }

    fn push(&mut self, cell: &str) {
        let invisible = |c: char| c.is_whitespace() || c == '\u{200b}' || c == '\u{feff}';
        self.cells.push_field(cell.trim_matches(invisible));
    }
}

/// The columns in which `rows` have anything.
pub(super) fn used<'r>(rows: impl Iterator<Item = &'r Row> + Clone) -> Range<usize> {
    let margin = |row: &Row| row.cells().position(|cell| !cell.is_empty());
    rows.clone().filter_map(margin).min().unwrap_or(0)..rows.map(Row::filled).max().unwrap_or(0)
}

/// Turns lines into rows. One row takes several lines if a line ends between quotes.
#[derive(Default)]
pub(super) struct Splitter {
    separator: Separator,
    pub(super) row: Row,
    /// What a quoted cell has so far, if it goes on in the next line.
    open: Option<String>,
}

impl Splitter {
    pub(super) fn new(separator: Separator) -> Self {
        Self {
            separator,
            ..Self::default()
        }
    }

    /// The rows of `lines` that are neither comments nor empty.
    pub(super) fn rows(separator: Separator, lines: &[Line]) -> Vec<Row> {
        let mut splitter = Self::new(separator);
        let mut rows = Vec::new();
        for line in lines {
            if splitter.open.is_some() || line.comment().is_none() {
                let row = splitter.feed(&line.text, line.number);
                rows.extend(row.filter(|row| row.filled() > 0).cloned());
            }
        }
        if splitter.open.is_some() {
            splitter.row.stray_quote = true;
            rows.push(splitter.row);
        }
        rows
    }

    /// The bytes so far of a row with an open quote.
    pub(super) fn unfinished(&self) -> Option<usize> {
        Some(self.open.as_ref()?.len() + self.row.cells.as_slice().len() + self.row.len())
    }

    /// Takes in a line, and gives the row that it completes.
    pub(super) fn feed(&mut self, text: &str, line: LineNumber) -> Option<&Row> {
        let mut rest = match self.open.take() {
            Some(cell) => self.take_quoted(cell, text),
            None => {
                (self.row.line, self.row.stray_quote, self.row.has_quotes) = (line, false, false);
                self.row.cells.clear();
                Some(text)
            }
        };
        while let Some(text) = rest {
            rest = self.take_cell(text);
        }
        self.open.is_none().then_some(&self.row)
    }

    /// Takes the cell that begins `text`, and gives what follows its separator.
    fn take_cell<'t>(&mut self, text: &'t str) -> Option<&'t str> {
        let (blanks, past_ends) = (self.separator == Separator::Blanks, self.row.len() >= 2);
        let text = match self.separator {
            Separator::TAB => text.trim_start_matches(' '),
            _ => text.trim_ascii_start(),
        };
        let is_colour = || text[1..].bytes().take_while(u8::is_ascii_hexdigit).count() >= 6;
        let whole = match text.as_bytes() {
            [] if blanks => return None,
            [b'"', ..] => return self.take_quoted(String::new(), &text[1..]),
            [b'#', ..] if blanks && past_ends && !is_colour() => return None,
            [b'%' | b'/', ..] if blanks && past_ends && starts_comment(text) => return None,
            // Nothing parts a Python dictionary of attributes, or a tuple that names a vertex.
            [b'{', ..] if blanks && past_ends => text.len(),
            [b'{', b'\'', .., b'}'] if past_ends => text.len(),
            [b'(', ..] if !past_ends => tuples_len(text, blanks),
            _ => 0,
        };
        let (cell, rest) = self.separator.cut(text, whole);
        self.row.push(cell);
        rest
    }

    /// As `take_cell`, from within quotes, between which `cell` has come so far.
    fn take_quoted<'t>(&mut self, mut cell: String, mut text: &'t str) -> Option<&'t str> {
        self.row.has_quotes = true;
        while let Some((inside, after)) = text.split_once('"') {
            cell += inside;
            let Some(more) = after.strip_prefix('"') else {
                let (outside, rest) = self.separator.cut(after, 0);
                self.row.stray_quote |= outside.trim_end().ends_with(|c| c != '"');
                self.row.push(&(cell + outside));
                return rest;
            };
            cell.push('"');
            text = more;
        }
        self.open = Some(cell + text + "\n");
        None
    }
}

/// The length of the tuple that begins `text`, or of the run of tuples unless `blanks` part them.
fn tuples_len(text: &str, blanks: bool) -> usize {
    let (mut depth, mut len) = (0_usize, 0);
    for (at, byte) in text.bytes().enumerate() {
        match byte {
            b'(' => depth += 1,
            b')' if depth == 1 => (depth, len) = (0, at + 1),
            b')' if depth > 1 => depth -= 1,
            _ if depth == 0 && (blanks || byte != b' ') => break,
            _ => {}
        }
    }
    if text[..len].contains(',') { len } else { 0 }
}

/// The keys and values of a Python dictionary, as `networkx.write_edgelist` prints one.
pub(super) fn attributes(dictionary: &str) -> impl Iterator<Item = (&str, &str)> {
    const QUOTES: [char; 2] = ['\'', '"'];
    dictionary.split(['{', ',', '}']).filter_map(|item| {
        let (key, value) = item.trim().strip_prefix(QUOTES)?.split_once(QUOTES)?;
        Some((key, value.strip_prefix(':')?.trim().trim_matches(QUOTES)))
    })
}

/// Whether the cell of `row` in `column` could be a weight, or a dictionary with one.
pub(super) fn holds_number(row: &Row, column: usize) -> bool {
    let cell = before_comment(row.cell(column));
    is_number(cell) || (column >= 2 && is_infinity(cell)) || (column == 2 && cell.starts_with('{'))
}

/// Whether `text`, which follows a blank, is a comment and not a value such as #ff0000.
fn starts_comment(text: &str) -> bool {
    let first_word = text.split(char::is_whitespace).next();
    matches!(first_word, Some("#" | "%" | "//"))
}

/// `text` up to a comment that follows a number. After a word, as in `Bus # 1`, it is no comment.
pub(super) fn before_comment(text: &str) -> &str {
    for (at, _) in text.match_indices(['#', '%', '/']) {
        let before = text[..at].trim_end();
        if before.len() < at && before.ends_with(char::is_numeric) && starts_comment(&text[at..]) {
            return before;
        }
    }
    text
}
