//! Each mechanism of the ladder by itself, through `PointerHeap`.
//!
//! A limit on a whole operation has room for a logarithm at any size that a test can reach. So these
//! read the step counter of the one component that a mechanism keeps cheap.

use ws_heap::{PointerHandle, PointerHeap, inspect::events};

type Heap = PointerHeap<u64, ()>;

/// No old element's key starts out below this.
const OLD: u64 = 1 << 50;

/// Numbers below 2^40, in no order.
fn scrambled(i: usize) -> u64 {
    (i as u64).wrapping_mul(0x9E37_79B9_7F4A_7C15) >> 24
}

fn with_old_elements(len: usize) -> (Heap, Vec<PointerHandle>) {
    let mut heap = Heap::new();
    let handles = (0..len)
        .map(|i| heap.push(OLD + scrambled(i), ()))
        .collect();
    (heap, handles)
}

fn counted<R>(counter: fn() -> u64, work: impl FnOnce() -> R) -> u64 {
    let before = counter();
    work();
    counter() - before
}

/// The carry. The young buckets depend on the last digits of the number of pushes alone, so the
/// strict heaps do the very same work for young elements, whatever the old ones have been through.
#[test]
fn a_young_pop_does_the_same_work_in_a_heap_of_any_size() {
    let young_pops = |len| {
        let (mut heap, handles) = with_old_elements(len);
        heap.extend((0..256).map(|i| (if i < 192 { OLD } else { scrambled(i) }, ())));
        for (i, handle) in handles.into_iter().enumerate() {
            heap.decrease_key(handle, OLD / 2 + scrambled(len + i))
                .unwrap();
        }
        Vec::from_iter((0..64).map(|_| counted(fib_heap::inspect::steps, || heap.pop())))
    };
    assert_eq!(young_pops(1 << 9), young_pops(1 << 14));
}

/// The carry again: a push melds once on average, and mends the index above a few buckets.
#[test]
fn a_push_takes_constant_time_on_average() {
    for len in [1 << 8, 1 << 14] {
        let (mut heap, melds) = (Heap::new(), events().melds);
        // Falling keys make every bucket that moves the least of those after it.
        let push_all = || heap.extend((0..len).rev().map(|key| (key, ())));
        let steps = counted(ackermann_index::inspect::steps, push_all);
        assert!(events().melds - melds < len);
        assert!(steps <= 32 * len, "{steps} steps for {len}");
        heap.check_invariants();
    }
}

/// Path compression, without which a find takes half a step for each doubling of the bucket, and
/// the index's own decrease-key, which looks at no sibling.
#[test]
fn a_decrease_key_finds_its_bucket_and_climbs_the_index_in_a_few_steps() {
    for len in [1 << 8, 1 << 15] {
        let (mut heap, handles) = with_old_elements(len - 1);
        let lower_all = || {
            for (key, &handle) in (0..OLD).rev().zip(&handles) {
                let lower = || heap.decrease_key(handle, key).unwrap();
                assert!(counted(ackermann_index::inspect::steps, lower) <= 6);
            }
        };
        let finds = counted(alpha_union_find::inspect::steps, lower_all);
        assert!(finds <= 4 * len as u64, "{finds} steps for {len}");
    }
}

/// The rebuild, which comes when the dead records outnumber the live ones: often enough to bound
/// the memory, and seldom enough that the pushes since the last one pay for it.
#[test]
fn the_union_find_is_rebuilt_once_it_is_mostly_dead() {
    for live in [10, 3000] {
        let (mut heap, handles) = with_old_elements(live);
        let (period, before) = (2 * live as u64 + 256, events().rebuilds);
        for _ in 0..4 * period {
            heap.push(0, ());
            heap.pop();
        }
        let rebuilds = events().rebuilds - before;
        assert!((4..=5).contains(&rebuilds), "{rebuilds} beside {live}");
        heap.check_invariants();
        assert!(handles.into_iter().all(|it| heap.remove(it).is_some()));
    }
}
