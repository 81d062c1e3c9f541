//! Faults that users of other heaps have met. Hostile comparisons are in `properties`, and memory
//! in `memory`.

use std::{cell::Cell, cmp::Ordering, iter, panic, rc::Rc, thread};

use fib_heap::{Error, FibHeap, Forest, Handle};

use crate::{
    heaps::{Heaps, Separate, Shared},
    tools::{Random, melded_singletons, panic_of},
};

/// Runs a generic test on `FibHeap`s and on a `Forest`.
macro_rules! on_both {
    ($test:ident) => {
        $test::<Separate<_, _>>();
        $test::<Shared<_, _>>();
    };
}

fn on_a_small_stack(test: impl FnOnce() + Send + 'static) {
    thread::Builder::new()
        .stack_size(64 << 10)
        .spawn(test)
        .unwrap()
        .join()
        .unwrap();
}

#[test]
#[ignore = "slow"]
fn large_and_deep_heaps_drop_on_a_small_stack() {
    fn test<H: Heaps<i32, Option<Box<u8>>>>() {
        for step in [-1, 0] {
            let mut heaps = H::default();
            (0..1_000_000).for_each(|i| _ = heaps.push(0, i * step, None));
            assert_eq!(heaps.iter(0).len(), 1_000_000);
        }
    }
    on_a_small_stack(|| {
        on_both!(test);
    });
}

#[test]
fn many_arenas_drop_on_a_small_stack() {
    on_a_small_stack(|| assert_eq!(melded_singletons(20_000).0.len(), 20_000));
}

#[test]
fn an_element_that_leaves_is_not_kept_alive() {
    fn test<H: Heaps<Rc<u8>, Rc<u8>>>() {
        let shared = Rc::new(0);
        let mut heaps = H::default();
        let handles = [0, 0, 1, 2].map(|heap| heaps.push(heap, shared.clone(), shared.clone()));
        let elements_alive = || (Rc::strong_count(&shared) - 1) / 2;
        heaps.meld(0, 1);
        heaps.remove(0, handles[2]);
        assert_eq!(elements_alive(), 3);
        heaps.pop(0);
        assert_eq!(elements_alive(), 2);
        heaps.drain(0);
        assert_eq!(elements_alive(), 1);
        drop(heaps);
        assert_eq!(Rc::strong_count(&shared), 1);
    }
    on_both!(test);
}

#[test]
fn clearing_and_unfinished_iterators_drop_the_rest() {
    type Heap = FibHeap<u8, Rc<()>>;
    let ways: [fn(&mut Heap); 3] = [
        Heap::clear,
        |heap| drop(heap.drain().nth(4)),
        |heap| drop(heap.drain_sorted().nth(4)),
    ];
    let shared = Rc::new(());
    for way in ways {
        let mut heap = Heap::new();
        (0..4).for_each(|_| heap.meld((0..3).map(|key| (key, shared.clone())).collect()));
        way(&mut heap);
        assert_eq!((heap.len(), Rc::strong_count(&shared)), (0, 1));
    }
}

/// Counts its drops, and panics in the one with the given number.
struct Bomb<'a>(&'a Cell<usize>, usize);

impl Drop for Bomb<'_> {
    fn drop(&mut self) {
        if self.0.replace(self.0.get() + 1) == self.1 {
            panic::resume_unwind(Box::new("bomb"));
        }
    }
}

#[test]
fn a_drop_that_panics_leaves_the_others_dropped_once() {
    for fuse in 0..12 {
        let drops = Cell::new(0);
        let mut heap = FibHeap::new();
        (0..3).for_each(|_| heap.meld((0..4).map(|key| (key, Bomb(&drops, fuse))).collect()));
        assert_eq!(panic_of(|| heap.clear()), "bomb");
        assert_eq!((drops.get(), heap.len()), (12, 0));
        heap.push(1, Bomb(&drops, fuse));
        assert_eq!(heap.pop().map(|(key, _)| key), Some(1));

        drops.set(0);
        let mut forest = Forest::new();
        let id = forest.new_heap();
        (0..12).for_each(|key| _ = forest.push(id, key, Bomb(&drops, fuse)));
        assert_eq!(panic_of(|| forest.clear()), "bomb");
        assert_eq!((drops.get(), forest.len()), (12, 0));
    }
}

