//! The serde format, which is frozen.

use ackermann_index::AckermannIndex;
use serde::Deserialize;
use serde::de::value::{self, SeqDeserializer};

#[test]
fn the_format_is_as_documented() {
    const SAMPLE: &str = "[[40],[],[7],[7],[]]";
    let mut index = AckermannIndex::new();
    index.replace_prefix([Some(40), None, Some(7), Some(7), None]);
    assert_eq!(serde_json::to_string(&index).unwrap(), SAMPLE);
    let read: AckermannIndex<i32> = serde_json::from_str(SAMPLE).unwrap();
    assert_eq!((&read, read.peek()), (&index, Some((2, &7))));
}

#[test]
fn a_value_written_as_null_is_no_vacancy() {
    let index = AckermannIndex::from([Some(1), None]);
    let text = serde_json::to_string(&index).unwrap();
    let read: AckermannIndex<Option<i32>> = serde_json::from_str(&text).unwrap();
    assert_eq!(read.peek(), Some((1, &None)));
}

#[test]
fn malformed_data_is_an_error() {
    for (text, cause) in [
        ("[[1,2]]", "more than one value"),
        ("[1]", "expected a position"),
        ("[null]", "expected a position"),
        ("[[\"a\"]]", "expected u8"),
        ("{}", "expected a sequence"),
        ("[[1],", "EOF"),
    ] {
        let error = serde_json::from_str::<AckermannIndex<u8>>(text).unwrap_err();
        assert!(error.to_string().contains(cause), "{text}: {error}");
    }
}

#[test]
fn an_announced_length_is_not_trusted() {
    struct Boastful;
    impl Iterator for Boastful {
        type Item = Vec<u8>;
        fn next(&mut self) -> Option<Vec<u8>> {
            None
        }
        fn size_hint(&self) -> (usize, Option<usize>) {
            (usize::MAX, Some(usize::MAX))
        }
    }
    let input = SeqDeserializer::<_, value::Error>::new(Boastful);
    assert!(AckermannIndex::<u8>::deserialize(input).unwrap().is_empty());
}
