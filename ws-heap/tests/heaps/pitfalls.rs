//! What has gone wrong in other heaps. Faulty keys and stale handles have modules of their own.

use std::{
    cmp::Ordering,
    panic::{AssertUnwindSafe, catch_unwind},
    rc::Rc,
    thread,
};

use ws_heap::{AddressableHeap, Handle, PointerHandle, PointerHeap, WsHeap};

use crate::model::{Probe, Subject, random};

/// Calls a generic function with an empty heap of each kind.
macro_rules! on_each_heap {
    ($check:expr) => {
        $check(PointerHeap::new());
        $check(WsHeap::new());
        $check(WsHeap::<_, _, 2>::default());
    };
}

#[test]
#[ignore = "slow"]
fn a_million_falling_or_equal_keys_need_little_stack() {
    fn check<H>(mut heap: H)
    where
        H: AddressableHeap<Key = u32, Value = u32> + Clone + Send + 'static,
    {
        let work = move || {
            for step in [1, 0] {
                heap.clear();
                for i in (0..1_000_000).rev() {
                    heap.push(i * step, 0);
                }
                assert_eq!(heap.pop(), Some((0, 0)));
            }
            assert_eq!(heap.clone().len(), 999_999);
        };
        let small = thread::Builder::new().stack_size(64 << 10);
        small.spawn(work).unwrap().join().unwrap();
    }
    check(PointerHeap::new());
    check(WsHeap::new());
}

#[test]
fn keys_and_values_are_dropped_as_soon_as_they_leave() {
    fn check<H: AddressableHeap<Key = (u32, Rc<()>), Value = Rc<()>>>(mut heap: H) {
        let rc = Rc::new(());
        let push = |key| heap.push((key, rc.clone()), rc.clone());
        let handles: Vec<_> = (1..=10_000).map(push).collect();
        let assert_count = |heap: &H| assert_eq!(Rc::strong_count(&rc), 1 + 2 * heap.len());
        for handles in handles[2000..8000].chunks(3) {
            heap.pop().unwrap();
            assert_count(&heap);
            heap.remove(handles[0]).unwrap();
            assert_count(&heap);
            heap.decrease_key(handles[1], (2001, rc.clone())).unwrap();
            heap.change_key(handles[2], (20_000, rc.clone())).unwrap();
            assert_count(&heap);
        }
        heap.clear();
        assert_eq!(Rc::strong_count(&rc), 1);
        heap.push((0, rc.clone()), rc.clone());
        drop(heap);
        assert_eq!(Rc::strong_count(&rc), 1);
    }
    on_each_heap!(check);
}

fn removing_any_of_seven_keys_in_any_order_leaves_the_rest_sorted<H: Subject<Key = Probe>>() {
    for mut code in 0..5040 {
        let mut unused: Vec<i64> = (0..7).collect();
        let order = [7, 6, 5, 4, 3, 2, 1].map(|left| {
            let key = unused.remove(code % left);
            code /= left;
            key
        });
        for (victim, gone) in order.into_iter().enumerate() {
            let mut heap = H::default();
            let handles = order.map(|key| heap.push(Probe::new(key), Probe::new(key)));
            assert_eq!(heap.remove(handles[victim]).unwrap().0.get(), gone);
            let rest = heap.into_sorted_vec().into_iter().map(|(key, _)| key.get());
            assert!(rest.eq((0..7).filter(|&key| key != gone)), "{order:?}");
        }
    }
}

fn a_request_past_the_size_limit_panics_and_leaves_the_heap_intact<H: Subject<Key = Probe>>() {
    let mut heap: H = (0..50).map(|i| (Probe::new(i), Probe::new(i))).collect();
    for additional in [ws_heap::MAX_LEN - 49, usize::MAX - 49, usize::MAX] {
        assert!(catch_unwind(AssertUnwindSafe(|| heap.reserve(additional))).is_err());
    }
    heap.push(Probe::new(50), Probe::new(50));
    let keys = heap.into_sorted_vec().into_iter().map(|(key, _)| key.get());
    assert!(keys.eq(0..=50));
}

crate::test_each_heap!(
    #[ignore = "slow"]
    removing_any_of_seven_keys_in_any_order_leaves_the_rest_sorted,
    a_request_past_the_size_limit_panics_and_leaves_the_heap_intact,
);

#[test]
fn ord_is_followed_where_partial_ord_disagrees() {
    /// The usual way to a max-heap, done by halves. It is not even `Clone`.
    #[derive(PartialEq, Eq, PartialOrd)]
    struct Largest(u32);

    #[expect(clippy::derive_ord_xor_partial_ord)]
    impl Ord for Largest {
        fn cmp(&self, other: &Self) -> Ordering {
            other.0.cmp(&self.0)
        }
    }

    fn check<H: AddressableHeap<Key = Largest, Value = ()>>(mut heap: H) {
        let first = heap.push(Largest(0), ());
        for i in 1..10_000 {
            heap.push(Largest(i * 7919 % 10_000), ());
        }
        assert!(heap.decrease_key(first, Largest(10_000)).is_ok());
        let keys = std::iter::from_fn(|| heap.pop()).map(|(key, ())| key.0);
        assert!(keys.eq((1..=10_000).rev()));
    }
    on_each_heap!(check);
}

