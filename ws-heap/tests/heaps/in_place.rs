//! An element stays where it is: through edits, among equal keys, and as the heap fills.

use std::{
    cmp::Ordering,
    mem,
    panic::{AssertUnwindSafe, catch_unwind},
};

use ws_heap::{
    KeyedHeap, WsHeap, WsHeapBy,
    order::{KeyRank, Order},
};

use crate::model::{
    dial::{self, Dial},
    panic_if,
};

type Heap<const B: usize> = WsHeap<i64, usize, B, Dial>;

fn a_changed_value_keeps_its_turn<const B: usize>(len: usize) {
    let mut heap = Heap::<B>::default();
    let handles: Vec<_> = (0..len).map(|i| heap.push(5, i)).collect();
    for round in 0..len.min(60) {
        let shown = heap.peek_handle().unwrap();
        heap.update(handles[round * 7 % len], |_, value| *value += 1);
        match round % 2 {
            0 => heap.peek_mut().unwrap().1 = usize::MAX,
            _ => heap.update(shown, |_, value| *value = usize::MAX).unwrap(),
        }
        assert_eq!(heap.pop(), Some((5, usize::MAX)));
        heap.extend((round % 3 == 0).then_some((5, 0)));
    }
}

#[test]
fn pop_takes_the_element_whose_value_was_changed() {
    for setting in dial::SETTINGS {
        dial::choose(setting);
        for len in [2, 3, 70] {
            a_changed_value_keeps_its_turn::<2>(len);
            a_changed_value_keeps_its_turn::<4096>(len);
        }
        a_changed_value_keeps_its_turn::<4096>(9000);
    }
    let mut keyed = KeyedHeap::from([('a', 5), ('b', 5), ('c', 5)]);
    let shown = *keyed.peek().unwrap().0;
    keyed.update(&shown, |_| ());
    assert_eq!(keyed.pop(), Some((shown, 5)));
}

#[test]
fn a_forgotten_guard_keeps_its_element_and_the_order() {
    let mut heap = WsHeap::from([(1, 'a'), (2, 'b'), (4, 'c')]);
    let (handle, mut guard) = (heap.peek_handle().unwrap(), heap.peek_mut().unwrap());
    guard.0 = 3;
    mem::forget(guard);
    assert_eq!(
        (heap.get(handle), heap.peek()),
        (Some((&3, &'a')), Some((&2, &'b')))
    );
    assert!(heap.into_iter_sorted().eq([(2, 'b'), (3, 'a'), (4, 'c')]));
}

/// `traffic` pushes a key that pops at once between the turns.
fn takes_turns(len: usize, traffic: bool) {
    let mut heap = Heap::<4096>::default();
    heap.extend((0..len).map(|_| (5, 1)));
    let (mut waiting, mut pushes) = (len, 0);
    while waiting > 0 {
        waiting -= heap.pop().unwrap().1;
        heap.push(5, 0);
        if traffic {
            heap.push(0, 0);
            heap.pop();
        }
        pushes += 1;
        assert!(
            pushes <= (30 * len).max(2 * 4096),
            "{waiting} of {len} wait"
        );
    }
}

#[test]
fn equal_keys_pop_within_30_rounds_or_2b_pushes() {
    for setting in dial::SETTINGS {
        dial::choose(setting);
        for len in [2, 70, 300, 9000] {
            takes_turns(len, false);
            takes_turns(len, true);
        }
    }
}

#[test]
fn no_push_moves_an_element_within_the_capacity() {
    for capacity in [100, 1000, 3000, 100_000] {
        for before in [0, 50] {
            let mut heap = WsHeap::with_capacity(if before == 0 { capacity } else { 0 });
            heap.extend((0..before).map(|key| (key, ())));
            heap.reserve(capacity - before);
            assert!(heap.capacity() >= capacity);
            let address =
                |heap: &WsHeap<_, _>, handle| std::ptr::from_ref(heap.get(handle).unwrap().0);
            let mut placed = Vec::from_iter(heap.iter().map(|(it, ..)| (it, address(&heap, it))));
            for key in before..capacity {
                let handle = heap.push(key, ());
                placed.push((handle, address(&heap, handle)));
            }
            assert!(placed.iter().all(|&(it, at)| address(&heap, it) == at));
        }
    }
}

/// Panics at the key 0, when it is ranked or else when it is compared.
#[derive(Default)]
struct Touchy<const IN_RANK: bool>;

impl<const IN_RANK: bool> Order<u64> for Touchy<IN_RANK> {
    fn compare(&self, a: &u64, b: &u64) -> Ordering {
        panic_if(*a == 0 || *b == 0);
        a.cmp(b)
    }

    fn rank(&self, key: &u64) -> Option<KeyRank> {
        panic_if(IN_RANK && *key == 0);
        Some(KeyRank::coarse(key >> 20))
    }
}

#[test]
fn a_bad_key_in_extend_or_collect_unwinds() {
    fn check<O: Order<u64> + Default>(kept: usize) {
        for bad in [0, 5000, 9999] {
            let pairs = || (0..10_000).map(move |i| (if i == bad { 0 } else { i + 1 }, ()));
            assert!(catch_unwind(|| WsHeapBy::<_, _, O>::from_iter(pairs())).is_err());
            let mut heap = WsHeap::with_order(O::default());
            assert!(catch_unwind(AssertUnwindSafe(|| heap.extend(pairs()))).is_err());
            assert!(heap.len() >= bad as usize + kept);
        }
    }
    check::<Touchy<true>>(0);
    check::<Touchy<false>>(1);
}
