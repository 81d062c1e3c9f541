//! What pages promise at the default B, and the rules that it rests on. No size is a power of two.

use std::{cell::Cell, cmp::Ordering};

use ws_heap::{Handle, WsHeap, order::Order};

use crate::model::random;

thread_local!(static COMPARISONS: Cell<u64> = const { Cell::new(0) });

/// It gives no ranks, so every match is a comparison.
#[derive(Default)]
struct Counting;

impl Order<u64> for Counting {
    fn compare(&self, a: &u64, b: &u64) -> Ordering {
        COMPARISONS.set(COMPARISONS.get() + 1);
        a.cmp(b)
    }
}

type Heap<const B: usize = 4096> = WsHeap<u64, (), B, Counting>;

const FAR: u64 = 1 << 60;

fn comparisons<R>(work: impl FnOnce() -> R) -> u64 {
    let before = COMPARISONS.get();
    work();
    COMPARISONS.get() - before
}

fn with_far_keys<const B: usize>(len: usize) -> (Heap<B>, Vec<Handle>) {
    let (mut heap, mut seed) = (Heap::default(), 1);
    let push = |_| heap.push(FAR + u64::from(random(&mut seed)), ());
    let handles = (0..len).map(push).collect();
    (heap, handles)
}

/// The mean for a pop and a push among `near` keys, once these have found their page.
fn hold(heap: &mut Heap, near: usize) -> f64 {
    let mut seed = 2;
    heap.extend((0..near).map(|_| (u64::from(random(&mut seed)), ())));
    let steps = 20_000 + 2 * near;
    let mut run = || {
        for _ in 0..steps {
            let (key, ()) = heap.pop().unwrap();
            heap.push(key + u64::from(random(&mut seed)), ());
        }
    };
    run();
    let mean = comparisons(run) as f64 / steps as f64;
    (0..near).for_each(|_| assert!(heap.pop().unwrap().0 < FAR));
    mean
}

/// This rests on the closing of stale pages.
#[test]
fn near_keys_pay_nothing_for_a_million_far_ones() {
    let (mut heap, _) = with_far_keys(1_000_000);
    for near in [16, 1000, 3, 100, 5000, 16, 30_000] {
        let most = match near {
            16 => 6.0,
            1000 => 14.0,
            _ => (near as f64).log2() + 8.0,
        };
        let mean = hold(&mut heap, near);
        assert!(mean <= most, "{mean} among {near}");
    }
}

#[test]
fn no_pop_takes_over_log_n_plus_6() {
    for len in [1, 3, 17, 700, 4097, 9000, 150_000] {
        let (mut heap, _) = with_far_keys::<4096>(len);
        let worst = (0..len).map(|_| comparisons(|| heap.pop())).max().unwrap();
        assert!(
            worst as f64 <= (len as f64).log2() + 6.0,
            "{worst} among {len}"
        );
    }
}

#[test]
fn a_decrease_key_to_a_new_minimum_takes_at_most_12() {
    for len in [3, 700, 9000, 150_000] {
        for stride in [1, len - 1, 7919, 4096] {
            let (mut heap, handles) = with_far_keys::<4096>(len);
            let lower = |i: usize| heap.decrease_key(handles[i * stride % len], (len - i) as u64);
            let total = comparisons(|| (0..len).map(lower).all(|it| it.is_ok()));
            assert!(total <= 12 * len as u64, "{total} for {len}, by {stride}");
        }
    }
}

/// This rests on refilling seats only in the youngest group.
#[test]
fn a_push_after_an_old_pop_is_as_young_as_any() {
    let worst_young_pop = |len| {
        let (mut heap, handles) = with_far_keys::<8>(len);
        let mut round = |&old: &Handle| {
            heap.decrease_key(old, 0).unwrap();
            heap.pop();
            heap.push(0, ());
            comparisons(|| (heap.pop(), heap.pop_if(|_, ()| false)))
        };
        handles[..100].iter().map(&mut round).max().unwrap()
    };
    let (small, large) = (worst_young_pop(1000), worst_young_pop(1000 + (1 << 16)));
    assert!(large <= small + 2 && large <= 10, "{small} grew to {large}");
}

/// An old element's successor takes its seat, and so shares its replay.
#[test]
fn a_pop_and_a_push_among_old_keys_share_one_replay() {
    let mean = hold(&mut Heap::default(), 23_000);
    assert!(mean <= 16.5, "{mean}");
}

#[test]
fn a_guard_that_is_only_read_compares_nothing() {
    let (mut heap, _) = with_far_keys::<4096>(100);
    assert_eq!(comparisons(|| heap.peek_mut().unwrap().0), 0);
}
