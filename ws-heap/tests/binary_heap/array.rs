//! `binary_heap::BinaryHeap` under its real limits.

use std::{
    cell::Cell,
    cmp::{Ordering, Reverse},
    collections::BinaryHeap as StdHeap,
    iter, mem,
};

use proptest::{collection::vec, prelude::*, test_runner::TestRunner};
use ws_heap::binary_heap::BinaryHeap;

use crate::{
    item::Item,
    panic_of, scatter,
    script::{self, Likeness, Sizes},
    seeded,
};

const EXACT_UP_TO: usize = 65_536;

/// Scripts start empty, just below the length at which signs come, and just below that at which the
/// young heap does.
#[test]
fn scripts_give_what_stds_heap_gives_across_both_thresholds() {
    let crossed = Cell::new(false);
    for (cases, start, stride, calls) in
        [(40, 0, 20, 60), (40, 200, 150, 60), (4, 62_000, 12_000, 16)]
    {
        let sizes = Sizes {
            start,
            stride,
            exact_up_to: EXACT_UP_TO,
        };
        let outcome =
            TestRunner::new(seeded(cases)).run(&vec(any::<u8>(), 1 + 3 * calls), |bytes| {
                let likenesses = script::run(&bytes, sizes);
                let is_crossing = |pair: &[_]| pair == [Likeness::SameSlots, Likeness::SameKeys];
                crossed.set(crossed.get() || likenesses.windows(2).any(is_crossing));
                Ok(())
            });
        outcome.unwrap_or_else(|failure| panic!("{failure}"));
    }
    assert!(crossed.get());
}

#[test]
fn at_the_very_limit_the_same_one_of_equal_elements_pops() {
    let item = |id: u32| Item::new((scatter(id.into()) as u32 % 5, id));
    let first = || (0..EXACT_UP_TO as u32).map(item);
    let (mut ours, mut theirs) = (BinaryHeap::from_iter(first()), StdHeap::from_iter(first()));
    for id in 100_000..110_000 {
        assert_eq!(ours.pop().unwrap().seen(), theirs.pop().unwrap().seen());
        ours.push(item(id));
        theirs.push(item(id));
    }
    assert!(
        ours.iter()
            .map(Item::seen)
            .eq(theirs.iter().map(Item::seen))
    );
}

/// The two ways to put added elements in order leave different arrays. These cases lie on both sides of
/// each line between them.
#[test]
fn extend_chooses_the_way_that_stds_does() {
    let lines = [
        (3, 3),
        (64, 32),
        (1023, 292),
        (1024, 256),
        (1660, 388),
        (2700, 600),
    ];
    for (ordered, line) in lines {
        for added in line - 1..=line + 1 {
            let mut ours = BinaryHeap::from_iter((0..ordered).map(scatter));
            let mut theirs = StdHeap::from_iter((0..ordered).map(scatter));
            let more = (ordered..ordered + added).map(|it| scatter(it) * 2);
            ours.extend(more.clone());
            theirs.extend(more);
            assert!(ours.iter().eq(&theirs), "{ordered} and {added}");
        }
    }
}

thread_local! {
    static COMPARISONS: Cell<u64> = const { Cell::new(0) };
}

/// The earliest pops first. One that is due at `u64::MAX` panics when it is compared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
struct Timer(u64);

const BAD: Timer = Timer(u64::MAX);

impl Ord for Timer {
    fn cmp(&self, other: &Self) -> Ordering {
        assert!(self.0 != BAD.0 && other.0 != BAD.0, "a bad key");
        COMPARISONS.set(COMPARISONS.get() + 1);
        other.0.cmp(&self.0)
    }
}

