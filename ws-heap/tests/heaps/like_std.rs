//! Our two `BinaryHeap`s beside std's. The code in `user!` is compiled against each.

use proptest::{
    collection::vec,
    prelude::*,
    test_runner::{Config, RngSeed, TestRunner},
};
use ws_heap::{MAX_LEN, binary_heap::BinaryHeap};

use crate::model::dial::{self, Dial};

/// Which call, and its argument.
type Step = (u8, i64);

fn sorted(items: impl IntoIterator<Item = i64>) -> Vec<i64> {
    let mut items = Vec::from_iter(items);
    items.sort_unstable();
    items
}

/// Takes from both ends in turn, and holds the iterator to its length.
fn both_ends(items: &mut dyn BothEnds) -> Vec<i64> {
    let taken = (0..items.len()).rev().map(|left| {
        let item = match left % 2 {
            0 => items.next(),
            _ => items.next_back(),
        };
        assert_eq!(items.len(), left);
        item.unwrap()
    });
    let all = sorted(taken);
    assert_eq!((items.next(), items.next_back()), (None, None));
    all
}

trait BothEnds: DoubleEndedIterator<Item = i64> + ExactSizeIterator {}
impl<I: DoubleEndedIterator<Item = i64> + ExactSizeIterator + std::iter::FusedIterator> BothEnds
    for I
{
}

/// A few numbers, or now and then more than a page holds.
fn numbers(n: i64) -> Vec<i64> {
    let len = if n % 50 == 49 { 4500 } else { n % 20 };
    (0..len).map(|i| (i * 37 + n) % 1009).collect()
}

macro_rules! user {
    ($name:ident: $($module:ident)::+) => {
        mod $name {
            use std::mem::take;
            use $($module)::+::{BinaryHeap, Drain, IntoIter, Iter, PeekMut};

            use super::{Step, both_ends, numbers, sorted};

            /// Makes one call, and returns what it shows.
            pub(super) fn call(heap: &mut BinaryHeap<i64>, (which, n): Step) -> Vec<i64> {
                let (room, len, before) = (n as usize, heap.len(), heap.capacity());
                let mut shown = Vec::new();
                let mut least_capacity = 0;
                match which {
                    0 => heap.clear(),
                    1 => shown = both_ends(&mut heap.drain()),
                    2 => shown = both_ends(&mut take(heap).into_iter()),
                    3 => shown = both_ends(&mut heap.iter().copied()),
                    4 => shown = heap.clone().into_sorted_vec(),
                    5 => shown = sorted(heap.clone().into_vec()),
                    6 => *heap = BinaryHeap::from(Vec::from(take(heap))),
                    7 => *heap = (&*heap).into_iter().map(|it| it ^ n).collect(),
                    8 => heap.clone_from(&BinaryHeap::from([n, 3, n])),
                    9 => heap.extend(numbers(n)),
                    10 => heap.extend(&numbers(n)),
                    11 => {
                        let mut other = BinaryHeap::from(numbers(n));
                        heap.append(&mut other);
                        shown = other.into_vec();
                    }
                    12 => {
                        heap.retain(|&it| {
                            shown.push(it);
                            it % 5 > n % 5
                        });
                        shown.sort_unstable();
                    }
                    13 => heap.reserve(room),
                    14 => heap.reserve_exact(room),
                    15 => heap.try_reserve(room).unwrap(),
                    16 => heap.try_reserve_exact(room).unwrap(),
                    17 => shown.push(heap.try_reserve(usize::MAX - room).is_err().into()),
                    18 => heap.shrink_to_fit(),
                    19 => heap.shrink_to(room),
                    20 => shown.extend(heap.peek_mut().map(|top| *top)),
                    21 => shown.extend(heap.peek_mut().map(PeekMut::pop)),
                    22 => shown.extend(heap.peek_mut().map(|mut top| {
                        *top = n;
                        PeekMut::pop(top)
                    })),
                    23..26 => heap.peek_mut().into_iter().for_each(|mut top| *top = n),
                    26..36 => shown.extend(heap.pop()),
                    _ => heap.push(n),
                }
                match which {
                    0 | 1 => least_capacity = before,
                    13..=16 => least_capacity = len + room,
                    19 => least_capacity = room.min(before),
                    _ => {}
                }
                assert!(heap.capacity() >= least_capacity.max(heap.len()), "call {which}");
                assert!(!matches!(which, 18 | 19) || heap.capacity() <= before, "call {which}");
                shown.extend([heap.len() as i64, heap.is_empty().into()]);
                shown.extend(heap.peek());
                shown
            }

            /// No type is named here that std's heap could do without.
            pub(super) fn inferred_and_shown() -> String {
                let (mut new, mut default) = (BinaryHeap::new(), BinaryHeap::default());
                let mut roomy = BinaryHeap::with_capacity(9);
                new.push(1_i64);
                default.push(2_i64);
                roomy.push(3_i64);
                let from = (BinaryHeap::from(vec![4_i64]), BinaryHeap::from([5_i64]));
                let from_iter = BinaryHeap::from_iter([6_i64]);
                let collected = (7..8_i64).collect::<BinaryHeap<_>>();
                let into: BinaryHeap<_> = vec![8_i64].into();
                let drain: Drain<'_, i64> = roomy.drain();
                let empty = (Iter::<i64>::default(), IntoIter::<i64>::default());
                let iterators = (from.0.iter().clone(), into.into_iter().clone(), empty);
                let (top, drained) = (new.peek_mut(), drain.collect::<Vec<_>>());
                format!("{top:?} {default:?} {drained:?} {from:?} {from_iter:?} {collected:?} {iterators:?}")
            }

            /// These calls ask nothing of the elements.
            pub(super) fn without_bounds<T>() -> usize {
                let mut heap = BinaryHeap::<T>::default();
                heap.reserve(1);
                heap.clear();
                let lens = heap.len() + heap.iter().len() + heap.drain().len();
                lens + Vec::from(heap).len()
            }

            /// It is covariant, and has the auto traits.
            pub(super) fn shortened<'a>(
                heap: BinaryHeap<&'static str>,
            ) -> impl Send + Sync + Unpin + std::panic::UnwindSafe + Into<Vec<&'a str>> {
                let short: BinaryHeap<&'a str> = heap;
                short
            }
        }
    };
}

