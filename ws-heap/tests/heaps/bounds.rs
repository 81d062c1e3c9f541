//! The pop bounds, by counting comparisons and steps. `bench-suite bounds` checks all bounds at length.

use crate::{
    Pointer, Standard, Tuned,
    model::{Fault, Probe, Subject, dial, exposed, random},
};

/// An element's value is the number of pushes before its own.
trait Heap: Subject<Key = Probe> {
    /// A pop may make this many comparisons, and 7 more for each doubling of the age.
    const BASE: f64;
}

impl Heap for Pointer {
    const BASE: f64 = 20.0;
}

impl Heap for Standard {
    const BASE: f64 = 50.0;
}

impl<const B: usize> Heap for Tuned<B> {
    const BASE: f64 = 50.0;
}

fn with_random_keys<H: Heap>(len: usize) -> (H, Vec<H::Handle>) {
    let (mut heap, mut seed) = (H::default(), 1);
    let push = |i| heap.push(Probe::new(random(&mut seed).into()), Probe::new(i as i64));
    let handles = (0..len).map(push).collect();
    (heap, handles)
}

/// A call's result, and the comparisons that it made.
fn counted<R>(call: impl FnOnce() -> R) -> (R, u32) {
    // A panic that is too far off to happen counts the comparisons down.
    let mut fault = Fault::PanicInCmp(u32::MAX);
    let result = exposed(&mut fault, call).unwrap();
    let Fault::PanicInCmp(left) = fault else {
        unreachable!()
    };
    (result, u32::MAX - left)
}

/// Pops within the bound, and returns the comparisons made.
fn checked_pop<H: Heap>(heap: &mut H, pushes: usize) -> u32 {
    let (popped, made) = counted(|| heap.pop());
    let age = pushes - popped.unwrap().1.get() as usize;
    let bound = H::BASE + 7.0 * (age as f64).log2();
    assert!(f64::from(made) <= bound, "{made} at age {age} of {pushes}");
    made
}

/// The youngest first, while the heap is at its largest. The lengths lie around a longest carry.
fn pops_within_the_bound_at_every_age<H: Heap>() {
    for len in (1..200).chain((1 << 14) - 2..=1 << 14) {
        let (mut heap, handles) = with_random_keys::<H>(len);
        let ages = std::iter::successors(Some(1), |age| Some(age + 1 + age / 16));
        for age in ages.take_while(|&age| age <= len) {
            heap.decrease_key(handles[len - age], Probe::new(-1))
                .unwrap();
            checked_pop(&mut heap, len);
        }
        while !heap.is_empty() {
            checked_pop(&mut heap, len);
        }
    }
}

/// Decrease-keys do not age an element, however many there are and whatever they move. They also
/// hang many children under the least element of a bucket, so that a young element in a large
/// bucket would be dear to pop.
fn young_pops_stay_cheap_after_a_flood<H: Heap>(small: usize, large: usize) {
    const YOUNG: usize = 64;
    let worst_young_pop = |len: usize| {
        let (mut heap, handles) = with_random_keys::<H>(len);
        for born in len..len + YOUNG {
            heap.push(Probe::new(i64::MIN + born as i64), Probe::new(born as i64));
        }
        let mut seed = 2;
        for pass in 1..=2 {
            for &handle in &handles {
                let key = -(pass << 32) + i64::from(random(&mut seed));
                heap.decrease_key(handle, Probe::new(key)).unwrap();
            }
        }
        let pops = (0..YOUNG).map(|_| checked_pop(&mut heap, len + YOUNG));
        pops.max().unwrap()
    };
    let (small, large) = (worst_young_pop(small), worst_young_pop(large));
    assert!(large <= small + 8, "{small} grew to {large}");
}

#[test]
fn pointer_heap_pops_in_20_plus_7_log_age() {
    pops_within_the_bound_at_every_age::<Pointer>();
    young_pops_stay_cheap_after_a_flood::<Pointer>(1 << 8, 1 << 17);
}

#[test]
fn ws_heap_pops_in_50_plus_7_log_age() {
    pops_within_the_bound_at_every_age::<Standard>();
    young_pops_stay_cheap_after_a_flood::<Standard>(1 << 14, 1 << 17);
}

#[test]
fn ws_heap_2_pops_in_50_plus_7_log_age() {
    pops_within_the_bound_at_every_age::<Tuned<2>>();
    young_pops_stay_cheap_after_a_flood::<Tuned<2>>(1 << 8, 1 << 17);
}

