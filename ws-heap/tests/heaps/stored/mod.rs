//! What earlier releases wrote must open whole. A file's number is its format's version.

use serde_json::from_str;
use ws_heap::{KeyedHeap, PointerHeap, WsHeap};

/// What each file holds, least key first.
fn contents() -> impl Iterator<Item = (i64, String)> {
    let keys = [-1, 2, 3, 4, 5, 6, 7, 8, 9, 40];
    let jobs = [2, 10, 3, 8, 1, 6, 11, 4, 9, 5].map(|job| format!("job {job}"));
    keys.into_iter().zip(jobs)
}

#[test]
fn version_1_of_a_ws_heap_opens_whole() {
    let heap: WsHeap<i64, String> = from_str(include_str!("ws-heap-1.json")).unwrap();
    assert!(heap.into_iter_sorted().eq(contents()));
}

#[test]
fn version_1_of_a_pointer_heap_opens_whole() {
    let heap: PointerHeap<i64, String> = from_str(include_str!("pointer-heap-1.json")).unwrap();
    assert!(heap.into_iter_sorted().eq(contents()));
}

#[test]
fn version_1_of_a_keyed_heap_opens_whole() {
    let heap: KeyedHeap<String, i64> = from_str(include_str!("keyed-heap-1.json")).unwrap();
    assert_eq!(heap.get_key("job 5"), Some(&40));
    let pairs = heap.into_iter_sorted().map(|(item, key)| (key, item));
    assert!(pairs.eq(contents()));
}
