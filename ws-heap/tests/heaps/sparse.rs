//! A heap that has been large: its capacity, and the work that its vacant seats cause.

use ws_heap::{Handle, KeyedHeap, WsHeap, ranked};

use crate::model::{
    dial::{self, Dial},
    random,
};

#[test]
fn only_a_push_beyond_the_capacity_changes_it() {
    macro_rules! check {
        ($heap:expr, $push:expr) => {{
            let mut heap = $heap;
            for key in 0..9000 {
                let (room, len) = (heap.capacity(), heap.len());
                $push(&mut heap, key);
                assert!(len == room || heap.capacity() == room, "at {len} of {room}");
            }
            let room = heap.capacity();
            while heap.pop().is_some() {
                assert_eq!(heap.capacity(), room);
            }
        }};
    }
    for capacity in [0, 10, 5000] {
        check!(WsHeap::with_capacity(capacity), |heap, key| WsHeap::push(
            heap,
            key,
            ()
        ));
        check!(KeyedHeap::with_capacity(capacity), |heap, key| {
            KeyedHeap::push(heap, key, key)
        });
        check!(
            ranked::BinaryHeap::with_capacity(capacity),
            ranked::BinaryHeap::push
        );
    }
}

/// The page is empty while the capacity grows, but the next push goes there.
#[cfg(feature = "inspect")]
#[test]
fn a_page_that_a_pop_has_just_emptied_grows_with_the_capacity() {
    let mut heap = WsHeap::<u32, (), 256>::default();
    heap.extend((1000..1040).map(|key| (key, ())));
    heap.retain(|&key, ()| key == 1039);
    // The top keeps rising, so the heap does not stall, and the old page goes stale and closes.
    heap.push(0, ());
    for key in 1..600 {
        heap.pop();
        heap.push(key, ());
        heap.push(key, ());
        heap.pop();
    }
    heap.pop();
    let refills = ws_heap::inspect::events().refills;
    assert_eq!(heap.pop(), Some((1039, ())));
    heap.reserve(200);
    heap.push(1, ());
    assert_eq!(ws_heap::inspect::events().refills, refills + 1);
    heap.check_invariants();
}

const MANY: usize = 100_000;
const FEW: usize = 100;

type Heap = WsHeap<i64, usize, 4096, Dial>;

/// Only a few are left, all over the pages, and many of those are equal.
fn thinned_out() -> (Heap, Vec<Handle>) {
    let (mut heap, mut seed) = (Heap::default(), 1);
    let stays = |i: usize| i % (MANY / FEW) == 700;
    let key = |i: usize| {
        (
            (i64::from(stays(i)) << 40) + i64::from(random(&mut seed) % 3),
            i,
        )
    };
    let handles = (0..MANY).map(key).map(|(key, i)| (heap.push(key, i), i));
    let left = handles.filter(|&(_, i)| stays(i)).map(|it| it.0).collect();
    (FEW..MANY).for_each(|_| _ = heap.pop());
    (heap, left)
}

/// Without `inspect` it only makes the call.
fn assert_steps_at_most<R>(most: u64, call: impl FnOnce() -> R) -> R {
    #[cfg(feature = "inspect")]
    let before = ws_heap::inspect::steps();
    let result = call();
    #[cfg(feature = "inspect")]
    {
        let steps = ws_heap::inspect::steps() - before;
        assert!((1..=most).contains(&steps), "{steps} steps");
    }
    let _ = most;
    result
}

#[test]
fn a_pass_over_a_thinned_out_heap_takes_steps_for_its_elements_and_not_its_seats() {
    const MOST: u64 = 40 * FEW as u64;
    for setting in [dial::PACKED, dial::UNRANKED] {
        dial::choose(setting);
        let (mut heap, handles) = thinned_out();
        let found = assert_steps_at_most(MOST, || Vec::from_iter(heap.iter().map(|it| it.0)));
        assert_eq!(found, handles);
        let backwards = || {
            heap.iter()
                .rev()
                .map(|it| it.0)
                .eq(handles.iter().rev().copied())
        };
        assert!(assert_steps_at_most(MOST, backwards));

        let mut clone = assert_steps_at_most(MOST, || heap.clone());
        assert!(handles.iter().all(|&it| clone.get(it) == heap.get(it)));
        for heap in [&mut heap, &mut clone] {
            assert_steps_at_most(MOST, || heap.retain(|_, &i| i % 3 != 0));
        }
        assert!(clone.into_iter_sorted().eq(heap.into_iter_sorted()));
    }
}

#[test]
fn the_clone_of_a_thinned_out_keyed_heap_finds_its_items() {
    let mut heap = KeyedHeap::<_, _>::from_iter((0..20_000).map(|item| (item, item % 200)));
    heap.retain(|_, &key| key == 199);
    let mut clone = heap.clone();
    assert!(
        heap.iter()
            .all(|(item, key)| clone.get_key(item) == Some(key))
    );
    assert_eq!(clone.remove(&399), Some((399, 199)));
    assert_eq!(clone.push(399, 0), None);
    assert_eq!(clone.pop(), Some((399, 0)));
}

/// A step is a seat that the table of moves has named.
#[test]
fn moved_elements_are_found_at_the_first_try() {
    let mut heap = WsHeap::new();
    let handles = Vec::from_iter((0..MANY).map(|i| heap.push(i, ())));
    heap.retain(|&i, _| i % 512 == 511);
    heap.shrink_to_fit();
    let left = || handles.iter().skip(511).step_by(512);
    let most = left().count() as u64 * 11 / 10;
    assert!(assert_steps_at_most(most, || left().all(|&it| heap.contains(it))));
}