/// The most comparisons and steps that any of 64 young elements takes to pop from above `len`
/// older ones, each of which has first had its key decreased `floods` times.
#[cfg(feature = "inspect")]
fn worst_young_pop<H: Heap>(len: usize, floods: i64) -> [u64; 2] {
    let (mut heap, handles) = with_random_keys::<H>(len);
    for young in 0..64 {
        heap.push(Probe::new(young * 37 % 64 - (1 << 40)), Probe::new(0));
    }
    let mut seed = 2;
    for flood in 1..=floods {
        for &handle in &handles {
            let key = -(flood << 32) + i64::from(random(&mut seed));
            heap.decrease_key(handle, Probe::new(key)).unwrap();
        }
    }
    (0..64).fold([0; 2], |[comparisons, steps], _| {
        let before = ws_heap::inspect::steps();
        let made = u64::from(counted(|| heap.pop()).1);
        [
            comparisons.max(made),
            steps.max(ws_heap::inspect::steps() - before),
        ]
    })
}

/// A cost that follows the heap's size would grow by a step for each doubling. The ladder's index
/// adds up to two in all, as its first nodes get their children.
#[cfg(feature = "inspect")]
fn young_pops_cost_the_same<H: Heap>(small: usize, large: usize, floods: i64) {
    for setting in [dial::UNRANKED, dial::PACKED, dial::WIDE] {
        dial::choose(setting);
        let [small, large] = [small, large].map(|len| worst_young_pop::<H>(len, floods));
        let grew = small
            .iter()
            .zip(large)
            .any(|(&small, large)| large > small + 2);
        assert!(!grew, "{small:?} comparisons and steps grew to {large:?}");
    }
}

/// This rests on the closing of full pages.
#[cfg(feature = "inspect")]
#[test]
fn a_young_pop_costs_the_same_in_a_heap_of_any_size() {
    young_pops_cost_the_same::<Tuned<8>>(1 << 10, 1 << 16, 0);
    young_pops_cost_the_same::<Tuned<4096>>(1 << 13, 1 << 17, 0);
}

/// This rests on a decrease-key leaving its element in its page.
#[cfg(feature = "inspect")]
#[test]
fn a_young_pop_costs_the_same_after_a_flood_of_any_size() {
    young_pops_cost_the_same::<Tuned<8>>(1 << 10, 1 << 15, 2);
}

/// In each round all keys are lowered, and three elements in four are removed. So pages are reopened,
/// and elements of all ages share them.
#[test]
fn a_young_lowered_element_is_as_cheap_to_remove_however_many_went_before() {
    const B: usize = 512;
    let mut heap = Tuned::<B>::default();
    let mut round = || {
        let (mut stayers, mut leavers) = (Vec::new(), Vec::new());
        for _ in 0..B {
            stayers.push(heap.push(Probe::new(100), Probe::new(0)));
            leavers.extend([0; 3].map(|key| heap.push(Probe::new(key), Probe::new(0))));
        }
        for &handle in leavers.iter().cycle().take(24 * B).chain(&stayers) {
            let lower = Probe::new(heap.get(handle).unwrap().0.get() - 1);
            heap.decrease_key(handle, lower).unwrap();
        }
        leavers.iter().for_each(|&handle| drop(heap.remove(handle)));
        counted(|| heap.remove(stayers[B / 2])).1
    };
    let costs: Vec<_> = (0..32).map(|_| round()).collect();
    let [early, late] = [&costs[..6], &costs[6..]].map(|it| *it.iter().max().unwrap());
    assert!(late <= early + 1, "{early} grew to {late}");
}

/// Twin heaps get the same changes. Only a rank can show that a key has not risen, so where ranks
/// tie, the changes are raises.
#[test]
fn update_compares_no_more_than_change_key() {
    for (setting, changes) in [
        (dial::UNRANKED, [1, 1 << 30]),
        (dial::COARSE, [-(1 << 30), 1 << 30]),
        (dial::PACKED, [-1, 1]),
    ] {
        dial::choose(setting);
        let [(mut heap, handles), (mut twin, twins)] = [500; 2].map(with_random_keys::<Tuned<8>>);
        for i in 0..2000 {
            let (at, change) = (i * 7919 % 500, changes[i % 3 % 2]);
            let new = heap.get(handles[at]).unwrap().0.get() + change;
            let (_, update) = counted(|| heap.update(handles[at], |key, _| key.set(new)));
            let (_, change_key) = counted(|| twin.change_key(twins[at], Probe::new(new)));
            assert!(update <= change_key, "{update} against {change_key}");
        }
    }
}
