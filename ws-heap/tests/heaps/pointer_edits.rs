//! Changes in place on a `PointerHeap`.

use std::{
    mem,
    panic::{AssertUnwindSafe, catch_unwind, resume_unwind},
};

use ws_heap::{PointerHandle, PointerHeap};

/// Each value is its element's position in the lists of handles and of expected keys.
type Heap = PointerHeap<u32, usize>;

const LEN: usize = 50;

fn filled() -> (Heap, Vec<PointerHandle>, Vec<Option<u32>>) {
    let keys = || (0..LEN as u32).map(|i| i * 37 % 41);
    let mut heap = Heap::from(Vec::new());
    let handles = keys().zip(0..).map(|(key, i)| heap.push(key, i)).collect();
    (heap, handles, keys().map(Some).collect())
}

#[track_caller]
fn assert_holds(heap: &Heap, handles: &[PointerHandle], keys: &[Option<u32>]) {
    #[cfg(feature = "inspect")]
    heap.check_invariants();
    let found = handles.iter().map(|&handle| Some(*heap.get(handle)?.0));
    assert_eq!(found.collect::<Vec<_>>(), keys);
    assert_eq!(heap.peek().map(|(key, _)| key), keys.iter().flatten().min());
    assert_eq!(heap.peek_handle(), heap.peek().map(|(_, &i)| handles[i]));
}

fn panic_if(condition: bool) {
    if condition {
        resume_unwind(Box::new(()));
    }
}

#[test]
fn an_update_restores_the_order_even_if_its_closure_panics() {
    let (mut heap, handles, mut keys) = filled();
    for round in 0..400 {
        let least = *heap.peek().unwrap().1;
        let i = [least, round * 7 % LEN, round % LEN][round % 3];
        let (new, panics) = (round as u32 * 29 % 53, round % 2 == 0);
        let edit = |key: &mut u32, _: &mut usize| (mem::replace(key, new), panic_if(panics)).0;
        let old = catch_unwind(AssertUnwindSafe(|| heap.update(handles[i], edit)));
        assert_eq!(old.ok(), Some(keys[i].replace(new)).filter(|_| !panics));
        assert_holds(&heap, &handles, &keys);
    }
    heap.remove(handles[0]);
    assert_eq!(heap.update(handles[0], |_, _| ()), None);
}

#[test]
fn retain_mut_keeps_all_that_it_did_not_reject_wherever_it_panics() {
    for last in 1..=LEN + 1 {
        let (mut heap, handles, mut keys) = filled();
        let mut calls = 0;
        let keep = |key: &mut u32, &mut i: &mut usize| {
            *key = 50 - *key;
            keys[i] = Some(*key);
            calls += 1;
            panic_if(calls == last);
            keys[i].take_if(|key| *key % 3 == 0).is_none()
        };
        let outcome = catch_unwind(AssertUnwindSafe(|| heap.retain_mut(keep)));
        assert_eq!((outcome.is_ok(), calls), (last > LEN, last.min(LEN)));
        assert_holds(&heap, &handles, &keys);
    }
}

#[test]
fn extract_if_takes_only_what_it_yields() {
    let (mut heap, handles, mut keys) = filled();
    let mut odd = heap.extract_if(|key, _| key % 2 == 1);
    for (key, i) in odd.by_ref().take(5) {
        assert_eq!((keys[i].take(), key % 2), (Some(key), 1));
    }
    mem::forget(odd);
    let panics = || heap.extract_if(|_, _| resume_unwind(Box::new(()))).count();
    assert!(catch_unwind(AssertUnwindSafe(panics)).is_err());
    assert_holds(&heap, &handles, &keys);
    assert_eq!(heap.extract_if(|_, _| true).count(), LEN - 5);
    assert_holds(&heap, &handles, &[None; LEN]);
}