#[test]
fn a_heap_that_a_panic_has_emptied_works() {
    type Heap<'a> = FibHeap<u8, Bomb<'a>>;
    let ways: [fn(&mut Heap<'_>); 5] = [
        |heap| heap.retain_mut(|_, _| false),
        |heap| heap.retain(|_, _| false),
        |heap| heap.extract_if(|_, _| true).for_each(drop),
        |heap| drop(heap.drain()),
        |heap| drop(heap.drain_sorted()),
    ];
    for way in ways {
        let drops = Cell::new(0);
        let mut heap = Heap::new();
        (0..3).for_each(|_| heap.meld((0..4).map(|key| (key, Bomb(&drops, 11))).collect()));
        assert_eq!(panic_of(|| way(&mut heap)), "bomb");
        assert!(heap.is_empty() && heap.peek().is_none());
        heap.push(7, Bomb(&drops, 11));
        assert!(iter::from_fn(|| Some(heap.pop()?.0)).eq([7]));
    }
}

#[test]
fn an_edit_that_changes_nothing_lets_no_equal_key_jump_the_queue() {
    let mut heap = FibHeap::from([(0, 0), (0, 1), (0, 2)]);
    for turn in 0..100 {
        assert_eq!(heap.pop(), Some((0, turn)));
        let newest = heap.push(0, turn + 3);
        let shown = heap.peek_handle();
        heap.retain_mut(|_, _| true);
        heap.update(newest, |_, _| ());
        assert_eq!(heap.peek_handle(), shown);
    }
}

/// A NaN equals every number, so the order is not total.
#[derive(PartialEq)]
struct Careless(f64);

impl Eq for Careless {}

impl Ord for Careless {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.partial_cmp(&other.0).unwrap_or(Ordering::Equal)
    }
}

