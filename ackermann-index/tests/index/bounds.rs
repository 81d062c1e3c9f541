//! The index theorem, by counting comparisons and, with `inspect`, structural steps.

use std::cell::Cell;
use std::cmp::Ordering;

use ackermann_index::AckermannIndex;

use crate::numbers;

thread_local! {
    static COMPARISONS: Cell<usize> = const { Cell::new(0) };
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct Counted(pub(crate) i64);

impl Ord for Counted {
    fn cmp(&self, other: &Self) -> Ordering {
        COMPARISONS.set(COMPARISONS.get() + 1);
        self.0.cmp(&other.0)
    }
}

impl PartialOrd for Counted {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[cfg(feature = "inspect")]
use ackermann_index::inspect::steps;

#[cfg(not(feature = "inspect"))]
fn steps() -> u64 {
    0
}

/// The comparisons and steps that `work` takes.
pub(crate) fn cost<R>(work: impl FnOnce() -> R) -> (usize, usize) {
    let before = (COMPARISONS.get(), steps());
    work();
    (COMPARISONS.get() - before.0, (steps() - before.1) as usize)
}

fn index_of(len: usize, value: impl FnMut(i64) -> i64) -> AckermannIndex<Counted> {
    (0..len as i64).map(value).map(Counted).collect()
}

const SIZES: [usize; 4] = [60, 1 << 10, 1 << 15, 1 << 20];

#[test]
fn the_worst_decrease_key_does_not_grow() {
    for len in SIZES {
        // Rising values put a new rival at every level; a decrease then stops at a random one.
        let mut index = index_of(len, |position| position);
        let mut worst = 0;
        let mut random = numbers();
        for round in 1..=20_000 {
            let mut next = || random.next().unwrap() as usize;
            let position = if round % 7 == 0 {
                next() % 30
            } else {
                next() % len
            };
            let old = index.get(position).unwrap().0;
            let new = if round % 500 == 0 {
                -round
            } else {
                old - (next() % (1 << (next() % 21))) as i64
            };
            let (comparisons, steps) =
                cost(|| index.decrease_key(position, Counted(new.min(old))).unwrap());
            assert!(
                comparisons <= if position < 26 { 3 } else { 7 },
                "{comparisons} at {position}"
            );
            assert!(steps <= 6, "{steps} at {position}");
            worst = worst.max(comparisons);
        }
        assert!(worst >= 4, "no decrease got far");
    }
}

#[test]
fn a_decrease_that_meets_a_rival_at_every_level_makes_seven_comparisons() {
    // The last position loses only to position 0, and every node on its path has its own winner.
    let mut index = index_of(1 << 20, |position| position);
    let (comparisons, _) = cost(|| index.decrease_key((1 << 20) - 1, Counted(1)).unwrap());
    assert_eq!(comparisons, 7);
}

#[test]
fn change_key_costs_the_fourth_root_of_its_own_position() {
    let starts = (3..=12).map(|j| 3usize.pow(j) - 1);
    let positions: Vec<_> = (0..800)
        .chain(starts)
        .chain((800..1 << 20).step_by(997))
        .collect();
    for len in SIZES {
        let mut index = index_of(len, |position| position);
        for &position in positions.iter().filter(|&&position| position < len) {
            let bound = if position < 26 {
                9
            } else {
                7 * position.isqrt().isqrt() + 40
            };
            // The least value has won every node above it, so each must be elected anew.
            for value in [
                None,
                Some(-1),
                Some(-2),
                Some(i64::MAX),
                Some(-1),
                None,
                Some(0),
            ] {
                let (comparisons, steps) = cost(|| match value {
                    Some(value) => index.change_key(position, Counted(value)),
                    None => index.take(position),
                });
                assert!(comparisons <= bound, "{comparisons} at {position}");
                assert!(steps <= bound + 8, "{steps} at {position}");
            }
            index.change_key(position, Counted(position as i64 + 1));
        }
    }
}

#[test]
fn a_push_never_rebuilds() {
    for slope in [1, 0, -1] {
        let mut index = AckermannIndex::new();
        let (_, steps) = cost(|| {
            for position in 0..1 << 18 {
                assert!(cost(|| index.push(Counted(slope * position))).0 <= 6);
            }
        });
        assert!(steps <= 6 << 18, "{steps}");
    }
}

#[test]
fn pushing_and_removing_at_the_start_of_a_wide_node_stays_cheap() {
    let mut index = index_of(3usize.pow(12), |position| position);
    index.remove_last();
    let (comparisons, steps) = cost(|| index.push(Counted(-1)));
    assert!(comparisons <= 6 && steps <= 6, "{comparisons}, {steps}");
}

#[test]
fn building_is_linear() {
    for len in SIZES {
        let mut random = numbers();
        let (comparisons, steps) = cost(|| index_of(len, |_| random.next().unwrap() as i64));
        assert_eq!(comparisons, len - 1);
        assert!(steps <= 3 * len + 100, "{steps} for {len}");
    }
}

#[test]
fn reading_and_vacant_positions_cost_no_comparison() {
    let mut index = AckermannIndex::with_len(1000);
    let (comparisons, _) = cost(|| {
        for position in 0..1000 {
            index.change_key(position, Counted(5));
            index.change_key(position, Counted(6));
            assert_eq!(index.peek(), Some((position, &Counted(6))));
            assert_eq!(index.iter().count(), 1);
            index.take(position);
        }
        index.replace_prefix([None, Some(Counted(1)), None]);
    });
    assert_eq!(comparisons, 0);
}

#[test]
fn a_short_prefix_meets_only_the_winners_that_still_stand() {
    let new = |count| (0..count).map(|value| Some(Counted(value)));
    // Falling values: position 4 wins the first group, and the last position wins the root.
    let mut index = index_of(60, |position| -position);
    assert_eq!(cost(|| index.replace_prefix(new(2))).0, 2);
    assert_eq!(cost(|| index.replace_prefix(new(6))).0, 4 + 1 + 1);
    // Rising values: the first group and the root both lose their winner.
    let mut index = index_of(60, |position| position);
    assert_eq!(cost(|| index.replace_prefix(new(2))).0, 4 + 5);
}
