//! The cost of every single call, in comparisons and, with `inspect`, in structural steps.

use fib_heap::{FibHeap, Handle};

use crate::tools::{Counted, Random, comparisons, meld_in_rounds};

type Heap = FibHeap<Counted, ()>;

fn steps() -> u64 {
    #[cfg(feature = "inspect")]
    return fib_heap::inspect::steps();
    #[cfg(not(feature = "inspect"))]
    0
}

#[track_caller]
fn within<T>(max_comparisons: u64, max_steps: u64, call: impl FnOnce() -> T) -> T {
    let before = (comparisons(), steps());
    let result = call();
    let (compared, stepped) = (comparisons() - before.0, steps() - before.1);
    assert!(
        compared <= max_comparisons,
        "{compared} comparisons, over {max_comparisons}"
    );
    assert!(stepped <= max_steps, "{stepped} steps, over {max_steps}");
    result
}

#[track_caller]
fn logarithmic<T>(len: usize, call: impl FnOnce() -> T) -> T {
    let log = 1.0 + (len as f64).log2();
    within((6.0 * log) as u64, (40.0 * log) as u64, call)
}

fn push(heap: &mut Heap, key: i64) -> Handle {
    within(10, 100, || heap.push(Counted(key), ()))
}

fn meld(heap: &mut Heap, other: Heap) {
    within(5, 50, || heap.meld(other));
}

fn decrease(heap: &mut Heap, handle: Handle, key: i64) {
    within(22, 200, || heap.decrease_key(handle, Counted(key))).unwrap();
}

/// Pops up to `count` elements, which must come in order.
fn pop(heap: &mut Heap, count: usize) {
    let keys = (0..count.min(heap.len())).map(|_| logarithmic(heap.len(), || heap.pop()).unwrap());
    assert!(keys.map(|(key, ())| key.0).is_sorted());
}

fn check(heap: &Heap) {
    #[cfg(feature = "inspect")]
    heap.check_invariants();
    assert_eq!(heap.iter().count(), heap.len());
}

/// Rising, falling, equal and scattered keys.
const KEYS: [fn(i64) -> i64; 4] = [|i| i, |i| -i, |_| 0, |i| Random(i as u64).next() as i64];

fn push_and_pop(pushes: i64, pops: usize) {
    for key in KEYS {
        let mut heap = Heap::new();
        (0..pushes).for_each(|i| _ = push(&mut heap, key(i)));
        pop(&mut heap, pops);
    }
}

#[test]
fn heaps_pop_in_logarithmic_time_from_the_first_pop_on() {
    push_and_pop(1 << 13, 1 << 8);
}

#[test]
#[ignore = "pushes four million elements"]
fn large_heaps_pop_in_logarithmic_time_from_the_first_pop_on() {
    push_and_pop(1 << 20, 1 << 12);
}

#[test]
#[ignore = "slow"]
fn large_heaps_have_no_dearer_pop_than_the_readme_gives() {
    let mut random = Random(1);
    let mut heap = Heap::new();
    (0..50_000).for_each(|_| _ = push(&mut heap, random.next() as i64));
    (0..50_000).for_each(|_| assert!(within(28, u64::MAX, || heap.pop()).is_some()));
}

#[test]
fn a_heap_that_was_once_large_costs_what_its_elements_do() {
    let mut heap = Heap::new();
    (0..1 << 13).for_each(|i| _ = push(&mut heap, i));
    pop(&mut heap, (1 << 13) - 10);
    assert_eq!(within(0, 10, || heap.iter().count()), 10);
    within(0, 10, || heap.retain(|_, _| true));
    assert_eq!(within(10 * 10, 10 * 100, || heap.clone()).len(), 10);
    pop(&mut heap, usize::MAX);
}

#[test]
fn every_small_size_keeps_the_bounds() {
    for (key, len) in KEYS
        .into_iter()
        .flat_map(|key| (1..70).map(move |len| (key, len)))
    {
        let singletons = (0..len).map(|i| Heap::from([(Counted(key(i)), ())]));
        let melded = meld_in_rounds(singletons.collect(), meld);
        for mut heap in [melded.clone(), melded] {
            check(&heap);
            pop(&mut heap, usize::MAX);
        }
    }
}

#[test]
fn balanced_and_lopsided_melds_keep_the_bounds() {
    for key in KEYS {
        let singletons = || (0..1 << 12).map(|i| Heap::from([(Counted(key(i)), ())]));
        let balanced = meld_in_rounds(singletons().collect(), meld);
        let lopsided = singletons().fold(Heap::new(), |large, mut small| {
            meld(&mut small, large);
            small
        });
        for mut heap in [balanced, lopsided] {
            check(&heap);
            (0..100).for_each(|i| _ = push(&mut heap, key(i)));
            pop(&mut heap, 1 << 10);
            check(&heap);
            pop(&mut heap, usize::MAX);
        }
    }
}

