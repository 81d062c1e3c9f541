//! Items and keys whose `Hash`, `Eq`, `Ord` or `Drop` panics or lies.

use std::cell::Cell;
use std::cmp::Ordering;
use std::collections::BTreeSet;
use std::hash::{BuildHasherDefault, DefaultHasher, Hash, Hasher};
use std::panic::{AssertUnwindSafe, catch_unwind, resume_unwind};
use std::rc::Rc;

use ws_heap::KeyedHeap;

use crate::check_invariants;

#[derive(Clone, Copy, Debug, PartialEq)]
enum Call {
    Hash,
    Eq,
    Cmp,
    Drop,
}

thread_local! {
    /// The kind of call that will panic, once, after so many more of them.
    static FUSE: Cell<Option<(Call, u32)>> = const { Cell::new(None) };
    static ALIVE: Cell<isize> = const { Cell::new(0) };
    static NOISE: Cell<u64> = const { Cell::new(1) };
}

fn burn(call: Call) {
    if let Some((_, left)) = FUSE.get().filter(|(kind, _)| *kind == call) {
        FUSE.set(left.checked_sub(1).map(|left| (call, left)));
        if left == 0 {
            resume_unwind(Box::new(call));
        }
    }
}

/// Serves as an item and as a key. It is not `Clone`.
#[derive(Debug)]
struct Fused(u32);

fn fused(value: u32) -> Fused {
    ALIVE.set(ALIVE.get() + 1);
    Fused(value)
}

impl Drop for Fused {
    fn drop(&mut self) {
        ALIVE.set(ALIVE.get() - 1);
        burn(Call::Drop);
    }
}

impl Hash for Fused {
    fn hash<H: Hasher>(&self, state: &mut H) {
        burn(Call::Hash);
        self.0.hash(state);
    }
}

impl PartialEq for Fused {
    fn eq(&self, other: &Self) -> bool {
        burn(Call::Eq);
        self.0 == other.0
    }
}

impl Eq for Fused {}

impl Ord for Fused {
    fn cmp(&self, other: &Self) -> Ordering {
        burn(Call::Cmp);
        self.0.cmp(&other.0)
    }
}

#[expect(clippy::non_canonical_partial_ord_impl, reason = "it must not be used")]
impl PartialOrd for Fused {
    fn partial_cmp(&self, _: &Self) -> Option<Ordering> {
        panic!("keys are compared with `cmp` only");
    }
}

type Heap = KeyedHeap<Fused, Fused, BuildHasherDefault<DefaultHasher>>;

/// Makes one call, which adds or takes out one item at most.
fn operate(heap: &mut Heap, step: u32) {
    let (item, key) = (fused(step * 7 % 23), fused(step * 11 % 17));
    match step % 9 {
        0..=2 => drop(heap.push(item, key)),
        3 | 4 => drop(heap.push_or_decrease(item, key)),
        5 => drop(heap.change_key(&item, key)),
        6 => drop(heap.remove(&item)),
        7 => _ = heap.update(&item, |old| old.0 = key.0),
        _ => drop(heap.pop()),
    }
}

fn pairs(heap: &Heap) -> BTreeSet<(u32, u32)> {
    heap.iter().map(|(item, key)| (item.0, key.0)).collect()
}

/// Every item can be looked up, pushing it again adds nothing, and all can be popped.
fn assert_usable(mut heap: Heap) {
    let held = pairs(&heap);
    for &(item, key) in &held {
        assert_eq!(
            heap.push(fused(item), fused(key)).map(|old| old.0),
            Some(key)
        );
    }
    assert_eq!(heap.len(), held.len());
    let popped = std::iter::from_fn(|| heap.pop()).map(|(item, key)| (item.0, key.0));
    assert_eq!(popped.collect::<BTreeSet<_>>(), held);
    check_invariants(&heap);
}

#[test]
fn a_panic_in_any_call_loses_at_most_the_item_at_hand() {
    for call in [Call::Hash, Call::Eq, Call::Cmp, Call::Drop] {
        for calls in 0.. {
            let mut heap = Heap::default();
            let mut panicked = false;
            FUSE.set(Some((call, calls)));
            for step in 0..100 {
                let before = pairs(&heap);
                if catch_unwind(AssertUnwindSafe(|| operate(&mut heap, step))).is_err() {
                    let touched = before
                        .symmetric_difference(&pairs(&heap))
                        .map(|p| p.0)
                        .collect();
                    let allowed = usize::from(matches!(call, Call::Cmp | Call::Drop));
                    assert!(BTreeSet::len(&touched) <= allowed, "{call:?} {calls}");
                    panicked = true;
                }
            }
            FUSE.set(None);
            assert_usable(heap);
            assert_eq!(ALIVE.get(), 0, "{call:?} {calls}");
            if !panicked {
                assert!(calls > 20, "{call:?}");
                break;
            }
        }
    }
}

/// Deep in a large heap, a push or pop that panics leaves its element in some other place.
#[test]
fn panicking_comparisons_leave_a_large_heap_in_step() {
    let mut heap = Heap::default();
    let mut panics = 0;
    for i in 0..20_000 {
        FUSE.set((i % 64 == 0).then_some((Call::Cmp, i % 5)));
        let push = || drop(heap.push(fused(i), fused(i * 7919 % 10_007)));
        panics += usize::from(catch_unwind(AssertUnwindSafe(push)).is_err());
    }
    for i in 0..100 {
        FUSE.set(Some((Call::Cmp, i % 20)));
        panics += usize::from(catch_unwind(AssertUnwindSafe(|| heap.pop())).is_err());
    }
    FUSE.set(None);
    assert!(panics > 50 && heap.len() >= 20_000 - 100 - panics);
    assert_usable(heap);
}

