//! A sort that terminates, keeps all its items and does not panic, whatever the comparison answers.
//!
//! The slice's own sorts may panic if the order is not total, as with a NaN among floats. This is a
//! quicksort whose partition does not branch on the keys, and which falls back on heapsort.

/// Slices up to this length are sorted by insertion.
const SHORT: usize = 8;

/// Sorts in O(n log n) time, without allocating. Equal items may change places. No item is compared
/// with itself.
pub(crate) fn sort_by<T>(items: &mut [T], is_less: impl Fn(&T, &T) -> bool) {
    if !items.is_sorted_by(|a, b| !is_less(b, a)) {
        let depth = 2 * items.len().ilog2();
        quicksort(items, None, depth, &is_less);
    }
}

/// Sorts `items`. `floor`, if given, is an earlier pivot that no item is less than. After `depth`
/// more levels of partitioning, heapsort takes over, so that bad pivots cannot make the sort
/// quadratic.
fn quicksort<'a, T>(
    mut items: &'a mut [T],
    mut floor: Option<&'a T>,
    mut depth: u32,
    is_less: &impl Fn(&T, &T) -> bool,
) {
    while items.len() > SHORT {
        if depth == 0 {
            return heapsort(items, is_less);
        }
        depth -= 1;
        items.swap(0, median_of_three(items, is_less));
        if floor.is_some_and(|floor| !is_less(floor, &items[0])) {
            // The pivot equals the floor, so no item is less. The items that equal it go to the
            // front, and need no more sorting.
            let equal = partition(items, |item, pivot| !is_less(pivot, item));
            (items, floor) = (&mut items[equal + 1..], None);
        } else {
            let less = partition(items, is_less);
            let (before, rest) = items.split_at_mut(less);
            let (pivot, after) = rest.split_at_mut(1);
            quicksort(before, floor, depth, is_less);
            (items, floor) = (after, pivot.first());
        }
    }
    insertion_sort(items, is_less);
}

/// The index of the median of the items at the three quartiles.
fn median_of_three<T>(items: &[T], is_less: &impl Fn(&T, &T) -> bool) -> usize {
    let [a, b, c] = [1, 2, 3].map(|quarters| items.len() / 4 * quarters);
    let rises = |from: usize, to: usize| is_less(&items[from], &items[to]);
    let (ab, bc, ac) = (rises(a, b), rises(b, c), rises(a, c));
    let outer = if ab == ac { c } else { a };
    if ab == bc { b } else { outer }
}

/// Moves the items that `precede` the pivot, which is the first, in front of it. Returns their number.
fn partition<T>(items: &mut [T], precede: impl Fn(&T, &T) -> bool) -> usize {
    let (pivot, rest) = items.split_at_mut(1);
    let mut count = 0;
    for at in 0..rest.len() {
        let precedes = precede(&rest[at], &pivot[0]);
        rest.swap(count, at);
        count += usize::from(precedes);
    }
    items.swap(0, count);
    count
}

fn insertion_sort<T>(items: &mut [T], is_less: &impl Fn(&T, &T) -> bool) {
    for end in 1..items.len() {
        let mut at = end;
        while at > 0 && is_less(&items[at], &items[at - 1]) {
            items.swap(at, at - 1);
            at -= 1;
        }
    }
}

#[cold]
fn heapsort<T>(items: &mut [T], is_less: &impl Fn(&T, &T) -> bool) {
    let sink = |heap: &mut [T], mut parent: usize| {
        while let Some(left) = heap.get(2 * parent + 1) {
            let takes_right = heap.get(2 * parent + 2).is_some_and(|it| is_less(left, it));
            let child = 2 * parent + 1 + usize::from(takes_right);
            if !is_less(&heap[parent], &heap[child]) {
                return;
            }
            heap.swap(parent, child);
            parent = child;
        }
    };
    for parent in (0..items.len() / 2).rev() {
        sink(items, parent);
    }
    for last in (1..items.len()).rev() {
        items.swap(0, last);
        sink(&mut items[..last], 0);
    }
}

#[cfg(test)]
mod tests {
    use alloc::vec::Vec;
    use core::cell::Cell;

    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;

    proptest! {
        #![proptest_config(ProptestConfig {
            cases: 100,
            rng_seed: RngSeed::Fixed(0x5eed),
            failure_persistence: None,
            ..ProptestConfig::default()
        })]

        #[test]
        fn it_sorts_at_every_depth(
            numbers in prop::collection::vec(any::<u8>(), 0..300),
            distinct in 1..=u8::MAX,
            depth in 0..12_u32,
        ) {
            let mut items = Vec::from_iter(numbers.iter().map(|it| it % distinct));
            let mut expected = items.clone();
            expected.sort_unstable();
            quicksort(&mut items, None, depth, &u8::lt);
            prop_assert_eq!(items, expected);
        }
    }

    #[test]
    fn no_answers_make_it_slow_or_lose_an_item() {
        const LEN: u32 = 4096;
        let answers: [fn(u32) -> bool; 3] = [|_| true, |asked| asked < 2, |asked| asked % 7 < 3];
        for answer in answers {
            let (mut items, asked) = (Vec::from_iter(0..LEN), Cell::new(0));
            sort_by(&mut items, |a, b| {
                assert_ne!(a, b);
                answer(asked.replace(asked.get() + 1))
            });
            assert!(asked.get() <= 5 * LEN * LEN.ilog2());
            items.sort_unstable();
            assert!(items.into_iter().eq(0..LEN));
        }
    }
}
