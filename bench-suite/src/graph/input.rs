//! From a file's bytes to bytes in which ASCII means ASCII: undoes gzip and UTF-16, within limits.

use std::io::ErrorKind::{InvalidData, InvalidInput, UnexpectedEof};
use std::io::{self, BufRead, BufReader, Cursor, Read, Take};

use encoding_rs::{Encoding, UTF_16BE, UTF_16LE};
use encoding_rs_io::DecodeReaderBytesBuilder;
use flate2::bufread::GzDecoder;
use memchr::memchr_iter;

use super::error::{Result, refuse};
use super::options::{Limits, ReadOptions};

pub(super) type Bytes<'a> = Box<dyn Read + 'a>;

const GZIP: &[u8] = b"\x1f\x8b";

/// Files that people pass by mistake: the offset of a signature, the signature, and the kind.
const FOREIGN: &[(usize, &[u8], &str)] = &[
    (0, GZIP, "gzip inside gzip"),
    (0, b"PK\x03\x04", "a zip archive or a workbook"),
    (0, b"\xd0\xcf\x11\xe0", "an Excel workbook"),
    (4, b"1AY&SY", "compressed with bzip2"),
    (0, b"\xfd7zXZ\0", "compressed with xz"),
    (0, b"\x28\xb5\x2f\xfd", "compressed with zstd"),
    (257, b"ustar\0", "a tar archive"),
    (257, b"ustar  \0", "a tar archive"),
    (0, b"\xff\xfe\0\0", "in UTF-32"),
    (0, b"\0\0\xfe\xff", "in UTF-32"),
];

pub(super) fn open<'a>(source: impl Read + 'a, options: &ReadOptions) -> Result<Bytes<'a>> {
    let limits = options.limits;
    let (mut head, mut bytes) = peek(source, limits.file_bytes)?;
    if head.starts_with(GZIP) {
        (head, bytes) = peek(Gunzip::new(bytes, limits), limits.file_bytes)?;
    }
    for &(offset, signature, what) in FOREIGN {
        if head.get(offset..offset + signature.len()) == Some(signature) {
            refuse!("the file is {what}; unpack it, or save it as CSV or other text in UTF-8");
        }
    }
    let marked = Encoding::for_bom(&head).map(|(encoding, _)| encoding);
    let Some(encoding) = marked.or(options.encoding).or(unmarked_utf16(&head)) else {
        return Ok(bytes);
    };
    let mut decoder = DecodeReaderBytesBuilder::new();
    Ok(Box::new(decoder.encoding(Some(encoding)).build(bytes)))
}

/// The first bytes of `source`, and all of it to read again, which fails past `limit` bytes.
fn peek<'a>(source: impl Read + 'a, limit: u64) -> Result<(Vec<u8>, Bytes<'a>)> {
    let mut source = Limited(source.take(limit.saturating_add(1)), limit);
    let mut head = Vec::new();
    source.by_ref().take(512).read_to_end(&mut head)?;
    Ok((head.clone(), Box::new(Cursor::new(head).chain(source))))
}

/// Digits and separators are ASCII, so in UTF-16 they put zero bytes on one side of each pair.
fn unmarked_utf16(head: &[u8]) -> Option<&'static Encoding> {
    let zeros = |side| memchr_iter(0, head).filter(|at| at % 2 == side).count();
    let dominates = |side| zeros(side) > head.len() / 8 && zeros(side) > 4 * zeros(1 - side);
    let big_endian = dominates(0).then_some(UTF_16BE);
    dominates(1).then_some(UTF_16LE).or(big_endian)
}

/// A source that is cut one byte past a limit, and that limit. It fails if that byte is reached.
struct Limited<R>(Take<R>, u64);

impl<R: Read> Read for Limited<R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let read = self.0.read(buffer)?;
        if self.0.limit() == 0 {
            let cause = format!("the file is longer than the limit of {} bytes", self.1);
            return Err(io::Error::other(cause));
        }
        Ok(read)
    }
}

/// Decompresses on credit: each compressed byte earns some, each byte of text spends one. Credit
/// is capped, so that an honest beginning does not pay for a bomb further on.
struct Gunzip<'a> {
    /// The member being read, until the last has ended. `Take` counts the bytes it has used.
    member: Option<GzDecoder<Take<BufReader<Bytes<'a>>>>>,
    credit: u64,
    limits: Limits,
}

impl<'a> Gunzip<'a> {
    fn new(compressed: Bytes<'a>, limits: Limits) -> Self {
        Self {
            member: Some(GzDecoder::new(BufReader::new(compressed).take(u64::MAX))),
            credit: limits.expansion_slack,
            limits,
        }
    }

    /// Goes on to the next member, past the zeros with which tapes and disks fill a block.
    fn advance(&mut self) -> io::Result<()> {
        if let Some(mut rest) = self.member.take().map(GzDecoder::into_inner) {
            while let ahead @ [0, ..] = rest.fill_buf()? {
                let zeros = ahead.iter().take_while(|&&byte| byte == 0).count();
                rest.consume(zeros);
            }
            self.member = (!rest.fill_buf()?.is_empty()).then(|| GzDecoder::new(rest));
        }
        Ok(())
    }
}

impl Read for Gunzip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        while let Some(member) = self.member.as_mut().filter(|_| !buffer.is_empty()) {
            let before = member.get_ref().limit();
            let read = member.read(buffer).map_err(explain)?;
            let ratio = self.limits.expansion;
            let earned = (before - member.get_ref().limit()).saturating_mul(ratio);
            let Some(left) = self.credit.saturating_add(earned).checked_sub(read as u64) else {
                return Err(io::Error::other(format!(
                    "the gzip data expands by more than the limit of {ratio} to 1; \
                     if it is a real graph, unpack it first"
                )));
            };
            self.credit = left.min(self.limits.expansion_slack);
            if read > 0 {
                return Ok(read);
            }
            self.advance()?;
        }
        Ok(0)
    }
}

fn explain(error: io::Error) -> io::Error {
    io::Error::other(match error.kind() {
        UnexpectedEof => "the gzip data ends early: the file is truncated".to_owned(),
        InvalidInput | InvalidData => format!("the gzip data is damaged: {error}"),
        _ => return error,
    })
}
