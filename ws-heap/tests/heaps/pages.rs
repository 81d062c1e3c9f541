//! What pages promise at the default B, and the rules that it rests on. No size is a power of two.

use std::{cell::Cell, cmp::Ordering};

use ws_heap::{
    Handle, WsHeap,
    order::{KeyRank, Order},
};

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

/// Each burst grows the open page and leaves a far key in it, until there is no budget for another.
#[test]
fn a_few_busy_keys_are_cheap_in_a_page_that_bursts_have_grown() {
    let (mut heap, mut seed) = (Heap::default(), 3);
    for _ in 0..2 {
        heap.extend((0..3000).map(|_| (u64::from(random(&mut seed)), ())));
        heap.push(FAR, ());
        for _ in 0..10_000 {
            let (key, ()) = heap.pop().unwrap();
            heap.push(key + u64::from(random(&mut seed)), ());
        }
        (0..3000).for_each(|_| _ = heap.pop());
        hold(&mut heap, 2);
    }
    let mean = hold(&mut heap, 2);
    assert!(mean <= 2_f64.log2() + 8.0, "{mean}");
}

/// No element moves, so far keys that arrive among the busy ones share their tree. The limit is then
/// that of a full page: 12 levels, the match with the closed pages, and the far keys' own pushes.
#[test]
fn far_keys_that_keep_arriving_cost_the_busy_ones_a_page_at_most() {
    const STEPS: u64 = 60_000;
    for every in [10, 100, 1000] {
        let (mut heap, mut seed) = (<Heap>::default(), 4);
        let mut draw = || u64::from(random(&mut seed));
        heap.extend((0..4).map(|_| (draw(), ())));
        let total = comparisons(|| {
            for step in 0..STEPS {
                let (key, ()) = heap.pop().unwrap();
                heap.push(key + draw(), ());
                heap.extend((step % every == 0).then(|| (FAR + draw(), ())));
            }
        });
        let mean = total as f64 / STEPS as f64;
        let waiting = (STEPS / every).min(4096) as f64;
        assert!(mean <= waiting.log2() + 2.0, "{mean} at one in {every}");
        assert!(
            every > 10 || mean > 4_f64.log2() + 8.0,
            "{mean}: the docs can promise more"
        );
    }
}

/// Its ranks say nothing.
#[derive(Default)]
struct CountingWithTiedRanks;

impl Order<u64> for CountingWithTiedRanks {
    fn compare(&self, a: &u64, b: &u64) -> Ordering {
        Counting.compare(a, b)
    }

    fn rank(&self, _: &u64) -> Option<KeyRank> {
        Some(KeyRank::coarse(7))
    }
}

#[test]
fn ranks_that_all_tie_keep_the_limits_of_keys_without_one() {
    for len in [3, 17, 700, 4097, 150_000] {
        let (mut heap, mut seed) = (WsHeap::with_order(CountingWithTiedRanks), 1);
        let push = |_| heap.push(FAR + u64::from(random(&mut seed)), ());
        let handles = Vec::from_iter((0..len).map(push));
        let calls = len.min(3000);
        let worst = (0..calls / 2)
            .map(|_| comparisons(|| heap.pop()))
            .max()
            .unwrap();
        assert!(
            worst as f64 <= (len as f64).log2() + 6.0,
            "{worst} among {len}"
        );
        let lower = |i: usize| heap.decrease_key(handles[i * 7919 % len], (len - i) as u64);
        let total = comparisons(|| (0..calls).map(lower).count());
        assert!(
            total <= 12 * calls as u64,
            "{total} for {calls} among {len}"
        );
    }
}

#[test]
fn a_peek_before_each_pop_adds_few_comparisons() {
    for (len, pushes) in [(700, false), (9000, false), (700, true), (9000, true)] {
        let [without, with] = [false, true].map(|peeks| {
            let (mut heap, _) = with_far_keys::<4096>(len);
            comparisons(|| {
                for _ in 0..len / 2 {
                    let shown = peeks.then(|| *heap.peek().unwrap().0);
                    let (key, ()) = heap.pop().unwrap();
                    assert!(shown.is_none_or(|it| it == key));
                    heap.extend(pushes.then_some((key + (1 << 31), ())));
                }
            })
        });
        assert!(
            with as f64 <= 1.15 * without as f64,
            "{with} against {without}"
        );
    }
}

#[test]
fn a_repeated_peek_compares_nothing() {
    for len in [700, 9000] {
        let (mut heap, _) = with_far_keys::<4096>(len);
        for _ in 0..100 {
            heap.pop();
            let shown = heap.peek_handle();
            assert_eq!(comparisons(|| assert_eq!(heap.peek_handle(), shown)), 0);
        }
    }
}

#[test]
fn a_guard_that_is_only_read_compares_nothing() {
    let (mut heap, _) = with_far_keys::<4096>(100);
    assert_eq!(comparisons(|| heap.peek_mut().unwrap().0), 0);
}
