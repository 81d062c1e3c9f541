//! The conveniences of `FibHeap`, and the traits of the public types.

use std::{
    collections::HashSet,
    fmt::Debug,
    hash::Hash,
    panic::{RefUnwindSafe, UnwindSafe},
    sync::Barrier,
    thread,
};

use fib_heap::{FibHeap, Forest, Handle, HeapId, IntoIter, Iter};

use crate::tools::{Random, melded_singletons};

#[test]
fn the_types_have_the_usual_traits() {
    fn movable<T: Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + Debug>() {}
    fn name<T: Copy + Eq + Hash + Debug + Send + Sync + 'static>() {}
    movable::<FibHeap<String, Vec<u8>>>();
    movable::<Forest<String, Vec<u8>>>();
    movable::<Iter<'_, String, Vec<u8>>>();
    movable::<IntoIter<String, Vec<u8>>>();
    name::<Handle>();
    name::<HeapId>();
    assert_eq!(size_of::<Option<Handle>>(), size_of::<Handle>());
}

#[test]
fn values_can_be_edited_and_filtered() {
    let mut heap = FibHeap::new();
    let handles = [3, 1, 2, 4].map(|key| heap.push(key, key * 10));
    *heap.value_mut(handles[2]).unwrap() += 1;
    heap.retain(|&key, _| key != 3);
    assert_eq!(heap.value_mut(handles[0]), None);
    assert_eq!(heap.pop_if(|&key, _| key > 1), None);
    assert_eq!(heap.pop_if(|&key, _| key == 1), Some((1, 10)));
    let listed: HashSet<_> = (&heap).into_iter().map(|(handle, ..)| handle).collect();
    assert_eq!(listed, HashSet::from([handles[2], handles[3]]));
    assert_eq!(heap.into_sorted_vec(), [(2, 21), (4, 40)]);
}

#[test]
fn the_next_element_can_be_cancelled_and_all_others_moved_up() {
    let mut heap = FibHeap::from(vec![(5, 'a'), (3, 'b'), (4, 'c')]);
    let last = heap.push(6, 'd');
    assert_eq!(heap.remove(heap.peek_handle().unwrap()), Some((3, 'b')));
    heap.retain_mut(|key, _| {
        *key -= 1;
        true
    });
    assert_eq!(heap.get(last), Some((&5, &'d')));
    assert_eq!(heap.into_sorted_vec(), [(3, 'c'), (4, 'a'), (5, 'd')]);
}

/// It leaks its list, which `memcheck.sh` would report.
#[test]
fn leaky_extract_if_that_is_forgotten_leaves_the_rest() {
    let (mut heap, handles) = melded_singletons(20);
    let mut odd = heap.extract_if(|key, ()| key % 2 == 1);
    let (taken, ()) = odd.next().unwrap();
    std::mem::forget(odd);
    let rest = || (0..20).filter(|&key| key != taken);
    assert!(
        handles
            .iter()
            .filter_map(|&handle| Some(*heap.get(handle)?.0))
            .eq(rest())
    );
    assert!(heap.into_iter_sorted().map(|(key, ())| key).eq(rest()));
}

#[test]
fn the_sorted_iterators_know_their_length() {
    let mut heap = FibHeap::from([(2, ()), (1, ())]);
    let sorted: fib_heap::IntoIterSorted<FibHeap<u8, ()>> = heap.clone().into_iter_sorted();
    assert_eq!((sorted.len(), sorted.clone().next()), (2, Some((1, ()))));
    let drained: fib_heap::DrainSorted<'_, FibHeap<u8, ()>> = heap.drain_sorted();
    assert_eq!(drained.skip(1).len(), 1);
}

#[test]
fn debug_lists_the_pairs() {
    assert_eq!(format!("{:?}", FibHeap::from([(1, 'a')])), "[(1, 'a')]");
}

#[test]
fn keys_and_values_may_be_empty_or_strictly_aligned() {
    #[derive(PartialEq, Eq, PartialOrd, Ord)]
    #[repr(align(128))]
    struct Aligned(u8);

    assert_eq!(FibHeap::from([((), ()); 20]).into_iter_sorted().count(), 20);
    let heap: FibHeap<_, _> = (0..20).rev().map(|key| (Aligned(key), ())).collect();
    assert!(
        heap.iter()
            .all(|(_, key, ())| std::ptr::from_ref(key).is_aligned())
    );
    assert!(heap.into_iter_sorted().map(|(key, ())| key.0).eq(0..20));
}

