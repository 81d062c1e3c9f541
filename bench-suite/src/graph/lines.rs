//! Numbered lines of text, whatever ends them, in bounded memory.

use std::collections::VecDeque;
use std::io::{BufRead, BufReader, Read};

use encoding_rs::{Encoding, UTF_8};

use super::charset;
use super::error::{LineNumber, Note, Result, refuse};
use super::input::Bytes;

/// The bytes by which an encoding is guessed.
const EVIDENCE: u64 = 1 << 17;
/// A sample ends after this many lines that may be arcs, or this many bytes.
const SAMPLE_LINES: usize = 200;
const SAMPLE_BYTES: usize = 4 << 20;
/// Past this many comments in a sample, only the last of each run is kept.
const SAMPLE_COMMENTS: usize = 1000;

/// A line that is not blank, without its line end.
#[derive(Clone, Debug, Default)]
pub(super) struct Line {
    pub(super) number: LineNumber,
    pub(super) text: String,
    /// False for a last line that has no line end, and so may have been cut short.
    pub(super) ended: bool,
}

impl Line {
    /// The text after the marker, if this is a comment. A Markdown code fence counts as one.
    pub(super) fn comment(&self) -> Option<&str> {
        // A leading tab can be an empty cell, but hardly one before a marker.
        let text = self.text.trim_ascii_start();
        let markers = ["#", "%", "//", "```"];
        markers.iter().find_map(|marker| text.strip_prefix(marker))
    }

    /// Whether DIMACS takes this for a comment. In an edge list it is an arc that leaves `c`.
    pub(super) fn is_dimacs_comment(&self) -> bool {
        let rest = self.text.trim_ascii_start().strip_prefix(['c', 'C']);
        rest.is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
    }
}

pub(super) struct Lines<'a> {
    source: BufReader<Bytes<'a>>,
    /// Taken from `source` as evidence, and still to be read.
    ahead: VecDeque<u8>,
    limit: usize,
    /// The last line, its bytes, and whether it ended in CR, so that an LF now belongs to it.
    line: Line,
    bytes: Vec<u8>,
    after_cr: bool,
    /// Stays open until the first line that is not ASCII.
    encoding: Option<(&'static Encoding, LineNumber)>,
    sample: Vec<Line>,
}

impl<'a> Lines<'a> {
    pub(super) fn new(source: Bytes<'a>, limit: usize) -> Self {
        Self {
            source: BufReader::new(source),
            ahead: VecDeque::new(),
            limit,
            line: Line::default(),
            bytes: Vec::new(),
            after_cr: false,
            encoding: None,
            sample: Vec::new(),
        }
    }

    /// The first lines, to recognise the file by. [`Lines::for_each`] gives them again.
    pub(super) fn sample(&mut self) -> Result<Vec<Line>> {
        let (mut rows, mut comments, mut bytes) = (0, 0, 0);
        let cost = |line: &Line| line.text.len() + size_of::<Line>();
        while rows < SAMPLE_LINES && bytes < SAMPLE_BYTES && self.advance()? {
            if self.line.comment().is_some() {
                comments += 1;
                let spare = |it: &mut Line| comments > SAMPLE_COMMENTS && it.comment().is_some();
                bytes -= self.sample.pop_if(spare).as_ref().map_or(0, cost);
            } else if !self.line.is_dimacs_comment() {
                rows += 1;
            }
            bytes += cost(&self.line);
            self.sample.push(self.line.clone());
        }
        Ok(self.sample.clone())
    }

    /// Hands each line to `take`, ties any error to it, and gives the number of the last.
    pub(super) fn for_each(
        &mut self,
        mut take: impl FnMut(&Line) -> Result<()>,
    ) -> Result<LineNumber> {
        let mut take = |line: &Line| take(line).map_err(|error| error.at(line.number));
        self.sample.iter().try_for_each(&mut take)?;
        while self.advance()? {
            take(&self.line)?;
        }
        Ok(self.line.number)
    }

    /// Goes to the next line that is not blank, if there is one.
    fn advance(&mut self) -> Result<bool> {
        loop {
            let number = LineNumber(self.line.number.0 + 1);
            let end = self.fetch().map_err(|error| error.at(number))?;
            let after_cr = std::mem::replace(&mut self.after_cr, end == Some(b'\r'));
            match end {
                None if self.bytes.is_empty() => return Ok(false),
                Some(b'\n') if self.bytes.is_empty() && after_cr => continue,
                _ => (self.line.number, self.line.ended) = (number, end.is_some()),
            }
            // Files that were joined end to end have byte-order marks in the middle.
            let unmarked = self.bytes.strip_prefix("\u{feff}".as_bytes());
            let bytes = unmarked.unwrap_or(&self.bytes);
            if is_blank(bytes) {
                continue;
            } else if self.encoding.is_none() && !bytes.is_ascii() {
                let mut evidence = [bytes, b"\n"].concat();
                let mut rest = self.source.by_ref().take(EVIDENCE);
                rest.read_to_end(&mut evidence)?;
                self.ahead.extend(&evidence[bytes.len() + 1..]);
                self.encoding = Some((charset::guess(&evidence), number));
            }
            self.line.text.clear();
            let encoding = self.encoding.map_or(UTF_8, |it| it.0);
            charset::decode(bytes, encoding, &mut self.line.text);
            return Ok(true);
        }
    }

    /// Reads the bytes of a line, and gives the one that ends it.
    fn fetch(&mut self) -> Result<Option<u8>> {
        self.bytes.clear();
        let mut source = self.ahead.by_ref().chain(&mut self.source);
        while let ahead @ [_, ..] = source.fill_buf()? {
            let length = memchr::memchr3(b'\n', b'\r', 0, ahead).unwrap_or(ahead.len());
            let end = ahead.get(length).copied();
            self.bytes.extend_from_slice(&ahead[..length]);
            source.consume(length + usize::from(end.is_some()));
            if self.bytes.len() > self.limit {
                refuse!("the line is longer than the limit of {} bytes", self.limit);
            } else if end == Some(0) {
                refuse!("a NUL byte: the file is damaged, or is not text");
            } else if end.is_some() {
                return Ok(end);
            }
        }
        Ok(None)
    }

    /// Says which code page was guessed, if any.
    pub(super) fn note(&self) -> Option<Note> {
        let (encoding, line) = self.encoding.filter(|it| it.0 != UTF_8)?;
        let text = format!("the text is not UTF-8 and was read as {}", encoding.name());
        Some(line.message(text + "; if names look wrong, pass --encoding"))
    }
}

fn is_blank(line: &[u8]) -> bool {
    match line.trim_ascii() {
        // DOS ends a file with Ctrl-Z.
        [] | [0x1a] => true,
        [0..0x80, ..] => false,
        other => str::from_utf8(other).is_ok_and(|text| text.trim().is_empty()),
    }
}