#[test]
fn a_drop_that_panics_in_a_bulk_removal_leaves_the_heap_usable() {
    let removals: [fn(&mut Heap); 6] = [
        |heap| heap.retain_mut(|item, _| item.0 % 2 == 0),
        |heap| heap.extract_if(|item, _| item.0 % 2 == 0).for_each(drop),
        |heap| heap.clear(),
        |heap| heap.retain(|item, _| item.0 % 2 == 0),
        |heap| drop(heap.drain()),
        |heap| drop(heap.drain_sorted()),
    ];
    for removal in removals {
        for calls in 0..10 {
            let mut heap: Heap = (0..10).map(|i| (fused(i), fused(i))).collect();
            FUSE.set(Some((Call::Drop, calls)));
            assert!(catch_unwind(AssertUnwindSafe(|| removal(&mut heap))).is_err());
            assert_usable(heap);
            assert!(ALIVE.replace(0) >= 0, "something was dropped twice");
        }
    }
}

#[test]
fn a_panic_in_an_append_loses_at_most_the_item_at_hand() {
    for (call, calls) in [Call::Hash, Call::Cmp]
        .into_iter()
        .flat_map(|it| (0..10).map(move |n| (it, n)))
    {
        let filled = |from: u32| Heap::from_iter((from..from + 10).map(|i| (fused(i), fused(i))));
        let (mut heap, mut other) = (filled(0), filled(10));
        FUSE.set(Some((call, calls)));
        assert!(catch_unwind(AssertUnwindSafe(|| heap.append(&mut other))).is_err());
        assert!(heap.len() >= 10 && heap.len() + other.len() >= 19);
        assert_usable(heap);
        assert_usable(other);
    }
}

fn noise() -> u64 {
    NOISE.set(
        NOISE
            .get()
            .wrapping_mul(6_364_136_223_846_793_005)
            .wrapping_add(1),
    );
    NOISE.get() >> 33
}

/// Its hash and its order are different every time.
#[derive(PartialEq, Eq)]
struct Fickle(u32);

impl Hash for Fickle {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (noise() % 64).hash(state);
    }
}

impl Ord for Fickle {
    fn cmp(&self, _: &Self) -> Ordering {
        (noise() % 3).cmp(&1)
    }
}

impl PartialOrd for Fickle {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

#[test]
#[ignore = "slow"]
fn a_random_order_loses_no_item_without_a_panic() {
    let mut heap = KeyedHeap::new();
    let mut expected = BTreeSet::new();
    for i in 0..20_000 {
        let item = i % 10_000;
        // The standard library's sort may notice, and panic.
        let push = AssertUnwindSafe(|| heap.push_or_decrease(item, Fickle(i)));
        if catch_unwind(push).is_ok() || heap.contains(&item) {
            expected.insert(item);
        } else {
            expected.remove(&item);
        }
    }
    assert_eq!(heap.len(), expected.len());
    let popped: BTreeSet<u32> = heap.drain_sorted().map(|(item, _)| item).collect();
    assert!(!popped.is_empty() && popped == expected);
}

#[test]
fn a_random_hash_loses_no_item() {
    let mut heap: KeyedHeap<_, _> = (0..500).map(|i| (Fickle(i), i)).collect();
    check_invariants(&heap);
    assert!(
        std::iter::from_fn(|| heap.pop())
            .map(|(item, _)| item.0)
            .eq(0..500)
    );
    check_invariants(&heap);
}

#[test]
fn items_and_keys_are_let_go_at_once() {
    let shared = Rc::new(0);
    type Shared = KeyedHeap<Rc<u8>, Rc<u8>>;
    let removals: [fn(&mut Shared); 5] = [
        |heap| drop(heap.pop()),
        |heap| drop(heap.remove(&0)),
        |heap| heap.clear(),
        |heap| heap.retain(|_, _| false),
        |heap| drop(heap.drain()),
    ];
    let mut heap = KeyedHeap::new();
    for removal in removals {
        heap.push(shared.clone(), shared.clone());
        heap.push(shared.clone(), shared.clone());
        assert_eq!(Rc::strong_count(&shared), 3);
        removal(&mut heap);
        assert_eq!(Rc::strong_count(&shared), 1);
    }
}

#[test]
#[ignore = "slow"]
fn a_million_falling_keys_need_no_deep_stack() {
    let fill = || {
        let heap: KeyedHeap<u32, u32> = (0..1_000_000).map(|i| (i, !i)).collect();
        heap.peek().map(|(&item, _)| item)
    };
    let thread = std::thread::Builder::new().stack_size(64 << 10).spawn(fill);
    assert_eq!(thread.unwrap().join().unwrap(), Some(999_999));
}

#[test]
fn each_item_can_be_removed_from_every_order_of_seven_keys() {
    for mut code in 0..5040 {
        let mut left: Vec<usize> = (0..7).collect();
        let mut heap = KeyedHeap::new();
        while !left.is_empty() {
            let choices = left.len();
            let key = left.remove(code % choices);
            code /= choices;
            heap.push(key, key);
        }
        for gone in 0..7 {
            let mut heap = heap.clone();
            assert_eq!(heap.remove(&gone), Some((gone, gone)));
            assert!(
                heap.into_iter_sorted()
                    .map(|(_, key)| key)
                    .eq((0..7).filter(|&k| k != gone))
            );
        }
    }
}
