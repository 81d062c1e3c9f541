//! `binary_heap::BinaryHeap` under other orders than `Max`.

use std::{cell::Cell, iter, mem};

use proptest::{collection::vec, prelude::*};
use ws_heap::{
    binary_heap::BinaryHeap,
    order::{By, ByKey, Fifo, Float},
};

use crate::{panic_of, scatter, seeded};

/// A key, and a number that rises with each push.
type Job = (u8, usize);

proptest! {
    #![proptest_config(seeded(100))]

    /// The model holds the jobs in the order of their pushes.
    #[test]
    fn fifo_keeps_its_turns(script in vec((0..16_u8, 0..4_u8, 0..12_usize), 0..120)) {
        let order = Fifo(ByKey(|job: &Job| job.0));
        let (mut heap, mut model) = (BinaryHeap::with_order(order), Vec::<Job>::new());
        let mut serials = 0..;
        for (which, key, count) in script {
            let jobs = (0..count).map(|it| ((key + it as u8 * 3) % 4, serials.next().unwrap()));
            let jobs = Vec::from_iter(jobs);
            let top = (0..model.len()).min_by_key(|&it| model[it].0);
            match (which, top) {
                (0..5, _) => prop_assert_eq!(heap.pop(), top.map(|it| model.remove(it))),
                (5..7, Some(top)) => {
                    model[top].0 = key;
                    let mut guard = heap.peek_mut().unwrap();
                    guard.0 = key;
                    if which == 6 {
                        mem::forget(guard);
                    }
                }
                (7, _) => {
                    heap.retain(|job| job.1 % 4 != usize::from(key));
                    model.retain(|job| job.1 % 4 != usize::from(key));
                }
                (8, _) => {
                    let mut other = BinaryHeap::with_order(order);
                    other.extend(&jobs);
                    heap.append(&mut other);
                    model.extend(jobs);
                }
                (9, _) => heap = heap.clone(),
                (10, _) => heap.shrink_to_fit(),
                (11, _) if count == 0 => {
                    heap.clear();
                    model.clear();
                }
                _ => {
                    jobs.iter().for_each(|&job| heap.push(job));
                    model.extend(jobs);
                }
            }
        }
        model.sort_by_key(|job| job.0);
        model.reverse();
        prop_assert_eq!(heap.into_sorted_vec(), model);
    }
}

#[test]
fn fifo_keeps_its_elements_and_turns_through_any_panic() {
    for fuse in 0..60 {
        let left = Cell::new(u32::MAX);
        let mut heap = BinaryHeap::with_order(Fifo(By(|a: &Job, b: &Job| {
            assert!(left.replace(left.get().wrapping_sub(1)) != 0, "a fault");
            a.0.cmp(&b.0)
        })));
        heap.extend((0..20).map(|it| (it as u8 % 2, it)));
        left.set(fuse);
        let mut taken = Vec::new();
        assert!(panic_of(|| taken.extend(iter::from_fn(|| heap.pop()))).is_some());
        taken.extend(heap.pop());
        heap.push((0, 20));
        let rest = Vec::from_iter(iter::from_fn(|| heap.pop()));
        assert!(rest.is_sorted() && rest.len() + taken.len() == 21);
    }
}

#[test]
fn a_large_heap_follows_its_order() {
    let mut heap = BinaryHeap::with_order(Float);
    heap.extend((0..70_000).map(|it| scatter(it) as f64));
    let times = (0..20_000).map(|round| {
        let now = heap.pop().unwrap();
        heap.push(now + scatter(round) as f64 / 16.0);
        now
    });
    assert!(times.is_sorted());
}

#[test]
fn an_order_with_state_stays_with_its_heap_in_an_append() {
    let nearest = |to: i32| BinaryHeap::with_order(ByKey(move |it: &i32| it.abs_diff(to)));
    let (mut short, mut long) = (nearest(0), nearest(10));
    short.push(5);
    long.extend([1, 9]);
    short.append(&mut long);
    assert_eq!(short.into_sorted_vec(), [9, 5, 1]);
}
