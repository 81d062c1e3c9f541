//! Memory follows the live items.

use allocation_counter::measure;
use ws_heap::KeyedHeap;

/// The most bytes held while `pushes` distinct items pass through a heap of 100, and one in
/// 10,000 stays.
fn peak(pushes: u32) -> u64 {
    let churn = || {
        let mut heap = KeyedHeap::new();
        for i in 0..pushes {
            let stays = i.is_multiple_of(10_000);
            heap.push(i, if stays { u32::MAX } else { i });
            if i > 100 && !stays {
                heap.pop();
            }
        }
    };
    measure(churn).bytes_max
}

#[test]
#[ignore = "slow"]
fn memory_does_not_follow_the_number_of_pushes() {
    let (short, long) = (peak(20_000), peak(1_000_000));
    // The long run keeps 98 more items, and must pay for no others.
    assert!(long <= short + 98 * 1024, "{short} bytes, then {long}");
}

#[test]
fn an_empty_heap_allocates_nothing() {
    // The default hasher's seed is made once for the process.
    drop(KeyedHeap::<u32, u32>::new());
    let empty = || assert_eq!(KeyedHeap::<u32, u32>::new().pop(), None);
    assert_eq!(measure(empty).count_total, 0);
}

#[test]
fn shrinking_gives_memory_back() {
    let mut heap = KeyedHeap::new();
    let full = measure(|| heap.extend((0..50_000_u32).map(|i| (i, i)))).bytes_current;
    let freed = measure(|| {
        heap.retain(|item, _| item.is_multiple_of(1000));
        heap.shrink_to_fit();
    });
    assert!(full + freed.bytes_current < full / 20);
    assert_eq!((heap.len(), heap.get_key(&49_000)), (50, Some(&49_000)));
}
