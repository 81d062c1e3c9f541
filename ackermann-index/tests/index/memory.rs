//! Bytes held, by a counting allocator.

use ackermann_index::AckermannIndex;
use allocation_counter::measure;

/// The bytes that the result of `make` holds.
fn held<R>(make: impl FnOnce() -> R) -> usize {
    let mut kept = None;
    measure(|| kept = Some(make())).bytes_current as usize
}

#[test]
fn an_empty_index_allocates_nothing() {
    let used = measure(|| {
        let mut index = AckermannIndex::<u64>::new();
        index.replace_prefix([]);
        index.extend([]);
        assert_eq!(index.clone(), AckermannIndex::with_capacity(0));
        assert_eq!(index, AckermannIndex::with_len(0));
    });
    assert_eq!(used.count_total, 0);
}

#[test]
fn the_tree_adds_less_than_a_quarter_of_a_byte_to_a_position() {
    // The worst lengths are those just inside a new wide node.
    for len in [3usize.pow(10), 3usize.pow(11), 1 << 20] {
        let bytes = held(|| (0..len as u64).collect::<AckermannIndex<_>>());
        let tree = bytes - len * size_of::<Option<u64>>();
        assert!(tree < len / 4, "{tree} bytes for {len}");
    }
}

#[test]
fn reserved_room_is_enough() {
    let mut index = AckermannIndex::with_capacity(10_000);
    assert_eq!(measure(|| index.extend(0..10_000)).count_total, 0);
}

#[test]
fn memory_follows_the_positions_and_not_the_calls() {
    allocates_nothing_in(100_000);
}

#[test]
#[ignore = "a hundred times the calls of the test above"]
fn memory_stays_the_same_through_ten_million_calls() {
    allocates_nothing_in(10_000_000);
}

fn allocates_nothing_in(rounds: i32) {
    let mut index: AckermannIndex<i32> = (0..100).collect();
    index.remove_last();
    let used = measure(|| {
        for round in 1..=rounds {
            index.push(round);
            index.remove_last();
            if round % 16 == 0 {
                index.decrease_key(round as usize % 99, -round).unwrap();
            }
        }
    });
    assert_eq!(used.count_total, 0);
}

#[test]
fn shrink_to_fit_gives_memory_back() {
    let shrunk_to = |len| {
        held(|| {
            let mut index: AckermannIndex<u64> = (0..10_000).collect();
            while index.len() > len {
                index.remove_last();
            }
            index.shrink_to_fit();
            index
        })
    };
    assert_eq!(shrunk_to(0), 0);
    assert_eq!(
        shrunk_to(100),
        held(|| (0..100).collect::<AckermannIndex<u64>>())
    );
}
