//! Bytes held, by a counting allocator, and the limit on size.

use allocation_counter::measure;
use fib_heap::{FibHeap, Forest};

use crate::tools::{Random, meld_in_rounds, melded_singletons, panic_of};

type Heap = FibHeap<u64, u32>;

const MAX_BYTES_PER_ELEMENT: u64 = 112;

/// The most bytes held at once.
fn peak(call: impl FnOnce()) -> u64 {
    let counts = measure(call);
    assert_eq!(counts.bytes_current, 0, "memory has leaked");
    counts.bytes_max
}

#[test]
fn empty_heaps_allocate_nothing() {
    let counts = measure(|| {
        let mut heap = Heap::new();
        heap.meld(Heap::with_capacity(0));
        heap.reserve(0);
        assert_eq!((heap.pop(), heap.clone().into_iter().count()), (None, 0));
        Forest::<u64, u32>::new().reserve(0);
    });
    assert_eq!(counts.count_total, 0);
}

#[test]
#[ignore = "slow"]
fn large_heaps_hold_at_most_112_bytes_an_element() {
    let len = 1 << 20;
    let pairs = || (0..len).map(|key| (key, 0));
    let exact = peak(|| drop(Heap::from_iter(pairs())));
    assert!(
        (16 * len..=MAX_BYTES_PER_ELEMENT * len).contains(&exact),
        "{exact}"
    );
    assert!(peak(|| Heap::new().extend(pairs())) <= 2 * exact);
}

#[test]
#[cfg(target_pointer_width = "64")]
#[ignore = "slow"]
fn large_heaps_that_grow_by_pushes_hold_what_the_readme_says() {
    let bytes_each = |len| peak(|| Heap::new().extend((0..len).map(|key| (key, 0)))) / len;
    assert_eq!([50_000, 1_000_000].map(bytes_each), [170, 136]);
}

#[test]
fn reserved_nodes_are_enough() {
    let mut heap = Heap::with_capacity(100);
    // Grows the lists of ranks, which `reserve` leaves alone.
    heap.extend((0..100).map(|key| (key, 0)));
    heap.retain(|&key, _| key < 10);
    heap.reserve(110);
    assert_eq!(
        measure(|| heap.extend((0..110).map(|key| (key, 0)))).count_total,
        0
    );
}

#[test]
fn a_push_within_the_capacity_adds_no_nodes_and_no_pop_takes_any() {
    /// Large enough to tell a node from the records of ranks, which `reserve` leaves alone.
    type Value = [u8; 4096];
    let fill =
        |heap: &mut FibHeap<u64, Value>, len| heap.extend((0..len).map(|key| (key, [0; 4096])));
    for len in [1, 10, 100, 3000] {
        let mut heap = FibHeap::with_capacity(len as usize);
        let added = measure(|| fill(&mut heap, len)).bytes_current;
        assert!(added < size_of::<Value>() as i64, "{added} for {len}");
        let again = measure(|| {
            while heap.pop().is_some() {}
            fill(&mut heap, len);
        });
        assert_eq!((again.count_total, again.count_current), (0, 0), "{len}");
    }
}

/// Pushes leave ranks low and melds leave nodes passive, so the ranks peak during the pops.
#[test]
fn a_forest_neither_allocates_nor_frees_to_pop_or_change_a_key() {
    let mut random = Random(7);
    for len in (1..70).chain([128, 256, 1000, 4096]) {
        for piece in [1, 3, len] {
            let mut forest = Forest::new();
            let mut handles = Vec::new();
            let mut heaps = Vec::new();
            for i in 0..len {
                if i % piece == 0 {
                    heaps.push(forest.new_heap());
                }
                handles.push(forest.push(heaps[i / piece], random.next(), ()));
            }
            let heap = meld_in_rounds(heaps, |into, from| forest.meld(*into, from));
            // This includes room for the highest rank that invariant 1 allows.
            #[cfg(feature = "inspect")]
            forest.check_invariants();
            let counts = measure(|| {
                while let Some(least) = forest.peek_handle(heap) {
                    let some = handles[random.below(len)];
                    forest.change_key(heap, least, random.next()).unwrap();
                    _ = forest.change_key(heap, some, random.next());
                    _ = forest.key_increased(heap, some);
                    forest.remove(heap, some).or_else(|| forest.pop(heap));
                }
            });
            assert_eq!((counts.count_total, counts.count_current), (0, 0), "{len}");
        }
    }
}

/// Every 10,000th key outlives the test if `long_lived` is set.
fn churn_key(i: u64, long_lived: bool) -> u64 {
    if long_lived && i.is_multiple_of(10_000) {
        u64::MAX
    } else {
        i
    }
}

