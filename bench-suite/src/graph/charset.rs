//! Decodes files that do not say what their encoding is.

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, WINDOWS_1252};

/// What is not valid becomes U+FFFD, which is harmless in a comment and refused in a name.
pub(super) fn decode(bytes: &[u8], encoding: &'static Encoding, text: &mut String) {
    if encoding != WINDOWS_1252 {
        return text.push_str(&encoding.decode_without_bom_handling(bytes).0);
    }
    // Western text is hardly ever valid UTF-8 by accident, so such parts came from another editor.
    for chunk in bytes.utf8_chunks() {
        text.push_str(chunk.valid());
        text.push_str(&encoding.decode_without_bom_handling(chunk.invalid()).0);
    }
}

pub(super) fn guess(bytes: &[u8]) -> &'static Encoding {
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
    let words = bytes.split(|byte| b",;\t\"".contains(byte));
    detector.feed(&words.collect::<Vec<_>>().join(&b' '), false);
    detector.guess(None, Utf8Detection::Deny)
}
