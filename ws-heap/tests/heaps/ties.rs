//! Which of two keys pops, where they are equal or nearly so.

use ws_heap::{KeyedHeap, WsHeap, order::Float};

use crate::model::{
    dial::{self, Dial},
    random,
};

/// The changed key makes its page inexact, though another still wins there.
#[test]
fn peek_tells_floats_apart_that_differ_in_their_last_bit() {
    let keys = || [1.0, 9.0].into_iter().chain([100.0; 4094]).chain([3.0]);
    let nearly_three = (0.1 + 0.2) * 10.0;

    let mut heap = WsHeap::with_order(Float);
    let handles = Vec::from_iter(keys().map(|key: f64| heap.push(key, ())));
    heap.change_key(handles[1], nearly_three).unwrap();
    heap.pop();
    assert_eq!(heap.peek(), Some((&3.0, &())));

    let mut keyed = KeyedHeap::with_order(Float);
    keyed.extend(keys().enumerate());
    keyed.change_key(&1, nearly_three);
    keyed.pop();
    assert_eq!(keyed.peek(), Some((&4096, &3.0)));
}

#[test]
fn an_inexact_key_and_an_idle_edit_turn_no_tie() {
    let mut heap = WsHeap::with_order(Float);
    let a = heap.push(2.0, 'a');
    heap.push(1.0, 'b');
    heap.change_key(a, 1.0).unwrap();
    let shown = *heap.peek().unwrap().1;
    let c = heap.push(2.1, 'c');
    assert_eq!(heap.peek(), Some((&1.0, &shown)));
    heap.update(c, |_, _| ());
    assert_eq!(heap.pop(), Some((1.0, shown)));
}

type Heap<const B: usize = 4096> = WsHeap<i64, usize, B, Dial>;

#[test]
fn no_bulk_call_between_the_turns_makes_an_equal_key_wait_for_ever() {
    let calls: [fn(&mut Heap); 4] = [
        |heap| heap.retain_mut(|_, _| true),
        |heap| heap.shrink_to_fit(),
        |heap| *heap = heap.clone(),
        |heap| std::mem::forget(heap.peek_mut().map(|mut top| (top.1 += 0, top))),
    ];
    for setting in [dial::PACKED, dial::COARSE, dial::UNRANKED] {
        dial::choose(setting);
        for call in calls {
            let mut heap = Heap::from_iter([(5, 1); 3]);
            let mut waiting = 3;
            let all_have_popped = (0..2 * 4096).any(|_| {
                waiting -= heap.pop().unwrap().1;
                heap.push(5, 0);
                call(&mut heap);
                waiting == 0
            });
            assert!(all_have_popped, "{waiting} still wait");
        }
    }
}

/// A peek changes when the heap does its work, which must not show.
#[test]
fn equal_keys_pop_in_the_same_order_whether_or_not_anyone_peeks() {
    fn pops<const B: usize>(peeks: bool) -> Vec<usize> {
        let (mut heap, mut seed, mut popped) = (Heap::<B>::default(), 1, Vec::new());
        for step in 0..3000 {
            let draw = i64::from(random(&mut seed));
            if step < 200 || draw % 2 == 0 {
                heap.push(step as i64 / 500 + draw / 2 % 4, step);
            } else {
                popped.extend(heap.pop().map(|(_, step)| step));
            }
            assert!(!peeks || heap.peek().is_none() == heap.is_empty());
        }
        popped
    }
    for setting in dial::SETTINGS {
        dial::choose(setting);
        assert!(pops::<2>(true) == pops::<2>(false));
        assert!(pops::<48>(true) == pops::<48>(false));
    }
}