fn assert_memory_follows_the_live_elements(pushes: u64) {
    for (long_lived, most_alive) in [(false, 101), (true, 101 + pushes / 10_000)] {
        let bytes = peak(|| {
            let mut heap: Heap = (0..100).map(|key| (key, 0)).collect();
            for i in 100..pushes {
                let key = churn_key(i, long_lived);
                heap.push(key, 0);
                heap.pop_if(|_, _| key != u64::MAX);
            }
        });
        assert!(bytes <= 3 * MAX_BYTES_PER_ELEMENT * most_alive, "{bytes}");
    }
}

#[test]
fn pushes_take_no_more_memory_than_the_live_elements() {
    assert_memory_follows_the_live_elements(30_000);
}

#[test]
#[ignore = "pushes twenty million elements"]
fn large_numbers_of_pushes_take_no_more_memory_than_the_live_elements() {
    assert_memory_follows_the_live_elements(10_000_000);
}

#[test]
fn memory_follows_the_live_elements_across_melds() {
    let after_melds = |melds: u64, large_joins_small: bool| {
        peak(|| {
            let mut heap: Heap = (0..100).map(|key| (key, 0)).collect();
            for i in 100..100 + melds {
                let mut other = Heap::from([(i, 0)]);
                if large_joins_small {
                    std::mem::swap(&mut heap, &mut other);
                }
                heap.meld(other);
                heap.meld(Heap::with_capacity(10));
                heap.pop();
            }
        })
    };
    for large_joins_small in [false, true] {
        let bytes = after_melds(20_000, large_joins_small);
        assert!(
            bytes <= after_melds(200, large_joins_small) + 1024,
            "{bytes}"
        );
        assert!(bytes <= 4 * MAX_BYTES_PER_ELEMENT * 100, "{bytes}");
    }
}

#[test]
fn a_long_lived_element_holds_on_to_no_more_than_its_own_arena() {
    let batch = |start: u64| (start..start + 100).map(|i| (churn_key(i, true), 0));
    let one_arena = peak(|| drop(Heap::from_iter(batch(0))));
    let bytes = peak(|| {
        let mut heap = Heap::new();
        for start in (0..50_000).step_by(100) {
            heap.meld(batch(start).collect());
            while heap.pop_if(|&key, _| key != u64::MAX).is_some() {}
        }
        assert_eq!(heap.len(), 5);
    });
    assert!(bytes <= (5 + 1) * one_arena, "{bytes}");
}

#[test]
fn a_melded_heap_gives_memory_back_as_it_empties() {
    let mut kept = None;
    let held = measure(|| {
        let (mut heap, _) = melded_singletons(1000);
        (0..999).for_each(|key| assert_eq!(heap.pop(), Some((key, ()))));
        kept = Some(heap);
    });
    assert!(held.bytes_current < 2048, "{}", held.bytes_current);
}

#[test]
fn a_forest_recycles_nodes_and_records() {
    let after_melds = |melds: u64| {
        peak(|| {
            let mut forest = Forest::new();
            let mut heap = forest.new_heap();
            for i in 0..melds {
                let small = forest.new_heap();
                forest.push(small, i, 0_u32);
                forest.meld(small, heap);
                heap = small;
                if i >= 100 {
                    forest.pop(heap);
                }
            }
        })
    };
    assert!(after_melds(20_000) <= after_melds(200) + 1024);
}

#[test]
fn clearing_and_shrinking_give_all_memory_back() {
    let (mut heap, mut forest) = (Heap::new(), Forest::new());
    let held = measure(|| {
        heap.extend((0..1000).map(|key| (key, 0)));
        heap.clear();
        let ids: Vec<_> = (0..1000).map(|_| forest.new_heap()).collect();
        ids.iter().for_each(|&id| _ = forest.push(id, 1, ()));
        ids.iter()
            .for_each(|&id| assert_eq!(forest.remove_heap(id), [(1, ())]));
        forest.shrink_to_fit();
    });
    assert_eq!(held.bytes_current, 0);
}

#[test]
fn asking_for_too_much_fails_clearly_and_loses_nothing() {
    for too_many in [usize::MAX, usize::MAX / 2, isize::MAX as usize / 32] {
        assert!(panic_of(|| Heap::with_capacity(too_many)).contains("capacity overflow"));

        let mut heap = Heap::new();
        let handle = heap.push(2, 20);
        assert!(panic_of(|| heap.reserve(too_many)).contains("capacity overflow"));
        heap.push(1, 10);
        assert_eq!(heap.get(handle), Some((&2, &20)));
        assert_eq!(heap.into_sorted_vec(), [(1, 10), (2, 20)]);

        let mut forest = Forest::new();
        let id = forest.new_heap();
        assert!(panic_of(|| forest.reserve(too_many)).contains("capacity overflow"));
        forest.push(id, 1, ());
        assert_eq!(forest.pop(id), Some((1, ())));
    }
}
