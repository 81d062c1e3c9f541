//! What earlier releases wrote must open whole. A file's number is its format's version.

use ackermann_index::AckermannIndex;

#[test]
fn version_1_opens_whole() {
    let index: AckermannIndex<Option<u8>> =
        serde_json::from_str(include_str!("index-1.json")).unwrap();
    let (vacant, null) = (None, Some(None));
    let number = |n| Some(Some(n));
    let found = (0..index.len()).map(|position| index.get(position).copied());
    assert!(found.eq([number(7), vacant, null, number(9), number(4), vacant]));
    assert_eq!(index.peek(), Some((2, &None)));
}