impl PartialOrd for Timer {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[test]
fn sixteen_busy_elements_do_not_pay_for_a_million_that_wait() {
    let mut heap = BinaryHeap::from_iter((0..1_000_000).map(|it| Timer((1 << 60) + scatter(it))));
    heap.extend((0..16).map(|it| Timer(scatter(it))));
    // Each stretch empties the young heap at least once, and the first starts without one.
    for stretch in 0..5 {
        const ROUNDS: u64 = 10_000;
        COMPARISONS.set(0);
        for round in 0..ROUNDS {
            let Timer(now) = heap.pop().unwrap();
            heap.push(Timer(now + scatter(stretch * ROUNDS + round)));
        }
        assert!(COMPARISONS.get() <= 12 * ROUNDS, "{}", COMPARISONS.get());
    }
}

#[test]
fn capacity_counts_the_young_elements_too() {
    let mut ours = BinaryHeap::from_iter((0..70_000).map(Reverse));
    let mut theirs = StdHeap::from_iter((0..70_000).map(Reverse));
    for key in 0..3000 {
        assert_eq!(ours.pop(), theirs.pop());
        for _ in 0..2 {
            ours.push(Reverse(key + 100_000));
            theirs.push(Reverse(key + 100_000));
        }
        if key % 500 == 100 {
            ours.shrink_to_fit();
            theirs.shrink_to_fit();
        } else if key % 500 == 101 {
            ours.reserve_exact(80_000);
            theirs.reserve_exact(80_000);
        }
        assert_eq!(ours.capacity(), theirs.capacity());
    }
    assert_eq!(ours.clone().capacity(), ours.len());
}

#[test]
fn a_heap_that_is_small_or_only_filled_allocates_nothing_more() {
    let mut heap = BinaryHeap::with_capacity(100_000);
    let counts = allocation_counter::measure(|| {
        for key in 0..10_000 {
            heap.push((scatter(key), key));
            if heap.len() == 255 {
                heap.pop();
            }
        }
        (heap.len()..100_000).for_each(|key| heap.push((scatter(key as u64), 0)));
    });
    assert_eq!(counts.count_total, 0);
}

#[test]
#[cfg(target_pointer_width = "64")]
fn try_reserve_reports_a_lack_of_memory() {
    const TOO_MUCH: usize = 1 << 60;
    let mut heap = BinaryHeap::from([1_u8]);
    let lack = Vec::<u8>::new().try_reserve_exact(TOO_MUCH);
    assert!(lack.is_err());
    assert_eq!(heap.try_reserve_exact(TOO_MUCH - 1), lack);
    assert_eq!((heap.capacity(), heap.pop()), (1, Some(1)));
}

#[test]
fn there_may_be_as_many_elements_without_a_size_as_a_length_can_count() {
    let mut heap = BinaryHeap::from(Vec::from([(); usize::MAX]));
    for _ in 0..100 {
        assert_eq!((heap.pop(), heap.len()), (Some(()), usize::MAX - 1));
        heap.push(());
        *heap.peek_mut().unwrap() = ();
    }
    assert!(panic_of(|| heap.push(())).is_some());
    let mut other = BinaryHeap::from([()]);
    assert!(panic_of(|| heap.append(&mut other)).is_some());
    assert_eq!((heap.iter().len(), other.len()), (usize::MAX, 1));
    assert_eq!(heap.into_sorted_vec().len(), usize::MAX);
}

fn pops(heap: &mut BinaryHeap<Timer>) -> Vec<u64> {
    iter::from_fn(|| heap.pop()).map(|it| it.0).collect()
}

#[test]
fn an_element_that_cannot_be_compared_gets_out_as_the_docs_say() {
    let spoilt = || {
        let mut heap = BinaryHeap::from([3, 1, 2].map(Timer));
        assert!(panic_of(|| heap.push(BAD)).is_some());
        assert!(panic_of(|| heap.push(Timer(0))).is_some());
        heap
    };
    let mut filtered = spoilt();
    filtered.retain(|&it| it != BAD);
    assert_eq!(pops(&mut filtered), [0, 1, 2, 3]);

    let mut emptied = pops(&mut spoilt());
    emptied.sort_unstable();
    assert_eq!(emptied, [0, 1, 2, 3, BAD.0]);
}

#[test]
fn the_pop_after_a_forgotten_guard_is_in_order() {
    let mut heap = BinaryHeap::from([3, 1, 2].map(Timer));
    let mut top = heap.peek_mut().unwrap();
    top.0 = 9;
    mem::forget(top);
    assert_eq!(pops(&mut heap), [2, 3, 9]);
}

#[test]
fn a_panic_in_an_iterator_or_a_filter_leaves_what_it_leaves_in_stds() {
    macro_rules! disturbed {
        ($heap:ident) => {{
            let mut heap = $heap::from_iter((0..30).map(scatter));
            let more = (30..50)
                .map(scatter)
                .chain(iter::from_fn(|| panic!("no more")));
            assert!(panic_of(|| heap.extend(more)).is_some());
            let mut verdicts = (0..20).map(|it| it % 3 > 0);
            assert!(panic_of(|| heap.retain(|_| verdicts.next().unwrap())).is_some());
            heap.into_vec()
        }};
    }
    assert_eq!(disturbed!(BinaryHeap), disturbed!(StdHeap));
}

#[test]
fn conversions_keep_each_element_in_its_slot() {
    let mut theirs = StdHeap::new();
    (0..100).for_each(|id| theirs.push(Item::new((id % 3, id))));
    let slots = Vec::from_iter(theirs.iter().map(Item::seen));
    let ours = BinaryHeap::from(theirs);
    assert_eq!(Vec::from_iter(ours.iter().map(Item::seen)), slots);
    assert_eq!(
        Vec::from_iter(StdHeap::from(ours).iter().map(Item::seen)),
        slots
    );
}

#[cfg(feature = "serde")]
#[test]
fn a_stored_sequence_loads_into_the_slots_that_it_has_in_stds() {
    let json = "[1,2,3,4,5,6,7]";
    let ours: BinaryHeap<u8> = serde_json::from_str(json).unwrap();
    let theirs: StdHeap<u8> = serde_json::from_str(json).unwrap();
    let written = serde_json::to_string(&ours).unwrap();
    assert_eq!(written, serde_json::to_string(&theirs).unwrap());
}
