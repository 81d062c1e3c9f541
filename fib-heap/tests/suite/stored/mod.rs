//! What earlier releases wrote must open whole. A file's number is its format's version.

use fib_heap::FibHeap;

#[test]
fn version_1_opens_whole() {
    let heap: FibHeap<i64, String> = serde_json::from_str(include_str!("fib-heap-1.json")).unwrap();
    let keys = [-1, 2, 3, 4, 5, 6, 7, 8, 9, 40];
    let jobs = [2, 10, 3, 8, 1, 6, 11, 4, 9, 5].map(|job| format!("job {job}"));
    assert!(heap.into_iter_sorted().eq(keys.into_iter().zip(jobs)));
}
