//! From a file's bytes to bytes in which ASCII means ASCII: undoes gzip and UTF-16, within limits.

use std::io::{self, BufReader, Cursor, ErrorKind, Read};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::bufread::MultiGzDecoder;

use super::error::Fault;
use super::options::{Limits, ReadOptions};

pub(super) type Bytes<'a> = Box<dyn Read + 'a>;

const GZIP: &[u8] = b"\x1f\x8b";

/// Files that people pass by mistake: the offset of a signature, the signature, and the message.
const FOREIGN: &[(usize, &[u8], &str)] = &[
    (0, GZIP, "gzip inside gzip; unpack it once"),
    (
        0,
        b"PK\x03\x04",
        "a zip archive or a workbook; unpack it, or save it as CSV",
    ),
    (0, b"\xd0\xcf\x11\xe0", "an Excel workbook; save it as CSV"),
    (
        4,
        b"1AY&SY",
        "compressed with bzip2; unpack it, or use gzip",
    ),
    (
        0,
        b"\xfd7zXZ\0",
        "compressed with xz; unpack it, or use gzip",
    ),
    (
        0,
        b"\x28\xb5\x2f\xfd",
        "compressed with zstd; unpack it, or use gzip",
    ),
    (257, b"ustar\0", "a tar archive; unpack it"),
    (257, b"ustar  \0", "a tar archive; unpack it"),
    (0, b"\xff\xfe\0\0", "in UTF-32; save it as UTF-8"),
    (0, b"\0\0\xfe\xff", "in UTF-32; save it as UTF-8"),
];

pub(super) fn open<'a>(source: impl Read + 'a, options: &ReadOptions) -> Result<Bytes<'a>, Fault> {
    let limits = options.limits;
    let (mut head, mut bytes) = peek(Counted::new(source, limits.file_bytes))?;
    if head.starts_with(GZIP) {
        (head, bytes) = peek(Counted::new(Gunzip::new(bytes, limits), limits.file_bytes))?;
    }
    for &(offset, signature, what) in FOREIGN {
        if head
            .get(offset..)
            .is_some_and(|rest| rest.starts_with(signature))
        {
            return Err(Fault::whole(format!("the file is {what}")));
        }
    }
    let marked = Encoding::for_bom(&head).map(|(encoding, _)| encoding);
    let Some(encoding) = marked
        .or(options.encoding)
        .or_else(|| unmarked_utf16(&head))
    else {
        return Ok(bytes);
    };
    let mut decoder = DecodeReaderBytesBuilder::new();
    Ok(Box::new(decoder.encoding(Some(encoding)).build(bytes)))
}

/// The first bytes of `source`, and all of it to read again.
fn peek<'a>(mut source: impl Read + 'a) -> Result<(Vec<u8>, Bytes<'a>), Fault> {
    let mut head = Vec::new();
    let read = source.by_ref().take(512).read_to_end(&mut head);
    read.map_err(|error| Fault::whole(error.to_string()))?;
    Ok((head.clone(), Box::new(Cursor::new(head).chain(source))))
}

/// Digits and separators are ASCII, so in UTF-16 they put zero bytes on one side of each pair.
fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let zeros = |side| {
        head.iter()
            .skip(side)
            .step_by(2)
            .filter(|&&byte| byte == 0)
            .count()
    };
    let dominates = |many: usize, few: usize| many > head.len() / 8 && many > 4 * few;
    if dominates(zeros(1), zeros(0)) {
        Some(UTF_16LE)
    } else if dominates(zeros(0), zeros(1)) {
        Some(UTF_16BE)
    } else {
        None
    }
}

/// Counts the bytes that pass, and fails once there are more than `limit`.
struct Counted<R> {
    inner: R,
    count: u64,
    limit: u64,
}

impl<R> Counted<R> {
    fn new(inner: R, limit: u64) -> Self {
        Self {
            inner,
            count: 0,
            limit,
        }
    }
}

impl<R: Read> Read for Counted<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.inner.read(buffer)?;
        self.count += read as u64;
        if self.count > self.limit {
            let cause = format!("the file is longer than the limit of {} bytes", self.limit);
            return Err(io::Error::other(cause));
        }
        Ok(read)
    }
}

/// Decompresses on credit: each compressed byte earns some, each byte of text spends one. Credit
/// is capped, so that an honest beginning does not pay for a bomb further on.
struct Gunzip<R> {
    decoder: MultiGzDecoder<BufReader<Counted<R>>>,
    credit: u64,
    limits: Limits,
}

impl<R: Read> Gunzip<R> {
    fn new(compressed: R, limits: Limits) -> Self {
        Self {
            decoder: MultiGzDecoder::new(BufReader::new(Counted::new(compressed, u64::MAX))),
            credit: limits.expansion_slack,
            limits,
        }
    }

    fn consumed(&self) -> u64 {
        let reader = self.decoder.get_ref();
        reader.get_ref().count - reader.buffer().len() as u64
    }
}

impl<R: Read> Read for Gunzip<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let before = self.consumed();
        let read = self
            .decoder
            .read(buffer)
            .map_err(|error| match error.kind() {
                ErrorKind::UnexpectedEof => {
                    io::Error::other("the gzip data ends early: the file is truncated")
                }
                ErrorKind::InvalidInput | ErrorKind::InvalidData => {
                    io::Error::other(format!("the gzip data is damaged: {error}"))
                }
                _ => error,
            })?;
        let earned = (self.consumed() - before).saturating_mul(self.limits.expansion);
        let Some(left) = self.credit.saturating_add(earned).checked_sub(read as u64) else {
            return Err(io::Error::other(format!(
                "the gzip data expands by more than the limit of {} to 1; \
                 if it is a real graph, unpack it first",
                self.limits.expansion
            )));
        };
        self.credit = left.min(self.limits.expansion_slack);
        Ok(read)
    }
}
