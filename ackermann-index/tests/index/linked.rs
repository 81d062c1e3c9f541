//! What the model leaves open about `LinkedIndex`: its costs, its memory and its faults.

use std::cmp::Ordering;

use ackermann_index::{Leaf, LinkedIndex};
use allocation_counter::measure;

use crate::bounds::{Counted, cost};
use crate::hostile::{fail, panics};
use crate::model::assert_two_values;
use crate::numbers;

fn index_of<T: Ord>(values: impl Iterator<Item = T>) -> (LinkedIndex<T>, Vec<Leaf>) {
    let mut index = LinkedIndex::new();
    let leaves = values.map(|value| index.push(value)).collect();
    (index, leaves)
}

/// Each leaf `i` in turn becomes the least and then leaves again, so no call stops short of the root.
#[test]
fn the_linked_index_meets_the_index_theorem() {
    const LEN: usize = 3usize.pow(10) - 1;
    let (mut index, leaves) = index_of((0..LEN as i64).map(Counted));
    let mut dearest_decrease = 0;
    for i in (1..800).chain((800..LEN).step_by(97)).chain([LEN]) {
        let leaf = leaves[i - 1];
        let (levels, scan) = match i {
            ..=26 => (2, 9),
            _ => (6, 2 * (2 * i).isqrt() + 20),
        };
        let (comparisons, steps) = cost(|| index.decrease_key(leaf, Counted(-1)).unwrap());
        assert!(comparisons <= 1 + levels && steps <= levels, "{i}");
        dearest_decrease = dearest_decrease.max(comparisons);
        for value in [None, Some(-1), Some(i as i64 - 1)] {
            let (comparisons, steps) = cost(|| match value {
                Some(value) => index.change_key(leaf, Counted(value)),
                None => index.take(leaf),
            });
            assert!(comparisons <= scan, "{comparisons} at {i}");
            assert!(steps <= scan + 2 * levels, "{steps} at {i}");
        }
    }
    assert!(dearest_decrease >= 6, "no decrease got far");
}

#[test]
fn a_linked_push_never_rebuilds() {
    let mut index = LinkedIndex::new();
    for value in 0..1 << 14 {
        let (comparisons, steps) = cost(|| index.push(Counted(-value)));
        // Up from the last leaf, down to the new one, and up again with its value.
        assert!(comparisons <= 6 && steps <= 3 * 6, "{comparisons}, {steps}");
    }
}

#[test]
fn only_a_linked_push_allocates() {
    let empty = measure(|| drop(LinkedIndex::<u64>::new().clone()));
    assert_eq!(empty.count_total, 0);

    let (mut index, leaves) = index_of(numbers().take(1000));
    let used = measure(|| {
        for (&leaf, value) in leaves.iter().zip(numbers().skip(1000)) {
            index.change_key(leaf, value);
            index.decrease_key(leaf, value / 2).unwrap();
        }
        while let Some((least, _)) = index.peek() {
            index.take(least);
        }
    });
    assert_eq!((used.count_total, used.bytes_current), (0, 0));
}

#[test]
fn a_leaf_of_a_longer_index_is_refused() {
    let (mut index, _) = index_of(1..3);
    let foreign = index.clone().push(0);
    assert!(panics(|| index.change_key(foreign, 0)));
    assert!(panics(|| index.lower_by(foreign, 0, i32::cmp)));
    index.push_vacant();
    assert_eq!(format!("{index:?}"), "[Some(1), Some(2), None]");
    assert_eq!((index.len(), index.is_empty()), (3, false));
}

/// Checks that exactly the values in `expected` are there, and that each can be taken out.
fn assert_usable(mut index: LinkedIndex<u64>, leaves: &[Leaf], mut expected: Vec<Option<u64>>) {
    #[cfg(feature = "inspect")]
    index.check_structure();
    while let Some((leaf, _)) = index.peek() {
        let position = leaves.iter().position(|&it| it == leaf).unwrap();
        assert_eq!(index.take(leaf), expected[position].take());
    }
    assert!(expected.iter().all(Option::is_none), "lost: {expected:?}");
}

type Cmp<'a> = &'a mut dyn FnMut(&u64, &u64) -> Ordering;

/// Lowers, raises or takes a value, by `kind`. It goes into the model first.
fn write(index: &mut LinkedIndex<u64>, leaf: Leaf, model: &mut Option<u64>, kind: u64, cmp: Cmp) {
    let new = [Some(1), Some(u64::MAX), None][kind as usize % 3];
    let expected = std::mem::replace(model, new);
    let old = match new {
        Some(1) => index.lower_by(leaf, 1, cmp),
        Some(value) => index.change_key_by(leaf, value, cmp),
        None => index.take_by(leaf, cmp),
    };
    assert_eq!(old, expected);
}

#[test]
fn a_linked_comparison_may_panic_anywhere_and_never_sees_the_old_value() {
    const OLD: u64 = 5;
    for at in [0, 7, 25, 26, 59, 99] {
        let values = || {
            (0..100)
                .zip(numbers())
                .map(|(p, n)| if p == at { OLD } else { 9 + n })
        };
        let (start, leaves) = index_of(values());
        for kind in 0..3 {
            for mut left in 0_u32.. {
                let (mut index, mut model) = (start.clone(), Vec::from_iter(values().map(Some)));
                let mut saw_old = false;
                let mut cmp = |a: &u64, b: &u64| {
                    saw_old |= *a == OLD || *b == OLD;
                    left = left.checked_sub(1).unwrap_or_else(|| fail());
                    a.cmp(b)
                };
                let struck =
                    panics(|| write(&mut index, leaves[at], &mut model[at], kind, &mut cmp));
                assert!(!saw_old);
                assert_usable(index, &leaves, model);
                if !struck {
                    break;
                }
            }
        }
    }
}

#[test]
fn a_linked_comparison_may_answer_at_random() {
    let (mut index, leaves) = index_of(0..100);
    let mut model = Vec::from_iter((0..100).map(Some));
    let mut coin = numbers().skip(1 << 16);
    let mut cmp = |a: &u64, b: &u64| {
        assert_two_values(a, b);
        (coin.next().unwrap() % 3).cmp(&1)
    };
    for n in numbers().take(3000) {
        let at = n as usize / 3 % leaves.len();
        write(&mut index, leaves[at], &mut model[at], n, &mut cmp);
        #[cfg(feature = "inspect")]
        index.check_structure();
    }
    assert_usable(index, &leaves, model);
}