/// Each of these decrease-keys cuts a node, and most give its parent a loss.
#[test]
fn a_flood_of_decrease_keys_piles_up_no_loss() {
    for key in KEYS {
        let mut heap = Heap::new();
        let handles: Vec<_> = (0..1 << 12).map(|i| push(&mut heap, key(i))).collect();
        let mut random = Random(2);
        for round in 1..=1 << 13 {
            decrease(
                &mut heap,
                handles[random.below(handles.len())],
                -(1 << 20) - round,
            );
            if round % (1 << 10) == 0 {
                check(&heap);
            }
        }
        pop(&mut heap, usize::MAX);
    }
}

#[test]
fn removing_and_raising_take_logarithmic_time() {
    let mut random = Random(3);
    let mut heap = Heap::new();
    let mut handles = Vec::new();
    for _ in 0..64 {
        let mut other = Heap::new();
        handles.extend((0..random.below(200)).map(|_| push(&mut other, random.below(99) as i64)));
        meld(&mut heap, other);
    }
    while !handles.is_empty() {
        let raised = handles[random.below(handles.len())];
        let key = Counted(heap.get(raised).unwrap().0.0 + 50);
        logarithmic(heap.len(), || heap.change_key(raised, key)).unwrap();
        let removed = handles.swap_remove(random.below(handles.len()));
        logarithmic(heap.len(), || heap.remove(removed)).unwrap();
    }
    assert!(heap.is_empty());
}

/// Twin heaps get the same keys, one through `update` and one through `change_key`.
#[test]
fn an_update_costs_what_a_change_of_key_does() {
    let mut random = Random(6);
    let [mut updated, mut changed] = [(); 2].map(|()| Heap::new());
    let mut twins = |key| [push(&mut updated, key), push(&mut changed, key)];
    let handles: Vec<_> = (0..1 << 10)
        .map(|_| twins(random.below(1 << 20) as i64))
        .collect();
    let mut totals = [0; 2];
    for _ in 0..1 << 12 {
        let [a, b] = handles[random.below(handles.len())];
        let key = Counted(random.below(1 << 20) as i64);
        let before = comparisons();
        logarithmic(handles.len(), || updated.update(a, |old, ()| *old = key)).unwrap();
        let between = comparisons();
        changed.change_key(b, key).unwrap();
        totals = [
            totals[0] + between - before,
            totals[1] + comparisons() - between,
        ];
    }
    assert!(totals[0] <= totals[1], "{totals:?}");
    for (key, [handle, _]) in (1..).zip(handles) {
        if updated.peek_handle() != Some(handle) {
            within(21, 200, || updated.update(handle, |old, ()| old.0 = -key)).unwrap();
        }
    }
}

#[test]
fn reading_and_moving_out_compare_nothing() {
    let mut heap = Heap::new();
    let handles: Vec<_> = (0..100).map(|i| push(&mut heap, i)).collect();
    assert!(within(0, 0, || heap.peek().is_some() && heap.contains(handles[50])));
    assert_eq!(within(0, 100, || heap.iter().count()), 100);
    assert_eq!(within(0, 100, || heap.into_iter().count()), 100);
}

#[cfg(feature = "inspect")]
mod handle_checks {
    use fib_heap::{FibHeap, inspect::lookup_steps};

    use crate::tools::melded_singletons;

    const LOG_HEAPS: u64 = 12;

    fn lookups(call: impl FnOnce()) -> u64 {
        let before = lookup_steps();
        call();
        lookup_steps() - before
    }

    /// Other tests draw ids at the same time, which lengthens the ids by a few bits.
    const DEPTH: u64 = LOG_HEAPS + 12;

    #[test]
    fn a_meld_indexes_nothing_and_the_next_check_indexes_once() {
        let mut melded = None;
        assert_eq!(
            lookups(|| melded = Some(melded_singletons(1 << LOG_HEAPS))),
            0
        );
        let (heap, handles) = melded.unwrap();
        let first = lookups(|| assert!(heap.contains(handles[77])));
        assert!(
            (1 << LOG_HEAPS..DEPTH << LOG_HEAPS).contains(&first),
            "{first}"
        );
        for handle in handles {
            assert!(lookups(|| assert!(heap.contains(handle))) <= DEPTH);
        }
    }

    #[test]
    fn checks_between_lopsided_melds_take_logarithmic_time() {
        let mut heap = FibHeap::new();
        for key in 0..1 << LOG_HEAPS {
            let mut small = FibHeap::new();
            let handle = small.push(key, ());
            small.meld(heap);
            heap = small;
            let stale = FibHeap::new().push(0, ());
            assert!(
                lookups(|| assert!(heap.contains(handle) && !heap.contains(stale))) <= 3 * DEPTH
            );
        }
    }
}