/// The two heaps are alive at once, so their addresses and their handles' stamps all differ.
#[test]
fn equal_keys_come_out_in_the_same_order_every_time() {
    fn order<H: AddressableHeap<Key = u32, Value = u32>>(heap: &mut H) -> Vec<u32> {
        let mut seed = 1;
        let push = |value| heap.push(1 + random(&mut seed) % 3, value);
        let handles: Vec<_> = (0..20_000).map(push).collect();
        for &handle in handles.iter().step_by(3) {
            heap.decrease_key(handle, 1).unwrap();
        }
        (0..15_000).map(|_| heap.pop().unwrap().1).collect()
    }
    fn check<H: AddressableHeap<Key = u32, Value = u32>>(mut heap: H) {
        assert!(order(&mut heap) == order(&mut H::default()));
    }
    on_each_heap!(check);
}

#[test]
fn a_clone_of_a_ws_heap_pops_equal_keys_in_the_same_order() {
    let (mut heap, mut seed) = (WsHeap::<u32, u32, 2>::default(), 1);
    let handles: Vec<_> = (0..2000)
        .map(|i| heap.push(2 + random(&mut seed) % 3, i))
        .collect();
    for &handle in &handles {
        heap.decrease_key(handle, random(&mut seed) % 3).unwrap();
    }
    assert!(heap.clone().into_sorted_vec() == heap.into_sorted_vec());
}

#[test]
fn heaps_and_handles_cross_threads() {
    fn is_a_plain_token<T: Copy + Eq + std::hash::Hash + Send + Sync + 'static>() {}
    is_a_plain_token::<Handle>();
    is_a_plain_token::<PointerHandle>();

    fn check<H: AddressableHeap<Key = u32, Value = u32> + Send + Sync>(mut heap: H) {
        let handles: Vec<_> = (0..100).map(|i| heap.push(i, i)).collect();
        thread::scope(|scope| {
            for (i, &handle) in (0..).zip(&handles).step_by(40) {
                let heap = &heap;
                scope.spawn(move || assert_eq!(heap.get(handle), Some((&i, &i))));
            }
        });
        thread::scope(|scope| {
            scope.spawn(move || assert_eq!(heap.remove(handles[5]), Some((5, 5))));
        });
    }
    on_each_heap!(check);
}

/// `<T as Ambiguous<_>>` names one implementation, and so compiles, only if `T` lacks the trait.
macro_rules! assert_not {
    ($bound:path: $($heap:ty),+) => {
        const _: () = {
            trait Ambiguous<Which> {
                const ITEM: () = ();
            }
            impl<T> Ambiguous<()> for T {}
            impl<T: $bound> Ambiguous<u8> for T {}
            $(let () = <$heap as Ambiguous<_>>::ITEM;)+
        };
    };
}
type Unshared = std::cell::Cell<u8>;
assert_not!(Send: WsHeap<Rc<u8>, u8>, WsHeap<u8, Rc<u8>>);
assert_not!(Send: PointerHeap<Rc<u8>, u8>, PointerHeap<u8, Rc<u8>>);
assert_not!(Sync: WsHeap<Unshared, u8>, WsHeap<u8, Unshared>);
assert_not!(Sync: PointerHeap<Unshared, u8>, PointerHeap<u8, Unshared>);

#[test]
fn debug_lists_the_pairs() {
    assert_eq!(
        format!("{:?}", WsHeap::<_, _>::from([(1_u32, 7_u32)])),
        "[(1, 7)]"
    );
    assert_eq!(
        format!("{:?}", PointerHeap::from([(1_u32, 7_u32)])),
        "[(1, 7)]"
    );
}

#[cfg(feature = "serde")]
#[test]
fn the_stored_form_is_a_sequence_of_pairs() {
    fn check<H>(mut heap: H)
    where
        H: AddressableHeap<Key = u32, Value = u32> + serde::Serialize + serde::de::DeserializeOwned,
    {
        assert_eq!(serde_json::to_string(&heap).unwrap(), "[]");
        heap.push(1, 7);
        assert_eq!(serde_json::to_string(&heap).unwrap(), "[[1,7]]");

        heap = serde_json::from_str("[[3,9],[1,7],[2,8]]").unwrap();
        let pairs: Vec<_> = std::iter::from_fn(|| heap.pop()).collect();
        assert_eq!(pairs, [(1, 7), (2, 8), (3, 9)]);

        for malformed in ["{}", "[1]", "[[1]]", "[[1,7,2]]", "[[-1,7]]", "[[1,7]"] {
            assert!(serde_json::from_str::<H>(malformed).is_err(), "{malformed}");
        }
    }
    on_each_heap!(check);
}