#[test]
fn without_melds_equal_keys_leave_in_the_order_of_their_pushes() {
    let mut random = Random(5);
    let mut pairs: Vec<_> = (0..500).map(|i| (random.below(5), i)).collect();
    let heap = FibHeap::from_iter(pairs.clone());
    pairs.sort_unstable();
    assert_eq!(heap.into_sorted_vec(), pairs);
}

#[test]
fn equal_keys_leave_in_an_order_that_ignores_addresses_and_survives_a_clone() {
    let build = |padding: usize| {
        let (mut heap, mut holes) = (FibHeap::new(), Vec::new());
        for part in 0..20 {
            holes.push(vec![0_u8; padding * (20 - part)]);
            heap.meld((0..part % 7).map(|i| (0, (part, i))).collect());
            holes.drain(..holes.len() / 3);
        }
        heap
    };
    let order = build(0).into_sorted_vec();
    assert_eq!(build(50).into_sorted_vec(), order);
    assert_eq!(build(7).clone().into_sorted_vec(), order);
}

/// The first check after melds indexes the arenas, which these threads race to do.
#[test]
fn threads_can_check_handles_at_once_after_melds() {
    for _ in 0..10 {
        let (heap, handles) = melded_singletons(500);
        let foreign = FibHeap::new().push(0, ());
        let start = Barrier::new(3);
        thread::scope(|scope| {
            for _ in 0..3 {
                scope.spawn(|| {
                    start.wait();
                    assert!(!heap.contains(foreign));
                    assert!(
                        handles
                            .iter()
                            .map(|&handle| *heap.get(handle).unwrap().0)
                            .eq(0..500)
                    );
                });
            }
        });
        assert_eq!(
            thread::spawn(move || heap.into_iter_sorted().count())
                .join()
                .unwrap(),
            500
        );
    }
}

#[cfg(feature = "serde")]
mod stored {
    use fib_heap::FibHeap;

    type Heap = FibHeap<u8, String>;

    #[test]
    fn the_format_is_a_sequence_of_pairs() {
        let sample = r#"[[2,"b"],[1,"a"],[2,"c"]]"#;
        let heap: Heap = serde_json::from_str(sample).unwrap();
        assert_eq!(serde_json::to_string(&heap).unwrap(), sample);
        let values: String = heap.into_iter_sorted().map(|(_, value)| value).collect();
        assert_eq!(values, "abc");
        assert_eq!(serde_json::to_string(&Heap::new()).unwrap(), "[]");
    }

    #[test]
    fn a_melded_heap_survives_a_round_trip() {
        let (mut heap, _) = crate::tools::melded_singletons(100);
        heap.pop();
        let text = serde_json::to_string(&heap).unwrap();
        let read: FibHeap<u32, ()> = serde_json::from_str(&text).unwrap();
        assert_eq!(read.into_sorted_vec(), heap.into_sorted_vec());
    }

    #[test]
    fn equal_keys_keep_their_order_after_changes_of_key_and_melds() {
        for melds in [0, 3] {
            let mut heap: FibHeap<u8, u32> = (0..40).map(|value| (1, value)).collect();
            (1..=melds)
                .for_each(|part| heap.meld((0..15 * part).map(|i| (1, 100 * part + i)).collect()));
            // Its arena is the largest, so it takes the later pushes, though it has had none.
            heap.meld(FibHeap::with_capacity(1000));
            for key in [0, 2, 1] {
                let handle = heap.peek_handle().unwrap();
                heap.change_key(handle, 9).unwrap();
                heap.change_key(handle, key).unwrap();
            }
            let text = serde_json::to_string(&heap).unwrap();
            let mut read: FibHeap<u8, u32> = serde_json::from_str(&text).unwrap();
            heap.push(1, 999);
            read.push(1, 999);
            assert_eq!(read.into_sorted_vec(), heap.into_sorted_vec());
        }
    }

    #[test]
    fn malformed_data_is_an_error() {
        for text in [
            "{}",
            "[1]",
            "[[1]]",
            r#"[[1,"a",2]]"#,
            r#"[[256,"a"]]"#,
            r#"[[1,"a"],"#,
        ] {
            assert!(serde_json::from_str::<Heap>(text).is_err(), "{text}");
        }
    }
}
