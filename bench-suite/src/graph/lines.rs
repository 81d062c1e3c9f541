//! Numbered lines of text, whatever ends them, in bounded memory.

use std::borrow::Cow;
use std::io::{self, Read};

use super::charset::Charset;
use super::error::{Fault, LineNumber, Note};
use super::input::Bytes;

/// Bytes read at a time.
const CHUNK: usize = 1 << 17;
/// A sample ends after this many lines that may be arcs, or this many bytes.
const SAMPLE_LINES: usize = 200;
const SAMPLE_BYTES: usize = 4 << 20;
/// Past this many comments in a sample, only the last of each run is kept.
const SAMPLE_COMMENTS: usize = 1000;

/// A line that is not blank, without its line end.
#[derive(Clone, Debug)]
pub(super) struct Line<'a> {
    pub(super) number: LineNumber,
    pub(super) text: Cow<'a, str>,
    /// False for a last line that has no line end, and so may have been cut short.
    pub(super) ended: bool,
}

impl Line<'_> {
    /// The text after the marker, if this is a comment. A Markdown code fence counts as one.
    pub(super) fn comment(&self) -> Option<&str> {
        // A leading tab can be an empty cell, but hardly one before a marker.
        let text = self.text.trim_ascii_start();
        ["#", "%", "//", "```"]
            .iter()
            .find_map(|marker| text.strip_prefix(marker))
    }

    /// Whether DIMACS takes this for a comment. In an edge list it is an arc that leaves `c`.
    pub(super) fn is_dimacs_comment(&self) -> bool {
        let rest = self.text.trim_ascii_start().strip_prefix(['c', 'C']);
        rest.is_some_and(|rest| !rest.starts_with(char::is_alphanumeric))
    }
}

pub(super) struct Lines<'a> {
    source: Bytes<'a>,
    /// How the source ended. An error waits here until the lines before it have been read.
    end: Option<io::Result<()>>,
    buffer: Vec<u8>,
    /// Where the unread part of `buffer` begins.
    start: usize,
    /// Whether the last line ended in CR, so that an LF now belongs to it.
    after_cr: bool,
    number: LineNumber,
    limit: usize,
    charset: Charset,
    replay: std::vec::IntoIter<Line<'static>>,
}

impl<'a> Lines<'a> {
    pub(super) fn new(source: Bytes<'a>, limit: usize) -> Self {
        Self {
            source,
            end: None,
            buffer: Vec::new(),
            start: 0,
            after_cr: false,
            number: LineNumber::default(),
            limit,
            charset: Charset::default(),
            replay: Vec::new().into_iter(),
        }
    }

    /// The first lines, to recognise the file by. [`Lines::next`] gives them again.
    pub(super) fn sample(&mut self) -> Result<Vec<Line<'static>>, Fault> {
        let mut sample: Vec<Line<'static>> = Vec::new();
        let (mut rows, mut comments, mut bytes) = (0, 0, 0);
        let cost = |line: &Line| line.text.len() + size_of::<Line>();
        while rows < SAMPLE_LINES && bytes < SAMPLE_BYTES {
            let Some(line) = self.next()? else { break };
            if line.comment().is_some() {
                comments += 1;
                let spare =
                    |last: &mut Line| comments > SAMPLE_COMMENTS && last.comment().is_some();
                bytes -= sample.pop_if(spare).as_ref().map_or(0, cost);
            } else if !line.is_dimacs_comment() {
                rows += 1;
            }
            bytes += cost(&line);
            sample.push(Line {
                text: line.text.into_owned().into(),
                ..line
            });
        }
        self.replay = sample.clone().into_iter();
        Ok(sample)
    }

    pub(super) fn next(&mut self) -> Result<Option<Line<'_>>, Fault> {
        if let Some(line) = self.replay.next() {
            return Ok(Some(line));
        }
        loop {
            let Some(length) = self.find_line()? else {
                return Ok(None);
            };
            let mut start = self.start;
            let end = start + length;
            let terminator = self.buffer.get(end).copied();
            self.start = end + usize::from(terminator.is_some());
            let after_cr = std::mem::replace(&mut self.after_cr, terminator == Some(b'\r'));
            if after_cr && length == 0 && terminator == Some(b'\n') {
                continue;
            }
            self.number = self.number.next();
            // Files that were joined end to end have byte-order marks in the middle.
            if self.buffer[start..end].starts_with("\u{feff}".as_bytes()) {
                start += "\u{feff}".len();
            }
            if !is_blank(&self.buffer[start..end]) {
                return Ok(Some(Line {
                    number: self.number,
                    text: self
                        .charset
                        .decode(&self.buffer[start..], end - start, self.number),
                    ended: terminator.is_some(),
                }));
            }
        }
    }

    /// Brings the next line into the buffer, and gives its length.
    fn find_line(&mut self) -> Result<Option<usize>, Fault> {
        let number = self.number.next();
        loop {
            let unread = &self.buffer[self.start..];
            let found = memchr::memchr3(b'\n', b'\r', 0, unread);
            let length = found.unwrap_or(unread.len());
            if length > self.limit {
                let limit = self.limit;
                return Err(number.fault(format!(
                    "the line is longer than the limit of {limit} bytes"
                )));
            }
            if unread.get(length) == Some(&0) {
                return Err(number.fault("a NUL byte: the file is damaged, or is not text"));
            }
            match &self.end {
                // Staying ahead of the line leaves `Charset` enough text to judge by.
                None if found.is_none() || unread.len() < CHUNK / 2 => self.refill(),
                _ if found.is_some() => return Ok(found),
                Some(Err(error)) => return Err(number.fault(error.to_string())),
                _ => return Ok((length > 0).then_some(length)),
            }
        }
    }

    fn refill(&mut self) {
        self.buffer.drain(..self.start);
        self.start = 0;
        match self
            .source
            .by_ref()
            .take(CHUNK as u64)
            .read_to_end(&mut self.buffer)
        {
            Ok(CHUNK) => {}
            outcome => self.end = Some(outcome.map(drop)),
        }
    }

    /// The last line read from the source.
    pub(super) fn last_number(&self) -> LineNumber {
        self.number
    }

    pub(super) fn charset_note(&self) -> Option<Note> {
        self.charset.note()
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