user!(theirs: std::collections::binary_heap);
user!(ours: ws_heap::binary_heap);
user!(ranked: ws_heap::ranked);

#[test]
fn every_call_gives_what_stds_gives() {
    let config = Config {
        cases: 100,
        rng_seed: RngSeed::Fixed(0x5eed),
        failure_persistence: None,
        max_shrink_time: 5000,
        ..Config::default()
    };
    let step = (0..50_u8, prop_oneof![0..6_i64, 0..200_i64]);
    let outcome = TestRunner::new(config).run(&vec(step, 0..200), |script| {
        let (mut our_heap, mut ranked_heap, mut their_heap) = Default::default();
        for step in script {
            let expected = theirs::call(&mut their_heap, step);
            prop_assert_eq!(&ranked::call(&mut ranked_heap, step), &expected);
            prop_assert_eq!(ours::call(&mut our_heap, step), expected);
        }
        prop_assert_eq!(our_heap.into_sorted_vec(), their_heap.into_sorted_vec());
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

#[test]
fn types_are_inferred_and_shown_as_with_std() {
    assert_eq!(ours::inferred_and_shown(), theirs::inferred_and_shown());
    assert_eq!(
        ours::without_bounds::<f32>(),
        theirs::without_bounds::<f32>()
    );
    let ours: Vec<_> = ours::shortened(Default::default()).into();
    assert_eq!(ours, theirs::shortened(Default::default()).into());
}

#[test]
fn the_ranked_heap_infers_and_shows_as_stds() {
    assert_eq!(ranked::inferred_and_shown(), theirs::inferred_and_shown());
    assert_eq!(ranked::without_bounds::<f32>(), 0);
    assert!(ranked::shortened(Default::default()).into().is_empty());
}

#[test]
fn try_reserve_fails_just_beyond_the_limit() {
    let mut heap = ws_heap::ranked::BinaryHeap::from([1_i64]);
    assert!(heap.try_reserve(MAX_LEN).is_err() && heap.try_reserve(MAX_LEN - 1).is_ok());
    assert_eq!(heap.pop(), Some(1));
}

#[test]
fn appending_a_longer_heap_keeps_the_turns() {
    use ws_heap::order::{Fifo, Min};

    dial::choose(&dial::Via(|key| key / 10, Fifo(Min)));
    let [mut short, mut long] = [Dial::default(); 2].map(BinaryHeap::with_order);
    short.push(3);
    long.extend([2, 1]);
    short.append(&mut long);
    assert_eq!((short.into_sorted_vec(), long.len()), (vec![1, 2, 3], 0));
}

#[cfg(feature = "serde")]
#[test]
fn each_reads_what_the_other_wrote() {
    type Theirs = std::collections::BinaryHeap<i64>;
    let json = serde_json::to_string(&Theirs::from([2, 3, 1])).unwrap();
    let ours: BinaryHeap<i64> = serde_json::from_str(&json).unwrap();
    assert_eq!(ours.peek(), Some(&3));
    let theirs: Theirs = serde_json::from_str(&serde_json::to_string(&ours).unwrap()).unwrap();
    assert_eq!(theirs.into_sorted_vec(), [1, 2, 3]);
}