impl PartialOrd for Careless {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[test]
fn all_elements_come_out_under_an_order_that_is_not_total() {
    let mut random = Random(3);
    for _ in 0..20 {
        let mut keys: Vec<_> = (0..200).map(|_| random.below(1000) as f64).collect();
        (0..5).for_each(|_| keys[random.below(200)] = f64::NAN);
        let heap: FibHeap<_, _> = keys.into_iter().map(Careless).zip(0..).collect();
        let mut values: Vec<_> = heap.into_sorted_vec().iter().map(|pair| pair.1).collect();
        values.sort_unstable();
        assert!(values.into_iter().eq(0..200));
    }
}

/// Every call refuses the handle, and nothing changes.
#[track_caller]
fn assert_refused(heaps: &mut impl Heaps<u32, ()>, handle: Handle) {
    let before: Vec<_> = heaps
        .iter(0)
        .map(|(handle, &key, ())| (handle, key))
        .collect();
    assert_eq!(heaps.get(0, handle), None);
    assert_eq!(heaps.decrease_key(0, handle, 0), Err(Error::StaleHandle));
    assert_eq!(heaps.change_key(0, handle, 0), Err(Error::StaleHandle));
    assert_eq!(heaps.update(0, handle, |key| *key = 0), None);
    assert_eq!(heaps.remove(0, handle), None);
    assert!(
        heaps
            .iter(0)
            .map(|(handle, &key, ())| (handle, key))
            .eq(before)
    );
}

#[test]
fn a_handle_whose_element_is_gone_is_refused() {
    fn test<H: Heaps<u32, ()>>() {
        let mut heaps = H::default();
        let [popped, removed, drained] = [1, 2, 3].map(|key| heaps.push(0, key, ()));
        let melded = heaps.push(1, 0, ());
        heaps.meld(0, 1);
        heaps.pop(0);
        heaps.pop(0);
        heaps.remove(0, removed);
        for _ in 0..4 {
            for handle in [popped, removed, melded] {
                assert_refused(&mut heaps, handle);
            }
            heaps.push(0, 5, ());
        }
        // This also shrinks a forest.
        heaps.drain(0);
        for _ in 0..4 {
            for handle in [popped, removed, drained] {
                assert_refused(&mut heaps, handle);
            }
            heaps.push(0, 5, ());
        }
    }
    on_both!(test);
}

#[test]
fn a_handle_from_elsewhere_is_refused() {
    fn test<H: Heaps<u32, ()>>() {
        let mut other = H::default();
        // The next arena is likely to get the memory of the dropped one.
        let of_dropped = H::default().push(0, 1, ());
        let mut heaps = H::default();
        heaps.push(0, 1, ());
        let of_another_type = FibHeap::new().push(String::new(), [0_u64; 99]);
        for handle in [of_dropped, other.push(0, 1, ()), of_another_type] {
            assert_refused(&mut heaps, handle);
        }
    }
    on_both!(test);
}

#[test]
fn a_handle_is_refused_after_clear_and_by_a_clone() {
    let mut heap = FibHeap::new();
    let handle = heap.push(1, ());
    assert!(!heap.clone().contains(handle));
    heap.clear();
    assert_ne!(heap.push(1, ()), handle);
    assert!(!heap.contains(handle));

    let mut forest = Forest::new();
    let id = forest.new_heap();
    let handle = forest.push(id, 1, ());
    forest.clear();
    let id = forest.new_heap();
    forest.push(id, 1, ());
    assert!(!forest.contains(handle));
}

/// The end of the 64-bit serial numbers is tested beside them, in `arena`.
#[test]
fn a_handle_is_refused_however_often_its_node_is_reused() {
    fn test<H: Heaps<u32, ()>>() {
        let mut heaps = H::default();
        let first = heaps.push(0, 1, ());
        for _ in 0..70_000 {
            heaps.pop(0);
            heaps.push(0, 1, ());
            assert_eq!(heaps.get(0, first), None);
        }
    }
    on_both!(test);
}

#[test]
fn any_element_can_be_removed_from_any_order_of_seven_keys() {
    fn test<H: Heaps<usize, ()>>() {
        let mut heaps = H::default();
        for (mut order, removed) in (0..5040).flat_map(|order| (0..7).map(move |r| (order, r))) {
            let mut unpushed: Vec<usize> = (0..7).collect();
            let mut handle = None;
            while let len @ 1.. = unpushed.len() {
                let key = unpushed.remove(order % len);
                order /= len;
                handle = handle.or(Some(heaps.push(0, key, ())).filter(|_| key == removed));
            }
            assert_eq!(heaps.remove(0, handle.unwrap()), Some((removed, ())));
            let rest = iter::from_fn(|| Some(heaps.pop(0)?.0));
            assert!(rest.eq((0..7).filter(|&key| key != removed)));
        }
    }
    on_both!(test);
}

#[derive(Debug, PartialEq, Eq)]
struct TwoFaced(u8);

impl Ord for TwoFaced {
    fn cmp(&self, other: &Self) -> Ordering {
        self.0.cmp(&other.0)
    }
}

#[allow(
    clippy::non_canonical_partial_ord_impl,
    reason = "the disagreement is under test"
)]
impl PartialOrd for TwoFaced {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(other.0.cmp(&self.0))
    }
}

#[test]
fn ord_is_followed_where_partial_ord_disagrees() {
    fn test<H: Heaps<TwoFaced, ()>>() {
        let mut heaps = H::default();
        let handles =
            [5, 3, 8, 6, 4].map(|key| heaps.push(usize::from(key % 2), TwoFaced(key), ()));
        heaps.meld(0, 1);
        assert_eq!(
            heaps.decrease_key(0, handles[2], TwoFaced(9)),
            Err(Error::KeyIncreased)
        );
        assert_eq!(
            heaps.decrease_key(0, handles[2], TwoFaced(1)),
            Ok(TwoFaced(8))
        );
        assert_eq!(
            heaps.change_key(0, handles[1], TwoFaced(7)),
            Ok(TwoFaced(3))
        );
        assert!(iter::from_fn(|| Some(heaps.pop(0)?.0.0)).eq([1, 4, 5, 6, 7]));
    }
    on_both!(test);
}
