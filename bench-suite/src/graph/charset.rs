//! Decodes files that do not say what their encoding is.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

use super::error::{LineNumber, Note};

/// The encoding, which stays open until the first line that is not ASCII.
#[derive(Default)]
pub(super) struct Charset(Option<(&'static Encoding, LineNumber)>);

impl Charset {
    /// Decodes the first `length` bytes of `ahead`; the rest serve as evidence. What is not valid
    /// becomes U+FFFD, which is harmless in a comment and refused in a name.
    pub(super) fn decode<'a>(
        &mut self,
        ahead: &'a [u8],
        length: usize,
        number: LineNumber,
    ) -> Cow<'a, str> {
        let line = &ahead[..length];
        if let Ok(text) = str::from_utf8(line)
            && text.is_ascii()
        {
            return text.into();
        }
        let (encoding, _) = *self.0.get_or_insert_with(|| (guess(ahead), number));
        if encoding != WINDOWS_1252 {
            return encoding.decode_without_bom_handling(line).0;
        }
        // Western text is hardly ever valid UTF-8 by accident, so such parts came from another editor.
        let parts = line.utf8_chunks().flat_map(|chunk| {
            [
                chunk.valid().into(),
                encoding.decode_without_bom_handling(chunk.invalid()).0,
            ]
        });
        parts.collect::<String>().into()
    }

    pub(super) fn note(&self) -> Option<Note> {
        let (encoding, line) = self.0.filter(|&(encoding, _)| encoding != UTF_8)?;
        Some(line.note(format!(
            "the text is not UTF-8 and was read as {}; if names look wrong, pass --encoding",
            encoding.name()
        )))
    }
}

fn guess(bytes: &[u8]) -> &'static Encoding {
    let (mut valid, mut invalid) = (0, 0);
    for chunk in bytes.utf8_chunks() {
        valid += chunk.valid().chars().filter(|c| !c.is_ascii()).count();
        invalid += chunk.invalid().len();
    }
    if valid >= invalid {
        return UTF_8;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    // The detector expects prose, in which spaces part the words.
    let words: Vec<u8> = bytes
        .iter()
        .map(|&byte| {
            if b",;\t\"".contains(&byte) {
                b' '
            } else {
                byte
            }
        })
        .collect();
    detector.feed(&words, false);
    detector.guess(None, Utf8Detection::Deny)
}
